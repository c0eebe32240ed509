"""Structures large or slender enough to defeat a threshold on singular values, or a stiffness matrix."""

import pickle

import pytest

import topo
from analysis.benchmarks.structures import broken, grid, roof, turned, warren, warren_forces, with_stiffness
from tests.support.evidence import imbalance
from tests.support.layouts import moved
from tests.support.notices import codes


def analyzed(model):
    return topo.analyze(topo.from_dict(model))


def verdict(result):
    return result.constraint, result.counts.mechanisms, result.counts.self_stresses


def with_bars(model, added=(), removed=(), **joints):
    removed = set(removed)
    bars = [bar for bar in model["members"]["bars"] if bar not in removed]
    return model | {"joints": model["joints"] | joints, "members": {"bars": [*bars, *added]}}


@pytest.mark.parametrize("panels", [30_000, 30_001])
def test_every_warren_force_is_its_closed_form_the_smallest_too(panels):
    result = analyzed(warren(panels))
    assert verdict(result) == ("complete", 0, 0)
    assert all(abs(result.forces[bar] - force) <= 1e-10 * abs(force) for bar, force in warren_forces(panels).items())
    assert result.reactions["B0"] == (0, pytest.approx((panels + 1) / 2))


@pytest.mark.parametrize("degrees", [0, 17])
def test_one_moved_diagonal_is_found_among_bending_modes(degrees):
    result = analyzed(turned(broken(5000), degrees))
    assert (*verdict(result), result.equilibrium) == ("improper", 1, 1, False)


def test_a_joint_in_line_within_round_off_is_found_though_bending_strains_less():
    model = turned(with_bars(warren(5000), ["B2000-X-B2001"], X=[4000.7, 0]), 17)
    model["joints"] = {name: [x + 5e8, y] for name, (x, y) in model["joints"].items()}
    assert verdict(analyzed(model)) == ("improper", 1, 1)


def test_hundreds_of_mechanisms_are_counted():
    assert verdict(analyzed(with_bars(warren(6000), removed=[f"B{i}-T{i}" for i in range(1, 301)]))) == (
        "partial",
        300,
        0,
    )
    assert verdict(analyzed(turned(grid(40, tuple(range(0, 40, 2))), 17))) == ("improper", 20, 820)


def test_forces_that_statics_fixes_are_found_beside_redundant_panels():
    result = analyzed(with_bars(warren(5000), [f"B{i}-T{i + 1}" for i in range(10, 4000, 100)]))
    assert verdict(result) == ("complete", 0, 40)
    unfixed = [bar for bar, force in result.forces.items() if force is None]
    assert len(unfixed) == 6 * 40
    assert all(
        result.forces[bar] == pytest.approx(force) for bar, force in warren_forces(5000).items() if bar not in unfixed
    )


def test_a_long_beam_on_three_supports_has_the_reactions_of_beam_theory():
    model = with_stiffness(warren(6000))
    model["supports"]["B3000"] = "roller"
    result = analyzed(model)
    assert result.reactions["B3000"][1] == pytest.approx(6000 * 5 / 8, rel=1e-5)
    assert imbalance(result) < 1e-14


def test_an_unsupported_space_grid_has_six_whole_motions_and_its_twist():
    result = analyzed(roof(22) | {"supports": {}})
    assert (result.counts.mechanisms, result.rigid) == (7, False)


@pytest.mark.parametrize(("rise", "mechanisms"), [(1e-8, 0), (0, 1)])
def test_one_almost_flat_joint_in_a_space_grid_is_told_from_a_flat_one(rise, mechanisms):
    model = with_bars(roof(22), ["X-T5_5", "X-T6_5", "X-T5_6", "X-T5_4"], X=[11, 10.5, 2 + rise])
    result = analyzed(with_stiffness(model))
    assert (result.counts.mechanisms, result.equilibrium) == (mechanisms, True)
    assert imbalance(result) < 1e-13


def test_forces_that_round_off_drowns_are_reported_with_a_warning():
    model = turned(warren(5000), 17)
    model["joints"] = {name: [x + 5e8, y] for name, (x, y) in model["joints"].items()}
    result = analyzed(model)
    assert "zero" not in result.states.values()
    assert "round-off" in codes(result)


def test_a_result_pickles_and_goes_on_working():
    result = analyzed(grid(15, (3,)))
    copy = pickle.loads(pickle.dumps(result))
    assert copy.to_dict() == result.to_dict()


@pytest.mark.parametrize(("stages", "constraint", "warned"), [(8, "complete", False), (20, "improper", True)])
def test_a_chain_of_levers_too_long_for_floats_says_so(stages, constraint, warned):
    """Each beam rests on the next, near its pivot, and so passes on a tenth of its motion."""
    joints, bars, supports = {}, [], {f"N{stages - 1}": "y"}
    for stage in range(stages):
        x, y = -9 * stage, 3 * stage
        joints |= {f"P{stage}": [x, y], f"N{stage}": [x + 1, y + 1], f"F{stage}": [x + 10, y]}
        bars += [f"P{stage}-N{stage}-F{stage}-P{stage}"] + ([f"N{stage - 1}-F{stage}"] if stage else [])
        supports[f"P{stage}"] = "pin"
    result = analyzed({"joints": joints, "members": {"bars": bars}, "supports": supports})
    assert result.constraint == constraint
    assert ("round-off" in codes(result)) == warned
    assert topo.analyze(result.structure, exact=True).constraint == "complete"


def test_a_determinate_lattice_is_solved_in_any_order():
    model = grid(40)
    inner = [f"J{x}_{y}-J{x + 1}_{y + 1}" for x in range(1, 40) for y in range(1, 40)]
    model = with_bars(model, removed=inner) | {"supports": {"J0_0": "pin", "J40_0": "roller"}}
    upright, shuffled = analyzed(model), analyzed(moved(model, 1))
    assert verdict(upright) == verdict(shuffled) == ("complete", 0, 0)
    assert shuffled.states == upright.states
