import datetime
import io
import zipfile

import pytest
import xlsxwriter

from tests.support.models import bracket, refusal, told
from topo.formats.files import read_bytes

SHEETS = {
    "Nodes": [["Wall bracket"], [], ["Node", "X [m]", "Y [m]"], ["A", 0, 0], ["B", 3, -1.25], [" C ", 0, "-5,25"]],
    "Bars": [["Node_1", "Node_2"], ["A", "B"], ["B", "C"], ["A", "C"]],
    "Supports": [["Node", "Ux", "Uy"], ["A", True, True], ["C", 1, 0]],
    "Loads": [["Node", "Fx (kN)", "Fy (kN)"], ["B", "", -84]],
}


def xlsx(sheets=SHEETS, edit=None):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True, "default_date_format": "d-mmm"}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if edit:
            edit(sheet)
    return buffer.getvalue()


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def rewritten(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return zipped({name: archive.read(name).replace(old, new) for name in archive.namelist()})


def ods_cell(cell):
    if isinstance(cell, str):
        return f'<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>'
    return f'<table:table-cell office:value-type="float" office:value="{float(cell)}"/>'


def ods():
    padding = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell '
    padding += 'table:number-columns-repeated="1024"/></table:table-row>'
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(ods_cell, row or ['']))}</table:table-row>" for row in rows)
        + f"{padding}</table:table>"
        for name, rows in SHEETS.items()
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
        }
    )


@pytest.mark.parametrize("make", [xlsx, ods])
def test_a_workbook_is_known_by_its_content(make):
    structure = read_bytes(make(), "upload")
    assert structure == bracket()
    assert not structure.notices


def test_a_formula_gives_its_stored_value():
    assert read_bytes(xlsx(edit=lambda sheet: sheet.write_formula("C2", "=-2*42", None, -84)), "a.xlsx") == bracket()


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda sheet: sheet.write_formula("C2", "=-2*42"), "no stored value"),
        (lambda sheet: sheet.write_formula("C2", "=-2*42", None, ""), "no stored value"),
        (lambda sheet: sheet.write_formula("C2", "=1/0", None, "#DIV/0!"), "gives an error"),
        (lambda sheet: sheet.write("C2", datetime.date(2020, 5, 1)), "Format the cell as a number"),
    ],
)
def test_a_cell_with_no_number_is_not_read_as_zero(edit, words):
    message = refusal(read_bytes, xlsx(edit=edit), "a.xlsx")
    assert message.startswith('a.xlsx: sheet "Loads", row 2, column C (Fy (kN)): ')
    assert words in message


def test_other_sheets_are_listed():
    assert 'sheet "About"' in told(read_bytes(xlsx(SHEETS | {"About": [["Drawn", 2020]]}), "a.xlsx"))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: xlsx(edit=lambda sheet: sheet.write("XFD1048576", 1)), "cells, counting the empty ones"),
        (lambda: rewritten(ods(), b'repeated="1024"', b'repeated="1024" office:value-type="float"'), "cells, counting"),
        (lambda: rewritten(xlsx(), b"<sst ", b'<!DOCTYPE sst [<!ENTITY a "b">]><sst '), "declares entities"),
        (lambda: xlsx({"Nodes": [["x" * 32_000] * 100] * 100}), "the text of the cells is over"),
        (lambda: xlsx()[:900], "not a sound xlsx or ods"),
        (lambda: zipped({"a.txt": "a"}), "not a sound xlsx or ods"),
        (lambda: b"\xd0\xcf\x11\xe0", "Save it as xlsx"),
    ],
)
def test_limits_and_damage(make, words):
    assert words in refusal(read_bytes, make(), "a.xlsx")


def test_the_unpacked_size_is_limited():
    content = bytearray(xlsx())
    size = content.index(b"PK\x01\x02") + 24
    content[size : size + 4] = (2**31).to_bytes(4, "little")
    assert "the unpacked workbook is over" in refusal(read_bytes, bytes(content), "a.xlsx")


def test_a_hidden_sheet_is_read_only_where_no_other_has_its_kind():
    assert read_bytes(xlsx(edit=lambda sheet: sheet.hide()), "a.xlsx") == bracket()
    structure = read_bytes(xlsx(SHEETS | {"Loads 2": SHEETS["Loads"]}, lambda sheet: sheet.hide()), "a.xlsx")
    assert structure == bracket()
    assert 'hidden or old table of loads: sheet "Loads 2"' in told(structure)
