"""Solving the equations of a structure that props keep from moving, by the cheapest route that proves right."""

from functools import cached_property
from typing import Any

import numpy as np

from topo.model.arrays import Floats, Indices
from topo.statics.factors import SingularError, Step, propped, square_step, stiffness_step
from topo.statics.ordering import dissected_rows
from topo.statics.refinement import Solved, refined
from topo.statics.system import System
from topo.statics.weak_motions import careful_step

_LATTICE_EQUATIONS = 300


class Solver:
    """B x = f and F x + Bᵀ u = e, for B = [A | a unit column at each of `props`], which must have full row rank.

    Among the x that balance f it gives that of least complementary energy. `flexibility` is F for the columns of A;
    without it any balancing x will do.
    """

    def __init__(self, system: System, props: Indices, flexibility: Floats | None = None) -> None:
        self.system = system
        self.props = props
        self.matrix = propped(system.matrix, props)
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
        return careful_step(self.matrix, self.flexibility, self.system.snapshot)

    def solve(self, forces: Floats | None = None, misfits: Floats | None = None) -> Solved:
        """The refined answer for f = `forces` and e = `misfits`: vectors, or one column for each problem."""
        given = misfits if forces is None else forces
        assert given is not None
        shape = given.shape[1:]
        loads, gaps = (
            np.zeros((size, *(shape or (1,)))) if side is None else side.reshape(size, *(shape or (1,)))
            for side, size in zip((forces, misfits), self.matrix.shape, strict=True)
        )
        try:
            solved = refined(self.step, self.matrix, self.flexibility, loads, gaps)
        except SingularError:
            if not self._by_stiffness:
                raise
            self._by_stiffness = False
            vars(self).pop("step", None)
            return self.solve(forces, misfits)
        return Solved(*(part.reshape(len(part), *shape) for part in vars(solved).values()))

    def move_props(self, amounts: Floats) -> Solved:
        """The answer with no loads when the props move by `amounts`: a vector, or a column for each problem."""
        still = np.zeros((self.system.unknowns, *amounts.shape[1:]))
        return self.solve(misfits=np.concatenate([still, amounts]))

    def __getstate__(self) -> dict[str, Any]:
        """Factors do not pickle; they are made again on demand."""
        return {name: value for name, value in vars(self).items() if name != "step"}
