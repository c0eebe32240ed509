"""Colour behind a group of members, to show that they are one piece."""

from collections.abc import Sequence

import numpy as np

from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.shapes import Pen, path
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.members import lines

_MOST_FILLED = 3000


def shade(figure: Figure, members: Sequence[int], colour: str) -> None:
    """A band along each member, and a fill in each triangle of them."""
    ends = figure.snapshot.ends[np.asarray(members, dtype=np.intp)]
    figure.sheet.add(Layer.SHADE, *lines(figure, (Pen(colour, 9),), figure.joints[ends]), weight=0)
    if len(ends) > _MOST_FILLED:
        return
    later: dict[int, set[int]] = {joint: set() for joint in ends.ravel().tolist()}
    for first, second in np.sort(ends).tolist():
        later[first].add(second)
    triangles = [(a, b, c) for a, others in later.items() for b in others for c in others & later[b]]
    if triangles:
        corners = figure.joints[np.array(triangles[:_MOST_FILLED])]
        # Triangles that overlap would cancel unless all run the same way round.
        clockwise = ((corners[:, 1] - corners[:, 0]).conj() * (corners[:, 2] - corners[:, 0])).imag < 0
        corners[clockwise] = corners[clockwise, ::-1]
        figure.sheet.add(Layer.SHADE, path(corners, None, colour), weight=0)
