"""One force's part in one equation, as arm × slope × value with the sign in front."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from topo.model.arrays import Floats, Values, moment
from topo.teach.solution.actions import LOAD, Actions
from topo.teach.solution.balances import Balance
from topo.teach.solution.problem import Problem

Factors = tuple[Any, Any, Any]
"""An arm, a slope, and the value of a load. Each is None where there is none."""


class Resolver:
    """Resolves actions for one balance. Floats decide which terms there are, and their signs."""

    def __init__(self, problem: Problem, balance: Balance) -> None:
        self.problem = problem
        self.balance = balance
        self.sense = _sense(balance.direction(problem.guide))
        self._frames = {actions: self._frame(actions) for actions in {problem.guide, problem.shown}}
        self.direction, self.centre = self._frames[problem.shown]
        self.mark = self._frames[problem.guide][1]

    def resolve(self, index: int) -> Iterator[tuple[int, Factors]]:
        """The sign and the positive factors of each term of an action."""
        problem, tidy = self.problem, self.problem.shown.scalars.tidy
        ends = [False, True] if problem.guide.all[index].far is not None and self.centre is not None else [False]
        # A force may slide along its line, and at one end of a member a component may lose its arm.
        at_far = min(ends, key=lambda far: sum(self._count(index, far)))
        floats, shown = (self._factors(actions, index, at_far) for actions in (problem.guide, problem.shown))
        for counts, rough, exact in zip(self._count(index, at_far), floats, shown, strict=True):
            if counts:
                signs = [1 if factor is None or factor > 0 else -1 for factor in rough]
                arm, slope, load = (
                    None if factor is None else tidy(sign * factor) for sign, factor in zip(signs, exact, strict=True)
                )
                yield signs[0] * signs[1] * signs[2], (arm, slope, load)

    def _count(self, index: int, at_far: bool) -> list[bool]:
        """Which of the action's possible terms are more than round-off."""
        problem = self.problem
        size = float(np.abs(problem.guide.all[index].vector).max())
        scales = (problem.snapshot.extent, size if problem.guide.all[index].quantity != LOAD else 1.0, size)
        return [
            all(
                factor is None or abs(factor) > problem.tolerance * scale / 100
                for factor, scale in zip(factors, scales, strict=True)
            )
            for factors in self._factors(problem.guide, index, at_far)
        ]

    def _factors(self, actions: Actions, index: int, at_far: bool) -> list[Factors]:
        direction, centre = self._frames[actions]
        action = actions.all[index]
        is_load = action.quantity == LOAD
        if centre is None or action.point is None:
            if is_load:
                return [(None, share, part) for share, part in zip(direction, action.vector, strict=True)]
            return [(None, (direction * action.vector).sum(), None)]
        point = actions.snapshot.positions[action.far] if at_far else action.point
        arms = [(direction * moment(point - centre, axis)).sum() for axis in actions.axes(len(point))]
        if is_load:
            return [(arm, None, part) for arm, part in zip(arms, action.vector, strict=True)]
        if self.balance.heading[0] != "axis":
            return [((np.array(arms) * action.vector).sum(), None, None)]
        return [(arm, part, None) for arm, part in zip(arms, action.vector, strict=True)]

    def _frame(self, actions: Actions) -> tuple[Values, Values | None]:
        tidy = actions.scalars.tidy
        direction = actions.scalars.unit(self.sense * self.balance.direction(actions))
        centre = self.balance.point(actions)
        kind = actions.snapshot.positions.dtype
        return (
            np.array([tidy(part) for part in direction], dtype=kind),
            None if centre is None else np.array([tidy(part) for part in centre], dtype=kind),
        )


def _sense(direction: Floats) -> int:
    """Upward is positive, and so on through the other axes."""
    order = direction[[1, 0, 2][: len(direction)]] if len(direction) > 1 else direction
    return 1 if next(part for part in order if abs(part) > 1e-9 * np.abs(direction).max()) > 0 else -1
