"""The likely slip, and the first free body that is out of balance."""

import pytest

import topo
from topo.teach.checking import check

# A-B = 52, B-C = -80 and A-C = 64. A-B has a slope of 5/12.
BRACKET = {
    "joints": {"A": [0, 0], "B": [3, -1.25], "C": [0, -5.25]},
    "members": {"bars": ["A-B-C-A"]},
    "supports": {"A": "pin", "C": "x"},
    "loads": {"B": [0, -84]},
}


def grade(model, **expect):
    data = topo.load(model).to_dict() if isinstance(model, str) else model
    return check(topo.analyze(topo.from_dict(data | {"expect": expect})))


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ("52 C", "tension (T, +) and compression (C, -) are swapped"),
        (52000, "1,000 times too large"),
        (-5.2, "10 times too small, a power of ten, and the sign"),
        (125, "sine for cosine: A-B slopes at 22.6°"),
        (21.7, "sine for cosine: A-B"),
        (39, "sine for cosine: B-C"),
        (48, "only its x component"),
        (52.9, "Carry more figures"),
        (64, "the force in C-A"),
        (104, "twice"),
        (0, "not a zero-force member"),
    ],
)
def test_a_slip_in_a_member_is_named(given, said):
    assert said in grade(BRACKET, forces={"A-B": given}).wrong[0].hint


def test_no_slip_is_made_up():
    assert grade(BRACKET, forces={"A-B": 333}).wrong[0].hint == ""


@pytest.mark.parametrize(
    ("given", "said"),
    [([48, -84], "force of the support on the structure"), ([48, 84], "sign of x"), ([-84, 48], "sine for cosine")],
)
def test_a_slip_in_a_reaction_is_named(given, said):
    assert said in grade(BRACKET, reactions={"A": given}).wrong[0].hint


def test_a_missed_zero_gets_its_reason():
    assert "at joint E" in grade("6-09-pratt-roof", forces={"D-E": 9.6}).wrong[0].hint
    assert "Add D-E" in grade("6-09-pratt-roof", zero_force=[]).wrong[0].hint


def test_what_is_left_over_is_the_sum_of_the_forces_given():
    imbalance = grade(BRACKET, forces={"A-B": 52, "B-C": 80}).imbalance
    assert (imbalance.place, imbalance.answers, imbalance.filled_in) == ("joint B", ("forces.B-C",), False)
    assert imbalance.force == pytest.approx((-52 * 12 / 13 - 80 * 3 / 5, 52 * 5 / 13 - 80 * 4 / 5 - 84))


def test_a_slip_that_spreads_is_found_where_it_began():
    # The student leaves out the load at F, and works on faultlessly: the reactions and every member change.
    model = topo.load("6-09-pratt-roof").to_dict()
    slipped = topo.analyze(topo.from_dict(model | {"loads": model["loads"] | {"F": [0, 0]}}))
    rounded = {name: float(f"{force:.3g}") for name, force in slipped.forces.items()}
    graded = grade(model, forces=rounded, reactions=dict(slipped.reactions))
    assert len(graded.wrong) > 8
    assert graded.imbalance.place == "joint F"
    assert graded.imbalance.force == pytest.approx((0, -10.5), abs=0.1)


def test_answers_left_out_are_filled_in_and_that_is_said():
    imbalance = grade("6-09-pratt-roof", forces={"C-D": 20}).imbalance
    assert (imbalance.place, imbalance.filled_in) == ("joint C", True)


def test_a_body_is_out_of_balance_in_moment_alone():
    model = {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [1, 0]},
        "bodies": {"beam": ["A", "B", "C"]},
        "supports": {"A": "pin", "B": "roller"},
        "loads": {"C": [0, -8]},
    }
    imbalance = grade(model, bodies={"beam": {"A": [0, 2], "B": [0, 6], "C": [0, -8]}}).imbalance
    assert (imbalance.place, imbalance.centre) == ("body beam", "A")
    assert (*imbalance.force, *imbalance.moment) == pytest.approx((0, 0, 6 * 4 - 8 * 1))


def test_right_answers_have_no_imbalance():
    assert grade(BRACKET, forces={"A-B": 52.2, "B-C": -79.7}).imbalance is None


def hung(load):
    """A post that slides along y, held up by a force of 10 at 30°."""
    return {
        "parameters": {"t": "unknown"},
        "joints": {"A": [0, 0], "B": [0, 4]},
        "members": {"bars": ["A-B"]},
        "supports": {"A": "x", "B": "x"},
        "loads": {"A": [0, -5], "B": load},
    }


@pytest.mark.parametrize("load", [{"magnitude": 10, "angle": "t"}, ["10*cos(t)", "10*sin(t)"]])
@pytest.mark.parametrize(("given", "right"), [(30, True), ("30 deg", True), ("asin(1/2)", True), ("31 deg", False)])
def test_an_unknown_angle_may_be_answered_in_any_form(load, given, right):
    assert grade(hung(load), unknowns={"t": given}).passed == right


@pytest.mark.parametrize(("given", "said"), [(0.5236, "in radians"), (60, "90° less the angle")])
def test_slips_with_an_angle(given, said):
    assert said in grade(hung(["10*cos(t)", "10*sin(t)"]), unknowns={"t": given}).wrong[0].hint


@pytest.mark.parametrize(
    ("expect", "said"),
    [
        ({"zero_force": ["B-C"]}, "B-C is in compression"),
        ({"determinate": False}, "an independent equation for each unknown"),
        ({"constraint": "improper"}, "completely constrained when every equation is independent"),
    ],
)
def test_a_wrong_fact_is_told_the_rule(expect, said):
    assert said in grade(BRACKET, **expect).wrong[0].hint
