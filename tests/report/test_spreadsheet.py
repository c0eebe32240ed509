import csv
import io

import pytest

from topo.report.spreadsheet import csv_text


@pytest.mark.parametrize("text", ["=1+1", "+1", "-P", "@SUM(A1)", " =1"])
def test_a_formula_stays_text(text):
    assert next(csv.reader(io.StringIO(csv_text([[text, -2.5]])))) == [f"'{text}", "-2.5"]


def test_a_formula_cannot_start_after_a_tab_a_line_break_or_a_semicolon():
    assert csv_text([["\t=1", "a\n=1", "a;=1"]]) == "\\t=1,a\\n=1,a;'=1\n"
