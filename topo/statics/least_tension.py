"""The textbook's choice of counters, as linear programmes: no prestress, and the least total tension."""

from typing import Any

import numpy as np
from scipy.sparse import block_array, csc_array, eye_array

from topo.model.arrays import Flags, Floats
from topo.model.errors import LimitError
from topo.statics.system import System

MAX_SECONDS = 120
_TOLERANCE = 1e-9


def slack_by_least_tension(system: System) -> Flags | None:
    """The counters that carry nothing in any answer of least tension; None where there is no answer.

    Where several answers tie, every counter that acts in one of them is kept, and comes out as indeterminate.
    """
    counters = system.snapshot.tension_only
    if not system.loads.any():
        return counters
    least = _least_tension(system, -system.loads, counters, counters.astype(float))
    if least is None:
        return None
    members = system.layout.members
    slack: Flags = counters & (least.x[members] <= _TOLERANCE)
    tied = slack & (least.lower.marginals[members] <= _TOLERANCE)
    return slack & ~_able_to_act(system, slack & ~tied, tied) if tied.any() else slack


def needed_to_carry(system: System, slack: Flags, imbalance: Floats) -> Flags | None:
    """The members still slack once some have tightened to supply `imbalance`; None where none can."""
    least = _least_tension(system, imbalance, slack, slack.astype(float))
    return None if least is None else slack & (least.x[system.layout.members] <= _TOLERANCE)


def could_share(system: System, tensions: Floats) -> bool:
    """Whether a counter could be relieved by others, so that only stiffness truly says how they share the load.

    Crossed counters cannot: tightening one tightens the other. Unequal prices for tension show any that can.
    """
    counters, scale = system.snapshot.tension_only, np.abs(system.loads).max()
    taut = counters & (tensions > 0)
    if not taut.any():
        return False
    spread = 10 ** np.random.default_rng(0).uniform(-1, 1, len(counters))
    for prices in (spread, 1 / spread):
        least = _least_tension(system, -system.loads, counters, np.where(taut, prices, 1e-4 * counters))
        if least is not None and (least.x[system.layout.members] < tensions / scale * 0.999 - 1e-6)[taut].any():
            return True
    return False


def _least_tension(system: System, forces: Floats, pulling: Flags, prices: Floats) -> Any:
    costs, lowest = np.zeros(system.unknowns), np.full(system.unknowns, -np.inf)
    costs[system.layout.members] = prices
    lowest[np.flatnonzero(pulling)] = 0.0
    bounds = np.column_stack([lowest, np.full(system.unknowns, np.inf)])
    return _minimised(costs, bounds, A_eq=system.matrix, b_eq=forces / np.abs(forces).max())


def _able_to_act(system: System, barred: Flags, tied: Flags) -> Flags:
    """Those of `tied` that pull in some answer without `barred`. Scaling the loads freely lets each reach 1."""
    count, unknowns = int(tied.sum()), system.unknowns
    bounds = np.tile([-np.inf, np.inf], (unknowns + 1 + count, 1))
    bounds[np.flatnonzero(system.snapshot.tension_only), 0] = 0.0
    bounds[np.flatnonzero(barred), 1] = 0.0
    bounds[unknowns] = 1.0, 1e6
    bounds[unknowns + 1 :] = 0.0, 1.0
    loads = csc_array(system.loads[:, None] / np.abs(system.loads).max())
    picks = eye_array(unknowns, format="csr")[np.flatnonzero(tied)]
    blocks: Any = [[system.matrix, loads, None], [-picks, None, eye_array(count)]]
    rows = block_array(blocks, format="csr")
    costs = np.concatenate([np.zeros(unknowns + 1), -np.ones(count)])
    balance, reach = rows[: system.equations], rows[system.equations :]
    most = _minimised(costs, bounds, A_eq=balance, b_eq=np.zeros(system.equations), A_ub=reach, b_ub=np.zeros(count))
    able = np.zeros(len(tied), dtype=bool)
    able[tied] = True if most is None else most.x[unknowns + 1 :] > 0.5
    return able


def _minimised(costs: Floats, bounds: Any, **constraints: Any) -> Any:
    from scipy.optimize import linprog  # slow to import, and most structures have no counters

    found = linprog(costs, bounds=bounds, method="highs", options={"time_limit": MAX_SECONDS}, **constraints)
    if found.status not in (0, 2):
        raise LimitError(
            f"the slack members were not found within {MAX_SECONDS} s, or not reliably. "
            "Give [stiffness], which scales further, or list fewer members as tension_only.",
            "members.tension_only",
        )
    return found if found.status == 0 else None
