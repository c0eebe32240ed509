"""Tables of members."""

import re

import numpy as np

from topo.formats.draft import Draft
from topo.formats.options import Reading
from topo.formats.tables.cells import flag_of, name_of, word_of
from topo.formats.tables.doubts import check_member_columns
from topo.formats.tables.grid import Cell
from topo.formats.tables.joints import JointFinder, as_points, coordinates_of
from topo.formats.tables.quantities import Quantities
from topo.formats.tables.table import END_ROLES, Table
from topo.model.errors import TopoError, quoted
from topo.model.names import find_chain

_SLACKENS = dict.fromkeys(("", "bar", "truss", "strut"), False) | dict.fromkeys(("cable", "rope", "tensiononly"), True)


def listed_members(table: Table) -> Table:
    """The rows that are members."""
    return table.filled("start", "end", *END_ROLES) if table.has("start", "x1") else table.filled("ends", "member")


def read_ends(table: Table, joints: JointFinder) -> list[tuple[int, int]]:
    """The two joints of each row."""
    start, end = table.get("start"), table.get("end")
    if start and end:
        others = [column.header for column in table.columns if column.role and column not in (start, end)]
        if start.header in joints.index and end.header in joints.index and not any(len(text) > 2 for text in others):
            raise TopoError(
                f"{quoted(start.header)} and {quoted(end.header)} could be headers, or the joints of a member. "
                'Head the columns "start" and "end".',
                table.place,
            )
        return list(zip(joints.named(table, start), joints.named(table, end), strict=True))
    if table.has("x1") or not (column := table.get("ends", "member")):
        return list(zip(joints.placed(table, END_ROLES[:3]), joints.placed(table, END_ROLES[3:]), strict=True))
    ends = []
    for row, cell in enumerate(column.cells):
        try:
            first, second, *more = find_chain(_as_chain(cell, column.role), joints.index, "")
        except TopoError as error:
            raise table.refusal(column, row, f'{error.cause} Or head two columns "start" and "end".') from None
        if more:
            raise table.refusal(column, row, f"{quoted(cell)} is several members. Give each a row.")
        ends.append((first, second))
    return ends


def _as_chain(cell: Cell, role: str) -> str:
    """A cell as "A-B". A column of both ends may also have "A, B" or "(1 2)"."""
    name = name_of(cell)
    pair = re.fullmatch(r"[\[(]?([^\s,;]+?)(?: to |[,; ]+)([^\s,;]+?)[\])]?", name[:200]) if role == "ends" else None
    return f"{pair[1]}-{pair[2]}" if pair else name


def join_rows(tables: list[Table], numbers: Quantities, reading: Reading) -> tuple[Draft, list[int]]:
    """The truss of members given by their end coordinates alone, and the row that each member comes from."""
    from topo.formats.segments import join_segments

    segments = [
        np.stack(
            [as_points(coordinates_of(table, roles, numbers), numbers) for roles in (END_ROLES[:3], END_ROLES[3:])], 1
        )
        for table in tables
    ]
    draft, rows = join_segments(np.concatenate(segments), reading)
    if any(table.has("member", "id") for table in tables):
        reading.tell("not-read", "Not read: the members' own labels. Each is named by its two joints.")
    return draft, rows.tolist()


def read_tension_only(table: Table) -> list[bool]:
    check_member_columns(table)
    column = table.get("tension only")
    if column is None:
        for kinds in table.columns:
            found = {_SLACKENS.get(word_of(cell)) for cell in set(kinds.cells)} if kinds.role == "type" else {None}
            if True in found or None not in found:
                return [_SLACKENS.get(word_of(cell), False) for cell in table.take(kinds).cells]
        return [False] * len(table.rows)
    flags = {cell: flag_of(cell) for cell in set(column.cells)}
    for row, cell in enumerate(column.cells):
        if flags[cell] is None:
            raise table.refusal(column, row, f"expected 1 or 0, yes or no, but found {quoted(cell)}.")
    return [bool(flags[cell]) for cell in column.cells]
