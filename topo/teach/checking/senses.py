"""A member's force as students write it: "80 C", "52 kN (T)", "P/2 tension"."""

import re

from topo.model.expression import FUNCTIONS

_SENSE = re.compile(r"(?P<open>[(\[] ?)?(?P<word>tension|tensile|compression|compressive|t|c)(?(open) ?[)\]])$", re.I)
_NUMERAL = re.compile(r"\W?[0-9.]+(?:[eE][-+]?[0-9]+)?")


def split_sense(typed: object) -> tuple[object, int | None]:
    """The value, and 1 for tension, -1 for compression or None. In "2*T" and "sqrt(C)" the letter is a parameter.

    >>> split_sense("80 kN (C)"), split_sense("52T"), split_sense("2 * T")
    (('80 kN', -1), ('52', 1), ('2 * T', None))
    """
    text = " ".join(typed.split()) if isinstance(typed, str) else ""
    match = _SENSE.search(text)
    if not match:
        return typed, None
    before = text[: match.start()]
    value = before.rstrip()
    apart = before != value or match["open"] or value.endswith(")") or _NUMERAL.fullmatch(value)
    if not apart or not (value[-1:].isalnum() or value.endswith((")", "."))) or value.endswith(tuple(FUNCTIONS)):
        return typed, None
    return value, 1 if match["word"][0] in "tT" else -1
