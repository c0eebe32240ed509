"""The float working of one snapshot: its equations, their rank, the counters and the forces."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from topo.model.arrays import Indices
from topo.model.snapshot import Snapshot
from topo.statics.counters import choose_counters
from topo.statics.forces import Solution, solve_forces
from topo.statics.rank import Rank, decide_rank
from topo.statics.rigidity import plainly_rigid, standing_alone
from topo.statics.system import System


@dataclass(frozen=True, eq=False)
class Working:
    """`rank` counts every member; `acting` is the rank without the `slack` ones.

    Where the loads could be carried only by tension-only members that push, `solution` has no equilibrium, yet no
    prop force either.
    """

    rank: Rank
    acting: Rank
    slack: Indices
    solution: Solution

    @property
    def system(self) -> System:
        return self.rank.system

    @property
    def snapshot(self) -> Snapshot:
        return self.rank.system.snapshot

    @cached_property
    def alone(self) -> tuple[Rank, int]:
        return standing_alone(self.rank)

    @cached_property
    def rigid(self) -> bool:
        plain = plainly_rigid(self.rank)
        return not self.alone[1] if plain is None else plain

    @property
    def counters_would_push(self) -> bool:
        return not self.solution.equilibrium and not self.solution.prop_forces.any()


def work(snapshot: Snapshot) -> Working:
    rank = decide_rank(System(snapshot))
    solution = solve_forces(rank)
    if solution.equilibrium and snapshot.tension_only.any():
        if acting := choose_counters(rank):
            as_whole = replace(acting.solution, prop_forces=solution.prop_forces)
            return Working(rank, acting.rank, np.flatnonzero(acting.slack), as_whole)
        solution = replace(solution, equilibrium=False, displacements=None)
    return Working(rank, rank, np.zeros(0, dtype=np.intp), solution)
