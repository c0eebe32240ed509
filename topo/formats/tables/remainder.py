"""The part of a model that tables of joints and members cannot hold, as rows of a dotted key and a value."""

from collections.abc import Iterator, Mapping
from typing import Any

from topo.formats.native import read_toml
from topo.formats.options import Reading
from topo.formats.tables.cells import name_of
from topo.formats.tables.table import Table
from topo.formats.toml_writer import toml_key, toml_value
from topo.model.errors import TopoError

_PLAIN_TEXT = ("title", "source", "notes", "units.length", "units.force")


def remainder_rows(rest: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Values are as in TOML, but for the title and other free text."""
    for key, value in rest.items():
        path = prefix + toml_key(key)
        if isinstance(value, dict) and value:
            yield from remainder_rows(value, f"{path}.")
        else:
            yield path, value if path in _PLAIN_TEXT else toml_value(value)


def read_remainder(tables: list[Table]) -> dict[str, Any]:
    """The model that rows of keys and values spell out."""
    lines, places = [], {}
    for table in tables:
        keys, values = (map(name_of, table.need(role).cells) for role in ("key", "magnitude"))
        for row, (key, value) in enumerate(zip(keys, values, strict=True)):
            lines.append(f"{key} = {toml_value(value) if key.casefold() in _PLAIN_TEXT else value}".replace("\n", " "))
            places[f"line {len(lines)}"] = table.row_place(row)
    try:
        return dict(read_toml("\n".join(lines), Reading())) if lines else {}
    except TopoError as error:
        raise TopoError(error.cause, places.get(error.place.partition(",")[0], tables[0].place)) from None
