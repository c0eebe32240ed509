"""A free body in floats: what acts on it, and which unknowns each of its possible equations holds."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from topo.model.arrays import Floats, moment, norms, rotations
from topo.teach.solution.actions import LOAD
from topo.teach.solution.balances import Balance, force_balances, moment_balances
from topo.teach.solution.problem import Problem

Kind: TypeAlias = Literal["whole", "joint", "body", "section", "part"]


@dataclass(frozen=True, eq=False)
class Row:
    """An equation, scaled: Σ coefficient × quantity + constant = 0. `actions` are those that have a term in it."""

    isolation: "Isolation"
    balance: Balance
    coefficients: dict[int, float]
    constant: float
    actions: tuple[int, ...]

    @property
    def effort(self) -> float:
        return self.balance.effort + 0.1 * len(self.actions)

    @property
    def is_about_hinge(self) -> bool:
        """Whether it takes moments about the hinge that a part of a plane truss hangs on."""
        isolation = self.isolation
        return isolation.problem.snapshot.dimension == 2 and self.balance.centre == ("joint", isolation.hinge, 0)

    def unknowns(self, known: Collection[int]) -> frozenset[int]:
        return frozenset(quantity for quantity in self.coefficients if quantity not in known)


class Isolation:
    """Some pieces cut free of the rest. Members in `absent` are known to carry nothing, and are left out."""

    def __init__(self, problem: Problem, kind: Kind, pieces: Iterable[int], absent: Collection[int] = ()) -> None:
        self.problem, self.kind, self.absent = problem, kind, absent
        self.pieces = frozenset(pieces)
        self.actions = [
            index
            for piece in sorted(self.pieces)
            for index in problem.on_piece[piece]
            if problem.guide.all[index].quantity not in absent and not self._is_internal(index)
        ]
        self.quantities = frozenset(problem.guide.all[index].quantity for index in self.actions) - {LOAD}

    def unknowns(self, known: Collection[int]) -> frozenset[int]:
        return frozenset(quantity for quantity in self.quantities if quantity not in known)

    @cached_property
    def outer_forces(self) -> int:
        """How many loads and reactions act on it."""
        return sum(self.problem.guide.all[index].partner < 0 for index in self.actions)

    @cached_property
    def hinge(self) -> int | None:
        """The one joint beyond a section at which all its cut members end, where the rest of the truss goes on."""
        problem = self.problem
        ends = [far for index in self.actions if (far := problem.guide.all[index].far) is not None]
        if self.kind != "section" or len(ends) < 2 or len(set(ends)) > 1:
            return None
        beyond = (problem.guide.all[index] for index in problem.on_piece[problem.pieces.of_joint[ends[0]]])
        return ends[0] if any(one.far is not None and one.partner not in self.pieces for one in beyond) else None

    @cached_property
    def basic_rows(self) -> list[Row]:
        """As many equations as it has: forces along each axis and, but for a pin, moments about one joint."""
        dimension = self.problem.snapshot.dimension
        balances = [Balance(("axis", axis, 0), None, 0.01 * axis) for axis in range(dimension)]
        if self.kind != "joint" and self._joints:
            centre = self._joints[0]
            balances += [Balance(("axis", axis, 0), ("joint", centre, 0), 1.0) for axis in range(rotations(dimension))]
        return self._rows(balances)

    @cached_property
    def rows(self) -> list[Row]:
        """Every equation worth trying, the easiest first."""
        guide = self.problem.guide
        forces = [index for index in self.actions if guide.all[index].point is not None]
        lines = [index for index in forces if guide.all[index].quantity != LOAD]
        if self.kind == "joint":
            balances = list(force_balances(guide, lines + [index for index in forces if index not in lines]))
        else:
            balances = [*force_balances(guide, lines), *moment_balances(guide, lines, self._joints)]
        return sorted(self._rows(balances), key=lambda row: row.effort)

    def can_isolate(self, wanted: Collection[int], known: Collection[int]) -> bool:
        """Whether its equations fix one of the `wanted` unknowns. Much cheaper than `rows`."""
        unknowns = sorted(self.unknowns(known))
        return any(quantity in wanted for quantity in fixed_by(self.basic_rows, unknowns))

    def has_room(self, known: Collection[int] = ()) -> bool:
        """Whether some equation of it is free of unknowns."""
        return rank_of(self.basic_rows, sorted(self.unknowns(known))) < len(self.basic_rows)

    @cached_property
    def _joints(self) -> list[int]:
        """The joints to take moments about, those with the most unknowns first."""
        actions = [self.problem.guide.all[index] for index in self.actions]
        unknown = [action for action in actions if action.quantity != LOAD and action.point is not None] or actions
        joints = [joint for action in unknown for joint in (action.joint, action.far) if joint is not None]
        return sorted(dict.fromkeys(joints), key=joints.count, reverse=True)

    def _is_internal(self, index: int) -> bool:
        problem = self.problem
        action = problem.guide.all[index]
        if action.partner not in self.pieces:
            return False
        if action.quantity == LOAD or problem.quantities[action.quantity].kind != "contact":
            return True
        # A contact on a pin may act along another line than its opposite does.
        pair = [other for other, each in enumerate(problem.guide.all) if each.quantity == action.quantity]
        return bool(np.abs(problem.wrenches[pair].sum(axis=0)).max() <= problem.tolerance)

    def _rows(self, balances: Sequence[Balance]) -> list[Row]:
        problem = self.problem
        twists = {balance: twist for balance in balances if (twist := self._twist(balance)) is not None}
        if not self.actions:
            return []
        wrenches = problem.wrenches[self.actions]
        products = np.array(list(twists.values())) @ wrenches.T
        products[np.abs(products) <= problem.tolerance * norms(wrenches)] = 0.0
        return [self._row(balance, entries) for balance, entries in zip(twists, products.tolist(), strict=True)]

    def _row(self, balance: Balance, entries: Sequence[float]) -> Row:
        problem = self.problem
        terms: dict[int, list[float]] = {}
        for index, entry in zip(self.actions, entries, strict=True):
            if entry:
                terms.setdefault(problem.guide.all[index].quantity, []).append(entry)
        total = problem.guide.scalars.total
        constant = total(terms.pop(LOAD, []))
        sums = {quantity: parts[0] if len(parts) == 1 else total(parts) for quantity, parts in terms.items()}
        coefficients = {quantity: value / problem.scales[quantity] for quantity, value in sums.items() if value}
        actions = tuple(
            index
            for index, entry in zip(self.actions, entries, strict=True)
            if entry and ((quantity := problem.guide.all[index].quantity) == LOAD or quantity in coefficients)
        )
        return Row(self, balance, coefficients, constant, actions)

    def _twist(self, balance: Balance) -> Floats | None:
        """The unit vector whose product with a wrench is that wrench's term. None where there is no direction."""
        problem = self.problem
        guide, dimension = problem.guide, problem.snapshot.dimension
        direction, point = balance.direction(guide), balance.point(guide)
        if np.abs(direction).max() <= 1e-6 * balance.size(guide):
            return None
        if point is None:
            twist = np.concatenate([direction, np.zeros(rotations(dimension))])
        else:
            arm = (point - problem.middle) / problem.snapshot.extent
            slide = np.array([arm[1], -arm[0]]) if dimension == 2 else moment(arm, direction)
            twist = np.concatenate([slide, direction])
        return np.asarray(twist / np.sqrt(twist @ twist))


