"""What several views say under the picture."""

from topo.report.drawing.figure import compose
from topo.report.drawing.ink.page import Page
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.subject import Subject

NO_FORCES = "These loads cannot be carried, so there are no forces."

_MOST_WARNINGS = 3


def structure_alone(subject: Subject, notes: list[str]) -> Page:
    """The page of a view that has nothing to add. The notes say why."""
    return Page([compose(subject, draw_assembly)], notes=notes)


def cautions(subject: Subject) -> list[str]:
    """A picture travels without its report, so it carries the warnings that go with its forces."""
    result = subject.result
    notes = [f"Warning: {warning.message}" for warning in result.warnings[:_MOST_WARNINGS]]
    if len(result.warnings) > _MOST_WARNINGS:
        notes.append(f"The analysis has {len(result.warnings):,} warnings in all.")
    if result.equilibrium and result.constraint != "complete" and not result.working_machine:
        notes.insert(0, f"It is {result.constraint}ly constrained: it carries these loads, but not every load.")
    return notes
