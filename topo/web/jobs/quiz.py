"""Practice problems one at a time. The answer stays here until one has been given."""

from functools import lru_cache

from topo.analysis.pipeline import analyze
from topo.formats.toml_writer import to_toml
from topo.model.errors import TopoError
from topo.model.structure import from_dict
from topo.teach.checking import check
from topo.teach.practice import Problem, make_problems
from topo.web.jobs import Json
from topo.web.jobs.findings import findings_of
from topo.web.scene import scene_of

_PER_SEED = 12
"""A problem takes all those before it to make, so a long run goes on with the next seed."""


def pose_problem(kind: str, level: str, seed: int, index: int) -> Json:
    problem = _problem(kind, level, seed, index)
    return {
        "kind": kind,
        "name": f"{kind}-{level}-{seed}-{index + 1}",
        "text": to_toml(problem.structure),
        "scene": scene_of(problem.structure) | {"title": f"Problem {index + 1}"},
        "question": problem.question,
        "choices": problem.choices,
    }


def mark_answer(kind: str, level: str, seed: int, index: int, given: list[str]) -> Json:
    """`given` is the choices made, or the force in each member asked for."""
    problem = _problem(kind, level, seed, index)
    slips = _wrong_forces(problem, given) if kind == "forces" else []
    return {
        "right": not slips if kind == "forces" else set(given) == set(problem.answer),
        "answer": problem.answer,
        "slips": slips,
        "why": problem.why,
        "findings": findings_of(problem.analysis),
    }


@lru_cache(maxsize=8)
def _problem(kind: str, level: str, seed: int, index: int) -> Problem:
    lap, place = divmod(index, _PER_SEED)
    return make_problems(kind, seed + lap, place + 1, level)[-1]


def _wrong_forces(problem: Problem, given: list[str]) -> list[str]:
    if len(given) != len(problem.choices):
        raise TopoError("give a force for each member.")
    answers = {"forces": dict(zip(problem.choices, given, strict=True))}
    try:
        grade = check(analyze(from_dict(problem.structure.to_dict() | {"expect": answers})))
    except TopoError as refusal:
        raise TopoError(refusal.cause, refusal.place.removeprefix("expect.forces.")) from None
    marks = zip(problem.choices, problem.answer, grade.comparisons, strict=True)
    return [
        f"{member} is {right}, not {mark.given}. {mark.hint}".strip()
        for member, right, mark in marks
        if not mark.correct
    ]
