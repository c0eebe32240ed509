"""Supports as words, as a flag for each axis, or as a row for each direction."""

import re
from dataclasses import replace
from typing import Any

from topo.formats.draft import AXES, Draft
from topo.formats.options import Reading
from topo.formats.tables.cells import flag_of, name_of, word_of, written_out
from topo.formats.tables.doubts import check_direction_rows, check_support_columns
from topo.formats.tables.grid import Cell, Fault
from topo.formats.tables.joints import JointFinder
from topo.formats.tables.legends import one_is_free
from topo.formats.tables.table import FLAG_ROLES, Column, Table
from topo.model.errors import TopoError, quoted
from topo.model.units import find_unit

_WORDS = {
    **dict.fromkeys(("pin", "pinned", "hinge", "hinged", "ball", "ballandsocket", "festlager"), "pin"),
    **dict.fromkeys(("fixed", "fix", "encastre", "clamped"), "fixed"),
    **dict.fromkeys(("roller", "rollers", "rocker", "loslager"), "roller"),
    **dict.fromkeys(
        ("", "-", "0", "no", "none", "free", "false", "na", "nan", "joint", "node", "internal", "load"), ""
    ),
}
_STATES = {**dict.fromkeys(("fixed", "fix", "held", "restrained", "constrained", "locked"), True), "free": False}
_DIRECTION = re.compile(r"(?:[ufdtpr]|global)?([xyz])|[uf]?([123])")


def read_supports(table: Table, draft: Draft, joints: JointFinder, reading: Reading) -> None:
    """Add the supports that a table gives."""
    if table.has("direction") and table.kind == "supports":
        if table.has("support"):
            fix = "Keep one: write the axes held, as in pin, x or y."
            raise TopoError(f"the table has both a kind of support and a direction. {fix}", table.place)
        rows = table.filled("direction", "joint")
        check_direction_rows(rows)
        column = rows.need("direction")
        held = [AXES[axis] for axis in read_directions(rows, column, draft)]
        _check_plane(rows, column, held, draft)
        for joint, axis in zip(joints.of_rows(rows), held, strict=True):
            _hold(draft, joint, axis)
    elif table.has(*FLAG_ROLES):
        _read_flags(table, draft, joints, reading)
        if table.has("support"):
            flagged = set(table.filled(*FLAG_ROLES).rows)
            if (rest := table.where([row not in flagged for row in table.rows]).filled("support")).rows:
                _read_words(rest, draft, joints)
    elif table.has("support"):
        rows = table.filled("support")
        _read_words(rows, draft, joints)
        marks = set(map(word_of, rows.need("support").cells)) - {"-", "0", "no"}
        if marks in ({"x"}, {"y"}) and "format" not in draft.rest:
            mark = marks.pop()
            reading.tell("support-flags", f'The support "{mark}" holds only {mark}. If it is a tick or yes, write pin.')


def names_a_support(cell: Cell) -> bool:
    return bool(_WORDS.get(word_of(cell)))


def with_type_as_support(joints: Table) -> Table:
    """The joints' "type" as their support, where it names one for some. If all are pins, it says how bars meet."""
    for column in joints.columns:
        if column.role == "type" and not joints.has("support", *FLAG_ROLES):
            kinds = {_WORDS.get(word_of(cell)) for cell in set(column.cells)}
            if kinds & {"pin", "fixed", "roller"} and kinds & {"", "roller"}:
                others = [other for other in joints.columns if other is not column]
                return replace(joints, columns=[*others, replace(column, role="support")])
    return joints


def read_directions(table: Table, column: Column, draft: Draft) -> list[int]:
    """The axis of each row, from x, y, z or 1, 2, 3."""
    axes = {}
    for row, cell in enumerate(column.cells):
        if cell not in axes:
            found = _DIRECTION.fullmatch(word_of(cell))
            if not found:
                raise table.refusal(
                    column, row, f"expected x, y or z (or 1, 2 or 3), but found {quoted(name_of(cell))}."
                )
            axes[cell] = AXES.index(found[1]) if found[1] else int(found[2]) - 1
    numbered = {word_of(cell) for cell in axes if word_of(cell).isdigit()}
    if numbered and draft.names[0] == "0" and str(len(draft.axes)) not in numbered and "=" not in column.header:
        raise table.refusal(column, 0, "the joints count from 0, so directions might too. Write x, y or z.")
    return [axes[cell] for cell in column.cells]


def _check_plane(table: Table, column: Column, held: list[str], draft: Draft) -> None:
    """Holding a plane truss across its plane does nothing, unless that axis was meant for one that nothing holds."""
    across, named = draft.absent_axis, set("".join(held))
    if across and across in named and (upright := AXES.replace(across, "")[1]) not in named:
        row = next(row for row, axes in enumerate(held) if across in axes)
        cause = f"this holds {across}, but the joints have no {across}. Write {upright} if that is meant."
        raise table.refusal(column, row, cause)


def _check_flags(table: Table, columns: dict[str, Column], held: list[str]) -> None:
    """Refuse flags that are no flags, or that the words beside them belie."""
    for column in columns.values():
        if find_unit(column.note) and "1" in (words := list(map(word_of, column.cells))):
            cause = 'under a unit, 1 is an amount and no flag. Head the flags "hold x" and "hold y", with 1 for held.'
            raise table.refusal(column, words.index("1"), cause)
    for column in table.columns:
        for row, cell in enumerate(column.cells if column.role == "support" else ()):
            if _WORDS.get(word_of(cell)) == "pin" and len(held[row]) < min(2, len(columns)):
                raise table.refusal(column, row, "the flags beside this do not hold a pin. Write 1 for held.")
    check_support_columns(table.where(list(map(bool, held))))


