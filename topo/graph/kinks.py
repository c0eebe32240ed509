"""Members that would carry nothing but for a kink of the size that rounding a coordinate makes."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

from topo.graph.alignment import basis_of, independent
from topo.graph.joint_forces import Inspection, JointForces
from topo.graph.joint_rule import other_forces, zeros_at
from topo.model.errors import Notice
from topo.model.snapshot import Snapshot

LARGEST_KINK = 0.01
"""In radians: a joint off the line by 0.5% of the length of its two members."""

_CLEAR_ANGLE = 10 * LARGEST_KINK
_MOST_NOTICES = 10
_MOST_TRIED = 64  # each try looks at every member of the joint, which is quadratic at a hub

Vector = Sequence[float]


def kinked_members(snapshot: Snapshot, absent: Iterable[int] = ()) -> list[Notice]:
    """A "near-zero-force" notice for each such member, up to ten. Members known to carry nothing may be `absent`."""
    inspection = Inspection(snapshot, absent)
    if not inspection.has_suspects(LARGEST_KINK):
        return []
    for _ in inspection.strike_out(partial(zeros_at, snapshot)):
        pass
    findings = inspection.strike_out(partial(_near_zeros_at, inspection), LARGEST_KINK)
    return list(islice(filter(None, findings), _MOST_NOTICES))


def _near_zeros_at(inspection: Inspection, forces: JointForces) -> Iterator[tuple[int, Notice | None]]:
    """No notice goes with a member that only follows from an earlier one, since its own joint has no kink."""
    dimension = inspection.snapshot.dimension
    for member, along in islice(forces.members.items(), _MOST_TRIED):
        others = forces.apart_from(member)
        if independent([*basis_of(others), along]):
            yield member, None
            continue
        axes, kink = _fit([other[:dimension] for other in others])
        across = _across(along[:dimension], axes)
        if math.hypot(*across) >= _CLEAR_ANGLE and not _is_curve(inspection, forces, member, axes, across):
            yield member, _notice(inspection.snapshot, forces, member, len(axes), kink)


def _fit(units: list[Vector]) -> tuple[list[Vector], float]:
    """Square axes of the least line, plane or space that the vectors are nearly in, and the most that one is off it."""
    axes: list[Vector] = []
    while True:
        farthest = max((_across(unit, axes) for unit in units), key=lambda vector: math.hypot(*vector))
        distance = math.hypot(*farthest)
        if distance <= LARGEST_KINK:
            return axes, distance
        axes.append([component / distance for component in farthest])


def _across(vector: Vector, axes: list[Vector]) -> Vector:
    for axis in axes:
        share = _dot(vector, axis)
        vector = [component - share * part for component, part in zip(vector, axis, strict=True)]
    return vector


def _dot(first: Vector, second: Vector) -> float:
    return sum(a * b for a, b in zip(first, second, strict=True))


def _is_curve(inspection: Inspection, forces: JointForces, member: int, axes: list[Vector], across: Vector) -> bool:
    """Whether the next joint bends the same way, as on an arch or a camber. Rounding makes a zigzag instead."""
    bend = _bend(inspection, forces.joint, axes, across)
    chord = [other for other in forces.members if other != member]
    neighbours = set(inspection.snapshot.ends[chord].ravel().tolist()) - {forces.joint}
    return bend != 0 and any(1 / 4 < _bend(inspection, joint, axes, across) / bend < 4 for joint in neighbours)


def _bend(inspection: Inspection, joint: int, axes: list[Vector], across: Vector) -> float:
    """How far the members that leave a joint close to these axes lean to one side, together; 0 at a chord's end."""
    snapshot = inspection.snapshot
    leans = []
    for member in inspection.incidence.members(joint):
        lean = _across(snapshot.directions[member].tolist(), axes)
        if math.hypot(*lean) < _CLEAR_ANGLE / 2:
            leans.append(_dot(lean, across) * (1 if snapshot.ends[member, 0] == joint else -1))
    return sum(leans) if len(leans) > len(axes) else 0.0


def _notice(snapshot: Snapshot, forces: JointForces, member: int, rank: int, kink: float) -> Notice:
    joint = snapshot.joints[forces.joint]
    message = (
        f"{snapshot.members[member]} would be a zero-force member if {other_forces(snapshot, forces, member)} were in "
        f"one {'line' if rank == 1 else 'plane'} at {joint}, and they miss it by only {math.degrees(kink):.2g}°. "
        'If that comes from rounding, type the exact values, such as "5/3" or "sqrt(3)/2".'
    )
    return Notice("near-zero-force", message, (joint,))
