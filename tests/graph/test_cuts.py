import random
from itertools import combinations

import networkx as nx
import pytest

from topo.graph.cuts import Cutter, connected_sets


def random_graph(seed):
    graph = nx.gnm_random_graph(7, random.Random(seed).randint(7, 13), seed=seed)
    return nx.Graph(graph.subgraph(max(nx.connected_components(graph), key=len)))


def subsets(graph):
    return [set(nodes) for size in range(1, len(graph) + 1) for nodes in combinations(graph, size)]


@pytest.mark.parametrize("seed", range(15))
def test_finds_each_small_cut_once(seed):
    graph = random_graph(seed)
    ends = list(graph.edges)
    halves = [side for side in subsets(graph)[:-1] if nx.is_connected(graph.subgraph(side))]
    cuts = {
        frozenset(edge for edge, pair in enumerate(ends) if len(side.intersection(pair)) == 1)
        for side in halves
        if nx.is_connected(graph.subgraph(set(graph) - side))
    }
    for edge in range(len(ends)):
        found = list(Cutter(ends).through(edge, most=4))
        assert sorted(sorted(cut.edges) for cut in found) == sorted(
            sorted(c) for c in cuts if edge in c and len(c) <= 4
        )
        assert all(cut.sides[0] | cut.sides[1] == set(graph) for cut in found)


def test_tied_nodes_stay_on_one_side():
    tripod = [(0, 1), (0, 2), (0, 3)]
    assert [cut.edges for cut in Cutter(tripod).through(0, most=3)] == [{0}]
    (cut,) = Cutter(tripod, tied=[1, 2, 3]).through(0, most=3)
    assert (cut.edges, cut.sides) == ({0, 1, 2}, ({0}, {1, 2, 3}))


@pytest.mark.parametrize("seed", range(5))
def test_connected_sets_are_all_there_are(seed):
    graph = random_graph(seed)
    expected = [nodes for nodes in subsets(graph) if len(nodes) > 1 and nx.is_connected(graph.subgraph(nodes))]
    assert sorted(map(sorted, connected_sets(list(graph.edges), most=1000))) == sorted(map(sorted, expected))
    assert len(connected_sets(list(graph.edges), most=3)) == 3
