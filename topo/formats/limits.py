"""How large a file may be. Each limit lets a million members through, and keeps reading under 4 GB."""

from topo.model.errors import LimitError

MAX_FILE_BYTES = 256 * 2**20
MAX_UNPACKED_BYTES = 1024 * 2**20
MAX_ITEMS = 20_000_000
"""Cells of tables, values of a TOML or JSON file, or entries of a deck's sets."""


def check_size(size: int, limit: int = MAX_FILE_BYTES, what: str = "the file") -> None:
    if size > limit:
        raise LimitError(f"{what} is over the limit of {limit // 2**20} MB. Save the structure alone, or a part of it.")


def check_items(count: int, what: str, place: str = "", limit: int = MAX_ITEMS) -> None:
    if count > limit:
        raise LimitError(f"there are over {limit:,} {what}, which is the limit. Keep only the structure.", place)
