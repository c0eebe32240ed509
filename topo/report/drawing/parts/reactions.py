"""The forces of supports, contacts and hinges on an assembled structure."""

from collections.abc import Mapping, Sequence
from typing import Any

from topo.analysis.findings import components_of, opposite
from topo.model.snapshot import Contact
from topo.report.drawing import style
from topo.report.drawing.amounts import Amounts
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.placing import near
from topo.report.drawing.parts.arrows import draw_couple, draw_force
from topo.report.drawing.parts.supports import held_directions

_MOST_UNLABELLED = 12


def draw_reactions(
    figure: Figure, amounts: Amounts, reactions: Mapping[str, Sequence[Any]], couples: Mapping[str, Any]
) -> None:
    if not figure.labelled and len(reactions) > _MOST_UNLABELLED:
        return
    index, held = figure.snapshot.joint_index, held_directions(figure)
    for name, vector in reactions.items():
        for pointer in amounts.reaction(vector, held[index[name]]):
            draw_force(figure, figure.joints[index[name]], pointer, style.REACTION)
    for name, couple in couples.items():
        for pointer in amounts.components(components_of(couple), "moment"):
            draw_couple(figure, figure.joints[index[name]], pointer, style.REACTION)


def draw_contact_forces(figure: Figure, amounts: Amounts, contacts: Mapping[str, Mapping[str, Any]]) -> None:
    """The ground's push is an arrow, like a reaction. A force between two parts has no one sense: it gets its size."""
    for contact in figure.snapshot.contacts:
        if not figure.labelled or contact.name not in contacts:
            continue
        force, couple = (components_of(contacts[contact.name].get(key, 0)) for key in ("force", "couple"))
        if any(side.kind == "ground" for side in contact.sides):
            _draw_from_ground(figure, amounts, contact, force, couple)
            continue
        sizes = [amounts.size(force, "force")] if len(contact.forces) else []
        sizes += [amounts.size(couple, "moment")] if len(contact.couples) else []
        _remark(figure, contact.at, f"{contact.name}: {', '.join(sizes)}" if all(sizes) else contact.name)


def label_hinges(figure: Figure) -> None:
    """A pin that joins two bodies and takes nothing else passes one force, which gets its size."""
    snapshot, forces = figure.snapshot, figure.subject.result.bodies
    for joint, owners in figure.subject.owners.items():
        name = snapshot.joints[joint]
        if len(owners) == 2 and figure.subject.is_bare(joint) and not snapshot.loads[joint].any():
            size = figure.subject.amounts.size(forces[snapshot.bodies[owners[0]].name][name], "force")
            if size and figure.labelled:
                _remark(figure, joint, f"pin {name}: {size}")


def _draw_from_ground(
    figure: Figure, amounts: Amounts, contact: Contact, force: Sequence[Any], couple: Sequence[Any]
) -> None:
    point = figure.joints[contact.at]
    if contact.sides[0].kind == "ground":
        force, couple = opposite(force), opposite(couple)
    for pointer in amounts.reaction(force, contact.forces):
        draw_force(figure, point, pointer, style.REACTION)
    for pointer in amounts.components(couple, "moment"):
        draw_couple(figure, point, pointer, style.REACTION)


def _remark(figure: Figure, joint: int, text: str) -> None:
    point = figure.joints[joint]
    figure.sheet.label(near(point, words(text, style.GREY, 9), figure.outward(point), 9), turn=2)
