"""The motions of the whole structure that its supports allow: slides first, then turns about joints where possible."""

import numpy as np

from topo.analysis.diagnosis.picking import Picker
from topo.analysis.diagnosis.precision import Precision
from topo.model.arrays import Floats, norms
from topo.statics.rigidity import whole_motions
from topo.statics.system import System

_MOST_PIVOTS = 12


def whole_body_mechanisms(system: System, precision: Precision, count: int | None = None) -> Floats:
    """A row for each. Their `count` may be known already."""
    allowed = _allowed(system, precision, count)
    count, dimension = allowed.shape[1], system.snapshot.dimension
    if not count:
        return allowed.T
    motions = system.whole_body_motions()
    motions[:, dimension:] /= system.snapshot.extent
    twists = np.asarray(np.linalg.lstsq(motions, allowed, rcond=precision.round_off)[0], dtype=float)
    size = np.abs(twists).max()
    slides, turns = twists[:dimension] / size, twists[dimension:] / size
    choices = [_by_axis(slides, _unseen_by(turns, precision))]
    for rows in _pivot_rows(system):
        choices.append(_by_axis(turns, _unseen_by(allowed[rows] / size, precision)))
    choices.append(_by_axis(np.vstack([turns, slides]), np.eye(count)))
    mixes = np.vstack(choices)
    mixes = mixes[Picker(count).pick(mixes / norms(mixes)[:, None], count, share=1e-3)]
    return precision.cleaned(mixes @ allowed.T)


def _allowed(system: System, precision: Precision, count: int | None) -> Floats:
    """Orthonormal columns: the motions of the whole that no reaction resists."""
    whole = whole_motions(system)
    strains = np.pad((system.matrix.T @ whole)[system.layout.members.stop :], ((0, whole.shape[1]), (0, 0)))
    mixes = np.linalg.svd(strains, full_matrices=False)[2][::-1].T
    motions: Floats = whole @ mixes
    if count is None:
        count = int((np.abs(strains @ mixes).max(axis=0) <= precision.round_off * np.abs(motions).max(axis=0)).sum())
    return motions[:, :count]


def _pivot_rows(system: System) -> list[slice]:
    """The equations of the joints that it might be said to turn about, the best held first."""
    snapshot = system.snapshot
    held = np.bincount(snapshot.reaction_joints, minlength=len(snapshot.joints))
    joints = np.argsort(-held, kind="stable")
    starts = system.layout.joint_rows[joints[snapshot.pins[joints]][:_MOST_PIVOTS]].tolist()
    return [slice(start, start + snapshot.dimension) for start in starts]


def _unseen_by(measures: Floats, precision: Precision) -> Floats:
    """Rows of the mixes of motions for which each of `measures` is zero."""
    _, sizes, mixes = np.linalg.svd(measures)
    unseen: Floats = mixes[np.count_nonzero(sizes > precision.negligible) :]
    return unseen


def _by_axis(measures: Floats, mixes: Floats) -> Floats:
    """The same span, with each mix along one axis of `measures` as far as that can be."""
    values = measures @ mixes.T
    axes = Picker(len(mixes)).pick(values, len(mixes), share=0.1, floor=1e-9)
    aligned: Floats = np.linalg.pinv(values[axes]).T @ mixes
    return aligned
