"""The [members] and [stiffness] tables."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, pairwise, repeat
from typing import Any

import numpy as np

from topo.model.arithmetic import FLOATS
from topo.model.arrays import Flags, Indices, Values
from topo.model.document import MAX_MAGNITUDE, keywords
from topo.model.errors import Notice, TopoError, quoted
from topo.model.names import MemberFinder, find_chain, find_joint
from topo.model.packed_names import PackedNames, find_all
from topo.model.reading.values import ValueReader
from topo.model.snapshot import Snapshot

_BATCH = 16384
_MOST_NAMED = 8


@dataclass(frozen=True, eq=False)
class Members:
    names: Sequence[str]
    ends: Indices
    tension_only: Flags
    notices: tuple[Notice, ...] = ()


def read_members(table: Mapping[str, Any], joint_names: Sequence[str], joints: Mapping[str, int]) -> Members:
    """Every member once, in the order first written."""
    lists = keywords(table, ("bars", "tension_only"), "members")
    names: list[str] = []
    renamed = False
    ends, tension_only = [np.zeros((0, 2), dtype=np.intp)], [np.zeros(0, dtype=bool)]
    for kind in ("bars", "tension_only"):
        entries = lists.get(kind, [])
        if not isinstance(entries, list):
            raise TopoError(f'expected a list such as ["A-B", "B-C"], but found {quoted(entries)}.', f"members.{kind}")
        for start in range(0, len(entries), _BATCH):
            batch = entries[start : start + _BATCH]
            pairs = _plain_pairs(batch, joints)
            if pairs is None:
                renamed = True
                pairs = _listed_pairs(batch, joints)
                pairs = _chained_pairs(batch, joints, f"members.{kind}") if pairs is None else pairs
                batch = [f"{joint_names[first]}-{joint_names[second]}" for first, second in pairs.tolist()]
            names += batch
            ends.append(pairs)
            tension_only.append(np.full(len(pairs), kind == "tension_only"))
    members = _without_repeats(Members(names, np.concatenate(ends), np.concatenate(tension_only)), len(joints))
    if renamed and "-" in "".join(joint_names) and len(set(members.names)) < len(members.names):
        raise TopoError("two members get the same name, as joint names hold hyphens. Rename those joints.", "members")
    return members


def _plain_pairs(entries: list[Any], joints: Mapping[str, int]) -> Indices | None:
    """The ends of entries that are all exactly "A-B", with no Python loop; None if any is not."""
    try:
        if isinstance(joints, PackedNames):
            return joints.find_pairs(entries)
        if set(map(str.count, entries, repeat("-"))) != {1}:
            return None
    except TypeError:
        return None
    return _in_pairs(find_all("-".join(entries).split("-"), joints))


def _listed_pairs(entries: list[Any], joints: Mapping[str, int]) -> Indices | None:
    """Likewise for entries that are all exactly ["A", "B"]."""
    if set(map(type, entries)) != {list} or set(map(len, entries)) != {2}:
        return None
    ends = list(chain.from_iterable(entries))
    with suppress(ValueError):  # a number too long to write
        return _in_pairs(find_all(list(map(str, ends)), joints)) if set(map(type, ends)) <= {str, int} else None
    return None


def _in_pairs(found: Indices | None) -> Indices | None:
    return None if found is None else found.reshape(-1, 2)


def _chained_pairs(entries: list[Any], joints: Mapping[str, int], table: str) -> Indices:
    pairs: list[tuple[int, int]] = []
    for entry in entries:
        place = f"{table} {quoted(entry)}"
        if isinstance(entry, str):
            pairs += pairwise(find_chain(entry, joints, place))
        elif isinstance(entry, list) and len(entry) > 1:
            pairs += pairwise(find_joint(name, joints, place) for name in entry)
        else:
            raise TopoError('this is not a member. Write "A-B" or ["A", "B"].', place)
    return np.array(pairs, dtype=np.intp)


def _without_repeats(members: Members, joint_count: int) -> Members:
    first, second = members.ends.T
    keys = np.minimum(first, second) * joint_count + np.maximum(first, second)
    if np.diff(np.sort(keys)).all():
        return members
    _, originals, group = np.unique(keys, return_index=True, return_inverse=True)
    tension_only = members.tension_only.copy()
    tension_only[originals[group[members.tension_only]]] = True
    repeated = np.sort(originals[np.bincount(group) > 1])
    listed = ", ".join(members.names[member] for member in repeated[:_MOST_NAMED])
    listed += f" and {len(repeated) - _MOST_NAMED} more" if len(repeated) > _MOST_NAMED else ""
    message = f"Listed more than once, and counted once: {listed}."
    if (tension_only != members.tension_only).any():
        message += " A member in both bars and tension_only is taken as tension-only."
    kept = np.sort(originals)
    names = [members.names[member] for member in kept]
    return Members(names, members.ends[kept], tension_only[kept], (Notice("duplicate-member", message),))


def read_stiffness(
    table: Mapping[str, Any], members: Members, joints: Mapping[str, int], values: ValueReader
) -> Values | None:
    """EA by member, or None where the model gives none."""
    if not table:
        return None
    if values.arithmetic is FLOATS and len(table) > 1 and (bulk := _plain_stiffness(table, members.names)) is not None:
        return bulk
    stiffness = values.zeros(len(members.names))
    given = np.zeros(len(members.names), dtype=bool)
    finder = MemberFinder(joints, members.ends)
    default = None
    for name, typed in table.items():
        place = f"stiffness.{name}"
        value = values.number(typed, place, "force")
        if values.arithmetic is FLOATS and value <= 0:
            raise TopoError(f"EA must be positive, but is {quoted(typed)}. To drop a member, unlist it.", place)
        if name.strip().casefold() == "default":
            default = value
            continue
        member = finder.member(name, place)
        if given[member]:
            raise TopoError(f"{members.names[member]} is given a stiffness twice. Keep one.", place)
        stiffness[member], given[member] = value, True
    if default is not None:
        stiffness[~given] = default
    elif not given.all():
        missing = members.names[int(given.argmin())]
        raise TopoError(f"{missing} has no stiffness. Give it one, or add default = ... for the rest.", "stiffness")
    return stiffness


def _plain_stiffness(table: Mapping[str, Any], names: Sequence[str]) -> Values | None:
    """EA from a table of sound plain numbers under the members' usual names; None from any other."""
    if not set(map(type, table.values())) <= {int, float} or not all(0 < ea <= MAX_MAGNITUDE for ea in table.values()):
        return None
    stiffness = np.fromiter(map(table.get, names, repeat(0)), float, len(names))
    if np.count_nonzero(stiffness) + ("default" in table) != len(table):
        return None
    stiffness[stiffness == 0] = table.get("default", 0)
    return stiffness if stiffness.all() else None


def typed_stiffness(table: Mapping[str, Any], snapshot: Snapshot) -> list[Any]:
    """Each member's EA as it was typed, or None, from a table that has been read."""
    stiffness = list(map(table.get, snapshot.members))
    finder = MemberFinder(snapshot.joint_index, snapshot.ends)
    default = None
    for name in table.keys() - snapshot.members:
        if name.strip().casefold() == "default":
            default = table[name]
        else:
            stiffness[finder.member(name)] = table[name]
    return [default if typed is None else typed for typed in stiffness]
