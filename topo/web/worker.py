"""A process that runs jobs one at a time. Unlike a thread, it can be stopped in the middle of one."""

import asyncio
import json
import logging
import multiprocessing
import os
import signal
import threading
from multiprocessing.connection import Connection, wait

from topo.graph.wording import capitalized
from topo.model.errors import LimitError, TopoError
from topo.web.jobs import Json, perform, prepare

GRACE_SECONDS = 1.0
"""How long a cancelled job may take to finish by itself, as a fresh process costs about as much."""

_START_SECONDS = 120.0


class Worker:
    """Runs the jobs of one lane. A job that is cancelled or overdue ends the process, and a fresh one takes over."""

    def __init__(self, lane: str, seconds: float) -> None:
        self.lane = lane
        self.seconds = seconds
        self.turn = asyncio.Lock()
        self._closed = False
        self._start()

    async def run(self, name: str, fields: Json) -> bytes:
        """The job's reply, as JSON."""
        async with self.turn:
            if not self.process.is_alive():
                self._restart()
            if not self._ready.done():
                await asyncio.wait([self._ready], timeout=_START_SECONDS)
            reply = await self._exchange(name, fields) if self._ready.done() else b""
            if not reply:
                self._restart()
                raise LimitError("the work ended early, perhaps for lack of memory. Try again, or a smaller model.")
            return reply

    def close(self) -> None:
        self._closed = True
        self._stop()

    async def _exchange(self, name: str, fields: Json) -> bytes:
        job = asyncio.ensure_future(asyncio.to_thread(_converse, self._pipe, json.dumps([name, fields]).encode()))
        try:
            await asyncio.wait([job], timeout=self.seconds)
        except asyncio.CancelledError:
            await asyncio.wait([job], timeout=GRACE_SECONDS)
            raise
        finally:
            if not job.done():
                self._restart()
        if not job.done():
            raise LimitError(
                f"this took over {self.seconds:g} s, so the editor stopped it. "
                "Download the model and give it to `topo analyze` or `topo explain`, which have no time limit."
            )
        return job.result()

    def _restart(self) -> None:
        self._stop()
        if not self._closed:
            self._start()

    def _stop(self) -> None:
        self.process.kill()
        self.process.join()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(theirs, self.lane), daemon=True)
        # Ctrl-C reaches the whole process group. The child inherits this, and so ignores it even while it starts.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            self.process.start()
        finally:
            signal.signal(signal.SIGINT, handler)
        theirs.close()
        self._ready = asyncio.ensure_future(asyncio.to_thread(_converse, self._pipe))


def _converse(pipe: Connection, message: bytes = b"") -> bytes:
    """Send the message, if any, and wait for the next from the process. That is empty if the process ends first."""
    try:
        if message:
            pipe.send_bytes(message)
        return pipe.recv_bytes()
    except (EOFError, OSError):
        return b""


def _work(pipe: Connection, lane: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Windows it is not inherited
    threading.Thread(target=_end_with_parent, daemon=True).start()
    # The matrices are small, and three processes with a thread for each core would only get in each other's way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    prepare(lane)
    try:
        pipe.send_bytes(b"ready")
        while True:
            pipe.send_bytes(_reply(*json.loads(pipe.recv_bytes())).encode())
    except (EOFError, OSError):
        return


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        wait([parent.sentinel])
        os._exit(0)


def _reply(name: str, fields: Json) -> str:
    try:
        return json.dumps(perform(name, fields), allow_nan=False)
    except TopoError as error:
        return refusal(error)
    except Exception as error:
        logging.getLogger(__name__).exception("The job %s failed.", name)
        return refusal(TopoError(f"topo itself failed here ({type(error).__name__}). The terminal has the details."))


def refusal(error: TopoError) -> str:
    """The reply to input that is refused: an everyday event while editing, and so no HTTP error."""
    message = str(error)
    return json.dumps({"refused": message if error.place or error.source else capitalized(message)})
