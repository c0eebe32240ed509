"""From the tables of a workbook or a folder to one truss."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from topo.formats.draft import AXES, Draft
from topo.formats.options import Reading, listed
from topo.formats.tables.cells import name_of
from topo.formats.tables.grid import VERBATIM, Grid
from topo.formats.tables.headerless import EXAMPLE_HEADERS
from topo.formats.tables.joints import JointFinder, read_joints, without_total
from topo.formats.tables.loads import choose_case, loaded_rows, read_loads
from topo.formats.tables.members import join_rows, listed_members, read_ends, read_tension_only
from topo.formats.tables.quantities import Quantities
from topo.formats.tables.remainder import read_remainder
from topo.formats.tables.sheets import choose_tables
from topo.formats.tables.stiffness import read_stiffness
from topo.formats.tables.supports import read_supports, with_type_as_support
from topo.formats.tables.table import END_ROLES, FLAG_ROLES, FORCE_ROLES, Column, Table
from topo.model.errors import TopoError
from topo.model.reading.whole import read_units
from topo.model.units import FORCE, LENGTH, find_unit


def read_grids(grids: list[Grid], reading: Reading) -> Draft:
    """The truss in the sheets of a workbook, or in CSV files."""
    tables = choose_tables(grids, reading)
    return read_tables(tables, read_remainder([table for table in tables if table.kind == "model"]), reading)


def read_tables(tables: list[Table], rest: dict[str, Any], reading: Reading) -> Draft:
    """The truss in some tables. `rest` is the part of the model that they do not hold."""
    tables = [table for table in tables if table.kind != "model"]
    if units := _units(tables, rest, reading):
        rest = rest | {"units": units}
    numbers = Quantities(tables, units, reading.decimal, "parameters" in rest)
    members = [listed_members(table) for table in tables if table.kind == "members"]
    home = _joints_table(tables, members, reading)
    if not any(table.rows for table in members) and "format" not in rest:
        raise _missing("members")
    attached = [table for table in tables if table.kind in ("supports", "loads")]
    if home:
        wanted = _named_joints(members + attached)
        home = without_total(home, wanted, reading)
        draft = read_joints(home, wanted, numbers, reading)
        if not any(table.kind == "supports" for table in attached):
            home = with_type_as_support(home)
        attached.insert(0, _with_names(home, draft))
        joints = JointFinder(draft, numbers, reading)
        draft.ends = [pair for table in members for pair in read_ends(table, joints)]
        rows: Sequence[int] = range(len(draft.ends))
    else:
        draft, rows = join_rows(members, numbers, reading)
        joints = JointFinder(draft, numbers, reading)
    draft.rest = rest
    _add_properties(draft, members, rows, tables, numbers, reading)
    _add_supports_and_loads(draft, attached, joints, numbers, reading)
    for table in tables:
        if unread := table.unread():
            reading.tell("not-read", f"Not read{' in ' if table.place else ''}{table.place}: {listed(unread)}.")
    return draft


def _missing(kind: str) -> TopoError:
    return TopoError(
        f"there is no table of {kind}. Head one {EXAMPLE_HEADERS[kind]}, on a sheet or in a file called {kind}. "
        "Where the tables are separate CSV files, name their folder."
    )


def _units(tables: list[Table], rest: dict[str, Any], reading: Reading) -> dict[str, str]:
    """The model's own units, or the user's, or those of the first columns that name any."""
    units = read_units({"units": reading.units}) | read_units(rest)
    columns = [column for table in sorted(tables, key=lambda table: table.kind != "joints") for column in table.columns]
    for key, dimension, roles in (
        ("length", LENGTH, (*AXES, *END_ROLES, "position")),
        ("force", FORCE, (*FORCE_ROLES, "magnitude")),
        ("force", FORCE, ("stiffness",)),
    ):
        for column in columns:
            if column.role in roles and (unit := find_unit(column.note)) and unit.dimension == dimension:
                units.setdefault(key, column.note)
    return units


def _joints_table(tables: list[Table], members: list[Table], reading: Reading) -> Table | None:
    found = [table for table in tables if table.kind == "joints"]
    if members and all(table.has("x1") for table in members):
        # Beside members that carry their own coordinates, a table with no ids only places supports and loads.
        for table in found:
            if not table.named and not table.has("joint", "id") and table.has("support", *FLAG_ROLES, *FORCE_ROLES):
                table.kind = "loads" if table.has(*FORCE_ROLES) else "supports"
        if not (found := [table for table in found if table.kind == "joints"]):
            return None
    found = [table for table in found if table.named] or found
    if not found:
        raise _missing("joints")
    if len(found) > 1:
        places = " and ".join(table.row_place(0) if table.rows else table.place for table in found[:2])
        raise TopoError(f'{places} both start a table of joints. Name the one "joints", and the other what it holds.')
    home = found[0].filled(*AXES, "position")
    if len(home.rows) < len(found[0].rows) and home.has("joint", "id"):
        bare = found[0].filled("joint", "id")
        if left := sorted(set(bare.rows) - set(home.rows), key=str):
            reading.tell("not-read", f"Not read, as joints with no position: {home.place} row {listed(left)}.")
    return home


def _named_joints(tables: list[Table]) -> set[str]:
    return {
        name_of(cell)
        for table in tables
        for column in table.columns
        if column.role in (("start", "end") if table.kind == "members" else ("joint", "id"))
        for cell in set(column.cells) - {""}
    }


def _with_names(home: Table, draft: Draft) -> Table:
    """The table of joints as one of supports and loads, whose rows name their joints."""
    columns = [column for column in home.columns if column.role not in ("joint", "id")]
    names = Column("", "names", [VERBATIM + name for name in draft.names], "joint")
    return replace(home, columns=[names, *columns])


def _add_properties(
    draft: Draft, members: list[Table], rows: Sequence[int], tables: list[Table], numbers: Quantities, reading: Reading
) -> None:
    properties = [table for table in tables if table.kind == "properties"]
    tension_only = [flag for table in members for flag in read_tension_only(table)]
    stiffness = [value for table in members for value in read_stiffness(table, properties, numbers, reading)]
    if 0 < len(stiffness) < len(tension_only):
        raise TopoError("only some tables of members give a stiffness. Give it in all of them, or in none.")
    draft.tension_only = [tension_only[row] for row in rows]
    draft.stiffness = [stiffness[row] for row in rows] if stiffness else []


def _add_supports_and_loads(
    draft: Draft, tables: list[Table], joints: JointFinder, numbers: Quantities, reading: Reading
) -> None:
    loaded = []
    for table in tables:
        supports = table.has("support", *FLAG_ROLES) or (table.kind == "supports" and table.has("direction"))
        loads = table.has(*FORCE_ROLES) or (table.kind != "supports" and table.has("magnitude"))
        if table.kind != "joints" and table.rows and not (loads if table.kind == "loads" else supports or loads):
            raise TopoError(
                f"the table lists joints, but no column says what the {table.kind} are. "
                f"Head its columns {EXAMPLE_HEADERS[table.kind]}.",
                table.place,
            )
        read_supports(table, draft, joints, reading)
        if loads:
            loaded.append(loaded_rows(table, joints))
    loaded = [table for table in choose_case(loaded, reading) if table.rows]
    for table in loaded:
        read_loads(table, draft, joints, numbers)
    if len(loaded) > 1:
        places = listed(table.row_place(0) for table in loaded)
        reading.tell("loads-added", f"The loads of {places} are added up. --load-case chooses a sheet or file by name.")
