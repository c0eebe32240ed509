import math

import pytest

import topo
from tests.support.diagnosis import MOTION_CODES, analyzed, case, cause, check_repair, codes, panels
from tests.support.layouts import moved
from tests.support.places import CASES

# The code and the joints of each cause, besides those that tell of the motion and the loads.
SHIPPED = {
    "collinear-bars": {"joints-in-line": "ABC", "redundant-reactions": "AC"},
    "crossed-middle-panel": {"overbraced-part": "BCEF"},
    "crossed-panel-and-open-panel": {"open-panel": "BCEF", "overbraced-part": "ABDE"},
    "double-banana": {"hinge": "AB", "redundant-members": "ABCDEFGH"},
    "k33-regular-hexagon": {"joints-on-conic": "ABCDEF", "redundant-members": "ABCDEF"},
    "prism-parallel-links": {"parallel-links": "ABCDEF", "redundant-members": "ABCDEF"},
    "tensegrity-prism": {"special-position": "ABCDEF", "redundant-members": "ABCDEF"},
    "three-bar-hanger": {"redundant-reactions": "ABC"},
    "three-concurrent-reactions": {"concurrent-reactions": "ABC", "redundant-reactions": "ABC"},
    "three-rollers": {"parallel-reactions": "ABC", "redundant-reactions": "ABC"},
    "6-69a": {"concurrent-links": "BC", "redundant-reactions": "ACE"},
    "6-70b": {"open-panel": "BCGH"},
    "6-70c": {"concurrent-reactions": "AE", "redundant-reactions": "AE"},
    "6-71b": {"redundant-reactions": "AEH"},
    "6-71c": {"open-panel": "DEFG", "overbraced-part": "CDGH"},
    "6-72a": {"open-panel": "BCDF"},
    "6-73a": {"overbraced-part": "BCFG"},
    "6-74b": {"open-panel": "DEGH"},
    "6-65": {"counters": "BCDEHIJKNO"},
    "6-67": {"counters": "BCDFGH"},
    "6-119b": {"hinges-in-line": "ABDEFG", "redundant-reactions": "AB"},
    "6-120b": {"hinges-in-line": "ABDEFG", "redundant-reactions": "AB"},
    "6-121b": {"redundant-reactions": "AB"},
}
PATHS = sorted(path for folder in ("topology", "constraint", "counters") for path in (CASES / folder).glob("*.toml"))
TRIANGLE = {"A": [0, 0], "B": [4, 0], "C": [2, 3]}
TETRAHEDRON = {"A": [0, 0, 0], "B": [4, 0, 0], "C": [0, 4, 0], "D": [1, 1, 3]}


def found(result):
    return {c.code: "".join(sorted(c.joints)) for c in result.diagnosis if c.code not in MOTION_CODES}


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_case_gets_its_true_cause(name):
    result = case(name)
    assert found(result) == SHIPPED[name]
    check_repair(result)


def test_every_other_shipped_truss_has_nothing_to_explain():
    sound = [path for path in PATHS if not path.stem.startswith(tuple(SHIPPED))]
    assert len(sound) > 10
    assert not [path.stem for path in sound if topo.analyze(topo.load(path)).diagnosis]


@pytest.mark.parametrize("name", list(SHIPPED)[:18])
def test_the_cause_survives_turning_scaling_and_shuffling(name):
    first = case(name)
    second = topo.analyze(topo.from_dict(moved(first.structure.to_dict(), seed=len(name))))
    assert found(second) == SHIPPED[name]
    assert second.mobility == first.mobility


def test_the_meeting_point_of_the_reactions_is_named():
    concurrent = cause(case("three-concurrent-reactions"), "concurrent-reactions")
    assert concurrent.point == pytest.approx((4, 3))
    assert "pass through the point (4, 3)" in concurrent.message
    assert "pass through A," in cause(case("6-70c"), "concurrent-reactions").message


def test_sample_values_of_symbols_are_not_passed_off_as_coordinates():
    model = case("three-concurrent-reactions").structure.to_dict()
    model["joints"] = {name: [f"{x}*a", f"{y}*a"] for name, (x, y) in model["joints"].items()}
    result = topo.analyze(topo.from_dict(model | {"parameters": {"a": "symbol"}}))
    assert "pass through one point" in cause(result, "concurrent-reactions").message
    assert cause(result, "concurrent-reactions").point is None


