"""Arguments to step through: growth, zero-force members, the method of joints, and one member's section."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations

from topo.analysis.pipeline import analyze
from topo.analysis.result import Analysis
from topo.graph.wording import listed
from topo.model.errors import TopoError, quoted
from topo.report.solution import step_html
from topo.report.text.verdict import is_loaded
from topo.teach.solution import explain
from topo.teach.solution.steps import Solution, Step
from topo.web.editing import model_text
from topo.web.jobs import Json
from topo.web.markup import Markup, markup_of

_UNLOADED = "There are no loads, so there are no forces to find."
_UNBALANCED = "It cannot carry these loads, so there are no forces to find."


def list_steps(text: str, topic: str, member: str = "") -> Json:
    """`none` says why, where there are no steps."""
    analysis = _analysis(text)
    if topic == "growth":
        return {"steps": list(_growth(analysis)), "none": analysis.simple_truss.reason}
    if topic == "joints":
        return {"steps": _worked(explain(analysis))}
    if not analysis.equilibrium or not (is_loaded(analysis) or analysis.unknowns):
        return {"steps": [], "none": _UNLOADED if analysis.equilibrium else _UNBALANCED}
    if topic == "zeros":
        return {"steps": list(_zeros(analysis)), "none": "Statics shows no zero-force member under these loads."}
    if topic == "section":
        return {"steps": _worked(explain(analysis, members=[member]))}
    raise TopoError(f"there is no topic {quoted(topic)}. Reload the page.")


@lru_cache(maxsize=1)
def _analysis(text: str) -> Analysis:
    return analyze(model_text.read(text).required())


def _step(markup: Markup, at: Sequence[str] = (), members: Sequence[str] = ()) -> Json:
    """The joints `at` are ringed, and the `members` are what the step finds or adds."""
    nothing: Json = {"supports": [], "part": None, "bodies": [], "cut": [], "centre": None}
    return nothing | {"markup": markup, "at": at, "members": members}


def _words(title: str, *sentences: str) -> Markup:
    return [["h3", {}, [title]], *(["p", {}, [sentence]] for sentence in sentences if sentence)]


def _growth(analysis: Analysis) -> Iterator[Json]:
    growth, finder, names = analysis.simple_truss, analysis.structure.finder, analysis.working.snapshot.members
    if not growth.start:
        return
    first = [names[finder.member(pair)] for pair in combinations(growth.start, 2)]
    shape = "triangle" if len(growth.start) == 3 else "tetrahedron"
    yield _step(_words(f"Start from {shape} {'-'.join(growth.start)}", f"A {shape} is rigid."), growth.start, first)
    for step in growth.steps:
        members = [names[finder.member((step.joint, anchor))] for anchor in step.anchors]
        apart = "one line" if len(members) == 2 else "one plane"
        why = f"Members {listed(members)} are not in {apart}, so they fix {step.joint} to the part grown so far."
        yield _step(_words(f"Add joint {step.joint}", why), [step.joint], members)
    if growth.simple:
        yield _step(_words("A simple truss", "Every joint is reached, and no member is left over."))
    else:
        yield _step(_words("Not a simple truss", growth.reason))


def _zeros(analysis: Analysis) -> Iterator[Json]:
    for zero in analysis.zero_force:
        title = f"{zero.member} carries nothing"
        if zero.joint is None:
            why = "No one joint shows it, but the solution for these loads does."
            yield _step(_words(title, why), members=[zero.member])
        else:
            after = f" with {listed(zero.after)} gone," if zero.after else ""
            yield _step(_words(title, f"At joint {zero.joint},{after} {zero.reason}."), [zero.joint], [zero.member])


def _worked(solution: Solution) -> list[Json]:
    return [
        _step(markup_of(step_html(solution, index, figures=False))) | _found(step) | _free_body(step)
        for index, step in enumerate(solution.steps)
    ]


def _found(step: Step) -> Json:
    quantities = [result.quantity for result in step.results]
    return {
        "members": [quantity.name for quantity in quantities if quantity.kind == "member"],
        "supports": [quantity.name for quantity in quantities if quantity.kind == "reaction"],
    }


def _free_body(step: Step) -> Json:
    if not step.free_bodies:
        return {}
    joints = [joint for body in step.free_bodies for joint in body.joints]
    bodies = [name for body in step.free_bodies for name in body.bodies]
    marks = [equation.mark for calculation in step.calculations for equation in calculation.equations]
    return {
        "part": joints,
        "at": joints if len(joints) == 1 and not bodies else [],
        "bodies": bodies,
        "cut": [name for body in step.free_bodies for name in body.cut] if len(joints) > 1 else [],
        "centre": next(filter(None, marks), None),
    }
