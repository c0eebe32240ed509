"""Every step follows from those before it, and the answers are those of the matrix."""

from dataclasses import replace

import pytest

from tests.support.layouts import moved
from tests.support.random_structures import random_frame, random_truss
from tests.support.solutions import CASES, explained, hold_against_the_matrix, replay, solved


def check(solution):
    known = replay(solution)
    hold_against_the_matrix(solution)
    assert all((answer.quantity in known) == (answer.value is not None) for answer in solution.answers)
    assert solution.analysis.equilibrium or solution.steps[-1].kind == "unmet"


@pytest.mark.parametrize("case", CASES)
def test_case(case):
    check(solved(case))


@pytest.mark.parametrize(
    "case",
    [
        "compound-fink",
        "k33-generic",
        "6-67-overhangs-wide-supports",
        "6-35-wall-tetrahedron",
        "6-145-pliers",
        "double-banana",
    ],
)
def test_case_in_closed_forms(case):
    solution = solved(case, exact=True)
    check(solution)
    assert not any(answer.value.has("Float") for answer in solution.answers)


@pytest.mark.parametrize(
    "case", ["6-63-k-truss-bridge", "compound-fink", "6-67-overhangs-wide-supports", "6-157-backhoe"]
)
def test_every_member_by_sections(case):
    for member in solved(case).analysis.forces:
        check(solved(case, member))


@pytest.mark.parametrize(("dimension", "seed"), [*((2, seed) for seed in range(40)), *((3, seed) for seed in range(4))])
def test_random_truss(dimension, seed):
    model = random_truss(seed, dimension)
    check(explained(model))
    check(explained(model, model["members"]["bars"][-1]))
    check(explained(moved(model, seed)))


@pytest.mark.parametrize("seed", range(40))
def test_random_frame(seed):
    check(explained(random_frame(seed)))


def test_replay_catches_steps_out_of_order():
    solution = solved("6-09-pratt-roof")
    with pytest.raises(AssertionError, match="used before it is found"):
        replay(replace(solution, steps=solution.steps[1:]))


def test_replay_catches_a_wrong_sign():
    solution = solved("6-02-triangle")
    step = solution.steps[1]
    calculation = step.calculations[0]
    first, *rest = calculation.equations[0].terms
    equation = replace(calculation.equations[0], terms=(replace(first, sign=-first.sign), *rest))
    wrong = replace(step, calculations=(replace(calculation, equations=(equation, *calculation.equations[1:])),))
    with pytest.raises(AssertionError):
        replay(replace(solution, steps=(solution.steps[0], wrong)))
