"""What the structure is, in plain words. Every output takes these sentences from here."""

from typing import TYPE_CHECKING

from topo.graph.wording import counted, listed

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

_CONSTRAINED = {"partial": "partially constrained", "improper": "improperly constrained"}
_MOST_STEPS = 14


def verdict_label(analysis: "Analysis") -> str:
    """A few words, such as "partially constrained, cannot carry the loads"."""
    counts = analysis.counts
    if is_machine(analysis):
        return f"{_mechanism(analysis)}, {'' if analysis.equilibrium else 'not '}in equilibrium"
    if analysis.constraint != "complete":
        label = _CONSTRAINED[analysis.constraint]
    elif analysis.determinate:
        label = "completely constrained, determinate"
    elif _determinate_once_dropped(analysis):
        label = "completely constrained, determinate without the slack members"
    else:
        label = f"completely constrained, indeterminate to degree {counts.self_stresses:,}"
    return label if analysis.equilibrium else f"{label}, cannot carry the loads"


def verdict_sentence(analysis: "Analysis") -> str:
    """The verdict as one sentence."""
    symbols = analysis.structure.parameters_that_are("symbol")
    opening = f"For general values of {listed(symbols)}, this" if symbols else "This"
    if is_machine(analysis):
        from topo.analysis.machines import machine_words, mechanism_words

        freedoms, unknowns = analysis.counts.mechanisms, listed(analysis.structure.parameters_that_are("unknown"))
        if analysis.working_machine:
            return f"{opening} is {machine_words(freedoms)}."
        return f"{opening} is {mechanism_words(freedoms)}, and no value of {unknowns} holds it in equilibrium."
    verdict = _held(analysis) if analysis.constraint == "complete" else _loose(analysis)
    return f"{opening} {_noun(analysis)} is {verdict}."


def is_machine(analysis: "Analysis") -> bool:
    """Whether it is meant to move: a working machine, or one that its unknowns cannot hold, as at a dead centre."""
    stalled = not analysis.equilibrium and analysis.counts.mechanisms > 0
    return analysis.working_machine or (stalled and bool(analysis.structure.parameters_that_are("unknown")))


def standing_sentence(analysis: "Analysis") -> str:
    """The textbook's verdict on one rigid piece on supports, which has no workings and may not be meant to move."""
    if analysis.working_machine and not analysis.unknowns and analysis.reactions and analysis.rigid:
        return f"If it is meant to stand still, it is {_CONSTRAINED[analysis.constraint]}."
    return ""


def _mechanism(analysis: "Analysis") -> str:
    return f"mechanism with {counted(analysis.counts.mechanisms, 'degree')} of freedom"


def _noun(analysis: "Analysis") -> str:
    snapshot = analysis.working.snapshot
    if snapshot.is_truss:
        return "truss" if snapshot.dimension == 2 else "space truss"
    return "frame" if snapshot.bodies and analysis.constraint == "complete" else "structure"


def _held(analysis: "Analysis") -> str:
    if not analysis.equilibrium:
        if analysis.working.snapshot.tension_only.any():
            return "completely constrained while its tension-only members are taut, but it cannot carry these loads"
        return "completely constrained, but it cannot carry these loads"
    if analysis.determinate:
        return "completely constrained and statically determinate"
    if _determinate_once_dropped(analysis):
        dropped = "member is" if len(analysis.working.slack) == 1 else "members are"
        return f"completely constrained, and statically determinate once the slack {dropped} dropped"
    return f"completely constrained and statically indeterminate to degree {analysis.counts.self_stresses:,}"


def _determinate_once_dropped(analysis: "Analysis") -> bool:
    return len(analysis.working.slack) > 0 and analysis.working.acting.redundancy == 0


def _loose(analysis: "Analysis") -> str:
    constrained = _CONSTRAINED[analysis.constraint]
    if not has_supports(analysis):
        constrained = f"{'rigid, but' if analysis.rigid else 'not rigid, and'} {constrained}"
        motion = "it has no supports"
    else:
        motion = "it can move" if analysis.constraint == "partial" else "the count is met, yet it can move"
    if not analysis.equilibrium:
        return f"{constrained}: {motion}, and it cannot carry these loads"
    if is_loaded(analysis):
        return f"{constrained}: {motion}, though it is in equilibrium under these loads"
    return f"{constrained}: {motion}"


def has_supports(analysis: "Analysis") -> bool:
    snapshot = analysis.working.snapshot
    grounded = any(side.kind == "ground" for contact in snapshot.contacts for side in contact.sides)
    return grounded or len(snapshot.reaction_joints) > 0


def is_loaded(analysis: "Analysis") -> bool:
    """Loads on a body count even where they cancel."""
    working = analysis.working
    return bool(working.system.loads.any()) or any(
        load.force.any() for b in working.snapshot.bodies for load in b.loads
    )


def count_sentence(analysis: "Analysis") -> str:
    """The unknowns against the equations."""
    counts, snapshot = analysis.counts, analysis.working.snapshot
    excess = counts.unknowns - counts.equations
    balance = f"{abs(excess):,} {'more than needed' if excess > 0 else 'too few'}" if excess else "just enough"
    if snapshot.is_truss:
        return (
            f"m + r = {counts.members:,} + {counts.reactions:,} = {counted(counts.unknowns, 'unknown')} for "
            f"{counts.dimension}n = {counts.dimension} × {counts.equations // counts.dimension:,} = "
            f"{counts.equations:,} equations: {balance}."
        )
    layout = analysis.working.system.layout
    shares = [f"{counts.dimension} at each of {counted(layout.pin_equations // counts.dimension, 'pin')}"]
    if snapshot.bodies:
        bodies = f"each of {len(snapshot.bodies):,} bodies" if len(snapshot.bodies) > 1 else "the body"
        shares.append(f"{layout.body_freedoms} on {bodies}")
    return f"{counted(counts.unknowns, 'unknown')} for {counts.equations:,} equations ({', '.join(shares)}): {balance}."


def rank_sentence(analysis: "Analysis") -> str:
    """How many of the equations are independent, and what follows."""
    counts = analysis.counts
    share = f"{counts.rank:,} of" if counts.mechanisms else "All"
    motions = counted(counts.mechanisms, "mechanism") if counts.mechanisms else "no mechanism"
    redundants = counted(counts.self_stresses, "redundant force") if counts.self_stresses else "no redundant force"
    verb = "is" if counts.rank == 1 else "are"
    return f"{share} {counts.equations:,} equations {verb} independent: {motions}, {redundants}."


def growth_sentence(analysis: "Analysis") -> str:
    """Whether it is a simple truss: the order of growth if so, and the reason if not."""
    growth = analysis.simple_truss
    if not growth.simple:
        return f"Not a simple truss. {growth.reason}"
    start = f"{'triangle' if len(growth.start) == 3 else 'tetrahedron'} {'-'.join(growth.start)}"
    if not growth.steps:
        return f"A simple truss: the {start} alone."
    shown = growth.steps if len(growth.steps) <= _MOST_STEPS else growth.steps[:3]
    steps = ", ".join(f"{step.joint} (on {', '.join(step.anchors)})" for step in shown)
    rest = f" and {len(growth.steps) - len(shown):,} more joints" if len(shown) < len(growth.steps) else ""
    return f"A simple truss: to {start} add {steps}{rest}."
