"""Square roots, with every square taken out from under them."""

from dataclasses import dataclass
from functools import lru_cache
from math import prod
from typing import Any

import sympy
from flint import fmpq, fmpz

from topo.statics.exact.formulas import Factors, factored, formula, is_plain_sum, polynomial_formula, product_formula
from topo.statics.exact.ratio import ONE, Ratio, Scalar, quotient
from topo.statics.exact.ring import Polynomial, Ring
from topo.statics.exact.zeros import fixed_sign

_SMOOTH_BITS = 16


@lru_cache(maxsize=4096)
def rational_root(square: fmpq) -> tuple[fmpq, tuple[fmpz, ...]]:
    """A rational, and the whole numbers whose roots multiply it: primes, but for any too large to factor quickly."""
    outside, inside = fmpq(1, square.q), []
    for factor, power in (*square.p.factor_smooth(_SMOOTH_BITS), *square.q.factor_smooth(_SMOOTH_BITS)):
        factor, power = (factor.isqrt(), 2 * power) if factor.is_square() else (factor, power)
        outside *= factor ** (power // 2)
        inside += [factor] * (power % 2)
    return outside, tuple(inside)


@dataclass(frozen=True)
class RootParts:
    """√value = √`rational` × `outside` × the powers of |`absolute`| × the roots of `inside`; or it is `denested`."""

    rational: fmpq
    outside: Scalar
    absolute: Factors
    inside: list[Polynomial]
    denested: Any = None


def root_parts(ring: Ring, value: Ratio) -> RootParts:
    if is_plain_sum(ring, value) and len(value.top) == 2 and _is_flat(square := formula(ring, value)):
        denested = sympy.sqrtdenest(sympy.sqrt(square))
        if _is_flat(denested) and not denested.has(sympy.cos):
            return RootParts(ONE, ONE, [], [], denested)
    coefficient, factors = factored(ring, value)
    outside: Scalar = ONE
    absolute, positive, rest = [], [], ring.one * (1 if coefficient > 0 else -1)
    for factor, power in factors:
        sign = fixed_sign(ring, factor)
        if power % 2 and sign == 1 and len(factor) == 1:
            positive.append(factor)
        elif power % 2:
            rest *= factor
        if sign is None and power // 2 % 2:
            absolute.append((factor, power // 2))
        else:
            outside = outside * quotient(ring, factor * (sign or 1), ring.one) ** (power // 2)
    return RootParts(abs(coefficient), outside, absolute, positive if rest.is_one() else [*positive, rest])


def times_root(ring: Ring, value: Scalar, square: Scalar) -> Any:
    """The formula of value × √square, with no generator spent on the root: a truss has many different lengths."""
    if not value or not square:
        return sympy.S.Zero
    if isinstance(square, fmpq):
        outside, inside = rational_root(square)
        value, root = value * outside, _whole_root(prod(inside))
    elif (split := root_parts(ring, square)).denested is not None:
        root = split.denested
    else:
        value = value * split.outside
        roots = [sympy.sqrt(polynomial_formula(ring, part)) for part in split.inside]
        sizes = [abs(polynomial_formula(ring, factor)) ** power for factor, power in split.absolute]
        root = sympy.Mul(sympy.sqrt(formula(ring, split.rational)), *roots, *sizes)
    if isinstance(value, fmpq) and root.is_Pow and root.base.is_Integer:
        return root if value == 1 else sympy.Mul(formula(ring, value), root, evaluate=False)
    if isinstance(value, Ratio) and not (is_plain_sum(ring, value) and root.is_number and _is_flat(root)):
        return product_formula(ring, value, root)
    return sympy.expand_mul(formula(ring, value) * root, deep=False) if root.is_number else formula(ring, value) * root


def _whole_root(number: fmpz | int) -> Any:
    """Unevaluated, or SymPy would spend milliseconds on factoring it again."""
    return sympy.S.One if number == 1 else sympy.Pow(int(number), sympy.S.Half, evaluate=False)


def _is_flat(expression: Any) -> bool:
    return all(power.base.is_Rational for power in expression.atoms(sympy.Pow))
