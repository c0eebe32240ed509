"""Redundant members and reactions of a truss with too many self-stresses for a basis.

The joints are placed one by one, and each keeps no more ties to the earlier ones than hold it. Those ties are
independent. The few others that are needed after all are found from the mechanisms that this leaves.
"""

from collections import deque
from math import hypot
from operator import mul

import numpy as np
from scipy.sparse import csc_array, eye_array, hstack
from scipy.sparse.linalg import splu

from topo.analysis.diagnosis.picking import Picker
from topo.analysis.diagnosis.study import MOST_ENTRIES, Study
from topo.graph.incidence import Incidence
from topo.model.arrays import Indices, norms
from topo.model.errors import LimitError
from topo.model.snapshot import Snapshot

MOST_UNKNOWNS = 300_000

_LEAST_SINE = 0.05
_MOST_GROWTH = 1e9
_MOST_WORK = 2e9


def spare_columns(study: Study) -> Indices:
    snapshot, system = study.snapshot, study.system
    refusal = f"No removals are suggested for its {study.rank.redundancy:,} self-stresses:"
    if not snapshot.is_truss or system.unknowns > MOST_UNKNOWNS:
        raise LimitError(f"{refusal} so many are handled only in a truss of up to {MOST_UNKNOWNS:,} unknowns.")
    order = np.array(_placing_order(snapshot))
    kept = _holding_ties(snapshot, order)[order].ravel()
    spare, props = np.setdiff1d(np.arange(system.unknowns), kept), np.flatnonzero(kept >= system.unknowns)
    missing = len(props) - study.freedoms
    # In this order the matrix is triangular by joints, so its factors take no more room than it does.
    rows = (snapshot.dimension * order[:, None] + np.arange(snapshot.dimension)).ravel()
    matrix = csc_array(hstack([system.matrix, eye_array(system.equations, format="csc")]))[rows]
    factors = splu(matrix[:, kept], permc_spec="NATURAL")
    if np.abs(factors.solve(np.random.default_rng(0).standard_normal(len(kept)))).max() <= _MOST_GROWTH:
        if not missing:
            return spare
        if 0 < missing * len(props) * len(spare) <= _MOST_WORK and len(props) * system.unknowns <= MOST_ENTRIES:
            shifts = np.zeros((len(kept), len(props)))
            shifts[props, np.arange(len(props))] = 1
            strains = matrix[:, spare].T @ factors.solve(shifts, "T")  # type: ignore[call-overload]  # the stubs lack trans
            floor = study.precision.negligible * np.abs(strains).max()
            if len(needed := Picker(len(props)).pick(strains, missing, 0.9, floor)) == missing:
                return np.delete(spare, needed)
    raise LimitError(f"{refusal} no choice was found that leaves the rest clearly held.")


def _holding_ties(snapshot: Snapshot, order: Indices) -> Indices:
    """For each joint, those of its reactions and members to earlier joints that are most across one another.

    Where they are too few, props along the axes fill in, numbered by equation after the unknowns.
    """
    count, dimension = snapshot.positions.shape
    places = np.argsort(order)
    first, second = snapshot.ends.T
    later = np.where(places[first] > places[second], first, second)
    joints = np.concatenate([later, snapshot.reaction_joints, np.arange(count).repeat(dimension)])
    reactions = snapshot.reaction_directions / norms(snapshot.reaction_directions)[:, None]
    # The lengths set the order of choice: reactions first, props last.
    left = np.vstack([snapshot.directions, 2 * reactions, _LEAST_SINE * np.tile(np.eye(dimension), (count, 1))])
    kept = []
    for _ in range(dimension):
        sizes = norms(left)
        ranked = np.lexsort((-sizes.round(6), joints))
        kept.append(best := ranked[np.diff(joints[ranked], prepend=-1) > 0])
        axes = (left[best] / sizes[best, None])[joints]
        left -= axes * (left * axes).sum(axis=1, keepdims=True)
    return np.column_stack(kept)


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
