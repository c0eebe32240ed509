"""A table whose columns have known roles."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import compress

from topo.formats.draft import AXES
from topo.formats.tables.grid import Cell, row_place
from topo.model.errors import TopoError, quoted

END_ROLES = tuple(f"{axis}{end}" for end in "12" for axis in AXES)
FLAG_ROLES = tuple(f"{word} {axis}" for word in ("hold", "free") for axis in AXES)
FORCE_ROLES = tuple(f"f{axis}" for axis in AXES)
STIFFNESS_ROLES = ("area", "modulus", "stiffness")


@dataclass(frozen=True)
class Column:
    """`place` names it in a message; `note` is the unit or other remark in its header."""

    header: str
    place: str
    cells: Sequence[Cell]
    role: str = ""
    note: str = ""


@dataclass
class Table:
    """`rows` has the number of each row, or a description of it. `asked` records which columns were read."""

    place: str
    kind: str
    rows: Sequence[int | str]
    columns: list[Column]
    named: bool = False
    delimiter: str = ""
    asked: set[str] = field(default_factory=set)

    def has(self, *roles: str) -> bool:
        """Whether it has any of the roles."""
        return any(column.role in roles for column in self.columns)

    def get(self, *roles: str) -> Column | None:
        """The column of the first role that it has."""
        for role in roles:
            found = [column for column in self.columns if column.role == role]
            if len(found) > 1 and role != "id":
                raise TopoError(
                    f"{found[0].place} and {found[1].place} mean the same. "
                    "Rename one, or leave an empty column between two tables.",
                    self.place,
                )
            if found:
                return self.take(found[0])
        return None

    def need(self, role: str) -> Column:
        column = self.get(role)
        if column is None:
            raise TopoError(f"there is no column for the {role}. Add one.", self.place)
        return column

    def take(self, column: Column) -> Column:
        self.asked.add(column.place)
        return column

    def where(self, kept: Sequence[bool]) -> "Table":
        """The table with only some rows."""
        if all(kept):
            return self
        columns = [replace(column, cells=list(compress(column.cells, kept))) for column in self.columns]
        return replace(self, rows=list(compress(self.rows, kept)), columns=columns)

    def without_last_row(self) -> "Table":
        return self.where([True] * (len(self.rows) - 1) + [False])

    def filled(self, *roles: str) -> "Table":
        """The rows that have something under one of the roles."""
        columns = [column.cells for column in self.columns if column.role in roles]
        if any("" not in cells for cells in columns):
            return self
        return self.where([row.count("") < len(row) for row in zip(*columns, strict=True)])

    def row_place(self, row: int) -> str:
        label = self.rows[row]
        return row_place(self.place, label) if isinstance(label, int) else label

    def refusal(self, column: Column, row: int, cause: str) -> TopoError:
        return TopoError(cause, f"{self.row_place(row)}, {column.place}")

    def unread(self) -> list[str]:
        """The columns that hold something and were not read. Row labels lose nothing."""
        return [
            quoted(column.header) if column.header else column.place
            for column in self.columns
            if column.place not in self.asked and column.role not in ("id", "member") and set(column.cells) - {""}
        ]
