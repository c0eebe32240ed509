"""Rigidity in the plane for coordinates that have nothing special, decided from the graph alone."""

from functools import cached_property

import numpy as np

from topo.graph.incidence import Incidence
from topo.graph.pebble_board import Board
from topo.model.arrays import Indices


def is_generically_rigid(joint_count: int, ends: Indices) -> bool:
    """
    >>> is_generically_rigid(4, np.array([[0, 1], [1, 2], [2, 3], [3, 0]]))
    False
    """
    return len(ends) >= 2 * joint_count - 3 and PebbleGame(joint_count, ends).rigid


class PebbleGame:
    """The pebble game on a graph with a row of `ends` for each member.

    Near linear in time on trusses and lattices, in any order of input; quadratic at worst.
    """

    def __init__(self, joint_count: int, ends: Indices) -> None:
        self._joint_count = joint_count
        self._ends = ends
        self._incidence = Incidence(joint_count, ends)
        self._board = Board(joint_count)
        self._most = max(2 * joint_count - 3, 0)
        self._doubtful = self._place_joints()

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
        return np.sort(np.array(self._doubtful if complete else self._play(), dtype=np.intp))

    def _place_joints(self) -> list[int]:
        """Place the joints one by one, and give the members that are a joint's third or later tie to earlier ones.

        The first two ties are independent whatever came before, so they need no search. Taking joints that have two
        ties first, and the latest of those, leaves few other members, each close to the one before it.
        """
        neighbours, members, cover = self._incidence.neighbours, self._incidence.members, self._board.cover
        ties = [0] * self._joint_count
        placed = [False] * self._joint_count
        held: list[int] = []
        loose = list(reversed(range(self._joint_count)))
        doubtful = []
        while held or loose:
            joint = held.pop() if held else loose.pop()
            if placed[joint]:
                continue
            placed[joint] = True
            covered, last = 0, -1
            for other, member in zip(neighbours(joint), members(joint), strict=True):
                if not placed[other]:
                    ties[other] += 1
                    (loose if ties[other] == 1 else held).append(other)
                elif covered < 2 and other != last:
                    cover(joint, other)
                    covered, last = covered + 1, other
                else:
                    doubtful.append(member)
        return doubtful

    def _play(self) -> list[int]:
        """The doubtful members that prove redundant."""
        board = self._board
        redundant = []
        for member, first, second in zip(self._doubtful, *self._ends[self._doubtful].T.tolist(), strict=True):
            if part := board.gather(first, second):
                redundant.append(member)
                board.condense(part)
            else:
                board.cover(first, second)
        return redundant
