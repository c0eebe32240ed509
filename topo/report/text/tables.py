"""The headings, cells and vector tables that the report's sections share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from topo.report import numbers
from topo.report.text.page import Page

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

VectorRow: TypeAlias = tuple[Sequence[str], Sequence[Any]]
"""The labels of a row, and its vector."""


def heading(page: Page, title: str, *remarks: str) -> None:
    notes = "; ".join(filter(None, remarks))
    page.gap()
    page.prose(f"{title} ({notes})" if notes else title, "bold")


def unit(analysis: "Analysis", kind: str) -> str:
    return numbers.unit_of(analysis.structure.units, kind)


def angles(analysis: "Analysis") -> str:
    return "angles from +x" if analysis.counts.dimension == 2 and analysis.arithmetic != "symbolic" else ""


def decimal(value: Any) -> str:
    """What a closed form comes to, where it does not show that itself."""
    if numbers.is_formula(value) and not value.is_Integer and (approximate := numbers.approximate(value)):
        return f"≈ {numbers.number(approximate)}"
    return ""


def couple_text(couple: Any, moment_unit: str) -> str:
    if isinstance(couple, tuple):
        return numbers.vector(couple, moment_unit)
    turn = numbers.approximate(couple)
    sense = f" ({'counterclockwise' if turn > 0 else 'clockwise'})" if turn else ""
    return numbers.quantity(couple, moment_unit) + sense


def write_vectors(page: Page, labels: Sequence[str], entries: Sequence[VectorRow], polar: bool = True) -> None:
    """A row for each vector, by components and then by magnitude and angle."""
    axes = "xyz"[: len(entries[0][1])]
    rows = [[*names, *map(numbers.number, vector), *_polar(vector if polar else [None])] for names, vector in entries]
    has_symbols = any(getattr(part, "free_symbols", None) for _, vector in entries for part in vector)
    align = "<" * len(labels) + ("<" if has_symbols else ">") * len(axes) + ">>"
    page.table([*labels, *axes, "Magnitude", "Angle"], rows, align)


def _polar(vector: Sequence[Any]) -> tuple[str, str]:
    magnitude, angle = numbers.polar(vector)
    return "" if magnitude is None else numbers.number(magnitude), "" if angle is None else numbers.degrees(angle)
