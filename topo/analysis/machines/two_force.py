"""Bodies that are in fact two-force members: under these loads, forces act on them at two joints, and nothing else."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from topo.analysis.findings import STATE_OF_SIGN, State, Value, components_of
from topo.analysis.machines.measures import measures
from topo.model.snapshot import Side, Snapshot

if TYPE_CHECKING:
    from topo.analysis.result import Analysis


@dataclass(frozen=True)
class TwoForceBody:
    """`force` acts along the line of the two joints, and is positive where it pulls them apart."""

    body: str
    joints: tuple[str, str]
    force: Value
    state: State


def two_force_bodies(result: "Analysis") -> Iterator[TwoForceBody]:
    if not result.equilibrium:
        return
    measure = measures(result)
    snapshot = measure.snapshot
    actions: list[list[tuple[int | None, Any]]] = [[] for _ in snapshot.bodies]
    for body, joint, vector in _actions(result, snapshot):
        if any(part is None or part != 0 for part in vector):
            actions[body].append((joint, vector))
    for each, acting in zip(snapshot.bodies, actions, strict=True):
        joints = [joint for joint in dict.fromkeys(joint for joint, _ in acting) if joint is not None]
        if len(joints) != 2 or any(joint is None for joint, _ in acting):
            continue
        span = snapshot.positions[joints[1]] - snapshot.positions[joints[0]]
        if not (length := measure.length(span.tolist())):
            continue
        names = snapshot.joints[joints[0]], snapshot.joints[joints[1]]
        pulls = [[vector for at, vector in acting if at == joint] for joint in joints]
        known = [(sign, vectors) for sign, vectors in zip((-1, 1), pulls, strict=True) if _is_known(vectors)]
        if not known:
            yield TwoForceBody(each.name, names, None, "indeterminate")
            continue
        sign, vectors = known[0]
        along = sign * sum(np.array(vector, dtype=span.dtype) @ span for vector in vectors)
        yield TwoForceBody(each.name, names, measure.tidy(along / length), STATE_OF_SIGN[measure.sign(along)])


def _actions(result: "Analysis", snapshot: Snapshot) -> Iterator[tuple[int, int | None, Any]]:
    """The body, the joint and the vector of each force. A couple or a spread load has no joint."""
    for index, body in enumerate(snapshot.bodies):
        yield index, None, body.couple
        for joint in body.joints:
            yield index, joint, result.bodies[body.name][snapshot.joints[joint]]
            if joint in snapshot.fixed:
                yield index, None, components_of(result.reaction_couples[snapshot.joints[joint]])
        for load in body.loads:
            yield index, load.joints[0] if len(load.joints) == 1 else None, load.force
    for contact in snapshot.contacts:
        passed = result.contacts[contact.name]
        sides: Iterator[tuple[Side, int]] = zip(contact.sides, (1, -1), strict=True)
        for side, sign in ((side, sign) for side, sign in sides if side.kind == "body"):
            yield side.index, contact.at, [part if part is None else sign * part for part in passed["force"]]
            yield side.index, None, components_of(passed["couple"])


def _is_known(vectors: list[Any]) -> bool:
    return all(part is not None for vector in vectors for part in vector)
