"""Which sheets of a workbook, or files of a folder, hold the truss."""

from topo.formats.limits import check_items
from topo.formats.options import Reading
from topo.formats.tables.grid import Grid
from topo.formats.tables.layout import find_tables
from topo.formats.tables.table import Table
from topo.formats.tables.vocabulary import kind_named, words_of

_MOST_TABLES = 200
_SPARE = {"old", "copy", "backup", "bak"}


def choose_tables(grids: list[Grid], reading: Reading) -> list[Table]:
    """The tables of the grids, but for results, and for spare copies of other tables."""
    names = [words_of(grid.name) for grid in grids]
    # "bridge loads 2 nodes" and "bridge loads 2 bars" differ in the words that matter.
    common = set.intersection(*map(set, names)) if names else set()
    found: list[tuple[Table, bool]] = []
    for grid, words in zip(grids, names, strict=True):
        own = set(words) - common
        found += ((table, grid.hidden or bool(own & _SPARE)) for table in _tables_of(grid, kind_named(own), reading))
        check_items(len(found), "tables", limit=_MOST_TABLES)
    current = {table.kind for table, spare in found if not spare and table.rows} - {"properties"}
    tables = []
    for table, spare in found:
        if spare and table.kind in current:
            reading.tell("not-read", f"Not read, as a hidden or old table of {table.kind}: {table.place}.")
        else:
            tables.append(table)
    _drop_guesses(tables)
    return tables


def _tables_of(grid: Grid, hint: str, reading: Reading) -> list[Table]:
    tables = [] if hint == "other" else find_tables(grid, hint, reading)
    if not tables and any(map(any, grid.rows)):
        if hint == "other":
            reading.tell("not-read", f"Not read, as its name says results: {grid.place}. Rename it if it is input.")
        else:
            reading.tell("not-read", f"Not read, as no table of joints, members, supports or loads: {grid.place}.")
    return tables


def _drop_guesses(tables: list[Table]) -> None:
    """Rows of a word and four numbers are taken for members only for want of any others."""
    members = [table for table in tables if table.kind == "members"]
    guessed = [table for table in members if not (table.named or any(column.header for column in table.columns))]
    if len(members) > len(guessed):
        for table in guessed:
            table.kind = "other"
