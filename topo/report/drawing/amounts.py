"""Numbers, formulas and indeterminate values as the arrows and words of a drawing."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from topo.model.arrays import Floats
from topo.model.snapshot import BodyLoad, Snapshot
from topo.model.structure import Structure
from topo.report import numbers

_NEGLIGIBLE = 1e-12


@dataclass(frozen=True, eq=False)
class Pointer:
    """An arrow to be drawn. `direction` is in the model's axes; `slope` asks for its angle to be shown.

    One that `pulls` starts at its point whatever is in the way, as a rope's does.
    """

    direction: Floats
    value: str = ""
    symbol: str = ""
    subscript: str = ""
    known: bool = True
    slope: bool = False
    pulls: bool = False


def typeset(text: str) -> str:
    """A number or formula as it is printed.

    >>> typeset("-2*P*sqrt(a^2 + h^2)/(3*h)"), typeset("75*sqrt(5)"), typeset("P*span")
    ('−2P√(a² + h²)/(3h)', '75√5', 'P·span')
    """
    text = re.sub(r"\bpi\b", "π", re.sub(r"\bsqrt\((\d+)\)|\bsqrt(?=\()", lambda root: f"√{root[1] or ''}", text))
    text = re.sub(r"\bAbs(?=\()", "abs", text)
    text = re.sub(r"\^([23])(?![\d.])", lambda power: "²³"[int(power[1]) - 2], text).replace("-", "−")
    text = re.sub(r"(?<![\w√.])(\d+)\*(?=[√π])", r"\1", text)
    ambiguous = re.search(r"[^\W\d][^\W²³]|√\d+\*|\*\d", text)
    return text.replace("*", "·" if ambiguous else "")


def plain(value: Any) -> Any:
    """A stated value as a float, unless it holds symbols."""
    number = numbers.approximate(value)
    return value if number is None else number


class Amounts:
    """Words and directions for one structure's values. Formulas point the way they do at the sample values."""

    def __init__(
        self, structure: Structure, snapshot: Snapshot, unknowns: Mapping[str, Any], units: Mapping[str, str]
    ) -> None:
        self.units = units
        self.named: set[str] = set()
        """The unknowns that some load's label has given with their values."""
        self.structure = structure
        self.snapshot = snapshot
        self.found = {name: value for name, value in unknowns.items() if value is not None}
        self.samples = {**structure.snapshot.parameters, **{name: snapshot.parameters[name] for name in self.found}}

    @cached_property
    def stated(self) -> Snapshot:
        """The model as its author gave it, with symbols and unknowns by name."""
        names = self.structure.free_values(self.snapshot)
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

    def coordinates(self, stated: Sequence[Any]) -> str:
        """A stated point or direction, in which the round-off of a cosine reads as 0."""
        least = _NEGLIGIBLE * max(abs(self.sample(value)) for value in stated)
        return typeset(numbers.vector([plain(value) if abs(self.sample(value)) > least else 0 for value in stated]))

    def components(self, vector: Sequence[Any], kind: str, symbol: str = "") -> list[Pointer]:
        """An arrow along each axis that has any, the way that it really acts. An indeterminate one is hollow."""
        pointers = []
        for axis, name, value in zip(np.eye(len(vector)), "xyz", vector, strict=False):
            subscript = name if symbol and len(vector) > 1 else ""
            if value is None:
                pointers.append(Pointer(axis, "?", symbol, subscript, known=False))
            elif value != 0:
                sign = -1 if self.sample(value) < 0 else 1
                pointers.append(Pointer(axis * sign, self.text(value * sign, kind), symbol, subscript))
        return pointers

    def axial(self, value: Any, state: str = "") -> str:
        """The force in a member or rope. After symbols, T and C take brackets, or they would read as factors."""
        if state not in ("tension", "compression"):
            return "?" if value is None else {"zero": "0", "slack": "slack"}.get(state) or self.text(value, "force")
        sense = state[0].upper() if numbers.approximate(value) is not None else f"({state[0].upper()})"
        return f"{self.text(numbers.size_of(value, state), 'force')} {sense}"

    def size(self, vector: Sequence[Any], kind: str) -> str:
        """A vector's magnitude; empty where it is indeterminate, or has no short formula."""
        if (size := numbers.polar(vector)[0]) is not None:
            return self.text(size, kind) if size else "0"
        pointers = self.components(vector, kind)
        return pointers[0].value if len(pointers) == 1 and pointers[0].known else ""

    def reaction(self, vector: Sequence[Any], directions: Floats, symbol: str = "") -> list[Pointer]:
        """One arrow where a support or contact has one direction, as a roller does, and otherwise components."""
        if len(directions) == 1 and any(value is None for value in vector):
            return [Pointer(directions[0], "?", symbol, known=False)]
        if len(directions) == 1 and any(vector) and not any(map(numbers.is_formula, vector)):
            return [Pointer(np.array(vector), self.size(vector, "force"), symbol)]
        return self.components(vector, "force", symbol)

    def pull(self, tension: Any) -> Pointer:
        """The stated pull on a rope's free end. Its direction is (1,), or (-1,) where it would have to push."""
        return next(iter(self.applied([tension], "force")), Pointer(np.ones(1), "0"))

    def per_length(self, load: BodyLoad) -> list[Any]:
        """The intensity of a uniform load of the `stated` model."""
        first, last = self.stated.positions[list(load.joints)]
        squared = ((last - first) ** 2).sum()
        if not numbers.is_formula(squared):
            return list(load.force / math.sqrt(squared))
        import sympy

        return [sympy.cancel(value / sympy.sqrt(squared)) for value in load.force]

    def applied(self, stated: Sequence[Any], kind: str) -> list[Pointer]:
        """A load of the `stated` model, as its size and slope or as its components, whichever was likelier typed."""
        samples = np.array([self.sample(value) for value in stated])
        size = math.hypot(*samples)
        acting = np.flatnonzero(np.abs(samples) > _NEGLIGIBLE * size).tolist()
        if len(acting) == 0:
            return []
        magnitude = _magnitude([stated[axis] for axis in acting], samples[acting], in_plane=len(stated) == 2)
        if magnitude is None:
            along_axes = np.eye(len(stated), dtype=int) * np.array(stated, dtype=object)
            return [pointer for axis in acting for pointer in self.applied(along_axes[axis].tolist(), kind)]
        name = str(magnitude) if str(magnitude) in self.found else ""
        self.named.add(name)
        return [Pointer(samples / size, self.text(self._solved(magnitude), kind), name, slope=len(acting) > 1)]

    def _solved(self, value: Any) -> Any:
        """A stated value with the unknowns that have been found put in."""
        if not numbers.is_formula(value):
            return value
        value = value.subs(
            {symbol: self.found[symbol.name] for symbol in value.free_symbols if symbol.name in self.found}
        )
        return value if value.free_symbols else float(value)


