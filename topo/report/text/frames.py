"""What holds a frame or a machine together: every force on every body, contacts and ropes."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from topo.analysis.findings import opposite
from topo.report import numbers
from topo.report.text.page import Page
from topo.report.text.tables import VectorRow, angles, couple_text, decimal, heading, unit, write_vectors

if TYPE_CHECKING:
    from topo.analysis.result import Analysis
    from topo.model.snapshot import Contact, Side, Snapshot

_LOADS = {"point": "load at {}", "uniform": "uniform load on {}", "weight": "weight at {}"}


def write_connections(page: Page, analysis: "Analysis") -> None:
    if analysis.bodies:
        _write_bodies(page, analysis)
    snapshot = analysis.working.snapshot
    # The rest are among the forces on the bodies.
    on_pins = [contact for contact in snapshot.contacts if any(side.kind == "joint" for side in contact.sides)]
    if on_pins:
        heading(page, "Contact forces on pins", unit(analysis, "force"))
        rows: list[VectorRow] = [
            ([snapshot.joints[side.index], contact.name], _on_side(analysis, contact, side, "force"))
            for contact in on_pins
            for side in contact.sides
            if side.kind == "joint"
        ]
        write_vectors(page, ["Pin", "Contact"], rows)
    if analysis.ropes:
        heading(page, "Rope tensions", unit(analysis, "force"))
        page.table([], [[name, numbers.number(pull), decimal(pull)] for name, pull in analysis.ropes.items()], "<><")


def _write_bodies(page: Page, analysis: "Analysis") -> None:
    force, snapshot = unit(analysis, "force"), _as_solved(analysis)
    heading(page, "Forces on each body", force, angles(analysis))
    rows: list[VectorRow] = [
        (["" if row else body.name, source], vector)
        for index, body in enumerate(snapshot.bodies)
        for row, (source, vector) in enumerate(_forces_on(index, snapshot, analysis))
    ]
    write_vectors(page, ["Body", "From"], rows)
    for index, body in enumerate(snapshot.bodies):
        for source, couple in _couples_on(index, snapshot, analysis):
            text = couple_text(couple, unit(analysis, "moment"))
            page.prose(f"Couple on {body.name}, {source}: {text}", indent=2, hang=2)
    for found in analysis.two_force_bodies:
        along = f"{numbers.member_force(found.force, found.state, force)} along {'-'.join(found.joints)}"
        page.prose(f"{found.body} is a two-force member: {along}.", indent=2, hang=2)


def _as_solved(analysis: "Analysis") -> "Snapshot":
    """The model in the arithmetic of the answers."""
    exact = analysis.findings.exact
    return exact.snapshot if exact else analysis.working.snapshot


def _forces_on(index: int, snapshot: "Snapshot", analysis: "Analysis") -> Iterator[tuple[str, Any]]:
    body = snapshot.bodies[index]
    contacts = [(contact, side) for contact, side in _contacts_of(index, snapshot) if len(contact.forces)]
    marks = {contact.at for contact, _ in contacts} | {joint for load in body.loads for joint in load.joints}
    for joint in body.joints:
        force = analysis.bodies[body.name][snapshot.joints[joint]]
        if joint not in marks or any(part != 0 for part in force):  # an idle pin that only marks a place says nothing
            yield f"pin {snapshot.joints[joint]}", force
    for contact, side in contacts:
        yield f"{contact.name} at {snapshot.joints[contact.at]}", _on_side(analysis, contact, side, "force")
    for load in body.loads:
        where = "-".join(snapshot.joints[joint] for joint in load.joints)
        yield _LOADS[load.kind].format(where) if where else load.kind, tuple(load.force.tolist())


def _couples_on(index: int, snapshot: "Snapshot", analysis: "Analysis") -> Iterator[tuple[str, Any]]:
    body = snapshot.bodies[index]
    applied = tuple(body.couple.tolist())
    if any(part != 0 for part in applied):
        yield "applied", applied if len(applied) > 1 else applied[0]
    for joint in (snapshot.joints[joint] for joint in snapshot.fixed if joint in body.joints):
        yield f"from the support at {joint}", analysis.reaction_couples[joint]
    for contact, side in _contacts_of(index, snapshot):
        if len(contact.couples):
            yield f"from {contact.name}", _on_side(analysis, contact, side, "couple")


def _contacts_of(index: int, snapshot: "Snapshot") -> list[tuple["Contact", "Side"]]:
    sides = ((contact, side) for contact in snapshot.contacts for side in contact.sides)
    return [(contact, side) for contact, side in sides if (side.kind, side.index) == ("body", index)]


def _on_side(analysis: "Analysis", contact: "Contact", side: "Side", part: str) -> Any:
    value = analysis.contacts[contact.name][part]
    return value if side == contact.sides[0] else opposite(value)
