"""A sheet or a CSV file as rows of cells, before anything is known of its meaning."""

import csv
import io
import re
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeAlias

from topo.formats.limits import check_items
from topo.model.errors import TopoError

Cell: TypeAlias = Any
"""Text with no padding ("" where empty), or a workbook's number, flag, date or `Fault`."""

VERBATIM = "'"
"""As in a spreadsheet, a leading apostrophe makes the rest of a cell text, just as it is."""

FORMULA_AHEAD = r"""['"\s]{0,40}[-=+@]"""
"""Some spreadsheets start a cell at each semicolon, so an apostrophe is written between one and this."""

_SAMPLE_LINES = 60
_SPACED_CELL = re.compile(r'"[^"]*+"|\S++(?: *+[\[(][^\])]{0,20}[\])])?')


@dataclass(frozen=True)
class Fault:
    """A workbook's cell that has no value to read."""

    what: str
    fix: str = "Calculate the workbook in a spreadsheet program, and save it."

    def __str__(self) -> str:
        return self.what


@dataclass(frozen=True)
class Grid:
    """`name` may say what the rows are; `place` starts a message about them. A workbook has no `delimiter`."""

    name: str
    place: str
    rows: list[list[Cell]]
    delimiter: str = ""
    hidden: bool = False


def read_csv(text: str, name: str, place: str = "") -> Grid:
    """The rows of text separated by commas, semicolons, tabs, bars or spaces."""
    if stated := re.match(r'"?sep=(.)"?[,;]*\n', text, re.IGNORECASE):
        delimiter, text = stated[1].replace('"', ","), text[stated.end() - 1 :]
    else:
        delimiter = _delimiter(text)
    check_items(text.count(delimiter) + 4 * text.count("\n"), "cells", place)
    if delimiter == " ":
        return Grid(name, place, [_spaced_cells(line) for line in text.split("\n")], delimiter)
    if delimiter == ",":
        text = re.sub(f";'(?={FORMULA_AHEAD})", ";", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, trim = [], trimmed if VERBATIM in text else str.strip
    try:
        for row in reader:
            rows.append(list(map(trim, row)))
    except csv.Error as error:
        raise TopoError(f"{error}. Look for a quote that is not closed.", row_place(place, len(rows) + 1)) from None
    if text.count('"') % 2 and reader.line_num > len(rows):
        row_number = next((number for number, row in enumerate(rows, 1) if "\n" in "".join(row)), len(rows))
        raise TopoError("a quote is not closed. Close it or remove it.", row_place(place, row_number))
    return Grid(name, place, rows, delimiter)


def trimmed(text: str) -> str:
    return text if text.startswith(VERBATIM) else text.strip()


def _spaced_cells(line: str) -> list[Cell]:
    cells = [cell.strip('"') for cell in _SPACED_CELL.findall(line)]
    if cells[:1] == ["#"]:
        cells[:2] = [" ".join(cells[:2])]
    return cells


def _delimiter(text: str) -> str:
    """The first candidate that most lines hold. Commas come late, as they may be decimal marks."""
    lines = (line[0] for line in re.finditer(r"[^\n]*", re.sub(r'"[^"]*"', "q", text[:100_000])))
    filled = (re.sub(r"\s*+([,;])\s*+", r"\1", line[:500].strip(" ")) for line in lines if line.strip())
    sample = list(islice(filled, _SAMPLE_LINES))
    sample = [line for line in sample if not line.startswith("#")] or sample
    counts = {mark: sum(mark in line for line in sample) for mark in "\t;|, "}
    for mark, count in counts.items():
        if 2 * count > len(sample) or (count > 1 and 2 * count >= max(counts.values()) and mark != " "):
            return mark
    return max(",;\t", key=counts.__getitem__)


def row_place(place: str, row: int) -> str:
    return f"{place}, row {row}" if place else f"row {row}"


def column_letters(index: int) -> str:
    """A for 0, as a spreadsheet heads its columns."""
    higher, letter = divmod(index, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + letter)
