import random
from itertools import product

import pytest

import topo
from tests.support.evidence import exact_truth
from tests.support.formulas import link, parsed, same_formula, symbols, two_bars
from tests.support.notices import codes, messages
from tests.support.random_structures import random_truss
from topo.formats.catalogue import shipped_cases

SYMBOLIC = [name for name, path in shipped_cases().items() if '"symbol"' in path.read_text(encoding="utf-8")]


def conditions(result):
    return [condition.message for condition in result.conditions]


def assert_answers(given, found, structure):
    """Each formula of an answer key equals the one in the JSON; other forms of answer are left to `topo check`."""
    if isinstance(given, dict):
        for key in given.keys() & (found if isinstance(found, dict) else ()):
            assert_answers(given[key], found[key], structure)
    else:
        for text, value in zip(
            *([part] if not isinstance(part, list) else part for part in (given, found)), strict=True
        ):
            assert same_formula(parsed(value, structure), text, structure)


@pytest.mark.parametrize("name", SYMBOLIC)
def test_the_formulas_in_the_json_are_those_of_the_answer_key(name):
    structure = topo.load(name)
    shown, expect = topo.analyze(structure).to_dict(), structure.to_dict()["expect"]
    shown["forces"] = {member: entry["force"] for member, entry in shown["members"].items()}
    assert (shown["arithmetic"], shown["equilibrium"]) == ("symbolic", expect["equilibrium"])
    for table in {"forces", "reactions", "bodies"} & expect.keys():
        assert expect[table].keys() <= shown[table].keys()
        assert_answers(expect[table], shown[table], structure)


@pytest.mark.parametrize(
    ("middle", "end", "force", "state", "special"),
    [
        (["a", "h"], ["2*a", 0], "-P*sqrt(a**2 + h**2)/(2*h)", "compression", ["a = 0", "h = 0"]),
        (["a", "sqrt(h^2 - a^2)"], ["2*a", 0], "-P*h/(2*sqrt(-a**2 + h**2))", "compression", ["a = 0", "a = h"]),
        (["cos(a)", "sin(a)"], ["2*cos(a)", 0], "-P/(2*sin(a))", "symbolic", ["cos(a) = 0", "sin(a) = 0"]),
        (["a", "sqrt(3)*a"], ["a + h", 0], "-2*sqrt(3)*P*h/(3*(a + h))", "compression", ["a = 0"]),
        ([0, "2 + cos(a)"], [1, 0], "-P", "compression", []),
        ([3, 4], [6, "h"], "-5*P/(8 - h)", "symbolic", ["h = 8"]),
    ],
)
def test_formulas_signs_and_special_values(middle, end, force, state, special):
    result = topo.analyze(two_bars(middle, end, [0, "-P"], symbols("a", "h", "P")))
    assert (result.constraint, str(result.forces["A-B"]), result.states["A-B"]) == ("complete", force, state)
    assert conditions(result) == [f"improper when {equation}" for equation in special]


def test_names_that_sympy_has_its_own_use_for():
    structure = two_bars(["E", "I"], ["N", 0], ["Q", "-S"], symbols("E", "I", "N", "Q", "S"))
    force = topo.analyze(structure).to_dict()["members"]["A-B"]["force"]
    assert same_formula(parsed(force, structure), "sqrt(E**2 + I**2)*(E*S + I*Q - N*S)/(I*N)", structure)


def test_a_sum_of_squares_has_a_sign():
    result = topo.analyze(link([1, 0], ["(a - b)^2 + h^2", 0], symbols("a", "b", "h")))
    assert result.states["A-B"] == "tension"
    assert topo.analyze(link([1, 0], ["(a - b)^2 - h^2", 0], symbols("a", "b", "h"))).states["A-B"] == "symbolic"


def test_loads_that_are_carried_only_for_some_values():
    result = topo.analyze(link(["a", "h"], ["P", "Q"], symbols("a", "h", "P", "Q")))
    assert not result.equilibrium
    assert result.to_dict()["conditions"] == [
        {"code": "equilibrium", "equation": "P*h = Q*a", "message": "in equilibrium when P*h = Q*a"}
    ]


def test_a_rank_that_falls_for_half_of_all_values_is_said():
    result = topo.analyze(two_bars([1, "abs(a - b)"], [2, "2*(b - a)"], parameters=symbols("a", "b")))
    assert conditions(result) == ["improper when b = a + Abs(a - b)"]


def test_the_rank_falls_at_just_the_values_named():
    """One coordinate of a lattice truss is a symbol, so the conditions are all the special values that there are."""
    named = 0
    for seed in range(40):
        model = random_truss(seed) | {"stiffness": {}, "parameters": symbols("h")}
        model["members"]["tension_only"] = []
        model["joints"][random.Random(seed).choice(list(model["joints"]))][1] = "h"
        structure = topo.from_dict(model)
        result = topo.analyze(structure)
        factors = [each.expression for each in result.conditions if each.code != "equilibrium"]
        for height in range(1, 8):
            is_named = any(factor.subs(*factor.free_symbols, height) == 0 for factor in factors)
            try:
                rank = exact_truth(structure.evaluate({"h": float(height)})).rank
            except topo.TopoError:  # a member of no length
                continue
            assert is_named == (rank < result.counts.rank), (seed, height)
            named += is_named
    assert named, "no special value was met, so nothing was tried"


