import os
import signal
import subprocess
import sys

import pytest

from tests.support.command import PROGRAM, on_terminal, topo
from topo import __version__
from topo.cli import COMMANDS

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and pipes as POSIX has them")


def test_version():
    assert topo("--version") == (0, f"topo {__version__}\n", "")


@pytest.mark.parametrize("words", [[], ["--help"], ["help"]])
def test_help_lists_every_command(words):
    ran = topo(*words)
    assert ran.status == 0
    assert all(f"\n    {name}" in ran.out for name in COMMANDS)


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_examples(name):
    ran = topo(name, "--help")
    assert ran.status == 0
    assert f"topo {name}" in ran.out.lower().partition("example")[2]
    assert topo("help", name) == ran


def imported_by(*words):
    script = "import sys, topo.cli; topo.cli.main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    return set(subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True).stderr.split())


def test_help_loads_no_heavy_library():
    modules = imported_by("--help")
    assert "topo.cli.analyze" in modules
    assert not modules & {"numpy", "scipy", "sympy", "networkx", "matplotlib", "jinja2"}


def test_a_textbook_truss_loads_only_what_it_needs():
    modules = imported_by("analyze", "6-09-pratt-roof")
    assert "topo.report.text.report" in modules
    assert not modules & {"sympy", "networkx", "matplotlib", "scipy.optimize", "scipy.spatial"}


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["analyse", "x"], 'Did you mean "analyze"?'),
        (["solve"], 'Did you mean "analyze"?'),
        (["bridge.toml"], 'Did you mean "topo analyze bridge.toml"?'),
        (["analyze", "6-09-pratt-roof", "--jsn"], 'Did you mean "--json"?'),
        (["analyze"], "MODEL"),
        (["analyze", "my", "truss.toml"], "one argument too many"),
        (["analyze", "6-09-prat-roof"], "6-09-pratt-roof"),
        (["--json"], "topo --help"),
    ],
)
def test_a_slip_on_the_command_line_is_refused_with_a_hint(words, said):
    ran = topo(*words)
    assert (ran.status, ran.out) == (2, "")
    assert said in ran.err


def test_an_error_cannot_drive_the_terminal():
    for words in (["\x1b[2J"], ["analyze", "\x1b[2J"]):
        ran = topo(*words)
        assert "\x1b" not in ran.err
        assert "\\x1b[2J" in ran.err


def test_a_terminal_that_is_not_utf8_gets_plain_spellings(tmp_path):
    model = tmp_path / "bridge.toml"
    model.write_text(topo("cases", "6-01-wall-bracket").out.replace('title = "', 'title = "桥 '), encoding="utf-8")
    ran = subprocess.run(
        [*PROGRAM, "analyze", model], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert (ran.returncode, ran.stderr) == (0, b"")
    assert all(spelling in ran.stdout for spelling in (b"2 x 3", b"180 deg", b"\\u6865"))


@posix_only
def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    ran = subprocess.run([*PROGRAM, "cases"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (ran.returncode, ran.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_reported():
    with open("/dev/full", "w") as full:
        ran = subprocess.run([*PROGRAM, "cases", "6-01-wall-bracket"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (ran.returncode, ran.stderr) == (2, "topo: No space left on device.\n")


@posix_only
@pytest.mark.parametrize("work", ["time.sleep(60)", "hashlib.pbkdf2_hmac('sha256', b'', b'', 2 * 10**9)"])
def test_ctrl_c_stops_python_and_native_code_alike(work):
    script = (
        "import hashlib, signal, sys, time, topo.cli, topo.cli.cases\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        f"topo.cli.cases.run = lambda _: (print(flush=True), {work})\n"
        "sys.exit(topo.cli.main(['cases']))"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.2)
            process.send_signal(signal.SIGINT)
            assert (process.wait(30), process.stderr.read()) == (130, b"topo: interrupted.\n")
        finally:
            process.kill()


def test_colour_is_for_terminals_and_adds_nothing_to_the_words():
    command = [*PROGRAM, "analyze", "6-01-wall-bracket"]
    assert "\x1b[31m80 C\x1b[0m" in on_terminal(command)
    plain = on_terminal(command, NO_COLOR="1")
    assert "80 C" in plain
    assert "m80 C" not in plain
    assert "\x1b" not in topo(*command[3:]).out


def test_progress_shows_on_a_terminal_and_is_wiped():
    script = (
        "import time; from topo.cli.progress import Progress\n"
        "with Progress() as progress:\n"
        "    for pause in progress.track([0, 1.5], 'Checking'): time.sleep(pause)"
    )
    shown = on_terminal([sys.executable, "-c", script])
    assert "Checking [############------------] 1/2" in shown
    assert shown.endswith("\r\x1b[K")
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stderr == b""
