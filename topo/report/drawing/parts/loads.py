"""What is applied: loads at joints, and the couples, weights and uniform loads of bodies."""

from collections.abc import Iterable, Sequence

import numpy as np

from topo.model.snapshot import BodyLoad
from topo.report.drawing import style
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.placing import along
from topo.report.drawing.ink.shapes import Disc, Pen, arc, dot, path, unit
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.arrows import arrow, caption_of, draw_couple, draw_force
from topo.report.drawing.parts.bodies import THICKNESS, longest_bar

_MOST_FULL_ARROWS = 30
_MOST_SMALL_ARROWS = 400


def draw_loads(figure: Figure, joints: Sequence[int] | None = None, bodies: Iterable[int] | None = None) -> None:
    snapshot, amounts = figure.snapshot, figure.subject.amounts
    loaded = np.flatnonzero(figure.subject.structure.snapshot.loads.any(axis=1))
    loaded = loaded if joints is None else np.intersect1d(loaded, joints)
    if figure.labelled or len(loaded) <= _MOST_FULL_ARROWS:
        for joint in loaded.tolist():
            for pointer in amounts.applied(amounts.stated.loads[joint].tolist(), "force"):
                draw_force(figure, figure.joints[joint], pointer, style.LOAD)
    else:
        for joint in loaded[:: -(-len(loaded) // _MOST_SMALL_ARROWS)].tolist():
            if snapshot.loads[joint].any():
                tip, way = figure.joints[joint], figure.way(snapshot.loads[joint])
                figure.sheet.add(Layer.ARROW, *arrow(tip - 13 * way, tip, style.LOAD, size=0.4), weight=0)
    for body in range(len(snapshot.bodies)) if bodies is None else bodies:
        stated = amounts.stated.bodies[body]
        for load, stated_load in zip(snapshot.bodies[body].loads, stated.loads, strict=True):
            (_draw_uniform if load.kind == "uniform" else _draw_concentrated)(figure, load, stated_load)
        for pointer in amounts.applied(stated.couple.tolist(), "moment"):
            draw_couple(figure, open_stretch(figure, body), pointer, style.LOAD, figure.subject.outlines[body].radius)


def open_stretch(figure: Figure, body: int) -> complex:
    """A point of the body that is far from any joint; the hub of a wheel."""
    start, end = longest_bar(figure, body)
    stations = start + (end - start) * np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.25, 0.75, 0.2, 0.8])
    return complex(stations[np.minimum(np.abs(stations[:, None] - figure.joints).min(axis=1), 40).argmax()])


def _draw_concentrated(figure: Figure, load: BodyLoad, stated: BodyLoad) -> None:
    point = figure.point(load.point)
    if load.kind == "weight":
        quarters = [[point, *arc(point, 4.2, turn, turn + np.pi / 2, 5)] for turn in (0, np.pi)]
        figure.sheet.add(
            Layer.LABEL, Disc(point, 4.2, style.OUTLINE, style.WHITE), path(np.array(quarters), None, style.LOAD)
        )
    for pointer in figure.subject.amounts.applied(stated.force.tolist(), "force"):
        draw_force(figure, point, pointer, style.LOAD)


def _draw_uniform(figure: Figure, load: BodyLoad, stated: BodyLoad) -> None:
    amounts = figure.subject.amounts
    start, end = figure.joints[list(load.joints)]
    for pointer in amounts.applied(amounts.per_length(stated), "force per length"):
        way, heading = figure.way(pointer.direction), unit(end - start)
        lengthwise = abs(dot(way, heading)) > 0.95
        count = max(3, round(abs(end - start) / (24 if lengthwise else 15)) + 1)
        sides = np.array([1j, -1j]) * heading
        side = sides[figure.crowding((start + end) / 2, sides, THICKNESS + 3, 2 + 12j).argmin()] if lengthwise else -way
        clear = side * (THICKNESS / 2 + 4) + way * 8 if lengthwise else side * (THICKNESS / 2 + 1)
        tips = np.linspace(start, end, count) + clear
        tails = tips - way * (16 if lengthwise else 20)
        for tail, tip in zip(tails, tips, strict=True):
            figure.sheet.add(Layer.ARROW, *arrow(tail, tip, style.LOAD, size=0.65))
        if not lengthwise:
            figure.sheet.add(Layer.ARROW, path(tails[[0, -1]], Pen(style.LOAD, 1.0)))
        if figure.labelled:
            figure.sheet.label(along(tails[0], tails[-1], caption_of(figure, pointer, style.LOAD), side))
