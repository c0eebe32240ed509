"""Every answer of an analysis as one flat list, for tables and spreadsheets."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from topo.report.numbers import approximate, is_formula, number, unit_of
from topo.report.spreadsheet import csv_text
from topo.report.unknown_units import unknown_unit

if TYPE_CHECKING:
    from topo.analysis.result import Analysis


@dataclass(frozen=True, slots=True)
class Quantity:
    """One number, named as in [expect]: "A-B" in the table "forces", or "A.x" in "reactions"."""

    table: str
    name: str
    unit: str
    value: Any


def quantities(analysis: "Analysis") -> Iterator[Quantity]:
    """The most wanted first."""
    force, length, moment = (unit_of(analysis.structure.units, kind) for kind in ("force", "length", "moment"))
    for name in analysis.unknowns:
        yield Quantity("unknowns", name, *unknown_as_shown(analysis, name))
    if advantage := analysis.mechanical_advantage:
        yield Quantity("", "mechanical_advantage", advantage_unit(analysis), advantage.value)
    for table, unit in (("forces", force), ("ropes", force), ("reactions", force), ("reaction_couples", moment)):
        for name, value in getattr(analysis, table).items():
            yield from _components(table, name, unit, value)
    for name, contact in analysis.contacts.items():
        yield from _components("contacts", f"{name}.force", force, contact["force"])
        yield from _components("contacts", f"{name}.couple", moment, contact["couple"])
    for body, pins in analysis.bodies.items():
        for pin, value in pins.items():
            yield from _components("bodies", f"{body}.{pin}", force, value)
    for name, value in analysis.displacements.items():
        yield from _components("displacements", name, length, value)


def _components(table: str, name: str, unit: str, value: Any) -> list[Quantity]:
    if isinstance(value, tuple):
        return [Quantity(table, f"{name}.{axis}", unit, part) for axis, part in zip("xyz", value, strict=False)]
    return [Quantity(table, name, unit, value)]


def unknown_as_shown(analysis: "Analysis", name: str) -> tuple[str, Any]:
    """The unit and the value of an unknown: degrees for an angle."""
    value = analysis.unknowns[name]
    if not analysis.structure.is_angle(name):
        return unknown_unit(analysis.structure, name), value
    radians = approximate(value)
    return ("", value) if radians is None else ("deg", math.degrees(radians))


def advantage_unit(analysis: "Analysis") -> str:
    length = unit_of(analysis.structure.units, "length")
    advantage = analysis.mechanical_advantage
    return advantage.unit.replace("1/", "per ").replace("length", length) if advantage and length else ""


def as_cell(value: Any) -> str | float:
    """A value for a spreadsheet: every digit of a float, or else text."""
    if is_formula(value) and value.is_Integer and abs(value) < 2**53:
        return int(value)
    return number(value) if value is None or is_formula(value) else float(value) + 0.0


def answers_csv(analysis: "Analysis") -> str:
    rows = (
        [
            each.table,
            each.name,
            as_cell(each.value),
            each.unit,
            analysis.states[each.name] if each.table == "forces" else "",
        ]
        for each in quantities(analysis)
    )
    return csv_text([["table", "name", "value", "unit", "state"], *rows])
