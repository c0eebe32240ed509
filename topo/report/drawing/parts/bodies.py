"""Rigid bodies, as thick bars and wheels."""

from collections.abc import Callable, Iterable

import numpy as np

from topo.model.arrays import Floats, norms
from topo.report.drawing import style
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.placing import along, near
from topo.report.drawing.ink.shapes import Disc, Path, Pen, Points, path
from topo.report.drawing.ink.sheet import FAINT, Layer

THICKNESS = 10.5
_HUB = 9.0
GHOST_TINT = ("#f4f5f7", style.PALE)


def body_shapes(
    figure: Figure, body: int, place: Callable[[Floats], Points], tint: tuple[str, str] | None = None
) -> list[Path | Disc]:
    """The edge first. `place` takes the body's points to the page."""
    outline = figure.subject.outlines[body]
    fill, edge = tint or _tint_of(body)
    if len(outline.bars) == 0:
        centre = complex(place(outline.points[0]))
        return [Disc(centre, max(outline.radius * figure.scale, _HUB), Pen(edge, 1.0), fill)]
    ends, thickness = place(outline.bars), THICKNESS * min(1, figure.scale * figure.snapshot.extent / 150)
    return [path(ends, Pen(edge, thickness)), path(ends, Pen(fill, thickness - 1.8))]


def _tint_of(body: int) -> tuple[str, str]:
    return style.TINTS[body % len(style.TINTS)]


def back_to_front(figure: Figure, bodies: Iterable[int] | None = None) -> list[int]:
    """Large wheels go behind, where they hide nothing."""
    outlines = figure.subject.outlines
    return sorted(range(len(outlines)) if bodies is None else bodies, key=lambda body: -outlines[body].radius)


def draw_bodies(figure: Figure, bodies: Iterable[int] | None = None, tint: tuple[str, str] | None = None) -> None:
    for body in back_to_front(figure, bodies):
        edge, *inside = body_shapes(figure, body, figure.at, tint)
        layer = Layer.SHADE if tint is GHOST_TINT else Layer.BODY
        figure.sheet.add(layer, edge, weight=FAINT if tint is GHOST_TINT else 1)
        figure.sheet.add(layer, *inside, weight=0)
        if tint is not GHOST_TINT:
            name_body(figure, body, tint)


def longest_bar(figure: Figure, body: int) -> Points:
    """Its two ends on the page; the hub twice for a wheel."""
    outline = figure.subject.outlines[body]
    if len(outline.bars) == 0:
        return figure.at(outline.points[[0, 0]])
    return figure.at(outline.bars[int(np.argmax(norms(outline.bars[:, 1] - outline.bars[:, 0])))])


def name_body(figure: Figure, body: int, tint: tuple[str, str] | None = None) -> None:
    """A name such as ABC, which only spells out joints of the body, is there to read already."""
    name, outline = figure.snapshot.bodies[body].name, figure.subject.outlines[body]
    rest = name
    for joint in sorted((figure.snapshot.joints[joint] for joint in outline.joints), key=len, reverse=True):
        rest = rest.replace(joint, "")
    if not figure.labelled or not rest.strip("-_ "):
        return
    text, (start, end) = words(name, (tint or _tint_of(body))[1], 9), longest_bar(figure, body)
    outward = figure.outward((start + end) / 2)
    if start != end:
        figure.sheet.label(along(start, end, text, outward, THICKNESS / 2 + 2), turn=3)
    else:
        way = outward * (1 + 1j) / abs(1 + 1j)
        figure.sheet.label(near(start + way * max(outline.radius * figure.scale, _HUB), text, -way, 3), turn=3)