def hanger(**tables):
    joints = {"O": [0, 0], "A": ["-a", "h"], "B": [0, "h"], "C": ["a", "h"]}
    model = {"joints": joints, "members": {"bars": ["A-O-C", "O-B"]}, "supports": dict.fromkeys("ABC", "pin")}
    return topo.from_dict(model | {"loads": {"O": [0, "-P"]}, "parameters": symbols("a", "h", "P", "EA")} | tables)


def test_an_indeterminate_hanger_with_and_without_stiffness():
    assert set(topo.analyze(hanger()).states.values()) == {"indeterminate"}
    structure = hanger(stiffness={"default": "EA"})
    result = topo.analyze(structure)
    middle = "P/(1 + 2*(h/sqrt(a**2 + h**2))**3)"
    assert same_formula(result.forces["O-B"], middle, structure)
    assert same_formula(result.displacements["O"][1], f"-h/EA*{middle}", structure)
    assert (result.displacements["O"][0], set(result.states.values())) == (0, {"tension"})


def panel(loads, counters=("A-C", "B-D"), **parameters):
    model = {"joints": {"A": [0, 0], "B": [3, 0], "C": [3, 4], "D": [0, 4]}, "supports": {"A": "pin", "B": "roller"}}
    model["members"] = {"bars": ["A-B-C-D-A"], "tension_only": list(counters)}
    return topo.analyze(topo.from_dict(model | {"loads": loads, "parameters": parameters}), exact=True)


def test_counters_whose_choice_is_the_same_for_all_values():
    result = panel({"C": ["P", 0]}, P="symbol")
    assert (str(result.forces["A-C"]), result.states["B-D"], codes(result)) == ("5*P/3", "slack", [])


def test_counters_whose_choice_depends_on_the_symbols():
    result = panel({"C": ["P - Q", 0]}, P="symbol", Q="symbol")
    assert f"This answer is for {'P > Q' if result.states['A-C'] == 'tension' else 'Q > P'}." in messages(result)
    assert {result.states["A-C"], result.states["B-D"]} == {"tension", "slack"}


def test_a_counter_that_is_taut_only_far_from_the_first_sample():
    result = panel({"C": ["P - 100", 0]}, ["A-C"], P="symbol")
    assert result.states["A-C"] == "tension"
    assert "This answer is for P > 100." in messages(result)


def test_a_counter_that_would_push_for_all_values():
    result = panel({"C": ["-P", 0]}, ["A-C"], P="symbol")
    assert (result.equilibrium, codes(result)) == (False, ["no-taut-set"])


@pytest.mark.parametrize(("sign", "counters"), list(product("+-", [("A-C", "B-D"), ("A-C",)])))
def test_a_shear_too_small_for_floats_still_picks_its_counter(sign, counters):
    result = panel({"C": [f"1 {sign} 3e-30", -5], "D": [-1, 0]}, counters)
    needed = "A-C" if sign == "+" else "B-D"
    assert result.equilibrium == (needed in counters)
    if result.equilibrium:
        assert result.forces[needed] * 10**30 == 5
        assert [result.states[name] for name in counters if name != needed] == ["slack"] * (len(counters) - 1)


def test_a_slider_crank_has_only_its_true_dead_centres_and_a_short_advantage():
    model = {
        "parameters": {"t": "symbol", "P": "unknown"},
        "joints": {"A": [0, 0], "B": ["cos(t)", "sin(t)"], "C": ["cos(t) + sqrt(9 - sin(t)^2)", 0]},
        "members": {"bars": ["B-C"]},
        "bodies": {"crank": ["A", "B"]},
        "couples": {"crank": 10},
        "supports": {"A": "pin", "C": "y"},
        "loads": {"C": ["-P", 0]},
    }
    result = topo.analyze(topo.from_dict(model))
    assert [condition.equation for condition in result.conditions] == ["sin(t) = 0"]
    advantage = result.mechanical_advantage.value
    assert same_formula(advantage, "Abs(sin(t)*(1 + cos(t)/sqrt(9 - sin(t)**2)))", result.structure)
    assert len(str(advantage)) < 80


def test_a_symbol_that_python_reserves_still_parses():
    model = {
        "parameters": {"lambda": "symbol"},
        "joints": {"A": [0, 0], "B": [1, 0]},
        "members": {"bars": ["A-B"]},
        "supports": {"A": "pin", "B": "y"},
        "loads": {"B": ["2*lambda", 0]},
    }
    result = topo.analyze(topo.from_dict(model))
    assert str(parsed(result.to_dict()["members"]["A-B"]["force"], result.structure)) == "2*lambda"
