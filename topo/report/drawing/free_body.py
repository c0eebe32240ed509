"""A free-body diagram: any part of a structure, with the forces that its caller names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from topo.model.arrays import Floats, norms
from topo.report.drawing import style
from topo.report.drawing.amounts import Pointer
from topo.report.drawing.figure import Figure, compose, scale_for
from topo.report.drawing.ink.drawing import Drawing
from topo.report.drawing.ink.page import Page, set_page
from topo.report.drawing.ink.shapes import Disc, Pen
from topo.report.drawing.ink.sheet import Layer, Panel
from topo.report.drawing.parts.arrows import draw_couple, draw_force
from topo.report.drawing.parts.bodies import GHOST_TINT, draw_bodies
from topo.report.drawing.parts.centres import draw_centre
from topo.report.drawing.parts.contacts import draw_remote_pins
from topo.report.drawing.parts.cuts import draw_cut
from topo.report.drawing.parts.loads import draw_loads, open_stretch
from topo.report.drawing.parts.members import by_kind, draw_joints, draw_members
from topo.report.drawing.parts.ropes import draw_ropes, is_pull
from topo.report.drawing.subject import LABELLED_UP_TO, Subject

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

Place = str | Sequence[float]
"""A joint's name, or coordinates."""

_LOCATOR_WIDTH = 130.0
_FARTHEST_CENTRE = 1.5


@dataclass(frozen=True)
class Force:
    """With `member`, the force of that cut member at `at`: tension with no direction, and zero with a zero one.

    One that `pulls` is drawn leading away from its point.
    """

    at: Place
    direction: Sequence[float] | None = None
    symbol: str = ""
    subscript: str = ""
    value: str = ""
    known: bool = False
    member: str | None = None
    colour: str | None = None
    pulls: bool = False


@dataclass(frozen=True)
class Couple:
    """`at` may name a body too. In the plane, the `axis` (1,) is counterclockwise."""

    at: Place
    axis: Sequence[float] = (1.0,)
    symbol: str = ""
    subscript: str = ""
    value: str = ""
    known: bool = False
    colour: str | None = None


@dataclass(frozen=True)
class FreeBody:
    """The members between `joints` belong to it, but for those that are cut or named in `without`.

    With `loads`, the loads on its joints and bodies are drawn too. `centres` are marked as moment centres, by name.
    """

    joints: Sequence[str] = ()
    bodies: Sequence[str] = ()
    forces: Sequence[Force] = ()
    couples: Sequence[Couple] = ()
    centres: Mapping[str, Place] = field(default_factory=dict)
    loads: bool = True
    without: Sequence[str] = ()


def draw_free_body(result: "Analysis", part: FreeBody, width: float | None = None) -> Drawing:
    subject = Subject(result.structure, result, width=width)
    return set_page(Page(free_body_panels(subject, part)), name="Free-body diagram")


def draw_apart(result: "Analysis", parts: Mapping[str, FreeBody], width: float) -> Drawing:
    """Several free bodies to one scale, each over its caption."""
    subject = Subject(result.structure, result, width=width)
    panels = [panel for name, part in parts.items() for panel in free_body_panels(subject, part, name, alone=False)]
    return set_page(Page(panels), name="Free-body diagrams")


def free_body_panels(subject: Subject, part: FreeBody, caption: str = "", alone: bool = True) -> list[Panel]:
    """A section lies over a faint copy of the rest. A joint or a body stands alone, beside a small key plan.

    One that is not `alone` on its page keeps the scale of the whole structure.
    """
    isolated = _Isolated(subject, part, alone)
    if subject.labels is None:
        isolated.subject = subject = replace(subject, labels=len(isolated.shown) <= LABELLED_UP_TO)
    focus = subject.snapshot.positions if isolated.in_context or not alone else isolated.points
    panel = compose(subject, isolated.paint, 66 if isolated.cut else 40, focus, caption, grow=alone)
    plan = alone and not isolated.in_context and not isolated.is_whole and subject.size <= 4 * LABELLED_UP_TO
    return [isolated.key_plan(), panel] if plan else [panel]