@pytest.mark.parametrize(
    ("supports", "expected"),
    [
        ({}, {"no-supports": ""}),
        ({"A": "pin"}, {"too-few-reactions": "A"}),
        ({"A": "y", "B": "y"}, {"too-few-reactions": "AB"}),
        ({"A": "x", "B": "x"}, {"too-few-reactions": "AB", "parallel-reactions": "AB", "redundant-reactions": "AB"}),
    ],
)
def test_supports_in_the_plane(supports, expected):
    assert found(analyzed("A-B-C-A", supports, **TRIANGLE)) == expected


@pytest.mark.parametrize(
    ("supports", "code", "words"),
    [
        ({"A": "pin", "B": "pin"}, "reactions-meet-line", "all meet the line through A and B,"),
        ({"A": "pin", "B": "xy", "C": "xy"}, "reactions-meet-line", "or are parallel to it"),
        ({"A": "z", "B": "z", "C": "z", "D": "z"}, "parallel-reactions", "are all parallel, along z"),
        ({"A": "yz", "B": "yz", "C": "yz"}, "reactions-parallel-to-plane", "nothing resists a force along x"),
        ({"A": "pin", "B": "x", "C": "y"}, "concurrent-reactions", "all pass through A,"),
    ],
)
def test_supports_in_space(supports, code, words):
    assert words in cause(analyzed("A-B-C-D-A-C B-D", supports, **TETRAHEDRON), code).message


def test_reactions_that_let_it_screw():
    # Each is across the path of its joint in a screwing motion about z.
    ring = {"A": [1, 0, 0], "B": [0, 1, 0], "C": [-1, -1, 1]}
    supports = {name: {"along": [[x, y, 0], [-y, x, -(x * x + y * y)]]} for name, (x, y, _) in ring.items()}
    assert "reactions-allow-screw" in codes(analyzed("A-B-C-A", supports, **ring))


def test_concurrent_links_between_two_parts():
    outer = {"A": [-4, -2], "B": [4, -2], "C": [0, 6]}
    inner = {"D": [-2, -1], "E": [2, -1], "F": [0, 2]}
    links = cause(analyzed("A-B-C-A D-E-F-D A-D B-E C-F", {"A": "pin", "B": "y"}, **outer, **inner), "concurrent-links")
    assert links.members == ("A-D", "B-E", "C-F")
    assert links.point == pytest.approx((0, 0), abs=1e-9)


def test_a_flat_three_hinged_arch():
    joints = {"A": [0, 0], "B": [2, 2], "C": [4, 0], "D": [6, 2], "E": [8, 0]}
    result = analyzed("A-B-C-A C-D-E-C", {"A": "pin", "E": "pin"}, **joints)
    assert cause(result, "hinges-in-line").joints == ("A", "C", "E")
    assert result.mobility == "stiffens"


def test_an_arch_on_a_roller_folds_at_its_hinge():
    joints = {"A": [0, 0], "B": [2, 4], "C": [4, 3], "D": [6, 4], "E": [8, 0]}
    assert found(analyzed("A-B-C-A C-D-E-C", {"A": "pin", "E": "y"}, **joints)) == {"hinge": "C"}


def test_a_joint_in_a_chord_with_no_web_member():
    result = analyzed("A-D-B-C-A", {"A": "pin", "B": "y"}, **TRIANGLE, D=[1, 0])
    assert cause(result, "joints-in-line").members == ("A-D", "D-B")
    assert [change.name for change in result.repair.add] == ["C-D"]


def test_a_joint_held_only_in_one_plane():
    result = analyzed("A-D B-D C-D", dict.fromkeys("ABC", "pin"), **TETRAHEDRON | {"D": [1, 1, 0]})
    assert "D is held only by A-D, B-D and C-D" in cause(result, "joints-in-plane").message


def test_loose_joints_and_separate_pieces():
    held = {"A": "pin", "B": "y"}
    assert found(analyzed("A-B-C-A C-D", held, **TRIANGLE, D=[5, 5])) == {"loose-joint": "D"}
    apart = {"D": [6, 0], "E": [9, 0], "F": [7, 2]}
    assert found(analyzed("A-B-C-A D-E-F-D", held, **TRIANGLE, **apart)) == {"separate-piece": "DEF"}


