"""Every key and form of [expect], both right and wrong."""

from functools import cache

import pytest

import topo
from topo.teach.checking import check

# A 3-4-5 triangle: A-C and B-C carry 10 C, A-B carries 8 T; with the side load, A takes (-16, 0) and B (0, 12).
TRIANGLE = {
    "units": {"length": "m", "force": "kN"},
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3], "D": [4, 6]},
    "members": {"bars": ["A-B-C-A", "C-D-B"]},
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"C": [0, -12]},
}
MODELS = {
    "triangle": TRIANGLE,
    "pushed": TRIANGLE | {"loads": {"C": [16, -12]}},
    "pinned": TRIANGLE | {"supports": {"A": "pin", "B": "pin"}},
    "stiff": TRIANGLE | {"stiffness": {"default": 1000}},
    "loose": TRIANGLE | {"supports": {"A": "pin"}},
    "symbols": TRIANGLE | {"parameters": {"P": "symbol", "T": "symbol"}, "loads": {"C": ["16*T", "-12*P - 12000"]}},
    "lever": {
        "parameters": {"theta": {"unknown": True, "guess": "50 deg"}},
        "joints": {"A": [0, 0], "B": [1, 0]},
        "bodies": {"arm": ["A", "B"]},
        "supports": {"A": "pin"},
        "loads": {"B": ["10*cos(theta)", "10*sin(theta)"]},
        "couples": {"arm": -5},
    },
    "post": {
        "joints": {"A": [0, 0], "B": [0, 2]},
        "bodies": {"post": ["A", "B"]},
        "supports": {"A": "fixed"},
        "loads": {"B": [3, 0]},
    },
}


@cache
def _shipped(name):
    return topo.load(name).to_dict()


def grade(name, **expect):
    return check(topo.analyze(topo.from_dict((MODELS.get(name) or _shipped(name)) | {"expect": expect})))


@pytest.mark.parametrize(
    ("name", "key", "right", "wrong"),
    [
        ("triangle", "constraint", "Complete", "improper"),
        ("pinned", "determinate", False, True),
        ("triangle", "rigid", True, False),
        ("triangle", "simple", True, False),
        ("loose", "equilibrium", False, True),
        ("loose", "mechanisms", 1, 0),
        ("pinned", "self_stresses", 1, 2),
        ("triangle", "zero_force", ["DB", ["D", "C"]], ["C-D"]),
        ("triangle", "zero_force", ["B-D", "C-D"], ["B-D", "C-D", "A-B"]),
        ("triangle", "by_inspection", ["C-D"], ["A-B"]),
        ("pinned", "indeterminate", ["A-B"], []),
        ("6-67-overhangs-wide-supports", "slack", ["C-F", "C-H"], ["C-F"]),
        ("6-67-overhangs-wide-supports", "forces", {"C-F": "slack"}, {"B-G": "slack"}),
        ("triangle", "forces", {"B-A": 8.039}, {"B-A": 8.041}),
        ("triangle", "forces", {"A-C": "10 C"}, {"A-C": "10 T"}),
        ("triangle", "forces", {"A-C": "10000 N (compression)"}, {"A-C": "10 N (compression)"}),
        ("triangle", "forces", {"A-B": "8T"}, {"A-B": "8C"}),
        ("triangle", "forces", {"A-B": "2*sqrt(16) t"}, {"A-B": 0}),
        ("triangle", "forces", {"C-D": 1e-14}, {"C-D": 1e-6}),
        ("pinned", "forces", {"A-B": "indeterminate"}, {"A-B": 0}),
        ("pinned", "forces", {"A-C": -10}, {"A-C": "indeterminate"}),
        ("triangle", "reactions", {"A": [0.02, 6]}, {"A": [0.04, 6]}),
        ("pushed", "reactions", {"A": {"x": -16}}, {"A": {"y": -16}}),
        ("pushed", "reactions", {"A": {"y": 0}}, {"A": {"y": 0.001}}),
        ("pushed", "reactions", {"A": {"magnitude": 16, "angle": -180}}, {"A": {"magnitude": 16, "angle": 0}}),
        ("pushed", "reactions", {"A": {"magnitude": 16}}, {"A": {"magnitude": 17}}),
        ("pushed", "reactions", {"B": {"angle": "90 deg"}}, {"B": {"angle": 89}}),
        ("pushed", "reactions", {"B": {"magnitude": 12, "along": [0, 2]}}, {"B": {"y": 12, "magnitude": 13}}),
        ("pinned", "reactions", {"A": {"y": 6}}, {"A": [0, 6]}),
        ("pinned", "reactions", {"A": ["indeterminate", 6]}, {"A": {"magnitude": 6}}),
        ("stiff", "displacements", {"B": ["64 mm", 0]}, {"B": [0.066, 0]}),
        ("post", "reaction_couples", {"A": 6}, {"A": -6}),
        ("post", "bodies", {"post": {"B": [3, 0]}}, {"post": {"B": [-3, 0]}}),
        ("lever", "unknowns", {"theta": 30}, {"theta": 0.5236}),
        ("lever", "unknowns", {"theta": "asin(1/2)"}, {"theta": "31 deg"}),
        ("6-093-two-pipes", "contacts", {"pipe1_wall": {"force": [600, 0]}}, {"pipe1_wall": {"couple": 1}}),
        ("symbols", "forces", {"B-C": "10*(P + T + 1000) C"}, {"B-C": "10*(2*P + T + 1000) C"}),
        ("symbols", "reactions", {"A": {"x": "-16 * T"}}, {"A": {"x": "-16*P"}}),
        ("symbolic-three-panels", "forces", {"A-B": "0.667*P*a/h"}, {"A-B": "0.667*P*h/a"}),
    ],
)
def test_the_right_answer_passes_and_the_wrong_one_does_not(name, key, right, wrong):
    assert grade(name, **{key: right}).passed
    assert len(grade(name, **{key: wrong}).wrong) == 1


