"""The equilibrium equations in floats, scaled so that no unit of length or force shows in the matrix."""

from functools import cached_property

import numpy as np
from scipy.sparse import csc_array

from topo.model.arrays import Floats, Indices, norms, rotations, swept
from topo.model.snapshot import Snapshot
from topo.statics.assembly import entries, load_vector
from topo.statics.layout import Layout
from topo.statics.readout import Readout


class System:
    """`matrix` x + `loads` = 0, where each unknown is a force along a unit direction.

    Moments and couples are divided by the size of their body. A vector u with one entry a row is a motion, and
    `matrix`ᵀ u is how much it shortens each member and gives way along each reaction.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.layout = layout = Layout(snapshot)
        self.equations, self.unknowns = layout.equations, layout.unknowns
        self.body_sizes = _body_sizes(layout)
        self.row_scales = np.ones(self.equations)
        self._by_body(self.row_scales)[:, layout.dimension :] = 1 / self.body_sizes[:, None]
        self.column_scales = self._column_scales()
        self.matrix = self._scaled(*entries(layout), self.row_scales)
        self.loads: Floats = load_vector(layout) * self.row_scales

    def _column_scales(self) -> Floats:
        connections = [
            (min(self.body_sizes[action.side.index] for action in connection.actions) if connection.is_couple else 1)
            / norms(connection.direction)
            for connection in self.layout.connections
        ]
        return np.concatenate([1 / self.snapshot.lengths, 1 / norms(self.snapshot.reaction_directions), connections])

    def _scaled(self, rows: Indices, columns: Indices, values: Floats, row_scales: Floats) -> csc_array:
        values = values * self.column_scales[columns]
        if self.snapshot.bodies:
            values *= row_scales[rows]
        starts = np.zeros(self.unknowns + 1, dtype=np.int32)
        np.cumsum(np.bincount(columns, minlength=self.unknowns), out=starts[1:])
        matrix = csc_array((values, rows.astype(np.int32), starts), shape=(len(row_scales), self.unknowns))
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        return matrix

    @cached_property
    def readout(self) -> Readout:
        return Readout(self.layout)

    @cached_property
    def _readout_matrix(self) -> csc_array:
        # Members are left out: their unknowns are their forces already, to the last digit.
        rows, columns, values = self.readout.entries(self.snapshot.lengths)
        rest = slice(self.layout.members.stop, None)
        return self._scaled(rows[rest], columns[rest], values[rest], np.ones(self.readout.size))

    def quantities(self, unknowns: Floats) -> Floats:
        """The vector of `readout`, in the user's units, for each column of `unknowns`."""
        quantities: Floats = self._readout_matrix @ unknowns
        quantities[self.layout.members] = unknowns[self.layout.members]
        return quantities

    def _by_body(self, vector: Floats) -> Floats:
        return vector[self.layout.pin_equations :].reshape(-1, self.layout.body_freedoms)

    def joint_motion(self, motion: Floats) -> Floats:
        """A vector for each joint. A joint that is only a position stays where it is."""
        vectors = motion[: self.layout.pin_equations].reshape(-1, self.layout.dimension)
        if len(vectors) == len(self.snapshot.joints):
            return vectors
        spread = np.zeros(self.snapshot.positions.shape)
        spread[self.snapshot.pins] = vectors
        return spread

    def body_motion(self, motion: Floats) -> tuple[Floats, Floats]:
        """For each body, how its first joint moves, and how it turns in radians."""
        rows, dimension = self._by_body(motion), self.layout.dimension
        return rows[:, :dimension], rows[:, dimension:] / self.body_sizes[:, None]

    def whole_body_motions(self) -> Floats:
        """Columns: a unit shift along each axis, then a unit turn about each axis through the joints' centroid."""
        snapshot, dimension = self.snapshot, self.layout.dimension
        arms = snapshot.positions - snapshot.positions.mean(axis=0)
        origins = [body.joints[0] for body in snapshot.bodies]
        motions = []
        for freedom in np.eye(dimension + rotations(dimension)):
            vectors = freedom[:dimension] + swept(freedom[dimension:], arms)
            bodies = np.hstack([vectors[origins], np.outer(self.body_sizes, freedom[dimension:])])
            motions.append(np.concatenate([vectors[snapshot.pins].ravel(), bodies.ravel()]))
        return np.column_stack(motions)


def _body_sizes(layout: Layout) -> Floats:
    """How far from its first joint each body is acted on."""
    snapshot = layout.snapshot
    sizes = np.zeros(len(snapshot.bodies))
    for _, action in layout.connection_actions():
        if action.side.kind == "body" and action.point is not None:
            body = action.side.index
            sizes[body] = max(sizes[body], norms(action.point - snapshot.positions[snapshot.bodies[body].joints[0]]))
    return np.where(sizes > 0, sizes, snapshot.extent) if len(sizes) else sizes
