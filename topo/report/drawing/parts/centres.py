"""A moment centre, or a point where forces meet, with the lines of action that pass through it."""

from collections.abc import Iterable

import numpy as np

from topo.model.arrays import Floats, moment, norms
from topo.report.drawing import style
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.placing import near
from topo.report.drawing.ink.shapes import Disc, Pen, path
from topo.report.drawing.ink.sheet import FAINT, Layer

_RADIUS = 7.0
_IN_LINE = 1e-4


def draw_centre(figure: Figure, centre: Floats, name: str, lines_of_action: Iterable[tuple[Floats, Floats]]) -> None:
    """Each line is a point and a direction; those that miss the centre are left out."""
    point = figure.point(centre)
    for start, direction in lines_of_action:
        arm = centre - start
        if norms(moment(arm, direction)) < _IN_LINE * norms(arm) * norms(direction):
            line = path([figure.point(start), point], Pen(style.AMBER, 0.7, (4, 2.5)))
            figure.sheet.add(Layer.GROUND, line, weight=10 * FAINT)
    figure.sheet.add(Layer.GROUND, Disc(point, _RADIUS, Pen(style.AMBER, 1.1), style.HIGHLIGHT))
    figure.sheet.add(Layer.GROUND, path(point + _RADIUS * np.array([[1, -1], [1j, -1j]]), Pen(style.AMBER, 0.7)))
    if name:
        text = words(colour=style.AMBER, size=11, symbol=name)
        figure.sheet.label(near(point, text, figure.outward(point), _RADIUS + 2), turn=0)
