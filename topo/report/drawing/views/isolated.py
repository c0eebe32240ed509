"""The free body of the whole, a joint, a section or a body, with the forces that the analysis found."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from topo.graph.wording import listed
from topo.model.arrays import Floats
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted
from topo.model.snapshot import Side
from topo.report.drawing import style
from topo.report.drawing.amounts import Pointer
from topo.report.drawing.free_body import Couple, Force, FreeBody, Place, free_body_panels
from topo.report.drawing.ink.page import Page
from topo.report.drawing.subject import Subject
from topo.report.drawing.views.forces import as_vector, member_text, on_side, reaction_pointers

_MOST_BODIES = 24
_MOST_ARROWS = 300
_APART_WIDTH = 330.0


def whole_view(subject: Subject) -> Page:
    snapshot = subject.snapshot
    return _page(subject, np.flatnonzero(snapshot.pins).tolist(), range(len(snapshot.bodies)), "The whole structure")


def joint_view(subject: Subject, name: str) -> Page:
    joint = subject.structure.finder.joint(name, "joint")
    name = subject.snapshot.joints[joint]
    if not subject.snapshot.pins[joint]:
        raise TopoError(f"{quoted(name)} only marks a point, and has no pin. Draw a body that it lies on.", "joint")
    return _page(subject, [joint], [], f"Joint {name}")


def body_view(subject: Subject, name: str) -> Page:
    if name not in subject.body_index:
        raise TopoError(f"there is no body {quoted(name)}. {did_you_mean(name, subject.body_index)}", "body")
    return _page(subject, [], [subject.body_index[name]], f"Body {name}")


def bodies_view(subject: Subject) -> Page:
    """Every body by itself, all to one scale."""
    bodies = subject.snapshot.bodies
    if not bodies:
        raise TopoError('the model has no [bodies]. For a truss, show "joint=NAME" or "section=A-B,B-C".', "bodies")
    if len(bodies) > _MOST_BODIES:
        raise LimitError(
            f'at most {_MOST_BODIES} bodies are drawn at once. Show one, as in "body={bodies[0].name}".', "bodies"
        )
    subject = replace(subject, width=subject.width or _APART_WIDTH)
    pages = (_page(subject, [], [index], body.name, alone=False) for index, body in enumerate(bodies))
    return sum(pages, Page())


def section_view(subject: Subject, names: str) -> Page:
    snapshot = subject.snapshot
    cut = list(dict.fromkeys(subject.structure.finder.member(name.strip(), "section") for name in names.split(",")))
    pieces = _pieces(subject, cut)
    ends = pieces[snapshot.ends[cut]]
    sides = [piece for piece in np.unique(ends) if ((ends == piece).sum(axis=1) == 1).all()]
    members = listed([snapshot.members[member] for member in cut])
    if not sides:
        raise TopoError(
            f"a cut through {members} does not part the structure in two. Name every member that the section crosses, and no other.",
            "section",
        )
    outer = np.bincount(snapshot.reaction_joints, minlength=len(snapshot.joints)) + snapshot.loads.any(axis=1)
    joint_pieces, body_pieces = np.split(pieces, [len(snapshot.joints)])
    side = min(sides, key=lambda piece: (outer[joint_pieces == piece].sum(), (joint_pieces == piece).sum()))
    joints, bodies = (np.flatnonzero(found == side).tolist() for found in (joint_pieces, body_pieces))
    return _page(subject, joints, bodies, f"Section through {members}")


def _pieces(subject: Subject, cut: Sequence[int]) -> Any:
    """Which piece each joint, and then each body, falls into when these members are cut."""
    snapshot, count = subject.snapshot, len(subject.snapshot.joints)
    ties = [(joint, count + index) for index, body in enumerate(snapshot.bodies) for joint in body.joints]
    for contact in snapshot.contacts:
        first, second = (side.index + count * (side.kind == "body") for side in contact.sides)
        ties += [(first, second)] if all(side.kind != "ground" for side in contact.sides) else []
    links = np.concatenate([np.delete(snapshot.ends, cut, axis=0), np.array(ties, dtype=np.intp).reshape(-1, 2)])
    size = count + len(snapshot.bodies)
    return connected_components(
        coo_array((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(size, size)), directed=False
    )[1]


def _page(subject: Subject, joints: Sequence[int], bodies: Sequence[int], caption: str, alone: bool = True) -> Page:
    part = boundary_of(subject, joints, bodies)
    if len(part.forces) > _MOST_ARROWS:
        raise LimitError(
            f"a free body is drawn with at most {_MOST_ARROWS} forces, and this has {len(part.forces):,}. Isolate a smaller part."
        )
    notes = [] if subject.result.equilibrium else ["These loads cannot be carried, so no forces balance them."]
    return Page(free_body_panels(subject, part, caption, alone), notes=notes)


def boundary_of(subject: Subject, joints: Sequence[int], bodies: Sequence[int]) -> FreeBody:
    """The part with every force that crosses its boundary, the applied loads aside."""
    boundary = _Boundary(subject, joints, bodies)
    for add in (boundary.members, boundary.supports, boundary.pins, boundary.contacts, boundary.ropes):
        add()
    snapshot = subject.snapshot
    return FreeBody(
        [snapshot.joints[joint] for joint in joints],
        [snapshot.bodies[body].name for body in bodies],
        boundary.forces,
        boundary.couples,
    )


class _Boundary:
    """Gathers the forces on a part. Where the loads cannot be carried, every one is unknown."""

    def __init__(self, subject: Subject, joints: Sequence[int], bodies: Sequence[int]) -> None:
        self.result, self.snapshot, self.amounts = subject.result, subject.snapshot, subject.amounts
        self.joints, self.bodies = set(joints), set(bodies)
        self.forces: list[Force] = []
        self.couples: list[Couple] = []
        self.unknown = [None] * self.snapshot.dimension

    def members(self) -> None:
        snapshot = self.snapshot
        inside = np.isin(snapshot.ends, list(self.joints))
        for member in np.flatnonzero(inside.sum(axis=1) == 1).tolist():
            name, first = snapshot.members[member], bool(inside[member, 0])
            state = self.result.states.get(name, "indeterminate")
            sense = {"compression": -1, "zero": 0, "slack": 0}.get(state, 1) * (1 if first else -1)
            ends = [snapshot.joints[end] for end in snapshot.ends[member]]
            subscript = "".join(ends) if max(map(len, ends)) == 1 else name
            text, known = member_text(self.amounts, self.result.forces.get(name), state), state != "indeterminate"
            direction = (sense * snapshot.spans[member]).tolist()
            self.forces.append(
                Force(ends[not first], direction, "F", subscript, text, known, name, style.STATES[state][0].colour)
            )

    def supports(self) -> None:
        snapshot = self.snapshot
        for joint in sorted(self.joints.intersection(snapshot.reaction_joints.tolist()))[: _MOST_ARROWS + 1]:
            name, directions = snapshot.joints[joint], snapshot.reaction_directions[snapshot.reaction_joints == joint]
            vector = self.result.reactions.get(name, self._open(directions))
            self._add(name, reaction_pointers(self.amounts, vector, directions, name), style.REACTION)
        for joint in snapshot.fixed:
            if any(joint in snapshot.bodies[body].joints for body in self.bodies):
                name = snapshot.joints[joint]
                couple = self.result.reaction_couples.get(name, [None] * len(snapshot.bodies[0].couple))
                self._add_couple(name, as_vector(couple), style.REACTION)

    def pins(self) -> None:
        for index, body in enumerate(self.snapshot.bodies):
            for joint in body.joints:
                if (index in self.bodies) != (joint in self.joints):
                    name, on_pin = self.snapshot.joints[joint], joint in self.joints
                    vector = on_side(self.result.bodies.get(body.name, {}).get(name, self.unknown), on_pin)
                    self._add(name, self.amounts.components(vector, "force", body.name if on_pin else name), style.BLUE)

    def contacts(self) -> None:
        for contact in self.snapshot.contacts:
            first, second = map(self._holds, contact.sides)
            if first == second:
                continue
            name = self.snapshot.joints[contact.at]
            unknown = {"force": self._open(contact.forces), "couple": self._open(contact.couples)}
            found = self.result.contacts.get(contact.name, unknown)
            colour = style.REACTION if any(side.kind == "ground" for side in contact.sides) else style.BLUE
            if len(contact.forces):
                self._add(
                    name, reaction_pointers(self.amounts, on_side(found["force"], second), contact.forces, name), colour
                )
            if len(contact.couples):
                self._add_couple(name, on_side(as_vector(found["couple"]), second), colour)

    def ropes(self) -> None:
        for rope, stated in zip(self.snapshot.ropes, self.amounts.stated.ropes, strict=True):
            if stated.tension is None:
                value = self.result.ropes.get(rope.name)
                text = member_text(self.amounts, value, "")
            else:
                value, text = (
                    stated.tension,
                    next((p.value for p in self.amounts.applied([stated.tension], "force")), "0"),
                )
            for run in rope.runs:
                first, second = (joint in self.joints for joint in run.joints)
                point = run.start if first else run.end
                if first != second and point is not None:
                    pointer = Pointer(run.direction * (1 if first else -1), text, "T", known=value is not None)
                    self._add(point.tolist(), [pointer], style.AMBER)

    def _holds(self, side: Side) -> bool:
        return side.kind != "ground" and side.index in (self.bodies if side.kind == "body" else self.joints)

    def _open(self, directions: Floats) -> list[Any]:
        return [None if held else 0 for held in directions.any(axis=0)]

    def _add(self, at: Place, pointers: Sequence[Pointer], colour: str) -> None:
        self.forces += [
            Force(at, arrow.direction.tolist(), arrow.symbol, arrow.subscript, arrow.value, arrow.known, colour=colour)
            for arrow in pointers
        ]

    def _add_couple(self, at: str, vector: Sequence[Any], colour: str) -> None:
        self.couples += [
            Couple(at, arrow.direction.tolist(), "M", at + arrow.subscript, arrow.value, arrow.known, colour)
            for arrow in self.amounts.components(vector, "moment", "M")
        ]
