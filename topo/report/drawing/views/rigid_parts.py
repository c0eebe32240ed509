"""The largest parts that keep their shape, and the joints at which they are hinged."""

from collections import Counter

from topo.analysis.diagnosis.types import RigidPart
from topo.graph.wording import listed
from topo.report.drawing import style
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.page import Page
from topo.report.drawing.ink.shapes import Disc, Pen
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.bodies import draw_bodies
from topo.report.drawing.parts.contacts import draw_contacts
from topo.report.drawing.parts.members import draw_joints, draw_members, label_member
from topo.report.drawing.parts.ropes import draw_pulls, draw_ropes
from topo.report.drawing.parts.shading import shade
from topo.report.drawing.parts.supports import draw_supports
from topo.report.drawing.subject import Subject
from topo.report.drawing.views.remarks import structure_alone

_MOST_LISTED = 12
_LINK: style.Pens = (Pen(style.GREY, 1.5),)


def rigid_parts_view(subject: Subject) -> Page:
    every = subject.result.rigid_parts
    if every is None:
        return structure_alone(subject, [subject.result.omitted["rigid_parts"]])
    parts = [part for part in every if part.bodies or len(part.members) > 1]
    inside = {name for part in parts for name in part.members}
    links = [member for name, member in subject.member_index.items() if name not in inside]
    shared = Counter(joint for part in every for joint in part.joints)

    def paint(figure: Figure) -> None:
        groups: list[tuple[style.Pens, list[int]]] = [(_LINK, links)]
        for number, part in enumerate(parts, 1):
            fill, edge = tint = style.TINTS[(number - 1) % len(style.TINTS)]
            members = [subject.member_index[name] for name in part.members]
            shade(figure, members, fill)
            draw_bodies(figure, [subject.body_index[name] for name in part.bodies], tint)
            groups.append(((Pen(edge, 2.2),), members))
            if members and len(every) > 1:
                longest = max(members, key=subject.snapshot.lengths.__getitem__)
                label_member(figure, longest, words(f"part {number}", edge, 10))
        draw_members(figure, groups)
        draw_ropes(figure)
        draw_pulls(figure, loaded=False)
        draw_contacts(figure)
        draw_joints(figure)
        draw_supports(figure)
        for joint in (joint for joint, count in shared.items() if count > 1 and figure.labelled):
            point = figure.joints[subject.snapshot.joint_index[joint]]
            figure.sheet.add(Layer.ARROW, Disc(point, 5.8, style.OUTLINE, style.WHITE))

    key = {"a member that is a part by itself": _LINK} if links else {}
    return Page([compose(subject, paint)], key, _notes(parts, len(every)))


def _notes(parts: list[RigidPart], count: int) -> list[str]:
    if count <= 1:
        return ["It is one rigid part." if count else "It has no members."]
    named = [
        f"Part {number}: {listed([*part.bodies, *part.members] if part.bodies else part.joints, 16)}."
        for number, part in enumerate(parts[:_MOST_LISTED], 1)
    ]
    return [f"Without its supports it is {count:,} rigid parts, hinged at the ringed joints.", *named]
