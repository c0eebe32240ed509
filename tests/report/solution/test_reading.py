"""What a student reads: the problem is stated in full, and words, equations and pictures agree."""

import pytest

from tests.support.drawings import Picture
from tests.support.models import BRACKET, TACKLE
from tests.support.solutions import explained, hold_against_the_matrix, kinds, replay, solved
from topo.report.solution import figures, render

UNITS = {"units": {"length": "m", "force": "kN"}}
CAMBERED = UNITS | {
    "joints": {
        **{name: [6 * index, 0] for index, name in enumerate("ABCDE")},
        **{"F": [6, 4], "G": [12, 5.5], "H": [18, 4]},
    },
    "members": {"bars": ["A-B-C-D-E-H-G-F-A", "B-F-C-G", "D-H-C"]},
    "supports": {"A": "pin", "E": "y"},
    "loads": {"B": [0, -20], "C": [0, -30], "D": [0, -40]},
}
HINGED_BEAM = UNITS | {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [7, 0], "D": [9, 0]},
    "bodies": {"AB": ["A", "B"], "BD": ["B", "C", "D"]},
    "supports": {"A": "fixed", "C": "y"},
    "loads": {"D": [0, -6]},
    "body_loads": {"AB": {"from": "A", "to": "B", "per_length": [0, -2]}},
    "couples": {"AB": 6},
}
GABLE = UNITS | {
    "joints": {"A": [0, 0], "B": [3, 4], "C": [6, 0]},
    "members": {"bars": ["A-B-C"]},
    "supports": {"A": "pin", "C": "pin"},
    "loads": {"B": [0, -8]},
}


def text_of(solution):
    return " ".join(render(solution, "text").split())


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(("pull", "value"), [("-P", 50), ("-P/2 - 10", 80)])
def test_the_pull_on_a_rope_is_found_like_any_force(pull, value, exact):
    solution = explained(TACKLE | {"ropes": {"fall": TACKLE["ropes"]["fall"] | {"pull": [0, pull]}}}, exact=exact)
    replay(solution)
    hold_against_the_matrix(solution)
    assert solution.steps[0].title == "Pulley B"
    assert float(solution.steps[0].results[-1].value) == pytest.approx(value)


def test_the_problem_does_not_give_its_answer_away():
    problem = text_of(explained(TACKLE)).partition("Count")[0]
    assert "is pulled with P." in problem
    assert "50" not in problem


def test_loads_are_stated_as_given_with_their_units():
    text = text_of(explained(HINGED_BEAM))
    assert "a couple of 6 kN·m, counterclockwise positive" in text
    assert "(0, -2) kN/m from A to B has the resultant (0, -8) kN at (2, 0)" in text
    assert "10 at -60°, or (5, " in text_of(explained(GABLE | {"loads": {"B": {"magnitude": 10, "angle": -60}}}))


def test_a_result_says_which_way_it_acts():
    assert "B_y = 4 kN ↑ on AB, ↓ on BD" in text_of(explained(HINGED_BEAM))
    tied = GABLE | {"members": {"bars": ["A-B-C-A"]}, "supports": {"A": "pin", "C": {"angle": -30}}}
    assert "R_C = -8 kN ⇒ 8 kN at 150°" in text_of(explained(tied))
    held = {"supports": {"A": "pin", "C": "y"}, "parameters": {"M": "unknown"}, "couples": {"AB": "M"}}
    assert "M = -16 kN·m ⇒ 16 kN·m clockwise" in text_of(explained(HINGED_BEAM | held | {"body_loads": {}}))


def test_simultaneous_equations_are_reduced_and_then_solved():
    assert "-(4/5) F_AB - (4/5) F_BC = 8 (2) From (1) and (2): F_AB = -5 kN" in text_of(explained(GABLE))


def test_each_moment_centre_is_explained_and_drawn():
    solution = explained(CAMBERED, "F-G", "F-C", "B-C")
    assert "Moments about O, the point (-10, 0): F_BC and F_GF pass through it." in text_of(solution)
    assert "Moments about F: F_GF and F_FC pass through it." in text_of(solution)
    assert {"O", "C"} <= set(Picture(figures.of_step(solution, 1)[0].draw().svg).texts)


def test_two_centres_off_the_joints_have_two_names():
    text = text_of(explained(CAMBERED, "F-C", "H-C"))
    assert "about O, the point (-10, 0)" in text
    assert "about O′, the point (34, 0)" in text


def test_the_vertical_at_a_peak_comes_from_its_joint():
    assert kinds(explained(CAMBERED, "F-G", "F-C", "B-C", "C-G")) == ["whole", "section", "joint"]


def test_the_answers_of_a_frame_are_drawn_as_they_act():
    drawn = Picture(figures.of_answers(explained(HINGED_BEAM))[0].draw().svg)
    assert {"10 kN", "6 kN·m"} <= set(drawn.texts)
    assert drawn.arrow("10 kN")[1] == pytest.approx(1j, abs=0.03)
    assert not any("=" in text for text in drawn.texts)


def test_a_couple_is_drawn_on_its_body_and_not_on_the_support():
    drawn = Picture(figures.of_step(explained(HINGED_BEAM), 1)[0].draw().svg)
    start, end = (drawn.label(name).centre.real for name in "AB")
    assert drawn.label("6 kN·m").centre.real == pytest.approx((start + end) / 2, abs=(end - start) / 4)


def test_the_verdict_has_the_class_or_the_repair():
    assert "A compound truss." in text_of(solved("compound-fink"))
    assert "To hold it, add member A-C." in text_of(explained(BRACKET | {"members": {"bars": ["A-B-C"]}}))


def test_a_body_taken_up_again_says_so():
    assert [step.title for step in solved("6-120a-l-frames").steps][::2] == ["Body left", "Body left (continued)"]


def test_where_the_joints_give_the_reactions_the_whole_is_the_check():
    solution = explained(GABLE)
    replay(solution)
    check = solution.steps[-1]
    assert (check.kind, len(check.calculations)) == ("check", 3)
    assert {each.equations[0].on for each in check.calculations} == {"the whole"}


def test_an_unknown_dimension_is_among_the_answers():
    model = GABLE | {"joints": {"A": [0, 0], "B": [4, 0], "C": ["-b", 0]}, "supports": {"A": "pin"}, "members": {}}
    model |= {"bodies": {"bar": ["A", "B", "C"]}, "loads": {"B": [0, -3], "C": [0, -6]}, "parameters": {"b": "unknown"}}
    assert "Answers Unknown Value b 2 m " in text_of(explained(model))


def test_a_two_force_body_is_drawn_pulling_on_its_pin():
    model = UNITS | {"joints": {"A": [0, 0], "B": [4, 0], "C": [0, -3], "D": [6, 0]}, "loads": {"D": [0, -6]}}
    model |= {"bodies": {"beam": ["A", "B", "D"], "strut": ["C", "B"]}, "supports": {"A": "pin", "C": "pin"}}
    drawn = Picture(figures.of_step(explained(model), 1)[0].draw().svg)
    offset = drawn.label("Fstrut").centre - drawn.joint("B")
    assert offset.real < 0
    assert offset.imag < 0


def test_a_sloping_load_of_unknown_size_is_one_arrow():
    model = GABLE | {"parameters": {"Q": "symbol"}, "loads": {"B": {"magnitude": "Q", "along": [4, -3]}}}
    drawn = Picture(figures.of_problem(explained(model))[0].draw().svg)
    assert drawn.arrow("Q")[1] == pytest.approx(0.8 - 0.6j, abs=0.03)
