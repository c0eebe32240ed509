"""The free body of the whole, a joint, a section or a body, with the forces that the analysis found."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from topo.analysis.diagnosis.sets import components
from topo.graph.wording import listed
from topo.model.arrays import Indices
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted
from topo.model.snapshot import Snapshot
from topo.report.drawing.boundary import isolate
from topo.report.drawing.free_body import free_body_panels
from topo.report.drawing.ink.page import Page
from topo.report.drawing.subject import Subject
from topo.report.drawing.views.remarks import NO_FORCES, cautions

if TYPE_CHECKING:
    from topo.teach.solution.steps import Step

_MOST_BODIES = 24
_APART_WIDTH = 320.0


def whole_view(subject: Subject) -> Page:
    snapshot = subject.snapshot
    return _page(subject, np.flatnonzero(snapshot.pins).tolist(), range(len(snapshot.bodies)), "The whole structure")


def joint_view(subject: Subject, name: str) -> Page:
    joint = subject.structure.finder.joint(name, "show")
    name = subject.snapshot.joints[joint]
    if not subject.snapshot.pins[joint]:
        raise TopoError(f"{quoted(name)} only marks a point, and has no pin. Draw a body that it lies on.", "show")
    return _page(subject, [joint], [], f"Joint {name}")


def body_view(subject: Subject, name: str) -> Page:
    if name not in subject.body_index:
        raise TopoError(f"there is no body {quoted(name)}. {did_you_mean(name, subject.body_index)}", "show")
    return _page(subject, [], [subject.body_index[name]], f"Body {name}")


def bodies_view(subject: Subject) -> Page:
    """Every body by itself, all to one scale."""
    bodies = subject.snapshot.bodies
    if not bodies:
        raise TopoError('the model has no [bodies]. For a truss, show "joint=NAME" or "section=A-B,B-C".', "show")
    if len(bodies) > _MOST_BODIES:
        raise LimitError(f'at most {_MOST_BODIES} bodies are drawn at once. Show one, as in "body=ABC".', "show")
    subject = replace(subject, width=subject.width or _APART_WIDTH)
    return sum(
        (_page(subject, [], [index], f"Body {body.name}", alone=False) for index, body in enumerate(bodies)), Page()
    )


def section_view(subject: Subject, names: str) -> Page:
    """The side with the fewer loads and reactions. Members that make no cut get the one that the working takes."""
    snapshot = subject.snapshot
    cut = list(dict.fromkeys(subject.structure.finder.member(name.strip(), "show") for name in names.split(",")))
    members = [snapshot.members[member] for member in cut]
    joint_pieces, body_pieces = np.split(_pieces(snapshot, cut), [len(snapshot.joints)])
    ends = joint_pieces[snapshot.ends[cut]]
    sides = [piece for piece in np.unique(ends) if ((ends == piece).sum(axis=1) == 1).all()]
    if not sides:
        return _worked_section(subject, members)
    outer = np.bincount(snapshot.reaction_joints, minlength=len(snapshot.joints)) + snapshot.loads.any(axis=1)
    side = min(sides, key=lambda piece: (outer[joint_pieces == piece].sum(), (joint_pieces == piece).sum()))
    joints, bodies = (np.flatnonzero(pieces == side).tolist() for pieces in (joint_pieces, body_pieces))
    return _page(subject, joints, bodies, f"Section through {listed(members)}")


def _worked_section(subject: Subject, members: Sequence[str]) -> Page:
    from topo.teach.solution import explain

    steps: Sequence[Step] = ()
    with suppress(LimitError):
        steps = explain(subject.result, members).steps
    for part in (part for step in reversed(steps) if step.results for part in step.free_bodies):
        if set(members) <= set(part.cut):
            joints = [subject.snapshot.joint_index[name] for name in part.joints]
            bodies = [subject.body_index[name] for name in part.bodies]
            return _page(subject, joints, bodies, f"Section through {listed(part.cut)}")
    fix = "Name every member that the section crosses, and no other."
    raise TopoError(f"a cut through {listed(members)} does not part the structure in two. {fix}", "show")


def _pieces(snapshot: Snapshot, cut: Sequence[int]) -> Indices:
    """Which piece each joint, and then each body, falls into when these members are cut."""
    count = len(snapshot.joints)
    ties = [(joint, count + index) for index, body in enumerate(snapshot.bodies) for joint in body.joints]
    for contact in snapshot.contacts:
        first, second = (side.index + count * (side.kind == "body") for side in contact.sides)
        ties += [(first, second)] if all(side.kind != "ground" for side in contact.sides) else []
    links = np.concatenate([np.delete(snapshot.ends, cut, axis=0), np.array(ties, dtype=np.intp).reshape(-1, 2)])
    return components(count + len(snapshot.bodies), links)[1]


def _page(subject: Subject, joints: Sequence[int], bodies: Sequence[int], caption: str, alone: bool = True) -> Page:
    panels = free_body_panels(subject, isolate(subject, joints, bodies), caption, alone)
    return Page(panels, notes=[*([] if subject.result.equilibrium else [NO_FORCES]), *cautions(subject)])
