"""Tension-only members in exact arithmetic: the floats' choice is checked, and corrected where round-off misled it.

Signs are taken at the first sample point. What they rest on is handed back, since symbols may change it.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from topo.statics.exact.effort import too_hard
from topo.statics.exact.elimination import CONSTANT, Elimination, Row
from topo.statics.exact.equations import Equations
from topo.statics.exact.ratio import Scalar, sampled_sign
from topo.statics.exact.solution import Forces, solve_without


@dataclass(frozen=True, eq=False)
class Choice:
    """`forces` is None where no set of taut members carries the loads. It holds while `signed` keep their signs."""

    slack: frozenset[int]
    forces: Forces | None
    signed: Sequence[Scalar]


def settle_counters(equations: Equations, proposed: Collection[int] | None) -> Choice:
    """The loads must be carried if every member could push. With no slack members `proposed`, all start slack.

    Corrections take the member that comes first, which is Bland's rule against going round in circles.
    """
    counters = np.flatnonzero(equations.layout.snapshot.tension_only).tolist()
    slack, tried = frozenset(counters if proposed is None else proposed), set()
    while slack not in tried:
        tried.add(slack)
        unbalanced = _unbalanced(equations, slack)
        if hopeless := next((row for row in unbalanced if not _helpers(equations, row)), None):
            return Choice(slack, None, list(hopeless.values()))
        if unbalanced:
            slack -= _tightened(equations, unbalanced)
            continue
        forces = solve_without(equations, slack)
        taut = {member: density for member in counters if (density := forces.quantities[member])}
        pushing = {member for member, density in taut.items() if sampled_sign(equations.ring, density) < 0}
        if not pushing:
            return Choice(slack, forces, list(taut.values()))
        slack |= {min(pushing)}
    raise too_hard("the slack members could not be settled")


def _unbalanced(equations: Equations, slack: Collection[int]) -> list[Row]:
    """The equations that only slack members could meet."""
    if not slack:
        return []
    elimination = Elimination(equations.rows, equations.ring.effort, lambda column, _: column not in slack)
    return [row for row in elimination.leftover if CONSTANT in row]


def _helpers(equations: Equations, row: Row) -> list[int]:
    """The members whose pull would meet an equation. With none, it proves that the loads cannot be carried."""
    load = sampled_sign(equations.ring, row[CONSTANT])
    return sorted(member for member, entry in row.items() if sampled_sign(equations.ring, entry) == -load)


def _tightened(equations: Equations, unbalanced: Sequence[Row]) -> set[int]:
    """One member for each of some equations that share none, so that no self-stress comes in."""
    chosen: set[int] = set()
    touched: set[int] = set()
    for row in unbalanced:
        if touched.isdisjoint(row):
            chosen.add(_helpers(equations, row)[0])
            touched |= row.keys() - {CONSTANT}
    return chosen
