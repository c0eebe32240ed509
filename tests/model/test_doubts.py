"""What a model leaves open, and how it is settled or pointed out."""

import pytest
import sympy

import topo
from tests.support.models import bracket


def codes(structure):
    return [notice.code for notice in structure.snapshot.notices]


@pytest.mark.parametrize(
    ("typed", "doubted"),
    [
        ("sin(30)", True),
        ("2*cos(t)", True),
        ("tan(22.5)", True),
        ("sin(t deg)", False),
        ("sin(2)", False),
        ("cos(4*pi)", False),
    ],
)
def test_degrees_taken_as_radians_get_a_warning(typed, doubted):
    assert codes(bracket(parameters={"t": 45}, loads={"B": [typed, typed]})) == ["large-radians"] * doubted


@pytest.mark.parametrize(
    ("middle", "end", "order", "assumed"),
    [
        (["a", 0], ["a + b", 0], "ABC", False),
        (["a", 0], ["a + b", 0], "BCA", False),
        (["a*cos(b)", "a*sin(b)"], ["3*a*cos(b)", "3*a*sin(b)"], "CAB", False),
        (["a", 0], ["b", 0], "ABC", True),
        (["5*a", 0], ["b", 0], "CBA", True),
    ],
)
def test_the_weight_of_a_body_whose_ends_hold_symbols(middle, end, order, assumed):
    beam = topo.from_dict(
        {
            "parameters": {"a": "symbol", "b": "symbol"},
            "joints": {"A": [0, 0], "B": middle, "C": end},
            "bodies": {"beam": list(order)},
            "supports": {"A": "pin", "C": "y"},
            "body_loads": {"beam": {"weight": 10}},
        }
    )
    assert codes(beam) == ["assumed-ends"] * assumed
    assert beam.snapshot.bodies[0].loads[0].point == pytest.approx(beam.snapshot.positions[2] / 2)
    assert sympy.simplify(topo.analyze(beam).reactions["C"][1]) == 5
