"""Structures as networkx graphs, both ways.

Joints are nodes with `pos`, `support` and `load`; members are edges with `tension_only` and `stiffness`. A body is a
node of `kind="body"`, with `couple` and `loads`, and an edge to each of its joints. Other tables are graph attributes.
"""

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from topo.model.document import Document, plain
from topo.model.errors import TopoError, quoted
from topo.model.names import find_joint
from topo.model.reading.members import typed_stiffness
from topo.model.reading.parameters import role_of
from topo.model.snapshot import Snapshot

_GRAPH_KEYS = ("title", "source", "notes", "units", "parameters", "contacts", "ropes", "expect")
_BODY_TABLES = {"couples": "couple", "body_loads": "loads"}


def to_graph(document: Document, snapshot: Snapshot, nodes: tuple[Hashable, ...] | None) -> "nx.Graph[Any]":
    """Values are numbers, unless the model has symbols or unknowns: then they are as typed."""
    graph: nx.Graph[Any] = nx.Graph()
    graph.graph.update({key: plain(document[key]) for key in _GRAPH_KEYS if key in document})
    labels = nodes or snapshot.joints
    numeric = all(role_of(typed) == "value" for typed in document.get("parameters", {}).values())
    positions = snapshot.positions.tolist() if numeric else plain(document["joints"]).values()
    graph.add_nodes_from(
        (node, {"kind": "joint", "pos": tuple(position)}) for node, position in zip(labels, positions, strict=True)
    )
    for table, attribute in (("supports", "support"), ("loads", "load")):
        for name, typed in plain(document.get(table, {})).items():
            joint = find_joint(name, snapshot.joint_index, table)
            evaluated = numeric and table == "loads"
            graph.nodes[labels[joint]][attribute] = tuple(snapshot.loads[joint].tolist()) if evaluated else typed
    stiffness = None if snapshot.stiffness is None else snapshot.stiffness.tolist()
    if stiffness and not numeric:
        stiffness = typed_stiffness(document["stiffness"], snapshot)
    for member, (first, second) in enumerate(snapshot.ends.tolist()):
        attributes: dict[str, Any] = {"name": snapshot.members[member]}
        if snapshot.tension_only[member]:
            attributes["tension_only"] = True
        if stiffness:
            attributes["stiffness"] = stiffness[member]
        graph.add_edge(labels[first], labels[second], **attributes)
    for body in snapshot.bodies:
        own = {
            name: document[key][body.name] for key, name in _BODY_TABLES.items() if body.name in document.get(key, {})
        }
        graph.add_node(body.name, kind="body", **plain(own))
        graph.add_edges_from(((body.name, labels[joint]) for joint in body.joints), kind="pin")
    return graph


def from_graph(graph: "nx.Graph[Any]") -> tuple[dict[str, Any], tuple[Hashable, ...]]:
    """The graph as data shaped like the file, and its joints' nodes in order. The graph is left untouched."""
    if not isinstance(graph, nx.Graph):
        raise TopoError(
            f"expected a Structure or a networkx graph, but found {quoted(graph)}. "
            "Read a file with topo.load, and a dict with topo.from_dict."
        )
    names = _distinct_names(graph)
    data: dict[str, Any] = {key: graph.graph[key] for key in _GRAPH_KEYS if key in graph.graph}
    nodes = []

    def put(table: str, key: str, value: object) -> None:
        if value is not None:
            data.setdefault(table, {})[key] = value

    for node, attributes in graph.nodes(data=True):
        if attributes.get("kind") == "body":
            put("bodies", names[node], [names[joint] for joint in dict.fromkeys(nx.all_neighbors(graph, node))])
            for table, attribute in _BODY_TABLES.items():
                put(table, names[node], attributes.get(attribute))
            continue
        if attributes.get("pos") is None:
            raise TopoError("it has no position. Set its pos attribute, as in pos=(0, 4).", f"node {quoted(node)}")
        nodes.append(node)
        for table, attribute in (("joints", "pos"), ("supports", "support"), ("loads", "load")):
            put(table, names[node], attributes.get(attribute))
    bodies, members = data.get("bodies", {}), data.setdefault("members", {"bars": []})
    for first, second, attributes in graph.edges(data=True):
        ends = [names[first], names[second]]
        if ends[0] in bodies or ends[1] in bodies:
            continue
        if attributes.get("name") == f"{ends[1]}-{ends[0]}":
            ends.reverse()
        name = "-".join(ends)
        members.setdefault("tension_only" if attributes.get("tension_only") else "bars", []).append(
            name if name.count("-") == 1 else ends
        )
        put("stiffness", name, attributes.get("stiffness"))
    return data, tuple(nodes)


def _distinct_names(nodes: Iterable[Hashable]) -> dict[Hashable, str]:
    """Each node's text, primed where two nodes (1 and "1") would share it."""
    names: dict[Hashable, str] = {}
    taken: set[str] = set()
    for node in nodes:
        name = str(node).strip() or "'"
        while name in taken:
            name += "'"
        taken.add(name)
        names[node] = name
    return names