def _hold(draft: Draft, joint: int, axes: str) -> None:
    before = draft.supports.get(joint, "")
    if not isinstance(before, str) or not set(before) <= set(AXES):
        raise TopoError(f"joint {draft.names[joint]} is given a support twice. Keep one.")
    draft.hold(joint, axes)


def _read_flags(table: Table, draft: Draft, joints: JointFinder, reading: Reading) -> None:
    table = table.filled(*FLAG_ROLES)
    columns = {axis: column for axis in AXES if (column := table.get(f"hold {axis}", f"free {axis}"))}
    words = {word_of(cell) for column in columns.values() for cell in set(column.cells)}
    if "0" in words and words - {"0"} in ({"free"}, {"nan"}) and not any(map(_is_inverted, columns.values())):
        reading.tell("support-flags", "Beside free or NaN, 0 is read as held: a displacement of zero.")
        flags = [[word_of(cell) == "0" for cell in column.cells] for column in columns.values()]
    else:
        if {"0", "free"} <= words and "1" not in words:
            column = next(column for column in columns.values() if "0" in map(word_of, column.cells))
            row = list(map(word_of, column.cells)).index("0")
            raise table.refusal(column, row, "0 could be free, or a displacement of zero. Write fixed or free.")
        flags = [_held(table, column) for column in columns.values()]
    held = ["".join(axis for axis, flag in zip(columns, row, strict=True) if flag) for row in zip(*flags, strict=True)]
    if not any(held) and held and (table.kind == "supports" or len(held) < len(draft.names)):
        first = next(iter(columns.values()))
        raise table.refusal(first, 0, "no flag holds anything. If 0 means a displacement of zero, write 1 for held.")
    _check_flags(table, columns, held)
    _check_plane(table, [*columns.values()][-1], held, draft)
    for joint, axes in zip(joints.of_rows(table), held, strict=True):
        if axes:
            _hold(draft, joint, axes)
    whole = sum(set(draft.axes) <= set(axes) for axes in held)
    if (2 * whole > len(draft.names) > 4) or ("" in held and table.kind == "supports" and len(held) < len(draft.names)):
        message = 'A flag of 1 or true is read as held. If it means free here, head the columns "free x" and "free y".'
        if not any(_is_inverted(column) or one_is_free(column.note) is False for column in columns.values()):
            reading.tell("support-flags", message)


def _is_inverted(column: Column) -> bool:
    return column.role.startswith("free") or bool(one_is_free(column.note))


def _held(table: Table, column: Column) -> list[bool]:
    states: dict[Cell, bool] = {}
    for row, cell in enumerate(column.cells):
        if cell not in states:
            flag, state = flag_of(cell), _STATES.get(word_of(cell))
            if state is None and (flag is None or (cell == "" and _is_inverted(column))):
                cause = f"expected 1 or 0, or fixed or free, but found {quoted(name_of(cell))}."
                raise table.refusal(column, row, f"{cause} A support that moves is not read: write 1 for it.")
            states[cell] = flag != _is_inverted(column) if state is None else state
    return [states[cell] for cell in column.cells]


def _read_words(table: Table, draft: Draft, joints: JointFinder) -> None:
    column = table.need("support")
    by_flag = word_of(column.header) == "fixed"
    check_support_columns(table.where([_WORDS.get(word_of(cell)) != "" for cell in column.cells]))
    held = [""] * len(table.rows)
    for row, (joint, cell) in enumerate(zip(joints.of_rows(table), column.cells, strict=True)):
        try:
            support = _support(
                "fixed" if by_flag and word_of(cell) in ("true", "yes", "1") else cell, "bodies" in draft.rest
            )
            if isinstance(support, str) and set(support) <= set(AXES) and "format" not in draft.rest:
                held[row] = support
                _hold(draft, joint, support)
            elif support and draft.supports.setdefault(joint, support) != support:
                raise TopoError(f"joint {draft.names[joint]} is given a support twice. Keep one.")
        except TopoError as error:
            raise table.refusal(column, row, error.cause) from None
    _check_plane(table, column, held, draft)


def _support(cell: Cell, has_bodies: bool) -> Any:
    if isinstance(cell, Fault):
        raise TopoError(f"the cell holds {cell}. {cell.fix}")
    if str(cell).startswith("{"):
        return written_out(cell)
    word = word_of(cell).removesuffix("support") or word_of(cell)
    if word in _WORDS:
        # With no body to take a couple, a fixed joint is a pin.
        return "pin" if _WORDS[word] == "fixed" and not has_bodies else _WORDS[word]
    if found := re.fullmatch(r"(?:fix(?:ed)?|hold|held)?((?:u?[xyz]){1,3})", word):
        return found[1].replace("u", "")
    if "roller" in word:
        raise TopoError(f"{quoted(cell)} could roll or be held that way. Write the axis that it holds: x, y or z.")
    raise TopoError(
        f"there is no support {quoted(name_of(cell))}. Write pin, roller, free, or the axes held, as in xy."
    )
