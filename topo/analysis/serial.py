"""An analysis as the plain data of the JSON result."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from topo.analysis.diagnosis.serial import diagnosis_keys
from topo.analysis.findings import Value

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

RESULT_FORMAT = 1
_TABLES = ("displacements", "unknowns", "bodies", "contacts", "ropes", "reaction_couples")


def to_dict(result: "Analysis") -> dict[str, Any]:
    return {
        "format": RESULT_FORMAT,
        "counts": asdict(result.counts),
        "classification": {"constraint": result.constraint, "determinate": result.determinate, "rigid": result.rigid},
        "simple_truss": _growth(result),
        "zero_force": _zero_force(result),
        "equilibrium": result.equilibrium,
        "arithmetic": result.arithmetic,
        "members": _members(result),
        "reactions": plain(result.reactions),
        **{table: plain(getattr(result, table)) for table in _TABLES if getattr(result, table)},
        **_machine(result),
        **_closed_forms(result),
        **diagnosis_keys(result),
        "warnings": [
            {"code": notice.code, "message": notice.message}
            | ({"joints": list(notice.joints)} if notice.joints else {})
            for notice in result.warnings
        ],
    }


def plain(value: Value, closed: bool = False) -> Any:
    """A value, vector or table with numbers, nulls and, where there are symbols or if `closed`, formulas as text."""
    if value is None or isinstance(value, float):
        return value
    if isinstance(value, Mapping):
        return {name: plain(inner, closed) for name, inner in value.items()}
    if isinstance(value, tuple | list):
        return [plain(component, closed) for component in value]
    return _text(value) if closed or getattr(value, "free_symbols", None) else float(value)


def _text(formula: Value) -> str:
    from topo.statics.exact.values import as_parsable  # loads SymPy

    return as_parsable(formula)


def _machine(result: "Analysis") -> dict[str, Any]:
    found: dict[str, Any] = {"working_machine": True} if result.working_machine else {}
    if advantage := result.mechanical_advantage:
        found["mechanical_advantage"] = vars(advantage) | {"value": plain(advantage.value)}
    if result.two_force_bodies:
        found["two_force_bodies"] = [
            vars(body) | {"joints": list(body.joints), "force": plain(body.force)} for body in result.two_force_bodies
        ]
    return found


def _closed_forms(result: "Analysis") -> dict[str, Any]:
    if result.arithmetic == "float":
        return {}
    tables = {table: getattr(result, table) for table in ("reactions", *_TABLES) if getattr(result, table)}
    listed = [{"code": each.code, "equation": each.equation, "message": each.message} for each in result.conditions]
    return {"exact": plain(tables, closed=True)} | ({"conditions": listed} if result.arithmetic == "symbolic" else {})


def _members(result: "Analysis") -> dict[str, Any]:
    rows = zip(result.working.snapshot.members, result.findings.quantities, result.findings.states, strict=False)
    if result.arithmetic == "float":
        return {name: {"force": force, "state": state} for name, force, state in rows}
    return {
        name: {"force": plain(force), "state": state, "exact": plain(force, closed=True)} for name, force, state in rows
    }


def _growth(result: "Analysis") -> dict[str, Any]:
    growth = result.simple_truss
    steps = [{"joint": step.joint, "from": list(step.anchors)} for step in growth.steps]
    why_not = {} if growth.simple else {"reason": growth.reason, "unreached": list(growth.unreached)}
    return {"simple": growth.simple, "start": list(growth.start), "steps": steps, **why_not}


def _zero_force(result: "Analysis") -> list[dict[str, Any]]:
    return [
        {"member": zero.member, "by": zero.by}
        | ({} if zero.joint is None else {"joint": zero.joint, "case": zero.case, "reason": zero.reason})
        for zero in result.zero_force
    ]
