"""The warnings of an analysis: it stands, but its reader should know these things."""

from collections.abc import Iterator

import numpy as np

from topo.analysis.findings import Findings, Value
from topo.analysis.working import Working
from topo.graph.kinks import kinked_members
from topo.graph.layout_checks import layout_notices
from topo.graph.wording import listed
from topo.model.arrays import norms
from topo.model.errors import Notice
from topo.statics.degeneracy import near_miss
from topo.statics.least_tension import could_share


def cautions(working: Working, findings: Findings) -> Iterator[Notice]:
    snapshot = working.snapshot
    yield from snapshot.notices
    yield from findings.notices
    yield from layout_notices(snapshot)
    if working.counters_would_push:
        yield _counters_would_push(working)
    # With symbols the floats are at sample values, of which these would say nothing general. Where exact
    # arithmetic overruled the floats, it has said so.
    if findings.arithmetic != "symbolic" and findings.rank == working.rank.rank:
        yield from _near_degenerate(working)
        if findings.equilibrium and working.solution.equilibrium:
            idle = np.flatnonzero(working.solution.quantities[working.system.layout.members] == 0)
            yield from kinked_members(snapshot, idle.tolist())
    if findings.equilibrium and working.solution.equilibrium:
        yield from _counters(working)
        yield from _pulling_contacts(working, findings)
        yield from _pushing_ropes(working, findings)
    if findings.arithmetic == "float":
        yield from _round_off(working)


def _near_degenerate(working: Working) -> Iterator[Notice]:
    miss = near_miss(working.rank)
    if miss is None:
        return
    snapshot, layout = working.snapshot, working.system.layout
    count, largest = len(snapshot.joints), miss.shares.max()
    rows = [
        row for row in np.argsort(-miss.shares.round(12), kind="stable").tolist() if miss.shares[row] >= largest / 4
    ]
    joints = [row for row in rows if row < count]
    tilted = [_handle_name(working, row - count + layout.members.stop) for row in rows if row >= count]
    changes = []
    if joints:
        changes.append(
            f"shifting {listed([snapshot.joints[joint] for joint in joints])} by at most "
            f"{norms(miss.shift[joints]).max():.2g} ({100 * miss.shares[joints].max():.2g}% of the members there)"
        )
    if tilted:
        words = listed(list(dict.fromkeys(words for words, _ in tilted)))
        changes.append(f"turning {words} by at most {np.degrees(miss.shares[count:].max()):.2g}°")
    effect = "free one more motion" if len(working.rank.props) else "make it improperly constrained"
    message = (
        f"It is nearly degenerate: {' and '.join(changes)} would {effect}. If these values are rounded, the structure "
        'that you mean may be unstable, and these forces mean little. Type exact values, such as "sqrt(3)/2".'
    )
    named = dict.fromkeys([*joints, *(joint for _, joint in tilted)])
    yield Notice("near-degenerate", message, tuple(snapshot.joints[joint] for joint in named))


def _handle_name(working: Working, column: int) -> tuple[str, int]:
    """Words for the direction of a reaction or a contact, and the joint at which it acts."""
    snapshot, layout = working.snapshot, working.system.layout
    if column < layout.reactions.stop:
        joint = int(snapshot.reaction_joints[column - layout.reactions.start])
        return f"the reaction at {snapshot.joints[joint]}", joint
    name = layout.connections[column - layout.reactions.stop].quantity[1]
    return f"contact {name}", next(contact.at for contact in snapshot.contacts if contact.name == name)


def _counters_would_push(working: Working) -> Notice:
    snapshot = working.snapshot
    forces = working.solution.quantities[working.system.layout.members]
    pushing = [snapshot.members[member] for member in np.flatnonzero(snapshot.tension_only & (forces < 0)).tolist()]
    who = listed(pushing) if pushing else "A tension-only member"
    return Notice(
        "no-taut-set",
        f"No set of taut members carries these loads. {who} would have to push. "
        "Use a bar there, or add a counter the other way.",
    )


def _counters(working: Working) -> Iterator[Notice]:
    snapshot, solution = working.snapshot, working.solution
    if not len(working.slack):
        return
    if snapshot.stiffness is None and could_share(working.system, solution.quantities[working.system.layout.members]):
        yield Notice(
            "counters-could-share",
            "The tension-only members could share the load in other ways too. This is the way with the least total "
            "tension, and real ones may differ: add [stiffness] to find out.",
        )
    if snapshot.stiffness is not None and solution.displacements is None and not len(working.rank.props):
        yield Notice(
            "slack-play",
            "Some joints have play between members that are slack, so the loads do not fix their displacements.",
        )


def _pulling_contacts(working: Working, findings: Findings) -> Iterator[Notice]:
    snapshot = findings.exact.snapshot if findings.exact else working.snapshot
    for contact in snapshot.contacts:
        force = findings.quantities[working.system.readout.places["contacts", contact.name, "force"]]
        if contact.push_only and None not in force and (when := _when_negative(findings, force @ contact.forces[0])):
            message = f"Contact {contact.name} can only push, but {when} it would have to pull: it lifts off."
            yield Notice("contact-pulls", message, (snapshot.joints[contact.at],))


def _pushing_ropes(working: Working, findings: Findings) -> Iterator[Notice]:
    places = working.system.readout.places
    for rope in (findings.exact.snapshot if findings.exact else working.snapshot).ropes:
        tension = findings.quantities[places["ropes", rope.name].start] if rope.tension is None else rope.tension
        if tension is not None and (when := _when_negative(findings, tension)):
            message = f"Rope {rope.name} can only pull, but {when} it would have to push: it goes slack."
            yield Notice("rope-pushes", message)


def _when_negative(findings: Findings, value: Value) -> str | None:
    sign = findings.exact.sign(value) if findings.exact else int(np.sign(value))
    return {-1: "to hold these loads", None: "for some values of the symbols"}.get(sign)


def _round_off(working: Working) -> Iterator[Notice]:
    solution = working.solution
    if working.rank.resists_faintly():
        yield Notice(
            "round-off",
            "A motion that is counted as free may be resisted, but so faintly that a load would be magnified a "
            "trillion times or more. Floating point cannot settle the verdict: use --exact.",
        )
    advice = "Move the origin closer to the structure, or line it up with the axes."
    if solution.doubtful_balance:
        message = f"The loads balance only as far as round-off lets one tell. {advice}"
        yield Notice("round-off", message)
    elif solution.equilibrium and solution.doubtful.any():
        members = np.flatnonzero(solution.doubtful[working.system.layout.members]).tolist()
        which = listed([working.snapshot.members[member] for member in members]) or "some supports or connections"
        message = (
            f"Round-off could change the forces in {which} by up to {solution.doubt:.2g}, their whole size. {advice}"
        )
        yield Notice("round-off", message)
