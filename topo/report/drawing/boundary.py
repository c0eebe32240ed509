"""The forces of an analysis that cross the boundary of a part, as the arrows of its free-body diagram."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from topo.analysis.findings import components_of, opposite
from topo.model.arrays import Floats
from topo.model.errors import LimitError
from topo.model.snapshot import Side
from topo.report.drawing import style
from topo.report.drawing.amounts import Pointer
from topo.report.drawing.free_body import Couple, Force, FreeBody, Place
from topo.report.drawing.subject import Subject

MOST_FORCES = 300


def isolate(subject: Subject, joints: Sequence[int], bodies: Sequence[int]) -> FreeBody:
    """Where the loads cannot be carried, every force is drawn as an unknown."""
    boundary, snapshot = _Boundary(subject, joints, bodies), subject.snapshot
    for gather in (boundary.members, boundary.supports, boundary.pins, boundary.contacts, boundary.ropes):
        gather()
    names = [snapshot.joints[joint] for joint in joints], [snapshot.bodies[body].name for body in bodies]
    return FreeBody(*names, boundary.forces, boundary.couples)


class _Boundary:
    def __init__(self, subject: Subject, joints: Sequence[int], bodies: Sequence[int]) -> None:
        self.subject, self.result, self.snapshot, self.amounts = (
            subject,
            subject.result,
            subject.snapshot,
            subject.amounts,
        )
        self.joints, self.bodies = set(joints), set(bodies)
        self.forces: list[Force] = []
        self.couples: list[Couple] = []

    def members(self) -> None:
        snapshot = self.snapshot
        inside = np.isin(snapshot.ends, list(self.joints))
        for member in np.flatnonzero(inside.sum(axis=1) == 1).tolist():
            name, from_first = snapshot.members[member], bool(inside[member, 0])
            state = self.result.states.get(name, "indeterminate")
            sense = {"compression": -1, "zero": 0, "slack": 0}.get(state, 1) * (1 if from_first else -1)
            ends = [snapshot.joints[end] for end in snapshot.ends[member]]
            subscript = "".join(ends) if max(map(len, ends)) == 1 else name
            text = self.amounts.axial(self.result.forces.get(name), state)
            pointer = Pointer(sense * snapshot.spans[member], text, "F", subscript, state != "indeterminate")
            self._add(ends[0 if from_first else 1], [pointer], style.STATES[state][0].colour, name)

    def supports(self) -> None:
        snapshot = self.snapshot
        for joint in sorted(self.joints.intersection(snapshot.reaction_joints.tolist())):
            name, directions = snapshot.joints[joint], snapshot.reaction_directions[snapshot.reaction_joints == joint]
            vector = self.result.reactions.get(name, _unknown_along(directions))
            self._add(name, self.amounts.reaction(vector, directions, name), style.REACTION)
        for joint in snapshot.fixed:
            if self.subject.owners[joint][0] in self.bodies:
                name = snapshot.joints[joint]
                couple = self.result.reaction_couples.get(name, [None] * len(snapshot.bodies[0].couple))
                self._add_couple(name, components_of(couple), style.REACTION)

    def pins(self) -> None:
        """A pin that only passes a load on to one body is drawn as that load."""
        for joint, owners in self.subject.owners.items():
            name, on_pin = self.snapshot.joints[joint], joint in self.joints
            for body in (self.snapshot.bodies[index] for index in owners if (index in self.bodies) != on_pin):
                if not on_pin and len(owners) == 1 and self.subject.is_bare(joint):
                    pointers = self.amounts.applied(self.amounts.stated.loads[joint].tolist(), "force")
                    self._add(name, pointers, style.LOAD)
                    continue
                vector = self.result.bodies.get(body.name, {}).get(name, [None] * self.snapshot.dimension)
                vector, symbol = (opposite(vector), body.name) if on_pin else (vector, name)
                self._add(name, self.amounts.components(vector, "force", symbol), style.BLUE)

    def contacts(self) -> None:
        for contact in self.snapshot.contacts:
            first, second = map(self._holds, contact.sides)
            if first == second:
                continue
            name = self.snapshot.joints[contact.at]
            unknown = {"force": _unknown_along(contact.forces), "couple": _unknown_along(contact.couples)}
            found = self.result.contacts.get(contact.name, unknown)
            force, couple = (components_of(found.get(key, 0)) for key in unknown)
            if second:
                force, couple = opposite(force), opposite(couple)
            colour = style.REACTION if any(side.kind == "ground" for side in contact.sides) else style.BLUE
            self._add(name, self.amounts.reaction(force, contact.forces, name), colour)
            self._add_couple(name, couple, colour)

    def ropes(self) -> None:
        for rope, stated in zip(self.snapshot.ropes, self.amounts.stated.ropes, strict=True):
            if stated.tension is None:
                tension = self.result.ropes.get(rope.name)
                pull = Pointer(np.ones(1), self.amounts.axial(tension), known=tension is not None)
            else:
                pull = self.amounts.pull(stated.tension)
            for run in rope.runs:
                first, second = (joint in self.joints for joint in run.joints)
                point = run.start if first else run.end
                if first != second and point is not None:
                    direction = run.direction * pull.direction * (1 if first else -1)
                    self._add(point.tolist(), [Pointer(direction, pull.value, "T", known=pull.known)], style.AMBER)

    def _holds(self, side: Side) -> bool:
        return side.kind != "ground" and side.index in (self.bodies if side.kind == "body" else self.joints)

    def _add(self, at: Place, pointers: Sequence[Pointer], colour: str, member: str | None = None) -> None:
        self.forces += [
            Force(at, arrow.direction.tolist(), arrow.symbol, arrow.subscript, arrow.value, arrow.known, member, colour)
            for arrow in pointers
        ]
        if len(self.forces) > MOST_FORCES:
            raise LimitError(f"a free body is drawn with at most {MOST_FORCES} forces. Isolate a smaller part.", "show")

    def _add_couple(self, at: str, vector: Sequence[Any], colour: str) -> None:
        self.couples += [
            Couple(at, arrow.direction.tolist(), "M", at + arrow.subscript, arrow.value, arrow.known, colour)
            for arrow in self.amounts.components(vector, "moment", "M")
        ]


def _unknown_along(directions: Floats) -> list[Any]:
    return [None if held else 0 for held in np.abs(directions).sum(axis=0)]
