"""The directions of the forces at each joint, while members are struck out round by round."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import TypeVar

import numpy as np

from topo.graph.alignment import Direction, directions_along, member_directions
from topo.graph.incidence import Incidence
from topo.model.arrays import Flags, Floats, Indices
from topo.model.snapshot import Snapshot

Finding = TypeVar("Finding")

_HUB_DEGREE = 32


@dataclass(frozen=True)
class JointForces:
    """What may still act at a joint: the directions of its `members`, by index, and of any load and reactions."""

    joint: int
    members: dict[int, Direction]
    load: list[Direction]
    reactions: list[Direction]
    struck: list[int]

    def apart_from(self, member: int) -> list[Direction]:
        return [*(along for other, along in self.members.items() if other != member), *self.load, *self.reactions]


class Inspection:
    """Applies a rule to joints until it strikes out no more members."""

    def __init__(self, snapshot: Snapshot, absent: Iterable[int]) -> None:
        self.snapshot = snapshot
        self.directions = member_directions(snapshot)
        self.present = np.ones(len(snapshot.ends), dtype=bool)
        self.present[list(absent)] = False
        self._struck: set[int] = set()
        self._loaded = np.flatnonzero(snapshot.loads.any(axis=1))
        self._outer_joints = np.concatenate([self._loaded, snapshot.reaction_joints])
        self._outer = directions_along(np.concatenate([snapshot.loads[self._loaded], snapshot.reaction_directions]))
        self._open = ~snapshot.connected_otherwise
        self._open[[contact.at for contact in snapshot.contacts]] = False

    @cached_property
    def incidence(self) -> Incidence:
        return Incidence(len(self.snapshot.joints), self.snapshot.ends)

    @cached_property
    def _outer_at(self) -> dict[int, tuple[int, ...]]:
        rows: dict[int, tuple[int, ...]] = {}
        for row, joint in enumerate(self._outer_joints.tolist()):
            rows[joint] = (*rows.get(joint, ()), row)
        return rows

    def strike_out(
        self, rule: Callable[[JointForces], Iterable[tuple[int, Finding]]], angle: float = 0.0
    ) -> Iterator[Finding]:
        """The findings of a rule that needs all forces but one to be within `angle` of a line or plane.

        A round sees only what earlier rounds struck out, so a member is found by the shortest argument there is.
        """
        waiting, hubs = set(self._suspects(angle).tolist()), set[int]()
        while waiting or hubs:
            # Going back to a hub for each spoke that it loses would take quadratic time.
            crowded = {joint for joint in waiting if self.incidence.degrees[joint] > _HUB_DEGREE}
            hubs |= crowded
            joints = waiting - crowded
            if not joints:
                joints, hubs = hubs, set()
            found: dict[int, Finding] = {}
            waiting = set()
            for joint in sorted(joints):
                for member, finding in rule(self.forces_at(joint)):
                    found.setdefault(member, finding)
                    far_end = sum(self.snapshot.ends[member].tolist()) - joint
                    if self._open[far_end]:
                        waiting.add(far_end)
            self._struck.update(found)
            self.present[list(found)] = False
            yield from found.values()

    def has_suspects(self, angle: float) -> bool:
        return len(self._suspects(angle)) > 0

    def forces_at(self, joint: int) -> JointForces:
        members, outer, loads = self.incidence.members(joint), self._outer_at.get(joint, ()), len(self._loaded)
        return JointForces(
            joint,
            {member: self.directions[member].tolist() for member in members if self.present[member]},
            [self._outer[row].tolist() for row in outer if row < loads],
            [self._outer[row].tolist() for row in outer if row >= loads],
            [member for member in members if member in self._struck],
        )

    def _suspects(self, angle: float) -> Indices:
        """A quick superset of the joints at which one member is alone outside the span of the other forces."""
        dimension, count = self.snapshot.dimension, len(self.snapshot.joints)
        ends, along = self.snapshot.ends[self.present], self.directions[self.present]
        joints = np.concatenate([ends[:, 0], ends[:, 1], self._outer_joints])
        units = np.concatenate([along[:, :dimension], along[:, :dimension], self._outer[:, :dimension]]).T
        products = [units[i] * units[j] for i, j in combinations_with_replacement(range(dimension), 2)]
        others = [np.bincount(joints, product, count)[joints] - product for product in products]
        angle = max(angle, 1e-5, 10 * float(along[:, dimension:].max(initial=0.0)))
        flat = _is_flat(others, angle)[: 2 * len(ends)]
        suspect = np.zeros(count, dtype=bool)
        suspect[joints[: 2 * len(ends)][flat]] = True
        return np.flatnonzero(suspect & self._open)


def _is_flat(gram: list[Floats], angle: float) -> Flags:
    """True wherever the unit vectors u with this upper triangle of Σ u uᵀ are within `angle` of a line (plane)."""
    if len(gram) == 3:
        xx, xy, yy = gram
        return xx * yy - xy * xy <= (angle * (xx + yy + 1)) ** 2
    xx, xy, xz, yy, yz, zz = gram
    determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz)
    return determinant <= angle**2 * (xx + yy + zz + 1) ** 3
