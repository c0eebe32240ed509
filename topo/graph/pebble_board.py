"""The board of the (2, 3) pebble game of Jacobs and Hendrickson.

Each joint has two slots, one for each of its freedoms. A slot holds a free pebble, or covers a member and points at
that member's other end.
"""

from collections.abc import Container

_FREE = -1


class Board:
    """Slots 2j and 2j + 1 are joint j's."""

    def __init__(self, joint_count: int) -> None:
        self._heads = [_FREE] * (2 * joint_count)
        self._members = [_FREE] * (2 * joint_count)

    def cover(self, joint: int, other: int, member: int) -> None:
        """Spend one of the joint's pebbles on its member to `other`."""
        slot = 2 * joint + (self._heads[2 * joint] != _FREE)
        self._heads[slot], self._members[slot] = other, member

    def pebbles(self, joint: int) -> int:
        return (self._heads[2 * joint] == _FREE) + (self._heads[2 * joint + 1] == _FREE)

    def gather(self, first: int, second: int, count: int) -> list[int]:
        """Bring `count` pebbles to two joints. Where there are too few, gives the least rigid part with both joints."""
        for _ in range(count - self.pebbles(first) - self.pebbles(second)):
            if stuck := self.fetch([first, second], ()):
                return stuck
        return []

    def fetch(self, roots: list[int], barred: Container[int]) -> list[int]:
        """Bring the nearest other pebble to a root, avoiding `barred` joints. With none in reach, gives the reach."""
        heads = self._heads
        came_by = dict.fromkeys(roots, _FREE)
        reach = list(roots)
        for joint in reach:
            for slot in (2 * joint, 2 * joint + 1):
                head = heads[slot]
                if head == _FREE or head in came_by or head in barred:
                    continue
                came_by[head] = slot
                if heads[2 * head] == _FREE or heads[2 * head + 1] == _FREE:
                    self._pass_back(head, came_by)
                    return []
                reach.append(head)
        return reach

    def _pass_back(self, joint: int, came_by: dict[int, int]) -> None:
        heads, members = self._heads, self._members
        free = 2 * joint + (heads[2 * joint] != _FREE)
        while (slot := came_by[joint]) != _FREE:
            joint = slot >> 1
            heads[free], members[free] = joint, members[slot]
            free = slot
        heads[free] = members[free] = _FREE

    def condense(self, part: list[int], member: int) -> set[int]:
        """Rebuild a rigid part as a fan on its first two joints, all of it under the name of `member`.

        It is as rigid as before, and later searches cross it in one step. Gives the members that it replaces.
        """
        heads, members = self._heads, self._members
        first, second = part[:2]
        replaced = set()
        for joint in part:
            slot = 2 * joint
            replaced.add(members[slot])
            replaced.add(members[slot + 1])
            heads[slot], heads[slot + 1] = first, second
            members[slot] = members[slot + 1] = member
        for slot in (2 * first, 2 * second, 2 * second + 1):
            heads[slot] = members[slot] = _FREE
        replaced.discard(_FREE)
        return replaced
