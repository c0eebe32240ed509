"""Exact values as text."""

from typing import Any

from flint import fmpz
from sympy.printing.str import StrPrinter


class _Printer(StrPrinter):  # type: ignore[misc]
    """Python refuses to write an integer of over 4,300 digits, and FLINT does not."""

    def _print_Integer(self, number: Any) -> str:
        return str(fmpz(number.p))

    def _print_Rational(self, number: Any) -> str:
        return f"{fmpz(number.p)}/{fmpz(number.q)}"


def as_text(value: Any) -> str:
    """A form that SymPy parses once the parameter names are declared as symbols, such as "75*sqrt(5)"."""
    return str(_Printer().doprint(value))
