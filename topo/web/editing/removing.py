"""Deleting joints and members, with every entry that would be left naming them."""

from collections.abc import Callable
from typing import Any

from topo.graph.wording import listed
from topo.model.errors import TopoError
from topo.web.editing.draft import Draft, Pair, drop, keyword

_ANSWERS_BY_MEMBER = ("forces", "zero_force", "by_inspection", "slack", "indeterminate")
_ANSWERS_BY_JOINT = ("reactions", "reaction_couples", "displacements")


def delete_member(draft: Draft, ends: list[str]) -> None:
    pair = Pair(map(draft.joint, ends))
    name = draft.members().get(pair)
    if name is None:
        raise TopoError(f"there is no member {'-'.join(ends)}.")
    _report(draft, f"member {name}", _remove_members(draft, {pair}))


def delete_joint(draft: Draft, joint: str) -> None:
    joint = draft.joint(joint)
    if not draft.model.required().snapshot.is_truss:
        raise TopoError("the joints of a frame or machine are deleted in its text, with whatever names them.")
    members = {pair: name for pair, name in draft.members().items() if joint in pair}
    gone = [f"{'members' if len(members) > 1 else 'member'} {', '.join(members.values())}"] if members else []
    for table, words in (("supports", "its support"), ("loads", "its load")):
        if drop(draft.data.get(table), lambda key: draft.is_joint(key, joint)):
            gone.append(words)
    gone += _remove_members(draft, set(members))
    if _drop_answers(draft, _ANSWERS_BY_JOINT, lambda key: draft.is_joint(key, joint)):
        gone.append(f"the expected answers at {joint}")
    del draft.data["joints"][joint]
    _report(draft, f"joint {joint}", gone)


def _remove_members(draft: Draft, members: set[Pair]) -> list[str]:
    """Take members out of their chains, and say in words what else went."""
    draft.unlist(members)
    gone = []
    if keys := drop(draft.data.get("stiffness"), lambda key: draft.is_among(key, members)):
        gone.append(f"the stiffness of {', '.join(keys)}")
    if drop_member_answers(draft, members):
        gone.append(f"the expected answers for {'those members' if len(members) > 1 else 'that member'}")
    return gone


def drop_member_answers(draft: Draft, members: set[Pair]) -> list[Any]:
    return _drop_answers(draft, _ANSWERS_BY_MEMBER, lambda key: draft.is_among(key, members))


def drop_reaction_answers(draft: Draft, joint: str) -> list[Any]:
    return _drop_answers(draft, ("reactions", "reaction_couples"), lambda key: draft.is_joint(key, joint))


def _drop_answers(draft: Draft, tables: tuple[str, ...], unwanted: Callable[[Any], bool]) -> list[Any]:
    """`topo check` refuses an answer key that names what is not there."""
    answers = draft.data.get("expect", {})
    return [entry for table in tables for entry in drop(answers.get(keyword(answers, table)), unwanted)]


def _report(draft: Draft, what: str, gone: list[str]) -> None:
    draft.remarks.append(f"Deleted {what}, and with it {listed(gone)}." if gone else f"Deleted {what}.")
