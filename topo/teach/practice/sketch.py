"""A plane truss being drafted. A joint is known by its place until the draft is finished and lettered."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from string import ascii_uppercase
from typing import Any, TypeAlias

Point: TypeAlias = tuple[float, float]
Bar: TypeAlias = tuple[Point, Point]


class Unsuitable(Exception):
    """This draft cannot become the problem that is wanted: draft another."""


@dataclass(frozen=True)
class Panel:
    """A four-sided panel with one `diagonal`. `counter` would be the other."""

    chords: tuple[Bar, Bar]
    diagonal: Bar
    counter: Bar


@dataclass
class Sketch:
    """`deck` has the joints that may be loaded, along `load_direction`; `feet` those that may stand on a support."""

    bars: set[Bar] = field(default_factory=set)
    supports: dict[Point, str] = field(default_factory=dict)
    loads: dict[Point, Point] = field(default_factory=dict)
    panels: list[Panel] = field(default_factory=list)
    deck: list[Point] = field(default_factory=list)
    feet: list[Point] = field(default_factory=list)
    load_direction: Point = (0, -1)
    crossings: int = 0

    @property
    def joints(self) -> list[Point]:
        """From left to right, and downward."""
        return sorted({end for bar in self.bars for end in bar}, key=lambda point: (point[0], -point[1]))

    def join(self, *chain: Point) -> None:
        self.bars |= {bar_between(*pair) for pair in pairwise(chain) if pair[0] != pair[1]}

    def neighbours(self, joint: Point) -> set[Point]:
        return {end for bar in self.bars if joint in bar for end in bar} - {joint}

    def stand_on(self, feet: list[Point]) -> None:
        self.feet = feet
        self.supports = {feet[0]: "pin", feet[-1]: "roller"}

    def member_names(self, bars: Iterable[Bar]) -> tuple[str, ...]:
        letters = dict(zip(self.joints, ascii_uppercase, strict=False))
        return tuple(sorted("-".join(sorted(letters[end] for end in bar)) for bar in bars))

    def to_model(self, title: str) -> dict[str, Any]:
        names = dict(zip(self.joints, ascii_uppercase, strict=False))
        return {
            "title": title,
            "units": {"length": "m", "force": "kN"},
            "joints": {name: _typed(point) for point, name in names.items()},
            "members": {"bars": list(self.member_names(self.bars))},
            "supports": {name: self.supports[point] for point, name in names.items() if point in self.supports},
            "loads": {name: _typed(self.loads[point]) for point, name in names.items() if point in self.loads},
        }


def bar_between(first: Point, second: Point) -> Bar:
    return min(first, second), max(first, second)


def _typed(vector: Point) -> list[float]:
    return [int(value) if value == int(value) else value for value in vector]
