"""The members that carry nothing, in the order found, and the joints that show it."""

import numpy as np

from topo.graph.joint_rule import ZeroForce
from topo.report.drawing import style
from topo.report.drawing.figure import Figure, compose
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.page import Page
from topo.report.drawing.ink.shapes import Disc, Pen
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.assembly import draw_assembly
from topo.report.drawing.parts.members import by_kind, label_member
from topo.report.drawing.subject import Subject
from topo.report.drawing.views.remarks import NO_FORCES, structure_alone

_MOST_REASONS = 16
_PENS: dict[str, style.Pens] = {
    "joint-rule": (Pen(style.RED, 2.0, (6, 3.5)),),
    "equilibrium": (Pen(style.VIOLET, 2.0, (9, 2.5, 1.8, 2.5)),),
    "slack": style.STATES["slack"],
}
_MEANINGS = {"joint-rule": "zero by inspection", "equilibrium": "zero by the solution", "slack": "slack"}


def zero_force_view(subject: Subject) -> Page:
    result, snapshot = subject.result, subject.snapshot
    if not result.equilibrium:
        return structure_alone(subject, [NO_FORCES])
    findings = result.zero_force
    kinds = np.array([state if state == "slack" else "" for state in result.states.values()], dtype=object)
    for finding in findings:
        kinds[subject.member_index[finding.member]] = finding.by

    def paint(figure: Figure) -> None:
        idle = [(pens, np.flatnonzero(kinds == kind)) for kind, pens in _PENS.items()]
        draw_assembly(figure, [*by_kind(figure, np.flatnonzero(kinds == "")), *idle])
        for number, finding in enumerate(findings if figure.labelled else (), 1):
            text = words(f"({number})", _PENS[finding.by][0].colour)
            label_member(figure, subject.member_index[finding.member], text)
            if finding.joint is not None:
                ring = Disc(figure.joints[snapshot.joint_index[finding.joint]], 8, None, style.HIGHLIGHT)
                figure.sheet.add(Layer.SHADE, ring)

    notes = [f"({number}) {_reason(finding)}" for number, finding in enumerate(findings[:_MOST_REASONS], 1)]
    if len(findings) > _MOST_REASONS:
        notes.append(f"There are {len(findings) - _MOST_REASONS:,} more.")
    key = {_MEANINGS[kind]: pens for kind, pens in _PENS.items() if kind in kinds}
    return Page([compose(subject, paint)], key, notes or ["No member is found to carry zero force."])


def _reason(finding: ZeroForce) -> str:
    if finding.joint is None:
        return f"{finding.member}: only the solution shows it."
    return f"{finding.member}: at {finding.joint}, {finding.reason}."
