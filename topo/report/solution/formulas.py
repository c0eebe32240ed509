"""Formulas as a small tree, which each format prints in its own way."""

from dataclasses import dataclass
from typing import TypeAlias

from topo.teach.solution.steps import Symbol


@dataclass(frozen=True)
class Number:
    """Digits with no sign, and the power of ten that they are multiplied by."""

    digits: str
    power: int = 0


@dataclass(frozen=True)
class Sign:
    """An operator or a relation. A leading minus is `tight`: it takes no space after it."""

    text: str
    tight: bool = False


@dataclass(frozen=True)
class Words:
    """Upright text after a gap, such as a unit. Spaces at its ends ask for wider gaps."""

    text: str


@dataclass(frozen=True)
class Fraction:
    """Set on two levels, or with a slash in plain text."""

    top: "Formula"
    bottom: "Formula"


@dataclass(frozen=True)
class Root:
    inside: "Formula"


@dataclass(frozen=True)
class Power:
    base: "Formula"
    exponent: "Formula"


@dataclass(frozen=True)
class Brackets:
    inside: "Formula"


@dataclass(frozen=True)
class Call:
    """A function, such as a sine."""

    function: str
    argument: "Formula"

    @property
    def is_bare(self) -> bool:
        """Whether it takes no brackets, as in sin 20°."""
        return self.argument[-1] == DEGREES and self.argument[0] != NEGATIVE


Atom: TypeAlias = Symbol | Number | Sign | Words | Fraction | Root | Power | Brackets | Call
Formula: TypeAlias = tuple[Atom, ...]

PLUS, MINUS, NEGATIVE, EQUALS, SUM = Sign("+"), Sign("−"), Sign("−", True), Sign("="), Sign("Σ", True)
COMMA, DEGREES, MEANS, ABOUT = Sign(","), Sign("°", True), Sign("⇒"), Sign("≈")
ZERO = Number("0")

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
GREEK = dict(
    zip(
        _GREEK_NAMES.split(),
        "αβγδεζηθκλμνξπρστφχψω",
        strict=True,
    )
)


def joined(formulas: list[Formula], between: Atom = COMMA) -> Formula:
    return tuple(atom for index, formula in enumerate(formulas) for atom in ((between, *formula) if index else formula))


def is_sum(formula: Formula) -> bool:
    return any(atom in (PLUS, MINUS) for atom in formula)
