"""The named sets of a deck's nodes or elements."""

from collections.abc import Collection, Iterable

from topo.formats.deck.cards import Card, Line, as_name
from topo.model.errors import LimitError, did_you_mean, quoted

MAX_SET_ENTRIES = 10_000_000


class Sets:
    """Sets by name. Those of a part are its own: outside it, their names follow the instance's and a point."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.outer: dict[str, dict[int, None]] = {}
        self.inner: dict[str, dict[int, None]] = {}
        self.in_part = False
        self.entries = 0

    def add(self, name: str, numbers: Iterable[int]) -> None:
        (self.inner if self.in_part else self.outer).setdefault(name, {}).update(dict.fromkeys(numbers))

    def read(self, card: Card) -> None:
        """Take a *NSET or *ELSET card."""
        name = card.required(card.keyword)
        self.add(name, ())
        for line in card.lines:
            if "GENERATE" in card.parameters:
                self.add(name, self._generated(line))
            else:
                for entry in filter(None, line.fields()):
                    self.add(name, self.find(entry, line, "INSTANCE" in card.parameters))

    def find(self, entry: str, line: Line, in_instance: bool = False) -> Collection[int]:
        """What a number or the name of a set stands for."""
        name = as_name(entry)
        local = name.rpartition(".")[2]
        if name in self.outer and not (self.in_part or in_instance):
            return self._counted(self.outer[name], line)
        if local.isdigit() and (local == name or not name[0].isdigit()):
            return [line.whole(local)]
        for known in (name, local):
            if known in self.inner:
                return self._counted(self.inner[known], line)
        hint = did_you_mean(name, [*self.outer, *self.inner])
        raise line.refusal(f"there is no {self.what} set {quoted(entry)}. {hint}")

    def _generated(self, line: Line) -> Collection[int]:
        numbers = list(map(line.whole, line.fields()))
        if len(numbers) not in (2, 3) or 0 in numbers[2:] or numbers[0] > numbers[1]:
            raise line.refusal("expected the first number, the last, and a step above 0.")
        return self._counted(range(numbers[0], numbers[1] + 1, *numbers[2:]), line)

    def _counted(self, numbers: Collection[int], line: Line) -> Collection[int]:
        self.entries += len(numbers)
        if self.entries > MAX_SET_ENTRIES:
            cause = f"the {self.what} sets come to over {MAX_SET_ENTRIES:,} entries, which is the limit. Shorten them."
            raise LimitError(cause, line.refusal("").place)
        return numbers
