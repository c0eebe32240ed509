"""`draw`: from a model and the names of views to one picture."""

import math
import re
from collections.abc import Callable, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any

from topo.analysis.pipeline import analyze
from topo.analysis.result import Analysis
from topo.graph.wording import listed
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted
from topo.model.structure import Structure, as_structure
from topo.report.drawing.ink.drawing import Drawing
from topo.report.drawing.ink.page import Page, set_page
from topo.report.drawing.subject import LABELLED_UP_TO, Subject
from topo.report.drawing.views.forces import forces_view
from topo.report.drawing.views.growth import growth_view
from topo.report.drawing.views.isolated import bodies_view, body_view, joint_view, section_view, whole_view
from topo.report.drawing.views.mechanism import mechanism_view
from topo.report.drawing.views.problem import problem_view
from topo.report.drawing.views.rigid_parts import rigid_parts_view
from topo.report.drawing.views.self_stress import self_stress_view
from topo.report.drawing.views.zero_force import zero_force_view

if TYPE_CHECKING:
    import networkx as nx

MOST_MEMBERS = 200_000
MOST_LABELLED = 1000
MOST_CONNECTIONS = 500
MOST_VIEWS = 24

_VIEWS: dict[str, Callable[..., Page]] = {
    "problem": problem_view,
    "forces": forces_view,
    "growth": growth_view,
    "zero-force": zero_force_view,
    "rigid-parts": rigid_parts_view,
    "mechanism": mechanism_view,
    "self-stress": self_stress_view,
    "whole": whole_view,
    "joint": joint_view,
    "section": section_view,
    "body": body_view,
    "bodies": bodies_view,
}
_NUMBERED = ("mechanism", "self-stress")
_NAMED = {"joint": "joint=C", "section": "section=B-D,C-D,C-E", "body": "body=ABC"}


def draw(
    model: "Structure | Analysis | nx.Graph[Any]",
    show: str | Sequence[str] | None = None,
    *,
    title: str | bool = True,
    labels: bool | None = None,
    view: tuple[float, float] | None = None,
    animate: bool = False,
    width: float | None = None,
) -> Drawing:
    """A picture of a structure, a result or a networkx graph, to save as SVG, PNG or PDF or to see in Jupyter.

    `show` is one view or several: "problem", "forces", "growth", "zero-force", "rigid-parts", "mechanism" or
    "mechanism=2", "self-stress" likewise, and the free bodies "whole", "joint=C", "section=B-D,C-D,C-E", "body=ABC"
    and "bodies". By default it is the forces, or the mechanism where the loads cannot be carried.

    `title` is your own text, or False for none. `labels` turns them on or off; by default large models have none.
    `view` is the azimuth and elevation in degrees, for a model in space. `animate` makes a mechanism move in SVG.
    `width` is about how wide the structure is drawn, in points.

    >>> import topo
    >>> "52 kN T" in topo.draw(topo.load("6-01-wall-bracket")).svg
    True
    """
    structure = model.structure if isinstance(model, Analysis) else as_structure(model)
    chosen = [read_view(text) for text in ([show] if isinstance(show, str) else _sequence(show))]
    _check_options(view, width)
    _check_size(structure, labels, len(chosen))
    if view is not None and structure.snapshot.dimension == 2:
        raise TopoError("a plane model is always seen from the front. Leave this out.", "view")
    result = model if isinstance(model, Analysis) else None
    if result is None and [name for name, _ in chosen] != ["problem"]:
        result = analyze(structure)
    if result is not None and not chosen:
        chosen = [(_usual_view(result), "")]
    page = Page()
    for name, argument in chosen:
        subject = Subject(structure, None if name == "problem" else result, labels, view, width, animate)
        page += _VIEWS[name](subject, argument) if argument else _VIEWS[name](subject)
    page.notes += _scale_notes(subject, whole=any(name not in _NAMED for name, _ in chosen))
    heading = title if isinstance(title, str) else structure.title if title else ""
    return set_page(
        page, heading, f"{heading or structure.title or 'Structure'}: {listed([name for name, _ in chosen])}"
    )


