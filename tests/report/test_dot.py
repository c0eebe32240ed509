"""The topology, as Graphviz itself reads it."""

import json
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pytest

import topo
from tests.support.drawings import HOIST, HOSTILE, HOSTILE_NAMES, SVG, analysis_of
from tests.support.models import refusal
from tests.support.tools import require_tool
from topo.report.dot import rendered, to_dot


def graph_of(result, *show):
    """Nodes by the first line of their labels."""
    source = to_dot(result, show).encode()
    read = json.loads(
        subprocess.run([require_tool("dot"), "-Tdot_json"], input=source, capture_output=True, check=True).stdout
    )
    names = {node["_gvid"]: node["label"].split(r"\n")[0] for node in read["objects"]}
    return nx.DiGraph([(names[edge["tail"]], names[edge["head"]]) for edge in read["edges"]])


def test_the_member_graph_is_the_structure():
    result = analysis_of("6-09-pratt-roof")
    assert set(map(frozenset, graph_of(result, "members").edges)) == set(map(frozenset, result.structure.graph.edges))


def test_bodies_and_ropes_are_in_the_member_graph():
    graph = graph_of(topo.analyze(topo.from_dict(HOIST)), "members")
    assert set(graph["beam"]) == {"C", "D", "E"}
    assert graph.has_edge("D", "W")


def test_each_grown_joint_hangs_on_two_earlier_ones():
    graph = graph_of(analysis_of("6-09-pratt-roof"), "growth")
    assert [graph.in_degree(node) for node in graph if node[0].isdigit()] == [2] * 5
    assert nx.is_directed_acyclic_graph(graph)


def test_findings_unlock_later_ones():
    graph = graph_of(analysis_of("6-31a-zero-force"), "unlocks")
    assert graph.has_edge("B-C = 0", "C-D = 0")
    assert nx.is_directed_acyclic_graph(graph)
    roof = graph_of(analysis_of("6-09-pratt-roof"), "unlocks")
    assert roof.has_edge("Joint A", "Joint B")
    assert roof.has_edge("D-E = 0", "Joint E")


@pytest.mark.parametrize(
    "case", ["k33-generic", "6-70b-open-panel-two-supports", "6-093-two-pipes", "6-38-nine-bar-jib"]
)
def test_any_kind_of_structure_renders(case):
    require_tool("dot")
    assert b"What unlocks what" in rendered(to_dot(analysis_of(case)))


def test_hostile_text_stays_text():
    require_tool("dot")
    root = ElementTree.fromstring(rendered(to_dot(topo.analyze(topo.from_dict(HOSTILE)), title=HOSTILE["title"])))
    assert {*HOSTILE_NAMES, HOSTILE["title"]} <= {text.text for text in root.iter(f"{SVG}text")}


def test_a_view_of_pictures_is_refused():
    assert "members, growth, unlocks" in refusal(to_dot, analysis_of("6-09-pratt-roof"), ["mechanism"])
