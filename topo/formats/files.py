"""Loading and saving models."""

import json
import os
from pathlib import Path
from typing import Unpack

from topo.formats.catalogue import shipped_cases
from topo.formats.decoding import decode
from topo.formats.native import read_json, read_toml
from topo.formats.options import Options, Reading
from topo.formats.toml_writer import saved_form, to_toml
from topo.formats.writing import write_atomically
from topo.model.document import to_document
from topo.model.errors import TopoError, did_you_mean
from topo.model.structure import Structure

__all__ = ["load", "model_files", "read_bytes", "save", "to_toml"]


def load(source: str | os.PathLike[str], **options: Unpack[Options]) -> Structure:
    """The structure in a file, or the shipped case of that name."""
    path = Path(source)
    if not path.exists():
        if str(source) not in shipped_cases():
            raise TopoError(f"there is no such file or case. {did_you_mean(source, shipped_cases())}", "", str(source))
        path = shipped_cases()[str(source)]
    return read_bytes(path.read_bytes(), str(source), **options)


def read_bytes(content: bytes, name: str, **options: Unpack[Options]) -> Structure:
    """The structure in the content of a file called `name`."""
    try:
        reading = Reading.of(options)
        text = decode(content, reading)
        data = (read_json if text.lstrip().startswith("{") else read_toml)(text, reading)
        return Structure(to_document(data), notices=tuple(reading.notices))
    except TopoError as error:
        raise error.in_file(name) from None


def model_files(folder: str | os.PathLike[str]) -> list[Path]:
    """The models under a folder, in order."""
    return sorted(path for path in Path(folder).rglob("*") if path.suffix.lower() in (".toml", ".json"))


def save(structure: Structure, path: str | os.PathLike[str]) -> None:
    """Write the structure in the format that the suffix names."""
    write_atomically(path, json.dumps(saved_form(structure)) if Path(path).suffix == ".json" else to_toml(structure))
