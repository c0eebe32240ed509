"""A copy of a document under change, with the remarks that its owner should hear."""

from collections.abc import Callable, Iterable, Mapping
from itertools import count, pairwise
from string import ascii_uppercase
from typing import Any

from topo.model.chains import remains, spelled
from topo.model.document import plain
from topo.model.errors import TopoError
from topo.model.names import find_chain, find_joint
from topo.web.editing.model_text import Model

Pair = frozenset[str]


class Draft:
    """Names are read by the library's own rules, among all joints from before and during the change."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.data: dict[str, Any] = plain(model.document)
        self.remarks: list[str] = []
        self._names: list[str] = list(self.data.get("joints", {}))
        self._index = {name: index for index, name in enumerate(self._names)}

    def joint(self, typed: object) -> str:
        return self._names[find_joint(typed, self._index, "")]

    def chain(self, typed: object) -> list[str]:
        """The joints of an entry of [members], or of a member's name."""
        if isinstance(typed, list):
            return [self.joint(name) for name in typed]
        return [self._names[index] for index in find_chain(str(typed), self._index, "")]

    def is_joint(self, typed: object, joint: str) -> bool:
        try:
            return self.joint(typed) == joint
        except TopoError:  # an answer key may name anything
            return False

    def is_among(self, typed: object, members: set[Pair]) -> bool:
        try:
            return Pair(self.chain(typed)) in members
        except TopoError:
            return False

    def unlist(self, members: set[Pair]) -> None:
        """Take members out of their chains: "A-B-C-D" less B-C is "A-B" and "C-D"."""
        for entries in self.data.get("members", {}).values():
            entries[:] = [piece for entry in entries for piece in remains(entry, self.chain(entry), members)]

    def divide(self, member: Pair, joint: str) -> None:
        """Put a joint between the ends of a member: "A-B-C" becomes "A-X-B-C"."""
        for entries in self.data.get("members", {}).values():
            for index, entry in enumerate(entries):
                chain = self.chain(entry)
                cuts = [cut for cut, link in enumerate(pairwise(chain), 1) if Pair(link) == member]
                for cut in reversed(cuts):
                    chain.insert(cut, joint)
                    entries[index] = spelled(chain)

    def members(self) -> dict[Pair, str]:
        """The name of each member that the model had, by its ends."""
        if self.model.structure is None:
            return {}
        snapshot = self.model.structure.snapshot
        pairs = (Pair((self._names[first], self._names[second])) for first, second in snapshot.ends.tolist())
        return dict(zip(pairs, snapshot.members, strict=True))

    def new_joint(self, at: list[Any]) -> str:
        name = self._fresh_name()
        self.data.setdefault("joints", {})[name] = at
        self._index[name] = len(self._names)
        self._names.append(name)
        return name

    def _fresh_name(self) -> str:
        """The first free name of A, B, ... Z, A1, B1, ...; or the next number where joints are numbered."""
        names: Iterable[str] = (f"{letter}{lap or ''}" for lap in count() for letter in ascii_uppercase)
        if self._names and all(name.isascii() and name.isdigit() and len(name) < 10 for name in self._names):
            names = map(str, count(max(map(int, self._names)) + 1))
        # A joint called 12 would take over the member that is written "12".
        entries = (str(entry) for listed in self.data.get("members", {}).values() for entry in listed)
        taken = {*self._names, *self.data.get("bodies", {}), *self.data.get("stiffness", {}), *entries}
        return next(name for name in names if name not in taken)


def keyword(table: Mapping[str, Any], word: str) -> str:
    """A keyword as this table spells it."""
    return next((key for key in table if key.strip().casefold() == word), word)


def drop(entries: object, unwanted: Callable[[Any], bool]) -> list[Any]:
    """Take the unwanted keys out of a table, or items out of a list, and return them."""
    if not isinstance(entries, dict | list):
        return []
    dropped = [entry for entry in entries if unwanted(entry)]
    for entry in dropped:
        if isinstance(entries, dict):
            del entries[entry]
        else:
            entries.remove(entry)
    return dropped
