"""The words of each planned step: what is isolated, and why that."""

from dataclasses import replace

from topo.graph.wording import capitalized, listed
from topo.teach.solution.actions import LOAD
from topo.teach.solution.isolation import Isolation
from topo.teach.solution.labels import cut_members, free_body, name_of, opened_at_hinge
from topo.teach.solution.ledger import Ledger
from topo.teach.solution.moves import Move
from topo.teach.solution.steps import Calculation, Step, StepKind, Tally

_STALLED = "No joint that is left can be solved on its own."

Words = tuple[StepKind, str, str]
"""A step's kind, title and opening text."""


def step_of(move: Move, ledger: Ledger) -> Step:
    """Work the move, and put it into words."""
    if move.purpose == "redundant":
        return _redundants(move, ledger)
    kind, title, text = _words(move, ledger)
    tally = _tally(move.isolations[0], ledger) if kind in ("whole", "joint", "body", "part") else None
    calculations = tuple(map(ledger.work, move.groups))
    hinged = [
        row.isolation for row in move.groups[0].rows if move.stalled and row.is_about_hinge and not move.groups[1:]
    ]
    bodies = tuple((opened_at_hinge if isolation in hinged else free_body)(isolation) for isolation in move.isolations)
    if hinged:
        kind, title, text = _apart(hinged, together=len(bodies) > 1)
        equations = tuple(replace(equation, without=()) for equation in calculations[0].equations)
        calculations = (replace(calculations[0], equations=equations),)
    return Step(kind, title, text, bodies, calculations, _conclusion(move, calculations), tally)


def _words(move: Move, ledger: Ledger) -> Words:
    isolations = move.isolations
    first = isolations[0]
    if move.purpose == "zero":
        return "zero", f"Zero-force {_members(move, ledger)}, at {name_of(first)}", _zero_text(move, ledger)
    if move.purpose == "check":
        names = listed([name_of(isolation) for isolation in isolations], most=4)
        return "check", "Check", f"Every force on {names} is now known, so the equations not yet used there must hold."
    if move.purpose == "open":
        text = "The reactions that are left must meet these equations, which are too few to fix them."
        return "note", "What the whole says of the reactions", text
    if move.purpose == "unresisted":
        return "unmet", "The equation that other loads would break", f"{_isolate(first)} One equation has no unknown."
    if move.purpose == "unmet":
        several = "No one equation shows the fault, but these do when they are added up with the weights given."
        return "unmet", "The equation that cannot be met", several if move.groups[0].rows[1:] else _isolate(first)
    if len(isolations) > 1:
        return "simultaneous", "Simultaneous equations", _simultaneous_text(move)
    if first.kind == "section":
        return _section(first, move.stalled)
    text = _single_text(first, move)
    if first.kind == "whole":
        return "whole", "Reactions, from the whole" if first.problem.reactions else "The whole", text
    return first.kind, capitalized(name_of(first)), text


def _members(move: Move, ledger: Ledger) -> str:
    names = [ledger.problem.quantities[target].name for target in move.targets]
    return f"member{'s' if len(names) > 1 else ''} {listed(names)}"


def _zero_text(move: Move, ledger: Ledger) -> str:
    names = [ledger.problem.quantities[target].name for target in move.targets]
    findings = [finding for finding in ledger.problem.analysis.zero_force if finding.member in names]
    after = list(dict.fromkeys(member for finding in findings for member in finding.after if member not in names))
    opening = f"With {listed(after)} gone, at" if after else "At"
    return f"{opening} {findings[0].joint}, {'; '.join(dict.fromkeys(finding.reason for finding in findings))}."


def _single_text(isolation: Isolation, move: Move) -> str:
    sentences = []
    if isolation.kind == "whole":
        sentences.append("Take the whole as one free body: the forces between its parts cancel.")
    elif isolation.kind == "part":
        sentences += ["No single body gives an unknown yet."] if move.stalled else []
        sentences.append("Take these together: the forces between them cancel.")
    zero = _struck_out(isolation)
    if zero and isolation.kind != "whole":
        sentences.append(f"{listed(zero)} {'carries' if len(zero) == 1 else 'carry'} nothing.")
    if isolation.kind == "body":
        sentences += _pins_taken_along(isolation)
    return " ".join(sentences)


def _tally(isolation: Isolation, ledger: Ledger) -> Tally:
    unknowns = tuple(isolation.problem.quantities[index] for index in sorted(isolation.unknowns(ledger.results)))
    return Tally(unknowns, len(isolation.basic_rows))


