"""From the unknowns to the quantities that are reported, in either arithmetic.

The two differ: an inclined support has one unknown and a reaction of two components, and statics may fix a sum of
unknowns where it fixes none of them. So "zero" and "indeterminate" are decided on the quantities.
"""

import numpy as np

from topo.model.arrays import Flags, Indices, Values, rotations
from topo.statics.layout import Layout, Quantity


class Readout:
    """One vector of quantities: member forces, then a reaction vector for each of `supports`, then `places`."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        snapshot = layout.snapshot
        self.supports: list[int] = list(dict.fromkeys(snapshot.reaction_joints.tolist()))
        self.members = layout.members
        self.reactions = slice(self.members.stop, self.members.stop + layout.dimension * len(self.supports))
        widths = {connection.quantity: len(connection.direction) for connection in layout.connections}
        for contact in snapshot.contacts:
            widths["contacts", contact.name, "force"] = layout.dimension
            widths["contacts", contact.name, "couple"] = rotations(layout.dimension)
        self.size: int = self.reactions.stop
        self.places: dict[Quantity, slice] = {}
        for quantity, width in widths.items():
            self.places[quantity] = slice(self.size, self.size + width)
            self.size += width

    def entries(self, lengths: Values) -> tuple[Indices, Indices, Values]:
        """The matrix that takes the unknowns of `assembly` to the quantities, given the members' lengths."""
        layout, dimension = self.layout, self.layout.dimension
        snapshot = layout.snapshot
        first = np.zeros(len(snapshot.joints), dtype=np.intp)
        first[self.supports] = np.arange(self.reactions.start, self.reactions.stop, dimension)
        members = np.arange(self.members.stop)
        rows = [members, (first[snapshot.reaction_joints][:, None] + np.arange(dimension)).ravel()]
        columns = [members, np.arange(layout.reactions.start, layout.reactions.stop).repeat(dimension)]
        values = [lengths, snapshot.reaction_directions.ravel()]
        for column, connection in enumerate(layout.connections, layout.reactions.stop):
            place = self.places[connection.quantity]
            rows.append(np.arange(place.start, place.stop))
            columns.append(np.full(len(connection.direction), column))
            values.append(connection.direction)
        return np.concatenate(rows), np.concatenate(columns), np.concatenate(values)

    def couples(self) -> Flags:
        """The quantities that are couples rather than forces."""
        flags = np.zeros(self.size, dtype=bool)
        for connection in self.layout.connections:
            flags[self.places[connection.quantity]] = connection.is_couple
        return flags
