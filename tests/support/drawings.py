"""A drawing read back from its SVG, and measured with matplotlib's geometry rather than topo's own."""

import cmath
import math
import re
from functools import cache
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

import topo
from topo.report.drawing import style

SVG = "{http://www.w3.org/2000/svg}"


class Label(NamedTuple):
    text: str
    corners: np.ndarray
    colour: str

    @property
    def centre(self):
        return self.corners.mean()


class Line(NamedTuple):
    points: np.ndarray
    colour: str | None
    width: float
    dash: str | None
    fill: str


@cache
def analysis_of(case):
    return topo.analyze(topo.load(case))


def picture(model, show=None, **options):
    """Of a case by name, a model as a dict, or anything that `draw` takes."""
    if isinstance(model, str | dict):
        model = analysis_of(model) if isinstance(model, str) else topo.from_dict(model)
    return Picture(topo.draw(model, show, **options).svg)


class Picture:
    """Points are complex numbers, with y up."""

    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        _, _, self.width, self.height = map(float, self.root.get("viewBox").split())
        self.labels = [_label(element) for element in self.root.iter(f"{SVG}text")]
        self.lines = [line for element in self.root.iter(f"{SVG}path") for line in _lines(element)]
        self.circles = [
            (complex(float(circle.get("cx")), -float(circle.get("cy"))), float(circle.get("r")), circle.get("fill"))
            for circle in self.root.iter(f"{SVG}circle")
        ]
        self.texts = [label.text for label in self.labels]
        self.prose = " ".join(self.texts)

    def label(self, text):
        (found,) = (label for label in self.labels if label.text == text)
        return found

    def joint(self, name):
        """The pin nearest to that name."""
        pins = [centre for centre, radius, _ in self.circles if radius in (3, 1.6)]
        return min(pins, key=lambda pin: abs(pin - self.label(name).centre))

    def between(self, first, second):
        """The lines that join two joints."""
        ends = np.array([self.joint(first), self.joint(second)])
        pairs = (line for line in self.lines if len(line.points) == 2)
        return [line for line in pairs if min(abs(line.points - way).max() for way in (ends, ends[::-1])) < 0.2]

    def arrow(self, text):
        """The tip and the unit direction of the arrow of that label's colour that is nearest to it."""
        label = self.label(text)
        heads = [line.points for line in self.lines if len(line.points) == 3 and line.colour == label.colour]
        tip, *barbs = min(heads, key=lambda head: abs(head[0] - label.centre))
        way = tip - sum(barbs) / 2
        return tip, way / abs(way)

    def wedge_way(self, name):
        """Which way the triangle of a support runs from its joint."""
        wedges = (line.points for line in self.lines if len(line.points) == 3 and line.fill == style.GROUND)
        apex, *base = next(points for points in wedges if abs(points[0] - self.joint(name)) < 0.2)
        return (sum(base) / 2 - apex) / abs(sum(base) / 2 - apex)

    def collisions(self):
        """Each label that touches another, or a line that is not faint, or the edge of the page."""
        found = []
        strong = [line for line in self.lines if line.colour not in _FAINT and (line.dash, line.width) != _GUIDE]
        strokes = [pair for line in strong for pair in zip(line.points, line.points[1:], strict=False)]
        strokes += [(centre - radius, centre + radius) for centre, radius, _ in self.circles if radius <= 3]
        ends = np.array(strokes).reshape(-1, 2)
        for number, label in enumerate(self.labels):
            if label.colour == style.WHITE:  # a number inside its badge
                continue
            box = _path([*label.corners, label.corners[0]])
            others = [other for other in self.labels[:number] if _meet(label.corners, other.corners[None])[0]]
            found += [
                (label.text, other.text)
                for other in others
                if box.intersects_path(_path([*other.corners, other.corners[0]]))
            ]
            if any(box.intersects_path(_path(pair)) for pair in ends[_meet(label.corners, ends)]):
                found.append((label.text, "a line"))
            if not all(0 <= corner.real <= self.width and 0 <= corner.imag <= self.height for corner in label.corners):
                found.append((label.text, "the edge"))
        return found


