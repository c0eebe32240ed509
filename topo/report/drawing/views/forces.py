"""Every member force and reaction, under the loads or in a self-stress."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from topo.model.arrays import Floats
from topo.report import numbers
from topo.report.drawing import style
from topo.report.drawing.amounts import Amounts, Pointer, typeset
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.page import Page
from topo.report.drawing.ink.placing import near
from topo.report.drawing.parts.arrows import draw_couple, draw_force
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.parts.members import Groups, label_member
from topo.report.drawing.parts.supports import held_directions
from topo.report.drawing.subject import Subject

_LONGEST_LABEL = 26
_MOST_UNLABELLED_REACTIONS = 12
_MEANINGS = {"tension": "tension (T)", "compression": "compression (C)", "symbolic": "sign depends on the symbols"}


def forces_view(subject: Subject) -> Page:
    result, amounts = subject.result, subject.amounts
    if not result.equilibrium:
        return Page([compose(subject, draw_assembly)], notes=["These loads cannot be carried, so there are no forces."])
    states = list(result.states.values())
    texts = [
        member_text(amounts, *pair) for pair in zip(result.forces.values(), states, strict=True) if subject.labelled
    ]
    long = {member: text for member, text in enumerate(texts) if len(text) > _LONGEST_LABEL}

    def paint(figure: Figure) -> None:
        tensions = {name: f"{name}: {member_text(amounts, value, '')}" for name, value in result.ropes.items()}
        draw_assembly(figure, by_state(states), tensions=tensions)
        draw_reactions(figure, amounts, result.reactions, result.reaction_couples)
        label_contacts(figure, amounts, result.contacts)
        for member, text in enumerate(texts):
            colour = style.STATES[states[member]][0].colour
            by_name = words("", colour, symbol="F", subscript=subject.snapshot.members[member])
            label_member(figure, member, by_name if member in long else words(text, colour))

    notes = [f"{subject.snapshot.members[member]}: {text}" for member, text in long.items()]
    room = max([40, *(2 * words(text).half.real + 18 for text in texts if len(text) <= _LONGEST_LABEL)])
    return Page([compose(subject, paint, room)], key_of(states), [*_unknowns(subject), *notes, *_cautions(subject)])


def member_text(amounts: Amounts, value: Any, state: str) -> str:
    if state in ("tension", "compression"):
        return f"{amounts.text(numbers.size_of(value, state), 'force')} {state[0].upper()}"
    return "?" if value is None else {"zero": "0", "slack": "slack"}.get(state) or amounts.text(value, "force")


def by_state(states: Sequence[str]) -> Groups:
    """Thin lines come last, so that they show where members cross."""
    table = np.array(states, dtype=object)
    order = sorted(style.STATES, key=lambda state: -style.STATES[state][0].width)
    return [(style.STATES[state], np.flatnonzero(table == state)) for state in order]


def key_of(states: Sequence[str]) -> dict[str, style.Pens]:
    present = set(states)
    return {_MEANINGS.get(state, state): pens for state, pens in style.STATES.items() if state in present}


def draw_reactions(
    figure: Figure, amounts: Amounts, reactions: Mapping[str, Sequence[Any]], couples: Mapping[str, Any]
) -> None:
    if not figure.labelled and len(reactions) > _MOST_UNLABELLED_REACTIONS:
        return
    index, held = figure.snapshot.joint_index, held_directions(figure)
    for name, vector in reactions.items():
        for pointer in reaction_pointers(amounts, vector, held[index[name]]):
            draw_force(figure, figure.joints[index[name]], pointer, style.REACTION)
    for name, couple in couples.items():
        for pointer in amounts.components(as_vector(couple), "moment"):
            draw_couple(figure, figure.joints[index[name]], pointer, style.REACTION)


def reaction_pointers(amounts: Amounts, vector: Sequence[Any], directions: Floats, symbol: str = "") -> list[Pointer]:
    """One arrow along a roller or a link, and components at any other support."""
    if len(directions) > 1:
        return amounts.components(vector, "force", symbol)
    if any(value is None for value in vector):
        return [Pointer(directions[0], "?", symbol, known=False)]
    return amounts.resultant(vector, "force", symbol)


def as_vector(couple: Any) -> Sequence[Any]:
    return couple if isinstance(couple, tuple | list) else (couple,)


def label_contacts(figure: Figure, amounts: Amounts, contacts: Mapping[str, Mapping[str, Any]]) -> None:
    """The ground's push is an arrow, like a reaction. A force between two parts has no one sense: it gets its size."""
    for contact in figure.snapshot.contacts:
        if not figure.labelled or contact.name not in contacts:
            continue
        point, kinds = figure.joints[contact.at], [side.kind for side in contact.sides]
        force, couple = (as_vector(contacts[contact.name].get(key, 0)) for key in ("force", "couple"))
        if "ground" in kinds:
            for pointer in contact_pointers(amounts, force, contact.forces, kinds[0] == "ground"):
                draw_force(figure, point, pointer, style.REACTION)
            for pointer in amounts.components(on_side(couple, kinds[0] == "ground"), "moment"):
                draw_couple(figure, point, pointer, style.REACTION)
            continue
        sizes = [
            _size(amounts, force, "force") * bool(len(contact.forces)),
            _size(amounts, couple, "moment") * bool(len(contact.couples)),
        ]
        text = words(f"{contact.name}: {', '.join(filter(None, sizes))}", style.GREY, 9)
        figure.sheet.label(near(point, text, figure.outward(point), 9), turn=2)


def on_side(vector: Sequence[Any], second: bool) -> list[Any]:
    """A contact's force or couple on its first side, or its opposite on the `second`."""
    return [-value if second and value is not None else value for value in vector]


def contact_pointers(
    amounts: Amounts, force: Sequence[Any], directions: Floats, second: bool, symbol: str = ""
) -> list[Pointer]:
    return reaction_pointers(amounts, on_side(force, second), directions, symbol) if len(directions) else []


def _size(amounts: Amounts, vector: Sequence[Any], kind: str) -> str:
    if any(value is None for value in vector):
        return "?"
    size = numbers.polar(vector)[0]
    if size is not None:
        return amounts.text(size, kind) if size else "0"
    pointers = amounts.components(vector, kind)
    return pointers[0].value if len(pointers) == 1 else typeset(numbers.vector(vector))


def _unknowns(subject: Subject) -> list[str]:
    settings = []
    for name, value in subject.result.unknowns.items():
        number = numbers.approximate(value)
        is_angle = number is not None and subject.structure.is_angle(name)
        settings.append(
            f"{name} = {typeset(numbers.degrees(math.degrees(number)) if is_angle and number is not None else numbers.number(value))}"
        )
    return [f"For equilibrium, {', '.join(settings)}."] if settings else []


def _cautions(subject: Subject) -> list[str]:
    result, notes = subject.result, []
    if result.constraint != "complete" and subject.snapshot.is_truss:
        notes.append(f"It is {result.constraint}ly constrained: it carries these loads, but not every load.")
    if not subject.labelled and len(result.forces):
        known = {name: size for name, value in result.forces.items() if (size := numbers.approximate(value))}
        for state, pick in (("tension", max), ("compression", min)):
            name = pick(known, key=known.__getitem__, default=None)
            if name and result.states[name] == state:
                notes.append(f"Largest {state}: {name}, {member_text(subject.amounts, known[name], state)}.")
    return notes
