"""Following a mechanism through a finite step, to see whether every member can keep its length."""

import numpy as np

from topo.analysis.diagnosis.study import Study
from topo.model.arrays import Floats, Indices, norms, rotations, swept

MOST_COORDINATES = 150
"""A mechanism is followed only if its rigid parts and other joints have no more coordinates than this."""

_ANGLES = (0.1, 0.03)
_MOST_STEPS = 40
_LEAST_GAP = 1e-11


def can_follow(study: Study, motion: Floats, drift: bool = False) -> bool:
    """Whether a finite motion sets out like `motion`; with `drift`, whether one is found by starting from it."""
    snapshot, groups = study.snapshot, study.groups
    if snapshot.contacts or snapshot.ropes or groups.solid.sum() > MOST_COORDINATES:
        return False
    linkage = _Linkage(study)
    if linkage.size > MOST_COORDINATES:
        return False
    from scipy.optimize import least_squares

    heading, fastest_turn = linkage.coordinates_of(motion)
    for angle in _ANGLES:
        start = heading * angle / fastest_turn

        def gaps(pose: Floats, start: Floats = start) -> Floats:
            return np.append(linkage.gaps(pose), (pose - start) @ start / norms(start))

        found = least_squares(gaps, start, "3-point", xtol=1e-15, ftol=1e-4, gtol=None, max_nfev=_MOST_STEPS)
        fits = np.abs(found.fun).max() <= max(_LEAST_GAP, study.precision.round_off)
        if fits and (drift or norms(found.x - start) < norms(start) / 2):
            return True
    return False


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

    def gaps(self, pose: Floats) -> Floats:
        """How far each hinge, link and support is from fitting."""
        snapshot, dimension = self.study.snapshot, self.study.snapshot.dimension
        shifts = pose[: self.shifts].reshape(-1, dimension)
        turns = pose[self.shifts :].reshape(-1, rotations(dimension)) / self.radii[:, None]
        turns = np.pad(turns, ((0, len(self.free)), (0, 0)))

        def moves(joints: Indices, carriers: Indices | None = None) -> Floats:
            on = self.carriers[joints] if carriers is None else carriers
            angles = norms(turns[on])[:, None] / np.pi
            sweep = swept(turns[on], self.positions[joints] - self.origins[on])
            moved: Floats = (
                shifts[on] + np.sinc(angles) * sweep + np.sinc(angles / 2) ** 2 / 2 * swept(turns[on], sweep)
            )
            return moved

        first, second = self.links.T
        spans = self.positions[second] - self.positions[first]
        along = snapshot.reaction_directions / norms(snapshot.reaction_directions)[:, None]
        return np.concatenate(
            [
                (moves(self.hinges[0]) - moves(*self.hinges)).ravel(),
                norms(spans + moves(second) - moves(first)) - norms(spans),
                (moves(snapshot.reaction_joints) * along).sum(axis=1),
                turns[self.carriers[list(snapshot.fixed)]].ravel(),
            ]
        )
