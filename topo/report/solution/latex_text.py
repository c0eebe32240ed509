"""Any text as LaTeX that pdflatex sets with its basic fonts and no package."""

import unicodedata

from topo.report.solution.formulas import GREEK
from topo.report.text.printable import printable

_CAPITALS = ("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega")
_MATH = {
    **{letter: f"\\{name}" for name, letter in GREEK.items()},
    **{GREEK[name.lower()].upper(): f"\\{name}" for name in _CAPITALS},
    **{"−": "-", "×": r"\times", "·": r"\cdot", "°": r"^\circ", "′": "'", "√": r"\surd", "²": "^2", "³": "^3"},
    **{"≈": r"\approx", "≠": r"\ne", "≤": r"\le", "≥": r"\ge", "±": r"\pm", "∠": r"\angle", "µ": r"\mu"},
    **{"→": r"\rightarrow", "←": r"\leftarrow", "↑": r"\uparrow", "↓": r"\downarrow", "⇒": r"\Rightarrow"},
    **{"<": "<", ">": ">", "|": "|", "\\": r"\backslash", "{": r"\{", "}": r"\}", "ι": r"\iota", "υ": r"\upsilon"},
    **{"ς": r"\varsigma"},
}  # fmt: skip
_SPELLINGS = {
    **{sign: f"\\ensuremath{{{math}}}" for sign, math in _MATH.items()},
    **{sign: f"\\{sign}" for sign in "#%&"},
    **{sign: f"\\textup{{\\texttt{{\\char{ord(sign)}}}}}" for sign in '$_^~"'},
    **{sign: f"{{{sign}}}" for sign in "[]*`"},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True)),
    **{"-": "-{}", "–": "--{}", "—": "---{}", "‘": "{`}", "’": "{'}", "“": "``", "”": "''", "…": r"\ldots{}"},
    **{"ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}"},
    **{"ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}", "\xa0": "~"},
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323", "`'^~=u.\"rHvcd", strict=True)
)

# The slots of the Washington Cyrillic font, which comes with every TeX.
_CYRILLIC = {
    **dict(
        zip("АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ", b"ABVGDE\x13\x11ZI\x12KLMNOPRSTUFHCQXW_Y^\x03\x10\x17", strict=True)
    ),
    **dict(
        zip("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", b"abvgde\x1b\x19zi\x1aklmnoprstufhcqxw\x7fy~\x0b\x18\x1f", strict=True)
    ),
}


def escape(text: str) -> str:
    r"""A character that those fonts lack is written as its code point.

    >>> print(escape("50% é 節"))
    50\% \'{e} {\tiny[U+7BC0]}
    """
    return "".join(map(_character, unicodedata.normalize("NFC", printable(text))))


def _character(sign: str) -> str:
    if sign in _SPELLINGS or sign.isascii():
        return _SPELLINGS.get(sign, sign)
    if sign in _CYRILLIC:
        return rf"{{\font\cyrillic=wncyr10 at\fontdimen6\font\cyrillic\char{_CYRILLIC[sign]}}}"
    base, *marks = list(unicodedata.normalize("NFD", sign))
    if marks and base.isascii() and base.isalpha() and all(mark in _ACCENTS for mark in marks):
        for mark in marks:
            base = f"\\{_ACCENTS[mark]}{{{base}}}"
        return base
    return rf"{{\tiny[U+{ord(sign):04X}]}}"
