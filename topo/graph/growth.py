"""Whether a truss is simple, with its order of growth as the evidence."""

import heapq
from dataclasses import dataclass

import numpy as np

from topo.graph.alignment import directions_between, independent
from topo.graph.incidence import Incidence
from topo.graph.spreading import Anchors, Spreading
from topo.graph.wording import counted, listed
from topo.model.collector import collector_paused
from topo.model.snapshot import Snapshot

_SIMPLEX = {2: "triangle", 3: "tetrahedron"}


@dataclass(frozen=True, slots=True)
class GrowthStep:
    """A new `joint`, held by one new member from each of its `anchors`."""

    joint: str
    anchors: tuple[str, ...]


@dataclass(frozen=True)
class Growth:
    """Where the truss is not simple, `start` and `steps` are its largest growth, and `reason` says what is wrong."""

    simple: bool
    start: tuple[str, ...] = ()
    steps: tuple[GrowthStep, ...] = ()
    reason: str = ""
    unreached: tuple[str, ...] = ()


@collector_paused()
def grow(snapshot: Snapshot) -> Growth:
    """Grow the truss from a triangle (tetrahedron), two (three) members to each new joint. Near linear in time."""
    if snapshot.bodies:
        return Growth(False, reason="It has rigid bodies, and a simple truss is made of two-force members alone.")
    dimension, joint_count = snapshot.dimension, int(snapshot.pins.sum())
    incidence = Incidence(len(snapshot.joints), snapshot.ends)
    if joint_count > dimension and len(snapshot.ends) == _members_needed(joint_count, dimension):
        anchors = _peel(incidence, dimension, joint_count)
        if anchors and _holds_every_joint(snapshot, anchors):
            return Growth(True, *_named(snapshot, anchors))
    spreading = Spreading(snapshot, incidence)
    largest: Anchors = {}
    for anchors in spreading.growths():
        largest = max(largest, anchors, key=len)
        if len(largest) == joint_count:
            break
    start, steps = _named(snapshot, largest)
    unreached = tuple(
        snapshot.joints[joint] for joint in np.flatnonzero(snapshot.pins).tolist() if joint not in largest
    )
    if len(largest) == joint_count and len(snapshot.ends) == _members_needed(joint_count, dimension):
        return Growth(True, start, steps)  # at the edge of round-off, one order of growth may pass where another fails
    sentences = (
        _count_sentence(joint_count, len(snapshot.ends), dimension),
        _reach_sentence(snapshot, largest, start, unreached, spreading.exhaustive),
        _alignment_sentence(snapshot, incidence, largest),
    )
    return Growth(False, start, steps, " ".join(filter(None, sentences)), unreached)


def _members_needed(joint_count: int, dimension: int) -> int:
    return dimension * joint_count - dimension * (dimension + 1) // 2


def _peel(incidence: Incidence, dimension: int, joint_count: int) -> Anchors:
    """Take away joints with just `dimension` members, and give them back in reverse; nothing if that sticks.

    Any such joint leaves a simple truss simple. Taking the last named first makes the growth start near the first.
    """
    degrees = incidence.degrees.tolist()
    ready = (-np.flatnonzero(incidence.degrees == dimension)[::-1]).tolist()
    peeled: list[tuple[int, tuple[int, ...]]] = []
    while len(peeled) < joint_count - dimension:
        if not ready:
            return {}
        joint = -heapq.heappop(ready)
        if degrees[joint] != dimension:
            return {}
        degrees[joint] = 0
        held_by = [other for other in incidence.neighbours(joint) if degrees[other]]
        for other in held_by:
            degrees[other] -= 1
            if degrees[other] == dimension:
                heapq.heappush(ready, -other)
        peeled.append((joint, tuple(held_by)))
    return dict([*((joint, ()) for joint in peeled[-1][1]), *reversed(peeled)])


def _holds_every_joint(snapshot: Snapshot, anchors: Anchors) -> bool:
    dimension = snapshot.dimension
    joints = np.array(list(anchors)[dimension:])
    held_by = np.array(list(anchors.values())[dimension:])
    return bool(independent([list(directions_between(snapshot, joints, column).T) for column in held_by.T]).all())


def _named(snapshot: Snapshot, anchors: Anchors) -> tuple[tuple[str, ...], tuple[GrowthStep, ...]]:
    name = list(snapshot.joints).__getitem__
    order, size = list(anchors), snapshot.dimension + 1
    steps = [GrowthStep(name(joint), tuple(map(name, sorted(anchors[joint])))) for joint in order[size:]]
    return tuple(map(name, sorted(order[:size]))), tuple(steps)


def _count_sentence(joint_count: int, member_count: int, dimension: int) -> str:
    if joint_count <= dimension:
        return f"It has only {counted(joint_count, 'joint')}."
    needed = _members_needed(joint_count, dimension)
    if member_count == needed:
        return ""
    fault = f"{counted(abs(member_count - needed), 'member')} {'too many' if member_count > needed else 'too few'}"
    return f"It has {fault}: a simple truss of {joint_count:,} joints has {needed:,}, not {member_count:,}."


def _reach_sentence(
    snapshot: Snapshot, anchors: Anchors, start: tuple[str, ...], unreached: tuple[str, ...], exhaustive: bool
) -> str:
    simplex = _SIMPLEX[snapshot.dimension]
    if not anchors:
        return f"{'There is no' if exhaustive else 'A limited search found no'} {simplex} of members to grow from."
    origin = f"{simplex} {'-'.join(start)}"
    if not unreached:
        return f"Growth from {origin} reaches every joint and leaves {listed(_left_over(snapshot, anchors))} over."
    if len(anchors) == len(start) and exhaustive:
        return f"No {simplex} grows by even one joint: {origin} cannot reach {listed(unreached, word='or')}."
    return (
        f"The largest growth{'' if exhaustive else ' found'}, from {origin}, stops at {len(anchors):,} of the "
        f"{len(anchors) + len(unreached):,} joints and cannot reach {listed(unreached, word='or')}."
    )


def _left_over(snapshot: Snapshot, anchors: Anchors) -> list[str]:
    return [
        name
        for name, first, second in zip(snapshot.members, *snapshot.ends.T.tolist(), strict=True)
        if first not in anchors[second] and second not in anchors[first] and (anchors[first] or anchors[second])
    ]


def _alignment_sentence(snapshot: Snapshot, incidence: Incidence, anchors: Anchors) -> str:
    """Name a joint that has enough members to the growth, and yet is not held by them."""
    reached = np.zeros(len(snapshot.joints), dtype=bool)
    reached[list(anchors)] = True
    inside = reached[snapshot.ends]
    ties = np.bincount(snapshot.ends[inside[:, ::-1] & ~inside], minlength=1)
    joint = int(ties.argmax())
    if ties[joint] < snapshot.dimension:
        return ""
    members = [snapshot.members[member] for member in incidence.members(joint) if inside[member].any()]
    flat = "line" if snapshot.dimension == 2 else "plane"
    return f"{listed(members)} are in one {flat}, so they do not hold {snapshot.joints[joint]}."
