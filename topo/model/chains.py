"""Writing the entries of [members], each a chain of joints."""

from collections.abc import Container, Sequence
from itertools import pairwise
from typing import Any


def spelled(chain: Sequence[str]) -> str | list[str]:
    """A chain as "A-B-C", or as a list where a name would make that unclear."""
    return "-".join(chain) if all(name.replace("_", "").isalnum() for name in chain) else list(chain)


def remains(entry: Any, chain: Sequence[str], gone: Container[frozenset[str]]) -> list[Any]:
    """What is left of an entry, whose joints are `chain`, without some members. One that loses none stays as typed.

    >>> remains("A-B-C-D", "ABCD", {frozenset("CB")})
    ['A-B', 'C-D']
    """
    pieces = [list(chain[:1])]
    for first, second in pairwise(chain):
        if frozenset((first, second)) in gone:
            pieces.append([])
        pieces[-1].append(second)
    return [entry] if len(pieces) == 1 else [spelled(piece) for piece in pieces if len(piece) > 1]
