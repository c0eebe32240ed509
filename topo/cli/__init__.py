"""The `topo` command. Each subcommand is a module here with `register(subparsers)` and `run(arguments)`."""

import atexit
import gc
import sys
from collections.abc import Sequence
from importlib import import_module

from topo import __version__
from topo.cli.interrupts import INTERRUPTED, prompt_interrupts
from topo.cli.parser import Parser
from topo.cli.terminal import complain, discard_output, tolerate_any_encoding
from topo.model.errors import TopoError

REFUSED = 2
PIPE_CLOSED = 141

# In the order of the help.
COMMANDS = (
    "analyze",
    "explain",
    "draw",
    "check",
    "cases",
    "new",
    "convert",
    "practice",
    "serve",
)  # fmt: skip

_EXAMPLES = """\
examples:
  topo analyze 6-09-pratt-roof              a shipped case: its verdict and forces
  topo new warren --panels 4 > bridge.toml  a model of your own to edit
  topo explain bridge.toml                  the worked solution
  topo draw bridge.toml -o bridge.svg       the picture
  topo COMMAND --help                       a command's options and examples

exit status: 0 it ran, whatever the verdict; 1 a checked answer is wrong; 2 the input is refused"""


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and give its exit status."""
    if argv is None:
        _spare_the_collector()
    tolerate_any_encoding()
    try:
        with prompt_interrupts():
            status = _run(list(sys.argv[1:] if argv is None else argv))
            sys.stdout.flush()
            return status
    except KeyboardInterrupt:
        complain("interrupted.")
        return INTERRUPTED
    except BrokenPipeError:
        discard_output()
        return PIPE_CLOSED
    except TopoError as refusal:
        complain(str(refusal))
    except OSError as fault:
        complain(": ".join(str(part) for part in (fault.filename, fault.strerror or fault) if part) + ".")
        discard_output()
    except MemoryError:
        complain("there is not enough memory for this model. Close other programs, or use a larger machine.")
    return REFUSED


def _spare_the_collector() -> None:
    """The process is ours. Imports and results make few cycles, and looking for them takes a fifth of a short run."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def _run(words: list[str]) -> int:
    parser = Parser(
        prog="topo",
        description="What a pin-jointed structure is, why, and what every force in it is.",
        epilog=_EXAMPLES,
    )
    parser.add_argument("--version", action="version", version=f"topo {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        import_module(f"topo.cli.{name}").register(subparsers)
    try:
        arguments = parser.read(words or ["--help"], subparsers.choices)
    except SystemExit as stop:
        return int(stop.code or 0)
    return int(arguments.run(arguments))
