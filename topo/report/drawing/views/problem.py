"""The question with no answers: the structure, its supports and loads, and its dimensions."""

import math

import numpy as np

from topo.report import numbers
from topo.report.drawing import style
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.page import Page
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.parts.dimensions import chains_fit, coordinates, draw_chains
from topo.report.drawing.parts.ropes import label_radii
from topo.report.drawing.subject import Subject


def problem_view(subject: Subject) -> Page:
    def paint(figure: Figure) -> None:
        chained = figure.labelled and chains_fit(figure)
        figure.needs_axes = figure.labelled and not chained
        draw_assembly(figure, remarks=coordinates(figure) if figure.needs_axes else None)
        if figure.labelled:
            label_radii(figure)
        if chained:
            draw_chains(figure)
        elif figure.needs_axes and (unit := subject.amounts.unit("length")):
            figure.caption = f"Coordinates in {unit}"

    key = {"tension only": style.CABLE} if subject.snapshot.tension_only.any() else {}
    return Page([compose(subject, paint, room=40)], key, _inclined_supports(subject) if subject.labelled else [])


def _inclined_supports(subject: Subject) -> list[str]:
    """A symbol shows roughly which way a support holds; to solve the problem takes the exact direction."""
    stated, notes = subject.amounts.stated, []
    for joint, direction in zip(stated.reaction_joints.tolist(), stated.reaction_directions.tolist(), strict=True):
        samples = np.abs([subject.amounts.sample(value) for value in direction])
        if np.count_nonzero(samples > 1e-12 * samples.max()) > 1:
            angle = numbers.polar(direction)[1]
            if angle is not None and math.isclose(angle, round(angle, 1), abs_tol=1e-9):
                line = f"at {numbers.degrees(angle % 180)} to the x axis"
            else:
                line = f"along {subject.amounts.coordinates(direction)}"
            notes.append(f"The support at {stated.joints[joint]} acts {line}.")
    return notes
