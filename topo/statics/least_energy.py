"""The counters of a structure with stiffness: those that would shorten are slack.

The energy is convex and piecewise quadratic, so Newton's method with an exact line search ends in finitely many steps.
Its minimum is the state of least complementary energy.
"""

import numpy as np

from topo.model.arrays import Flags, Floats
from topo.model.errors import LimitError
from topo.statics.rank import Rank, within_reach
from topo.statics.solver import Solver

_SLACK_SHARE = 1e-8
"""A slack member keeps this share of its stiffness, so that every step has the rank of the whole structure."""
_MOST_STEPS = 200


def slack_by_energy(rank: Rank) -> Flags:
    assert rank.flexibility is not None
    system, members = rank.system, rank.system.layout.members
    counters, gives = system.snapshot.tension_only, rank.flexibility.values
    slack = np.zeros(len(counters), dtype=bool)
    stretch, work = np.zeros(len(counters)), 0.0
    for _ in range(_MOST_STEPS):
        softened = gives.copy()
        softened[np.flatnonzero(slack)] /= _SLACK_SHARE
        with within_reach():
            solved = (Solver(system, rank.props, softened) if slack.any() else rank.solver).solve(-system.loads)
        forces = solved.forces[members]
        aim, aim_work = forces * softened[members], float(system.loads @ solved.motion)
        margin = 1e-12 * np.abs(solved.forces).max(initial=0.0) * gives[members]
        if not (counters & np.where(slack, aim > margin, aim < -margin)).any():
            return slack
        share = _best_share(stretch, aim - stretch, aim_work - work, gives[members], counters)
        stretch, work = stretch + share * (aim - stretch), work + share * (aim_work - work)
        slack = counters & (stretch < 0)
    raise LimitError(f"the slack members did not settle in {_MOST_STEPS} steps. Narrow the range in [stiffness].")


def _best_share(stretch: Floats, change: Floats, work: float, gives: Floats, counters: Flags) -> float:
    """How much of a step to take: all, or as far as the energy falls, found by bisection on its slope."""

    def slope(share: float) -> float:
        reached = stretch + share * change
        return float((np.where(counters & (reached < 0), _SLACK_SHARE, 1.0) * reached / gives) @ change - work)

    low, high = 0.0, 1.0
    if slope(high) > 0:
        for _ in range(80):
            middle = (low + high) / 2
            low, high = (low, middle) if slope(middle) > 0 else (middle, high)
    return high
