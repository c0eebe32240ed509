"""Pairs that may touch: every pair on a small model, and those that a k-d tree finds on a large one."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from topo.model.arrays import Floats, Indices, norms

if TYPE_CHECKING:
    from scipy.spatial import KDTree

_MOST_PAIRS = 100_000
_NEAREST = 5
_BATCH = 100_000


class Proximity:
    """Candidates among `points`. Where more than a few crowd one spot, only the nearest are given."""

    def __init__(self, points: Floats) -> None:
        self._points = points

    @cached_property
    def _tree(self) -> "KDTree":
        from scipy.spatial import KDTree

        return KDTree(self._points, balanced_tree=False)

    def near_points(self) -> tuple[Indices, Indices]:
        """Pairs of points, the lower index first, that include each point with its nearest."""
        count = len(self._points)
        if count * count <= _MOST_PAIRS:
            order = np.arange(count)
            first, second = np.nonzero(order[:, None] < order)
            return first, second
        nearest = np.asarray(self._tree.query(self._points, k=2)[1])
        own = np.arange(count)
        other = np.where(nearest[:, 0] == own, nearest[:, 1], nearest[:, 0])
        keep = (own < other) | (other[other] != own)
        return np.minimum(own, other)[keep], np.maximum(own, other)[keep]

    def near_segments(self, starts: Floats, spans: Floats, reach: Floats) -> Iterator[tuple[Indices, Indices]]:
        """Batches of (segment, point) that include the points within `reach` of each segment. Pairs may repeat."""
        if len(self._points) * len(starts) <= _MOST_PAIRS or len(self._points) <= _NEAREST:
            yield np.divmod(np.arange(len(starts) * len(self._points)), len(self._points))
            return
        for first in range(0, len(starts), _BATCH):
            segments = np.arange(first, min(first + _BATCH, len(starts)))
            halves = spans[segments] / 2
            centres = starts[segments] + halves
            while len(segments):
                distances, points = map(np.asarray, self._tree.query(centres, k=_NEAREST))
                radii = norms(halves)
                inside = distances <= (radii + reach[segments])[:, None]
                yield segments[np.nonzero(inside)[0]], points[inside]
                # A ball that is full may hold more, so look again at each half of that piece.
                full = inside[:, -1] & (radii > reach[segments])
                segments, halves, centres = segments[full], halves[full] / 2, centres[full]
                centres = np.concatenate([centres - halves, centres + halves])
                segments, halves = np.tile(segments, 2), np.tile(halves, (2, 1))
