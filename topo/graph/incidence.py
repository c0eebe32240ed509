"""What meets at each joint, in flat lists: a list for each of a million joints would cost seconds."""

from functools import cached_property

import numpy as np

from topo.model.arrays import Indices


class Incidence:
    """The members and neighbours of each joint, in the order of the members."""

    def __init__(self, joint_count: int, ends: Indices) -> None:
        self._joints = ends.ravel()
        self._order = np.argsort(self._joints, kind="stable")
        self.degrees = np.bincount(self._joints, minlength=joint_count)
        self._starts: list[int] = [0, *np.cumsum(self.degrees).tolist()]

    @cached_property
    def _members(self) -> list[int]:
        members: list[int] = (self._order >> 1).tolist()
        return members

    @cached_property
    def _neighbours(self) -> list[int]:
        neighbours: list[int] = self._joints[self._order ^ 1].tolist()
        return neighbours

    def members(self, joint: int) -> list[int]:
        return self._members[self._starts[joint] : self._starts[joint + 1]]

    def neighbours(self, joint: int) -> list[int]:
        return self._neighbours[self._starts[joint] : self._starts[joint + 1]]
