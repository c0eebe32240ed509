"""The free bodies that a structure offers: the whole, each piece, and its sections or parts."""

from collections.abc import Collection, Iterable
from functools import cached_property

from topo.graph.cuts import Cutter, connected_sets
from topo.teach.solution.isolation import Isolation
from topo.teach.solution.problem import Problem

_MOST_PARTS = 400


class FreeBodies:
    """Members in `absent` are left out of all of them."""

    def __init__(self, problem: Problem, absent: Collection[int] = ()) -> None:
        self.problem = problem
        self.absent = frozenset(absent)
        self.whole = Isolation(problem, "whole", range(len(problem.pieces.all)), self.absent)
        self.pieces = [
            Isolation(problem, "joint" if piece.body is None else "body", [index], self.absent)
            for index, piece in enumerate(problem.pieces.all)
        ]
        self.members = [
            member
            for member, quantity in enumerate(problem.quantities)
            if quantity.kind in ("member", "two-force") and member not in self.absent | problem.slack
        ]
        self._sections: dict[frozenset[int], Isolation] = {}
        self._cuts: dict[tuple[int, int], list[tuple[Isolation, ...]]] = {}

    @property
    def is_frame(self) -> bool:
        return bool(self.problem.pieces.bodies)

    @cached_property
    def parts(self) -> list[Isolation]:
        """Groups of connected pieces, for a frame."""
        groups = connected_sets(self.problem.links, _MOST_PARTS)
        return [Isolation(self.problem, "part", group, self.absent) for group in groups if group != self.whole.pieces]

    def cuts_through(self, member: int, most: int) -> list[tuple[Isolation, ...]]:
        """The two sides of each section of a truss that cuts this member and at most `most` in all."""
        if (member, most) not in self._cuts:
            edge = self.members.index(member)
            self._cuts[member, most] = list(
                dict.fromkeys(
                    (self._section(cut.sides[0]), self._section(cut.sides[1]))
                    for cutter in self._cutters
                    for cut in cutter.through(edge, most)
                )
            )
        return self._cuts[member, most]

    def around(self, members: Iterable[int], most: int) -> list[Isolation]:
        """The free bodies of several pieces: sections through these members, or for a frame its parts."""
        if self.is_frame:
            return self.parts
        sides = (side for member in members for cut in self.cuts_through(member, most) for side in cut)
        return [side for side in dict.fromkeys(sides) if side.kind == "section"]

    def among(self, members: list[int], most: int) -> list[Isolation]:
        """Sections that cut at most `most` of these members, and any number of the others."""
        cutter = Cutter([self._ends(member) for member in members])
        sides = (side for edge in range(len(members)) for cut in cutter.through(edge, most) for side in cut.sides)
        return [self._section(side) for side in dict.fromkeys(sides) if len(side) > 1]

    @cached_property
    def _cutters(self) -> list[Cutter]:
        """Beyond a section there may be several parts that only the ground joins."""
        ends = [self._ends(member) for member in self.members]
        held = [index for index, piece in enumerate(self.pieces) if piece.quantities & self.problem.reactions]
        return [Cutter(ends), Cutter(ends, held)] if len(held) > 1 else [Cutter(ends)]

    def _ends(self, member: int) -> tuple[int, int]:
        action = self.problem.guide.all[2 * member]
        return action.piece, action.partner

    def _section(self, side: frozenset[int]) -> Isolation:
        if len(side) == 1:
            return self.pieces[min(side)]
        if side not in self._sections:
            self._sections[side] = Isolation(self.problem, "section", side, self.absent)
        return self._sections[side]
