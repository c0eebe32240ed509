"""A pass over a workbook's XML before it is loaded: is it within the limits, and which formulas have no value?"""

import posixpath
import re
from array import array
from collections.abc import Callable
from functools import lru_cache
from xml.parsers import expat
from zipfile import ZipFile

from topo.formats.limits import MAX_UNPACKED_BYTES, check_items, check_size, refuse_entities

Faults = dict[tuple[int, int], str]
"""What is wrong with a cell, by its row and column from 0."""

_UNCOMPUTED = "a formula with no stored value"
_ERROR = "a formula that gives an error"
_MOST_TEXT = 256 * 2**20
_DIGITS = "0123456789"


def survey(archive: ZipFile) -> dict[str, Faults]:
    """The faulty cells by sheet. A loader fills the rectangle around a sheet's cells, so that is what is limited."""
    check_size(sum(part.file_size for part in archive.infolist()), MAX_UNPACKED_BYTES, "the unpacked workbook")
    if "content.xml" in archive.namelist():
        document = _OpenDocument()
        _scan(archive, "content.xml", document.start, text=document.text)
        return document.faults
    paths, recalculates = _sheet_paths(archive)
    sheets = _Worksheets(_string_lengths(archive), recalculates)
    return {name: sheets.scan(archive, path) for name, path in paths.items()}


def _scan(
    archive: ZipFile, path: str, start: Callable[[str, dict[str, str]], None], text: Callable[[str], None] | None = None
) -> None:
    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EntityDeclHandler = lambda *_: refuse_entities()
    parser.buffer_text = True
    with archive.open(path) as stream:
        while block := stream.read(2**22):
            parser.Parse(block, False)
    parser.Parse(b"", True)


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _sheet_paths(archive: ZipFile) -> tuple[dict[str, str], bool]:
    """Each sheet's part by its name, and whether the workbook asks to be calculated when it is opened."""
    elements: list[tuple[str, dict[str, str]]] = []

    def keep(tag: str, attributes: dict[str, str]) -> None:
        elements.append((_local(tag), {_local(key): value for key, value in attributes.items()}))
        check_items(len(elements), "sheets and names", limit=500_000)

    for path in ("xl/_rels/workbook.xml.rels", "xl/workbook.xml"):
        _scan(archive, path, keep)
    targets = {found["Id"]: found["Target"] for tag, found in elements if tag == "Relationship"}
    paths = {
        found["name"]: posixpath.normpath(posixpath.join("/xl", targets[found["id"]])).lstrip("/")
        for tag, found in elements
        if tag == "sheet"
    }
    check_items(len(paths), "sheets", limit=200)
    return paths, any(found.get("fullCalcOnLoad") in ("1", "true") for _, found in elements)


def _string_lengths(archive: ZipFile) -> "array[int]":
    lengths = array("q", [0])

    def start(tag: str, _: dict[str, str]) -> None:
        if _local(tag) == "si":
            lengths.append(0)
            check_items(len(lengths), "texts")

    def text(data: str) -> None:
        lengths[-1] += len(data)

    for path in archive.namelist():
        if path.casefold() == "xl/sharedstrings.xml":
            _scan(archive, path, start, text)
    return lengths[1:]


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"there is no column {letters[:10]}")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper())))


class _Worksheets:
    """The sheets of an xlsx file. Rows and columns count from 1."""

    def __init__(self, string_lengths: "array[int]", recalculates: bool) -> None:
        self.string_lengths = string_lengths
        self.recalculates = recalculates
        self.area = self.characters = 0

    def scan(self, archive: ZipFile, path: str) -> Faults:
        self.row = self.column = self.rows = self.columns = 0
        self.kind = self.inside = ""
        self.faults: Faults = {}
        self.zeros: Faults = {}
        self.computed = False
        _scan(archive, path, self.start, self.text)
        self.area += self.rows * self.columns
        # A program that writes formulas without computing them stores 0 for each.
        return self.faults if self.computed or not self.recalculates else self.faults | self.zeros

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.inside = tag = _local(tag)
        if tag == "c":
            self.kind = attributes.get("t", "")
            if reference := attributes.get("r"):
                letters = reference.rstrip(_DIGITS)
                self.row, self.column = int(reference[len(letters) :]), _column_number(letters)
            else:
                self.column += 1
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag in ("v", "is", "f"):
            if self.row > self.rows or self.column > self.columns:
                self.rows, self.columns = max(self.rows, self.row), max(self.columns, self.column)
                check_items(self.area + self.rows * self.columns, "cells, counting the empty ones between")
            # A formula whose result is empty text has an empty value.
            if self.kind == "e" or (tag == "f" and self.kind != "str"):
                self.faults[self.row - 1, self.column - 1] = _ERROR if self.kind == "e" else _UNCOMPUTED

    def text(self, data: str) -> None:
        if self.inside != "v" or data.isspace():
            return
        if self.kind == "s":
            self.characters += self.string_lengths[int(data)]
            check_size(self.characters, _MOST_TEXT, "the text of the cells")
        elif self.faults and self.kind != "e" and self.faults.pop((self.row - 1, self.column - 1), ""):
            self.computed |= data != "0"
            self.zeros[self.row - 1, self.column - 1] = _UNCOMPUTED


class _OpenDocument:
    """The sheets of an ods file, in which one row or cell may stand for many. Rows and columns count from 0."""

    def __init__(self) -> None:
        self.faults: dict[str, Faults] = {}
        self.sheet: Faults = {}
        self.area = self.characters = self.rows = self.columns = self.row = self.column = 0
        self.height = self.copies = 1

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._cell(attributes)
        elif tag == "table:table-row":
            self.row, self.column = self.row + self.height, 0
            self.height = abs(int(attributes.get("table:number-rows-repeated", 1)))
        elif tag == "table:table":
            self.area += self.rows * self.columns
            self.rows = self.columns = self.row = self.height = 0
            self.sheet = self.faults.setdefault(attributes.get("table:name", ""), {})
        elif tag == "text:s":
            self._count(abs(int(attributes.get("text:c", 1))))

    def _cell(self, attributes: dict[str, str]) -> None:
        width = abs(int(attributes.get("table:number-columns-repeated", 1)))
        self.copies = width * self.height
        if any(key.startswith("office:") or key == "table:formula" for key in attributes):
            self.rows, self.columns = self.row + self.height, max(self.columns, self.column + width)
            check_items(self.area + self.rows * self.columns, "cells, counting the empty ones between")
            self._count(len(attributes.get("office:string-value", "")) + len(attributes.get("table:formula", "")))
        if attributes.get("calcext:value-type") == "error":
            self.sheet[self.row, self.column] = _ERROR
        elif (
            "table:formula" in attributes
            and "office:value-type" not in attributes
            and '""' not in attributes["table:formula"]
        ):
            self.sheet[self.row, self.column] = _UNCOMPUTED
        self.column += width

    def text(self, data: str) -> None:
        self._count(len(data.strip()))

    def _count(self, characters: int) -> None:
        self.characters += characters * self.copies
        check_size(self.characters, _MOST_TEXT, "the text of the cells")
