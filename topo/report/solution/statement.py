"""The problem as given: its joints, supports, loads and connections."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from topo.graph.wording import listed
from topo.model.snapshot import Snapshot
from topo.report.numbers import approximate, magnitude_and_angle, unit_of
from topo.report.solution import figures
from topo.report.solution.blocks import Block, Paragraph, Prose, Section, Table, paragraph
from topo.report.solution.formulas import DEGREES, EQUALS, Brackets, Formula, joined
from topo.report.solution.values import slope_formula, symbol_formula, value_formula
from topo.teach.solution.naming import of_parameter
from topo.teach.solution.steps import Solution

_DIGITS_GIVEN = 6


def problem(solution: Solution) -> Section:
    structure = solution.analysis.structure
    source = str(structure.document.get("source", ""))
    blocks: list[Block] = [paragraph(source)] if source else []
    if solution.asked:
        blocks.append(paragraph(f"Find the force in {listed(solution.asked, most=20)} by the method of sections."))
    given = _Given(solution)
    blocks += [*_parameters(solution), given.joints(), *given.members()]
    blocks += [*given.bodies(), *given.contacts(), *given.ropes()]
    return Section("The problem", tuple(blocks), figures.of_problem(solution))


class _Given:
    """Positions are those that the steps use. Loads are as stated, so an unknown one goes by its name."""

    def __init__(self, solution: Solution) -> None:
        from topo.report.drawing.amounts import Amounts

        analysis = solution.analysis
        self.structure, self.floats, self.shown = analysis.structure, analysis.working.snapshot, _shown(solution)
        self.is_exact = analysis.findings.exact is not None
        self.amounts = Amounts(self.structure, self.floats, analysis.unknowns, self.structure.units)
        self.stated = self.amounts.stated if self.structure.parameters_that_are("unknown") else self.shown

    def joints(self) -> Table:
        rows = [
            ((name,), self._vector(self.shown.positions[index]), _support(self.floats, index), self._load(index))
            for index, name in enumerate(self.floats.joints)
        ]
        length, force = (unit_of(self.structure.units, kind) for kind in ("length", "force"))
        header = ("Joint", "Position" + (length and f" ({length})"), "Support", "Load" + (force and f" ({force})"))
        used = [column for column in range(len(header)) if any(row[column] for row in rows)]
        return Table(tuple(header[one] for one in used), tuple(tuple(row[one] for one in used) for row in rows))

    def members(self) -> Iterator[Paragraph]:
        floats = self.floats
        for pulls_only, kind in ((False, "Members"), (True, "Tension-only members")):
            names = [name for name, flag in zip(floats.members, floats.tension_only, strict=True) if flag == pulls_only]
            if names:
                yield paragraph(f"{kind}: {', '.join(names)}.")

    def bodies(self) -> Iterator[Paragraph]:
        names = self.floats.joints
        for body in self.stated.bodies:
            prose: Prose = (f"Body {body.name} lies on {listed([names[joint] for joint in body.joints], most=30)}.",)
            if any(part != 0 for part in body.couple):
                sense = ", counterclockwise positive" if len(body.couple) == 1 else ""
                prose += (" It carries a couple of ", *self._vector(body.couple, "moment"), f"{sense}.")
            for load in body.loads:
                if load.kind == "uniform":
                    intensity = self._vector(self.amounts.per_length(load), "force per length")
                    stretch = f" from {names[load.joints[0]]} to {names[load.joints[1]]} has the resultant "
                    prose += (" A uniform load of ", *intensity, stretch)
                else:
                    prose += (" Its weight is " if load.kind == "weight" else " It carries a load of ",)
                prose += (*self._vector(load.force, "force"), " at ", *self._vector(load.point), ".")
            yield paragraph(*prose)

    def contacts(self) -> Iterator[Paragraph]:
        floats = self.floats
        names = {"ground": ["the ground"], "joint": floats.joints, "body": [body.name for body in floats.bodies]}
        for contact in floats.contacts:
            first, second = (names[side.kind][side.index] for side in contact.sides)
            acts = [("a force ", *_along(contact.forces))] if len(contact.forces) else []
            acts += [("a couple",)] if len(contact.couples) else []
            parts = [part for act in acts for part in (" and ", *act)][1:]
            opening = f"Contact {contact.name}, at {floats.joints[contact.at]}: {second} acts on {first} with "
            yield paragraph(opening, *parts, ".")

    def ropes(self) -> Iterator[Paragraph]:
        names = self.floats.joints
        for rope in self.stated.ropes:
            route = f"Rope {rope.name} runs from {names[rope.runs[0].joints[0]]}"
            route += f" over {listed([names[joint] for joint, _ in rope.pulleys])}" if rope.pulleys else ""
            if (end := rope.runs[-1].joints[1]) is not None:
                yield paragraph(f"{route} to {names[end]}.")
            else:
                yield paragraph(f"{route}. Its free end is pulled with ", *self._vector([rope.tension], "force"), ".")

    def _load(self, joint: int) -> Prose:
        """One that was typed as a size and a direction shows these too."""
        load = self.stated.loads[joint]
        if all(part == 0 for part in load):
            return ()
        is_polar = isinstance(self.structure.document["loads"].get(self.floats.joints[joint]), Mapping)
        size = magnitude_and_angle(list(load)) if is_polar and self.floats.loads[joint].all() else ""
        return (f"{size}, or ", *self._vector(load)) if size else self._vector(load)

    def _vector(self, components: Any, kind: str = "") -> Prose:
        """One component stands bare. Symbols take no unit."""
        decimals = [approximate(part) for part in components]
        parts = [
            _given(part if self.is_exact or decimal is None else decimal)
            for part, decimal in zip(components, decimals, strict=True)
        ]
        formula = parts[0] if len(parts) == 1 else (Brackets(joined(parts)),)
        unit = self.amounts.unit(kind) if kind and None not in decimals else ""
        return (formula, f" {unit}") if unit else (formula,)


def _shown(solution: Solution) -> Snapshot:
    exact = solution.analysis.findings.exact
    snapshot: Snapshot = solution.analysis.working.snapshot if exact is None else exact.snapshot
    return snapshot


def _parameters(solution: Solution) -> Iterator[Paragraph]:
    given = solution.analysis.structure.parameters_that_are("value")
    for opening, names in (("With ", given), ("The positions and pictures are for the answer, ", roots(solution))):
        formulas = [(*symbol_formula(of_parameter(name)), EQUALS, *parameter_value(solution, name)) for name in names]
        if formulas:
            yield paragraph(opening, *[part for formula in formulas for part in (", ", formula)][1:], ".")


def roots(solution: Solution) -> list[str]:
    """The unknowns that the analysis found for the working."""
    return [name for name in solution.taken if solution.analysis.unknowns.get(name) is not None]


def parameter_value(solution: Solution, name: str) -> Formula:
    value = _shown(solution).parameters[name]
    if solution.analysis.structure.is_angle(name) and (decimal := approximate(value)) is not None:
        return (*value_formula(math.degrees(decimal), _DIGITS_GIVEN), DEGREES)
    return _given(value)


def _given(value: Any) -> Formula:
    """What was typed as a decimal is shown as one, in exact arithmetic too."""
    is_decimal = getattr(value, "is_Rational", False) and 10**_DIGITS_GIVEN % value.q == 0
    return value_formula(float(value), 12) if is_decimal else value_formula(value, _DIGITS_GIVEN)


def _support(snapshot: Snapshot, joint: int) -> Prose:
    directions = snapshot.reaction_directions[snapshot.reaction_joints == joint]
    if joint in snapshot.fixed or len(directions) in (0, snapshot.dimension):
        return ("fixed",) if joint in snapshot.fixed else ("pin",) if len(directions) else ()
    return _along(directions)


def _along(directions: Any) -> Prose:
    parts = [part for direction in directions for part in (" and ", _direction(direction / math.hypot(*direction)))]
    return ("along ", *parts[1:])


def _direction(unit: Any) -> str | Formula:
    axes = [axis for axis, part in zip("xyz", unit, strict=False) if part]
    return axes[0] if len(axes) == 1 and sum(unit) > 0 else (Brackets(joined([slope_formula(part) for part in unit])),)
