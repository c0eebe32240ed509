"""What every part of the diagnosis starts from: samples of the free motions and of the self-stresses."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from topo.analysis.diagnosis.grouping import Groups, group
from topo.analysis.diagnosis.phrases import Phrases
from topo.analysis.diagnosis.picking import orthonormal
from topo.analysis.diagnosis.precision import Precision
from topo.analysis.diagnosis.whole_body import whole_body_mechanisms
from topo.analysis.working import Working
from topo.model.arrays import Flags, Floats, Indices, norms
from topo.model.snapshot import Snapshot
from topo.statics.rank import Rank
from topo.statics.rigidity import whole_motions
from topo.statics.system import System

MOST_SHOWN = 10
# With more equations or unknowns than this, only the first `MOST_SHOWN` mechanisms and self-stresses are given.
LARGE_MODEL = 4000
# No table with a column for each mechanism or self-stress is larger than this.
MOST_ENTRIES = 15_000_000

_SAMPLES = 2
_BLOCK_ENTRIES = 2_000_000


@dataclass(frozen=True, eq=False)
class Study:
    """With `symbolic`, the geometry is a sample of one that has symbols."""

    working: Working
    symbolic: bool = False

    @property
    def rank(self) -> Rank:
        return self.working.rank

    @cached_property
    def system(self) -> System:
        return self.working.system

    @cached_property
    def snapshot(self) -> Snapshot:
        return self.working.snapshot

    @property
    def freedoms(self) -> int:
        """The number of mechanisms."""
        return len(self.rank.props)

    @cached_property
    def precision(self) -> Precision:
        return Precision.of(self.snapshot)

    @cached_property
    def phrases(self) -> Phrases:
        return Phrases(self.snapshot, self.precision.negligible, self.symbolic)

    def shown(self, count: int) -> int:
        """How many of `count` mechanisms or self-stresses are given."""
        return min(count, MOST_SHOWN) if max(self.system.equations, self.system.unknowns) > LARGE_MODEL else count

    @property
    def inner_freedoms(self) -> int:
        """The mechanisms that it has off its supports, besides the motions of the whole."""
        return 0 if self.working.rigid else self.working.alone[1]

    @cached_property
    def ground(self) -> Flags:
        """The unknowns that come from the ground."""
        layout = self.system.layout
        grounded = {c.name for c in self.snapshot.contacts if any(side.kind == "ground" for side in c.sides)}
        flags = np.zeros(layout.unknowns, dtype=bool)
        flags[layout.reactions] = True
        flags[layout.reactions.stop :] = [
            kind == "reaction_couples" or (kind == "contacts" and name in grounded)
            for kind, name, *_ in (connection.quantity for connection in layout.connections)
        ]
        return flags

    @cached_property
    def external(self) -> int:
        """The self-stresses that the supports add: each reaction either stops one more motion or adds one."""
        if not (self.stressed & self.ground).any():
            return 0
        stopped = self.inner_freedoms + int(whole_motions(self.system).shape[1]) - self.freedoms
        return int(np.clip(self.ground.sum() - stopped, 0, self.rank.redundancy))

    @cached_property
    def whole_body(self) -> Floats:
        """A row for each motion of the whole that the supports allow."""
        if not self.freedoms:
            return np.zeros((0, self.system.equations))
        known = self.freedoms if self.working.rigid else None
        return whole_body_mechanisms(self.system, self.precision, known)[: self.freedoms]

    @cached_property
    def samples(self) -> Floats:
        """Rows of random free motions. What holds in these holds in all."""
        return sample_motions(self.rank, self.precision)

    def motions(self, count: int) -> Floats:
        """Columns of independent mechanisms: all of them, or those in which each of the first props moves alone."""
        if count == self.freedoms <= _SAMPLES:
            return self.samples.T
        return _in_blocks(self.rank.mechanisms, np.eye(self.freedoms, count), self.system.equations)

    @cached_property
    def velocities(self) -> Floats:
        """By joint, then by sample."""
        return np.stack([self.system.joint_motion(sample) for sample in self.samples], axis=1)

    @cached_property
    def moving(self) -> Flags:
        return np.asarray(self.velocities.any(axis=(1, 2)))

    @cached_property
    def groups(self) -> Groups:
        """What moves as one in every mechanism."""
        return group(self.system, self.samples, self.precision.negligible)

    @cached_property
    def stressed(self) -> Flags:
        """The unknowns that take part in some self-stress."""
        flags = np.zeros(self.system.unknowns, dtype=bool)
        flags[self.rank.redundant_columns()] = True
        return flags

    @property
    def has_stress_basis(self) -> bool:
        count = self.rank.redundancy
        return self.shown(count) == count or count * self.system.unknowns <= MOST_ENTRIES / 5

    @cached_property
    def stresses(self) -> Floats:
        """Orthonormal columns: a basis of the self-stresses, or where there are too many, some random ones."""
        count, unknowns = self.rank.redundancy, self.system.unknowns
        if not self.has_stress_basis:
            count = min(count, MOST_SHOWN + (self.external if self.external < MOST_SHOWN else 0))
        # Two spare columns keep a random basis well conditioned.
        misfits = np.random.default_rng(0).standard_normal((unknowns, count + 2 * (count > 1)))
        stresses = _in_blocks(self.rank.self_stresses, misfits, unknowns) * self.stressed[:, None]
        return orthonormal(stresses)[:, :count]

    @cached_property
    def row_owners(self) -> Indices:
        """The joint of each equation, or for a body its number after the joints."""
        layout, snapshot = self.system.layout, self.snapshot
        bodies = len(snapshot.joints) + np.arange(len(snapshot.bodies))
        return np.append(np.flatnonzero(snapshot.pins).repeat(layout.dimension), bodies.repeat(layout.body_freedoms))

    @cached_property
    def row_places(self) -> Floats:
        positions = self.snapshot.positions
        middles = [positions[list(body.joints)].mean(axis=0) for body in self.snapshot.bodies]
        places: Floats = np.vstack([positions, *middles])[self.row_owners]
        return places

    def sweep(self, places: Floats) -> Indices:
        """An order of `places` from the joint that is lowest and leftmost, outward."""
        positions = self.snapshot.positions
        return np.argsort(norms(places - positions[positions.sum(axis=1).argmin()]), kind="stable")


def sample_motions(rank: Rank, precision: Precision) -> Floats:
    count = len(rank.props)
    return precision.cleaned(rank.mechanisms(np.random.default_rng(0).standard_normal((count, min(count, _SAMPLES)))).T)


def _in_blocks(solve: Callable[[Floats], Floats], columns: Floats, rows: int) -> Floats:
    """The solver holds several copies of what it is given."""
    width = max(_BLOCK_ENTRIES // rows, 1)
    return np.hstack([solve(columns[:, start : start + width]) for start in range(0, columns.shape[1], width)])
