"""Solving where some motions strain too little for a stiffness matrix to resolve."""

import numpy as np
from scipy.linalg import cho_solve
from scipy.sparse import csc_array

from topo.model.arrays import Floats, Indices
from topo.model.errors import LimitError
from topo.model.snapshot import Snapshot
from topo.statics.factors import SingularError, Step, augmented_step, least_flexibility, propped, stiffness_step
from topo.statics.ordering import dissected_rows
from topo.statics.pivots import WeakMotions
from topo.statics.refinement import refined

WEAK_STRAIN = 1e-6
"""Its square is the least that a stiffness matrix can tell from zero."""

SMALL_EQUATIONS = 2000
_THIN_FILL = 80
_MOST_ENTRIES = 30_000_000
_MOST_ROUNDS = 6
_AUGMENTED_SCALE = 1e-6


def careful_step(matrix: csc_array, flexibility: Floats, snapshot: Snapshot, give: float = 0.0) -> Step:
    """A step that does not square the condition number. With some `give`, B need not have full rank.

    The augmented matrix suits a small or a slender structure, which may have hundreds of weak bending modes. On a wide
    lattice its factors fill up, but there the weak motions are few, and can be solved for apart from the rest.
    """
    if matrix.shape[0] > SMALL_EQUATIONS:
        order = dissected_rows(snapshot)
        motions = WeakMotions(matrix, flexibility, WEAK_STRAIN, order)
        if motions.fill > _THIN_FILL:
            return _deflated_step(matrix, flexibility, motions.rows(), order, give)
    return augmented_step(matrix, flexibility, give or _AUGMENTED_SCALE, give)


def _on_springs(
    matrix: csc_array, flexibility: Floats, weak: Indices, order: Indices | None
) -> tuple[csc_array, Floats]:
    """B and F with a spring at the `weak` rows, and at as many more as it takes to leave no weak motion."""
    least = least_flexibility(flexibility)
    for _ in range(_MOST_ROUNDS):
        held, gives = propped(matrix, weak), np.append(flexibility, np.full(len(weak), least))
        more = WeakMotions(held, gives, WEAK_STRAIN, order).rows()
        if not len(more):
            return held, gives
        weak = np.union1d(weak, more)
    raise SingularError


def _deflated_step(matrix: csc_array, gives: Floats, weak: Indices, order: Indices | None, give: float) -> Step:
    """Solves with springs on the weak rows, then moves the springs' far ends until they carry nothing."""
    held, flexibility = _on_springs(matrix, gives, weak, order)
    count = held.shape[1] - matrix.shape[1]
    equations, columns = held.shape
    if count * columns > _MOST_ENTRIES:
        raise LimitError(
            f"the structure has {count:,} motions that are almost free, too many to settle at its size. "
            "Look for joints that are nearly in line or in a plane, or analyze a part of it."
        )
    sound = stiffness_step(held, flexibility, order)
    unit = refined(sound, held, flexibility, np.zeros((equations, count)), np.eye(columns, count, count - columns))
    # The springs' stiffness is a Gram matrix, so its Cholesky factor comes from a QR, with no squaring.
    root = np.linalg.qr(np.vstack([np.sqrt(flexibility)[:, None] * unit.forces, give * unit.motion]), mode="r")
    own = slice(columns - count)

    def step(loads: Floats, misfits: Floats) -> tuple[Floats, Floats]:
        forces, motion = sound(loads, np.pad(misfits, ((0, count), (0, 0))))
        carried = unit.forces[own].T @ misfits + unit.motion.T @ loads
        moves = -cho_solve((root, False), carried, check_finite=False) if count else carried
        return forces[own] + unit.forces[own] @ moves, motion + unit.motion @ moves

    return step
