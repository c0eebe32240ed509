import json
import math
import pickle
from itertools import combinations

import pytest

import topo
from tests.support.diagnosis import analyzed, case, check_truss_extras, panels


@pytest.mark.parametrize(
    ("name", "description"),
    [
        ("6-69a", "B-C-F-G-J turns about B"),
        ("6-70b", "C-D-E-H-I-J turns about E, and A-B-F-G turns about A"),
        ("6-70c", "the whole structure turns about A"),
        ("three-rollers", "the whole structure slides along x"),
        ("prism-parallel-links", "D-E-F slides along y"),
        ("collinear-bars", "B moves along y"),
        ("double-banana", "A-B-F-G-H turns about the line through A and B"),
        ("tensegrity-prism", "D-E-F screws about the line through the point (0, 0, 3) along z"),
        ("6-119b", "body left turns about A, and body right turns about B"),
    ],
)
def test_the_motion_in_words(name, description):
    assert [mechanism.description for mechanism in case(name).mechanisms] == [description]


def test_the_whole_comes_first_and_each_inner_motion_is_local():
    result = analyzed("A-B-C-A A-D B-E", {"C": "y"}, A=[0, 0], B=[4, 0], C=[2, 3], D=[-1, -1], E=[5, -2])
    assert [mechanism.kind for mechanism in result.mechanisms] == ["whole-body"] * 2 + ["inner"] * 2
    assert [mechanism.description for mechanism in result.mechanisms[:2]] == [
        "the whole structure slides along x",
        "the whole structure turns about C",
    ]
    assert [list(mechanism.motion) for mechanism in result.mechanisms[2:]] == [["D"], ["E"]]


def test_each_floor_of_an_unbraced_tower_sways_alone():
    result = topo.analyze(topo.from_dict(panels(2, 5, lambda *_: 0, {f"J{i}_0": "pin" for i in range(3)})))
    assert [set(m.motion) for m in result.mechanisms] == [{f"J{i}_{j}" for i in range(3)} for j in range(1, 6)]
    assert [(m.driven, m.loads) for m in result.mechanisms] == [(False, ())] * 4 + [(True, ("J0_5",))]


def test_each_crossed_panel_has_a_self_stress_of_its_own():
    result = topo.analyze(topo.from_dict(panels(6, 1, lambda *_: 2, {"J0_0": "pin", "J3_0": "y", "J6_0": "y"})))
    assert [stress.kind for stress in result.self_stresses] == ["external"] + ["internal"] * 6
    assert [len(stress.forces) for stress in result.self_stresses[1:]] == [6] * 6
    assert (result.indeterminacy.external, result.indeterminacy.internal) == (1, 6)


def test_the_self_stresses_of_a_lattice_are_its_wheels():
    result = topo.analyze(topo.from_dict(panels(6, 6, lambda *_: 1, {"J0_0": "pin", "J6_0": "y"})))
    assert [len(stress.forces) for stress in result.self_stresses] == [12] * 25


def test_a_self_stress_of_a_frame_has_its_pin_forces():
    (stress,) = analyzed(
        "", {"A": "pin", "B": "pin"}, tables={"bodies": {"beam": ["A", "B"]}}, A=[0, 0], B=[3, 0]
    ).self_stresses
    assert stress.reactions == {"A": (1, 0), "B": (-1, 0)}
    assert stress.bodies == {"beam": stress.reactions}


def test_a_gear_turns_with_no_joint_moving():
    (mechanism,) = case("6-159").mechanisms
    assert not mechanism.motion
    assert mechanism.turns["gear_G"][0] / mechanism.turns["gear_D"][0] == pytest.approx(-3)


def test_rigid_parts():
    assert [part.joints for part in case("three-hinged-arch").rigid_parts] == [tuple("ABCD"), tuple("DEFG")]
    assert [part.joints for part in case("double-banana").rigid_parts] == [tuple("ABCDE"), tuple("ABFGH")]
    assert [len(part.members) for part in case("prism-parallel-links").rigid_parts] == [3, 3, 1, 1, 1]
    assert [len(part.members) for part in case("prism-generic").rigid_parts] == [9]
    assert [part.bodies for part in case("6-120a").rigid_parts] == [("left",), ("right",), (), ()]


def test_the_textbook_class():
    kinds = {name: case(name).truss_class.kind for name in ("k-truss-tower", "compound-fink", "k33-generic")}
    assert kinds == {"k-truss-tower": "simple", "compound-fink": "compound", "k33-generic": "complex"}
    assert [case(name).truss_class for name in ("k33-regular", "crossed-middle", "octahedron")] == [None] * 3


def test_critical_members():
    assert case("crossed-middle-panel").critical_members == ("A-B", "C-D", "A-E", "F-D")


def test_the_json_result():
    data = json.loads(json.dumps(case("collinear-bars").to_dict()))
    assert data["modes"]["mechanisms"] == [{"B": [0, -1]}]
    assert data["modes"]["self_stresses"] == [{"A-B": 1, "B-C": 1, "@A": [-1, 0], "@C": [1, 0]}]
    assert data["repair"] == {"add": [{"support": "B", "along": [0, 1]}], "remove": [{"member": "B-C"}]}
    assert data["diagnosis"][0]["code"] == "joints-in-line"
    assert data["mobility"] == "stiffens"
    assert "omitted" not in data


def test_a_result_pickles_before_and_after_its_diagnosis():
    result = case("crossed-panel-and-open-panel")
    early = pickle.loads(pickle.dumps(result))
    assert early.to_dict() == result.to_dict() == pickle.loads(pickle.dumps(result)).to_dict()


def test_an_unbraced_cube_sways_one_edge_at_a_time():
    base = {"A": [0, 0, 0], "B": [1, 0, 0], "C": [1, 1, 0], "D": [0, 1, 0]}
    top = {name: [x, y, 1] for name, (x, y, _) in zip("EFGH", base.values(), strict=True)}
    result = analyzed("A-B-C-D-A E-F-G-H-E A-E B-F C-G D-H", dict.fromkeys(base, "pin"), **base, **top)
    assert {mechanism.description for mechanism in result.mechanisms} == {
        "E and F move along x",
        "G and H move along x",
        "E and H move along y",
        "F and G move along y",
    }
    assert [change.name for change in result.repair.remove] == ["A-B", "B-C", "C-D", "D-A"]


def test_a_space_grid_twists_but_its_tetrahedra_keep_their_shape():
    top = {f"T{i}{j}": [2 * i, 2 * j, 2] for i in range(4) for j in range(4)}
    bottom = {f"B{i}{j}": [2 * i + 1, 2 * j + 1, 0] for i in range(3) for j in range(3)}
    joints = top | bottom
    bars = [f"{a}-{b}" for a, b in combinations(joints, 2) if math.dist(joints[a], joints[b]) < 2.5]
    result = analyzed(" ".join(bars), **joints)
    assert result.counts.mechanisms == 7
    assert any({"B00", "B10", "T10", "T11"} <= set(part.joints) for part in result.rigid_parts)
    check_truss_extras(result)


def test_three_links_at_one_plane_joint_leave_no_reaction_in_their_self_stress():
    result = analyzed("A-B-C-A", {"A": {"along": [[1, 0], [0, 1], [1, 1]]}, "B": "y"}, A=[0, 0], B=[4, 0], C=[2, 2])
    assert result.to_dict()["modes"]["self_stresses"] == [{"@A": [0, 0]}]
