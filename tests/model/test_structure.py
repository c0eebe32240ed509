import copy
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import topo
from tests.support.models import BRACKET, bracket, refusal
from topo.model.exact_arithmetic import EXACT


def test_the_data_is_copied_both_ways():
    data = copy.deepcopy(BRACKET)
    structure = topo.from_dict(data)
    data["joints"]["A"][0] = 9
    structure.to_dict()["members"]["bars"].clear()
    assert structure.to_dict() == BRACKET
    assert pickle.loads(pickle.dumps(structure)) == structure


@pytest.mark.parametrize(
    "bars", [["A-B-C", "A-C"], ["AB", "BC", "AC"], [["A", "B", "C"], ("A", "C")], [" A – B", "B−C", "A-C"]]
)
def test_ways_to_write_members(bars):
    assert bracket(members={"BARS": bars}).snapshot.members == ["A-B", "B-C", "A-C"]
    assert bracket(members={"bars": bars}) == bracket()


def test_structures_that_differ_are_unequal():
    assert bracket().differences(bracket(loads={"B": [0, -85]})) == ["loads"]
    assert bracket() != bracket(members={"bars": ["A-B-C"], "tension_only": ["A-C"]})
    assert bracket(stiffness={"default": 1}) != bracket(stiffness={"default": 1, "C-B": 2})


def joints_named(*names):
    return {name: [index, index**2] for index, name in enumerate(names)}


@pytest.mark.parametrize(("names", "bar"), [(("1", "2", "11", "12"), "112"), (("1", "2", "3", "1-2"), "1-2-3")])
def test_a_member_that_reads_two_ways_is_refused(names, bar):
    assert "could be" in refusal(topo.from_dict, {"joints": joints_named(*names), "members": {"bars": [bar]}})


def test_joint_names_may_hold_hyphens_or_be_numbers():
    structure = topo.from_dict({"joints": joints_named("N-1", "N-2", 3), "members": {"bars": ["N-1-N-2", ["N-2", 3]]}})
    assert structure.snapshot.ends.tolist() == [[0, 1], [1, 2]]


def test_an_accent_may_be_encoded_either_way():
    structure = topo.from_dict({"joints": joints_named("\xc4", "B"), "members": {"bars": ["A\u0308-B"]}})
    assert structure.snapshot.members == ["\xc4-B"]


def test_a_repeated_member_counts_once():
    snapshot = bracket(members={"bars": ["A-B-C-A", "B-A"], "tension_only": ["A-C"]}).snapshot
    assert snapshot.members == ["A-B", "B-C", "C-A"]
    assert snapshot.tension_only.tolist() == [False, False, True]
    assert [notice.code for notice in snapshot.notices] == ["duplicate-member"]


def test_numbers_of_other_libraries():
    joints = {"A": np.zeros(2), "B": (np.float32(3), Fraction(-5, 4)), "C": [np.int64(0), Decimal("-5.25")]}
    assert bracket(joints=joints).snapshot.positions.tolist() == list(BRACKET["joints"].values())


@pytest.mark.parametrize("angle", [60, "60", "60 deg", "60°", "pi/3", "acos(1/2)", "turn", "plain", "pi/3 rad"])
def test_an_angle_is_degrees_unless_it_says_otherwise(angle):
    snapshot = bracket(parameters={"turn": "60 deg", "plain": 60}, supports={"A": {"angle": angle}}).snapshot
    assert snapshot.reaction_directions[0] == pytest.approx([0.5, math.sqrt(3) / 2])


