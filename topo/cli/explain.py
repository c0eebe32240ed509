"""`topo explain`: the worked solution."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from topo.cli.model_input import add_model_argument, read_model, refuse_overwriting
from topo.cli.parser import Subparsers
from topo.cli.progress import Progress
from topo.cli.terminal import text_width, wants_colour
from topo.model.errors import TopoError

if TYPE_CHECKING:
    from topo.model.structure import Structure
    from topo.report.solution import Format
    from topo.teach.solution.steps import Solution

_FORMATS: "dict[str, Format]" = {".txt": "text", ".md": "markdown", ".tex": "latex", ".html": "html", ".htm": "html"}
_EXAMPLES = """\
examples:
  topo explain 6-09-pratt-roof                    reactions, zero-force members, then joint by joint
  topo explain 6-63-k-truss-bridge --member E-H   one member, by the method of sections
  topo explain bridge.toml -o bridge.html         with a free-body diagram at each step
  topo explain bridge.toml --exact -o bridge.tex  closed forms, for pdflatex"""


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "explain",
        help="print the worked solution, step by step",
        description="Work a truss, frame or machine as a solutions manual would: each free body, equation and result.",
        epilog=_EXAMPLES,
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write .html, .tex, .md or .txt, rather than print")
    parser.add_argument(
        "--member", metavar="A-B", action="append", default=[], help="find only this force, by sections; repeatable"
    )
    parser.add_argument("--exact", action="store_true", help="work in closed forms, such as 75√5")
    add_model_argument(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from topo.formats.writing import write_atomically
    from topo.report.solution import outline, render, terminal

    output = None if arguments.output == "-" else arguments.output
    form = "text" if output is None else _FORMATS.get(Path(output).suffix.lower())
    if form is None:
        raise TopoError(
            "the suffix chooses the format. End the name with .html, .tex, .md or .txt.", source=output or ""
        )
    if output is not None:
        refuse_overwriting(arguments.model, output)
    with Progress() as progress:
        progress.show("Solving")
        solution = _solve(read_model(arguments.model, arguments), arguments)
        if output is not None:
            progress.show("Writing")
            write_atomically(output, render(solution, form))
    if output is None:
        sections = outline.whole_solution(solution)
        print(terminal.write(outline.title_of(solution), sections, text_width(), wants_colour()), end="")
    return 0


def _solve(structure: "Structure", arguments: argparse.Namespace) -> "Solution":
    from topo.analysis.pipeline import analyze
    from topo.teach.solution.solving import explain, refuse_if_too_large

    try:
        refuse_if_too_large(structure)
        members = [name for text in arguments.member for name in _names(structure, text)]
        return explain(analyze(structure, exact=arguments.exact), members)
    except TopoError as refusal:
        raise refusal.in_file("standard input" if arguments.model == "-" else arguments.model) from None


def _names(structure: "Structure", text: str) -> list[str]:
    """Commas part several members, unless joints have commas in their names."""
    return [text] if any("," in joint for joint in structure.snapshot.joints) else text.split(",")
