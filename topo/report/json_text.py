"""JSON that people can read too: an entry a line, and each vector on one line."""

import json
from collections.abc import Iterator
from typing import Any

from topo.model.errors import LimitError

_WIDTH = 100
_MOST_INLINE = 8

# ASCII alone reads the same in any encoding, and is harmless on a terminal.
_encode = json.JSONEncoder(allow_nan=False).encode


def json_text(data: dict[str, Any]) -> str:
    try:
        return "".join(_spread(data, "\n")) + "\n"
    except ValueError:
        raise LimitError("a result is too large for a float. Give the model in larger units.") from None


def _spread(value: dict[str, Any] | list[Any], margin: str) -> Iterator[str]:
    inner = margin + "  "
    if isinstance(value, dict):
        brackets, entries = "{}", ((f"{_encode(key)}: ", entry) for key, entry in value.items())
    else:
        brackets, entries = "[]", (("", entry) for entry in value)
    lead = brackets[0]
    for key, entry in entries:
        text = _one_line(entry)
        yield f"{lead}{inner}{key}{text}"
        if not text:
            yield from _spread(entry, inner)
        lead = ","
    yield margin + brackets[1]


def _one_line(value: Any) -> str:
    """The text of a value that belongs on one line, or nothing."""
    if isinstance(value, dict):
        if len(value) > _MOST_INLINE or any(map(_holds_tables, value.values())):
            return ""
        text = _encode(value)
        return text if len(text) <= _WIDTH else ""
    return "" if _holds_tables(value) else _encode(value)


def _holds_tables(value: Any) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and bool(value) and isinstance(value[0], dict))
