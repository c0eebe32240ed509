"""An elimination order that keeps the factors of a large lattice sparse: nested dissection by coordinates."""

import numpy as np

from topo.model.arrays import Flags, Floats, Indices
from topo.model.snapshot import Snapshot

_LEAF_JOINTS = 8
_MOST_LEVELS = 38
"""One base-3 digit a level must fit in 63 bits."""


def dissected_rows(snapshot: Snapshot) -> Indices | None:
    """The equations of a truss, halves first and the joints between them last, again within each half.

    None where coordinates say little about what is connected: with bodies, or with many long members.
    """
    if not snapshot.is_truss:
        return None
    count = len(snapshot.joints)
    keys = np.zeros(count, dtype=np.int64)
    parts = np.zeros(count, dtype=np.intp)
    placed = np.zeros(count, dtype=bool)
    first, second = np.ascontiguousarray(snapshot.ends.T)
    axes = np.ascontiguousarray((snapshot.positions - snapshot.positions.mean(axis=0)).T)
    for level in range(_MOST_LEVELS):
        sizes = np.bincount(parts)
        if sizes.max() <= _LEAF_JOINTS:
            break
        upper = _upper_halves(axes, parts, sizes)
        crossing = (upper[first] != upper[second]).nonzero()[0]
        near, far = first[crossing], second[crossing]
        between = np.where(upper[near], far, near)[~(placed[near] | placed[far])]
        digits = upper.astype(np.int64)
        digits[between] = 2
        keys = 3 * keys + digits * ~placed
        placed[between] = True
        if level == 0 and np.count_nonzero(placed) > 4 * count ** (2 / 3):
            return None
        halves = 2 * parts + upper
        parts = (np.cumsum(np.bincount(halves) > 0) - 1)[halves]
        if parts.max() < len(sizes):
            break
    rows: Indices = np.argsort(keys, kind="stable")[:, None] * snapshot.dimension + np.arange(snapshot.dimension)
    return rows.ravel()


def _upper_halves(axes: Floats, parts: Indices, sizes: Indices) -> Flags:
    """The joints beyond their part's centroid, along the axis on which that part is most spread."""
    offsets = np.array([axis - (np.bincount(parts, axis) / sizes)[parts] for axis in axes])
    widest = np.argmax([np.bincount(parts, offset * offset) for offset in offsets], axis=0)
    upper: Flags = offsets[widest[parts], np.arange(len(parts))] > 0
    return upper
