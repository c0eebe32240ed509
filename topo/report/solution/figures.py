"""The pictures of a solution. A free-body diagram is drawn from the same forces as its equations."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from topo.report.numbers import approximate, unit_of
from topo.report.solution.blocks import Figure
from topo.report.solution.plain import formula_text
from topo.report.solution.values import symbol_formula, value_formula, with_unit
from topo.teach.solution.steps import Arrow, Equation, FreeBody, Quantity, Solution

if TYPE_CHECKING:
    from topo.report.drawing import Drawing

_MOST_IN_A_STEP = 8
_WHOLE_WIDTH, _PART_WIDTH, _BODY_WIDTH = 380.0, 320.0, 200.0


def of_problem(solution: Solution) -> tuple[Figure, ...]:
    return (Figure("The structure and its loads", partial(_view, solution, "problem")),)


def of_mechanism(solution: Solution) -> tuple[Figure, ...]:
    if not solution.analysis.counts.mechanisms:
        return ()
    return (Figure("How it can move", partial(_view, solution, "mechanism")),)


def of_answers(solution: Solution) -> tuple[Figure, ...]:
    view = "bodies" if solution.analysis.working.snapshot.bodies else "forces"
    return () if solution.asked else (Figure("The forces", partial(_view, solution, view)),)


def of_step(solution: Solution, index: int) -> tuple[Figure, ...]:
    step = solution.steps[index]
    equations = [equation for calculation in step.calculations for equation in calculation.equations]
    figures = []
    for name, body in list(zip(dict.fromkeys(one.on for one in equations), step.free_bodies, strict=False))[
        :_MOST_IN_A_STEP
    ]:
        centred = next((one for one in equations if one.on == name and one.mark is not None), None)
        draw = partial(_free_body, solution, index, body, centred)
        figures.append(Figure(f"Free body: {name}", draw))
    return tuple(figures)


def _view(solution: Solution, show: str) -> "Drawing":
    from topo.report.drawing import draw

    return draw(solution.analysis, show, title=False, animate=show == "mechanism", width=_WHOLE_WIDTH)


def _free_body(solution: Solution, index: int, body: FreeBody, centred: Equation | None) -> "Drawing":
    from topo.report.drawing import free_body as drawing

    known = {result.quantity: result.value for step in solution.steps[:index] for result in step.results}
    snapshot = solution.analysis.working.snapshot
    forces, couples = [], []
    for arrow in body.arrows:
        label = _label(arrow, known, solution.analysis.structure.units)
        at_joint = arrow.point == tuple(snapshot.positions[snapshot.joint_index[arrow.joint]].tolist())
        at = arrow.joint if at_joint else arrow.point
        if arrow.is_couple:
            couples.append(drawing.Couple(at, arrow.direction, *label))
        else:
            member = arrow.quantity.name if arrow.quantity and arrow.quantity.kind == "member" else None
            forces.append(drawing.Force(at, arrow.direction, *label, member=member))
    part = drawing.FreeBody(
        body.joints,
        body.bodies,
        forces,
        couples,
        centre=centred.mark if centred else None,
        centre_name=centred.centre_name if centred else "",
        loads=False,
        without=[member for member in snapshot.members if member not in body.members and member not in body.cut],
    )
    return drawing.draw_free_body(
        solution.analysis, part, _BODY_WIDTH if len(body.bodies) == 1 and not body.cut else _PART_WIDTH
    )


def _label(arrow: Arrow, known: Mapping[Quantity, Any], units: Mapping[str, str]) -> tuple[str, str, str, bool]:
    """The letter, its subscript, the value, and whether it is known."""
    quantity = arrow.quantity
    if quantity is None:
        return "", "", _text(arrow.size, unit_of(units, "moment" if arrow.is_couple else "force")), True
    symbol = symbol_formula(quantity.symbol)[0]
    subscript = quantity.symbol.subscript + (f" ({quantity.symbol.superscript})" if quantity.symbol.superscript else "")
    letter = getattr(symbol, "letter", "")
    if approximate(arrow.size) != 1:
        return f"({formula_text(value_formula(arrow.size))}) {letter}", subscript, "", False
    value = _text(known[quantity], unit_of(units, quantity.measure)) if quantity in known else ""
    return letter, subscript, value, quantity in known


def _text(value: Any, unit: str) -> str:
    """A closed form gives way to its decimal, which fits beside an arrow."""
    decimal = approximate(value)
    return formula_text(with_unit(value if decimal is None else decimal, unit)).replace("-", "−")
