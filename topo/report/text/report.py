"""The report: the verdict, its grounds, then the forces."""

from typing import TYPE_CHECKING

from topo.report.text.answers import write_answers
from topo.report.text.extremes import write_extremes
from topo.report.text.grounds import write_grounds
from topo.report.text.page import Page
from topo.report.text.verdict import is_loaded, verdict_sentence

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

MOST_LISTED = 200
"""A model with more members than this gets a summary of its forces."""


def write_report(page: Page, analysis: "Analysis", everything: bool = False, repair: bool = False) -> None:
    """`everything` lists all that would be cut short; `repair` gives one for a working machine too."""
    page.prose(verdict_sentence(analysis), _verdict_style(analysis))
    page.gap()
    write_grounds(page, analysis, everything, repair)
    page.gap()
    if not analysis.equilibrium:
        page.prose("No forces are given, since none can hold it in equilibrium under these loads.")
    elif not is_loaded(analysis) and not analysis.unknowns:
        page.prose("There are no loads, so there are no forces to find. Add [loads], or --load JOINT=FX,FY.")
    elif everything or analysis.counts.members <= MOST_LISTED:
        write_answers(page, analysis)
    else:
        write_extremes(page, analysis)


def _verdict_style(analysis: "Analysis") -> str:
    if not analysis.equilibrium:
        return "red"
    return "green" if analysis.constraint == "complete" or analysis.working_machine else "yellow"
