"""From an analysis to its worked solution."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from topo.model.arrays import norms
from topo.model.errors import LimitError
from topo.model.structure import Structure
from topo.teach.solution import remarks
from topo.teach.solution.free_bodies import FreeBodies
from topo.teach.solution.labels import free_body
from topo.teach.solution.ledger import Ledger
from topo.teach.solution.leftovers import shared_reactions, spare
from topo.teach.solution.moves import Move
from topo.teach.solution.narration import step_of
from topo.teach.solution.planner import Planner
from topo.teach.solution.problem import Problem
from topo.teach.solution.sections import plan_sections
from topo.teach.solution.steps import Result, Solution, Step
from topo.teach.solution.unmet import plan_failure, unresisted

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

MAX_UNKNOWNS = 500


def explain(analysis: "Analysis", members: Iterable[object] = ()) -> Solution:
    """The steps that a solutions manual would print. With `members`, only those forces, by the method of sections."""
    refuse_if_too_large(analysis.structure)
    asked = list(dict.fromkeys(analysis.structure.finder.member(member, "--member") for member in members))
    problem = Problem(analysis)
    steps, answers = _work(problem, Ledger(problem), asked)
    names = tuple(problem.quantities[member].name for member in asked)
    apart = tuple(free_body(piece) for piece in FreeBodies(problem).pieces if piece.kind == "body")
    return Solution(analysis, tuple(_retitled(steps)), tuple(answers), names, problem.taken, apart)


def _work(problem: Problem, ledger: Ledger, asked: Sequence[int]) -> tuple[list[Step], list[Result]]:
    if not problem.analysis.equilibrium:
        return _failure(problem, ledger), []
    if not problem.is_loaded and not problem.solved_for:
        return _unloaded(problem, ledger), []
    steps = list(remarks.opening(problem, ledger))
    steps += [step_of(move, ledger) for move in (_by_sections(problem, asked) if asked else _in_full(problem))]
    answers = [_answer(ledger, index) for index in asked or range(len(problem.quantities))]
    steps += remarks.confirmation(problem, ledger)
    steps += remarks.left_open(problem, [answer for answer in answers if answer.value is None])
    steps += remarks.disagreement(problem, answers)
    return steps, answers


def _retitled(steps: Iterable[Step]) -> Iterator[Step]:
    """A free body that is taken up a second time says so."""
    seen = set()
    for step in steps:
        is_repeat = step.title in seen and step.kind != "simultaneous"
        yield replace(step, title=f"{step.title} (continued)") if is_repeat else step
        seen.add(step.title)


def refuse_if_too_large(structure: Structure) -> None:
    from topo.statics.layout import Layout

    layout = Layout(structure.snapshot)
    if max(layout.unknowns, layout.equations) > MAX_UNKNOWNS:
        raise LimitError(
            f"a worked solution takes up to {MAX_UNKNOWNS} unknowns and {MAX_UNKNOWNS} equations, and this model has "
            f"{layout.unknowns:,} and {layout.equations:,}. Use topo analyze for its verdict and forces."
        )


def _in_full(problem: Problem) -> list[Move]:
    analysis, planner = problem.analysis, Planner(problem)
    findings = [finding for finding in analysis.zero_force if finding.by == "joint-rule"]
    moves = [*planner.solve(findings), *planner.solve_with_stiffness(), spare(planner), shared_reactions(planner)]
    if analysis.constraint != "complete" and not analysis.working_machine:
        moves.append(unresisted(problem))
    return [move for move in moves if move]


def _by_sections(problem: Problem, asked: Sequence[int]) -> list[Move]:
    """A section that passes a slack counter must also show that the one crossing it is taut."""
    moves = plan_sections(problem, asked)
    sides = [isolation.pieces for move in moves for isolation in move.isolations]
    passed = [
        member
        for member in sorted(problem.slack)
        if member in asked or any(_is_cut(problem, member, side) for side in sides)
    ]
    snapshot = problem.snapshot
    kept = [member for member in np.flatnonzero(snapshot.tension_only).tolist() if member not in problem.slack]
    if not (passed and kept):
        return moves
    middles = snapshot.positions[snapshot.ends].mean(axis=1)
    partners = [kept[int(norms(middles[kept] - middles[member]).argmin())] for member in passed]
    return plan_sections(problem, list(dict.fromkeys([*asked, *partners])))


def _is_cut(problem: Problem, member: int, side: frozenset[int]) -> bool:
    first, second = (problem.pieces.of_joint[end] for end in problem.snapshot.ends[member].tolist())
    return (first in side) != (second in side)


def _answer(ledger: Ledger, index: int) -> Result:
    quantity = ledger.problem.quantities[index]
    return ledger.results.get(index) or Result(quantity, None, "indeterminate" if quantity.is_axial else "")


def _failure(problem: Problem, ledger: Ledger) -> list[Step]:
    if problem.taken:
        return [Step("unmet", "No equilibrium", "No value of the unknowns was found at which the loads balance.")]
    steps = [*remarks.opening(problem, ledger), *(step_of(move, ledger) for move in plan_failure(problem))]
    if not steps or steps[-1].kind != "unmet":
        text = (
            "Whichever tension-only members are taken as slack, one of the others would have to push."
            if problem.analysis.working.counters_would_push
            else "The equations cannot all be met, though only by a little. Read the warnings."
        )
        steps.append(Step("unmet", "The loads cannot be carried", text))
    return steps


def _unloaded(problem: Problem, ledger: Ledger) -> list[Step]:
    steps = [Step("note", "No loads", "The model has no loads, so there is no force to find. Add some under [loads].")]
    move = unresisted(problem) if problem.analysis.constraint != "complete" else None
    return [*steps, step_of(move, ledger)] if move else steps
