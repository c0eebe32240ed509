"""The model as the page holds it: TOML text, which an edit rewrites with its comments kept."""

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Array, InlineTable

from topo.formats.native import read_toml
from topo.formats.options import Reading
from topo.formats.toml_writer import to_toml, toml_value
from topo.model.document import Document, plain, to_document
from topo.model.errors import LimitError, TopoError
from topo.model.structure import Structure
from topo.web.limits import MAX_PARTS

_NEED_JOINTS = ("joints", "bodies", "contacts", "ropes", "supports", "loads", "couples", "body_loads")


@dataclass(frozen=True)
class Model:
    """`structure` is None for a blank sheet, which the library would refuse but every drawing starts from."""

    document: Document
    structure: Structure | None

    def required(self) -> Structure:
        if self.structure is None:
            raise TopoError("there is nothing here yet. Draw a truss, or open one.")
        return self.structure


def read(text: str) -> Model:
    reading = Reading.of({})
    document = to_document(read_toml(text, reading) if text.strip() else {})
    if not any(map(document.get, _NEED_JOINTS)) and not any(document.get("members", {}).values()):
        return Model(document, None)
    return of_structure(Structure(document, notices=tuple(reading.notices)))


def of_data(data: Document) -> Model:
    return of_structure(Structure(to_document(data))) if data.get("joints") else Model(data, None)


def of_structure(structure: Structure) -> Model:
    for what, names in (("joints", structure.snapshot.joints), ("members", structure.snapshot.members)):
        if len(names) > MAX_PARTS:
            raise LimitError(
                f"the editor shows up to {MAX_PARTS:,} {what}, and this model has {len(names):,}. "
                "Use `topo analyze` and `topo draw` for it."
            )
    return Model(structure.document, structure)


def write(model: Model, before: str) -> tuple[str, str]:
    """The text of a model that was edited from the text `before`, and a remark if comments could not be kept."""
    if "#" in before and (kept := _retouched(before, plain(model.document))):
        return kept, ""
    text = to_toml(model.structure) if model.structure else _retouched("", plain(model.document))
    lost = before.count("#") > text.count("#")
    return text, "The text was not plain TOML, so it was written anew, without its comments." if lost else ""


def _retouched(text: str, data: Document) -> str:
    """The text with only the changed entries rewritten, or "" unless that reads back as `data`."""
    try:
        layout = tomlkit.parse(text)
        _update_table(layout, data, top=True)
        retouched = tomlkit.dumps(layout)
        return retouched if tomlkit.parse(retouched).unwrap() == data else ""
    except TOMLKitError:
        return ""


def _update_table(table: Any, data: Mapping[str, Any], top: bool = False) -> None:
    for key in [key for key in table if key not in data]:
        del table[key]
    for key, value in data.items():
        if top and key not in table and isinstance(value, Mapping) and key != "units":
            table[key] = tomlkit.table()
        old = table.get(key)
        if old == value:
            continue
        if isinstance(old, Mapping) and isinstance(value, Mapping) and not isinstance(old, InlineTable):
            _update_table(old, value)
        elif isinstance(old, Array) and isinstance(value, list) and "#" in old.as_string():
            _update_list(old, value)
        else:
            table[key] = tomlkit.value(toml_value(value))


def _update_list(items: Array, values: list[Any]) -> None:
    matcher = SequenceMatcher(a=list(map(repr, items.unwrap())), b=list(map(repr, values)), autojunk=False)
    for change, start, stop, first, last in reversed(matcher.get_opcodes()):
        if change == "equal":
            continue
        # Assigning to an item keeps the comment beside it; deleting one does not.
        shared = min(stop - start, last - first)
        for index in reversed(range(start + shared, stop)):
            del items[index]
        for offset, value in enumerate(values[first:last]):
            item = tomlkit.value(toml_value(value))
            if offset < shared:
                items[start + offset] = item
            else:
                items.insert(start + offset, item)
