"""Numbers, formulas and indeterminate values as the arrows and words of a drawing."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from topo.model.arrays import Floats
from topo.model.snapshot import Snapshot
from topo.model.structure import Structure
from topo.report import numbers

_NEGLIGIBLE = 1e-12


@dataclass(frozen=True, eq=False)
class Pointer:
    """An arrow to be drawn. `direction` is in the model's axes; `slope` asks for its angle to be shown."""

    direction: Floats
    value: str = ""
    symbol: str = ""
    subscript: str = ""
    known: bool = True
    slope: bool = False


def typeset(text: str) -> str:
    """A number or formula as it is printed.

    >>> typeset("-2*P*sqrt(a^2 + h^2)/(3*h)"), typeset("75*sqrt(5)"), typeset("P*span")
    ('−2P√(a² + h²)/(3h)', '75√5', 'P·span')
    """
    text = re.sub(r"\bpi\b", "π", re.sub(r"\bsqrt\((\d+)\)|\bsqrt(?=\()", lambda root: f"√{root[1] or ''}", text))
    text = re.sub(r"\^([23])(?![\d.])", lambda power: "²³"[int(power[1]) - 2], text).replace("-", "−")
    ambiguous = re.search(r"[^\W\d][^\W²³]|√\d+\*|\*\d", text)
    return text.replace("*", "·" if ambiguous else "")


class Amounts:
    """Words and directions for one structure's values. Formulas point the way they do at the sample values."""

    def __init__(
        self, structure: Structure, snapshot: Snapshot, unknowns: Mapping[str, Any], units: Mapping[str, str]
    ) -> None:
        self.units = units
        self.structure = structure
        self.snapshot = snapshot
        self.found = {name: value for name, value in unknowns.items() if value is not None}
        self.samples = {**structure.snapshot.parameters, **{name: snapshot.parameters[name] for name in self.found}}

    @cached_property
    def stated(self) -> Snapshot:
        """The model as its author gave it, with symbols and unknowns by name."""
        names = self.structure.parameters_that_are("symbol") + self.structure.parameters_that_are("unknown")
        if not names:
            return self.snapshot
        import sympy

        from topo.model.exact_arithmetic import EXACT

        return self.structure.evaluate({name: sympy.Symbol(name, positive=True) for name in names}, EXACT)

    def unit(self, kind: str) -> str:
        units = self.units
        if kind == "force per length":
            return f"{units['force']}/{units['length']}" if units.get("force") and units.get("length") else ""
        return numbers.unit_of(units, kind)

    def sample(self, value: Any) -> float:
        if numbers.approximate(value) is None:
            value = value.subs({symbol: self.samples[symbol.name] for symbol in value.free_symbols})
        return complex(value).real

    def text(self, value: Any, kind: str) -> str:
        bare, whole = numbers.number(value), numbers.quantity(value, self.unit(kind))
        return whole.replace(bare, typeset(bare), 1)

    def components(self, vector: Sequence[Any], kind: str, symbol: str = "") -> list[Pointer]:
        """An arrow along each axis that has any, the way that it really acts. One that statics leaves open is hollow."""
        pointers = []
        for axis, name, value in zip(np.eye(len(vector)), "xyz", vector, strict=False):
            subscript = name if symbol and len(vector) > 1 else ""
            if value is None:
                pointers.append(Pointer(axis, "?", symbol, subscript, known=False))
            elif value != 0:
                sign = -1 if self.sample(value) < 0 else 1
                pointers.append(Pointer(axis * sign, self.text(value * sign, kind), symbol, subscript))
        return pointers

    def resultant(self, vector: Sequence[Any], kind: str, symbol: str = "") -> list[Pointer]:
        """One arrow for a plain numeric vector, and otherwise its components."""
        if any(value is None or numbers.is_formula(value) for value in vector) or not any(vector):
            return self.components(vector, kind, symbol)
        size = math.hypot(*vector)
        return [Pointer(np.array(vector) / size, self.text(size, kind), symbol)]

    def applied(self, stated: Sequence[Any], kind: str) -> list[Pointer]:
        """A load of the `stated` model, as its size and slope or as its components, whichever was likelier typed."""
        samples = np.array([self.sample(value) for value in stated])
        size = math.hypot(*samples)
        acting = np.flatnonzero(np.abs(samples) > _NEGLIGIBLE * size)
        if len(acting) == 0:
            return []
        magnitude = _magnitude([stated[axis] for axis in acting], samples[acting])
        inclined = len(acting) > 1
        plain = not numbers.is_formula(magnitude)
        if magnitude is None or (inclined and plain and (len(stated) == 3 or _typed_by_components(samples))):
            axes = np.eye(len(stated))
            return [
                pointer for axis in acting for pointer in self.applied([*axes[axis].astype(int) * stated[axis]], kind)
            ]
        name = str(magnitude).removeprefix("-") if not plain and str(magnitude) in self.found else ""
        return [Pointer(samples / size, self.text(self._solved(magnitude), kind), name, slope=inclined)]

    def _solved(self, value: Any) -> Any:
        """A stated value with the unknowns that have been found put in."""
        if not numbers.is_formula(value):
            return value
        value = value.subs(
            {symbol: self.found[symbol.name] for symbol in value.free_symbols if symbol.name in self.found}
        )
        return value if value.free_symbols else float(value)


def _magnitude(components: Sequence[Any], samples: Floats) -> Any | None:
    """The size of a vector; None if its direction depends on symbols."""
    size = math.hypot(*samples)
    if all(numbers.approximate(value) is not None for value in components):
        return size
    if any(numbers.approximate(value / components[0]) is None for value in components):
        return None
    if len(components) == 1:
        return components[0] * (1 if samples[0] > 0 else -1)
    factor, rest = components[0].as_independent(*components[0].free_symbols, as_Add=False)
    times = float(numbers.number(float(factor) * size / samples[0]))
    return rest * int(times) if times.is_integer() else (rest * times).evalf(numbers.DIGITS)


def _typed_by_components(vector: Floats) -> bool:
    """Whether four figures give the components exactly, and no whole number of degrees gives the direction."""
    angle = math.degrees(math.atan2(vector[1], vector[0]))
    short = all(math.isclose(value, float(numbers.number(value)), rel_tol=1e-9) for value in vector)
    size = math.hypot(*vector)
    return short and not (abs(angle - round(angle)) < 1e-9 and math.isclose(size, float(numbers.number(size))))
