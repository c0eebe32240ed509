"""Forces that balance with no load."""

from topo.analysis.diagnosis.types import SelfStress
from topo.graph.wording import listed
from topo.report.drawing import style
from topo.report.drawing.amounts import Amounts
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.page import Page
from topo.report.drawing.ink.sheet import Panel
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.parts.members import label_member
from topo.report.drawing.parts.reactions import draw_contact_forces, draw_reactions
from topo.report.drawing.subject import Subject
from topo.report.drawing.views.forces import by_state, key_of
from topo.report.drawing.views.modes import chosen_modes
from topo.report.drawing.views.remarks import structure_alone


def self_stress_view(subject: Subject, which: str = "") -> Page:
    result = subject.result
    modes, notes = chosen_modes(subject, "self-stress", result.self_stresses, result.counts.self_stresses, which)
    if not modes:
        return structure_alone(subject, notes or ["It has no self-stress: statics alone fixes every force."])
    panels = [_panel(subject, stress, caption) for caption, stress in modes]
    states = [_state(force) for _, stress in modes for force in stress.forces.values()]
    if result.repair and result.repair.remove:
        notes.append(f"What can go: {listed([change.description for change in result.repair.remove])}.")
    return Page(panels, key_of(states), ["The forces are in proportion, with the largest 1.", *notes])


def _state(force: float) -> str:
    return "tension" if force > 0 else "compression"


def _panel(subject: Subject, stress: SelfStress, caption: str) -> Panel:
    ratios = Amounts(subject.structure, subject.snapshot, {}, units={})
    states = [_state(stress.forces[name]) if name in stress.forces else "" for name in subject.snapshot.members]

    def paint(figure: Figure) -> None:
        idle = [member for member, state in enumerate(states) if not state]
        tensions = {name: ratios.text(value, "force") for name, value in stress.ropes.items()}
        draw_assembly(figure, [(style.PLAIN, idle), *by_state(states)], loaded=False, tensions=tensions)
        draw_reactions(figure, ratios, stress.reactions, stress.reaction_couples)
        draw_contact_forces(figure, ratios, stress.contacts)
        for name, force in stress.forces.items() if figure.labelled else ():
            text = words(ratios.axial(force, _state(force)), style.STATES[_state(force)][0].colour)
            label_member(figure, subject.member_index[name], text)

    return compose(subject, paint, room=60, caption=caption)
