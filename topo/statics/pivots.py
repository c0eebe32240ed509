"""Choosing the equations at which to hold a set of motions."""

import numpy as np
from scipy.linalg import qr
from scipy.sparse import csc_array

from topo.model.arrays import Floats, Indices
from topo.statics.factors import symmetric_factors

_MOST_ITERATED = 32
_MOST_ITERATED_ENTRIES = 10_000_000


def best_rows(motions: Floats) -> Indices:
    """As many rows as there are columns, chosen so that holding them stops those motions most firmly."""
    if not motions.shape[1]:
        return np.zeros(0, dtype=np.intp)
    pivots: Indices = qr(motions.T, mode="r", pivoting=True, check_finite=False)[1].astype(np.intp)
    return np.sort(pivots[: motions.shape[1]])


def rows_below(matrix: csc_array, flexibility: Floats, bound: float, order: Indices | None) -> tuple[Indices, float]:
    """One row for each motion that strains less than `bound`, and the entries a row that the factors took.

    There are as many as K − bound² I has negative pivots, by Sylvester's law of inertia. Those pivots' own rows serve
    for hundreds of motions, but they crowd together. A few motions are worth finding, to hold them where they peak.
    """
    equations = matrix.shape[0]
    least = flexibility[flexibility > 0].min(initial=1.0)
    factors, _ = symmetric_factors(matrix, least / np.maximum(flexibility, least), order, bound**2)
    rows = np.flatnonzero(factors.U.diagonal()[factors.perm_c] < 0)
    if 0 < len(rows) <= min(_MOST_ITERATED, _MOST_ITERATED_ENTRIES // equations):
        motions = np.random.default_rng(0).standard_normal((len(rows), equations)).T
        for _ in range(2):
            motions = orthonormal(factors.solve(motions))
        rows = best_rows(motions)
    return rows if order is None else order[rows], factors.nnz / equations


def orthonormal(columns: Floats) -> Floats:
    return np.asarray(qr(columns, mode="economic", check_finite=False)[0], dtype=float)
