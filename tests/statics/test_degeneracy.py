import math
from dataclasses import replace

import numpy as np
import pytest

import topo
from analysis.benchmarks.structures import grid, roof, turned, warren, with_stiffness
from tests.support.layouts import layout, moved
from topo.statics.degeneracy import near_miss
from topo.statics.system import System


def near_degenerate(model):
    warnings = topo.analyze(topo.from_dict(model)).warnings
    return next((warning for warning in warnings if warning.code == "near-degenerate"), None)


def hexagon(decimals):
    """K3,3 is improper on a conic. Uneven angles keep the rounded joints off it."""
    angles = np.radians([0, 50, 115, 170, 235, 310])
    points = np.column_stack([np.cos(angles), np.sin(angles)]).round(decimals).tolist()
    return layout("A-B-C-D-E-F-A A-D B-E C-F", {"A": "pin", "D": "y"}, **dict(zip("ABCDEF", points, strict=True)))


def sagging(sag):
    return layout("A-B-C", {"A": "pin", "C": "pin"}, A=(0, 0), B=(1, -sag), C=(2, 0))


@pytest.mark.parametrize("decimals", [2, 3, 6, 10])
@pytest.mark.parametrize("seed", range(3))
def test_a_rounded_improper_truss_is_flagged_wherever_it_is_put(decimals, seed):
    model = moved(hexagon(decimals), seed)
    assert topo.analyze(topo.from_dict(model)).constraint == "improper" or near_degenerate(model)
    assert near_degenerate(hexagon(decimals))


def test_at_full_precision_it_is_improper_even_at_site_coordinates():
    model = hexagon(17)
    model["joints"] = {name: [x + 5e6, y + 4e5] for name, (x, y) in model["joints"].items()}
    assert topo.analyze(topo.from_dict(model)).constraint == "improper"


@pytest.mark.parametrize("model", [hexagon(3), sagging(0.005)])
def test_the_shift_given_does_make_it_singular(model):
    rank = topo.analyze(topo.from_dict(model)).working.rank
    snapshot, shift = rank.system.snapshot, near_miss(rank).shift
    shifted = replace(snapshot, positions=snapshot.positions + shift[: len(snapshot.joints)])
    before, after = (np.linalg.svd(System(each).matrix.toarray())[1][-1] for each in (snapshot, shifted))
    assert after < before / 20


@pytest.mark.parametrize(("sag", "flagged"), [(1e-7, True), (0.004, True), (0.015, True), (0.03, False), (0.2, False)])
def test_the_line_is_drawn_at_one_percent_of_the_members(sag, flagged):
    warning = near_degenerate(sagging(sag))
    assert (warning is not None) == flagged
    assert not flagged or warning.joints[0] == "B"


def test_three_bars_nearly_in_line_are_flagged_though_one_is_redundant():
    model = layout("A-B-C B-D", dict.fromkeys("ACD", "pin"), A=(0, 0), B=(1, 0.333), C=(2, 0.667), D=(4, 1.333))
    assert "B" in near_degenerate(model).joints
    assert "B" in near_degenerate(with_stiffness(model)).joints


def test_a_rounded_direction_of_a_roller_is_flagged():
    supports = {"A": {"angle": 60}, "B": {"angle": 60}, "C": {"along": [[0.5, 0.866]]}}
    warning = near_degenerate(layout("A-B-C-A", supports, A=(0, 0), B=(4, 0), C=(3, 2)))
    assert "turning the reaction at" in warning.message


def test_a_drawing_without_supports_is_flagged_too():
    assert "free one more motion" in near_degenerate(hexagon(3) | {"supports": {}}).message


@pytest.mark.parametrize(
    "model",
    [warren(10), warren(3000), turned(warren(3000), 17), grid(12), with_stiffness(grid(12)), roof(5)],
    ids=["short", "long", "turned", "grid", "stiff-grid", "roof"],
)
def test_long_slender_and_redundant_sound_trusses_are_not_flagged(model):
    assert near_degenerate(model) is None


@pytest.mark.parametrize("model", [warren(3000), grid(20)], ids=["slender", "lattice"])
def test_one_flat_joint_is_found_among_softer_sound_motions(model):
    first, second = model["members"]["bars"][301].split("-")
    start, end = (np.array(model["joints"][name], dtype=float) for name in (first, second))
    middle = (start + end) / 2 + 0.002 * np.array([[0, -1], [1, 0]]) @ (end - start)
    bars = [*model["members"]["bars"], f"{first}-X-{second}"]
    warning = near_degenerate(model | {"joints": model["joints"] | {"X": middle.tolist()}, "members": {"bars": bars}})
    assert warning.joints[0] == "X"


def test_a_frame_with_three_hinges_nearly_in_line_is_flagged():
    model = layout("", {"A": "pin", "C": "pin"}, A=(0, 0), B=(3, round(math.sqrt(3), 2)), C=(6, "2*sqrt(3)"))
    assert near_degenerate(model | {"bodies": {"left": ["A", "B"], "right": ["B", "C"]}}).joints[0] == "B"
