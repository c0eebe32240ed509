"""The solved quantities under the user's own names."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import TypeVar

from topo.analysis.findings import Findings, Value
from topo.model.names import ByName
from topo.model.structure import Structure
from topo.statics.readout import Readout

Entry = TypeVar("Entry")


def by_member(structure: Structure, values: Iterable[Entry]) -> ByName[Entry]:
    """Values in the members' order, found also by "B-A" or by a pair of joints."""
    table = ByName(zip(structure.snapshot.members, values, strict=False))
    table.resolve = partial(_member_name, structure)
    return table


def by_joint(structure: Structure, entries: Iterable[tuple[str, Entry]]) -> ByName[Entry]:
    """Values by joint name, found also by the nodes of a user's graph."""
    table = ByName(entries)
    table.resolve = partial(_joint_name, structure)
    return table


def reactions(readout: Readout, findings: Findings) -> Iterator[tuple[str, tuple[Value, ...]]]:
    if findings.equilibrium:
        values, dimension = findings.quantities[readout.reactions], readout.layout.dimension
        for index, joint in enumerate(readout.supports):
            yield readout.layout.snapshot.joints[joint], tuple(values[dimension * index : dimension * (index + 1)])


def connections(readout: Readout, findings: Findings, table: str) -> dict[str, Value]:
    """One of the result's tables "reaction_couples", "bodies", "contacts" and "ropes". One component is a number."""
    entries: dict[str, Value] = {}
    for (owner, name, *part), place in readout.places.items():
        if owner == table and findings.equilibrium:
            values = findings.quantities[place]
            value = values[0] if len(values) == 1 else tuple(values)
            if part:
                entries.setdefault(name, {})[part[0]] = value
            else:
                entries[name] = value
    return entries


def _member_name(structure: Structure, key: object) -> str:
    return structure.snapshot.members[structure.finder.member(key)]


def _joint_name(structure: Structure, key: object) -> str:
    return structure.snapshot.joints[structure.finder.joint(key)]
