"""Redundant unknowns that can all go with no new mechanism, one for each self-stress."""

import numpy as np

from topo.analysis.diagnosis.changes import existing
from topo.analysis.diagnosis.picking import Picker
from topo.analysis.diagnosis.pruning import spare_columns
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Change
from topo.model.arrays import Flags, Indices, norms

_LEAST_SHARE = 0.05
"""Removing something that takes little part in a self-stress would leave the rest all but a mechanism."""


def removals(study: Study, slack: Flags) -> tuple[Change, ...]:
    count = study.rank.redundancy
    if not count:
        return ()
    if not study.has_stress_basis:
        return tuple(existing(study, column) for column in spare_columns(study).tolist())
    stresses, picker, chosen = study.stresses, Picker(count), []
    for floor in (_LEAST_SHARE * float(norms(stresses).max()), 0.0):
        for columns in _preferred(study, slack) if floor else [np.arange(len(stresses))]:
            chosen += columns[picker.pick(stresses[columns], count - picker.count, 0.6, floor)].tolist()
    return tuple(existing(study, column) for column in sorted(chosen))


def _preferred(study: Study, slack: Flags) -> list[Indices]:
    """Counters, members between pins, reactions, members, then what bodies need: of each kind, the last written."""
    snapshot, layout = study.snapshot, study.system.layout
    members, reactions = np.arange(layout.members.stop), np.arange(layout.reactions.start, layout.reactions.stop)
    pinned = np.bincount(snapshot.reaction_joints, minlength=len(snapshot.joints)) >= snapshot.dimension
    # Where a support only anchors one member, it is the member that a person would take away.
    degrees = np.bincount(snapshot.ends.ravel(), minlength=len(snapshot.joints))
    later = np.isin(snapshot.reaction_joints, snapshot.fixed)
    later |= ((degrees == 1) & ~snapshot.connected_otherwise)[snapshot.reaction_joints]
    connections = [
        np.array([layout.reactions.stop + n for n, c in enumerate(layout.connections) if c.quantity[0] == table], int)
        for table in ("reaction_couples", "contacts", "ropes")
    ]
    kinds = [
        members[slack],
        members[snapshot.tension_only],
        members[pinned[snapshot.ends].all(axis=1)],
        reactions[~later],
        members,
        connections[0],
    ]
    return [columns[::-1] for columns in (*kinds, reactions[later], *connections[1:])]
