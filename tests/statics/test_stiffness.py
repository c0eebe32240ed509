import numpy as np
import pytest

import topo
from analysis.benchmarks.structures import grid, roof, turned, with_stiffness
from tests.support.evidence import by_direct_stiffness, imbalance
from tests.support.layouts import layout


def analyzed(model, **tables):
    return topo.analyze(topo.from_dict(model | tables))


@pytest.mark.parametrize("model", [grid(4), roof(3)], ids=["plane", "space"])
@pytest.mark.usefixtures("route")
def test_forces_and_displacements_match_the_direct_stiffness_method(model):
    bars = model["members"]["bars"]
    stiffness = dict(zip(bars, (10 ** np.random.default_rng(0).uniform(3, 7, len(bars))).tolist(), strict=True))
    result = analyzed(model, stiffness=stiffness)
    moves, forces = by_direct_stiffness(result.structure.snapshot)
    assert list(result.forces.values()) == pytest.approx(forces, rel=1e-8, abs=1e-10)
    assert np.array(list(result.displacements.values())) == pytest.approx(moves, rel=1e-8, abs=1e-16)
    assert imbalance(result) < 1e-14


def test_inclined_supports_are_rigid_in_a_large_lattice():
    model = with_stiffness(grid(14))
    model["supports"] |= {f"J{x}_0": "roller" for x in range(1, 15)}
    upright, leaning = analyzed(model), analyzed(turned(model, 17))
    assert leaning.forces == pytest.approx(upright.forces, rel=1e-9, abs=1e-11)
    assert leaning.states == upright.states


def test_a_force_that_is_zero_by_symmetry_is_zero():
    hanger = layout("A-D B-D C-D", dict.fromkeys("ABC", "pin"), {"D": [5, 0]}, A=(-3, 4), B=(0, 4), C=(3, 4), D=(0, 0))
    result = analyzed(turned(with_stiffness(hanger), 31))
    assert [(zero.member, zero.by) for zero in result.zero_force] == [("B-D", "equilibrium")]
    assert result.forces["A-D"] == pytest.approx(25 / 6)


def test_a_mechanism_that_carries_its_load_gets_forces_but_no_displacements():
    model = layout("A-B-C", {"A": "pin", "C": "pin"}, {"B": [9, 0]}, A=(0, 0), B=(1, 0), C=(3, 0))
    result = analyzed(with_stiffness(model))
    assert (result.constraint, result.displacements) == ("improper", {})
    assert result.forces == pytest.approx({"A-B": 6, "B-C": -3})


def test_no_stiffness_settles_a_rigid_body_between_two_pins():
    model = layout("B-D", dict.fromkeys("ACD", "pin"), {"B": [4, -6]}, A=(0, 0), B=(1, 0), C=(3, 0), D=(1, 2))
    result = analyzed(with_stiffness(model), bodies={"beam": ["A", "B", "C"]})
    assert result.forces["B-D"] == 0
    assert result.reactions["A"] == (None, pytest.approx(4))
    assert result.reactions["C"] == (None, pytest.approx(2))
    assert set(result.displacements.values()) == {(0, 0)}


def test_a_rigid_beam_on_two_rods_loads_them_by_their_distance_from_the_pin():
    model = layout(
        "B-D C-E", dict.fromkeys("ADE", "pin"), {"C": [0, -10]}, A=(0, 0), B=(1, 0), C=(2, 0), D=(1, 1), E=(2, 1)
    )
    result = analyzed(model, bodies={"beam": ["A", "B", "C"]}, stiffness={"default": 100})
    assert result.forces == pytest.approx({"B-D": 4, "C-E": 8})
    assert result.displacements["C"] == pytest.approx((0, -0.08))
