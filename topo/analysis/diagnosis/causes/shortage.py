"""Where members are missing: separate pieces, parts that share only a hinge, and open panels."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from topo.analysis.diagnosis.causes.joints import MOST_OF_A_KIND
from topo.analysis.diagnosis.causes.linkages import four_bar_linkages, underheld_parts
from topo.analysis.diagnosis.causes.ties import GROUND, Parts
from topo.analysis.diagnosis.panels import open_panels
from topo.analysis.diagnosis.phrases import sentence
from topo.analysis.diagnosis.sets import components
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Cause
from topo.graph.wording import counted, listed
from topo.model.arrays import Flags, Indices

_MOST_PANELS = 200
_MOST_HINGES = 60


def shortage_causes(study: Study, parts: Parts, short: int, told: Sequence[Cause], unheld: Flags) -> list[Cause]:
    """`short` members are missing however the joints are placed. `told` are the causes found so far, and
    `unheld` the joints that they blame.
    """
    blamed = {member for cause in told for member in cause.members}
    pieces, panels = list(_pieces(study)), list(_open_panels(study, blamed))
    hinges = list(islice(_hinges(parts, unheld), MOST_OF_A_KIND))
    if pieces or panels or unheld.any():
        return [*pieces, *panels, *hinges]
    lone = Parts(study, lone=True)
    linkages = list(islice(four_bar_linkages(lone), MOST_OF_A_KIND))
    in_linkages = {joint for cause in linkages for joint in cause.joints}
    if causes := [*linkages, *(hinge for hinge in hinges if in_linkages.isdisjoint(hinge.joints))]:
        return causes
    if causes := list(islice(underheld_parts(parts), MOST_OF_A_KIND)) or list(islice(_hinges(lone, unheld), 1)):
        return causes
    joints = np.flatnonzero(study.moving).tolist()
    names = study.phrases.joints(joints)
    what = study.phrases.list_joints(joints) if joints and not len(study.whole_body) else "its parts"
    things = "member" if study.snapshot.is_truss else "connection"
    message = (
        f"It is {counted(short, things)} short of holding {what}, and no placing of the joints would make up for that."
    )
    return [Cause("too-few-members", message, names)]


def _pieces(study: Study) -> Iterator[Cause]:
    """Pieces that nothing joins to one another, where one of them is free."""
    snapshot, matrix = study.snapshot, study.system.matrix
    owners = study.row_owners[matrix.indices]
    firsts = owners[matrix.indptr[:-1].repeat(np.diff(matrix.indptr))]
    labels = components(len(snapshot.joints) + len(snapshot.bodies), np.column_stack([firsts, owners]))[1]
    held = labels[study.row_owners[matrix[:, np.flatnonzero(study.ground)].indices]]
    labels = labels[: len(snapshot.joints)]
    sizes = np.bincount(labels[snapshot.pins], minlength=len(labels))
    adrift = np.setdiff1d(np.flatnonzero(sizes > 1), held if len(held) else [sizes.argmax()])
    for label in adrift[:MOST_OF_A_KIND].tolist():
        joints = np.flatnonzero(labels == label)
        message = sentence(f"{study.phrases.part(joints)} is joined neither to the rest nor to a support")
        yield Cause("separate-piece", message, study.phrases.joints(joints.tolist()))


def _hinges(parts: Parts, unheld: Flags) -> Iterator[Cause]:
    """Two parts of the structure that share a joint, or in space two, and nothing else."""
    study, phrases = parts.study, parts.study.phrases
    still = np.flatnonzero(~study.moving & study.snapshot.pins)
    pairs = [(pair, ties) for pair, ties in parts.ties.items() if not (ties.members or ties.reactions or ties.contacts)]
    told = set()
    for (first, second), ties in pairs[:_MOST_HINGES]:
        sides = [still if part == GROUND else parts.joints(part) for part in (first, second)]
        near, far = (np.setdiff1d(joints, ties.hinges) for joints in sides)
        is_flap = any(len(joints) and unheld[joints].all() for joints in (near, far))
        if (
            is_flap
            or (first == GROUND and (not len(near) or not study.groups.solid[second]))
            or tuple(ties.hinges) in told
        ):
            continue
        if max(len(joints) for joints in (near, far)) < 2 and not study.snapshot.bodies:  # any two links of a chain
            continue
        if not _is_cut(study, ties.hinges, near, far):
            continue
        told.add(tuple(ties.hinges))
        other = "the rest" if first == GROUND else parts.name(first)
        hinges = phrases.joints(ties.hinges)
        about = "that hinge" if len(hinges) == 1 else "the line through them"
        message = sentence(
            f"{parts.name(second)} is joined to {other} only at {listed(hinges)}, and no support stops the two from "
            f"folding about {about}"
        )
        yield Cause("hinge", message, hinges)


def _is_cut(study: Study, hinges: list[int], part: Indices, other: Indices) -> bool:
    """Whether the two fall apart without the hinges. In a ring of parts, no one hinge is to blame."""
    snapshot = study.snapshot
    count = len(snapshot.joints)
    on_bodies = [(count + index, joint) for index, body in enumerate(snapshot.bodies) for joint in body.joints]
    touching = [
        [side.index + count * (side.kind == "body") for side in c.sides if side.kind != "ground"]
        for c in snapshot.contacts
    ]
    roped = [[joint for joint in run.joints if joint is not None] for rope in snapshot.ropes for run in rope.runs]
    links = np.vstack([snapshot.ends, *on_bodies, *(pair for pair in (*touching, *roped) if len(pair) == 2)])
    labels = components(count + len(snapshot.bodies), links[~np.isin(links, hinges).any(axis=1)])[1]
    return not np.isin(labels[part], labels[other]).any()


def _open_panels(study: Study, blamed: set[str]) -> Iterator[Cause]:
    snapshot, phrases = study.snapshot, study.phrases
    unblamed = (panel for panel in open_panels(study) if blamed.isdisjoint(phrases.members(panel.members)))
    panels = list(islice(unblamed, _MOST_PANELS))
    if not panels:
        return
    names = ["-".join(snapshot.joints[joint] for joint in panel.joints) for panel in panels]
    if len(panels) == 1:
        message = f"Panel {names[0]} has no diagonal, and nothing else keeps its shape."
    else:
        some = listed(names, most=4) if len(panels) < _MOST_PANELS else f"{', '.join(names[:4])} and many more"
        message = f"Panels {some} have no diagonal, and nothing else keeps their shape."
    joints = phrases.joints(joint for panel in panels for joint in panel.joints)
    yield Cause("open-panel", message, joints, phrases.members(member for panel in panels for member in panel.members))
