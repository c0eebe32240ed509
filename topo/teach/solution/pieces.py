"""The rigid pieces that a structure is taken apart into: its bodies, and the pins that are not part of one."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from topo.model.snapshot import Side, Snapshot

GROUND = -1


@dataclass(frozen=True)
class Piece:
    """A body with the pins that count as part of it, or with no `body` one pin."""

    name: str
    body: int | None
    pins: tuple[int, ...]


class Pieces:
    """A pin is part of a body if it is on no other, or if it joins two and nothing else acts on it.

    A body that is held at two pins and has no load of its own is no piece but a two-force member.
    """

    def __init__(self, snapshot: Snapshot, loaded_joints: Collection[int], loaded_bodies: Collection[str]) -> None:
        self.snapshot = snapshot
        self._busy = {*loaded_joints, *snapshot.ends.ravel().tolist(), *snapshot.reaction_joints.tolist()}
        self._busy.update(joint for rope in snapshot.ropes for joint, _ in rope.pulls())
        sides = [side for contact in snapshot.contacts for side in contact.sides]
        self._busy.update(side.index for side in sides if side.kind == "joint")
        touched = {side.index for side in sides if side.kind == "body"}
        self.two_force = {
            index: ends
            for index, body in enumerate(snapshot.bodies)
            if index not in touched and body.name not in loaded_bodies and (ends := self._two_pins(index))
        }
        self._busy.update(joint for ends in self.two_force.values() for joint in ends)
        self.bodies = [index for index in range(len(snapshot.bodies)) if index not in self.two_force]
        self.owners = [
            [body for body in self.bodies if joint in snapshot.bodies[body].joints]
            for joint in range(len(snapshot.joints))
        ]
        self.all = self._list()
        self.of_body = {piece.body: index for index, piece in enumerate(self.all) if piece.body is not None}
        self.of_joint = {joint: index for index, piece in enumerate(self.all) for joint in piece.pins}

    def of_side(self, side: Side) -> int:
        if side.kind == "ground":
            return GROUND
        return self.of_body[side.index] if side.kind == "body" else self.of_joint[side.index]

    def _two_pins(self, index: int) -> tuple[int, int] | None:
        snapshot = self.snapshot
        shared = {joint for other, body in enumerate(snapshot.bodies) if other != index for joint in body.joints}
        held = [joint for joint in snapshot.bodies[index].joints if joint in shared or joint in self._busy]
        if len(held) != 2 or set(held) & set(snapshot.fixed):
            return None
        return None if np.array_equal(*snapshot.positions[held]) else (held[0], held[1])

    def _list(self) -> list[Piece]:
        snapshot = self.snapshot
        hosts = {
            joint: owners[-1]
            for joint, owners in enumerate(self.owners)
            if len(owners) == 1 or (len(owners) == 2 and joint not in self._busy)
        }
        bodies = [
            Piece(snapshot.bodies[body].name, body, tuple(joint for joint, host in hosts.items() if host == body))
            for body in self.bodies
        ]
        pins = [
            Piece(name, None, (joint,))
            for joint, name in enumerate(snapshot.joints)
            if joint not in hosts and (joint in self._busy or self.owners[joint])
        ]
        return bodies + pins
