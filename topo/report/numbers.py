"""Values as reports show them. A value is a float, None where it is indeterminate, or a SymPy expression."""

import math
from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

DIGITS = 4
INDETERMINATE = "indeterminate"
SENSES = {"tension": "T", "compression": "C"}

_PLAIN_POWERS = range(-4, 9)


def number(value: Any, digits: int = DIGITS) -> str:
    """A float to `digits` figures, with its whole part in full and never rounded to zero; a formula as it is.

    >>> number(52.0), number(-1.98413), number(12345.6), number(15.625), number(2.5e-7), number(None)
    ('52', '-1.984', '12346', '15.63', '2.5e-7', 'indeterminate')
    """
    if value is None:
        return INDETERMINATE
    if is_formula(value):
        from topo.statics.exact.values import as_text  # loads SymPy

        return as_text(value).replace("**", "^")
    if value == 0 or not math.isfinite(value):
        return str(abs(value) if value == 0 else value).removesuffix(".0")
    # Halves round up as on paper, and round-off must not send two equal forces different ways.
    decimal = Decimal(f"{value:.{max(digits, 11)}e}")
    power = decimal.adjusted()
    place = min(power + 1 - digits, 0) if power in _PLAIN_POWERS else power + 1 - digits
    rounded = decimal.quantize(Decimal(1).scaleb(place), ROUND_HALF_UP).normalize()
    return f"{rounded:f}" if power in _PLAIN_POWERS else f"{rounded:e}".replace("e+", "e")


def is_formula(value: Any) -> bool:
    """Whether the value is SymPy's: a closed form, or one with symbols."""
    return hasattr(value, "free_symbols")


def approximate(value: Any) -> float | None:
    """The value as a float; None where it is indeterminate or holds symbols."""
    return None if value is None or (is_formula(value) and value.free_symbols) else float(value)


def unit_of(units: Mapping[str, str], kind: str) -> str:
    """The unit of a "force", "length" or "moment", from `Structure.units`; empty where the model names none."""
    if kind == "moment":
        return f"{units['force']}·{units['length']}" if units.get("force") and units.get("length") else ""
    return units.get(kind, "")


def quantity(value: Any, unit: str = "", digits: int = DIGITS) -> str:
    """A value with its unit, as in "52 kN". A sum takes brackets, and a formula with symbols takes no unit."""
    text = number(value, digits)
    if not unit or approximate(value) is None:
        return text
    return f"({text}) {unit}" if getattr(value, "is_Add", False) else f"{text} {unit}"


def member_force(value: Any, state: str, unit: str = "", digits: int = DIGITS) -> str:
    """A member's force as students write it.

    >>> member_force(-80.0, "compression", "kN"), member_force(0.0, "zero"), member_force(0.0, "slack")
    ('80 kN C', '0', 'slack')
    """
    if state in SENSES:
        return f"{quantity(size_of(value, state), unit, digits)} {SENSES[state]}"
    return {"zero": "0", "slack": "slack"}.get(state) or quantity(value, unit, digits)


def size_of(value: Any, state: str) -> Any:
    """A member's force without its sign, where the sign is known."""
    return -value if state == "compression" else value


def vector(components: Sequence[Any], unit: str = "", digits: int = DIGITS) -> str:
    """
    >>> vector((-48.0, 84.0), "kN"), vector((None, 2.0))
    ('(-48, 84) kN', '(indeterminate, 2)')
    """
    text = f"({', '.join(number(component, digits) for component in components)})"
    has_symbols = any(getattr(component, "free_symbols", None) for component in components)
    return f"{text} {unit}" if unit and not has_symbols else text


def polar(components: Sequence[Any]) -> tuple[float | None, float | None]:
    """A vector's magnitude, and in the plane its degrees from +x in (-180, 180]. None for what it does not have."""
    floats = [value for value in map(approximate, components) if value is not None]
    if len(floats) < len(components):
        return None, None
    magnitude = math.hypot(*floats)
    if len(floats) != 2 or magnitude == 0:
        return magnitude, None
    return magnitude, math.degrees(math.atan2(floats[1] + 0.0, floats[0]))


def degrees(angle: float) -> str:
    """
    >>> degrees(119.745), degrees(-90.0)
    ('119.7°', '-90°')
    """
    return f"{round(angle, 1) + 0.0:g}°"


def magnitude_and_angle(components: Sequence[Any], unit: str = "", digits: int = DIGITS) -> str:
    """The magnitude alone in space, and nothing where a component is not a number.

    >>> magnitude_and_angle((-48.0, 84.0), "kN")
    '96.75 kN at 119.7°'
    """
    magnitude, angle = polar(components)
    if magnitude is None:
        return ""
    return quantity(magnitude, unit, digits) + ("" if angle is None else f" at {degrees(angle)}")
