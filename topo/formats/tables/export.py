"""A structure as tables."""

import csv
import io
import re
from collections.abc import Iterable
from typing import Any

from topo.formats.draft import AXES
from topo.formats.tables.cells import is_total, name_of
from topo.formats.tables.grid import FORMULA_AHEAD, VERBATIM, Cell
from topo.formats.tables.remainder import remainder_rows
from topo.formats.toml_writer import saved_form, toml_value
from topo.model.numerals import decimal_marks
from topo.model.reading.members import typed_stiffness
from topo.model.structure import Structure
from topo.model.units import FORCE, LENGTH, Dimension, find_unit

SHEETS = ("joints", "members", "supports", "loads", "model")
_FORMULA_STARTS = ("=", "+", "-", "@")

Rows = list[list[Cell]]


def to_tables(structure: Structure) -> tuple[dict[str, Rows], dict[str, Any]]:
    """The rows of each table, with its header first, and the rest of the model."""
    data, snapshot = saved_form(structure), structure.snapshot
    axes = AXES[: snapshot.dimension]
    length, force = _unit_note(structure, "length", LENGTH), _unit_note(structure, "force", FORCE)
    joints = [[_text(name), *map(_value, position)] for name, position in data.pop("joints").items()]
    supports = [
        [_text(name), typed if isinstance(typed, str) else toml_value(typed)]
        for name, typed in data.pop("supports", {}).items()
    ]
    loads = [
        [_text(name), *map(_value, typed)]
        if isinstance(typed, list)
        else [_text(name), *[""] * len(axes), toml_value(typed)]
        for name, typed in data.pop("loads", {}).items()
    ]
    written_out = ["load"] * any(len(row) > len(axes) + 1 for row in loads)
    tables = {
        "joints": [["joint", *(axis + length for axis in axes)], *joints],
        "members": _members(structure, [row[0] for row in joints], data.pop("stiffness", {}), force),
        "supports": [["joint", "support"], *supports],
        "loads": [["joint", *(f"f{axis}{force}" for axis in axes), *written_out], *loads],
    }
    data.pop("members", None)
    return tables, data


def to_sheets(structure: Structure) -> dict[str, Rows]:
    """The rows of each of `SHEETS`."""
    tables, rest = to_tables(structure)
    return tables | {"model": [["key", "value"], *([_text(key), _text(value)] for key, value in remainder_rows(rest))]}


def _members(structure: Structure, names: list[Cell], stiffness: dict[str, Any], force: str) -> Rows:
    snapshot = structure.snapshot
    starts, ends = ([names[joint] for joint in column] for column in snapshot.ends.T.tolist())
    columns: dict[str, list[Cell]] = {"start": starts, "end": ends}
    if stiffness:
        columns[f"EA{force}"] = list(map(_value, typed_stiffness(stiffness, snapshot)))
    if snapshot.tension_only.any():
        columns["tension only"] = snapshot.tension_only.astype(int).tolist()
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def _unit_note(structure: Structure, key: str, dimension: Dimension) -> str:
    unit = find_unit(structure.units.get(key, ""))
    return f" [{structure.units[key].strip()}]" if unit and unit.dimension == dimension else ""


def _text(text: str) -> str:
    """Text, marked where a reader would trim it or take it for something else."""
    changed = name_of(text) != text or text != text.strip() or text.startswith("#") or is_total(text)
    return VERBATIM + text if changed else text


def _value(typed: object) -> Cell:
    if not isinstance(typed, str):
        return typed
    # The reader respells a number that it finds at the start of a cell.
    return VERBATIM + typed if decimal_marks(typed.strip("()")) or "," in typed or typed != typed.strip() else typed


def to_csv(tables: Iterable[Rows]) -> str:
    """Tables one above another. Text that a spreadsheet would run as a formula is marked as text."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    for rows in tables:
        buffer.write("\n" * bool(buffer.tell()))
        writer.writerows(map(_inert, row) for row in rows)
    text = buffer.getvalue()
    return text if text.isascii() else "\ufeff" + text  # Excel reads UTF-8 only with the mark


def _inert(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    cell = re.sub(f";(?={FORMULA_AHEAD})", ";'", cell) if ";" in cell else cell
    return VERBATIM + cell if cell.startswith(_FORMULA_STARTS) else cell
