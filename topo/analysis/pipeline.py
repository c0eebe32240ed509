"""From a structure to its analysis."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from topo.analysis.findings import float_findings
from topo.analysis.result import Analysis
from topo.analysis.unknowns.numeric import solve_unknowns
from topo.model.structure import Structure, as_structure

if TYPE_CHECKING:
    import networkx as nx


def analyze(structure: "Structure | nx.Graph[Any]", exact: bool = False) -> Analysis:
    """Classify a structure and solve its forces. An unstable structure is a result, not an error.

    A networkx graph needs `pos` on its nodes, may have `support` and `load`, and is left untouched. With `exact`, the
    answers are closed forms and no tolerance is involved.
    """
    structure = as_structure(structure)
    if exact or structure.parameters_that_are("symbol"):
        from topo.analysis.exact.closed_forms import exact_findings  # loads SymPy

        return Analysis(structure, *exact_findings(structure))
    solved = solve_unknowns(structure, structure.snapshot)
    findings = replace(float_findings(solved.working), unknowns=solved.values, notices=solved.notices)
    return Analysis(structure, solved.working, findings)
