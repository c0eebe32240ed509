"""The first joint or body that a student's answers leave out of balance.

The true forces balance every free body, so what is left over is the sum of the errors.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from topo.graph.incidence import Incidence
from topo.model.arrays import Floats, rotations
from topo.model.snapshot import Side, Snapshot
from topo.teach.checking.grade import Imbalance
from topo.teach.checking.samples import Samples

_ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False)
class Error:
    """The components along `axes` of one answer, as given and as they truly are."""

    key: str
    axes: tuple[int, ...]
    given: Floats
    true: Floats
    correct: bool


@dataclass(frozen=True, eq=False)
class _Term:
    """An answer on one free body. `effect` has the force and the moment that a unit of each component gives."""

    path: tuple[str, ...]
    error: Error
    effect: Floats


def first_imbalance(errors: Mapping[tuple[str, ...], Error], samples: Samples, tolerance: float) -> Imbalance | None:
    """Where the answers alone cannot balance, or else where they do not with the true values for the rest."""
    if all(error.correct for error in errors.values()):
        return None
    snapshot = samples.snapshot
    terms: dict[Side, list[_Term]] = defaultdict(list)
    for path, error in errors.items():
        for side, effect in _effects(path, samples):
            terms[side].append(_Term(path, error, effect[list(error.axes)]))
    incidence = Incidence(len(snapshot.joints), snapshot.ends)
    bodies = [Side("body", index) for index in range(len(snapshot.bodies))]
    joints = [Side("joint", joint) for joint in _solving_order(incidence, snapshot)]
    suspects = [side for side in bodies + joints if not all(term.error.correct for term in terms.get(side, ()))]
    for alone in (True, False):
        for side in suspects:
            free = _left_out(side, terms[side], incidence, snapshot)
            left = _left_over(terms[side], free if alone else free[:0], snapshot, tolerance)
            if left is not None:
                whole = _left_over(terms[side], free[:0], snapshot, tolerance)
                return _described(side, terms[side], left if whole is None else whole, bool(len(free)), samples)
    return None


def _effects(path: tuple[str, ...], samples: Samples) -> Iterator[tuple[Side, Floats]]:
    snapshot = samples.snapshot
    dimension, turns = snapshot.dimension, rotations(snapshot.dimension)
    forces, couples = np.split(np.eye(dimension + turns), [dimension])
    match path:
        case ("forces", name):
            member = samples.structure.finder.member(name)
            for joint, sign in zip(snapshot.ends[member].tolist(), (1, -1), strict=True):
                yield Side("joint", joint), sign * snapshot.directions[[member]] @ forces
        case ("reactions", name):
            yield Side("joint", snapshot.joint_index[name]), forces
        case ("reaction_couples", name):
            owners = (index for index, body in enumerate(snapshot.bodies) if snapshot.joint_index[name] in body.joints)
            yield Side("body", next(owners)), couples
        case ("bodies", name, pin):
            body = Side("body", [body.name for body in snapshot.bodies].index(name))
            yield body, _forces_at(snapshot.joint_index[pin], body, snapshot)
            yield Side("joint", snapshot.joint_index[pin]), -forces
        case ("contacts", name, part):
            contact = next(contact for contact in snapshot.contacts if contact.name == name)
            for side, sign in zip(contact.sides, (1, -1), strict=True):
                yield side, sign * (couples if part == "couple" else _forces_at(contact.at, side, snapshot))


def _forces_at(joint: int, side: Side, snapshot: Snapshot) -> Floats:
    """A unit force along each axis, with its moment about a body's first joint."""
    dimension = snapshot.dimension
    centre = snapshot.bodies[side.index].joints[0] if side.kind == "body" else joint
    arm = np.pad(snapshot.positions[joint] - snapshot.positions[centre], (0, 3 - dimension))
    moments = np.cross(arm, np.eye(3)[:dimension])[:, -rotations(dimension) :]
    return np.hstack([np.eye(dimension), moments])


def _solving_order(incidence: Incidence, snapshot: Snapshot) -> Iterator[int]:
    """As by the method of joints: next is the first joint with no more unknown members than it has equations."""
    unknown = incidence.degrees.tolist()
    waiting = [(degree > snapshot.dimension, joint) for joint, degree in enumerate(unknown)]
    heapq.heapify(waiting)
    done = set()
    while waiting:
        _, joint = heapq.heappop(waiting)
        if joint in done:
            continue
        done.add(joint)
        yield joint
        for other in incidence.neighbours(joint):
            unknown[other] -= 1
            if unknown[other] == snapshot.dimension:
                heapq.heappush(waiting, (False, other))


def _left_out(side: Side, terms: list[_Term], incidence: Incidence, snapshot: Snapshot) -> Floats:
    """Rows: the directions in which forces that were not given could take up an error."""
    dimension = snapshot.dimension
    everything = np.eye(dimension + rotations(dimension))
    given = {term.path for term in terms if term.path[0] == "forces" or len(term.error.axes) == dimension}
    if side.kind == "body":
        body = snapshot.bodies[side.index]
        pins = {("bodies", body.name, snapshot.joints[joint]) for joint in body.joints}
        others = any(side in contact.sides for contact in snapshot.contacts) or set(body.joints) & set(snapshot.fixed)
        return everything[:0] if pins <= given and not others else everything
    if snapshot.connected_otherwise[side.index]:
        return everything
    members = [index for index in incidence.members(side.index) if ("forces", snapshot.members[index]) not in given]
    reactions = snapshot.reaction_directions[snapshot.reaction_joints == side.index]
    if ("reactions", snapshot.joints[side.index]) in given:
        reactions = reactions[:0]
    return np.vstack([snapshot.directions[members], reactions]) @ everything[:dimension]


def _left_over(terms: list[_Term], free: Floats, snapshot: Snapshot, tolerance: float) -> Floats | None:
    """The force and moment that are out of balance, or None where rounding or the `free` directions explain them."""
    left = np.sum([(term.error.given - term.error.true) @ term.effect for term in terms], axis=0)
    if np.isnan(left).any():
        return None
    if len(free):
        left = left - left @ np.linalg.pinv(free) @ free
    wrong = [term for term in terms if not term.error.correct]
    sizes = np.sum([np.abs(term.error.given) @ np.abs(term.effect) for term in wrong], axis=0)
    crumbs = _ROUND_OFF * np.sum([np.abs(term.error.true) @ np.abs(term.effect) for term in terms], axis=0)
    for part in (slice(snapshot.dimension), slice(snapshot.dimension, None)):
        if np.linalg.norm(left[part]) > (tolerance + _ROUND_OFF) * np.linalg.norm(sizes[part]) + crumbs[part].sum():
            return np.where(np.abs(left) > crumbs, left, 0.0)
    return None


def _described(side: Side, terms: list[_Term], left: Floats, filled_in: bool, samples: Samples) -> Imbalance:
    snapshot = samples.snapshot
    answers = tuple(term.error.key for term in terms if not term.error.correct)
    values = () if samples.symbols else tuple(left.tolist())
    force, moment = values[: snapshot.dimension], values[snapshot.dimension :]
    if side.kind == "joint":
        return Imbalance(f"joint {snapshot.joints[side.index]}", answers, force, filled_in=filled_in)
    body = snapshot.bodies[side.index]
    return Imbalance(f"body {body.name}", answers, force, moment, snapshot.joints[body.joints[0]], filled_in)
