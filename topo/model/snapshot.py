"""A structure as arrays, in one arithmetic and at one set of parameter values. Joints and members go by index."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from topo.model.arrays import EPSILON, Flags, Floats, Indices, Values, norms
from topo.model.errors import Notice

ROUND_OFF_MARGIN = 16.0
"""A quantity is round-off unless it is this many times what `Snapshot.noise` could cause."""

_NOISE_REACH = 256


@dataclass(frozen=True, eq=False)
class BodyLoad:
    """A resultant `force` through `point`, straight on a body. A uniform load covers `joints`; others act at theirs."""

    kind: Literal["point", "uniform", "weight"]
    point: Values
    force: Values
    joints: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Body:
    """A rigid multi-force member. `couple` has one component in the plane."""

    name: str
    joints: tuple[int, ...]
    couple: Values
    loads: tuple[BodyLoad, ...] = ()


@dataclass(frozen=True)
class Side:
    """One side of a contact: a body or a joint by its index, or the ground."""

    kind: Literal["body", "joint", "ground"]
    index: int = -1


@dataclass(frozen=True, eq=False)
class Contact:
    """An unknown along each row of `forces` and about each row of `couples`, on the first side. Rows are not unit."""

    name: str
    at: int
    sides: tuple[Side, Side]
    forces: Values
    couples: Values
    push_only: bool = False


@dataclass(frozen=True, eq=False)
class RopeRun:
    """A straight run from `start` along the unit `direction`. A free end has no second joint and no `end`."""

    joints: tuple[int, int | None]
    direction: Values
    start: Values
    end: Values | None


@dataclass(frozen=True, eq=False)
class Rope:
    """A rope over smooth pulleys. Its pull on a pulley passes through the centre, so it acts on joints alone.

    `tension` is given by the pull on a free end; otherwise it is None, and one unknown. `pulleys` has the joint and
    the radius of each, positive where the rope goes round it counterclockwise.
    """

    name: str
    runs: tuple[RopeRun, ...]
    pulleys: tuple[tuple[int, Any], ...]
    tension: Any | None

    def pulls(self) -> list[tuple[int, Values]]:
        """The force on each joint for a tension of one."""
        return [
            (joint, sign * run.direction)
            for run in self.runs
            for joint, sign in zip(run.joints, (1, -1), strict=True)
            if joint is not None
        ]


@dataclass(frozen=True, eq=False)
class Snapshot:
    """Everything that the mechanics needs. The cached measures hold for float snapshots only.

    There is a row of `ends`, and an entry of `tension_only` and `stiffness`, for each name in `members`. Each reaction
    component is a joint and a direction, which is not unit. A joint in `fixed` also has the components of a pin.
    """

    joints: Sequence[str]
    joint_index: Mapping[str, int]
    positions: Values
    members: Sequence[str]
    ends: Indices
    tension_only: Flags
    stiffness: Values | None
    reaction_joints: Indices
    reaction_directions: Values
    loads: Values
    fixed: tuple[int, ...] = ()
    bodies: tuple[Body, ...] = ()
    contacts: tuple[Contact, ...] = ()
    ropes: tuple[Rope, ...] = ()
    parameters: Mapping[str, Any] = field(default_factory=dict)
    notices: tuple[Notice, ...] = ()

    @property
    def dimension(self) -> int:
        return int(self.positions.shape[1])

    @property
    def is_truss(self) -> bool:
        """Whether it is members and supports alone."""
        return not (self.bodies or self.contacts or self.ropes)

    @cached_property
    def pins(self) -> Flags:
        """The joints that have equations: all but those that only mark where a contact or a body load acts."""
        pins = np.ones(len(self.joints), dtype=bool)
        marks = [contact.at for contact in self.contacts]
        marks += [joint for body in self.bodies for load in body.loads for joint in load.joints]
        if marks:
            pins[marks] = False
            pins[self.ends.ravel()] = pins[self.reaction_joints] = True
            pins[(self.loads != 0).any(axis=1)] = pins[self.connected_otherwise] = True
        return pins

    def with_pins(self, pins: Flags) -> "Snapshot":
        """A copy in which just these joints have equations, for a variant that must keep its original's rows."""
        copy = replace(self)
        vars(copy)["pins"] = pins
        return copy

    @cached_property
    def connected_otherwise(self) -> Flags:
        """The joints on which a body, a contact or a rope acts."""
        flags = np.zeros(len(self.joints), dtype=bool)
        flags[[joint for body in self.bodies for joint in body.joints]] = True
        flags[[side.index for contact in self.contacts for side in contact.sides if side.kind == "joint"]] = True
        flags[[joint for rope in self.ropes for joint, _ in rope.pulls()]] = True
        return flags

    @cached_property
    def spans(self) -> Values:
        """Each member as a vector from its first end to its second."""
        spans: Values = self.positions.take(self.ends[:, 1], axis=0) - self.positions.take(self.ends[:, 0], axis=0)
        return spans

    @cached_property
    def lengths(self) -> Floats:
        return norms(self.spans)

    @cached_property
    def directions(self) -> Floats:
        """Each member's unit vector, from its first end to its second."""
        return self.spans / self.lengths[:, None]

    @cached_property
    def extent(self) -> float:
        """The largest side of the bounding box, or 1 for a single point."""
        return max(float(np.ptp(axis)) for axis in self.positions.T) or 1.0

    @cached_property
    def noise(self) -> Floats:
        """How far round-off may have moved each coordinate.

        Besides its own last digit, a coordinate inherits that of the numbers it came from, as in a rotation. The reach
        of that share is capped, or the chords of a very long level truss would seem kinked.
        """
        size = np.abs(self.positions)
        typical = float(self.lengths.mean()) if len(self.ends) else self.extent
        noise: Floats = EPSILON * (size + min(float(size.max()), _NOISE_REACH * typical))
        return noise
