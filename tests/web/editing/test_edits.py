import random
import tomllib

import pytest

from topo.formats.catalogue import shipped_cases
from topo.model.errors import TopoError
from topo.web.editing import model_text
from topo.web.editing.edits import apply_edit
from topo.web.editing.values import typed_value

SQUARE = """\
# Homework 3
title = "Square"

[parameters]
a = 4  # the side

[joints]
A = [0, 0]
B = ["a", 0]
C = ["a", "3*a/4"]  # top right
D = [0, 3]

[members]
bars = [
  "A-B-C-D-A",  # the outline
  "AC",  # the diagonal
]

[stiffness]
default = 100
C-A = 50

[supports]
A = "pin"
B = "roller"

[loads]
C = { magnitude = 5, angle = 0 }

[expect]
constraint = "complete"
zero_force = ["A-B", "C-D", "D-A"]

[expect.forces]
A-C = 6.25
A-B = 0

[expect.reactions]
B = [0, 3.75]
"""


def edited(text, kind, **fields):
    """The new text, its data and the remarks."""
    result = apply_edit(model_text.read(text), {"kind": kind, **fields})
    after, loss = model_text.write(result.model, text)
    return after, tomllib.loads(after), " ".join([*result.remarks, loss]).strip()


def members_of(text):
    snapshot = model_text.read(text).structure.snapshot
    return {frozenset(snapshot.joints[end] for end in ends) for ends in snapshot.ends}


def test_deleting_a_member_splits_its_chain():
    _, data, remarks = edited(SQUARE, "delete_member", ends=["C", "B"])
    assert data["members"]["bars"] == ["A-B", "C-D-A", "AC"]
    assert remarks == "Deleted member B-C."


def test_deleting_a_member_takes_its_stiffness_and_answers_however_they_are_spelled():
    _, data, remarks = edited(SQUARE, "delete_member", ends=["A", "C"])
    assert data["stiffness"] == {"default": 100}
    assert data["expect"]["forces"] == {"A-B": 0}
    assert "the stiffness of C-A and the expected answers" in remarks


def test_deleting_a_joint_says_what_went_with_it():
    _, data, remarks = edited(SQUARE, "delete_joint", joint="B")
    assert data["members"]["bars"] == ["C-D-A", "AC"]
    assert data["supports"] == {"A": "pin"}
    assert data["expect"] == {
        "constraint": "complete",
        "zero_force": ["C-D", "D-A"],
        "forces": {"A-C": 6.25},
        "reactions": {},
    }
    assert remarks.startswith("Deleted joint B, and with it members A-B, B-C, its support, the expected answers")


def test_an_edit_rewrites_its_own_line_and_no_other():
    text, _, remarks = edited(SQUARE, "move_joint", joint="C", to=[5.5, None])
    assert text == SQUARE.replace('C = ["a", "3*a/4"]', 'C = [5.5, "3*a/4"]')
    assert remarks == 'Moved C to (5.5, 3*a/4). That replaces "a".'


def test_comments_outlast_changes_to_lists_and_new_tables():
    text = edited(SQUARE, "add_member", start="B", end=[8, 3])[0]
    text = edited(text, "delete_member", ends=["B", "C"])[0]
    text, data, _ = edited(text, "set_tension_only", ends=["B", "E"], tension_only=True)
    assert data["members"] == {"bars": ["A-B", "C-D-A", "AC"], "tension_only": ["B-E"]}
    assert text.count("#") == SQUARE.count("#")


def test_comments_that_cannot_be_kept_are_mentioned():
    _, data, remarks = edited(SQUARE.replace("D = [0, 3]", "D = [−1, 3]"), "set_title", title="New")
    assert data["joints"]["D"] == [-1, 3]
    assert "without its comments" in remarks


def test_a_joint_on_a_member_divides_it():
    _, data, remarks = edited(SQUARE, "add_joint", at=[2, 1.5])
    assert data["members"]["bars"] == ["A-B-C-D-A", "A-E-C"]
    assert data["stiffness"] == {"default": 100, "C-E": 50, "E-A": 50}
    assert "divides member A-C" in remarks
    assert edited(SQUARE, "add_joint", at=[8, 6])[1]["members"] == tomllib.loads(SQUARE)["members"]


