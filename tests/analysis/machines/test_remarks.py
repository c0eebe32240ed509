import pytest

import topo
from tests.support.formulas import UNKNOWN, symbols
from topo.analysis.machines import machine_words


def lever(loads, parameters, **tables):
    model = {"joints": {"A": [-1, 0], "O": [0, 0], "B": [4, 0]}, "bodies": {"lever": ["A", "O", "B"]}}
    return topo.from_dict(model | {"supports": {"O": "pin"}, "loads": loads, "parameters": parameters} | tables)


@pytest.mark.parametrize(
    ("name", "works"),
    [
        ("6-145-pliers", True),
        ("6-095a-truck-and-trailer", True),
        ("6-160a-planetary-gears-radius", True),
        ("6-119b-l-frames", False),
        ("6-079-wall-frame", False),
        ("three-rollers-vertical-load", False),
    ],
)
def test_what_is_a_working_machine(name, works):
    assert topo.analyze(topo.load(name)).working_machine == works


def test_a_loose_frame_with_no_load_is_no_working_machine():
    assert not topo.analyze(lever({}, {})).working_machine


def test_the_words():
    assert machine_words(1) == "a mechanism with one degree of freedom, in equilibrium under these loads"
    assert "with 12 degrees of" in machine_words(12)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    ("loads", "couple", "expected"),
    [
        ({"A": [0, -100], "B": [0, "-P"]}, 0, (4, "P", "the load at A", "")),
        ({"A": [0, "-P"], "B": [0, -100]}, 0, (4, "the load at B", "P", "")),
        ({"A": [0, -100], "B": [0, "-9.81*P"]}, 0, (4, "the load at B", "the load at A", "")),
        ({"A": [0, -100], "B": {"magnitude": "P", "angle": -30}}, 0, (2, "P", "the load at A", "")),
        ({"B": [0, "-P"]}, 60, (4, "P", "the couple on lever", "length")),
        ({"B": [0, -10]}, "P", (1 / 4, "P", "the load at B", "1/length")),
        ({"A": [0, -100], "B": [7, "-P"]}, 0, None),
        ({"A": [0, -100], "B": [0, "-P - 5"]}, 0, None),
    ],
)
def test_the_advantage_of_a_lever(loads, couple, expected, exact):
    found = topo.analyze(lever(loads, {"P": UNKNOWN}, couples={"lever": couple}), exact=exact).mechanical_advantage
    assert (found and (float(found.value), found.input, found.output, found.unit)) == pytest.approx(expected)


def test_the_advantage_in_symbols():
    joints = {"A": ["-a", 0], "O": [0, 0], "B": ["b", 0]}
    structure = lever({"A": [0, "-W"], "B": [0, "-P"]}, symbols("a", "b", "W", P=UNKNOWN), joints=joints)
    shown = topo.analyze(structure).to_dict()
    assert shown["mechanical_advantage"] == {"value": "b/a", "input": "P", "output": "the load at A", "unit": ""}
    assert (shown["unknowns"], shown["working_machine"]) == ({"P": "W*a/b"}, True)


@pytest.mark.parametrize(("name", "ratio"), [("6-145-pliers", 190 / 24), ("6-151-garden-shears", 240 / 80)])
def test_the_advantage_of_a_hand_tool(name, ratio):
    assert topo.analyze(topo.load(name)).mechanical_advantage.value == pytest.approx(ratio)


@pytest.mark.parametrize("name", ["6-140-robot-arm-loads", "6-095b-truck-and-trailer", "6-160a-planetary-gears-radius"])
def test_no_advantage_without_one_input_and_one_output(name):
    assert topo.analyze(topo.load(name)).mechanical_advantage is None


def arch(exact=False, **tables):
    """Two bent bodies, hinged at C."""
    joints = {"A": [0, 0], "B": [0, 4], "C": [3, 4], "D": [6, 4], "E": [6, 0]}
    model = {"joints": joints, "bodies": {"left": ["A", "B", "C"], "right": ["C", "D", "E"]}}
    result = topo.analyze(topo.from_dict(model | {"supports": {"A": "pin", "E": "pin"}} | tables), exact=exact)
    return [
        (each.body, each.joints, each.force and round(float(each.force), 9), each.state)
        for each in result.two_force_bodies
    ]


@pytest.mark.parametrize("exact", [False, True])
def test_two_force_bodies(exact):
    assert arch(exact, loads={"D": [-6, 0]}) == [("left", ("A", "C"), -5, "compression")]
    assert arch(exact, couples={"left": 24}) == [("right", ("C", "E"), 5, "tension")]
    assert [body for body, *_ in arch(exact, loads={"C": [0, -8]})] == ["left", "right"]
    assert arch(exact, loads={"B": [1, 0], "D": [2, 0]}) == []


def test_a_weight_or_a_fixed_end_is_a_third_action():
    assert [body for body, *_ in arch(body_loads={"left": {"from": "B", "to": "C", "per_length": [0, -2]}})] == [
        "right"
    ]
    assert arch(loads={"C": [0, -8]}, supports={"A": "fixed", "E": "pin"}) == [
        ("right", ("C", "E"), None, "indeterminate")
    ]
