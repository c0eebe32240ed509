"""Finding joints and members by the names that people write."""

from collections.abc import Container, Hashable, Mapping
from functools import cached_property
from typing import Any, TypeVar
from unicodedata import normalize

from topo.model.arrays import Indices
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.numerals import DASHES

Value = TypeVar("Value")


def spelling_in(names: Container[str], text: str) -> str:
    """The text as it is among the names, where it differs only by padding or by how its accents are encoded."""
    if text in names:
        return text
    forms = (text.strip(), normalize("NFC", text.strip()), normalize("NFD", text.strip()))
    return next((form for form in forms if form in names), text)


def find_joint(name: object, joints: Mapping[str, int], place: str) -> int:
    """The index of a joint. A whole number stands for the name with its digits."""
    text = str(name) if isinstance(name, int) and not isinstance(name, bool) and abs(name) < 1e100 else name
    if not isinstance(text, str):
        raise TopoError(f'expected the name of a joint, such as "A", but found {quoted(name)}.', place)
    if (spelling := spelling_in(joints, text)) in joints:
        return joints[spelling]
    raise TopoError(f"there is no joint {quoted(text)} in [joints]. {did_you_mean(text, joints)}", place)


def find_chain(text: str, joints: Mapping[str, int], place: str) -> list[int]:
    """The joints of "A-B-C", or of "AB" where that can mean one pair only. A name may hold hyphens of its own."""
    pieces = text.translate(DASHES).split("-")
    chained = len(pieces) > 1 and all(piece.strip() in joints for piece in pieces)
    if chained and len(pieces) == 2:
        return [joints[piece.strip()] for piece in pieces]
    whole = text.strip()
    gap = int(len(pieces) > 1)
    cuts = [cut for cut in range(1, min(len(whole), 200)) if not gap or whole[cut].translate(DASHES) == "-"]
    pairs = [(whole[:cut].strip(), whole[cut + gap :].strip()) for cut in cuts]
    pairs = [pair for pair in pairs if pair[0] in joints and pair[1] in joints]
    readings = [*pairs, *([tuple(pieces)] if chained else [])]
    if len(readings) > 1:
        choices = " or ".join(f"[{', '.join(map(quoted, reading[:6]))}]" for reading in readings[:3])
        raise TopoError(f"{quoted(text)} could be {choices}. Write the list that you mean.", place)
    if pairs and whole not in joints:
        return [joints[name] for name in pairs[0]]
    if gap:
        return [find_joint(piece, joints, place) for piece in pieces]
    raise TopoError(f'{quoted(text)} is not a member. Name two joints with a hyphen between, as in "A-B".', place)


class MemberFinder:
    """Members by "A-B", "B-A", "AB" or a pair of joints, which may be a user's own graph nodes."""

    def __init__(self, joints: Mapping[str, int], ends: Indices, nodes: tuple[Hashable, ...] | None = None) -> None:
        self.joints = joints
        self.ends = ends
        self.nodes = nodes

    @cached_property
    def _by_ends(self) -> dict[tuple[int, int], int]:
        return {(min(pair), max(pair)): member for member, pair in enumerate(self.ends.tolist())}

    @cached_property
    def _by_node(self) -> dict[Hashable, int]:
        return {node: joint for joint, node in enumerate(self.nodes or ())}

    def joint(self, key: object, place: str = "") -> int:
        if isinstance(key, Hashable) and key in self._by_node:
            return self._by_node[key]
        return find_joint(key, self.joints, place)

    def member(self, key: object, place: str = "") -> int:
        if isinstance(key, tuple | list):
            chain = [self.joint(end, place) for end in key]
        else:
            chain = find_chain(str(key), self.joints, place)
        if len(chain) != 2:
            raise TopoError(f'{quoted(key)} is not one member. Name its two ends, as in "A-B".', place)
        found = self._by_ends.get((min(chain), max(chain)))
        if found is None:
            names = list(self.joints)
            touching = self.ends[(self.ends == chain[0]).any(axis=1) | (self.ends == chain[1]).any(axis=1)]
            hint = did_you_mean(key, (f"{names[first]}-{names[second]}" for first, second in touching))
            raise TopoError(f"there is no member {quoted(key)} in [members]. {hint}", place)
        return found


class ByName(dict[str, Value]):
    """A dict by name that also answers to a name's other spellings. `resolve` gives the usual one, or refuses."""

    resolve: Any = None

    def __missing__(self, key: object) -> Value:
        try:
            name = self.resolve(key)
        except TopoError:
            raise KeyError(key) from None
        if not super().__contains__(name):
            raise KeyError(key)
        return self[name]

    def __contains__(self, key: object) -> bool:
        return self.get(key, self) is not self

    def get(self, key: Any, default: Any = None) -> Any:
        try:
            return self[key]
        except KeyError:
            return default
