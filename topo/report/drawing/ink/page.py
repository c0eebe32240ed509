"""Panels, a title, a key and notes, set out as one picture."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from topo.report.drawing.ink.drawing import Drawing
from topo.report.drawing.ink.lettering import INK, words, wrapped
from topo.report.drawing.ink.shapes import Pen, Shape, Text, path
from topo.report.drawing.ink.sheet import Panel

_MARGIN = 10.0
_GUTTER = 26.0
_ROW = 820.0
_LEAST_TEXT_WIDTH = 340.0
_MOST_LINES = 12
_SAMPLE = 24.0
_NOTE_INK = "#454e5e"


@dataclass
class Page:
    """`key` has the pens, lowest first, of each kind of line that needs a word."""

    panels: list[Panel] = field(default_factory=list)
    key: dict[str, tuple[Pen, ...]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def __add__(self, other: "Page") -> "Page":
        return Page(self.panels + other.panels, self.key | other.key, self.notes + other.notes)


def set_page(page: Page, title: str = "", name: str = "") -> Drawing:
    """`name` is what a screen reader calls the picture."""
    rows = _rows(page.panels)
    width = max(_row_width(row) for row in rows)
    prose = [2 * words(text, size=size).half.real + 1 for text, size in [(title, 12), *((n, 9) for n in page.notes)]]
    width = max(width, min(max(*prose, _key_width(page.key)), _LEAST_TEXT_WIDTH))
    setter = _Setter(width)
    setter.paragraph(title, 0, width, 12, INK)
    setter.depth += 8 if setter.depth else 0
    for row in rows:
        setter.row(row)
    setter.key(page.key)
    for note in dict.fromkeys(page.notes):
        setter.paragraph(note, 0, width, 9, _NOTE_INK, flush=True)
        setter.depth += 1.5
    corner = complex(_MARGIN, setter.depth + _MARGIN)
    shapes = tuple(shape.shifted(corner) for shape in setter.shapes)
    return Drawing(shapes, width + 2 * _MARGIN, setter.depth + 2 * _MARGIN, name or title)


def _width(panel: Panel) -> float:
    prose = max(2 * words(text).half.real + 1 for text in (panel.caption, *panel.footnotes))
    return max((panel.high - panel.low).real, min(prose, _LEAST_TEXT_WIDTH))


def _row_width(row: Sequence[Panel]) -> float:
    return sum(map(_width, row)) + _GUTTER * (len(row) - 1)


def _key_width(key: Sequence[str] | dict[str, tuple[Pen, ...]]) -> float:
    return sum(_SAMPLE + 20 + 2 * words(meaning, size=9).half.real for meaning in key)


def _rows(panels: Sequence[Panel]) -> list[list[Panel]]:
    rows: list[list[Panel]] = []
    for panel in panels:
        if rows and _row_width([*rows[-1], panel]) <= _ROW:
            rows[-1].append(panel)
        else:
            rows.append([panel])
    return rows


class _Setter:
    """Fills a column from the top down. `depth` is how far it has got."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.depth = 0.0
        self.shapes: list[Shape] = []

    def paragraph(self, text: str, left: float, width: float, size: float, colour: str, flush: bool = False) -> None:
        lines = wrapped(text[: 200 * _MOST_LINES], width / size)
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 1 :] = ["…"]
        for number, line in enumerate(lines):
            set_line = words(line, colour, size)
            middle = left + (set_line.half.real if flush else width / 2)
            self.shapes.append(Text(set_line, complex(middle, -self.depth - size * (1.35 * number + 0.6)), flush=flush))
        self.depth += 1.35 * size * len(lines)

    def row(self, panels: Sequence[Panel]) -> None:
        height = max((panel.high - panel.low).imag for panel in panels)
        left, middle = (self.width - _row_width(panels)) / 2, self.depth + height / 2
        top = bottom = self.depth + height + 8
        for panel in panels:
            width = _width(panel)
            shift = complex(left + width / 2, -middle) - (panel.low + panel.high) / 2
            self.shapes += [shape.shifted(shift) for shape in panel.shapes]
            self.depth = top
            self.paragraph(panel.caption, left, width, 9.5, INK)
            for footnote in panel.footnotes:
                self.paragraph(footnote, left, width, 9, INK, flush=True)
            bottom = max(bottom, self.depth + (8 if self.depth > top else 0))
            left += width + _GUTTER
        self.depth = bottom

    def key(self, key: dict[str, tuple[Pen, ...]]) -> None:
        rows: list[list[str]] = []
        for meaning in key:
            if not rows or _key_width([*rows[-1], meaning]) > self.width:
                rows.append([])
            rows[-1].append(meaning)
        for row in rows:
            point = complex((self.width - _key_width(row)) / 2 + 7, -self.depth - 7)
            for meaning in row:
                text = words(meaning, _NOTE_INK, 9)
                self.shapes += [path([point, point + _SAMPLE], pen) for pen in key[meaning]]
                self.shapes.append(Text(text, point + _SAMPLE + 7 + text.half.real, flush=True))
                point += _key_width([meaning])
            self.depth += 17
