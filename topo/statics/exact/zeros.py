"""The exact zero test, and signs.

A value is not zero once an interval round it excludes zero. It is zero once its polynomial reduces to nothing, or once
it is smaller than any other algebraic number of its degree and height can be (Liouville's inequality).
"""

from collections.abc import Sequence
from math import lcm

import sympy
from flint import arb, ctx, fmpz

from topo.statics.exact.effort import too_hard
from topo.statics.exact.ring import Algebraic, Polynomial, Ring

EVIDENCE_DIGITS = 1000
"""What stands in for a proof where there is none: so many digits of zero, at every sample point."""

_QUICK_BITS = 256
_EVIDENCE_BITS = 3400
_MOST_BITS = 200_000
_MOST_QUADRATIC_TERMS = 10


def is_zero(ring: Ring, polynomial: Polynomial) -> bool:
    """Whether the value is zero whatever the symbols are."""
    polynomial = ring.reduced(polynomial)
    if polynomial.is_constant():
        return polynomial.is_zero()
    if _sign_at(ring, polynomial, 0, _QUICK_BITS):
        return False
    others = [slot for slot in ring.slots(polynomial) if ring.generators[slot].algebraic is None]
    if all(_is_algebraic_zero(ring, part) for part in ring.collected(polynomial, others).values()):
        return True
    bits = 2 * _EVIDENCE_BITS + 4 * _height_bits(polynomial)
    if any(_sign_at(ring, polynomial, point, bits) for point in range(len(ring.points))):
        return False
    if not _is_below(ring, polynomial, _EVIDENCE_BITS + _height_bits(polynomial), bits):
        raise too_hard("a value cannot be told from zero")
    ring.assumed_zero = True
    return True


def sign_at_sample(ring: Ring, polynomial: Polynomial) -> int:
    """The sign at the first sample point, of a value that is not always zero; 0 if it is zero just there."""
    bits = _QUICK_BITS
    while not (sign := _sign_at(ring, polynomial, 0, bits)) and bits < _MOST_BITS:
        bits *= 4
    return sign


def fixed_sign(ring: Ring, polynomial: Polynomial) -> int | None:
    """The sign that a value plainly has for all positive values of the symbols, or None."""
    varying = [slot for slot in ring.slots(polynomial) if ring.generators[slot].expression.free_symbols]
    signed = [
        not (each.is_root or each.expression.is_nonnegative) for each in map(ring.generators.__getitem__, varying)
    ]
    signs = set()
    for powers, part in ring.collected(polynomial, varying).items():
        if is_zero(ring, part):
            continue
        if any(power % 2 and either for power, either in zip(powers, signed, strict=True)):
            signs |= {1, -1}
        signs.add(sign_at_sample(ring, part))
    if len(signs) == 1:
        return signs.pop()
    return _sign_by_bounds(ring, polynomial, varying) or _sign_of_quadratic(ring, polynomial, varying)


def _sign_by_bounds(ring: Ring, polynomial: Polynomial, slots: Sequence[int]) -> int | None:
    """Sines and cosines that cannot outweigh the constant, as in 2 + cos θ."""
    if not all(isinstance(ring.generators[slot].expression, sympy.sin | sympy.cos) for slot in slots):
        return None
    groups = ring.collected(polynomial, slots).items()
    ball = sum((ring.ball(part) * (arb(0, 1) if any(powers) else 1) for powers, part in groups), arb(0))
    return int(ball > 0) - int(ball < 0) or None


def _sign_of_quadratic(ring: Ring, polynomial: Polynomial, slots: Sequence[int]) -> int | None:
    """A quadratic with no real root, such as (a − b)² + h², has the sign of its leading part."""
    degrees = polynomial.degrees()
    for slot in [slot for slot in slots if degrees[slot] == 2][:3] if len(polynomial) <= _MOST_QUADRATIC_TERMS else ():
        parts = ring.collected(polynomial, [slot])
        low, middle, high = (parts.get((power,), 0 * polynomial) for power in range(3))
        if not middle.is_zero() and fixed_sign(ring, middle**2 - 4 * low * high) == -1:
            return fixed_sign(ring, high)
    return None


def algebraic_bounds(ring: Ring, polynomial: Polynomial) -> Algebraic | None:
    """None unless each of its generators is known to be algebraic."""
    known = {slot: ring.generators[slot].algebraic for slot in ring.slots(polynomial)}
    parts = {slot: bounds for slot, bounds in known.items() if bounds is not None}
    if len(parts) < len(known):
        return None
    degrees, coefficients = polynomial.degrees(), polynomial.coeffs()
    scale_bits = lcm(*(int(coefficient.q) for coefficient in coefficients)).bit_length()
    size_bits = sum(abs(coefficient) for coefficient in coefficients).ceil().bit_length()  # type: ignore[union-attr]
    return Algebraic(
        scale_bits + sum(bounds.scale_bits * int(degrees[slot]) for slot, bounds in parts.items()),
        size_bits + sum(bounds.size_bits * int(degrees[slot]) for slot, bounds in parts.items()),
        lcm(*(bounds.order for bounds in parts.values())),
        frozenset().union(*(bounds.roots for bounds in parts.values())),
    )


def _is_algebraic_zero(ring: Ring, polynomial: Polynomial) -> bool:
    """Whether it is proved zero. The norm of an algebraic integer that is not zero is 1 or more."""
    bounds = algebraic_bounds(ring, polynomial)
    if bounds is None or bounds.order > _MOST_BITS or _sign_at(ring, polynomial, 0, _QUICK_BITS):
        return False
    degree = max(1, int(fmpz(bounds.order).euler_phi()) // 2) << len(bounds.roots)
    gap_bits = degree * (bounds.scale_bits + bounds.size_bits)
    return gap_bits < _MOST_BITS and _is_below(ring, polynomial, gap_bits, 2 * gap_bits + _QUICK_BITS)


def _height_bits(polynomial: Polynomial) -> int:
    return max(coefficient.height_bits() for coefficient in polynomial.coeffs())


def _sign_at(ring: Ring, polynomial: Polynomial, point: int, bits: int) -> int:
    """0 where so many bits do not settle it."""
    ring.effort.spend(len(polynomial) * (bits / 500) ** 1.5)
    with ctx.workprec(bits):
        ball = ring.ball(polynomial, point)
    return int(ball > 0) - int(ball < 0)


def _is_below(ring: Ring, polynomial: Polynomial, gap_bits: int, bits: int) -> bool:
    ring.effort.spend(len(polynomial) * (bits / 500) ** 1.5)
    with ctx.workprec(bits):
        return bool(abs(ring.ball(polynomial)) * fmpz(2) ** gap_bits < 1)
