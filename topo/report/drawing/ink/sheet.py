"""A sheet that shapes are drawn on in layers, with the labels placed last."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from topo.report.drawing.ink.obstacles import Obstacles
from topo.report.drawing.ink.placing import Wish, best_place, distant_place
from topo.report.drawing.ink.shapes import Disc, Pen, Shape, Swing, Text, bounds_of, path

FAINT = 0.03
"""The weight of a shape that a label avoids, but may cover."""

_MOST_OBSTACLES = 5000


class Layer(IntEnum):
    SHADE = 0
    GROUND = 1
    BODY = 2
    MEMBER = 3
    ARROW = 4
    PIN = 5
    LABEL = 6


@dataclass(frozen=True)
class Panel:
    """A finished sheet. `leaders` counts the labels that found no room beside what they name."""

    shapes: tuple[Shape, ...]
    low: complex
    high: complex
    leaders: int = 0
    caption: str = ""
    footnotes: tuple[str, ...] = ()


class Sheet:
    def __init__(self) -> None:
        self.obstacles = Obstacles()
        self._labels = Obstacles()
        self._layers: dict[Layer, list[Shape]] = {layer: [] for layer in Layer}
        self._wishes: list[tuple[int, Wish, complex]] = []
        self._sway = 0j
        self._leaders = 0

    @contextmanager
    def swaying(self, by: complex) -> Iterator[None]:
        """What is drawn or asked for meanwhile moves this far and back, in an animation."""
        self._sway = by
        try:
            yield
        finally:
            self._sway = 0j

    def add(self, layer: Layer, *shapes: Shape, weight: float = 1.0) -> None:
        for shape in shapes:
            size = np.size(getattr(shape, "points", 1))
            if size:
                self._layers[layer].append(Swing((shape,), (shape.shifted(self._sway),)) if self._sway else shape)
            if weight and 0 < size < _MOST_OBSTACLES:
                self.obstacles.add(shape, weight)

    def label(self, wish: Wish, turn: int = 1) -> None:
        """Ask for a label. Those with a lower `turn` choose first."""
        self._wishes.append((turn, wish, self._sway))

    def place_labels(self) -> None:
        wishes = [(wish, sway) for _, wish, sway in sorted(self._wishes, key=lambda entry: entry[0])]
        self._wishes.clear()
        homeless = []
        for wish, sway in wishes:
            if text := best_place(wish, self.obstacles):
                with self.swaying(sway):
                    self._write(text)
            else:
                homeless.append((wish, sway))
        for wish, sway in homeless:
            text, leader = distant_place(wish, self.obstacles, self._labels)
            colour = wish.words.colour
            with self.swaying(sway):
                self.add(Layer.ARROW, path(leader, Pen(colour, 0.5)), Disc(leader[0], 1.3, None, colour))
                self._write(text)
        self._leaders += len(homeless)

    def shapes(self) -> tuple[Shape, ...]:
        return tuple(shape for layer in self._layers.values() for shape in layer)

    def bounds(self) -> tuple[complex, complex]:
        return bounds_of(np.concatenate([shape.bounds() for shape in self.shapes()] or [np.zeros(1, complex)]))

    def finish(self) -> Panel:
        self.place_labels()
        return Panel(self.shapes(), *self.bounds(), self._leaders)

    def _write(self, text: Text) -> None:
        self.add(Layer.LABEL, text)
        self._labels.add(text)
