"""Evaluating expression trees, in floats here and through the same interface in SymPy."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from topo.model.arrays import EPSILON
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.expression import CONSTANTS, Node
from topo.model.units import find_unit, size_in

MAX_BITS = 20_000
"""The size of an exact number."""


class Arithmetic(Protocol):
    """A kind of number. Its values also take + - * /."""

    dtype: type
    pi: Any

    def number(self, typed: str | float) -> Any: ...
    def total(self, terms: Sequence[Any]) -> Any: ...
    def power(self, base: Any, exponent: Any) -> Any: ...
    def call(self, function: str, *arguments: Any) -> Any: ...


class FloatArithmetic:
    """Floats, in which cos(90 deg) and 0.1 + 0.2 - 0.3 are zero: a crumb of round-off would count as a load."""

    dtype: type = float
    pi: Any = math.pi

    def number(self, typed: str | float) -> float:
        return float(typed)

    def total(self, terms: Sequence[float]) -> float:
        return _without_crumbs(math.fsum(terms), max(map(abs, terms)))

    def power(self, base: float, exponent: float) -> float:
        return math.pow(base, exponent)

    def call(self, function: str, *arguments: float) -> float:
        if function == "tan":
            return self.call("sin", *arguments) / self.call("cos", *arguments)
        value: float = getattr(math, "fabs" if function == "abs" else function)(*arguments)
        return _without_crumbs(value, abs(arguments[0])) if function in ("sin", "cos") else value


FLOATS = FloatArithmetic()


def _without_crumbs(value: float, scale: float) -> float:
    return 0.0 if abs(value) <= 2 * EPSILON * scale < math.inf else value


def evaluate(tree: Node, parameters: Mapping[str, Any], arithmetic: Arithmetic, units: Mapping[str, str]) -> Any:
    """The value of a tree in `units`. Float faults come out as ArithmeticError or ValueError, for the caller."""
    if tree.kind == "number":
        return arithmetic.number(tree.text)
    if tree.kind == "name":
        return _named(tree.text, parameters, arithmetic)
    if tree.kind == "product":
        value = evaluate(tree.operands[0], parameters, arithmetic, units)
        for factor in tree.operands[1:]:
            if factor.kind == "invert":
                value = value / evaluate(factor.operands[0], parameters, arithmetic, units)
            elif factor.kind != "unit":
                value = value * evaluate(factor, parameters, arithmetic, units)
            elif unit := find_unit(factor.text):  # all but the radian, which is 1
                size = size_in(unit, units)
                value = value * size.numerator / size.denominator
        return value
    operands = [evaluate(operand, parameters, arithmetic, units) for operand in tree.operands]
    match tree.kind:
        case "sum":
            return arithmetic.total(operands)
        case "negate":
            return -operands[0]
        case "power":
            return arithmetic.power(*operands)
        case _:
            return arithmetic.call(tree.text, *operands)


def _named(name: str, parameters: Mapping[str, Any], arithmetic: Arithmetic) -> Any:
    if name in parameters:
        return parameters[name]
    if name.casefold() in CONSTANTS:
        return arithmetic.pi if name.casefold() == "pi" else arithmetic.pi / 180
    hint = did_you_mean(name, parameters) if parameters else ""
    raise TopoError(f"there is no parameter {quoted(name)}. Define it in [parameters], above its use. {hint}".strip())
