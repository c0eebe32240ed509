"""CSV in which users' text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from topo.report.text.printable import printable

# Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
_FORMULA_START = re.compile(r'(^|;)(?=[\s"]*[=+\-@＝＋－＠])')


def csv_text(rows: Iterable[Sequence[str | float | None]]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it. Numbers stay numbers.

    >>> csv_text([["=A1", -2.5, None]])
    "'=A1,-2.5,\\n"
    """
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [_FORMULA_START.sub(r"\1'", printable(cell)) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue()
