import json
import random
from dataclasses import replace
from itertools import combinations

import pytest
import sympy

import topo
from tests.support.evidence import exact_truth
from tests.support.formulas import parsed, strip
from tests.support.notices import codes
from tests.support.random_structures import random_frame, random_truss
from topo.analysis.findings import float_findings
from topo.formats.catalogue import shipped_cases
from topo.model.errors import LimitError
from topo.statics.exact import effort
from topo.teach.checking import check


def assert_agrees_with_floats(result):
    """The floats are solved apart, by LU, at the sample values of any symbols."""
    exact, floats = result.findings, float_findings(result.working)
    assert (exact.rank, exact.equilibrium) == (floats.rank, floats.equilibrium)
    assert result.rigid == replace(result, findings=floats).rigid
    point = result.working.snapshot.parameters
    pairs = list(zip(exact.quantities, floats.quantities, strict=True))
    for closed, vector in zip(exact.displacements, floats.displacements, strict=True):
        pairs += zip(closed, vector, strict=True)
    for value, number in pairs:
        if value is None or number is None:
            assert value is number
        else:
            at = {symbol: point[symbol.name] for symbol in sympy.S(value).free_symbols}
            assert float(sympy.S(value).xreplace(at)) == pytest.approx(number, rel=1e-8, abs=0)
    assert all(state in ("symbolic", other) for state, other in zip(exact.states, floats.states, strict=True))


@pytest.mark.parametrize("name", shipped_cases())
def test_every_case_agrees_with_the_floats_and_its_answer_key(name):
    result = topo.analyze(topo.load(name), exact=True)
    assert result.arithmetic == ("symbolic" if result.structure.parameters_that_are("symbol") else "exact")
    assert_agrees_with_floats(result)
    assert check(result).passed
    assert not result.findings.notices


@pytest.mark.parametrize("make", [random_truss, lambda seed: random_truss(seed, 3), random_frame])
def test_random_structures_agree_with_the_floats(make):
    verdicts = set()
    for seed in range(40):
        model = make(seed)
        model.pop("stiffness", None)
        result = topo.analyze(topo.from_dict(model), exact=True)
        assert_agrees_with_floats(result)
        verdicts.add(result.constraint)
    assert len(verdicts) > 1


def test_random_trusses_agree_with_dense_elimination():
    for seed in range(40):
        model = random_truss(seed)
        model.pop("stiffness", None)
        model["members"]["tension_only"] = []
        result = topo.analyze(topo.from_dict(model), exact=True)
        truth = exact_truth(result.structure.snapshot)
        assert (result.counts.rank, result.rigid) == (truth.rank, truth.rigid)
        forces = {name: force and float(force) for name, force in result.forces.items()}
        assert forces == pytest.approx(truth.forces or {})


def test_random_counters_agree_with_the_floats():
    carried = []
    for seed in range(30):
        result = topo.analyze(topo.from_dict(with_many_counters(seed)), exact=True)
        assert_agrees_with_floats(result)
        carried.append(result.equilibrium)
    assert set(carried) == {True, False}


def with_many_counters(seed):
    model, generator = random_truss(seed) | {"stiffness": {}}, random.Random(seed)
    bars = model["members"]["bars"] + model["members"]["tension_only"]
    more = [list(pair) for pair in combinations(model["joints"], 2) if list(pair) not in bars]
    generator.shuffle(bars)
    return model | {"members": {"bars": bars[3:], "tension_only": bars[:3] + generator.sample(more, min(6, len(more)))}}


def test_random_trusses_with_stiffness_agree_with_the_floats():
    for seed in range(25):
        model = random_truss(seed) | {"stiffness": {"default": 100}}
        assert_agrees_with_floats(topo.analyze(topo.from_dict(model), exact=True))


