"""The unit of an "unknown" parameter, which the model does not state but shows by where it uses it."""

from typing import TYPE_CHECKING

import numpy as np

from topo.model.errors import TopoError
from topo.report.numbers import unit_of

if TYPE_CHECKING:
    from topo.model.arrays import Floats
    from topo.model.snapshot import Snapshot
    from topo.model.structure import Structure


def unknown_unit(structure: "Structure", name: str) -> str:
    """That of a load, a couple or a position that changes one for one with it. A factor could hide any unit."""
    from topo.analysis.unknowns.balance import holds_degrees

    if holds_degrees(structure, name):
        return "deg"
    before = structure.snapshot
    given = structure.free_values(before)
    step = 1e-3 * abs(given[name]) or 1e-3
    try:
        after = structure.evaluate(given | {name: given[name] + step})
    except TopoError:
        return ""
    for (kind, old), new in zip(_vectors(before).items(), _vectors(after).values(), strict=True):
        if np.isclose(np.linalg.norm(new - old, axis=-1), step, rtol=1e-5, atol=0).any():
            return unit_of(structure.units, kind)
    return ""


def _vectors(snapshot: "Snapshot") -> dict[str, "Floats"]:
    on_bodies = [load.force for body in snapshot.bodies for load in body.loads if load.kind != "uniform"]
    pulls = [rope.tension * rope.runs[0].direction for rope in snapshot.ropes if rope.tension is not None]
    return {
        "force": np.vstack([snapshot.loads, *on_bodies, *pulls]),
        "moment": np.array([body.couple for body in snapshot.bodies]),
        "length": snapshot.positions,
    }
