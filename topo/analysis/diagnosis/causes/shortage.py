"""Where members are missing: separate pieces, parts that share only a hinge, and open panels."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from topo.analysis.diagnosis.causes.joints import MOST_OF_A_KIND
from topo.analysis.diagnosis.causes.ties import GROUND, Parts
from topo.analysis.diagnosis.phrases import sentence
from topo.analysis.diagnosis.sets import components
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Cause
from topo.graph.incidence import Incidence
from topo.graph.wording import counted, listed
from topo.model.arrays import Indices, norms

_MOST_PANELS = 200
_MOST_NEIGHBOURS = 24


def shortage_causes(study: Study, parts: Parts, short: int, told: Sequence[Cause]) -> list[Cause]:
    """`short` members are missing however the joints are placed. `told` are the causes found so far."""
    blamed = {member for cause in told for member in cause.members}
    causes = [*_pieces(study), *_open_panels(study, blamed), *islice(_hinges(parts), MOST_OF_A_KIND)]
    if causes or any(cause.code in ("loose-joint", "joints-in-line", "joints-in-plane") for cause in told):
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


def _hinges(parts: Parts) -> Iterator[Cause]:
    """Two parts of the structure that share a joint, or in space two, and nothing else."""
    study, phrases = parts.study, parts.study.phrases
    still = np.flatnonzero(~study.moving & study.snapshot.pins)
    for (first, second), ties in parts.ties.items():
        if not ties.hinges or ties.members or ties.reactions or ties.contacts:
            continue
        if first == GROUND and len(still) <= len(ties.hinges):
            continue
        if not _is_cut(study, ties.hinges, parts.joints(second), still if first == GROUND else parts.joints(first)):
            continue
        other = "the rest" if first == GROUND else parts.name(first)
        hinges = phrases.joints(ties.hinges)
        about = "it" if len(hinges) == 1 else "the line through them"
        message = sentence(
            f"{parts.name(second)} is joined to {other} only at {listed(hinges)}, and no support stops it from "
            f"turning about {about}"
        )
        yield Cause("hinge", message, hinges)


def _is_cut(study: Study, hinges: list[int], part: Indices, other: Indices) -> bool:
    """Whether the two fall apart without the hinges. In a ring of parts, no one hinge is to blame."""
    snapshot = study.snapshot
    count = len(snapshot.joints)
    on_bodies = [(count + index, joint) for index, body in enumerate(snapshot.bodies) for joint in body.joints]
    links = np.vstack([snapshot.ends, *on_bodies])
    labels = components(count + len(snapshot.bodies), links[~np.isin(links, hinges).any(axis=1)])[1]
    return not np.isin(labels[np.setdiff1d(part, hinges)], labels[np.setdiff1d(other, hinges)]).any()


def _open_panels(study: Study, blamed: set[str]) -> Iterator[Cause]:
    snapshot, phrases = study.snapshot, study.phrases
    panels = list(islice(_shearing_rings(study, blamed), _MOST_PANELS))
    if not panels:
        return
    names = ["-".join(snapshot.joints[joint] for joint in joints) for joints, _ in panels]
    if len(panels) == 1:
        message = f"Panel {names[0]} has no diagonal, and nothing else keeps its shape."
    else:
        some = listed(names, most=4) if len(panels) < _MOST_PANELS else f"{', '.join(names[:4])} and many more"
        message = f"Panels {some} have no diagonal, and nothing else keeps their shape."
    joints = phrases.joints(joint for joints, _ in panels for joint in joints)
    yield Cause("open-panel", message, joints, phrases.members(member for _, members in panels for member in members))


def _shearing_rings(study: Study, blamed: set[str]) -> Iterator[tuple[list[int], list[int]]]:
    """The joints, in order, and the members of each ring of four that changes shape, with no diagonal."""
    snapshot, groups = study.snapshot, study.groups
    incidence = Incidence(len(snapshot.joints), snapshot.ends)
    in_groups = np.ones(len(groups)) @ groups.joints

    def around(joint: int) -> dict[int, int]:
        pairs = zip(incidence.neighbours(joint), incidence.members(joint), strict=True)
        return {other: member for other, member in islice(pairs, _MOST_NEIGHBOURS) if in_groups[other] > 1}

    for corner in np.flatnonzero(in_groups > 1).tolist():
        sides = around(corner)
        ways: dict[int, list[tuple[int, int, int]]] = {}
        for side, first in sides.items():
            for opposite, second in around(side).items():
                if opposite > corner and side > corner and opposite not in sides:
                    ways.setdefault(opposite, []).append((side, first, second))
        for opposite, routes in ways.items():
            if len(routes) != 2:
                continue
            (left, *near), (right, *far) = sorted(routes)
            ring = [corner, left, opposite, right]
            if right in around(left) or not _shears(study, ring):
                continue
            if blamed.isdisjoint(snapshot.members[member] for member in (*near, *far)):
                yield ring, [*near, *far]


def _shears(study: Study, ring: list[int]) -> bool:
    """Whether both diagonals change length, as they do not where a ring only folds or a corner is straight."""
    spans = study.snapshot.positions[ring[:2]] - study.snapshot.positions[ring[2:]]
    stretches = np.einsum("pd,psd->ps", spans, study.velocities[ring[:2]] - study.velocities[ring[2:]])
    return bool((norms(stretches) > study.precision.negligible * norms(spans)).all())
