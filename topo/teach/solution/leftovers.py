"""The equations that remain once statics has found all that it can."""

from collections.abc import Sequence

from topo.teach.solution.isolation import Isolation, Row
from topo.teach.solution.moves import Group, Move
from topo.teach.solution.planner import Planner
from topo.teach.solution.simultaneous import independent


def spare(planner: Planner) -> Move | None:
    """The equations that no step used up, and in which all is known: those of the pieces, or else of the whole."""
    rows = _unused(planner, planner.bodies.pieces) or _unused(planner, [planner.bodies.whole])
    return Move("check", tuple(Group((row,)) for row in rows)) if rows else None


def _unused(planner: Planner, isolations: Sequence[Isolation]) -> list[Row]:
    used: dict[frozenset[int], list[Row]] = {}
    for row in (row for move in planner.moves for group in move.groups for row in group.rows):
        used.setdefault(row.isolation.pieces, []).append(row)
    rows = []
    for isolation in isolations:
        ready = [row for row in isolation.basic_rows if row.coefficients and not row.unknowns(planner.known)]
        rows += independent(used.get(isolation.pieces, []), ready, sorted(isolation.quantities))
    return [row for row in rows if row.constant or any(planner.known[quantity] for quantity in row.coefficients)]


def shared_reactions(planner: Planner) -> Move | None:
    """What the whole says about the reactions that statics cannot tell apart."""
    whole = planner.bodies.whole
    rows = independent([], whole.basic_rows, sorted(whole.unknowns(planner.known)))
    return Move("open", tuple(Group((row,)) for row in rows)) if rows else None
