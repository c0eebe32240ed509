"""Reading TrussMe's .trs files: rows tagged J (joint), M (member) and L (load), with joints counted from 0."""

from topo.formats.draft import AXES, Draft
from topo.formats.limits import check_items
from topo.formats.options import Reading
from topo.formats.tables.assembly import read_tables
from topo.formats.tables.grid import column_letters
from topo.formats.tables.table import Column, Table
from topo.model.errors import TopoError, quoted

_TABLES = {
    "J": ("joints", (*AXES, *(f"hold {axis}" for axis in AXES))),
    "M": ("members", ("start", "end")),
    "L": ("loads", ("joint", *(f"f{axis}" for axis in AXES))),
}


def read_trussme(text: str, reading: Reading) -> Draft:
    check_items(4 * text.count("\n"), "cells")
    rows: dict[str, dict[int, list[str]]] = {tag: {} for tag in (*_TABLES, "S")}
    for number, line in enumerate(text.split("\n"), 1):
        tag, *cells = line.split(maxsplit=8) or ["#"]
        if tag.upper() in rows:
            rows[tag.upper()][number] = [*cells, *[""] * 6]
        elif not tag.startswith("#"):
            raise TopoError(f"a row starts with J, M, L, S or #, but this has {quoted(tag)}.", f"row {number}")
    tables = []
    for tag, (kind, roles) in _TABLES.items():
        columns = [
            Column("", f"column {column_letters(index + 1)}", [cells[index] for cells in rows[tag].values()], role)
            for index, role in enumerate(roles)
        ]
        tables.append(Table("", kind, list(rows[tag]), columns))
    tables[0].columns.append(Column("", "ids", list(map(str, range(len(rows["J"])))), "joint"))
    reading.tell("not-read", "Not read: materials and shapes, so there is no stiffness and no self-weight.")
    return read_tables(tables, {}, reading)
