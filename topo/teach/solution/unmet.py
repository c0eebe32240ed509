"""For a structure that is not completely constrained: the equation that its unknowns cannot meet."""

from collections.abc import Iterable, Sequence

from topo.teach.solution.free_bodies import FreeBodies
from topo.teach.solution.isolation import Isolation, Row
from topo.teach.solution.moves import Group, Move, pruned
from topo.teach.solution.planner import Planner
from topo.teach.solution.problem import Problem
from topo.teach.solution.simultaneous import contradiction, rest_of


def plan_failure(problem: Problem) -> list[Move]:
    """The shortest way found to an equation that fails, or to a tension-only member that would have to push."""
    planner = Planner(problem)
    isolations = _simple_free_bodies(planner.bodies)
    moves = planner.solve()
    changed = isolations
    while (row := _failing(changed, planner.known)) is None:
        move = next(moves, None)
        if move is None:
            basic = [row for piece in (planner.bodies.whole, *planner.bodies.pieces) for row in piece.basic_rows]
            return _ending(planner, contradiction(basic, planner.known))
        changed = [isolation for isolation in isolations if not isolation.quantities.isdisjoint(move.targets)]
    return _ending(planner, Group((row,)))


def unresisted(problem: Problem) -> Move | None:
    """An equation with no unknown in it, which these loads happen to meet and others would not."""
    for isolation in _simple_free_bodies(FreeBodies(problem)):
        rows = [row for row in isolation.rows if not row.coefficients] if isolation.has_room() else []
        if rows:
            return Move("unresisted", (Group((rows[0],)),))
    return None


def _simple_free_bodies(bodies: FreeBodies) -> list[Isolation]:
    larger = bodies.around(bodies.members, 3 if bodies.problem.snapshot.dimension == 2 else 5)
    return [bodies.whole, *bodies.pieces, *sorted(larger, key=lambda isolation: len(isolation.actions))]


def _failing(isolations: Iterable[Isolation], known: dict[int, float]) -> Row | None:
    for isolation in isolations:
        pulls_only = _tension_only(isolation.problem, sorted(isolation.unknowns(known)))
        if pulls_only or isolation.has_room(known):
            for row in isolation.rows:
                unknowns = row.unknowns(known)
                if unknowns <= pulls_only and _fails(row, unknowns, known):
                    return row
    return None


def _tension_only(problem: Problem, quantities: Sequence[int]) -> set[int]:
    flags = problem.snapshot.tension_only
    return {quantity for quantity in quantities if quantity < len(flags) and flags[quantity]}


def _fails(row: Row, pulls: Iterable[int], known: dict[int, float]) -> bool:
    """Whether something is left over, which any tension in the `pulls` would only add to."""
    rest = rest_of(row, known)
    size = abs(row.constant) + sum(abs(value * known.get(quantity, 0)) for quantity, value in row.coefficients.items())
    margin = 1000 * row.isolation.problem.tolerance
    return abs(rest) > margin * size and all(row.coefficients[pull] * rest > 0 for pull in pulls)


def _ending(planner: Planner, group: Group | None) -> list[Move]:
    if group is None:
        return planner.moves
    return [*pruned(planner.moves, group.quantities), Move("unmet", (group,))]
