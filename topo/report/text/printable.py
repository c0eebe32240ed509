"""Users' text on a terminal."""

import re

# Control codes, line separators, the marks that reorder text, and halves of a character.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    r"""One line that cannot move the cursor or change colours: control characters are spelled out.

    >>> print(printable("a\x1b[2J"))
    a\x1b[2J
    """
    return _UNSAFE.sub(lambda match: ascii(match.group())[1:-1], text)
