"""Open panels: rings of four members that have no diagonal, and change shape in some mechanism."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np

from topo.analysis.diagnosis.study import Study
from topo.graph.incidence import Incidence
from topo.model.arrays import norms

_MOST_NEIGHBOURS = 24


@dataclass(frozen=True)
class Panel:
    """`joints` are in order round it."""

    joints: list[int]
    members: list[int]


def open_panels(study: Study) -> Iterator[Panel]:
    hinges = study.groups.memberships > 1
    members = np.flatnonzero(hinges[study.snapshot.ends].all(axis=1))
    incidence = Incidence(len(hinges), study.snapshot.ends[members])

    def around(joint: int) -> dict[int, int]:
        return dict(islice(zip(incidence.neighbours(joint), incidence.members(joint), strict=True), _MOST_NEIGHBOURS))

    for corner in np.flatnonzero(hinges).tolist():
        sides = around(corner)
        ways: dict[int, list[tuple[int, int, int]]] = {}
        for side, first in sides.items():
            for opposite, second in around(side).items():
                if opposite > corner and side > corner and opposite not in sides:
                    ways.setdefault(opposite, []).append((side, first, second))
        for opposite, routes in ways.items():
            for (left, *near), (right, *far) in combinations(sorted(routes), 2):
                ring = [corner, left, opposite, right]
                if right not in around(left) and _shears(study, ring):
                    yield Panel(ring, members[[*near, *far]].tolist())


def _shears(study: Study, ring: list[int]) -> bool:
    """Whether both diagonals change length, as they do not where a ring only folds or a corner is straight."""
    spans = study.snapshot.positions[ring[:2]] - study.snapshot.positions[ring[2:]]
    stretches = np.einsum("pd,psd->ps", spans, study.velocities[ring[:2]] - study.velocities[ring[2:]])
    return bool((norms(stretches) > study.precision.negligible * norms(spans)).all())
