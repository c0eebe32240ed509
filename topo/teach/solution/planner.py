"""The order in which a person would solve a structure: the whole, zero-force members, then joints or bodies."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from topo.graph.joint_rule import ZeroForce
from topo.teach.solution.free_bodies import FreeBodies
from topo.teach.solution.isolation import Isolation, fixed_by, matrix_of, rank_of
from topo.teach.solution.moves import Group, Move, single
from topo.teach.solution.problem import Problem
from topo.teach.solution.simultaneous import large_system, rest_of, small_system

MOST_CUT = {2: 4, 3: 6}
"""The members that a section may cut, by dimension."""

_MOST_TOGETHER = 3


class Planner:
    """`known` has each value found so far, in the scale of the rows; `wanted` are the quantities still to find."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.bodies = FreeBodies(problem)
        self.known: dict[int, float] = dict.fromkeys(problem.slack, 0.0)
        self.moves: list[Move] = []
        self.wanted = self._fixed()
        self._plainly: dict[tuple[Isolation, frozenset[int]], list[Group]] = {}

    def solve(self, findings: Sequence[ZeroForce] = ()) -> Iterator[Move]:
        """Make move after move, until statics fixes nothing more."""
        reactions = self.exhaust(self.bodies.whole)
        complete = sum(len(group.targets) for group in reactions) == len(self.bodies.whole.quantities)
        if reactions and (complete or not (self._next_joint() or self._solvable_bodies())):
            yield self._make(Move("solve", tuple(reactions)))
        yield from self._inspect(findings)
        yield from self._continue()

    def solve_with_stiffness(self) -> Iterator[Move]:
        """Take from the analysis as few forces as let statics find the rest."""
        forces, redundants = self.problem.analysis.forces, []
        while open_members := [
            member
            for member in self.bodies.members
            if member not in self.known
            and member not in self.wanted
            and forces.get(self.problem.quantities[member].name) is not None
        ]:
            unknowns = [piece.unknowns({*self.known, *self.wanted}) for piece in self.bodies.pieces]
            member = min(open_members, key=lambda one: min(len(each) for each in unknowns if one in each))
            value = self.problem.shown.scalars.approximate(forces[self.problem.quantities[member].name])
            self.known[member] = value * self.problem.scales[member]
            self.wanted = self._fixed()
            redundants.append(member)
        if redundants:
            self.moves.append(Move("redundant", (Group((), tuple(redundants)),)))
            yield self.moves[-1]
            yield from self.solve()

    def exhaust(self, isolation: Isolation, plain: bool = False) -> list[Group]:
        """All that one free body gives, equations with one unknown first."""
        key = isolation, isolation.unknowns(self.known)
        if plain and key in self._plainly:
            return self._plainly[key]
        known = isolation.quantities - key[1]
        groups = []
        if isolation.can_isolate(self.wanted, known):
            rows = isolation.basic_rows if plain else isolation.rows
            while group := single(rows, known) or small_system(rows, known, _MOST_TOGETHER):
                groups.append(group)
                known = known.union(group.targets)
        if plain:
            self._plainly[key] = groups
        return groups

    def _continue(self) -> Iterator[Move]:
        while self.wanted and (move := self._next_move()):
            yield self._make(move)

    def _next_move(self) -> Move | None:
        if self.moves and self.moves[-1].stalled and (groups := self.exhaust(self.bodies.whole)):
            return Move("solve", tuple(groups))
        if self.bodies.is_frame:
            return self._next_body() or self._next_section() or self._next_system()
        return (
            self._next_joint()
            or self._best([self.bodies.whole])
            or self._next_hinge()
            or self._next_section()
            or self._best(self.bodies.pieces)
            or self._next_system()
        )

    def _next_joint(self) -> Move | None:
        """A joint with no more unknowns than equations: one that needs no simultaneous pair, and near the last."""
        recent = {target: age for age, move in enumerate(self.moves) for target in move.targets}
        choices = []
        for piece in self.bodies.pieces:
            count = len(piece.unknowns(self.known))
            if piece.kind == "joint" and 0 < count <= self.problem.snapshot.dimension:
                groups = self.exhaust(piece, plain=True)
                if sum(len(group.targets) for group in groups) == count:
                    latest = max(recent.get(quantity, -1) for quantity in piece.quantities)
                    choices.append(((count - len(groups), -latest), groups))
        return Move("solve", tuple(min(choices, key=lambda choice: choice[0])[1])) if choices else None

    def _next_body(self) -> Move | None:
        bodies = [piece for piece in self.bodies.pieces if piece.kind == "body"]
        return (
            self._best(self._solvable_bodies())
            or self._next_joint()
            or self._best([self.bodies.whole, *bodies])
            or self._best(self.bodies.pieces)
        )

    def _solvable_bodies(self) -> list[Isolation]:
        """The bodies whose own equations give all their unknowns."""
        bodies = {body: sorted(body.unknowns(self.known)) for body in self.bodies.pieces if body.kind == "body"}
        return [body for body, unknowns in bodies.items() if 0 < len(unknowns) == rank_of(body.basic_rows, unknowns)]

    def _next_hinge(self) -> Move | None:
        """A reaction from moments about a hinge: on one part alone, or else together with the whole."""
        if self.wanted.isdisjoint(self.problem.reactions):
            return None
        members = [member for member in self.bodies.members if member not in self.known]
        parts = [part for part in self._by_labour(self.bodies.around(members, 3)) if part.hinge is not None]
        rows = [row for part in parts for row in part.rows if row.is_about_hinge]
        group = single(rows, self.known) or small_system([*self.bodies.whole.rows, *rows], self.known, _MOST_TOGETHER)
        return Move("solve", (group,), stalled=True) if group else None

    def _best(self, isolations: Sequence[Isolation]) -> Move | None:
        """The free body that gives the most."""
        groups = max((self.exhaust(isolation) for isolation in isolations), key=len, default=None)
        return Move("solve", tuple(groups)) if groups else None

    def _next_section(self) -> Move | None:
        """A section or part with an equation in one unknown. Of a truss's, only as much as restarts the joints."""
        for isolation in self._sections():
            if isolation.can_isolate(self.wanted, self.known) and single(isolation.rows, self.known):
                groups = self.exhaust(isolation) if self.bodies.is_frame else self._enough(isolation)
                return Move("solve", tuple(groups), stalled=True)
        return None

    def _sections(self) -> Iterator[Isolation]:
        most = MOST_CUT[self.problem.snapshot.dimension]
        members = [member for member in self.bodies.members if member not in self.known]
        through = members if self.wanted - set(members) else [member for member in members if member in self.wanted]
        yield from self._by_labour(self.bodies.around(through, most))
        if not self.bodies.is_frame:
            yield from self._by_labour(self.bodies.among(members, most))

    def _by_labour(self, isolations: Sequence[Isolation]) -> list[Isolation]:
        """Those with the fewest unknowns first, then with the fewest cuts and forces."""
        return sorted(
            isolations,
            key=lambda one: (len(one.unknowns(self.known)), len(one.actions) - one.outer_forces, one.outer_forces),
        )

    def _enough(self, section: Isolation) -> list[Group]:
        singles = (single([row], self.known) for row in section.rows)
        groups = self.exhaust(section)
        starts = [*([group] for group in singles if group), *(groups[:count] for count in range(2, len(groups)))]
        return next((start for start in starts if self._restarts(start)), groups)

    def _restarts(self, groups: Sequence[Group]) -> bool:
        targets = {target for group in groups for target in group.targets}
        touched = (piece for piece in self.bodies.pieces if not piece.quantities.isdisjoint(targets))
        return any(
            0 < len(piece.unknowns(self.known) - targets) <= self.problem.snapshot.dimension for piece in touched
        )

    def _next_system(self) -> Move | None:
        basic = [self.bodies.whole, *self.bodies.pieces]
        isolations = [*basic, *self.bodies.parts] if self.bodies.is_frame else basic
        rows = (row for isolation in isolations if isolation.unknowns(self.known) for row in isolation.rows)
        group = small_system(rows, self.known, _MOST_TOGETHER) or large_system(
            [row for isolation in basic for row in isolation.basic_rows], self.known, self.wanted
        )
        return Move("solve", (group,), stalled=True) if group else None

    def _inspect(self, findings: Sequence[ZeroForce]) -> Iterator[Move]:
        problem, struck = self.problem, set[int]()
        finder = problem.structure.finder
        for joint, at_joint in groupby(findings, key=lambda finding: finding.joint):
            piece, groups = problem.pieces.of_joint[finder.joint(joint)], []
            isolation = Isolation(problem, "joint", [piece], frozenset(struck))
            for finding in at_joint:
                member = list(problem.snapshot.members).index(finding.member)
                rows = [row for row in isolation.rows if row.coefficients.keys() == {member} and not row.constant]
                if rows and member not in self.known:
                    groups.append(Group((rows[0],), (member,)))
            if groups:
                struck.update(group.targets[0] for group in groups)
                yield self._make(Move("zero", tuple(groups)))
        if struck:
            self.bodies = FreeBodies(problem, struck)

    def _make(self, move: Move) -> Move:
        for group in move.groups:
            unknowns = sorted(group.quantities - self.known.keys())
            rests = [-rest_of(row, self.known) for row in group.rows]
            values = np.linalg.lstsq(matrix_of(group.rows, unknowns), rests, rcond=1e-15)[0]
            values[np.abs(values) <= self.problem.tolerance * np.abs(values).max()] = 0.0
            self.known.update({target: float(values[unknowns.index(target)]) for target in group.targets})
        self.wanted.difference_update(move.targets)
        self.moves.append(move)
        return move

    def _fixed(self) -> set[int]:
        rows = [row for piece in self.bodies.pieces for row in piece.basic_rows]
        return set(fixed_by(rows, [index for index in range(len(self.problem.quantities)) if index not in self.known]))
