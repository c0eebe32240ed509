"""A structure with a repair made, and all else as it was typed."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from itertools import count
from typing import Any

import numpy as np

from topo.analysis.diagnosis.types import Change, Vector
from topo.model.arithmetic import FLOATS
from topo.model.arrays import Floats, norms, rotations
from topo.model.chains import remains, spelled
from topo.model.document import Document, to_document
from topo.model.names import find_chain, find_joint
from topo.model.reading.whole import value_reader
from topo.model.structure import Structure


def apply_repair(structure: Structure, add: Iterable[Change] = (), remove: Iterable[Change] = ()) -> Structure:
    """A new structure with any of the changes of its own `repair`.

    A new member with no default stiffness takes that of the first member listed.
    """
    editor = _Editor(structure)
    added, removed = _by_kind(add), _by_kind(remove)
    editor.change_members(added["member"], removed["member"])
    editor.weaken_contacts(removed["contact"])
    editor.change_supports(added["support"], removed["support"])
    editor.weaken_pins(removed["pin"])
    for lock in added["lock"]:
        editor.add_contact(lock.joints[0], lock.name, "ground", couples=[_typed(lock.about)])
    for rope in removed["rope"]:
        del editor.model["ropes"][rope.name]
    return Structure(to_document(editor.model), structure.nodes, structure.notices)


class _Editor:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.snapshot = structure.snapshot
        self.model: Document = structure.to_dict()
        self.axes = np.eye(self.snapshot.dimension)

    def change_members(self, added: Sequence[Change], removed: Sequence[Change]) -> None:
        if not added and not removed:
            return
        table = self.model["members"] = _lower_keys(self.model.get("members", {}))
        gone = {frozenset(change.joints) for change in removed}
        for kind, entries in table.items() if gone else ():
            table[kind] = [piece for entry in entries for piece in remains(entry, self._joints(entry), gone)]
        if added:
            table["bars"] = [*table.get("bars", []), *(spelled(change.joints) for change in added)]
        stiffness = self.model.get("stiffness", {})
        own = [name for name in stiffness if name.strip().casefold() != "default"]
        if own and len(own) == len(stiffness):
            stiffness.update(dict.fromkeys((change.name for change in added), stiffness[own[0]]))
        for name in own:
            if frozenset(self._joints(name)) in gone:
                del stiffness[name]

    def _joints(self, entry: str | list[Any]) -> list[str]:
        index = self.snapshot.joint_index
        joints = find_chain(entry, index, "") if isinstance(entry, str) else [find_joint(n, index, "") for n in entry]
        return [self.snapshot.joints[joint] for joint in joints]

    def change_supports(self, added: Sequence[Change], removed: Sequence[Change]) -> None:
        snapshot, table = self.snapshot, self.model.setdefault("supports", {}) if added or removed else {}
        keys = {find_joint(key, snapshot.joint_index, ""): key for key in table}
        by_joint: dict[int, tuple[list[Change], list[Change]]] = defaultdict(lambda: ([], []))
        for side, changes in enumerate((added, removed)):
            for change in changes:
                by_joint[snapshot.joint_index[change.name]][side].append(change)
        for joint, (new, gone) in by_joint.items():
            name = snapshot.joints[joint]
            key = keys.get(joint, name)
            directions = snapshot.reaction_directions[snapshot.reaction_joints == joint]
            left = _without(self._typed_directions(table.get(key), directions), directions, [c.along for c in gone])
            left += [_typed(change.along) for change in new]
            if left:
                table[key] = self._support(left)
            else:
                del table[key]
            axes = np.eye(rotations(snapshot.dimension))
            couples = _without([_typed(axis) for axis in axes], axes, [change.about for change in gone])
            if joint in snapshot.fixed and couples:
                owner = next(body.name for body in snapshot.bodies if joint in body.joints)
                self.add_contact(name, owner, "ground", couples=couples)

    def _typed_directions(self, support: Any, directions: Floats) -> list[Any]:
        """The directions of a support, with its expressions kept."""
        if not isinstance(support, dict):
            return [_typed(direction) for direction in directions]
        entry = _lower_keys(support)
        if "along" in entry:
            return _rows(entry["along"], directions)
        reader = value_reader(self.structure.document, self.snapshot.parameters, FLOATS)
        angle = entry["angle"] if reader.angle_power(entry["angle"]) else f"({entry['angle']}) deg"
        return [[f"cos({angle})", f"sin({angle})"]]

    def _support(self, directions: list[Any]) -> Any:
        axes = self.axes.tolist()
        if not all(direction in axes for direction in directions):
            return {"along": directions}
        letters = "".join(sorted("xyz"[axes.index(direction)] for direction in directions))
        return "pin" if len(set(letters)) == len(axes) else "roller" if letters == "y" and len(axes) == 2 else letters

    def weaken_contacts(self, removed: Sequence[Change]) -> None:
        for contact in self.snapshot.contacts:
            if not (gone := [change for change in removed if change.name == contact.name]):
                continue
            entry = self.model["contacts"][contact.name] = _lower_keys(self.model["contacts"][contact.name])
            entry["forces"] = _without(
                _rows(entry.get("forces", []), contact.forces), contact.forces, [c.along for c in gone]
            )
            entry["couples"] = _without(
                _rows(entry.get("couples", []), contact.couples), contact.couples, [c.about for c in gone]
            )
            if not entry["forces"]:
                entry.pop("push_only", None)
            if not entry["forces"] and not entry["couples"]:
                del self.model["contacts"][contact.name]
                self._drop_if_unused(contact.at)

    def _drop_if_unused(self, joint: int) -> None:
        """A joint that only marked a contact would become a loose pin."""
        snapshot = self.snapshot
        marks = [contact.at for contact in snapshot.contacts if contact.name in self.model["contacts"]]
        marks += [at for body in snapshot.bodies for load in body.loads for at in load.joints]
        if not snapshot.pins[joint] and joint not in marks:
            del self.model["joints"][snapshot.joints[joint]]

    def weaken_pins(self, removed: Sequence[Change]) -> None:
        """A pin that holds its body in fewer directions becomes a contact."""
        for body, joint in dict.fromkeys((change.name, change.joints[0]) for change in removed):
            gone = [change.along for change in removed if (change.name, change.joints[0]) == (body, joint)]
            self.model["bodies"][body] = [name for name in self._joints(self.model["bodies"][body]) if name != joint]
            if not self.model["bodies"][body]:
                stand_in = _fresh(f"{joint}_on_{body}", {*self.model["joints"], *self.model["bodies"]})
                self.model["joints"][stand_in] = self.model["joints"][joint]
                self.model["bodies"][body] = [stand_in]
            if forces := _without([_typed(axis) for axis in self.axes], self.axes, gone):
                self.add_contact(joint, body, joint, forces=forces)

    def add_contact(self, at: str, body: str, other: str, **passes: list[Any]) -> None:
        table = self.model.setdefault("contacts", {})
        table[_fresh(f"{body}_at_{at}", table)] = {"at": at, "between": [body, other], **passes}


def _by_kind(changes: Iterable[Change]) -> dict[str, list[Change]]:
    table = defaultdict(list)
    for change in changes:
        table[str(change.kind)].append(change)
    return table


def _without(typed: list[Any], directions: Floats, gone: Iterable[Vector | None]) -> list[Any]:
    """The typed directions, less the one that is nearest to each of `gone`."""
    left = list(range(len(typed)))
    for vector in filter(None, gone):
        left.pop(int(np.abs(directions[left] @ vector / norms(directions[left])).argmax()))
    return [typed[index] for index in left]


def _rows(typed: list[Any], directions: Floats) -> list[Any]:
    """One direction may be typed without its outer brackets."""
    return typed if len(typed) == len(directions) else [typed]


def _typed(vector: Iterable[float] | None) -> Any:
    """As a person would type it. An axis in the plane is the number 1."""
    numbers = [
        int(value) if float(value).is_integer() else float(value) for value in (() if vector is None else vector)
    ]
    return numbers if len(numbers) > 1 else 1


def _lower_keys(table: dict[str, Any]) -> dict[str, Any]:
    return {key.strip().casefold(): value for key, value in table.items()}


def _fresh(name: str, taken: Container[str]) -> str:
    return next(spelling for number in count(1) if (spelling := name + f"_{number}" * (number > 1)) not in taken)
