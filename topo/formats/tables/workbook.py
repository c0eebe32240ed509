"""Reading and writing workbooks."""

import io
import zipfile
from collections.abc import Mapping
from typing import Any

from topo.formats.limits import check_items
from topo.formats.tables.cells import is_number
from topo.formats.tables.export import Rows
from topo.formats.tables.grid import Cell, Fault, Grid, trimmed
from topo.formats.tables.supports import names_a_support
from topo.formats.tables.survey import survey
from topo.model.errors import TopoError, quoted

_MOST_ROWS = 2**20
_MERGED = Fault("a value merged with the row above", "Unmerge the cells, and give each row its own.")


def read_workbook(content: bytes) -> list[Grid]:
    """The sheets of an xlsx or ods file, with the stored values of formulas."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            faults = survey(archive)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {name: _rows(workbook.get_sheet_by_name(name)) for name in workbook.sheet_names}
        hidden = {sheet.name for sheet in workbook.sheets_metadata if sheet.visible != SheetVisibleEnum.Visible}
    except (TopoError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        cause = f"this is not a sound xlsx or ods workbook ({str(error)[:100]})."
        raise TopoError(f"{cause} Open it in a spreadsheet program, and save it again.") from None
    return [
        Grid(name, f"sheet {quoted(name)}", _cells(rows, faults.get(name, {})), hidden=name in hidden)
        for name, rows in sheets.items()
    ]


def _rows(sheet: Any) -> list[list[Cell]]:
    """A load or a support merged down over several rows may be each row's or shared, so it cannot be read."""
    rows: list[list[Cell]] = sheet.to_python(skip_empty_area=False)
    covered = 0
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        value = rows[top][column] if top < len(rows) and column < len(rows[top]) else ""
        if value != "" and (is_number(value) or names_a_support(value)):
            check_items(covered := covered + max(0, min(bottom, len(rows)) - top), "merged cells")
            for row in rows[top + 1 : bottom + 1]:
                row[column] = _MERGED
    return rows


def _cells(rows: list[list[Cell]], faults: Mapping[tuple[int, int], str]) -> Rows:
    """calamine gives an empty cell for a formula with no value, which would read as no load."""
    rows = [[trimmed(cell) if type(cell) is str else cell for cell in row] for row in rows]
    for (row, column), fault in faults.items():
        rows += ([] for _ in range(row + 1 - len(rows)))
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = Fault(fault)
    return rows


class _FullFloat(float):
    """XlsxWriter formats 16 digits, and a float may need 17."""

    def __format__(self, _: str) -> str:
        return repr(float(self)).upper()


def to_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook in which text is always text, never a formula or a link."""
    import xlsxwriter

    for name, rows in sheets.items():
        if len(rows) > _MOST_ROWS:
            raise TopoError(f"a sheet holds {_MOST_ROWS:,} rows, too few for the {name}. Write CSV tables or JSON.")
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, len(rows[0]) - 1, 32 if name == "model" else 14)
            for number, row in enumerate(rows):
                for column, cell in enumerate(row):
                    if not isinstance(cell, str):
                        sheet.write_number(number, column, _FullFloat(cell) if isinstance(cell, float) else cell)
                    elif cell:
                        sheet.write_string(number, column, cell, None if number else bold)
    return buffer.getvalue()
