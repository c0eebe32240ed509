"""What a user may tell the readers, and what the readers tell the user."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from itertools import islice
from typing import Any, TypedDict

from topo.model.errors import Notice, TopoError, did_you_mean, quoted

_MOST_LISTED = 8


class Options(TypedDict, total=False):
    """The keyword arguments of `load`."""

    supports: Mapping[str, Any]
    loads: Mapping[str, Any]
    units: Mapping[str, str]
    encoding: str | None
    decimal: str | None
    first_id: int | None
    load_case: str | int | None
    layers: Sequence[str]
    merge_tolerance: float | None
    split: bool


@dataclass
class Reading:
    """One reading of one model: the options, and the notices gathered on the way."""

    supports: Mapping[str, Any] = field(default_factory=dict)
    loads: Mapping[str, Any] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    decimal: str | None = None
    first_id: int | None = None
    load_case: str | int | None = None
    layers: Sequence[str] = ()
    merge_tolerance: float | None = None
    split: bool = False
    notices: list[Notice] = field(default_factory=list, init=False)
    _used: set[str] = field(default_factory=set, init=False)

    @classmethod
    def of(cls, options: Options) -> "Reading":
        known = [option.name for option in fields(cls) if option.init]
        for name in options:
            if name not in known:
                raise TopoError(f"there is no option {quoted(name)}. {did_you_mean(name, known)}")
        return cls(**options)

    def __post_init__(self) -> None:
        for name in ("supports", "loads", "units"):
            if not isinstance(getattr(self, name), Mapping):
                raise TopoError(f"expected a dict like the [{name}] table, not {quoted(getattr(self, name))}.", name)
        if self.decimal not in (None, "point", "comma"):
            raise TopoError(f'expected "point" or "comma", but found {quoted(self.decimal)}.', "--decimal")
        if self.first_id not in (None, 0, 1):
            raise TopoError(f"expected 0 or 1, but found {quoted(self.first_id)}.", "--first-id")
        tolerance = self.merge_tolerance
        if tolerance is not None and not (isinstance(tolerance, int | float) and 0 <= tolerance < math.inf):
            raise TopoError(f"expected a length of 0 or more, but found {quoted(tolerance)}.", "--merge-tolerance")
        if isinstance(self.layers, str):
            self.layers = [self.layers]

    def tell(self, code: str, message: str, joints: Iterable[str] = ()) -> None:
        notice = Notice(code, message, tuple(joints))
        if notice not in self.notices[-_MOST_LISTED:]:
            self.notices.append(notice)

    def uses(self, *options: str) -> None:
        """Record the options that apply to this file."""
        self._used.update(options)

    def tell_of_unused_options(self) -> None:
        given = {
            "first_id": self.first_id is not None,
            "load_case": self.load_case is not None,
            "layer": bool(self.layers),
            "merge_tolerance": self.merge_tolerance is not None,
            "split": self.split,
        }
        if unused := [f"--{name.replace('_', '-')}" for name in given if given[name] and name not in self._used]:
            self.tell("unused-option", f"This file gives no use for {listed(unused)}.")


def listed(items: Iterable[object], most: int = _MOST_LISTED) -> str:
    """The first few items for a message, and how many more there are."""
    rest = iter(items)
    text = ", ".join(str(item)[:120] for item in islice(rest, most))
    more = sum(1 for _ in rest)
    return f"{text} and {more} more" if more else text
