"""Loads as components, as a value with a direction or an angle, or written out as in the model file."""

import math
import re
from dataclasses import replace

from topo.formats.draft import AXES, Draft, Value
from topo.formats.options import Reading, listed
from topo.formats.tables.cells import is_total, name_of, word_of, written_out
from topo.formats.tables.doubts import check_load_columns
from topo.formats.tables.joints import JointFinder
from topo.formats.tables.quantities import Quantities
from topo.formats.tables.supports import read_directions
from topo.formats.tables.table import FORCE_ROLES, Column, Table
from topo.formats.tables.vocabulary import words_of
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.units import FORCE, RATIO

_ROUNDING = 0.05
_SENSES = {"right": "x", "left": "-x", "horizontal": "x", "vertical": "y"} | {
    word + ending: sense for word, sense in (("up", "y"), ("down", "-y")) for ending in ("", "ward", "wards")
}


def choose_case(tables: list[Table], reading: Reading) -> list[Table]:
    """The tables with the rows of one load case only."""
    columns = [table.get("case") for table in tables]
    cases = list(dict.fromkeys(name_of(cell) for column in columns if column for cell in column.cells if cell != ""))
    if not cases and reading.load_case is not None and len(tables) > 1:
        return [_table_of_case(tables, reading)]
    if not cases or (len(cases) == 1 and reading.load_case is None):
        return tables
    reading.uses("load_case")
    chosen = str(reading.load_case).casefold()
    if reading.load_case is None:
        place = next(f"{table.place}, {column.place}" for table, column in zip(tables, columns, strict=True) if column)
        raise TopoError(
            f"there are several load cases: {listed(cases)}. Choose one with --load-case.", place.lstrip(", ")
        )
    if chosen not in map(str.casefold, cases):
        raise TopoError(f"there is no load case {quoted(reading.load_case)}. {did_you_mean(chosen, cases)}")
    for table, column in zip(tables, columns, strict=True):
        if column and "" in column.cells:
            raise table.refusal(column, column.cells.index(""), "the load has no case. Name one.")
    return [
        table.where([name_of(cell).casefold() == chosen for cell in column.cells]) if column else table
        for table, column in zip(tables, columns, strict=True)
    ]


def _table_of_case(tables: list[Table], reading: Reading) -> Table:
    """Where each case has a sheet or a file of its own, the one whose name has the words of the case."""
    reading.uses("load_case")
    wanted = set(words_of(str(reading.load_case)))
    found = [table for table in tables if wanted <= set(words_of(table.place))]
    if len(found) != 1:
        places = listed(table.place for table in tables)
        raise TopoError(f"{quoted(reading.load_case)} does not name one table of loads. They are in {places}.")
    for table in tables:
        if table is not found[0] and table.kind == "loads":
            table.asked.update(column.place for column in table.columns)
    return found[0]


def loaded_rows(table: Table, joints: JointFinder) -> Table:
    """The rows that are loads: not the empty ones, nor a sum under them."""
    table = table.filled(*FORCE_ROLES, "magnitude")
    if (column := table.get("joint", "id")) and table.rows:
        last = column.cells[-1]
        if is_total(last) and name_of(last) not in joints.index:
            return table.without_last_row()
    return table


def read_loads(table: Table, draft: Draft, joints: JointFinder, numbers: Quantities) -> None:
    """Add the loads that a table gives. Several on one joint add up."""
    _check_vertical(table, draft)
    check_load_columns(table)
    if table.has(*FORCE_ROLES):
        rows = table.filled(*FORCE_ROLES)
        columns = [rows.get(role) for role in FORCE_ROLES]
        parts = [numbers.read(rows, column, FORCE, 0.0) if column else [0.0] * len(rows.rows) for column in columns]
        forces = [list(force) for force in zip(*parts, strict=True)]
        _check_repeated(rows, forces, numbers)
        _add(rows, [*forces], draft, joints)
        table = table.where([not any(cells) for cells in _cells(table, FORCE_ROLES)])
    if table.has("magnitude"):
        rows = table.filled("magnitude")
        column = rows.need("magnitude")
        _add(rows, _forces(rows, column, draft, numbers), draft, joints)


def _has_depth(draft: Draft) -> bool:
    return len(draft.axes) == 3 and len(set(draft.coordinates[2])) > 1


def _check_vertical(table: Table, draft: Draft) -> None:
    if _has_depth(draft):
        for column in table.columns:
            if column.role == "fy" and {"v", "vertical"} & set(words_of(column.header)):
                cause = 'with three coordinates, vertical could be y or z. Head the column "fy" or "fz".'
                raise table.refusal(column, 0, cause)


