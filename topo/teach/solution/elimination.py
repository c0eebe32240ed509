"""Solving a few equations together, in either arithmetic."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from topo.teach.solution.scalars import FloatScalars

_LEAST_PIVOT = 1e-9


def combinations(matrix: Sequence[Sequence[Any]], scalars: FloatScalars) -> dict[int | None, list[Any]]:
    """By column, the weights of the rows that leave 1 there and 0 in the other pivot columns; by None, all zeros.

    Gauss-Jordan elimination, with pivots chosen in floats.

    >>> combinations([[2.0, 0.0], [1.0, 1.0]], FloatScalars(1e-12))
    {0: [0.5, 0.0], 1: [-0.5, 1.0]}
    """
    count, width = len(matrix), len(matrix[0])
    rows = [[*row, *(scalars.tidy(int(line == other)) for other in range(count))] for line, row in enumerate(matrix)]
    rough = np.array([[scalars.approximate(entry) for entry in row] for row in matrix]).reshape(count, width)
    for axis in (0, 1):
        rough /= np.abs(rough).max(axis=axis, keepdims=True, initial=1e-300)
    free, pivots = list(range(count)), {}
    for column in range(width):
        line = max(free, key=lambda line: abs(rough[line, column]), default=None)
        if line is None or (count != width and abs(rough[line, column]) <= _LEAST_PIVOT) or rows[line][column] == 0:
            continue
        free.remove(line)
        pivots[column] = line
        rough[free] -= np.outer(rough[free, column] / rough[line, column], rough[line])
        rows[line] = pivot = [scalars.tidy(entry / rows[line][column]) for entry in rows[line]]
        for other, row in enumerate(rows):
            if other != line and row[column] != 0:
                rows[other] = [
                    scalars.total([entry, -row[column] * unit]) if unit != 0 else entry
                    for entry, unit in zip(row, pivot, strict=True)
                ]
    weights: dict[int | None, list[Any]] = {column: rows[line][width:] for column, line in pivots.items()}
    return weights | ({None: rows[free[0]][width:]} if free else {})
