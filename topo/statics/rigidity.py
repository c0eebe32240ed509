"""Whether a structure, taken off its supports, moves only as a whole."""

from dataclasses import replace

import numpy as np

from topo.model.arrays import Floats, Indices
from topo.model.snapshot import ROUND_OFF_MARGIN, Snapshot
from topo.statics.pivots import best_rows
from topo.statics.rank import Rank, decide_rank
from topo.statics.system import System

_FIRM = 1e-3


def plainly_rigid(rank: Rank) -> bool | None:
    """Whether it is rigid, where the counts and the `rank` on its supports settle that."""
    system = rank.system
    snapshot = system.snapshot
    if snapshot.is_truss:
        whole = whole_motions(system).shape[1]
        if len(rank.props) > whole or len(snapshot.members) < system.equations - whole:
            return False
        if len(rank.props) + len(snapshot.reaction_joints) == whole:
            return True
    return None


def standing_alone(supported: Rank) -> tuple[Rank, int]:
    """The rank on just enough supports to hold the whole, and how many free motions it has besides the whole's."""
    snapshot = supported.system.snapshot
    if snapshot.is_truss and _just_held(supported.system):
        return supported, len(supported.props)
    free = System(_held_by(snapshot, np.zeros(0, dtype=np.intp), np.zeros((0, snapshot.dimension))))
    # Holding it at joints far apart, in just enough ways, keeps a long structure well conditioned.
    joints, axes = np.divmod(best_rows(whole_motions(free, free.layout.pin_equations)), snapshot.dimension)
    held = _held_by(snapshot, np.flatnonzero(snapshot.pins)[joints], np.eye(snapshot.dimension)[axes])
    rank = decide_rank(System(held))
    return rank, len(rank.props) + len(joints) - int(whole_motions(free).shape[1])


def _just_held(system: System) -> bool:
    """Whether the supports stop each motion of the whole, firmly and in one way only."""
    holds = system.matrix[:, system.layout.reactions].T @ whole_motions(system)
    return bool(holds.shape[0] == holds.shape[1] and np.linalg.cond(holds) < 1 / _FIRM)


def _held_by(snapshot: Snapshot, joints: Indices, directions: Floats) -> Snapshot:
    inner = tuple(contact for contact in snapshot.contacts if all(side.kind != "ground" for side in contact.sides))
    held = replace(
        snapshot, reaction_joints=joints, reaction_directions=directions, fixed=(), contacts=inner, stiffness=None
    )
    # A joint that only marked a ground contact must not become a loose pin.
    return held.with_pins(snapshot.pins)


def whole_motions(system: System, rows: int | None = None) -> Floats:
    """An orthonormal basis of the motions of the whole, in the first `rows`. A line in space has only five."""
    snapshot = system.snapshot
    motions = system.whole_body_motions()[:rows]
    motions[:, snapshot.dimension :] /= snapshot.extent
    basis, sizes, _ = np.linalg.svd(motions, full_matrices=False)
    return basis[:, sizes > ROUND_OFF_MARGIN * snapshot.noise.max() / snapshot.extent * sizes.max(initial=0.0)]
