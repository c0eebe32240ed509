"""Choosing independent rows in order of preference. How many there are is the rank policy's to say."""

import numpy as np
from scipy.linalg import qr

from topo.model.arrays import Floats, norms

_STALE = 1e-10
"""Squared sizes kept by subtraction are worked out afresh once they have shrunk by this much."""


def orthonormal(columns: Floats) -> Floats:
    """A basis of the columns, those that add most coming first."""
    return np.asarray(qr(columns, mode="economic", pivoting=True, check_finite=False)[0], dtype=float)


class Picker:
    """Picks rows, each independent of all that it has picked before, from one table or several in turn."""

    def __init__(self, width: int) -> None:
        self._axes = np.zeros((width, width))
        self.count = 0

    def pick(self, rows: Floats, most: int, share: float, floor: float = 0.0) -> list[int]:
        """Up to `most` rows: each is the first that adds `share` of what the best one would, and more than `floor`.

        >>> Picker(2).pick(np.array([[0.01, 0], [1, 0], [2, 0], [0, 1]]), 2, share=0.1)
        [1, 3]
        """
        picked: list[int] = []
        if not len(rows):
            return picked
        squares, fresh = np.zeros(len(rows)), 0.0
        while len(picked) < most:
            if squares.max() <= _STALE * fresh:
                rows = self._remainder(rows)
                squares = norms(rows) ** 2
                fresh = float(squares.max())
            if squares.max() <= floor**2:
                break
            row = int((squares >= max(share**2 * squares.max(), floor**2)).argmax())
            axis = self._remainder(self._remainder(rows[row]))
            self._axes[self.count] = axis = axis / norms(axis)
            self.count += 1
            squares -= (rows @ axis) ** 2
            picked.append(row)
        return picked

    def _remainder(self, rows: Floats) -> Floats:
        axes = self._axes[: self.count]
        return rows - (rows @ axes.T) @ axes if self.count else rows
