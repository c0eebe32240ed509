"""Ctrl-C that acts at once, even while a solver's native code keeps Python from hearing it."""

import os
import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from topo.cli.terminal import complain

INTERRUPTED = 130

_GRACE_SECONDS = 0.3


@contextmanager
def prompt_interrupts() -> Iterator[None]:
    """Raise KeyboardInterrupt as usual, so that files are tidied; where Python cannot do so soon, end the process."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    heard = threading.Event()

    def interrupt(*_: object) -> None:
        heard.set()
        raise KeyboardInterrupt

    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    threading.Thread(target=_watch, args=(receiver, heard), daemon=True).start()
    earlier = signal.set_wakeup_fd(sender.fileno())
    signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        heard.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.set_wakeup_fd(earlier)
        sender.close()


def _watch(receiver: socket.socket, heard: threading.Event) -> None:
    with receiver:
        while signals := receiver.recv(1):
            if signals[0] == signal.SIGINT and not heard.wait(_GRACE_SECONDS):
                complain("interrupted.")
                os._exit(INTERRUPTED)
