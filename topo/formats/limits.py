"""How large a file may be. Each limit lets a million members through, and keeps reading under 4 GB."""

from pathlib import Path
from typing import BinaryIO, NoReturn

from topo.model.errors import LimitError, TopoError

_BLOCK = 2**22

MAX_FILE_BYTES = 256 * 2**20
MAX_UNPACKED_BYTES = 1024 * 2**20
MAX_ITEMS = 20_000_000
"""Cells of tables, or values of a TOML or JSON file."""


def check_size(size: int, limit: int = MAX_FILE_BYTES, what: str = "the file") -> None:
    if size > limit:
        raise LimitError(f"{what} is over the limit of {limit // 2**20} MB. Save the structure alone, or a part of it.")


def check_items(count: int, what: str, place: str = "", limit: int = MAX_ITEMS) -> None:
    if count > limit:
        raise LimitError(f"there are over {limit:,} {what}, which is the limit. Keep only the structure.", place)


def refuse_entities() -> NoReturn:
    raise LimitError("the XML declares entities, which could expand without end. Save it with none.")


def read_file(path: Path) -> bytes:
    """The content of a file, or of a pipe, that is within the limit."""
    try:
        check_size(path.stat().st_size)
        with path.open("rb") as stream:
            return read_stream(stream)
    except OSError as error:
        raise TopoError(f"cannot read it: {error.strerror}.") from None


def read_stream(stream: BinaryIO) -> bytes:
    blocks: list[bytes] = []
    while block := stream.read(_BLOCK):
        blocks.append(block)
        check_size(sum(map(len, blocks)))
    return b"".join(blocks)
