"""The table of joints, and the ways in which other tables point at them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from topo.formats.draft import AXES, Draft, Value
from topo.formats.options import Reading
from topo.formats.tables.cells import is_total, name_of, written_out
from topo.formats.tables.doubts import check_other_labels
from topo.formats.tables.quantities import Quantities
from topo.formats.tables.table import Column, Table
from topo.model.arrays import Floats
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.names import spelling_in
from topo.model.units import LENGTH


def without_total(table: Table, wanted: set[str], reading: Reading) -> Table:
    """The table less a last row of sums, which would be a stray joint."""
    labels = [column.cells[-1] for column in table.columns if column.role in ("joint", "id") and column.cells]
    if not any(is_total(label) and name_of(label) not in wanted for label in labels):
        return table
    reading.tell("not-read", f"Not read, as a row of sums: {table.row_place(-1)}.")
    return table.without_last_row()


def read_joints(table: Table, wanted: set[str], numbers: Quantities, reading: Reading) -> Draft:
    """`wanted` has the names by which other tables refer to joints."""
    if not table.rows:
        raise TopoError("the table of joints has no rows. Add a row for each joint.", table.place)
    column = _id_column(table, wanted)
    names = _names(table, column) if column else _row_numbers(table, wanted, reading)
    if not column:
        check_other_labels(table, names, wanted)
    lacking = [axis for axis in AXES if not table.has(axis)]
    zero_filled = lacking[0] if lacking in (["x"], ["y"]) else ""
    return Draft(names, list(coordinates_of(table, AXES, numbers)), zero_filled=zero_filled)


def coordinates_of(table: Table, roles: Sequence[str], numbers: Quantities) -> list[list[Value]]:
    """Two or three columns of coordinates. With x and z alone, y is zero."""
    if not table.has(*roles) and (column := table.get("position")):
        return [numbers.read(table, replace(column, cells=axis), LENGTH) for axis in _vectors(table, column)]
    columns = [table.get(role) for role in roles]
    if columns[2] is None or columns[2].cells.count("") == len(table.rows):
        del columns[2]
    return [numbers.read(table, column, LENGTH) if column else [0.0] * len(table.rows) for column in columns]


def _vectors(table: Table, column: Column) -> list[list[Value]]:
    vectors: list[list[Value]] = []
    for row, cell in enumerate(column.cells):
        try:
            vector = written_out(cell) or written_out(f"[{str(cell).removesuffix('!')}]")
        except TopoError:
            vector = None
        if not isinstance(vector, list) or not set(map(type, vector)) <= {int, float}:
            vector = []
        if len(vector) not in ((len(vectors[0]),) if vectors else (2, 3)):
            raise table.refusal(column, row, f"expected a position such as (0, 4), but found {quoted(cell)}.")
        vectors.append(vector)
    return [list(axis) for axis in zip(*vectors, strict=True)]


def _id_column(table: Table, wanted: set[str]) -> Column | None:
    """Of several columns of labels, the one that the other tables use."""
    labelled = [column for role in ("joint", "id") for column in table.columns if column.role == role]
    if not labelled:
        first = next(index for index, column in enumerate(table.columns) if column.role)
        labelled = [column for column in table.columns[:first] if _may_be_ids(column)]
    if len(labelled) > 1:
        labelled.sort(key=lambda column: not wanted <= set(map(name_of, column.cells)))
    return table.take(labelled[0]) if labelled else None


def _may_be_ids(column: Column) -> bool:
    names = list(map(name_of, column.cells))
    # pandas writes its own count of the rows under an empty header, whatever the members count from.
    is_index = not column.header and names == list(map(str, range(len(names))))
    return "" not in names and len(set(names)) == len(names) and not is_index


def _names(table: Table, column: Column) -> list[str]:
    names = list(map(name_of, column.cells))
    if "" in names:
        raise table.refusal(column, names.index(""), "the joint has no name. Give it one.")
    if len(set(names)) < len(names):
        seen: dict[str, int] = {}
        row = next(row for row, name in enumerate(names) if seen.setdefault(name, row) != row)
        raise table.refusal(column, row, f"there is already a joint {quoted(names[row])}. Keep one, or rename one.")
    return names


def _row_numbers(table: Table, wanted: set[str], reading: Reading) -> list[str]:
    reading.uses("first_id")
    count, first = len(table.rows), reading.first_id
    if first is None and all(map(str.isdigit, wanted)) and wanted and not wanted & {"0", str(count)}:
        raise TopoError(
            f"the joints have no ids, and nothing refers to joint 0 or to joint {count}, so this row could be joint 0 "
            "or joint 1. Give --first-id 0 or --first-id 1, or add a column of ids.",
            f"{table.row_place(0)}, {next(column.place for column in table.columns if column.role)}",
        )
    first = int("0" not in wanted) if first is None else int(first)
    return list(map(str, range(first, first + count)))


class JointFinder:
    """The joints that the rows of a table point at, by name or by coordinates."""

    def __init__(self, draft: Draft, numbers: Quantities, reading: Reading) -> None:
        self.draft = draft
        self.numbers = numbers
        self.reading = reading
        self.index = dict(zip(draft.names, range(len(draft.names)), strict=True))

    def of_rows(self, table: Table) -> list[int]:
        if column := table.get("joint"):
            return self.named(table, column)
        # A bare "id" may number the loads or supports themselves.
        if sum(map(table.has, AXES)) < 2 and (column := table.get("id")):
            check_other_labels(table, list(map(name_of, column.cells)), set(self.index))
            return self.named(table, column)
        return self.placed(table, AXES)

    def named(self, table: Table, column: Column) -> list[int]:
        joints = [self.index.get(name_of(cell), -1) for cell in column.cells]
        if -1 in joints:
            joints = [self.index.get(spelling_in(self.index, name_of(cell)), -1) for cell in column.cells]
        if -1 in joints:
            row = joints.index(-1)
            name, names = name_of(column.cells[row]), self.draft.names
            if not name:
                raise table.refusal(column, row, "the cell is empty. Name a joint there.")
            hint = f"They run from {names[0]} to {names[-1]}." if name.isdigit() else did_you_mean(name, names)
            raise table.refusal(column, row, f"there is no joint {quoted(name)}. {hint}")
        return joints

    def placed(self, table: Table, roles: Sequence[str]) -> list[int]:
        from scipy.spatial import KDTree

        from topo.formats.segments import default_tolerance

        if not table.rows:
            return []
        self.reading.uses("merge_tolerance")
        column = table.get(*roles, "position")
        if column is None:
            raise TopoError('no column says which joint each row is for. Head one "joint".', table.place)
        points = as_points(coordinates_of(table, roles, self.numbers), self.numbers)
        tree = KDTree(self._positions)
        tolerance = self.reading.merge_tolerance
        if tolerance is None:
            spacing = np.asarray(tree.query(self._positions, k=2)[0])[:, 1]
            tolerance = default_tolerance(spacing[np.isfinite(spacing)])
        gaps, joints = map(np.asarray, tree.query(points))
        for row in np.flatnonzero(gaps > tolerance)[:1].tolist():
            cause = f"there is no joint at this point: the nearest is {gaps[row]:.3g} away."
            raise table.refusal(column, row, f"{cause} Correct it, or give a larger --merge-tolerance.")
        return list(map(int, joints))

    @cached_property
    def _positions(self) -> Floats:
        return as_points(self.draft.coordinates, self.numbers)


def as_points(coordinates: Iterable[Sequence[Value]], numbers: Quantities) -> Floats:
    """Rows of three floats."""
    columns = [[numbers.values.number(value, "", "length") for value in axis] for axis in coordinates]
    return np.pad(np.array(columns, dtype=float).T, [(0, 0), (0, 3 - len(columns))])
