"""A subject on a sheet at one scale, and the choice of that scale."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from topo.model.arrays import Floats
from topo.report.drawing.ink.obstacles import boxes
from topo.report.drawing.ink.shapes import Points, bounds_of, unit
from topo.report.drawing.ink.sheet import Panel, Sheet
from topo.report.drawing.parts.axes import draw_axes
from topo.report.drawing.subject import LABELLED_UP_TO, Subject

_USUAL_WIDTH = 420.0
_LARGE_WIDTH = 900.0
_ASPECT = 0.66
_WIDTH_PER_MEMBER = 22.0
_ROOM_BETWEEN_JOINTS = 26.0
_GROWTH = 1.3
_RETRIES = 2
_FEW_MEMBERS = 30

LONGEST_LABEL = 26


class Figure:
    """`joints` has every joint's place on the page. `middle` is that of the part in view."""

    def __init__(self, subject: Subject, scale: float) -> None:
        self.subject = subject
        self.snapshot = subject.snapshot
        self.scale = scale
        self.sheet = Sheet()
        self.labelled = subject.labelled
        self.needs_axes = False
        self.caption = ""
        self.footnotes: list[str] = []
        self.joints = self.at(self.snapshot.positions)
        self.middle = complex(self.joints.mean())
        lengths = np.abs(np.diff(self.joints[self.snapshot.ends]))
        self.weight = float(np.clip(np.median(lengths) / 30, 0.12, 1)) if len(lengths) > _FEW_MEMBERS else 1.0
        """How far lines are thinned, where members are too short for the full width."""

    def at(self, positions: Floats) -> Points:
        return self.subject.camera.flat((positions - self.snapshot.positions[0]) * self.scale)

    def point(self, position: Floats) -> complex:
        return complex(self.at(position))

    def way(self, direction: Floats) -> complex:
        """A direction on the page. One that points at the viewer is drawn down to the left, as is the custom."""
        direction = np.asarray(direction, dtype=float) / np.abs(direction).max()
        toward = 1 if direction @ self.subject.camera.nearer > 0 else -1
        return unit(complex(self.subject.camera.flat(direction)), toward * unit(-1 - 1j))

    def brief(self, value: str) -> str:
        """A formula too long for a label goes under the picture, and a mark stands for it."""
        if len(value) <= LONGEST_LABEL or not self.labelled:
            return value
        if value not in self.footnotes:
            self.footnotes.append(value)
        return f"[{self.footnotes.index(value) + 1}]"

    def outward(self, point: complex) -> complex:
        return unit(point - self.middle, 1j)

    def crowding(self, point: complex, ways: Sequence[complex] | Points, reach: float, half: complex) -> Floats:
        """How much is drawn already in a box that lies `reach` from the point, in each of the `ways`."""
        headings = np.asarray(ways, dtype=complex)
        return self.sheet.obstacles.covered_by(boxes(point + headings * reach, headings, half))


def compose(
    subject: Subject,
    paint: Callable[[Figure], None],
    room: float = 46,
    focus: Floats | None = None,
    caption: str = "",
    grow: bool = True,
) -> Panel:
    """Paint at a scale that leaves members `room` points for their labels, and again larger if some do not fit."""
    scale, most = scale_for(subject, room, focus)
    panels: list[Panel] = []
    for _ in range(1 + (_RETRIES if grow and subject.size <= LABELLED_UP_TO else 0)):
        figure = Figure(subject, scale)
        paint(figure)
        if subject.snapshot.dimension == 3 or figure.needs_axes:
            draw_axes(figure.sheet, subject.camera)
        footnotes = tuple(f"[{number}] = {value}" for number, value in enumerate(figure.footnotes, 1))
        panels.append(replace(figure.sheet.finish(), caption=caption or figure.caption, footnotes=footnotes))
        scale *= _GROWTH
        if panels[-1].leaders == 0 or scale > most:
            break
    return min(panels, key=lambda panel: panel.leaders)


def scale_for(subject: Subject, room: float, focus: Floats | None = None) -> tuple[float, float]:
    """The points to a unit of length, and the most that it may grow to."""
    snapshot = subject.snapshot
    points = subject.camera.flat((snapshot.positions if focus is None else focus) - snapshot.positions[0])
    low, high = bounds_of(points)
    span = max((high - low).real, (high - low).imag / _ASPECT)
    if span < 1e-9 * snapshot.extent:
        span = snapshot.extent
    lengths = np.abs(subject.camera.flat(snapshot.spans if focus is None or focus is snapshot.positions else focus[:0]))
    lengths = lengths[lengths > 1e-6 * span]
    if not subject.labelled:
        return (subject.width or (_LARGE_WIDTH if subject.size > LABELLED_UP_TO else _USUAL_WIDTH)) / span, 0
    usual = (subject.width or _USUAL_WIDTH * min(1, 0.5 + len(points) / 16)) / span
    most = max(_LARGE_WIDTH * 0.7, _WIDTH_PER_MEMBER * subject.size, 1.7 * usual * span) / span
    for_details = _ROOM_BETWEEN_JOINTS / _least_gap(points, span)
    for_members = 0.0
    if len(lengths):
        for_details = max(for_details, room / lengths.min())
        for_members = min(room / float(np.median(lengths)), most)
    scale = max(usual, min(for_details, 1.5 * usual), for_members)
    return scale, most * _GROWTH**_RETRIES


def _least_gap(points: Points, span: float) -> float:
    if len(points) > LABELLED_UP_TO:
        return span
    gaps = np.abs(points[:, None] - points)
    return float(gaps[gaps > 1e-3 * span].min(initial=span))
