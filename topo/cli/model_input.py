"""The MODEL argument and its options, shared by every command that takes one."""

import argparse
import sys
from typing import TYPE_CHECKING

from topo.model.errors import TopoError

if TYPE_CHECKING:
    from topo.model.structure import Structure


def add_model_argument(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "model", metavar="MODEL", nargs="?" if optional else None, help="a file, a case's name, or - for standard input"
    )
    add_model_options(parser)


def add_model_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--set", metavar="NAME=VALUE", action="append", default=[], help="change a parameter")


def read_model(source: str, arguments: argparse.Namespace) -> "Structure":
    """The structure that `source` names, with the options applied."""
    from topo.formats.files import load, read_bytes

    structure = read_bytes(sys.stdin.buffer.read(), "standard input") if source == "-" else load(source)
    return structure.with_parameters(dict(_assignment(text, "--set") for text in arguments.set))


def refuse_overwriting(source: str, output: str) -> None:
    """Refuse an output path that is the input."""
    from pathlib import Path

    if Path(source).exists() and Path(output).exists() and Path(source).samefile(output):
        raise TopoError("this is the input file. Name another file to write.", source=output)


def _assignment(text: str, option: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign:
        raise TopoError("write NAME=VALUE, as in --set P=12.", f"{option} {text}")
    return name.strip(), value.strip()
