"""From any basis of the vectors x with M x = 0 to one whose vectors each touch as little as can be found.

It serves self-stresses, where M is the equilibrium matrix, and mechanisms, where M is its transpose.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import qr, solve_triangular
from scipy.sparse import csc_array

from topo.analysis.diagnosis.precision import Precision
from topo.model.arrays import Floats, Indices, norms

_NEIGHBOURHOODS = (24, 72, 200)
_FARTHEST_WEIGHT = 1e-4


def seeded(vectors: Floats, seeds: list[int], precision: Precision) -> Floats:
    """From the columns of `vectors`, a row for each seed that is 0 at all the other seeds."""
    return precision.cleaned(np.linalg.inv(vectors[seeds].T) @ vectors.T)


@dataclass(frozen=True)
class Localizer:
    """Each entry of a vector acts at a row of `places`. A vector's size is the number of `owners` that it touches."""

    matrix: csc_array
    places: Floats
    owners: Indices
    precision: Precision

    def basis(self, rows: Floats, seeds: list[int], leading: int = 0) -> Floats:
        """Smaller rows for those of `seeded`.

        Each is replaced only by one that is 1 at its seed and 0 at the earlier ones, which keeps them independent.
        No later row takes in any of the `leading` ones, so what is zero in all of the later rows stays zero.
        """
        rows = rows.copy()
        for number, seed in enumerate(seeds[: len(rows)] if len(seeds) > 1 else []):
            nearby = self._nearby(seed, seeds[:number], self.size(rows[number])[1])
            if nearby is not None and self.size(nearby) <= self.size(rows[number]):
                rows[number] = nearby
        self._thin(rows, leading)
        return rows

    def size(self, vector: Floats) -> tuple[int, int]:
        owners = self.owners[vector != 0]
        return 1 + int(np.count_nonzero(np.diff(owners))), len(owners)

    def _nearby(self, seed: int, barred: list[int], to_beat: int) -> Floats | None:
        """A vector through `seed` made of the entries nearest to it, if there is one close by."""
        distances = norms(self.places - self.places[seed])
        distances[barred] = distances[seed] = np.inf
        reach = min(_NEIGHBOURHOODS[-1], 4 * to_beat, len(distances) - len(barred) - 1)
        nearest = np.argpartition(distances, reach)[:reach]
        nearest = nearest[np.lexsort((nearest, distances[nearest]))]
        for size in sorted({min(size, reach) for size in _NEIGHBOURHOODS}):
            entries = np.concatenate([[seed], nearest[:size]])
            amounts = self._balance(entries)
            if amounts is not None:
                vector = np.zeros(len(distances))
                vector[entries] = amounts
                return self.precision.cleaned(vector)
        return None

    def _balance(self, entries: Indices) -> Floats | None:
        """Amounts of the columns that cancel one unit of the first, with the earlier columns preferred."""
        block = self.matrix[:, entries]
        touched, rows = np.unique(block.indices, return_inverse=True)
        dense = np.zeros((len(touched), len(entries)))
        dense[rows, np.arange(len(entries)).repeat(np.diff(block.indptr))] = block.data
        amounts = np.eye(1, len(entries))[0]
        if dense[:, 1:].size:
            weights = np.geomspace(1, _FARTHEST_WEIGHT, len(entries) - 1)
            turn, triangle, order = qr(dense[:, 1:] * weights, mode="economic", pivoting=True, check_finite=False)
            adds = np.abs(triangle.diagonal()) > self.precision.negligible * weights[order[: len(triangle)]]
            used = int(np.append(adds, False).argmin())
            if used:
                solved = solve_triangular(triangle[:used, :used], turn[:, :used].T @ dense[:, 0], check_finite=False)
                amounts[1 + order[:used]] = -solved * weights[order[:used]]
        return amounts if np.abs(dense @ amounts).max(initial=0) <= self.precision.round_off else None

    def _thin(self, rows: Floats, leading: int) -> None:
        """Take multiples of the rows from one another, for as long as that makes one smaller."""
        touches = rows != 0
        counts = touches.sum(axis=1)
        improved = True
        while improved:
            improved = False
            for number in np.argsort(-counts, kind="stable").tolist():
                # Only a row that lies mostly inside this one can cancel more than it brings.
                helpful = 2 * touches[:, touches[number]].sum(axis=1) >= counts
                helpful[number] = False
                helpful[: leading if number >= leading else 0] = False
                for other in np.flatnonzero(helpful).tolist():
                    thinner = self._cancelled(rows[number], rows[other])
                    if self.size(thinner) < self.size(rows[number]):
                        rows[number], touches[number] = thinner, thinner != 0
                        counts[number], improved = np.count_nonzero(thinner), True

    def _cancelled(self, row: Floats, other: Floats) -> Floats:
        """`row` less the multiple of `other` that cancels the most entries."""
        shared = np.flatnonzero((row != 0) & (other != 0))
        if not len(shared):
            return row
        ratios = row[shared] / other[shared]
        order = np.argsort(ratios)
        shared, ratios = shared[order], ratios[order]
        ends = np.searchsorted(ratios, ratios + self.precision.negligible * np.abs(ratios), side="right")
        start = int((ends - np.arange(len(ends))).argmax())
        surest = start + int(np.abs(other[shared[start : ends[start]]]).argmax())
        thinner: Floats = row - ratios[surest] * other
        # Heavy cancellation would leave round-off as large as what remains.
        return self.precision.cleaned(thinner) if np.abs(thinner).max() > 1e-3 * np.abs(row).max() else row