def matrix_of(rows: Sequence[Row], quantities: Sequence[int]) -> Floats:
    matrix = np.zeros((len(rows), len(quantities)))
    columns = {quantity: column for column, quantity in enumerate(quantities)}
    for line, row in enumerate(rows):
        for quantity, coefficient in row.coefficients.items():
            if quantity in columns:
                matrix[line, columns[quantity]] = coefficient
    return matrix


def rank_of(rows: Sequence[Row], quantities: Sequence[int]) -> int:
    if not rows or not quantities:
        return 0
    return int(np.linalg.matrix_rank(matrix_of(rows, quantities), tol=_rank_tolerance(rows)))


def fixed_by(rows: Sequence[Row], unknowns: Sequence[int]) -> list[int]:
    """The unknowns that have one value in every solution of the rows."""
    if not rows or not unknowns:
        return []
    _, sizes, directions = np.linalg.svd(matrix_of(rows, unknowns))
    free = directions[int((sizes > _rank_tolerance(rows)).sum()) :]
    limit = np.sqrt(_rank_tolerance(rows)) / 100
    return [quantity for quantity, share in zip(unknowns, norms(free.T), strict=True) if share <= limit]


def _rank_tolerance(rows: Sequence[Row]) -> float:
    return 10 * rows[0].isolation.problem.tolerance
