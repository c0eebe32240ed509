"""What comes before the steps: the problem as given, and what kind of structure it is."""

import math
from collections.abc import Iterator
from typing import Any

from topo.graph.wording import listed
from topo.model.snapshot import Snapshot
from topo.report.numbers import approximate, unit_of
from topo.report.solution import figures
from topo.report.solution.blocks import Block, Paragraph, Prose, Section, Table, paragraph
from topo.report.solution.formulas import DEGREES, EQUALS, Brackets, Formula, joined
from topo.report.solution.values import slope_formula, symbol_formula, value_formula
from topo.report.text.verdict import count_sentence, growth_sentence, rank_sentence, verdict_sentence
from topo.teach.solution.naming import of_parameter
from topo.teach.solution.steps import Quantity, Solution

_DIGITS_GIVEN = 6
_BODY_LOADS = {"point": "a load of", "uniform": "a uniform load with the resultant", "weight": "its weight of"}


def problem(solution: Solution) -> Section:
    structure = solution.analysis.structure
    source = str(structure.document.get("source", ""))
    blocks: list[Block] = [paragraph(source)] if source else []
    if solution.asked:
        blocks.append(paragraph(f"Find the force in {listed(solution.asked, most=20)} by the method of sections."))
    blocks += [*_parameters(solution), _joints(solution), *_connections(solution)]
    return Section("The problem", tuple(blocks), figures.of_problem(solution))


def classification(solution: Solution) -> Section:
    analysis = solution.analysis
    blocks = [paragraph(f"Count: {count_sentence(analysis)} {rank_sentence(analysis)}")]
    if analysis.working.snapshot.is_truss:
        blocks.append(paragraph(growth_sentence(analysis)))
    blocks.append(paragraph(verdict_sentence(analysis), strong=True))
    if analysis.constraint != "complete" and not analysis.working_machine:
        blocks += [paragraph(cause.message) for cause in analysis.diagnosis]
    blocks += [paragraph(f"Warning: {notice.message}") for notice in analysis.warnings]
    if any(step.free_bodies for step in solution.steps):
        blocks.append(_conventions(solution))
    return Section("Count and verdict", tuple(blocks), figures.of_mechanism(solution))


def _shown(solution: Solution) -> Snapshot:
    exact = solution.analysis.findings.exact
    snapshot: Snapshot = solution.analysis.working.snapshot if exact is None else exact.snapshot
    return snapshot


def _parameters(solution: Solution) -> Iterator[Paragraph]:
    structure, values = solution.analysis.structure, _shown(solution).parameters
    found = solution.analysis.unknowns
    given = [*structure.parameters_that_are("value"), *(name for name in solution.taken if found.get(name) is not None)]
    formulas = []
    for name in given:
        decimal = approximate(values[name])
        is_angle = structure.is_angle(name) and decimal is not None
        value = (
            (*value_formula(math.degrees(decimal or 0), _DIGITS_GIVEN), DEGREES) if is_angle else _given(values[name])
        )
        formulas.append((*symbol_formula(of_parameter(name)), EQUALS, *value))
    if formulas:
        yield paragraph("With ", *[part for formula in formulas for part in (", ", formula)][1:], ".")


def _given(value: Any) -> Formula:
    """What was typed as a decimal is shown as one, in exact arithmetic too."""
    is_decimal = getattr(value, "is_Rational", False) and 10**_DIGITS_GIVEN % value.q == 0
    return value_formula(float(value), 12) if is_decimal else value_formula(value, _DIGITS_GIVEN)


def _vector(components: Any) -> Prose:
    return ((Brackets(joined([_given(component) for component in components])),),)


