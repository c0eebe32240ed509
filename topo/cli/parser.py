"""argparse, with short errors that say what was probably meant."""

import argparse
import difflib
import os
from collections.abc import Iterable, Mapping
from typing import Any, NoReturn, TypeAlias

from topo.model.errors import did_you_mean, quoted
from topo.report.text.printable import printable

Subparsers: TypeAlias = "argparse._SubParsersAction[Any]"

_SYNONYMS = {"solve": "analyze", "run": "analyze", "plot": "draw", "grade": "check", "list": "cases", "edit": "serve"}


class Parser(argparse.ArgumentParser):
    """Keeps the examples' layout, and takes no abbreviated flag: each would be a promise that a later flag breaks."""

    def __init__(self, **settings: Any) -> None:
        defaults: dict[str, Any] = {"formatter_class": argparse.RawDescriptionHelpFormatter, "allow_abbrev": False}
        super().__init__(**defaults | settings)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)}\nSee {self.prog} --help.\n")

    def read(self, words: list[str], commands: Mapping[str, "Parser"]) -> argparse.Namespace:
        """The arguments of one of the `commands`."""
        if words[0] == "help":
            words = [*words[1:2], "--help"]
        if words[0] in commands:
            return commands[words[0]].read_own(words[1:])
        if not words[0].startswith("-"):
            self.error(f"there is no command {quoted(words[0])}. {_likely_command(words[0], commands)}")
        return self.parse_args(words)

    def read_own(self, words: list[str]) -> argparse.Namespace:
        """The arguments, with flags and files in any order."""
        arguments, extra = self.parse_known_intermixed_args(words)
        if extra and extra[0].startswith("-"):
            flag = extra[0].partition("=")[0]
            flags = [name for name in self._option_string_actions if name.startswith("--")]
            self.error(f"there is no option {quoted(flag)}. {did_you_mean(flag, flags)}")
        if extra:
            self.error(f"{quoted(extra[0])} is one argument too many. Put a name that holds spaces in quotes.")
        return arguments


def _likely_command(word: str, commands: Iterable[str]) -> str:
    if word in _SYNONYMS:
        return f'Did you mean "{_SYNONYMS[word]}"?'
    is_model = os.path.isfile(word) or any(mark in word for mark in ".-")
    if is_model and not difflib.get_close_matches(word, commands, cutoff=0.8):
        return f'Did you mean "topo analyze {word}"?'
    return did_you_mean(word, commands)
