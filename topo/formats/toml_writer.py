"""Writing a model as TOML, laid out as a person would."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from topo.model.document import FORMAT, KEYS
from topo.model.structure import Structure

_WIDTH = 120
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_INLINE = ("format", "title", "source", "notes", "units")
_WITH_SECTIONS = ("contacts", "ropes", "expect", "expect.bodies", "expect.contacts")


def saved_form(structure: Structure) -> dict[str, Any]:
    """The model with its format number, and its tables in the usual order."""
    data = structure.to_dict() | {"format": FORMAT}
    return {key: data[key] for key in KEYS if key in data}


def to_toml(structure: Structure) -> str:
    """The text of the structure's model file, with its expressions as typed."""
    return toml_text(saved_form(structure))


def toml_text(data: Mapping[str, Any]) -> str:
    lines = [_entry(key, value) for key, value in data.items() if key in _INLINE]
    for key, table in data.items():
        if key not in _INLINE:
            lines += _section(key, table)
    return "\n".join(lines) + "\n"


def _section(header: str, table: Mapping[str, Any]) -> Iterator[str]:
    inner = {key: value for key, value in table.items() if header in _WITH_SECTIONS and isinstance(value, Mapping)}
    if len(inner) < len(table) or not table:
        yield f"\n[{header}]"
    yield from (_entry(key, value) for key, value in table.items() if key not in inner)
    for key, value in inner.items():
        yield from _section(f"{header}.{toml_key(key)}", value)


def _entry(key: str, value: object) -> str:
    line = f"{toml_key(key)} = {toml_value(value)}"
    if len(line) > _WIDTH and isinstance(value, list):
        return "\n".join([f"{toml_key(key)} = [", *_wrapped(value), "]"])
    if isinstance(value, str) and "\n" in value:
        return f'{toml_key(key)} = """\n' + "\n".join(toml_value(part)[1:-1] for part in value.split("\n")) + '"""'
    return line


def _wrapped(items: list[Any]) -> Iterator[str]:
    line = " "
    for text in map(toml_value, items):
        if len(line) + len(text) + 2 > _WIDTH and line.strip():
            yield line
            line = " "
        line += f" {text},"
    yield line


def toml_key(key: str) -> str:
    return key if _BARE_KEY.fullmatch(key) else toml_value(key)


_encode = json.JSONEncoder(ensure_ascii=False).encode


def toml_value(value: object) -> str:
    if isinstance(value, str):
        return _encode(value).replace("\x7f", r"\u007f")
    if isinstance(value, list):
        return f"[{', '.join(map(toml_value, value))}]"
    if isinstance(value, dict):
        entries = ", ".join(f"{toml_key(key)} = {toml_value(inner)}" for key, inner in value.items())
        return f"{{ {entries} }}" if value else "{}"
    return repr(value).lower()
