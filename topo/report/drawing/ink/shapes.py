"""The three shapes that every picture is made of. A point is a complex number, in printer's points, with y up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from topo.report.drawing.ink.lettering import Words

Points: TypeAlias = NDArray[np.complex128]


@dataclass(frozen=True)
class Pen:
    colour: str
    width: float = 1.0
    dash: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Path:
    """One run of lines for each row of `points`. A filled path is closed."""

    points: Points
    pen: Pen | None
    fill: str | None = None

    def shifted(self, by: complex) -> "Path":
        return replace(self, points=self.points + by)

    def bounds(self) -> Points:
        margin = (1 + 1j) * (self.pen.width / 2 if self.pen else 0)
        low, high = bounds_of(self.points)
        return np.array([low - margin, high + margin])


@dataclass(frozen=True)
class Disc:
    centre: complex
    radius: float
    pen: Pen | None
    fill: str | None = None

    def shifted(self, by: complex) -> "Disc":
        return replace(self, centre=self.centre + by)

    def bounds(self) -> Points:
        return np.array([self.centre - (1 + 1j) * self.radius, self.centre + (1 + 1j) * self.radius])


@dataclass(frozen=True)
class Text:
    """Words about their `centre`, reading along the unit `heading`. With `flush`, a narrower font keeps the start."""

    words: Words
    centre: complex
    heading: complex = 1
    flush: bool = False

    def shifted(self, by: complex) -> "Text":
        return replace(self, centre=self.centre + by)

    def bounds(self) -> Points:
        half = self.words.half
        corners = (half, -half, half.conjugate(), -half.conjugate())
        return np.array([self.centre + self.heading * corner for corner in corners])


@dataclass(frozen=True, eq=False)
class Swing:
    """Shapes that move to and fro. `there` and `back` are the same shapes in two positions; a still shows `there`."""

    there: tuple["Shape", ...]
    back: tuple["Shape", ...]

    def shifted(self, by: complex) -> "Swing":
        return Swing(*(tuple(shape.shifted(by) for shape in shapes) for shapes in (self.there, self.back)))

    def bounds(self) -> Points:
        return np.concatenate([shape.bounds() for shape in (*self.there, *self.back)])


Shape: TypeAlias = Path | Disc | Text | Swing


def path(points: Points | Sequence[complex], pen: Pen | None, fill: str | None = None) -> Path:
    """A path from one run of points, or from rows of them."""
    return Path(np.atleast_2d(np.asarray(points, dtype=complex)), pen, fill)


def bounds_of(points: Points) -> tuple[complex, complex]:
    """The lower left and the upper right corner."""
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())


def unit(vector: complex, otherwise: complex = 1) -> complex:
    return complex(vector / abs(vector)) if abs(vector) > 1e-9 else otherwise


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def arc(centre: complex, radius: float, start: float, end: float, count: int = 25) -> Points:
    """Points from one angle to another, in radians."""
    points: Points = centre + radius * np.exp(1j * np.linspace(start, end, count))
    return points


def stills(shapes: Sequence[Shape]) -> list[Path | Disc | Text]:
    """The shapes as they are printed."""
    return [still for shape in shapes for still in (stills(shape.there) if isinstance(shape, Swing) else [shape])]
