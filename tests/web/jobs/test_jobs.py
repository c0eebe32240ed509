import base64
import json
import tomllib

import pytest

import topo
from topo.formats.catalogue import shipped_cases
from topo.formats.files import read_bytes
from topo.teach.checking import check
from topo.teach.practice import make_problems
from topo.web.jobs import perform
from topo.web.jobs.models import open_at_launch

HOIST = """
[joints]
A = [0, 0]
B = [4, 0]
C = [0, 3]
[bodies]
beam = ["A", "B"]
[supports]
A = "fixed"
C = "pin"
[body_loads]
beam = [{ from = "A", to = "B", per_length = [0, -2] }]
[ropes.hoist]
path = ["C", { centre = "B", radius = 0.3, side = "left" }]
pull = [0, -5]
"""


def run(job, **fields):
    """As the page gets it."""
    return json.loads(json.dumps(perform(job, fields), allow_nan=False))


def analyzed(text):
    return topo.analyze(read_bytes(text.encode(), "model.toml"))


def test_every_case_opens_and_shows_the_library_s_own_findings():
    assert {case["name"] for case in run("list_cases")["cases"]} == set(shipped_cases())
    for name in shipped_cases():
        opened = run("open_case", name=name)
        findings, result = run("analyze_model", text=opened["text"]), analyzed(opened["text"])
        assert len(opened["scene"]["members"]) == result.counts.members
        states = [*result.states.values()] if result.working.system.loads.any() else []
        assert [each["state"] for each in findings["members"]] == states, name
        assert (findings["tone"] == "failing") == (not result.equilibrium)
        assert len(findings["mechanisms"]) == result.counts.mechanisms
        assert "Count" in [block["label"] for block in findings["grounds"]]


def test_a_load_in_symbols_is_not_shown_as_its_sample_value():
    scene = run("open_case", name="symbolic-three-panels")["scene"]
    loads = [joint["load"]["arrows"] for joint in scene["joints"] if "load" in joint]
    assert loads == [[{"vector": [0, -1], "label": "P"}]]
    assert scene["sampled"]
    assert {member["length"] for member in scene["members"]} == {""}


def test_ropes_and_body_loads_reach_the_picture():
    scene = run("read_text", text=HOIST)["scene"]
    assert scene["bodies"][0]["loads"][0]["arrows"] == [{"vector": [0, -1], "label": "8 in all"}]
    assert scene["ropes"][0]["pull"] == {"at": [4.3, 0], "vector": [0, -1], "label": "5"}


def test_removing_the_redundants_leaves_a_key_that_can_still_be_checked():
    data = topo.load("crossed-middle-panel").to_dict()
    members = list(topo.analyze(topo.from_dict(data)).forces)
    data["expect"] = {"forces": dict.fromkeys(members, 1)}
    text = run("open_file", name="m.json", content=base64.b64encode(json.dumps(data).encode()).decode())["text"]
    reply = run("repair_model", text=text, side="remove")
    result = analyzed(reply["text"])
    assert (result.constraint, result.determinate) == ("complete", True)
    assert check(result).compared == len(members) - 1
    assert "expected answers" in reply["remarks"][0]


def test_a_model_changed_by_options_is_opened_as_changed(tmp_path):
    path = tmp_path / "bar.toml"
    path.write_text('# Mine\n[parameters]\na = 1\n[joints]\nA = [0, 0]\nB = ["a", 0]\n')
    assert open_at_launch(topo.load(path), str(path))["text"] == path.read_text()
    changed = open_at_launch(topo.load(path).with_parameters({"a": 2}), str(path))
    assert (changed["name"], tomllib.loads(changed["text"])["parameters"]) == ("bar", {"a": 2})


def test_a_posed_problem_does_not_give_its_answer_away():
    place = {"kind": "zero-force", "level": "easy", "seed": 4, "index": 1}
    problem = make_problems("zero-force", seed=4, count=2, level="easy")[1]
    posed = run("pose_problem", **place)
    assert set(posed) == {"kind", "name", "text", "scene", "question", "choices"}
    assert "expect" not in posed["text"]
    assert run("mark_answer", **place, given=list(problem.answer[::-1]))["right"]
    assert not run("mark_answer", **place, given=list(problem.choices))["right"]


def test_typed_forces_are_marked_by_the_library():
    place = {"kind": "forces", "level": "easy", "seed": 0, "index": 0}
    (problem,) = make_problems("forces", count=1, level="easy")
    assert run("mark_answer", **place, given=list(problem.answer))["right"]
    with pytest.raises(topo.TopoError, match=f"^{problem.choices[0]}"):
        run("mark_answer", **place, given=["dunno", *problem.answer[1:]])
