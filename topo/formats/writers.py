"""Writing a structure in the format that a path names."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from topo.formats.decoding import decode
from topo.formats.options import Reading, listed
from topo.formats.readers import finished, read_content
from topo.formats.toml_writer import saved_form, to_toml
from topo.formats.writing import write_atomically
from topo.model.errors import TopoError, quoted
from topo.model.structure import Structure, from_dict


def write(structure: Structure, path: str) -> None:
    if not path:
        raise TopoError("the output has no name. Name a file, or a folder for CSV tables.")
    target = Path(path)
    suffix = "" if path.endswith(("/", "\\")) or target.is_dir() else target.suffix.lower()
    if not suffix:
        _write_folder(structure, target)
    elif suffix in (".toml", ".json"):
        write_atomically(path, to_toml(structure) if suffix == ".toml" else to_json(structure))
    else:
        content = _foreign(structure, suffix)
        _check(structure, lambda reading: read_content(content, path, None, reading))
        write_atomically(path, content)


def to_json(structure: Structure) -> str:
    """JSON with a line for each entry of a table."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode

    def block(table: dict[str, Any], indent: str) -> str:
        entries = []
        for key, value in table.items():
            text = block(value, "  ") if isinstance(value, dict) and not indent else encode(value)
            entries.append(f"{indent}  {encode(key)}: {text}")
        return "{\n" + ",\n".join(entries) + f"\n{indent}}}" if table else "{}"

    return block(saved_form(structure), "") + "\n"


def _foreign(structure: Structure, suffix: str) -> bytes:
    from topo.formats.tables.export import to_csv, to_sheets

    if suffix == ".csv":
        return to_csv(to_sheets(structure).values()).encode(errors="replace")
    if suffix == ".xlsx":
        from topo.formats.tables.workbook import to_xlsx

        return to_xlsx(to_sheets(structure))
    if suffix == ".graphml":
        from topo.formats.graphml import to_graphml

        return to_graphml(structure)
    raise TopoError(
        f"topo does not write {quoted(suffix)} models. End the name with .toml, .json, .xlsx, .graphml or .csv, "
        "or with / for a folder of CSV tables."
    )


def _write_folder(structure: Structure, folder: Path) -> None:
    from topo.formats.folders import table_files
    from topo.formats.tables.assembly import read_grids
    from topo.formats.tables.export import to_csv, to_sheets
    from topo.formats.tables.grid import read_csv

    texts = {name: to_csv([rows]) for name, rows in to_sheets(structure).items()}
    present = [path.name for path in table_files(folder)] if folder.is_dir() else []
    # Only a folder that topo wrote has all of these, and no other tables.
    if present and set(present) != {f"{name}.csv" for name in texts}:
        raise TopoError(f"the folder has tables of its own ({listed(present)}). Name a new folder.")

    def read(reading: Reading) -> Any:
        grids = [read_csv(decode(text.encode(errors="replace"), reading), name) for name, text in texts.items()]
        return finished(read_grids(grids, reading), reading)

    _check(structure, read)
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise TopoError(f"cannot make the folder: {error.strerror}. Choose another place.") from None
    for name, text in texts.items():
        write_atomically(folder / f"{name}.csv", text)


def _check(structure: Structure, read: Callable[[Reading], Any]) -> None:
    """Refuse to write what would not read back the same."""
    try:
        differing = structure.differences(from_dict(read(Reading())))
    except TopoError as error:
        raise TopoError(f"this format cannot hold the model ({error}). Write TOML or JSON.") from None
    if differing:
        raise TopoError(f"this format cannot hold the model's {listed(differing)} as typed. Write TOML or JSON.")
