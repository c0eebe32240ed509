"""Loading and saving models."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, Unpack

from topo.formats.additions import with_additions, with_units
from topo.formats.catalogue import shipped_cases
from topo.formats.limits import check_size, read_file
from topo.formats.options import Options, Reading
from topo.formats.readers import read_content, read_tables_in
from topo.formats.toml_writer import to_toml
from topo.model.collector import collector_paused
from topo.model.document import to_document
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted
from topo.model.structure import Structure, as_structure

__all__ = ["load", "model_files", "read_bytes", "save", "to_toml"]


def load(source: str | os.PathLike[str], **options: Unpack[Options]) -> Structure:
    """The structure in a file or a folder of CSV tables, or the shipped case of that name.

    The formats are TOML, JSON, CSV, xlsx, ods, DXF, Abaqus decks, GraphML and TrussMe. `supports`, `loads` and `units`
    add to the file, and are shaped like its tables. `encoding`, `decimal` ("point" or "comma"), `first_id` (0 or 1)
    and `load_case` settle what it leaves open. `layers`, `merge_tolerance` and `split` are for drawings.

    >>> load("6-01-wall-bracket", loads={"B": [0, -42]}).graph.nodes["B"]["load"]
    (0.0, -42.0)
    """
    if not isinstance(source, str | os.PathLike):
        raise TopoError(
            f"expected a path or a case's name, but found {quoted(source)}. For a dict, use topo.from_dict."
        )
    name = os.fspath(source)
    path = _find(name)
    if path.is_dir():
        return _read(lambda reading: read_tables_in(path, reading), name, options)
    return _read(lambda reading: read_content(read_file(path), path.name, path.parent, reading), name, options)


def read_bytes(content: bytes, name: str, **options: Unpack[Options]) -> Structure:
    """The structure in the content of a file called `name`. No other file is opened."""

    def read(reading: Reading) -> Any:
        check_size(len(content))
        return read_content(content, name, None, reading)

    return _read(read, name, options)


def model_files(folder: str | os.PathLike[str]) -> list[Path]:
    """The models under a folder, sound or not, in order. A folder of CSV tables is one model."""
    from topo.formats.folders import find_models

    return find_models(Path(folder))


def save(structure: Structure, path: str | os.PathLike[str]) -> None:
    """Write the structure in the format that the suffix names: .toml, .json, .xlsx, .graphml or .csv.

    A path with no suffix is a folder of CSV tables. Whatever is written reads back as the same structure.
    """
    from topo.formats.writers import write

    try:
        write(as_structure(structure), os.fspath(path))
    except TopoError as error:
        raise error.in_file(os.fspath(path)) from None


def _find(name: str) -> Path:
    if name and os.path.exists(name):
        return Path(name)
    cases = shipped_cases()
    if name in cases:
        return cases[name]
    starting = [case for case in cases if name and case.startswith(Path(name).stem)]
    if 0 < len(starting) < 4:
        hint = f"Did you mean {' or '.join(map(quoted, starting))}?"
    else:
        hint = _likely(name, [*_neighbours(name), *cases])
    raise TopoError(f"there is no such file or case. {hint}", source=name)


def _neighbours(name: str) -> list[str]:
    folder = os.path.dirname(name)
    try:
        return [os.path.join(folder, entry) for entry in os.listdir(folder or ".")]
    except (OSError, ValueError):
        return []


def _likely(name: str, candidates: list[str]) -> str:
    hint = did_you_mean(name, candidates)
    return "`topo cases` lists the cases." if "one of" in hint else hint


@collector_paused()
def _read(read: Callable[[Reading], Any], name: str, options: Options) -> Structure:
    try:
        reading = Reading.of(options)
        document = with_units(to_document(read(reading)), reading)
        reading.tell_of_unused_options()
        return with_additions(Structure(document, notices=tuple(reading.notices)), reading)
    except TopoError as error:
        raise error.in_file(name) from None
    except MemoryError:
        raise LimitError("there is not enough memory to read it. Save the structure alone.", source=name) from None
