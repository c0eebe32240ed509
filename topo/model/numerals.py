"""Plain numbers as people write them: with a decimal comma, grouped digits or a typographic minus."""

import re

from topo.model.errors import TopoError, quoted

DASHES = str.maketrans(dict.fromkeys("−‐‑‒–—﹣－", "-"))

WIDE_DIGITS = str.maketrans("０１２３４５６７８９．＋", "0123456789.+")

_GAPS = str.maketrans(dict.fromkeys("\xa0\u202f\u2009'’_", " "))
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_LONGEST = 400
_ASK = "Say which is the decimal mark: --decimal point or --decimal comma."


def _numeral(mark: str, separator: str) -> re.Pattern[str]:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:(?:{separator}[0-9]{{3}})+|(?: [0-9]{{3}})+)"
    return re.compile(rf"[-+]? ?(?:(?:{whole})(?:{mark}[0-9]*)?|{mark}[0-9]+)(?:[eE][-+]?[0-9]+)?")


_STYLES = {"point": (_numeral(r"\.", ","), ","), "comma": (_numeral(",", r"\."), ".")}


def decimal_marks(text: str) -> list[str]:
    """The decimal marks, "point" or "comma", with which the text is a number."""
    plain = _plain(text)
    return [mark for mark, (pattern, _) in _STYLES.items() if len(plain) <= _LONGEST and pattern.fullmatch(plain)]


def read_numeral(text: str, decimal: str | None = None, refusal: str = _ASK) -> int | float | None:
    """The number, or None for other text. With no `decimal` mark given, 1.250 has a point and 1,250 is refused."""
    marks = [mark for mark in decimal_marks(text) if decimal in (None, mark)]
    if not marks:
        return None
    if len(marks) == 2 and "," in text:
        raise ambiguous(text, refusal)
    digits = _plain(text).replace(_STYLES[marks[0]][1], "").replace(" ", "").replace(",", ".")
    return int(digits) if digits.lstrip("+-").isdigit() else float(digits)


def reads_both_ways(text: str) -> bool:
    return bool(_EITHER.fullmatch(_plain(text)))


def ambiguous(text: str, fix: str = _ASK) -> TopoError:
    readings = " or ".join(str(read_numeral(text, mark)) for mark in _STYLES)
    return TopoError(f"{quoted(text.strip())} could be {readings}. {fix}")


def _plain(text: str) -> str:
    return text.strip().translate(DASHES).translate(_GAPS).translate(WIDE_DIGITS)
