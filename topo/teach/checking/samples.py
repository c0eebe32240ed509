"""Typed answers and true values as floats. With symbols they are compared at many values of the symbols."""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from topo.analysis.findings import components_of
from topo.analysis.result import Analysis
from topo.model.arithmetic import FLOATS
from topo.model.arrays import Floats
from topo.model.errors import TopoError
from topo.model.reading.values import ValueReader
from topo.model.reading.whole import value_reader
from topo.model.snapshot import Snapshot

_CLUSTER = 5
_STRETCH = 50


class Samples:
    """A cluster of ordinary values of the symbols, then one with each symbol stretched, so that no term hides.

    A value is an array whose last axis has one entry a sample: just one where there are no symbols.
    """

    def __init__(self, analysis: Analysis, values: Iterable[Any]) -> None:
        self.analysis = analysis
        self.structure = analysis.structure
        self.symbols = self.structure.parameters_that_are("symbol")
        self.points = self._points(values) if self.symbols else [{}]
        self.readers = [value_reader(self.structure.document, self._given(point), FLOATS) for point in self.points]
        for reader in self.readers:
            reader.dimension = self.structure.snapshot.dimension

    def _points(self, values: Iterable[Any]) -> list[dict[str, float]]:
        drawn = (self.structure.sample(seed).parameters for seed in range(_CLUSTER))
        cluster = [{name: parameters[name] for name in self.symbols} for parameters in drawn]
        points, confined = list(cluster), _confined(values)
        for name in (name for name in self.symbols if name not in confined):
            stretched = [point | {name: point[name] * _STRETCH} for point in cluster]
            with suppress(TopoError):  # the model may have no meaning there
                for point in stretched:
                    self.structure.evaluate(self._given(point))
                points += stretched
        return points

    def _given(self, point: Mapping[str, float]) -> dict[str, float]:
        """The symbols, and the unknowns at their solved values where they have them."""
        given = dict(point)
        for name in self.structure.parameters_that_are("unknown"):
            solved = _as_float(self.analysis.unknowns.get(name), point)
            given[name] = solved if math.isfinite(solved) else self.structure.snapshot.parameters[name]
        return given

    @cached_property
    def snapshot(self) -> Snapshot:
        """The structure at the first sample."""
        return self.structure.evaluate(self._given(self.points[0])) if self.symbols else self.analysis.working.snapshot

    def true(self, value: Any) -> Floats:
        """A value or a tuple of values of the analysis; NaN where it is indeterminate."""
        if isinstance(value, tuple):
            return np.array([self.true(component) for component in value])
        return np.array([_as_float(value, point) for point in self.points])

    def typed(self, read: Callable[[ValueReader], Any]) -> Floats:
        """What `read` makes of an answer. One that fails at only some samples is wrong, rather than refused."""
        values, refusals = {}, []
        for index, reader in enumerate(self.readers):
            try:
                values[index] = np.asarray(read(reader), dtype=float)
            except TopoError as refusal:
                refusals.append(refusal)
        if not values:
            raise refusals[0]
        failed = np.full_like(next(iter(values.values())), np.nan)
        return np.stack([values.get(index, failed) for index in range(len(self.readers))], axis=-1)

    def steadied(self, sizes: Floats) -> Floats:
        """Sizes to measure errors against: a formula that passes through zero at one sample keeps its usual size."""
        if not self.symbols:
            return sizes
        return np.maximum(sizes, np.median(sizes.reshape(-1, _CLUSTER), axis=1).repeat(_CLUSTER))


def _as_float(value: Any, point: Mapping[str, float]) -> float:
    if value is None:
        return math.nan
    if getattr(value, "free_symbols", None):
        value = value.evalf(subs={symbol: point[symbol.name] for symbol in value.free_symbols})
    try:
        return float(value)
    except TypeError:  # not real at this sample
        return math.nan


def _confined(values: Iterable[Any]) -> set[str]:
    """Symbols that are not stretched: an answer may take an angle to be acute, or a difference positive."""
    import sympy

    parts = (part for value in values for part in components_of(value))
    calls = (call for part in parts if isinstance(part, sympy.Basic) for call in part.atoms(sympy.Function))
    in_degrees = sympy.pi / 180
    return {
        symbol.name
        for call in calls
        for symbol in call.free_symbols
        if not any(argument == in_degrees * symbol for argument in call.args)
    }
