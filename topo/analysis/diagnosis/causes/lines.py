"""What is special about lines of force that fail to stop a rigid motion. It serves reactions and links alike."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from topo.analysis.diagnosis.phrases import Phrases
from topo.analysis.diagnosis.twists import Twist
from topo.analysis.diagnosis.types import Vector
from topo.model.arrays import Floats, Indices, moment, norms


@dataclass(frozen=True)
class Fault:
    """`words` finish "The reactions ...". `joints` and `point` are where the lines meet."""

    kind: Literal["parallel", "concurrent", "coplanar", "coaxial", "screw"]
    words: str
    joints: tuple[int, ...] = ()
    point: Vector | None = None


def fault_of(phrases: Phrases, points: Floats, directions: Floats, twist: Twist, own: Indices) -> Fault:
    """Each line is a row of `points` and of unit `directions`. None of them resists `twist`, a motion of `own`."""
    path = phrases.path(twist, own)
    if norms(moment(directions, directions[0])).max() <= phrases.negligible:
        way = phrases.direction(directions[0])
        if norms(moment(points - points[0], directions[0])).max() <= phrases.negligible * phrases.snapshot.extent:
            return Fault("parallel", f"all lie in one line, {way}, so nothing resists a force across it")
        return Fault("parallel", f"are all parallel, {way}, so nothing resists a force across them")
    if path.verb == "slides":
        return Fault("coplanar", f"are all parallel to one plane, so nothing resists a force {path.place}")
    if len(twist.turn) == 3 and (centre := _common_point(phrases, points, directions)) is not None:
        path = phrases.pivot(centre)
    elif len(twist.turn) == 3 and path.verb == "turns":
        is_parallel = norms(moment(directions, twist.turn / norms(twist.turn))) <= phrases.negligible
        is_off = norms(twist.at(points)) > phrases.negligible * norms(twist.turn) * phrases.snapshot.extent
        aside = " or are parallel to it" * bool((is_parallel & is_off).any())
        words = f"all meet {path.place}{aside}, so nothing resists a moment about that line"
        return Fault("coaxial", words, path.joints, path.point)
    elif path.verb == "screws":
        return Fault("screw", f"are so placed that none resists a screwing motion about {path.place}")
    words = f"all pass through {path.place}, so nothing resists a moment about it"
    return Fault("concurrent", words, path.joints, path.point)


def _common_point(phrases: Phrases, points: Floats, directions: Floats) -> Floats | None:
    across = np.eye(3) - directions[:, :, None] * directions[:, None]
    offsets = np.einsum("lij,lj->li", across, points - points[0])
    centre = points[0] + np.linalg.lstsq(across.reshape(-1, 3), offsets.ravel())[0]
    misses = norms(moment(centre - points, directions))
    return np.asarray(centre, dtype=float) if misses.max() <= phrases.negligible * phrases.snapshot.extent else None
