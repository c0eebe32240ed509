"""The order in which a simple truss grows, or how far growth gets."""

import numpy as np

from topo.graph.growth import Growth
from topo.model.snapshot import Snapshot
from topo.report.drawing import style
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.page import Page
from topo.report.drawing.ink.shapes import Disc, Pen, Text, unit
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.arrows import head
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.parts.shading import shade
from topo.report.drawing.subject import Subject

_BADGE = 7.5
_PENS: dict[str, style.Pens] = {
    "start": (Pen(style.BLUE, 3.6),),
    "added": (Pen(style.BLUE, 1.5),),
    "left over": (Pen(style.RED, 1.8, (5, 3.5)),),
    "not reached": (Pen(style.GREY, 1.3, (1.3, 2.8)),),
}


def growth_view(subject: Subject) -> Page:
    growth, snapshot = subject.result.simple_truss, subject.snapshot
    roles = np.array(member_roles(snapshot, growth), dtype=object)

    def paint(figure: Figure) -> None:
        numbers = {snapshot.joint_index[step.joint]: number for number, step in enumerate(growth.steps, 1)}
        crowded = {joint for joint in numbers if not figure.labelled or _is_crowded(figure, joint)}
        groups = [(pens, np.flatnonzero(roles == role)) for role, pens in _PENS.items()]
        shade(figure, np.flatnonzero(roles == "start").tolist(), style.HIGHLIGHT)
        draw_assembly(figure, groups, loaded=False, remarks={joint: f" ({numbers[joint]})" for joint in crowded})
        for joint, number in numbers.items() if figure.labelled else ():
            point = figure.joints[joint]
            for anchor in growth.steps[number - 1].anchors:
                span = point - figure.joints[snapshot.joint_index[anchor]]
                tip = point - unit(span) * min(_BADGE + 1, abs(span) / 3)
                figure.sheet.add(Layer.ARROW, head(tip, unit(span), style.BLUE, size=0.85))
            if joint not in crowded:
                digits = words(str(number), style.WHITE, 8.5 if number < 100 else 6.5)
                figure.sheet.add(Layer.LABEL, Disc(point, _BADGE, None, style.BLUE), Text(digits, point))

    key = {role: pens for role, pens in _PENS.items() if role in roles}
    return Page([compose(subject, paint)], key, [_sentence(growth, subject.labelled)])


def member_roles(snapshot: Snapshot, growth: Growth) -> list[str]:
    """What each member is to the growth: "start", "added", "left over" or "not reached"."""
    anchors = {step.joint: step.anchors for step in growth.steps}
    reached, names = {*growth.start, *anchors}, snapshot.joints
    roles = []
    for first, second in ((names[first], names[second]) for first, second in snapshot.ends.tolist()):
        if first in growth.start and second in growth.start:
            roles.append("start")
        elif first in anchors.get(second, ()) or second in anchors.get(first, ()):
            roles.append("added")
        else:
            roles.append("left over" if first in reached and second in reached else "not reached")
    return roles


def _is_crowded(figure: Figure, joint: int) -> bool:
    return int(np.count_nonzero(np.abs(figure.joints - figure.joints[joint]) < 2 * _BADGE + 3)) > 1


def _sentence(growth: Growth, numbered: bool) -> str:
    if not growth.simple:
        return f"It is not a simple truss. {growth.reason}"
    order = " The numbers give the order of the joints." if growth.steps and numbered else ""
    return f"It is a simple truss, and grows from {'-'.join(growth.start)}.{order}"
