"""Numbers and SymPy expressions as formulas."""

import fractions
import math
from typing import Any

from topo.report.numbers import approximate, is_formula, number
from topo.report.solution.formulas import (
    DEGREES,
    GREEK,
    MINUS,
    NEGATIVE,
    PLUS,
    Brackets,
    Call,
    Formula,
    Fraction,
    Number,
    Power,
    Root,
    Words,
    is_sum,
    joined,
)
from topo.teach.solution.naming import of_parameter
from topo.teach.solution.steps import Symbol

_LARGEST_HYPOTENUSE = 1000
_LARGEST_SQUARE = 200
_FUNCTIONS = {"Abs": "abs", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}


def value_formula(value: Any, digits: int = 4) -> Formula:
    if is_formula(value):
        return _expression(value)
    figures, _, power = number(abs(float(value)), digits).partition("e")
    return (*((NEGATIVE,) if value < 0 else ()), Number(figures, int(power or 0)))


def with_unit(value: Any, unit: str) -> Formula:
    """Zero, and a formula in symbols, take none."""
    formula = value_formula(value)
    if not unit or not approximate(value):
        return formula
    return (*((Brackets(formula),) if is_sum(formula) else formula), Words(unit))


def slope_formula(value: Any) -> Formula:
    """A direction cosine as the sides of its triangle where they are small whole numbers: 4/5, or 2/√5."""
    if is_formula(value):
        return _expression(value)
    if value < 0:
        return (NEGATIVE, *slope_formula(-value))
    ratio = _ratio(value, _LARGEST_HYPOTENUSE)
    if ratio is not None and ratio.denominator > 1:
        return (Fraction((Number(str(ratio.numerator)),), (Number(str(ratio.denominator)),)),)
    square = _ratio(value * value, _LARGEST_SQUARE)
    if ratio is None and square is not None:
        top, bottom = _root(square.numerator), _root(square.denominator)
        if isinstance(top[0], Number) or isinstance(bottom[0], Number):
            return top if square.denominator == 1 else (Fraction(top, bottom),)
    return value_formula(value)


def _ratio(value: float, largest: int) -> fractions.Fraction | None:
    ratio = fractions.Fraction(value).limit_denominator(largest)
    return ratio if abs(ratio - value) <= 1e-12 * value else None


def _root(whole: int) -> Formula:
    root = math.isqrt(whole)
    return (Number(str(root)),) if root * root == whole else (Root((Number(str(whole)),)),)


def symbol_formula(symbol: Symbol) -> Formula:
    return (Symbol(GREEK.get(symbol.letter, symbol.letter), symbol.subscript, symbol.superscript),)


def _expression(value: Any) -> Formula:
    if value.is_Add:
        terms = sorted(map(_expression, value.as_ordered_terms()), key=lambda term: term[0] == NEGATIVE)
        rest = ((MINUS, *term[1:]) if term[0] == NEGATIVE else (PLUS, *term) for term in terms[1:])
        return (*terms[0], *(atom for term in rest for atom in term))
    coefficient, factors = value.as_coeff_mul()
    top = [(Number(_whole(abs(coefficient.p))),)] if abs(coefficient.p) != 1 else []
    bottom = [(Number(_whole(coefficient.q)),)] if coefficient.q != 1 else []
    sides: tuple[list[Formula], list[Formula]] = (list(top), list(bottom))
    for factor in sorted(factors, key=_place_in_product):
        base, exponent = factor.as_base_exp()
        below = bool(exponent.is_Rational and exponent < 0)
        sides[below].append(_power(base, -exponent if below else exponent))
    product = (Fraction(_product(sides[0]), _product(sides[1])),) if sides[1] else _product(sides[0], bare=False)
    return (NEGATIVE, *product) if coefficient < 0 else product


def _whole(whole: int) -> str:
    from decimal import Decimal

    return f"{Decimal(whole):f}"  # str refuses a very long integer


def _place_in_product(factor: Any) -> tuple[int, str]:
    base = factor.as_base_exp()[0]
    return (0 if base.is_Rational else 1 if base.is_Atom else 3 if base.is_Function else 2), str(base)


def _product(factors: list[Formula], bare: bool = True) -> Formula:
    """Alone above or below a line, a sum needs no brackets."""
    if bare and len(factors) == 1 and isinstance(only := factors[0][0], Brackets):
        return only.inside
    return tuple(atom for factor in factors for atom in factor) or (Number("1"),)


def _power(base: Any, exponent: Any) -> Formula:
    if exponent.is_Rational and (exponent.p, exponent.q) == (1, 2):
        return (Root(_expression(base)),)
    inner = _base(base)
    if exponent == 1:
        return inner
    if base.is_Function or base.is_Rational:
        inner = (Brackets(inner),)
    return (Power(inner, _expression(exponent)),)


def _base(base: Any) -> Formula:
    if base.is_Symbol or base.is_NumberSymbol:
        return symbol_formula(of_parameter(str(base)))
    if base.is_Function:
        name = type(base).__name__
        return (Call(_FUNCTIONS.get(name, name), joined([_angle(name, argument) for argument in base.args])),)
    if base.is_Float:
        return value_formula(float(base))
    return _expression(base) if base.is_Rational else (Brackets(_expression(base)),)


def _angle(function: str, argument: Any) -> Formula:
    """cos(π/9) is cos 20° to an engineer."""
    share, rest = argument.as_coeff_Mul()
    if function in ("sin", "cos", "tan", "cot") and str(rest) == "pi" and not rest.is_Symbol and 1800 % share.q == 0:
        return (*value_formula(float(180 * share), 8), DEGREES)
    return _expression(argument)
