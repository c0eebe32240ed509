"""The stub of a cut member, with the arrow of its force."""

import numpy as np

from topo.model.arrays import Floats
from topo.report.drawing import style
from topo.report.drawing.amounts import Pointer
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.shapes import path
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.arrows import LENGTH, arrow, caption_of, label_arrow
from topo.report.drawing.parts.members import lines

_USUAL_ROOM = 95.0
_BREAK = np.array([0.5 - 5j, 2.5 - 1.5j, 0.5 + 1.5j, 2.5 + 5j])


def draw_cut(
    figure: Figure, joint: complex, span: Floats, pens: style.Pens, pointer: Pointer, colour: str, to_scale: bool
) -> None:
    """`span` runs from the joint along the member. Drawn `to_scale`, the stub and its arrow keep within the member."""
    way = figure.way(span)
    room = abs(complex(figure.subject.camera.flat(span))) * figure.scale if to_scale else _USUAL_ROOM
    end = joint + way * float(np.clip(0.3 * room, 10, 48))
    near, far = end + 5 * way, end + way * (5 + float(np.clip(0.4 * room, 22, LENGTH)))
    figure.sheet.add(
        Layer.MEMBER, *lines(figure, pens, np.array([joint, end])), path(end + way * _BREAK, style.OUTLINE)
    )
    sense = float(span @ pointer.direction)
    if sense:
        tail, tip = (near, far) if sense > 0 else (far, near)
        figure.sheet.add(Layer.ARROW, *arrow(tail, tip, colour, pointer.known))
    start, end = (near, far) if sense else (joint, near)
    label_arrow(figure, start, end, caption_of(figure, pointer, colour))
