"""From the model's axes to the page: the plane as it is, and space by the clearest parallel projection."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from topo.model.arrays import Floats, norms
from topo.model.snapshot import Snapshot
from topo.report.drawing.ink.shapes import Points

_USUAL = (30.0, 20.0)
_AZIMUTHS = (*range(-72, -12, 6), *range(12, 78, 6))
_ELEVATIONS = (10, 15, 20, 25, 30, 36)
_MOST_SEARCHED = 80


@dataclass(frozen=True, eq=False)
class Camera:
    """`axes` are the model's unit vectors on the page. `nearer` points at the viewer, and `up` is an axis's index."""

    axes: Points
    nearer: Floats
    up: int = 1

    def flat(self, vectors: Floats) -> Points:
        flat: Points = np.asarray(vectors, dtype=float) @ self.axes
        return flat


def camera_for(snapshot: Snapshot, view: tuple[float, float] | None) -> Camera:
    if snapshot.dimension == 2:
        return Camera(np.array([1, 1j]), np.zeros(2))
    if view is None and len(snapshot.joints) <= _MOST_SEARCHED:
        return _clearest(snapshot)
    return _looking(_up_axis(snapshot), *(view or _USUAL))


def _looking(up: int, azimuth: float, elevation: float) -> Camera:
    """At (0, 0), x runs to the right and `up` runs up. Azimuth moves the viewer toward +x, and elevation up."""
    across, above = np.eye(3)[[0, up]]
    front = np.cross(across, above)
    turn, tilt = np.radians([azimuth, elevation])
    right = across * np.cos(turn) - front * np.sin(turn)
    nearer = (across * np.sin(turn) + front * np.cos(turn)) * np.cos(tilt) + above * np.sin(tilt)
    return Camera(right + 1j * np.cross(nearer, right), nearer, up)


def _up_axis(snapshot: Snapshot) -> int:
    """y or z: the one that supports stand level on, else the one that loads press down, else the more held."""
    held = snapshot.positions[np.unique(snapshot.reaction_joints)]
    level = np.ptp(held, axis=0) < 1e-6 * snapshot.extent if len(held) > 2 else np.zeros(3, dtype=bool)
    pressing = np.maximum(-snapshot.loads.sum(axis=0), 0)
    pressing = pressing > 0.5 * norms(snapshot.loads).sum()
    holds = np.abs(snapshot.reaction_directions).sum(axis=0)
    return max((2, 1), key=lambda axis: (pressing[axis], level[axis], holds[axis]))


@lru_cache(maxsize=16)
def _clearest(snapshot: Snapshot) -> Camera:
    up = _up_axis(snapshot)
    views = [(azimuth, elevation) for azimuth in _AZIMUTHS for elevation in _ELEVATIONS]
    cameras = [_looking(up, *view) for view in views]
    strangeness = np.abs(np.array(views) - _USUAL) @ [0.002, 0.01]
    return cameras[int(np.argmin([clutter(snapshot, camera) for camera in cameras] + strangeness))]


def clutter(snapshot: Snapshot, camera: Camera) -> float:
    """How much joints hide one another, or seem to lie on members that they do not end."""
    joints = camera.flat(snapshot.positions - snapshot.positions[0]) / snapshot.extent
    starts, ends = joints[snapshot.ends].T
    spans = ends - starts
    shares = ((joints[:, None] - starts) * spans.conj()).real / np.maximum(np.abs(spans) ** 2, 1e-12)
    to_members = np.abs(joints[:, None] - starts - np.clip(shares, 0, 1) * spans)
    to_members[snapshot.ends.T, np.arange(len(spans))] = np.inf
    to_joints = np.abs(joints[:, None] - joints)[np.triu_indices(len(joints), 1)]
    return float(np.exp(-((to_members / 0.08) ** 2)).sum() + np.exp(-((to_joints / 0.15) ** 2)).sum())
