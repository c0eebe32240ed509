"""Arrows for forces and couples, each on the side of its point where there is room."""

import cmath
import math

import numpy as np

from topo.model.arrays import Floats
from topo.report import numbers
from topo.report.drawing import style
from topo.report.drawing.amounts import Pointer
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.lettering import Words, words
from topo.report.drawing.ink.obstacles import boxes
from topo.report.drawing.ink.placing import along, near
from topo.report.drawing.ink.shapes import Pen, Points, Shape, arc, dot, path, unit
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.supports import DEPTH

LENGTH = 34.0

# Where an arrow may start, along and across its line, and at what cost: at the joint; past a support symbol;
# alongside a member in line with it; past another arrow.
_STARTS = np.array([5, DEPTH + 3, 9 + 10j, 9 - 10j, LENGTH + 10, DEPTH + LENGTH + 8])
_START_COSTS = np.array([0, 1.1, 2.2, 2.2, 2.4, 3.2])


def head(tip: complex, way: complex, colour: str, known: bool = True, size: float = 1.0) -> Shape:
    corners = tip + way * size * np.array([0, -8.5 + 2.9j, -8.5 - 2.9j])
    return path(corners, Pen(colour, 0.9 * size), colour if known else style.WHITE)


def arrow(tail: complex, tip: complex, colour: str, known: bool = True, size: float = 1.0) -> list[Shape]:
    way = unit(tip - tail)
    return [path([tail, tip - way * 8 * size], Pen(colour, 1.5 * size)), head(tip, way, colour, known, size)]


def caption_of(figure: Figure, pointer: Pointer, colour: str) -> Words:
    value = (" = " if pointer.symbol and pointer.value else "") + figure.brief(pointer.value)
    return words(value, colour, symbol=pointer.symbol, subscript=pointer.subscript)


def draw_force(figure: Figure, point: complex, pointer: Pointer, colour: str, doubled: bool = False) -> None:
    """An arrow that pushes on the point or pulls from it. A couple in space is `doubled`: it has two heads."""
    way = figure.way(pointer.direction)
    side, start = (way, point) if pointer.pulls else _best_start(figure, point, way, colour == style.REACTION)
    end = start + side * LENGTH
    tail, tip = (start, end) if side == way else (end, start)
    figure.sheet.add(Layer.ARROW, *arrow(tail, tip, colour, pointer.known))
    if doubled:
        figure.sheet.add(Layer.ARROW, head(tip - way * 7, way, colour, pointer.known))
    label_arrow(figure, start, end, caption_of(figure, pointer, colour))
    if pointer.slope and figure.labelled and figure.snapshot.dimension == 2 and abs(way.real * way.imag) > 1e-9:
        _draw_slope(figure, tail, way, colour)


def label_arrow(figure: Figure, start: complex, end: complex, text: Words) -> None:
    """Past the far `end`, or failing that beside the shaft."""
    if figure.labelled and text.runs:
        beside = along(start, end, text, figure.outward(end))
        figure.sheet.label(near(end, text, end - start, 3).or_else(beside, 2))


def _best_start(figure: Figure, point: complex, way: complex, reaction: bool) -> tuple[complex, complex]:
    """The side of the point, and where the arrow starts. A reaction belongs behind the symbol of its support."""
    sides = np.repeat([-way, way], len(_STARTS))
    starts = point + sides * np.tile(_STARTS, 2)
    # Three lengths of the shaft count a member in line thrice, and one that is crossed once. The fourth is the label.
    stations = np.array([[11.0], [20.0], [29.0], [LENGTH + 10]])
    trials = boxes((starts + sides * stations).ravel(), np.tile(sides, 4), 4.5 + 3j)
    crowding = np.minimum(figure.sheet.obstacles.covered_by(trials), 1.5).reshape(4, -1)
    inward = -np.array([dot(side, figure.outward(point)) for side in sides])
    costs = [1.5, 1.5, 1.5, 0.8] @ crowding + np.tile(_START_COSTS, 2) + 0.5 * inward
    if reaction:
        costs[1 :: len(_STARTS)] -= _START_COSTS[1] * (figure.crowding(point, [-way, way], DEPTH - 5, 3 + 3j) >= 1)
    best = int(np.argmin(costs))
    return complex(sides[best]), complex(starts[best])


def _draw_slope(figure: Figure, tail: complex, way: complex, colour: str) -> None:
    """The acute angle to the level, at the tail."""
    level = math.copysign(1, way.real)
    start, angle = cmath.phase(level), cmath.phase(way / level)
    pen = Pen(colour, 0.5)
    figure.sheet.add(
        Layer.ARROW, path([tail, tail + 22 * level], pen), path(arc(tail, 14, start, start + angle, 7), pen)
    )
    between = cmath.rect(1, start + angle / 2)
    text = words(numbers.degrees(abs(math.degrees(angle))), colour, 8)
    figure.sheet.label(near(tail + 14 * between, text, between, 2), turn=-1)


def draw_couple(figure: Figure, point: complex, pointer: Pointer, colour: str, wheel: float = 0.0) -> None:
    """A curved arrow round the point in the plane, and a double-headed one along the axis in space.

    On a `wheel` of that radius in the model, it follows the rim, since other bodies may share the hub.
    """
    if len(pointer.direction) == 3:
        draw_force(figure, point, pointer, colour, doubled=True)
        return
    ways = np.exp(2j * np.pi * np.arange(8) / 8)
    radii = np.maximum([17.0, 27.0], wheel * figure.scale * np.array([0.7, 0.85]))
    costs = [
        _arc_crowding(figure, point, ways, radius) + 0.8 * ring - 0.2 * ways.imag for ring, radius in enumerate(radii)
    ]
    ring, side = divmod(int(np.argmin(costs)), len(ways))
    radius, middle, sense = float(radii[ring]), cmath.phase(ways[side]), math.copysign(1, pointer.direction[0])
    sweep = min(1.8, 40 / radius)
    curve = arc(point, radius, middle - sweep * sense, middle + (sweep - 4 / radius) * sense, 19)
    tip = point + cmath.rect(radius, middle + sense * (sweep + 4 / radius))
    figure.sheet.add(
        Layer.ARROW, path(curve, Pen(colour, 1.5)), head(tip, unit(tip - curve[-1]), colour, pointer.known)
    )
    if figure.labelled:
        figure.sheet.label(near(point + ways[side] * radius, caption_of(figure, pointer, colour), ways[side], 3))


def _arc_crowding(figure: Figure, point: complex, ways: Points, radius: float) -> Floats:
    """What lies under a half circle that bulges each way, and under its label."""
    turns = np.exp(1j * np.radians([-100, -50, 0, 50, 100]) * min(1, 22 / radius))
    under_arc = figure.crowding(point, np.outer(turns, ways).ravel(), radius, 4 + 6j).reshape(len(turns), -1)
    crowding: Floats = under_arc.sum(axis=0) + figure.crowding(point, ways, radius + 14, 8 + 14j)
    return crowding
