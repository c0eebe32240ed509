"""Array types, and the vector products that plane and space share."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
Values: TypeAlias = NDArray[Any]
"""Floats, or SymPy expressions in exact arithmetic."""

EPSILON = float(np.finfo(float).eps)


def rotations(dimension: int) -> int:
    """The components of a couple: one in the plane, three in space."""
    return dimension * (dimension - 1) // 2


def moment(arm: Values, force: Values) -> Values:
    """arm × force along the last axis, which has one component in the plane."""
    pairs = [(0, 1)] if arm.shape[-1] == 2 else [(1, 2), (2, 0), (0, 1)]
    return np.stack([arm[..., i] * force[..., j] - arm[..., j] * force[..., i] for i, j in pairs], axis=-1)


def swept(turn: Floats, arm: Floats) -> Floats:
    """turn × arm: the velocity at the end of `arm` when its start is the pivot."""
    if arm.shape[-1] == 2:
        return turn * np.stack([-arm[..., 1], arm[..., 0]], axis=-1)
    return moment(turn, arm)


def norms(vectors: Floats) -> Floats:
    """Lengths along the last axis."""
    lengths: Floats = np.sqrt(np.einsum("...i,...i->...", vectors, vectors))
    return lengths