def read_view(text: str) -> tuple[str, str]:
    """A view's name, and what follows its equals sign."""
    name, argument = (*re.split("[=:]", text, maxsplit=1), "")[:2]
    name, argument = re.sub("[ _]", "-", name.strip().casefold()), argument.strip()
    if name not in _VIEWS:
        close = next((known for known in _NAMED if name.startswith(f"{known}-")), None)
        hint = f'Write it as in "{_NAMED[close]}".' if close else did_you_mean(name, _VIEWS)
        raise TopoError(f"there is no view {quoted(text)}. {hint}", "show")
    if name in _NAMED and not argument:
        raise TopoError(f'say which {name}, as in "{_NAMED[name]}".', "show")
    if argument and name not in (*_NAMED, *_NUMBERED):
        raise TopoError(f'the view "{name}" takes nothing after its name.', "show")
    return name, argument


def _sequence(show: object) -> Sequence[str]:
    if show is None or (isinstance(show, list | tuple) and all(isinstance(text, str) for text in show)):
        return show or ()
    raise TopoError(f'expected the name of a view, such as "forces", but found {quoted(show)}.', "show")


def _usual_view(result: Analysis) -> str:
    """With no loads every force is zero, so the picture shows what the structure is instead."""
    snapshot = result.working.snapshot
    if snapshot.is_truss and not snapshot.loads.any():
        if not len(snapshot.reaction_joints):
            return "growth" if result.rigid else "rigid-parts"
        return "mechanism" if result.counts.mechanisms else "growth"
    return "mechanism" if result.counts.mechanisms and not result.equilibrium else "forces"


def _check_options(view: object, width: object) -> None:
    if view is not None and not (
        isinstance(view, list | tuple)
        and len(view) == 2
        and all(isinstance(angle, Real) and math.isfinite(angle) for angle in view)
    ):
        raise TopoError(f"expected an azimuth and an elevation in degrees, such as 30, 20, not {quoted(view)}.", "view")
    if width is not None and not (isinstance(width, Real) and 50 <= float(width) <= 10_000):
        raise TopoError(f"expected from 50 to 10000 points, but found {quoted(width)}.", "width")


def _check_size(structure: Structure, labels: bool | None, views: int) -> None:
    snapshot = structure.snapshot
    size = max(len(snapshot.members), len(snapshot.joints))
    connections = sum(len(body.joints) + len(body.loads) for body in snapshot.bodies)
    connections += len(snapshot.contacts) + sum(len(rope.runs) for rope in snapshot.ropes)
    if size > MOST_MEMBERS:
        raise LimitError(f"a drawing holds at most {MOST_MEMBERS:,} members or joints, not {size:,}. Draw a part.")
    if connections > MOST_CONNECTIONS:
        things = "points of bodies, contacts and ropes"
        raise LimitError(f"a drawing holds at most {MOST_CONNECTIONS} {things}, not {connections:,}. Draw a part.")
    if labels and size > MOST_LABELLED:
        raise LimitError(f"labels fit at most {MOST_LABELLED:,} members, not {size:,}. Draw it without them.", "labels")
    if views > MOST_VIEWS:
        raise LimitError(f"a drawing holds at most {MOST_VIEWS} views, not {views}. Make several drawings.", "show")


def _scale_notes(subject: Subject, whole: bool) -> list[str]:
    notes = []
    if whole and subject.labels is None and not subject.labelled:
        notes.append(f"Past {LABELLED_UP_TO} members, labels are left out, and so may be some loads and reactions.")
    if subject.labelled and subject.amounts.stated is not subject.snapshot:
        free = {
            symbol.name
            for value in subject.amounts.stated.positions.flat
            for symbol in getattr(value, "free_symbols", ())
        }
        if free := free - set(subject.amounts.found):
            notes.append(
                f"Drawn for {'sample values' if len(free) > 1 else 'a sample value'} of {listed(sorted(free))}."
            )
    return notes