def _joints(solution: Solution) -> Table:
    snapshot, floats, units = _shown(solution), solution.analysis.working.snapshot, solution.analysis.structure.units
    rows = []
    for index, name in enumerate(snapshot.joints):
        load: Prose = _vector(snapshot.loads[index]) if floats.loads[index].any() else ()
        support = _support(floats, index)
        rows.append(
            (
                (name,),
                _vector(snapshot.positions[index]),
                support,
                ("to be found",) if name in solution.sought else load,
            )
        )
    length, force = (unit_of(units, kind) for kind in ("length", "force"))
    header = (
        "Joint",
        f"Position ({length})" if length else "Position",
        "Support",
        f"Load ({force})" if force else "Load",
    )
    used = [column for column in range(len(header)) if any(row[column] for row in rows)]
    return Table(tuple(header[column] for column in used), tuple(tuple(row[column] for column in used) for row in rows))


def _connections(solution: Solution) -> Iterator[Paragraph]:
    """What the table of joints leaves out."""
    snapshot, floats = _shown(solution), solution.analysis.working.snapshot
    for pulls_only, kind in ((False, "Members"), (True, "Tension-only members")):
        names = [name for name, flag in zip(floats.members, floats.tension_only, strict=True) if flag == pulls_only]
        if names:
            yield paragraph(f"{kind}: {', '.join(names)}.")
    for body, rough in zip(snapshot.bodies, floats.bodies, strict=True):
        prose: Prose = (f"Body {body.name} lies on {listed([floats.joints[joint] for joint in body.joints], most=30)}",)
        if body.name in solution.sought:
            prose += ("; a couple to be found",)
        elif rough.couple.any():
            prose += ("; a couple of ", *(_vector(body.couple) if len(body.couple) > 1 else (_given(body.couple[0]),)))
        for load in body.loads:
            prose += (f"; {_BODY_LOADS[load.kind]} ", *_vector(load.force), " at ", *_vector(load.point))
        yield paragraph(*prose, ".")
    if floats.contacts:
        yield paragraph(f"Contacts: {', '.join(f'{one.name} at {floats.joints[one.at]}' for one in floats.contacts)}.")
    for rope in snapshot.ropes:
        path = listed([floats.joints[run.joints[0]] for run in rope.runs[1:]] or ["no pulley"])
        pull = () if rope.tension is None else (", and is pulled by ", _given(rope.tension))
        yield paragraph(f"Rope {rope.name} runs from {floats.joints[rope.runs[0].joints[0]]} over {path}", *pull, ".")


def _support(snapshot: Snapshot, joint: int) -> Prose:
    directions = snapshot.reaction_directions[snapshot.reaction_joints == joint]
    if joint in snapshot.fixed or len(directions) in (0, snapshot.dimension):
        return ("fixed",) if joint in snapshot.fixed else ("pin",) if len(directions) else ()
    parts = [part for direction in directions for part in (" and ", _direction(direction / math.hypot(*direction)))]
    return ("along ", *parts[1:])


def _direction(unit: Any) -> str | Formula:
    axes = [axis for axis, part in zip("xyz", unit, strict=False) if part]
    return axes[0] if len(axes) == 1 and sum(unit) > 0 else (Brackets(joined([slope_formula(part) for part in unit])),)


def _conventions(solution: Solution) -> Paragraph:
    snapshot = solution.analysis.working.snapshot
    bodies = [body for step in solution.steps for body in step.free_bodies]
    quantities: set[Quantity] = {arrow.quantity for body in bodies for arrow in body.arrows if arrow.quantity}
    turning = "counterclockwise" if snapshot.dimension == 2 else "by the right-hand rule"
    sentences = [f"Signs: forces are positive along the axes, and moments {turning}."]
    if any(quantity.is_axial for quantity in quantities):
        sentences.append(
            "A member is drawn in tension (T), pulling on its joint, so a negative force is compression (C)."
        )
    if any(quantity.kind == "pin" for quantity in quantities):
        sentences.append("The force of a pin is positive along the axes on one body, and reversed on the other.")
    if solution.analysis.arithmetic == "float":
        sentences.append("Numbers are shown to four figures and carried in full.")
    return paragraph(" ".join(sentences))
