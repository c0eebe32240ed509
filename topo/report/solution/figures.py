"""Which pictures a solution has."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from topo.report.solution.blocks import Figure
from topo.teach.solution.steps import FreeBody, Point, Solution

if TYPE_CHECKING:
    from topo.report.drawing import Drawing

_MOST_IN_A_STEP = 8
_MOST_APART = 24
_WHOLE_WIDTH, _PART_WIDTH, _BODY_WIDTH = 380.0, 320.0, 200.0


def of_problem(solution: Solution) -> tuple[Figure, ...]:
    return (Figure("The structure and its loads", partial(_view, solution, "problem")),)


def of_mechanism(solution: Solution) -> tuple[Figure, ...]:
    if not solution.analysis.counts.mechanisms:
        return ()
    return (Figure("How it can move", partial(_view, solution, "mechanism")),)


def of_answers(solution: Solution) -> tuple[Figure, ...]:
    if solution.asked:
        return ()
    if 1 < len(solution.apart) <= _MOST_APART:
        return (Figure("The forces on each body, as they really act", partial(_apart, solution)),)
    return (Figure("The forces", partial(_view, solution, "forces")),)


def of_step(solution: Solution, index: int) -> tuple[Figure, ...]:
    step = solution.steps[index]
    equations = [equation for calculation in step.calculations for equation in calculation.equations]
    figures = []
    for name, body in list(zip(dict.fromkeys(one.on for one in equations), step.free_bodies, strict=False))[
        :_MOST_IN_A_STEP
    ]:
        centres = {one.centre_name: one.mark for one in equations if one.on == name and one.mark is not None}
        draw = partial(_free_body, solution, index, body, centres)
        figures.append(Figure(f"Free-body diagram of {name}", draw))
    return tuple(figures)


def _view(solution: Solution, show: str) -> "Drawing":
    from topo.report.drawing import draw

    return draw(solution.analysis, show, title=False, animate=show == "mechanism", width=_WHOLE_WIDTH)


def _free_body(solution: Solution, index: int, body: FreeBody, centres: Mapping[str, Point]) -> "Drawing":
    from topo.report.drawing.free_body import draw_free_body
    from topo.report.solution.diagrams import as_assumed

    part = replace(as_assumed(solution, index, body), centres=centres)
    width = _BODY_WIDTH if len(body.bodies) == 1 and not body.cut else _PART_WIDTH
    return draw_free_body(solution.analysis, part, width)


def _apart(solution: Solution) -> "Drawing":
    from topo.report.drawing.free_body import draw_apart
    from topo.report.solution.diagrams import as_found

    parts = {f"Body {body.bodies[0]}": as_found(solution, body) for body in solution.apart}
    return draw_apart(solution.analysis, parts, _PART_WIDTH)
