"""The parts that move against one another, and the hinges, links and reactions that tie each pair."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import combinations, product

import numpy as np

from topo.analysis.diagnosis.sets import row_of
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.twists import Twist
from topo.model.arrays import Floats, Indices, norms
from topo.model.snapshot import Side

GROUND = -1
"""The part that stands still: the ground, and all that is fixed to it."""

_MOST_PARTS = 2000
_MOST_PARTS_AT_A_JOINT = 30


@dataclass
class Ties:
    """By index: joints that the parts share, members, reaction components and contacts."""

    hinges: list[int] = field(default_factory=list)
    members: list[int] = field(default_factory=list)
    reactions: list[int] = field(default_factory=list)
    contacts: list[int] = field(default_factory=list)


class Parts:
    """Groups that are more than one member, or with `lone`, every group. `ties` is by pair, the lower part first."""

    def __init__(self, study: Study, lone: bool = False) -> None:
        self.study = study
        groups, snapshot = study.groups, study.snapshot
        moves = groups.joints @ study.moving.astype(float) > 0
        for sample in study.samples:
            moves[groups.of_body[study.system.body_motion(sample)[1].any(axis=1)]] = True
        self._is_part = moves & (groups.solid | lone)
        self._is_part[np.flatnonzero(self._is_part)[_MOST_PARTS:]] = False
        self._by_joint = groups.joints.T.tocsr()
        self.ties: dict[tuple[int, int], Ties] = defaultdict(Ties)

        holders = self._is_part.astype(float) @ groups.joints + ~study.moving
        for joint in np.flatnonzero(holders > 1).tolist():
            for first, second in combinations(self._at(joint), 2):
                self.ties[first, second].hinges.append(joint)
        links = (holders[snapshot.ends] > 0).all(axis=1) & study.moving[snapshot.ends].any(axis=1)
        links[groups.members[np.flatnonzero(groups.solid)].indices] = False
        for member in np.flatnonzero(links).tolist():
            near, far = (set(self._at(joint)) for joint in snapshot.ends[member].tolist())
            for first, second in product(near - far, far - near):
                self.ties[min(first, second), max(first, second)].members.append(member)
        for reaction in np.flatnonzero(study.moving[snapshot.reaction_joints]).tolist():
            for part in self._at(snapshot.reaction_joints[reaction]):
                self.ties[GROUND, part].reactions.append(reaction)
        for index, contact in enumerate(snapshot.contacts):
            near, far = (set(self._on(side)) for side in contact.sides)
            for first, second in product(near - far, far - near):
                self.ties[min(first, second), max(first, second)].contacts.append(index)

    def _at(self, joint: int) -> list[int]:
        groups = row_of(self._by_joint, joint)
        parts: list[int] = groups[self._is_part[groups]][:_MOST_PARTS_AT_A_JOINT].tolist()
        return parts if self.study.moving[joint] else [GROUND, *parts]

    def _on(self, side: Side) -> list[int]:
        if side.kind == "joint":
            return self._at(side.index)
        group = int(self.study.groups.of_body[side.index]) if side.kind == "body" else GROUND
        return [group if side.kind == "body" and self._is_part[group] else GROUND]

    def strength(self, ties: Ties) -> int:
        """How many freedoms the ties would take away if nothing about them were special."""
        snapshot = self.study.snapshot
        hinged = snapshot.dimension if len(ties.hinges) == 1 else 2 * snapshot.dimension - 1 if ties.hinges else 0
        contacts = sum(len(snapshot.contacts[c].forces) + len(snapshot.contacts[c].couples) for c in ties.contacts)
        return hinged + len(ties.members) + len(ties.reactions) + contacts

    def joints_of(self, ties: Ties) -> list[int]:
        snapshot = self.study.snapshot
        ends = [*snapshot.ends[ties.members].ravel().tolist(), *snapshot.reaction_joints[ties.reactions].tolist()]
        return [*ties.hinges, *ends, *(snapshot.contacts[contact].at for contact in ties.contacts)]

    def lines(self, ties: Ties) -> tuple[Floats, Floats]:
        """A point and a unit direction for each force that the ties can pass."""
        snapshot, dimension = self.study.snapshot, self.study.snapshot.dimension
        contacts = [snapshot.contacts[contact] for contact in ties.contacts]
        at = [
            *np.repeat(ties.hinges, dimension).tolist(),
            *snapshot.ends[ties.members, 0].tolist(),
            *snapshot.reaction_joints[ties.reactions].tolist(),
            *(contact.at for contact in contacts for _ in contact.forces),
        ]
        directions = np.vstack(
            [
                np.tile(np.eye(dimension), (len(ties.hinges), 1)),
                snapshot.directions[ties.members],
                snapshot.reaction_directions[ties.reactions],
                *(contact.forces for contact in contacts),
            ]
        )
        return snapshot.positions[at], directions / norms(directions)[:, None]

    def twist(self, first: int, second: int) -> Twist:
        """How the second part moves as seen from the first."""
        groups, sample = self.study.groups, self.study.samples[0]
        twist = groups.twist(second, sample)
        return twist if first == GROUND else twist.seen_from(groups.twist(first, sample))

    def joints(self, part: int) -> Indices:
        return self.study.groups.joints_of(part)

    def name(self, part: int) -> str:
        return self.study.phrases.part(self.joints(part), self.study.groups.bodies_of(part))
