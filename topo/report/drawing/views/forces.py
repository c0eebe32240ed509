"""Every member force and reaction under the loads."""

import math
from collections.abc import Sequence

import numpy as np

from topo.report import numbers
from topo.report.drawing import style
from topo.report.drawing.amounts import typeset
from topo.report.drawing.figure import LONGEST_LABEL, Figure, compose
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.page import Page
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.parts.members import Groups, label_member
from topo.report.drawing.parts.reactions import draw_contact_forces, draw_reactions, label_hinges
from topo.report.drawing.subject import Subject
from topo.report.drawing.views.remarks import NO_FORCES, cautions, structure_alone
from topo.report.unknown_units import unknown_unit

_MOST_QUERIES = 12
_MEANINGS = {"tension": "tension (T)", "compression": "compression (C)", "symbolic": "sign depends on the symbols"}


def forces_view(subject: Subject) -> Page:
    result, amounts = subject.result, subject.amounts
    if not result.equilibrium:
        return structure_alone(subject, [NO_FORCES, *cautions(subject)])
    states = list(result.states.values())
    texts = list(map(amounts.axial, result.forces.values(), states)) if subject.labelled else []

    def paint(figure: Figure) -> None:
        tensions = {name: f"{name}: {amounts.axial(value)}" for name, value in result.ropes.items()}
        draw_assembly(figure, by_state(states), tensions=tensions)
        draw_reactions(figure, amounts, result.reactions, result.reaction_couples)
        draw_contact_forces(figure, amounts, result.contacts)
        label_hinges(figure)
        for member, text in enumerate(texts):
            if states[member] == "indeterminate" and states.count("indeterminate") > _MOST_QUERIES:
                continue
            label_member(figure, member, words(figure.brief(text), style.STATES[states[member]][0].colour))

    room = max([40, *(2 * words(text).half.real + 18 for text in texts if len(text) <= LONGEST_LABEL)])
    panel = compose(subject, paint, room)
    notes = [*_unknowns(subject), *([] if subject.labelled else _extremes(subject)), *cautions(subject)]
    return Page([panel], key_of(states), notes)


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
        text = subject.amounts.text(value, "")
        if numbers.approximate(value) is not None:
            text = f"{text} {unknown_unit(subject.structure, name)}".rstrip()
        if subject.structure.is_angle(name) and (angle := numbers.approximate(value)) is not None:
            text = typeset(numbers.degrees(math.degrees(angle)))
        if name not in subject.amounts.named or not subject.labelled:
            settings.append(f"{name} = {text}")
    return [f"For equilibrium, {', '.join(settings)}."] if settings else []


def _extremes(subject: Subject) -> list[str]:
    known = {name: size for name, value in subject.result.forces.items() if (size := numbers.approximate(value))}
    notes, fixed = [], " that statics fixes" if "indeterminate" in subject.result.states.values() else ""
    for state, pick in (("tension", max), ("compression", min)):
        name = pick(known, key=known.__getitem__, default=None)
        if name and subject.result.states[name] == state:
            notes.append(f"Largest {state}{fixed}: {name}, {subject.amounts.axial(known[name], state)}.")
    return notes
