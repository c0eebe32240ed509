"""One line of progress on standard error, shown only on a terminal and only once the work has taken a while."""

import shutil
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from typing import Self, TypeVar

from topo.cli.terminal import CLEAR_LINE, is_terminal

Item = TypeVar("Item")

_DELAY_SECONDS = 0.7
_TICK_SECONDS = 0.2
_BAR_WIDTH = 24


class Progress:
    """A context in which the line is redrawn by a thread, so that its clock runs through long native calls."""

    def __init__(self) -> None:
        self._doing = "Working"
        self._finished = threading.Event()
        self._painter = threading.Thread(target=self._paint, daemon=True)

    def __enter__(self) -> Self:
        if is_terminal(sys.stderr):
            self._painter.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        if self._painter.is_alive():
            self._painter.join()

    def show(self, doing: str) -> None:
        self._doing = doing

    def track(self, items: Sequence[Item], doing: str) -> Iterator[Item]:
        """The items, with a bar that fills as they are taken."""
        for done, item in enumerate(items):
            bar = "#" * (_BAR_WIDTH * done // len(items))
            self.show(f"{doing} [{bar:-<{_BAR_WIDTH}}] {done:,}/{len(items):,}")
            yield item

    def _paint(self) -> None:
        start = time.monotonic()
        if self._finished.wait(_DELAY_SECONDS):
            return
        while True:
            line = f"{self._doing} ({time.monotonic() - start:.0f} s; Ctrl-C stops)"
            print(CLEAR_LINE + line[: shutil.get_terminal_size().columns - 1], end="", file=sys.stderr, flush=True)
            if self._finished.wait(_TICK_SECONDS):
                break
        print(CLEAR_LINE, end="", file=sys.stderr, flush=True)
