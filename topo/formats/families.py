"""Standard trusses of any number of panels. Each is completely constrained and determinate."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

from topo.formats import family_shapes as shapes
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted

if TYPE_CHECKING:
    from topo.model.structure import Structure

MAX_PANELS = 250_000

_PANEL_WIDTH = 4


@dataclass(frozen=True)
class Family:
    """By default the height is `depth` panel widths, and `rise` more for each panel."""

    title: str
    summary: str
    shape: Callable[[int], shapes.Shape]
    least_panels: int = 2
    depth: float = 0.75
    rise: float = 0
    stacked: bool = False


_FALLING, _RISING = (partial(shapes.posted, falls_inward=falls) for falls in (True, False))
_PRATT_ROOF, _HOWE_ROOF = (partial(shapes.roof, falls_inward=falls) for falls in (False, True))
_BOWSTRING = partial(_FALLING, outline=shapes.parabola)

FAMILIES = {
    "pratt": Family("Pratt truss", "a bridge with its diagonals in tension", _FALLING),
    "howe": Family("Howe truss", "a bridge with its diagonals in compression", _RISING),
    "warren": Family("Warren truss", "a bridge of triangles, with no posts", shapes.warren, least_panels=1),
    "k": Family("K truss", "a deep bridge with a K in each panel", shapes.k_braced, depth=1.5),
    "baltimore": Family("Baltimore truss", "a Pratt bridge with each panel divided", shapes.baltimore, depth=1),
    "bowstring": Family("Bowstring truss", "a bridge with a parabolic upper chord", _BOWSTRING, depth=0, rise=0.1875),
    "fink": Family("Fink roof truss", "a roof with webs in a W", shapes.fink, depth=0, rise=0.25),
    "pratt-roof": Family("Pratt roof truss", "a roof with its diagonals in tension", _PRATT_ROOF, depth=0, rise=0.25),
    "howe-roof": Family("Howe roof truss", "a roof with its diagonals in compression", _HOWE_ROOF, depth=0, rise=0.25),
    "cantilever": Family("Cantilever truss", "held at a wall, loaded at its tip", shapes.cantilever, least_panels=1),
    "tower": Family("Tower", "a square mast in space", shapes.tower, least_panels=1, depth=0, rise=0.75, stacked=True),
}


def standard_truss(
    name: str, panels: int = 6, *, span: float | None = None, height: float | None = None, load: float = 10
) -> "Structure":
    """A pratt, howe, warren, k, baltimore, bowstring, fink, pratt-roof, howe-roof, cantilever or tower truss.

    It is in m and kN, with panels 4 wide unless a `span` is given, and `load` on each loaded joint. A tower's panels
    are its storeys, and its span is its width.

    >>> standard_truss("pratt", panels=4, span=12, height=4)
    <Structure 'Pratt truss, 4 panels': 8 joints, 13 members>
    """
    from topo.model.structure import from_dict

    family = _family(name)
    panels = _panel_count(panels, family)
    across = 1 if family.stacked else panels
    width = Fraction(_PANEL_WIDTH) if span is None else _size(span, "span") / across
    top = width * Fraction(family.depth + family.rise * panels) if height is None else _size(height, "height")
    force = _as_typed(load, "load")
    shape = family.shape(panels)
    along, up, weight = (cache(partial(_scaled, scale)) for scale in (width, top, force))
    model: dict[str, Any] = {
        "title": f"{family.title}, {panels} panel{'' if panels == 1 else 's'}",
        "units": {"length": "m", "force": "kN"},
        "joints": {joint: [*map(along, place[:-1]), up(place[-1])] for joint, place in shape.joints.items()},
        "members": {"bars": shape.bars},
        "supports": shape.supports,
        "loads": {joint: list(map(weight, direction)) for joint, direction in shape.loads.items() if force},
    }
    return from_dict(model)


def _family(name: str) -> Family:
    key = "-".join(str(name).casefold().replace("_", " ").split()).removesuffix("-truss")
    if key not in FAMILIES:
        raise TopoError(f"there is no standard truss {quoted(name)}. {did_you_mean(key, FAMILIES)}")
    return FAMILIES[key]


def _panel_count(panels: object, family: Family) -> int:
    if isinstance(panels, bool) or not isinstance(panels, Integral) or int(panels) < family.least_panels:
        raise TopoError(
            f"expected a whole number, {family.least_panels} or more, but found {quoted(panels)}.", "panels"
        )
    if int(panels) > MAX_PANELS:
        raise LimitError(f"a standard truss has at most {MAX_PANELS:,} panels. Ask for fewer.", "panels")
    return int(panels)


def _as_typed(value: object, place: str) -> Fraction:
    """The decimal that was typed, in which 0.1 is one tenth."""
    if isinstance(value, bool) or not isinstance(value, Real) or not -math.inf < value < math.inf:  # type: ignore[operator]
        raise TopoError(f"expected a finite number, but found {quoted(value)}.", place)
    return Fraction(str(value))


def _size(value: object, place: str) -> Fraction:
    size = _as_typed(value, place)
    if size <= 0:
        raise TopoError(f"expected a length above zero, but found {quoted(value)}.", place)
    return size


def _scaled(scale: Fraction, ratio: shapes.Ratio) -> int | float | str:
    """A fraction such as "10/3" where no short decimal is exact: a rounded one would kink a rafter."""
    value = scale * ratio
    if value.denominator == 1:
        return value.numerator
    return float(value) if 10**6 % value.denominator == 0 and abs(value) < 10**9 else str(value)
