"""The sheet and the key, each one HTML file that needs nothing else."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from topo.report.drawing import draw
from topo.report.solution import STYLE, html_fragment
from topo.teach.practice import Problem
from topo.teach.solution import explain

_HEADINGS = {
    "classify": "Constraint and determinacy",
    "zero-force": "Zero-force members",
    "simple": "Simple trusses",
    "forces": "Forces in members",
}


def sheet_page(problems: Sequence[Problem]) -> str:
    pictures = [draw(problem.structure, "problem", title=False).svg for problem in problems]
    return _page("sheet.html", problems, pictures=pictures)


def key_page(problems: Sequence[Problem], command: str) -> str:
    pictures = [draw(problem.analysis, _view(problem), title=False).svg for problem in problems]
    workings = [_working(problem) for problem in problems]
    return _page("key.html", problems, pictures=pictures, workings=workings, command=command, solution_style=STYLE)


def _view(problem: Problem) -> str:
    """The picture that shows why."""
    counts = problem.analysis.counts
    if problem.kind == "forces":
        return "problem"  # the working has its own
    if problem.kind == "zero-force":
        return "forces"  # the "zero-force" view would repeat the reasons below it
    if counts.mechanisms:
        return "mechanism"
    if problem.kind == "simple":
        return "growth"
    return "self-stress" if counts.self_stresses else "forces"


def _working(problem: Problem) -> str:
    if problem.kind != "forces":
        return ""
    every_member = len(problem.choices) == problem.analysis.counts.members
    return html_fragment(explain(problem.analysis, () if every_member else problem.choices))


def _page(template: str, problems: Sequence[Problem], **values: Any) -> str:
    first = problems[0]
    return (
        _templates()
        .get_template(template)
        .render(problems=problems, kind=first.kind, level=first.level, heading=_HEADINGS[first.kind], **values)
    )


@cache
def _templates() -> Environment:
    loader = PackageLoader("topo.report.practice")
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
