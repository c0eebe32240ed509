"""The equilibrium equations of a SymPy snapshot, as sparse rows of exact values."""

from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from topo.model.arrays import Indices, Values, rotations
from topo.model.snapshot import Snapshot
from topo.statics.assembly import entries, load_vector
from topo.statics.exact.elimination import CONSTANT, Elimination, Row
from topo.statics.exact.field import Field, in_a_field
from topo.statics.exact.ratio import ZERO, Scalar
from topo.statics.exact.ring import Points
from topo.statics.layout import Layout
from topo.statics.readout import Readout

Result = TypeVar("Result")


class Equations:
    """A member's unknown is its force over its length, so that no root enters until the answers are written."""

    def __init__(self, layout: Layout, matrix: tuple[Indices, Indices, Values], loads: Values, field: Field) -> None:
        self.layout, self.field, self.ring = layout, field, field.ring
        self.rows = self._rows(layout.equations, *matrix)
        for row, load in zip(self.rows, map(field.read, loads), strict=True):
            if load:
                row[CONSTANT] = load

    def _rows(self, count: int, places: Indices, columns: Indices, values: Values) -> list[Row]:
        rows: list[Row] = [{} for _ in range(count)]
        for place, column, value in zip(places.tolist(), columns.tolist(), values, strict=True):
            if total := rows[place].pop(column, ZERO) + self.field.read(value):
                rows[place][column] = total
        return rows

    @cached_property
    def whole(self) -> Elimination:
        return Elimination(self.rows, self.ring.effort)

    def without(self, columns: Collection[int]) -> list[Row]:
        return [{column: entry for column, entry in row.items() if column not in columns} for row in self.rows]

    @cached_property
    def readout(self) -> list[Row]:
        """A row for each quantity of `Readout`; a member's still lacks its length."""
        readout = Readout(self.layout)
        return self._rows(readout.size, *readout.entries(np.ones(self.layout.members.stop, dtype=object)))

    @cached_property
    def squares(self) -> list[Scalar]:
        """The square of each member's length."""
        spans = self.layout.snapshot.spans
        return [sum((self.field.read(part) ** 2 for part in span), ZERO) for span in spans]

    def is_rigid(self) -> bool:
        """Whether, off its supports and the ground, it moves only as a whole."""
        layout, snapshot = self.layout, self.layout.snapshot
        grounded = {contact.name for contact in snapshot.contacts if any(s.kind == "ground" for s in contact.sides)}
        outer = {CONSTANT, *range(layout.reactions.start, layout.reactions.stop)}
        for column, connection in enumerate(layout.connections, layout.reactions.stop):
            table, name = connection.quantity[:2]
            if table == "reaction_couples" or (table == "contacts" and name in grounded):
                outer.add(column)
        needed = layout.equations - self._whole_motions()
        if self.whole.rank == layout.unknowns:
            return layout.unknowns - (len(outer) - 1) == needed
        return Elimination(self.without(outer), self.ring.effort).rank == needed

    def _whole_motions(self) -> int:
        """Joints in a line cannot turn about it."""
        snapshot, dimension = self.layout.snapshot, self.layout.dimension
        spread = dimension
        if not snapshot.bodies:
            positions = snapshot.positions[snapshot.pins]
            arms = [[self.field.read(part) for part in arm] for arm in positions - positions[:1]]
            rows = [{axis: part for axis, part in enumerate(arm) if part} for arm in arms]
            spread = Elimination(rows, self.ring.effort).rank
        return dimension + rotations(dimension) - rotations(dimension - spread)


def with_equations(job: Callable[[Equations], Result], snapshot: Snapshot, points: Points) -> Result:
    layout = Layout(snapshot)
    matrix, loads = entries(layout), load_vector(layout)
    expressions: Sequence[Any] = [*matrix[2], *loads, *(() if snapshot.stiffness is None else snapshot.stiffness)]
    return in_a_field(lambda field: job(Equations(layout, matrix, loads, field)), set(expressions), points)
