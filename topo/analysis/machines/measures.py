"""Lengths and signs of a result's values, in whichever arithmetic it has."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from topo.model.snapshot import Snapshot

if TYPE_CHECKING:
    from topo.analysis.exact.closed_forms import Exact
    from topo.analysis.result import Analysis


@dataclass(frozen=True, eq=False)
class InFloats:
    """The float counterpart of `Exact`."""

    snapshot: Snapshot

    def tidy(self, value: float) -> float:
        return float(value)

    def sign(self, value: float) -> int:
        return int(value > 0) - int(value < 0)

    def length(self, vector: Sequence[float]) -> float:
        return math.hypot(*vector)


def measures(result: "Analysis") -> "Exact | InFloats":
    return result.findings.exact or InFloats(result.working.snapshot)
