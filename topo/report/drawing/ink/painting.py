"""Shapes as PNG or PDF, by matplotlib: with no pyplot, no display and no change to its settings."""

import cmath
import math
import threading
from collections.abc import Sequence
from functools import cache
from io import BytesIO
from typing import Any, Literal

import numpy as np
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import FigureCanvasPdf
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

from topo.report.drawing.ink.lettering import BASELINE, SUBSCRIPT_DROP, width_of
from topo.report.drawing.ink.shapes import Disc, Path, Shape, Text, stills

_DOTS_PER_INCH = 180.0
_MOST_PIXELS = 6000
_RUNS_AT_ONCE = 500
_FAMILY = "DejaVu Sans"
_ONE_AT_A_TIME = threading.Lock()  # matplotlib is not thread-safe


def painted(shapes: Sequence[Shape], width: float, height: float, format: str) -> bytes:
    content = BytesIO()
    dots = min(_DOTS_PER_INCH, 72 * _MOST_PIXELS / max(width, height)) if format == "png" else 72
    with _ONE_AT_A_TIME:
        figure = Figure((width / 72, height / 72), dots, facecolor="white", linewidth=0, frameon=True)
        figure.set_layout_engine("none")
        figure.add_artist(_Painter(stills(shapes)))
        canvas: Any = (FigureCanvasAgg if format == "png" else FigureCanvasPdf)(figure)
        if format == "png":
            canvas.print_png(content, metadata={"Software": None})
        else:
            canvas.print_pdf(content, metadata={"CreationDate": None})
    return content.getvalue()


class _Painter(Artist):
    """Goes straight to the renderer, so that neither the user's style nor a dollar sign changes the picture."""

    def __init__(self, shapes: Sequence[Path | Disc | Text]) -> None:
        super().__init__()
        self.shapes = shapes

    def draw(self, renderer: RendererBase) -> None:
        for shape in self.shapes:
            context = renderer.new_gc()
            if isinstance(shape, Text):
                _write(renderer, context, shape)
            else:
                _stroke(renderer, context, shape)
            context.restore()


def _stroke(renderer: RendererBase, context: GraphicsContextBase, shape: Path | Disc) -> None:
    context.set_snap(False)
    context.set_joinstyle("round")
    context.set_linewidth(shape.pen.width if shape.pen else 0)
    if shape.pen:
        context.set_foreground(shape.pen.colour)
        context.set_capstyle("butt" if shape.pen.dash else "round")
        context.set_dashes(0, list(shape.pen.dash) or None)
    to_page = Affine2D().scale(_scale(renderer))
    for outline in _outlines(shape):
        renderer.draw_path(context, outline, to_page, to_rgba(shape.fill) if shape.fill else None)


def _outlines(shape: Path | Disc) -> list[Outline]:
    if isinstance(shape, Disc):
        return [Outline.circle((shape.centre.real, shape.centre.imag), shape.radius)]
    points = np.concatenate([shape.points, shape.points[:, :1]], axis=1) if shape.fill else shape.points
    codes = np.full(points.shape, Outline.LINETO)
    codes[:, 0], codes[:, -1] = Outline.MOVETO, Outline.CLOSEPOLY if shape.fill else Outline.LINETO
    vertices = np.stack([points.real, points.imag], axis=-1)
    batches = (slice(first, first + _RUNS_AT_ONCE) for first in range(0, len(points), _RUNS_AT_ONCE))
    return [Outline(vertices[batch].reshape(-1, 2), codes[batch].ravel()) for batch in batches]


def _write(renderer: RendererBase, context: GraphicsContextBase, text: Text) -> None:
    words, angle = text.words, math.degrees(cmath.phase(text.heading))
    context.set_foreground(words.colour)
    along = -words.half.real
    for run in words.runs:
        drop = words.size * (BASELINE + (SUBSCRIPT_DROP if run.style == "subscript" else 0))
        at = (text.centre + text.heading * complex(along, -drop)) * _scale(renderer)
        families = list(dict.fromkeys([_FAMILY, *(_family_with(letter) or _FAMILY for letter in run.text)]))
        slant: Literal["oblique", "normal"] = "oblique" if run.style == "italic" else "normal"
        font = FontProperties(
            family=families, style=slant, variant="normal", weight=400, stretch="normal", size=words.size_of(run)
        )
        y = renderer.get_canvas_width_height()[1] - at.imag if renderer.flipy() else at.imag
        renderer.draw_text(context, at.real, y, run.text, font, angle, ismath=False)
        along += width_of(run.text) * words.size_of(run)


def _scale(renderer: RendererBase) -> float:
    return float(np.asarray(renderer.points_to_pixels(1.0)))


def letters_without_a_font(shapes: Sequence[Shape]) -> str:
    """The characters that PNG and PDF show as boxes on this machine."""
    letters = dict.fromkeys("".join(str(shape.words) for shape in stills(shapes) if isinstance(shape, Text)))
    with _ONE_AT_A_TIME:
        return "".join(letter for letter in letters if _family_with(letter) is None)


@cache
def _family_with(letter: str) -> str | None:
    if letter.isascii():
        return _FAMILY
    return next((family for family, codes in _installed() if ord(letter) in codes), None)


@cache
def _installed() -> list[tuple[str, frozenset[int]]]:
    """The characters of each family's regular face, sans-serif first. TeX's and last-resort fonts claim false ones."""
    entries = [entry for entry in font_manager.fontManager.ttflist if entry.style == "normal" and entry.weight == 400]
    found: dict[str, frozenset[int]] = {}
    for entry in sorted(entries, key=lambda entry: (entry.name != _FAMILY, "Sans" not in entry.name, entry.name)):
        if entry.name not in found and not entry.name.startswith(("cm", "Last Resort", ".LastResort")):
            try:
                font = FT2Font(entry.fname)
            except (OSError, RuntimeError):  # a font that has gone since matplotlib listed it
                continue
            found[entry.name] = frozenset(font.get_charmap() if font.scalable else ())
    return list(found.items())
