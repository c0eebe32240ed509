"""The method is the one that a textbook would choose."""

from dataclasses import replace

import pytest
import sympy

import topo
from tests.support.solutions import CASES, equations_of, explained, hold_against_the_matrix, kinds, replay, solved
from topo.model.errors import LimitError
from topo.teach.solution import explain


def step_of(solution, kind):
    return next(step for step in solution.steps if step.kind == kind)


def found(step):
    return {result.quantity.name: result.value for result in step.results}


def values(solution):
    return {
        answer.quantity.symbol.letter + answer.quantity.symbol.subscript: answer.value for answer in solution.answers
    }


def changed(case, **tables):
    model = topo.load(case).to_dict()
    return model | {table: model.get(table, {}) | entries for table, entries in tables.items()}


def checked(model, *members):
    solution = explained(model, *members)
    replay(solution)
    hold_against_the_matrix(solution)
    return solution


def test_a_simple_truss_goes_reactions_zeros_joints_check():
    solution = solved("6-09-pratt-roof")
    assert list(dict.fromkeys(kinds(solution))) == ["whole", "zero", "joint", "check"]
    assert [equation.words for equation in equations_of(solution.steps[0])][1] == "moments about A"
    assert len(equations_of(solution.steps[-1])) == 3


@pytest.mark.parametrize("case", CASES)
def test_joints_of_a_determinate_truss_have_few_enough_unknowns(case):
    solution = solved(case)
    analysis, known = solution.analysis, set()
    for step in solution.steps:
        if step.kind == "joint" and analysis.determinate and analysis.working.snapshot.is_truss:
            acting = {arrow.quantity for arrow in step.free_bodies[0].arrows} - known - {None}
            assert len(acting) <= analysis.counts.dimension
        known.update(result.quantity for result in step.results)
    inspected = [finding.member for finding in analysis.zero_force if finding.by == "joint-rule"]
    assert [name for step in solution.steps if step.kind == "zero" for name in found(step)] == inspected
    assert "simultaneous" not in kinds(solution) or not analysis.simple_truss.simple


def test_a_compound_truss_restarts_from_one_section():
    solution = solved("compound-fink")
    section = step_of(solution, "section")
    assert found(section) == {"K-L": pytest.approx(40)}
    assert equations_of(section)[0].centre_name == "E"
    assert kinds(solution).count("section") == 1


def test_the_prism_is_cut_through_its_links():
    solution = solved("prism-generic")
    assert set(step_of(solution, "section").free_bodies[0].cut) == {"A-D", "B-E", "C-F"}
    assert "simultaneous" not in kinds(solution)


def test_an_arch_is_taken_apart_at_its_hinge():
    part = step_of(solved("three-hinged-arch"), "part")
    assert [equation.centre_name for equation in equations_of(part)] == ["D"]
    assert [abs(result.value) for result in part.results] == [pytest.approx(8)]


def test_an_arch_on_uneven_ground_pairs_a_part_with_the_whole():
    part = step_of(checked(changed("three-hinged-arch", joints={"G": [16, -3]})), "part")
    assert len(part.free_bodies) == 2
    assert [result.quantity.kind for result in part.results] == ["reaction", "reaction"]


def test_a_complex_truss_says_that_it_needs_simultaneous_equations():
    assert "nothing simpler serves" in step_of(solved("k33-generic"), "simultaneous").text


@pytest.mark.parametrize(
    ("case", "members", "cut", "centres"),
    [
        ("6-61-wall-truss-two-loads", ("A-F", "E-J"), {"A-F", "F-H", "H-J", "E-J"}, ["J"]),
        ("6-63-k-truss-bridge", ("E-H", "G-I"), {"E-H", "E-F", "F-G", "G-I"}, ["G"]),
    ],
)
def test_a_k_truss_is_cut_through_four_members(case, members, cut, centres):
    (section,) = [step for step in solved(case, *members).steps if step.kind != "whole"]
    assert set(section.free_bodies[0].cut) == cut
    assert [equation.centre_name for equation in equations_of(section)][:1] == centres
    assert list(found(section)) == list(members)


def test_the_side_with_fewer_forces_is_taken():
    assert "A" in step_of(solved("6-63-k-truss-bridge", "E-H"), "section").free_bodies[0].joints


def test_two_cuts_where_one_will_not_do():
    assert kinds(solved("6-63-k-truss-bridge", "F-H")) == ["whole", "section", "section"]


def test_a_diagonal_between_parallel_chords_comes_from_the_shear():
    solution = explain(topo.analyze(topo.standard_truss("warren", panels=5)))
    snapshot = solution.analysis.working.snapshot
    diagonal = [name for name, span in zip(snapshot.members, snapshot.spans, strict=True) if span.all()][3]
    section = explain(solution.analysis, [diagonal]).steps[-1]
    assert [equation.words for equation in equations_of(section)] == ["forces along y"]


