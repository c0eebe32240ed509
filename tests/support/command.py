"""Running the `topo` command."""

import io
import json
import os
import select
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import pytest

from topo.cli import main

PROGRAM = [sys.executable, "-m", "topo"]


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def words(self):
        """The output with its wrapping and padding taken out."""
        return " ".join(self.out.split())


def topo(*words):
    """The command, run in this process."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main([str(word) for word in words])
    return Ran(status, out.getvalue(), err.getvalue())


def saved(folder, model, name="model.json"):
    path = folder / name
    path.write_text(json.dumps(model))
    return path


def on_terminal(command, **environment):
    """All that a command shows on a terminal."""
    pty = pytest.importorskip("pty")
    screen, device = pty.openpty()
    settings = {key: value for key, value in os.environ.items() if key != "NO_COLOR"} | {"TERM": "xterm"} | environment
    shown = b""
    with subprocess.Popen(command, stdout=device, stderr=device, env=settings) as process:
        while process.poll() is None or select.select([screen], [], [], 0)[0]:
            if select.select([screen], [], [], 0.05)[0]:
                shown += os.read(screen, 65536)
    os.close(device)
    os.close(screen)
    return shown.decode()
