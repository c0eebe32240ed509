"""Telling a file's format, and handing it to that format's reader, which is imported only then."""

import re
from pathlib import Path, PurePath
from typing import Any

from topo.formats.decoding import decode
from topo.formats.draft import Draft
from topo.formats.native import read_json, read_toml
from topo.formats.options import Reading
from topo.model.errors import TopoError

_BY_SUFFIX = {
    ".toml": "toml",
    ".json": "json",
    ".csv": "csv",
    ".tsv": "csv",
    ".inp": "deck",
    ".graphml": "graphml",
    ".trs": "trussme",
}
_BY_CONTENT = {
    "graphml": r"\A\s*<",
    "json": r"\A(?:[^\n=]*\n)?\s*\{",
    "deck": r"^[ \t]*\*(?:node|element|heading|include)\b",
    "toml": r"^[ \t]*(?:\[[ \t]*[a-z]+[ \t]*\]|[\w.-]+[ \t]*=[ \t]*[\[{\"])",
    "trussme": r"^J[ \t].*\n(?s:.*)^M[ \t]",
    "csv": r"^[^\n=,;\t]*+[,;\t].*+\n[^\n=,;\t]*+[,;\t]",
}
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls), or one with a password. Save it as xlsx, with none",
    b"AC10": "a DWG drawing. Export it as DXF",
    b"%PDF": "a PDF file, which holds only a picture of a truss. Export the drawing as DXF",
}


def read_content(content: bytes, name: str, folder: Path | None, reading: Reading) -> Any:
    """A file's content, shaped like the model file. The suffix of its name decides the format, or else the content."""
    for start, what in _UNREAD.items():
        if content.startswith(start):
            raise TopoError(f"this is {what}.")
    suffix = PurePath(name).suffix.lower()
    if content.startswith(b"PK\x03\x04") or suffix in (".xlsx", ".xlsm", ".ods"):
        from topo.formats.tables.assembly import read_grids
        from topo.formats.tables.workbook import read_workbook

        return finished(read_grids(read_workbook(content), reading), reading)
    if suffix == ".dxf" or re.match(rb"AutoCAD Binary DXF|\s*(?:999\s*\n.*\s*)?0\s+SECTION\s", content[:2000]):
        from topo.formats.dxf import read_dxf

        return finished(read_dxf(content, reading), reading)
    text = decode(content, reading)
    kind = _BY_SUFFIX.get(suffix) or _kind_of_text(text[:20_000])
    if kind in ("toml", "json") or not text.strip():
        return (read_json if kind == "json" or text.lstrip().startswith("{") else read_toml)(text, reading)
    return finished(_read_text(kind, text, folder, reading), reading)


def read_tables_in(folder: Path, reading: Reading) -> Any:
    from topo.formats.folders import read_folder
    from topo.formats.tables.assembly import read_grids

    return finished(read_grids(read_folder(folder, reading), reading), reading)


def _kind_of_text(start: str) -> str:
    kinds = (kind for kind, pattern in _BY_CONTENT.items() if re.search(pattern, start, re.MULTILINE | re.IGNORECASE))
    return next(kinds, "toml")


def _read_text(kind: str, text: str, folder: Path | None, reading: Reading) -> Draft:
    if kind == "deck":
        from topo.formats.deck.reader import read_deck

        return read_deck(text, folder, reading)
    if kind == "graphml":
        from topo.formats.graphml import read_graphml

        return read_graphml(text, reading)
    if kind == "trussme":
        from topo.formats.trussme import read_trussme

        return read_trussme(text, reading)
    from topo.formats.tables.assembly import read_grids
    from topo.formats.tables.grid import read_csv

    return read_grids([read_csv(text, "")], reading)


def finished(draft: Draft, reading: Reading) -> dict[str, Any]:
    if "format" not in draft.rest:  # what topo wrote is read as it was
        draft.flatten(reading)
    return draft.to_data()
