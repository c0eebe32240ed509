"""A plan for a solution: which equations to solve for which unknowns, in which order."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from topo.teach.solution.isolation import Isolation, Row

Purpose: TypeAlias = Literal["solve", "zero", "redundant", "check", "open", "unmet", "unresisted"]


@dataclass(frozen=True)
class Group:
    """Rows that together give the `targets`. With no targets they give nothing, and hold or fail as they stand."""

    rows: tuple[Row, ...]
    targets: tuple[int, ...] = ()

    @property
    def quantities(self) -> set[int]:
        return {quantity for row in self.rows for quantity in row.coefficients}


@dataclass(frozen=True)
class Move:
    """What becomes one step. `stalled` says that no joint or body could be solved on its own."""

    purpose: Purpose
    groups: tuple[Group, ...]
    stalled: bool = False

    @property
    def isolations(self) -> list[Isolation]:
        return list(dict.fromkeys(row.isolation for group in self.groups for row in group.rows))

    @property
    def targets(self) -> list[int]:
        return [target for group in self.groups for target in group.targets]


def pruned(moves: Sequence[Move], wanted: Iterable[int]) -> list[Move]:
    """Only the groups that lead to the wanted quantities."""
    needed = set(wanted)
    kept = []
    for move in reversed(moves):
        groups: list[Group] = []
        for group in reversed(move.groups):
            if not needed.isdisjoint(group.targets):
                needed |= group.quantities
                groups.insert(0, group)
        if groups:
            kept.append(Move(move.purpose, tuple(groups), move.stalled))
    return kept[::-1]


def single(rows: Iterable[Row], known: Collection[int]) -> Group | None:
    """The first row that has one unknown."""
    for row in rows:
        if len(unknowns := row.unknowns(known)) == 1:
            return Group((row,), tuple(unknowns))
    return None
