"""A sweep as a table with a row for each value, in text or CSV."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import TYPE_CHECKING, Any, TypeAlias

from topo.graph.wording import counted, listed
from topo.model.errors import LimitError, Notice
from topo.report.numbers import number
from topo.report.quantities import as_cell, quantities
from topo.report.spreadsheet import csv_text
from topo.report.text.page import Cell, Page
from topo.report.text.verdict import verdict_label

if TYPE_CHECKING:
    from topo.analysis.sweep import Point, Sweep

MAX_CELLS = 5_000_000

_MOST_BLOCKS = 3
_CHANGE = "<- changes"
_PREFIXES = {"reactions": "R ", "reaction_couples": "M ", "displacements": "u "}
_LEGEND = {
    "forces": "Tension is positive.",
    "reactions": "R is a reaction.",
    "reaction_couples": "M is a reaction couple.",
    "bodies": "BODY.PIN is the force of a pin on a body.",
    "displacements": "u is a displacement.",
}

Column: TypeAlias = tuple[str, str, str]
"""The table, the name and the unit of a quantity."""


@dataclass(frozen=True)
class _Row:
    value: float
    verdict: str
    changed: bool
    cells: dict[Column, Any] = field(default_factory=dict)
    notices: tuple[Notice, ...] = ()


class SweepTable:
    """Keeps the answers of each point, and lets its analysis go."""

    def __init__(self, sweep: "Sweep", points: Iterable["Point"]) -> None:
        self.sweep = sweep
        self.rows: list[_Row] = []
        for point in points:
            self._add(point)
        # A row that has every column gives their order.
        fullest = sorted(self.rows, key=lambda row: -len(row.cells))
        self.columns = list(dict.fromkeys(column for row in fullest for column in row.cells))

    def _add(self, point: "Point") -> None:
        analysis = point.analysis
        verdict = verdict_label(analysis) if analysis else "invalid model"
        changed = bool(self.rows) and verdict != self.rows[-1].verdict
        cells = {(each.table, each.name, each.unit): each.value for each in quantities(analysis)} if analysis else {}
        if len(cells) * len(self.sweep.values) > MAX_CELLS:
            raise LimitError(f"the table would hold over {MAX_CELLS:,} answers. Take a longer step.", "--sweep")
        notices = analysis.warnings if analysis else (Notice("invalid", point.refusal),)
        self.rows.append(_Row(float(point.value), verdict, changed, cells, tuple(notices)))

    def as_csv(self) -> str:
        names = [_with_unit(f"{table}.{name}".lstrip("."), unit) for table, name, unit in self.columns]
        header = [self._heading(), "verdict", "verdict_changed", *names, "notes"]
        return csv_text([header, *map(self._csv_row, self.rows)])

    def _csv_row(self, row: _Row) -> list[str | float | None]:
        cells = [as_cell(row.cells[column]) if column in row.cells else None for column in self.columns]
        value = int(row.value) if row.value.is_integer() else row.value
        notes = " ".join(notice.message for notice in row.notices)
        return [value, row.verdict, "yes" if row.changed else "", *cells, notes]

    def write(self, page: Page, everything: bool = False) -> None:
        stretches = [(verdict, list(rows)) for verdict, rows in groupby(self.rows, key=lambda row: row.verdict)]
        page.labelled("Verdict", *(f"{self._range(rows)}: {verdict}." for verdict, rows in stretches))
        page.labelled("Note", *self._notes(), style="yellow")
        zeros = {column: None for column in self.columns if self._is_always_zero(column)}
        columns = [column for column in self.columns if column not in zeros]
        blocks = list(self._blocks(columns, page.width - (len(_CHANGE) + 2) * (len(stretches) > 1)))
        shown = blocks if everything else blocks[:_MOST_BLOCKS]
        for block in shown:
            page.gap()
            header = [self._heading(), *map(_title, block), "Verdict"]
            rows: list[list[Cell]] = [
                [number(row.value, 10), *(_text(row, column) for column in block), (_CHANGE * row.changed, "yellow")]
                for row in self.rows
            ]
            page.table(header, rows, align=">" * (len(block) + 1) + "<", indent=0)
        tables = dict.fromkeys(column[0] for block in shown for column in block)
        hidden = sum(map(len, blocks[len(shown) :]))
        more = f"--all or --csv gives {counted(hidden, 'more column')}." if hidden else ""
        page.gap()
        if zeros:
            names = [_title((table, name, "")) for table, name, _ in zeros]
            page.prose(f"Zero throughout: {listed(names, len(names) if everything else 12)}.")
        page.prose(" ".join([*(_LEGEND[table] for table in tables if table in _LEGEND), more]))

    def _is_always_zero(self, column: Column) -> bool:
        return column[0] != "unknowns" and all(row.cells.get(column, 0) == 0 for row in self.rows)

    def _blocks(self, columns: Sequence[Column], width: int) -> Iterator[list[Column]]:
        """The columns, in runs that fit the page."""
        block: list[Column] = []
        room = width - len(self._heading()) - 2
        for column in columns:
            needed = 2 + max(len(_title(column)), *(len(_text(row, column)) for row in self.rows))
            if block and needed > room:
                yield block
                block, room = [], width - len(self._heading()) - 2
            block.append(column)
            room -= needed
        if block:
            yield block

    def _notes(self) -> Iterator[str]:
        """Each kind of warning once, with the values that have it."""
        by_code: dict[str, list[tuple[_Row, Notice]]] = {}
        for row in self.rows:
            for notice in row.notices:
                by_code.setdefault(notice.code, []).append((row, notice))
        for (row, first), *others in by_code.values():
            values = list(dict.fromkeys(self._value(other) for other, _ in others if other is not row))
            likewise = f" Likewise at {listed(values, most=5)}." if values else ""
            yield f"{self._range([row])}: {first.message}{likewise}"

    def _heading(self) -> str:
        return _with_unit(self.sweep.name, "deg" if self.sweep.in_degrees else "")

    def _value(self, row: _Row) -> str:
        return number(row.value, 10) + "°" * self.sweep.in_degrees

    def _range(self, rows: Sequence[_Row]) -> str:
        return f"{self.sweep.name} = {' to '.join(dict.fromkeys(map(self._value, (rows[0], rows[-1]))))}"


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _title(column: Column) -> str:
    table, name, unit = column
    return _with_unit(_PREFIXES.get(table, "") + name if table else "advantage", unit)


def _text(row: _Row, column: Column) -> str:
    return number(row.cells[column]) if column in row.cells else "-"
