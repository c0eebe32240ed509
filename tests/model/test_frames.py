"""Bodies, contacts, and the shorthands for ropes and loads on bodies."""

import numpy as np
import pytest
import sympy

import topo
from tests.support.models import refusal
from topo.model.exact_arithmetic import EXACT

FRAME = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
    "bodies": {"beam": ["A", "B", "C"], "post": ["B", "D"]},
}


def frame(**tables):
    return topo.from_dict(FRAME | tables)


def contact(**entry):
    return {"contacts": {"c": {"at": "C", "between": ["beam", "ground"], "forces": [[0, 1]]} | entry}}


def rope(*path, **entry):
    return {"ropes": {"r": {"path": list(path)} | entry}}


def pulley(centre, radius=1, side="left"):
    return {"centre": centre, "radius": radius, "side": side}


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"couples": {"A": 1}}, 'couples.A: "A" is a joint, not a body'),
        ({"couples": {"bean": 1}}, 'Did you mean "beam"?'),
        ({"bodies": {"A": ["B"]}}, "the name of a joint"),
        ({"bodies": {"b": ["A", "A"]}}, "listed twice"),
        ({"supports": {"B": "fixed"}}, "B is on beam and post"),
        (contact(between=["beam", "grund"]), 'contacts.c.between: "grund" is not a body, a joint or "ground"'),
        (contact(between=["beam", "beam"]), "both sides are the same"),
        (contact(forces=[[0, 0]]), "contacts.c.forces: the direction [0, 0] has no length"),
        (contact(forces=[]), "passes nothing"),
        (contact(between=["A", "ground"], couples=[1]), "a pin cannot take a couple"),
        (contact(forces=[[0, 1], [1, 0]], push_only=True), "needs one direction"),
        (rope("A", pulley("D")), "give the pull"),
        (rope("A", pulley("D", 5), "C"), "no straight run fits between A and D"),
        (rope("A", pulley("D", side="over"), "C"), "there is no side"),
        ({"body_loads": {"beam": {"force": [0, 1]}}}, "at is missing"),
        ({"body_loads": {"beam": {"from": "A", "to": "A", "per_length": [0, 1]}}}, "at one point"),
        ({"bodies": {"bent": ["A", "B", "D"]}, "body_loads": {"bent": {"weight": 1}}}, "centre of gravity"),
    ],
)
def test_bad_input_names_the_entry(tables, words):
    assert words in refusal(frame, **tables)


def test_a_contact_at_a_shared_pin_gets_a_warning():
    notices = frame(**contact(at="B", between=["beam", "post"])).snapshot.notices
    assert [notice.code for notice in notices] == ["contact-also-pinned"]


@pytest.mark.parametrize(
    ("load", "reactions"),
    [
        ({"from": "A", "to": "B", "per_length": [0, -2]}, [6, 2]),
        ({"weight": 10}, [5, 5]),
        ({"weight": 10, "at": "C"}, [0, 10]),
        ([{"at": "B", "force": [0, -4]}, {"weight": 2}], [3, 3]),
    ],
)
def test_loads_on_a_simply_supported_beam(load, reactions):
    joints = {name: FRAME["joints"][name] for name in "ABC"}
    tables = {"bodies": {"beam": list(joints)}, "supports": {"A": "pin", "C": "y"}, "body_loads": {"beam": load}}
    found = topo.analyze(frame(joints=joints, **tables)).to_dict()["reactions"]
    assert [found["A"][1], found["C"][1]] == pytest.approx(reactions)


@pytest.mark.parametrize("sides", [("left", "left"), ("left", "right"), ("right", "left")])
def test_a_rope_touches_each_pulley_at_a_tangent_on_its_side(sides):
    snapshot = frame(**rope("A", pulley("D", 1, sides[0]), pulley("C", 0.5, sides[1]), pull=[3, -4])).snapshot
    (found,) = snapshot.ropes
    assert found.tension == 5
    for arriving, leaving, radius, side in zip(found.runs, found.runs[1:], (1, 0.5), sides, strict=False):
        centre = snapshot.positions[leaving.joints[0]]
        for point, (dx, dy) in ((arriving.end, arriving.direction), (leaving.start, leaving.direction)):
            assert point - centre == pytest.approx(np.array([-dy, dx]) * radius * (1 if side == "left" else -1))
        span = arriving.end - arriving.start
        assert span / np.hypot(*span) == pytest.approx(arriving.direction)


def test_the_middle_of_a_two_joint_body_is_plain_whatever_the_symbols():
    joints, t = {"A": [0, 0], "B": ["2*cos(t)", "2*sin(t)"]}, sympy.Symbol("t", positive=True)
    rod = frame(parameters={"t": "symbol"}, joints=joints, bodies={"AB": ["A", "B"]}, body_loads={"AB": {"weight": 5}})
    assert rod.evaluate({"t": t}, EXACT).bodies[0].loads[0].point.tolist() == [sympy.cos(t), sympy.sin(t)]


def test_the_rope_shorthand_gives_the_pulley_frames_answers():
    data = topo.load("6-091-pulley-frame").to_dict()
    del data["joints"]["G"], data["joints"]["H"], data["bodies"]["pulley"], data["members"], data["loads"]
    reactions = topo.analyze(topo.from_dict(data | rope("A", pulley("D", 50), pull=[0, -300]))).to_dict()["reactions"]
    assert reactions == {"B": pytest.approx([-700, -200]), "E": pytest.approx([700, 500])}
