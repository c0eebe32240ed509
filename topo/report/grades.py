"""Checked answers: feedback on one file, and a row a file for a class, as text or CSV."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from topo.graph.wording import counted, listed
from topo.report import numbers
from topo.report.spreadsheet import csv_text
from topo.report.text.page import Cell, Page

if TYPE_CHECKING:
    from topo.teach.checking import Comparison, Grade, Imbalance

_MOST_WRONG = 40
_FINE_DIGITS = 12
"""With a fine tolerance, the usual figures might show no difference."""
_NOTHING = "nothing was compared: there are no answers in [expect]"
_COLOURS = {"pass": "green", "wrong": "red", "refused": "red", "no answers": "yellow"}


@dataclass(frozen=True)
class Marked:
    """One file, with its `grade`, or else the `refusal` that says why it has none."""

    name: str
    grade: "Grade | None" = None
    refusal: str = ""
    units: Mapping[str, str] = field(default_factory=dict)
    loose: bool = False
    """Whether the file sets itself a tolerance wider than the default."""

    @property
    def result(self) -> str:
        if self.grade is None:
            return "refused"
        return "pass" if self.grade.passed else "wrong" if self.grade.compared else "no answers"

    @property
    def score(self) -> tuple[int, int]:
        """The answers that are right, and all that were given."""
        return (self.grade.compared - len(self.grade.wrong), self.grade.compared) if self.grade else (0, 0)


def write_feedback(page: Page, marked: Marked) -> None:
    """Each wrong answer with its likely slip, and where to start looking."""
    grade, (right, compared) = marked.grade, marked.score
    assert grade is not None
    within = f"to within {_percent(grade.tolerance)}"
    summary = {
        "pass": f"{f'all {compared:,} answers are' if compared > 1 else 'the one answer is'} right, {within}",
        "wrong": f"{right:,} of {counted(compared, 'answer')} right, {within}",
        "no answers": _NOTHING,
    }[marked.result]
    page.prose(f"{marked.name}: {summary}.", style=_COLOURS[marked.result])
    digits = numbers.DIGITS if grade.tolerance >= 10 ** (1 - numbers.DIGITS) else _FINE_DIGITS
    for comparison in grade.wrong[:_MOST_WRONG]:
        page.gap()
        given, answer = _as_typed(comparison.given), _right_text(comparison, marked.units, digits)
        page.prose(f"{comparison.key} is wrong: given {given}; the answer is {answer}.", style="bold", hang=2)
        page.prose(comparison.hint, indent=2)
    if len(grade.wrong) > _MOST_WRONG:
        page.gap()
        page.prose(f"{len(grade.wrong) - _MOST_WRONG:,} more are wrong. --csv lists them all.")
    page.gap()
    page.prose(" ".join(_where_to_look(grade, marked.units)))


def _as_typed(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join([*map(_as_typed, value[:12]), *['...'] * (len(value) > 12)])}]"
    if isinstance(value, Mapping):
        return ", ".join(f"{key} = {_as_typed(inner)}" for key, inner in value.items())
    return str(value).lower() if isinstance(value, bool) else str(value)


def _right_text(comparison: "Comparison", units: Mapping[str, str], digits: int) -> str:
    right, kind = comparison.right, comparison.kind
    if kind == "fact" or isinstance(right, str):
        return _as_typed(right)
    if kind == "member":
        return numbers.member_force(right, comparison.state, numbers.unit_of(units, "force"), digits)
    if kind == "angle" and (radians := numbers.approximate(right)) is not None:
        return f"{numbers.number(math.degrees(radians), digits)}°"
    unit = numbers.unit_of(units, kind)
    if not isinstance(right, tuple):
        return numbers.quantity(right, unit, digits)
    polar = isinstance(comparison.given, Mapping) and not set(comparison.given) <= set("xyz")
    return (polar and numbers.magnitude_and_angle(right, unit, digits)) or numbers.vector(right, unit, digits)


def _where_to_look(grade: "Grade", units: Mapping[str, str]) -> Iterator[str]:
    if imbalance := grade.imbalance:
        filled = ", with the right values for those left out" if imbalance.filled_in else ""
        sums = ", ".join(_sums(imbalance, units))
        yield f"The given answers are first out of balance at {imbalance.place}{filled}{': ' if sums else ''}{sums}."
        yield f"Draw its free body, and look again at {listed(imbalance.answers)}."
    tables = {comparison.key.partition(".")[0] for comparison in grade.wrong}
    if {"reactions", "forces"} <= tables:
        yield "Check the reactions first: a slip there spreads to the members."


def _sums(imbalance: "Imbalance", units: Mapping[str, str]) -> Iterator[str]:
    for axis, value in zip("xyz", imbalance.force, strict=False):
        yield f"ΣF{axis} = {numbers.quantity(value, numbers.unit_of(units, 'force'))}"
    if moment := imbalance.moment:
        unit = numbers.unit_of(units, "moment")
        text = numbers.vector(moment, unit) if len(moment) > 1 else numbers.quantity(moment[0], unit)
        yield f"ΣM about {imbalance.centre} = {text}"


def _percent(tolerance: float) -> str:
    return f"{numbers.number(100 * tolerance)}%"


def write_class(page: Page, files: Sequence[Marked]) -> None:
    rows: list[list[Cell]] = [
        [marked.name, (marked.result, _COLOURS[marked.result]), "{}/{}".format(*marked.score), _remark(marked)]
        for marked in files
    ]
    page.table(["File", "Result", "Right", ""], rows, align="<<><", indent=0)
    results = [marked.result for marked in files]
    tally = {"pass": "pass", "wrong": "with a wrong answer", "no answers": "with no answers", "refused": "refused"}
    parts = [f"{results.count(result):,} {words}" for result, words in tally.items() if result in results]
    compared = sum(marked.score[1] for marked in files)
    page.gap()
    page.prose(f"{counted(len(files), 'file')}: {', '.join(parts)}. {counted(compared, 'answer')} compared.", "bold")
    if "wrong" in results:
        page.prose("Check one file alone to see the likely slips.")


def _remark(marked: Marked) -> str:
    if marked.grade is None:
        return marked.refusal
    if not marked.grade.compared:
        return _NOTHING
    wrong = listed([comparison.key for comparison in marked.grade.wrong], most=3)
    loose = f"(its own tolerance: {_percent(marked.grade.tolerance)})" if marked.loose else ""
    return f"{wrong} {loose}".strip()


def gradebook(files: Sequence[Marked]) -> str:
    """CSV with a row a file."""
    header = ["file", "result", "right", "answers", "percent", "tolerance", "wrong", "out_of_balance", "message"]
    return csv_text([header, *map(_gradebook_row, files)])


def _gradebook_row(marked: Marked) -> list[str | float | None]:
    grade, (right, compared) = marked.grade, marked.score
    if grade is None:
        return [marked.name, marked.result, 0, 0, None, None, "", "", marked.refusal]
    percent = round(100 * right / compared, 1) if compared else None
    wrong = "; ".join(comparison.key for comparison in grade.wrong)
    place = grade.imbalance.place if grade.imbalance else ""
    hint = next((f"{wrong.key}: {wrong.hint}" for wrong in grade.wrong if wrong.hint), "" if compared else _NOTHING)
    return [marked.name, marked.result, right, compared, percent, grade.tolerance, wrong, place, hint]
