"""The supports, loads and units that a user adds to a file as it is read."""

import re
from typing import Any

import numpy as np

from topo.formats.options import Reading
from topo.model.arithmetic import FLOATS
from topo.model.arrays import norms
from topo.model.document import Document, to_document
from topo.model.errors import TopoError, quoted
from topo.model.names import find_joint
from topo.model.reading.values import ValueReader
from topo.model.reading.whole import read_units
from topo.model.structure import Structure
from topo.model.units import find_unit

_REACH = 0.01
"""How far from a joint a point may be, as a share of the way to the next joint."""


def with_units(document: Document, reading: Reading) -> Document:
    """Name the units that the file does not."""
    own, given = read_units(document), read_units({"units": reading.units})
    for key in own.keys() & given.keys():
        if (find_unit(own[key]) or own[key]) != (find_unit(given[key]) or given[key]):
            raise TopoError(f"the model is in {own[key]}, not {given[key]}. Name only units that it lacks.", "--units")
    return document | {"units": given | own} if given else document


def with_additions(structure: Structure, reading: Reading) -> Structure:
    """A support or a load takes the place of any that the joint has. The support "free" is none."""
    if not reading.supports and not reading.loads:
        return structure
    try:
        return _added(structure, reading)
    except TopoError as error:
        # The file alone was sound, so the fault is an option's.
        place = re.sub(r"^(support|load)s\.", r"--\1 ", error.place)
        plane = [notice.message for notice in structure.notices if notice.code == "read-as-plane"]
        raise type(error)(" ".join([error.cause, *plane]), place) from None


def _added(structure: Structure, reading: Reading) -> Structure:
    document = dict(structure.document)
    for key, added in (("supports", reading.supports), ("loads", reading.loads)):
        table = dict(document.get(key, {}))
        names: dict[str, object] = {}
        for name, typed in added.items():
            place = f"--{key[:-1]} {name}"
            joint = _joint(name, structure, place)
            if names.setdefault(joint, name) != name:
                raise TopoError(f"this is joint {joint}, and so is {names[joint]}. Keep one.", place)
            table[joint] = typed
            if key == "supports" and isinstance(typed, str) and typed.casefold() == "free":
                del table[joint]
        if added:
            document[key] = table
    return Structure(to_document(document), notices=structure.notices)


def _joint(name: Any, structure: Structure, place: str) -> str:
    """The joint of a name, or the one at a point written "@3,4"."""
    snapshot = structure.snapshot
    if not str(name).startswith("@") or name in snapshot.joint_index:
        return snapshot.joints[find_joint(name, snapshot.joint_index, place)]
    values = ValueReader(FLOATS, structure.units)
    values.dimension = snapshot.dimension
    gaps = norms(snapshot.positions - values.vector(name[1:].split(","), place, "length"))
    nearest, *others = np.argsort(gaps)[:2]
    if gaps[nearest] > _REACH * min(gaps[others], default=0):
        position = ",".join(f"{value:.8g}" for value in snapshot.positions[nearest])
        raise TopoError(
            f"there is no joint there. The nearest is {quoted(snapshot.joints[nearest])}, @{position}.", place
        )
    return snapshot.joints[int(nearest)]
