"""The routes, and the checks that every request passes first."""

import asyncio
import json
from collections.abc import Mapping
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import PurePosixPath
from typing import Any

from tornado.web import Application, HTTPError, RequestHandler

from topo.model.errors import TopoError
from topo.web.jobs import JOBS, Json
from topo.web.worker import Worker, refusal

_LOOPBACK_NAMES = ("127.0.0.1", "localhost")
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def application(workers: Mapping[str, Worker], launch: Json) -> Application:
    """`launch` is what the page is told when it loads."""
    return Application(
        [
            (r"/internal/launch", LaunchHandler, {"launch": launch}),
            (r"/internal/(\w+)", JobHandler, {"workers": workers}),
            (r"/(.*)", AssetHandler, {"assets": _assets(files("topo.web") / "page")}),
        ],
        log_function=lambda handler: None,
    )


def _assets(folder: Traversable, prefix: str = "") -> dict[str, Traversable]:
    """The page's files by their addresses. A request picks from this table, and never becomes a path."""
    found: dict[str, Traversable] = {}
    for entry in folder.iterdir():
        if entry.is_dir():
            found |= _assets(entry, f"{prefix}{entry.name}/")
        elif PurePosixPath(entry.name).suffix in _MEDIA_TYPES:
            found[prefix + entry.name] = entry
    return found


class GuardedHandler(RequestHandler):
    """Answers the editor's own page only. Another site gives itself away by Origin, or by Host if it rebinds DNS."""

    def set_default_headers(self) -> None:
        for name, value in _HEADERS.items():
            self.set_header(name, value)

    def prepare(self) -> None:
        own = f"http://{self.request.host}"
        if "Host" not in self.request.headers or self.request.host_name not in _LOOPBACK_NAMES:
            raise HTTPError(403, reason="Open the editor at 127.0.0.1 or localhost")
        if self.request.headers.get("Origin", own) != own:
            raise HTTPError(403, reason="The editor answers its own page only")

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(f"{status_code} {self._reason}\n")


class AssetHandler(GuardedHandler):
    def initialize(self, assets: Mapping[str, Traversable]) -> None:
        self.assets = assets

    def get(self, address: str) -> None:
        address = address or "index.html"
        if address not in self.assets:
            raise HTTPError(404)
        self.set_header("Content-Type", f"{_MEDIA_TYPES[PurePosixPath(address).suffix]}; charset=utf-8")
        self.finish(self.assets[address].read_bytes())


class PostHandler(GuardedHandler):
    def fields(self) -> Json:
        # A form on another site cannot send this type.
        if self.request.headers.get("Content-Type", "").partition(";")[0] != "application/json":
            raise HTTPError(415)
        try:
            fields = json.loads(self.request.body)
        except (ValueError, RecursionError):
            fields = None
        if not isinstance(fields, dict):
            raise HTTPError(400, reason="Send a JSON object")
        self.set_header("Content-Type", "application/json")
        return fields


class LaunchHandler(PostHandler):
    def initialize(self, launch: Json) -> None:
        self.launch = launch

    def post(self) -> None:
        self.fields()
        self.finish(self.launch)


class JobHandler(PostHandler):
    def initialize(self, workers: Mapping[str, Worker]) -> None:
        self.workers = workers
        self.job: asyncio.Task[bytes] | None = None

    async def post(self, name: str) -> None:
        if name not in JOBS:
            raise HTTPError(404)
        self.job = asyncio.create_task(self.workers[JOBS[name].lane].run(name, self.fields()))
        try:
            self.write(await self.job)
        except TopoError as error:
            self.write(refusal(error))
        except asyncio.CancelledError:
            self.set_status(503)

    def on_connection_close(self) -> None:
        """The page has moved on, so stop the work."""
        if self.job:
            self.job.cancel()
