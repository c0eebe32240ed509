"""The question with no answers: the structure, its supports and loads, and its dimensions."""

from topo.report.drawing import style
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.page import Page
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.parts.dimensions import chains_fit, coordinates, draw_chains
from topo.report.drawing.subject import Subject


def problem_view(subject: Subject) -> Page:
    def paint(figure: Figure) -> None:
        chained = figure.labelled and chains_fit(figure)
        figure.needs_axes = figure.labelled and not chained
        draw_assembly(figure, remarks=coordinates(figure) if figure.needs_axes else None)
        if chained:
            draw_chains(figure)
        elif figure.needs_axes and (unit := subject.amounts.unit("length")):
            figure.caption = f"Coordinates in {unit}"

    key = {"tension only": style.CABLE} if subject.snapshot.tension_only.any() else {}
    return Page([compose(subject, paint, room=40)], key)
