"""Each mechanism over the rest position, with the repair dashed in."""

from collections.abc import Callable

import numpy as np

from topo.analysis.diagnosis.types import Change, Mechanism
from topo.graph.wording import listed
from topo.model.arrays import Floats, norms, swept
from topo.report.drawing import style
from topo.report.drawing.amounts import Pointer
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.page import Page
from topo.report.drawing.ink.shapes import Disc, Path, Pen, Points, Swing, arc, path
from topo.report.drawing.ink.sheet import FAINT, Layer, Panel
from topo.report.drawing.parts.arrows import draw_couple
from topo.report.drawing.parts.bodies import GHOST_TINT, back_to_front, body_shapes, draw_bodies, name_body
from topo.report.drawing.parts.centres import draw_centre
from topo.report.drawing.parts.contacts import draw_contacts
from topo.report.drawing.parts.loads import draw_loads, open_stretch
from topo.report.drawing.parts.members import by_kind, lines, name_joints, pins
from topo.report.drawing.parts.ropes import draw_pulls, moved_ropes
from topo.report.drawing.parts.supports import draw_supports, free_side, held_directions, roller
from topo.report.drawing.subject import Subject
from topo.report.drawing.views.modes import chosen_modes
from topo.report.drawing.views.remarks import NO_FORCES, structure_alone

_FARTHEST = 22.0
_MOST_TURN = 0.22
_HARD_TO_SEE = 18.0
_MOST_REPAIRS = 2000
_REST: style.Pens = (Pen("#9aa3b1", 1.1),)


def mechanism_view(subject: Subject, which: str = "") -> Page:
    result = subject.result
    modes, notes = chosen_modes(subject, "mechanism", result.mechanisms, result.counts.mechanisms, which)
    if not modes:
        return structure_alone(subject, notes or ["It has no mechanism: it is completely constrained."])
    added = result.repair.add if result.repair and not result.working_machine else ()
    key = {"at rest": _REST, "moved": style.BAR} if len(subject.snapshot.ends) else {}
    if added:
        key["repair"] = style.ADDED
        notes.append(f"To hold it, add {listed([change.description for change in added])}.")
    if not result.equilibrium:
        notes.insert(0, NO_FORCES)
    return Page([_panel(subject, mechanism, added, caption) for caption, mechanism in modes], key, notes)


def _panel(subject: Subject, mechanism: Mechanism, added: tuple[Change, ...], caption: str) -> Panel:
    snapshot = subject.snapshot
    grounded = [contact for contact in snapshot.contacts if any(side.kind == "ground" for side in contact.sides)]
    velocities = np.zeros_like(snapshot.positions)
    for name, velocity in mechanism.motion.items():
        velocities[snapshot.joint_index[name]] = velocity

    def paint(figure: Figure) -> None:
        reach = _reach(figure, mechanism, velocities)
        draw_bodies(figure, tint=GHOST_TINT)
        figure.sheet.add(Layer.SHADE, *lines(figure, _REST, figure.joints[snapshot.ends]), weight=FAINT)
        draw_contacts(figure, grounded)
        there, places = _moved(figure, mechanism, velocities, reach)
        back, back_places = _moved(figure, mechanism, velocities, -reach) if subject.animate else ((), places)
        ropes, back_ropes = (tuple(moved_ropes(figure, each)) for each in (places, back_places))
        for layer, shapes, others in ((Layer.SHADE, ropes, back_ropes), (Layer.MEMBER, there, back)):
            swings = subject.animate and shapes
            figure.sheet.add(layer, *([Swing(shapes, others)] if swings else shapes), weight=float(figure.labelled))
        draw_supports(figure)
        for change in added[:_MOST_REPAIRS]:
            _draw_change(figure, change)
        _draw_turns(figure, mechanism)
        _draw_meeting_points(figure)
        figure.joints = places
        _draw_riders(figure, back_places - places)

    return compose(subject, paint, room=40, caption=caption, grow=False)


def _draw_riders(figure: Figure, sways: Points) -> None:
    """Names, loads and inner contacts go with what they belong to. In an animation each joint `sways` so far."""
    snapshot, sheet = figure.snapshot, figure.sheet
    for contact in snapshot.contacts:
        if all(side.kind != "ground" for side in contact.sides):
            with sheet.swaying(sways[contact.at]):
                draw_contacts(figure, [contact])
    if not figure.labelled:
        draw_pulls(figure)
        draw_loads(figure)
        return
    for joint, sway in enumerate(sways.tolist()):
        with sheet.swaying(sway):
            name_joints(figure, [joint])
            draw_pulls(figure, joints=[joint])
            draw_loads(figure, [joint], [])
    for index, body in enumerate(snapshot.bodies):
        with sheet.swaying(sways[list(body.joints)].mean()):
            name_body(figure, index)
            draw_loads(figure, [], [index])