def test_a_linkage_is_short_of_members():
    result = analyzed("A-B-C-D", {"A": "pin", "D": "pin"}, A=[0, 0], B=[1, 3], C=[5, 4], D=[6, 0])
    assert found(result) == {"too-few-members": "ABCD"}


def test_each_overbraced_place_is_named_until_there_are_many():
    def crossed(count):
        supports = {"J0_0": "pin", f"J{count}_0": "y"}
        return topo.analyze(topo.from_dict(panels(count, 1, lambda column, _: 2 - column % 2, supports)))

    assert [set(c.joints) for c in crossed(3).diagnosis] == [
        {"J0_0", "J1_0", "J0_1", "J1_1"},
        {"J2_0", "J3_0", "J2_1", "J3_1"},
    ]
    assert "overbraced in 7 places, by 7 members" in cause(crossed(13), "overbraced-part").message


def test_a_drawing_with_no_supports_is_told_only_of_its_changes_of_shape():
    result = analyzed("A-B-C-D-A", A=[0, 0], B=[4, 0], C=[4, 3], D=[0, 3])
    assert codes(result) == ["no-supports", "open-panel", "travels"]
    assert result.diagnosis[-1].message.startswith("It can change shape: ")


def test_only_the_loads_that_push_are_blamed():
    result = case("6-70b")
    assert cause(result, "loads-drive-mechanism").joints == ("H", "I")
    assert "loads-drive-mechanism" not in codes(case("three-rollers"))


def test_a_working_machine_has_no_fault():
    result = case("6-129a")
    assert codes(result) == ["working-mechanism"]
    assert "a mechanism with one degree of freedom, in equilibrium under these loads" in result.diagnosis[0].message
    assert "body crank turns about A" in result.diagnosis[0].message


def test_no_cause_is_made_up_where_exact_and_float_ranks_differ():
    model = case("k33-regular-hexagon").structure.to_dict()
    model["joints"] = {
        name: [x, {"-": -1, "s": 1, "0": 0}[str(y)[0]] * math.sqrt(3)] for name, (x, y) in model["joints"].items()
    }
    model["joints"]["A"][0] = "-1.0000000000000001"
    result = topo.analyze(topo.from_dict(model), exact=True)
    assert (result.constraint, result.diagnosis, result.mechanisms, result.critical_members) == (
        "complete",
        (),
        (),
        None,
    )
    assert "round-off" in result.omitted["critical_members"]


PORTAL = {"joints": {"A": [0, 0], "C": [0, 3], "D": [4, 3], "B": [4, 0]}, "supports": {"A": "pin", "B": "pin"}}


@pytest.mark.parametrize(
    "links", [{"members": {"bars": ["A-C-D-B"]}}, {"bodies": {name: list(name) for name in ("AC", "CD", "DB")}}]
)
def test_a_four_hinged_portal_is_a_linkage_and_no_one_hinge_is_blamed(links):
    result = topo.analyze(topo.from_dict(PORTAL | links))
    assert found(result) == {"too-few-members": "ABCD"}
    assert "four-bar linkage with the ground, hinged at A, C, D and B" in result.diagnosis[0].message


def test_a_piece_on_too_few_supports_of_its_own_is_told_so():
    model = {
        "joints": TRIANGLE | {"D": [10, 0], "E": [14, 0], "F": [12, 2]},
        "members": {"bars": ["A-B-C-A", "D-E-F-D"]},
        "supports": {"A": "pin", "B": "y", "D": "y", "E": "y"},
    }
    result = topo.analyze(topo.from_dict(model))
    assert found(result) == {"too-few-members": "DE"}
    assert "2 constraints, and a rigid part needs 3" in result.diagnosis[0].message


def test_levers_that_touch_are_not_said_to_be_joined_only_at_their_pins():
    model = {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [8, 3]},
        "bodies": {"AB": ["A", "B"], "CD": ["C", "D"]},
        "contacts": {"slot": {"at": "C", "between": ["AB", "CD"], "forces": [[0, 1]]}},
        "supports": {"A": "pin", "D": "pin"},
    }
    assert found(topo.analyze(topo.from_dict(model))) == {"too-few-members": "BC"}
