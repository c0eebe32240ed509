"""`topo convert`: write a model in another format."""

import argparse
from typing import Any

from topo.cli.model_input import add_model_argument, read_model, refuse_overwriting
from topo.cli.terminal import complain, print_file

_EXAMPLES = """\
OUT ends in .toml, .json, .xlsx, .graphml or .csv; a name with no suffix is a folder of CSV tables,
and - prints TOML. What is written reads back as the same structure.

examples:
  topo convert bridge.xlsx bridge.toml
  topo convert roof.dxf roof.toml --layer TRUSS --split --support A=pin --support @12,0=roller
  topo convert 6-09-pratt-roof tables/
"""


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "convert",
        help="write a model in another format",
        description="Read a model, spreadsheet, drawing, solver deck or graph, and write it in another format.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add_model_argument(parser)
    parser.add_argument("output", metavar="OUT", help="the file or folder to write")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from topo.formats.files import save, to_toml

    refuse_overwriting(arguments.model, arguments.output)
    structure = read_model(arguments.model, arguments)
    if arguments.output == "-":
        print_file(to_toml(structure))
    else:
        save(structure, arguments.output)
    for notice in (*structure.notices, *structure.snapshot.notices):
        complain(f"warning: {notice.message}")
    return 0
