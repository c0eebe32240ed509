"""Numbers, angles and vectors: the leaves of a document."""

import math
import re
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import numpy as np

from topo.model.arithmetic import FLOATS, MAX_BITS, Arithmetic, evaluate
from topo.model.arrays import Values
from topo.model.dimensions import angle_power, dimension_of
from topo.model.document import MAX_MAGNITUDE, keywords
from topo.model.errors import LimitError, Notice, TopoError, quoted
from topo.model.expression import Node, parse
from topo.model.units import DIMENSION_NAMES, RATIO, Dimension, described

Quantity: TypeAlias = Literal["length", "force", "moment", "force per length", "ratio", "any"]

_GLUED_NAME = re.compile(r"(?<![\w.])[0-9.]++(?:[eE][-+]?[0-9]++)?+([^\W\d]\w*)")


class ValueReader:
    """Reads values in one arithmetic, with the parameters defined so far."""

    def __init__(self, arithmetic: Arithmetic, units: Mapping[str, str]) -> None:
        self.arithmetic = arithmetic
        self.units = units
        self.dimension = 2
        self.parameters: dict[str, Any] = {}
        self.angle_powers: dict[str, int | None] = {}
        self.dimensions: dict[str, Dimension] = {}
        self.notices: list[Notice] = []
        self._doubted = False

    def number(self, typed: object, place: str, quantity: Quantity) -> Any:
        """The value in the model's units. Where it carries a unit of its own, that must suit the `quantity`."""
        if isinstance(typed, bool) or not isinstance(typed, int | float | str):
            raise TopoError(f'expected a number or an expression such as "5/3", but found {quoted(typed)}.', place)
        try:
            if isinstance(typed, str):
                value = evaluate(parse(typed), self.parameters, self.arithmetic, self.units)
                self._check_units(typed, quantity)
                if "(" in typed and self.arithmetic is FLOATS:
                    self._check_radians(parse(typed), typed, place)
            else:
                value = self.arithmetic.number(typed)
        except TopoError as error:
            raise type(error)(error.cause, place) from None
        except ZeroDivisionError:
            raise TopoError(f"{quoted(typed)} divides by zero. Give a finite real number.", place) from None
        except (OverflowError, ValueError):
            value = math.nan
        if isinstance(value, float) and not abs(value) <= MAX_MAGNITUDE:
            raise TopoError(f"{quoted(typed)} is not a finite real number (of size up to {MAX_MAGNITUDE:g}).", place)
        if getattr(value, "is_Rational", False) and value.q.bit_length() > MAX_BITS:
            raise LimitError("the value has too many digits for exact arithmetic. Write a plainer number.", place)
        return value

    def _check_units(self, typed: str, quantity: Quantity) -> None:
        for name in _GLUED_NAME.findall(typed):
            if name in self.parameters:
                raise TopoError(
                    f"in {quoted(typed)}, {name} could be the parameter or the unit. "
                    "Write * before the parameter, or a space before the unit."
                )
        found = self.dimension_of(typed)
        # A direction may be given by lengths or by forces.
        if found and quantity not in ("any", "ratio", DIMENSION_NAMES.get(found)):
            raise TopoError(f"{quoted(typed)} is {described(found)}, but a {quantity} belongs here. Check its unit.")

    def _check_radians(self, tree: Node, typed: str, place: str) -> None:
        """A round number of over a whole turn, as in sin(30), was most likely meant in degrees."""
        if tree.kind == "call" and tree.text in ("sin", "cos", "tan") and not self._doubted:
            angle = evaluate(tree.operands[0], self.parameters, FLOATS, self.units)
            if abs(angle) > math.tau and angle % 0.25 == 0 and angle_power(tree.operands[0], self.angle_powers) == 0:
                message = f'{place}: {quoted(typed)} takes {angle:g} as radians. For degrees, write "{angle:g} deg".'
                self._doubted = True
                self.notices.append(Notice("large-radians", message))
        for operand in tree.operands:
            self._check_radians(operand, typed, place)

    def dimension_of(self, typed: object) -> Dimension | None:
        """What the value's own units make it, if anything."""
        found = dimension_of(parse(typed), self.dimensions) if isinstance(typed, str) else None
        return None if found == RATIO else found

    def angle_power(self, typed: object) -> int | None:
        return angle_power(parse(typed), self.angle_powers) if isinstance(typed, str) else 0

    def heading(self, typed: object, place: str) -> Values:
        """The unit vector at an angle from +x: a number of degrees, or a value that is an angle, such as "30 deg"."""
        if self.dimension != 2:
            raise TopoError("an angle gives no direction in space. Use along, with three components.", place)
        angle = self.number(typed, place, "ratio")
        if found := self.dimension_of(typed):
            raise TopoError(f"{quoted(typed)} is {described(found)}, but an angle belongs here.", place)
        power = self.angle_power(typed)
        if power not in (0, 1):
            raise TopoError(f'{quoted(typed)} mixes angles and plain numbers. Write "deg" after each number.', place)
        radians = angle if power else angle * self.arithmetic.pi / 180
        return self.array([self.arithmetic.call("cos", radians), self.arithmetic.call("sin", radians)])

    def array(self, values: Any) -> Values:
        return np.array(values, dtype=self.arithmetic.dtype)

    def zeros(self, *shape: int) -> Values:
        return np.full(shape, self.arithmetic.number(0), dtype=self.arithmetic.dtype)

    def axes(self) -> Values:
        return self.zeros(self.dimension, self.dimension) + np.eye(self.dimension, dtype=int)

    def length(self, vector: Values) -> Any:
        return self.arithmetic.call("sqrt", (vector * vector).sum())

    def vector(self, typed: object, place: str, quantity: Quantity) -> Values:
        if not isinstance(typed, list):
            example = [0, -10, 0][: self.dimension]
            raise TopoError(f"expected a vector such as {example}, but found {quoted(typed)}.", place)
        if len(typed) != self.dimension:
            raise TopoError(
                f"{quoted(typed)} has {len(typed)} components, but the first joint has {self.dimension}. "
                "Give every vector two (plane) or every vector three (space).",
                place,
            )
        return self.array([self.number(component, place, quantity) for component in typed])

    def direction(self, typed: object, place: str) -> Values:
        """A vector of some length, as typed: making it unit would bring square roots into exact arithmetic."""
        direction = self.vector(typed, place, "ratio")
        if self.arithmetic is FLOATS and not self.length(direction) > 0:
            raise TopoError(f"the direction {quoted(typed)} has no length. Give one that points somewhere.", place)
        return direction

    def directions(self, typed: object, place: str) -> Values:
        """One row a direction. A single direction may go without its outer brackets."""
        if not isinstance(typed, list):
            raise TopoError(f"expected a list of directions such as [[3, 4]], but found {quoted(typed)}.", place)
        rows = [typed] if typed and not any(isinstance(row, list) for row in typed) else typed
        return self.array([self.direction(row, place) for row in rows]).reshape(len(rows), self.dimension)

    def unit(self, typed: object, place: str) -> Values:
        direction = self.direction(typed, place)
        unit: Values = direction / self.length(direction)
        return unit

    def force(self, typed: object, place: str, quantity: Quantity = "force") -> Values:
        """A vector, or a magnitude with an angle or a direction."""
        if not isinstance(typed, Mapping):
            return self.vector(typed, place, quantity)
        magnitude, unit = self.polar(typed, place, quantity)
        force: Values = unit * magnitude
        return force

    def polar(self, typed: object, place: str, quantity: Quantity) -> tuple[Any, Values]:
        """The magnitude and the unit vector of { magnitude, angle } or { magnitude, along }."""
        entry = keywords(typed, ("magnitude", "angle", "along"), place, required=["magnitude"])
        if ("angle" in entry) == ("along" in entry):
            raise TopoError("give the magnitude one direction: either angle or along.", place)
        magnitude = self.number(entry["magnitude"], f"{place}.magnitude", quantity)
        if "angle" in entry:
            return magnitude, self.heading(entry["angle"], f"{place}.angle")
        return magnitude, self.unit(entry["along"], f"{place}.along")
