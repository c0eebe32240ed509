"""From exact values to SymPy formulas, in the shortest of a few factored forms, with their signs."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import sympy
from flint import ctx, fmpq, fmpz_poly

from topo.statics.exact.arithmetic import held
from topo.statics.exact.effort import too_hard
from topo.statics.exact.ratio import ONE, Ratio, Scalar, cancelled, rationalized, sampled_sign
from topo.statics.exact.ring import Polynomial, Ring
from topo.statics.exact.zeros import fixed_sign, sign_at_sample

Factors: TypeAlias = list[tuple[Polynomial, int]]

_MOST_TERMS_TO_SHORTEN = 120
_MOST_TERMS_TO_FACTOR = 600
_MOST_CANCELLED_BITS = 250


def formula(ring: Ring, value: Scalar) -> Any:
    if isinstance(value, fmpq):
        return _rational(value)
    return polynomial_formula(ring, value.top) if is_plain_sum(ring, value) else product_formula(ring, value)


def sign_of(ring: Ring, value: Scalar) -> int | None:
    """1, 0 or -1; None unless it is the same for all positive values of the symbols."""
    if isinstance(value, fmpq):
        return sampled_sign(ring, value)
    top, bottom = fixed_sign(ring, value.top), fixed_sign(ring, value.bottom)
    if top and bottom:
        return top * bottom
    coefficient, factors = factored(ring, value)
    sign = 1 if coefficient > 0 else -1
    for factor, power in factors:
        sign *= (fixed_sign(ring, factor) or 0) if power % 2 else 1
    return sign or None


def factored(ring: Ring, value: Ratio) -> tuple[fmpq, Factors]:
    """A rational times powers of polynomials, by whichever use of the generators' relations leaves fewest terms."""
    best = _factored_pair(ring, ring.reduced(value.top, True), ring.reduced(value.bottom, True))
    pair = _multiplied_out(ring, *best)
    while len(pair[0]) + len(pair[1]) <= _MOST_TERMS_TO_SHORTEN:
        shortest = min((_factored_pair(ring, *other) for other in _rewritten(ring, *pair)), key=_length, default=best)
        if _length(shortest) >= _length(best):
            break
        best, pair = shortest, _multiplied_out(ring, *shortest)
    return best


def _rewritten(ring: Ring, top: Polynomial, bottom: Polynomial) -> Iterator[tuple[Polynomial, Polynomial]]:
    slots = sorted({*ring.slots(top), *ring.slots(bottom)})
    plain_top, plain_bottom = ring.reduced(top), ring.reduced(bottom)
    if (plain_top, plain_bottom) != (top, bottom):
        yield plain_top, plain_bottom
    for slot, generator in ring.generators.items():
        if generator.cosine in slots:
            for square, other in ((slot, generator.cosine), (generator.cosine, slot)):
                tops, bottoms = ((part, without_square(ring, part, square, other)) for part in (top, bottom))
                yield from [(tops[1], bottoms[1]), (tops[0], bottoms[1]), (tops[1], bottoms[0])]
        if slot in slots and generator.relation is not None and generator.relation.degrees()[slot] == 2:
            yield rationalized(ring, plain_top, plain_bottom, slot)
            yield rationalized(ring, plain_bottom, plain_top, slot)[::-1]
            if generator.is_root and generator.expression.free_symbols:
                top_form, bottom_form = (
                    _in_powers_of_root(ring, part, slot, generator.relation) for part in (top, bottom)
                )
                yield top_form, bottom_form


def _in_powers_of_root(ring: Ring, polynomial: Polynomial, slot: int, relation: Polynomial) -> Polynomial:
    """With (a² + h²)^(3/2) for (a² + h²) √(a² + h²)."""
    root = ring.variable(slot)
    square, rewritten = root**2 - relation, 0 * root
    for (power,), part in ring.collected(polynomial, [slot]).items():
        while (part % square).is_zero():
            part, power = part / square, power + 2
        rewritten += part * root**power
    return rewritten


