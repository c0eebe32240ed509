"""How much each unknown gives under a unit force, for a model with stiffness."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import qr
from scipy.sparse import triu
from scipy.sparse.csgraph import connected_components

from topo.model.arrays import Floats, Indices
from topo.model.errors import LimitError
from topo.statics.system import System

_MOST_RIGID_COLUMNS = 4000
_DEPENDENT = 1e-9


@dataclass(frozen=True, eq=False)
class Flexibility:
    """L / EA by column, as multiples of `unit`. Supports, bodies, contacts and ropes are rigid.

    Rigid things may hold one another in more ways than they need, as with a body on two pins. No stiffness settles
    those forces. The `spare` columns stand for them, and are made flexible so that the rest can be solved.
    """

    values: Floats
    unit: float
    spare: Indices


def flexibility_of(system: System) -> Flexibility | None:
    snapshot, members = system.snapshot, system.layout.members
    if snapshot.stiffness is None:
        return None
    gives = snapshot.lengths / snapshot.stiffness
    unit = float(np.sqrt(gives.min()) * np.sqrt(gives.max())) if len(gives) else 1.0
    values = np.zeros(system.unknowns)
    values[members] = gives / unit
    spare = members.stop + _dependent_columns(system)
    values[spare] = 1.0
    return Flexibility(values, unit, spare)


def _dependent_columns(system: System) -> Indices:
    rigid = system.matrix[:, system.layout.members.stop :]
    overlaps = triu(abs(rigid.T) @ abs(rigid), k=1)
    groups = connected_components(overlaps, directed=False)[1]
    dependent = [np.zeros(0, dtype=np.intp)]
    for group in np.unique(groups[overlaps.row]):
        columns = np.flatnonzero(groups == group)
        if len(columns) > _MOST_RIGID_COLUMNS:
            raise LimitError(
                f"with stiffness, bodies that touch may have up to {_MOST_RIGID_COLUMNS:,} unknowns between them. "
                "Remove [stiffness], or model some bodies as trusses.",
                "stiffness",
            )
        block = rigid[:, columns]
        triangle, pivots = qr(block[np.unique(block.indices)].toarray(), mode="r", pivoting=True)
        dependent.append(columns[pivots[np.count_nonzero(np.abs(triangle.diagonal()) > _DEPENDENT) :]])
    return np.concatenate(dependent)
