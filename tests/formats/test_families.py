import numpy as np
import pytest

import topo
from topo.formats.families import FAMILIES, MAX_PANELS


def equilibrium_matrix(snapshot):
    dimension = snapshot.dimension
    matrix = np.zeros((len(snapshot.joints), dimension, len(snapshot.ends) + len(snapshot.reaction_joints)))
    for column, (first, second) in enumerate(snapshot.ends):
        matrix[first, :, column] = snapshot.positions[second] - snapshot.positions[first]
        matrix[second, :, column] = -matrix[first, :, column]
    for index, joint in enumerate(snapshot.reaction_joints):
        matrix[joint, :, len(snapshot.ends) + index] = snapshot.reaction_directions[index]
    return matrix.reshape(-1, matrix.shape[2])


@pytest.mark.parametrize("name", FAMILIES)
def test_every_size_is_determinate_and_complete(name):
    for panels in [*range(FAMILIES[name].least_panels, 14), 25]:
        truss = topo.standard_truss(name, panels=panels)
        matrix = equilibrium_matrix(truss.snapshot)
        assert np.linalg.matrix_rank(matrix) == matrix.shape[0] == matrix.shape[1]
        result = topo.analyze(truss)
        assert (result.constraint, result.determinate, result.warnings) == ("complete", True, ())
        assert any(result.forces.values())


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("panels", [4, 7])
def test_span_height_and_load_are_as_asked(name, panels):
    snapshot = topo.standard_truss(name, panels, span=10, height=2.2, load=3).snapshot
    assert np.ptp(snapshot.positions, axis=0)[[0, -1]] == pytest.approx([10, 2.2])
    assert set(np.abs(snapshot.loads).sum(axis=1)) == {0, 3}


@pytest.mark.parametrize(
    ("name", "diagonals", "state"),
    [
        ("pratt", ["U1-L2", "U2-L3", "U4-L3", "U5-L4"], "tension"),
        ("howe", ["U2-L1", "U3-L2", "U3-L4", "U4-L5"], "compression"),
        ("pratt-roof", ["U2-L1", "U3-L2", "U3-L4", "U4-L5"], "tension"),
        ("howe-roof", ["U1-L2", "U2-L3", "U4-L3", "U5-L4"], "compression"),
        ("bowstring", ["U1-L2", "U2-L3", "U4-L3", "U5-L4"], "zero"),
    ],
)
def test_the_diagonals_work_as_the_name_says(name, diagonals, state):
    states = topo.analyze(topo.standard_truss(name, panels=6)).states
    assert {states[diagonal] for diagonal in diagonals} == {state}


def test_a_pratt_chord_carries_the_bending_moment():
    # Five loads of 10 at 4 apart: the moment at midspan is 25*12 - 10*8 - 10*4 = 180, over a depth of 3.
    assert topo.analyze(topo.standard_truss("pratt")).forces["U2-U3"] == pytest.approx(-60)


def test_a_coordinate_with_no_short_decimal_stays_exact():
    assert topo.standard_truss("howe-roof", 6, span=10, height=0.1).to_dict()["joints"]["U1"] == ["5/3", "1/30"]


@pytest.mark.parametrize(
    "options",
    [
        {"panels": 1},
        {"panels": 2.5},
        {"panels": "4"},
        {"panels": MAX_PANELS + 1},
        {"span": 0},
        {"height": -1},
        {"height": float("inf")},
        {"load": "P"},
    ],
)
def test_bad_arguments_are_refused_by_name(options):
    with pytest.raises(topo.TopoError, match=next(iter(options))):
        topo.standard_truss("pratt", **options)
