"""Changing where a joint is, how it is held and how it is loaded."""

from typing import Any

from topo.graph.wording import listed
from topo.web.editing.draft import Draft, drop, keyword
from topo.web.editing.removing import drop_reaction_answers
from topo.web.editing.values import typed_value


def move_joint(draft: Draft, joint: str, to: list[Any]) -> None:
    """A coordinate given as None stays as it was typed."""
    joint = draft.joint(joint)
    before = draft.data["joints"][joint]
    after = [old if new is None else typed_value(new) for old, new in zip(before, to, strict=True)]
    draft.data["joints"][joint] = after
    draft.remarks.append(f"Moved {joint} to ({', '.join(map(str, after))}).")
    dragged = [old for old, new in zip(before, to, strict=True) if isinstance(new, int | float)]
    if replaced := [f'"{old}"' for old in dragged if isinstance(old, str)]:
        draft.remarks.append(f"That replaces {listed(replaced)}.")


def set_support(draft: Draft, joint: str, support: str | dict[str, Any] | None) -> None:
    joint = draft.joint(joint)
    _set_entry(draft, "supports", joint, _typed(support) if isinstance(support, dict) else support)
    if support is not None:
        draft.remarks.append(f"Set the support at {joint}.")
    elif drop_reaction_answers(draft, joint):
        draft.remarks.append(f"Removed the support at {joint}, and with it the expected reaction.")
    else:
        draft.remarks.append(f"Removed the support at {joint}.")


def set_load(draft: Draft, joint: str, load: list[Any] | dict[str, Any] | None) -> None:
    joint = draft.joint(joint)
    _set_entry(draft, "loads", joint, None if load is None else _typed(load))
    draft.remarks.append(f"{'Removed' if load is None else 'Set'} the load at {joint}.")


def set_title(draft: Draft, title: str) -> None:
    draft.data[keyword(draft.data, "title")] = title
    draft.remarks.append("Changed the title.")


def _typed(entry: Any) -> Any:
    if isinstance(entry, dict):
        return {key: _typed(value) for key, value in entry.items()}
    return [_typed(value) for value in entry] if isinstance(entry, list) else typed_value(entry)


def _set_entry(draft: Draft, name: str, joint: str, entry: object) -> None:
    table = draft.data.get(name, {})
    drop(table, lambda key: draft.is_joint(key, joint) and (key != joint or entry is None))
    if entry is not None:
        draft.data[name] = table | {joint: entry}
