"""Layouts that are legal, but more likely a slip than meant."""

import numpy as np

from topo.graph.proximity import Proximity
from topo.graph.wording import listed
from topo.model.arrays import Floats, Indices, moment, norms
from topo.model.errors import Notice
from topo.model.snapshot import ROUND_OFF_MARGIN, Snapshot

TOUCHING = 2e-3
"""A gap counts as none below this share of the shortest member there, since people round their coordinates."""

_MOST_NOTICES = 5


def layout_notices(snapshot: Snapshot) -> list[Notice]:
    """Stray joints, coincident joints, joints on members that do not end there, and a flat model in space."""
    pins = np.flatnonzero(snapshot.pins)
    if not len(pins):
        return []
    nearby, gaps = Proximity(snapshot.positions[pins]), _least_gaps(snapshot)
    return [
        *_stray_joints(snapshot),
        *_coincident_joints(snapshot, pins, nearby, gaps),
        *_joints_on_members(snapshot, pins, nearby, gaps),
        *_flat_model(snapshot),
    ]


def _least_gaps(snapshot: Snapshot) -> Floats:
    """How close something must come to each joint to touch it."""
    shortest = np.full(len(snapshot.joints), np.inf)
    np.minimum.at(shortest, snapshot.ends.ravel(), snapshot.lengths.repeat(2))
    shortest[np.isinf(shortest)] = snapshot.lengths.min() if len(snapshot.ends) else 0.0
    gaps: Floats = np.maximum(TOUCHING * shortest, ROUND_OFF_MARGIN * norms(snapshot.noise))
    return gaps


def _stray_joints(snapshot: Snapshot) -> list[Notice]:
    stray = snapshot.pins & ~snapshot.connected_otherwise
    stray[snapshot.ends.ravel()] = False
    names = tuple(snapshot.joints[joint] for joint in np.flatnonzero(stray).tolist())
    if not names:
        return []
    subject, it = (f"Joint {names[0]} is", "it") if len(names) == 1 else (f"Joints {listed(names)} are", "them")
    message = f"{subject} on no member, and still counted. Connect {it}, or remove {it} from [joints]."
    return [Notice("stray-joint", message, names)]


def _coincident_joints(snapshot: Snapshot, pins: Indices, nearby: Proximity, gaps: Floats) -> list[Notice]:
    first, second = (pins[side] for side in nearby.near_points())
    apart = norms(snapshot.positions.take(first, axis=0) - snapshot.positions.take(second, axis=0))
    touching = apart <= np.minimum(gaps[first], gaps[second])
    pairs = zip(first[touching].tolist(), second[touching].tolist(), strict=True)
    slips = sorted(pair for pair in pairs if not _in_contact(snapshot, *pair))
    notices = []
    for pair in slips[:_MOST_NOTICES]:
        names = tuple(snapshot.joints[joint] for joint in pair)
        message = f"Joints {listed(names)} are at the same place, but are separate pins. If they are one, use one name."
        notices.append(Notice("coincident-joints", message, names))
    return _with_rest(notices, len(slips))


def _in_contact(snapshot: Snapshot, first: int, second: int) -> bool:
    """Whether a contact joins these joints or their bodies, which is a reason to have two joints at one place."""
    for contact in snapshot.contacts:
        one, other = (
            snapshot.bodies[side.index].joints if side.kind == "body" else (side.index,) for side in contact.sides
        )
        if (first in one and second in other) or (second in one and first in other):
            return True
    return False


def _joints_on_members(snapshot: Snapshot, pins: Indices, nearby: Proximity, gaps: Floats) -> list[Notice]:
    starts, reach = snapshot.positions.take(snapshot.ends[:, 0], axis=0), TOUCHING * snapshot.lengths
    found: set[tuple[int, int]] = set()
    for members, points in nearby.near_segments(starts, snapshot.spans, reach):
        joints = pins[points]
        arms = snapshot.positions.take(joints, axis=0) - starts.take(members, axis=0)
        units, gap = snapshot.directions.take(members, axis=0), np.minimum(gaps[joints], reach[members])
        along = np.einsum("ij,ij->i", arms, units)
        on = (along > gap) & (along < snapshot.lengths[members] - gap) & (norms(moment(arms, units)) <= gap)
        on &= (snapshot.ends.take(members, axis=0) != joints[:, None]).all(axis=1)
        found.update(zip(joints[on].tolist(), members[on].tolist(), strict=True))
    notices = []
    for joint, member in sorted(found)[:_MOST_NOTICES]:
        name = snapshot.joints[joint]
        first, second = (snapshot.joints[end] for end in snapshot.ends[member])
        message = (
            f"Joint {name} lies on member {snapshot.members[member]}, which passes it without being pinned to it. "
            f'If they are joined, write "{first}-{name}-{second}" in its place.'
        )
        notices.append(Notice("joint-on-member", message, (name, first, second)))
    return _with_rest(notices, len(found))


def _with_rest(notices: list[Notice], total: int) -> list[Notice]:
    if total == len(notices):
        return notices
    last = notices[-1]
    return [*notices[:-1], Notice(last.code, f"{last.message} The same holds in {total:,} places in all.", last.joints)]


def _flat_model(snapshot: Snapshot) -> list[Notice]:
    """A body may be flat and yet carry loads across its plane, so a model with bodies is not remarked on."""
    if snapshot.dimension == 2 or snapshot.bodies or len(snapshot.joints) < 3 or not len(snapshot.ends):
        return []
    arms = snapshot.positions - snapshot.positions[0]
    first = arms[norms(arms).argmax()]
    normals = moment(arms, first)
    normal = normals[norms(normals).argmax()]
    doubt = ROUND_OFF_MARGIN * float(norms(snapshot.noise).max())
    gap = max(TOUCHING * float(snapshot.lengths.min()), 4 * doubt)
    in_line = norms(normal) <= gap * norms(first)
    if not in_line and np.abs(arms @ normal).max() > gap * norms(normal):
        return []
    message = (
        "Every joint lies in one plane, but the model is in space, where the members cannot hold a joint across that "
        "plane. For a plane truss, give each joint two coordinates."
    )
    return [Notice("flat-model", message)]
