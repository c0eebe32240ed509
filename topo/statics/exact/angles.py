"""Sines and cosines as polynomials in a few of them, so that the usual identities hold by algebra alone."""

from collections.abc import Iterable
from functools import reduce
from math import lcm
from typing import TYPE_CHECKING, Any, TypeAlias

import sympy
from flint import fmpq, fmpz, fmpz_poly

from topo.statics.exact.arithmetic import held
from topo.statics.exact.ratio import ONE, ZERO, Scalar, quotient
from topo.statics.exact.ring import Algebraic, Generator

if TYPE_CHECKING:
    from topo.statics.exact.field import Field

Turn: TypeAlias = tuple[Scalar, Scalar]
"""The cosine and the sine of an angle."""
Multiples: TypeAlias = dict[Any, set[Any]]
"""For each term that occurs in an angle, such as π or θ, the rational multiples of it that do."""

_MOST_MULTIPLES = 12
_MOST_DEGREE = 96


def multiples_in(expressions: Iterable[Any]) -> Multiples:
    multiples: Multiples = {}
    for expression in expressions:
        for call in expression.atoms(sympy.cos, sympy.sin, sympy.tan, sympy.cot):
            for term, multiple in _terms(call.args[0]).items():
                multiples.setdefault(term, set()).add(multiple)
    return multiples


def common_order(multiples: Multiples) -> int:
    """Into how many steps to cut a turn so that each angle in degrees is whole steps; 0 if that is of no use."""
    shares = multiples.get(sympy.pi, ())
    order = lcm(12, *(2 * share.q for share in shares))
    is_small = order < _MOST_DEGREE**2 and fmpz(order).euler_phi() <= 2 * _MOST_DEGREE
    return order if len(shares) > 1 and order > 12 and is_small else 0


class Angles:
    """An angle is a sum of terms. Multiples of one term, such as θ and θ/2, are built from their common measure."""

    def __init__(self, field: "Field", multiples: Multiples, order: int) -> None:
        self.field = field
        self.order = order
        self.measures = {term: abs(reduce(sympy.gcd, found)) for term, found in multiples.items()}
        if order:
            self._add_smallest_angle()

    def turn(self, angle: Any) -> Turn:
        turns = [
            self._share_of_pi(multiple) if term is sympy.pi else self._multiple(term, multiple)
            for term, multiple in _terms(angle).items()
        ]
        return reduce(_sum, turns) if turns else (ONE, ZERO)

    def root(self, prime: int) -> Scalar | None:
        """√2, √3 or √5 as a sum of cosines, where they are multiples of the one angle."""
        parts, times, less = {2: (8, 2, 0), 3: (12, 2, 0), 5: (10, 4, 1)}.get(prime, (0, 0, 0))
        if not (parts and self.order) or self.order % parts:
            return None
        return self._cosine_of_steps(self.order // parts) * fmpq(times) - fmpq(less)

    def _multiple(self, term: Any, multiple: Any) -> Turn:
        count = multiple / self.measures.get(term, multiple)
        if not count.is_Integer or abs(count) > _MOST_MULTIPLES:
            count = sympy.sign(multiple)
        cosine, sine = reduce(_sum, [self._pair(term * multiple / count, None)] * abs(int(count)))
        return cosine, sine if count > 0 else -sine

    def _share_of_pi(self, share: Any) -> Turn:
        if self.order and (steps := share * self.order / 2).is_Integer:
            return self._cosine_of_steps(int(steps)), self._cosine_of_steps(int(steps) - self.order // 4)
        quarters = int(sympy.floor(2 * share + sympy.S.Half))
        rest = share - sympy.Rational(quarters, 2)
        cosine, sine = self._pair(abs(rest) * sympy.pi, Algebraic(1, 0, lcm(4, 2 * rest.q)))
        sine = sine if rest > 0 else -sine
        for _ in range(quarters % 4):
            cosine, sine = -sine, cosine
        return cosine, sine

    def _pair(self, angle: Any, algebraic: Algebraic | None) -> Turn:
        field, ring = self.field, self.field.ring
        cosine, sine = held(sympy.cos, angle), held(sympy.sin, angle)
        if not (isinstance(cosine, sympy.cos) and isinstance(sine, sympy.sin)):
            return field.read(cosine), field.read(sine)
        value = field.generator(Generator(cosine, algebraic=algebraic))
        if not value:
            return value, field.generator(Generator(sine))
        slot = field.slot(value)
        relation = ring.variable(ring.next_slot) ** 2 + ring.variable(slot) ** 2 - 1
        return value, field.generator(Generator(sine, relation, algebraic, cosine=slot))

    def _add_smallest_angle(self) -> None:
        ring = self.field.ring
        self.slot = ring.next_slot
        minimal = self._in_smallest(fmpz_poly.cos_minpoly(self.order)(fmpz_poly([0, 2])))
        cosine = held(sympy.cos, 2 * sympy.pi / self.order)
        self.field.generator(Generator(cosine, minimal, Algebraic(1, 0, self.order), settled=True))

    def _cosine_of_steps(self, steps: int) -> Scalar:
        ring = self.field.ring
        steps = min(steps % self.order, -steps % self.order)
        return quotient(ring, self._in_smallest(fmpz_poly.chebyshev_t(steps)), ring.one)

    def _in_smallest(self, polynomial: fmpz_poly) -> Any:
        variable = self.field.ring.variable(self.slot)
        return sum((variable**power * part for power, part in enumerate(polynomial.coeffs())), 0 * variable)


def _terms(angle: Any) -> dict[Any, Any]:
    """The rational multiple of each term."""
    return {term: part for term, part in sympy.expand_mul(angle, deep=False).as_coefficients_dict().items() if part}


def _sum(first: Turn, second: Turn) -> Turn:
    return first[0] * second[0] - first[1] * second[1], first[1] * second[0] + first[0] * second[1]
