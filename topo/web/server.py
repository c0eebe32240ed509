"""Listening on loopback until told to stop."""

import errno
import secrets
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets

from topo.model.errors import TopoError
from topo.web import limits
from topo.web.handlers import application
from topo.web.jobs import JOBS, Json
from topo.web.worker import Worker

LOOPBACK = "127.0.0.1"


@asynccontextmanager
async def serving(port: int, model: Json | None = None) -> AsyncIterator[str]:
    """Run the editor and give its address. Port 0 is any free one. `model` is the one to open, from `jobs.models`."""
    sockets = listen(port)
    workers = {lane: Worker(lane, limits.JOB_SECONDS) for lane in dict.fromkeys(job.lane for job in JOBS.values())}
    # By the id the page tells a reload, which keeps the work, from a new command, which opens its model.
    launch = {"id": secrets.token_hex(8), "model": model, "maxFileBytes": limits.MAX_FILE_BYTES}
    server = HTTPServer(
        application(workers, launch),
        max_body_size=limits.MAX_REQUEST_BYTES,
        body_timeout=limits.RECEIVE_SECONDS,
        idle_connection_timeout=limits.RECEIVE_SECONDS,
    )
    server.add_sockets(sockets)
    try:
        yield f"http://{LOOPBACK}:{sockets[0].getsockname()[1]}/"
    finally:
        server.stop()
        for worker in workers.values():
            worker.close()
        await server.close_all_connections()


def listen(port: int) -> list[socket.socket]:
    if not 0 <= port <= 65535:
        raise TopoError("a port is a number from 1 to 65535, or 0 for any free one.", f"--port {port}")
    try:
        return bind_sockets(port, LOOPBACK, socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            cause = f"port {port} is in use. If the editor is running already, it is at http://{LOOPBACK}:{port}/."
        else:
            cause = f"cannot listen on port {port}: {error.strerror}."
        raise TopoError(f"{cause} Choose another port with --port N, or any free one with --port 0.") from None