def _check_repeated(table: Table, forces: list[list[Value]], numbers: Quantities) -> None:
    """Beside the components, a magnitude with a direction of its own must only repeat them."""
    if not (table.has("magnitude") and table.has("direction", "angle")):
        return
    column = table.need("magnitude")
    for row, (size, force) in enumerate(zip(numbers.read(table, column, FORCE, 0.0), forces, strict=True)):
        stated, *parts = (numbers.values.number(value, "", "any") for value in (size, *force))
        if stated and not math.isclose(abs(stated), math.hypot(*parts), rel_tol=_ROUNDING):
            raise table.refusal(column, row, "this is not the size of the row's components. Give each load a row.")


def _cells(table: Table, roles: tuple[str, ...]) -> list[tuple[bool, ...]]:
    filled = [[cell != "" for cell in column.cells] for column in table.columns if column.role in roles]
    return list(zip(*filled, strict=True))


def _forces(table: Table, column: Column, draft: Draft, numbers: Quantities) -> list[object]:
    if table.has("direction"):
        return _directed(table, numbers.read(table, column, FORCE), draft)
    if angle := table.get("angle"):
        if table.rows and _has_depth(draft):
            raise table.refusal(
                angle, 0, 'the joints differ in z, so an angle is not enough. Give "fx", "fy" and "fz".'
            )
        if word_of(angle.note) not in ("", "°", "deg", "degrees", "rad"):
            raise table.refusal(angle, 0, "angles are counterclockwise from +x. Head the column [deg] or [rad].")
        unit = "rad" if word_of(angle.note) == "rad" else "deg"
        turns = [_angle(value, unit, numbers) for value in numbers.as_typed(table, angle, RATIO)]
        pairs = zip(numbers.read(table, column, FORCE), turns, strict=True)
        return [[f"({size})*cos({turn})", f"({size})*sin({turn})", 0.0] for size, turn in pairs]
    return [_written(table, column, row) for row in range(len(table.rows))]


def _directed(table: Table, values: list[Value], draft: Draft) -> list[object]:
    """Forces along directions such as y, 2, -y or down."""
    column = table.need("direction")
    words = list(map(word_of, column.cells))
    if not _has_depth(draft):
        words = [_SENSES.get(word, word) for word in words]
    signs = [re.fullmatch("-([xyz])", word) for word in words]
    unsigned = [sign[1] if sign else word for sign, word in zip(signs, words, strict=True)]
    axes = read_directions(table, replace(column, cells=unsigned), draft)
    forces: list[object] = []
    for row, (value, sign, along) in enumerate(zip(values, signs, axes, strict=True)):
        if sign and str(value).startswith("-"):
            raise table.refusal(column, row, "both the value and its direction are negative. Give the sign once.")
        signed = value if not sign else f"-({value})" if isinstance(value, str) else -value
        forces.append([signed if axis == along else 0.0 for axis in range(3)])
    return forces


def _angle(value: Value, unit: str, numbers: Quantities) -> str:
    return str(value) if numbers.values.angle_power(value) else f"({value}) {unit}"


def _written(table: Table, column: Column, row: int) -> object:
    cell = column.cells[row]
    try:
        force = [0.0, 0.0] if name_of(cell) == "0" else written_out(cell)
    except TopoError as error:
        raise table.refusal(column, row, error.cause) from None
    if isinstance(force, dict) and not column.note:
        return force
    if isinstance(force, list) and len(force) in (2, 3) and set(map(type, force)) <= {int, float, str}:
        sized = [f"({part}) {column.note}" if column.note and part else part for part in force]
        return [*sized, 0.0][:3]
    raise table.refusal(column, row, 'the load has no direction. Head columns "fx" and "fy", or add a "direction".')


def _add(table: Table, forces: list[object], draft: Draft, joints: JointFinder) -> None:
    if not forces:
        return
    for row, (joint, force) in enumerate(zip(joints.of_rows(table), forces, strict=True)):
        if isinstance(force, list) and not isinstance(draft.loads.get(joint), dict):
            if (axis := draft.absent_axis) and force[AXES.index(axis)] != 0:
                cause = f"the load is along {axis}, but the joints have no {axis}. Add one, or use the joints' axes."
                raise TopoError(cause, table.row_place(row))
            if any(force) or "format" in draft.rest:
                draft.add_load(joint, force[: len(draft.axes)])
        elif draft.loads.setdefault(joint, force) is not force:
            raise TopoError("the joint has another load. Give both by their components.", table.row_place(row))
