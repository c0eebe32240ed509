"""From SymPy expressions to exact values, with a generator for each root, sine, cosine and symbol that they need."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from operator import add, mul
from typing import Any, TypeVar

import sympy
from flint import fmpq

from topo.model.errors import LimitError, TopoError
from topo.statics.exact.angles import Angles, Multiples, common_order, multiples_in
from topo.statics.exact.effort import MAX_EFFORT, Effort
from topo.statics.exact.formulas import polynomial_formula
from topo.statics.exact.ratio import Scalar, parts, quotient
from topo.statics.exact.ring import Generator, Points, Polynomial, Ring
from topo.statics.exact.square_roots import rational_root, root_parts
from topo.statics.exact.zeros import algebraic_bounds

Result = TypeVar("Result")

_FIRST_TRY = MAX_EFFORT / 40


class Field:
    """The values of one model. With an `order`, every angle in degrees is a multiple of that part of a turn."""

    def __init__(self, multiples: Multiples, order: int, points: Points, effort: Effort) -> None:
        self.ring = Ring(points, effort)
        self._values: dict[Any, Scalar] = {}
        self._generators: dict[Any, Scalar] = {}
        self.angles = Angles(self, multiples, order)

    def read(self, expression: Any) -> Scalar:
        if isinstance(expression, int):
            return fmpq(expression)
        if expression.is_Rational:
            return fmpq(expression.p, expression.q)
        if expression not in self._values:
            try:
                self._values[expression] = self._read(expression)
            except ZeroDivisionError:
                raise TopoError("a value divides by something that is exactly zero. Check the divisors.") from None
        return self._values[expression]

    def _read(self, expression: Any) -> Scalar:
        if expression.is_Add or expression.is_Mul:
            value: Scalar = reduce(add if expression.is_Add else mul, map(self.read, expression.args))
            return value
        if expression.is_Pow and expression.exp.is_Rational and expression.exp.q.bit_count() == 1:
            value = self.read(expression.base)
            for _ in range(expression.exp.q.bit_length() - 1):
                value = self.root(value)
            return value ** int(expression.exp.p)
        if isinstance(expression, sympy.Abs):
            return self.root(self.read(expression.args[0]) ** 2)
        if isinstance(expression, sympy.cos | sympy.sin | sympy.tan | sympy.cot):
            cosine, sine = self.angles.turn(expression.args[0])
            if isinstance(expression, sympy.cos | sympy.sin):
                return cosine if isinstance(expression, sympy.cos) else sine
            return sine / cosine if isinstance(expression, sympy.tan) else cosine / sine
        return self.generator(Generator(expression))

    def generator(self, generator: Generator) -> Scalar:
        """The value of a generator, which takes the ring's next slot unless it has one."""
        if generator.expression not in self._generators:
            slot = self.ring.next_slot
            self.ring.generators[slot] = generator
            self._generators[generator.expression] = quotient(self.ring, self.ring.variable(slot), self.ring.one)
        return self._generators[generator.expression]

    def root(self, value: Scalar, settled: bool = True) -> Scalar:
        """The square root of a value that is not negative. Unless `settled`, a rational has one free root."""
        if not value:
            return value
        factors: list[Scalar]
        if isinstance(value, fmpq):
            outside, inside = rational_root(value)
            wholes = inside if settled or not inside else [reduce(mul, inside)]
            factors = [
                self.angles.root(int(whole)) or self._new_root(self.ring.one * whole, settled) for whole in wholes
            ]
            factors.append(outside)
        elif (split := root_parts(self.ring, value)).denested is not None:
            factors = [self.read(split.denested)]
        else:
            factors = [self.root(split.rational, settled), split.outside]
            factors += [self._new_root(part * part, settled, part) ** power for part, power in split.absolute]
            factors += [self._new_root(part, settled) for part in split.inside]
        product: Scalar = reduce(mul, factors)
        return product

    def _new_root(self, square: Polynomial, settled: bool, signed: Polynomial | None = None) -> Scalar:
        """Given what `signed` value was squared, the root is written as its absolute value."""
        ring = self.ring
        inner = polynomial_formula(ring, square if signed is None else signed)
        expression = sympy.sqrt(inner) if signed is None else abs(inner)
        if expression in self._generators:
            return self._generators[expression]
        slot = ring.next_slot
        if bounds := algebraic_bounds(ring, square):
            bounds = replace(bounds, roots=bounds.roots | {slot})
        settled = settled and all(ring.generators[part].settled for part in ring.slots(square))
        return self.generator(Generator(expression, ring.variable(slot) ** 2 - ring.reduced(square), bounds, settled))

    def slot(self, generator: Scalar) -> int:
        return self.ring.slots(parts(self.ring, generator)[0])[0]


def in_a_field(job: Callable[[Field], Result], expressions: Iterable[Any], points: Points) -> Result:
    """Do a job on `expressions`, keeping the model's own angles in the answers if that is quick.

    Many different angles swell the work, unless they are all written as multiples of one.
    """
    multiples = multiples_in(expression for expression in expressions if not isinstance(expression, int))
    if order := common_order(multiples):
        with suppress(LimitError):
            return job(Field(multiples, 0, points, Effort(_FIRST_TRY)))
    return job(Field(multiples, order, points, Effort()))
