"""Joining rigid pieces the textbook's ways: three pinned to each other, or two held together by three links.

The pieces come from a truss with no self-stress, so geometry cannot spoil a join, and no two share two joints.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Join:
    """The first of the `pieces` takes in the rest: two that meet at a hinge, or one and then its three links."""

    pieces: tuple[int, ...]
    hinges: tuple[int, ...] = ()


class Assembly:
    """Pieces by index, each a set of joints. The first `seeds` are more than one member, and the largest come first."""

    def __init__(self, pieces: Sequence[Sequence[int]], seeds: int) -> None:
        self._seeds = seeds
        self._at: dict[int, set[int]] = defaultdict(set)
        for piece, joints in enumerate(pieces):
            for joint in joints:
                self._at[joint].add(piece)
        self._hinges = {piece: self._shared(joints) for piece, joints in enumerate(pieces)}

    @property
    def whole(self) -> bool:
        return len(self._hinges) == 1

    def join_all(self) -> list[Join]:
        joins: list[Join] = []
        while True:
            before = len(joins)
            for seed in range(self._seeds):
                if seed in self._hinges:
                    joins += self._extend(seed)
            if len(joins) == before:
                return joins

    def _shared(self, joints: Sequence[int]) -> list[int]:
        return [joint for joint in joints if len(self._at[joint]) > 1]

    def _extend(self, seed: int) -> Iterator[Join]:
        order = list(self._hinges[seed])
        holds: dict[int, tuple[int, int]] = {}
        links: dict[int, list[int]] = defaultdict(list)
        for near in order:
            for link in sorted(self._at[near] - {seed}):
                join = self._join_through(seed, link, near, holds, links)
                if join:
                    yield join
                    order += self._take_in(seed, join.pieces[1:])
        self._hinges[seed] = self._shared(order)

    def _join_through(
        self, seed: int, link: int, near: int, holds: dict[int, tuple[int, int]], links: dict[int, list[int]]
    ) -> Join | None:
        """Note what a link that leaves the seed at `near` reaches, and give the first join that this completes."""
        far_ends = [joint for joint in self._hinges.get(link, ()) if joint != near]
        for far in far_ends:
            if far in holds:
                other, its_near = holds[far]
                return Join((seed, other, link), (its_near, far, near))
            holds[far] = link, near
        for far in far_ends:
            for target in sorted(self._at[far] - {link}):
                links[target].append(link)
                if len(links[target]) == 3:
                    return Join((seed, target, *links[target]))
        return None

    def _take_in(self, seed: int, pieces: Sequence[int]) -> list[int]:
        """Gives the hinges that are new to the seed."""
        gained = []
        for piece in pieces:
            for joint in self._hinges.pop(piece):
                self._at[joint].remove(piece)
                if seed not in self._at[joint]:
                    self._at[joint].add(seed)
                    gained.append(joint)
        return gained
