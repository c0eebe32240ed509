"""Rigidity in the plane for coordinates that have nothing special, decided from the graph alone."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from topo.graph.incidence import Incidence
from topo.graph.pebble_board import Board
from topo.model.arrays import Flags, Indices


@dataclass(frozen=True, slots=True)
class Part:
    """A rigid part: its joints and all the members between them, by index and in order."""

    joints: tuple[int, ...]
    members: tuple[int, ...]

    @property
    def excess(self) -> int:
        """How many more members it has than rigidity needs."""
        return len(self.members) - (2 * len(self.joints) - 3)


def is_generically_rigid(joint_count: int, ends: Indices) -> bool:
    """
    >>> is_generically_rigid(4, np.array([[0, 1], [1, 2], [2, 3], [3, 0]]))
    False
    """
    return len(ends) >= 2 * joint_count - 3 and PebbleGame(joint_count, ends).rigid


class PebbleGame:
    """The pebble game on a graph with a row of `ends` for each member. Each answer is worked out on first use.

    Near linear in time on trusses and lattices, in any order of input; quadratic at worst.
    """

    def __init__(self, joint_count: int, ends: Indices) -> None:
        self._joint_count = joint_count
        self._ends = ends
        self._incidence = Incidence(joint_count, ends)
        self._board = Board(joint_count)
        self._most = max(2 * joint_count - 3, 0)
        self._order, self._doubtful = self._place_joints()

    @property
    def rank(self) -> int:
        """The number of independent members."""
        return len(self._ends) - len(self.redundant)

    @property
    def freedoms(self) -> int:
        """The number of motions other than those of the whole."""
        return self._most - self.rank

    @property
    def rigid(self) -> bool:
        return self.freedoms == 0

    @cached_property
    def redundant(self) -> Indices:
        """Members that can all go with no new freedom. There are other such choices."""
        complete = len(self._ends) - len(self._doubtful) == self._most
        return np.sort(np.array(self._doubtful if complete else self._played[0], dtype=np.intp))

    @cached_property
    def independent(self) -> Flags:
        """The members that are not `redundant`."""
        flags = np.ones(len(self._ends), dtype=bool)
        flags[self.redundant] = False
        return flags

    @cached_property
    def overbraced(self) -> tuple[Part, ...]:
        """The largest parts in which any two members share a self-stress. A member in none of them is critical."""
        merged_into = self._played[1]
        groups: dict[int, list[int]] = {}
        for member in merged_into:
            groups.setdefault(_root(merged_into, member), []).append(member)
        return self._parts(groups.values())

    @cached_property
    def components(self) -> tuple[Part, ...]:
        """The largest rigid parts. Each member is in just one, perhaps alone; two share at most one joint."""
        if self.rigid:
            return self._parts([list(range(len(self._ends)))] if len(self._ends) else [])
        taken = [False] * len(self._ends)
        groups = []
        for joint in self._order:
            for other, member in zip(self._incidence.neighbours(joint), self._incidence.members(joint), strict=True):
                if not taken[member]:
                    groups.append(self._component_of(joint, other, taken))
        return self._parts(groups)

    def _place_joints(self) -> tuple[list[int], list[int]]:
        """An order of the joints, and the members that are a joint's third or later tie to earlier ones.

        The first two ties are independent whatever came before, so they need no search. Taking joints that have two
        ties first, and the latest of those, leaves few other members, each close to the one before it.
        """
        neighbours, members, cover = self._incidence.neighbours, self._incidence.members, self._board.cover
        ties = [0] * self._joint_count
        placed = [False] * self._joint_count
        held: list[int] = []
        loose = list(reversed(range(self._joint_count)))
        order: list[int] = []
        doubtful = []
        while len(order) < self._joint_count:
            joint = held.pop() if held else loose.pop()
            if placed[joint]:
                continue
            placed[joint] = True
            order.append(joint)
            covered, last = 0, -1
            for other, member in zip(neighbours(joint), members(joint), strict=True):
                if not placed[other]:
                    ties[other] += 1
                    (loose if ties[other] == 1 else held).append(other)
                elif covered < 2 and other != last:
                    cover(joint, other, member)
                    covered, last = covered + 1, other
                else:
                    doubtful.append(member)
        return order, doubtful

    @cached_property
    def _played(self) -> tuple[list[int], dict[int, int]]:
        """The redundant members, and a forest with a tree for the members of each overbraced part."""
        board = self._board
        redundant: list[int] = []
        merged_into: dict[int, int] = {}
        for member, first, second in zip(self._doubtful, *self._ends[self._doubtful].T.tolist(), strict=True):
            if part := board.gather(first, second, 4):
                redundant.append(member)
                merged_into[member] = member
                for other in board.condense(part, member):
                    merged_into.setdefault(other, other)
                    merged_into[_root(merged_into, other)] = member
            else:
                board.cover(first, second, member)
        return redundant, merged_into

    def _component_of(self, first: int, second: int, taken: list[bool]) -> list[int]:
        """With three pebbles held on a member, the joints that can fetch no other pebble are rigid with it."""
        board, incidence = self._board, self._incidence
        board.gather(first, second, 3)
        rigid, moving = {first, second}, set[int]()
        # A rigid part hangs together without any one joint, so the busier end need not be looked round.
        queue = [first if incidence.degrees[first] < incidence.degrees[second] else second]
        members = []
        for joint in queue:
            for other, member in zip(incidence.neighbours(joint), incidence.members(joint), strict=True):
                if taken[member] or other in moving:
                    continue
                if other not in rigid:
                    stuck = [] if board.pebbles(other) else board.fetch([other], rigid)
                    if not stuck:
                        moving.add(other)
                        continue
                    rigid.update(stuck)
                    queue += stuck
                taken[member] = True
                members.append(member)
        return members

    def _parts(self, groups: Iterable[list[int]]) -> tuple[Part, ...]:
        first, second = self._ends.T.tolist()
        return tuple(
            Part(tuple(sorted({*map(first.__getitem__, members), *map(second.__getitem__, members)})), tuple(members))
            for members in sorted(map(sorted, groups))
        )


def _root(forest: dict[int, int], node: int) -> int:
    while (parent := forest[node]) != node:
        forest[node] = forest[parent]
        node = forest[parent]
    return node
