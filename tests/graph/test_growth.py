from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import topo
from tests.support.layouts import lattice_model, layout, moved, snapshot_of, strip
from tests.support.models import shipped_models
from topo.graph.growth import grow
from topo.graph.pebble import is_generically_rigid
from topo.model.structure import from_dict

KEYS = shipped_models()


def spans_space(positions, joint, others):
    arms = [np.subtract(positions[other], positions[joint]) for other in others]
    return len(arms) > 0 and np.linalg.matrix_rank(arms) == len(positions[joint])


def replay(snapshot, growth):
    """The members that the growth uses, once each of its steps is checked."""
    positions = dict(zip(snapshot.joints, snapshot.positions, strict=True))
    assert len(growth.start) == snapshot.dimension + 1
    assert spans_space(positions, growth.start[0], growth.start[1:])
    reached, used = set(growth.start), set(map(frozenset, combinations(growth.start, 2)))
    for step in growth.steps:
        assert step.joint not in reached
        assert reached >= set(step.anchors)
        assert len(step.anchors) == snapshot.dimension
        assert spans_space(positions, step.joint, step.anchors)
        reached.add(step.joint)
        used |= {frozenset((step.joint, anchor)) for anchor in step.anchors}
    members = {frozenset(snapshot.joints[end] for end in ends) for ends in snapshot.ends}
    assert used <= members
    assert set(growth.unreached) == set(snapshot.joints) - reached
    assert growth.simple == (used == members and not growth.unreached)


def largest_by_search(model):
    positions, graph = model["joints"], nx.Graph(bar.split("-") for bar in model["members"]["bars"])
    size, best = len(positions["J0"]) + 1, 0
    for start in (clique for clique in nx.enumerate_all_cliques(graph) if len(clique) == size):
        if spans_space(positions, start[0], start[1:]):
            reached = set(start)
            while more := {j for j in set(graph) - reached if spans_space(positions, j, reached & set(graph[j]))}:
                reached |= more
            best = max(best, len(reached))
    return best


@pytest.mark.parametrize("name", [name for name, model in KEYS.items() if "simple" in model.get("expect", {})])
def test_cases(name):
    snapshot = from_dict(KEYS[name]).snapshot
    growth = grow(snapshot)
    assert growth.simple == KEYS[name]["expect"]["simple"]
    assert bool(growth.reason) != growth.simple
    if growth.start:
        replay(snapshot, growth)


@pytest.mark.parametrize("dimension", [2, 3])
def test_lattice_growth_is_the_largest_however_it_is_placed(dimension):
    verdicts = set()
    for seed in range(120):
        model = lattice_model(seed, dimension)
        snapshot = from_dict(model).snapshot
        growth, turned = grow(snapshot), grow(from_dict(moved(model, seed)).snapshot)
        assert len(growth.start) + len(growth.steps) == largest_by_search(model), seed
        assert (turned.simple, len(turned.unreached)) == (growth.simple, len(growth.unreached)), seed
        if growth.start:
            replay(snapshot, growth)
        verdicts.add(growth.simple)
    assert verdicts == {True, False}


def test_two_members_in_line_add_no_joint():
    growth = grow(snapshot_of("A-B-C-A C-D-A B-E-D", A=(0, 0), B=(2, 0), C=(3, 3), D=(0, 2), E=(1, 1)))
    assert growth.unreached == ("E",)
    assert "B-E and E-D are in one line, so they do not hold E." in growth.reason


def test_a_very_flat_triangle_is_still_a_triangle():
    assert grow(snapshot_of("A-B-C-A", A=(0, 0), B=(2, 0), C=(1, 1e-9))).simple


@pytest.mark.parametrize(
    ("bars", "said"),
    [
        ("A-B-C-D-A", ["1 member too few", "has 5, not 4", "no triangle"]),
        ("A-B-C-D-A-C B-D", ["1 member too many", "leaves C-D over"]),
        ("A-B-C-A C-D", ["1 member too few", "cannot reach D"]),
    ],
)
def test_reasons(bars, said):
    reason = grow(snapshot_of(bars, A=(0, 0), B=(1, 0), C=(1, 1), D=(0, 1))).reason
    assert all(words in reason for words in said), reason


def test_one_member_is_not_a_simple_truss():
    assert not grow(snapshot_of("A-B", A=(0, 0), B=(1, 0))).simple


def test_a_long_truss_grows_from_its_first_joints():
    growth = grow(from_dict(strip(5000)).snapshot)
    assert (growth.simple, growth.start, growth.steps[-1].anchors) == (True, ("0", "1", "2"), ("4997", "4998"))


def test_a_long_broken_truss_has_a_short_reason():
    growth = grow(from_dict(strip(5000, missing=[(999, 1001)])).snapshot)
    assert growth.unreached == tuple(map(str, range(1000)))
    assert "or 992 more" in growth.reason


def test_growth_that_runs_one_way_is_found_from_the_far_end():
    """Every fourth joint makes a triangle, from which growth runs only toward the joints named first."""
    count = 6000
    bars = [f"{i}-{i + step}" for i in range(count) for step in (1, 2 if i % 4 == 0 else 3) if i + step < count]
    growth = grow(from_dict(layout(" ".join(bars), **{str(i): (i, i * i % 7) for i in range(count)})).snapshot)
    assert growth.unreached == ("5999",)
    assert "The largest growth, from" in growth.reason


@pytest.mark.parametrize(("joints", "rigid", "simple"), [(4, 1, 1), (5, 3, 3), (6, 13, 11), (7, 70, 61)])
def test_the_graph_atlas_gives_the_published_counts(joints, rigid, simple):
    """OEIS A227117 and A273468."""
    generator, results = np.random.default_rng(joints), []
    for graph in nx.graph_atlas_g():
        if (len(graph), graph.number_of_edges()) == (joints, 2 * joints - 3):
            nx.set_node_attributes(graph, dict(enumerate(generator.normal(size=(joints, 2)).tolist())), "pos")
            results.append(topo.analyze(graph))
            assert is_generically_rigid(joints, np.array(graph.edges)) == results[-1].rigid
    assert sum(result.rigid for result in results) == rigid
    assert sum(result.simple_truss.simple for result in results) == simple
