"""Every force and couple on every piece, in one arithmetic. Two arithmetics give the same list, entry for entry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from topo.model.arrays import Floats, Values, rotations
from topo.model.snapshot import Contact, Snapshot
from topo.teach.solution.naming import Symbols, at_joint, axis_of, of_parameter, run_together, suffixed
from topo.teach.solution.pieces import GROUND, Pieces
from topo.teach.solution.scalars import FloatScalars
from topo.teach.solution.steps import Quantity, Symbol

LOAD = -1


@dataclass(frozen=True, eq=False)
class Action:
    """`vector` times a quantity, or a load, through `point`; with no point, a couple. `partner` takes its opposite.

    `joint` is at or near the point. A member's line also passes through its `far` joint.
    """

    piece: int
    joint: int
    point: Values | None
    vector: Values
    quantity: int = LOAD
    partner: int = GROUND
    far: int | None = None
    is_rope: bool = False


def loads_of(snapshot: Snapshot, pieces: Pieces) -> Iterator[Action]:
    """The given forces and couples, zeros included, so that the list is the same at any values of the parameters."""
    for joint, piece in pieces.of_joint.items():
        yield Action(piece, joint, snapshot.positions[joint], snapshot.loads[joint])
    for index, piece in pieces.of_body.items():
        body = snapshot.bodies[index]
        yield Action(piece, body.joints[0], None, body.couple)
        for load in body.loads:
            yield Action(piece, (load.joints or body.joints)[0], load.point, load.force)
    for index, rope in enumerate(snapshot.ropes):
        if rope.tension is not None:
            for pull in _pulls(snapshot, pieces, index):
                yield replace(pull, vector=pull.vector * rope.tension)


def _pulls(snapshot: Snapshot, pieces: Pieces, rope: int) -> Iterator[Action]:
    """A tension of one, at the points where the rope leaves its pulleys."""
    for run in snapshot.ropes[rope].runs:
        first, second = run.joints
        here, there = pieces.of_joint[first], GROUND if second is None else pieces.of_joint[second]
        yield Action(here, first, run.start, run.direction, partner=there, is_rope=True)
        if second is not None:
            yield Action(there, second, run.end, -run.direction, partner=here, is_rope=True)


class Actions:
    """The unknown `quantities`, members first and in the model's order, and `all` actions.

    `loads` has the given loads, then for each name in `parameters` what a value of one adds to them.
    """

    def __init__(
        self,
        snapshot: Snapshot,
        pieces: Pieces,
        scalars: FloatScalars,
        loads: Sequence[Sequence[Action]],
        parameters: Sequence[str],
    ) -> None:
        self.snapshot, self.pieces, self.scalars = snapshot, pieces, scalars
        self.quantities: list[Quantity] = []
        self.all: list[Action] = []
        self._symbols = Symbols(snapshot.parameters)
        self._add_members()
        self._add_reactions()
        self._add_pins()
        for contact in snapshot.contacts:
            self._add_contact(contact)
        for index, rope in enumerate(snapshot.ropes):
            if rope.tension is None:
                quantity = Quantity("rope", rope.name, Symbol("T", rope.name), f"tension in rope {rope.name}")
                self._add(quantity, *_pulls(snapshot, pieces, index))
        for name, added in zip(parameters, loads[1:], strict=True):
            self.all += [replace(action, quantity=len(self.quantities)) for action in added]
            self.quantities.append(self._parameter(name, added))
        self.all += loads[0]

    def axes(self, count: int) -> Values:
        return np.eye(count, dtype=int).astype(self.snapshot.positions.dtype)

    def floats(self, vector: Values) -> Floats:
        return np.array([self.scalars.approximate(component) for component in vector])

    def _add(self, quantity: Quantity, *actions: Action) -> None:
        self.all += [replace(action, quantity=len(self.quantities)) for action in actions]
        self.quantities.append(replace(quantity, symbol=self._symbols.fresh(quantity.symbol)))

    def _parameter(self, name: str, added: Sequence[Action]) -> Quantity:
        """It has the unit of a force or a couple only if it is the size of one."""
        acting = [(one.point is None, vector) for one in added if (vector := self.floats(one.vector)).any()]
        kinds = {is_couple for is_couple, vector in acting if abs(np.linalg.norm(vector) - 1) < 1e-9}
        if len(kinds) != 1:
            return Quantity("parameter", name, of_parameter(name), "unknown", "")
        direction = tuple(acting[0][1].round(12).tolist()) if len(acting) == 1 else ()
        if True in kinds:
            return Quantity("parameter", name, of_parameter(name), "unknown couple", "moment", direction)
        return Quantity("parameter", name, of_parameter(name), "unknown load", "force", direction)

    def _add_members(self) -> None:
        snapshot = self.snapshot
        for name, ends in zip(snapshot.members, snapshot.ends.tolist(), strict=True):
            symbol = Symbol("F", run_together([snapshot.joints[end] for end in ends]))
            self._add(Quantity("member", name, symbol, f"member {name}"), *self._pair_along(*ends))
        for body, pins in self.pieces.two_force.items():
            name = snapshot.bodies[body].name
            quantity = Quantity("two-force", name, Symbol("F", name), f"two-force member {name}")
            self._add(quantity, *self._pair_along(*pins))

    def _pair_along(self, first: int, second: int) -> tuple[Action, Action]:
        positions, here, there = self.snapshot.positions, self.pieces.of_joint[first], self.pieces.of_joint[second]
        unit = self.scalars.unit(positions[second] - positions[first])
        return (
            Action(here, first, positions[first], unit, partner=there, far=second),
            Action(there, second, positions[second], -unit, partner=here, far=first),
        )

    def _add_reactions(self) -> None:
        snapshot = self.snapshot
        for joint in dict.fromkeys(snapshot.reaction_joints.tolist()):
            name, piece = snapshot.joints[joint], self.pieces.of_joint[joint]
            for unit, direction, axis in self._directions(
                snapshot.reaction_directions[snapshot.reaction_joints == joint]
            ):
                quantity = Quantity("reaction", name, at_joint(name, axis), f"reaction at {name}", "force", direction)
                self._add(quantity, Action(piece, joint, snapshot.positions[joint], unit))
            if joint in snapshot.fixed:
                for unit, direction, axis in self._directions(self.axes(rotations(snapshot.dimension))):
                    symbol, meaning = Symbol("M", suffixed(name, axis)), f"reaction couple at {name}"
                    quantity = Quantity("reaction", name, symbol, meaning, "moment", direction)
                    self._add(quantity, Action(piece, joint, None, unit))

    def _add_pins(self) -> None:
        snapshot, pieces = self.snapshot, self.pieces
        for joint, owners in enumerate(pieces.owners):
            others = [body for body in owners if pieces.of_body[body] != pieces.of_joint[joint]]
            for body in others:
                name, on, point = snapshot.joints[joint], snapshot.bodies[body].name, snapshot.positions[joint]
                here, there = pieces.of_body[body], pieces.of_joint[joint]
                host = "" if pieces.all[there].body is None else pieces.all[there].name
                for unit, direction, axis in self._directions(self.axes(snapshot.dimension)):
                    symbol = at_joint(name, axis, "F", on if len(others) > 1 else "")
                    self._add(
                        Quantity("pin", name, symbol, f"pin {name} on {on}", "force", direction, on, host),
                        Action(here, joint, point, unit, partner=there),
                        Action(there, joint, point, -unit, partner=here),
                    )

    def _add_contact(self, contact: Contact) -> None:
        snapshot = self.snapshot
        pieces = [self.pieces.of_side(side) for side in contact.sides]
        names = {"ground": ["the ground"], "joint": snapshot.joints, "body": [body.name for body in snapshot.bodies]}
        on, other_side = (names[side.kind][side.index] for side in contact.sides)
        meaning = f"contact {contact.name} on {on}"
        between = ("", "") if pieces[1] == GROUND else (on, other_side)
        # A pin has no size, so whatever touches it acts at its own joint.
        joints = [side.index if side.kind == "joint" else contact.at for side in contact.sides]
        for rows, is_couple in ((contact.forces, False), (contact.couples, True)):
            for unit, direction, axis in self._directions(rows):
                symbol = Symbol("M" if is_couple else "N", suffixed(contact.name, axis if len(rows) > 1 else ""))
                actions = [
                    Action(piece, joint, None if is_couple else snapshot.positions[joint], sign * unit, partner=other)
                    for piece, other, joint, sign in zip(pieces, pieces[::-1], joints, (1, -1), strict=True)
                    if piece != GROUND
                ]
                measure: Any = "moment" if is_couple else "force"
                self._add(Quantity("contact", contact.name, symbol, meaning, measure, direction, *between), *actions)

    def _directions(self, rows: Values) -> Iterator[tuple[Values, tuple[float, ...], str]]:
        """Each row as a unit vector, the same in floats, and a suffix for its symbol: its axis, or else its number."""
        for number, row in enumerate(rows, 1):
            unit = self.scalars.unit(row)
            floats = self.floats(unit)
            axis = axis_of(floats) if len(row) > 1 else ""
            yield unit, tuple(floats.tolist()), axis or (str(number) if len(rows) > 1 else "")
