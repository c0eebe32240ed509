"""The tables of answers: unknowns, members, reactions and displacements."""

from typing import TYPE_CHECKING, Any

from topo.graph.wording import listed
from topo.report import numbers
from topo.report.quantities import advantage_unit, quantities, unknown_as_shown
from topo.report.text.frames import write_connections
from topo.report.text.page import Cell, Page
from topo.report.text.tables import angles, couple_text, decimal, heading, unit, write_vectors

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

LEGEND = "T tension, C compression"

_UNFIXED = "Statics alone does not fix the forces marked indeterminate."


def write_answers(page: Page, analysis: "Analysis") -> None:
    write_unknowns(page, analysis)
    _write_members(page, analysis)
    write_reactions(page, analysis)
    write_connections(page, analysis)
    if analysis.displacements:
        heading(page, "Displacements", unit(analysis, "length"))
        moved = [([joint], vector) for joint, vector in analysis.displacements.items()]
        write_vectors(page, ["Joint"], moved, polar=False)
    write_advice(page, analysis)


def write_unknowns(page: Page, analysis: "Analysis") -> None:
    if analysis.unknowns:
        heading(page, "For equilibrium")
    for name in analysis.unknowns:
        shown_in, value = unknown_as_shown(analysis, name)
        found = "is indeterminate" if value is None else f"= {numbers.quantity(value, shown_in)} {decimal(value)}"
        if shown_in == "deg" and numbers.is_formula(closed := analysis.unknowns[name]) and not closed.is_Rational:
            found = f"= {numbers.number(closed)} ≈ {numbers.quantity(value, shown_in)}"
        page.prose(f"{name} {found}", indent=2, hang=2)
    if advantage := analysis.mechanical_advantage:
        value = f"{numbers.quantity(advantage.value, advantage_unit(analysis))} {decimal(advantage.value)}".strip()
        heading(page, f"Mechanical advantage: {value}", f"{advantage.output}, divided by {advantage.input}")


def _write_members(page: Page, analysis: "Analysis") -> None:
    if not analysis.forces:
        return
    signed = "a formula with neither is positive in tension" if "symbolic" in analysis.states.values() else ""
    heading(page, "Member forces", unit(analysis, "force"), LEGEND, signed, by_stiffness(analysis))
    rows = [_member_row(name, value, analysis.states[name]) for name, value in analysis.forces.items()]
    page.table([], rows, align="<<<" if analysis.arithmetic == "symbolic" else "<><", fold=True)
    if signed:
        _write_acute(page, analysis)


def _write_acute(page: Page, analysis: "Analysis") -> None:
    from topo.analysis.exact.acute import acute_forces  # loads SymPy

    acute = acute_forces(
        {name: analysis.forces[name] for name, state in analysis.states.items() if state == "symbolic"}
    )
    if acute.forces:
        heading(page, f"With {listed(acute.angles)} between 0 and 90°")
        page.table([], [_member_row(name, *found) for name, found in acute.forces.items()], align="<<<", fold=True)


def by_stiffness(analysis: "Analysis") -> str:
    working = analysis.working
    return "shared out by [stiffness]" if working.snapshot.stiffness is not None and working.acting.redundancy else ""


def _member_row(name: str, value: Any, state: str) -> list[Cell]:
    size = numbers.size_of(value, state)
    text = "slack" if state == "slack" else numbers.number(size)
    return [name, (f"{text} {numbers.SENSES.get(state, ' ')}", state), decimal(size)]


def write_reactions(page: Page, analysis: "Analysis") -> None:
    if analysis.reactions:
        heading(page, "Reactions", unit(analysis, "force"), angles(analysis))
        write_vectors(page, ["Joint"], [([joint], vector) for joint, vector in analysis.reactions.items()])
    for joint, couple in analysis.reaction_couples.items():
        page.prose(f"Couple at {joint}: {couple_text(couple, unit(analysis, 'moment'))}", indent=2, hang=2)


def write_advice(page: Page, analysis: "Analysis") -> None:
    """How to get what statics leaves open, and how far to trust the rest."""
    page.gap()
    snapshot = analysis.working.snapshot
    if not analysis.determinate and any(each.value is None for each in quantities(analysis)):
        if snapshot.stiffness is None and "indeterminate" in analysis.states.values():
            page.prose(
                f"{_UNFIXED} To get them, give the members' EA in [stiffness]. "
                "If all are alike, default = 1 will do for the forces."
            )
        else:
            page.prose(
                f"{_UNFIXED} Nor does [stiffness], as bodies and supports are rigid. "
                "Release a support or a connection that repeats another."
            )
    if analysis.constraint != "complete" and not analysis.working_machine:
        page.prose("Caution: it balances under these loads, but others would set it moving.", "yellow")
