"""Expression values as SymPy objects, built node by node: no text ever reaches SymPy's parser."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import sympy

from topo.model.arithmetic import MAX_BITS
from topo.model.errors import LimitError

MAX_EXPONENT = 400


class ExactArithmetic:
    """Exact numbers, in which a decimal means what was typed: 0.1 is one tenth."""

    dtype: type = object
    pi: Any = sympy.pi

    def number(self, typed: str | float) -> Any:
        decimal = Decimal(str(typed))
        if abs(decimal.adjusted()) > MAX_EXPONENT:
            raise LimitError(f"exact arithmetic takes powers of ten up to {MAX_EXPONENT}. Write a plainer number.")
        return sympy.Rational(*decimal.as_integer_ratio())

    def total(self, terms: Sequence[Any]) -> Any:
        return sympy.Add(*terms)

    def power(self, base: Any, exponent: Any) -> Any:
        if exponent.is_Rational:
            bits = max((max(abs(part.p), part.q).bit_length() for part in base.atoms(sympy.Rational)), default=1)
            if max(abs(exponent.p), exponent.q) > MAX_EXPONENT or bits * abs(exponent) > MAX_BITS:
                raise LimitError("the power is too large for exact arithmetic. Write a plainer number.")
        return base**exponent

    def call(self, function: str, *arguments: Any) -> Any:
        return getattr(sympy, "Abs" if function == "abs" else function)(*arguments)


EXACT = ExactArithmetic()
