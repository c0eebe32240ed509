"""The forces of a large model, in summary."""

import heapq
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from topo.report import numbers
from topo.report.text import answers, tables
from topo.report.text.frames import write_connections
from topo.report.text.page import Cell, Page

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

_SHOWN = 5
_MOST_REACTIONS = 12
_STATES = {
    "tension": "in tension",
    "compression": "in compression",
    "zero": "zero",
    "slack": "slack",
    "indeterminate": "indeterminate",
    "symbolic": "of a sign that depends on the symbols",
}


def write_extremes(page: Page, analysis: "Analysis") -> None:
    answers.write_unknowns(page, analysis)
    _write_members(page, analysis)
    if len(analysis.reactions) <= _MOST_REACTIONS:
        answers.write_reactions(page, analysis)
    else:
        _write_largest(page, "reactions", analysis.reactions, tables.unit(analysis, "force"))
    write_connections(page, analysis)
    _write_largest(page, "displacements", analysis.displacements, tables.unit(analysis, "length"))
    answers.write_advice(page, analysis)
    page.gap()
    page.prose("This is a summary. --all, --csv or --json gives every force.")


def _write_members(page: Page, analysis: "Analysis") -> None:
    tally: Counter[str] = Counter(analysis.states.values())
    tables.heading(
        page, "Member forces", tables.unit(analysis, "force"), answers.LEGEND, answers.by_stiffness(analysis)
    )
    page.prose(", ".join(f"{tally[state]:,} {words}" for state, words in _STATES.items() if tally[state]), indent=2)
    forces = [(force, name) for name, value in analysis.forces.items() if (force := numbers.approximate(value))]
    among = " known" if tally["indeterminate"] else ""
    rows: list[list[Cell]] = []
    for state, pick, sign in (("tension", heapq.nlargest, 1), ("compression", heapq.nsmallest, -1)):
        extremes = [(force, name) for force, name in pick(_SHOWN, forces) if sign * force > 0]
        for place, (force, name) in enumerate(extremes):
            rows.append(["" if place else f"Largest{among} {state}", name, (numbers.member_force(force, state), state)])
    page.table([], rows, align="<<>")


def _write_largest(page: Page, noun: str, vectors: Mapping[str, Sequence[Any]], unit: str) -> None:
    sizes = {joint: size for joint, vector in vectors.items() if (size := numbers.polar(vector)[0]) is not None}
    largest = heapq.nlargest(_SHOWN, sizes, key=sizes.__getitem__)
    if largest:
        known = "" if len(sizes) == len(vectors) else " that are known as numbers"
        tables.heading(page, f"Largest of the {len(sizes):,} {noun}{known}", unit)
        tables.write_vectors(page, ["Joint"], [([joint], vectors[joint]) for joint in largest])
