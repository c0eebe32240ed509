"""Models past the size at which only the first ten modes are given."""

import pytest

import topo
from tests.support.diagnosis import (
    cause,
    check_repair,
    check_truss_mechanisms,
    check_truss_stresses,
    codes,
    panels,
)
from tests.support.layouts import moved


def lattice(braced, supports=None):
    return panels(40, 40, braced, supports or {f"J{i}_0": "pin" for i in range(41)})


@pytest.mark.parametrize("turned", [False, True])
def test_a_long_truss_with_one_diagonal_moved(turned):
    model = panels(1500, 1, lambda column, _: {1: 0, 1400: 2}.get(column, 1), {"J0_0": "pin", "J1500_0": "y"})
    result = topo.analyze(topo.from_dict(moved(model, 1) if turned else model))
    assert set(cause(result, "open-panel").joints) == {"J1_0", "J2_0", "J1_1", "J2_1"}
    assert set(cause(result, "overbraced-part").joints) == {"J1400_0", "J1401_0", "J1400_1", "J1401_1"}
    assert "turns about J1500_0" in result.mechanisms[0].description
    assert [len(part.joints) for part in result.rigid_parts] == [2998, 4, 2, 2]
    check_repair(result)


def test_a_lattice_with_unbraced_rows():
    result = topo.analyze(topo.from_dict(lattice(lambda _, row: int(row not in (5, 30)))))
    assert codes(result)[:2] == ["parallel-links"] * 2
    assert [change.name for change in result.repair.add] == ["J0_5-J1_6", "J0_30-J1_31"]
    assert (result.mobility, len(result.self_stresses), list(result.omitted)) == ("travels", 10, ["self_stresses"])
    assert max(len(stress.forces) for stress in result.self_stresses) <= 12
    check_truss_mechanisms(result)
    check_truss_stresses(result)
    check_repair(result)


def test_a_lattice_on_a_pin_and_a_roller_keeps_what_the_pin_alone_would_need():
    result = topo.analyze(topo.from_dict(lattice(lambda *_: 1, {"J0_0": "pin", "J40_0": "y"})))
    assert (result.indeterminacy.external, result.indeterminacy.internal) == (0, 39**2)
    check_truss_stresses(result)
    check_repair(result)


def test_many_mechanisms_and_a_driven_one_that_is_not_among_the_first():
    result = topo.analyze(topo.from_dict(panels(12, 160, lambda *_: 0, {f"J{i}_0": "pin" for i in range(13)})))
    assert (result.counts.mechanisms, len(result.mechanisms)) == (160, 10)
    assert "Only 10 of the 160 mechanisms" in result.omitted["mechanisms"]
    assert cause(result, "loads-drive-mechanism").joints == ("J0_160",)
    check_truss_mechanisms(result)
    check_repair(result)


def test_a_repair_past_its_limit_says_so():
    result = topo.analyze(topo.from_dict(panels(2100, 1, lambda *_: 0, {"J0_0": "pin", "J0_1": "x"})))
    assert result.repair.add == ()
    assert result.to_dict()["omitted"]["repair"].startswith("No additions are suggested")
