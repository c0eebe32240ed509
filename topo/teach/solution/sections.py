"""The method of sections: the least work that gives the force in a few chosen members."""

from collections.abc import Iterable, Sequence

from topo.teach.solution.free_bodies import FreeBodies
from topo.teach.solution.isolation import Isolation, Row
from topo.teach.solution.moves import Group, Move, pruned
from topo.teach.solution.planner import MOST_CUT, Planner
from topo.teach.solution.problem import Problem

_STEP = 20.0
_MOST_FREE_BODIES = 600


def plan_sections(problem: Problem, asked: Sequence[int]) -> list[Move]:
    """Each member from one equation of a section, or else after others, or else as the full solution finds it."""
    planner = Planner(problem)
    reactions = planner.exhaust(planner.bodies.whole)
    known = {*problem.slack, *(target for group in reactions for target in group.targets)}
    search = _Search(planner.bodies, known, asked)
    moves = [Move("solve", tuple(reactions))]
    if all(search.find(member, moves) for member in asked if member in planner.wanted) and (
        known.union(planner.wanted).issuperset(asked)
    ):
        return pruned(moves, asked)
    full = pruned([*planner.solve(), *planner.solve_with_stiffness()], asked)
    found = {target for move in full for target in move.targets}
    return pruned(moves, asked) if search.known.issuperset(found.intersection(asked)) else full


class _Search:
    """Shortest paths over equations: a member costs the equation that gives it, and the others in that equation."""

    def __init__(self, bodies: FreeBodies, known: set[int], asked: Sequence[int]) -> None:
        self.bodies = bodies
        self.reactions = frozenset(known)
        self.known = set(known)
        self.asked = frozenset(asked)
        self._used: set[Isolation] = set()

    def find(self, member: int, moves: list[Move]) -> bool:
        """Add the moves that give this member."""
        if member in self.known:
            return True
        near = self._free_bodies([member])
        best = self._cheapest(near)
        if member not in best or best[member][1].unknowns(self.known) != {member}:
            others = dict.fromkeys(quantity for isolation in near for quantity in sorted(isolation.quantities))
            best = self._cheapest(self._free_bodies([member, *others])[:_MOST_FREE_BODIES])
        if member in best:
            self._derive(member, best, moves)
        return member in best

    def _free_bodies(self, quantities: Iterable[int]) -> list[Isolation]:
        bodies = self.bodies
        if bodies.is_frame:
            return [*bodies.pieces, *bodies.parts]
        most = MOST_CUT[bodies.problem.snapshot.dimension]
        found: list[Isolation] = []
        for member in quantities:
            if member in bodies.members and len(found) < _MOST_FREE_BODIES:
                found += [side for cut in bodies.cuts_through(member, most) for side in self._sides(cut)]
                found += [piece for piece in bodies.pieces if member in piece.quantities]
        return list(dict.fromkeys(found))

    def _sides(self, cut: Sequence[Isolation]) -> Sequence[Isolation]:
        """A side with no support needs no reaction; otherwise the one with fewer forces is less work."""
        reactions = self.bodies.problem.reactions
        ready = [side for side in cut if side.quantities & reactions <= self.reactions]
        if not ready:
            return cut
        return [min(ready, key=lambda side: (bool(side.quantities & reactions), side.outer_forces, len(side.pieces)))]

    def _cheapest(self, isolations: Sequence[Isolation]) -> dict[int, tuple[float, Row]]:
        rows = {
            (isolation, frozenset(row.coefficients)): row for isolation in isolations for row in isolation.rows[::-1]
        }
        priced = [(self._price(row), row.unknowns(self.known), row) for row in rows.values()]
        best: dict[int, tuple[float, Row]] = {}
        while offers := [
            (price + sum(best[other][0] for other in unknowns - left), min(left), row)
            for price, unknowns, row in priced
            if len(left := unknowns - best.keys()) == 1
        ]:
            price, target, row = min(offers, key=lambda offer: offer[0])
            best[target] = price, row
        return best

    def _price(self, row: Row) -> float:
        """A true section through few members is best, and better if it serves several and leans on no other result."""
        isolation = row.isolation
        cut = len(isolation.actions) - isolation.outer_forces
        fresh = 0.0 if isolation in self._used else 4 + 2 * max(cut, 3) + (9 if isolation.kind == "joint" else 0)
        shared = 3 * min(len(isolation.quantities & self.asked), 3)
        leaning = 2 * len(row.coefficients.keys() - self.reactions) + bool(row.coefficients.keys() & self.reactions)
        # A joint beats a long cut that needs several earlier results, or a moment centre off the truss.
        off_joints = row.balance.centre is not None and row.balance.centre[0] == "meet"
        contrived = 10 * (cut > 3 and (off_joints or len(row.coefficients.keys() - self.reactions) > 2))
        return _STEP + fresh - shared + leaning + contrived + row.effort / 2

    def _derive(self, target: int, best: dict[int, tuple[float, Row]], moves: list[Move]) -> None:
        row = best[target][1]
        for other in sorted(row.coefficients):
            if other != target and other not in self.known:
                self._derive(other, best, moves)
        group = Group((row,), (target,))
        if moves[-1].isolations == [row.isolation]:
            moves[-1] = Move("solve", (*moves[-1].groups, group))
        else:
            moves.append(Move("solve", (group,)))
        self.known.add(target)
        self._used.add(row.isolation)
