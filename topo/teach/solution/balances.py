"""The equations that a person might write for a free body: along which direction, or about which point or axis.

A balance says how to find its direction and centre, and holds no numbers: it is chosen in floats and shown exactly.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, TypeAlias

import numpy as np

from topo.model.arrays import Values, moment
from topo.teach.solution.actions import Action, Actions

Heading: TypeAlias = tuple[Literal["axis", "along", "across", "normal", "line"], int, int]
"""An axis; along or across an action; normal to two actions, an axis counting as -1, -2 or -3; from joint to joint."""

Centre: TypeAlias = tuple[Literal["joint", "meet"], int, int]
"""A joint, or where the lines of two actions meet."""

_MOST_LINES = 12


@dataclass(frozen=True)
class Balance:
    """Forces along `heading`, or with a `centre` moments about it. `effort` ranks how readily a person thinks of it."""

    heading: Heading
    centre: Centre | None
    effort: float

    def direction(self, actions: Actions) -> Values:
        """Not a unit vector. A moment in the plane has one component."""
        kind, first, second = self.heading
        dimension = actions.snapshot.dimension
        if kind == "axis":
            return np.asarray(actions.axes(1 if self.centre and dimension == 2 else dimension)[first])
        if kind == "line":
            return np.asarray(actions.snapshot.positions[second] - actions.snapshot.positions[first])
        vector = _line_of(actions, first)
        if kind == "across":
            return np.array([-vector[1], vector[0]])
        return vector if kind == "along" else moment(vector, _line_of(actions, second))

    def size(self, guide: Actions) -> float:
        """What the length of `direction` must be compared with: a normal to parallel lines is round-off."""
        kind, first, second = self.heading
        if kind != "normal":
            return 0.0
        return float(np.abs(_line_of(guide, first)).max() * np.abs(_line_of(guide, second)).max())

    def point(self, actions: Actions) -> Values | None:
        if self.centre is None:
            return None
        kind, first, second = self.centre
        if kind == "joint":
            return np.asarray(actions.snapshot.positions[first])
        start, other = actions.all[first].point, actions.all[second].point
        assert start is not None
        along, across = _line_of(actions, first), _line_of(actions, second)
        return np.asarray(start + along * (moment(other - start, across)[0] / moment(along, across)[0]))


def _line_of(actions: Actions, index: int) -> Values:
    """A member's span has no square root in it, as its unit vector has."""
    if index < 0:
        return np.asarray(actions.axes(3)[-1 - index])
    action = actions.all[index]
    positions = actions.snapshot.positions
    return action.vector if action.far is None else np.asarray(positions[action.far] - positions[action.joint])


def force_balances(guide: Actions, lines: Sequence[int]) -> Iterator[Balance]:
    """Along each axis, then in the directions that leave out some of the forces in `lines`."""
    dimension = guide.snapshot.dimension
    for axis in range(dimension):
        yield Balance(("axis", axis, 0), None, 0.01 * axis)
    lines = lines[:_MOST_LINES]
    if dimension == 2:
        yield from (Balance(("across", line, 0), None, 2.0) for line in lines)
    else:
        yield from (Balance(("normal", *pair), None, 3.0) for pair in combinations(lines, 2))
        yield from (Balance(("normal", line, axis), None, 3.5) for line in lines for axis in (-1, -2, -3))


def moment_balances(guide: Actions, lines: Sequence[int], joints: Sequence[int]) -> Iterator[Balance]:
    """About each of `joints`, then about other points and axes that the forces in `lines` meet."""
    lines = lines[:_MOST_LINES]
    if guide.snapshot.dimension == 2:
        yield from (Balance(("axis", 0, 0), ("joint", joint, 0), 1.0) for joint in joints)
        for first, second in combinations(lines, 2):
            if _cross(guide.all[first], guide.all[second]):
                yield Balance(("axis", 0, 0), ("meet", first, second), 2.5)
        return
    for joint in joints:
        yield from (Balance(("axis", axis, 0), ("joint", joint, 0), 1.0) for axis in range(3))
    for first, second in combinations(joints[:_MOST_LINES], 2):
        yield Balance(("line", first, second), ("joint", first, 0), 2.0)
    for joint in joints[:_MOST_LINES]:
        yield from (Balance(("along", line, 0), ("joint", joint, 0), 3.0) for line in lines)


def _cross(first: Action, second: Action) -> bool:
    (a, b), (c, d) = first.vector, second.vector
    return first.joint != second.joint and bool(abs(a * d - b * c) > 1e-6 * np.hypot(a, b) * np.hypot(c, d))
