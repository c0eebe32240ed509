"""The labelled lines under the verdict: warnings, count, rank, growth, causes, repair and zero-force members."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from topo.graph.wording import counted, listed
from topo.report.text.page import Page
from topo.report.text.verdict import (
    count_sentence,
    growth_sentence,
    has_supports,
    is_loaded,
    is_machine,
    rank_sentence,
    standing_sentence,
)

if TYPE_CHECKING:
    from topo.analysis.diagnosis.types import Change
    from topo.analysis.result import Analysis
    from topo.graph.joint_rule import ZeroForce

_MOST = 12
_MOST_PARTS = 4
_MOTION_CODES = ("travels", "stiffens", "undecided")
_ARITHMETIC = {"float": "floating point", "exact": "exact arithmetic", "symbolic": "exact, in symbols"}


def write_grounds(page: Page, analysis: "Analysis", everything: bool, repair: bool) -> None:
    most = 10**9 if everything else _MOST
    page.labelled("Warning", *_cut([notice.message for notice in analysis.warnings], most), style="yellow")
    page.labelled("However", *(f"It is {condition.message.replace('**', '^')}." for condition in analysis.conditions))
    page.labelled("Model", _model(analysis))
    page.labelled("Count", count_sentence(analysis))
    page.labelled("Rank", f"{rank_sentence(analysis).removesuffix('.')} ({_ARITHMETIC[analysis.arithmetic]}).")
    if analysis.working.snapshot.is_truss:
        page.labelled("Growth", growth_sentence(analysis))
    if not (analysis.simple_truss.simple or is_machine(analysis)):
        page.labelled("Shape", " ".join(_shape(analysis)))
    # Counters are redundant on purpose.
    if analysis.counts.mechanisms or analysis.working.acting.redundancy:
        page.labelled(
            "Motion" if is_machine(analysis) else "Why", *_cut(_causes(analysis), most), standing_sentence(analysis)
        )
    if analysis.counts.mechanisms and (repair or not is_machine(analysis)):
        page.labelled("Repair", *_repair(analysis, most))
    elif analysis.constraint == "complete" and analysis.working.acting.redundancy:
        page.labelled("Redundancy", " ".join([*_split(analysis), *_repair(analysis, most)]))
        page.labelled("Critical", _critical(analysis, most))
    if analysis.equilibrium and is_loaded(analysis):
        page.labelled("Counters", " ".join(_counters(analysis, most)))
        page.labelled("Zero force", *_zero_force(analysis, most))


def _cut(lines: Sequence[str], most: int) -> list[str]:
    if len(lines) <= most + 1:
        return list(lines)
    return [*lines[:most], f"... and {len(lines) - most:,} more; --all lists them."]


def _model(analysis: "Analysis") -> str:
    snapshot, title = analysis.working.snapshot, " ".join(analysis.structure.title.split())
    parts = (
        (len(snapshot.joints), "joint", "joints"),
        (len(snapshot.members), "member", "members"),
        (len(snapshot.bodies), "body", "bodies"),
        (len(snapshot.contacts), "contact", "contacts"),
        (len(snapshot.ropes), "rope", "ropes"),
    )
    tally = ", ".join(f"{count:,} {one if count == 1 else many}" for count, one, many in parts if count)
    return f"{title}{': ' if title else ''}{tally}{', in space' if snapshot.dimension == 3 else ''}."


def _shape(analysis: "Analysis") -> Iterator[str]:
    if analysis.rigid:
        yield "Rigid, even without its supports." if has_supports(analysis) else "Rigid."
        if found := analysis.truss_class:
            yield f"A {found.kind} truss. {found.description}"
        return
    yield "Not rigid: only its supports keep it in shape." if analysis.constraint == "complete" else "Not rigid."
    if analysis.working.snapshot.is_truss:
        parts = [part.joints for part in analysis.rigid_parts or () if len(part.members) > 1]
        names = [
            "-".join(joints) if len(joints) <= _MOST else f"{'-'.join(joints[:3])}-... ({len(joints):,} joints)"
            for joints in parts
        ]
        if names:
            yield f"Its rigid {'parts are' if len(names) > 1 else 'part is'} {listed(names, _MOST_PARTS)}."


def _causes(analysis: "Analysis") -> list[str]:
    causes = analysis.diagnosis
    if is_machine(analysis) and not analysis.equilibrium:
        causes = tuple(cause for cause in causes if cause.code in _MOTION_CODES)
    # A working machine's first sentence is the verdict over again.
    return [
        cause.message.partition(". ")[2] if cause.code == "working-mechanism" else cause.message for cause in causes
    ]


def _split(analysis: "Analysis") -> Iterator[str]:
    if split := analysis.indeterminacy:
        yield f"{split.external:,} external, {split.internal:,} internal."


def _repair(analysis: "Analysis", most: int) -> Iterator[str]:
    repair, counts = analysis.repair, analysis.counts
    if repair.add:
        yield f"Add {_changes(repair.add, most)}."
    if repair.remove and len(repair.remove) == counts.self_stresses and analysis.working.acting.redundancy:
        yield f"To make it determinate{' too' if repair.add else ''}, remove {_changes(repair.remove, most)}."
    if len(repair.add) < counts.mechanisms or len(repair.remove) < counts.self_stresses:
        yield analysis.omitted.get("repair", "")


def _changes(changes: Sequence["Change"], most: int) -> str:
    members = [change.name for change in changes if change.kind == "member"]
    others = [change.description for change in changes if change.kind != "member"]
    groups = [f"member{'s' * (len(members) > 1)} {listed(members, most)}" if members else "", listed(others, most)]
    return ", and ".join(filter(None, groups))


def _critical(analysis: "Analysis", most: int) -> str:
    critical = analysis.critical_members
    if critical is None or not analysis.counts.members:
        return ""
    if not critical:
        return "None: it stays constrained without any one member."
    if len(critical) == analysis.counts.members > 1:
        return f"All {counted(len(critical), 'member')}: losing any one makes a mechanism."
    return f"{listed(critical, most)}: losing {'any one' if len(critical) > 1 else 'it'} makes a mechanism."


def _counters(analysis: "Analysis", most: int) -> Iterator[str]:
    snapshot = analysis.working.snapshot
    counters = [snapshot.members[index] for index in snapshot.tension_only.nonzero()[0].tolist()]
    for label, states in (("Taut", ("tension", "symbolic")), ("Slack", ("slack", "zero"))):
        if names := [name for name in counters if analysis.states[name] in states]:
            yield f"{label}: {listed(names, most)}."


def _zero_force(analysis: "Analysis", most: int) -> Iterator[str]:
    # Members that one look at a joint finds share a line.
    together: dict[tuple[str | None, str], list[ZeroForce]] = {}
    for zero in (zero for zero in analysis.zero_force if zero.by == "joint-rule"):
        together.setdefault((zero.joint, zero.reason), []).append(zero)
    yield from _cut([_inspection(zeros) for zeros in together.values()], most)
    if solved := [zero.member for zero in analysis.zero_force if zero.by != "joint-rule"]:
        yield f"{listed(solved, most)}: not by inspection, but by solving for these loads."
    if not analysis.zero_force and analysis.working.snapshot.is_truss:
        yield "None that statics can show." if "indeterminate" in analysis.states.values() else "None."


def _inspection(zeros: Sequence["ZeroForce"]) -> str:
    first = zeros[0]
    after = f" with {listed(first.after)} gone" if first.after else ""
    return f"{listed([zero.member for zero in zeros])}, at joint {first.joint}{after}: {first.reason}."
