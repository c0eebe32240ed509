"""What an expression measures: an angle, or a length, a force and so on."""

from collections.abc import Mapping

from topo.model.errors import TopoError
from topo.model.expression import CONSTANTS, Node
from topo.model.units import RATIO, Dimension, described, find_unit


def angle_power(tree: Node, powers: Mapping[str, int | None]) -> int | None:
    """1 for a value in radians ("30 deg", "atan(3/4)"), 0 for a plain number, None for a mixture.

    A slot that takes degrees needs this to read both 30 and "30 deg" as thirty degrees.
    """
    if tree.kind in ("number", "unit"):
        return int(tree.text == "rad")
    if tree.kind == "name":
        return powers.get(tree.text, int(tree.text.casefold() in CONSTANTS))
    if tree.kind == "call" and tree.text != "abs":
        return int(tree.text in ("asin", "acos", "atan", "atan2"))
    if tree.kind == "product" and any(operand.text in ("deg", "rad") for operand in tree.operands[1:]):
        return 1
    inner = [angle_power(operand, powers) for operand in tree.operands]
    known = [power for power in inner if power is not None]
    if len(known) < len(inner):
        return None
    match tree.kind:
        case "product":
            return sum(known)
        case "invert":
            return -known[0]
        case "power":
            return None if any(known) else 0
        case _:
            return known[0] if len(set(known)) == 1 else None


def dimension_of(tree: Node, parameters: Mapping[str, Dimension]) -> Dimension | None:
    """The dimension that the units in a tree give it. None where a parameter with no unit leaves that open."""
    if tree.kind == "number" or (tree.kind == "name" and tree.text in CONSTANTS):
        return RATIO
    if tree.kind == "name":
        return parameters.get(tree.text)
    if tree.kind == "unit":
        unit = find_unit(tree.text)
        return unit.dimension if unit else RATIO
    inner = [dimension_of(operand, parameters) for operand in tree.operands]
    known = [dimension for dimension in inner if dimension is not None]
    if tree.kind == "sum":
        return _common(known) or (RATIO if known == inner else None)
    if tree.kind == "call" and tree.text not in ("abs", "sqrt"):
        return RATIO
    if known != inner:
        return None
    if tree.kind == "product":
        return sum(length for length, _ in known), sum(force for _, force in known)
    if tree.kind == "power":
        return _raised(known[0], float(tree.operands[1].text)) if tree.operands[1].kind == "number" else None
    return _raised(known[0], -1 if tree.kind == "invert" else 0.5 if tree.text == "sqrt" else 1)


def _common(terms: list[Dimension]) -> Dimension | None:
    """A plain number in a sum is in the model's units, whatever the other terms measure."""
    kinds = sorted(set(terms) - {RATIO})
    if len(kinds) > 1:
        raise TopoError(f"this adds {described(kinds[0])} to {described(kinds[1])}. Check the units.")
    return kinds[0] if kinds else None


def _raised(dimension: Dimension, power: float) -> Dimension | None:
    length, force = (float(part * power) for part in dimension)
    return (int(length), int(force)) if length.is_integer() and force.is_integer() else None
