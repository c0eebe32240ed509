"""A truss as another format gives it, on its way to becoming a model."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, TypeAlias

from topo.formats.options import Reading
from topo.model.document import tidy
from topo.model.errors import LimitError
from topo.model.expression import MAX_LENGTH

AXES = "xyz"

Value: TypeAlias = float | str
"""A number, or an expression."""


@dataclass
class Draft:
    """Joints go by index, and `coordinates` by axis. `rest` holds any other tables of the model."""

    names: Sequence[str]
    coordinates: list[Sequence[Value]]
    ends: Sequence[Sequence[int]] = ()
    tension_only: Sequence[bool] = ()
    stiffness: Sequence[Value] = ()
    supports: dict[int, Any] = field(default_factory=dict)
    loads: dict[int, Any] = field(default_factory=dict)
    rest: dict[str, Any] = field(default_factory=dict)
    zero_filled: str = ""
    """The axis of a plane such as xz that the file has no coordinates for."""

    @property
    def axes(self) -> str:
        return AXES[: len(self.coordinates)]

    @property
    def absent_axis(self) -> str:
        return "z" if len(self.coordinates) == 2 else self.zero_filled

    def hold(self, joint: int, axes: str) -> None:
        """Add to the axes along which a joint is held."""
        present = self.axes.replace(self.zero_filled, "")
        if held := "".join(axis for axis in present if axis in axes + self.supports.get(joint, "")):
            self.supports[joint] = held

    def add_load(self, joint: int, force: Sequence[Value]) -> None:
        before = self.loads.get(joint)
        self.loads[joint] = list(force) if before is None else [add(*pair) for pair in zip(before, force, strict=True)]

    def flatten(self, reading: Reading) -> None:
        """Drop an axis that plays no part: CAD drawings and solver decks give a plane truss three coordinates."""
        idle = [axis for axis in (2, 1, 0) if len(self.coordinates) == 3 and self._is_idle(axis)]
        if not idle:
            return
        kept = AXES.replace(AXES[idle[0]], "")
        if kept != "xy":
            reading.tell("read-as-plane", f"The truss lies in the {kept} plane, which is read as x and y.")
        renamed = str.maketrans(kept, "xy", AXES[idle[0]])
        words = {j: word.translate(renamed) if set(word) <= set(AXES) else word for j, word in self.supports.items()}
        self.supports = {joint: word for joint, word in words.items() if word}
        for vector in (self.coordinates, *self.loads.values()):
            del vector[idle[0]]

    def _is_idle(self, axis: int) -> bool:
        """Whether it is flat and unloaded along the axis, and held along it at every joint or by name at none."""
        if len(set(self.coordinates[axis])) > 1 or not all(isinstance(word, str) for word in self.supports.values()):
            return False
        if not all(isinstance(force, list) and force[axis] == 0 for force in self.loads.values()):
            return False
        named = sum(AXES[axis] in word for word in self.supports.values())
        return not named or named + list(self.supports.values()).count("pin") == len(self.names)

    def to_data(self) -> dict[str, Any]:
        """The truss, shaped like the model file."""
        names = self.names
        whole = {} if "format" in self.rest else {self.axes: "pin"}
        tables = {
            "joints": dict(zip(names, map(tidy, zip(*self.coordinates, strict=True)), strict=True)),
            **self._member_tables(),
            "supports": {
                names[joint]: whole.get(typed, typed) if isinstance(typed, str) else typed
                for joint, typed in self.supports.items()
            },
            "loads": {names[j]: tidy(typed) if isinstance(typed, list) else typed for j, typed in self.loads.items()},
        }
        return self.rest | {key: table for key, table in tables.items() if table}

    def _member_tables(self) -> dict[str, Any]:
        names = self.names
        members = [f"{names[first]}-{names[second]}" for first, second in self.ends]
        entries: Sequence[object] = members
        if "-" in "".join(names):
            entries = [[names[first], names[second]] for first, second in self.ends]
        lists: dict[str, list[object]] = {}
        for entry, slackens in zip(entries, self.tension_only or [False] * len(members), strict=True):
            lists.setdefault("tension_only" if slackens else "bars", []).append(entry)
        return {"members": lists, "stiffness": self._stiffness_table(members)}

    def _stiffness_table(self, members: list[str]) -> dict[str, Value]:
        if not self.stiffness:
            return {}
        if len(set(self.stiffness)) == 1:
            return {"default": tidy(self.stiffness[:1])[0]}
        first_listed: dict[tuple[int, int], int] = {}
        for member, (first, second) in enumerate(self.ends):
            first_listed.setdefault((first, second) if first < second else (second, first), member)
        stiffness = tidy(self.stiffness)
        return {members[member]: stiffness[member] for member in first_listed.values()}


def add(first: Value, second: Value) -> Value:
    """A sum in which decimals stay what was typed."""
    if first == 0 or second == 0:
        return first or second
    if isinstance(first, str) or isinstance(second, str):
        if len(total := f"{first} + ({second})") > MAX_LENGTH:
            raise LimitError(f"the loads on one joint make an expression of over {MAX_LENGTH} characters. Add some up.")
        return total
    return float(Decimal(str(first)) + Decimal(str(second)))


def multiply(first: float, second: float) -> float:
    """A product in which decimals stay what was typed."""
    return float(Decimal(str(first)) * Decimal(str(second)))
