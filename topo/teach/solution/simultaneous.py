"""The fewest equations that must be taken together, where no equation has a single unknown."""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice

import numpy as np

from topo.model.arrays import Floats
from topo.teach.solution.isolation import Row, fixed_by, matrix_of, rank_of
from topo.teach.solution.moves import Group

_MOST_SETS = 3000
_MOST_TRIALS = 8


def small_system(rows: Iterable[Row], known: Collection[int], most: int) -> Group | None:
    """Two rows in two unknowns, or else three in three, up to `most`. Earlier rows are preferred."""
    by_unknowns: dict[frozenset[int], list[Row]] = {}
    for row in rows:
        if 1 < len(unknowns := row.unknowns(known)) <= most:
            by_unknowns.setdefault(unknowns, []).append(row)
    for size in range(2, most + 1):
        patterns = [pattern for pattern in by_unknowns if len(pattern) <= size]
        unions = (one | other for one in patterns for other in patterns if len(one | other) == size)
        groups = []
        for unknowns in dict.fromkeys(islice(unions, _MOST_SETS)):
            within = [row for pattern in patterns if pattern <= unknowns for row in by_unknowns[pattern]]
            chosen = independent([], sorted(within, key=_labour), sorted(unknowns)) if len(within) >= size else []
            if len(chosen) == size:
                groups.append(Group(tuple(chosen), tuple(sorted(unknowns))))
        if groups:
            return _in_reading_order(min(groups, key=lambda group: sum(map(_labour, group.rows))))
    return None


def _in_reading_order(group: Group) -> Group:
    """The equations of one free body go x, y, z, then moments."""
    if len({row.isolation for row in group.rows}) > 1:
        return group
    return Group(tuple(sorted(group.rows, key=lambda row: row.balance.effort)), group.targets)


def _labour(row: Row) -> float:
    return row.effort + (1.0 if row.isolation.kind in ("section", "part") else 0.0)


def independent(start: Sequence[Row], candidates: Iterable[Row], quantities: Sequence[int]) -> list[Row]:
    """The candidates that each say something new about the quantities, beyond `start` and one another."""
    rows, rank = list(start), rank_of(start, quantities)
    for row in candidates:
        if rank == len(quantities):
            break
        if rank_of([*rows, row], quantities) > rank:
            rows.append(row)
            rank += 1
    return rows[len(start) :]


def large_system(rows: Sequence[Row], known: Collection[int], wanted: Collection[int]) -> Group | None:
    """Few rows from which one of the wanted unknowns follows, with all else that follows from them."""
    rows = [row for row in rows if row.unknowns(known)]
    unknowns = _unknowns(rows, known)
    matrix = matrix_of(rows, unknowns)
    trials = [quantity for quantity in unknowns if quantity in wanted][:_MOST_TRIALS]
    subsets = [_sparse_combination(rows, matrix, np.equal(unknowns, target).astype(float)) for target in trials]
    chosen = min(filter(None, subsets), key=len, default=None)
    if chosen is None:
        return None
    involved = _unknowns(chosen, known)
    more = independent(chosen, (row for row in rows if row.unknowns(known) <= set(involved)), involved)
    if len(chosen) + len(more) == len(involved):
        chosen = [row for row in rows if row in chosen or row in more]
    targets = fixed_by(chosen, involved)
    return Group(tuple(chosen), tuple(targets)) if targets else None


def contradiction(rows: Sequence[Row], known: dict[int, float]) -> Group | None:
    """Few rows that add up to an equation with no unknown and something left over."""
    unknowns = _unknowns(rows, known)
    rests = np.array([rest_of(row, known) for row in rows])
    if not rests.any():
        return None
    matrix = np.column_stack([matrix_of(rows, unknowns), rests / np.abs(rests).max()])
    chosen = _sparse_combination(rows, matrix, np.eye(len(unknowns) + 1)[-1])
    return Group(tuple(chosen)) if chosen else None


def rest_of(row: Row, known: dict[int, float]) -> float:
    """The sum of the row's known terms."""
    terms = [coefficient * known[quantity] for quantity, coefficient in row.coefficients.items() if quantity in known]
    return float(row.isolation.problem.guide.scalars.total([row.constant, *terms]))


def _unknowns(rows: Iterable[Row], known: Collection[int]) -> list[int]:
    return sorted({quantity for row in rows for quantity in row.unknowns(known)})


def _sparse_combination(rows: Sequence[Row], matrix: Floats, goal: Floats) -> list[Row]:
    """The rows with a weight in the combination that gives `goal` with the least total weight, which are few."""
    from scipy.optimize import linprog

    outcome = linprog(np.ones(2 * len(rows)), A_eq=np.hstack([matrix.T, -matrix.T]), b_eq=goal, method="highs-ds")
    if outcome.x is None:
        return []
    weights = np.abs(outcome.x[: len(rows)] - outcome.x[len(rows) :])
    return [row for row, weight in zip(rows, weights, strict=True) if weight > 1e-11 * weights.max()]