def test_a_cantilever_needs_no_reactions():
    model = {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [0, 3], "E": [4, 3]},
        "members": {"bars": ["A-B-C-E-D", "B-E", "B-D"]},
        "supports": {"A": "pin", "D": "pin"},
        "loads": {"C": [0, -6]},
    }
    (section,) = checked(model, "A-B").steps
    assert found(section) == {"A-B": pytest.approx(-16)}


def test_counters_are_assumed_solved_and_confirmed():
    solution = solved("6-67-overhangs-wide-supports")
    assert list(found(solution.steps[0])) == ["C-F", "C-H"]
    assert solution.steps[-1].kind == "confirm"
    assert "B-G" in solved("6-67-overhangs-wide-supports", "C-F").steps[-1].text


def test_a_cable_that_would_have_to_push():
    model = changed("6-01-wall-bracket", members={"bars": ["A-B", "A-C"], "tension_only": ["B-C"]})
    assert "B-C" in checked(model).steps[-1].conclusion


@pytest.mark.parametrize(
    ("case", "words", "on"),
    [
        ("three-concurrent-reactions", "moments about", "the whole"),
        ("collinear-bars-loaded-across", "forces along y", "joint B"),
        ("crossed-panel-and-open-panel", "forces along y", "the part with C and F"),
    ],
)
def test_the_equation_that_cannot_be_met(case, words, on):
    (equation,) = equations_of(solved(case).steps[-1])
    assert (equation.words[: len(words)], equation.on) == (words, on)
    assert equation.total != 0


def test_loads_that_happen_to_be_carried_still_show_the_equation():
    (equation,) = equations_of(step_of(solved("three-rollers-vertical-load"), "unmet"))
    assert (equation.words, equation.terms) == ("forces along x", ())


def test_what_statics_cannot_find_is_named():
    solution = solved("crossed-middle-panel")
    missing = [name for name, force in solution.analysis.forces.items() if force is None]
    assert len(missing) == 6
    assert all(name in solution.steps[-1].text for name in [*missing, "[stiffness]"])


def test_a_frame_goes_from_the_whole_to_its_bodies():
    assert list(dict.fromkeys(kinds(solved("6-099-three-member-frame")))) == ["whole", "body", "check"]


def test_a_two_force_body_has_one_unknown():
    solution = solved("6-083b-two-arm-bracket")
    assert [answer.quantity.kind for answer in solution.answers].count("two-force") == 1
    assert not any(answer.quantity.kind == "pin" for answer in solution.answers)


def test_symbols_stay_in_the_steps():
    a, h, load = sympy.symbols("a h P", positive=True)
    assert values(solved("symbolic-three-panels"))["FAB"] == 2 * load * a / (3 * h)


def test_an_unknown_dimension_gets_its_equation():
    left = step_of(solved("6-160a-planetary-gears-radius"), "condition").calculations[-1].remainder
    assert sympy.solve(left) == [27]


def test_a_rope_and_a_uniform_load():
    model = {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [8, 0]},
        "bodies": {"beam": ["A", "B", "D"]},
        "body_loads": {"beam": {"from": "A", "to": "D", "per_length": [0, -3]}},
        "ropes": {"stay": {"path": ["B", "C", "D"]}},
        "supports": {"A": "pin", "C": "pin"},
    }
    assert values(checked(model))["Tstay"] == pytest.approx(24 * 4 / (4 + 8 * 0.6))


def test_a_pulley_whose_rope_is_tied_to_the_frame():
    model = changed("6-091-pulley-frame")
    model = {table: model[table] for table in ("joints", "bodies", "supports")}
    del model["joints"]["G"], model["joints"]["H"], model["bodies"]["pulley"]
    model["ropes"] = {"hoist": {"path": ["A", {"centre": "D", "radius": 50, "side": "left"}], "pull": [0, -300]}}
    assert [values(checked(model))[name] for name in ("Bx", "By")] == pytest.approx([-700, -200])


def test_a_cantilever_beam_has_a_couple():
    model = {"joints": {"A": [0, 0], "B": [2, 0]}, "bodies": {"AB": ["A", "B"]}, "supports": {"A": "fixed"}}
    assert values(checked(model | {"loads": {"B": [0, -5]}})) == pytest.approx({"Ax": 0, "Ay": 5, "MA": 10})


@pytest.mark.parametrize("supports", [{}, {"A": "pin"}, {"A": "roller"}])
@pytest.mark.parametrize("loads", [{}, {"A": [1, -1]}])
@pytest.mark.parametrize("bars", [[], ["A-B"]])
def test_the_smallest_models(supports, loads, bars):
    model = {"joints": {"A": [0, 0], "B": [1, 0]}, "members": {"bars": bars}, "supports": supports, "loads": loads}
    assert checked(model).steps


def test_steps_that_differ_from_the_analysis_say_so():
    analysis = topo.analyze(topo.load("6-01-wall-bracket"))
    wrong = replace(analysis, findings=replace(analysis.findings, quantities=[1.0] * len(analysis.findings.quantities)))
    assert explain(wrong).steps[-1].title == "Caution"


def test_a_large_model_is_refused():
    with pytest.raises(LimitError, match="up to 500 unknowns"):
        explain(topo.analyze(topo.standard_truss("warren", panels=130)))
