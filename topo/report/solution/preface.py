"""What comes between the problem and the steps: what kind of structure it is, and the signs."""

from topo.graph.wording import listed
from topo.report.solution import figures
from topo.report.solution.blocks import Paragraph, Section, paragraph
from topo.report.text.verdict import count_sentence, growth_sentence, rank_sentence, verdict_sentence
from topo.teach.solution.steps import Quantity, Solution


def classification(solution: Solution) -> Section:
    analysis = solution.analysis
    blocks = [paragraph(f"Count: {count_sentence(analysis)} {rank_sentence(analysis)}")]
    if analysis.working.snapshot.is_truss:
        blocks.append(paragraph(growth_sentence(analysis)))
        if not analysis.simple_truss.simple and (found := analysis.truss_class):
            blocks.append(paragraph(f"A {found.kind} truss. {found.description}"))
    blocks.append(paragraph(verdict_sentence(analysis), strong=True))
    if analysis.constraint != "complete" and not analysis.working_machine:
        blocks += [paragraph(cause.message) for cause in analysis.diagnosis]
        if analysis.repair and analysis.repair.add:
            blocks.append(paragraph(f"To hold it, add {listed([one.description for one in analysis.repair.add])}."))
    blocks += [paragraph(f"Warning: {notice.message}") for notice in analysis.warnings]
    if any(step.free_bodies for step in solution.steps):
        blocks.append(_conventions(solution))
    return Section("Count and verdict", tuple(blocks), figures.of_mechanism(solution))


def _conventions(solution: Solution) -> Paragraph:
    snapshot = solution.analysis.working.snapshot
    bodies = [body for step in solution.steps for body in step.free_bodies]
    quantities: set[Quantity] = {arrow.quantity for body in bodies for arrow in body.arrows if arrow.quantity}
    turning = "counterclockwise" if snapshot.dimension == 2 else "by the right-hand rule"
    sentences = [f"Signs: forces are positive along the axes, and moments {turning}."]
    if any(quantity.is_axial for quantity in quantities):
        sentences.append(
            "A member is drawn in tension (T), pulling on its joint, so a negative force is compression (C)."
        )
    equations = [one for step in solution.steps for each in step.calculations for one in each.equations]
    if any(term.arm and term.quantity and term.quantity.is_axial for one in equations for term in one.terms):
        sentences.append("For a moment, a member's force is resolved at whichever of its ends gives fewer terms.")
    if any(quantity.kind == "pin" for quantity in quantities):
        sentences.append("The force of a pin is positive along the axes on one body, and reversed on the other.")
    if solution.analysis.arithmetic == "float":
        sentences.append("Numbers are shown to four figures or more, and carried in full.")
    return paragraph(" ".join(sentences))
