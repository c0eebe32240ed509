"""Each answer is checked against an equilibrium matrix that is built here."""

import math
from collections import Counter
from functools import cache
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import null_space

import topo
from topo.teach.practice import KINDS, LEVELS, make_problems

REACTIONS = {"pin": [(1, 0), (0, 1)], "roller": [(0, 1)], "x": [(1, 0)]}


@cache
def problems(kind, level):
    return make_problems(kind, seed=5, count=12, level=level)


def equations(model):
    """The matrix, with the members first, and the loads."""
    row = {name: 2 * index for index, name in enumerate(model["joints"])}

    def at(joint, vector):
        column = np.zeros(2 * len(row))
        column[row[joint] : row[joint] + 2] = vector
        return column

    columns = []
    for first, second in (bar.split("-") for bar in model["members"]["bars"]):
        span = np.subtract(model["joints"][second], model["joints"][first])
        columns.append((at(first, span) - at(second, span)) / math.hypot(*span))
    columns += [at(joint, along) for joint, support in model["supports"].items() for along in REACTIONS[support]]
    return np.array(columns).T, sum(at(joint, load) for joint, load in model.get("loads", {}).items())


def forces(model):
    matrix, loads = equations(model)
    return dict(zip(model["members"]["bars"], np.linalg.solve(matrix, -loads), strict=False))


@pytest.mark.parametrize("level", LEVELS)
def test_classify_is_right_and_balanced(level):
    for problem in problems("classify", level):
        matrix, _ = equations(problem.structure.to_dict())
        rows, columns = matrix.shape
        if null_space(matrix.T).size:
            verdict = "partially constrained" if columns < rows else "improperly constrained"
        else:
            verdict = f"completely constrained and {'in' * (columns > rows)}determinate"
        assert problem.answer == (verdict,)
        assert verdict in problem.choices
        assert (problem.trap == "count-holds") == (verdict == "improperly constrained")
    assert list(Counter(problem.answer for problem in problems("classify", level)).values()) == [3, 3, 3, 3]


@pytest.mark.parametrize("level", LEVELS)
def test_simple_is_right_and_balanced(level):
    for problem in problems("simple", level):
        model = problem.structure.to_dict()
        matrix, _ = equations(model | {"supports": {}})
        graph = nx.Graph(bar.split("-") for bar in model["members"]["bars"])
        while len(graph) > 3 and (ends := [joint for joint, degree in graph.degree if degree == 2]):
            graph.remove_node(ends[0])
        rigid = np.linalg.matrix_rank(matrix) == len(matrix) - 3
        assert problem.answer == (
            "not rigid" if not rigid else "simple" if len(graph) == 3 else "rigid but not simple",
        )
    assert list(Counter(problem.answer for problem in problems("simple", level)).values()) == [4, 4, 4]
    assert "rigid-not-simple" in {problem.trap for problem in problems("simple", level)}


@pytest.mark.parametrize("level", LEVELS)
def test_zero_force_names_every_zero_and_explains_it(level):
    for problem in problems("zero-force", level):
        zeros = {member for member, force in forces(problem.structure.to_dict()).items() if abs(force) < 1e-9}
        assert set() < set(problem.answer) == zeros < set(problem.choices)
        assert all(member in " ".join(problem.why) for member in zeros)
        if problem.trap == "zero-after-another":
            assert "struck out" in problem.why[-1]
            assert any(zero.after for zero in problem.analysis.zero_force)
    assert ("zero-after-another" in {problem.trap for problem in problems("zero-force", level)}) == (level != "easy")


@pytest.mark.parametrize("level", LEVELS)
def test_forces_are_right(level):
    for problem in problems("forces", level):
        solved = forces(problem.structure.to_dict())
        for member, written in zip(problem.choices, problem.answer, strict=True):
            given = float(written.split()[0]) * (-1 if written.endswith("C") else 1)
            assert given == pytest.approx(solved[member], rel=5e-4, abs=1e-9)


@pytest.mark.parametrize(("kind", "level"), list(product(KINDS, LEVELS)))
def test_problems_are_tidy_distinct_and_give_nothing_away(kind, level):
    models = [problem.structure.to_dict() for problem in problems(kind, level)]
    assert [model.pop("title") for model in models] == [f"Problem {number}" for number in range(1, 13)]
    assert all(first != second for first, second in combinations(models, 2))
    for problem, model in zip(problems(kind, level), models, strict=True):
        assert set(model) <= {"format", "units", "joints", "members", "supports", "loads"}
        assert not (4 * np.array(list(model["joints"].values())) % 1).any()
        assert not {notice.code for notice in problem.analysis.warnings} & {"joint-on-member", "near-degenerate"}
        assert all(sentence.endswith(".") for sentence in problem.why)


@pytest.mark.parametrize("kind", KINDS)
def test_a_seed_gives_one_series(kind):
    assert make_problems(kind, seed=5, count=3) == problems(kind, "medium")[:3]
    assert make_problems(kind, seed=6, count=3) != problems(kind, "medium")[:3]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"kind": "zeroforce"}, 'Did you mean "zero-force"'),
        ({"kind": "simple", "level": "harder"}, 'Did you mean "hard"'),
        ({"kind": "simple", "count": 0}, "from 1 to 200"),
        ({"kind": "simple", "count": 201}, "from 1 to 200"),
        ({"kind": "simple", "seed": "x"}, "whole number"),
    ],
)
def test_bad_arguments_are_refused(arguments, said):
    with pytest.raises(topo.TopoError, match=said):
        make_problems(**arguments)


def test_the_longest_set_stays_balanced_when_its_rarest_shapes_run_out():
    answers = Counter(problem.answer for problem in make_problems("simple", seed=77, count=200))
    assert sorted(answers.values()) == [66, 67, 67]
