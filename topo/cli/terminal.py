"""The standard streams: their encoding, their width and whether they take colour."""

import codecs
import io
import os
import shutil
import sys
from contextlib import suppress
from typing import TextIO

from topo.report.text.page import Page
from topo.report.text.printable import printable

CLEAR_LINE = "\r\x1b[K"

_WIDEST = 100
_NARROWEST = 40
_PLAIN_SPELLINGS = {
    **{"−": "-", "–": "-", "—": "-", "·": "*", "×": "x", "°": " deg", "√": "sqrt", "²": "^2", "³": "^3"},
    **{"Σ": "Sum ", "π": "pi", "≈": "~", "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "…": "...", "∠": "at"},
    **{"‘": "'", "’": "'", "“": '"', "”": '"', "±": "+/-", "─": "-"},
}


def tolerate_any_encoding() -> None:
    """Where a stream's encoding lacks a character, spell it plainly rather than fail."""
    codecs.register_error("topo-plain", _spell_plainly)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # closed by the caller
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="topo-plain")


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    return "".join(_PLAIN_SPELLINGS.get(sign) or ascii(sign)[1:-1] for sign in lacking), error.end


def print_file(content: str) -> None:
    """Print what is meant to be saved with `>`: in UTF-8 whatever the locale, or harmlessly on a terminal."""
    if sys.stdout.isatty():
        sys.stdout.write("\n".join(map(printable, content.replace("\r\n", "\n").split("\n"))))
    elif hasattr(sys.stdout, "buffer"):
        sys.stdout.flush()
        sys.stdout.buffer.write(content.encode(errors="replace"))
    else:
        sys.stdout.write(content)


def complain(message: str) -> None:
    """Say on standard error what went wrong, over any progress line."""
    lines = "\n".join(map(printable, message.split("\n")))
    with suppress(OSError):
        print(f"{CLEAR_LINE if is_terminal(sys.stderr) else ''}topo: {lines}", file=sys.stderr, flush=True)


def discard_output() -> None:
    """Drop what standard output cannot take, or Python would fail on it again at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def is_terminal(stream: TextIO) -> bool:
    """Whether the stream is a screen that takes escape codes."""
    if os.name == "nt" and not (os.environ.get("WT_SESSION") or os.environ.get("TERM_PROGRAM")):
        return False  # the old Windows console prints them
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def wants_colour() -> bool:
    return is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")


def text_width() -> int:
    """The column at which to wrap prose."""
    columns = shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDEST
    return max(_NARROWEST, min(columns, _WIDEST))


def terminal_page() -> Page:
    return Page(text_width(), wants_colour())
