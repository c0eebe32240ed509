"""Many sets of indices at once, as the rows of a sparse matrix."""

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from topo.model.arrays import Indices


def membership(sets: Indices, items: Indices, shape: tuple[int, int]) -> csr_array:
    """A 1 for each item of each set, however often it is listed."""
    table = coo_array((np.ones(len(sets)), (sets.astype(np.int32), items.astype(np.int32))), shape=shape).tocsr()
    table.data[:] = 1
    return table


def row_of(table: csr_array, row: int) -> Indices:
    return table.indices[table.indptr[row] : table.indptr[row + 1]].astype(np.intp)


def components(count: int, links: Indices) -> tuple[int, Indices]:
    """How many connected sets the rows of `links` make of `count` items, and the set of each item."""
    if not len(links):
        return count, np.arange(count)
    found, labels = connected_components(membership(links[:, 0], links[:, 1], (count, count)), directed=False)
    return int(found), labels.astype(np.intp)
