"""The largest groups of members and bodies that move as one in each of some motions.

A piece is the least thing with a turn of its own: a body, a member in the plane, and in space two members that meet
and keep their angle. Pieces that share a joint and turn alike are in one group.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from topo.analysis.diagnosis.sets import components, membership, row_of
from topo.analysis.diagnosis.twists import Twist
from topo.model.arrays import Flags, Floats, Indices, moment, norms
from topo.statics.system import System

# In space, each member at a joint is paired with this many others at most, so that a hub costs no square.
_MOST_PARTNERS = 24
_LEAST_SINE = 1e-4


@dataclass(frozen=True, eq=False)
class Groups:
    """`joints` has a row for each group, and `of_body` the group of each body. A lone member is a group too."""

    system: System
    joints: csr_array
    of_body: Indices

    def __len__(self) -> int:
        return int(self.joints.shape[0])

    @cached_property
    def sizes(self) -> Indices:
        return np.diff(self.joints.indptr).astype(np.intp)

    @cached_property
    def solid(self) -> Flags:
        """The groups that are more than a lone member."""
        solid = self.sizes > 2
        solid[self.of_body] = True
        return solid

    @cached_property
    def members(self) -> csr_array:
        """A row for each group. In space, the member along a hinge is in both of its groups."""
        by_joint, ends = self.joints.T.tocsr(), self.system.snapshot.ends
        return csr_array(by_joint[ends[:, 0]].multiply(by_joint[ends[:, 1]]).T).sorted_indices()

    @cached_property
    def memberships(self) -> Indices:
        """How many groups each joint is in. More than one makes it a hinge."""
        return np.bincount(self.joints.indices, minlength=self.joints.shape[1])

    def joints_of(self, group: int) -> Indices:
        return row_of(self.joints, group)

    def bodies_of(self, group: int) -> list[int]:
        bodies: list[int] = np.flatnonzero(self.of_body == group).tolist()
        return bodies

    def twist(self, group: int, motion: Floats) -> Twist:
        if bodies := self.bodies_of(group):
            return body_twist(self.system, bodies[0], motion)
        joints = self.joints_of(group)
        return Twist.fitted(self.system.snapshot.positions[joints], self.system.joint_motion(motion)[joints])


@dataclass(frozen=True, eq=False)
class _Pieces:
    """Each piece's turns in all the motions, side by side; how far off they may be; and (piece, joint) pairs."""

    turns: Floats
    slack: Floats
    pairs: Indices


def group(system: System, motions: Floats, negligible: float) -> Groups:
    """`motions` has a row for each motion, with a largest entry of 1."""
    snapshot = system.snapshot
    velocities = np.stack([system.joint_motion(motion) for motion in motions], axis=1)
    rates = (velocities[snapshot.ends[:, 1]] - velocities[snapshot.ends[:, 0]]) / snapshot.lengths[:, None, None]
    bodies = _bodies(system, motions, negligible)
    others = (_members if snapshot.dimension == 2 else _angles)(system, rates, negligible)
    pairs = np.concatenate([bodies.pairs, others.pairs + np.array([len(snapshot.bodies), 0])])
    pieces = _Pieces(np.concatenate([bodies.turns, others.turns]), np.concatenate([bodies.slack, others.slack]), pairs)
    links = np.concatenate([_turning_alike(pieces), _welded(system, motions, negligible)])
    count, labels = components(len(pieces.slack), links)
    joints = membership(labels[pairs[:, 0]], pairs[:, 1], (count, len(snapshot.joints)))
    groups = Groups(system, joints, labels[: len(snapshot.bodies)])
    if snapshot.dimension == 2:
        return groups
    # An angle lists its corner, then its two far ends.
    far_ends = np.sort(others.pairs[:, 1].reshape(-1, 3)[:, 1:])
    key = np.array([len(snapshot.joints), 1])
    is_triangle = np.isin(far_ends @ key, np.sort(snapshot.ends) @ key)
    return _braced_or_lone(groups, labels[len(snapshot.bodies) :][is_triangle])


def _braced_or_lone(groups: Groups, with_triangle: Indices) -> Groups:
    """Drops the groups with no body, no triangle and few members, and adds each member that is then in none.

    Two members in one plane with a hinge line keep their angle for an instant, though they are on different parts.
    """
    braced = np.diff(groups.members.indptr) >= 2 * groups.sizes - 3
    braced[groups.of_body] = braced[with_triangle] = True
    kept = np.flatnonzero(braced)
    lone = np.delete(groups.system.snapshot.ends, groups.members[kept].indices, axis=0)
    rows, joints = groups.joints[kept].nonzero()
    sets = np.append(rows, len(kept) + np.arange(len(lone)).repeat(2)).astype(np.intp)
    table = membership(sets, np.append(joints, lone), (len(kept) + len(lone), groups.joints.shape[1]))
    return Groups(groups.system, table, np.searchsorted(kept, groups.of_body))


