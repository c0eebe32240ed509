import math
import random
import subprocess
import sys

import pytest
import sympy

import topo
from tests.support.formulas import UNKNOWN, guess, link, same_formula, symbols, two_bars
from tests.support.notices import codes, messages
from topo.formats.catalogue import shipped_cases
from topo.model.errors import LimitError
from topo.teach.checking import check

MACHINES = [name for name, path in shipped_cases().items() if path.parent.name == "machines"]
both_arithmetics = pytest.mark.parametrize("exact", [False, True])


def root_of(expression, start, exact=False):
    """A level link carries no load across it, so the unknown x makes the expression zero."""
    return topo.analyze(link([3, 0], [1, expression], {"x": start}), exact=exact)


@pytest.mark.parametrize("name", MACHINES)
def test_every_machine_gives_its_answers(name):
    result = topo.analyze(topo.load(name))
    expect = result.structure.to_dict()["expect"]
    assert result.unknowns == pytest.approx(expect.get("unknowns", {}), rel=expect.get("tolerance", 0.005))
    assert check(result).passed
    assert not result.findings.notices


def test_floats_need_no_sympy():
    code = "import sys, topo; topo.analyze(topo.load('6-125a-toggle-control-rod')).to_dict(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "topo.analysis.unknowns.numeric" in loaded
    assert not {"sympy", "flint"} & set(loaded)


@pytest.mark.parametrize(
    ("expression", "start", "root"),
    [
        ("2*x - 7", UNKNOWN, "7/2"),
        ("x", UNKNOWN, "0"),
        ("x/1e9 - 3e9", UNKNOWN, "3*10**18"),
        ("x*1e9 - 3e-9", UNKNOWN, "3/10**18"),
        ("x^2 - 5*x + 5", guess(4), "(5 + sqrt(5))/2"),
        ("x^2 - 5*x + 5", guess(0), "(5 - sqrt(5))/2"),
        ("x^3 - 27000", UNKNOWN, "30"),
        ("x/sqrt(x^2 + 16) - 3/5", UNKNOWN, "3"),
        ("sqrt(25 - x^2) - 1/10", guess(1), "7*sqrt(51)/10"),
        ("2*sin(x) - 1", guess("170 deg"), "5*pi/6"),
        ("2*sin(x) - 1", guess("400 deg"), "13*pi/6"),
        ("2*cos(x deg) - 1", guess(-50), "-60"),
        ("3*sin(x) + 4*cos(x) - 2", guess("100 deg"), "atan(3/4) + acos(2/5)"),
        ("sin(2*x) - cos(x)", guess(0.5), "pi/6"),
        ("sin(x)", guess(0.3), "0"),
    ],
)
def test_roots_in_floats_and_in_closed_form(expression, start, root):
    assert root_of(expression, start).unknowns["x"] == pytest.approx(float(sympy.S(root)), rel=1e-11, abs=0)
    result = root_of(expression, start, exact=True)
    assert same_formula(result.unknowns["x"], root, result.structure)
    assert (result.forces["A-B"], codes(result)) == (1, [])


def test_the_root_is_the_one_nearest_to_the_guess():
    generator = random.Random(3)
    for _ in range(15):
        roots, start = [generator.randint(-50, 300) / 10 for _ in range(3)], generator.uniform(-5, 35)
        found = root_of("*".join(f"(x - ({root}))" for root in roots), guess(start)).unknowns["x"]
        assert found == pytest.approx(min(roots, key=lambda root: abs(root - start)))


def test_a_double_root_is_found_and_is_fixed():
    assert root_of("1 - sin(x)", UNKNOWN).unknowns["x"] == pytest.approx(math.pi / 2, rel=1e-6)


def test_with_no_guess_the_other_roots_are_named():
    result = topo.analyze(link(["sin(t)", "-cos(t)"], [3, -4], {"t": UNKNOWN}))
    assert (result.unknowns["t"], result.forces["A-B"]) == pytest.approx((math.atan(3 / 4), 5))
    assert "Equilibrium also holds for t = -143.13 deg" in messages(result)


