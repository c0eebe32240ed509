"""An unknown in closed form, from an equation that its float value is known to meet.

Square roots are squared away. What remains must be of the second degree at most in a power of the unknown, or of the
sine, cosine or tangent of an angle that is linear in it. The float value picks the factor and the branch.
"""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import sympy
from flint import ctx

from topo.statics.exact.balls import ball_of
from topo.statics.exact.formulas import formula, polynomial_factors, without_square
from topo.statics.exact.ratio import ONE, Scalar, quotient, sampled_sign
from topo.statics.exact.ring import Polynomial, Ring
from topo.statics.exact.square_roots import times_root

_NEAR = 1e-6


def solve_for(ring: Ring, equation: Polynomial, unknown: Any, solution: Mapping[str, float]) -> Any | None:
    """None where no formula for the `solution` is found."""
    wanted = solution[unknown.name]
    for candidate in _candidates(ring, ring.reduced(equation, keep_sines=True), unknown, solution):
        if math.isclose(_float(candidate, solution), wanted, rel_tol=_NEAR, abs_tol=0 if wanted else 1e-12):
            return candidate
    return None


def linear_root(ring: Ring, equation: Polynomial, unknown: Any) -> Any | None:
    """The one root, if the equation is linear in the unknown."""
    slots = _holding(ring, equation, unknown)
    if len(slots) != 1 or ring.generators[slots[0]].expression != unknown or equation.degrees()[slots[0]] != 1:
        return None
    return next(_roots(ring, _by_power(ring, equation, slots[0])), None)


def _candidates(ring: Ring, equation: Polynomial, unknown: Any, solution: Mapping[str, float]) -> Iterator[Any]:
    for factor, _ in polynomial_factors(ring, equation)[1]:
        slots = _holding(ring, factor, unknown)
        if not slots:
            continue
        latest = ring.generators[slots[0]]
        if latest.expression == unknown:
            yield from _roots(ring, _by_power(ring, factor, slots[0]))
        elif isinstance(latest.expression, sympy.sin | sympy.cos):
            yield from _angles(ring, factor, slots, unknown, solution)
        elif latest.relation is not None:
            squared = ring.reduced(factor * ring.conjugate(factor, slots[0]), keep_sines=True)
            yield from () if squared.is_zero() else _candidates(ring, squared, unknown, solution)


def _angles(
    ring: Ring, factor: Polynomial, slots: list[int], unknown: Any, solution: Mapping[str, float]
) -> Iterator[Any]:
    angle = ring.generators[slots[0]].expression.args[0]
    rate = angle / unknown
    sines = [slot for slot, generator in ring.generators.items() if generator.expression == sympy.sin(angle)]
    if rate.has(unknown) or not sines or (cosine := ring.generators[sines[0]].cosine) is None:
        return
    if set(slots) <= {sines[0], cosine}:
        wanted = _float(angle, solution)
        for principal in _principal_angles(ring, factor, sines[0], cosine):
            for signed in (principal, -principal):
                half_turns = (wanted - _float(signed, solution)) / math.pi
                if math.isfinite(half_turns):
                    yield (signed + round(half_turns) * sympy.pi) / rate


def _principal_angles(ring: Ring, factor: Polynomial, sine: int, cosine: int) -> Iterator[Any]:
    groups = ring.collected(factor, [sine, cosine])
    if len({sum(powers) for powers in groups}) == 1 and len(groups) > 1:
        yield from map(sympy.atan, _roots(ring, {powers[0]: part for powers, part in groups.items()}))
    in_cosines = without_square(ring, factor, sine, cosine)
    forms = [(without_square(ring, factor, cosine, sine), sine, sympy.asin), (in_cosines, cosine, sympy.acos)]
    forms.append((ring.reduced(in_cosines * ring.conjugate(in_cosines, sine)), cosine, sympy.acos))
    for form, slot, inverse in forms:
        if not form.degrees()[sine + cosine - slot] > 0:
            for part, _ in polynomial_factors(ring, form)[1]:
                yield from map(inverse, _roots(ring, _by_power(ring, part, slot)))


def _roots(ring: Ring, coefficients: Mapping[int, Polynomial]) -> Iterator[Any]:
    """Of a polynomial that is linear or quadratic in some power of its variable. Not all need be real."""
    step = math.gcd(*coefficients)
    if not step or max(coefficients) > 2 * step:
        return
    low, middle, high = (coefficients.get(power * step, 0 * ring.one) for power in range(3))
    if quotient(ring, high, ring.one):
        centre = formula(ring, quotient(ring, -middle, 2 * high))
        spread = _either_root(ring, quotient(ring, middle**2 - 4 * low * high, 4 * high**2))
        powers = [centre + spread, centre - spread]
    elif not quotient(ring, middle, ring.one):
        return
    elif step == 2:
        powers, step = [sign * _either_root(ring, quotient(ring, -low, middle)) for sign in (1, -1)], 1
    else:
        powers = [formula(ring, quotient(ring, -low, middle))]
    for power in powers:
        if step == 1:
            yield power
        else:
            yield from (outer * (inner * power) ** sympy.Rational(1, step) for outer in (1, -1) for inner in (1, outer))


def _either_root(ring: Ring, square: Scalar) -> Any:
    """With no absolute value, so that a root stays one when a difference of symbols changes sign."""
    if sampled_sign(ring, square) < 0:
        return sympy.I
    return times_root(ring, ONE, square).replace(sympy.Abs, lambda inner: inner)


def _by_power(ring: Ring, polynomial: Polynomial, slot: int) -> dict[int, Polynomial]:
    return {power: part for (power,), part in ring.collected(polynomial, [slot]).items()}


def _holding(ring: Ring, polynomial: Polynomial, unknown: Any) -> list[int]:
    return [slot for slot in ring.slots(polynomial) if ring.generators[slot].expression.has(unknown)]


def _float(expression: Any, point: Mapping[str, float]) -> float:
    if expression.has(sympy.I):
        return math.nan
    with ctx.workprec(200):
        return float(ball_of(expression, point))
