"""`topo analyze`: the verdict and the forces."""

import argparse
from typing import TYPE_CHECKING

from topo.cli.model_input import add_model_argument, read_model
from topo.cli.parser import Subparsers
from topo.cli.progress import Progress
from topo.cli.terminal import complain, print_file, terminal_page
from topo.model.errors import TopoError

if TYPE_CHECKING:
    from topo.analysis.result import Analysis
    from topo.model.structure import Structure

_EXAMPLES = """\
examples:
  topo analyze 6-09-pratt-roof              a shipped case; topo cases lists them
  topo analyze bridge.toml --exact          closed forms, such as 75*sqrt(5)
  topo analyze bridge.toml --json > result.json
  topo analyze symbolic-three-panels --set h=3
  topo analyze crank.toml --sweep theta=0:90:5 --csv
  topo new howe | topo analyze -"""


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "analyze",
        help="say what a structure is, why, and what every force is",
        description="Classify a truss, frame or machine, find its zero-force members, and solve its forces.",
        epilog=_EXAMPLES,
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print the whole result as JSON")
    form.add_argument("--csv", action="store_true", help="print the answers as CSV, for a spreadsheet")
    parser.add_argument("--exact", action="store_true", help="give closed forms, and decide with no tolerance")
    parser.add_argument(
        "--sweep", metavar="NAME=START:STOP:STEP", action="append", help="tabulate over a parameter; angles in degrees"
    )
    parser.add_argument("--all", action="store_true", help="list every force, however large the model")
    parser.add_argument("--repair", action="store_true", help="say what would lock a machine, too")
    add_model_argument(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    if arguments.sweep and (arguments.json or arguments.repair):
        raise TopoError(
            "a sweep is a table of answers, in text or with --csv. Leave out --json and --repair.", "--sweep"
        )
    if arguments.sweep and len(arguments.sweep) > 1:
        raise TopoError("a sweep varies one parameter. Give the others with --set.", "--sweep")
    with Progress() as progress:
        progress.show("Reading the model")
        structure = read_model(arguments.model, arguments)
        try:
            text, cautions = (_sweep if arguments.sweep else _analyze)(structure, arguments, progress)
        except TopoError as refusal:
            raise refusal.in_file("standard input" if arguments.model == "-" else arguments.model) from None
    if arguments.json or arguments.csv:
        print_file(text)
    else:
        print(text)
    for caution in cautions:
        complain(caution)
    return 0


def _analyze(structure: "Structure", arguments: argparse.Namespace, progress: Progress) -> tuple[str, list[str]]:
    """The output, and what it has no room to say."""
    from topo.analysis.pipeline import analyze
    from topo.report.json_text import json_text
    from topo.report.quantities import answers_csv
    from topo.report.text.report import write_report

    progress.show("Solving")
    analysis = analyze(structure, exact=arguments.exact)
    progress.show("Finding the growth, the causes and the warnings")
    if arguments.json:
        result = analysis.to_dict()
        progress.show("Writing JSON")
        return json_text(result), []
    if arguments.csv:
        return answers_csv(analysis), _cautions(analysis)
    page = terminal_page()
    write_report(page, analysis, everything=arguments.all, repair=arguments.repair)
    return str(page), []


def _cautions(analysis: "Analysis") -> list[str]:
    from topo.report.text.verdict import verdict_sentence

    sound = analysis.constraint == "complete" and analysis.equilibrium
    return [*([] if sound else [verdict_sentence(analysis)]), *(notice.message for notice in analysis.warnings)]


def _sweep(structure: "Structure", arguments: argparse.Namespace, progress: Progress) -> tuple[str, list[str]]:
    from topo.analysis.sweep import analyze_each, read_sweep
    from topo.report.sweep import SweepTable

    sweep = read_sweep(arguments.sweep[0], structure)
    points = analyze_each(structure, sweep.name, progress.track(sweep.values, "Sweeping"), arguments.exact)
    table = SweepTable(sweep, points)
    if arguments.csv:
        return table.as_csv(), []
    page = terminal_page()
    table.write(page, everything=arguments.all)
    return str(page), []
