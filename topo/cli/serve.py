"""`topo serve`: the editor in the browser."""

import argparse
import contextlib
from typing import TYPE_CHECKING

from topo.cli.model_input import add_model_argument, add_model_options, read_model
from topo.cli.parser import Subparsers
from topo.model.errors import TopoError

if TYPE_CHECKING:
    from topo.web.jobs import Json

_PORT = 8606
_EXAMPLES = """examples:
  topo serve                      carry on with the last work, or start from an example
  topo serve 6-09-pratt-roof      open a shipped case
  topo serve bridge.toml --port 9000 --no-browser

The editor listens on this computer only. It never writes to MODEL: download your work from the page."""


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "serve",
        help="edit a truss in the browser and watch its verdict and forces",
        description="Edit a truss in the browser and watch its verdict and forces. Stop with Ctrl-C.",
        epilog=_EXAMPLES,
    )
    add_model_argument(parser, optional=True)
    parser.add_argument("--port", metavar="N", type=int, default=_PORT, help=f"default {_PORT}; 0 takes any free port")
    parser.add_argument("--no-browser", action="store_true", help="print the address without opening it")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    import asyncio

    from topo.web.jobs.models import open_at_launch

    if not arguments.model:
        _refuse_model_options(arguments)
    model = open_at_launch(read_model(arguments.model, arguments), arguments.model) if arguments.model else None
    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(_serve(arguments, model))
    return 0


def _refuse_model_options(arguments: argparse.Namespace) -> None:
    options = argparse.ArgumentParser()
    add_model_options(options)
    for name, default in vars(options.parse_args([])).items():
        if getattr(arguments, name) != default:
            raise TopoError("this option applies to a MODEL. Name one.", f"--{name.replace('_', '-')}")


async def _serve(arguments: argparse.Namespace, model: "Json | None") -> None:
    import asyncio
    import threading
    import webbrowser

    from topo.web.server import serving

    async with serving(arguments.port, model) as url:
        print(f"The editor is at {url} (Ctrl-C stops it)", flush=True)
        if not arguments.no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        await asyncio.Event().wait()
