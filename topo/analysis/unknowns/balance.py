"""What is left out of balance, as a function of the unknowns, in floats."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from topo.model.arrays import EPSILON, Floats
from topo.model.errors import LimitError, TopoError
from topo.model.snapshot import ROUND_OFF_MARGIN
from topo.model.structure import Structure
from topo.statics.rank import decide_rank
from topo.statics.system import System

Point: TypeAlias = Mapping[str, float]
"""A value for each symbol and unknown."""

MAX_MOTION_ENTRIES = 5_000_000

_SAME = 1e-11
_PROBES = (-1.37, 2.21, 1013.0)


@dataclass(frozen=True, eq=False)
class Fit:
    """A point with the best values of the linear unknowns. `leftover` is the part of the loads that drives a motion.

    `free` has a row for each way in which the linear unknowns can change and leave `leftover` as it is.
    """

    point: Point
    leftover: Floats
    load_size: float
    round_off: float
    free: Floats

    @property
    def error(self) -> float:
        return float(np.linalg.norm(self.leftover))

    @property
    def is_balanced(self) -> bool:
        return self.error <= self.round_off * self.load_size


class Balance:
    """Unknowns are `linear` where the loads are linear in them all and the geometry is free of them.

    Those need no search: `fit` gives their best values for any values of the rest.
    """

    def __init__(self, structure: Structure, start: Point) -> None:
        self.structure = structure
        self.start = start
        self.base = System(structure.evaluate(start))
        self._motions = self.base, _free_motions(self.base)
        self.linear: list[str] = []
        unknowns = structure.parameters_that_are("unknown")
        for name in unknowns:
            if self._is_linear([*self.linear, name]):
                self.linear.append(name)
        self.others = [name for name in unknowns if name not in self.linear]

    def system(self, point: Point) -> System | None:
        return _system_at(self.structure, self.base, point)

    def period(self, name: str) -> float | None:
        return _period(self.structure, self.base, self.start, name)

    def fit(self, point: Point) -> Fit | None:
        system = self.system(point)
        if system is None:
            return None
        if not _same_matrix(system, self._motions[0], 0.0):
            self._motions = system, _free_motions(system)
        motions, loads = self._motions[1], system.loads
        snapshot = system.snapshot
        round_off = max(1e-12, 4 * ROUND_OFF_MARGIN * float(snapshot.noise.max()) / snapshot.extent)
        rates = self._rates(point, system)
        if rates is None:
            return None
        sizes = np.linalg.norm(rates, axis=0)
        sizes[sizes == 0] = 1.0
        inverse, free = _least_squares(motions.T @ rates / sizes, round_off)
        values = np.array([point[name] for name in self.linear])
        change = -(inverse @ (motions.T @ loads)) / sizes
        is_crumb = np.abs(values + change) * sizes <= 1e-14 * np.linalg.norm(loads)
        change[is_crumb] = -values[is_crumb]
        fitted = {**point, **dict(zip(self.linear, (values + change).tolist(), strict=True))}
        size = max(np.linalg.norm(loads), np.linalg.norm(loads + rates @ change))
        return Fit(fitted, motions @ (motions.T @ (loads + rates @ change)), float(size), round_off, free / sizes)

    def force_ratio(self, point: Point) -> float:
        """The linear unknowns' forces on the pins, over all the given loads."""
        system = System(self.structure.evaluate(point))
        rates = self._rates(point, system)
        if rates is None:
            return 0.0
        sought = rates @ np.array([point[name] for name in self.linear])
        given, forces = np.abs(system.loads - sought).sum(), np.abs(sought[: system.layout.pin_equations]).sum()
        return float(forces / given) if given > 1e-15 * forces else 0.0

    def _rates(self, point: Point, system: System) -> Floats | None:
        """A column of loads for a unit of each linear unknown. A step as large as the loads loses no digits."""
        rates = np.zeros((system.equations, len(self.linear)))
        for column, name in enumerate(self.linear):
            step = math.pi * max(abs(point[name]), float(np.abs(system.loads).max(initial=0.0))) or 1.0
            stepped = self.system({**point, name: point[name] + step})
            if stepped is None:
                return None
            rates[:, column] = (stepped.loads - system.loads) / step
        return rates

    def _is_linear(self, names: Sequence[str]) -> bool:
        """Tried along one slanting line, on both sides of zero and far out."""
        reach = max(float(np.abs(self.base.loads).max(initial=0.0)), *(abs(self.start[name]) for name in names), 1.0)
        slopes = []
        for probe in _PROBES:
            moved = {name: self.start[name] + probe * reach * math.sqrt(2 + at) for at, name in enumerate(names)}
            system = self.system({**self.start, **moved})
            if system is None or not _same_matrix(system, self.base, 0.0):
                return False
            slopes.append((system.loads - self.base.loads) / probe)
        lost = 8 * EPSILON * np.linalg.norm(self.base.loads)
        return all(np.linalg.norm(slope - slopes[0]) <= _SAME * np.linalg.norm(slope) + lost for slope in slopes[1:])


def holds_degrees(structure: Structure, name: str) -> bool:
    """Whether the model uses an unknown as a number of degrees, as an `angle` key does."""
    start = structure.free_values(structure.snapshot)
    return _period(structure, System(structure.snapshot), start, name) == 360


def _system_at(structure: Structure, base: System, point: Point) -> System | None:
    """None where the model has no meaning, as when a root is not real."""
    try:
        system = System(structure.evaluate(point))
    except TopoError:
        return None
    return system if system.matrix.shape == base.matrix.shape else None


def _period(structure: Structure, base: System, start: Point, name: str) -> float | None:
    """A whole turn, in radians or in degrees, where the model comes back to itself after one."""
    for turn in (math.tau, 360.0):
        turned = _system_at(structure, base, {**start, name: start[name] + turn})
        if turned is not None and _same_matrix(turned, base, _SAME) and _close(turned.loads, base.loads):
            return turn
    return None


def _free_motions(system: System) -> Floats:
    """An orthonormal basis, so that the part of a load that drives them is the same whichever props were chosen."""
    rank = decide_rank(system)
    if len(rank.props) * system.equations > MAX_MOTION_ENTRIES:
        raise LimitError(f"with {len(rank.props):,} free motions, the model is too large to solve for unknowns.")
    if not len(rank.props):
        return np.zeros((system.equations, 0))
    return np.linalg.qr(rank.mechanisms(np.eye(len(rank.props))))[0]


def _least_squares(matrix: Floats, round_off: float) -> tuple[Floats, Floats]:
    """The pseudo-inverse, and the null space as rows."""
    left, sizes, right = np.linalg.svd(matrix)
    rank = int(np.count_nonzero(sizes > round_off))
    return right[:rank].T / sizes[:rank] @ left[:, :rank].T, right[rank:]


def _same_matrix(first: System, second: System, tolerance: float) -> bool:
    difference = np.abs((first.matrix - second.matrix).data).max(initial=0.0)
    return bool(difference <= tolerance) and np.allclose(first.row_scales, second.row_scales, rtol=tolerance, atol=0)


def _close(first: Floats, second: Floats) -> bool:
    return bool(np.linalg.norm(first - second) <= _SAME * np.linalg.norm(second))