class _Isolated:
    """A free body by index."""

    def __init__(self, subject: Subject, part: FreeBody, alone: bool) -> None:
        self.subject, self.part, self.snapshot = subject, part, subject.snapshot
        snapshot = self.snapshot
        self.joints = [snapshot.joint_index[name] for name in part.joints]
        self.bodies = [subject.body_index[name] for name in part.bodies]
        self.cut = [subject.member_index[force.member] for force in part.forces if force.member]
        inside = np.logical_and(*np.isin(snapshot.ends, self.joints).T)
        inside[self.cut + [subject.member_index[name] for name in part.without]] = False
        self.members, self.other_members = np.flatnonzero(inside), np.flatnonzero(~inside)
        named = [snapshot.joint_index[force.at] for force in part.forces if isinstance(force.at, str)]
        on_bodies = [joint for body in self.bodies for joint in subject.outlines[body].joints]
        self.shown = list(dict.fromkeys([*self.joints, *on_bodies, *named]))
        self.points = snapshot.positions[self.shown]
        self.is_whole = len(self.bodies) == len(snapshot.bodies) and len(self.shown) >= snapshot.pins.sum()
        self.in_context = alone and len(self.joints) > 1 and bool(self.cut) and subject.size <= LABELLED_UP_TO

    def paint(self, figure: Figure) -> None:
        figure.middle = complex(figure.at(self.points).mean())
        figure.weight = max(figure.weight, float(len(self.shown) <= LABELLED_UP_TO))
        ghosts = [(style.GHOST, self.other_members)] if self.in_context else []
        if self.in_context:
            draw_bodies(figure, set(range(len(self.snapshot.bodies))) - set(self.bodies), GHOST_TINT)
        draw_bodies(figure, self.bodies)
        draw_members(figure, [*ghosts, *by_kind(figure, self.members)])
        draw_ropes(figure, set(self.joints))
        for contact in self.snapshot.contacts:
            draw_remote_pins(figure, contact, self.joints)
        for force in (force for force in self.part.forces if force.member):
            self._draw_force(figure, force)
        draw_joints(figure, self.shown)
        if self.part.loads:
            draw_loads(figure, self.joints, self.bodies)
        for force in (force for force in self.part.forces if not force.member):
            self._draw_force(figure, force)
        for name, centre in self.part.centres.items():
            self._draw_centre(figure, name, self._position(centre))
        for couple in self.part.couples:
            body = self.subject.body_index.get(couple.at) if isinstance(couple.at, str) else None
            point = figure.point(self._position(couple.at)) if body is None else open_stretch(figure, body)
            draw_couple(figure, point, _pointer(couple, couple.axis), _ink(couple))

    def key_plan(self) -> Panel:
        """The whole structure, small, with this part picked out."""
        small = replace(self.subject, labels=False, width=_LOCATOR_WIDTH)
        figure = Figure(small, scale_for(small, 0)[0])
        figure.weight = 0.7
        draw_bodies(figure, tint=GHOST_TINT)
        draw_bodies(figure, self.bodies)
        draw_ropes(figure)
        picked = (Pen(style.BLUE, 2.2),)
        draw_members(figure, [(style.PLAIN, self.other_members), (picked, self.members)])
        figure.sheet.add(Layer.PIN, *(Disc(figure.joints[joint], 3.4, None, style.BLUE) for joint in self.joints))
        return figure.sheet.finish()

    def _position(self, place: Place) -> Floats:
        if isinstance(place, str):
            return np.asarray(self.snapshot.positions[self.snapshot.joint_index[place]])
        return np.array(place, dtype=float)

    def _line_of_action(self, force: Force) -> tuple[Floats, Floats]:
        """A point and a direction: for a cut member, the member as a vector from the joint of the free body."""
        here = self._position(force.at)
        if not force.member:
            return here, np.array(force.direction, dtype=float)
        ends = self.snapshot.positions[self.snapshot.ends[self.subject.member_index[force.member]]]
        return here, ends[norms(ends - here).argmax()] - here

    def _draw_force(self, figure: Figure, force: Force) -> None:
        position, line = self._line_of_action(force)
        pointer = _pointer(force, line if force.direction is None else force.direction)
        if force.member:
            pens = style.CABLE if self.snapshot.tension_only[self.subject.member_index[force.member]] else style.BAR
            draw_cut(figure, figure.point(position), line, pens, pointer, _ink(force), self.in_context)
        elif line.any():
            pointer = replace(pointer, pulls=force.pulls or is_pull(self.snapshot, position, line))
            draw_force(figure, figure.point(position), pointer, _ink(force))

    def _draw_centre(self, figure: Figure, name: str, centre: Floats) -> None:
        if norms(self.snapshot.positions - centre).min() > _FARTHEST_CENTRE * self.snapshot.extent:
            figure.caption = f"{figure.caption} The moment centre {name} lies off the drawing.".lstrip()
            return
        is_named = norms(self.points - centre).min() < 1e-9 * self.snapshot.extent
        unknown = [self._line_of_action(force) for force in self.part.forces if not force.known]
        draw_centre(figure, centre, "" if is_named else name, unknown)


def _pointer(action: Force | Couple, direction: Sequence[float] | Floats) -> Pointer:
    return Pointer(np.array(direction, dtype=float), action.value, action.symbol, action.subscript, action.known)


def _ink(action: Force | Couple) -> str:
    return action.colour or (style.LOAD if action.known else style.VIOLET)
