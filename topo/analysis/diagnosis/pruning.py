"""Redundant members and reactions of a truss with too many self-stresses for a basis.

The joints are placed one by one, and each keeps no more ties to the earlier ones than hold it. Those ties are
independent. The few others that are needed after all are found from the mechanisms that this leaves.
"""

from collections import deque
from dataclasses import replace
from math import hypot
from operator import mul

import numpy as np

from topo.analysis.diagnosis.picking import Picker
from topo.analysis.diagnosis.study import MOST_ENTRIES, Study, motions_of_props
from topo.graph.incidence import Incidence
from topo.model.arrays import Flags, Indices, norms
from topo.model.errors import LimitError
from topo.model.snapshot import Snapshot
from topo.statics.counters import without_members
from topo.statics.rank import Rank, decide_rank
from topo.statics.system import System

MOST_UNKNOWNS = 300_000

_LEAST_SINE = 0.05


def spare_columns(study: Study) -> Indices:
    snapshot, system = study.snapshot, study.system
    refusal = f"No removals are suggested for its {study.rank.redundancy:,} self-stresses:"
    if not snapshot.is_truss or system.unknowns > MOST_UNKNOWNS:
        raise LimitError(f"{refusal} so many are handled only in a truss of up to {MOST_UNKNOWNS:,} unknowns.")
    kept = _holding_ties(snapshot)
    missing = study.rank.rank - int(kept.sum())
    if (missing + study.freedoms) * system.unknowns <= MOST_ENTRIES:
        rank = _checked(snapshot, kept)
        if rank and missing > 0:
            spare = np.flatnonzero(~kept)
            strains = system.matrix[:, spare].T @ motions_of_props(rank, len(rank.props))
            kept[spare[Picker(len(rank.props)).pick(strains, missing, share=0.9)]] = True
            rank = _checked(snapshot, kept)
        if rank and rank.rank == study.rank.rank:
            return np.flatnonzero(~kept)
    raise LimitError(f"{refusal} no choice was found that leaves the rest clearly held.")


def _checked(snapshot: Snapshot, kept: Flags) -> Rank | None:
    """The rank of the kept unknowns, if they are independent beyond round-off."""
    members, reactions = np.split(kept, [len(snapshot.ends)])
    fewer = replace(
        without_members(snapshot, ~members),
        reaction_joints=snapshot.reaction_joints[reactions],
        reaction_directions=snapshot.reaction_directions[reactions],
        stiffness=None,
    )
    try:
        rank = decide_rank(System(fewer))
    except LimitError:
        return None
    return None if rank.redundancy else rank


def _holding_ties(snapshot: Snapshot) -> Flags:
    """At each joint, of its reactions and its members to earlier joints, those that are most across one another."""
    places = np.argsort(_placing_order(snapshot))
    first, second = snapshot.ends.T
    joints = np.append(np.where(places[first] > places[second], first, second), snapshot.reaction_joints)
    reactions = snapshot.reaction_directions
    # Doubling the reactions makes them the first choice.
    left = np.vstack([snapshot.directions, 2 * reactions / norms(reactions)[:, None]])
    kept = np.zeros(len(joints), dtype=bool)
    for _ in range(snapshot.dimension):
        sizes = norms(left)
        order = np.lexsort((-sizes.round(6), joints))
        best = order[np.diff(joints[order], prepend=-1) > 0]
        best = best[sizes[best] > _LEAST_SINE]
        kept[best] = True
        axes = np.zeros(snapshot.positions.shape)
        axes[joints[best]] = left[best] / sizes[best, None]
        left -= axes[joints] * (left * axes[joints]).sum(axis=1, keepdims=True)
    return kept


def _placing_order(snapshot: Snapshot) -> list[int]:
    """Next is always the joint that has waited longest among those that their ties hold in the most directions."""
    count, most = len(snapshot.joints), snapshot.dimension
    incidence, directions = Incidence(count, snapshot.ends), snapshot.directions.tolist()
    held: list[list[list[float]]] = [[] for _ in range(count)]
    reactions = snapshot.reaction_directions / norms(snapshot.reaction_directions)[:, None]
    for joint, direction in zip(snapshot.reaction_joints.tolist(), reactions.tolist(), strict=True):
        _widen(held[joint], direction)
    queues = [deque(joint for joint in range(count) if len(held[joint]) == level) for level in range(most + 1)]
    order: dict[int, None] = {}
    while len(order) < count:
        joint = next(filter(None, reversed(queues))).popleft()
        if joint in order:
            continue
        order[joint] = None
        for other, member in zip(incidence.neighbours(joint), incidence.members(joint), strict=True):
            if len(held[other]) < most and other not in order and _widen(held[other], directions[member]):
                queues[len(held[other])].append(other)
    return list(order)


def _widen(axes: list[list[float]], direction: list[float]) -> bool:
    """Add to orthonormal `axes` the part of a direction that is across them, if it has much of one."""
    for axis in axes:
        share = sum(map(mul, axis, direction))
        direction = [value - share * unit for value, unit in zip(direction, axis, strict=True)]
    sine = hypot(*direction)
    if sine > _LEAST_SINE:
        axes.append([value / sine for value in direction])
    return sine > _LEAST_SINE
