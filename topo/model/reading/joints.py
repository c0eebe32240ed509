"""The tables that go by joint: [joints], [supports] and [loads]."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from topo.model.arithmetic import FLOATS
from topo.model.arrays import Indices, Values
from topo.model.document import VectorTable, keywords
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.names import find_joint
from topo.model.packed_names import find_all, index_of
from topo.model.reading.values import ValueReader


def read_joints(table: Mapping[str, Any], values: ValueReader) -> tuple[list[str], Mapping[str, int], Values]:
    """The names, each one's index, and the positions. The first joint sets the dimension of `values`."""
    if not table:
        raise TopoError("the model has no joints. Add a [joints] table with entries such as A = [0, 0].", "joints")
    names = table.names if isinstance(table, VectorTable) else list(table)
    if "" in (index := index_of(names)):
        raise TopoError("a joint has no name. Give it one.", "joints")
    if isinstance(table, VectorTable) and values.arithmetic is FLOATS:
        values.dimension = table.array.shape[1]
        return names, index, table.array
    first = table[names[0]]
    if not isinstance(first, list) or len(first) not in (2, 3):
        cause = f"expected two or three coordinates, such as [0, 4], but found {quoted(first)}."
        raise TopoError(cause, f"joints.{names[0]}")
    values.dimension = len(first)
    positions = [values.vector(typed, f"joints.{name}", "length") for name, typed in table.items()]
    return names, index, values.array(positions)


def read_loads(table: Mapping[str, Any], joints: Mapping[str, int], values: ValueReader) -> Values:
    loads = values.zeros(len(joints), values.dimension)
    if isinstance(table, VectorTable) and values.arithmetic is FLOATS and table.array.shape[1] == values.dimension:
        loaded = find_all(table.names, joints)
        if loaded is not None:  # or else the loop finds the entry at fault
            loads[loaded] = table.array
            return loads
    for name, typed in table.items():
        loads[find_joint(name, joints, f"loads.{name}")] += values.force(typed, f"loads.{name}")
    return loads


def read_supports(
    table: Mapping[str, Any], joints: Mapping[str, int], values: ValueReader
) -> tuple[Indices, Values, tuple[int, ...]]:
    """The joint and the direction of each reaction component, and the joints that are fixed."""
    held: list[int] = []
    directions = [values.zeros(0, values.dimension)]
    fixed = []
    seen = set()
    axes = values.axes()
    for name, typed in table.items():
        place = f"supports.{name}"
        joint = find_joint(name, joints, place)
        if joint in seen:
            raise TopoError("the joint is given a support twice. Keep one.", place)
        seen.add(joint)
        if isinstance(typed, str):
            word = typed.strip().casefold()
            directions.append(axes[_held_axes(word, values.dimension, place)])
            if word == "fixed":
                fixed.append(joint)
        else:
            directions.append(_inclined(typed, place, values))
        held += [joint] * len(directions[-1])
    return np.array(held, dtype=np.intp), np.concatenate(directions), tuple(fixed)


def _held_axes(word: str, dimension: int, place: str) -> list[int]:
    names = "xyz"[:dimension]
    if word in ("pin", "fixed"):
        return list(range(dimension))
    if word == "roller":
        if dimension == 3:
            raise TopoError('a roller in space could face any way. Name the axis it holds: "x", "y" or "z".', place)
        return [1]
    if word and set(word) <= set(names) and len(set(word)) == len(word):
        return sorted(names.index(letter) for letter in word)
    if word and set(word) <= set("xyz") and "z" in word and dimension == 2:
        raise TopoError('a plane model has no z axis. Did you mean "x", "y" or "pin"?', place)
    choices = ["pin", "roller", "fixed", "x", "y"] if dimension == 2 else ["pin", "fixed", *names, "xy", "xz", "yz"]
    raise TopoError(f"there is no support {quoted(word)}. {did_you_mean(word, choices)}", place)


def _inclined(typed: object, place: str, values: ValueReader) -> Values:
    if not isinstance(typed, Mapping):
        raise TopoError(f'expected "pin", "roller", axes such as "x", or along or angle, not {quoted(typed)}.', place)
    entry = keywords(typed, ("along", "angle"), place)
    if len(entry) != 1 or entry.get("along") == []:
        raise TopoError("give either along, with at least one direction, or angle.", place)
    if "angle" in entry:
        return values.heading(entry["angle"], f"{place}.angle")[None, :]
    return values.directions(entry["along"], f"{place}.along")
