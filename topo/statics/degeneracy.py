"""Whether a small shift of the joints would free a motion, as when 0.866 was typed for √3/2.

The least singular value cannot say: a long sound truss has a smaller one than a rounded degenerate one. So this looks
for the shift s that gives A⁺ δA(s) an eigenvalue of −1, with each joint's shift measured against its own members.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import LinearOperator, lsqr

from topo.model.arrays import Floats, norms
from topo.statics.rank import DENSE_EQUATIONS, Rank, within_reach

NEAR = 0.01
"""The share of the members' length, or the tilt in radians, that counts as small."""

_RANDOM_ROUNDS = 4
_AIMED_ROUNDS = 3


@dataclass(frozen=True, eq=False)
class NearMiss:
    """`shift` has the rows of `Sensitivity`: joints, then handles. `shares` is its size by row, against `NEAR`."""

    shift: Floats
    shares: Floats


def near_miss(rank: Rank) -> NearMiss | None:
    """The smallest shift found that lowers the rank, if it is small."""
    # The props of a large structure may be poorly placed, and a shift that defeats them says nothing about it.
    if not rank.rank or (len(rank.props) and rank.system.equations > DENSE_EQUATIONS):
        return None
    with within_reach():
        return _Search(rank).run()


class _Search:
    def __init__(self, rank: Rank) -> None:
        self.rank = rank
        self.system = rank.system
        self.sensitivity = rank.round_off.sensitivity
        self.reach = self._reach()[:, None]

    def run(self) -> NearMiss | None:
        generator = np.random.default_rng(0)
        motion, stress = (generator.standard_normal(size) for size in self.system.matrix.shape)
        for _ in range(_RANDOM_ROUNDS):
            motion, stress = self._answer(
                self.reach * generator.standard_normal(self.sensitivity.shape), motion, stress
            )
        for _ in range(_AIMED_ROUNDS):
            gradient = self.sensitivity.gradient(motion, stress)
            sizes = norms(gradient)[:, None]
            motion, stress = self._answer(self.reach * gradient / (sizes + (1e-3 * sizes.max() or 1.0)), motion, stress)
        strain = self.system.matrix.T @ motion
        leverage = float(self.reach[:, 0] @ norms(self.sensitivity.gradient(motion, stress)))
        if not abs(strain @ stress) < NEAR * leverage:
            return None
        shift = self._undoing(motion, stress, strain)
        if shift is None or not self._frees(shift, motion):
            return None
        shares = norms(shift) / self.reach[:, 0]
        return NearMiss(shift, shares) if shares.max() <= 3 * NEAR else None

    def _reach(self) -> Floats:
        """The shortest member or body at each joint; one for a handle."""
        snapshot = self.system.snapshot
        reach = np.ones(self.sensitivity.shape[0])
        reach[: len(snapshot.joints)] = snapshot.extent
        for ends in snapshot.ends.T:
            np.minimum.at(reach, ends, snapshot.lengths)
        for _, action in self.system.layout.connection_actions():
            if action.side.kind == "body" and action.at is not None:
                reach[action.at] = min(reach[action.at], self.system.body_sizes[action.side.index])
        return reach

    def _solved(self, loads: Floats, misfits: Floats) -> tuple[Floats, Floats]:
        """Unrefined, which is close enough for a search."""
        stress, motion = self.rank.solver.step(loads[:, None], np.pad(misfits, (0, len(self.rank.props)))[:, None])
        return stress[: self.system.unknowns, 0], motion[:, 0]

    def _answer(self, shift: Floats, motion: Floats, stress: Floats) -> tuple[Floats, Floats]:
        """One step of the power method, for the motion and for the stress."""
        imbalance, stretch = self.sensitivity.imbalance(shift, stress), self.sensitivity.stretch(shift, motion)
        return _unit(self._solved(0 * imbalance, stretch)[1]), _unit(self._solved(imbalance, 0 * stretch)[0])

    def _undoing(self, motion: Floats, stress: Floats, strain: Floats) -> Floats | None:
        """The least shift after which no stress resists the motion: neither `stress` nor any self-stress."""
        unknowns, shape = self.system.unknowns, self.sensitivity.shape

        def self_stress(misfits: Floats) -> Floats:
            return self._solved(np.zeros(self.system.equations), misfits)[0] if self.rank.redundancy else 0 * misfits

        def resistance(shares: Floats) -> Floats:
            stretch = self.sensitivity.stretch(self.reach * shares.reshape(shape), motion)
            return np.append(self_stress(stretch), stress @ stretch)

        def shares_for(weights: Floats) -> Floats:
            return (
                self.reach * self.sensitivity.gradient(motion, self_stress(weights[:-1]) + weights[-1] * stress)
            ).ravel()

        size = float(strain @ stress)
        operator = LinearOperator((unknowns + 1, shape[0] * shape[1]), resistance, shares_for, dtype=float)
        shares, _, _, left_over, *_ = lsqr(
            operator, np.append(np.zeros(unknowns), -size), atol=0, btol=0.05, iter_lim=20
        )
        return self.reach * shares.reshape(shape) if left_over <= 0.1 * abs(size) else None

    def _frees(self, shift: Floats, motion: Floats) -> bool:
        """Whether the shift keeps up the motion's strain, as it must if the two were more than a passing alignment."""
        sizes = []
        for _ in range(3):
            _, motion = self._solved(np.zeros(self.system.equations), self.sensitivity.stretch(shift, motion))
            sizes.append(np.linalg.norm(self.system.matrix.T @ motion))
        return bool(sizes[-1] > 0.25 * sizes[0] > 0)


def _unit(vector: Floats) -> Floats:
    return vector / (np.linalg.norm(vector) or 1.0)
