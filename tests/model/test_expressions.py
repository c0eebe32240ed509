import math
import random
from contextlib import suppress

import pytest
import sympy

from tests.support.models import refusal
from topo.model.arithmetic import FLOATS
from topo.model.errors import LimitError, TopoError
from topo.model.exact_arithmetic import EXACT
from topo.model.reading.whole import value_reader

METRIC = {"length": "m", "force": "kN"}


def value(text, quantity="any", arithmetic=FLOATS, units=METRIC, **parameters):
    return value_reader({"units": units, "parameters": parameters}, {}, arithmetic).number(text, "here", quantity)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5/3", 5 / 3),
        ("2*sqrt(3)", 2 * math.sqrt(3)),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("8/4/2", 1),
        ("1 - 2 - 3", -4),
        ("2 × −3", -6),
        ("3²", 9),
        ("COS(60 DEG)", 0.5),
        ("sin(30°)", 0.5),
        ("sin(30 degrees)", 0.5),
        ("cos(pi rad)", -1),
        ("atan2(1,1)", math.pi / 4),
        ("abs(-.5e1)", 5),
        ("-1,5", -1.5),
        ("0,125", 0.125),
    ],
)
def test_floats_and_exact_numbers_agree_with_the_value(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-15)
    assert float(value(text, arithmetic=EXACT)) == pytest.approx(expected, rel=1e-15)


@pytest.mark.parametrize("text", ["cos(90 deg)", "sin(pi)", "0.1 + 0.2 - 0.3", "12 in - 1 ft"])
def test_round_off_leaves_no_crumb(text):
    assert value(text) == 0


@pytest.mark.parametrize(
    ("text", "quantity", "exact"),
    [
        (0.1, "length", "1/10"),
        ("250 mm", "length", "1/4"),
        ("250MM", "length", "1/4"),
        ("2,5 cm", "length", "1/40"),
        ("1/2 in", "length", "127/10000"),
        ("5 ft + 6 in", "length", "16764/10000"),
        ("sqrt((30 cm)^2 + (400 mm)^2)", "length", "1/2"),
        ("2 kip", "force", "8896443230521/1000000000000"),
        ("-3 KN", "force", "-3"),
        ("1 MN", "force", "1000"),
        ("200 GPa * 500 mm²", "force", "100000"),
        ("10 kN*m / 200 cm", "force", "5"),
        ("500 N·m", "moment", "1/2"),
        ("5 kN m", "moment", "5"),
        ("5 kNm", "moment", "5"),
        ("3 N/mm", "force per length", "3"),
    ],
)
def test_a_unit_converts_exactly(text, quantity, exact):
    assert value(text, quantity, EXACT) == sympy.Rational(exact)
    assert value(text, quantity) == pytest.approx(float(sympy.Rational(exact)), rel=1e-15)


def test_conversion_is_to_the_models_own_units():
    assert value("18 in", "length", units={"length": "ft"}) == 1.5
    assert value("2 kip-ft", "moment", units={"length": "in", "force": "lb"}) == 24000


def test_parameters_may_be_named_like_units():
    names = {"m": 7, "N": 3, "a": "500 mm"}
    assert [value(text, **names) for text in ("2*m", "N/m*7", "2 m", "2000 N * m", "2 m*a")] == [14, 3, 2, 14, 1]
    assert "could be the parameter or the unit" in refusal(value, "2m", **names)
    assert "is a length, but a force belongs" in refusal(value, "2*a", "force", **names)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1/0", "divides by zero"),
        ("tan(90 deg)", "divides by zero"),
        ("sqrt(-1)", "not a finite real"),
        ("(-8)^(1/3)", "not a finite real"),
        ("9^9^9^9", "not a finite real"),
        (math.nan, "not a finite real"),
        (True, "expected a number"),
        ("", "found the end"),
        ("(1", '")"'),
        ("sqr(2)", 'Did you mean "sqrt"'),
        ("atan2(1)", "takes 2"),
        ("thetta", 'Did you mean "theta"'),
        ("1,250", "could be 1250 or 1.25"),
        ("2 theta", "To multiply, write *"),
        ("2 mn", "not a unit"),
        ("2 nm", "not a unit"),
        ("2 kN", "is a force, but a length belongs"),
        ("2 m + 3 kN", "adds a force to a length"),
        ("__import__('os')", "no function"),
        ("theta.real", "cannot read"),
    ],
)
def test_a_bad_value_is_refused_with_its_place(text, words):
    message = refusal(value, text, "length", theta=1)
    assert message.startswith("here: ")
    assert words in message


def test_a_unit_needs_one_to_convert_to():
    assert "names no unit of length" in refusal(value, "2 mm", units={})
    assert '"cubit"' in refusal(value, "2 mm", units={"length": "cubit"})


@pytest.mark.parametrize("text", ["(" * 51 + "1" + ")" * 51, "-" * 60 + "1", "1+" * 1000 + "1"], ids=len)
def test_limits(text):
    with pytest.raises(LimitError):
        value(text)


def test_exact_arithmetic_refuses_a_huge_power():
    with pytest.raises(LimitError):
        value("9^9^9^9", arithmetic=EXACT)


def test_exact_numbers_cannot_grow_through_parameters():
    squares = {"a0": "1 + 1e-300"} | {f"a{n + 1}": f"a{n}*a{n}" for n in range(40)}
    with pytest.raises(LimitError):
        value("a40", arithmetic=EXACT, **squares)


def test_any_text_gives_a_finite_number_or_a_refusal():
    generator = random.Random(1)
    tokens = [*"0129+-*/^(),. °²", "1e99", "1e-320", "sqrt(", "tan(", "atan2(", "a", " m", " kN", " deg", "pi"]
    values = []
    for _ in range(5000):
        with suppress(TopoError):
            values.append(value("".join(generator.choices(tokens, k=generator.randint(1, 6))), a=2))
    assert len(values) > 300
    assert all(map(math.isfinite, values))
