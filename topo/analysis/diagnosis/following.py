"""Following a mechanism through a finite step, to see whether every member can keep its length."""

from functools import cached_property

import numpy as np

from topo.analysis.diagnosis.study import Study
from topo.model.arrays import Floats, Indices, norms, rotations, swept

MOST_COORDINATES = 150
"""A mechanism is followed only if its rigid parts and other joints have no more coordinates than this."""
MOST_FOLLOWED = 12

_ANGLES = (0.1, 0.03)
_MOST_STEPS = 25
_LEAST_GAP = 1e-11
_NUDGE = 1e-6


class Follower:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.tries = 0

    @cached_property
    def _linkage(self) -> "_Linkage | None":
        snapshot = self.study.snapshot
        if snapshot.contacts or snapshot.ropes or self.study.groups.solid.sum() > MOST_COORDINATES:
            return None
        linkage = _Linkage(self.study)
        return linkage if linkage.size <= MOST_COORDINATES else None

    def can_follow(self, motion: Floats, drift: bool = False) -> bool:
        """Whether a finite motion sets out like `motion`; with `drift`, whether one is found by starting from it."""
        self.tries += 1
        if self.tries > MOST_FOLLOWED or not self._linkage:
            return False
        heading, fastest_turn = self._linkage.coordinates_of(motion)
        for angle in _ANGLES:
            start = heading * angle / fastest_turn
            pose = _fitted(self._linkage, start, max(_LEAST_GAP, self.study.precision.round_off))
            if pose is None:
                continue
            # The pose might be the same shape, moved as a whole.
            reached = self._linkage.deformation(pose) > self._linkage.deformation(start) / 4
            if reached and (drift or norms(pose - start) < norms(start) / 2):
                return True
        return False


def _fitted(linkage: "_Linkage", start: Floats, allowed: float) -> Floats | None:
    """A pose as far out as `start` in which everything fits, by Levenberg-Marquardt steps.

    SciPy's solver would take longer to import than a whole analysis may.
    """
    pose, heading = start, start / norms(start)
    nudges = _NUDGE * np.eye(len(start))
    for _ in range(_MOST_STEPS):
        poses = pose + np.vstack([0 * start, nudges, -nudges])
        gaps = np.column_stack([linkage.gaps(poses), (poses - start) @ heading])
        if np.abs(gaps[0]).max() <= allowed:
            return pose
        slopes = np.subtract(*np.split(gaps[1:], 2)) / (2 * _NUDGE)
        damping = max(0.01 * float(norms(gaps[0])), 1e-13)
        pose = pose - np.linalg.solve(slopes @ slopes.T + damping * np.eye(len(start)), slopes @ gaps[0])
    return None


class _Linkage:
    """The rigid parts, each with a shift and a turn, and the other joints, each with a shift; in typical lengths."""

    def __init__(self, study: Study) -> None:
        snapshot, groups = study.snapshot, study.groups
        self.study = study
        self.parts = np.flatnonzero(groups.solid)
        self.unit = float(snapshot.lengths.mean()) if len(snapshot.ends) else snapshot.extent
        self.positions = (snapshot.positions - snapshot.positions[0]) / self.unit
        table = groups.joints[self.parts].tocoo()
        self.origins = groups.joints[self.parts] @ self.positions / groups.sizes[self.parts, None]
        self.radii = np.ones(len(self.parts))
        np.maximum.at(self.radii, table.row, norms(self.positions[table.col] - self.origins[table.row]))

        # Each joint rides on one part, or else on a carrier of its own, which cannot turn.
        self.carriers = np.full(len(snapshot.joints), -1)
        self.carriers[table.col] = table.row
        self.free = np.flatnonzero(self.carriers < 0)
        self.carriers[self.free] = len(self.parts) + np.arange(len(self.free))
        self.origins = np.vstack([self.origins, self.positions[self.free]])
        shared = self.carriers[table.col] != table.row
        self.hinges = table.col[shared].astype(np.intp), table.row[shared].astype(np.intp)
        self.links = np.delete(snapshot.ends, groups.members[self.parts].indices, axis=0)
        self.shifts = len(self.origins) * snapshot.dimension
        self.size = self.shifts + len(self.parts) * rotations(snapshot.dimension)

    def coordinates_of(self, motion: Floats) -> tuple[Floats, float]:
        """The motion as a pose, and the fastest that it turns a part or a link."""
        study = self.study
        velocities = study.system.joint_motion(motion)
        twists = [study.groups.twist(part, motion) for part in self.parts.tolist()]
        origins = self.origins * self.unit + study.snapshot.positions[0]
        shifts = [*(twist.at(origin) for twist, origin in zip(twists, origins, strict=False)), *velocities[self.free]]
        turns = [twist.turn * self.unit * radius for twist, radius in zip(twists, self.radii, strict=True)]
        first, second = self.links.T
        swings = norms(velocities[first] - velocities[second]) / norms(self.positions[first] - self.positions[second])
        fastest = max([swings.max(initial=0), *(norms(twist.turn) * self.unit for twist in twists)])
        return np.concatenate([*shifts, *turns]), float(fastest) or 1.0

    def gaps(self, poses: Floats) -> Floats:
        """For each row of `poses`, how far each hinge, link and support is from fitting."""
        snapshot = self.study.snapshot
        first, second = self.links.T
        spans = self.positions[second] - self.positions[first]
        along = snapshot.reaction_directions / norms(snapshot.reaction_directions)[:, None]
        gaps = (
            self._moves(poses, self.hinges[0]) - self._moves(poses, *self.hinges),
            norms(spans + self._moves(poses, second) - self._moves(poses, first)) - norms(spans),
            (self._moves(poses, snapshot.reaction_joints) * along).sum(axis=-1),
            self._turns(poses)[:, self.carriers[list(snapshot.fixed)]],
        )
        return np.hstack([gap.reshape(len(poses), gap[0].size) for gap in gaps])

    def deformation(self, pose: Floats) -> float:
        """How much the distances from some joints to all the others change, or 1 if its supports hold its place."""
        if self.study.ground.any():
            return 1.0
        moved = self.positions + self._moves(pose[None], np.arange(len(self.positions)))[0]
        some = np.linspace(0, len(moved) - 1, min(len(moved), 20)).astype(np.intp)
        changes = norms(moved[some, None] - moved) - norms(self.positions[some, None] - self.positions)
        return float(np.abs(changes).max())

    def _turns(self, poses: Floats) -> Floats:
        turns = np.zeros((len(poses), len(self.origins), rotations(self.study.snapshot.dimension)))
        solid = turns[:, : len(self.parts)]
        solid[:] = poses[:, self.shifts :].reshape(solid.shape) / self.radii[:, None]
        return turns

    def _moves(self, poses: Floats, joints: Indices, carriers: Indices | None = None) -> Floats:
        """How far joints move with their carriers, by Rodrigues' formula."""
        on = self.carriers[joints] if carriers is None else carriers
        shifts, turns = (
            poses[:, : self.shifts].reshape(len(poses), len(self.origins), -1)[:, on],
            self._turns(poses)[:, on],
        )
        angles = norms(turns)[..., None] / np.pi
        sweep = swept(turns, self.positions[joints] - self.origins[on])
        moves: Floats = shifts + np.sinc(angles) * sweep + np.sinc(angles / 2) ** 2 / 2 * swept(turns, sweep)
        return moves
