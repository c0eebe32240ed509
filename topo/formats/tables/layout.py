"""Finding the tables on a sheet: under a title, side by side, or one above another."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice, takewhile, zip_longest

from topo.formats.limits import check_items
from topo.formats.options import Reading, listed
from topo.formats.tables.cells import is_number, is_text
from topo.formats.tables.doubts import check_sign_convention
from topo.formats.tables.grid import Cell, Grid, column_letters, row_place
from topo.formats.tables.headerless import headerless_table
from topo.formats.tables.headers import joined_header, kind_of, roles_of
from topo.formats.tables.legends import with_legend
from topo.formats.tables.stated_units import header_with_units, units_in_captions, with_units
from topo.formats.tables.table import END_ROLES, STIFFNESS_ROLES, Column, Table
from topo.formats.tables.vocabulary import case_in_caption, kind_named, may_start_header, read_header, words_of
from topo.model.numerals import decimal_marks

_HEADER_REACH = 100
_MOST_COLUMNS = 1000
_MOST_CAPTIONS = 5
_MEMBER_ROLES = ("member", "start", "end", *END_ROLES, *STIFFNESS_ROLES, "tension only", "section", "material")

Row = tuple[int, list[Cell]]


def find_tables(grid: Grid, hint: str, reading: Reading) -> list[Table]:
    """The tables of a grid whose name suggests the kind `hint`."""
    rows = [(number, row) for number, row in enumerate(grid.rows, 1) if row.count("") < len(row)]
    width = max((len(row) for _, row in rows), default=0)
    check_items(width, "columns", grid.place, _MOST_COLUMNS)
    check_items(width * len(rows), "cells", grid.place)
    bands = _bands(rows, hint)
    tables = []
    for band in bands:
        part = rows if len(bands) == 1 else [(number, row[band]) for number, row in rows]
        tables += _Stack(grid, band.start, hint if len(bands) == 1 else "", reading).tables(part)
    return [part for table in tables for part in _apart(table)]


def _bands(rows: list[Row], hint: str) -> list[slice]:
    """Runs of columns that each hold a table, with an empty column between."""
    top = [row for _, row in rows[:_HEADER_REACH]]
    starts, seen = [0], False
    filled = [column.count("") < len(column) for column in zip_longest(*top, fillvalue="")]
    for used, group in groupby(range(len(filled)), filled.__getitem__):
        first, *others = group
        if used and others and any(kind_of(roles_of(row[first : others[-1] + 1], hint), hint) for row in top):
            starts += [first] * seen
            seen = True
    return [slice(start, stop) for start, stop in zip_longest(starts, starts[1:])]


class _Stack:
    """Reads a band of columns from the top down."""

    def __init__(self, grid: Grid, offset: int, hint: str, reading: Reading) -> None:
        self.grid = grid
        self.offset = offset
        self.hint = hint
        self.reading = reading
        self.passed: list[int] = []

    def tables(self, rows: list[Row]) -> list[Table]:
        rows = [row for row in rows if row[1].count("") < len(row[1])]
        _join_tiers(rows)
        headers = list(self._headers(rows))
        if not headers:
            titles = next((start for start, (_, row) in enumerate(rows) if not _caption(row)), 0)
            body = self._without_captions(rows[titles:])
            tables = headerless_table(self._table(body, [], [], self.hint, bool(self.hint)))
            tables = [with_units(table, units_in_captions(self._remarks(rows, titles, titles))) for table in tables]
        else:
            self.passed += [number for number, row in rows[: headers[0][0]] if sum(map(is_number, row)) > 1]
            stops = [start for start, _, _ in headers[1:]] + [len(rows)]
            tables = []
            for (start, kind, hint), stop in zip(headers, stops, strict=True):
                if _kind_in_caption(caption := _caption_above(rows, start)) == "other" and _are_results(kind, tables):
                    place = row_place(self.grid.place, rows[start][0])
                    self.reading.tell("not-read", f"Not read, as its caption says results: the table at {place}.")
                    continue
                table, remarks = self._headed(rows[start:stop], kind, hint), self._remarks(rows, headers[0][0], start)
                check_sign_convention(table, remarks)
                tables.append(_with_case(with_legend(with_units(table, units_in_captions(remarks)), remarks), caption))
        if self.passed:
            place = row_place(self.grid.place, self.passed[0])
            self.reading.tell("not-read", f"Not read, as no part of a table: {listed([place, *self.passed[1:]])}.")
        return tables

    def _remarks(self, rows: list[Row], first: int, start: int) -> list[str]:
        """The footnotes, the sheet's name, the lines above its first table, and the captions of this one."""
        top = [" ".join(map(str, row)).strip() for _, row in rows[:first] if is_text(row)]
        return [*_captions_before(rows, len(rows)), self.grid.name, *top, *_captions_before(rows, start)]

    def _headers(self, rows: list[Row]) -> Iterator[tuple[int, str, str]]:
        """The position, kind and hint of each header. One that is not the first follows a gap or a caption."""
        current, last_number, caption = "", 0, ""
        for position, (number, row) in enumerate(rows):
            if not current and position > _HEADER_REACH:
                return
            if caption or not current or number > last_number + 1 or may_start_header(row[0]):
                named = "loads" if current == "loads" and case_in_caption(caption) else _kind_in_caption(caption)
                hint = named if current else self.hint or named
                kind = _header_kind(rows, position, hint)
                # Joints called N and P make a row of members that looks like a header of loads.
                if kind and (not current or named or (kind != current and max(map(len, row)) > 2)):
                    yield position, kind, hint
                    current = kind
            last_number, caption = number, _caption(row)

    def _headed(self, rows: list[Row], kind: str, hint: str) -> Table:
        header = [str(cell) for cell in rows[0][1]]
        body = [row for row in rows[1:] if row[1] != rows[0][1] or kind == "members"]
        if kind != "model" and body and (fuller := header_with_units(header, body[0][1], roles_of(header, hint))):
            header, body = fuller, body[1:]
        if len(header) - header.count("") > 1:
            body = self._without_captions(body)
        return self._table(body, header, roles_of(header, hint), kind, hint == kind)

    def _without_captions(self, rows: list[Row]) -> list[Row]:
        kept = []
        for number, row in rows:
            caption = _caption(row)
            if caption.startswith("#") or str(row[0]).startswith("# "):
                continue
            if caption and number == rows[-1][0] and (_kind_in_caption(caption) or case_in_caption(caption)):
                continue
            if " " in caption or caption.endswith(":"):
                self.passed.append(number)
            else:
                kept.append((number, row))
        return kept

    def _table(self, body: list[Row], header: list[str], roles: list[str], kind: str, named: bool) -> Table:
        cells = list(zip_longest(header, *(row for _, row in body), fillvalue=""))
        columns = []
        for index, (text, *values) in enumerate(cells):
            role = roles[index] if index < len(roles) else ""
            place = f"column {column_letters(self.offset + index)}" + (f" ({text[:40]})" if text else "")
            columns.append(Column(text, place, values, role, read_header(text).note))
        table = Table(self.grid.place, kind, [number for number, _ in body], columns, named, self.grid.delimiter)
        if header and self.grid.delimiter in (",", " "):
            _check_overflow(table)
        return table


