from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest

from tests.support.layouts import snapshot_of
from topo.formats.catalogue import shipped_cases
from topo.formats.files import load
from topo.graph.compound import truss_class


def generic(graph):
    generator = np.random.default_rng(1)
    joints = {str(node): generator.normal(size=2).tolist() for node in graph}
    return snapshot_of(" ".join(f"{first}-{second}" for first, second in graph.edges), **joints)


def graph_of(chains):
    return nx.Graph(pair for chain in chains.split() for pair in pairwise(chain))


def random_rigid_graph(seed):
    """Henneberg's two moves make every rigid graph with no member to spare."""
    generator, graph = np.random.default_rng(seed), nx.complete_graph(3)
    for joint in range(3, generator.integers(6, 11)):
        split = list(graph.edges)[generator.integers(graph.number_of_edges())]
        third = generator.choice([node for node in graph if node not in split])
        splits = generator.random() < 0.7
        graph.remove_edges_from([split] if splits else [])
        graph.add_edges_from((joint, int(other)) for other in (third, *split[: 1 + splits]))
    return graph


def joins_into_one(graph):
    """Merge any three or five pieces whose union has just the members that rigidity needs."""
    pieces = {frozenset(edge) for edge in graph.edges}
    while len(pieces) > 1:
        for group in (group for size in (3, 5) for group in combinations(pieces, size)):
            union = frozenset().union(*group)
            tight = sum(2 * len(piece) - 3 for piece in group) == 2 * len(union) - 3
            if tight:
                pieces = pieces - set(group) | {union}
                break
        else:
            return False
    return True


@pytest.mark.parametrize(
    ("name", "kind", "said"),
    [
        ("6-09-pratt-roof", "simple", "grows from triangle"),
        ("compound-fink", "compound", "by the hinge E and the member K-L"),
        ("baltimore-bridge", "compound", "by the hinge E and the member O-P"),
        ("prism-generic", "compound", "by three links"),
        ("k33-generic", "complex", "no triangle"),
    ],
)
def test_cases(name, kind, said):
    found = truss_class(load(shipped_cases()[name]).snapshot)
    assert found.kind == kind
    assert said in found.description


def test_the_fink_roof_is_its_two_halves():
    parts = truss_class(load(shipped_cases()["compound-fink"]).snapshot).parts
    assert {"".join(part) for part in parts} == {"ABCDEJKN", "EFGHILMO"}


def test_three_trusses_pinned_in_a_ring():
    found = truss_class(generic(graph_of("AabA aBb BcdB cCd CefC eAf")))
    assert (found.kind, len(found.parts)) == ("compound", 3)
    assert "are pinned to each other" in found.description


def test_a_triangle_does_not_make_a_complex_truss_compound():
    found = truss_class(generic(graph_of("ADBECFA AE BF CD AXD")))
    assert (found.kind, found.parts) == ("complex", (("A", "D", "X"),))


def test_random_trusses_agree_with_a_search_over_all_joins():
    kinds = set()
    for seed in range(150):
        graph = random_rigid_graph(seed)
        found = truss_class(generic(graph))
        assert (found.kind != "complex") == joins_into_one(graph), seed
        assert all(len(set(first) & set(second)) < 2 for first, second in combinations(found.parts, 2))
        kinds.add(found.kind)
    assert kinds == {"simple", "compound", "complex"}


def test_a_long_chain_of_triangles_has_a_short_description():
    found = truss_class(
        generic(nx.convert_node_labels_to_integers(nx.cartesian_product(nx.path_graph(500), nx.cycle_graph(3))))
    )
    assert (found.kind, len(found.parts)) == ("compound", 500)
    assert len(found.description) < 1200
    assert "Truss 1 is joined to truss 2 by three links" in found.description
