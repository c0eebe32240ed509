"""The part of a deck that says what the truss is: nodes, elements, sets, sections and materials."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from topo.formats.deck.cards import Card, Line
from topo.formats.deck.sets import Sets
from topo.formats.draft import Draft, multiply
from topo.formats.options import Reading, listed
from topo.model.arrays import Floats, norms
from topo.model.errors import TopoError

_TRUSS = re.compile(r"T([23])D2H?")


class Mesh:
    """Takes the cards in `readers` one by one."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.nodes: dict[int, list[float]] = {}
        self.elements: dict[int, tuple[int, int]] = {}
        self.element_lines: list[Line] = []
        self.node_sets, self.element_sets = Sets("node"), Sets("element")
        self.dimension = 2
        self.other_elements: Counter[str] = Counter()
        self.sections: list[tuple[Card, bool]] = []
        self.moduli: dict[str, float] = {}
        self.material = ""
        self.slack_materials: set[str] = set()
        self.amplitudes: dict[str, Card] = {}
        self.placings: list[Card] = []
        self.local_axes: dict[int, Floats] = {}
        self.readers: dict[str, Callable[[Card], None]] = {
            "NODE": self._nodes,
            "ELEMENT": self._elements,
            "NSET": self._node_set,
            "ELSET": self.element_sets.read,
            "SOLIDSECTION": lambda card: self.sections.append((card, self.element_sets.in_part)),
            "MATERIAL": self._material,
            "ELASTIC": self._elastic,
            "NOCOMPRESSION": lambda _: self.slack_materials.add(self.material),
            "AMPLITUDE": lambda card: self.amplitudes.update({card.required("NAME"): card}),
            "TRANSFORM": self._transform,
            **dict.fromkeys(("PART", "INSTANCE", "ENDPART", "ENDINSTANCE"), self._scope),
        }

    def _scope(self, card: Card) -> None:
        self.node_sets.in_part = self.element_sets.in_part = not card.keyword.startswith("END")
        if card.keyword in (placing.keyword for placing in self.placings):
            raise card.head.refusal(f"there is a second {card.label}. Merge them into one, and write the deck again.")
        self.placings.append(card)

    def _nodes(self, card: Card) -> None:
        if card.parameters.get("SYSTEM", "R") != "R":
            raise card.head.refusal("only rectangular coordinates are read. Give the nodes as x, y and z.")
        if self.placings and not self.node_sets.in_part:
            raise card.head.refusal("nodes outside the part are not read. Put supports and loads on the part's own.")
        numbers = []
        for line in card.lines:
            first, *coordinates = line.fields() or [""]
            numbers.append(line.whole(first))
            position = [*map(line.real, coordinates[:3]), 0.0, 0.0, 0.0][:3]
            if len(coordinates) not in (0, 1, 2, 3, 6) or not (coordinates or "," in line.text):
                raise line.refusal("expected a node's number and its two or three coordinates, with decimal points.")
            if self.nodes.setdefault(numbers[-1], position) != position:
                raise line.refusal(f"node {numbers[-1]} is already somewhere else. Keep one, or renumber one.")
        if name := card.parameters.get("NSET"):
            self.node_sets.add(name, numbers)

    def _elements(self, card: Card) -> None:
        kind, numbers = card.required("TYPE"), []
        if truss := _TRUSS.fullmatch(kind):
            self.dimension = max(self.dimension, int(truss[1]))
            for line in _whole_elements(card.lines):
                self.element_lines.append(line)
                fields = list(map(line.whole, line.fields()))
                if len(fields) != 3 or fields[0] in self.elements:
                    raise line.refusal("expected a new element's number and its two nodes.")
                self.elements[fields[0]] = fields[1], fields[2]
                numbers.append(fields[0])
        else:
            self.other_elements[kind] += len(card.lines)
        if name := card.parameters.get("ELSET"):
            self.element_sets.add(name, numbers)

    def _node_set(self, card: Card) -> None:
        self.node_sets.read(card)
        if name := card.parameters.get("ELSET"):
            elements = self.element_sets.find(name, card.head)
            self.node_sets.add(card.parameters["NSET"], (n for e in elements for n in self.elements.get(e, ())))

    def _material(self, card: Card) -> None:
        self.material = card.required("NAME")

    def _elastic(self, card: Card) -> None:
        if len(card.lines) == 1 and card.parameters.get("TYPE", "ISO").startswith("ISO"):
            self.moduli[self.material] = card.lines[0].real([*card.lines[0].fields(), ""][0])

    def _transform(self, card: Card) -> None:
        """Local axes for the supports and loads of some nodes, as for a roller on a slope."""
        first, second = _two_vectors(card.lines[0] if card.lines else card.head)
        normal = np.cross(first, second)
        if card.parameters.get("TYPE", "R") != "R" or not 0 < norms(normal) < 1e100:
            raise card.head.refusal("only a rectangular *TRANSFORM by two directions at an angle is read.")
        axes = np.array([first, np.cross(normal, first), normal])
        nodes = self.node_sets.find(card.required("NSET"), card.head)
        self.local_axes |= dict.fromkeys(nodes, axes / norms(axes)[:, None])

    def draft(self) -> tuple[Draft, dict[int, int]]:
        """The unsupported truss, and each node's joint."""
        others = listed(f"{count} of type {kind}" for kind, count in self.other_elements.items())
        if not self.elements:
            found = f", only {others}" if others else ""
            raise TopoError(f"the deck has no truss elements{found}. Members are elements of type T2D2 or T3D2.")
        if others:
            self.reading.tell("not-read", f"Not read, and so missing from the structure: elements, {others}.")
        used = {node for ends in self.elements.values() for node in ends}
        if missing := used - self.nodes.keys():
            for line, ends in zip(self.element_lines, self.elements.values(), strict=True):
                if unknown := missing.intersection(ends):
                    raise line.refusal(f"there is no node {min(unknown)}. Define it under *NODE.")
        if len(used) < len(self.nodes):
            unused = listed(node for node in self.nodes if node not in used)
            self.reading.tell("not-read", f"Not read, nor what acts on them: nodes on no truss element ({unused}).")
        kept = [node for node in self.nodes if node in used]
        index = dict(zip(kept, range(len(kept)), strict=True))
        positions = self._placed(np.array([self.nodes[node] for node in kept]))
        if self.dimension == 2 and np.ptp(positions[:, 2]):
            raise TopoError("the elements are plane (T2D2), but the nodes differ in z. Use T3D2, or correct the nodes.")
        ends_by_joint = [(index[first], index[second]) for first, second in self.elements.values()]
        coordinates = positions[:, : self.dimension].T.tolist()
        return Draft(list(map(str, kept)), coordinates, ends_by_joint, self._tension_only(), self._stiffness()), index

    def _placed(self, positions: Floats) -> Floats:
        """The part where its instance puts it: moved, and then turned about a line."""
        lines = [line for card in self.placings if card.keyword == "INSTANCE" for line in card.lines]
        if lines:
            positions = positions + _two_vectors(lines[0])[0]
        if len(lines) > 1:
            from scipy.spatial.transform import Rotation

            start, end = _two_vectors(lines[1])
            angle = lines[1].real([*lines[1].fields(), *[""] * 7][6])
            if not norms(end - start) > 0:
                raise lines[1].refusal("the axis of the turn has no length. Give two points on it.")
            turn = Rotation.from_rotvec((end - start) / norms(end - start) * (angle % 360), degrees=True).as_matrix()
            positions = start + (positions - start) @ np.where(np.abs(turn) < 1e-15, 0, turn).T
        return positions

    def _tension_only(self) -> list[bool]:
        found: set[int] = set()
        for card, in_part in self.sections:
            if card.required("MATERIAL") in self.slack_materials:
                self.element_sets.in_part = in_part
                found.update(self.element_sets.find(card.required("ELSET"), card.head))
        return [element in found for element in self.elements]

    def _stiffness(self) -> list[float]:
        found: dict[int, float] = {}
        for card, in_part in self.sections:
            self.element_sets.in_part = in_part
            line = card.lines[0] if card.lines else card.head
            area = line.real([*line.fields(), ""][0] or "1") if card.lines else 1.0
            stiffness = multiply(self.moduli.get(card.required("MATERIAL"), 0), area)
            found |= dict.fromkeys(self.element_sets.find(card.required("ELSET"), card.head), stiffness)
        lacking = [element for element in self.elements if not found.get(element, 0) > 0]
        if lacking and (self.sections or self.moduli):
            message = f"Not read: stiffness, as there is no one positive E and A for the elements {listed(lacking)}."
            self.reading.tell("not-read", message)
        return [] if lacking else [found[element] for element in self.elements]


def _whole_elements(lines: list[Line]) -> Iterator[Line]:
    """A line that ends with a comma before its element is whole goes on in the next."""
    rest = iter(lines)
    for first in rest:
        line = first
        while line.text.endswith(",") and 0 < len(line.fields()) < 3 and (more := next(rest, None)):
            line = Line(line.source, line.number, line.text.rstrip(", \t") + "," + more.text)
        yield line


def _two_vectors(line: Line) -> Floats:
    return np.array([*map(line.real, line.fields()[:6]), *[0.0] * 6][:6]).reshape(2, 3)
