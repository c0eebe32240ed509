"""Units stated outside a header: in a row under it, in a column of their own, or in a caption."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import zip_longest

from topo.formats.draft import AXES
from topo.formats.tables.cells import is_number, is_text
from topo.formats.tables.grid import Cell
from topo.formats.tables.quantities import BLANKS, MEASURED_ROLES
from topo.formats.tables.table import END_ROLES, FORCE_ROLES, Column, Table
from topo.formats.tables.vocabulary import kind_named, read_header, words_of
from topo.model.errors import quoted
from topo.model.numerals import decimal_marks
from topo.model.units import FORCE, LENGTH, Dimension, find_unit

DIMENSIONS = dict.fromkeys((*AXES, *END_ROLES, "position"), LENGTH) | dict.fromkeys((*FORCE_ROLES, "magnitude"), FORCE)
"""What the columns of each role measure."""

_STATEMENT = re.compile(r"(.*?)(?:[\[(:=]|\sin\s|(?<=units)\s)(.*)", re.IGNORECASE)
_GENERAL = {"unit", "units", "dimensions", "lengths", "einheiten", "unites", "unidades"}


def units_in_captions(captions: Iterable[str]) -> dict[Dimension, str]:
    """The units in lines such as "Loads (kN)", "Coordinates in mm" or "Units: kN, m". A later line wins."""
    units: dict[Dimension, str] = {}
    for caption in captions:
        found = _STATEMENT.fullmatch(caption[:200])
        subject = words_of(found[1]) if found else []
        if found and len(subject) < 5 and (_GENERAL & set(subject) or kind_named(subject)):
            # An "in" with a word after it is no inch.
            words = re.split(r"[\s,;:=\[\]()]+", re.sub(r"\bin +(?!and\b)(?=\w)", "", found[2]))
            # "Bridge loads (12 m span)" gives a size, not a unit.
            if not any(map(decimal_marks, words)):
                units |= {unit.dimension: word for word in words if (unit := find_unit(word))}
    return units


def with_units(table: Table, units: dict[Dimension, str]) -> Table:
    """The table with each row's own unit put into its cells. A column with none takes `units`, or its neighbours'."""
    shared = _shared_units(table)
    columns = [
        replace(column, note=column.note or units.get(DIMENSIONS[column.role]) or shared.get(column.role, ""))
        if column.role in DIMENSIONS
        else column
        for column in table.columns
    ]
    if table.kind in ("joints", "loads") and (stated := table.get("unit")):
        columns = [_by_row(table, column, stated) if column.role in DIMENSIONS else column for column in columns]
    return replace(table, columns=columns)


def _shared_units(table: Table) -> dict[str, str]:
    """By role, the unit of a vector whose components agree on one where they name any, as in "x, y (mm)"."""
    shared: dict[str, str] = {}
    for roles in (tuple(AXES), END_ROLES, FORCE_ROLES):
        notes = [column.note for column in table.columns if column.role in roles and find_unit(column.note)]
        if len(set(map(find_unit, notes))) == 1:
            shared |= dict.fromkeys(roles, notes[0])
    return shared


def _by_row(table: Table, column: Column, stated: Column) -> Column:
    cells, note = list(column.cells), column.note
    for row, (cell, name) in enumerate(zip(column.cells, map(str, stated.cells), strict=True)):
        unit = find_unit(name)
        if name not in ("", "-") and (unit is None or (table.kind == "loads" and unit.dimension != FORCE)):
            raise table.refusal(stated, row, f"{quoted(name)} is no unit for this table. Write one such as m or kN.")
        if unit and unit.dimension == DIMENSIONS[column.role] and cell not in BLANKS:
            note = note or name
            if unit != find_unit(note):
                cells[row] = f"{cell} {name}" if is_number(cell) else f"({cell}) {name}"
    return replace(column, cells=cells, note=note)


def header_with_units(header: list[str], below: Sequence[Cell], roles: list[str]) -> list[str] | None:
    """The header with the units in the row below it, if that has units under the quantities and no numbers."""
    units = list(map(_unit_in, below))
    cells = zip(units, roles, below, strict=False)
    found = [unit or cell in ("-", "[-]") for unit, role, cell in cells if role in MEASURED_ROLES and cell != ""]
    if not (found and all(found) and is_text(below)):
        return None
    return [_with_unit(text, unit) for text, unit in zip_longest(header, units, fillvalue="")]


def _unit_in(cell: Cell) -> str:
    text = cell.strip("[]() ") if isinstance(cell, str) and len(cell) < 20 else ""
    return text if text and (find_unit(text) or text in ("deg", "rad")) else ""


def _with_unit(header: str, unit: str) -> str:
    """Two units that differ are both kept, so that the column is refused."""
    own = read_header(header).note
    if not unit or (own and find_unit(own) == find_unit(unit)):
        return header
    return header.replace(own, f"{own} or {unit}") if own else f"{header} [{unit}]"
