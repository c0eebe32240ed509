"""The board of the (2, 3) pebble game of Jacobs and Hendrickson.

Each joint has two slots, one for each of its freedoms. A slot holds a free pebble, or covers a member and points at
that member's other end.
"""

_FREE = -1


class Board:
    """Slots 2j and 2j + 1 are joint j's."""

    def __init__(self, joint_count: int) -> None:
        self._heads = [_FREE] * (2 * joint_count)

    def cover(self, joint: int, other: int) -> None:
        """Spend one of the joint's pebbles on its member to `other`."""
        slot = 2 * joint + (self._heads[2 * joint] != _FREE)
        self._heads[slot] = other

    def _pebbles(self, joint: int) -> int:
        return (self._heads[2 * joint] == _FREE) + (self._heads[2 * joint + 1] == _FREE)

    def gather(self, first: int, second: int) -> list[int]:
        """Bring four pebbles to two joints. Where there are too few, gives the least rigid part with both joints."""
        for _ in range(4 - self._pebbles(first) - self._pebbles(second)):
            if stuck := self._fetch([first, second]):
                return stuck
        return []

    def _fetch(self, roots: list[int]) -> list[int]:
        """Bring the nearest other pebble to a root. With none in reach, gives the reach."""
        heads = self._heads
        came_by = dict.fromkeys(roots, _FREE)
        reach = list(roots)
        for joint in reach:
            for slot in (2 * joint, 2 * joint + 1):
                head = heads[slot]
                if head == _FREE or head in came_by:
                    continue
                came_by[head] = slot
                if heads[2 * head] == _FREE or heads[2 * head + 1] == _FREE:
                    self._pass_back(head, came_by)
                    return []
                reach.append(head)
        return reach

    def _pass_back(self, joint: int, came_by: dict[int, int]) -> None:
        heads = self._heads
        free = 2 * joint + (heads[2 * joint] != _FREE)
        while (slot := came_by[joint]) != _FREE:
            joint = slot >> 1
            heads[free] = joint
            free = slot
        heads[free] = _FREE

    def condense(self, part: list[int]) -> None:
        """Rebuild a rigid part as a fan on its first two joints: as rigid as before, but crossed in one step."""
        heads = self._heads
        first, second = part[:2]
        for joint in part:
            heads[2 * joint], heads[2 * joint + 1] = first, second
        for slot in (2 * first, 2 * second, 2 * second + 1):
            heads[slot] = _FREE
