"""How the equilibrium matrix changes, to first order, when the geometry does.

A shift is a vector for each joint, then one for each handle. A handle is the tip of the unit direction of a reaction
or a contact, so that shifting it tilts that direction.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import TypeAlias

import numpy as np

from topo.model.arrays import EPSILON, Floats, Indices, moment, norms
from topo.statics.layout import Action
from topo.statics.system import System

_Block: TypeAlias = tuple[int, int, int, Floats]
"""A first row, a column, a joint or handle, and the derivative of those entries by its coordinates."""


class Sensitivity:
    """The change δA of `system.matrix` for a shift, applied without ever being built."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.snapshot = snapshot = system.snapshot
        self._first, self._second = np.ascontiguousarray(snapshot.ends.T)
        self._members = system.layout.members
        # One handle for each column past the members, though pins and ropes never use theirs.
        self._handle_of = len(snapshot.joints) - self._members.stop
        self.shape = (self._handle_of + system.unknowns, snapshot.dimension)
        terms = [self._reaction_terms(), *map(self._flattened, self._connection_blocks())]
        self._rows, self._columns, self._coordinates, self._values = map(np.concatenate, zip(*terms, strict=True))

    def imbalance(self, shift: Floats, forces: Floats, skew: Floats | float = 0.0) -> Floats:
        """δA x: what the same forces leave over in each equation. `skew` is added to the members' directions."""
        pulls = (self._across(shift) + skew) * forces[self._members, None]
        terms = self._values * shift.ravel()[self._coordinates] * forces[self._columns]
        imbalance = _sums(self._rows, terms, self.system.equations)
        on_pins = self._on_joints(pulls).compress(self.snapshot.pins, axis=0).ravel()
        imbalance[: len(on_pins)] += on_pins
        return imbalance

    def stretch(self, shift: Floats, motion: Floats, skew: Floats | float = 0.0) -> Floats:
        """δAᵀ u: what the same motion now does to each member, reaction and connection."""
        terms = self._values * shift.ravel()[self._coordinates] * motion[self._rows]
        stretch = _sums(self._columns, terms, self.system.unknowns)
        stretch[self._members] = -np.einsum(
            "ij,ij->i", self._across(shift) + skew, self._between(self.system.joint_motion(motion))
        )
        return stretch

    def gradient(self, motion: Floats, forces: Floats) -> Floats:
        """The derivative of uᵀ A x by each coordinate of a shift."""
        terms = self._values * motion[self._rows] * forces[self._columns]
        gradient = _sums(self._coordinates, terms, self.shape[0] * self.shape[1]).reshape(self.shape)
        pulls = self._across(self.system.joint_motion(motion)) * forces[self._members, None]
        gradient[: len(self.snapshot.joints)] += self._on_joints(pulls)
        return gradient

    @cached_property
    def noise(self) -> Floats:
        """The shift that round-off may have made, coordinate by coordinate."""
        noise = np.full(self.shape, EPSILON)
        noise[: len(self.snapshot.joints)] = self.snapshot.noise
        return noise

    @cached_property
    def column_noise(self) -> Floats:
        """About how long each column of δA is for that shift."""
        terms = np.abs(self._values) * self.noise.ravel()[self._coordinates]
        column_noise = _sums(self._columns, terms, self.system.unknowns)
        at_ends = self.noise.take(self._first, axis=0) + self.noise.take(self._second, axis=0)
        squares = np.einsum("ij,ij->i", np.abs(1 - self.snapshot.directions**2), at_ends**2)
        column_noise[self._members] = np.sqrt(squares) / self.snapshot.lengths
        return column_noise + 2 * EPSILON

    def _between(self, vectors: Floats) -> Floats:
        relative: Floats = vectors.take(self._second, axis=0) - vectors.take(self._first, axis=0)
        return relative

    def _across(self, vectors: Floats) -> Floats:
        """The change of each member's unit direction when its ends move by `vectors`."""
        relative, directions = self._between(vectors), self.snapshot.directions
        relative -= directions * np.einsum("ij,ij->i", relative, directions)[:, None]
        relative /= self.snapshot.lengths[:, None]
        return relative

    def _on_joints(self, pulls: Floats) -> Floats:
        """The sum at each joint of vectors that act on members' first ends, and reversed on their second."""
        count = len(self.snapshot.joints)
        return np.column_stack([_sums(self._first, axis, count) - _sums(self._second, axis, count) for axis in pulls.T])

    def _reaction_terms(self) -> tuple[Indices, Indices, Indices, Floats]:
        layout, dimension = self.system.layout, self.snapshot.dimension
        columns = np.arange(layout.reactions.start, layout.reactions.stop)[:, None, None]
        rows = layout.joint_rows[self.snapshot.reaction_joints][:, None, None] + np.arange(dimension)[:, None]
        coordinates = (self._handle_of + columns) * dimension + np.arange(dimension)
        spread = np.zeros((len(columns), dimension, dimension), dtype=np.intp)
        values = _transverse(self.snapshot.reaction_directions)
        return (rows + spread).ravel(), (columns + spread).ravel(), (coordinates + spread).ravel(), values.ravel()

    def _flattened(self, block: _Block) -> tuple[Indices, Indices, Indices, Floats]:
        first, column, point, derivative = block
        rows, axes = np.nonzero(derivative)
        values = derivative[rows, axes] * self.system.row_scales[first + rows]
        return first + rows, np.full(len(rows), column), point * self.snapshot.dimension + axes, values

    def _connection_blocks(self) -> Iterator[_Block]:
        layout, dimension = self.system.layout, self.snapshot.dimension
        for column, connection in enumerate(layout.connections, layout.reactions.stop):
            if connection.quantity[0] == "ropes":
                yield from self._rope_blocks(column, connection.quantity[1])
            for action in connection.actions:
                vector = action.vector * self.system.column_scales[column]
                if action.side.kind == "body" and action.at is not None:
                    lever = moment(np.eye(dimension), vector).T
                    yield layout.first_row(action.side) + dimension, column, action.at, lever
                if connection.quantity[0] == "contacts" and len(vector) == dimension:
                    tilt = _transverse(vector) * (vector @ connection.direction / norms(connection.direction))
                    yield from self._tilt_blocks(column, action, tilt)

    def _tilt_blocks(self, column: int, action: Action, tilt: Floats) -> Iterator[_Block]:
        first, handle = self.system.layout.first_row(action.side), self._handle_of + column
        moments = first + self.snapshot.dimension
        if action.point is None:
            yield moments, column, handle, tilt
            return
        yield first, column, handle, tilt
        if action.side.kind == "body":
            arm = action.point - self.snapshot.positions[self.snapshot.bodies[action.side.index].joints[0]]
            yield moments, column, handle, moment(arm, tilt.T).T

    def _rope_blocks(self, column: int, name: str) -> Iterator[_Block]:
        for run in next(rope.runs for rope in self.snapshot.ropes if rope.name == name):
            start, end = run.joints
            if end is not None and run.end is not None:
                turn = _transverse(run.direction) / norms(run.end - run.start)
                for acted, moved, sign in ((start, end, 1), (start, start, -1), (end, end, -1), (end, start, 1)):
                    yield int(self.system.layout.joint_rows[acted]), column, moved, sign * turn


def _transverse(directions: Floats) -> Floats:
    """For each direction, the matrix that keeps the part of a vector that is across it."""
    units = directions / norms(directions)[..., None]
    return np.eye(directions.shape[-1]) - units[..., :, None] * units[..., None, :]


def _sums(groups: Indices, terms: Floats, count: int) -> Floats:
    return np.bincount(groups, terms, count).astype(float, copy=False)
