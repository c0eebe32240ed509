"""The middle of a straight body, where its weight acts."""

from functools import lru_cache
from typing import Any

from topo.model.arithmetic import FLOATS
from topo.model.arrays import Values, moment
from topo.model.document import Document
from topo.model.errors import Notice, TopoError
from topo.model.reading.parameters import read_parameters, role_of
from topo.model.reading.values import ValueReader

_NOT_PLAIN = "the centre of gravity of this body is not plain. Add a joint there and name it in at."
_MOST_OPERATIONS = 200


def middle_of(document: Document, body: tuple[int, ...], points: Values, values: ValueReader, place: str) -> Values:
    """Halfway between the ends. Joints say too little about any shape but a straight one."""
    try:
        ends = (0, -1) if len(body) < 3 else _ends_in_symbols(document, body, values, place) or _ends(points)
    except TypeError:  # which joints are the ends depends on an unknown
        raise TopoError(_NOT_PLAIN, place) from None
    first, last = points[list(ends)]
    span = last - first
    if values.arithmetic is FLOATS and abs(moment(points - first, span)).max() > 1e-3 * (span @ span):
        raise TopoError(_NOT_PLAIN, place)
    middle: Values = (first + last) / 2
    return middle


def _ends(points: Values) -> tuple[int, int]:
    def farthest(start: int) -> int:
        return max(range(len(points)), key=lambda index: ((points[index] - points[start]) ** 2).sum())

    return (first := farthest(0)), farthest(first)


def _ends_in_symbols(
    document: Document, body: tuple[int, ...], values: ValueReader, place: str
) -> tuple[int, int] | None:
    """Where symbols or unknowns place the joints, the same two ends in every arithmetic and at every value."""
    table = document.get("parameters", {})
    roles = {name: role for name, typed in table.items() if (role := role_of(typed)) != "value"}
    names = list(document["joints"]) if roles else []
    typed = [document["joints"][names[joint]] for joint in body] if roles else []
    if not any(isinstance(part, str) for point in typed for part in point):
        return None
    import sympy

    from topo.model.exact_arithmetic import EXACT

    exact = ValueReader(EXACT, values.units)
    exact.dimension = values.dimension
    free = {name: sympy.Symbol(name, real=True, positive=role == "symbol" or None) for name, role in roles.items()}
    read_parameters(table, free, exact)
    points = sympy.ImmutableMatrix([list(exact.vector(point, place, "length")) for point in typed])
    if not points.free_symbols:
        return None
    first, last, proved = _outermost(points)
    if not proved:
        if any(roles[str(symbol)] == "unknown" for symbol in points.free_symbols):
            return None
        message = (
            f"{place}: the symbols leave open which joints are the ends, so the weight is halfway between "
            f"{names[body[first]]} and {names[body[last]]}. List the body's joints from end to end, or give at."
        )
        values.notices.append(Notice("assumed-ends", message))
    return first, last


@lru_cache(maxsize=256)
def _outermost(points: Any) -> tuple[int, int, bool]:
    """The first and the last row, unless others are known to lie beyond them; and whether none can."""
    import sympy

    if sympy.count_ops(list(points)) > _MOST_OPERATIONS:
        return 0, points.rows - 1, False
    offsets = [points.row(index) - points.row(0) for index in range(points.rows)]
    span = offsets[-1]
    shares = [sympy.trigsimp(offset.dot(span)) / sympy.trigsimp(span.dot(span)) for offset in offsets]

    def in_order(low: int, high: int) -> bool:
        return bool(sympy.factor(shares[high] - shares[low]).is_nonnegative)

    first, last = 0, points.rows - 1
    for index in range(points.rows):
        first = index if in_order(index, first) else first
        last = index if in_order(last, index) else last
    return first, last, all(in_order(first, index) and in_order(index, last) for index in range(points.rows))
