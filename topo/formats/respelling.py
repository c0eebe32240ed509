"""TOML and JSON as people type them, to what the strict parsers take. Every line keeps its number."""

import json
import re

from topo.model.errors import TopoError
from topo.model.numerals import DASHES, read_numeral

# A string that is not closed is kept too, or the search would start again at every quote in it.
_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_KEPT = "|".join(
    [r'"""(?:[^"\\]|\\.|"(?!""))*+"{0,5}', r"'''(?:[^']|'(?!''))*+'{0,5}", _STRING, r"'[^'\n]*+'?", r"\#[^\n]*+"]
)
_DASH = "".join(map(chr, DASHES))
_PIECE = re.compile(
    rf"""(?P<kept>{_KEPT})
    |[“„](?P<curly>[^“”„"\n]*+)[”“]
    |\[(?P<semicolons>[-+{_DASH}0-9eE., \t]*+;[-+{_DASH}0-9eE.,; \t]*+)\]
    |(?P<space>[\xa0\u2000-\u200b\u202f\u3000\ufeff])
    |(?P<word>[^\s"'#=:,\[\]{{}}“„\u200b\ufeff]++(?:[ ]°)?)(?P<equals>(?=\s*+=))?""",
    re.VERBOSE | re.DOTALL,
)
_LAST_COMMA = re.compile(_STRING + r"|,(?=\s*+[\]}])")
_NUMBER = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
_TITLE = re.compile(r"""\s*+([^\s#=\[\]{}"'][^\n=\[\]{}]*+)\n""")


def split_title(text: str) -> tuple[str, str]:
    """A first line of plain words, and the text without it."""
    found = _TITLE.match(text)
    if not found or not text[found.end() :].strip():
        return "", text
    return found[1].strip(), text[: found.start(1)] + text[found.end(1) :]


def respell_toml(text: str, decimal: str | None) -> str:
    return _PIECE.sub(lambda piece: _respelled(piece, decimal, _toml_word(piece)), text)


def respell_json(text: str, decimal: str | None) -> str:
    text = _LAST_COMMA.sub(lambda found: found[0].removeprefix(","), text)
    return _PIECE.sub(lambda piece: _respelled(piece, decimal, _value(piece["word"] or "")), text)


def _respelled(piece: re.Match[str], decimal: str | None, word: str) -> str:
    if piece["curly"] is not None:
        return f'"{piece["curly"]}"'
    if piece["semicolons"]:
        try:
            numbers = [read_numeral(part, decimal) for part in piece["semicolons"].split(";")]
        except TopoError as error:
            raise TopoError(error.cause, f"line {piece.string.count(chr(10), 0, piece.start()) + 1}") from None
        return piece[0] if None in numbers else str(numbers)
    return " " if piece["space"] else word or piece[0]


def _toml_word(piece: re.Match[str]) -> str:
    word = piece["word"] or ""
    start, end = piece.span()
    in_header = piece.string[end : end + 1] == "]" and piece.string[max(0, start - 2) : start] in ("[", "\n[")
    if piece["equals"] is None and not (in_header and "." in word and not _NUMBER.fullmatch(word.translate(DASHES))):
        return _value(word)
    # TOML wants a name in any other script in quotes.
    return ".".join(part if part.isascii() else json.dumps(part, ensure_ascii=False) for part in word.split("."))


def _value(word: str) -> str:
    plain = word.translate(DASHES)
    if plain.casefold() in ("true", "false"):
        return plain.casefold()
    if plain.endswith(("°", "º")) and _NUMBER.fullmatch(plain[:-1].strip()):
        return f'"{plain}"'
    if _NUMBER.fullmatch(plain):  # ".5" and "5." lack a digit; "007" may be half of "1,007", and stays refused
        return re.sub(r"\.(?![0-9])", ".0", re.sub(r"(?<![0-9])\.", "0.", plain.removeprefix("+")))
    return word
