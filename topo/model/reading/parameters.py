"""The [parameters] table: named values, symbols and unknowns."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, Literal, TypeAlias

from topo.model.document import Document, VectorTable, keywords
from topo.model.errors import TopoError, quoted
from topo.model.expression import CONSTANTS, FUNCTIONS, Node, parse
from topo.model.reading.values import ValueReader

Role: TypeAlias = Literal["value", "symbol", "unknown"]


def role_of(typed: object) -> Role:
    word = typed.strip().casefold() if isinstance(typed, str) else ""
    if isinstance(typed, Mapping) or word == "unknown":
        return "unknown"
    return "symbol" if word == "symbol" else "value"


def guess_of(name: str, typed: object) -> object | None:
    """The guess of an unknown, as typed, where it has one."""
    if not isinstance(typed, Mapping):
        return None
    entry = keywords(typed, ("unknown", "guess"), f"parameters.{name}", required=["unknown"])
    if entry["unknown"] is not True:
        raise TopoError(f"write unknown = true, or give the value itself: {name} = 10.", f"parameters.{name}")
    return entry.get("guess")


def read_parameters(table: Mapping[str, Any], given: Mapping[str, Any], values: ValueReader) -> None:
    """Define each parameter on `values`. `given` has every symbol, and every unknown that is not to take its guess."""
    for name, typed in table.items():
        place = f"parameters.{name}"
        _check_name(name, place)
        if role_of(typed) != "value":
            typed = guess_of(name, typed)
        value = given[name] if name in given else values.number(typed, place, "any")
        values.angle_powers[name] = values.angle_power(typed)
        if dimension := values.dimension_of(typed):
            values.dimensions[name] = dimension
        values.parameters[name] = value


def _check_name(name: str, place: str) -> None:
    if name in CONSTANTS or name in FUNCTIONS:
        raise TopoError(f"{quoted(name)} has its own meaning in expressions. Choose another name.", place)
    if not name.isidentifier() or _parsed(name) != Node("name", name):
        raise TopoError(f"{quoted(name)} cannot be used in expressions. Use letters, digits and _ only.", place)


def _parsed(name: str) -> Node | None:
    try:
        return parse(name)
    except TopoError:
        return None


def used_as_angles(document: Document) -> set[str]:
    """The names that stand for radians in some sine, cosine or tangent, as theta does in "tan(theta/2)"."""
    names: set[str] = set()
    for text in _texts([table for table in document.values() if not isinstance(table, str)]):
        if "(" in text:
            with suppress(TopoError):  # a name, not an expression
                names.update(_angles(parse(text), inside=False))
    return names


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | Mapping) and not isinstance(value, VectorTable):
        for inner in value.values() if isinstance(value, Mapping) else value:
            yield from _texts(inner)


def _angles(tree: Node, inside: bool) -> Iterator[str]:
    if tree.kind == "name" and inside:
        yield tree.text
    if tree.kind == "call":
        inside = tree.text in ("sin", "cos", "tan")
    elif tree.kind not in ("sum", "negate"):
        inside = inside and tree.kind == "product" and len(tree.names()) == 1
    for operand in tree.operands:
        yield from _angles(operand, inside)
