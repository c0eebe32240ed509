"""Reading topo's own model file, as TOML or as JSON of the same shape."""

import json
import re
import tomllib
from collections import Counter
from collections.abc import Callable
from typing import Any

from topo.formats.limits import check_items
from topo.formats.options import Reading
from topo.formats.respelling import respell_json, respell_toml, split_title
from topo.model.errors import LimitError, TopoError, quoted

_LONG_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){60}""")
_TOML_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column (\d+)|end of document)\)", re.DOTALL)
_FENCE = re.compile(r"\A[ \t]*```\w*|^```\s*\Z", re.MULTILINE)
_MOST_TABLES = 2_000_000
_OPENING = 100_000
_TOML_HINTS = {
    "Cannot overwrite a value": "this name is given twice. Keep one",
    "Invalid value": 'cannot read this value. Put words and expressions in quotes, as in "pin" or "5/3"',
    "Unclosed array": 'a comma or a ] is missing here. Put expressions in quotes, as in ["5/3", 0]',
    "Expected newline or end of document after a statement": (
        'there is more after the value. Put a vector in brackets, and an expression or a unit in quotes: "2 kN"'
    ),
    "Expected '=' after a key in a key/value pair": "expected NAME = VALUE. Put a name with spaces in quotes",
    "Illegal character '\\n'": "a closing quote is missing. Add it",
}


class _UnfinishedError(TopoError):
    """The text ends in the middle of something."""


def read_toml(text: str, reading: Reading) -> Any:
    check_items(text.count("[") + text.count("{"), "lists and tables", limit=2 * _MOST_TABLES)
    check_items(len(re.findall(r"\.[^\W\d]", text)), "dotted keys", limit=_MOST_TABLES)
    if _LONG_KEY.search(text):
        raise LimitError("a dotted key has over 60 parts, which no model needs.")
    return _read(text, _parse_toml, lambda typed: respell_toml(typed, reading.decimal))


def read_toml_value(text: str) -> Any:
    """One value written as in TOML, such as a vector."""
    try:
        (value,) = read_toml(f"value = {text}", Reading()).values()
    except (TopoError, ValueError):
        raise TopoError(
            f"cannot read {quoted(text)}. Write it as in a model file: [3, 4], or {{ angle = 60 }}."
        ) from None
    return value


def read_json(text: str, reading: Reading) -> Any:
    data = _read(text, _parse_json, lambda typed: respell_json(typed, reading.decimal))
    if re.search(r"\\u[dD][89a-fA-F]", text) and re.search("[\ud800-\udfff]", json.dumps(data, ensure_ascii=False)):
        raise TopoError(r"a \u escape gives half of a character. Write the character itself.")
    return data


def _read(text: str, parse: Callable[[str], Any], respell: Callable[[str], str]) -> Any:
    """Parse the text as it is, or else as it was meant."""
    if not text.strip():
        raise TopoError("the file is empty. A model needs [joints] and [members]; `topo cases` has some to start from.")
    check_items(sum(map(text.count, ",[{\n")), "values")
    try:
        try:
            return parse(text)
        except TopoError:
            title, rest = split_title(_FENCE.sub("", text))
            if len(rest) > 10 * _OPENING:
                _check_opening(rest, parse, respell)
            data = parse(respell(rest))
    except RecursionError:
        raise LimitError("tables and lists nest far deeper than any model needs.") from None
    except ValueError:
        raise LimitError("a number has thousands of digits. Write a plainer one.") from None
    if title and isinstance(data, dict):
        key = "notes" if "title" in map(str.casefold, data) else "title"
        data[key] = f"{title}\n{data[key]}" if key in data else title
    return data


def _check_opening(text: str, parse: Callable[[str], Any], respell: Callable[[str], str]) -> None:
    """Respelling is slow, so a long text is refused early for a fault that is the same wherever the text is cut."""
    faults = []
    for length in (_OPENING, 2 * _OPENING):
        try:
            parse(respell(text[:length]))
        except _UnfinishedError:
            return
        except TopoError as error:
            faults.append(error)
    if len(faults) == 2 and faults[0].place == faults[1].place:
        raise faults[1]


def _parse_toml(text: str) -> Any:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = _TOML_PLACE.fullmatch(str(error))
        cause, line, column = found.groups() if found else (str(error), None, None)
        hint = _TOML_HINTS.get(cause, f"this is not TOML: {cause[:100]}")
        if line and column:
            raise TopoError(*_located(hint, text, int(line), int(column))) from None
        raise _UnfinishedError(*_located(hint, text, text.rstrip().count("\n") + 1, 1)) from None


def _parse_json(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        kind = _UnfinishedError if error.msg.startswith("Unterminated") else TopoError
        raise kind(*_located(f"this is not JSON: {error.msg}", text, error.lineno, error.colno)) from None


def _located(cause: str, text: str, line: int, column: int) -> tuple[str, str]:
    """The cause with the words at fault, and their place."""
    shown = text.split("\n", line)[line - 1][max(0, column - 40) : column + 40].strip()
    return f"{cause}. The line reads: {shown}" if shown else f"{cause}.", f"line {line}, column {column}"


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise TopoError(f"the key {quoted(key)} is given twice in one object. Keep one.")
    return table
