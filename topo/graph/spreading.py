"""The largest part of a truss that grows from one triangle or tetrahedron."""

import random
from collections.abc import Iterator
from typing import TypeAlias

from topo.graph.alignment import Direction, independent, member_directions
from topo.graph.incidence import Incidence
from topo.model.snapshot import Snapshot

_JOINTS_IN_ORDER = 64
_FREE_WORK = 200_000
_WORK_PER_MEMBER = 12

Anchors: TypeAlias = dict[int, tuple[int, ...]]
"""One growth: its joints in order, each with the earlier joints that hold it. The first few have none."""


class Spreading:
    """Growth from every simplex that an earlier growth does not contain."""

    def __init__(self, snapshot: Snapshot, incidence: Incidence) -> None:
        self._dimension = snapshot.dimension
        self._joint_count = len(snapshot.joints)
        self._incidence = incidence
        self._directions = member_directions(snapshot)
        self._growths_at: dict[int, tuple[Anchors, ...]] = {}
        self._work_left = _FREE_WORK + _WORK_PER_MEMBER * len(snapshot.ends)

    @property
    def exhaustive(self) -> bool:
        """False once the search has stopped early, as it must on some contrived graphs to stay near linear."""
        return self._work_left >= 0

    def growths(self) -> Iterator[Anchors]:
        for joint in self._search_order():
            for base in self._bases_from(joint):
                growth = self._grow_from(base)
                if len(growth) > self._dimension:
                    yield growth
                    for reached in growth:
                        self._growths_at[reached] = (growth, *self._growths_at.get(reached, ())[:7])
                if not self.exhaustive:
                    return

    def _search_order(self) -> Iterator[int]:
        yield from range(min(self._joint_count, _JOINTS_IN_ORDER))
        # Where growth runs one way only, as in a K truss, taking joints in order would redo it from every panel.
        rest = list(range(_JOINTS_IN_ORDER, self._joint_count))
        if rest:
            random.Random(0).shuffle(rest)
        yield from rest

    def _bases_from(self, joint: int) -> Iterator[tuple[int, ...]]:
        """A member (in space, a triangle) of each simplex whose first joint is this one, unless it is covered."""
        later = {other for other in self._incidence.neighbours(joint) if other > joint}
        if len(later) < self._dimension or self._covered(joint, later):
            return
        cliques: list[tuple[tuple[int, ...], set[int]]] = [((joint,), later)]
        for _ in range(self._dimension - 1):
            cliques = [
                ((*clique, other), shared)
                for clique, common in cliques
                for other in sorted(common)
                if (shared := self._joined_to(other, common)) and other > clique[-1]
            ]
        yield from (base for base, _ in cliques if not self._covered(joint, set(base)))

    def _joined_to(self, joint: int, candidates: set[int]) -> set[int]:
        if self._incidence.degrees[joint] > _JOINTS_IN_ORDER + len(candidates):  # a hub: ask the others instead
            return {other for other in candidates if joint in self._incidence.neighbours(other)}
        return candidates.intersection(self._incidence.neighbours(joint))

    def _covered(self, joint: int, others: set[int]) -> bool:
        return any(growth.keys() >= others for growth in self._growths_at.get(joint, ()))

    def _grow_from(self, base: tuple[int, ...]) -> Anchors:
        anchors: Anchors = dict.fromkeys(base, ())
        holds: dict[int, tuple[tuple[int, ...], tuple[Direction, ...]]] = {}
        order = list(base)
        for joint in order:
            neighbours = self._incidence.neighbours(joint)
            self._work_left -= len(neighbours)
            for other, member in zip(neighbours, self._incidence.members(joint), strict=True):
                if other in anchors:
                    continue
                held_by, along = holds.get(other, ((), ()))
                along = (*along, self._directions[member].tolist())
                if not independent(along):
                    continue
                if len(along) < self._dimension:
                    holds[other] = ((*held_by, joint), along)
                else:
                    del holds[other]
                    anchors[other] = (*held_by, joint)
                    order.append(other)
        return anchors
