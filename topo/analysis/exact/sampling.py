"""Values of the symbols at which the floats work beside the formulas."""

import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import chain

import numpy as np

from topo.analysis.unknowns.numeric import Solved, solve_unknowns
from topo.analysis.working import Working
from topo.model.errors import LimitError, TopoError
from topo.model.snapshot import Snapshot
from topo.model.structure import Structure
from topo.statics.forces import solve_forces
from topo.statics.rank import Rank
from topo.statics.round_off import RoundOff
from topo.statics.solver import Solver
from topo.statics.system import System

_DECADES = (0.4, 1, 2, 3, 5, 8)


def far_samples(structure: Structure, near: Snapshot) -> Iterator[Snapshot]:
    """The structure with its symbols ever further from those of `near`, wherever it has meaning."""
    symbols = structure.parameters_that_are("symbol")
    generator = random.Random(1)
    for decades in _DECADES if symbols else ():
        factors = {name: 10 ** (generator.choice((-1, 1)) * generator.uniform(0.3, 1) * decades) for name in symbols}
        for way in (1, -1):
            point = {name: near.parameters[name] * factor**way for name, factor in factors.items()}
            with suppress(TopoError):
                yield structure.evaluate(structure.free_values(near) | point)


def solve_at_a_sample(structure: Structure) -> Solved:
    """Whether counters can carry the loads, or an unknown has a root, may depend on the sample: take one that does."""
    first = None
    for sample in chain([structure.snapshot], far_samples(structure, structure.snapshot)):
        solved = _solved_or_propped(structure, sample)
        first = first or solved
        if solved.working.solution.equilibrium:
            return solved
        if not (solved.working.counters_would_push or structure.parameters_that_are("unknown")):
            break
    assert first is not None
    return first


def _solved_or_propped(structure: Structure, sample: Snapshot) -> Solved:
    """What floats cannot solve, exact arithmetic still can, if it needs no proposal. Props then hold every row."""
    try:
        return solve_unknowns(structure, sample)
    except LimitError:
        if sample.tension_only.any() or structure.parameters_that_are("unknown"):
            raise
    system = System(sample)
    rank = Rank(system, RoundOff(system), None, Solver(system, np.arange(system.equations), None))
    return Solved(Working(rank, rank, np.zeros(0, dtype=np.intp), solve_forces(rank)), {})


def sample_points(structure: Structure, snapshot: Snapshot) -> list[Mapping[str, float]]:
    """For the zero test: first the symbols of `snapshot`, then others. Unknowns are moved off their roots."""
    unknowns = structure.parameters_that_are("unknown")
    generator = random.Random(2)
    points = [structure.free_values(sample) for sample in (snapshot, *far_samples(structure, snapshot))]
    return [
        point | {name: (point[name] or 1e-3) * generator.uniform(1.0001, 1.0002) for name in unknowns}
        for point in points
    ]
