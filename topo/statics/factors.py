"""Three sparse factorisations that each solve, to first accuracy, for forces x and a motion u:

    B x = f,    F x + Bᵀ u = e

F is a diagonal of flexibilities, zero for what is rigid. Right-hand sides are columns.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from scipy.sparse import block_array, csc_array, diags_array, hstack
from scipy.sparse.linalg import splu

from topo.model.arrays import Floats, Indices

Step: TypeAlias = Callable[[Floats, Floats], tuple[Floats, Floats]]
"""(f, e) to (x, u)."""

# A rigid column becomes a stiff spring, and refinement removes its give. Along an axis the spring touches one entry and
# can be very stiff; otherwise it drowns the digits of its neighbours.
_PENALTY_ALONG_AXIS = 1e10
_PENALTY_INCLINED = 1e4


class SingularError(ArithmeticError):
    """A factorisation met a pivot of zero, or its answers could not be refined."""


def propped(matrix: csc_array, props: Indices) -> csc_array:
    """The matrix with a unit column at each of these rows."""
    count = len(props)
    if not count:
        return matrix
    rows, starts = props.astype(np.int32), np.arange(count + 1, dtype=np.int32)
    return csc_array(hstack([matrix, csc_array((np.ones(count), rows, starts), shape=(matrix.shape[0], count))]))


def least_flexibility(flexibility: Floats) -> float:
    """That of the stiffest column which is not rigid, and at most one."""
    return float(flexibility[flexibility > 0].min(initial=1.0))


def square_step(matrix: csc_array, flexibility: Floats) -> Step:
    """LU of B itself, which keeps its condition number unsquared. B must have a transversal."""
    factors = _factorised(matrix, "COLAMD")

    def step(forces: Floats, misfits: Floats) -> tuple[Floats, Floats]:
        unknowns = factors.solve(forces) if forces.any() else np.zeros(forces.shape)
        shortening = misfits - flexibility[:, None] * unknowns
        return unknowns, factors.solve(shortening, "T") if shortening.any() else shortening

    return step


def stiffness_step(matrix: csc_array, flexibility: Floats, order: Indices | None) -> Step:
    """Factors of K = B F⁻¹ Bᵀ: by far the cheapest on a lattice, but it squares the condition number."""
    flexible = flexibility > 0
    weights = np.where(np.diff(matrix.indptr) == 1, _PENALTY_ALONG_AXIS, _PENALTY_INCLINED)
    weights /= least_flexibility(flexibility)
    weights[flexible] = 1 / flexibility[flexible]
    rows = np.arange(matrix.shape[0]) if order is None else order
    factors, ordered = symmetric_factors(matrix, weights, order, 0.0)

    def step(forces: Floats, misfits: Floats) -> tuple[Floats, Floats]:
        solved = factors.solve(ordered @ (weights[:, None] * misfits) - forces[rows])
        motion = np.empty(solved.shape)
        motion[rows] = solved
        return weights[:, None] * (misfits - ordered.T @ solved), motion

    return step


def augmented_step(matrix: csc_array, flexibility: Floats, scale: float, give: float = 0.0) -> Step:
    """LU of [[scale F, Bᵀ], [B, -give I]]: slower, and right for slender structures too.

    A small `scale` makes the pivots come from B. With some `give`, B need not have full rank.
    """
    equations, unknowns = matrix.shape
    corner = diags_array(np.full(equations, -(give or np.finfo(float).tiny)))  # so that there is a transversal
    factors = _factorised(
        csc_array(block_array([[diags_array(scale * flexibility), matrix.T], [matrix, corner]])), "COLAMD"
    )

    def step(forces: Floats, misfits: Floats) -> tuple[Floats, Floats]:
        solved = factors.solve(np.vstack([scale * misfits, forces]))
        return solved[:unknowns], solved[unknowns:] / scale

    return step


def symmetric_factors(matrix: csc_array, weights: Floats, order: Indices | None, shift: float) -> tuple[Any, csc_array]:
    """Factors of B W Bᵀ − shift I with pivots on the diagonal, and B with its rows in their order."""
    if order is not None:
        places = np.empty(len(order), dtype=matrix.indices.dtype)
        places[order] = np.arange(len(order))
        matrix = csc_array((matrix.data, places[matrix.indices], matrix.indptr), shape=matrix.shape)
    diagonal = diags_array(np.full(matrix.shape[0], shift or np.finfo(float).tiny))
    product = csc_array(matrix @ diags_array(weights) @ matrix.T - diagonal)
    return _factorised(product, "COLAMD" if order is None else "NATURAL", symmetric=True), matrix


def _factorised(matrix: csc_array, ordering: str, symmetric: bool = False) -> Any:
    # K's factors have wide dense blocks. The others' have next to none, and SuperLU's wide panels double their cost.
    settings = {"SymmetricMode": True, "DiagPivotThresh": 0.0} if symmetric else {"PanelSize": 2, "Relax": 2}
    try:
        return splu(matrix, options={"ColPerm": ordering, **settings})
    except RuntimeError:
        raise SingularError from None