def _reach(figure: Figure, mechanism: Mechanism, velocities: Floats) -> float:
    """How far to move: plain to see, yet so little that no member seems to stretch as it turns."""
    snapshot = figure.snapshot
    turns = norms(velocities[snapshot.ends[:, 1]] - velocities[snapshot.ends[:, 0]]) / snapshot.lengths
    fastest_turn = max([turns.max(initial=0), *(float(np.linalg.norm(turn)) for turn in mechanism.turns.values())])
    farthest = _FARTHEST / figure.scale / (float(norms(velocities).max()) or 1)
    return float(min(farthest, _MOST_TURN / fastest_turn) if fastest_turn else farthest)


def _moved(
    figure: Figure, mechanism: Mechanism, velocities: Floats, reach: float
) -> tuple[tuple[Path | Disc, ...], Points]:
    snapshot = figure.snapshot
    places = figure.at(snapshot.positions + reach * velocities)
    shapes: list[Path | Disc] = []
    for index in back_to_front(figure):
        body = snapshot.bodies[index]
        turn = np.array(mechanism.turns.get(body.name, np.zeros_like(body.couple)), dtype=float)
        place = _carried(figure, snapshot.positions[body.joints[0]], reach * velocities[body.joints[0]], reach * turn)
        shapes += body_shapes(figure, index, place)
        marks = [joint for joint in figure.subject.outlines[index].joints if not snapshot.pins[joint]]
        places[marks] = place(snapshot.positions[marks])
    for pens, members in by_kind(figure):
        shapes += lines(figure, pens, places[snapshot.ends[members]]) if len(members) else []
    return (*shapes, *pins(figure, places)), places


def _carried(figure: Figure, origin: Floats, shift: Floats, turn: Floats) -> Callable[[Floats], Points]:
    return lambda points: figure.at(points + shift + swept(turn, points - origin))


def _draw_turns(figure: Figure, mechanism: Mechanism) -> None:
    """A wheel, or a shaft in space, turns with nothing to show for it but an arrow."""
    for name, turn in mechanism.turns.items():
        body = figure.subject.body_index[name]
        outline = figure.subject.outlines[body]
        sweeps = norms(swept(np.array(turn), outline.points - outline.points[0]))
        if not len(outline.bars) or sweeps.max() < 1e-6 * np.linalg.norm(turn) * figure.snapshot.extent:
            draw_couple(figure, open_stretch(figure, body), Pointer(np.array(turn), f"{name} turns"), style.BLUE)


def _draw_meeting_points(figure: Figure) -> None:
    """Where all the reactions or links meet, with their lines, unless that is far off the page."""
    snapshot = figure.snapshot
    for cause in figure.subject.result.diagnosis or ():
        if cause.point is None or norms(np.array(cause.point) - snapshot.positions).min() > 1.5 * snapshot.extent:
            continue
        lines_of_action = [
            (snapshot.positions[joint], way) for joint, ways in held_directions(figure).items() for way in ways
        ]
        members = [figure.subject.member_index[name] for name in cause.members]
        lines_of_action += [
            (snapshot.positions[snapshot.ends[member, 0]], snapshot.spans[member]) for member in members
        ]
        draw_centre(figure, np.array(cause.point), "", lines_of_action)


def _draw_change(figure: Figure, change: Change) -> None:
    points = figure.joints[[figure.snapshot.joint_index[name] for name in change.joints]]
    pen = Pen(style.GREEN, 1.3, (2.6, 1.6))
    if change.kind == "member":
        figure.sheet.add(Layer.MEMBER, path(points, style.ADDED[0]))
        if abs(points[1] - points[0]) < _HARD_TO_SEE:
            figure.sheet.add(Layer.ARROW, path(arc(complex(points.mean()), _HARD_TO_SEE, 0, 2 * np.pi), pen))
    elif change.along is not None:
        ways = figure.way(np.array(change.along)) * np.array([1, -1])
        symbol = roller(points[0], ways[free_side(figure, points[0], ways, 0.45 * ways.imag)])
        figure.sheet.add(Layer.ARROW, *(_in_outline(shape, pen) for shape in symbol))
    elif len(points):
        figure.sheet.add(Layer.ARROW, path(arc(points[0], 13, 0, 2 * np.pi), pen))


def _in_outline(shape: Path | Disc, pen: Pen) -> Path | Disc:
    if isinstance(shape, Disc):
        return Disc(shape.centre, shape.radius, Pen(pen.colour, 1.0))
    return path(shape.points[:, [0, 1, 2, 0]], pen) if shape.fill else Path(shape.points, Pen(pen.colour, 0.9))
