"""What a reader needs to work from the picture alone: chains of dimensions, or coordinates."""

from itertools import pairwise
from typing import Any

import numpy as np

from topo.report import numbers
from topo.report.drawing import style
from topo.report.drawing.amounts import plain
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.obstacles import boxes
from topo.report.drawing.ink.placing import along, near
from topo.report.drawing.ink.shapes import Points, path
from topo.report.drawing.ink.sheet import Layer

_LEAST_STEP = 13.0
_LONGEST_FORMULA = 14
_STANDOFF = 19.0
_PROBE = 4.0


def chains_fit(figure: Figure) -> bool:
    """Whether the joints line up well enough for a chain along each axis."""
    if figure.snapshot.dimension == 3:
        return False
    for axis in (0, 1):
        stations = _stations(figure, axis)
        if np.diff(figure.snapshot.positions[stations, axis]).min(initial=np.inf) * figure.scale < _LEAST_STEP:
            return False
        if any(len(numbers.number(_step(figure, axis, *pair))) > _LONGEST_FORMULA for pair in pairwise(stations)):
            return False
    return True


def coordinates(figure: Figure) -> dict[int, str]:
    """Each joint's coordinates, to follow its name."""
    amounts = figure.subject.amounts
    return {joint: f" {amounts.coordinates(place)}" for joint, place in enumerate(amounts.stated.positions.tolist())}


def draw_chains(figure: Figure) -> None:
    """Below and to the right of everything else, so the other labels are placed first."""
    figure.sheet.place_labels()
    low, high = figure.sheet.bounds()
    across, upright = (_stations(figure, axis) for axis in (0, 1))
    below = np.array([complex(point.real, low.imag - _STANDOFF) for point in figure.joints[across]])
    beside = np.array([complex(high.real + _STANDOFF, point.imag) for point in figure.joints[upright]])
    _draw_chain(figure, 0, across, below, -1j)
    _draw_chain(figure, 1, upright, beside, 1)


def _stations(figure: Figure, axis: int) -> list[int]:
    """At each distinct coordinate, the joint nearest to the chain."""
    positions = figure.snapshot.positions
    order = np.argsort(positions[:, axis], kind="stable")
    breaks = np.flatnonzero(np.diff(positions[order, axis]) > 1e-9 * figure.snapshot.extent) + 1
    farness = positions[:, 1] if axis == 0 else -positions[:, 0]
    return [int(group[farness[group].argmin()]) for group in np.split(order, breaks)]


def _step(figure: Figure, axis: int, first: int, second: int) -> Any:
    stated = figure.subject.amounts.stated.positions
    return plain(stated[second, axis] - stated[first, axis])


def _draw_chain(figure: Figure, axis: int, joints: list[int], marks: Points, outward: complex) -> None:
    if len(joints) < 2:
        return
    sheet = figure.sheet
    for joint, mark in zip(joints, marks, strict=True):
        # An extension line runs toward its joint until it meets something.
        probes = mark - outward * np.arange(_PROBE, abs(mark - figure.joints[joint]), _PROBE)
        blocked = sheet.obstacles.covered_by(boxes(probes, outward, _PROBE + 1.5j)) >= 1
        reach = probes[int(blocked.argmax()) if blocked.any() else -1] + outward * 2
        sheet.add(Layer.SHADE, path([mark + outward * 4, reach], style.HAIRLINE))
    ticks = marks[:, None] + np.array([-2.4 - 2.4j, 2.4 + 2.4j])
    sheet.add(Layer.SHADE, path(marks[[0, -1]], style.HAIRLINE), path(ticks, style.OUTLINE))
    for (first, second), (start, end) in zip(pairwise(joints), pairwise(marks), strict=True):
        text = words(figure.subject.amounts.text(_step(figure, axis, first, second), "length"), style.OUTLINE.colour, 9)
        middle = (start + end) / 2
        wish = (
            near(middle, text, outward, 5.5)
            if axis
            else along(start, end, text, 1j, 2).or_else(near(middle, text, outward), 1.2)
        )
        sheet.label(wish)