def body_twist(system: System, body: int, motion: Floats) -> Twist:
    velocities, turns = system.body_motion(motion)
    return Twist(system.snapshot.positions[system.snapshot.bodies[body].joints[0]], velocities[body], turns[body])


def _bodies(system: System, motions: Floats, negligible: float) -> _Pieces:
    pairs = [(index, joint) for index, body in enumerate(system.snapshot.bodies) for joint in body.joints]
    turns = np.hstack([system.body_motion(motion)[1] for motion in motions])
    return _Pieces(turns, negligible / system.body_sizes, np.array(pairs, dtype=np.intp).reshape(-1, 2))


def _members(system: System, rates: Floats, negligible: float) -> _Pieces:
    snapshot = system.snapshot
    pairs = np.column_stack([np.arange(len(rates)).repeat(2), snapshot.ends.ravel()])
    return _Pieces(moment(snapshot.directions[:, None], rates)[..., 0], negligible / snapshot.lengths, pairs)


def _angles(system: System, rates: Floats, negligible: float) -> _Pieces:
    snapshot = system.snapshot
    near, far = meeting_ends(snapshot.ends)
    first, second = near >> 1, far >> 1
    along, other = snapshot.directions[first], snapshot.directions[second]
    normal = moment(along, other)
    sines = norms(normal)
    slack = negligible / np.minimum(snapshot.lengths[first], snapshot.lengths[second])
    opening = np.einsum("ik,ijk->ij", along, rates[second]) + np.einsum("ik,ijk->ij", other, rates[first])
    kept = (sines > _LEAST_SINE) & (np.abs(opening).max(axis=1) <= slack)
    near, far, first, second, along, other, normal, sines, slack = (
        values[kept] for values in (near, far, first, second, along, other, normal, sines, slack)
    )
    swing = moment(along[:, None], rates[first])
    spin = np.einsum("ik,ijk->ij", normal, rates[second] - moment(swing, other[:, None])) / sines[:, None] ** 2
    turns = (swing + spin[..., None] * along[:, None]).reshape(len(near), 3 * rates.shape[1])
    joints = snapshot.ends.ravel()[np.column_stack([near, near ^ 1, far ^ 1])]
    return _Pieces(turns, slack / sines, np.column_stack([np.arange(len(near)).repeat(3), joints.ravel()]))


def meeting_ends(ends: Indices) -> tuple[Indices, Indices]:
    """Pairs of member ends that are at one joint, as places in `ends` laid flat: the other end is at `place ^ 1`."""
    order = np.argsort(ends.ravel(), kind="stable")
    joints = ends.ravel()[order]
    near, far = [order[:0]], [order[:0]]
    for step in range(1, _MOST_PARTNERS + 1):
        same = np.flatnonzero(joints[step:] == joints[:-step])
        if not len(same):
            break
        near.append(order[same])
        far.append(order[same + step])
    return np.concatenate(near), np.concatenate(far)


def _turning_alike(pieces: _Pieces) -> Indices:
    """Sorted by any one measure of their turns, the pieces at a joint that turn alike are next to each other."""
    measure = pieces.turns @ np.sin(np.arange(1, pieces.turns.shape[1] + 1) ** 2)
    places = np.empty(len(measure), dtype=np.intp)
    places[np.argsort(measure)] = np.arange(len(measure))
    piece, joint = pieces.pairs[np.argsort(pieces.pairs[:, 1] * len(measure) + places[pieces.pairs[:, 0]])].T
    links = np.column_stack([piece[:-1], piece[1:]])[joint[:-1] == joint[1:]]
    slack = np.maximum(pieces.slack[links[:, 0]], pieces.slack[links[:, 1]])
    alike: Indices = links[norms(pieces.turns[links[:, 0]] - pieces.turns[links[:, 1]]) <= slack]
    return alike


def _welded(system: System, motions: Floats, negligible: float) -> Indices:
    """The bodies in contact that move as one."""
    links = []
    for contact in system.snapshot.contacts:
        if all(side.kind == "body" for side in contact.sides):
            first, second = (side.index for side in contact.sides)
            gaps = [
                body_twist(system, first, motion).seen_from(body_twist(system, second, motion)) for motion in motions
            ]
            if max(norms(gap.velocity) + norms(gap.turn) * system.body_sizes[first] for gap in gaps) <= negligible:
                links.append((first, second))
    return np.array(links, dtype=np.intp).reshape(-1, 2)
