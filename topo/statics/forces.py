"""The forces under the loads: whether they are carried, and which forces are zero or left open by statics."""

from dataclasses import dataclass

import numpy as np

from topo.model.arrays import EPSILON, Flags, Floats, norms
from topo.statics.rank import Rank, within_reach
from topo.statics.round_off import envelope
from topo.statics.system import System


@dataclass(frozen=True, eq=False)
class Solution:
    """`quantities` follows `System.readout`, with NaN for what statics does not fix and exact zeros.

    `prop_forces` are what the props of `Rank` would have to supply: all zero where the loads are carried. Otherwise
    `quantities` are those of the propped structure, and no answer. `doubtful` marks quantities that round-off may have
    spoiled, by up to `doubt`; `doubtful_balance` is the same for the prop forces.
    """

    equilibrium: bool
    quantities: Floats
    prop_forces: Floats
    displacements: Floats | None
    doubtful: Flags
    doubt: float
    doubtful_balance: bool


def solve_forces(rank: Rank) -> Solution:
    system, solver, unknowns = rank.system, rank.solver, rank.system.unknowns
    with within_reach():
        solved = solver.solve(-system.loads)
    elastic = rank.flexibility is not None
    force_noise, motion_noise = rank.round_off.noise(solver, solved, _load_noise(system), elastic)
    ceiling = _ceiling(system)

    prop_forces = solved.forces[unknowns:].copy()
    balanced = np.abs(prop_forces) <= envelope(force_noise[unknowns:], solved.forces)
    doubtful_balance = bool(balanced.all() and (np.abs(prop_forces) > ceiling).any())
    prop_forces[balanced] = 0.0

    quantities = system.quantities(solved.forces[:unknowns])
    noise = envelope(system.quantities(force_noise[:unknowns]), solved.forces)
    sizes = np.abs(quantities)
    small = sizes <= np.where(system.readout.couples(), ceiling * system.snapshot.extent, ceiling)
    unfixed = _unfixed(rank)
    doubtful = (sizes <= noise) & ~small & ~unfixed
    quantities[(sizes <= noise) & small] = 0.0
    quantities[unfixed] = np.nan

    displacements = None
    if rank.flexibility is not None and not len(rank.props):
        motion = solved.motion
        scale = np.concatenate([motion, solved.forces])  # flexibilities are near 1, and perhaps nothing moves at all
        motion[np.abs(motion) <= np.minimum(envelope(motion_noise, scale), 1e-9 * np.abs(scale).max())] = 0.0
        displacements = system.joint_motion(motion) * rank.flexibility.unit
    doubt = float(noise[doubtful].max(initial=0.0))
    return Solution(bool(balanced.all()), quantities, prop_forces, displacements, doubtful, doubt, doubtful_balance)


def _unfixed(rank: Rank) -> Flags:
    """The quantities that some self-stress changes; with stiffness, only one among rigid things counts."""
    system, columns = rank.system, None if rank.flexibility is None else rank.flexibility.spare
    if not rank.redundancy or (columns is not None and not len(columns)):
        return np.zeros(system.readout.size, dtype=bool)
    sample, noise = rank.stress_sample(columns)
    unfixed: Flags = np.abs(system.quantities(sample)) > envelope(system.quantities(noise), sample)
    if columns is not None:
        unfixed[system.layout.members] = False
    return unfixed


def _ceiling(system: System) -> float:
    """No force above this is called zero, whatever the noise: it is reported, with a warning."""
    sizes = np.abs(system.loads)
    return float(max(1e-6 * sizes.max(), 1e-9 * sizes.sum()))


def _load_noise(system: System) -> Floats:
    """A load that was turned or resolved has round-off of its whole size in every component."""
    snapshot, layout = system.snapshot, system.layout
    noise = np.zeros(system.equations)
    noise[: layout.pin_equations] = EPSILON * norms(snapshot.loads)[snapshot.pins].repeat(layout.dimension)
    for action in layout.applied_actions():
        first, size = layout.first_row(action.side), float(norms(action.vector))
        rows = slice(first, first + (layout.body_freedoms if action.side.kind == "body" else layout.dimension))
        reach = system.body_sizes[action.side.index] if action.side.kind == "body" else snapshot.extent
        noise[rows] += size / reach * (EPSILON if action.point is None else snapshot.noise.max())
    return noise
