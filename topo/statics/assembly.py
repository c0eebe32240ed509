"""The one equilibrium matrix A and load vector p, with A x + p = 0, in the snapshot's own arithmetic.

Directions are as given, not unit, so rational coordinates give a rational matrix: a member's unknown is its force over
its length. A body's moments are about its first joint.
"""

import numpy as np

from topo.model.arrays import Indices, Values, moment
from topo.statics.layout import Action, Layout


def entries(layout: Layout) -> tuple[Indices, Indices, Values]:
    """The rows, columns and values of A, by ascending column. Zeros are listed too, and repeats add up."""
    snapshot, dimension = layout.snapshot, layout.dimension
    acted_on = layout.joint_rows[np.concatenate([snapshot.ends.ravel(), snapshot.reaction_joints])]
    rows = [np.column_stack([acted_on + axis for axis in range(dimension)]).ravel()]
    columns = [
        np.arange(layout.members.stop).repeat(2 * dimension),
        np.arange(layout.reactions.start, layout.reactions.stop).repeat(dimension),
    ]
    values = [np.concatenate([snapshot.spans, -snapshot.spans], axis=1).ravel(), snapshot.reaction_directions.ravel()]
    for column, action in layout.connection_actions():
        first, terms = _terms(layout, action)
        rows.append(np.arange(first, first + len(terms)))
        columns.append(np.full(len(terms), column))
        values.append(terms)
    return np.concatenate(rows), np.concatenate(columns), np.concatenate(values)


def load_vector(layout: Layout) -> Values:
    snapshot = layout.snapshot
    on_bodies = np.zeros(layout.equations - layout.pin_equations, dtype=snapshot.loads.dtype)
    loads: Values = np.concatenate([snapshot.loads.compress(snapshot.pins, axis=0).ravel(), on_bodies])
    for action in layout.applied_actions():
        first, terms = _terms(layout, action)
        loads[first : first + len(terms)] += terms
    return loads


def _terms(layout: Layout, action: Action) -> tuple[int, Values]:
    """What an action adds to consecutive equations, and the first of them."""
    first = layout.first_row(action.side)
    if action.point is None:
        return first + layout.dimension, action.vector
    if action.side.kind == "joint":
        return first, action.vector
    snapshot = layout.snapshot
    arm = action.point - snapshot.positions[snapshot.bodies[action.side.index].joints[0]]
    return first, np.concatenate([action.vector, moment(arm, action.vector)])
