"""How many mechanisms the same connections would leave if the joints and directions had nothing special."""

from dataclasses import dataclass, replace

import numpy as np

from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.whole_body import whole_body_mechanisms
from topo.graph.pebble import PebbleGame
from topo.model.arrays import Floats, norms
from topo.model.snapshot import Snapshot
from topo.statics.rank import decide_rank
from topo.statics.system import System

_SHAKE = 0.2


@dataclass(frozen=True)
class Generic:
    """The mechanisms that would remain: all of them, and those of the whole."""

    freedoms: int
    whole_body: int


def generic_freedoms(study: Study) -> Generic:
    """By the pebble game for a plane truss. Counts fail in space, so there it is the rank at random coordinates."""
    snapshot, whole = study.snapshot, len(study.whole_body)
    if not study.rank.redundancy or not study.freedoms:  # the rank could be no higher
        return Generic(study.freedoms, whole)
    if whole:
        whole = min(whole, len(whole_body_mechanisms(System(_shaken(snapshot)), study.precision)))
    if snapshot.is_truss and snapshot.dimension == 2:
        freedoms = _by_pebbles(snapshot)
    else:
        freedoms = len(decide_rank(System(_shaken(snapshot))).props)
    return Generic(min(freedoms, study.freedoms), whole)


def _by_pebbles(snapshot: Snapshot) -> int:
    """The ground is one more member, and each reaction a link to a joint of its own that is tied to the ground."""
    ground = len(snapshot.joints)
    feet = ground + 2 + np.arange(len(snapshot.reaction_joints))
    links = [np.column_stack([feet, other]) for other in (feet * 0 + ground, feet * 0 + ground + 1)]
    ends = np.vstack([snapshot.ends, [[ground, ground + 1]], *links, np.column_stack([feet, snapshot.reaction_joints])])
    return PebbleGame(ground + 2 + len(feet), ends).freedoms


def _shaken(snapshot: Snapshot) -> Snapshot:
    generator = np.random.default_rng(0)

    def tilted(directions: Floats) -> Floats:
        return directions / norms(directions)[:, None] + generator.uniform(-_SHAKE, _SHAKE, directions.shape)

    room = np.full(len(snapshot.joints), snapshot.extent)
    np.minimum.at(room, snapshot.ends.ravel(), snapshot.lengths.repeat(2))
    shifts = room[:, None] * generator.uniform(-_SHAKE, _SHAKE, snapshot.positions.shape)
    shaken = replace(
        snapshot,
        positions=snapshot.positions - snapshot.positions[0] + shifts,
        reaction_directions=tilted(snapshot.reaction_directions),
        contacts=tuple(replace(c, forces=tilted(c.forces), couples=tilted(c.couples)) for c in snapshot.contacts),
        stiffness=None,
    )
    return shaken.with_pins(snapshot.pins)
