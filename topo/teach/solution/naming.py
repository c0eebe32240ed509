"""The symbols of the unknowns, as a textbook would write them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from topo.model.arrays import Floats
from topo.teach.solution.steps import Symbol

AXES = "xyz"


def run_together(names: Sequence[str]) -> str:
    """
    >>> run_together(["A", "B"]), run_together(["1", "2"]), run_together(["A1", "B"])
    ('AB', '1-2', 'A1-B')
    """
    return ("" if all(len(name) == 1 and name.isalpha() for name in names) else "-").join(names)


def axis_of(unit: Floats) -> str:
    """The name of the axis that the vector points along in its positive sense, if there is one."""
    along = [axis for axis, component in zip(AXES, unit, strict=False) if abs(component) > 1e-14]
    return along[0] if len(along) == 1 and unit.sum() > 0 else ""


def at_joint(joint: str, axis: str, letter: str = "R", body: str = "") -> Symbol:
    """A_x at a joint named by one capital, and else R with the subscript "12,x"."""
    if len(joint) == 1 and joint.isupper() and axis in tuple(AXES):
        return Symbol(joint, axis, body)
    return Symbol(letter, suffixed(joint, axis), body)


def suffixed(name: str, suffix: str) -> str:
    return f"{name},{suffix}" if suffix else name


def of_parameter(name: str) -> Symbol:
    letter, _, subscript = name.partition("_")
    return Symbol(letter, subscript) if letter and subscript else Symbol(name)


class Symbols:
    """Hands out symbols, with a prime on one that is taken."""

    def __init__(self, parameters: Iterable[str]) -> None:
        self._taken = {of_parameter(name) for name in parameters}

    def fresh(self, symbol: Symbol) -> Symbol:
        while symbol in self._taken:
            symbol = replace(symbol, letter=symbol.letter + "′")
        self._taken.add(symbol)
        return symbol
