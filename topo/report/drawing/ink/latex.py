"""A drawing as a LaTeX `picture`, so that a document needs no other file, and only graphicx and color."""

import cmath
import math
from collections.abc import Callable

from topo.report.drawing.ink.drawing import Drawing
from topo.report.drawing.ink.lettering import BASELINE
from topo.report.drawing.ink.shapes import Disc, Path, Text, stills

_STYLES = {"upright": "%s", "italic": r"\textit{%s}", "subscript": r"\textsubscript{%s}"}
_NARROWER = 8.9  # at this size DejaVu Sans, which labels are spaced for, is as wide as TeX's ten points
_QUARTER_CIRCLE = (1 + 0.5523j, 0.5523 + 1j, 1j)


def picture_of(drawing: Drawing, escape: Callable[[str], str], widest: float = 430, tallest: float = 330) -> str:
    """The picture, shrunk if need be to `widest` by `tallest` points. `escape` turns plain text into LaTeX.

    Lines are pdfTeX's literal PDF. Another engine leaves the picture out.
    """
    scale = min(0.85, widest / drawing.width, tallest / drawing.height)
    shapes = stills(drawing.shapes)
    return "\n".join(
        [
            rf"\ifdefined\pdfliteral\scalebox{{{scale:.4f}}}{{\setlength{{\unitlength}}{{1bp}}%",
            rf"\begin{{picture}}({drawing.width:.1f},{drawing.height:.1f})\put(0,0){{\pdfliteral{{q 1 j",
            *(_operators(shape) for shape in shapes if not isinstance(shape, Text)),
            "Q}}",
            *(_put(shape, escape) for shape in shapes if isinstance(shape, Text)),
            r"\end{picture}}\fi",
        ]
    )


def _point(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def _rgb(colour: str, between: str = " ") -> str:
    return between.join(f"{channel / 255:.2f}" for channel in bytes.fromhex(colour.removeprefix("#")))


def _operators(shape: Path | Disc) -> str:
    words = [f"{_rgb(shape.fill)} rg"] if shape.fill else []
    if pen := shape.pen:
        dashes = " ".join(f"{dash:.1f}" for dash in pen.dash)
        words.append(f"{_rgb(pen.colour)} RG {pen.width:.2f} w [{dashes}] 0 d {0 if dashes else 1} J")
    if isinstance(shape, Disc):
        words.append(f"{_point(shape.centre + shape.radius)} m")
        for quarter in (1, 1j, -1, -1j):
            words += [*(_point(shape.centre + shape.radius * quarter * step) for step in _QUARTER_CIRCLE), "c"]
    else:
        for first, *rest in shape.points.tolist():
            words += [f"{_point(first)} m", *(f"{_point(point)} l" for point in rest), "h\n" if shape.fill else "\n"]
    return " ".join([*words, ("B" if shape.pen else "f") if shape.fill else "S"])


def _put(text: Text, escape: Callable[[str], str]) -> str:
    words, angle = text.words, math.degrees(cmath.phase(text.heading))
    at = text.centre - text.heading * complex(words.half.real if text.flush else 0, BASELINE * words.size)
    content = "".join(_STYLES[run.style] % escape(run.text) for run in words.runs)
    content = rf"\scalebox{{{words.size / _NARROWER:.2f}}}{{\fontsize{{10}}{{12}}\selectfont {content}}}"
    content = rf"\textcolor[rgb]{{{_rgb(words.colour, ',')}}}{{{content}}}"
    box = rf"\smash{{\makebox[0pt][{'l' if text.flush else 'c'}]{{{content}}}}}"
    return rf"\put({at.real:.1f},{at.imag:.1f}){{\rotatebox{{{angle:.1f}}}{{{box}}}}}"
