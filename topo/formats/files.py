"""Loading and saving models."""

import json
import os
import tomllib
from pathlib import Path

from topo.formats.catalogue import shipped_cases
from topo.formats.writing import write_atomically
from topo.model.errors import TopoError, did_you_mean
from topo.model.structure import Structure, from_dict


def load(source: str | os.PathLike[str]) -> Structure:
    """The structure in a file, or the shipped case of that name."""
    path = Path(source)
    if not path.exists():
        if str(source) not in shipped_cases():
            raise TopoError(f"there is no such file or case. {did_you_mean(source, shipped_cases())}", "", str(source))
        path = shipped_cases()[str(source)]
    return read_bytes(path.read_bytes(), str(source))


def read_bytes(content: bytes, name: str) -> Structure:
    """The structure in the content of a file called `name`."""
    text = content.decode()
    try:
        return from_dict(json.loads(text) if text.lstrip().startswith("{") else tomllib.loads(text))
    except (tomllib.TOMLDecodeError, json.JSONDecodeError) as error:
        raise TopoError(str(error), source=name) from None
    except TopoError as error:
        raise error.in_file(name) from None


def to_toml(structure: Structure) -> str:
    import tomli_w

    return tomli_w.dumps(structure.to_dict())


def save(structure: Structure, path: str | os.PathLike[str]) -> None:
    """Write the structure in the format that the suffix names."""
    write_atomically(path, json.dumps(structure.to_dict()) if Path(path).suffix == ".json" else to_toml(structure))
