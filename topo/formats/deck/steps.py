"""The part of a deck that says what acts on the truss: boundaries and point loads, step by step."""

from collections.abc import Collection
from dataclasses import dataclass, field

from topo.formats.deck.amplitudes import final_factor, step_period
from topo.formats.deck.cards import Card, Line, as_name
from topo.formats.deck.mesh import Mesh
from topo.formats.draft import Value, add, multiply
from topo.formats.options import Reading, listed
from topo.model.errors import TopoError, did_you_mean, quoted

_HELD_BY_NAME = {
    **dict.fromkeys(("ENCASTRE", "PINNED"), (1, 2, 3)),
    **{"XSYMM": (1,), "YSYMM": (2,), "ZSYMM": (3,), "XASYMM": (2, 3), "YASYMM": (1, 3), "ZASYMM": (1, 2)},
}
_PERTURBATIONS = {"FREQUENCY", "BUCKLE", "MATRIXGENERATE", "MODALDYNAMIC", "STEADYSTATEDYNAMICS"}


@dataclass
class Step:
    """The cards of a step, after its own *STEP."""

    number: int
    opening: Card
    cards: list[Card] = field(default_factory=list)

    def has(self, *keywords: str) -> bool:
        return any(card.keyword in keywords for card in self.cards)

    @property
    def is_perturbation(self) -> bool:
        """Whether it stands aside: it neither takes loads from earlier steps nor leaves any to later ones."""
        return "PERTURBATION" in self.opening.parameters or self.has(*_PERTURBATIONS)


def choose_step(steps: list[Step], reading: Reading) -> Step | None:
    """The step that the user names, or else the last static one."""
    if not steps:
        return None
    reading.uses("load_case")
    if reading.load_case is None:
        chosen = ([step for step in steps if step.has("STATIC")] or steps)[-1]
        if len(steps) > 1:
            message = f"The supports and loads are those of step {chosen.number} of {len(steps)}."
            reading.tell("load-case", f"{message} --load-case chooses another.")
        return chosen
    named = {str(step.number): step for step in steps}
    named |= {step.opening.parameters["NAME"]: step for step in steps if "NAME" in step.opening.parameters}
    if (name := as_name(str(reading.load_case))) not in named:
        raise TopoError(f"there is no step {quoted(reading.load_case)}. {did_you_mean(name, named)}")
    return named[name]


class Actions:
    """What is held and what is loaded, each by node and degree of freedom."""

    def __init__(self, mesh: Mesh, reading: Reading) -> None:
        self.mesh = mesh
        self.reading = reading
        self.displacements: dict[tuple[int, int], float] = {}
        self.forces: dict[tuple[int, int], Value] = {}

    def take_step(self, cards: list[Card]) -> None:
        """Loads within a step add up, and replace those of earlier steps. OP=NEW drops all the earlier ones."""
        renewed = {card.keyword for card in cards if card.parameters.get("OP") == "NEW"}
        if "BOUNDARY" in renewed:
            self.displacements.clear()
        if "CLOAD" in renewed:
            self.forces.clear()
        forces: dict[tuple[int, int], Value] = {}
        factors: dict[str, float] = {}
        for card in cards:
            if card.keyword in ("BOUNDARY", "CLOAD"):
                if others := card.parameters.keys() - {"OP", "AMPLITUDE"}:
                    self.reading.tell("not-read", f"Not read: {listed(sorted(others))} on {card.label}.")
                amplitude = card.parameters.get("AMPLITUDE", "") if card.keyword == "CLOAD" else ""
                if amplitude and (amplitude not in factors or "TIMEDELAY" in card.parameters):
                    factors[amplitude] = final_factor(card, self.mesh.amplitudes, step_period(cards))
                for line in card.lines:
                    if card.keyword == "CLOAD":
                        self._load(line, factors.get(amplitude, 1.0), forces)
                    else:
                        self._boundary(line)
        self.forces |= forces

    def _nodes(self, entry: str, line: Line) -> Collection[int]:
        nodes = self.mesh.node_sets.find(entry, line)
        if entry.isdigit() and int(entry) not in self.mesh.nodes:
            raise line.refusal(f"there is no node {entry}. Define it under *NODE.")
        return nodes

    def _boundary(self, line: Line) -> None:
        entry, first, last, value, *more = [*line.fields(), "", "", "", ""]
        freedoms: Collection[int] | None = _HELD_BY_NAME.get(first.upper())
        if freedoms is None:
            low, high = line.whole(first), line.whole(last or first)
            if any(more) or not 0 < low <= high:
                raise line.refusal("expected a node or a set, the first and last degree of freedom, and a value.")
            freedoms = range(low, min(high, 3) + 1)  # a pin has no rotation to hold
        held = ((node, freedom) for node in self._nodes(entry, line) for freedom in freedoms)
        self.displacements |= dict.fromkeys(held, line.real(value))

    def _load(self, line: Line, factor: float, forces: dict[tuple[int, int], Value]) -> None:
        fields = line.fields()
        if len(fields) != 3:
            raise line.refusal("expected a node or a set, a degree of freedom, and a force with a decimal point.")
        freedom, force = line.whole(fields[1]), multiply(line.real(fields[2]), factor)
        for node in self._nodes(fields[0], line):
            forces[node, freedom] = add(forces.get((node, freedom), 0), force)
