"""Whether a draft would read well on paper."""

import math
from itertools import combinations

from topo.teach.practice.sketch import Bar, Point, Sketch

_LEAST_ANGLE = math.radians(18)
_LEAST_GAP = 1 / 22
"""Between a joint and another member, as a share of the drawing's size."""


def is_tidy(sketch: Sketch) -> bool:
    """Round coordinates, fair proportions, no slivers or near misses, and no crossing but those that are meant."""
    joints = sketch.joints
    width, height = (max(axis) - min(axis) for axis in zip(*joints, strict=True))
    gap = _LEAST_GAP * max(width, height)
    return (
        all((4 * value) % 1 == 0 for joint in joints for value in joint)
        and height / 2.1 <= width <= 7 * height
        and all(_least_angle(sketch, joint) >= _LEAST_ANGLE for joint in joints)
        and all(_distance(joint, bar) >= gap for joint in joints for bar in sketch.bars if joint not in bar)
        and sum(_cross(*pair) for pair in combinations(sketch.bars, 2)) == sketch.crossings
    )


def _least_angle(sketch: Sketch, joint: Point) -> float:
    angles = sorted(math.atan2(y - joint[1], x - joint[0]) for x, y in sketch.neighbours(joint))
    return min(second - first for first, second in zip(angles, [*angles[1:], angles[0] + math.tau], strict=True))


def _seen_from(bar: Bar, point: Point) -> complex:
    """The point in axes that put the bar from 0 to 1."""
    start = complex(*bar[0])
    return (complex(*point) - start) / (complex(*bar[1]) - start)


def _distance(point: Point, bar: Bar) -> float:
    place = _seen_from(bar, point)
    return abs(place - min(max(place.real, 0), 1)) * math.dist(*bar)


def _cross(first: Bar, second: Bar) -> bool:
    def straddles(bar: Bar, other: Bar) -> bool:
        return _seen_from(bar, other[0]).imag * _seen_from(bar, other[1]).imag < -1e-9

    return straddles(first, second) and straddles(second, first)
