"""Contacts: smooth surfaces, slots, collars and the like."""

from collections.abc import Container, Iterable

import numpy as np

from topo.model.arrays import moment, norms
from topo.model.snapshot import Contact
from topo.report.drawing import style
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.shapes import Disc, Path, Pen, path
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.bodies import THICKNESS
from topo.report.drawing.parts.supports import free_side, ground, pin

_CORNERS = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])


def draw_contacts(figure: Figure, contacts: Iterable[Contact] | None = None) -> None:
    for contact in figure.snapshot.contacts if contacts is None else contacts:
        point = figure.joints[contact.at]
        offset = draw_remote_pins(figure, contact)
        single = figure.snapshot.dimension == 2 and len(contact.forces) == 1
        way = figure.way(contact.forces[0]) if single else 1j
        if "ground" in (side.kind for side in contact.sides):
            figure.sheet.add(Layer.GROUND, *_grounding(figure, contact, way, 0 if offset else THICKNESS / 2 + 1.5))
        if not single:
            figure.sheet.add(Layer.MEMBER, path(point + _CORNERS * (4.2 + 4.2j) / 1.2, style.OUTLINE, style.GROUND))
        elif not offset and (len(contact.couples) or _holds_a_pin(contact)):
            block = point + way * (_CORNERS.real * 7 + _CORNERS.imag * 11j)
            figure.sheet.add(Layer.MEMBER, path(block, style.OUTLINE, style.GROUND))
        elif not offset and all(side.kind == "body" for side in contact.sides):
            figure.sheet.add(Layer.MEMBER, path(point + way * np.array([-10j, 10j]), Pen(style.OUTLINE.colour, 1.6)))


def _holds_a_pin(contact: Contact) -> bool:
    return not contact.push_only and any(side.kind == "joint" for side in contact.sides)


def draw_remote_pins(figure: Figure, contact: Contact, joints: Container[int] | None = None) -> bool:
    """A joint that touches something at a distance is the centre of a wheel or a pipe. Whether there is one."""
    snapshot, found = figure.snapshot, False
    for side in contact.sides:
        arm = snapshot.positions[contact.at] - snapshot.positions[side.index]
        if side.kind != "joint" or not arm.any() or (joints is not None and side.index not in joints):
            continue
        centre, found = figure.joints[side.index], True
        radial = norms(moment(arm, contact.forces)) < 1e-3 * norms(arm) * norms(contact.forces)
        if snapshot.dimension == 2 and radial.all():
            radius = float(norms(arm)) * figure.scale
            figure.sheet.add(Layer.SHADE, Disc(centre, radius, style.OUTLINE, "#f1f3f6"))
        else:
            figure.sheet.add(Layer.MEMBER, path([centre, figure.joints[contact.at]], Pen(style.GREY, 0.8, (3, 2))))
    return found


def _grounding(figure: Figure, contact: Contact, way: complex, gap: float) -> list[Path | Disc]:
    """A contact that only pushes has ground behind it. One that holds a pin both ways has ground on both sides."""
    point = figure.joints[contact.at]
    if figure.snapshot.dimension == 3 or len(contact.forces) != 1:
        sides = np.array([-1j, 1j, -1, 1])
        return pin(point, sides[free_side(figure, point, sides, np.array([0, 0.9, 1.3, 1.3]))])
    if contact.push_only:
        ways = [way if contact.sides[0].kind == "ground" else -way]
    elif gap and (len(contact.couples) or _holds_a_pin(contact)):
        return [shape for side in (way, -way) for shape in ground(point + side * 7.8, side, 22)]
    else:
        ways = [way, -way]
    side = ways[free_side(figure, point, ways)]
    return ground(point + side * gap, side, 18)
