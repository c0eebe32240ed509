"""The labelled lines under the verdict: warnings, count, rank, growth, causes, repair and zero-force members."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from topo.graph.wording import counted, listed
from topo.report.text.page import Page
from topo.report.text.verdict import count_sentence, growth_sentence, has_supports, is_loaded, rank_sentence

if TYPE_CHECKING:
    from topo.analysis.result import Analysis
    from topo.graph.joint_rule import ZeroForce

_MOST_LINES = 12
_MOST_NAMES = 12
_ARITHMETIC = {
    "float": "floating point",
    "exact": "exact arithmetic",
    "symbolic": "exact arithmetic, with symbols",
}


def write_grounds(page: Page, analysis: "Analysis", everything: bool, repair: bool) -> None:
    lines, names = (10**9, 10**9) if everything else (_MOST_LINES, _MOST_NAMES)
    page.labelled("Warning", *_cut([notice.message for notice in analysis.warnings], lines), style="yellow")
    page.labelled("Model", _model(analysis))
    page.labelled("Count", count_sentence(analysis))
    page.labelled("Rank", f"{rank_sentence(analysis)[:-1]} ({_ARITHMETIC[analysis.arithmetic]}).")
    page.labelled("Except", *(f"It is {condition.message}." for condition in analysis.conditions))
    if analysis.working.snapshot.is_truss:
        page.labelled("Growth", growth_sentence(analysis))
    page.labelled("Shape", " ".join(_shape(analysis)))
    page.labelled("Motion" if analysis.working_machine else "Why", *_cut(_causes(analysis), lines))
    if repair or not analysis.working_machine:
        page.labelled("Repair" if analysis.counts.mechanisms else "Redundant", *_repair(analysis, names))
    page.labelled("Counters", " ".join(_counters(analysis, names)))
    if analysis.equilibrium and is_loaded(analysis):
        page.labelled("Zero force", *_zero_force(analysis, lines, names))
    page.labelled("Left out", *dict.fromkeys(analysis.omitted.values()))


def _cut(lines: Sequence[str], most: int) -> list[str]:
    return list(lines) if len(lines) <= most + 1 else [*lines[:most], _more(len(lines) - most)]


def _more(count: int) -> str:
    return f"... and {count:,} more; --all lists them."


def _model(analysis: "Analysis") -> str:
    snapshot, title = analysis.working.snapshot, " ".join(analysis.structure.title.split())
    parts = [counted(len(snapshot.joints), "joint")]
    parts += [counted(len(items), noun) for noun, items in (("member", snapshot.members),) if len(items)]
    if snapshot.bodies:
        parts.append(counted(len(snapshot.bodies), "body").replace("bodys", "bodies"))
    parts += [
        counted(len(items), noun) for noun, items in (("contact", snapshot.contacts), ("rope", snapshot.ropes)) if items
    ]
    parts.append(counted(analysis.counts.reactions, "reaction component"))
    return f"{title}{': ' if title else ''}{', '.join(parts)}{', in space' if snapshot.dimension == 3 else ''}."


def _shape(analysis: "Analysis") -> Iterator[str]:
    """What a simple truss need not be told."""
    if analysis.simple_truss.simple or analysis.working_machine:
        return
    if analysis.rigid:
        yield "It is rigid without its supports." if has_supports(analysis) else "It is rigid."
        if analysis.truss_class:
            yield analysis.truss_class.description
    elif analysis.constraint == "complete":
        yield "It is not rigid by itself: it keeps its shape only on its supports."
    else:
        yield "It is not rigid: it can change its shape" + (" off its supports." if has_supports(analysis) else ".")


def _causes(analysis: "Analysis") -> list[str]:
    return [cause.message for cause in analysis.diagnosis or ()]


def _repair(analysis: "Analysis", most: int) -> Iterator[str]:
    repair = analysis.repair
    if repair is None:
        return
    if repair.add:
        yield f"Add {_changes([change.description for change in repair.add], most)}."
    if repair.remove and not len(analysis.working.slack):
        names = _changes([change.description for change in repair.remove], most)
        yield f"It could do without {names}, and be no freer to move."


def _changes(descriptions: list[str], most: int) -> str:
    if len(descriptions) > 1 and all(text.startswith("member ") for text in descriptions):
        return f"members {listed([text.removeprefix('member ') for text in descriptions], most)}"
    if len(descriptions) > 1 and any("," in text for text in descriptions):
        return "; ".join(_cut(descriptions, most)).removesuffix(".")
    return listed(descriptions, most)


def _counters(analysis: "Analysis", most: int) -> Iterator[str]:
    snapshot = analysis.working.snapshot
    counters = [snapshot.members[index] for index in snapshot.tension_only.nonzero()[0].tolist()]
    if not analysis.equilibrium or not is_loaded(analysis):
        return
    for label, states in (("Taut", ("tension", "symbolic")), ("Slack", ("slack",)), ("Idle", ("zero",))):
        if names := [name for name in counters if analysis.states[name] in states]:
            yield f"{label}: {listed(names, most)}."


def _zero_force(analysis: "Analysis", lines: int, names: int) -> Iterator[str]:
    seen = [zero for zero in analysis.zero_force if zero.by == "joint-rule"]
    solved = [zero.member for zero in analysis.zero_force if zero.by != "joint-rule"]
    # Members that one look at a joint finds share a line.
    together: dict[tuple[str | None, str], list[ZeroForce]] = {}
    for zero in seen:
        together.setdefault((zero.joint, zero.reason), []).append(zero)
    yield from _cut([_inspection(zeros) for zeros in together.values()], lines)
    if solved:
        yield f"{listed(solved, names)}: no one joint shows it, but the solution for these loads does."
    if not analysis.zero_force and analysis.working.snapshot.is_truss:
        yield "None that statics can show." if "indeterminate" in analysis.states.values() else "None."


def _inspection(zeros: Sequence["ZeroForce"]) -> str:
    first = zeros[0]
    after = f" with {listed(first.after)} gone" if first.after else ""
    return f"{listed([zero.member for zero in zeros])}, at joint {first.joint}{after}: {first.reason}."
