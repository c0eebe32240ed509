"""Whether each equation can be paired with an unknown of its own. SuperLU can crash on a matrix where they cannot."""

from typing import Any

import numpy as np
from scipy.sparse import csc_array, csr_array
from scipy.sparse.csgraph import maximum_flow, reverse_cuthill_mckee

_NEARBY_ROWS = 32
_MOST_JUMPS = 8


def has_transversal(matrix: csc_array) -> bool:
    """For a square matrix, by a flow from its columns to its rows. SciPy's `structural_rank` can take minutes here."""
    size = matrix.shape[0]
    ordered = _along_the_structure(matrix)
    source, sink, each = 2 * size, 2 * size + 1, np.arange(size)
    network = _graph(
        [ordered.indices + size, np.full(size, sink), each],
        [ordered.indptr, ordered.nnz + 1 + each, np.full(2, ordered.nnz + 2 * size)],
    )
    return bool(maximum_flow(network, source, sink).flow_value == size)


def _along_the_structure(matrix: csc_array) -> csc_array:
    """In such an order nearly all columns pair at the first pass. Shuffled, it takes hundreds of passes."""
    if np.count_nonzero(np.abs(np.diff(matrix.indices)) > _NEARBY_ROWS) <= _MOST_JUMPS:
        return matrix
    size, by_row = matrix.shape[0], matrix.tocsr()
    both_ways = _graph([matrix.indices + size, by_row.indices], [matrix.indptr, matrix.nnz + by_row.indptr[1:]])
    order = reverse_cuthill_mckee(both_ways, symmetric_mode=True)
    return by_row[order[order >= size] - size].tocsc()[:, order[order < size]]


def _graph(neighbours: list[Any], starts: list[Any]) -> "csr_array[np.int32]":
    indices, indptr = (np.concatenate(parts, dtype=np.int32) for parts in (neighbours, starts))
    return csr_array((np.ones(len(indices), dtype=np.int32), indices, indptr), shape=(len(indptr) - 1,) * 2)
