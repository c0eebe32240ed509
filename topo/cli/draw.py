"""`topo draw`: a picture of the structure, or its topology for Graphviz."""

import argparse
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from topo.cli.model_input import add_model_argument, read_model, refuse_overwriting
from topo.cli.parser import Subparsers
from topo.cli.progress import Progress
from topo.cli.terminal import complain, print_file
from topo.model.errors import TopoError

if TYPE_CHECKING:
    from topo.analysis.result import Analysis
    from topo.model.structure import Structure

_SUFFIXES = (".svg", ".png", ".pdf", ".dot")
_EPILOG = """\
views:
  problem               supports, loads and dimensions, with no answers
  forces                tension, compression and reactions (the default)
  growth                the order in which a simple truss grows
  zero-force            the zero-force members, with the reasons
  rigid-parts           the parts that keep their shape
  mechanism[=N]         each free motion, with the repair dashed in
  self-stress[=N]       forces that balance with no load
  whole, joint=C, section=B-D,C-D,C-E, body=ABC, bodies
                        free-body diagrams; section=B-D finds a cut through B-D
  members, growth, unlocks
                        the graphs of a .dot file (by default, all three)

examples:
  topo draw 6-09-pratt-roof -o roof.svg
  topo draw 6-09-pratt-roof -o roof.pdf --show problem --show growth
  topo draw 6-43-warren-bridge -o cut.png --show section=B-D,C-D,C-E
  topo draw 6-70b-open-panel-two-supports -o sway.svg --show mechanism --animate
  topo draw 6-38-nine-bar-jib -o jib.png --view 40,25
  topo draw 6-09-pratt-roof -o roof.dot"""


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "draw", help="draw the structure and its forces", description="Draw a structure to scale.", epilog=_EPILOG
    )
    add_model_argument(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", required=True, help=".svg, .png, .pdf or .dot; - prints the SVG"
    )
    parser.add_argument("--show", metavar="VIEW", action="append", default=[], help="a view; repeat it for several")
    parser.add_argument("--exact", action="store_true", help="label forces with closed forms")
    parser.add_argument("--title", metavar="TEXT", help='in place of the model\'s; "" for none')
    parser.add_argument("--labels", action=argparse.BooleanOptionalAction, help="by default, small models have them")
    parser.add_argument("--view", metavar="AZIMUTH,ELEVATION", help="where a space truss is seen from, in degrees")
    parser.add_argument("--width", metavar="POINTS", type=float, help="about how wide to draw the structure")
    parser.add_argument("--animate", action="store_true", help="make a mechanism move, in SVG")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    suffix = ".svg" if arguments.output == "-" else Path(arguments.output).suffix.lower()
    if suffix not in _SUFFIXES:
        raise TopoError(
            "the suffix chooses the format. End the name with .svg, .png, .pdf or .dot.", source=arguments.output
        )
    if arguments.animate and suffix != ".svg":
        raise TopoError("only SVG can move. Write a .svg file, or leave this out.", "--animate")
    refuse_overwriting(arguments.model, arguments.output)
    with Progress() as progress:
        progress.show("Reading")
        structure = read_model(arguments.model, arguments)
        progress.show("Drawing")
        remark = (_write_dot if suffix == ".dot" else _write_picture)(structure, arguments)
    if remark:
        complain(remark)
    return 0


def _analyzed(structure: "Structure", arguments: argparse.Namespace) -> "Analysis":
    from topo.analysis.pipeline import analyze

    return analyze(structure, exact=arguments.exact)


def _write_picture(structure: "Structure", arguments: argparse.Namespace) -> str:
    from topo.report.drawing import draw

    drawing = draw(
        _analyzed(structure, arguments) if arguments.exact else structure,
        arguments.show,
        title=True if arguments.title is None else arguments.title,
        labels=arguments.labels,
        view=None if arguments.view is None else _angles(arguments.view),
        animate=arguments.animate,
        width=arguments.width,
    )
    if arguments.output == "-":
        print_file(drawing.svg + "\n")
        return ""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # said once below, and not once a letter
        drawing.save(arguments.output)
    if arguments.output.lower().endswith(".svg"):
        return ""
    from topo.report.drawing.ink.painting import letters_without_a_font

    letters = letters_without_a_font(drawing.shapes)[:20]
    return letters and f'no font here has "{letters}", so boxes stand in. Write SVG, or install one, such as Noto.'


def _write_dot(structure: "Structure", arguments: argparse.Namespace) -> str:
    from topo.formats.writing import write_atomically
    from topo.report import dot

    for flag in ("labels", "view", "width"):
        if getattr(arguments, flag) is not None:
            raise TopoError("Graphviz lays out a .dot file by itself. Leave this out.", f"--{flag}")
    title = structure.title if arguments.title is None else arguments.title
    source = dot.to_dot(_analyzed(structure, arguments), arguments.show, title)
    write_atomically(arguments.output, source)
    if not dot.can_render():
        return f"wrote {arguments.output}. Install Graphviz to have it rendered too."
    if len(structure.snapshot.members) > dot.MOST_RENDERED:
        return f"wrote {arguments.output}. Past {dot.MOST_RENDERED} members it is not rendered: try Graphviz's sfdp."
    picture = f"{arguments.output}.svg"
    refuse_overwriting(arguments.model, picture)
    write_atomically(picture, dot.rendered(source))
    return f"wrote {arguments.output}, and rendered it as {picture}."


def _angles(text: str) -> tuple[float, float]:
    try:
        azimuth, elevation = map(float, text.replace("−", "-").replace("°", "").split(","))
    except ValueError:
        raise TopoError("give two angles in degrees, as in --view 30,20.", f"--view {text}") from None
    return azimuth, elevation
