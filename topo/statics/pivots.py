"""Choosing the equations at which to hold a set of motions."""

import numpy as np
from scipy.linalg import qr
from scipy.sparse import csc_array

from topo.model.arrays import Floats, Indices
from topo.statics.factors import least_flexibility, symmetric_factors

_MOST_ITERATED = 32
_MOST_ITERATED_ENTRIES = 10_000_000


def best_rows(motions: Floats) -> Indices:
    """As many rows as there are columns, chosen so that holding them stops those motions most firmly."""
    if not motions.shape[1]:
        return np.zeros(0, dtype=np.intp)
    pivots: Indices = qr(motions.T, mode="r", pivoting=True, check_finite=False)[1].astype(np.intp)
    return np.sort(pivots[: motions.shape[1]])


class WeakMotions:
    """The motions that strain less than `bound`: one for each negative pivot of K − bound² I, by Sylvester's law."""

    def __init__(self, matrix: csc_array, flexibility: Floats, bound: float, order: Indices | None) -> None:
        least = least_flexibility(flexibility)
        self._factors, _ = symmetric_factors(matrix, least / np.maximum(flexibility, least), order, bound**2)
        self._order = order
        self._equations = matrix.shape[0]

    @property
    def fill(self) -> float:
        """The entries that the factors took for each equation."""
        return float(self._factors.nnz / self._equations)

    def rows(self) -> Indices:
        """One for each motion. The pivots' own rows crowd together, so a few motions are held at their peaks."""
        factors = self._factors
        rows = np.flatnonzero(factors.U.diagonal()[factors.perm_c] < 0)
        if 0 < len(rows) <= min(_MOST_ITERATED, _MOST_ITERATED_ENTRIES // self._equations):
            motions = np.random.default_rng(0).standard_normal((len(rows), self._equations)).T
            for _ in range(2):
                motions = orthonormal(factors.solve(motions))
            rows = best_rows(motions)
        return rows if self._order is None else self._order[rows]


def orthonormal(columns: Floats) -> Floats:
    return np.asarray(qr(columns, mode="economic", check_finite=False)[0], dtype=float)
