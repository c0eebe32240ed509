"""Columns that are not read, yet would change the truss. Half of a meaning is worse than none, so they are refused."""

import re
from collections.abc import Iterable

from topo.formats.tables.cells import flag_of, is_text, name_of, word_of
from topo.formats.tables.table import FORCE_ROLES, Column, Table
from topo.formats.tables.vocabulary import speaks_of_loads, words_of
from topo.model.errors import TopoError, quoted

_SENSE = re.compile(r"right|left|horizontal|vertical|(?:up|down)(?:wards?)?|-[xyz]")
_SIGNED = re.compile(r"(?:up|down)(?:wards?)?|-[xyz]")
_DOWN_IS_POSITIVE = re.compile(
    r"down(?:wards?)?(?: (?:loads?|forces?|is|are|as|taken))*[ =:(]*(?:positive|\+)"
    r"|(?:positive|\+ve|\+)(?: (?:y|loads?|forces?|is|are|acts?|means))*[ =:(]*down(?!\w*[ =:]*(?:is )?(?:neg|-))"
)
_SLOPES = {"angle", "inclination", "incline", "slope", "skew", "orientation"}
_SWITCHES = {"compressiononly": True, "removed": True, "active": False, "enabled": False, "include": False}
"""The flag that makes a member no plain bar, by the header."""


def check_load_columns(table: Table) -> None:
    """Refuse a column that seems to add to the loads, or to turn them."""
    for column in table.columns:
        if _changes_loads(table, column) and _first_filled(column) is not None:
            fix = 'Head the components "fx", "fy" and "fz", with a row for each load; or head this column "note".'
            place = ", ".join(filter(None, (table.place, column.place)))
            raise TopoError(f"this column seems to be part of the loads, but its meaning is not known. {fix}", place)


def _changes_loads(table: Table, column: Column) -> bool:
    if column.role == "direction":
        return not table.has("magnitude") and any(_SENSE.fullmatch(word_of(cell)) for cell in set(column.cells))
    if column.role == "angle":
        # Beside two components, an angle only repeats them.
        lone = sum(map(table.has, FORCE_ROLES)) == 1
        return table.has("direction") if table.has("magnitude") else lone
    if column.role not in ("", "type"):
        return column.role.startswith("along ")
    if not is_text(column.cells):
        return speaks_of_loads(column.header)
    if column.role == "type" or speaks_of_loads(column.header):
        return any(_SIGNED.fullmatch(word_of(cell)) for cell in set(column.cells))
    return False


def check_sign_convention(table: Table, remarks: Iterable[str]) -> None:
    """Refuse loads under a remark that down is positive."""
    if table.rows and table.has("fy", "fz", "magnitude") and not table.has("direction", "angle", "key"):
        for remark in remarks:
            if _DOWN_IS_POSITIVE.search(remark[:200].casefold()):
                fix = "Make the downward loads negative, and remove the remark."
                raise TopoError(f"{quoted(remark)} says down is positive, but up is. {fix}", table.row_place(0))


def check_support_columns(table: Table) -> None:
    """Refuse a column that seems to turn the supports. The table has only the rows that give one."""
    loaded = table.kind != "supports" and table.has("magnitude")
    for column in table.columns:
        named = not column.role and not _SLOPES.isdisjoint(words_of(column.header[:80]))
        turns = named or (column.role in ("angle", "direction") and not loaded)
        if turns and (row := _first_filled(column)) is not None:
            fix = "Write the axis held, or { angle = 60 } with the angle of the reaction from +x, as the support."
            raise table.refusal(column, row, f"this could be the direction of the surface or of the reaction. {fix}")


def check_direction_rows(table: Table) -> None:
    """With a row for each direction held, refuse a column of flags that may set some rows free."""
    for column in table.columns:
        if column.role in ("", "type", "magnitude"):
            flags = [{"fixed": True, "free": False}.get(word_of(cell), flag_of(cell)) for cell in column.cells]
            if set(flags) == {True, False}:
                fix = "Keep only the rows that are held, and delete this column."
                raise table.refusal(column, flags.index(False), f"this row may be free, or held. {fix}")


def check_member_columns(table: Table) -> None:
    """Refuse a flag that takes a member out, or lets it only push."""
    for column in table.columns:
        odd = _SWITCHES.get(word_of(column.header))
        for row, cell in enumerate(column.cells if odd is not None else ()):
            if cell != "" and flag_of(cell) is odd:
                fix = "Delete the row to drop the member, or the column to keep it as a bar."
                raise table.refusal(column, row, f"this flag is not read, and would change the truss. {fix}")


def check_other_labels(table: Table, taken: list[str], names: set[str]) -> None:
    """Where the `taken` labels only count the rows, refuse an unknown column that holds the joints' `names`."""
    if taken not in ([str(first + row) for row in range(len(taken))] for first in (0, 1)):
        return
    for column in table.columns:
        if not column.role and column.header and names and (cells := list(map(name_of, column.cells))) != taken:
            found = set(cells)
            if table.kind == "joints":
                doubtful = names <= found
            else:
                doubtful = len(taken) < len(names) and found <= names and not found <= {"0", "1"}
            if doubtful:
                fix = 'Head the column of joints "joint".'
                raise table.refusal(column, 0, f"this column could name the joints, as could the row's number. {fix}")


def _first_filled(column: Column) -> int | None:
    return next((row for row, cell in enumerate(column.cells) if name_of(cell) not in ("", "0", "-")), None)
