"""Iterative refinement, which takes any of the factorisations to the last digit or shows that it cannot."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array

from topo.model.arrays import EPSILON, Floats
from topo.statics.factors import SingularError, Step

_MOST_REFINEMENTS = 20
_ACCEPTED_ERROR = 1e-8


@dataclass(frozen=True, eq=False)
class Solved:
    """Forces x and a motion u, with the last correction that each received."""

    forces: Floats
    motion: Floats
    force_error: Floats
    motion_error: Floats


def refined(step: Step, matrix: csc_array, flexibility: Floats, loads: Floats, misfits: Floats) -> Solved:
    """Solves B x = `loads` and F x + Bᵀ u = `misfits`, column by column, and checks that x balances the loads.

    Residuals are in extended precision where the machine has it, so that small forces beside huge ones come out right.
    """
    extended = csc_array((matrix.data.astype(np.longdouble), matrix.indices, matrix.indptr), shape=matrix.shape)
    forces, motion = step(loads, misfits)
    given = _largest(loads) + _largest(misfits) + np.finfo(float).tiny
    previous = np.inf
    for _ in range(_MOST_REFINEMENTS):
        imbalance = (loads - extended @ forces.astype(np.longdouble)).astype(float)
        gaps = misfits - flexibility[:, None] * forces
        if motion.any():
            gaps = (gaps - extended.T @ motion.astype(np.longdouble)).astype(float)
        force_error, motion_error = step(imbalance, gaps)
        forces += force_error
        motion += motion_error
        scale = _largest(forces) + given
        errors = [_largest(force_error) / scale, _largest(motion_error) / (scale + _largest(motion))]
        error = float(np.max(errors, initial=0.0))
        if not 4 * EPSILON < error < previous / 2:
            break
        previous = error
    if not (error <= _ACCEPTED_ERROR and (_largest(imbalance) <= _ACCEPTED_ERROR * scale).all()):
        raise SingularError
    return Solved(forces, motion, force_error, motion_error)


def _largest(columns: Floats) -> Floats:
    largest: Floats = np.abs(columns).max(axis=0, initial=0.0)
    return largest
