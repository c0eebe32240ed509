"""Units of length and force, and those made from them. Sizes are exact."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from topo.model.errors import TopoError, quoted

Dimension: TypeAlias = tuple[int, int]
"""The powers of length and of force."""

RATIO, LENGTH, FORCE, MOMENT, AREA, STRESS = (0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (-2, 1)
DIMENSION_NAMES = {
    RATIO: "plain number",
    LENGTH: "length",
    FORCE: "force",
    MOMENT: "moment",
    (-1, 1): "force per length",
    AREA: "area",
    STRESS: "stress",
}


@dataclass(frozen=True)
class Unit:
    """`size` is in metres and newtons."""

    size: Fraction
    dimension: Dimension


_INCH = Fraction("0.0254")
_GRAVITY = Fraction("9.80665")
_POUND = Fraction("0.45359237") * _GRAVITY
_SIZES: dict[Dimension, dict[str, Fraction | int]] = {
    LENGTH: {
        "m metre metres meter meters м": 1,
        "mm millimetre millimetres millimeter millimeters мм": Fraction(1, 1000),
        "cm centimetre centimetres centimeter centimeters см": Fraction(1, 100),
        "dm": Fraction(1, 10),
        "km": 1000,
        "um µm μm": Fraction(1, 10**6),
        "in inch inches": _INCH,
        "ft foot feet": 12 * _INCH,
        "yd yard yards": 36 * _INCH,
    },
    FORCE: {
        "N newton newtons Н": 1,
        "kN kilonewton kilonewtons кН": 1000,
        "daN": 10,
        "mN": Fraction(1, 1000),
        "MN": 10**6,
        "GN": 10**9,
        "lb lbs lbf pound pounds": _POUND,
        "kip kips": 1000 * _POUND,
        "kgf": _GRAVITY,
        "tf": 1000 * _GRAVITY,
    },
    MOMENT: {"Nm": 1, "kNm": 1000, "Nmm": Fraction(1, 1000), "kNmm": 1},
    STRESS: {
        "Pa": 1,
        "kPa": 1000,
        "MPa": 10**6,
        "GPa": 10**9,
        "psi": _POUND / _INCH**2,
        "ksi": 1000 * _POUND / _INCH**2,
        "psf": _POUND / (12 * _INCH) ** 2,
        "ksf": 1000 * _POUND / (12 * _INCH) ** 2,
    },
}
_UNITS = {
    name: Unit(Fraction(size), dimension)
    for dimension, sizes in _SIZES.items()
    for names, size in sizes.items()
    for name in names.split()
}
# Only its case tells mN from MN, and a nanometre is not a newton metre.
_ANY_CASE = {name.casefold(): unit for name, unit in _UNITS.items() if name not in ("mN", "MN", "Nm")}
_FACTOR = re.compile(r"([^\W\d_²³]+)(?:\^|\*\*)?([2-4]?)")
_POWERS = str.maketrans("²³", "23")


@lru_cache(maxsize=256)
def find_unit(text: str) -> Unit | None:
    """The unit that text such as "kN", "mm²", "N/mm^2" or "kip-ft" names, if any."""
    pieces = re.split(r"\s*(/|(?<!\*)\*(?!\*)|[-·⋅. ])\s*", text.strip().rstrip(".").translate(_POWERS))
    size, length, force = Fraction(1), 0, 0
    for sign, piece in zip(["*", *pieces[1::2]], pieces[::2], strict=True):
        factor = _FACTOR.fullmatch(piece)
        unit = factor and (_UNITS.get(factor[1]) or _ANY_CASE.get(factor[1].casefold()))
        if not factor or not unit or len(pieces) > 7:
            return None
        power = int(factor[2] or 1) * (-1 if sign == "/" else 1)
        size *= unit.size**power
        length, force = length + power * unit.dimension[0], force + power * unit.dimension[1]
    return Unit(size, (length, force))


def size_in(unit: Unit, units: Mapping[str, str]) -> Fraction:
    """The size of a unit in a model's own `units`."""
    size = unit.size
    for key, dimension, power in zip(("length", "force"), (LENGTH, FORCE), unit.dimension, strict=True):
        if not power:
            continue
        if key not in units:
            raise TopoError(
                f"a value has a unit, but the model names no unit of {key} to convert it to. "
                'Add units = { length = "m", force = "kN" }, or give --units m,kN.'
            )
        own = find_unit(units[key])
        if own is None or own.dimension != dimension:
            known = ", ".join(names.split()[0] for names in _SIZES[dimension])
            raise TopoError(f"cannot convert to the model's unit of {key}, {quoted(units[key])}. Use one of {known}.")
        size /= own.size**power
    return size


def described(dimension: Dimension) -> str:
    name = DIMENSION_NAMES.get(dimension, f"length^{dimension[0]} × force^{dimension[1]}")
    return f"an {name}" if dimension == AREA else f"a {name}"