def without_square(ring: Ring, polynomial: Polynomial, slot: int, partner: int) -> Polynomial:
    """With 1 − cos² for sin², or the other way round."""
    variable, square = ring.variable(slot), 1 - ring.variable(partner) ** 2
    groups = ring.collected(polynomial, [slot]).items()
    return sum((part * square ** (power // 2) * variable ** (power % 2) for (power,), part in groups), 0 * variable)


def _factored_pair(ring: Ring, top: Polynomial, bottom: Polynomial) -> tuple[fmpq, Factors]:
    coefficient, factors = ONE, []
    for polynomial, side in zip(cancelled(ring, top, bottom), (1, -1), strict=True):
        content, found = polynomial_factors(ring, polynomial)
        coefficient *= content**side
        factors += [(factor, side * power) for factor, power in found]
    return coefficient, factors


def polynomial_factors(ring: Ring, polynomial: Polynomial) -> tuple[fmpq, Factors]:
    terms = len(polynomial)
    ring.effort.spend(100 + terms * (20 + terms))
    content, found = polynomial.factor() if terms <= _MOST_TERMS_TO_FACTOR else polynomial.factor_squarefree()
    return content, [(factor, int(power)) for factor, power in found]


def _multiplied_out(ring: Ring, coefficient: fmpq, factors: Factors) -> tuple[Polynomial, Polynomial]:
    top, bottom = ring.one * coefficient, ring.one
    for factor, power in factors:
        top, bottom = (top * factor**power, bottom) if power > 0 else (top, bottom * factor**-power)
    return top, bottom


def _length(form: tuple[fmpq, Factors]) -> int:
    return sum(4 * len(factor) - 3 + int(factor.total_degree()) for factor, _ in form[1])


def is_plain_sum(ring: Ring, value: Ratio) -> bool:
    return value.bottom.is_one() and all(ring.generators[slot].settled for slot in ring.slots(value.top))


def product_formula(ring: Ring, value: Ratio, *further: Any) -> Any:
    """The value as a product, with `further` factors."""
    coefficient, factors = factored(ring, value)
    powers: dict[Any, int] = {}
    for factor, power in factors:
        if len(factor) > 1 and sign_at_sample(ring, factor) < 0:
            factor, coefficient = -factor, coefficient * (-1) ** (power % 2)
        base = polynomial_formula(ring, factor)
        powers[base] = powers.get(base, 0) + power
    for sine in [base for base in powers if isinstance(base, sympy.sin)]:
        cosine = sympy.cos(sine.args[0], evaluate=False)
        if powers[sine] * powers.get(cosine, 0) < 0:
            shared = max(-abs(powers[cosine]), min(abs(powers[cosine]), powers[sine]))
            powers[sympy.tan(sine.args[0], evaluate=False)] = shared
            powers[sine] -= shared
            powers[cosine] += shared
    return sympy.Mul(_rational(coefficient), *further, *(base**power for base, power in powers.items()))


def polynomial_formula(ring: Ring, polynomial: Polynomial) -> Any:
    ring.effort.spend(250 * len(polynomial))
    _check_cancellation(ring, polynomial)
    terms = []
    for powers, coefficient in ring.terms(_with_multiple_angles(ring, polynomial)):
        factors = [_power(ring, slot, power) for slot, power in powers.items()]
        terms.append(sympy.Mul(_rational(coefficient), *factors))
    return sympy.Add(*terms)


def _check_cancellation(ring: Ring, polynomial: Polynomial) -> None:
    """SymPy gives up at 100 digits, and would then turn the formula into a wrong float in silence."""
    if max(part.height_bits() for part in polynomial.coeffs()) > _MOST_CANCELLED_BITS // 4:
        with ctx.workprec(_MOST_CANCELLED_BITS + 60):
            if ring.ball(polynomial).rel_accuracy_bits() < 60:
                raise too_hard("a closed form is a difference of numbers that agree to over 75 digits")


def _smallest_angle(ring: Ring) -> int | None:
    """The slot of the one angle of which all others are multiples, in a ring that has one."""
    slot, first = next(iter(ring.generators.items()), (None, None))
    return slot if first is not None and first.settled and isinstance(first.expression, sympy.cos) else None


def _with_multiple_angles(ring: Ring, polynomial: Polynomial) -> Polynomial:
    """In Chebyshev's basis: the k-th power of the one angle's cosine now stands for the cosine of k times it."""
    slot = _smallest_angle(ring)
    if slot is None:
        return polynomial
    groups = {power: part for (power,), part in ring.collected(polynomial, [slot]).items()}
    rewritten = 0 * polynomial
    for power in range(max(groups), -1, -1):
        weights = fmpz_poly.chebyshev_t(power).coeffs()
        part = groups.get(power, 0 * polynomial) / weights[-1]
        rewritten += part * ring.variable(slot) ** power
        groups |= {low: groups.get(low, 0 * part) - part * weight for low, weight in enumerate(weights) if weight}
    return rewritten


def _power(ring: Ring, slot: int, power: int) -> Any:
    expression = ring.generators[slot].expression
    if slot == _smallest_angle(ring):
        return held(sympy.cos, power * expression.args[0])
    return expression**power


def _rational(value: fmpq) -> Any:
    return sympy.Rational(int(value.p), int(value.q))
