"""Checks and answers worked out here, from the model alone, with none of topo's statics."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix


def imbalance(result):
    """The largest force left over at a joint of a truss whose forces are all known, against the largest force."""
    snapshot = result.structure.snapshot
    left = snapshot.loads.copy()
    for (first, second), force in zip(snapshot.ends, result.forces.values(), strict=True):
        span = snapshot.positions[second] - snapshot.positions[first]
        left[first] += force * span / np.linalg.norm(span)
        left[second] -= force * span / np.linalg.norm(span)
    for joint, reaction in result.reactions.items():
        left[snapshot.joint_index[joint]] += reaction
    return np.abs(left).max() / (max(np.abs(snapshot.loads).max(), *map(abs, result.forces.values())) or 1)


@dataclass
class Truth:
    """`forces` has None for what statics does not fix, and is None itself where the loads cannot be carried."""

    rank: int
    rigid: bool
    forces: dict | None


def exact_truth(snapshot):
    """For a truss with whole numbers throughout, by exact elimination with force densities as the unknowns."""
    positions, members = snapshot.positions.astype(int), len(snapshot.members)
    matrix = np.zeros((*positions.shape, members + len(snapshot.reaction_joints) + 1), dtype=int)
    for column, (first, second) in enumerate(snapshot.ends):
        matrix[first, :, column] = positions[second] - positions[first]
        matrix[second, :, column] = positions[first] - positions[second]
    for column, joint in enumerate(snapshot.reaction_joints):
        matrix[joint, :, members + column] = snapshot.reaction_directions[column]
    matrix[:, :, -1] = -snapshot.loads
    matrix = matrix.reshape(positions.size, -1)
    reduced, pivots = _reduced(matrix)
    loads = matrix.shape[1] - 1
    # The motions of the whole are those that the complete graph leaves.
    dimension, span = positions.shape[1], len(_reduced(positions - positions[0])[1])
    whole = (span + 1) * (2 * dimension - span) // 2
    rigid = sum(pivot < members for pivot in pivots) == positions.size - whole
    if loads in pivots:
        return Truth(len(pivots) - 1, rigid, None)
    forces = dict.fromkeys(snapshot.members)
    for row, pivot in zip(reduced, pivots, strict=False):
        if pivot < members and not any(row[pivot + 1 : loads]):
            forces[snapshot.members[pivot]] = float(row[loads]) * float(np.linalg.norm(snapshot.spans[pivot]))
    return Truth(len(pivots), rigid, forces)


def _reduced(matrix):
    reduced, pivots = DomainMatrix.from_list(matrix.tolist(), sympy.ZZ).to_field().rref()
    return reduced.to_list(), pivots


def by_direct_stiffness(snapshot, acting=None):
    """Displacements, and the force that each member would have if it acted, for supports along the axes."""
    count, dimension = snapshot.positions.shape
    stretch = np.zeros((len(snapshot.members), count, dimension))
    for member, (first, second) in enumerate(snapshot.ends):
        stretch[member, second], stretch[member, first] = snapshot.directions[member], -snapshot.directions[member]
    free = np.ones((count, dimension), dtype=bool)
    free[snapshot.reaction_joints, snapshot.reaction_directions.argmax(axis=1)] = False
    stretch, springs = stretch[:, free], snapshot.stiffness / snapshot.lengths
    stiffness = stretch.T @ (stretch * (springs if acting is None else springs * acting)[:, None])
    if np.linalg.cond(stiffness) > 1e10:
        return None, None
    moves = np.zeros((count, dimension))
    moves[free] = np.linalg.solve(stiffness, snapshot.loads[free])
    return moves, springs * (stretch @ moves[free])


def by_trying_every_taut_set(snapshot):
    """The forces of the set in which the taut members pull and the slack ones are not stretched, if there is one."""
    counters = np.flatnonzero(snapshot.tension_only)
    for choice in product([True, False], repeat=len(counters)):
        acting = np.ones(len(snapshot.members), dtype=bool)
        acting[counters] = choice
        _, forces = by_direct_stiffness(snapshot, acting)
        if forces is not None and (np.where(choice, 1, -1) * forces[counters] >= -1e-10).all():
            return forces * acting
    return None
