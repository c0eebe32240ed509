"""Tables with no header, where the name of the file and the cells themselves leave one meaning."""

from dataclasses import replace

from topo.formats.draft import AXES
from topo.formats.tables.cells import is_number, name_of
from topo.formats.tables.table import Column, Table
from topo.model.errors import TopoError, quoted

EXAMPLE_HEADERS = {
    "joints": '"joint, x, y" or "x, y, z"',
    "members": '"member, start, end" or "x1, y1, x2, y2"',
    "supports": '"joint, support", or "joint, hold x, hold y" with 1 for held (x and y may stand for joint)',
    "loads": '"joint, fx, fy" or "joint, direction, value" (x and y may stand for joint)',
}


def headerless_table(table: Table) -> list[Table]:
    """The table with roles for its columns; none if it seems no part of a truss."""
    columns = [column for column in table.columns if column.cells.count("") < len(column.cells)]
    if not columns:
        return []
    labels = _are_labels(columns[0])
    roles = _roles(table.kind, columns, labels)
    if roles is None and table.kind in EXAMPLE_HEADERS:
        first = quoted(", ".join(str(column.cells[0]) for column in columns[:8]))
        raise TopoError(
            f"the name says {table.kind}, but no header says what the columns of {first} are. "
            f"Put a header row above it, such as {EXAMPLE_HEADERS[table.kind]}.",
            f"{table.place}, row {table.rows[0]}",
        )
    if roles is None:
        return []
    named = [replace(column, role=role) for column, role in zip(columns, roles, strict=True)]
    return [replace(table, kind=table.kind or "members", columns=named)]


def _roles(kind: str, columns: list[Column], labels: bool) -> list[str] | None:
    width = len(columns)
    numeric = all(is_number(column.cells[0]) for column in columns[1:])
    if kind == "joints" and numeric:
        if not is_number(columns[0].cells[0]) or (labels and width == 4):
            return ["joint", *AXES[: width - 1]] if width in (3, 4) else None
        return list(AXES[:width]) if width == 2 or (width == 3 and not _could_be_ids(columns[0])) else None
    if kind == "members" and width < 4:
        return [["member"], ["start", "end"], ["member", "start", "end"] if labels else None][width - 1]
    if kind in ("members", "") and numeric and width in (5, 7) and not is_number(columns[0].cells[0]):
        return ["member", *(f"{axis}{end}" for end in "12" for axis in AXES[: width // 2])]
    if kind == "supports" and width == 2 and not numeric:
        return ["joint", "support"]
    return None


def _are_labels(column: Column) -> bool:
    """Whether the cells are distinct words, or count the rows."""
    names = list(map(name_of, column.cells))
    if names[0] in ("0", "1"):
        return names == [str(int(names[0]) + row) for row in range(len(names))]
    return not is_number(names[0]) and len(set(names)) == len(names)


def _could_be_ids(column: Column) -> bool:
    names = list(map(name_of, column.cells))
    return all(map(str.isdigit, names)) and len(set(names)) == len(names)
