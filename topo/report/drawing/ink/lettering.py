"""The words of a label, and the room that they take."""

import unicodedata
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple

INK = "#1c2330"
SUBSCRIPT_SIZE = 0.72
SUBSCRIPT_DROP = 0.2
BASELINE = 0.35
"""How far the baseline lies below the middle of a label, as a share of the font's size."""

_LONGEST = 160
_LAST_CYRILLIC = "\u052f"
_UNPRINTABLE = {"Cc", "Cs", "Zl", "Zp"}
_REORDERING = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


class Run(NamedTuple):
    text: str
    style: Literal["upright", "italic", "subscript"] = "upright"


@dataclass(frozen=True)
class Words:
    """One line of text. It is never markup, in any format."""

    runs: tuple[Run, ...]
    size: float
    colour: str

    def __str__(self) -> str:
        return "".join(run.text for run in self.runs)

    def size_of(self, run: Run) -> float:
        return self.size * (SUBSCRIPT_SIZE if run.style == "subscript" else 1)

    @cached_property
    def half(self) -> complex:
        """Half the width and half the height."""
        width = sum(width_of(run.text) * self.size_of(run) for run in self.runs)
        return complex(width / 2, self.size * (0.6 if any(run.style == "subscript" for run in self.runs) else 0.5))


def words(text: str = "", colour: str = INK, size: float = 9.5, symbol: str = "", subscript: str = "") -> Words:
    """An italic `symbol` with its `subscript`, and then upright `text`."""
    slants = max(symbol, default="") <= _LAST_CYRILLIC
    runs = [Run(symbol, "italic" if slants else "upright"), Run(subscript, "subscript"), Run(text)]
    return Words(tuple(Run(legible(run.text), run.style) for run in runs if run.text), size, colour)


def legible(text: str) -> str:
    """Text on one line, of a length that fits a page, and free of what XML or a font cannot hold."""
    if len(text) > _LONGEST:
        text = text[: _LONGEST - 1] + "…"
    return text if text.isprintable() else "".join(map(_stand_in, text))


def _stand_in(character: str) -> str:
    if character.isspace():
        return " "
    hidden = unicodedata.category(character) in _UNPRINTABLE or unicodedata.bidirectional(character) in _REORDERING
    return "\ufffd" if hidden or character in "\ufffe\uffff" else character


def width_of(text: str) -> float:
    """The width in ems in DejaVu Sans. Other sans-serif fonts are narrower, so labels stay apart in them too."""
    advances = _advances()
    return sum(advances.get(ord(letter), 1.3 if letter > "\uffff" else 1.05) for letter in text)


def wrapped(text: str, ems: float) -> list[str]:
    """Lines no wider than `ems`, broken at spaces where there are any."""
    lines: list[str] = []
    for word in text.split():
        if lines and len(lines[-1] + word) < _LONGEST and width_of(f"{lines[-1]} {word}") <= ems:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for letter in word:
            if len(lines[-1]) == _LONGEST or width_of(lines[-1] + letter) > ems:
                lines.append("")
            lines[-1] += letter
    return lines


@cache
def _advances() -> dict[int, float]:
    from fontTools.ttLib import TTFont

    # The font is matplotlib's. Finding it without importing matplotlib saves half a second on every SVG.
    spec = find_spec("matplotlib")
    assert spec is not None
    with TTFont(Path(str(spec.origin)).parent / "mpl-data/fonts/ttf/DejaVuSans.ttf") as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
