"""Where a label would like to be, and the best of those places that is clear."""

from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from topo.model.arrays import Floats
from topo.report.drawing.ink.lettering import Words
from topo.report.drawing.ink.obstacles import Obstacles, boxes, boxes_along
from topo.report.drawing.ink.shapes import Points, Text, dot, unit

_COMPASS = np.exp(2j * np.pi * np.arange(24) / 24)
_CLEARANCE = 1.6 + 1.1j
_FAINT_COST = 25.0
_SHARES = np.array([0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22, 0.78])


@dataclass(frozen=True, eq=False)
class Wish:
    """Places for a label, each with its cost. If none is clear, it goes farther off with a leader to an anchor."""

    words: Words
    anchors: Points
    centres: Points
    headings: Points
    costs: Floats

    def or_else(self, other: "Wish", dearer: float) -> "Wish":
        centres, headings = np.append(self.centres, other.centres), np.append(self.headings, other.headings)
        return Wish(self.words, self.anchors, centres, headings, np.append(self.costs, other.costs + dearer))


def near(point: complex, words: Words, towards: complex, gap: float = 5.5) -> Wish:
    """Level text round a point, as nearly as may be in the direction `towards`."""
    gaps = gap + np.array([[0.0], [3.5], [8.0], [13.0]])
    centres = point + _COMPASS * gaps + _reach(words.half, _COMPASS)
    costs = np.abs(np.angle(_COMPASS / unit(towards, 1j))) + (gaps - gap) / 3
    return Wish(words, np.array([point]), centres.ravel(), np.ones(centres.size, dtype=complex), costs.ravel())


def along(start: complex, end: complex, words: Words, towards: complex, gap: float = 4.5) -> Wish:
    """Text beside a line and parallel to it, on the side `towards` if that is clear; or else level beside it."""
    heading = unit(end - start)
    heading *= -1 if heading.real < -1e-6 or (heading.real < 1e-6 and heading.imag < 0) else 1
    side = 1j * heading * (-1 if dot(1j * heading, unit(towards)) < -1e-6 else 1)
    sides, stations = np.array([[side], [-side]]), start + (end - start) * _SHARES
    costs = (np.abs(_SHARES - 0.5) * 5 + np.array([[0.0], [0.3]])).ravel()
    level_reach = abs(side.real) * words.half.real + abs(side.imag) * words.half.imag
    parallel, level = (
        Wish(words, stations, (stations + sides * (gap + reach)).ravel(), np.full(len(costs), way, complex), costs)
        for reach, way in ((words.half.imag, heading), (level_reach, 1))
    )
    if words.half.real < words.size:
        return level.or_else(parallel, 2)
    # Beside a shallow line, level text would seem to belong to some other.
    return parallel.or_else(level, 2) if abs(heading.imag) > 0.8 else parallel


def clear_of_crossings(wish: Wish, heading: complex, obstacles: Obstacles) -> Wish:
    """Keep a label `along` a line away from where another crosses it, since it would seem to belong to either."""
    covered = obstacles.covered_by(boxes(wish.anchors, heading, min(wish.words.half.real, 12) + 24 + 0.5j))
    crossed = np.minimum(covered - covered.min(), 1)
    return replace(wish, costs=wish.costs + 1.6 * np.resize(crossed, len(wish.costs)))


def best_place(wish: Wish, obstacles: Obstacles) -> Text | None:
    covered = obstacles.covered_by(boxes(wish.centres, wish.headings, wish.words.half + _CLEARANCE))
    best = int(np.where(covered < 1, wish.costs + _FAINT_COST * covered, np.inf).argmin())
    return Text(wish.words, complex(wish.centres[best]), complex(wish.headings[best])) if covered[best] < 1 else None


def distant_place(wish: Wish, obstacles: Obstacles, labels: Obstacles) -> tuple[Text, Points]:
    """The nearest clear place, and a leader to it that crosses no other label unless there is no such way."""
    anchors = np.repeat(wish.anchors[:3], len(_COMPASS))
    ways = np.tile(_COMPASS, len(wish.anchors[:3]))
    for ring in count():
        tips = anchors + ways * 16 * 1.25**ring
        centres = tips + ways * 2 + _reach(wish.words.half, ways)
        blocked = obstacles.covered_by(boxes(centres, 1, wish.words.half + _CLEARANCE)) >= 1
        leaders = boxes_along(anchors, tips, 1)
        if ring < 12:
            blocked |= labels.covered_by(leaders) > 0
        if not blocked.all():
            break
    best = int(np.where(blocked, np.inf, obstacles.covered_by(leaders)).argmin())
    return Text(wish.words, complex(centres[best])), np.array([anchors[best], tips[best]])


def _reach(half: complex, ways: Points) -> Points:
    """From the point of a level box that faces back along each way, to its centre."""
    reach: Points = half.real * np.clip(1.6 * ways.real, -1, 1) + 1j * half.imag * np.clip(1.6 * ways.imag, -1, 1)
    return reach
