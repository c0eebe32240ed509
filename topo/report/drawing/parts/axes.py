"""Which way x, y and z run."""

import numpy as np

from topo.report.drawing import style
from topo.report.drawing.camera import Camera
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.placing import near
from topo.report.drawing.ink.shapes import Pen, path, unit
from topo.report.drawing.ink.sheet import Layer, Sheet

_LENGTH = 25.0


def draw_axes(sheet: Sheet, camera: Camera) -> None:
    """At the lower left of everything else, so the other labels are placed first."""
    sheet.place_labels()
    origin = sheet.bounds()[0] + complex(-_LENGTH * camera.axes.real.max() - 12, 14)
    for name, axis in zip("xyz", camera.axes, strict=False):
        if abs(axis) > 0.2:
            tip = origin + _LENGTH * axis
            barbs = tip + unit(axis) * np.array([0, -5 + 1.7j, -5 - 1.7j])
            sheet.add(Layer.ARROW, path([origin, tip], Pen(style.GREY, 0.7)), path(barbs, None, style.GREY))
            sheet.label(near(tip, words(colour=style.GREY, symbol=name), axis, 2))
