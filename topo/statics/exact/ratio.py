"""Exact values to compute with. A rational one is FLINT's own; any other is a `Ratio`, which is never zero."""

from typing import Any, TypeAlias, Union

from flint import arb, ctx, fmpq, fmpq_poly

from topo.statics.exact.effort import MAX_TERMS, too_hard
from topo.statics.exact.ring import Polynomial, Ring
from topo.statics.exact.zeros import is_zero, sign_at_sample

Scalar: TypeAlias = Union[fmpq, "Ratio"]
ZERO, ONE = fmpq(0), fmpq(1)

_FRESH_BITS = 256


class Ratio:
    """Two coprime polynomials, with an interval round their ratio that settles most zero tests at no cost."""

    __slots__ = ("ball", "bottom", "ring", "top")

    def __init__(self, ring: Ring, top: Polynomial, bottom: Polynomial, ball: arb) -> None:
        self.ring, self.top, self.bottom, self.ball = ring, top, bottom, ball

    def __add__(self, other: Scalar) -> Scalar:
        if isinstance(other, fmpq):
            return quotient(self.ring, self.top + self.bottom * other, self.bottom, self.ball + other)
        if self.bottom == other.bottom:
            return quotient(self.ring, self.top + other.top, self.bottom, self.ball + other.ball)
        self._charge(other)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        return quotient(self.ring, self.top * theirs + other.top * mine, mine * other.bottom, self.ball + other.ball)

    def __mul__(self, other: Scalar) -> Scalar:
        if isinstance(other, fmpq):
            self.ring.effort.spend(5 + len(self.top) / 4)
            return Ratio(self.ring, self.top * other, self.bottom, self.ball * other) if other else other
        self._charge(other)
        return quotient(self.ring, self.top * other.top, self.bottom * other.bottom, self.ball * other.ball)

    def __rtruediv__(self, other: Scalar) -> Scalar:
        return quotient(self.ring, self.bottom, self.top, 1 / self.ball) * other

    def __truediv__(self, other: Scalar) -> Scalar:
        return self * (ONE / other)

    def __neg__(self) -> "Ratio":
        return Ratio(self.ring, -self.top, self.bottom, -self.ball)

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar) -> Scalar:
        return -self + other

    def __pow__(self, exponent: int) -> Scalar:
        base, value = self if exponent >= 0 else ONE / self, ONE
        for _ in range(abs(exponent)):
            value = value * base  # type: ignore[assignment]
        return value

    __radd__, __rmul__ = __add__, __mul__

    def _charge(self, other: "Ratio") -> None:
        words = 1 + (bits(self) + bits(other)) / 400
        self.ring.effort.spend(size(self) * size(other) * words / 10)


def quotient(ring: Ring, top: Polynomial, bottom: Polynomial, ball: arb | None = None) -> Scalar:
    """top / bottom in lowest terms. `ball` holds the value, where the caller knows one."""
    if max(len(top), len(bottom)) > MAX_TERMS:
        raise too_hard(f"a closed form has over {MAX_TERMS:,} terms")
    if ball is None or not (ball > 0 or ball < 0):
        if is_zero(ring, top):
            if not top.is_zero() and is_zero(ring, bottom):
                raise too_hard("the answer takes different forms for different values of the symbols")
            return ZERO
        with ctx.workprec(_FRESH_BITS):
            ball = ring.ball(top) / ring.ball(bottom)
    top, bottom = _lowest_terms(ring, top, bottom)
    return top.leading_coefficient() if top.is_constant() and bottom.is_one() else Ratio(ring, top, bottom, ball)


def _lowest_terms(ring: Ring, top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
    ring.effort.spend(40 + len(top) / 2)
    if not bottom.is_constant():
        top, bottom = cancelled(ring, top, bottom)
    if _is_settled(ring, bottom):
        for slot in ring.slots(bottom):
            top, bottom = _settled_out(ring, top, bottom, slot)
        if _is_settled(ring, top):
            top = ring.reduced(top)
    leading = bottom.leading_coefficient()
    return top / leading, bottom / leading


def cancelled(ring: Ring, top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
    terms = len(top) + len(bottom)
    ring.effort.spend(40 + terms * (3 + terms / 50) * (1 + top.leading_coefficient().height_bits() / 100))
    common = top.gcd(bottom)
    return top / common, bottom / common


def rationalized(ring: Ring, top: Polynomial, bottom: Polynomial, slot: int) -> tuple[Polynomial, Polynomial]:
    """The same ratio with a square root out of its bottom, where that can be done. The bottom must be reduced."""
    conjugate = ring.conjugate(bottom, slot)
    if conjugate == bottom:
        return top, bottom
    ring.effort.spend((len(top) + len(bottom)) * len(bottom) * (1 + bottom.leading_coefficient().height_bits() / 200))
    norm = ring.reduced(bottom * conjugate)
    # |x| + x and its conjugate are each zero for some x, and their product for all.
    return (top, bottom) if is_zero(ring, norm) else (ring.reduced(top * conjugate), norm)


def _is_settled(ring: Ring, polynomial: Polynomial) -> bool:
    return all(ring.generators[slot].settled for slot in ring.slots(polynomial))


def _settled_out(ring: Ring, top: Polynomial, bottom: Polynomial, slot: int) -> tuple[Polynomial, Polynomial]:
    bottom = ring.reduced(bottom)
    relation = ring.generators[slot].relation
    if relation is None or relation.degrees()[slot] == 2:
        return rationalized(ring, top, bottom, slot)
    if ring.slots(bottom) != [slot]:
        return top, bottom
    ring.effort.spend(len(relation) ** 3 * (1 + bottom.leading_coefficient().height_bits() / 100) / 4)
    _, inverse, _ = _univariate(ring, bottom, slot).xgcd(_univariate(ring, relation, slot))
    variable = ring.variable(slot)
    factor = sum((variable**power * part for power, part in enumerate(inverse.coeffs())), 0 * variable)
    return ring.reduced(top * factor), ring.one


def _univariate(ring: Ring, polynomial: Polynomial, slot: int) -> Any:
    parts = {powers.get(slot, 0): coefficient for powers, coefficient in ring.terms(polynomial)}
    return fmpq_poly([parts.get(power, ZERO) for power in range(max(parts) + 1)])


def parts(ring: Ring, value: Scalar) -> tuple[Polynomial, Polynomial]:
    """The top and the bottom."""
    return (value.top, value.bottom) if isinstance(value, Ratio) else (ring.one * value, ring.one)


def sampled_sign(ring: Ring, value: Scalar) -> int:
    """The sign at the first sample point."""
    if isinstance(value, fmpq):
        return int(value > 0) - int(value < 0)
    return sign_at_sample(ring, value.top) * sign_at_sample(ring, value.bottom)


def size(value: Scalar) -> int:
    """Terms in all: 1 for a rational."""
    return len(value.top) + len(value.bottom) if isinstance(value, Ratio) else 1


def bits(value: Scalar) -> int:
    """A measure of how long its numbers are."""
    return (value.top.leading_coefficient() if isinstance(value, Ratio) else value).height_bits()
