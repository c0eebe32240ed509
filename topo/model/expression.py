"""The restricted expression language: text to a tree. Nothing here runs text as code."""

import re
from dataclasses import dataclass
from functools import lru_cache

from topo.model.errors import LimitError, TopoError, did_you_mean, quoted

MAX_LENGTH = 2000
MAX_DEPTH = 50

FUNCTIONS = {"sqrt": 1, "abs": 1, "sin": 1, "cos": 1, "tan": 1, "asin": 1, "acos": 1, "atan": 1, "atan2": 2}
CONSTANTS = ("pi", "deg")
DASHES = str.maketrans(dict.fromkeys("−‐‑‒–—﹣－", "-"))

_SPELLINGS = DASHES | str.maketrans({"×": "*", "·": "*", "°": " deg ", "º": " deg ", "π": " pi "})
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>[^\W\d]\w*)|(?P<sign>\*\*|\S))"
)


@dataclass(frozen=True)
class Node:
    """`kind` is number, name, call, sum, product, power, negate or invert; `text` is the digits or the name."""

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
    return _Parser(text).whole()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        matches = _TOKEN.finditer(text.translate(_SPELLINGS).rstrip())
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
            elif self.ahead.casefold() == "deg":
                self.position += 1
                factors.append(Node("name", "deg"))
            else:
                return factors[0] if len(factors) == 1 else Node("product", operands=tuple(factors))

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
