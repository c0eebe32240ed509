"""Sparse Gaussian elimination on exact values. Any entry is a sound pivot, so pivots are chosen to keep it short."""

import heapq
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeAlias

from topo.statics.exact.effort import Effort
from topo.statics.exact.ratio import ZERO, Scalar, bits, size

Row: TypeAlias = dict[int, Scalar]
"""The entries that are not zero, by column."""

CONSTANT = -1
"""The column of the constant term: each row says that its entries times the unknowns, plus that term, are zero."""


class Elimination:
    """`pivots` are the column and the row of each step; `residuals` are the constant terms that nothing balances.

    `usable` says, of a column and an entry, whether it may be a pivot. By default all may, and `rank` is the rank.
    `leftover` are the rows that then remain.
    """

    def __init__(
        self, rows: Iterable[Row], effort: Effort, usable: Callable[[int, Scalar], bool] = lambda _, __: True
    ) -> None:
        self.effort = effort
        self.pivots: list[tuple[int, Row]] = []
        self._usable = usable
        self._rows = dict(enumerate(map(dict, rows)))
        self._columns: dict[int, set[int]] = {}
        for index, row in self._rows.items():
            for column in row:
                self._columns.setdefault(column, set()).add(index)
        self._columns.pop(CONSTANT, None)
        self._run()
        self.leftover = list(self._rows.values())
        self.residuals = [row[CONSTANT] for row in self.leftover if CONSTANT in row]

    @property
    def rank(self) -> int:
        return len(self.pivots)

    def _run(self) -> None:
        """A column with one entry costs nothing. Then the shortest row goes first, as in the method of joints."""
        lone = [column for column, rows in self._columns.items() if len(rows) == 1]
        queue = [(_length(row), index) for index, row in self._rows.items()]
        heapq.heapify(queue)
        while lone or queue:
            if lone:
                choices = [(index, column) for column in [lone.pop()] for index in self._columns[column]]
                choices = choices if len(choices) == 1 else []
            else:
                length, index = heapq.heappop(queue)
                row = self._rows.get(index, {})
                choices = [(index, column) for column in row if column != CONSTANT] if _length(row) == length else []
            choices = [(index, column) for index, column in choices if self._usable(column, self._rows[index][column])]
            if choices:
                index, column = min(choices, key=self._price)
                for changed in self._pivot(index, column):
                    heapq.heappush(queue, (_length(self._rows[changed]), changed))
                lone += [other for other in self.pivots[-1][1] if len(self._columns.get(other, ())) == 1]

    def _price(self, choice: tuple[int, int]) -> tuple[int, int]:
        index, column = choice
        return size(self._rows[index][column]), len(self._columns[column])

    def _pivot(self, index: int, column: int) -> list[int]:
        """Clear a column with one of its rows, and return the rows that changed."""
        pivot_row = self._rows.pop(index)
        self.pivots.append((column, pivot_row))
        for other in pivot_row.keys() - {CONSTANT}:
            self._columns[other].discard(index)
        changed = sorted(self._columns[column])
        self._columns[column] = set()
        rest = [(other, entry) for other, entry in pivot_row.items() if other != column]
        cost = _cost(pivot_row)
        for target in changed:
            self.effort.spend(cost)
            row = self._rows[target]
            factor = -row.pop(column) / pivot_row[column]
            for other, entry in rest:
                holders = self._columns.get(other, set())
                if total := row[other] + factor * entry if other in row else factor * entry:
                    row[other] = total
                    holders.add(target)
                else:
                    row.pop(other, None)
                    holders.discard(target)
        return changed

    def solve(self, given: Mapping[int, Scalar]) -> Row:
        """The unknowns that are not zero. `given` has CONSTANT and the columns with no pivot, where not zero."""
        values = dict(given)
        for column, row in reversed(self.pivots):
            if total := dot(row, values):
                values[column] = -total / row[column]
                self.effort.spend(len(row) * _cost({column: values[column]}))
        return values

    def free_columns(self, count: int) -> list[int]:
        return sorted(set(range(count)) - {column for column, _ in self.pivots})


def dot(row: Row, values: Mapping[int, Scalar]) -> Scalar:
    total: Scalar = ZERO
    for column, entry in row.items():
        if column in values:
            total = total + entry * values[column]
    return total


def transposed(rows: Sequence[Row], count: int) -> list[Row]:
    """The `count` columns as rows, without the constant terms."""
    columns: list[Row] = [{} for _ in range(count)]
    for index, row in enumerate(rows):
        for column, entry in row.items():
            if column != CONSTANT:
                columns[column][index] = entry
    return columns


def _length(row: Row) -> int:
    return sum(size(entry) for column, entry in row.items() if column != CONSTANT)


def _cost(row: Row) -> float:
    return sum(3 + (bits(entry) / 250) ** 1.5 for entry in row.values())
