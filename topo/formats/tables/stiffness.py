"""EA from columns of stiffness, or of E and A, beside the members or in tables of their own."""

from dataclasses import dataclass
from fractions import Fraction

from topo.formats.draft import Value, multiply
from topo.formats.options import Reading
from topo.formats.tables.cells import is_number, name_of, word_of
from topo.formats.tables.quantities import Quantities, unit_of
from topo.formats.tables.table import Column, Table
from topo.model.errors import TopoError, quoted
from topo.model.units import AREA, FORCE, STRESS, Dimension, Unit, size_in


@dataclass(frozen=True)
class _Source:
    """A column, and the row of it that each member takes."""

    table: Table
    column: Column
    rows: list[int]


def read_stiffness(members: Table, properties: list[Table], numbers: Quantities, reading: Reading) -> list[Value]:
    """EA by row, or nothing where the tables do not give it."""
    if whole := _source("stiffness", members, properties):
        values = numbers.read(whole.table, whole.column, FORCE)
        _check_positive(whole, values)
        return [values[row] for row in whole.rows]
    modulus, area = (_source(role, members, properties) for role in ("modulus", "area"))
    if not (modulus and area):
        if modulus or area:
            reading.tell("not-read", f"Stiffness needs both E and A, and there is no {'A' if modulus else 'E'}.")
        return []
    units = dict(numbers.units)
    if modulus.column.note and area.column.note:
        units.setdefault("length", "m")  # it cancels
        if "force" not in units:
            units["force"] = "N"
            reading.tell("assumed-unit", "EA is in newtons, as no unit of force is named. --units names one.")
    elif modulus.column.note or area.column.note:
        bare = area if modulus.column.note else modulus
        if any(map(is_number, bare.column.cells)):
            cause = f"The {bare.column.place} names no unit, and is taken in those of the coordinates and loads."
            reading.tell("assumed-unit", f"{cause} If it has another, put that in its header.")
    moduli, modulus_size = _factor(modulus, STRESS, numbers, units)
    areas, area_size = _factor(area, AREA, numbers, units)
    pairs, size = list(zip(moduli, areas, strict=True)), modulus_size * area_size
    products = {pair: float(Fraction(str(multiply(*pair))) * size) for pair in set(pairs)}
    return list(map(products.__getitem__, pairs))


def _factor(
    source: _Source, dimension: Dimension, numbers: Quantities, units: dict[str, str]
) -> tuple[list[float], Fraction]:
    """The numbers by member, and the size of their unit."""
    table, column = source.table, source.column
    unit: Unit | None = unit_of(table, column, dimension) if column.note not in ("", "-") else None
    size = size_in(unit, units) if unit else Fraction(1)
    typed = numbers.as_typed(table, column, dimension)
    evaluated = {
        text: numbers.values.number(text, table.place, "any") / (size if numbers.values.dimension_of(text) else 1)
        for text in set(typed)
        if isinstance(text, str)
    }
    values = [evaluated[value] if isinstance(value, str) else value for value in typed]
    _check_positive(source, [*values])
    return [values[row] for row in source.rows], size


def _check_positive(source: _Source, values: list[Value]) -> None:
    for row, value in enumerate(values):
        if not isinstance(value, str) and value <= 0:
            raise source.table.refusal(source.column, row, "this must be positive. To drop a member, delete its row.")


def _source(role: str, members: Table, properties: list[Table]) -> _Source | None:
    for table in (members, *properties):
        table = table if table is members else table.filled(role) if table.has(role) else table
        column = table.get(role)
        if column and column.cells.count("") < len(column.cells):
            rows = list(range(len(table.rows))) if table is members else _matching_rows(members, table, role)
            return _Source(table, column, rows)
    return None


def _matching_rows(members: Table, table: Table, quantity: str) -> list[int]:
    """The row of a table of properties for each member: by section, material or member, or one row for all."""
    for role in ("member", "section", "material"):
        if table.has(role) and members.has(role):
            return _join(members, members.need(role), table, table.need(role))
    shared = ("material", "section") if quantity == "modulus" else ("section", "material")
    if len(table.rows) == 1 and not table.has("member"):
        return [0] * len(members.rows)
    if not table.has("member") and (common := _common_key(members, table)):
        return _join(members, members.take(common[0]), table, table.take(common[1]))
    if (key := table.get("member")) and members.has("id"):
        return _join(members, members.need("id"), table, key)
    if not key and (key := table.get("id")) and (pointer := members.get(*shared, "member", "id")):
        return _join(members, pointer, table, key)
    counted = [list(map(str, range(first, first + len(members.rows)))) for first in (0, 1)]
    if len(table.rows) == len(members.rows) and (not key or list(map(name_of, key.cells)) in counted):
        return list(range(len(table.rows)))
    raise TopoError(
        'nothing says which members these rows are for. Give this table and the members a "member", "section" or '
        '"material" column.',
        table.place,
    )


def _common_key(members: Table, table: Table) -> tuple[Column, Column] | None:
    """Columns with one header in both tables, such as "Group", where the table of properties has each value once."""
    pointers = {word_of(column.header): column for column in members.columns if column.role in ("", "type")}
    for key in table.columns:
        if key.header and (pointer := pointers.get(word_of(key.header))):
            names = set(map(name_of, key.cells)) - {""}
            if len(names) == len(key.cells) and not names.isdisjoint(map(name_of, pointer.cells)):
                return pointer, key
    return None


def _join(members: Table, pointer: Column, table: Table, key: Column) -> list[int]:
    rows: dict[str, int] = {}
    for row, name in enumerate(map(name_of, key.cells)):
        if name and rows.setdefault(name, row) != row:
            raise table.refusal(key, row, f"{quoted(name)} is listed twice. Keep one row.")
    found = [rows.get(name_of(cell), -1) for cell in pointer.cells]
    if -1 in found:
        name = quoted(name_of(pointer.cells[found.index(-1)]))
        raise members.refusal(pointer, found.index(-1), f"{table.place or 'the table'} has no row for {name}. Add one.")
    return found