_FAINT = (None, style.WHITE, style.PALE, "#f4f5f7", "#9aa3b1", style.HIGHLIGHT, *(fill for fill, _ in style.TINTS))
_GUIDE = ("4 2.5", 0.7)


def _meet(corners, rows):
    """Whether the bounding box of each row meets that of the corners."""
    return np.all(
        [
            (part(rows).min(axis=1) <= part(corners).max()) & (part(rows).max(axis=1) >= part(corners).min())
            for part in (np.real, np.imag)
        ],
        axis=0,
    )


def _path(points):
    return Path([(point.real, point.imag) for point in points])


@cache
def _ems(text):
    font = FontProperties(family="DejaVu Sans", size=100)
    with_ends, ends = (text_to_path.get_text_width_height_descent(f"|{inner}|", font, False)[0] for inner in (text, ""))
    return (with_ends - ends) / 100


def _label(element):
    size = float(element.get("font-size"))
    runs = [(element.text, size)]
    for span in element:
        runs += [(span.text, float(span.get("font-size", size))), (span.tail, size)]
    width = sum((_ems(text) if text.isascii() else sum(map(_ems_of_letter, text))) * own for text, own in runs if text)
    start = -width / 2 if element.get("text-anchor") == "middle" else 0
    turn = re.match(r"rotate\((\S+)", element.get("transform", "rotate(0"))[1]
    corners = start + np.array([-0.12j * size, width - 0.12j * size, width + 0.76j * size, 0.76j * size])
    at = complex(float(element.get("x")), -float(element.get("y")))
    return Label(
        "".join(element.itertext()), at + corners * cmath.rect(1, -math.radians(float(turn))), element.get("fill")
    )


def _ems_of_letter(letter):
    return _ems(letter) if letter < "\u0530" or letter in "−√…" else 1.0


def _lines(element):
    paint = element.get("stroke"), float(element.get("stroke-width", 0)), element.get("stroke-dasharray")
    for run in element.get("d").split("M")[1:]:
        yield Line(np.array(run.rstrip("Z").split(), dtype=float).view(complex).conj(), *paint, element.get("fill"))


HOIST = {
    "units": {"length": "m", "force": "kN"},
    "parameters": {"T": "unknown"},
    "joints": {"A": [0, 0], "B": [0, 3], "C": [0, 4], "D": [2, 4], "E": [4, 4], "W": [3, 1.5]},
    "bodies": {"post": ["A", "B", "C"], "beam": ["C", "D", "E"]},
    "members": {"bars": ["B-D"]},
    "supports": {"A": "fixed", "W": "x"},
    "loads": {"W": [0, -6]},
    "couples": {"post": -5},
    "body_loads": {"beam": [{"from": "C", "to": "D", "per_length": [0, -2]}, {"weight": 1.5}]},
    "ropes": {
        "hoist": {
            "path": [
                "D",
                {"centre": "W", "radius": 0.35, "side": "right"},
                {"centre": "E", "radius": 0.3, "side": "left"},
            ],
            "pull": {"magnitude": "T", "angle": -60},
        }
    },
}

HOSTILE_NAMES = ("<script>alert(1)</script>", r"$\frac{a$ 50%_", '="x" &amp; \\')
HOSTILE = {
    "title": '</title><script>x</script> $a^$ \\N "q" \\',
    "units": {"force": "<b>$"},
    "joints": dict(zip(HOSTILE_NAMES, ([0, 0], [4, 0], [2, 3]), strict=True)),
    "members": {"bars": [[HOSTILE_NAMES[first], HOSTILE_NAMES[first - 1]] for first in range(3)]},
    "supports": {HOSTILE_NAMES[0]: "pin", HOSTILE_NAMES[1]: "roller"},
    "loads": {HOSTILE_NAMES[2]: [0, -10]},
}
