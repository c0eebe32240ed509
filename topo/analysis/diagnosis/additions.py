"""The fewest additions that complete the constraint: short members first, and supports only for what is left."""

from collections.abc import Iterator

import numpy as np

from topo.analysis.diagnosis.changes import new_lock, new_member, new_support
from topo.analysis.diagnosis.grouping import meeting_ends
from topo.analysis.diagnosis.panels import open_panels
from topo.analysis.diagnosis.picking import Picker, orthonormal
from topo.analysis.diagnosis.study import MOST_ENTRIES, Study
from topo.analysis.diagnosis.types import Change
from topo.model.arrays import Floats, Indices, norms, rotations
from topo.model.errors import LimitError

_FEW_JOINTS = 100
_NEAREST = 12
_ANCHORS = 6
_LEAST_COSINE = 0.02
"""A member that is all but across the motion of its ends would hardly stop it."""


def additions(study: Study) -> tuple[Change, ...]:
    count, equations = study.freedoms, study.system.equations
    if not count:
        return ()
    if count * equations > MOST_ENTRIES:
        raise LimitError(
            f"No additions are suggested: mechanisms times equations may be {MOST_ENTRIES:,} at most, and this has "
            f"{count:,} times {equations:,}."
        )
    inner = count - len(study.whole_body)
    motions = study.motions(count) if inner else study.whole_body.T
    if study.shown(count) == count:
        motions = orthonormal(motions)
    picker = Picker(count)
    changes = _members(study, motions, picker, inner) if inner else []
    return (*changes, *_supports(study, motions, picker), *_locks(study, motions, picker))


def _members(study: Study, motions: Floats, picker: Picker, most: int) -> list[Change]:
    snapshot, first_rows = study.snapshot, study.system.layout.joint_rows
    floor = 10 * study.precision.negligible * np.abs(motions).max()
    chosen: list[list[int]] = []
    for candidates in _pairs(study):
        pairs = _useful(study, candidates)
        batch = MOST_ENTRIES // motions.shape[1]
        for start in range(0, len(pairs), batch):
            first, second = pairs[start : start + batch].T
            spans = snapshot.positions[second] - snapshot.positions[first]
            stretches = np.zeros((len(first), motions.shape[1]))
            for axis, share in enumerate((spans / norms(spans)[:, None]).T):
                stretches += share[:, None] * (motions[first_rows[second] + axis] - motions[first_rows[first] + axis])
            chosen += pairs[start:][picker.pick(stretches, most - picker.count, 0.15, floor)].tolist()
            if picker.count == most:
                break
        if picker.count == most:
            break
    return [new_member(study.phrases, *pair) for pair in sorted(chosen)]


def _pairs(study: Study) -> Iterator[Indices]:
    """Batches of joints that a member might join, the likeliest first: across a panel, then near, then far."""
    snapshot = study.snapshot
    joints = np.flatnonzero(snapshot.pins)
    if len(joints) <= _FEW_JOINTS:
        yield (
            np.array([panel.joints for panel in open_panels(study)], dtype=np.intp)
            .reshape(-1, 4)[:, [0, 2, 1, 3]]
            .reshape(-1, 2)
        )
        yield joints[np.column_stack(np.triu_indices(len(joints), 1))]
        return
    ends = snapshot.ends[(study.groups.memberships[snapshot.ends] > 1).any(axis=1)]
    near, far = meeting_ends(ends)
    yield ends.ravel()[np.column_stack([near ^ 1, far ^ 1])]
    from scipy.spatial import KDTree

    nearest = KDTree(snapshot.positions[joints]).query(snapshot.positions[joints], _NEAREST)[1]
    yield np.column_stack([joints.repeat(_NEAREST), joints[np.ravel(nearest)]])
    for anchor in np.random.default_rng(0).choice(joints, _ANCHORS, replace=False):
        yield np.column_stack([joints, np.full(len(joints), anchor)])


def _useful(study: Study, pairs: Indices) -> Indices:
    """Those that some mechanism pulls apart, shortest first. One that would run over a joint comes last."""
    positions = study.snapshot.positions
    spans = positions[pairs[:, 1]] - positions[pairs[:, 0]]
    parting = study.velocities[pairs[:, 1]] - study.velocities[pairs[:, 0]]
    stretches = np.abs(np.einsum("pd,psd->ps", spans, parting))
    least = norms(spans)[:, None] * np.maximum(_LEAST_COSINE * norms(parting), study.precision.negligible)
    pairs = np.unique(np.sort(pairs[(stretches > least).any(axis=1)], axis=1), axis=0)
    spans = positions[pairs[:, 1]] - positions[pairs[:, 0]]
    lengths = norms(spans)
    overlapping = np.zeros(len(pairs), dtype=bool)
    if len(positions) <= _FEW_JOINTS:
        legs = norms(positions[:, None] - positions)
        by_way_of = np.where(legs > 0, legs, np.inf)
        overlapping = (by_way_of[pairs[:, 0]] + by_way_of[pairs[:, 1]]).min(axis=1) < lengths * (1 + 1e-4)
    # Rounding keeps round-off from choosing between equal diagonals.
    return pairs[np.lexsort((np.round(np.log(lengths), 6), overlapping))]


def _supports(study: Study, motions: Floats, picker: Picker) -> list[Change]:
    """At joints that have a support already, then at the lowest, far apart; upright before sideways."""
    snapshot, dimension = study.snapshot, study.snapshot.dimension
    if picker.count == study.freedoms:
        return []
    joints = np.flatnonzero(snapshot.pins)
    points = np.round((snapshot.positions[joints] - snapshot.positions.min(axis=0)) / snapshot.extent, 6)
    supported = np.isin(joints, snapshot.reaction_joints)
    first = np.lexsort((*points.T, ~supported))[0]
    distances = norms(points - points[first])
    distances[first] = np.inf
    joints = joints[np.lexsort((-distances, points[:, -1], ~supported))]
    rows = (study.system.layout.joint_rows[joints, None] + np.arange(dimension)[::-1]).ravel()
    floor = 10 * study.precision.negligible * np.abs(motions).max()
    picked = np.sort(rows[picker.pick(motions[rows], study.freedoms - picker.count, 0.25, floor)]).tolist()
    return [new_support(study.phrases, study.row_owners[row], np.eye(dimension)[row % dimension]) for row in picked]


def _locks(study: Study, motions: Floats, picker: Picker) -> list[Change]:
    """For a body that can spin with none of its joints moving, such as a gear."""
    layout = study.system.layout
    axes = np.eye(rotations(layout.dimension))
    by_body = motions[layout.pin_equations :].reshape(-1, layout.body_freedoms, study.freedoms)
    picked = picker.pick(by_body[:, layout.dimension :].reshape(-1, study.freedoms), study.freedoms - picker.count, 0.5)
    return [new_lock(study.phrases, row // len(axes), axes[row % len(axes)]) for row in sorted(picked)]
