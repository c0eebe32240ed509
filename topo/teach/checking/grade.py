"""What checking finds."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

DEFAULT_TOLERANCE = 0.005

Kind: TypeAlias = Literal["fact", "member", "force", "moment", "length", "angle", "number"]


@dataclass(frozen=True)
class Comparison:
    """One answer: `given` as it was typed under `key`, against what the analysis finds `right`.

    `right` is a fact, a value or a tuple of values; or words, where there is no value to compare with. A member's
    force has a `state`. `hint` is the likely slip, in whole sentences.
    """

    key: str
    kind: Kind
    given: Any
    right: Any
    correct: bool
    hint: str = ""
    state: str = ""


@dataclass(frozen=True)
class Imbalance:
    """The first free body, such as "joint B", that the given answers do not balance.

    `force` and `moment` are what is left over; they are empty with symbols. The moment on a body is about the joint
    `centre`. `filled_in` says that the right values stood in for answers that were left out.
    """

    place: str
    answers: tuple[str, ...]
    force: tuple[float, ...]
    moment: tuple[float, ...] = ()
    centre: str = ""
    filled_in: bool = False


@dataclass(frozen=True)
class Grade:
    comparisons: tuple[Comparison, ...]
    tolerance: float
    imbalance: Imbalance | None = None

    @property
    def compared(self) -> int:
        return len(self.comparisons)

    @property
    def wrong(self) -> tuple[Comparison, ...]:
        return tuple(comparison for comparison in self.comparisons if not comparison.correct)

    @property
    def passed(self) -> bool:
        """Whether there are answers, and all are right."""
        return bool(self.comparisons) and not self.wrong
