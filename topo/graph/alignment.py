"""Whether directions are in one line or one plane, as far as round-off lets the coordinates tell.

A direction is a row: the components of a unit vector, then how far each may be off. The tests are plain arithmetic, so
a row holds floats to test one case, or arrays to test many at once.
"""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np

from topo.model.arrays import EPSILON, Floats, Indices, norms
from topo.model.snapshot import ROUND_OFF_MARGIN, Snapshot

Direction: TypeAlias = Sequence[Any]

_LEAST_DOUBT = ROUND_OFF_MARGIN * EPSILON


def directions_between(snapshot: Snapshot, starts: Indices, ends: Indices) -> Floats:
    """The direction from each start to each end, which must be apart."""
    spans = snapshot.positions.take(ends, axis=0) - snapshot.positions.take(starts, axis=0)
    doubt = ROUND_OFF_MARGIN * (snapshot.noise.take(ends, axis=0) + snapshot.noise.take(starts, axis=0))
    directions = np.concatenate([spans, doubt], axis=1)
    directions /= norms(spans)[:, None]
    return directions


def member_directions(snapshot: Snapshot) -> Floats:
    return directions_between(snapshot, snapshot.ends[:, 0], snapshot.ends[:, 1])


def directions_along(vectors: Floats) -> Floats:
    """The directions of loads or reactions, none of them zero."""
    scaled = vectors / np.abs(vectors).max(axis=1, keepdims=True)  # squaring 1e-200 would give 0
    return np.concatenate([scaled / norms(scaled)[:, None], np.full(vectors.shape, _LEAST_DOUBT)], axis=1)


def independent(directions: Sequence[Direction]) -> Any:
    """Whether two directions are not in one line, or three not in one plane."""
    if len(directions) < 2:
        return True
    dimension = len(directions[0]) // 2
    if len(directions) > dimension:
        return False
    if len(directions) == 3:
        return _span_space(*directions)
    u, v = directions
    if dimension == 2:
        return _span_area(u, v, 0, 1, 2)
    return _span_area(u, v, 0, 1, 3) | _span_area(u, v, 1, 2, 3) | _span_area(u, v, 2, 0, 3)


def basis_of(directions: Iterable[Direction]) -> list[Direction]:
    """The first few directions that span them all: one for a line, two for a plane."""
    basis: list[Direction] = []
    for direction in directions:
        if independent([*basis, direction]):
            basis.append(direction)
            if 2 * len(basis) == len(direction):
                break
    return basis


def _span_area(u: Direction, v: Direction, i: int, j: int, offset: int) -> Any:
    doubt = (
        abs(u[i]) * v[j + offset] + abs(u[j]) * v[i + offset] + abs(v[i]) * u[j + offset] + abs(v[j]) * u[i + offset]
    )
    return abs(u[i] * v[j] - u[j] * v[i]) > doubt + _LEAST_DOUBT


def _span_space(u: Direction, v: Direction, w: Direction) -> Any:
    doubt = _LEAST_DOUBT
    for a, b, c in ((v, w, u), (w, u, v), (u, v, w)):
        x, y, z = a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
        doubt = doubt + abs(x) * c[3] + abs(y) * c[4] + abs(z) * c[5]
    return abs(x * w[0] + y * w[1] + z * w[2]) > doubt
