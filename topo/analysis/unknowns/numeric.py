"""The unknowns in floats: which root is meant, what equilibrium leaves open, and why there may be none."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from topo.analysis.unknowns.balance import Balance, Fit, Point
from topo.analysis.unknowns.search import Search
from topo.analysis.working import Working, work
from topo.graph.wording import listed
from topo.model.arrays import Flags, Floats
from topo.model.errors import Notice
from topo.model.reading.parameters import guess_of
from topo.model.snapshot import Snapshot
from topo.model.structure import Structure

_SAME = 1e-8
_DEAD_CENTRE_RATIO = 300
_FAR = (0.83, -0.71, 37.0, -29.0, 0.013, -0.017, 1100.0, -1300.0)
_NEAR = (0.11, -0.11, 0.01, -0.01)


@dataclass(frozen=True, eq=False)
class Solved:
    """`working` is at the solved values. In `values`, None is not fixed; it is empty where there is no equilibrium."""

    working: Working
    values: Mapping[str, float | None]
    notices: tuple[Notice, ...] = ()


def solve_unknowns(structure: Structure, start: Snapshot) -> Solved:
    """Any symbols keep the values that they have in `start`, a sample of the structure."""
    names = structure.parameters_that_are("unknown")
    if not names:
        return Solved(work(start), {})
    table = structure.document["parameters"]
    balance = Balance(
        structure, {name: start.parameters[name] for name in (*structure.parameters_that_are("symbol"), *names)}
    )
    search = Search(balance, [name for name in names if guess_of(name, table[name]) is not None])
    roots = search.roots()
    carrying = _carrying(search, roots)
    if roots and not carrying and search.guessed:
        carrying = _carrying(search, search.roots(everywhere=True))
    if not carrying:
        nearest = roots[0] if roots else None if balance.others else balance.fit(balance.start)
        working = work(start if nearest is None else structure.evaluate(nearest.point))
        return Solved(working, {}, (_no_value(search, nearest, working),))
    carrying = [each for each in carrying if not _reverses_a_pull(each[1][0], carrying[0][1][0])]
    first, *others = carrying[0][1]
    values = {name: _agreed(name, first, others) for name in names}
    notices = [not_fixed(open_names)] if (open_names := [name for name in names if values[name] is None]) else []
    if len(carrying) > 1 and not open_names and search.guessed != balance.others:
        notices.append(_several_roots(search, [root.point for root, _ in carrying]))
    if not open_names and balance.linear and balance.force_ratio(carrying[0][0].point) > _DEAD_CENTRE_RATIO:
        notices.append(_near_dead_centre(balance.linear))
    return Solved(_common(first, others), values, tuple(notices))


def _carrying(search: Search, roots: Sequence[Fit]) -> list[tuple[Fit, list[Working]]]:
    """Each root with the solutions joined to it, leaving out those in which a tension-only member would push."""
    found = []
    for root in roots:
        points = (root.point, *_neighbours(search, root))
        workings = (work(search.balance.structure.evaluate(point)) for point in points)
        if carried := [working for working in workings if working.solution.equilibrium]:
            found.append((root, carried))
    return found


def _reverses_a_pull(other: Working, chosen: Working) -> bool:
    """A free end pulled the opposite way is wound round its pulley otherwise: it is not the same machine."""
    pairs = zip(other.snapshot.ropes, chosen.snapshot.ropes, strict=True)
    return any(
        first.tension is not None and np.allclose(first.runs[-1].direction, -second.runs[-1].direction)
        for first, second in pairs
    )


def _neighbours(search: Search, root: Fit) -> Iterator[Point]:
    balance = search.balance
    if len(root.free):
        # Weights with no rational relation, so that nothing that can change stays the same by chance.
        way = np.log(np.arange(len(root.free)) + math.pi) @ root.free * (root.load_size or 1.0)
        for distance in _FAR if balance.base.snapshot.tension_only.any() else _FAR[:1]:
            moved = {
                name: root.point[name] + distance * by for name, by in zip(balance.linear, way.tolist(), strict=True)
            }
            if fit := search.descend({**root.point, **moved}, ()):
                yield fit.point
    for name in balance.others:
        rest = [other for other in balance.others if other != name]
        for distance in _NEAR:
            value = root.point[name] + distance * search.scale(name, root.point)
            if fit := search.descend({**root.point, name: value}, rest):
                yield fit.point
                break


def _agreed(name: str, first: Working, others: Sequence[Working]) -> float | None:
    value = float(first.snapshot.parameters[name])
    same = all(math.isclose(other.snapshot.parameters[name], value, rel_tol=_SAME) for other in others)
    return value if same else None


def _common(first: Working, others: Sequence[Working]) -> Working:
    """The first solution, with whatever differs in another marked as not fixed."""
    quantities, displacements, slack = first.solution.quantities.copy(), first.solution.displacements, first.slack
    for other in others:
        quantities[_differs(first.solution.quantities, other.solution.quantities)] = np.nan
        moved = other.solution.displacements
        if displacements is not None and (moved is None or _differs(displacements, moved).any()):
            displacements = None
        slack = np.intersect1d(slack, other.slack)
    return replace(
        first, slack=slack, solution=replace(first.solution, quantities=quantities, displacements=displacements)
    )


def _differs(first: Floats, second: Floats) -> Flags:
    return ~np.isclose(first, second, rtol=_SAME, atol=0)


def not_fixed(names: Sequence[str]) -> Notice:
    them = "it" if len(names) == 1 else "them"
    return Notice(
        "unknown-not-fixed",
        f"Equilibrium does not fix {listed(names)}: it holds for many values, so no force that depends on {them} is "
        "given. Each free motion fixes one unknown at most, and only one that does work in it. "
        f"Give {'it' if len(names) == 1 else 'one'} a value, or take away the support that holds {them}.",
    )


def no_value(names: Sequence[str], reason: str) -> Notice:
    who = f"No value of {names[0]} gives" if len(names) == 1 else f"No values of {listed(names)} give"
    return Notice("no-equilibrium-value", f"{who} equilibrium{reason}")


def _no_value(search: Search, nearest: Fit | None, working: Working) -> Notice:
    names = search.balance.structure.parameters_that_are("unknown")
    if working.counters_would_push:
        return no_value(names, " with every tension-only member taut or slack.")
    if nearest is None:
        first = search.balance.others[0]
        return no_value(
            names,
            ", as far as a search could find. If there is one, start the search near it: "
            f"{first} = {{ unknown = true, guess = ... }}.",
        )
    if len(nearest.free) == len(names):
        who = "it does" if len(names) == 1 else "they do"
        return no_value(names, f": {who} no work in the motion that the other loads drive, as at a dead centre.")
    return no_value(names, ": the loads drive more motions than the unknowns can hold.")


def _near_dead_centre(names: Sequence[str]) -> Notice:
    return Notice(
        "near-degenerate",
        f"The force of {listed(names)} is over {_DEAD_CENTRE_RATIO} times the other loads, as near a dead centre. If "
        "the coordinates are rounded, the machine that you mean may be at one, and these forces mean little.",
    )


def _several_roots(search: Search, roots: Sequence[Point]) -> Notice:
    names = search.balance.others
    others = [
        ", ".join(f"{name} = {_shown(root[name], search.periods[name])}" for name in names) for root in roots[1:4]
    ]
    where = " at sample values of the symbols" if search.balance.structure.parameters_that_are("symbol") else ""
    return Notice(
        "several-roots",
        f"Equilibrium also holds for {'; and for '.join(others)}{where}. "
        f"To choose, give a guess: {names[0]} = {{ unknown = true, guess = ... }}.",
    )


def _shown(value: float, period: float | None) -> str:
    return f"{value * 360 / period:.6g} deg" if period else f"{value:.6g}"