def _magnitude(components: Sequence[Any], samples: Floats, in_plane: bool) -> Any | None:
    """The size of a vector with no zero component; None if it is better given by those components."""
    if len(components) == 1:
        return plain(components[0] * (1 if samples[0] > 0 else -1))
    first = plain(components[0])
    common: Any = first.as_independent(*first.free_symbols, as_Add=False)[1] if numbers.is_formula(first) else 1
    factors = [numbers.approximate(value / common) for value in components]
    if None in factors:
        return None
    size = float(np.linalg.norm(np.array(factors)))
    if common != 1 and math.isclose(size, 1):
        return common
    if _typed_by_components(np.array(factors)) or not (in_plane or common != 1):
        return None
    if common == 1:
        return size
    return common * round(size) if math.isclose(size, round(size)) else (common * size).evalf(numbers.DIGITS)


def _typed_by_components(vector: Floats) -> bool:
    """Whether four figures give the components exactly, and no whole number of degrees gives the direction."""
    angle = math.degrees(math.atan2(vector[1], vector[0]))
    short = all(math.isclose(value, float(numbers.number(value)), rel_tol=1e-9) for value in vector)
    size = math.hypot(*vector)
    return short and not (abs(angle - round(angle)) < 1e-9 and math.isclose(size, float(numbers.number(size))))
