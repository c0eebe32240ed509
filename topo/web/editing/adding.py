"""Adding joints and members."""

from itertools import pairwise
from typing import Any

import numpy as np

from topo.model.arrays import Floats
from topo.model.chains import spelled
from topo.model.errors import TopoError
from topo.web.editing.draft import Draft, Pair, keyword
from topo.web.editing.removing import drop_member_answers
from topo.web.editing.values import typed_value

_ON_MEMBER = 1e-9
"""How near a point is to be on a member, as a share of its length."""


def add_joint(draft: Draft, at: list[Any]) -> str:
    """Add a joint, and return its name. One placed on a member divides it, as it would on paper."""
    name = draft.new_joint([typed_value(value) for value in at])
    draft.remarks.append(f"Added joint {name}.")
    if draft.model.structure and not any(isinstance(value, str) for value in at):
        for pair in _members_through(draft, np.array(at, dtype=float)):
            _divide(draft, pair, name)
    return name


def add_member(draft: Draft, start: str | list[Any], end: str | list[Any]) -> str:
    """Join two joints, each given by its name or by the place for a new one. Returns the name of the second."""
    first, second = (draft.joint(stop) if isinstance(stop, str) else add_joint(draft, stop) for stop in (start, end))
    if first == second:
        raise TopoError("a member needs two different joints.")
    if name := draft.members().get(Pair((first, second))):
        draft.remarks.append(f"Member {name} is there already.")
        return second
    _list_member(draft, "bars", [first, second])
    draft.remarks.append(f"Added member {first}-{second}.")
    _give_stiffness(draft, f"{first}-{second}")
    return second


def set_tension_only(draft: Draft, ends: list[str], tension_only: bool) -> None:
    ends = [draft.joint(end) for end in ends]
    draft.unlist({Pair(ends)})
    _list_member(draft, "tension_only" if tension_only else "bars", ends)
    draft.remarks.append(f"Member {'-'.join(ends)} now {'pulls only' if tension_only else 'pulls or pushes'}.")


def _list_member(draft: Draft, kind: str, ends: list[str]) -> None:
    table = draft.data.setdefault("members", {})
    table.setdefault(keyword(table, kind), []).append(spelled(ends))


def _give_stiffness(draft: Draft, member: str) -> None:
    """Where stiffness is given member by member, the model is valid only if the new one has some too."""
    table = draft.data.get("stiffness")
    if table and keyword(table, "default") not in table:
        like, value = next(iter(table.items()))
        table[member] = value
        draft.remarks.append(f"It has the stiffness of {like}; change that in the text.")


def _members_through(draft: Draft, point: Floats) -> list[Pair]:
    snapshot = draft.model.required().snapshot
    if point.shape != (snapshot.dimension,):
        return []
    offsets = (point - snapshot.positions[snapshot.ends[:, 0]]) / snapshot.lengths[:, None]
    along = (offsets * snapshot.directions).sum(axis=1)
    across = np.linalg.norm(offsets - along[:, None] * snapshot.directions, axis=1)
    through = (across < _ON_MEMBER) & (along > _ON_MEMBER) & (along < 1 - _ON_MEMBER)
    return [Pair(snapshot.joints[end] for end in ends) for ends in snapshot.ends[through]]


def _divide(draft: Draft, pair: Pair, joint: str) -> None:
    draft.divide(pair, joint)
    stiffness = draft.data.get("stiffness", {})
    for key in [key for key in stiffness if draft.is_among(key, {pair})]:
        first, last = draft.chain(key)
        stiffness |= dict.fromkeys(map("-".join, pairwise([first, joint, last])), stiffness.pop(key))
    went = ", whose expected answers went" if drop_member_answers(draft, {pair}) else ""
    draft.remarks.append(f"It divides member {draft.members()[pair]}{went}.")
