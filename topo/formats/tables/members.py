"""Tables of members."""

import numpy as np

from topo.formats.draft import Draft
from topo.formats.options import Reading
from topo.formats.tables.cells import Quantities, flag_of, name_of
from topo.formats.tables.joints import JointFinder, as_points, coordinates_of
from topo.formats.tables.table import END_ROLES, Table
from topo.model.errors import TopoError, quoted
from topo.model.names import find_chain


def listed_members(table: Table) -> Table:
    """The rows that are members."""
    return table.filled("start", "end", *END_ROLES) if table.has("start", "x1") else table.filled("member")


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
    if table.has("x1") or not (column := table.get("member")):
        return list(zip(joints.placed(table, END_ROLES[:3]), joints.placed(table, END_ROLES[3:]), strict=True))
    ends = []
    for row, cell in enumerate(column.cells):
        try:
            first, second, *more = find_chain(name_of(cell), joints.index, "")
        except TopoError as error:
            raise table.refusal(column, row, f'{error.cause} Or head two columns "start" and "end".') from None
        if more:
            raise table.refusal(column, row, f"{quoted(cell)} is several members. Give each a row.")
        ends.append((first, second))
    return ends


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
    column = table.get("tension only")
    if column is None:
        return [False] * len(table.rows)
    flags = {cell: flag_of(cell) for cell in set(column.cells)}
    for row, cell in enumerate(column.cells):
        if flags[cell] is None:
            raise table.refusal(column, row, f"expected 1 or 0, yes or no, but found {quoted(cell)}.")
    return [bool(flags[cell]) for cell in column.cells]
