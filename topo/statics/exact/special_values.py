"""The values of the symbols at which the verdict changes, each as one equation.

The pivots multiply to a largest minor, so the rank can fall only where one of its factors vanishes. In a square matrix
it does; otherwise the elimination is done again with no pivot that the factor divides.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import reduce
from typing import Literal

from topo.statics.exact.conditions import Condition
from topo.statics.exact.elimination import CONSTANT, Elimination
from topo.statics.exact.equations import Equations
from topo.statics.exact.formulas import factored, polynomial_factors, polynomial_formula
from topo.statics.exact.ratio import Ratio, Scalar, parts, quotient, rationalized
from topo.statics.exact.ring import Polynomial, Ring
from topo.statics.exact.values import as_equation
from topo.statics.exact.zeros import fixed_sign

_WORDS = {
    "improper": "improper",
    "more-mechanisms": "free to move in more ways",
    "equilibrium": "in equilibrium",
    "no-equilibrium-value": "out of equilibrium, whatever the unknowns,",
}


def rank_conditions(equations: Equations) -> Iterator[Condition]:
    ring, layout, whole = equations.ring, equations.layout, equations.whole
    powers: Counter[str] = Counter()
    polynomials = {}
    for column, row in whole.pivots:
        for polynomial, side in zip(parts(ring, row[column]), (1, -1), strict=True):
            for factor, power in [] if polynomial.is_constant() else polynomial_factors(ring, polynomial)[1]:
                powers[str(factor)] += side * power
                polynomials[str(factor)] = factor
    is_determinant = whole.rank == layout.equations == layout.unknowns and min(powers.values(), default=0) >= 0
    for factor in _vanishing(ring, (polynomials[key] for key in +powers)):
        if is_determinant or _lowers_rank(equations, factor):
            yield _condition(ring, "improper" if whole.rank == layout.equations else "more-mechanisms", factor)


def load_conditions(equations: Equations) -> Iterator[Condition]:
    """Where loads that are not carried in general are: what is left in every equation vanishes at once."""
    ring = equations.ring
    tops = [_multiplied(ring, residual, 1) for residual in equations.whole.residuals]
    for factor in _vanishing(ring, [reduce(Polynomial.gcd, tops)] if tops else []):
        if fixed_sign(ring, factor) is None:
            yield _condition(ring, "equilibrium", factor)


def pole_conditions(ring: Ring, unknowns: Iterable[Scalar]) -> Iterator[Condition]:
    """Dead centres: where the formula of an unknown divides by zero."""
    for factor in _vanishing(ring, [_multiplied(ring, value, -1) for value in unknowns]):
        yield _condition(ring, "no-equilibrium-value", factor)


def _multiplied(ring: Ring, value: Scalar, side: int) -> Polynomial:
    """The factors of the top (1) or of the bottom (-1) of a value's shortest form, once each."""
    factors = factored(ring, value)[1] if isinstance(value, Ratio) else []
    return reduce(Polynomial.__mul__, (factor for factor, power in factors if power * side > 0), ring.one)


def _vanishing(ring: Ring, polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    """The factors that the symbols can make zero, once each. A symbol alone counts; a sum such as a² + h² does not."""
    found: list[Polynomial] = []
    for polynomial in polynomials:
        value = quotient(ring, polynomial, ring.one)
        for factor, power in factored(ring, value)[1] if isinstance(value, Ratio) else []:
            slot = ring.slots(factor)[0]
            generator = ring.generators[slot]
            if power < 0 or not polynomial_formula(ring, factor).free_symbols:
                continue
            if len(factor) == 1 and generator.relation is not None and generator.is_root:
                found += _vanishing(ring, [ring.variable(slot) ** 2 - generator.relation])
            elif len(factor) == 1 or (fixed_sign(ring, factor) is None and not _is_outweighed(ring, factor)):
                found.append(factor)
    return [factor for index, factor in enumerate(found) if factor not in found[:index]]


def _is_outweighed(ring: Ring, factor: Polynomial) -> bool:
    """Whether it is a + b√c with a² − b²c never zero, as cos θ + √(8 + cos² θ) is."""
    roots = [
        slot
        for slot in ring.slots(factor)
        if ring.generators[slot].is_root and ring.generators[slot].relation is not None
    ]
    return bool(roots and fixed_sign(ring, ring.reduced(factor * ring.conjugate(factor, roots[0]))))


def _lowers_rank(equations: Equations, factor: Polynomial) -> bool:
    ring = equations.ring
    conjugates, norm = ring.one, ring.reduced(factor)
    for slot, generator in reversed(ring.generators.items()):
        if generator.relation is not None and generator.relation.degrees()[slot] == 2:
            conjugates, norm = rationalized(ring, conjugates, norm, slot)

    def vanishes(polynomial: Polynomial) -> bool:
        # The square also catches what vanishes with the factor and is no multiple of it, as cos θ with 1 − sin θ.
        ring.effort.spend(20 + len(polynomial) ** 2 * len(conjugates) / 5)
        return (ring.reduced(polynomial**2 * conjugates) % norm).is_zero()

    rows = equations.without({CONSTANT})
    if any(isinstance(entry, Ratio) and vanishes(entry.bottom) for row in rows for entry in row.values()):
        return False  # the model itself has no meaning there
    lower = Elimination(rows, ring.effort, lambda _, entry: not (isinstance(entry, Ratio) and vanishes(entry.top)))
    return lower.rank < equations.whole.rank


def _condition(
    ring: Ring, code: Literal["improper", "more-mechanisms", "equilibrium", "no-equilibrium-value"], factor: Polynomial
) -> Condition:
    expression = polynomial_formula(ring, factor)
    equation = as_equation(expression)
    return Condition(code, equation, f"{_WORDS[code]} when {equation}", expression)
