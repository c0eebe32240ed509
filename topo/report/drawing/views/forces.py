"""Every member force and reaction under the loads."""

import math
from collections.abc import Sequence

import numpy as np

from topo.report import numbers
from topo.report.drawing import style
from topo.report.drawing.amounts import typeset
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.page import Page
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.parts.members import Groups, label_member
from topo.report.drawing.parts.reactions import draw_contact_forces, draw_reactions, label_hinges
from topo.report.drawing.subject import Subject
from topo.report.drawing.views.remarks import NO_FORCES, cautions, structure_alone

_LONGEST_LABEL = 26
_MEANINGS = {"tension": "tension (T)", "compression": "compression (C)", "symbolic": "sign depends on the symbols"}


def forces_view(subject: Subject) -> Page:
    """A formula too long for its member goes under the picture."""
    result, amounts, names = subject.result, subject.amounts, subject.snapshot.members
    if not result.equilibrium:
        return structure_alone(subject, [NO_FORCES, *cautions(subject)])
    states = list(result.states.values())
    texts = list(map(amounts.axial, result.forces.values(), states)) if subject.labelled else []
    long = {member: text for member, text in enumerate(texts) if len(text) > _LONGEST_LABEL}

    def paint(figure: Figure) -> None:
        tensions = {name: f"{name}: {amounts.axial(value)}" for name, value in result.ropes.items()}
        draw_assembly(figure, by_state(states), tensions=tensions)
        draw_reactions(figure, amounts, result.reactions, result.reaction_couples)
        draw_contact_forces(figure, amounts, result.contacts)
        label_hinges(figure)
        for member, text in enumerate(texts):
            colour = style.STATES[states[member]][0].colour
            label = words("", colour, symbol="F", subscript=names[member]) if member in long else words(text, colour)
            label_member(figure, member, label)

    room = max([40, *(2 * words(text).half.real + 18 for text in texts if len(text) <= _LONGEST_LABEL)])
    panel = compose(subject, paint, room)
    notes = [*_unknowns(subject), *(f"{names[member]}: {text}" for member, text in long.items())]
    return Page(
        [panel], key_of(states), [*notes, *([] if subject.labelled else _extremes(subject)), *cautions(subject)]
    )


def by_state(states: Sequence[str]) -> Groups:
    """Thin lines come last, so that they show where members cross."""
    table = np.array(states, dtype=object)
    order = sorted(style.STATES, key=lambda state: -style.STATES[state][0].width)
    return [(style.STATES[state], np.flatnonzero(table == state)) for state in order]


def key_of(states: Sequence[str]) -> dict[str, style.Pens]:
    present = set(states)
    return {_MEANINGS.get(state, state): pens for state, pens in style.STATES.items() if state in present}


def _unknowns(subject: Subject) -> list[str]:
    """Those that no load's label gives."""
    settings = []
    for name, value in subject.amounts.found.items():
        text = numbers.number(value)
        if subject.structure.is_angle(name) and (angle := numbers.approximate(value)) is not None:
            text = numbers.degrees(math.degrees(angle))
        if name not in subject.amounts.named or not subject.labelled:
            settings.append(f"{name} = {typeset(text)}")
    return [f"For equilibrium, {', '.join(settings)}."] if settings else []


def _extremes(subject: Subject) -> list[str]:
    known = {name: size for name, value in subject.result.forces.items() if (size := numbers.approximate(value))}
    notes = []
    for state, pick in (("tension", max), ("compression", min)):
        name = pick(known, key=known.__getitem__, default=None)
        if name and subject.result.states[name] == state:
            notes.append(f"Largest {state}: {name}, {subject.amounts.axial(known[name], state)}.")
    return notes
