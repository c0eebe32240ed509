"""Whether a mechanism stiffens as it moves, or really travels.

A motion stretches members by amounts of the second order. Joints can give way to take those up only if no self-stress
does work on them. That work is a quadratic form on the mechanisms, one for each self-stress.
"""

from collections.abc import Iterator

import numpy as np

from topo.analysis.diagnosis.following import Follower
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Mobility
from topo.model.arrays import Floats, norms, swept

MOST_TESTED = 60
"""With more mechanisms than this, only the first are tested."""

_MIXES = 4
_NEWTON_STEPS = 30
_MOST_FORMS = 40
_MARGIN = 100
_PROJECTIONS = 200


def mobility_of(study: Study, motions: Floats, is_generic: bool) -> tuple[Mobility, list[Mobility]]:
    """The verdict on the structure, and on each row of `motions`.

    `is_generic` says that no nearby geometry has fewer mechanisms. Then each one is the start of a finite motion.
    """
    if is_generic:
        return "travels", ["travels"] * len(motions)
    # With no reaction to spare, nothing resists a motion of the whole. With no supports, nobody asks about those.
    free = 0 if study.external else len(study.whole_body)
    if free == len(motions):
        return "travels", ["travels"] * free
    ignored = 0 if study.ground.any() else free
    forms, scales = _forms(study, motions[free:][:MOST_TESTED])
    least = _MARGIN * study.precision.negligible
    verdicts: list[Mobility] = ["travels"] * free
    follower = Follower(study)
    for number, motion in enumerate(motions[free:]):
        if _only_slides(study, motion):
            verdicts.append("travels")
        elif number < forms.shape[1] and np.abs(forms[:, number, number]).max() > least:
            verdicts.append("stiffens")
        else:
            verdicts.append("travels" if follower.can_follow(motion) else "undecided")
    if "travels" in verdicts[ignored:]:
        return "travels", verdicts
    if forms.shape[1] == study.freedoms - ignored and _has_definite_mix(forms, least):
        return "stiffens", verdicts
    # Each may stiffen alone, and yet a mix of them travel.
    follower = Follower(study)
    mixes = (mix / scales @ motions[free:][: len(mix)] for mix in _unresisted_mixes(forms, least))
    return "travels" if any(follower.can_follow(mix, drift=True) for mix in mixes) else "undecided", verdicts


def _unresisted_mixes(forms: Floats, least: float) -> Iterator[Floats]:
    """Mixes of the motions on which every form is zero, by Newton's method from random ones."""
    size = forms.shape[1]
    for mix in np.random.default_rng(0).standard_normal((_MIXES * (size > 1), size)):
        for _ in range(_NEWTON_STEPS):
            mix /= norms(mix)
            slopes = forms @ mix
            mix -= np.linalg.lstsq(np.vstack([2 * slopes, mix]), np.append(slopes @ mix, 0), rcond=1e-9)[0]
        if np.abs(forms @ mix @ mix).max() <= least:
            yield mix


def _only_slides(study: Study, motion: Floats) -> bool:
    """Whether no member, body or rope turns, so that the motion can go on in a straight line."""
    system, ends = study.system, study.snapshot.ends
    velocities = system.joint_motion(motion)
    runs = [run.joints for rope in study.snapshot.ropes for run in rope.runs if run.joints[1] is not None]
    ends = np.vstack([ends, np.array(runs, dtype=np.intp).reshape(-1, 2)])
    turning = norms(velocities[ends[:, 0]] - velocities[ends[:, 1]]) > study.precision.negligible
    return not turning.any() and not system.body_motion(motion)[1].any()


def _forms(study: Study, motions: Floats) -> tuple[Floats, Floats]:
    """By self-stress, then twice by motion; and the scale of each motion, at which its terms add up to 1 in size."""
    system, snapshot, layout = study.system, study.snapshot, study.system.layout
    stresses = study.stresses[:, :_MOST_FORMS]
    velocities = np.stack([system.joint_motion(motion) for motion in motions], axis=1)
    members = np.flatnonzero(study.stressed[layout.members])
    swings = velocities[snapshot.ends[members, 1]] - velocities[snapshot.ends[members, 0]]
    turning = np.abs(swings).max(axis=(1, 2), initial=0) > study.precision.negligible
    members, swings = members[turning], swings[turning]
    densities = stresses[members] / snapshot.lengths[members, None]
    forms = -np.einsum("ms,mid,mjd->sij", densities, swings, swings, optimize=True)
    sizes = norms(densities) @ norms(swings) ** 2

    turns = np.stack([system.body_motion(motion)[1] for motion in motions], axis=1)
    for column, connection in enumerate(layout.connections, layout.reactions.stop):
        if not study.stressed[column] or connection.quantity[0] == "reaction_couples":
            continue
        if connection.quantity[0] != "bodies":
            # A contact does not say how its surfaces curve, so no motion that disturbs one is judged.
            rows = np.isin(study.row_owners, study.row_owners[system.matrix[:, [column]].indices])
            sizes[motions[:, rows].any(axis=1)] = np.inf
            continue
        action = connection.actions[0]
        turn = turns[action.side.index]
        arm = action.point - snapshot.positions[snapshot.bodies[action.side.index].joints[0]]
        bends = swept(turn[:, None], swept(turn, arm)[None]) @ action.vector
        forms += stresses[column, :, None, None] * (bends + bends.T) / 2
        sizes += norms(stresses[column]) * norms(arm) * norms(turn) ** 2
    resisted = sizes > study.precision.negligible**2 * sizes[np.isfinite(sizes)].max(initial=0)
    scales = np.sqrt(np.where(resisted, sizes, 1 / snapshot.extent))
    return forms * np.outer(resisted / scales, resisted / scales), scales


def _has_definite_mix(forms: Floats, least: float) -> bool:
    """Whether one self-stress resists every mix of the motions, by projecting in turn on forms and definite ones."""
    size = forms.shape[1]
    _, strengths, axes = np.linalg.svd(forms.reshape(len(forms), -1), full_matrices=False)
    axes = axes[strengths > least]
    target = np.eye(size)
    for _ in range(_PROJECTIONS):
        values, vectors = np.linalg.eigh((axes.T @ (axes @ target.ravel())).reshape(size, size))
        if values[0] > least * max(values[-1], 1):
            return True
        target = vectors * np.maximum(values, 1) @ vectors.T
    return False
