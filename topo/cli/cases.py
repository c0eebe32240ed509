"""`topo cases`: list the shipped cases, or print one."""

import argparse
import tomllib
from itertools import groupby
from pathlib import Path

from topo.cli.parser import Subparsers
from topo.cli.terminal import print_file
from topo.formats.catalogue import shipped_cases
from topo.model.errors import TopoError, did_you_mean, quoted

_EXAMPLES = """\
examples:
  topo cases                                list them all, by subject
  topo cases machines                       those of a subject, or with a word in the name or title
  topo cases 6-09-pratt-roof > roof.toml    a copy to start from
  topo analyze 6-09-pratt-roof              a case's name works wherever a MODEL does"""


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "cases",
        help="list the shipped cases, or print one to start from",
        description="List the shipped cases, or print one to start from. Each holds its answers.",
        epilog=_EXAMPLES,
    )
    parser.add_argument("name", metavar="NAME", nargs="?", default="", help="a case to print, or a word to look for")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    cases, word = shipped_cases(), arguments.name.removesuffix(".toml")
    if word in cases:
        print_file(cases[word].read_text(encoding="utf-8"))
        return 0
    titles = {path: _title(path) for path in cases.values()}
    found = [path for path, title in titles.items() if word.casefold() in _haystack(path, title)]
    if not found:
        subjects = dict.fromkeys(path.parent.name for path in titles)
        raise TopoError(f"no case or subject matches {quoted(word)}. {did_you_mean(word, [*subjects, *cases])}")
    width = max(len(path.stem) for path in found)
    for subject, paths in groupby(found, key=lambda path: path.parent.name):
        print(subject, *(f"  {path.stem:{width}}  {titles[path]}" for path in paths), "", sep="\n")
    print("Run one with: topo analyze NAME. Copy one with: topo cases NAME > mine.toml")
    return 0


def _title(path: Path) -> str:
    return str(tomllib.loads(path.read_text(encoding="utf-8")).get("title", ""))


def _haystack(path: Path, title: str) -> str:
    return f"{path.parent.name}/{path.stem} {title}".casefold()
