"""Looking up millions of short names at once. As bytes in arrays they need no string objects and no hashing."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from topo.model.arrays import Indices

_MANY_NAMES = 4096
_FEW_LOOKUPS = 64
_MOST_WORDS = 4
_MIX = np.uint64(0x9E3779B97F4A7C15)
_MASKS = np.array([2 ** (8 * size) - 1 for size in range(9)], dtype=np.uint64)
_HYPHEN, _NUL = ord("-"), 0


def index_of(names: Sequence[str]) -> Mapping[str, int]:
    """Each name's position, packed where the names are many and short."""
    if len(names) >= _MANY_NAMES:
        text, stops = _bytes(names, (_NUL,))
        width = (_longest(stops) + 7) // 8
        if len(stops) == len(names) and width <= _MOST_WORDS:
            packed = PackedNames(names, _words(text, stops, width))
            if np.diff(packed.keys_in_order).all():
                return packed
    return _as_dict(names)


def find_all(names: Sequence[str], index: Mapping[str, int]) -> Indices | None:
    """The position of every name, or None if one is not there."""
    if isinstance(index, PackedNames):
        return index.find(names)
    try:
        return np.fromiter(map(index.__getitem__, names), np.intp, len(names))
    except KeyError:
        return None


def _as_dict(names: Sequence[str]) -> dict[str, int]:
    return dict(zip(names, range(len(names)), strict=True))


class PackedNames(Mapping[str, int]):
    """The index of each of many distinct names. A search gives None unless it finds every name that it is given."""

    def __init__(self, names: Sequence[str], words: list[NDArray[np.uint64]]) -> None:
        self.names = names
        self.words = words
        keys = _keys(words)
        self.order = np.argsort(keys)
        self.keys_in_order = keys[self.order]
        self.lookups = 0

    @cached_property
    def _dict(self) -> dict[str, int]:
        return _as_dict(self.names)

    def __getitem__(self, name: str) -> int:
        """A few supports do not pay for a dict; anyone who asks for more gets one."""
        self.lookups += 1
        if self.lookups > _FEW_LOOKUPS or not isinstance(name, str):
            return self._dict[name]
        if (found := self.find([name])) is None:
            raise KeyError(name)
        return int(found[0])

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def find(self, names: Sequence[str]) -> Indices | None:
        text, stops = _bytes(names, (_NUL,))
        return self._search(text, stops) if len(stops) == len(names) else None

    def find_pairs(self, entries: Sequence[str]) -> Indices | None:
        """The two names of entries that are all exactly "A-B"."""
        text, stops = _bytes(entries, (_NUL, _HYPHEN))
        if len(stops) != 2 * len(entries) or not (text[stops[::2]] == _HYPHEN).all() or text[stops[1::2]].any():
            return None
        found = self._search(text, stops)
        return None if found is None else found.reshape(-1, 2)

    def _search(self, text: NDArray[np.uint8], stops: Indices) -> Indices | None:
        if _longest(stops) > 8 * len(self.words):
            return None
        words = _words(text, stops, len(self.words))
        found: Indices = self.order.take(np.searchsorted(self.keys_in_order, _keys(words)), mode="clip")
        return found if all((own[found] == word).all() for own, word in zip(self.words, words, strict=True)) else None


def _bytes(names: Sequence[str], marks: tuple[int, ...]) -> tuple[NDArray[np.uint8], Indices]:
    """The names, each ended by a NUL and padded as a whole, and where the marks are."""
    padding = 8 * _MOST_WORDS
    text = np.frombuffer("\0".join(names).encode(errors="surrogatepass") + bytes(padding + 1), dtype=np.uint8)
    return text, np.flatnonzero(np.logical_or.reduce([text[:-padding] == mark for mark in marks]))


def _longest(stops: Indices) -> int:
    return int(np.diff(stops, prepend=-1).max()) - 1


def _words(text: NDArray[np.uint8], stops: Indices, width: int) -> list[NDArray[np.uint64]]:
    """Each piece of the text as `width` numbers of eight bytes, first byte highest so that like names sort together."""
    starts = np.concatenate([[0], stops[:-1] + 1])
    lengths = stops - starts
    eights: NDArray[np.uint64] = np.ndarray(len(text) - 7, dtype="<u8", buffer=text, strides=(1,))
    return [
        (eights[starts + 8 * word] & _MASKS.take(lengths - 8 * word, mode="clip")).byteswap() for word in range(width)
    ]


def _keys(words: list[NDArray[np.uint64]]) -> NDArray[np.uint64]:
    keys = words[0]
    for word in words[1:]:
        keys = keys * _MIX + word.byteswap()
    return keys
