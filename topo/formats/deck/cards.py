"""A deck as cards: a keyword line with its parameters, and the data lines under it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from topo.formats.decoding import decode
from topo.formats.limits import check_items, check_size, read_file
from topo.formats.options import Reading
from topo.model.document import MAX_MAGNITUDE
from topo.model.errors import LimitError, TopoError, quoted
from topo.model.numerals import DASHES

MAX_LINES = 5_000_000
MAX_CARDS = 500_000
MAX_INCLUDES = 100

_FORTRAN = DASHES | str.maketrans("dD", "ee")


@dataclass(frozen=True)
class Line:
    """A data line. `source` names the included file that it is in, if any."""

    __slots__ = ("number", "source", "text")
    source: str
    number: int
    text: str

    def refusal(self, cause: str) -> TopoError:
        return TopoError(cause, f"{self.source}{', ' if self.source else ''}line {self.number}")

    def fields(self) -> list[str]:
        """Commas part the fields; in a line with none, spaces do."""
        if "," not in self.text:
            return self.text.split()
        return list(map(str.strip, self.text.rstrip(", \t").split(",")))

    def whole(self, text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 19):
            raise self.refusal(f"expected a whole number, but found {quoted(text)}.")
        return int(text)

    def real(self, text: str) -> float:
        """An empty field is zero."""
        try:
            value = float(text.translate(_FORTRAN) or 0)
        except ValueError:
            value = float("nan")
        if not abs(value) <= MAX_MAGNITUDE:
            raise self.refusal(f"expected a finite number, but found {quoted(text)}.")
        return value


@dataclass
class Card:
    """The keyword and the parameters are in upper case with no spaces, as the solvers read them."""

    keyword: str
    parameters: dict[str, str]
    head: Line
    lines: list[Line] = field(default_factory=list)

    @property
    def label(self) -> str:
        return self.head.text.partition(",")[0].strip().upper()[:40]

    def required(self, parameter: str) -> str:
        if not self.parameters.get(parameter):
            raise self.head.refusal(f"{self.label} needs {parameter}=. Add it.")
        return self.parameters[parameter]


def as_name(text: str) -> str:
    return "".join(text.split()).replace('"', "").upper()


def read_cards(text: str, folder: Path | None, reading: Reading) -> list[Card]:
    """The cards in order, with those of included files. `folder` is the deck's, where it has one."""
    cards: list[Card] = []
    for line in _Includes(folder, reading).lines(text, ""):
        if line.text.startswith("*"):
            keyword, *parameters = map(as_name, line.text[1:].split(","))
            cards.append(Card(keyword, _parameters(parameters), line))
            check_items(len(cards), "keyword lines", limit=MAX_CARDS)
        elif cards and "=" in line.text and not cards[-1].lines and cards[-1].head.text.endswith(","):
            cards[-1].parameters |= _parameters(list(map(as_name, line.text.split(","))))
        elif cards:
            cards[-1].lines.append(line)
        else:
            reading.tell("not-read", "Not read: the text above the first keyword.")
    return cards


def _parameters(entries: list[str]) -> dict[str, str]:
    return {name: value for name, _, value in (entry.partition("=") for entry in entries) if name}


class _Includes:
    """Follows *INCLUDE, to files in the deck's folder only."""

    def __init__(self, folder: Path | None, reading: Reading) -> None:
        self.folder = folder
        self.reading = reading
        self.files = self.size = self.count = 0

    def lines(self, text: str, source: str) -> Iterator[Line]:
        self.count += text.count("\n") + text.count(",") // 8
        check_items(self.count, "lines", limit=MAX_LINES)
        for number, typed in enumerate(map(str.strip, text.split("\n")), 1):
            if not typed or typed.startswith("**"):
                continue
            line = Line(source, number, typed)
            found = typed.startswith("*") and re.search(r",\s*+input\s*+=([^,]*)", typed, re.IGNORECASE)
            if not found or not as_name(typed).startswith("*INCLUDE"):
                yield line
            if found:
                name = found[1].strip().strip('"')
                yield from self.lines(self._text(name, line), name)

    def _text(self, name: str, line: Line) -> str:
        path = self.folder and (self.folder / name.replace("\\", "/")).resolve()
        if not (path and self.folder and path.is_relative_to(self.folder.resolve())):
            raise line.refusal(f"{quoted(name)} is not in the deck's folder. Put its lines in place of this one.")
        self.files += 1
        if self.files > MAX_INCLUDES:
            raise LimitError(f"over {MAX_INCLUDES} files are included. Does {quoted(name)} include itself?")
        try:
            content = read_file(path)
        except TopoError as error:
            raise line.refusal(f"{quoted(name)}: {error.cause}") from None
        self.size += len(content)
        check_size(self.size, what="the deck with its included files")
        return decode(content, self.reading)
