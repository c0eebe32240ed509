"""A whole document to a `Snapshot`, with the checks that span its tables."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from topo.model.arithmetic import FLOATS, Arithmetic
from topo.model.document import Document, keywords
from topo.model.errors import TopoError, quoted
from topo.model.reading.bodies import BodyReader
from topo.model.reading.contacts import pinned_contacts, read_contacts
from topo.model.reading.joints import read_joints, read_loads, read_supports
from topo.model.reading.members import read_members, read_stiffness
from topo.model.reading.parameters import read_parameters
from topo.model.reading.ropes import RopeReader
from topo.model.reading.values import ValueReader
from topo.model.snapshot import ROUND_OFF_MARGIN, Snapshot


def read_units(document: Document) -> dict[str, str]:
    units = keywords(document.get("units", {}), ("length", "force"), "units")
    for key, unit in units.items():
        if not isinstance(unit, str):
            raise TopoError(f'expected a unit such as "m" or "kN", but found {quoted(unit)}.', f"units.{key}")
    return units


def value_reader(document: Document, given: Mapping[str, Any], arithmetic: Arithmetic) -> ValueReader:
    """A reader that knows the document's units and parameters."""
    values = ValueReader(arithmetic, read_units(document))
    read_parameters(document.get("parameters", {}), given, values)
    return values


def read_snapshot(document: Document, given: Mapping[str, Any], arithmetic: Arithmetic) -> Snapshot:
    """Evaluate a document, with the `given` values for its symbols and unknowns."""
    values = value_reader(document, given, arithmetic)
    names, joints, positions = read_joints(document.get("joints", {}), values)
    members = read_members(document.get("members", {}), names, joints)
    reaction_joints, reaction_directions, fixed = read_supports(document.get("supports", {}), joints, values)
    bodies = BodyReader(document, joints, positions, values).read()
    contacts = read_contacts(document.get("contacts", {}), joints, bodies, values)
    ropes = RopeReader(joints, positions, values)
    snapshot = Snapshot(
        joints=names,
        joint_index=joints,
        positions=positions,
        members=members.names,
        ends=members.ends,
        tension_only=members.tension_only,
        stiffness=read_stiffness(document.get("stiffness", {}), members, joints, values),
        reaction_joints=reaction_joints,
        reaction_directions=reaction_directions,
        loads=read_loads(document.get("loads", {}), joints, values),
        fixed=fixed,
        bodies=bodies,
        contacts=contacts,
        ropes=tuple(ropes.read(name, typed) for name, typed in document.get("ropes", {}).items()),
        parameters=values.parameters,
        notices=(*members.notices, *pinned_contacts(contacts, bodies, names), *values.notices),
    )
    if arithmetic is FLOATS:
        _check_lengths(snapshot)
        _check_fixed(snapshot)
    return snapshot


def _check_lengths(snapshot: Snapshot) -> None:
    short = np.flatnonzero(snapshot.lengths <= 2 * ROUND_OFF_MARGIN * snapshot.noise.max())
    if len(short):
        first, second = (snapshot.joints[end] for end in snapshot.ends[short[0]])
        cause = "it joins a joint to itself" if first == second else f"{first} and {second} are at the same point"
        raise TopoError(
            f"the member has no length: {cause}. Move a joint, or remove the member.",
            f"members {quoted(snapshot.members[short[0]])}",
        )


def _check_fixed(snapshot: Snapshot) -> None:
    bodies_at = Counter(joint for body in snapshot.bodies for joint in body.joints)
    for joint in snapshot.fixed:
        if bodies_at[joint] != 1:
            owners = [body.name for body in snapshot.bodies if joint in body.joints]
            name = snapshot.joints[joint]
            found = f"is on {' and '.join(owners)}" if owners else "is on no body"
            fix = "Fix one body at a joint of its own." if owners else 'Did you mean "pin"?'
            raise TopoError(f'"fixed" holds a joint of exactly one body, but {name} {found}. {fix}', f"supports.{name}")
