"""The MODEL argument and its options, shared by every command that takes one."""

import argparse
import os
import re
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from topo.model.errors import TopoError

if TYPE_CHECKING:
    from topo.formats.options import Options
    from topo.model.structure import Structure


def add_model_argument(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "model", metavar="MODEL", nargs="?" if optional else None, help="a file, a case's name, or - for standard input"
    )
    add_model_options(parser)


def add_model_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("changing the model").add_argument
    add("--set", metavar="NAME=VALUE", action="append", default=[], help="change a parameter")
    add("--support", metavar="JOINT=KIND", action="append", default=[], help="as in A=pin, B=y or @12,0=roller")
    add("--load", metavar="JOINT=FX,FY", action="append", default=[], help="as in C=0,-10")
    add("--units", metavar="LENGTH,FORCE", help="the units of a file that names none, as in m,kN")
    add = parser.add_argument_group("reading spreadsheets, drawings and decks").add_argument
    add("--decimal", choices=["point", "comma"], help="the decimal mark, where 1,250 could be read two ways")
    add("--first-id", type=int, choices=[0, 1], help="the number of the first joint, where rows have no ids")
    add("--encoding", metavar="NAME", help="the code page of a text file, as in cp1251")
    add("--load-case", metavar="NAME", help="a load case of a table, or a step of a deck")
    add("--layer", metavar="NAME", action="append", default=[], help="a layer of a drawing to read (default: all)")
    add("--merge-tolerance", metavar="LENGTH", type=float, help="line ends this close are one joint")
    add("--split", action="store_true", help="split a line where another ends on it")


def read_model(source: str, arguments: argparse.Namespace) -> "Structure":
    """The structure that `source` names, with the options applied."""
    from topo.formats.files import load, read_bytes
    from topo.formats.limits import read_stream

    options = _reader_options(arguments)
    if source == "-":
        structure = read_bytes(read_stream(sys.stdin.buffer), "standard input", **options)
    else:
        structure = load(source, **options)
    try:
        return structure.with_parameters(_assignments(arguments.set, "--set", "P=12", _number))
    except TopoError as error:
        raise error.in_file(source) from None


def refuse_overwriting(source: str, output: str) -> None:
    """Refuse an output path that is the input, or one of its tables."""
    from pathlib import Path

    folder = Path(output).parent
    is_table = Path(output).suffix.lower() in (".csv", ".tsv")
    if (
        is_table
        and not os.path.exists(output)
        and os.path.isdir(source)
        and os.path.isdir(folder)
        and folder.samefile(source)
    ):
        raise TopoError("this would become a table of the input. Write it outside that folder.", source=output)
    if not (os.path.exists(source) and os.path.exists(output)):
        return
    inputs, outputs = ([Path(path), *Path(path).glob("*.[cC][sS][vV]")] for path in (source, output))
    if any(read.samefile(written) for read in inputs for written in outputs if read.exists() and written.exists()):
        raise TopoError("this is the input. Name another file to write.", source=output)


def _reader_options(arguments: argparse.Namespace) -> "Options":
    return {
        "supports": _assignments(arguments.support, "--support", "A=pin", _support),
        "loads": _assignments(arguments.load, "--load", "C=0,-10", _load),
        "units": _units(arguments.units) if arguments.units else {},
        "decimal": arguments.decimal,
        "first_id": arguments.first_id,
        "encoding": arguments.encoding,
        "load_case": arguments.load_case,
        "layers": arguments.layer,
        "merge_tolerance": arguments.merge_tolerance,
        "split": arguments.split,
    }


def _assignments(texts: list[str], option: str, example: str, read: Callable[[str], object]) -> dict[str, Any]:
    values = {}
    for text in texts:
        name, sign, value = map(str.strip, text.partition("="))
        if not (name and sign and value):
            raise TopoError(f"write a name, = and a value, as in {option} {example}.", f"{option} {text}")
        if name in values:
            raise TopoError(f"{name} is given twice. Keep one.", f"{option} {text}")
        try:
            values[name] = read(value)
        except TopoError as error:
            raise TopoError(error.cause, f"{option} {text}") from None
    return values


def _number(text: str) -> object:
    """A plain number as one, so that it is saved without quotes; anything else as typed."""
    from topo.model.numerals import read_numeral

    number = None if "," in text else read_numeral(text)
    return text.strip() if number is None else number


def _support(text: str) -> object:
    from topo.formats.native import read_toml_value

    return read_toml_value(text) if text.startswith("{") else text


def _load(text: str) -> object:
    if text.startswith("{"):
        return _support(text)
    bare = text[1:-1] if re.fullmatch(r"\[.*\]|\([^()]*\)", text) else text
    return list(map(_number, bare.split(";") if ";" in bare else re.split(r",(?![^(]*\))", bare)))


def _units(text: str) -> dict[str, str]:
    from topo.model.units import FORCE, LENGTH, find_unit

    units = {}
    for name in map(str.strip, text.split(",")):
        unit = find_unit(name)
        key = {LENGTH: "length", FORCE: "force"}.get(unit.dimension) if unit else None
        if key is None or key in units:
            raise TopoError("name a unit of length, one of force or both, as in --units m,kN.", f"--units {text}")
        units[key] = name
    return units
