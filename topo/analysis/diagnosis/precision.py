"""How small an entry of a mechanism or self-stress must be to go unmentioned. No count depends on this."""

from dataclasses import dataclass

import numpy as np

from topo.model.arrays import Floats
from topo.model.snapshot import ROUND_OFF_MARGIN, Snapshot

_LEAST_ROUND_OFF = 1e-12
_LEAST_NEGLIGIBLE = 1e-8


@dataclass(frozen=True)
class Precision:
    """`round_off` is how far a direction may be off. `negligible` is a share of a vector's largest entry."""

    round_off: float
    negligible: float

    @classmethod
    def of(cls, snapshot: Snapshot) -> "Precision":
        noise = snapshot.noise.max(axis=1)
        slopes = noise[snapshot.ends[:, 0]] / snapshot.lengths
        round_off = ROUND_OFF_MARGIN * float(max(slopes.max(initial=0), noise.max() / snapshot.extent))
        return cls(max(round_off, _LEAST_ROUND_OFF), max(ROUND_OFF_MARGIN * round_off, _LEAST_NEGLIGIBLE))

    def cleaned(self, vectors: Floats) -> Floats:
        """A vector, or each row, scaled so that its largest entry is 1 in size, with the negligible ones zero."""
        sizes = np.abs(vectors)
        largest = sizes.max(axis=-1, keepdims=True, initial=np.finfo(float).tiny)
        return np.where(sizes > self.negligible * largest, vectors / largest, 0.0)
