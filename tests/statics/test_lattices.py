"""Random trusses on tiny lattices, where joints in line and parallel links are common, against exact answers."""

import os
from collections import Counter

import numpy as np
import pytest

import topo
from tests.support.evidence import exact_truth, imbalance
from tests.support.layouts import layout, moved

SEEDS = range(int(os.environ.get("TOPO_SEEDS", 60)))


def random_truss(seed, dimension):
    generator = np.random.default_rng([seed, dimension])
    count = generator.integers(dimension + 1, 11)
    cells = generator.permutation(list(np.ndindex(*[6 - dimension] * dimension)))[:count]
    joints = {f"J{index}": cell.tolist() for index, cell in enumerate(cells)}
    bars = {
        f"J{other}-J{joint}"
        for joint in range(1, count)
        for other in generator.choice(
            joint, min(joint, dimension + generator.choice([-1, 0, 1], p=[0.1, 0.75, 0.15])), False
        )
    }
    held = generator.choice(list(joints), dimension, replace=False).tolist()
    supports = {}
    for ways, joint in enumerate(held, 1):
        along = generator.integers(-1, 3, (ways + (generator.random() < 0.15), dimension))
        supports[joint] = {"along": [(row if row.any() else row + 1).tolist() for row in along]}
    loads = {
        joint: generator.integers(-1, 2, dimension).tolist() for joint in generator.choice(list(joints), 2).tolist()
    }
    return layout(" ".join(sorted(bars)), supports, loads, **joints)


def assert_agrees(result, truth, tolerance):
    assert (result.counts.rank, result.rigid, result.equilibrium) == (truth.rank, truth.rigid, truth.forces is not None)
    assert not result.working.rank.resists_faintly()
    for member, force in (truth.forces or {}).items():
        assert result.forces[member] == (None if force is None else pytest.approx(force, rel=tolerance, abs=0))


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.usefixtures("route")
def test_rank_forces_and_zeros_are_the_exact_ones_wherever_the_truss_is_put(dimension):
    verdicts = Counter()
    for seed in SEEDS:
        model = random_truss(seed, dimension)
        result = topo.analyze(topo.from_dict(model))
        truth = exact_truth(result.structure.snapshot)
        assert_agrees(result, truth, 1e-12)
        assert_agrees(topo.analyze(topo.from_dict(moved(model, seed))), truth, 1e-6)
        if result.equilibrium and result.determinate:
            assert imbalance(result) < 1e-14
        verdicts[result.constraint] += 1
    assert min(verdicts[verdict] for verdict in ("complete", "partial", "improper")) >= 3


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.usefixtures("route")
def test_props_give_independent_mechanisms_that_stretch_nothing(dimension):
    checked = 0
    for seed in SEEDS[:25]:
        rank = topo.analyze(topo.from_dict(random_truss(seed, dimension))).working.rank
        snapshot, count = rank.system.snapshot, len(rank.props)
        if count:
            motions = rank.mechanisms(np.eye(count))
            assert np.linalg.matrix_rank(motions) == count
            by_joint = motions.reshape(-1, dimension, count)
            relative = by_joint[snapshot.ends[:, 1]] - by_joint[snapshot.ends[:, 0]]
            assert np.abs(np.einsum("mdk,md->mk", relative, snapshot.spans)).max() < 1e-10
            checked += 1
    assert checked >= 5