def test_a_new_member_gets_a_stiffness_where_there_is_no_default():
    text = '[joints]\nA = [0, 0]\nB = [1, 0]\n[members]\nbars = ["A-B"]\n[stiffness]\nA-B = 7'
    _, data, remarks = edited(text, "add_member", start="B", end=[1, 1])
    assert data["stiffness"] == {"A-B": 7, "B-C": 7}
    assert "stiffness of A-B" in remarks


def test_names_with_hyphens_and_numbered_joints():
    text = '[joints]\n"a-1" = [0, 0]\n"b c" = [1, 0]\nd = [1, 1]\n[members]\nBars = [["a-1", "b c", "d"]]'
    text = edited(text, "add_member", start="d", end="a-1")[0]
    assert edited(text, "delete_joint", joint="b c")[1]["members"] == {"Bars": [["d", "a-1"]]}
    numbered = '[joints]\n11 = [0, 1]\n2 = [1, 0]\n1 = [0, 0]\n[members]\nbars = ["12", [2, 11]]'
    assert list(edited(numbered, "add_joint", at=[5, 5])[1]["joints"]) == ["11", "2", "1", "13"]


def test_the_last_joint_may_go_and_a_first_may_come():
    text, data, _ = edited('title = "Mine"\n[joints]\nA = [0, 0]\n[supports]\nA = "pin"', "delete_joint", joint="A")
    assert model_text.read(text).structure is None
    _, data, _ = edited(text, "add_member", start=[0, 0], end=[3, 4])
    assert (data["title"], data["joints"]) == ("Mine", {"A": [0, 0], "B": [3, 4]})


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        ({"kind": "move_joint", "joint": "D", "to": [0, 0]}, "no length"),
        ({"kind": "move_joint", "joint": "D", "to": ["2*b", None]}, '"b"'),
        ({"kind": "move_joint", "joint": "D", "to": [" ", None]}, "value is missing"),
        ({"kind": "add_member", "start": "A", "end": "A"}, "two different joints"),
        ({"kind": "add_member", "start": "A", "end": "Z"}, 'no joint "Z"'),
        ({"kind": "delete_member", "ends": ["B", "D"]}, "no member B-D"),
        ({"kind": "set_support", "joint": "A", "support": "fixed"}, "no body"),
        ({"kind": "explode"}, "no edit"),
    ],
)
def test_an_edit_that_would_spoil_the_model_is_refused(edit, words):
    with pytest.raises(TopoError, match=words):
        apply_edit(model_text.read(SQUARE), edit)


@pytest.mark.parametrize(
    ("given", "written"),
    [
        (0.1 * 3, 0.3),
        (4 / 3, "4/3"),
        (2.0, 2),
        (2**0.5, 2**0.5),
        (" 1.50 ", 1.5),
        ("2*a", "2*a"),
        (5e6 + 0.1, 5e6 + 0.1),
    ],
)
def test_values_are_written_as_a_person_would(given, written):
    assert (typed_value(given), type(typed_value(given))) == (written, type(written))


def test_an_edit_leaves_the_rest_of_every_shipped_case_as_it_was():
    for path in shipped_cases().values():
        text = path.read_text(encoding="utf-8")
        assert edited(text, "set_title", title="Mine")[1] == tomllib.loads(text) | {"title": "Mine", "format": 1}


@pytest.mark.parametrize("seed", range(6))
def test_random_edits_do_what_they_say_and_keep_the_comments(seed):
    chance, text = random.Random(seed), SQUARE
    for turn in range(12):
        joints, members = list(tomllib.loads(text)["joints"]), members_of(text)
        pair = frozenset(chance.sample(joints, 2))
        first, second = sorted(pair)
        if len(joints) > 3 and chance.random() < 0.25:
            text = edited(text, "delete_joint", joint=first)[0]
            expected = {member for member in members if first not in member}
        elif chance.random() < 0.3:
            text, data, _ = edited(text, "add_member", start=first, end=[10 + turn, 50 + turn**2])
            expected = members | {frozenset((first, *set(data["joints"]) - set(joints)))}
        elif pair in members:
            text, expected = edited(text, "delete_member", ends=[first, second])[0], members - {pair}
        else:
            text, expected = edited(text, "add_member", start=first, end=second)[0], members | {pair}
        assert members_of(text) == expected
        assert "a = 4  # the side" in text
