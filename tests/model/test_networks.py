import copy

import networkx as nx
import numpy as np
import pytest

import topo
from tests.support.models import bracket, refusal
from topo.formats.catalogue import shipped_cases
from topo.model.structure import as_structure


def test_the_graph_has_positions_supports_and_loads():
    graph = bracket(stiffness={"default": 5}).graph
    assert graph.nodes["B"] == {"kind": "joint", "pos": (3, -1.25), "load": (0, -84)}
    assert graph.nodes["C"]["support"] == "x"
    assert graph.edges["C", "A"] == {"name": "A-C", "stiffness": 5}


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_a_users_graph_may_have_any_nodes_and_is_left_untouched(kind):
    nodes = [1, "1", (0, -1), frozenset({2})]
    graph = nx.cycle_graph(nodes, create_using=kind)
    nx.set_node_attributes(graph, {node: np.array([index, index**2]) for index, node in enumerate(nodes)}, "pos")
    graph.nodes[0, -1].update(support="pin", load=(1, 2), colour="red")
    before = copy.deepcopy(graph)
    structure = as_structure(graph)
    assert repr(graph.nodes(data=True)) == repr(before.nodes(data=True))
    assert list(structure.graph) == nodes
    assert structure.graph.nodes[0, -1]["load"] == (1, 2)
    assert set(map(frozenset, structure.graph.edges())) == set(map(frozenset, graph.edges()))


def test_a_node_needs_a_position():
    assert "node 0: it has no position" in refusal(as_structure, nx.path_graph(2))
    assert "topo.from_dict" in refusal(as_structure, {"joints": {}})


def test_every_case_comes_back_from_its_graph():
    for name in shipped_cases():
        structure = topo.load(name)
        own, back = structure.snapshot, as_structure(structure.graph).snapshot
        assert sorted(back.members) == sorted(own.members), name
        assert np.array_equal(back.positions, own.positions), name
        assert np.array_equal(back.loads, own.loads), name
        assert sorted(back.reaction_joints) == sorted(own.reaction_joints), name
        assert [(body.joints, *body.couple) for body in back.bodies] == [(b.joints, *b.couple) for b in own.bodies]
        assert (len(back.contacts), back.tension_only.sum()) == (len(own.contacts), own.tension_only.sum()), name