@pytest.mark.parametrize("step", [45, 36, 20, 10])
def test_an_arch_of_many_angles(step):
    radii = [10 + 2 * (count % 2) for count in range(180 // step + 1)]
    points = [[f"{radius}*cos({step * at} deg)", f"{radius}*sin({step * at} deg)"] for at, radius in enumerate(radii)]
    result = topo.analyze(strip(points), exact=True)
    assert_agrees_with_floats(result)
    assert result.reactions["J0"][0] == 0
    assert not result.findings.notices


def test_a_thousand_members_balance_exactly_at_every_joint():
    generator = random.Random(0)
    points = [
        [f"{at} + {generator.randrange(9)}/31", f"{2 * (at % 2)} + {generator.randrange(9)}/37"] for at in range(502)
    ]
    result = topo.analyze(strip(points), exact=True)
    snapshot = result.findings.exact.snapshot
    left = snapshot.loads.copy()
    for (first, second), span, force in zip(snapshot.ends, snapshot.spans, result.forces.values(), strict=True):
        size, root = force.as_coeff_Mul()
        density = size * sympy.sqrt(root**2 / (span @ span))
        left[first] += span * density
        left[second] -= span * density
    for joint, reaction in result.reactions.items():
        left[snapshot.joint_index[joint]] += reaction
    assert len(result.forces) == 1001
    assert not left.any()


def test_the_json_has_numbers_and_closed_forms():
    structure = strip([[0, 0], [1, 2], [2, 0]])
    members = json.loads(json.dumps(topo.analyze(structure, exact=True).to_dict()))["members"]
    assert members["J0-J1"] == {"force": pytest.approx(-2.5 * 5**0.5), "state": "compression", "exact": "-5*sqrt(5)/2"}
    assert parsed(members["J0-J2"]["exact"], structure) == sympy.Rational(5, 2)


def test_the_json_has_closed_forms_of_the_other_tables():
    shown = topo.analyze(topo.load("6-137-welded-collar"), exact=True).to_dict()
    assert shown["unknowns"] == {"M": pytest.approx(120 * 3**0.5)}
    assert shown["exact"]["unknowns"] == {"M": "120*sqrt(3)"}
    assert shown["exact"]["reactions"].keys() == shown["reactions"].keys()


def test_closed_forms_equal_sympys_own():
    assert topo.analyze(strip([[0, 0], [1, 2], [2, 0]]), exact=True).forces["J0-J1"] == -5 * sympy.sqrt(5) / 2


def test_too_many_equations_are_refused():
    with pytest.raises(LimitError, match="over 10,000 equations"):
        topo.analyze(strip([[at, at % 2] for at in range(5001)]), exact=True)


def test_too_much_effort_is_refused(monkeypatch):
    monkeypatch.setattr(effort.Effort.__init__, "__defaults__", (2000,))
    with pytest.raises(LimitError, match="too long to finish"):
        topo.analyze(strip([[at, at % 2] for at in range(200)]), exact=True)


def test_parameters_that_double_in_length_are_refused():
    parameters = {"p0": 1.0000000001} | {f"p{count + 1}": f"p{count}*p{count}" for count in range(30)}
    with pytest.raises(LimitError, match="parameter p11 has over 2,000 numbers"):
        topo.analyze(strip([[0, 0], [1, "p30"], [2, 0]], parameters=parameters), exact=True)


def test_too_many_roots_are_refused():
    primes = list(sympy.primerange(400))
    with pytest.raises(LimitError, match="over 64 different roots"):
        topo.analyze(strip([[f"sqrt({prime})", at % 2] for at, prime in enumerate(primes)]), exact=True)


def test_displacements_out_of_reach_are_floats_and_say_so():
    structure = strip([[at + at**2 / 1000, at % 2] for at in range(50)], stiffness={"default": 1000})
    result = topo.analyze(structure, exact=True)
    assert "displacements-not-exact" in codes(result)
    assert result.displacements == topo.analyze(structure).displacements
    assert isinstance(result.forces["J0-J1"], sympy.Expr)
