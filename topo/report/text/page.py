"""Prose and tables for a terminal. All text passes through here, and is made harmless."""

import textwrap
import unicodedata
from collections.abc import Sequence
from typing import TypeAlias

from topo.report.text.printable import printable

Cell: TypeAlias = str | tuple[str, str]
"""Text, or text and its style."""

_CODES = {"bold": "1", "red": "1;31", "green": "1;32", "yellow": "1;33", "tension": "36", "compression": "31"}
_LABEL_WIDTH = 12
_GUTTER = 4
_WIDEST_CELL = 60


class Page:
    """Lines that wrap at `width`. A style only adds colour to what the words say already."""

    def __init__(self, width: int = 100, colour: bool = False) -> None:
        self.width = width
        self.colour = colour
        self._lines: list[str] = []

    def __str__(self) -> str:
        return "\n".join(self._lines).rstrip("\n")

    def gap(self) -> None:
        if self._lines and self._lines[-1]:
            self._lines.append("")

    def prose(self, text: str, style: str = "", indent: int = 0, hang: int = 0) -> None:
        self._lines += [self._styled(line, style) for line in self._wrapped(text, indent, indent + hang)]

    def labelled(self, label: str, *paragraphs: str, style: str = "bold") -> None:
        """Paragraphs to the right of a label. Nothing where they are all empty."""
        hang = _LABEL_WIDTH + 2 * (len(paragraphs) > 1)
        lines = [line for paragraph in paragraphs for line in self._wrapped(paragraph, _LABEL_WIDTH, hang)]
        if lines:
            lines[0] = self._styled(label, style) + lines[0][len(label) :]
        self._lines += lines

    def table(
        self, header: Sequence[str], rows: Sequence[Sequence[Cell]], align: str, indent: int = 2, fold: bool = False
    ) -> None:
        """Columns aligned "<" or ">". With `fold`, a narrow table runs on in several blocks, side by side."""
        cells = [[(title, "bold") for title in header]] if header else []
        cells += [[(cell, "") if isinstance(cell, str) else cell for cell in row] for row in rows]
        cells = [[(printable(text), style) for text, style in row] for row in cells]
        used = [column for column in range(len(align)) if any(row[column][0] for row in cells[bool(header) :])]
        widths = {column: min(_WIDEST_CELL, max(_shown(row[column][0]) for row in cells)) for column in used}
        lines = ["  ".join(self._padded(*row[at], widths[at], align[at]) for at in used) for row in cells]
        step = sum(widths.values()) + 2 * (len(used) - 1) + _GUTTER
        blocks = max(1, min((self.width - indent + _GUTTER) // step, len(lines) // 2)) if fold else 1
        if _WIDEST_CELL in widths.values():
            blocks = 1
        height = -(-len(lines) // blocks)
        self._lines += [(" " * indent + (" " * _GUTTER).join(lines[at::height])).rstrip() for at in range(height)]

    def _padded(self, text: str, style: str, width: int, align: str) -> str:
        padding = " " * (width - _shown(text))
        return self._styled(text, style) + padding if align == "<" else padding + self._styled(text, style)

    def _wrapped(self, text: str, first: int, rest: int) -> list[str]:
        return textwrap.wrap(
            printable(text),
            self.width,
            initial_indent=" " * first,
            subsequent_indent=" " * rest,
            break_long_words=False,
            break_on_hyphens=False,
        )

    def _styled(self, text: str, style: str) -> str:
        return f"\x1b[{_CODES[style]}m{text}\x1b[0m" if self.colour and text and style in _CODES else text


def _shown(text: str) -> int:
    """The columns that text takes: two for an East Asian character, and none for an accent."""
    if text.isascii():
        return len(text)
    return sum((unicodedata.east_asian_width(sign) in "WF") + (unicodedata.category(sign) != "Mn") for sign in text)
