"""A likely shape for a body, of which the model gives only a few points."""

import re
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from topo.model.arrays import Floats, moment, norms
from topo.model.snapshot import Side, Snapshot

_ROUND_THINGS = re.compile("pulley|sheave|wheel|gear|pinion|drum|dis[ck]", re.IGNORECASE)
_CLOSE = 2e-3
_MOST_SEARCHED = 24


@dataclass(frozen=True, eq=False)
class Outline:
    """`bars` has the two ends of each straight piece. A wheel has none, and a `radius` about the first point."""

    joints: tuple[int, ...]
    points: Floats
    bars: Floats
    radius: float = 0.0


def outline_of(snapshot: Snapshot, index: int) -> Outline:
    body = snapshot.bodies[index]
    touched = [contact.at for contact in snapshot.contacts if Side("body", index) in contact.sides]
    joints = tuple(dict.fromkeys([*body.joints, *touched, *(joint for load in body.loads for joint in load.joints)]))
    points = snapshot.positions[list(joints)]
    if snapshot.dimension == 2 and (_ROUND_THINGS.search(body.name) or (len(body.joints) == 1 and len(joints) > 2)):
        for hub in range(min(len(body.joints), _MOST_SEARCHED)):
            radii = np.delete(norms(points - points[hub]), hub)
            if len(radii) and radii.min() > (1 - _CLOSE) * radii.max():
                return Outline(joints, np.roll(points, -hub, axis=0), np.zeros((0, 2, 2)), float(radii.max()))
    return Outline(joints, points, np.array(_bars(points)).reshape(-1, 2, snapshot.dimension))


def _bars(points: Floats) -> list[tuple[Floats, Floats]]:
    """A tree through the points: the longest straight run, if there is one, and then the shortest branches."""
    size = float(norms(points - points[0]).max())
    if size == 0:
        return []
    run = _longest_run(points, size)
    bars = [run or (points[0], points[0])]
    left = points
    while True:
        starts, ends = np.array(bars).transpose(1, 0, 2)
        shares = np.einsum("pbi,bi->pb", left[:, None] - starts, ends - starts)
        shares = np.clip(shares / np.maximum(norms(ends - starts) ** 2, (1e-9 * size) ** 2), 0, 1)
        feet = starts + shares[..., None] * (ends - starts)
        gaps = norms(left[:, None] - feet)
        apart = gaps.min(axis=1) > _CLOSE * size
        if not apart.any():
            return bars if run else bars[1:]
        if not run:
            feet = np.broadcast_to(ends, feet.shape)
            gaps = norms(left[:, None] - feet)
        left, feet, gaps = left[apart], feet[apart], gaps[apart]
        point, bar = np.unravel_index(gaps.argmin(), gaps.shape)
        bars.append((feet[point, bar], left[point]))


def _longest_run(points: Floats, size: float) -> tuple[Floats, Floats] | None:
    """The ends of the longest line through three points or more."""
    if len(points) > _MOST_SEARCHED:
        points = points[np.linspace(0, len(points) - 1, _MOST_SEARCHED).astype(int)]
    for first, last in sorted(combinations(points, 2), key=lambda pair: -float(norms(pair[1] - pair[0]))):
        length = float(norms(last - first))
        in_line = norms(moment(points - first, last - first)) < _CLOSE * size * length
        between = (norms(points - first) < (1 - _CLOSE) * length) & (norms(points - last) < (1 - _CLOSE) * length)
        if (in_line & between).any():
            return first, last
    return None
