"""Mechanical advantage: of one unknown against one given load, or of a hand tool's grip against its handles."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from topo.analysis.findings import Value
from topo.analysis.machines.measures import measures
from topo.model.arrays import Flags, Values
from topo.model.errors import TopoError
from topo.model.snapshot import Snapshot

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

_SAME = 1e-9


@dataclass(frozen=True)
class Advantage:
    """The size of `output` over that of `input`. A couple over a force has the `unit` of length."""

    value: Value
    input: str
    output: str
    unit: Literal["", "length", "1/length"] = ""


@dataclass(frozen=True, eq=False)
class _Load:
    kind: str
    place: str
    vector: Values


@dataclass(frozen=True)
class _End:
    """One end of a machine. `size` may keep its sign, since the root of a squared formula seldom simplifies."""

    words: str
    size: Value
    is_couple: bool


def mechanical_advantage(result: "Analysis") -> Advantage | None:
    """None unless there is just one input and one output."""
    if not result.working_machine or len(result.unknowns) > 1:
        return None
    ends = _unknown_and_given(result) if result.unknowns else _handles_and_grip(result)
    if ends is None:
        return None
    measure, (first, second) = measures(result), ends
    # Statics cannot tell which end drives. Of two like ends, machines are mostly built to be driven by the smaller.
    are_alike = result.unknowns and first.is_couple == second.is_couple
    if are_alike and measure.sign(first.size**2 - second.size**2) == 1:
        first, second = second, first
    unit = "" if first.is_couple == second.is_couple else "length" if second.is_couple else "1/length"
    sign = measure.sign(ratio := second.size / first.size)
    value = measure.tidy(sign * ratio) if sign else _absolute(measure.tidy(ratio))
    return Advantage(value, first.words, second.words, unit)  # type: ignore[arg-type]


def _absolute(formula: Any) -> Any:
    top, bottom = formula.as_numer_denom()
    return abs(top) / abs(bottom)


def _unknown_and_given(result: "Analysis") -> tuple[_End, _End] | None:
    """Each component of a load must be either in proportion to the unknown, or free of it."""
    ((name, value),) = result.unknowns.items()
    solved = result.working.snapshot
    free = {key: solved.parameters[key] for key in (name, *result.structure.parameters_that_are("symbol"))}
    try:
        doubled = result.structure.evaluate(free | {name: 2 * free[name]})
    except TopoError:
        return None
    if not value or not np.array_equal(doubled.positions, solved.positions):
        return None
    pairs = [(once.vector, twice.vector) for once, twice in zip(_loads(solved), _loads(doubled), strict=True)]
    given = [once == twice for once, twice in pairs]
    if not all(
        np.allclose(twice[~fixed], 2 * once[~fixed], _SAME, 0)
        for (once, twice), fixed in zip(pairs, given, strict=True)
    ):
        return None
    unknown, known = _one_end(result, [~fixed for fixed in given]), _one_end(result, given)
    if unknown is None or known is None:
        return None
    is_itself = np.isclose(abs(free[name]), _size(pairs, given), _SAME, 0)
    return _End(name, value, unknown.is_couple) if is_itself else unknown, known


def _size(pairs: Sequence[tuple[Values, Values]], given: Sequence[Flags]) -> float:
    return max(float(np.linalg.norm(once[~fixed])) for (once, _), fixed in zip(pairs, given, strict=True))


def _handles_and_grip(result: "Analysis") -> tuple[_End, _End] | None:
    """A tool has no support, and grips the one bar, or the one contact between bodies, that carries force."""
    snapshot, measure = result.working.snapshot, measures(result)
    if result.reactions or any(side.kind == "ground" for contact in snapshot.contacts for side in contact.sides):
        return None
    grips = {f"the force in {name}": (force,) for name, force in result.forces.items()}
    for contact in snapshot.contacts:
        if all(side.kind == "body" for side in contact.sides):
            grips[f"the force at contact {contact.name}"] = result.contacts[contact.name]["force"]
    loaded = [(words, vector) for words, vector in grips.items() if any(part is None or part != 0 for part in vector)]
    handles = _one_end(result, [load.vector != 0 for load in _loads(snapshot)])
    if handles is None or len(loaded) != 1 or any(part is None for part in loaded[0][1]):
        return None
    return handles, _End(loaded[0][0], measure.length(loaded[0][1]), is_couple=False)


def _one_end(result: "Analysis", components: Sequence[Flags]) -> _End | None:
    """The one load that has any of these components. Two that are equal and opposite, as on handles, count as one."""
    measure = measures(result)
    loads = zip(_loads(result.working.snapshot), _loads(measure.snapshot), components, strict=True)
    found = [
        (load, floats.vector * chosen, load.vector[chosen])
        for floats, load, chosen in loads
        if floats.vector[chosen].any()
    ]
    if len(found) == 2 and found[0][0].kind == found[1][0].kind and np.allclose(found[0][1], -found[1][1], _SAME, 0):
        words = f"each {found[0][0].kind} {found[0][0].place} and {found[1][0].place}"
    elif len(found) == 1:
        words = f"the {found[0][0].kind} {found[0][0].place}"
    else:
        return None
    return _End(words, measure.length(found[0][2].tolist()), found[0][0].kind == "couple")


def _loads(snapshot: Snapshot) -> Iterator[_Load]:
    for joint, vector in zip(snapshot.joints, snapshot.loads, strict=True):
        yield _Load("load", f"at {joint}", vector)
    for body in snapshot.bodies:
        yield _Load("couple", f"on {body.name}", body.couple)
        for load in body.loads:
            yield _Load("load", f"on {body.name}", load.force)
    for rope in snapshot.ropes:
        if rope.tension is not None:
            yield _Load("pull", f"on rope {rope.name}", np.array([rope.tension]))
