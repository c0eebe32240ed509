"""A worked solution as data. Numbers are floats, or SymPy expressions in exact arithmetic; names are the user's own."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

Point: TypeAlias = tuple[float, ...]
QuantityKind: TypeAlias = Literal["member", "two-force", "reaction", "pin", "contact", "rope", "parameter"]
StepKind: TypeAlias = Literal[
    "note", "condition", "assume", "whole", "zero", "joint", "section", "part", "body", "simultaneous", "confirm",
    "check", "unmet",
]  # fmt: skip


@dataclass(frozen=True)
class Symbol:
    """How a quantity is written: F with the subscript AB. The superscript tells apart the bodies on one pin."""

    letter: str
    subscript: str = ""
    superscript: str = ""


@dataclass(frozen=True, eq=False)
class Quantity:
    """One unknown number. `name` is that of its member, body, joint, contact, rope or parameter.

    A reaction, pin force, contact or lone load acts along (a couple, about) the unit `direction`. A force between two
    parts acts so on `body`, and the opposite way on `other`.
    """

    kind: QuantityKind
    name: str
    symbol: Symbol
    meaning: str
    measure: Literal["force", "moment", ""] = "force"
    direction: Point = ()
    body: str = ""
    other: str = ""

    @property
    def is_axial(self) -> bool:
        """Whether its sign means tension or compression."""
        return self.kind in ("member", "two-force", "rope")


@dataclass(frozen=True)
class Arrow:
    """A force or couple on a free body: `size` times `quantity` in its positive sense, or else a load of that size.

    `direction` is a unit vector; a couple in the plane has (1,) for counterclockwise. An applied couple has no point
    of its own, and names its `body`.
    """

    joint: str
    point: Point
    direction: Point
    is_couple: bool
    quantity: Quantity | None
    size: Any
    body: str = ""


@dataclass(frozen=True)
class FreeBody:
    """What is isolated. `members` lie wholly inside it, and `cut` ones cross its boundary."""

    joints: tuple[str, ...]
    members: tuple[str, ...]
    cut: tuple[str, ...]
    bodies: tuple[str, ...]
    arrows: tuple[Arrow, ...]


@dataclass(frozen=True)
class Term:
    """sign × arm × slope × value. With no `quantity` the value is a load's; while it is unknown, the value is None."""

    sign: int
    arm: Any
    slope: Any
    quantity: Quantity | None
    value: Any


@dataclass(frozen=True)
class Equation:
    """The terms add up to zero: forces along `direction`, or moments about that axis through `centre`.

    `symbol` is what follows Σ, and `words` says the same. `mark` is the centre in floats, for pictures. `total` is the
    sum of the known terms. It was chosen to leave out `without`, which act on the free body that `on` names.
    """

    symbol: Symbol
    words: str
    direction: tuple[Any, ...]
    centre: tuple[Any, ...] | None
    centre_name: str
    mark: Point | None
    terms: tuple[Term, ...]
    total: Any
    without: tuple[Quantity, ...]
    on: str


@dataclass(frozen=True)
class Result:
    """`state` is "tension", "compression", "zero", "slack", "symbolic" or "indeterminate" if axial, and else empty."""

    quantity: Quantity
    value: Any
    state: str = ""


@dataclass(frozen=True)
class Calculation:
    """Equations that are solved together, most often one, and what they give.

    With `weights`, the equations times these add up to one from which the other unknowns cancel. Where they all
    cancel, `remainder` is what is left; if it `vanishes`, it is the equation for an unknown in the geometry.
    """

    equations: tuple[Equation, ...]
    results: tuple[Result, ...] = ()
    weights: tuple[Any, ...] = ()
    remainder: Any = None
    vanishes: bool = False


@dataclass(frozen=True)
class Tally:
    """The unknowns on one free body, and how many equations it has."""

    unknowns: tuple[Quantity, ...]
    equations: int


@dataclass(frozen=True)
class Step:
    """`text` leads into the calculations and `conclusion` follows them; both are plain sentences."""

    kind: StepKind
    title: str
    text: str = ""
    free_bodies: tuple[FreeBody, ...] = ()
    calculations: tuple[Calculation, ...] = ()
    conclusion: str = ""
    tally: Tally | None = None

    @property
    def results(self) -> tuple[Result, ...]:
        """The answers that it adds. A "condition" works in a symbol, and adds none."""
        calculations = () if self.kind == "condition" else self.calculations
        return tuple(result for calculation in calculations for result in calculation.results)


@dataclass(frozen=True)
class Solution:
    """`asked` has the members wanted by the method of sections; where it is empty, `answers` has every quantity.

    `taken` are the unknown parameters whose values come from the analysis, since the equations are not linear in them.
    `apart` has each body of a frame by itself.
    """

    analysis: "Analysis"
    steps: tuple[Step, ...]
    answers: tuple[Result, ...]
    asked: tuple[str, ...] = ()
    taken: tuple[str, ...] = ()
    apart: tuple[FreeBody, ...] = ()
