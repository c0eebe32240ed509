"""Small models and shipped ones, and the means to test reading them."""

import tomllib
from functools import cache

import pytest

import topo
from topo.formats.catalogue import shipped_cases

BRACKET = {
    "units": {"length": "m", "force": "kN"},
    "joints": {"A": [0, 0], "B": [3, -1.25], "C": [0, -5.25]},
    "members": {"bars": ["A-B", "B-C", "A-C"]},
    "supports": {"A": "pin", "C": "x"},
    "loads": {"B": [0, -84]},
}
TACKLE = {
    "units": {"length": "m", "force": "N"},
    "parameters": {"P": "unknown"},
    "joints": {"A": [0, 3], "B": [0.5, 0], "C": [1.5, 3]},
    "supports": {"A": "pin", "B": "x", "C": "pin"},
    "loads": {"B": [0, -100]},
    "ropes": {
        "fall": {
            "path": [
                "A",
                {"centre": "B", "radius": 0.5, "side": "right"},
                {"centre": "C", "radius": 0.5, "side": "left"},
            ],
            "pull": [0, "-P"],
        }
    },
}


@cache
def shipped_models():
    """Each shipped case by name, as its file has it."""
    return {name: tomllib.loads(path.read_text("utf-8")) for name, path in shipped_cases().items()}


def bracket(**tables):
    """The wall bracket with some tables replaced."""
    return topo.from_dict(BRACKET | tables)


def refusal(action, *arguments, **options):
    """The message with which a call is refused."""
    with pytest.raises(topo.TopoError) as raised:
        action(*arguments, **options)
    return str(raised.value)


def told(structure):
    """All that a file's reader had to say."""
    return "\n".join(notice.message for notice in structure.notices)


def write_folder(folder, **tables):
    """A folder with a CSV file for each keyword."""
    folder.mkdir(exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder
