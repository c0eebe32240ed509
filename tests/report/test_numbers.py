import random

import pytest
import sympy

from topo.report import numbers

P = sympy.Symbol("P", positive=True)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (52.0, "52"),
        (-0.0, "0"),
        (1200.0, "1200"),
        (-1.98413, "-1.984"),
        (123456.7, "123457"),
        (9.99996, "10"),
        (0.000435, "0.000435"),
        (2.5e-11, "2.5e-11"),
        (7.8125e9, "7.813e9"),
        (44.625, "44.63"),
        (44.62499999999999, "44.63"),
        (None, "indeterminate"),
        (75 * sympy.sqrt(5), "75*sqrt(5)"),
        (P**2 / 3, "P^2/3"),
    ],
)
def test_number(value, text):
    assert numbers.number(value) == text


def test_any_float_reads_back_to_four_figures():
    generator = random.Random(1)
    for _ in range(2000):
        value = generator.uniform(-1, 1) * 10 ** generator.uniform(-200, 200)
        assert float(numbers.number(value)) == pytest.approx(value, rel=5.001e-4, abs=0)


def test_member_forces():
    assert numbers.member_force(-80.0, "compression", "kN") == "80 kN C"
    assert numbers.member_force(-1 - sympy.sqrt(2), "compression", "N") == "(1 + sqrt(2)) N C"
    assert numbers.member_force(P / 2, "tension", "N") == "P/2 T"
    assert numbers.member_force(None, "indeterminate", "N") == "indeterminate"


@pytest.mark.parametrize(
    ("vector", "text"),
    [
        ((3.0, -4.0), "5 N at -53.1°"),
        ((-2.0, -0.0), "2 N at 180°"),
        ((0.0, 0.0), "0 N"),
        ((1, 2, 2), "3 N"),
        ((P, 1), ""),
    ],
)
def test_magnitude_and_angle(vector, text):
    assert numbers.magnitude_and_angle(vector, "N") == text


def test_a_moment_has_a_unit_only_where_both_are_named():
    assert numbers.unit_of({"force": "kN", "length": "m"}, "moment") == "kN·m"
    assert numbers.unit_of({"force": "kN"}, "moment") == ""
