"""The rank of the equilibrium equations, with the means to produce any mechanism or self-stress."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from topo.model.arrays import Floats, Indices
from topo.model.errors import LimitError
from topo.statics.factors import SingularError
from topo.statics.flexibility import Flexibility, flexibility_of
from topo.statics.props import NO_PROPS, dense_props, is_clearly_held, sparse_props
from topo.statics.round_off import RoundOff, envelope
from topo.statics.solver import Solver
from topo.statics.system import System

DENSE_EQUATIONS = 200
_DENSE_ENTRIES = 1_000_000


@dataclass(frozen=True, eq=False)
class Rank:
    """`props` are rows, one for each mechanism, which if held would complete the constraint. `solver` holds them."""

    system: System
    round_off: RoundOff
    flexibility: Flexibility | None
    solver: Solver

    @property
    def props(self) -> Indices:
        return self.solver.props

    @property
    def rank(self) -> int:
        return self.system.equations - len(self.props)

    @property
    def redundancy(self) -> int:
        """The number of self-stresses."""
        return self.system.unknowns - self.rank

    def mechanisms(self, amounts: Floats) -> Floats:
        """The free motion in which the props move by `amounts`: a vector, or a column for each motion."""
        with within_reach():
            return self.solver.move_props(amounts).motion

    def self_stresses(self, misfits: Floats) -> Floats:
        """The self-stress that comes of unknowns being too short by `misfits`: a vector, or columns."""
        still = np.zeros((len(self.props), *misfits.shape[1:]))
        with within_reach():
            return self.solver.solve(misfits=np.concatenate([misfits, still])).forces[: self.system.unknowns]

    def stress_sample(self, columns: Indices | None = None) -> tuple[Floats, Floats]:
        """A random self-stress of misfits in `columns` (all by default), and columns of the noise in it.

        A linear function of the unknowns is fixed by statics where the sample leaves it within the noise.
        """
        unknowns = self.system.unknowns
        chosen = np.arange(unknowns) if columns is None else columns
        misfits = np.zeros(self.solver.matrix.shape[1])
        misfits[chosen] = np.random.default_rng(1).standard_normal(len(chosen))
        with within_reach():
            solved = self.solver.solve(misfits=misfits)
        noise, _ = self.round_off.noise(self.solver, solved)
        return solved.forces[:unknowns], noise[:unknowns]

    def resists_faintly(self) -> bool:
        """Whether a motion counted as free does meet a resistance, beyond the round-off where that acts.

        Along a chain of levers it can be too faint beside the rest of the matrix to solve with, and yet be real.
        """
        if not (len(self.props) and self.redundancy):
            return False
        moves = np.random.default_rng(0).standard_normal(len(self.props))
        with within_reach():
            solved = self.solver.move_props(moves)
        noise, _ = self.round_off.noise(self.solver, solved, elastic=True)
        return bool(np.abs(solved.forces).max() > envelope(noise, solved.motion).max())

    def redundant_columns(self) -> Indices:
        """The unknowns that take part in some self-stress."""
        if not self.redundancy:
            return np.zeros(0, dtype=np.intp)
        sample, noise = self.stress_sample()
        return np.flatnonzero(np.abs(sample) > envelope(noise, sample))


def decide_rank(system: System) -> Rank:
    round_off = RoundOff(system)
    flexibility = flexibility_of(system)
    gives = None if flexibility is None else flexibility.values
    with within_reach():
        if system.equations <= DENSE_EQUATIONS and system.equations * system.unknowns <= _DENSE_ENTRIES:
            solver = Solver(system, dense_props(round_off), gives)
        elif not is_clearly_held(round_off, solver := Solver(system, NO_PROPS, gives)):
            found = sparse_props(round_off)
            solver = found if gives is None else Solver(system, found.props, gives)
    return Rank(system, round_off, flexibility, solver)


@contextmanager
def within_reach() -> Iterator[None]:
    """Turns a solve that floats cannot finish into a refusal, since its numbers would be wrong."""
    try:
        yield
    except SingularError:
        raise LimitError(
            "the equations cannot be solved reliably in floating point: the structure is too close to moving freely, "
            "or its stiffnesses differ too widely. Try --exact, or narrow the range in [stiffness]."
        ) from None
