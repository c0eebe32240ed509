"""Tension-only members: which act and which are slack.

A linear programme, or with stiffness Newton's method on the energy, proposes the slack ones. The structure without them
is then solved like any other, which checks the proposal and gives the forces to full precision.
"""

from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from topo.model.arrays import Flags, Floats
from topo.model.errors import LimitError
from topo.model.snapshot import Snapshot
from topo.statics.forces import Solution, solve_forces
from topo.statics.least_energy import slack_by_energy
from topo.statics.least_tension import needed_to_carry, slack_by_least_tension
from topo.statics.rank import Rank, decide_rank
from topo.statics.system import System

_MOST_CORRECTIONS = 12


@dataclass(frozen=True, eq=False)
class Acting:
    """The structure without its `slack` members. `solution` still has a force, of zero, for each of those."""

    slack: Flags
    rank: Rank
    solution: Solution


def choose_counters(rank: Rank) -> Acting | None:
    """None where no set of taut members carries the loads. They must be carried if every member could push."""
    system = rank.system
    counters = system.snapshot.tension_only
    slack = slack_by_least_tension(system) if rank.flexibility is None else slack_by_energy(rank)
    for _ in range(_MOST_CORRECTIONS):
        if slack is None:
            return None
        acting = _acting(system.snapshot, slack)
        forces = acting.solution.quantities[system.layout.members]
        # The proposal has a tolerance, so it can be wrong about a tension that is tiny beside the loads.
        if not acting.solution.equilibrium:
            slack = needed_to_carry(system, slack, _imbalance(system, acting))
        elif (pushing := counters & (forces < 0)).any():
            slack = slack | pushing
        else:
            idle = counters & ~slack & (forces == 0)
            return _without_idle(system.snapshot, acting, idle) if idle.any() else acting
    raise LimitError("the slack members could not be settled in floating point. Check the loads for tiny components.")


def without_members(snapshot: Snapshot, dropped: Flags) -> Snapshot:
    """The same joints and equations, with fewer members."""
    kept = ~dropped
    fewer = replace(
        snapshot,
        members=list(compress(snapshot.members, kept.tolist())),
        ends=snapshot.ends[kept],
        tension_only=snapshot.tension_only[kept],
        stiffness=None if snapshot.stiffness is None else snapshot.stiffness[kept],
    )
    return fewer.with_pins(snapshot.pins)


def _acting(snapshot: Snapshot, slack: Flags) -> Acting:
    rank = decide_rank(System(without_members(snapshot, slack)))
    solution = solve_forces(rank)
    places = np.flatnonzero(slack) - np.arange(np.count_nonzero(slack))
    quantities, doubtful = np.insert(solution.quantities, places, 0.0), np.insert(solution.doubtful, places, False)
    return Acting(slack, rank, replace(solution, quantities=quantities, doubtful=doubtful))


def _without_idle(snapshot: Snapshot, acting: Acting, idle: Flags) -> Acting:
    """A counter with no tension is slack. It was at its own length, though, so the displacements stand."""
    fewer = _acting(snapshot, acting.slack | idle)
    return replace(fewer, solution=acting.solution)


def _imbalance(system: System, acting: Acting) -> Floats:
    imbalance = np.zeros(system.equations)
    imbalance[acting.rank.props] = acting.solution.prop_forces
    return imbalance
