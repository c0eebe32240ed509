"""`topo new`: write a standard truss."""

import argparse
import os

from topo.cli.parser import Subparsers
from topo.cli.progress import Progress
from topo.cli.terminal import print_file
from topo.formats.families import FAMILIES, standard_truss
from topo.model.errors import TopoError

_EXAMPLES = """\
examples:
  topo new pratt --panels 6 > bridge.toml
  topo new fink --panels 4 --span 9 --height 2.25 --load 3 -o roof.toml
  topo new warren --panels 8 | topo analyze -"""


def register(subparsers: Subparsers) -> None:
    families = "\n".join(f"  {name:12}{family.summary}" for name, family in FAMILIES.items())
    parser = subparsers.add_parser(
        "new",
        help="write a standard truss: Pratt, Howe, Warren, K, Fink and more",
        description="Write the model of a standard truss, with its supports and loads, in m and kN.",
        epilog=f"families:\n{families}\n\n{_EXAMPLES}",
    )
    parser.add_argument("family", metavar="FAMILY", help="one of those below")
    parser.add_argument("--panels", metavar="N", type=int, default=6, help="the number of panels (default: 6)")
    parser.add_argument("--span", metavar="LENGTH", type=float, help="from end to end (default: 4 a panel)")
    parser.add_argument("--height", metavar="LENGTH", type=float, help="to the top (default: in proportion)")
    parser.add_argument("--load", metavar="FORCE", type=float, default=10, help="on each loaded joint (default: 10)")
    parser.add_argument("-o", "--output", metavar="FILE", help="a new file, in the format of its suffix")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from topo.formats.files import save, to_toml

    output = None if arguments.output == "-" else arguments.output
    if output and os.path.lexists(output):
        raise TopoError("this exists already, and may hold your edits. Name a new file, or delete it.", source=output)
    with Progress() as progress:
        progress.show("Building the truss")
        structure = standard_truss(
            arguments.family, arguments.panels, span=arguments.span, height=arguments.height, load=arguments.load
        )
        if output:
            save(structure, output)
            return 0
        text = to_toml(structure)
    print_file(text)
    return 0