def _struck_out(isolation: Isolation) -> list[str]:
    problem = isolation.problem
    acting = (problem.guide.all[index] for piece in isolation.pieces for index in problem.on_piece[piece])
    gone = {one.quantity for one in acting if one.quantity in isolation.absent and one.partner not in isolation.pieces}
    return [problem.quantities[member].name for member in sorted(gone)]


def _pins_taken_along(isolation: Isolation) -> list[str]:
    """A pin force is named on one body, and is turned round on the other."""
    problem = isolation.problem
    here = problem.pieces.all[min(isolation.pieces)].name
    quantities = [problem.quantities[index] for index in sorted(isolation.quantities)]
    others = {one.name: one.body for one in quantities if one.kind == "pin" and one.body != here}
    if not others:
        return []
    if len(others) == 1:
        return [f"The force at {listed(list(others))} is the opposite of that on {listed(list(others.values()))}."]
    bodies = listed(list(dict.fromkeys(others.values())))
    return [f"The forces at {listed(list(others))} are the opposites of those on {bodies}."]


def _isolate(isolation: Isolation) -> str:
    if isolation.kind == "section":
        return f"Cut {listed(cut_members(isolation))}, and take {name_of(isolation)}."
    return f"Take {name_of(isolation)} as a free body."


def _section(isolation: Isolation, stalled: bool) -> Words:
    problem = isolation.problem
    opening = f"{_STALLED} " if stalled else ""
    reason = ""
    if not stalled and isolation.quantities.isdisjoint(problem.reactions):
        reason = " That side has no support, so no reaction is needed."
    elif not stalled and isolation.outer_forces < _outer_forces_beyond(isolation):
        reason = " That side has fewer forces."
    return "section", f"Section through {listed(cut_members(isolation))}", opening + _isolate(isolation) + reason


def _apart(parts: list[Isolation], together: bool) -> Words:
    joints = parts[0].problem.snapshot.joints
    hinges = listed(list(dict.fromkeys(joints[part.hinge] for part in parts if part.hinge is not None)))
    text = (
        f"{_STALLED} Take the truss apart at {hinges}, and keep {listed([name_of(part) for part in parts])}. "
        "The force of a hinge has no moment about it."
    )
    if together:
        text += " No one equation has a single unknown, so these are solved simultaneously."
    return "part", f"The parts taken apart at {hinges}", text


def _outer_forces_beyond(isolation: Isolation) -> int:
    problem = isolation.problem
    beyond = (indices for piece, indices in enumerate(problem.on_piece) if piece not in isolation.pieces)
    return sum(problem.guide.all[index].partner < 0 for indices in beyond for index in indices)


def _simultaneous_text(move: Move) -> str:
    isolations = move.isolations
    simpler = "body or group of bodies" if isolations[0].problem.pieces.bodies else "joint or section"
    return (
        f"No {simpler} has an equation with a single unknown, so nothing simpler serves: "
        f"these {len(move.groups[0].rows)} equations are solved simultaneously."
    )


def _conclusion(move: Move, calculations: tuple[Calculation, ...]) -> str:
    if move.purpose == "check" and all(calculation.remainder == 0 for calculation in calculations):
        return "Each sum is zero." if len(calculations) > 1 else "The sum is zero."
    if move.purpose == "check":
        return "What is left over should be zero. Read the warnings before trusting these forces."
    if move.purpose not in ("unmet", "unresisted"):
        return ""
    equation, problem = calculations[0].equations[0], move.isolations[0].problem
    pulls = listed(list({term.quantity.name: 0 for term in equation.terms if term.quantity and term.value is None}))
    if move.purpose == "unresisted":
        loads = "These loads happen to meet this equation" if problem.is_loaded else "With no load the equation is met"
        return f"Nothing resists {equation.words} here. {loads}, but a load that breaks it cannot be carried."
    if pulls and not calculations[0].weights:
        return f"Only a push from {pulls} could balance this, and tension-only members cannot push."
    if calculations[0].weights:
        return "Every unknown cancels, and what is left is not zero. The loads cannot be carried."
    alone = all(problem.guide.all[index].quantity == LOAD for index in move.groups[0].rows[0].actions)
    cause = "No unknown appears in it" if alone else "Every force in it is already fixed"
    return f"{cause}, and the sum is not zero. The loads cannot be carried, and {equation.on} is not in equilibrium."


def _redundants(move: Move, ledger: Ledger) -> Step:
    problem = ledger.problem
    results = (ledger.record(one, problem.analysis.forces[problem.quantities[one].name]) for one in move.targets)
    text = (
        "Statics fixes no more. What is left depends on how the members stretch, for they must still fit together. "
        f"Take the force in {_members(move, ledger)} from the solution with stiffness, and go on by statics."
    )
    return Step("assume", "Redundant forces, from the stiffness", text, (), (Calculation((), tuple(results)),))
