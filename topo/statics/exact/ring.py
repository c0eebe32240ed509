"""Polynomials in generators: the symbols, roots, sines and cosines of which every value of a model is made."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, TypeAlias

import sympy
from flint import arb, ctx, fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from topo.statics.exact.balls import ball_of
from topo.statics.exact.effort import MAX_GENERATORS, Effort, too_hard

Polynomial: TypeAlias = fmpq_mpoly
Points: TypeAlias = Sequence[Mapping[str, float]]


@dataclass(frozen=True)
class Algebraic:
    """Bounds on an algebraic number, from which follows how near to zero it can be without being zero.

    Times 2^`scale_bits` or less it is an algebraic integer, and no conjugate is over 2^`size_bits`. It lies in the
    field of the real `order`-th roots of unity with the generators `roots` added.
    """

    scale_bits: int
    size_bits: int
    order: int = 1
    roots: frozenset[int] = frozenset()


@dataclass(frozen=True, eq=False)
class Generator:
    """`relation` vanishes, and leads with a power of this generator alone. `cosine` is the slot of a sine's partner.

    A `settled` generator is kept reduced and out of denominators. The others are free until the end, since
    reducing them midway hides the common factors that keep elimination short.
    """

    expression: Any
    relation: Polynomial | None = None
    algebraic: Algebraic | None = None
    settled: bool = False
    cosine: int | None = None

    @property
    def is_root(self) -> bool:
        """Whether it is a square root, and so not negative."""
        return self.relation is not None and not isinstance(self.expression, sympy.sin | sympy.cos)


class Ring:
    """Generators take slots from the last down, so in lexical order each outranks those that it is made of.

    `points` are values of the symbols that have nothing special. `assumed_zero` is set once a value was taken as zero
    on the evidence of many digits, with no proof.
    """

    def __init__(self, points: Points, effort: Effort) -> None:
        self.context = fmpq_mpoly_ctx.get(("g", MAX_GENERATORS), "lex")
        self.one = self.context.constant(1)
        self.points = points
        self.effort = effort
        self.generators: dict[int, Generator] = {}
        self.assumed_zero = False
        self._balls: dict[tuple[int, int, int], arb] = {}

    @property
    def next_slot(self) -> int:
        if len(self.generators) == MAX_GENERATORS:
            raise too_hard(f"the model has over {MAX_GENERATORS} different roots, sines, cosines and symbols")
        return MAX_GENERATORS - 1 - len(self.generators)

    def variable(self, slot: int) -> Polynomial:
        return self.context.gen(slot)

    def slots(self, polynomial: Polynomial) -> list[int]:
        """The generators that it holds, the latest first."""
        degrees = polynomial.degrees()
        return [slot for slot in reversed(self.generators) if degrees[slot] > 0]

    def terms(self, polynomial: Polynomial) -> Iterator[tuple[dict[int, int], fmpq]]:
        """The power of each generator, and the coefficient, of each term."""
        slots = self.slots(polynomial)
        self.effort.spend(15 * len(polynomial))
        for powers, coefficient in polynomial.terms():
            yield {slot: int(powers[slot]) for slot in slots if powers[slot]}, coefficient

    def collected(self, polynomial: Polynomial, slots: Sequence[int]) -> dict[tuple[int, ...], Polynomial]:
        """The coefficient of each product of powers of the generators in `slots`."""
        groups: dict[tuple[int, ...], dict[tuple[int, ...], fmpq]] = {}
        self.effort.spend(30 * len(polynomial))
        for powers, coefficient in polynomial.terms():
            rest = tuple(0 if slot in slots else power for slot, power in enumerate(powers))
            groups.setdefault(tuple(int(powers[slot]) for slot in slots), {})[rest] = coefficient
        return {powers: self.context.from_dict(group) for powers, group in groups.items()}

    def reduced(self, polynomial: Polynomial, keep_sines: bool = False) -> Polynomial:
        """The same value, with each generator below the power that leads its relation."""
        degrees = polynomial.degrees()
        for slot, generator in reversed(self.generators.items()):
            if degrees[slot] > 1 and generator.relation is not None and not (keep_sines and generator.cosine):
                self.effort.spend(5 + len(polynomial) * len(generator.relation) / 4)
                polynomial %= generator.relation
                degrees = polynomial.degrees()
        return polynomial

    def conjugate(self, polynomial: Polynomial, slot: int) -> Polynomial:
        """With the other sign of a generator whose square is known: the product of the two is free of it."""
        even = polynomial.subs({slot: 0})
        return 2 * even - polynomial

    def ball(self, polynomial: Polynomial, point: int = 0) -> arb:
        """An interval round the value at one of `points`."""
        terms = (
            prod((self._ball(slot, point) ** power for slot, power in powers.items()), start=arb(coefficient))
            for powers, coefficient in self.terms(polynomial)
        )
        return sum(terms, arb(0))

    def _ball(self, slot: int, point: int) -> arb:
        key = slot, point, ctx.prec
        if key not in self._balls:
            self._balls[key] = ball_of(self.generators[slot].expression, self.points[point])
        return self._balls[key]
