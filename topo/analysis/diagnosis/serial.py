"""The diagnosis as the plain data of the JSON result."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from topo.analysis.diagnosis.types import Cause, Change, Mechanism, RigidPart, SelfStress, Vector

if TYPE_CHECKING:
    from topo.analysis.result import Analysis


def diagnosis_keys(result: "Analysis") -> dict[str, Any]:
    parts, split, critical, kind = result.rigid_parts, result.indeterminacy, result.critical_members, result.truss_class
    return {
        "diagnosis": [_cause(cause) for cause in result.diagnosis],
        "repair": {"add": list(map(_change, result.repair.add)), "remove": list(map(_change, result.repair.remove))},
        "modes": {
            "mechanisms": [_lists(mechanism.motion) for mechanism in result.mechanisms],
            "self_stresses": [_self_stress(stress) for stress in result.self_stresses],
            "mechanism_details": [_mechanism_details(mechanism) for mechanism in result.mechanisms],
            "self_stress_details": [_stress_details(stress) for stress in result.self_stresses],
        },
        "mobility": result.mobility,
        "indeterminacy": split and asdict(split),
        "truss_class": kind
        and {"kind": kind.kind, "parts": list(map(list, kind.parts)), "description": kind.description},
        "rigid_parts": None if parts is None else [_part(part) for part in parts],
        "critical_members": None if critical is None else list(critical),
        **_filled(omitted=dict(result.omitted)),
    }


def _filled(**tables: Any) -> dict[str, Any]:
    return {key: table for key, table in tables.items() if table}


def _lists(vectors: Mapping[str, Vector]) -> dict[str, list[float]]:
    return {name: list(vector) for name, vector in vectors.items()}


def _couple(vector: Vector) -> float | list[float]:
    return vector[0] if len(vector) == 1 else list(vector)


def _cause(cause: Cause) -> dict[str, Any]:
    more = _filled(members=list(cause.members), point=list(cause.point or ()))
    return {"code": cause.code, "message": cause.message, "joints": list(cause.joints), **more}


def _change(change: Change) -> dict[str, Any]:
    place = {"pin": change.joints[0], "body": change.name} if change.kind == "pin" else {change.kind: change.name}
    return place | _filled(along=list(change.along or ()), about=list(change.about or ()))


def _part(part: RigidPart) -> dict[str, Any]:
    return {"joints": list(part.joints), "members": list(part.members), **_filled(bodies=list(part.bodies))}


def _mechanism_details(mechanism: Mechanism) -> dict[str, Any]:
    turns = {body: _couple(turn) for body, turn in mechanism.turns.items()}
    return {
        "kind": mechanism.kind,
        "description": mechanism.description,
        "mobility": mechanism.mobility,
        "driven": mechanism.driven,
        **_filled(loads=list(mechanism.loads), turns=turns),
    }


def _self_stress(stress: SelfStress) -> dict[str, Any]:
    return {**stress.forces, **{f"@{joint}": list(vector) for joint, vector in stress.reactions.items()}}


def _stress_details(stress: SelfStress) -> dict[str, Any]:
    return {"kind": stress.kind, "description": stress.description} | _filled(
        reaction_couples={joint: _couple(couple) for joint, couple in stress.reaction_couples.items()},
        bodies={body: _lists(pins) for body, pins in stress.bodies.items()},
        contacts={name: {key: _couple(v) for key, v in parts.items()} for name, parts in stress.contacts.items()},
        ropes=dict(stress.ropes),
    )
