"""Two bars that are in line only by an identity, or that miss it by less than any float can show."""

import pytest
import sympy

import topo
from tests.support.formulas import symbols, two_bars
from tests.support.notices import codes, messages
from topo.analysis.exact import sampling
from topo.model.errors import LimitError
from topo.statics.exact.values import as_text

PROVED = [
    ("cos(20 deg)", "cos(40 deg) + cos(80 deg)"),
    ("1/8", "cos(20 deg)*cos(40 deg)*cos(80 deg)"),
    ("1/2", "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7)"),
    ("sqrt(2) + sqrt(3)", "sqrt(5 + 2*sqrt(6))"),
    ("(1 + sqrt(5))/4", "cos(36 deg)"),
    ("sqrt(7)", "tan(pi/7)*tan(2*pi/7)*tan(3*pi/7)"),
    ("sin(17 deg)^2", "1 - cos(17 deg)^2"),
    ("sin(12.3 deg)", "2*sin(6.15 deg)*cos(6.15 deg)"),
    ("sin(0.6)", "2*sin(0.3)*cos(0.3)"),
    ("cos(atan(3/4) + 30 deg)", "(4*sqrt(3) - 3)/10"),
    ("sin(2*t)", "2*sin(t)*cos(t)"),
    ("sin(t + 20 deg)", "sin(t)*cos(20 deg) + cos(t)*cos(70 deg)"),
    ("t*cos(20 deg)", "t*cos(40 deg) + t*cos(80 deg)"),
]


def bars_at(first, second):
    return two_bars(
        [1, first], [2, f"2*({second})"], parameters=symbols("t") if "t)" in first + second or "t*" in first else {}
    )


@pytest.mark.parametrize(("first", "second"), PROVED)
def test_an_identity_makes_it_improper(first, second):
    result = topo.analyze(bars_at(first, second), exact=True)
    assert (result.constraint, result.equilibrium, codes(result)) == ("improper", False, [])


@pytest.mark.parametrize(("first", "second"), PROVED)
def test_a_hair_off_the_identity_it_is_complete_and_the_floats_are_overruled(first, second):
    result = topo.analyze(bars_at(first, f"{second} + 1e-40"), exact=True)
    assert (result.constraint, result.equilibrium) == ("complete", True)
    assert "exact-differs" in codes(result)
    assert result.reactions["A"][0].evalf(subs=dict.fromkeys(result.forces["A-B"].free_symbols, 1)) == pytest.approx(
        -5e39
    )


def test_an_overruled_float_rank_leaves_nothing_that_contradicts_the_verdict():
    shown = topo.analyze(two_bars([1, "sqrt(2)"], [2, 2 * 2**0.5]), exact=True).to_dict()
    assert shown["counts"]["mechanisms"] == 0
    assert not shown.get("modes", {}).get("mechanisms")
    assert not shown.get("repair", {}).get("add")


@pytest.mark.parametrize(("first", "second"), PROVED[:6])
def test_a_load_along_one_bar_by_an_identity_leaves_the_other_at_zero(first, second):
    result = topo.analyze(two_bars([1, first], [3, 0], [1, second]), exact=True)
    assert (result.forces["B-C"], result.states["B-C"]) == (0, "zero")
    assert [zero.member for zero in result.zero_force] == ["B-C"]


def test_an_identity_with_no_proof_is_used_and_said():
    result = topo.analyze(bars_at("atan(1/2) + atan(1/3)", "pi/4"), exact=True)
    assert result.constraint == "improper"
    assert "zero to 1,000 digits" in messages(result)


def test_loads_that_balance_only_to_round_off_are_not_carried():
    result = topo.analyze(two_bars([1, "1/3"], [2, "2/3"], [1, 1 / 3]), exact=True)
    assert not result.equilibrium
    assert "the loads are not carried, but to within round-off they are" in messages(result)


def test_what_floats_cannot_solve_is_still_solved(monkeypatch):
    def refuse(structure, sample):
        raise LimitError("the equations cannot be solved reliably in floating point")

    monkeypatch.setattr(sampling, "solve_unknowns", refuse)
    result = topo.analyze(two_bars([3, 4], [6, 0], [0, -8]), exact=True)
    assert result.to_dict()["members"]["A-B"] == {"force": -5.0, "state": "compression", "exact": "-5"}
    assert codes(result) == ["exact-differs"]


def test_a_form_that_sympy_would_turn_into_a_wrong_float_is_refused():
    close = str(sympy.sqrt(2).evalf(130))
    with pytest.raises(LimitError, match="agree to over 75 digits"):
        topo.analyze(two_bars([3, 4], [6, 0], [0, f"sqrt(2) - {close}"]), exact=True)


def test_angles_stay_as_typed():
    result = topo.analyze(two_bars(["cos(6 deg)", "sin(6 deg)"], ["2*cos(6 deg)", 0], [0, -100]), exact=True)
    assert as_text(result.forces["A-B"]) == "-50/sin(pi/30)"
    assert as_text(result.reactions["A"][0]) == "50/tan(pi/30)"


def test_a_root_that_sympy_fails_to_factor_is_still_written():
    shown = topo.analyze(two_bars([18 * 10**10, 1], [18 * 10**10, 10**11], [-3, 0]), exact=True).to_dict()
    assert shown["members"]["A-B"]["exact"] == f"-sqrt({(18 * 10**10) ** 2 + 1})/60000000000"


def test_a_number_too_long_for_python_is_still_written():
    assert as_text(sympy.Rational(10**5000, 3)) == "1" + "0" * 5000 + "/3"
