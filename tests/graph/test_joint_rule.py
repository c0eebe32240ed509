import numpy as np
import pytest

from tests.support.layouts import lattice_model, layout, moved, snapshot_of
from tests.support.models import shipped_models
from topo.graph.joint_rule import inspect_joints
from topo.model.structure import from_dict

KEYS = shipped_models()
STAR = {"O": (0, 0), "A": (2, 1), "B": (-4, -2), "C": (0, 3)}
SPACE_STAR = {"O": (0, 0, 0), "A": (1, 0, 1), "B": (0, 1, 1), "C": (-1, -1, -2), "D": (0, 0, 1)}


def by_ends(names):
    return {frozenset(name.split("-")) for name in names}


def outside_span(snapshot, member, joint, struck):
    others = [snapshot.loads[joint], *snapshot.reaction_directions[snapshot.reaction_joints == joint]]
    others += [
        snapshot.spans[i] for i, ends in enumerate(snapshot.ends) if joint in ends and i not in {member, *struck}
    ]
    return np.linalg.matrix_rank([*others, snapshot.spans[member]]) > np.linalg.matrix_rank(others)


@pytest.mark.parametrize("name", [name for name, model in KEYS.items() if "by_inspection" in model.get("expect", {})])
def test_cases(name):
    key = KEYS[name]["expect"]
    found = by_ends(zero.member for zero in inspect_joints(from_dict(KEYS[name]).snapshot))
    assert found >= by_ends(key["by_inspection"])
    assert "zero_force" not in key or found <= by_ends(key["zero_force"])


@pytest.mark.parametrize("dimension", [2, 3])
def test_lattice_findings_replay_reach_a_fixed_point_and_survive_moving(dimension):
    for seed in range(120):
        model = lattice_model(seed, dimension)
        snapshot = from_dict(model).snapshot
        zeros, struck, index = inspect_joints(snapshot), [], list(snapshot.members).index
        for zero in zeros:
            after = [index(name) for name in zero.after]
            assert set(after) <= set(struck)
            assert outside_span(snapshot, index(zero.member), snapshot.joint_index[zero.joint], after), seed
            struck.append(index(zero.member))
        assert len(set(struck)) == len(struck)
        for member in set(range(len(snapshot.ends))) - set(struck):
            assert not any(outside_span(snapshot, member, joint, struck) for joint in snapshot.ends[member]), seed
        turned = inspect_joints(from_dict(moved(model, seed)).snapshot)
        assert {zero.member for zero in turned} == {zero.member for zero in zeros}, seed


@pytest.mark.parametrize(
    ("joints", "ends", "support", "load", "zeros", "case"),
    [
        (STAR, "A", None, None, "A", "lone-member"),
        (STAR, "AC", None, None, "AC", "two-at-an-angle"),
        (STAR, "ABC", None, None, "C", "two-in-line"),
        (STAR, "AC", None, (6, 3), "C", "load-along-member"),
        (STAR, "AC", None, (6e-200, 3e-200), "C", "load-along-member"),
        (STAR, "AC", {"angle": 90}, None, "A", "reaction-along-member"),
        (STAR, "A", "roller", None, "A", "across-reaction"),
        (STAR, "A", None, (0, 1), "A", "across-load"),
        (STAR, "AB", None, None, "", None),
        (STAR, "ABC", None, (0, 1), "", None),
        (STAR, "AC", "pin", None, "", None),
        (SPACE_STAR, "ABD", None, None, "ABD", "three-out-of-plane"),
        (SPACE_STAR, "ABCD", None, None, "D", "out-of-plane"),
        (SPACE_STAR, "ABD", None, (1, 1, 2), "D", "out-of-plane"),
    ],
)
def test_each_textbook_case_is_named(joints, ends, support, load, zeros, case):
    supports = dict.fromkeys(ends, "pin") | ({"O": support} if support else {})
    snapshot = snapshot_of(" ".join(f"O-{end}" for end in ends), supports, {"O": load} if load else {}, **joints)
    found = [(zero.member, zero.joint, zero.case) for zero in inspect_joints(snapshot)]
    assert found == [(f"O-{end}", "O", case) for end in zeros]


def test_a_finding_names_the_earlier_one_that_it_needs():
    zeros = {zero.member: zero for zero in inspect_joints(from_dict(KEYS["baltimore-bridge"]).snapshot)}
    assert (zeros["B-J"].after, zeros["J-C"].after, zeros["C-N"].after) == ((), ("B-J",), ("J-C", "C-K"))


def test_an_absent_member_is_neither_seen_nor_reported():
    snapshot = snapshot_of("O-A O-C O-D", dict.fromkeys("ACD", "pin"), **STAR, D=(5, -1))
    assert inspect_joints(snapshot) == ()
    assert [(zero.member, zero.after) for zero in inspect_joints(snapshot, [2])] == [("O-A", ()), ("O-C", ())]


def test_the_rule_does_not_apply_on_a_body():
    model = layout("O-C", {"C": "pin"}, **STAR) | {"bodies": {"beam": ["A", "O", "B"]}}
    assert inspect_joints(from_dict(model).snapshot) == ()


def test_a_long_unloaded_fan_unravels_from_its_free_end():
    count = 3000
    bars = " ".join(f"H-{i} {i}-{i + 1}" for i in range(count)) + f" H-{count}"
    snapshot = snapshot_of(bars, {"H": "roller", "0": "pin"}, H=(0, 9), **{str(i): (i, 0) for i in range(count + 1)})
    assert len(inspect_joints(snapshot)) == 2 * count
