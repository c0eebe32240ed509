"""What is refused, and what is only remarked on."""

import difflib
import reprlib
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

_MOST_CANDIDATES = 20_000


class TopoError(Exception):
    """Input that topo refuses. The message names the place, the cause and the fix."""

    def __init__(self, cause: str, place: str = "", source: str = "") -> None:
        super().__init__(cause, place, source)
        self.cause = cause
        self.place = place
        self.source = source

    def __str__(self) -> str:
        return ": ".join(part for part in (self.source, self.place, self.cause) if part)

    def in_file(self, source: str) -> "TopoError":
        """The same error, naming the file unless it names one already."""
        return type(self)(self.cause, self.place, self.source or source)


class LimitError(TopoError):
    """Input or work past one of the stated limits."""


@dataclass(frozen=True)
class Notice:
    """A warning: the analysis stands, but its reader should know this."""

    code: str
    message: str
    joints: tuple[str, ...] = ()


def did_you_mean(name: object, candidates: Iterable[str]) -> str:
    """The end of a message about an unknown name: the likely one, or else the first few there are."""
    known = list(islice(candidates, _MOST_CANDIDATES))
    folded = {candidate.casefold(): candidate for candidate in reversed(known)}
    close = difflib.get_close_matches(str(name)[:100].casefold(), folded, n=1)
    if close:
        return f'Did you mean "{folded[close[0]]}"?'
    if not known:
        return "None is defined."
    return f"Did you mean one of {', '.join(known[:12])}{', ...' if len(known) > 12 else ''}?"


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    try:
        text = f'"{value[:60]}"' if isinstance(value, str) else reprlib.repr(value)
    except ValueError:
        return "a number of thousands of digits"
    return text if len(text) <= 60 else text[:57] + "..."
