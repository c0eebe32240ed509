"""The few operations in which floats and exact values differ."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from topo.model.arrays import Values


class FloatScalars:
    """Floats, in which a sum that cancels to within `tolerance` is zero."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance

    def tidy(self, value: Any) -> Any:
        return float(value)

    def total(self, terms: Sequence[Any]) -> Any:
        total = math.fsum(terms)
        return 0.0 if abs(total) <= self.tolerance * math.fsum(map(abs, terms)) else total

    def length(self, vector: Values) -> Any:
        return math.hypot(*vector)

    def approximate(self, value: Any) -> float:
        return float(value)

    def state(self, value: Any) -> str:
        return "zero" if value == 0 else "tension" if value > 0 else "compression"

    def unit(self, vector: Values) -> Values:
        unit: Values = vector / self.length(vector)
        return unit


class ExactScalars(FloatScalars):
    """SymPy values, simplified by the analysis's `exact` working. `sample` has a general float for each symbol."""

    def __init__(self, exact: Any, sample: Mapping[str, float]) -> None:
        import sympy

        self._sympy = sympy
        self._exact = exact
        self._sample = sample

    def tidy(self, value: Any) -> Any:
        value = self._sympy.S.One * value
        return value if self._is_plain(value) else self._exact.tidy(value)

    def total(self, terms: Sequence[Any]) -> Any:
        return self.tidy(self._sympy.Add(*terms))

    def length(self, vector: Values) -> Any:
        return self.tidy(self._sympy.sqrt(self.tidy((vector * vector).sum())))

    def approximate(self, value: Any) -> float:
        value = self._sympy.S.One * value
        return float(value.evalf(20, subs={symbol: self._sample[symbol.name] for symbol in value.free_symbols}))

    def state(self, value: Any) -> str:
        return {1: "tension", -1: "compression", 0: "zero", None: "symbolic"}[self._exact.sign(value)]

    def _is_plain(self, value: Any) -> bool:
        """A rational times symbols and roots of rationals, which SymPy keeps tidy by itself."""
        bases = (factor.as_base_exp()[0] for factor in self._sympy.Mul.make_args(value))
        return all(base.is_Rational or base.is_Symbol for base in bases)
