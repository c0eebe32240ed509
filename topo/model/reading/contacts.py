"""The [contacts] table."""

from collections.abc import Mapping, Sequence
from typing import Any

from topo.model.arrays import Values
from topo.model.document import keywords
from topo.model.errors import Notice, TopoError, did_you_mean, quoted
from topo.model.names import find_joint
from topo.model.reading.values import ValueReader
from topo.model.snapshot import Body, Contact, Side


def read_contacts(
    table: Mapping[str, Any], joints: Mapping[str, int], bodies: Sequence[Body], values: ValueReader
) -> tuple[Contact, ...]:
    body_index = {body.name: index for index, body in enumerate(bodies)}
    return tuple(_contact(name, typed, joints, body_index, values) for name, typed in table.items())


def _contact(
    name: str, typed: object, joints: Mapping[str, int], bodies: Mapping[str, int], values: ValueReader
) -> Contact:
    place = f"contacts.{name}"
    entry = keywords(typed, ("at", "between", "forces", "couples", "push_only"), place, required=["at", "between"])
    at = find_joint(entry["at"], joints, f"{place}.at")
    between = entry["between"]
    if not isinstance(between, list) or len(between) != 2:
        raise TopoError(f'expected two sides, such as ["ABC", "ground"], not {quoted(between)}.', f"{place}.between")
    first, second = (_side(str(side), joints, bodies, f"{place}.between") for side in between)
    if first == second:
        raise TopoError("both sides are the same. Name the two things that touch.", f"{place}.between")
    forces = values.directions(entry.get("forces", []), f"{place}.forces")
    couples = _axes(entry.get("couples", []), f"{place}.couples", values)
    if not len(forces) + len(couples):
        raise TopoError("the contact passes nothing. Give it forces, couples or both.", place)
    if len(couples) and "joint" in (first.kind, second.kind):
        raise TopoError("a pin cannot take a couple. Put the contact between bodies, or a body and the ground.", place)
    push_only = entry.get("push_only", False)
    if not isinstance(push_only, bool) or (push_only and len(forces) != 1):
        raise TopoError("push_only is true or false, and needs one direction in forces: the way it pushes.", place)
    return Contact(name, at, (first, second), forces, couples, push_only)


def _side(name: str, joints: Mapping[str, int], bodies: Mapping[str, int], place: str) -> Side:
    if name in bodies:
        return Side("body", bodies[name])
    if name in joints:
        if name == "ground":
            raise TopoError('"ground" is also the name of a joint. Rename the joint.', place)
        return Side("joint", joints[name])
    if name.strip().casefold() == "ground":
        return Side("ground")
    hint = did_you_mean(name, [*bodies, "ground", *joints])
    raise TopoError(f'{quoted(name)} is not a body, a joint or "ground". {hint}', place)


def _axes(typed: object, place: str, values: ValueReader) -> Values:
    if values.dimension == 3:
        return values.directions(typed, place)
    if not isinstance(typed, list) or len(typed) > 1 or any(values.number(axis, place, "ratio") == 0 for axis in typed):
        raise TopoError(f"in the plane, couples is [1] or [], but this is {quoted(typed)}.", place)
    return values.zeros(len(typed), 1) + 1


def pinned_contacts(contacts: Sequence[Contact], bodies: Sequence[Body], joints: Sequence[str]) -> list[Notice]:
    """A warning for each contact whose two bodies also share a pin there."""
    return [
        Notice(
            "contact-also-pinned",
            f"Both bodies of contact {contact.name} list {joints[contact.at]}, so a pin joins them there as well. "
            "List it on one at most, unless the pin is meant.",
            (joints[contact.at],),
        )
        for contact in contacts
        if all(side.kind == "body" and contact.at in bodies[side.index].joints for side in contact.sides)
    ]