def test_an_expected_zero_is_wrong_for_a_force_that_is_only_tiny():
    model = TRIANGLE | {"loads": {"C": [0, -12], "D": [0, -1e-9]}, "expect": {"forces": {"C-D": 0}}}
    assert not check(topo.analyze(topo.from_dict(model))).passed


def test_the_tolerance_can_be_set_and_overridden():
    assert grade("triangle", tolerance=0.05, forces={"A-B": 8.3}).passed
    assert grade("triangle", tolerance=0, forces={"A-B": 8}).passed
    model = TRIANGLE | {"expect": {"tolerance": 0.5, "forces": {"A-B": 10}}}
    assert not check(topo.analyze(topo.from_dict(model)), tolerance=0.01).passed


def test_an_answer_that_the_analysis_does_not_have_is_wrong():
    assert "cannot carry" in grade("loose", forces={"C-D": 0}).wrong[0].right
    assert "[stiffness]" in grade("triangle", displacements={"A": [0, 0]}).wrong[0].right


@pytest.mark.parametrize("expect", [{}, {"tolerance": 0.01}, {"forces": {}}, {"by_inspection": []}])
def test_nothing_compared_is_no_pass(expect):
    graded = grade("triangle", **expect)
    assert (graded.compared, graded.passed) == (0, False)


@pytest.mark.parametrize(
    ("name", "expect", "said"),
    [
        ("triangle", {"force": {}}, 'Did you mean "forces"'),
        ("triangle", {"constraint": "partially"}, 'Did you mean "partial"'),
        ("triangle", {"simple": "yes"}, "true or false"),
        ("triangle", {"mechanisms": False}, "whole number"),
        ("triangle", {"zero_force": "C-D"}, "a list of members"),
        ("triangle", {"tolerance": 1}, "0.01 is for 1%"),
        ("triangle", {"forces": [8]}, r"table \[expect.forces\]"),
        ("triangle", {"forces": {"A-D": 1}}, "no member"),
        ("triangle", {"forces": {"A-B": "-8 C"}}, "both a minus sign and a sense"),
        ("triangle", {"forces": {"A-B": "8 m"}}, "expect.forces.A-B"),
        ("triangle", {"forces": {"A-B": float("nan")}}, "finite"),
        ("triangle", {"forces": {"A-B": "__import__('os')"}}, "expect.forces.A-B"),
        ("triangle", {"reactions": {"C": [0, 0]}}, "no support at"),
        ("triangle", {"reactions": {"A": 6}}, "expected a vector"),
        ("triangle", {"reactions": {"A": [0, 6, 0]}}, "expected a vector"),
        ("triangle", {"reactions": {"A": {}}}, "expected a vector"),
        ("triangle", {"reactions": {"A": {"z": 0}}}, 'no key "z"'),
        ("post", {"bodies": {"post": {"C": [0, 0]}}}, "no pin on post"),
        ("lever", {"unknowns": {"theta": "theta"}}, "the unknown itself"),
    ],
)
def test_an_answer_that_cannot_be_read_is_refused(name, expect, said):
    with pytest.raises(topo.TopoError, match=said):
        grade(name, **expect)