def test_loads_by_magnitude():
    loads = {"A": {"magnitude": 5, "angle": -90}, "B": {"Magnitude": "5000 N", "along": [3, -4]}}
    assert bracket(loads=loads).snapshot.loads == pytest.approx(np.array([[0, -5], [3, -4], [0, 0]]))


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"suports": {}}, 'suports: there is no table or key "suports". Did you mean "supports"?'),
        ({"nodes": {}}, 'Did you mean "joints"?'),
        ({"format": 2}, "Upgrade topo"),
        ({"format": True}, "not a format number"),
        ({"expect": {"forces": {"A-B": math.nan}}}, "expect.forces.A-B: nan is not"),
        ({"title": 3}, "title: expected text"),
        ({"units": {"mass": "kg"}}, "units.mass"),
        ({"joints": {}}, "no joints"),
        ({"joints": BRACKET["joints"] | {"C": [0, 1, 2]}}, "joints.C: [0, 1, 2] has 3 components"),
        ({"joints": BRACKET["joints"] | {"C": [0, math.inf]}}, "joints.C: inf is not a finite real"),
        ({"joints": BRACKET["joints"] | {"C": [0, 10**5000]}}, "joints.C: a number of thousands of digits"),
        ({"joints": BRACKET["joints"] | {"C": [0, 1j]}}, "joints.C: 1j is not"),
        ({"joints": BRACKET["joints"] | {"C": [0, 0]}}, "A and C are at the same point"),
        ({"members": ["A-B"]}, "expected the table [members] with bars"),
        ({"members": {"bars": ["A-b"]}}, 'no joint "b" in [joints]. Did you mean "B"?'),
        ({"members": {"bars": ["A-A"]}}, "joins a joint to itself"),
        ({"members": {"bars": [["A"]]}}, "not a member"),
        ({"members": {"bars": [["A", True]]}}, "expected the name of a joint"),
        ({"supports": {"A": "pinn"}}, 'supports.A: there is no support "pinn". Did you mean "pin"?'),
        ({"supports": {"A": "z"}}, "no z axis"),
        ({"supports": {"A": "x", " A": "y"}}, "a support twice"),
        ({"supports": {"A": {"along": [0, 0]}}}, "has no length"),
        ({"supports": {"A": {"angle": "3 m"}}}, "an angle belongs here"),
        ({"supports": {"A": {"angle": "30 deg + 5"}}}, "mixes angles"),
        ({"supports": {"A": "fixed"}}, "is on no body"),
        ({"loads": {"D": [0, 1]}}, "loads.D: there is no joint"),
        ({"loads": {"B": {"magnitude": 1}}}, "either angle or along"),
        ({"stiffness": {"A-B": 1, "B-C": 1}}, "A-C has no stiffness"),
        ({"stiffness": {"default": 1, "A-B": 0}}, "must be positive"),
        ({"stiffness": {"default": 1, "A-B": 2, "B-A": 3}}, "twice"),
        ({"parameters": {"a": "b", "b": 1}}, "above its use"),
        ({"parameters": {"pi": 3}}, "its own meaning"),
        ({"parameters": {"a b": 3}}, "cannot be used"),
    ],
)
def test_bad_input_names_the_entry_and_the_cause(tables, words):
    assert words in refusal(bracket, **tables)


def test_data_that_holds_itself_is_refused():
    loop = []
    loop.append(loop)
    assert "nest over" in refusal(bracket, expect={"forces": loop})


def test_other_values_for_parameters():
    structure = bracket(parameters={"theta": "30 deg", "P": 2}, loads={"B": ["P*sin(theta)", 0]})
    assert structure.with_parameters({"theta": 90, "P": "3000 N"}).snapshot.loads[1, 0] == 3
    assert structure.snapshot.loads[1, 0] == pytest.approx(1)
    assert 'Did you mean "theta"' in refusal(structure.with_parameters, {"thet": 1})


def test_a_symbol_that_is_used_as_an_angle_is_set_in_degrees():
    parameters = dict.fromkeys(("t", "d", "P"), "symbol")
    structure = bracket(parameters=parameters, loads={"B": ["P*tan(t/2)", "cos(d deg)"]})
    assert [structure.is_angle(name) for name in parameters] == [True, False, False]
    assert structure.with_parameters({"t": 90, "d": 60, "P": 2}).snapshot.loads[1] == pytest.approx([2, 0.5])


def long_chain(prefix, size=5000):
    names = [f"{prefix}{index}" for index in range(size)]
    return names, {
        "joints": {name: [index, index % 2 / 10] for index, name in enumerate(names)},
        "members": {"bars": [f"{first}-{second}" for first, second in zip(names[1:], names, strict=False)]},
        "loads": {name: [0, -index] for index, name in reversed(list(enumerate(names)))},
    }


@pytest.mark.parametrize("prefix", ["", "J", "a long name of a joint ", "узел", "x" * 200])
def test_a_large_model_reads_like_a_small_one(prefix):
    names, data = long_chain(prefix)
    data["stiffness"] = {"default": 2, data["members"]["bars"][7]: 3}
    structure = topo.from_dict(data)
    snapshot = structure.snapshot
    assert snapshot.ends.tolist() == [[index + 1, index] for index in range(len(names) - 1)]
    assert snapshot.loads[:, 1].tolist() == [-index for index in range(len(names))]
    assert snapshot.stiffness[6:9].tolist() == [2, 3, 2]
    assert structure.to_dict() == data


@pytest.mark.parametrize("bar", ["J1-J5000", "J1-J", "J1-", "J1-J2\0", "J1", "", 7])
def test_a_fault_deep_in_a_large_model_is_found(bar):
    _, data = long_chain("J")
    data["members"]["bars"][4500] = bar
    assert "members.bars" in refusal(topo.from_dict, data)


def test_a_long_table_keeps_its_decimals_exact():
    positions = topo.from_dict(long_chain("J", 100)[1]).evaluate({}, EXACT).positions
    assert str(positions[1, 1]) == "1/10"
