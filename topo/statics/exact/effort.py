"""The limits of exact arithmetic. Effort is counted, not timed, so a model is refused on every machine or on none."""

from topo.model.errors import LimitError

MAX_UNKNOWNS = 10_000
MAX_GENERATORS = 64
MAX_LEAVES = 2_000
MAX_NESTING = 16
MAX_TERMS = 2_000
MAX_EFFORT = 20_000_000
"""A unit of effort is about a microsecond."""

_FIX = (
    "Use floats instead (no --exact, and a value for each symbol), "
    "or fewer different roots, angles and symbols. [stiffness] brings in the root of every length."
)


def too_hard(cause: str) -> LimitError:
    return LimitError(f"exact arithmetic stops here: {cause}. {_FIX}")


class Effort:
    """A budget that raises LimitError once it is spent."""

    def __init__(self, budget: float = MAX_EFFORT) -> None:
        self.left = budget

    def spend(self, units: float) -> None:
        self.left -= units
        if self.left < 0:
            raise too_hard("the closed forms grow too long to finish")
