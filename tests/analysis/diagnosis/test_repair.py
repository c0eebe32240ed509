import pytest

import topo
from tests.support.diagnosis import analyzed, case, check_repair
from tests.support.places import CASES
from topo.analysis.diagnosis.applying import apply_repair


def described(changes):
    return [change.description for change in changes]


@pytest.mark.parametrize(
    ("name", "add", "remove"),
    [
        ("crossed-panel-and-open-panel", ["member B-F"], ["member B-D"]),
        ("6-72a", ["member C-D"], []),
        ("three-rollers", ["a support at A along x"], ["the reaction at B along y"]),
        ("6-70c", ["a support at E along y"], ["the reaction at E along x"]),
        ("three-bar-hanger", [], ["member B-D"]),
        ("6-67", [], ["member C-F", "member C-H"]),
    ],
)
def test_it_is_what_an_engineer_would_draw(name, add, remove):
    repair = case(name).repair
    assert (described(repair.add), described(repair.remove)) == (add, remove)


def test_a_drawing_gets_a_pin_and_a_roller():
    result = analyzed("A-B-C-D-A", C=[4, 3], A=[0, 0], B=[4, 0], D=[0, 3])
    repaired = apply_repair(result.structure, result.repair.add).to_dict()
    assert repaired["supports"] == {"A": "pin", "B": "roller"}
    assert repaired["members"]["bars"] == ["A-B-C-D-A", "C-A"]


@pytest.mark.parametrize("name", ["6-117", "6-129a", "6-145", "6-159", "6-160a", "6-161"])
def test_machines_can_be_locked(name):
    result = case(name)
    model = result.structure.with_parameters(result.unknowns) if result.unknowns else result.structure
    check_repair(topo.analyze(model))


def test_all_else_stays_as_it_was_typed():
    model = topo.load(CASES / "topology" / "crossed-panel-and-open-panel.toml").to_dict()
    model["members"]["bars"] = ["A-B-C-F-E-D-A", "E-B-D", ["A", "E"]]
    model["supports"]["C"] = {"angle": "90 - tilt"}
    model["parameters"] = {"tilt": 10}
    model["stiffness"] = dict.fromkeys(["A-B", "B-C", "C-F", "F-E", "E-D", "D-A", "B-E", "D-B", "A-E"], "2e5")
    result = topo.analyze(topo.from_dict(model))
    repaired = apply_repair(result.structure, result.repair.add, result.repair.remove).to_dict()
    assert repaired["members"]["bars"] == ["A-B-C-F-E-D-A", "E-B-D", "B-F"]
    assert repaired["stiffness"]["B-F"] == "2e5"
    assert "A-E" not in repaired["stiffness"]
    assert {key: repaired[key] for key in ("joints", "supports", "title")} == {
        key: model[key] for key in ("joints", "supports", "title")
    }


def test_an_inclined_support_keeps_its_expression_when_it_gains_a_direction():
    supports = {"A": {"angle": "tilt"}, "B": "y"}
    result = analyzed("A-B-C-A", supports, tables={"parameters": {"tilt": "90 deg"}}, A=[0, 0], B=[4, 0], C=[2, 3])
    repaired = apply_repair(result.structure, result.repair.add)
    assert topo.analyze(repaired).constraint == "complete"
    turned = repaired.with_parameters({"tilt": 45}).snapshot.reaction_directions[0]
    assert turned == pytest.approx([0.5**0.5] * 2)


def test_names_with_hyphens():
    joints = {"a-1": [0, 0], "a-2": [4, 0], "b-2": [4, 3], "b-1": [0, 3]}
    model = {"joints": joints, "members": {"bars": [[*joints, "a-1"]]}, "supports": {"a-1": "pin", "a-2": "y"}}
    check_repair(topo.analyze(topo.from_dict(model)))


def test_a_beam_fixed_at_both_ends_can_lose_three_reactions():
    result = analyzed("", {"A": "fixed", "B": "fixed"}, tables={"bodies": {"beam": ["A", "B"]}}, A=[0, 0], B=[3, 0])
    assert [change.kind for change in result.repair.remove] == ["support"] * 3
    check_repair(result)
