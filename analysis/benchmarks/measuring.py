"""Timing one program on one model, in a process of its own so that its peak memory is its own."""

import json
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from analysis.benchmarks.contestants import Run
from analysis.benchmarks.structures import warren

_REPEATED_UNDER_SECONDS = 3.0


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: int
    answer: Any


def measure(contestant: Callable[[], Run], build: Callable[[], Any]) -> Measurement | None:
    """The best of five runs, or one run of a slow program. None where the program is not installed."""
    runs = []
    while len(runs) < 5 and all(run.seconds < _REPEATED_UNDER_SECONDS for run in runs):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            run = pool.submit(_run_once, contestant, build).result()
        if run is None:
            return None
        runs.append(run)
    return min(runs, key=lambda run: run.seconds)


def _run_once(contestant: Callable[[], Run], build: Callable[[], Any]) -> Measurement | None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())  # OpenSees says goodbye there
    try:
        run = contestant()
    except (ImportError, RuntimeError):  # openseespy raises the latter for a missing BLAS
        return None
    model = build()
    start = time.perf_counter()
    answer = run(model)
    seconds = time.perf_counter() - start
    return Measurement(seconds, _peak_megabytes(), answer)


def _peak_megabytes() -> int:
    """From Linux's own account: `getrusage` would count the parent's peak too."""
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) // 1024


def command_seconds(*arguments: str) -> float:
    """The whole process, from its start to its last line."""
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "topo", *arguments], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def large_command_seconds(panels: int, *options: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "big.json")
        path.write_text(json.dumps(warren(panels)))
        return command_seconds("analyze", str(path), *options)
