"""Joints that can move on their own: held by too little, or by members that are all in one line or plane."""

import numpy as np

from topo.analysis.diagnosis.sets import components
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Cause
from topo.graph.wording import listed
from topo.model.arrays import Flags, Indices, norms

MOST_OF_A_KIND = 5


def joint_causes(study: Study) -> tuple[list[Cause], Flags]:
    """The causes, and the joints that they are about."""
    snapshot = study.snapshot
    ties, spanned = _ties(study)
    free = study.moving & ~snapshot.connected_otherwise & (spanned < snapshot.dimension)
    causes = []
    for size, flat in ((1, "line"), (2, "plane")):
        flags = free & (spanned == size) & (ties > size)
        labels = components(len(flags), snapshot.ends[flags[snapshot.ends].all(axis=1)])[1]
        for label in np.unique(labels[flags])[:MOST_OF_A_KIND].tolist():
            causes.append(_aligned(study, labels == label, flat))
    if (loose := free & (ties == spanned)).any():
        causes.append(_loose(study, loose))
    return causes, free


def _ties(study: Study) -> tuple[Indices, Indices]:
    """For each joint, how many members and reactions it has, and how many dimensions they span."""
    snapshot = study.snapshot
    joints = np.append(snapshot.ends.ravel(), snapshot.reaction_joints)
    reactions = snapshot.reaction_directions
    left = np.vstack([snapshot.directions.repeat(2, axis=0), reactions / norms(reactions)[:, None]])
    spanned = np.zeros(len(snapshot.joints), dtype=np.intp)
    for _ in range(snapshot.dimension):
        sizes = norms(left)
        order = np.argsort(sizes)[np.count_nonzero(sizes <= study.precision.round_off) :]
        axes = np.zeros(snapshot.positions.shape)
        axes[joints[order]] = left[order] / sizes[order, None]  # the largest is written last
        spanned += axes.any(axis=1)
        left -= axes[joints] * (left * axes[joints]).sum(axis=1, keepdims=True)
    return np.bincount(joints, minlength=len(spanned)), spanned


def _aligned(study: Study, flags: Flags, flat: str) -> Cause:
    snapshot, phrases = study.snapshot, study.phrases
    members = np.flatnonzero(flags[snapshot.ends].any(axis=1))
    joints = np.flatnonzero(flags).tolist()
    names = phrases.list_joints(joints)
    reactions = int(flags[snapshot.reaction_joints].sum())
    holders = [phrases.list_members(members.tolist())]
    holders.append(f"the reaction{'s' * (reactions > 1)} there" * bool(reactions))
    message = (
        f"{names} {'is' if len(joints) == 1 else 'are'} held only by {', with '.join(filter(None, holders))}, which "
        f"lie in one {flat}, so nothing resists a force across that {flat}."
    )
    around = phrases.joints([*joints, *snapshot.ends[members].ravel().tolist()])
    return Cause(f"joints-in-{flat}", message, around, phrases.members(members.tolist()))


def _loose(study: Study, flags: Flags) -> Cause:
    snapshot, phrases = study.snapshot, study.phrases
    joints = np.flatnonzero(flags).tolist()
    members = np.flatnonzero(flags[snapshot.ends].any(axis=1)).tolist()
    names, need = phrases.list_joints(joints), ("two", "three")[snapshot.dimension - 2]
    if len(joints) > 1:
        message = f"{names} are loose: each has fewer than the {need} members or reactions that a joint needs."
    else:
        holders = [*phrases.members(members), *["its support"] * bool(flags[snapshot.reaction_joints].any())]
        held = f"it is held only by {listed(holders)}" if holders else "nothing holds it"
        message = f"{names} is loose: {held}, and a joint needs {need} members or reactions."
    return Cause("loose-joint", message, phrases.joints(joints), phrases.members(members))
