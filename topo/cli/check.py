"""`topo check`: compare the answers in models with their analysis."""

import argparse
import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from topo.cli.model_input import add_model_options, read_model
from topo.cli.parser import Subparsers
from topo.cli.progress import Progress
from topo.cli.terminal import complain, print_file, terminal_page
from topo.model.errors import TopoError

if TYPE_CHECKING:
    from topo.report.grades import Marked

_EXAMPLES = """\
answers go in the model file:
  [expect]
  constraint = "complete"
  zero_force = ["D-E"]
  forces = { A-B = "47.2 C", A-C = "44.6 T" }
  reactions = { A = [0, 21] }

examples:
  topo check homework.toml                  what is wrong, the likely slip, and where to look
  topo check submissions/                   a row for each file
  topo check submissions/ --csv > marks.csv

exit status: 0 no answer is wrong; 1 an answer is wrong; 2 a file is refused"""


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "check",
        help="check the answers in a model, or grade a folder of them",
        description="Compare the answers in each model's [expect] table with its analysis.",
        epilog=_EXAMPLES,
    )
    parser.add_argument(
        "models", metavar="MODEL|FOLDER", nargs="+", help="files, folders, cases' names, or - for standard input"
    )
    parser.add_argument("--csv", action="store_true", help="print a row for each file, for a gradebook")
    parser.add_argument(
        "--tolerance", metavar="FRACTION", type=float, help="use this, whatever the files say: 0.01 is 1%%"
    )
    add_model_options(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from topo.report.grades import gradebook, write_class, write_feedback
    from topo.teach.checking import read_tolerance

    if arguments.tolerance is not None:
        read_tolerance(arguments.tolerance, "--tolerance")
    sources = _sources(arguments.models)
    with Progress() as progress:
        files = [_mark(source, arguments) for source in progress.track(sources, "Checking")]
    page = terminal_page()
    if arguments.csv:
        print_file(gradebook(files))
    elif len(sources) > 1 or sources != arguments.models:
        write_class(page, files)
    elif files[0].grade:
        write_feedback(page, files[0])
    if str(page):
        print(page, flush=True)
    for marked in (marked for marked in files if marked.grade is None):
        complain(f"{marked.name}: {marked.refusal}")
    results = {marked.result for marked in files}
    return 2 if "refused" in results else int("wrong" in results)


def _sources(names: Sequence[str]) -> list[str]:
    from topo.formats.files import model_files

    sources = []
    for name in names:
        found = [str(path) for path in model_files(name)] if os.path.isdir(name) else [name]
        if not found:
            raise TopoError("there is no model in this folder. Name one that holds model files.", source=name)
        sources += found
    return list(dict.fromkeys(sources))


def _mark(source: str, arguments: argparse.Namespace) -> "Marked":
    from topo.analysis.pipeline import analyze
    from topo.report.grades import Marked
    from topo.teach.checking import check
    from topo.teach.checking.grade import DEFAULT_TOLERANCE

    name = "standard input" if source == "-" else source
    try:
        structure = read_model(source, arguments)
        grade = check(analyze(structure), arguments.tolerance)
    except TopoError as error:
        return Marked(name, refusal=str(error).removeprefix(f"{name}: "))
    except OSError as error:
        return Marked(name, refusal=f"cannot read it: {error.strerror}.")
    except Exception as error:  # a fault of topo's own on one file must not cost the rest their marks
        return Marked(name, refusal=f"topo failed on this model, which is a fault of its own: {error!r}")
    loose = arguments.tolerance is None and grade.tolerance > DEFAULT_TOLERANCE
    return Marked(name, grade, units=structure.units, loose=loose)
