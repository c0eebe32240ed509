"""The motion of something rigid."""

from dataclasses import dataclass

import numpy as np

from topo.model.arrays import Floats, norms, rotations, swept


@dataclass(frozen=True, eq=False)
class Twist:
    """The point `origin` moves with `velocity`, and all else turns about it by `turn`, a vector even in the plane."""

    origin: Floats
    velocity: Floats
    turn: Floats

    @classmethod
    def fitted(cls, points: Floats, velocities: Floats) -> "Twist":
        """The motion of points that move as one. Points in one line get no spin about it."""
        origin, velocity = points.mean(axis=0), velocities.mean(axis=0)
        turns = [swept(axis, points - origin).ravel() for axis in np.eye(rotations(points.shape[1]))]
        turn = np.linalg.lstsq(np.column_stack(turns), (velocities - velocity).ravel(), rcond=1e-9)[0]
        return cls(origin, velocity, np.asarray(turn, dtype=float))

    def at(self, points: Floats) -> Floats:
        return self.velocity + swept(self.turn, points - self.origin)

    def seen_from(self, other: "Twist") -> "Twist":
        return Twist(self.origin, self.velocity - other.at(self.origin), self.turn - other.turn)

    @property
    def centre(self) -> Floats:
        """The point about which it turns; in space, the point of its axis that is nearest to `origin`."""
        return self.origin + swept(self.turn, self.velocity) / norms(self.turn) ** 2
