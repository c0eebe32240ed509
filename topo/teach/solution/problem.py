"""An analysis as a problem to work: its actions in floats, which guide every choice, and as they are shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from topo.model.arrays import Floats, moment, norms
from topo.model.errors import TopoError
from topo.model.snapshot import Snapshot
from topo.teach.solution.actions import LOAD, Action, Actions, loads_of
from topo.teach.solution.pieces import GROUND, Pieces
from topo.teach.solution.scalars import ExactScalars, FloatScalars

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

_LEAST_TOLERANCE = 1e-12
_NOISE_MARGIN = 256


class Problem:
    """`solved_for` are the unknown parameters that only scale loads. Those in `taken` come from the analysis."""

    def __init__(self, analysis: "Analysis") -> None:
        self.analysis = analysis
        self.structure = structure = analysis.structure
        self.snapshot = snapshot = analysis.working.snapshot
        shortest = float(snapshot.lengths.min()) if len(snapshot.ends) else snapshot.extent
        self.tolerance = max(_LEAST_TOLERANCE, _NOISE_MARGIN * float(snapshot.noise.max()) / shortest)
        unknowns = structure.parameters_that_are("unknown")
        self._values = {
            name: snapshot.parameters[name] for name in (*structure.parameters_that_are("symbol"), *unknowns)
        }
        loaded_bodies = {*structure.document.get("couples", {}), *structure.document.get("body_loads", {})}
        loaded = snapshot.loads.any(axis=1) | structure.snapshot.loads.any(axis=1)
        self.pieces = Pieces(snapshot, np.flatnonzero(loaded).tolist(), loaded_bodies)
        self._starts = {name: self._start(name) for name in unknowns}
        self.solved_for = self._linear(unknowns)
        self.taken = tuple(name for name in unknowns if name not in self.solved_for)
        loads = self._split_loads(self._evaluate, self._values, self.solved_for)
        self.guide = Actions(snapshot, self.pieces, FloatScalars(self.tolerance), loads, self.solved_for)
        self.quantities = self.guide.quantities
        self.slack = frozenset(int(member) for member in analysis.working.slack)
        self.middle: Floats = snapshot.positions.mean(axis=0)
        self.on_piece: list[list[int]] = [[] for _ in self.pieces.all]
        for index, action in enumerate(self.guide.all):
            if action.vector.any() and action.quantity not in self.slack:
                self.on_piece[action.piece].append(index)

    @cached_property
    def shown(self) -> Actions:
        exact = self.analysis.findings.exact
        if exact is None:
            return self.guide
        import sympy

        from topo.model.exact_arithmetic import EXACT

        def evaluate(given: Mapping[str, Any]) -> Snapshot:
            return self.structure.evaluate({name: sympy.S.One * value for name, value in given.items()}, EXACT)

        values = {name: exact.snapshot.parameters[name] for name in self._values}
        loads = self._split_loads(evaluate, values, self.solved_for)
        return Actions(exact.snapshot, self.pieces, ExactScalars(exact, self._values), loads, self.solved_for)

    @cached_property
    def wrenches(self) -> Floats:
        """Each action's force, then its moment about the middle of the structure over the structure's extent."""
        dimension, extent = self.snapshot.dimension, self.snapshot.extent
        return np.array(
            [
                [*np.zeros(dimension), *action.vector / extent]
                if action.point is None
                else [*action.vector, *moment(action.point - self.middle, action.vector) / extent]
                for action in self.guide.all
            ]
        )

    @cached_property
    def scales(self) -> Floats:
        """The size of each quantity's wrenches, which makes forces, couples and parameters comparable."""
        scales = np.zeros(len(self.quantities) + 1)
        np.maximum.at(scales, [action.quantity for action in self.guide.all], norms(self.wrenches))
        return np.where(scales > 0, scales, 1.0)[:LOAD]

    @cached_property
    def is_loaded(self) -> bool:
        return any(self.guide.all[index].quantity == LOAD for indices in self.on_piece for index in indices)

    @cached_property
    def links(self) -> list[tuple[int, int]]:
        """The pairs of pieces that act on each other."""
        actions = [self.guide.all[index] for indices in self.on_piece for index in indices]
        return list(dict.fromkeys((one.piece, one.partner) for one in actions if GROUND < one.piece < one.partner))

    @cached_property
    def reactions(self) -> frozenset[int]:
        """The quantities that act from outside the structure."""
        outer = (self.guide.all[index] for indices in self.on_piece for index in indices)
        return frozenset(action.quantity for action in outer if action.partner == GROUND) - {LOAD}

    def _evaluate(self, given: Mapping[str, Any]) -> Snapshot:
        return self.structure.evaluate({name: float(value) for name, value in given.items()})

    def _split_loads(
        self, evaluate: Callable[[Mapping[str, Any]], Snapshot], values: Mapping[str, Any], names: Sequence[str]
    ) -> list[list[Action]]:
        """The loads with the `names` at zero, then what one of each adds."""
        starts = {name: self._starts[name] for name in names}
        at_start = {**values, **starts}
        base = first = list(loads_of(evaluate(at_start), self.pieces))
        added = []
        for name, start in starts.items():
            step = start or 1
            pairs = zip(loads_of(evaluate({**at_start, name: start + step}), self.pieces), first, strict=True)
            added.append([replace(one, vector=(one.vector - before.vector) * step) for one, before in pairs])
            pairs = zip(base, added[-1], strict=True)
            base = [replace(one, vector=one.vector - start * more.vector) for one, more in pairs]
        return [base, *added]

    def _start(self, name: str) -> int:
        """Zero, unless the model cannot take it. A rope's pull gives its direction too, so it keeps to its own sign."""
        try:
            self._evaluate({**self._values, name: 0})
        except TopoError:
            return -1 if self._values[name] < 0 else 1
        return 0

    def _linear(self, unknowns: Sequence[str]) -> tuple[str, ...]:
        linear: tuple[str, ...] = ()
        for name in unknowns:
            if self._only_scale_loads((*linear, name)):
                linear = (*linear, name)
        return linear

    def _only_scale_loads(self, names: Sequence[str]) -> bool:
        trial = {name: (self._starts[name] or -1) * (1.7 + index) for index, name in enumerate(names)}
        try:
            base, *added = self._split_loads(self._evaluate, self._values, names)
            moved = self._evaluate({**self._values, **trial})
        except TopoError:
            return False
        loads = list(loads_of(moved, self.pieces))
        predicted = _vectors(base) + sum(
            value * _vectors(more) for value, more in zip(trial.values(), added, strict=True)
        )
        if not np.allclose(predicted, _vectors(loads), rtol=1e-9, atol=1e-12 * np.abs(predicted).max(initial=0)):
            return False
        scalars = FloatScalars(self.tolerance)
        here, there = (Actions(snapshot, self.pieces, scalars, [[]], ()).all for snapshot in (self.snapshot, moved))
        return np.array_equal(_vectors(here), _vectors(there)) and np.array_equal(
            _points([*here, *base]), _points([*there, *loads])
        )


def _vectors(actions: Sequence[Action]) -> Floats:
    return np.array([component for action in actions for component in action.vector])


def _points(actions: Sequence[Action]) -> Floats:
    return np.array([action.point for action in actions if action.point is not None])
