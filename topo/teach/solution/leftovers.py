"""The equations that remain once statics has found all that it can."""

from topo.teach.solution.isolation import Row
from topo.teach.solution.moves import Group, Move
from topo.teach.solution.planner import Planner
from topo.teach.solution.simultaneous import independent


def spare(planner: Planner) -> Move | None:
    """The equations of each piece that its own steps did not use up, and in which all is known."""
    used: dict[frozenset[int], list[Row]] = {}
    for row in (row for move in planner.moves for group in move.groups for row in group.rows):
        used.setdefault(row.isolation.pieces, []).append(row)
    rows = []
    for piece in planner.bodies.pieces:
        ready = [row for row in piece.basic_rows if row.coefficients and not row.unknowns(planner.known)]
        rows += independent(used.get(piece.pieces, []), ready, sorted(piece.quantities))
    rows = [row for row in rows if row.constant or any(planner.known[quantity] for quantity in row.coefficients)]
    return Move("check", tuple(Group((row,)) for row in rows)) if rows else None


def shared_reactions(planner: Planner) -> Move | None:
    """What the whole says about the reactions that statics cannot tell apart."""
    whole = planner.bodies.whole
    rows = independent([], whole.basic_rows, sorted(whole.unknowns(planner.known)))
    return Move("open", tuple(Group((row,)) for row in rows)) if rows else None
