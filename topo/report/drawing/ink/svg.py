"""Shapes as SVG. Text stays text, so the reader's own fonts set any script."""

import cmath
import math
from collections.abc import Sequence
from html import escape

from topo.report.drawing.ink.lettering import BASELINE, SUBSCRIPT_DROP, Words, legible
from topo.report.drawing.ink.shapes import Disc, Path, Pen, Shape, Swing, Text

_PIXELS_PER_POINT = 4 / 3
_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
_TIMING = 'dur="2.8s" repeatCount="indefinite" calcMode="spline" keyTimes="0;.5;1" keySplines=".37 0 .63 1;.37 0 .63 1"'
_STILL_IN_PRINT = (
    "<style>@media print,(prefers-reduced-motion:reduce){.topo-moving{display:none}.topo-still{display:inline}}</style>"
)


def svg_of(shapes: Sequence[Shape], width: float, height: float, name: str) -> str:
    size = f'width="{width * _PIXELS_PER_POINT:.0f}" height="{height * _PIXELS_PER_POINT:.0f}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 {-height:.1f} {width:.1f} {height:.1f}" '
            f'role="img" font-family="{_FONTS}" stroke-linejoin="round" style="max-width:100%;height:auto">',
            f"<title>{escape(legible(name))}</title>",
            f'<rect y="{-height:.1f}" width="{width:.1f}" height="{height:.1f}" fill="#fff"/>',
            *([_STILL_IN_PRINT] if any(isinstance(shape, Swing) for shape in shapes) else []),
            *map(_element, shapes),
            "</svg>",
        ]
    )


def _element(shape: Shape, back: Shape | None = None) -> str:
    """A shape, moving to `back` and returning if that is given."""
    if isinstance(shape, Text) and isinstance(back, Text):
        shift = (back.centre - shape.centre).conjugate()
        motion = f'attributeName="transform" type="translate" values="0 0;{shift.real:.1f} {shift.imag:.1f};0 0"'
        return f"<g><animateTransform {motion} {_TIMING}/>{_text(shape)}</g>"
    if isinstance(shape, Text):
        return _text(shape)
    if isinstance(shape, Swing):
        moving, still = "".join(map(_element, shape.there, shape.back)), "".join(map(_element, shape.there))
        return f'<g class="topo-moving">{moving}</g><g class="topo-still" display="none">{still}</g>'
    tag, here = "path" if isinstance(shape, Path) else "circle", _geometry(shape)
    away = _geometry(back) if isinstance(back, Path | Disc) else here
    opening = " ".join([tag, *(f'{key}="{value}"' for key, value in here.items()), _paint(shape.pen, shape.fill)])
    motion = "".join(
        f'<animate attributeName="{key}" values="{value};{away[key]};{value}" {_TIMING}/>'
        for key, value in here.items()
        if value != away[key]
    )
    return f"<{opening}>{motion}</{tag}>" if motion else f"<{opening}/>"


def _geometry(shape: Path | Disc) -> dict[str, str]:
    if isinstance(shape, Disc):
        return {"cx": f"{shape.centre.real:.1f}", "cy": f"{-shape.centre.imag:.1f}", "r": f"{shape.radius:.1f}"}
    run = "M" + " ".join(["%.1f %.1f"] * shape.points.shape[1]) + ("Z" if shape.fill else "")
    return {"d": run * len(shape.points) % tuple(shape.points.conj().ravel().view(float).tolist())}


def _paint(pen: Pen | None, fill: str | None) -> str:
    paint = f'fill="{fill or "none"}"'
    if pen is None:
        return paint
    ends = f'stroke-dasharray="{" ".join(f"{dash:g}" for dash in pen.dash)}"' if pen.dash else 'stroke-linecap="round"'
    return f'{paint} stroke="{pen.colour}" stroke-width="{pen.width:.3g}" {ends}'


def _text(text: Text) -> str:
    words = text.words
    at = text.centre - text.heading * complex(words.half.real if text.flush else 0, BASELINE * words.size)
    x, y = f"{at.real:.1f}", f"{-at.imag:.1f}"
    angle = -math.degrees(cmath.phase(text.heading))
    turn = f' transform="rotate({angle:.1f} {x} {y})"' if abs(angle) > 0.05 else ""
    anchor = "" if text.flush else ' text-anchor="middle"'
    return f'<text x="{x}" y="{y}" font-size="{words.size:g}" fill="{words.colour}"{anchor}{turn}>{_runs(words)}</text>'


def _runs(words: Words) -> str:
    spans, lowered = [], False
    for run in words.runs:
        lower = run.style == "subscript"
        style = ' font-style="italic"' if run.style == "italic" else ""
        style += f' font-size="{words.size_of(run):.1f}"' if lower else ""
        style += f' dy="{(lower - lowered) * SUBSCRIPT_DROP * words.size:.1f}"' if lower != lowered else ""
        spans.append(f"<tspan{style}>{escape(run.text)}</tspan>" if style else escape(run.text))
        lowered = lower
    return "".join(spans)
