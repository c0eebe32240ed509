"""The document: a private copy of the model as it was typed, from which it is saved and evaluated again."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, reduce
from itertools import chain
from operator import iadd
from typing import Any, TypeAlias

import numpy as np

from topo.model.arrays import Floats
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted

Document: TypeAlias = dict[str, Any]

FORMAT = 1
KEYS = (
    *("format", "title", "source", "notes", "units", "parameters", "joints", "members", "bodies", "contacts", "ropes"),
    *("stiffness", "supports", "loads", "couples", "body_loads", "expect"),
)
MAX_NESTING = 20
MAX_MAGNITUDE = 1e100
"""Squares and products of larger values would overflow."""

_TEXTS = ("title", "source", "notes")
_SYNONYMS = {"nodes": "joints", "elements": "members", "bars": "members", "edges": "members", "forces": "loads"}
_BULK_ROWS = 64
_SCALARS = {str, int, float, bool}


class VectorTable(Mapping[str, list[float]]):
    """A long table of plain numeric vectors, held as one array: half a million small lists are slow to copy."""

    def __init__(self, names: list[str], array: Floats) -> None:
        self.names = names
        self.array = array

    @cached_property
    def _index(self) -> dict[str, int]:
        return dict(zip(self.names, range(len(self.names)), strict=True))

    def __getitem__(self, name: str) -> list[float]:
        return tidy(self.array[self._index[name]].tolist())

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def to_dict(self) -> dict[str, list[float]]:
        return dict(zip(self.names, map(tidy, self.array.tolist()), strict=True))


def tidy(values: Iterable[Any]) -> list[Any]:
    """The values, with whole floats as integers, as a person would write them."""
    return [int(v) if type(v) is float and v.is_integer() and abs(v) < 1e15 else v for v in values]


def to_document(data: object) -> Document:
    """A copy of `data` in plain types, with its top-level keys checked."""
    if not isinstance(data, Mapping):
        raise TopoError(f"a model is a table with joints and members, but this is {quoted(data)}.")
    _check_format(next((value for key, value in data.items() if str(key).casefold() == "format"), FORMAT))
    for key in data:
        if table := _SYNONYMS.get(str(key).casefold()):
            raise TopoError(f'there is no table {quoted(key)}. Did you mean "{table}"?', str(key))
    document: Document = {}
    for key, value in keywords(data, KEYS, "").items():
        if key in _TEXTS and not isinstance(value, str):
            raise TopoError(f"expected text in quotes, but found {quoted(value)}.", key)
        if key not in (*_TEXTS, "format") and not isinstance(value, Mapping):
            example = ' with bars = ["A-B", ...]' if key == "members" else ""
            raise TopoError(f"expected the table [{key}]{example}, but found {quoted(value)}.", key)
        document[key] = (key in ("joints", "loads") and _vector_table(value)) or plain(value, key)
    _check_finite(document.get("expect", {}), "expect")
    return document


def _check_finite(value: object, place: str) -> None:
    """For the answer key, which no reader evaluates: what is loaded must be fit to save."""
    if isinstance(value, dict):
        for key, inner in value.items():
            _check_finite(inner, f"{place}.{key}")
    elif isinstance(value, list):
        for inner in value:
            _check_finite(inner, place)
    elif isinstance(value, int | float) and not abs(value) <= MAX_MAGNITUDE:
        raise TopoError(f"{quoted(value)} is not a finite real number (of size up to {MAX_MAGNITUDE:g}).", place)


def _check_format(version: Any) -> None:
    version = FORMAT if isinstance(version, str | float) and version in ("1", 1.0) else version
    if type(version) is not int or version < 1:
        raise TopoError(f"{quoted(version)} is not a format number. Write format = {FORMAT}.", "format")
    if version > FORMAT:
        raise TopoError(
            f"the model is in format {version}, and this topo reads up to {FORMAT}. Upgrade topo.", "format"
        )


def keywords(table: object, allowed: Iterable[str], place: str, required: Iterable[str] = ()) -> dict[str, Any]:
    """A table whose keys are keywords, in lower case; any other key is refused."""
    known = list(allowed)
    if not isinstance(table, Mapping):
        raise TopoError(f"expected a table with {', '.join(known)}, but found {quoted(table)}.", place)
    found: dict[str, Any] = {}
    for typed, value in table.items():
        key, inner = str(typed).strip().casefold(), f"{place}.{typed}" if place else str(typed)
        if key not in known:
            raise TopoError(
                f"there is no {'key' if place else 'table or key'} {quoted(typed)}. {did_you_mean(key, known)}", inner
            )
        if key in found:
            raise TopoError(f"{key} is given twice. Keep one.", inner)
        found[key] = value
    for key in required:
        if key not in found:
            raise TopoError(f"{key} is missing. Add it.", place)
    return found


def _vector_table(table: Mapping[Any, Any]) -> VectorTable | None:
    if isinstance(table, VectorTable):
        return table
    rows = list(table.values())
    if len(table) < _BULK_ROWS or set(map(type, table)) != {str} or not set(map(type, rows)) <= {list, tuple}:
        return None
    if set(map(len, rows)) not in ({2}, {3}):
        return None
    numbers: list[Any] = reduce(iadd, rows, [])
    if not set(map(type, numbers)) <= {int, float}:
        return None
    try:
        array = np.fromiter(numbers, float, len(numbers)).reshape(len(table), -1)
    except OverflowError:
        return None
    return VectorTable(list(table), array) if np.abs(array).max() <= MAX_MAGNITUDE else None


def plain(value: Any, place: str = "", depth: int = 0) -> Any:
    """A deep copy made of dicts, lists, text, numbers and flags."""
    if type(value) in _SCALARS:
        return value
    if depth > MAX_NESTING:
        raise LimitError(f"tables and lists nest over {MAX_NESTING} deep, which no model needs.", place)
    if isinstance(value, VectorTable):
        return value.to_dict()
    if type(value) is dict and set(map(type, value)) <= {str} and set(map(type, value.values())) <= _SCALARS:
        return value.copy()
    if isinstance(value, Mapping):
        copy = {str(key): plain(inner, f"{place}.{key}", depth + 1) for key, inner in value.items()}
        if len(copy) < len(value):
            raise TopoError("two keys are the same when written as text. Rename one.", place)
        return copy
    if isinstance(value, list | tuple):
        if set(map(type, value)) <= _SCALARS:
            return list(value)
        if set(map(type, value)) <= {list, tuple} and set(map(type, chain.from_iterable(value))) <= _SCALARS:
            return list(map(list, value))
        return [plain(inner, place, depth + 1) for inner in value]
    if isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "biufUO" and value.dtype != np.longdouble:
        return plain(value.tolist(), place, depth + 1)
    if isinstance(value, Fraction | Decimal) or getattr(value, "is_number", False):
        return str(value)  # a SymPy number too: its text is an expression
    raise TopoError(f"{quoted(value)} is not a finite real number, text, list or table.", place)
