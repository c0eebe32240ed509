"""Cells as names, words, flags and vectors."""

import re
from collections.abc import Sequence
from typing import Any

from topo.formats.native import read_toml_value
from topo.formats.tables.grid import VERBATIM, Cell
from topo.formats.tables.vocabulary import words_of
from topo.model.numerals import DASHES, decimal_marks, reads_both_ways

_NUMPY = re.compile(r"np\.(?:float|int)[0-9]+\(([^()]*)\)")
_WHOLE_NUMBER = re.compile(r"[0-9]{1,15}[.,]0+|[0-9]\.[0-9]{1,20}[eE]\+[01][0-9]")
_FLAGS = {
    **dict.fromkeys(("1", "true", "t", "yes", "y", "x", "✓", "✔", "wahr", "vrai", "ja", "sim", "si", "oui"), True),
    **dict.fromkeys(("", "0", "false", "no", "n", "-", "falsch", "faux", "nein", "nao", "non"), False),
}


def name_of(cell: Cell) -> str:
    """A cell as a name. A workbook's 3.0, or a program's 3.000e+00, is "3"."""
    if not isinstance(cell, str):
        return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)
    if cell.startswith(VERBATIM):
        return cell[1:]
    if not cell.isalnum() and _WHOLE_NUMBER.fullmatch(cell) and not reads_both_ways(cell):
        number = float(cell.replace(",", "."))
        return str(int(number)) if number.is_integer() else cell
    return cell


def word_of(cell: Cell) -> str:
    """A cell as a keyword: its letters in lower case. A sign or a number keeps every mark."""
    name = name_of(cell).translate(DASHES).casefold()
    if "-" in (name[:1], name[-1:]) or any(map(str.isdigit, name)) or not any(map(str.isalpha, name)):
        return name
    return "".join(words_of(name[:80]))


def is_total(cell: Cell) -> bool:
    """Whether a cell labels a row of sums."""
    return not str(cell).startswith(VERBATIM) and word_of(cell) in ("total", "totals", "sum", "summe", "σ")


def is_number(cell: Cell) -> bool:
    return bool(decimal_marks(cell)) if isinstance(cell, str) else True


def is_text(row: Sequence[Cell]) -> bool:
    return not any(map(is_number, row))


def flag_of(cell: Cell) -> bool | None:
    return _FLAGS.get(word_of(cell))


def written_out(cell: Cell) -> Any | None:
    """The vector or inline table in a cell: "(0, -10)", "{ angle = 60 }", or as NumPy and Graphviz print one."""
    if not isinstance(cell, str):
        return None
    if cell.startswith("{"):
        return read_toml_value(cell)
    text = _NUMPY.sub(r"\1", cell).removesuffix("!")
    bracketed = text[:1] + text[-1:] in ("[]", "()")
    inner = text[1:-1] if bracketed else text
    if not re.search("[,;]", inner):
        parts = inner.split()
        # With no brackets, "1 250" is one number.
        if len(parts) < 2 or not all(map(decimal_marks, parts)) or (not bracketed and decimal_marks(inner)):
            return None
        inner = ", ".join(parts)
    elif not bracketed:
        return None
    return read_toml_value(f"[{inner}]")
