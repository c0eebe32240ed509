"""Solving the equations of a structure that props keep from moving, to the last digit."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import csc_array, hstack

from topo.model.arrays import EPSILON, Floats, Indices
from topo.statics.factors import SingularError, Step, augmented_step, square_step, stiffness_step
from topo.statics.ordering import dissected_rows
from topo.statics.system import System

_LATTICE_EQUATIONS = 300
_AUGMENTED_SCALE = 1e-6
_MOST_REFINEMENTS = 20
_ACCEPTED_ERROR = 1e-8


@dataclass(frozen=True, eq=False)
class Solved:
    """Forces x (the unknowns, then the props) and a motion u, with the last correction that each received."""

    forces: Floats
    motion: Floats
    force_error: Floats
    motion_error: Floats


class Solver:
    """B x = f and F x + Bᵀ u = e, for B = [A | a unit column at each of `props`], which must have full row rank.

    Among the x that balance f it gives that of least complementary energy. `flexibility` is F for the columns of A;
    without it any balancing x will do.
    """

    def __init__(self, system: System, props: Indices, flexibility: Floats | None = None) -> None:
        self.system = system
        self.props = props
        self.matrix = propped(system, props)
        self.is_square = self.matrix.shape[0] == self.matrix.shape[1]
        # Zeros spare a determinate structure the solve for a motion that nobody asked for.
        self.flexibility = np.full(self.matrix.shape[1], float(not self.is_square))
        if flexibility is not None:
            self.flexibility[: system.unknowns] = flexibility
        self._by_stiffness = not self.is_square and system.equations > _LATTICE_EQUATIONS

    @cached_property
    def step(self) -> Step:
        """One unrefined solve, for columns. Raises SingularError, or returns nonsense, where B is singular."""
        if self.is_square:
            return square_step(self.matrix, self.flexibility)
        if self._by_stiffness:
            return stiffness_step(self.matrix, self.flexibility, dissected_rows(self.system.snapshot))
        return augmented_step(self.matrix, self.flexibility, _AUGMENTED_SCALE)

    def solve(self, forces: Floats | None = None, misfits: Floats | None = None) -> Solved:
        """The refined answer for f = `forces` and e = `misfits`: vectors, or one column for each problem."""
        given = misfits if forces is None else forces
        assert given is not None
        shape = given.shape[1:]
        sides = [
            np.zeros((size, *(shape or (1,)))) if side is None else side.reshape(size, *(shape or (1,)))
            for side, size in zip((forces, misfits), self.matrix.shape, strict=True)
        ]
        try:
            parts = self._refined(*sides)
        except SingularError:
            if not self._by_stiffness:
                raise
            self._by_stiffness = False
            self.__dict__.pop("step", None)
            parts = self._refined(*sides)
        return Solved(*(part.reshape(len(part), *shape) for part in parts))

    def _refined(self, forces: Floats, misfits: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        unknowns, motion = self.step(forces, misfits)
        given = _largest(forces) + _largest(misfits) + np.finfo(float).tiny
        previous = np.inf
        for _ in range(_MOST_REFINEMENTS):
            imbalance, gaps = self._residuals(forces, misfits, unknowns, motion)
            force_error, motion_error = self.step(imbalance, gaps)
            unknowns += force_error
            motion += motion_error
            scale = _largest(unknowns) + given
            errors = [_largest(force_error) / scale, _largest(motion_error) / (scale + _largest(motion))]
            error = float(np.max(errors, initial=0.0))
            if not 4 * EPSILON < error < previous / 2:
                break
            previous = error
        if not (error <= _ACCEPTED_ERROR and (_largest(imbalance) <= _ACCEPTED_ERROR * scale).all()):
            raise SingularError
        return unknowns, motion, force_error, motion_error

    def _residuals(self, forces: Floats, misfits: Floats, unknowns: Floats, motion: Floats) -> tuple[Floats, Floats]:
        """In extended precision where the machine has it, so that small forces beside huge ones come out right."""
        imbalance = forces - self._extended @ unknowns.astype(np.longdouble)
        gaps = misfits - self.flexibility[:, None] * unknowns
        if motion.any():
            gaps = gaps - self._extended.T @ motion.astype(np.longdouble)
        return imbalance.astype(float), gaps.astype(float, copy=False)

    @cached_property
    def _extended(self) -> Any:
        matrix = self.matrix
        return csc_array((matrix.data.astype(np.longdouble), matrix.indices, matrix.indptr), shape=matrix.shape)

    def __getstate__(self) -> dict[str, Any]:
        """Factors do not pickle; they are made again on demand."""
        return {name: value for name, value in vars(self).items() if name not in ("step", "_extended")}


def propped(system: System, props: Indices) -> csc_array:
    if not len(props):
        return system.matrix
    count = len(props)
    rows, starts = props.astype(np.int32), np.arange(count + 1, dtype=np.int32)
    return csc_array(
        hstack([system.matrix, csc_array((np.ones(count), rows, starts), shape=(system.equations, count))])
    )


def _largest(columns: Floats) -> Floats:
    largest: Floats = np.abs(columns).max(axis=0, initial=0.0)
    return largest
