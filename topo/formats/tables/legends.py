"""What a header or a caption says that flags mean: "1 = fixed, 0 = free"."""

import re
from collections.abc import Iterable
from dataclasses import replace

from topo.formats.tables.table import FLAG_ROLES, Table

_TERM = re.compile(r"\b(?:([01]|true|false)\b|(free|unrestr|unconstr|released|fix|held|restr|constr|locked))")
_FREE = ("free", "unrestr", "unconstr", "released")


def one_is_free(text: str) -> bool | None:
    """Whether the text says that 1 is free, or that it is held; None if it says neither."""
    terms = _TERM.findall(text[:200].casefold())
    # The terms pair off from the end, as a caption may start with one that is no part of the legend.
    pairs = list(zip(terms[-2::-2], terms[::-2], strict=False))
    meanings = {
        (first[0] + second[0] in ("1", "true")) == (first[1] + second[1] in _FREE)
        for first, second in pairs
        if bool(first[0]) != bool(second[0])
    }
    return meanings.pop() if len(meanings) == 1 else None


def with_legend(table: Table, captions: Iterable[str]) -> Table:
    """The table with a legend, from one column of flags or else from the last caption with one, on all of them."""
    flags = [column for column in table.columns if column.role in FLAG_ROLES[:3]]
    texts = [*(column.note for column in flags), *(text for text in reversed(list(captions)) if "=" in text)]
    legend = next((text for text in texts if one_is_free(text) is not None), "")
    bare = {column.place for column in flags if not column.note}
    columns = [replace(column, note=legend) if column.place in bare else column for column in table.columns]
    return replace(table, columns=columns)
