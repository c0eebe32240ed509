"""Names and counts inside a sentence."""

from collections.abc import Sequence


def listed(names: Sequence[str], most: int = 8, word: str = "and") -> str:
    """
    >>> listed("ABC"), listed("ABCDEF", most=3)
    ('A, B and C', 'A, B, C and 3 more')
    """
    if len(names) > most + 1:
        return f"{', '.join(names[:most])} {word} {len(names) - most:,} more"
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else "".join(names)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def capitalized(text: str) -> str:
    """Unlike `str.capitalize`, this leaves the names further on as they are."""
    return text[:1].upper() + text[1:]