def _captions_before(rows: list[Row], stop: int) -> list[str]:
    """The run of captions that ends at a position."""
    nearest_first = (_caption(row) for _, row in reversed(rows[max(0, stop - _MOST_CAPTIONS) : stop]))
    return list(takewhile(bool, nearest_first))[::-1]


def _caption_above(rows: list[Row], start: int) -> str:
    return _caption(rows[start - 1][1]) if start else ""


def _are_results(kind: str, before: list[Table]) -> bool:
    """Under a caption such as "Reactions": forces, or members or supports that have been listed already."""
    return kind == "loads" or (kind in ("members", "supports") and any(table.kind == kind for table in before))


def _with_case(table: Table, caption: str) -> Table:
    """Loads under "Case 2" as if a column said so."""
    if table.kind != "loads" or table.has("case") or not (case := case_in_caption(caption)):
        return table
    return replace(table, columns=[*table.columns, Column("", "the caption", [case] * len(table.rows), "case")])


def _join_tiers(rows: list[Row]) -> None:
    """Make one row of each header that takes two."""
    for position in reversed(range(1, min(len(rows), _HEADER_REACH))):
        (above, upper), (number, lower) = rows[position - 1 : position + 1]
        if number == above + 1 and (joined := joined_header(upper, lower)):
            rows[position - 1 : position + 1] = [(above, joined)]


def _header_kind(rows: list[Row], position: int, hint: str) -> str:
    row = rows[position][1]
    if not is_text(row):
        return ""
    for _, below in rows[position + 1 : position + 2]:
        if _caption(row) and (len(below) - below.count("") > 1 or kind_of(roles_of(below, hint), hint)):
            return ""
    return kind_of(roles_of(row, hint), hint)


def _kind_in_caption(caption: str) -> str:
    """The kind that a caption such as "Nodal loads" names. A longer one is a title, and may say anything."""
    words = words_of(caption[:200]) if caption else []
    return kind_named(words) if len(words) < 4 else ""


def _check_overflow(table: Table) -> None:
    """A number just past the last header is the sign of a cell split in two, as by a decimal comma."""
    last = max(index for index, column in enumerate(table.columns) if column.header)
    for column in islice(table.columns, last + 1, last + 2):
        for row, cell in enumerate(column.cells):
            if cell and decimal_marks(cell):
                fix = (
                    "Head the column; or, if a number is split in two, write it with a decimal point and no separator."
                )
                raise table.refusal(column, row, f"the row has more values than the header has names. {fix}")


def _apart(table: Table) -> list[Table]:
    """Joints and members under one header, as two tables."""
    if table.kind != "joints" or not (table.has("start") and table.has("end")):
        return [table]
    members = [column for column in table.columns if column.role in _MEMBER_ROLES]
    joints = [column for column in table.columns if column.role not in _MEMBER_ROLES]
    return [replace(table, columns=joints), replace(table, kind="members", columns=members)]


def _caption(row: Sequence[Cell]) -> str:
    """The text of a row that has one cell of text and nothing else."""
    if len(row) - row.count("") != 1:
        return ""
    cell = next(cell for cell in row if cell != "")
    return "" if is_number(cell) else str(cell)
