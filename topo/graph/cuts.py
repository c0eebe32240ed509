"""Sections: the ways to part a graph in two by cutting few of its edges."""

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

_MOST_SEARCHES = 4000
_TIE = -1


@dataclass(frozen=True)
class Cut:
    """`edges` are cut. Each of the two `sides` is connected, and every cut edge runs from one to the other."""

    edges: frozenset[int]
    sides: tuple[frozenset[int], frozenset[int]]


class Cutter:
    """Finds the cuts of one graph. No cut parts the `tied` nodes, as if the ground held them together.

    >>> ladder = Cutter([(0, 1), (2, 3), (0, 2), (1, 3)])
    >>> sorted(sorted(cut.edges) for cut in ladder.through(0, most=2))
    [[0, 1], [0, 2], [0, 3]]
    """

    def __init__(self, ends: Sequence[tuple[int, int]], tied: Sequence[int] = ()) -> None:
        self.ends = ends
        self._links: dict[int, list[tuple[int, int]]] = {}
        for edge, (first, second) in [*enumerate(ends), *((_TIE, (tied[0], node)) for node in tied[1:])]:
            self._links.setdefault(first, []).append((edge, second))
            self._links.setdefault(second, []).append((edge, first))

    def through(self, edge: int, most: int) -> Iterator[Cut]:
        """Each cut of at most `most` edges that includes this one, once, smallest first.

        A cut must break whatever path still joins the edge's ends, so the search branches on the edges of a shortest
        one. Its cost depends on `most` and hardly on the size of the graph; it gives up on a very dense one.
        """
        start, goal = self.ends[edge]
        waiting = deque([(frozenset([edge]), frozenset([_TIE]))])
        for _ in range(_MOST_SEARCHES):
            if not waiting:
                return
            removed, kept = waiting.popleft()
            reached = self._search(start, removed, goal)
            if goal not in reached:
                sides = frozenset(reached), frozenset(self._search(goal, removed))
                if all(not side.isdisjoint(self.ends[cut]) for cut in removed for side in sides):
                    yield Cut(removed, sides)
            elif len(removed) < most:
                for link in _path(reached, goal):
                    if link not in kept:
                        waiting.append((removed | {link}, kept))
                        kept = kept | {link}

    def _search(self, start: int, removed: Collection[int], goal: int | None = None) -> dict[int, tuple[int, int]]:
        """The nodes reached, breadth first, each with the edge and the node that led to it."""
        reached = {start: (_TIE, start)}
        queue = [start]
        for node in queue:
            for edge, neighbour in self._links[node]:
                if neighbour not in reached and edge not in removed:
                    reached[neighbour] = (edge, node)
                    if neighbour == goal:
                        return reached
                    queue.append(neighbour)
        return reached


def _path(reached: dict[int, tuple[int, int]], node: int) -> Iterator[int]:
    while reached[node][1] != node:
        edge, node = reached[node]
        yield edge


def connected_sets(ends: Sequence[tuple[int, int]], most: int) -> list[frozenset[int]]:
    """Up to `most` connected sets of two or more nodes, smallest first.

    >>> [sorted(nodes) for nodes in connected_sets([(0, 1), (1, 2)], most=10)]
    [[0, 1], [1, 2], [0, 1, 2]]
    """
    found = list(dict.fromkeys(frozenset(pair) for pair in ends))
    seen = set(found)
    for nodes in found:
        if len(found) >= most:
            break
        for pair in ends:
            if not nodes.isdisjoint(pair) and (grown := nodes.union(pair)) not in seen:
                seen.add(grown)
                found.append(grown)
    return found[:most]
