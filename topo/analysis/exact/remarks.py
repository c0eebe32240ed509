"""The warnings of exact arithmetic."""

from collections.abc import Iterator, Sequence

from topo.analysis.exact.sampling import far_samples
from topo.analysis.findings import Findings
from topo.analysis.unknowns.numeric import Solved, no_value, not_fixed, solve_unknowns
from topo.analysis.working import Working
from topo.graph.wording import listed
from topo.model.errors import Notice
from topo.model.structure import Structure
from topo.statics.exact.counters import Choice
from topo.statics.exact.formulas import factored, polynomial_formula, sign_of
from topo.statics.exact.ratio import Ratio
from topo.statics.exact.ring import Ring
from topo.statics.exact.values import as_inequality
from topo.statics.exact.zeros import EVIDENCE_DIGITS, fixed_sign, sign_at_sample


def on_unknowns(solved: Solved, findings: Findings, names: Sequence[str]) -> Iterator[Notice]:
    if not findings.equilibrium:
        yield from [no_value(names, " exactly.")] if solved.values else solved.notices
    elif open_names := [name for name in names if findings.unknowns[name] is None]:
        yield not_fixed(open_names)
    else:
        kept = ("several-roots",) if findings.arithmetic == "symbolic" else ("several-roots", "near-degenerate")
        yield from (notice for notice in solved.notices if notice.code in kept)


def on_differences(working: Working, findings: Findings) -> Iterator[Notice]:
    """Typed digits are taken at their word, so a rounded special case is no longer special."""
    advice = 'If the numbers are rounded, type exact values such as "sqrt(3)/2": the verdict may change.'
    if findings.rank != working.rank.rank:
        floats = f"to within round-off it is {working.rank.rank}" if working.rank.rank else "floats cannot solve them"
        yield Notice(
            "exact-differs",
            f"Taken exactly as typed, the equations have rank {findings.rank}, but {floats}. The verdict here is the "
            f"exact one, so no motions, self-stresses, causes or repairs are given. {advice}",
        )
    elif findings.equilibrium != working.solution.equilibrium:
        exactly, nearly = ("", " not") if findings.equilibrium else (" not", "")
        yield Notice(
            "exact-differs",
            f"Taken exactly as typed, the loads are{exactly} carried, but to within round-off they are{nearly}. "
            f"The verdict here is the exact one. {advice}",
        )


def on_counters(structure: Structure, working: Working, ring: Ring, choice: Choice) -> Iterator[Notice]:
    """A sign may turn, or another set of counters may become the better one."""
    if not working.snapshot.tension_only.any():
        return
    turning = [value for value in choice.signed if isinstance(value, Ratio) and sign_of(ring, value) is None]
    bounds = {
        as_inequality(polynomial_formula(ring, factor * sign_at_sample(ring, factor))): None
        for value in turning
        for factor, power in factored(ring, value)[1]
        if power % 2 and fixed_sign(ring, factor) is None
    }
    if bounds:
        where = f"This answer is for {listed(list(bounds))}."
    elif any(
        _acts_otherwise(solve_unknowns(structure, far).working, working)
        for far in far_samples(structure, working.snapshot)
    ):
        values = (
            f"{name} = {working.snapshot.parameters[name]:.3g}" for name in structure.parameters_that_are("symbol")
        )
        where = f"This answer is for values near {listed(list(values))}."
    else:
        return
    message = f"Which tension-only members act depends on the symbols. {where} For other values, give them as numbers."
    yield Notice("counters-depend-on-symbols", message)


def _acts_otherwise(other: Working, working: Working) -> bool:
    return other.solution.equilibrium and other.slack.tolist() != working.slack.tolist()


def on_proof(ring: Ring) -> Iterator[Notice]:
    if ring.assumed_zero:
        yield Notice(
            "zero-not-proved",
            f"Some values are zero to {EVIDENCE_DIGITS:,} digits, by an identity that could not be proved. "
            "They are taken as zero.",
        )


def inexact_displacements(are_given: bool) -> Notice:
    instead = "they are given as floats" if are_given else "they are left out: give each symbol a value to get them"
    return Notice("displacements-not-exact", f"No closed form of the displacements is within reach, so {instead}.")
