"""What the pointer or a field gave, as it would be written in a model file."""

import math
import re
from fractions import Fraction

from topo.model.errors import TopoError, quoted

_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_MOST_DENOMINATOR = 10_000


def typed_value(value: object) -> int | float | str:
    """Text that is a plain number becomes one; any other is left for the library to read, or to refuse."""
    if isinstance(value, str):
        text = value.strip()
        if not text:
            raise TopoError('a value is missing. Type a number, or an expression such as "5/3".')
        return _whole_if_so(float(text)) if _PLAIN_NUMBER.fullmatch(text) else text
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        raise TopoError(f"{quoted(value)} is not a number.")
    return _without_round_off(float(value))


def _without_round_off(value: float) -> int | float | str:
    """0.30000000000000004 is 0.3, and 1.3333333333333333 is "4/3", so that what is in line stays so exactly."""
    if math.isclose(short := float(f"{value:.11g}"), value, rel_tol=1e-15):
        return _whole_if_so(short)
    fraction = Fraction(value).limit_denominator(_MOST_DENOMINATOR)
    if math.isclose(fraction, value, rel_tol=1e-14):
        return str(fraction) if 10**4 % fraction.denominator else _whole_if_so(float(fraction))
    return value


def _whole_if_so(value: float) -> int | float:
    return int(value) if value.is_integer() and abs(value) < 2**53 else value
