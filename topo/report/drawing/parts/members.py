"""Members, pins, and their labels."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from topo.model.arrays import Indices
from topo.report.drawing import style
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.lettering import INK, Words, words
from topo.report.drawing.ink.placing import along, clear_of_crossings, near
from topo.report.drawing.ink.shapes import Disc, Path, Pen, Points, path, unit
from topo.report.drawing.ink.sheet import FAINT, Layer
from topo.report.drawing.style import Pens
from topo.report.drawing.subject import Subject

Groups = Iterable[tuple[Pens, Sequence[int] | Indices]]

_MOST_SORTED = 300
_LEAST_WEIGHT_FOR_PINS = 0.4
_MOST_PINS = 3000
_CLEAR_OF_JOINT = 16.0


def lines(figure: Figure, pens: Pens, ends: Points) -> list[Path]:
    """The lines between each row of `ends`, thinned to suit the figure."""
    weight = figure.weight
    thinned = [replace(pen, width=pen.width * weight, dash=tuple(dash * weight for dash in pen.dash)) for pen in pens]
    return [path(ends, pen) for pen in thinned]


def by_kind(figure: Figure, members: Sequence[int] | Indices | None = None) -> Groups:
    """Members as they are built: bars, and thin lines for those that only pull."""
    chosen = np.arange(len(figure.snapshot.ends)) if members is None else np.asarray(members, dtype=np.intp)
    pulls = figure.snapshot.tension_only[chosen]
    return [(style.CABLE, chosen[pulls]), (style.BAR, chosen[~pulls])]


def draw_members(figure: Figure, groups: Groups) -> None:
    """In space, far members come first and near ones cut a gap in them, to show which passes in front."""
    snapshot = figure.snapshot
    in_depth = snapshot.dimension == 3 and len(snapshot.ends) <= _MOST_SORTED
    if in_depth:
        depths = snapshot.positions[snapshot.ends].sum(axis=1) @ figure.subject.camera.nearer
        singles = [(pens, [member]) for pens, members in groups for member in members]
        groups = sorted(singles, key=lambda single: (single[0] is not style.GHOST, depths[single[1][0]]))
    for pens, members in groups:
        ends = figure.joints[snapshot.ends[np.asarray(members, dtype=np.intp)]]
        outer, *inner = lines(figure, pens, ends)
        if pens is style.GHOST:
            figure.sheet.add(Layer.SHADE, outer, weight=FAINT)
            continue
        if in_depth and abs(span := ends[0, 1] - ends[0, 0]) > 4 * _CLEAR_OF_JOINT:
            halo = ends + np.array([1, -1]) * (unit(span) * _CLEAR_OF_JOINT + span * 0.08)
            figure.sheet.add(Layer.MEMBER, path(halo, Pen(style.WHITE, pens[0].width + 3.5)), weight=0)
        figure.sheet.add(Layer.MEMBER, outer)
        figure.sheet.add(Layer.MEMBER, *inner, weight=0)


def pins(figure: Figure, places: Points, joints: Sequence[int] | None = None) -> list[Disc]:
    """A ring where things are hinged, and a dot at a mere point of a body."""
    if figure.weight < _LEAST_WEIGHT_FOR_PINS or len(places if joints is None else joints) > _MOST_PINS:
        return []
    ring = replace(style.OUTLINE, width=figure.weight)
    return [
        Disc(places[joint], 3 * figure.weight, ring, style.WHITE)
        if _is_hinge(figure.subject, joint)
        else Disc(places[joint], 1.6, None, INK)
        for joint in (range(len(places)) if joints is None else joints)
    ]


def _is_hinge(subject: Subject, joint: int) -> bool:
    owners = len(subject.owners.get(joint, ()))
    if owners == 1:
        return not subject.is_bare(joint) and joint not in subject.snapshot.fixed
    return bool(subject.snapshot.pins[joint])


def draw_joints(figure: Figure, joints: Sequence[int] | None = None, remarks: Mapping[int, str] | None = None) -> None:
    figure.sheet.add(Layer.PIN, *pins(figure, figure.joints, joints))
    name_joints(figure, joints, remarks)


def name_joints(figure: Figure, joints: Sequence[int] | None = None, remarks: Mapping[int, str] | None = None) -> None:
    """Each name goes on the side of its joint that faces away from the members."""
    if not figure.labelled:
        return
    ends, places = figure.snapshot.ends, figure.joints
    ways = np.exp(1j * np.angle(places[ends[:, 1]] - places[ends[:, 0]]))
    away = np.zeros(len(places), dtype=complex)
    np.add.at(away, ends, ways[:, None] * [-1, 1])
    for joint in range(len(places)) if joints is None else joints:
        remark = (remarks or {}).get(joint, "")
        name = words(remark, size=9.5 if remark else 11, symbol=figure.snapshot.joints[joint])
        figure.sheet.label(near(places[joint], name, away[joint] + 0.3 * figure.outward(places[joint])), turn=0)


def label_member(figure: Figure, member: int, text: Words) -> None:
    if figure.labelled:
        start, end = figure.joints[figure.snapshot.ends[member]]
        wish = along(start, end, text, figure.outward((start + end) / 2) + 0.01j)
        figure.sheet.label(clear_of_crossings(wish, unit(end - start), figure.sheet.obstacles), turn=2)
