"""SymPy expressions as intervals that surely hold the true value, at FLINT's working precision."""

from collections.abc import Mapping
from math import prod
from typing import Any

import sympy
from flint import arb, fmpq

from topo.model.errors import TopoError

_FUNCTIONS: dict[Any, Any] = {
    sympy.sin: arb.sin,
    sympy.cos: arb.cos,
    sympy.tan: arb.tan,
    sympy.asin: arb.asin,
    sympy.acos: arb.acos,
    sympy.atan: arb.atan,
    sympy.atan2: arb.atan2,
    sympy.cot: lambda angle: 1 / angle.tan(),
    sympy.acot: lambda slope: (1 / slope).atan(),
    sympy.Abs: abs,
}


def ball_of(expression: Any, point: Mapping[str, float]) -> arb:
    """The value with each symbol at its place in `point`. It is not finite where the value is not real."""
    if expression.is_Rational:
        return arb(fmpq(expression.p, expression.q))
    if expression.is_Symbol:
        return arb(point[expression.name])
    if expression is sympy.pi:
        return arb.pi()
    parts = [ball_of(part, point) for part in expression.args]
    if expression.is_Add:
        return sum(parts, arb(0))
    if expression.is_Mul:
        return prod(parts, start=arb(1))
    if expression.is_Pow:
        return parts[0] ** (int(expression.exp) if expression.exp.is_Integer else parts[1])
    if expression.func not in _FUNCTIONS:
        raise TopoError("a value is not a finite real number in exact arithmetic. Check its roots and divisors.")
    ball: arb = _FUNCTIONS[expression.func](*parts)
    return ball
