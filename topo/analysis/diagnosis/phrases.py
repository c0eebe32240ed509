"""Points, directions, parts and rigid motions, in the user's own names."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from topo.analysis.diagnosis.twists import Twist
from topo.analysis.diagnosis.types import Vector
from topo.graph.wording import capitalized, listed
from topo.model.arrays import Floats, Indices, norms
from topo.model.snapshot import Snapshot

MOST_NAMED = 1000  # joints, or members, in one cause

_LONGEST_NAME = 10
_DIGITS = 4


@dataclass(frozen=True, eq=False)
class Path:
    """How something rigid moves. `place` is its direction, centre or axis in words, through `joints` if any."""

    verb: Literal["slides", "turns", "screws"]
    place: str
    joints: tuple[int, ...] = ()
    point: Vector | None = None

    def __str__(self) -> str:
        return f"{self.verb} {'' if self.verb == 'slides' else 'about '}{self.place}"


@dataclass(frozen=True)
class Phrases:
    """With `symbolic`, the coordinates are only samples, so none is spelled out."""

    snapshot: Snapshot
    negligible: float
    symbolic: bool = False

    def joints(self, joints: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.snapshot.joints[joint] for joint in sorted(set(joints))[:MOST_NAMED])

    def members(self, members: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.snapshot.members[member] for member in sorted(set(members))[:MOST_NAMED])

    def list_joints(self, joints: Iterable[int]) -> str:
        return listed([self.snapshot.joints[joint] for joint in sorted(set(joints))])

    def list_members(self, members: Iterable[int]) -> str:
        return listed([self.snapshot.members[member] for member in sorted(set(members))], most=6)

    def part(self, joints: Indices, bodies: Sequence[int] = ()) -> str:
        """A singular name: that of its body, "B-C-F-G", or its two ends and its size."""
        snapshot = self.snapshot
        if bodies and len(joints) == len({joint for body in bodies for joint in snapshot.bodies[body].joints}):
            first, *rest = (snapshot.bodies[body].name for body in bodies)
            return f"body {first}" + (f" (with {listed(rest)})" if rest else "")
        if len(joints) <= _LONGEST_NAME:
            return "-".join(sorted(self.joints(joints.tolist()), key=lambda name: (len(name), name)))
        first, last = self.joints(self.extremes(joints))
        return f"the part from {first} to {last} ({len(joints):,} joints)"

    def extremes(self, joints: Indices) -> tuple[int, int]:
        """Two of the joints that are far apart."""
        points = self.snapshot.positions[joints]
        far = int(norms(points - points[0]).argmax())
        distances = norms(points - points[far])
        distances[far] = -1
        return int(joints[distances.argmax()]), int(joints[far])

    def axis(self, vector: Floats) -> str:
        """ "x", "y" or "z" where the vector is along one of them."""
        (along,) = np.nonzero(np.abs(vector) > self.negligible * norms(vector))
        return "xyz"[along[0]] if len(along) == 1 else ""

    def direction(self, vector: Floats) -> str:
        """A direction that has no sense, to follow a verb: "along x", "at 30° to x"."""
        if axis := self.axis(vector):
            return f"along {axis}"
        if self.symbolic:
            return "at a slant"
        if len(vector) == 2:
            return f"at {np.degrees(np.arctan(vector[1] / vector[0])):.{_DIGITS}g}° to x"
        unit = vector / norms(vector) * np.sign(vector[np.abs(vector).argmax()])
        return f"along {_coordinates(unit, 1)}"

    def point(self, point: Floats) -> str:
        return "one point" if self.symbolic else f"the point {_coordinates(point, self.snapshot.extent)}"

    def pivot(self, point: Floats) -> Path:
        """Turning about a point, by the name of a joint that is there."""
        gaps = norms(self.snapshot.positions - point)
        joint = int(gaps.argmin())
        if gaps[joint] > self.negligible * self.snapshot.extent:
            return Path("turns", self.point(point), (), self._told(point))
        return Path("turns", self.snapshot.joints[joint], (joint,), self._told(self.snapshot.positions[joint]))

    def _told(self, point: Floats) -> Vector | None:
        return None if self.symbolic else as_vector(point)

    def path(self, twist: Twist, own: Indices) -> Path:
        """How the joints `own` move, naming joints of theirs before any others."""
        positions = self.snapshot.positions
        rate = float(norms(twist.turn))
        size = float(norms(positions[own] - twist.origin).max()) or self.snapshot.extent
        limit = self.negligible * (float(norms(twist.velocity)) + rate * size)
        if rate * size <= limit:
            return Path("slides", self.direction(twist.velocity))
        is_space = self.snapshot.dimension == 3
        drift = twist.turn * (twist.turn @ twist.velocity) / rate**2 if is_space else np.zeros(2)
        on_axis = np.flatnonzero(norms(twist.at(positions) - drift) <= limit)
        preferred = np.intersect1d(on_axis, own)
        on_axis = preferred if len(preferred) > is_space else on_axis
        centre = positions[on_axis[0]] if len(on_axis) else twist.centre
        named = tuple(on_axis[:1].tolist())
        place = self.snapshot.joints[named[0]] if named else self.point(centre)
        if is_space:
            if len(on_axis) > 1 and np.ptp(positions[on_axis], axis=0).any():
                named = self.extremes(on_axis)
                place = "the line through {} and {}".format(*self.joints(named))
            else:
                place = f"the line through {place} {self.direction(twist.turn)}"
        return Path("screws" if norms(drift) > limit else "turns", place, named, self._told(centre))


def as_vector(values: Floats) -> Vector:
    return tuple((values + 0.0).tolist())  # adding 0 turns -0 into 0


def sentence(clause: str) -> str:
    """A clause that starts with a word of ours, or with a user's name, which keeps its case."""
    ours = clause.startswith(("the ", "body ", "its ", "it "))
    return f"{capitalized(clause) if ours else clause}."


def _coordinates(values: Floats, size: float) -> str:
    decimals = _DIGITS - int(np.ceil(np.log10(size)))
    numbers = (f"{round(value, decimals) + 0.0:.15g}" for value in values.tolist())
    return f"({', '.join(numbers)})"
