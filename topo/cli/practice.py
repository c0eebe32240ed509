"""`topo practice`: write a sheet of new problems, its key and its models."""

import argparse
import os
import random
from collections.abc import Mapping
from pathlib import Path

from topo.cli.parser import Subparsers
from topo.cli.progress import Progress
from topo.formats.writing import write_atomically
from topo.model.errors import TopoError
from topo.report.text.printable import printable
from topo.teach.practice_levels import KINDS, LEVELS

_EPILOG = """\
kinds:
  classify    completely, partially or improperly constrained? determinate?
  zero-force  which members carry nothing?
  simple      simple, rigid but not simple, or not rigid?
  forces      the force in each member, or in three that a section cuts

examples:
  topo practice classify
  topo practice zero-force --level hard --count 10 --seed 7 -o week-3"""


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "practice",
        help="make new problems: a sheet to print, a key with working, and the models",
        description="Make new problems. Writes a folder with sheet.html, key.html and a model file for each problem.",
        epilog=_EPILOG,
    )
    parser.add_argument("kind", metavar="KIND", help=", ".join(KINDS))
    parser.add_argument("--seed", metavar="N", type=int, help="the same seed gives the same set (default: a new one)")
    parser.add_argument("--count", metavar="N", type=int, default=6, help="the number of problems (default: 6)")
    parser.add_argument("--level", default="medium", help=f"{', '.join(LEVELS)} (default: medium)")
    parser.add_argument("-o", "--output", metavar="FOLDER", help="where to write (default: practice-KIND-LEVEL-SEED)")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from topo.report.practice import practice_files
    from topo.teach.practice import make_problems

    kind, level, count = arguments.kind, arguments.level, arguments.count
    seed = random.randrange(1, 100_000) if arguments.seed is None else arguments.seed
    command = f"topo practice {kind} --level {level} --count {count} --seed {seed}"
    folder = Path(arguments.output or f"practice-{kind}-{level}-{seed}")
    with Progress() as progress:
        progress.show("Making the problems")
        problems = make_problems(kind, seed, count, level)
        progress.show("Drawing the sheet and the key")
        _write_all({folder / name: text for name, text in practice_files(problems, command).items()})
    for label, name in (("Sheet", "sheet.html"), ("Key", "key.html"), ("Models", "models")):
        print(f"{label:8}{printable(str(folder / name))}")
    print(f"The same set again: {command}")
    return 0


def _write_all(files: Mapping[Path, str]) -> None:
    """Write nothing if any file would lose what it holds, such as a student's answers."""
    for path, text in files.items():
        if os.path.lexists(path) and not (path.is_file() and path.read_bytes() == text.encode()):
            raise TopoError(
                "this exists already, and holds something else. Name a new folder with -o.", source=str(path)
            )
    for folder in sorted({path.parent for path in files}):
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as fault:
            raise TopoError(
                f"cannot make this folder: {fault.strerror}. Name another with -o.", source=str(folder)
            ) from None
    for path, text in files.items():
        write_atomically(path, text)
