"""The answers that are words, flags, counts and lists of members."""

from collections.abc import Iterator, Mapping
from typing import Any

from topo.analysis.result import Analysis
from topo.graph.wording import listed
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.teach.checking.grade import Comparison
from topo.teach.checking.slips import why_zero

FACTS = ("constraint", "determinate", "rigid", "simple", "equilibrium", "mechanisms", "self_stresses")
MEMBER_LISTS = ("zero_force", "by_inspection", "slack", "indeterminate")

_CONSTRAINTS = ("complete", "partial", "improper")
_RULES = {
    "complete": "It is completely constrained when every equation is independent.",
    "partial": "It is partially constrained when there are fewer unknowns than equations.",
    "improper": "It is improperly constrained when there are enough unknowns, and yet it can move.",
    "determinate": "It is determinate when there is an independent equation for each unknown, even if it can move.",
    "mechanisms": "Each equation that is not independent is one mechanism.",
    "self_stresses": "Each unknown beyond the independent equations is one self-stress.",
}
_NOT_ZERO = {
    "tension": "is in tension",
    "compression": "is in compression",
    "symbolic": "carries a force",
    "indeterminate": "has a force that statics does not fix",
    "slack": "is slack, and so is listed under slack",
    "zero": "carries nothing, but no one joint shows it",
}


def compare_facts(expect: Mapping[str, Any], analysis: Analysis) -> Iterator[Comparison]:
    for key, typed in expect.items():
        if key in FACTS:
            right = _fact(key, analysis)
            correct = _read_like(right, typed, f"expect.{key}") == right
            yield Comparison(key, "fact", typed, right, correct, "" if correct else _why(key, analysis))
        elif key in MEMBER_LISTS and (key != "by_inspection" or typed != []):  # "at least none" cannot be wrong
            yield _compare_members(key, typed, analysis)


def _fact(key: str, analysis: Analysis) -> Any:
    if key == "simple":
        return analysis.simple_truss.simple
    return getattr(analysis.counts if key in ("mechanisms", "self_stresses") else analysis, key)


def _read_like(right: object, typed: object, place: str) -> object:
    if isinstance(right, str):
        word = str(typed).strip().casefold()
        if word not in _CONSTRAINTS:
            raise TopoError(f"there is no verdict {quoted(typed)}. {did_you_mean(word, _CONSTRAINTS)}", place)
        return word
    if isinstance(right, bool) != isinstance(typed, bool) or not isinstance(typed, int):
        wanted = "true or false" if isinstance(right, bool) else "a whole number"
        raise TopoError(f"expected {wanted}, with no quotes, but found {quoted(typed)}.", place)
    return typed


def _why(key: str, analysis: Analysis) -> str:
    counts = analysis.counts
    if key == "simple":
        growth = analysis.simple_truss
        return growth.reason or f"It grows from {'-'.join(growth.start)}, one joint at a time."
    if key == "rigid":
        return f"Without its supports it {'moves only as a whole' if analysis.rigid else 'can change its shape'}."
    if key == "equilibrium":
        return "These loads set nothing moving." if analysis.equilibrium else "These loads set it moving."
    rule = _RULES[analysis.constraint if key == "constraint" else key]
    if key in ("determinate", "self_stresses") and len(analysis.working.slack):
        rule += " Tension-only members count, even when slack."
    return f"Unknowns: {counts.unknowns:,}. Equations: {counts.equations:,}. Independent ones: {counts.rank:,}. {rule}"


def _compare_members(key: str, typed: object, analysis: Analysis) -> Comparison:
    place = f"expect.{key}"
    if not isinstance(typed, list):
        raise TopoError(f'expected a list of members, such as ["A-B"], but found {quoted(typed)}.', place)
    structure = analysis.structure
    given = dict.fromkeys(structure.snapshot.members[structure.finder.member(name, place)] for name in typed)
    right = dict.fromkeys(_members(key, analysis))
    extra = [name for name in given if name not in right]
    missed = [name for name in right if name not in given and key != "by_inspection"]
    hints = [f"Take out {listed(extra)}."] if extra else []
    if extra and key in ("zero_force", "by_inspection") and analysis.equilibrium:
        hints.append(f"{extra[0]} {_NOT_ZERO[analysis.states[extra[0]]]}.")
    if missed:
        hints += [f"Add {listed(missed)}.", why_zero(missed[0], analysis) if key == "zero_force" else ""]
    return Comparison(key, "fact", typed, list(right), not hints, " ".join(hints).strip())


def _members(key: str, analysis: Analysis) -> list[str]:
    if key in ("slack", "indeterminate"):
        return [name for name, state in analysis.states.items() if state == key]
    return [zero.member for zero in analysis.zero_force if key == "zero_force" or zero.by == "joint-rule"]
