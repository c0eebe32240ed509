import io

import networkx as nx
import pytest

import topo
from tests.support.models import BRACKET, bracket, refusal, told
from topo.formats.files import read_bytes


def graphml(**nodes):
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes.items())
    graph.add_edges_from([("A", "B"), ("B", "C"), ("A", "C")])
    buffer = io.BytesIO()
    nx.write_graphml(graph, buffer)
    return buffer.getvalue()


BY_AXIS = graphml(
    A={"x": 0, "y": 0, "support": "pin"}, B={"x": 3, "y": -1.25, "Fy": -84}, C={"x": 0, "y": -5.25, "support": "x"}
)
BY_VECTOR = graphml(
    A={"pos": "(0, 0)", "support": "pin"},
    B={"pos": "3,-1.25", "load": "[0, -84]"},
    C={"pos": "0,-5.25", "support": "x"},
)


@pytest.mark.parametrize(
    "content",
    [BY_AXIS, BY_VECTOR, BY_AXIS.decode().encode("utf-16"), BY_AXIS.replace(b">-", ">−".encode())],
    ids=range(4),
)
def test_a_graph_from_networkx(content):
    assert read_bytes(content, "graph.gml", units=BRACKET["units"]) == bracket()


def test_networkx_reads_what_topo_writes(tmp_path):
    topo.save(bracket(stiffness={"default": 5}), tmp_path / "a.graphml")
    graph = nx.read_graphml(tmp_path / "a.graphml")
    assert not graph.is_directed()
    assert graph.nodes["B"] == {"x": 3, "y": -1.25, "fx": 0, "fy": -84}
    assert graph.edges["C", "B"]["EA"] == 5


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (graphml(A={}, B={}, C={}), "no positions"),
        (graphml(A={"x": 0, "y": 0}, B={"x": 1}, C={"x": 0, "y": 1}), 'node B, attribute "y": the cell is empty'),
        (BY_AXIS.replace(b'target="B"', b'target="Z"'), 'edge A-Z, end: there is no joint "Z"'),
        (BY_AXIS[:-30], "not sound GraphML"),
        (BY_AXIS.replace(b"<graphml", b'<!DOCTYPE g [<!ENTITY a "b">]><graphml'), "declares entities"),
        (b"<html></html>", "no GraphML graph"),
    ],
    ids=range(6),
)
def test_refusals(content, words):
    assert words in refusal(read_bytes, content, "a.graphml")


def test_vectors_as_other_programs_print_them():
    content = graphml(
        A={"pos": "0,0!", "type": "pin"},
        B={"pos": "(np.float64(3.0), np.float64(-1.25))", "force": "0 -84"},
        C={"pos": "[ 0.   -5.25]", "type": "x"},
    )
    assert read_bytes(content, "a.graphml", units=BRACKET["units"]) == bracket()


@pytest.mark.parametrize(("key", "units"), [("units", BRACKET["units"]), ("scale", {})])
def test_an_attribute_of_the_graph_is_read_or_listed(key, units):
    added = f'<key id="g" for="graph" attr.name="{key}" attr.type="string"/><graph edgedefault="directed">'
    content = BY_AXIS.replace(b'<graph edgedefault="directed">', f'{added}<data key="g">kN, m</data>'.encode())
    structure = read_bytes(content, "a.graphml")
    assert (structure.units, key in told(structure)) == (units, not units)


@pytest.mark.parametrize("owner", ['for="all"', ""])
def test_a_default_for_all_reaches_the_nodes(owner):
    text = f"""<graphml><key id="p" for="node" attr.name="pos" attr.type="string"/>
    <key id="f" {owner} attr.name="fy" attr.type="double"><default>-2</default></key><graph>
    <node id="A"><data key="p">0,0</data><data key="f">0</data></node><node id="B"><data key="p">1,0</data></node>
    <edge source="A" target="B"/></graph></graphml>"""
    assert read_bytes(text.encode(), "a.graphml").to_dict()["loads"] == {"B": [0, -2]}