@both_arithmetics
def test_a_magnitude_and_a_direction(exact):
    model = {"joints": {"A": [0, 0]}, "bodies": {"ring": ["A"]}, "parameters": {"P": UNKNOWN, "t": guess(0)}}
    model |= {"loads": {"A": {"magnitude": "P", "angle": "t"}}, "body_loads": {"ring": {"at": "A", "force": [3, 4]}}}
    found = topo.analyze(topo.from_dict(model), exact=exact).unknowns
    assert (float(found["P"]), float(found["t"])) == pytest.approx((-5, math.degrees(math.atan(4 / 3))))


@both_arithmetics
def test_the_root_is_one_at_which_a_cable_pulls(exact):
    result = topo.analyze(link(["sin(t)", "-cos(t)"], [3, -4], {"t": guess("200 deg")}, "tension_only"), exact=exact)
    assert float(result.forces["A-B"]) == pytest.approx(5)


@both_arithmetics
def test_an_unknown_that_nothing_fixes_spoils_only_what_depends_on_it(exact):
    result = topo.analyze(two_bars([3, 4], [6, 0], ["3*P", "4*P - 8"], {"P": UNKNOWN}), exact=exact)
    assert (result.unknowns, codes(result)) == ({"P": None}, ["unknown-not-fixed"])
    assert (result.forces["A-B"], result.states["A-B"], result.reactions["A"]) == (None, "indeterminate", (None, None))
    assert float(result.forces["B-C"]) == pytest.approx(-5)
    assert result.to_dict()["unknowns"] == {"P": None}


@both_arithmetics
@pytest.mark.parametrize("load", [[7, "P + Q - 5"], [7, "P*Q - 5"], [7, "P - sin(Q)"]])
def test_two_unknowns_for_one_motion(load, exact):
    result = topo.analyze(link([3, 0], load, {"P": UNKNOWN, "Q": UNKNOWN}), exact=exact)
    assert (result.unknowns, float(result.forces["A-B"])) == ({"P": None, "Q": None}, pytest.approx(7))


@both_arithmetics
def test_a_dimension_that_nothing_fixes(exact):
    result = topo.analyze(two_bars([3, "h"], [6, 0], [0, -8], {"h": guess(4)}, stiffness={"default": 1}), exact=exact)
    assert (result.unknowns, result.forces["A-B"]) == ({"h": None}, None)
    assert (result.reactions["A"][0], float(result.reactions["A"][1])) == (None, pytest.approx(4))
    assert result.displacements == {}


@both_arithmetics
def test_an_open_unknown_whose_cable_is_taut_only_for_large_values(exact):
    result = topo.analyze(link([3, 0], ["P - 100", 0], {"P": UNKNOWN}, "tension_only"), exact=exact)
    assert (result.equilibrium, result.unknowns, result.forces["A-B"]) == (True, {"P": None}, None)


@both_arithmetics
@pytest.mark.parametrize("turn", [0, 17])
def test_a_toggle_at_dead_centre(turn, exact):
    along = [f"cos({turn} deg)", f"sin({turn} deg)"]
    model = {"joints": {"A": [0, 0], "B": along, "C": [f"3*{part}" for part in along]}, "members": {"bars": ["A-B-C"]}}
    model |= {"supports": {"A": "pin", "C": {"angle": turn + 90}}, "parameters": {"Q": UNKNOWN}}
    model["loads"] = {"B": [0, -100], "C": {"magnitude": "Q", "angle": turn}}
    result = topo.analyze(topo.from_dict(model), exact=exact)
    assert (result.equilibrium, result.unknowns, result.forces) == (False, {}, {})
    assert "No value of Q gives equilibrium: it does no work" in messages(result)
    assert not result.working_machine


