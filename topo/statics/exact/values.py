"""Exact values as text."""

from keyword import iskeyword
from typing import Any

import sympy
from flint import fmpz
from sympy.printing.str import StrPrinter


class _Printer(StrPrinter):  # type: ignore[misc]
    """Python refuses to write an integer of over 4,300 digits, and FLINT does not."""

    def _print_Integer(self, number: Any) -> str:
        return str(fmpz(number.p))

    def _print_Rational(self, number: Any) -> str:
        return f"{fmpz(number.p)}/{fmpz(number.q)}"

    def _print_Mul(self, product: Any) -> str:
        """SymPy would factor the number under a root again: slowly, and in 1.14 with an error for a few."""
        size, root = product.as_coeff_Mul()
        if not (size.is_Rational and root.is_Pow and root.base.is_Integer and root.exp is sympy.S.Half):
            return str(super()._print_Mul(product))
        times = {1: "", -1: "-"}.get(size.p, f"{fmpz(size.p)}*")
        return f"{times}sqrt({fmpz(root.base.p)})" + (f"/{fmpz(size.q)}" if size.q > 1 else "")


class _ParsablePrinter(_Printer):
    def _print_Symbol(self, symbol: Any) -> str:
        """SymPy's parser is Python's, to which lambda is no name."""
        return f"Symbol('{symbol.name}', positive=True)" if iskeyword(symbol.name) else str(symbol.name)


def as_text(value: Any) -> str:
    """The form to read, such as "75*sqrt(5)"."""
    return str(_Printer().doprint(value))


def as_parsable(value: Any) -> str:
    """A form that SymPy parses once the parameter names are declared as symbols."""
    return str(_ParsablePrinter().doprint(value))


def as_equation(expression: Any) -> str:
    """That it is zero, with the symbols on the left: "a = 2*h"."""
    left, right = sorted(
        _sides(expression), key=lambda side: (not side.free_symbols, len(as_text(side)), as_text(side))
    )
    if not right.free_symbols:
        scale, left = left.as_coeff_Mul()
        right /= scale
    return f"{as_text(left)} = {as_text(right)}"


def as_inequality(expression: Any) -> str:
    """That it is positive: "P < 100"."""
    more, less = _sides(expression)
    return f"{as_text(more)} > {as_text(less)}" if more.free_symbols else f"{as_text(less)} < {as_text(more)}"


def _sides(expression: Any) -> tuple[Any, Any]:
    """The terms added and the terms taken away."""
    taken = sympy.Add(*(-term for term in sympy.Add.make_args(expression) if term.could_extract_minus_sign()))
    return expression + taken, taken
