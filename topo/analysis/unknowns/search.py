"""Roots in the unknowns that are not linear: angles and dimensions.

Gauss-Newton steps are short, so that they end at the root next to their start, and they back off from values at which
the model has no meaning.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from topo.analysis.unknowns.balance import Balance, Fit, Point
from topo.model.arrays import Floats

_MOST_STEPS = 80
_MOST_HALVINGS = 10
_LONGEST_STEP = 0.4
_DIFFERENCE = 1e-5
_FARTHEST = 1e7
_SAME_ROOT = 1e-4
_OTHER_STARTS = (0.5, 2.0, 0.1, 10.0, -1.0)
_STARTS_IN_A_TURN = 8
_SCANNED = 17
_FINE_SCAN = 72
_SLIGHT = 0.05


def _is_levelling_off(errors: Sequence[float]) -> bool:
    """Whether the gains shrink step by step, and the last is slight: a run toward a limit that is no root."""
    gains = -np.diff(errors[-4:])
    return len(gains) == 3 and bool((np.diff(gains) < 0).all() and gains[-1] < _SLIGHT * errors[-1])


class Search:
    """`guessed` are the unknowns whose start is the user's guess."""

    def __init__(self, balance: Balance, guessed: Sequence[str]) -> None:
        self.balance = balance
        self.guessed = [name for name in balance.others if name in guessed]
        self.periods = {name: balance.period(name) for name in balance.others}

    def roots(self, everywhere: bool = False) -> list[Fit]:
        """Each root found, the nearest to the guesses first; with no guess, positive and small ones first.

        Unless `everywhere`, roots that are further from the guesses than one already found are not looked for.
        """
        start = self.balance.start
        first = self.descend(start, self.balance.others)
        found = [first] if first else []
        is_guided = not everywhere and self.guessed == self.balance.others
        for point in self._nearer_starts(first) if first and is_guided else self._other_starts():
            root = self.descend(point, self.balance.others, found)
            if root is not None and not self._is_among(root.point, found):
                found.append(root)
        return sorted(found, key=self._order)

    def descend(self, point: Point, names: Sequence[str], known: Sequence[Fit] = ()) -> Fit | None:
        """The root reached by moving `names` and the linear unknowns; None if there is none, or it is a known one."""
        fit = self.balance.fit(point)
        errors = []
        for _ in range(_MOST_STEPS if names else 0):
            if fit is None or self._is_among(fit.point, known):
                return None
            errors.append(fit.error)
            if known and not fit.is_balanced and _is_levelling_off(errors):
                return None
            better = self._step(fit, names)
            if better is None:
                break
            fit = better
        return self._polished(fit, names) if fit is not None and fit.is_balanced else None

    def scale(self, name: str, point: Point) -> float:
        """A radian, or the size of the value."""
        period = self.periods[name]
        return period / math.tau if period else max(abs(point[name]), abs(self.balance.start[name]) or 1.0)

    def _step(self, fit: Fit, names: Sequence[str]) -> Fit | None:
        scales = np.array([self.scale(name, fit.point) for name in names])
        slopes = np.column_stack([self._slope(fit, name) for name in names])
        left, sizes, right = np.linalg.svd(slopes, full_matrices=False)
        real = sizes > 1e-9 * fit.load_size
        step = -right[real].T @ (left[:, real].T @ fit.leftover / sizes[real])
        step *= min(1.0, _LONGEST_STEP / (np.abs(step).max() or 1.0))
        for halving in range(1 if fit.is_balanced else _MOST_HALVINGS):
            moved = {
                name: fit.point[name] + by
                for name, by in zip(names, (step * scales / 2**halving).tolist(), strict=True)
            }
            if any(abs(value) > _FARTHEST * (abs(self.balance.start[name]) or 1.0) for name, value in moved.items()):
                return None
            trial = self.balance.fit({**fit.point, **moved})
            if trial is not None and trial.error < (0.9 if fit.is_balanced else 1 - 1e-9) * fit.error:
                return trial
        return None

    def _slope(self, fit: Fit, name: str) -> Floats:
        """For a step of one `scale`; one-sided at the edge of where the model has meaning."""
        step = _DIFFERENCE * self.scale(name, fit.point)
        sides = [self.balance.fit({**fit.point, name: fit.point[name] + sign * step}) for sign in (1, -1)]
        after, before = (side or fit for side in sides)
        return (after.leftover - before.leftover) / (_DIFFERENCE * (2 - sides.count(None) or 1))

    def _polished(self, fit: Fit, names: Sequence[str]) -> Fit | None:
        """Angles go within half a turn of the guess, crumbs go, and the linear unknowns get their last digits."""
        point = dict(fit.point)
        for name in names:
            if period := self.periods[name]:
                centre = self.balance.start[name] if name in self.guessed else 1e-9 * period
                point[name] -= period * round((point[name] - centre) / period)
            if abs(point[name]) < 1e-13 * self.scale(name, point):
                point[name] = 0.0
        polished = self.balance.fit(point)
        return polished if polished is not None and polished.is_balanced else None

    def _nearer_starts(self, root: Fit) -> Iterator[Point]:
        """The dips in the imbalance along the line through the guess, as far each way as the root already found."""
        start = self.balance.start
        shares = np.linspace(-1, 1, _SCANNED).tolist() if self.guessed else []
        points = [
            {**start, **{name: start[name] + share * (root.point[name] - start[name]) for name in self.guessed}}
            for share in shares
        ]
        return self._dips(points)

    def _dips(self, points: Sequence[Point]) -> Iterator[Point]:
        errors = [math.inf, *(fit.error if (fit := self.balance.fit(point)) else math.inf for point in points)]
        for point, before, error, after in zip(points, errors, errors[1:], errors[2:], strict=False):
            if error < before and error <= after:
                yield point

    def _other_starts(self) -> Iterator[Point]:
        start, base = self.balance.start, self.balance.base
        for name, period in self.periods.items():
            if period:
                values = [start[name] + period * count / _STARTS_IN_A_TURN for count in range(1, _STARTS_IN_A_TURN)]
            elif name in self.guessed and start[name]:
                values = [start[name] * factor for factor in _OTHER_STARTS]
            else:
                values = [base.snapshot.extent * factor for factor in _OTHER_STARTS]
                values.append(float(np.abs(base.loads).max(initial=0.0)))
            yield from ({**start, name: value} for value in values)
            if len(self.periods) == 1:  # roots close together, as a spring gives, hide one another from those starts
                reach = (period or 4 * base.snapshot.extent) / 2
                scan = start[name] + reach * np.linspace(-1, 1 + 2 / _FINE_SCAN, _FINE_SCAN + 2)
                yield from self._dips([{**start, name: value} for value in scan.tolist()])

    def _distance(self, first: Point, second: Point, names: Sequence[str]) -> float:
        gaps = [math.remainder(first[name] - second[name], self.periods[name] or math.inf) for name in names]
        return math.hypot(*(gap / self.scale(name, second) for gap, name in zip(gaps, names, strict=True)))

    def _is_among(self, point: Point, roots: Sequence[Fit]) -> bool:
        return any(self._distance(point, root.point, self.balance.others) < _SAME_ROOT for root in roots)

    def _order(self, root: Fit) -> tuple[float, ...]:
        point, balance = root.point, self.balance
        return (
            round(self._distance(point, balance.start, self.guessed), 9),
            sum(point[name] < 0 for name in balance.linear),
            sum(point[name] < 0 for name in balance.others),
            *(abs(point[name]) for name in balance.others),
        )
