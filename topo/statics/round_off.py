"""What round-off can explain: the one rank policy, and the one measure of noise in a solved quantity."""

from functools import reduce

import numpy as np

from topo.model.arrays import EPSILON, Floats, norms
from topo.model.snapshot import ROUND_OFF_MARGIN
from topo.statics.refinement import Solved
from topo.statics.sensitivity import Sensitivity
from topo.statics.solver import Solver
from topo.statics.system import System

_ARITHMETIC_MARGIN = 32.0
_RESIDUAL_EPSILON = float(np.finfo(np.longdouble).eps)
_SMALL_UNKNOWNS = 5000


class RoundOff:
    """Judges the motions and forces of one system."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.sensitivity = Sensitivity(system)
        sizes = np.abs(system.matrix.data)
        norm = np.sqrt(4 * np.bincount(system.matrix.indices, sizes).max(initial=1.0))
        self.floor = float(_ARITHMETIC_MARGIN * EPSILON * norm)

    def is_free(self, motion: Floats) -> bool:
        """Whether a motion strains nothing, or would not if the coordinates were off by their own round-off.

        No threshold on the strain alone will do: a sound slender truss strains less than a degenerate one far from the
        origin. What tells them apart is how far the joints must shift to undo the strain.
        """
        motion = motion / np.linalg.norm(motion)
        strain = self.system.matrix.T @ motion
        size = float(np.linalg.norm(strain))
        if size <= self.floor:
            return True
        gradient = self.sensitivity.gradient(motion, strain / size)
        return size <= self.floor + ROUND_OFF_MARGIN * float(np.vdot(np.abs(gradient), self.sensitivity.noise))

    @property
    def sound_strain(self) -> float:
        """No unit motion that strains more than this is free."""
        return self.floor * (1 + ROUND_OFF_MARGIN * float(self.sensitivity.column_noise.max(initial=0.0)) / EPSILON)

    def is_clearly_held(self, solver: Solver) -> bool:
        """A cheap proof that no motion is free: random loads are carried, by forces too small for round-off to matter.

        A free unit motion u would leave u·f, a standard normal number, over in the residual or in δA x. False only
        means that a closer look is needed.
        """
        equations, columns = solver.matrix.shape
        loads = np.random.default_rng(0).standard_normal((3, equations)).T
        tilts = self.floor + ROUND_OFF_MARGIN * self.sensitivity.column_noise
        with np.errstate(all="ignore"):  # a singular matrix may overflow, and then fails the test as it should
            forces, _ = solver.step(loads, np.zeros((columns, 3)))
            left_over = norms((loads - solver.matrix @ forces).T)
            doubt = norms(forces[: self.system.unknowns].T * tilts)
            return bool((100 * left_over + doubt < 0.1).all())

    def noise(
        self, solver: Solver, solved: Solved, load_noise: Floats | None = None, elastic: bool = False
    ) -> tuple[Floats, Floats]:
        """Columns of changes that round-off could equally have made in the forces and the motion, times the margin.

        The geometry is shaken by its round-off and the effect is followed through the structure, so a force is judged
        by its own surroundings, however large the others are. `elastic` is for forces that depend on the motion too.
        """
        system, sensitivity, directions = self.system, self.sensitivity, self.system.snapshot.directions
        generator = np.random.default_rng(0)
        probes = 6 if system.unknowns <= _SMALL_UNKNOWNS else 2
        forces = solved.forces[: system.unknowns]
        terms = EPSILON * np.abs(solved.forces)
        terms[system.layout.members] *= _RESIDUAL_EPSILON / EPSILON  # a member's rounding is alike at its two ends
        summing = abs(solver.matrix) @ terms
        imbalances = generator.uniform(-2, 2, (probes, system.equations))
        imbalances *= summing if load_noise is None else summing + load_noise
        misfits = np.zeros((probes, solver.matrix.shape[1]))
        for imbalance, misfit in zip(imbalances, misfits, strict=True):
            shift = sensitivity.noise * generator.uniform(-2, 2, sensitivity.shape)
            # Each direction is also rounded by itself, as no shift of the joints would do it.
            skew = directions * generator.uniform(-EPSILON, EPSILON, directions.shape)
            imbalance += sensitivity.imbalance(shift, forces, skew)
            if elastic:
                misfit[: system.unknowns] = sensitivity.stretch(shift, solved.motion, skew)
                misfit += self._length_noise(solver, solved) * generator.uniform(-2, 2, len(misfit))
        force_changes, motion_changes = solver.step(imbalances.T, misfits.T)
        return (
            ROUND_OFF_MARGIN * np.vstack([force_changes.T, solved.force_error]).T,
            ROUND_OFF_MARGIN * np.vstack([motion_changes.T, solved.motion_error]).T,
        )

    def _length_noise(self, solver: Solver, solved: Solved) -> Floats:
        snapshot, members = self.system.snapshot, self.system.layout.members
        noise: Floats = EPSILON * np.abs(solved.forces)
        noise[members] *= 1 + norms(snapshot.noise)[snapshot.ends[:, 0]] / snapshot.lengths / EPSILON
        noise *= solver.flexibility
        return noise


def envelope(changes: Floats, values: Floats) -> Floats:
    """The size under which each of `values` is round-off, given the columns of `RoundOff.noise` for them."""
    crumbs = EPSILON**1.5 * np.abs(values).max(initial=0.0)  # what refinement leaves where nothing acts at all
    bound: Floats = reduce(np.maximum, np.abs(changes.T)) + crumbs
    return bound
