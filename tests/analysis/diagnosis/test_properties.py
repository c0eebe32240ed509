"""Random structures on small lattices, where special positions are common."""

import json
from itertools import product

import pytest

import topo
from tests.support import diagnosis as checks
from tests.support.layouts import moved
from tests.support.random_structures import scattered_frame, scattered_truss


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("seed", range(40))
def test_trusses(seed, dimension):
    result = topo.analyze(topo.from_dict(scattered_truss(seed, dimension)))
    checks.check_causes(result)
    checks.check_truss_mechanisms(result)
    checks.check_truss_stresses(result)
    checks.check_truss_extras(result)
    checks.check_repair(result)


@pytest.mark.parametrize(("seed", "dimension"), [*((seed, 2 + seed % 2) for seed in range(20)), (131, 2), (262, 2)])
def test_turning_scaling_and_shuffling_change_nothing(seed, dimension):
    def summary(model):
        result = topo.analyze(topo.from_dict(model))
        parts = sorted(sorted(part.joints) for part in result.rigid_parts)
        kinds = [mechanism.kind for mechanism in result.mechanisms]
        return parts, kinds, set(result.critical_members), result.indeterminacy, result.mobility

    model = scattered_truss(seed, dimension)
    assert summary(moved(model, seed)) == summary(model)


@pytest.mark.parametrize(("seed", "dimension"), list(product(range(20), [2, 3])))
def test_frames(seed, dimension):
    result = topo.analyze(topo.from_dict(scattered_frame(seed, dimension)))
    checks.check_causes(result)
    checks.check_repair(result)
    json.dumps(result.to_dict(), allow_nan=False)