@pytest.mark.parametrize(("expression", "exact"), [("2 + sin(x)", True), ("1/x", False), ("x^2 + 1e-6", False)])
def test_no_root_is_said(expression, exact):
    result = root_of(expression, UNKNOWN, exact)
    assert (result.equilibrium, result.unknowns, codes(result)) == (False, {}, ["no-equilibrium-value"])


@both_arithmetics
@pytest.mark.parametrize(("rise", "warnings"), [(0.02, []), (0.0003, ["near-degenerate"])])
def test_a_toggle_at_a_rounded_dead_centre_is_flagged(rise, warnings, exact):
    result = topo.analyze(link([1, rise], ["P", -1], {"P": UNKNOWN}), exact=exact)
    assert (float(result.unknowns["P"]), codes(result)) == (pytest.approx(-1 / rise), warnings)


def test_exact_arithmetic_tells_a_dead_centre_from_a_hair_beside_it():
    result = topo.analyze(link([1, 1e-20], ["P", -1], {"P": UNKNOWN}), exact=True)
    assert (result.unknowns, codes(result)) == ({"P": -(10**20)}, ["exact-differs"])


def test_a_root_with_no_closed_form_is_refused_in_exact_arithmetic_only():
    assert root_of("x - cos(x)", UNKNOWN).unknowns["x"] == pytest.approx(0.7390851332151607)
    with pytest.raises(LimitError, match="no closed form was found for x"):
        root_of("x - cos(x)", UNKNOWN, exact=True)


@pytest.mark.parametrize(
    ("end", "load", "unknown", "root"),
    [
        (["L*sin(Q)", "-L*cos(Q)"], ["x", "-W"], UNKNOWN, "W*tan(Q)"),
        (["L*sin(x)", "-L*cos(x)"], ["P", "-W"], guess("30 deg"), "atan(P/W)"),
        (["x", "-sqrt(L^2 - x^2)"], ["P - Q", "-W"], guess(0.1), "L*(P - Q)/sqrt((P - Q)**2 + W**2)"),
    ],
)
def test_unknowns_in_symbols(end, load, unknown, root):
    result = topo.analyze(link(end, load, symbols("L", "P", "Q", "W", x=unknown)))
    assert same_formula(result.unknowns["x"], root, result.structure)
    assert codes(result) == []


def test_the_dead_centre_of_a_machine_in_symbols():
    result = topo.analyze(link(["sin(t)", "-cos(t)"], ["P", "-W"], symbols("t", "W", P=UNKNOWN)))
    assert [(each.code, each.equation) for each in result.conditions] == [("no-equilibrium-value", "cos(t) = 0")]


def test_both_positions_of_a_toggle_on_a_spring_are_found():
    model = {
        "parameters": {"t": "unknown"},
        "joints": {"A": [0, 0], "B": ["2*cos(t)", "2*sin(t)"], "C": ["4*cos(t)", 0]},
        "members": {"bars": ["A-B-C"]},
        "supports": {"A": "pin", "C": "y"},
        "loads": {"B": [0, -100], "C": ["-200*(4*cos(t) - 3)", 0]},
    }
    result = topo.analyze(topo.from_dict(model))
    angle = result.unknowns["t"]
    assert 0 < angle < math.radians(20)
    assert 50 / math.tan(angle) == pytest.approx(200 * (4 * math.cos(angle) - 3))
    assert "t = 31.626" in result.warnings[0].message


def test_pulling_a_rope_the_opposite_way_is_not_another_root():
    path = ["A", {"centre": "P", "radius": 1, "side": "right"}, {"centre": "Q", "radius": 1, "side": "left"}]
    model = {
        "parameters": {"T": "unknown"},
        "joints": {"A": [-1, 5], "P": [0, 0], "Q": [2, 5]},
        "supports": {"A": "pin", "Q": "pin"},
        "loads": {"P": [0, -100]},
        "ropes": {"fall": {"path": path, "pull": [0, "-T"]}},
    }
    result = topo.analyze(topo.from_dict(model))
    assert result.unknowns == pytest.approx({"T": 50})
    assert not result.warnings
