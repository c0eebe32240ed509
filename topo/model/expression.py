"""The restricted expression language: text to a tree. Nothing here runs text as code."""

import re
from dataclasses import dataclass
from functools import lru_cache

from topo.model.errors import LimitError, TopoError, did_you_mean, quoted
from topo.model.numerals import DASHES, WIDE_DIGITS, read_numeral
from topo.model.units import find_unit

MAX_LENGTH = 2000
MAX_DEPTH = 50

FUNCTIONS = {"sqrt": 1, "abs": 1, "sin": 1, "cos": 1, "tan": 1, "asin": 1, "acos": 1, "atan": 1, "atan2": 2}
CONSTANTS = ("pi", "deg")

_SPELLINGS = (
    DASHES
    | WIDE_DIGITS
    | str.maketrans({"×": "*", "·": "*", "⋅": "*", "°": " deg ", "º": " deg ", "π": " pi ", "²": "^2", "³": "^3"})
)
_ANGLE_UNITS = dict.fromkeys(("deg", "degree", "degrees"), "deg") | dict.fromkeys(("rad", "radian", "radians"), "rad")
_COMMA_NUMBER = re.compile(r"\s*(\S?[0-9]+,[0-9]+)([^,.]*)")
_FEET_AND_INCHES = re.compile(
    r"""(-?)(?=[0-9])(?:([0-9.]++)['′’])?(?:[- ]{0,3}([0-9.]++)(?:[- ]([0-9]++/[0-9]++))?["″”])?"""
)
_UNIT_TOKENS = 12
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>[^\W\d]\w*)|(?P<sign>\*\*|\S))"
)


@dataclass(frozen=True)
class Node:
    """`kind` is number, name, unit, call, sum, product, power, negate or invert; `text` is the digits or the name."""

    kind: str
    text: str = ""
    operands: tuple["Node", ...] = ()

    def names(self) -> set[str]:
        """The parameters and constants that the expression uses."""
        if self.kind == "name":
            return {self.text}
        return {name for operand in self.operands for name in operand.names()}


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """The tree of an expression such as "a*cos(30 deg)"."""
    if len(text) > MAX_LENGTH:
        raise LimitError(f"the expression is over {MAX_LENGTH} characters long. Split it into [parameters].")
    if lengths := _FEET_AND_INCHES.fullmatch(text.strip().translate(DASHES)):
        sign, feet, inches, part = lengths.groups("0")
        return _Parser(f"{sign}({feet} ft + {inches} in + {part} in)").whole()
    found = _COMMA_NUMBER.fullmatch(text)
    number = read_numeral(found[1], refusal="Write it with a decimal point, or with no separator.") if found else None
    return _Parser(f"{number}{found[2]}" if found and number is not None else text).whole()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.spelled = text.translate(_SPELLINGS).rstrip()
        matches = list(_TOKEN.finditer(self.spelled))
        self.spans = [match.span(str(match.lastgroup)) for match in matches]
        self.tokens = [(str(match.lastgroup), match.group().strip()) for match in matches] + [("end", "")]
        self.position = 0
        self.depth = 0

    @property
    def ahead(self) -> str:
        return self.tokens[self.position][1]

    def take(self, *wanted: str) -> str:
        found = self.ahead
        if found not in wanted:
            return ""
        self.position += 1
        return found

    def refusal(self, wanted: str) -> TopoError:
        found = quoted(self.ahead) if self.ahead else "the end"
        return TopoError(f"cannot read {quoted(self.text)}: found {found} where {wanted} should be.")

    def whole(self) -> Node:
        tree = self.sum()
        if self.ahead == ",":
            raise TopoError(f"cannot read {quoted(self.text)}. Write a decimal point, and no thousands separator.")
        if self.tokens[self.position][0] == "name":
            cause = f"{quoted(self.ahead)} is not a unit, such as mm, ft, kN, kgf or kip. To multiply, write *"
            raise TopoError(f"cannot read {quoted(self.text)}: {cause}.")
        if self.ahead:
            raise self.refusal("one of + - * / ^")
        return tree

    def sum(self) -> Node:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else Node("negate", operands=(self.product(),)))
        return terms[0] if len(terms) == 1 else Node("sum", operands=tuple(terms))

    def product(self) -> Node:
        factors = [self.signed()]
        while True:
            if sign := self.take("*", "/"):
                factors.append(self.signed() if sign == "*" else Node("invert", operands=(self.signed(),)))
            elif angle := _ANGLE_UNITS.get(self.ahead.casefold()):
                self.position += 1
                factors.append(Node("name" if angle == "deg" else "unit", angle))
            elif unit := self.unit():
                factors = _with_unit(factors, unit)
            else:
                return factors[0] if len(factors) == 1 else Node("product", operands=tuple(factors))

    def unit(self) -> Node | None:
        """The longest unit ahead. "kN/m" is one unit, but in "kN / m" or "m*a" the second name is a parameter."""
        if self.tokens[self.position][0] != "name":
            return None
        start = self.spans[self.position][0]
        for last in reversed(range(self.position, min(self.position + _UNIT_TOKENS, len(self.spans)))):
            text = self.spelled[start : self.spans[last][1]]
            if not re.search(r"\s\W|\W\s", text) and find_unit(text):
                self.position = last + 1
                return Node("unit", text)
        return None

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise LimitError(f"the expression nests over {MAX_DEPTH} deep. Split it into [parameters].")
        if sign := self.take("+", "-"):
            tree = self.signed() if sign == "+" else Node("negate", operands=(self.signed(),))
        else:
            tree = self.atom()
            if self.take("^", "**"):
                tree = Node("power", operands=(tree, self.signed()))
        self.depth -= 1
        return tree

    def atom(self) -> Node:
        if self.take("("):
            inner = self.sum()
            self.close()
            return inner
        kind, text = self.tokens[self.position]
        if kind not in ("number", "name"):
            raise self.refusal("a number, a name or a bracket")
        self.position += 1
        return self.call(text) if kind == "name" and self.take("(") else Node(kind, text)

    def call(self, typed: str) -> Node:
        name = typed.casefold()
        if name not in FUNCTIONS:
            raise TopoError(f"there is no function {quoted(typed)}. {did_you_mean(name, FUNCTIONS)}")
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.close()
        if len(arguments) != FUNCTIONS[name]:
            raise TopoError(f"{name} takes {FUNCTIONS[name]} value(s), but {quoted(self.text)} gives {len(arguments)}.")
        return Node("call", name, tuple(arguments))

    def close(self) -> None:
        if not self.take(")"):
            raise self.refusal('")"')


def _with_unit(factors: list[Node], unit: Node) -> list[Node]:
    """ "1/2 in" is half an inch, but "10 kN / 2 m" divides by two metres."""
    *before, last = factors
    if last.kind == "invert" and any(factor.kind == "unit" or factor.names() - {"pi"} for factor in before):
        return [*before, Node("invert", operands=(Node("product", operands=(*last.operands, unit)),))]
    return [*factors, unit]
