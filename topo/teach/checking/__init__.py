"""Comparing the answers in a model's [expect] table with its analysis."""

from topo.analysis.result import Analysis
from topo.model.document import keywords
from topo.model.errors import TopoError, quoted
from topo.teach.checking.balance import first_imbalance
from topo.teach.checking.comparing import Comparer
from topo.teach.checking.facts import FACTS, MEMBER_LISTS, compare_facts
from topo.teach.checking.grade import DEFAULT_TOLERANCE, Comparison, Grade, Imbalance
from topo.teach.checking.questions import TABLES, questions_in

__all__ = ["Comparison", "Grade", "Imbalance", "check", "read_tolerance"]


def check(analysis: Analysis, tolerance: float | None = None) -> Grade:
    """Grade the answers. A `tolerance` given here overrides the model's. An answer that cannot be read is refused."""
    typed = analysis.structure.document.get("expect", {})
    expect = keywords(typed, (*FACTS, *MEMBER_LISTS, "tolerance", *TABLES), "expect")
    own = read_tolerance(expect.get("tolerance", DEFAULT_TOLERANCE), "expect.tolerance")
    tolerance = own if tolerance is None else tolerance
    questions = list(questions_in(expect, analysis))
    comparer = Comparer(analysis, questions, tolerance)
    comparisons = (*compare_facts(expect, analysis), *map(comparer.compare, questions))
    return Grade(comparisons, tolerance, first_imbalance(comparer.errors, comparer.samples, tolerance))


def read_tolerance(typed: object, place: str) -> float:
    if isinstance(typed, bool) or not isinstance(typed, int | float) or not 0 <= typed < 1:
        raise TopoError(f"expected a fraction from 0 to under 1, as 0.01 is for 1%, but found {quoted(typed)}.", place)
    return float(typed)
