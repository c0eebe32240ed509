"""What is on the page already, as turned rectangles, and how much of it a new one would cover."""

import numpy as np

from topo.model.arrays import Floats
from topo.report.drawing.ink.shapes import Disc, Path, Points, Shape, Text, arc, bounds_of, stills

_SMALL_DISC = 10.0


def boxes(centres: Points | complex, headings: Points | complex, halves: Points | complex) -> Points:
    """Three rows: each rectangle's centre, its unit heading, and its half length and half width as one number."""
    return np.array(np.broadcast_arrays(np.atleast_1d(centres), headings, halves), dtype=complex)


def boxes_along(starts: Points, ends: Points, width: float) -> Points:
    spans = ends - starts
    return boxes((starts + ends) / 2, np.exp(1j * np.angle(spans)), (np.abs(spans) + 1j * width) / 2)


def boxes_of(shape: Path | Disc | Text) -> Points:
    if isinstance(shape, Text):
        return boxes(shape.centre, shape.heading, shape.words.half)
    if isinstance(shape, Disc):
        if shape.radius <= _SMALL_DISC:
            return boxes(shape.centre, 1, (1 + 1j) * shape.radius)
        rim = arc(shape.centre, shape.radius, 0, 2 * np.pi, 33)
        return boxes_along(rim[:-1], rim[1:], 2 + shape.radius / 100)
    points = np.concatenate([shape.points, shape.points[:, :1]], axis=1) if shape.fill else shape.points
    return boxes_along(points[:, :-1].ravel(), points[:, 1:].ravel(), shape.pen.width if shape.pen else 0)


class Obstacles:
    """Rectangles, each with the weight of covering it: 1 for ink, less for what is drawn faintly."""

    def __init__(self) -> None:
        self._boxes: Points = np.zeros((3, 0), dtype=complex)
        self._weights: Floats = np.zeros(0)
        self._waiting: list[tuple[Shape, float]] = []

    def add(self, shape: Shape, weight: float = 1.0) -> None:
        self._waiting.append((shape, weight))

    def covered_by(self, trials: Points) -> Floats:
        """The weight under each trial rectangle, by the test of separating axes."""
        self._take_in()
        low, high = bounds_of(trials[0])
        reach = abs(high - low) / 2 + np.abs(trials[2]).max()
        near = np.abs(self._boxes[0] - (low + high) / 2) < reach + np.abs(self._boxes[2])
        centre, heading, half = trials[:, :, None]
        other_centre, other_heading, other_half = self._boxes[:, near]
        turn, apart = other_heading * heading.conj(), other_centre - centre
        cos, sin = np.abs(turn.real), np.abs(turn.imag)
        touching = np.ones(turn.shape, dtype=bool)
        for axis, own, other in ((heading, half, other_half), (other_heading, other_half, half)):
            gap = apart * axis.conj()
            touching &= np.abs(gap.real) < own.real + other.real * cos + other.imag * sin
            touching &= np.abs(gap.imag) < own.imag + other.real * sin + other.imag * cos
        covered: Floats = (touching * self._weights[near]).sum(axis=1)
        return covered

    def _take_in(self) -> None:
        fresh = [(boxes_of(still), weight) for shape, weight in self._waiting for still in stills([shape])]
        if fresh:
            self._boxes = np.concatenate([self._boxes, *(found for found, _ in fresh)], axis=1)
            self._weights = np.concatenate([self._weights, *(np.full(len(rows.T), weight) for rows, weight in fresh)])
            self._waiting.clear()
