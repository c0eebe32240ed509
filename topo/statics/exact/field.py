"""From SymPy expressions to exact values, with a generator for each root, sine, cosine and symbol that they need."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import reduce
from operator import add, mul
from typing import Any, TypeVar

import sympy
from flint import fmpq, fmpz

from topo.model.errors import LimitError, TopoError
from topo.statics.exact.angles import Angles, Multiples, common_order, multiples_in
from topo.statics.exact.effort import MAX_EFFORT, Effort
from topo.statics.exact.formulas import formula, root_parts
from topo.statics.exact.ratio import ONE, Ratio, Scalar, parts, quotient
from topo.statics.exact.ring import Algebraic, Generator, Points, Polynomial, Ring
from topo.statics.exact.zeros import algebraic_bounds

Result = TypeVar("Result")

_SMOOTH_BITS = 16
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

    def root(self, value: Scalar) -> Scalar:
        """The square root of a value that is not negative."""
        if not value:
            return value
        if isinstance(value, fmpq):
            return self._integer_root(value.p * value.q) / fmpq(value.q)
        split = root_parts(self.ring, value)
        if split.denested is not None:
            return self.read(split.denested)
        factors = [self.root(split.rational), split.outside]
        factors += [self._new_root(part * part) ** power for part, power in split.absolute]
        factors += [self._new_root(split.inside)] if not split.inside.is_one() else []
        product: Scalar = reduce(mul, factors)
        return product

    def _integer_root(self, number: fmpz) -> Scalar:
        value: Scalar = ONE
        for factor, power in number.factor_smooth(_SMOOTH_BITS):
            factor, power = (factor.isqrt(), 2 * power) if factor.is_square() else (factor, power)
            value = value * fmpq(factor ** (power // 2))
            if power % 2:
                value = value * (self.angles.root(int(factor)) or self._new_root(self.ring.one * factor))
        return value

    def _new_root(self, square: Polynomial) -> Scalar:
        ring = self.ring
        expression = sympy.sqrt(formula(ring, Ratio(ring, square, ring.one, ring.ball(square))))
        if expression in self._generators:
            return self._generators[expression]
        slot = ring.next_slot
        if bounds := algebraic_bounds(ring, square):
            bounds = Algebraic(bounds.scale_bits, bounds.size_bits, bounds.order, bounds.roots | {slot})
        settled = all(ring.generators[inner].settled for inner in ring.slots(square))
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
