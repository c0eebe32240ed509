"""Each lesson runs as a notebook would, and prints what its text goes on to say."""

import ast

import jupytext
import pytest

from tests.support.places import ROOT

LESSONS = ROOT / "analysis" / "lessons"
PRINTED = {
    "1_counting": [
        "7 unknowns, 8 equations, constraint: partial",
        "A-C: tension | B-D instead: compression",
        "Members: {'indeterminate'}\nReaction at B: 10.0",
    ],
    "2_growing_a_simple_truss": [
        "Simple: True",
        "E at (4, 4): True\nE at (2, 2): False",
        "Simple: False | rigid: True",
        "from triangle A-B-J, stops at 8 of the 15 joints",
    ],
    "3_zero_force_members": [
        "D-E: at E (after B-E, E-F)",
        "Constraint: partial | carries this load: True",
        "B-E: by solving",
    ],
    "4_when_the_count_lies": [
        "12 unknowns, 12 equations, constraint: improper",
        "90°: A-B = 5.0 kN",
        "179°: A-B = -281.4 kN\n6 unknowns, 6 equations, constraint: improper",
        "other coordinates: complete",
    ],
    "5_sections_and_compound_trusses": [
        "B-D by hand: -32.0 kN, by topo: -32.0 kN",
        "Class: compound",
        "K-L by hand: 40.0 kN, by topo: 40.0 kN",
        "Class: complex | determinate: True",
    ],
    "6_into_space": ["C-D: at D", "Simple: False | rigid: True", "Rigid: False | constraint: improper"],
}


def run_cell(source, namespace):
    """The value of the cell's last line, which a notebook shows."""
    *statements, last = ast.parse(source).body
    exec(compile(ast.Module(statements, []), "cell", "exec"), namespace)
    return eval(compile(ast.Expression(last.value), "cell", "eval"), namespace)


def test_no_lesson_goes_untested():
    assert {path.stem for path in LESSONS.glob("*.py")} == set(PRINTED)


@pytest.mark.parametrize("name", PRINTED)
def test_a_lesson_asks_then_shows(name, capsys):
    cells, namespace = jupytext.read(LESSONS / f"{name}.py").cells, {}
    for cell in cells:
        if cell.cell_type == "code":
            assert "<svg" in run_cell(cell.source, namespace)._repr_svg_()
    questions = [index for index, cell in enumerate(cells) if "**Predict.**" in cell.source]
    assert len(questions) >= 3
    assert all(cells[index + 1].cell_type == "code" for index in questions)
    printed = capsys.readouterr().out
    assert [text for text in PRINTED[name] if text not in printed] == []
