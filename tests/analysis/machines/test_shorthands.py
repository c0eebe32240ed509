"""Each shorthand against the same structure written out, or against the textbook's answer."""

import pytest

import topo
from tests.support.formulas import UNKNOWN, symbols
from tests.support.notices import codes

pytestmark = pytest.mark.parametrize("exact", [False, True])


def numbers(table):
    return {(name, axis): float(part) for name, vector in table.items() for axis, part in enumerate(vector)}


def test_the_pulley_frame_with_a_rope(exact):
    long_hand = topo.load("6-091-pulley-frame")
    model = long_hand.to_dict()
    del model["joints"]["G"], model["joints"]["H"], model["bodies"]["pulley"], model["members"], model["loads"]
    model["ropes"] = {"rope": {"path": ["A", {"centre": "D", "radius": 50, "side": "left"}], "pull": [0, -300]}}
    short, long = topo.analyze(topo.from_dict(model), exact=exact), topo.analyze(long_hand, exact=exact)
    assert (short.constraint, short.determinate) == ("complete", True)
    assert numbers(short.reactions) == pytest.approx(numbers({"B": [-700, -200], "E": [700, 500]}))
    for body in ("ACE", "BCD"):
        assert numbers(short.bodies[body]) == pytest.approx(numbers(long.bodies[body]))


def tackle(pull, **parameters):
    """The rope is tied to the ceiling, and passes under the block at L and over the pulley at U."""
    path = ["T", {"centre": "L", "radius": 1, "side": "right"}, {"centre": "U", "radius": 1, "side": "left"}]
    model = {"joints": {"T": [-1, 9], "L": [0, 0], "U": [2, 7]}, "supports": {"T": "pin", "U": "pin"}}
    model |= {"loads": {"L": [0, "-W"]}, "ropes": {"fall": {"path": path, "pull": pull}}}
    return topo.from_dict(model | {"parameters": {"W": 600, "P": UNKNOWN} | parameters})


@pytest.mark.parametrize("pull", [[0, "-P"], {"magnitude": "P", "angle": -50}])
def test_a_block_and_tackle(pull, exact):
    result = topo.analyze(tackle(pull), exact=exact)
    assert float(result.unknowns["P"]) == pytest.approx(300)
    assert float(result.mechanical_advantage.value) == pytest.approx(2)
    assert numbers({"T": result.reactions["T"]}) == pytest.approx(numbers({"T": [0, 300]}))


def test_a_block_and_tackle_in_symbols(exact):
    result = topo.analyze(tackle({"magnitude": "P", "angle": -90}, **symbols("W")), exact=exact)
    assert (str(result.unknowns["P"]), str(result.reactions["U"])) == ("W/2", "(0, W)")


def beam(exact, **tables):
    model = {"joints": {"A": [0, 0], "B": [4, 0], "C": [6, 0]}, "bodies": {"beam": ["A", "B", "C"]}}
    return topo.analyze(topo.from_dict(model | {"supports": {"A": "pin", "B": "roller"}} | tables), exact=exact)


@pytest.mark.parametrize(("load", "tension"), [(-12, 15), (12, -15)])
def test_a_rope_tied_at_both_ends_has_one_tension(load, tension, exact):
    joints = {"A": [0, 0], "B": [4, 0], "C": [6, 0], "R": [4, 3], "S": [0, 6]}
    ropes = {"stay": {"path": ["B", "R", "S"]}}
    supports = {"A": "pin", "R": "pin", "S": "pin"}
    result = beam(exact, joints=joints, ropes=ropes, supports=supports, loads={"C": [0, f"{load}*5/6"]})
    assert float(result.ropes["stay"]) == pytest.approx(tension)
    assert ("rope-pushes" in codes(result)) == (tension < 0)


@pytest.mark.parametrize(("load", "force"), [(-8, 12), (8, -12)])
def test_a_contact_that_can_only_push(load, force, exact):
    contact = {"at": "B", "between": ["beam", "ground"], "forces": [[0, 1]], "push_only": True}
    result = beam(exact, supports={"A": "pin"}, contacts={"block": contact}, loads={"C": [0, load]})
    assert float(result.contacts["block"]["force"][1]) == pytest.approx(force)
    assert ("contact-pulls" in codes(result)) == (force < 0)


@pytest.mark.parametrize(
    ("load", "at_a", "at_b"),
    [
        ({"from": "A", "to": "C", "per_length": [0, -2]}, 3, 9),
        ({"from": "B", "to": "C", "per_length": [0, -2]}, -1, 5),
        ({"weight": 12}, 3, 9),
        ({"weight": 12, "at": "B"}, 0, 12),
    ],
)
def test_uniform_loads_and_weights(load, at_a, at_b, exact):
    reactions = beam(exact, body_loads={"beam": load}).reactions
    assert numbers(reactions) == pytest.approx(numbers({"A": [0, at_a], "B": [0, at_b]}))


def test_a_cantilever_under_a_uniform_load_in_symbols(exact):
    result = beam(
        exact,
        parameters=symbols("w", "L"),
        joints={"A": [0, 0], "B": ["L/2", 0], "C": ["L", 0]},
        supports={"A": "fixed"},
        body_loads={"beam": {"from": "A", "to": "C", "per_length": [0, "-w"]}},
    )
    assert (str(result.reactions["A"]), str(result.reaction_couples["A"])) == ("(0, L*w)", "L**2*w/2")


def test_a_load_on_one_body_at_a_shared_pin_changes_only_that_pins_force(exact):
    model = {"joints": {"A": [0, 0], "C": [3, 4], "E": [6, 0]}, "bodies": {"left": ["A", "C"], "right": ["C", "E"]}}
    model["supports"] = {"A": "pin", "E": "pin"}
    on_pin = topo.analyze(topo.from_dict(model | {"loads": {"C": [0, -8]}}), exact=exact)
    on_body = topo.analyze(topo.from_dict(model | {"body_loads": {"left": {"at": "C", "force": [0, -8]}}}), exact=exact)
    assert numbers(on_body.reactions) == pytest.approx(numbers(on_pin.reactions))
    assert numbers(on_pin.bodies["left"]) == pytest.approx(numbers({"A": [3, 4], "C": [-3, -4]}))
    assert numbers(on_body.bodies["left"]) == pytest.approx(numbers({"A": [3, 4], "C": [-3, 4]}))
