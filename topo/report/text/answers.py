"""The tables of forces: unknowns, members, reactions, bodies, contacts, ropes and displacements."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from topo.report import numbers
from topo.report.quantities import advantage_unit, unknown_as_shown
from topo.report.text.page import Cell, Page

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

_SENSES = {"tension": "T", "compression": "C"}


def write_answers(page: Page, analysis: "Analysis") -> None:
    write_unknowns(page, analysis)
    _write_members(page, analysis)
    write_reactions(page, analysis)
    write_connections(page, analysis)
    if analysis.displacements:
        heading(page, "Displacements", _unit(analysis, "length"))
        moved = [([joint], vector) for joint, vector in analysis.displacements.items()]
        write_vectors(page, ["Joint"], moved, polar=False)
    write_advice(page, analysis)


def heading(page: Page, title: str, unit: str = "", remark: str = "") -> None:
    notes = "; ".join(filter(None, (unit, remark)))
    page.gap()
    page.line(f"{title} ({notes})" if notes else title, "bold")


def _unit(analysis: "Analysis", kind: str) -> str:
    return numbers.unit_of(analysis.structure.units, kind)


def _decimal(value: Any) -> str:
    """What a closed form comes to, where it does not show that itself."""
    approximate = numbers.approximate(value)
    return (
        f"≈ {numbers.number(approximate)}" if numbers.is_formula(value) and approximate and not value.is_Integer else ""
    )


def write_unknowns(page: Page, analysis: "Analysis") -> None:
    if analysis.unknowns:
        heading(page, "Unknowns", remark="for equilibrium")
    for name in analysis.unknowns:
        unit, value = unknown_as_shown(analysis, name)
        found = f"= {numbers.quantity(value, unit)} {_decimal(value)}" if value is not None else "is not fixed by it"
        page.prose(f"{name} {found}", indent=2, hang=2)
    if advantage := analysis.mechanical_advantage:
        value = f"{numbers.quantity(advantage.value, advantage_unit(analysis))} {_decimal(advantage.value)}".strip()
        page.prose(f"Mechanical advantage: {value} ({advantage.output} over {advantage.input})", indent=2, hang=2)


def _write_members(page: Page, analysis: "Analysis") -> None:
    if not analysis.forces:
        return
    signed = "; a bare formula is positive in tension" if "symbolic" in analysis.states.values() else ""
    heading(page, "Member forces", _unit(analysis, "force"), f"T tension, C compression{signed}")
    rows = [_member_row(name, value, analysis.states[name]) for name, value in analysis.forces.items()]
    page.table([], rows, align="<<<<" if analysis.arithmetic == "symbolic" else "<><<", fold=True)


def _member_row(name: str, value: Any, state: str) -> list[Cell]:
    size = numbers.size_of(value, state)
    text = "slack" if state == "slack" else numbers.number(size)
    return [name, (text, state), (_SENSES.get(state, ""), state), _decimal(size)]


def write_vectors(
    page: Page, labels: Sequence[str], entries: Sequence[tuple[Sequence[str], Sequence[Any]]], polar: bool = True
) -> None:
    """A row for each vector, by components and then by magnitude and angle."""
    axes = "xyz"[: len(entries[0][1])]
    rows = [[*names, *map(numbers.number, vector), *_polar(vector if polar else [None])] for names, vector in entries]
    has_symbols = any(getattr(part, "free_symbols", None) for _, vector in entries for part in vector)
    align = "<" * len(labels) + ("<" if has_symbols else ">") * len(axes) + ">>"
    page.table([*labels, *axes, "Magnitude", "Angle"], rows, align)


def _polar(vector: Sequence[Any]) -> tuple[str, str]:
    magnitude, angle = numbers.polar(vector)
    return "" if magnitude is None else numbers.number(magnitude), "" if angle is None else numbers.degrees(angle)


def _angles(analysis: "Analysis") -> str:
    return "angles from +x" if analysis.counts.dimension == 2 and analysis.arithmetic != "symbolic" else ""


def write_reactions(page: Page, analysis: "Analysis") -> None:
    if analysis.reactions:
        heading(page, "Reactions", _unit(analysis, "force"), _angles(analysis))
        write_vectors(page, ["Joint"], [([joint], vector) for joint, vector in analysis.reactions.items()])
    _write_couples(page, analysis, analysis.reaction_couples, "at")


def _write_couples(page: Page, analysis: "Analysis", couples: Mapping[str, Any], where: str) -> None:
    unit = _unit(analysis, "moment")
    for name, couple in couples.items():
        if isinstance(couple, tuple):
            text = numbers.vector(couple, unit)
        elif turn := numbers.approximate(couple):
            text = f"{numbers.quantity(couple, unit)} ({'counterclockwise' if turn > 0 else 'clockwise'})"
        else:
            text = numbers.quantity(couple, unit)
        page.prose(f"Couple {where} {name}: {text}", indent=2, hang=2)


def write_connections(page: Page, analysis: "Analysis") -> None:
    """What holds a frame or a machine together."""
    force = _unit(analysis, "force")
    if analysis.bodies:
        heading(page, "Forces on each body", force, "from its pins")
        write_vectors(page, ["Body", "From"], list(_on_bodies(analysis)))
    for found in analysis.two_force_bodies:
        along = f"{numbers.member_force(found.force, found.state, force)} along {'-'.join(found.joints)}"
        page.prose(f"{found.body} is a two-force member: {along}.", indent=2, hang=2)
    if analysis.contacts:
        _write_contacts(page, analysis)
    if analysis.ropes:
        heading(page, "Rope tensions", force)
        rows = [[name, numbers.number(tension), _decimal(tension)] for name, tension in analysis.ropes.items()]
        page.table([], rows, align="<><")


def _on_bodies(analysis: "Analysis") -> Iterator[tuple[list[str], Sequence[Any]]]:
    for body, pins in analysis.bodies.items():
        for row, (pin, vector) in enumerate(pins.items()):
            yield [body if row == 0 else "", pin], vector


def _write_contacts(page: Page, analysis: "Analysis") -> None:
    """Each contact's force on each of its sides but the ground."""
    snapshot = analysis.working.snapshot
    forces, couples = [], {}
    for contact in snapshot.contacts:
        found = analysis.contacts[contact.name]
        for side, sign in zip(contact.sides, (1, -1), strict=True):
            if side.kind == "ground":
                continue
            on = snapshot.bodies[side.index].name if side.kind == "body" else f"pin {snapshot.joints[side.index]}"
            if len(contact.forces):
                forces.append(([contact.name, snapshot.joints[contact.at], on], _signed(found["force"], sign)))
            if len(contact.couples):
                couples[f"{contact.name} on {on}"] = _signed(found["couple"], sign)
    heading(page, "Contacts", _unit(analysis, "force"))
    if forces:
        write_vectors(page, ["Contact", "At", "On"], forces)
    _write_couples(page, analysis, couples, "of")


def _signed(value: Any, sign: int) -> Any:
    if isinstance(value, tuple):
        return tuple(_signed(part, sign) for part in value)
    return None if value is None else sign * value


def write_advice(page: Page, analysis: "Analysis") -> None:
    """How to get what statics leaves open, and how far to trust the rest."""
    page.gap()
    snapshot = analysis.working.snapshot
    if _has_indeterminate(analysis):
        if snapshot.stiffness is None and snapshot.is_truss:
            page.prose(
                "Statics alone does not fix the forces marked indeterminate. To get them, give each member's EA in "
                "[stiffness]; default = 1 will do for the forces if all members are alike."
            )
        else:
            page.prose(
                "Statics alone does not fix the forces marked indeterminate. [stiffness] settles how members share a "
                "load, but bodies and supports are rigid: where they hold the same thing twice, release one."
            )
    if analysis.constraint != "complete" and not analysis.working_machine:
        page.prose("Caution: these forces hold for these loads only. Other loads would set it moving.", "yellow")


def _has_indeterminate(analysis: "Analysis") -> bool:
    from topo.report.quantities import quantities

    return not analysis.determinate and any(
        each.value is None and each.table != "unknowns" for each in quantities(analysis)
    )
