"""Which equation is in which row of the equilibrium matrix, and which unknown in which column."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from topo.model.arrays import Indices, Values, rotations
from topo.model.snapshot import Contact, Side, Snapshot

Quantity: TypeAlias = tuple[str, ...]
"""Where a value stands in the result, such as ("bodies", "ABC", "B") or ("contacts", "slot", "couple")."""


@dataclass(frozen=True, eq=False)
class Action:
    """A force through `point`, or with no point a couple, on a pin or a body. `at` is the joint at that point."""

    side: Side
    vector: Values
    point: Values | None = None
    at: int | None = None


@dataclass(frozen=True, eq=False)
class Connection:
    """An unknown that is neither a member nor a reaction force. A value of one adds `direction` to `quantity`."""

    quantity: Quantity
    direction: Values
    actions: tuple[Action, ...]

    @property
    def is_couple(self) -> bool:
        return self.actions[0].point is None


class Layout:
    """Rows: the forces on each pin, then the forces and moments on each body. Columns: members, reactions, connections.

    `joint_rows` has the first row of each joint, or -1 for a joint that is only a position.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.dimension = snapshot.dimension
        self.body_freedoms = self.dimension + rotations(self.dimension)
        pins = snapshot.pins
        self.joint_rows: Indices = np.where(pins, self.dimension * (np.cumsum(pins) - 1), -1)
        self.pin_equations = self.dimension * int(np.count_nonzero(pins))
        self.equations = self.pin_equations + self.body_freedoms * len(snapshot.bodies)
        self.connections = tuple(_connections(snapshot))
        self.members = slice(0, len(snapshot.members))
        self.reactions = slice(self.members.stop, self.members.stop + len(snapshot.reaction_joints))
        self.unknowns: int = self.reactions.stop + len(self.connections)

    def first_row(self, side: Side) -> int:
        """A body's rows are its forces, then its moments."""
        if side.kind == "joint":
            return int(self.joint_rows[side.index])
        return self.pin_equations + self.body_freedoms * side.index

    def connection_actions(self) -> Iterator[tuple[int, Action]]:
        """Each action of each connection, with its column."""
        for column, connection in enumerate(self.connections, self.reactions.stop):
            for action in connection.actions:
                yield column, action

    def applied_actions(self) -> Iterator[Action]:
        """The loads besides those of [loads]: couples, loads on bodies, and ropes with a given pull."""
        snapshot = self.snapshot
        for index, body in enumerate(snapshot.bodies):
            yield Action(Side("body", index), body.couple)
            for load in body.loads:
                yield Action(Side("body", index), load.force, load.point)
        for rope in snapshot.ropes:
            if rope.tension is not None:
                for joint, pull in rope.pulls():
                    yield _force(snapshot, Side("joint", joint), joint, pull * rope.tension)


def _force(snapshot: Snapshot, side: Side, at: int, vector: Values) -> Action:
    return Action(side, vector, snapshot.positions[at], at)


def _connections(snapshot: Snapshot) -> Iterator[Connection]:
    # Whole numbers mix with floats and with SymPy's numbers alike.
    kind = snapshot.positions.dtype
    axes = np.eye(snapshot.dimension, dtype=int).astype(kind)
    for joint in snapshot.fixed:
        owner = next(index for index, body in enumerate(snapshot.bodies) if joint in body.joints)
        for axis in np.eye(rotations(snapshot.dimension), dtype=int).astype(kind):
            yield Connection(("reaction_couples", snapshot.joints[joint]), axis, (Action(Side("body", owner), axis),))
    for index, body in enumerate(snapshot.bodies):
        for joint in body.joints:
            for axis in axes:
                on_body = _force(snapshot, Side("body", index), joint, axis)
                on_pin = _force(snapshot, Side("joint", joint), joint, -axis)
                yield Connection(("bodies", body.name, snapshot.joints[joint]), axis, (on_body, on_pin))
    for contact in snapshot.contacts:
        yield from _contact_connections(snapshot, contact)
    for rope in snapshot.ropes:
        if rope.tension is None:
            pulls = tuple(_force(snapshot, Side("joint", joint), joint, pull) for joint, pull in rope.pulls())
            yield Connection(("ropes", rope.name), axes[0, :1], pulls)


def _contact_connections(snapshot: Snapshot, contact: Contact) -> Iterator[Connection]:
    sides = [(side, sign) for side, sign in zip(contact.sides, (1, -1), strict=True) if side.kind != "ground"]
    for direction in contact.forces:
        actions = tuple(_force(snapshot, side, contact.at, sign * direction) for side, sign in sides)
        yield Connection(("contacts", contact.name, "force"), direction, actions)
    for axis in contact.couples:
        actions = tuple(Action(side, sign * axis) for side, sign in sides)
        yield Connection(("contacts", contact.name, "couple"), axis, actions)
