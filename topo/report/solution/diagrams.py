"""A free body of the working as one to draw, from the same forces as its equations."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from topo.report.drawing import free_body as drawing
from topo.report.drawing.amounts import plain, typeset
from topo.report.numbers import approximate, member_force, quantity, unit_of
from topo.report.solution.values import symbol_formula
from topo.teach.solution.steps import Arrow, FreeBody, Quantity, Result, Solution

Label = tuple[str, str, str, bool]
"""The letter, its subscript, the value, and whether it is known."""


def as_assumed(solution: Solution, index: int, body: FreeBody) -> drawing.FreeBody:
    """Each force in its positive sense, with its value if a step before this one found it."""
    known = {result.quantity: result.value for step in solution.steps[:index] for result in step.results}
    units = solution.analysis.structure.units
    return _part(solution, body, ((arrow, _label(arrow, known, units)) for arrow in body.arrows))


def as_found(solution: Solution, body: FreeBody) -> drawing.FreeBody:
    """Each force the way that it really acts, with its size. A symbol would belong to the positive sense."""
    answers, units = {answer.quantity: answer for answer in solution.answers}, solution.analysis.structure.units
    arrows = (_turned(arrow, answers.get(arrow.quantity) if arrow.quantity else None, units) for arrow in body.arrows)
    return _part(solution, body, filter(None, arrows))


def _turned(arrow: Arrow, answer: Result | None, units: Mapping[str, str]) -> tuple[Arrow, Label] | None:
    if answer is None or answer.value is None:
        return arrow, _label(arrow, {}, units)
    if answer.value == 0:
        return None
    value, unit = plain(answer.value * arrow.size), unit_of(units, "moment" if arrow.is_couple else "force")
    is_reversed = value < 0 if isinstance(value, float) else value.could_extract_minus_sign()
    if is_reversed:
        arrow = replace(arrow, direction=tuple(-part for part in arrow.direction))
    if answer.quantity.kind == "member" and isinstance(value, float):
        return arrow, ("", "", member_force(value, answer.state, unit), True)
    return arrow, ("", "", _text(-value if is_reversed else value, unit), True)


def _part(solution: Solution, body: FreeBody, arrows: Iterable[tuple[Arrow, Label]]) -> drawing.FreeBody:
    snapshot = solution.analysis.working.snapshot
    forces, couples = [], []
    for arrow, label in arrows:
        at_joint = arrow.point == tuple(snapshot.positions[snapshot.joint_index[arrow.joint]].tolist())
        at = arrow.joint if at_joint else arrow.point
        if arrow.is_couple:
            couples.append(drawing.Couple(arrow.body or at, arrow.direction, *label))
        else:
            # An arrow that was turned round is no longer one of the body's own, which are all in tension.
            pulls = arrow.quantity is not None and arrow.quantity.kind == "two-force" and arrow in body.arrows
            member = arrow.quantity.name if arrow.quantity and arrow.quantity.kind == "member" else None
            forces.append(drawing.Force(at, arrow.direction, *label, member=member, pulls=pulls))
    without = [member for member in snapshot.members if member not in body.members and member not in body.cut]
    return drawing.FreeBody(body.joints, body.bodies, forces, couples, loads=False, without=without)


def _label(arrow: Arrow, known: Mapping[Quantity, Any], units: Mapping[str, str]) -> Label:
    if arrow.quantity is None:
        return "", "", _text(arrow.size, unit_of(units, "moment" if arrow.is_couple else "force")), True
    symbol = arrow.quantity.symbol
    subscript = symbol.subscript + (f" ({symbol.superscript})" if symbol.superscript else "")
    letter = getattr(symbol_formula(symbol)[0], "letter", "")
    if approximate(arrow.size) != 1:
        return f"({_text(arrow.size, '')}) {letter}", subscript, "", False
    if arrow.quantity not in known:
        return letter, subscript, "", False
    return letter, subscript, _text(known[arrow.quantity], unit_of(units, arrow.quantity.measure)), True


def _text(value: Any, unit: str) -> str:
    """A closed form gives way to its decimal, which fits beside an arrow."""
    bare = quantity(plain(value))
    return quantity(plain(value), unit if value != 0 else "").replace(bare, typeset(bare), 1)
