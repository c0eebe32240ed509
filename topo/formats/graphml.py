"""GraphML, through networkx. The attributes of nodes and edges are read as the columns of tables."""

import io
import re
import warnings
from collections.abc import Callable
from typing import Any

import networkx as nx
from networkx.readwrite.graphml import GraphMLReader

from topo.formats.draft import Draft
from topo.formats.limits import check_items, refuse_entities
from topo.formats.native import read_toml
from topo.formats.options import Reading
from topo.formats.tables.assembly import read_tables
from topo.formats.tables.cells import name_of
from topo.formats.tables.export import Rows, to_tables
from topo.formats.tables.grid import VERBATIM, trimmed
from topo.formats.tables.headers import roles_of
from topo.formats.tables.table import Column, Table
from topo.formats.tables.vocabulary import read_header
from topo.formats.toml_writer import toml_text
from topo.model.errors import TopoError, quoted
from topo.model.structure import Structure

_REST = "topo"
"""The graph attribute that holds the rest of the model, as TOML."""

_TYPOGRAPHIC_MINUS = re.compile(r">\s*+[−–](?=[0-9.eE+-]++\s*+<)")
_MOST_ELEMENTS = 8_000_000
_NODE_ROLES = re.compile(r"f?[xyz]|(hold|free) .|position|support|magnitude|angle")
_EDGE_ROLES = re.compile("area|modulus|stiffness|tension only")

Item = tuple[tuple[str, ...], dict[str, Any]]


class _OrderedReader(GraphMLReader):
    """Keeps nodes and edges as written: a graph would forget their order and which end came first."""

    decode_data_elements: Callable[[Any, Any], dict[str, Any]]

    def __init__(self) -> None:
        super().__init__()
        self.nodes: list[Item] = []
        self.edges: list[tuple[str, Item]] = []

    def add_node(self, graph: Any, element: Any, keys: Any, defaults: Any) -> None:
        if element.find(f"{{{self.NS_GRAPHML}}}graph") is not None:
            raise TopoError("it holds a graph of its own. Ungroup it.", f"node {quoted(element.get('id'))}")
        self.nodes.append(((element.attrib["id"],), self.decode_data_elements(keys, element)))

    def add_edge(self, graph: Any, element: Any, keys: Any) -> None:
        ends = element.attrib["source"], element.attrib["target"]
        self.edges.append((element.get("id", ""), (ends, self.decode_data_elements(keys, element))))


def read_graphml(text: str, reading: Reading) -> Draft:
    if "<!ENTITY" in text:
        refuse_entities()
    check_items(text.count("<") - text.count("</"), "XML elements", limit=_MOST_ELEMENTS)
    reader = _OrderedReader()
    attributes = _parse(text, reader)
    rest = read_toml(str(attributes[_REST]), reading) if _REST in attributes else {}
    if all(label.isdecimal() and len(label) < 12 for label, _ in reader.edges):
        reader.edges.sort(key=lambda edge: int(edge[0]))
    joints = _table("joints", reader.nodes, attributes.get("node_default", {}))
    members = _table("members", [edge for _, edge in reader.edges], attributes.get("edge_default", {}))
    if not (joints.has("position") or (joints.has("x") and joints.has("y", "z"))):
        raise TopoError('the nodes have no positions. Give each the attributes "x" and "y", and "z" in space.')
    if not reader.edges and not rest:
        raise TopoError("the graph has no edges. Add one for each member.")
    if "yworks.com" in text[:2000]:
        reading.tell("screen-axes", "yEd places a node by its top left corner, with y downward. It is read as it is.")
    if isinstance(title := attributes.get("title"), str):
        rest.setdefault("title", title)
    return read_tables([joints, members], rest, reading)


def _parse(text: str, reader: _OrderedReader) -> dict[str, Any]:
    """Fill the reader, and return the graph's own attributes."""
    if reader.NS_GRAPHML not in text:
        text = text.replace("<graphml", f'<graphml xmlns="{reader.NS_GRAPHML}"', 1)
    try:
        with warnings.catch_warnings(action="ignore"):  # of keys with no type, which are then text
            graphs = list(reader(string=_TYPOGRAPHIC_MINUS.sub(">-", text.lstrip())))
    except (SyntaxError, ValueError, KeyError, TypeError, AttributeError, nx.NetworkXError) as error:
        raise TopoError(f"this is not sound GraphML ({str(error)[:120]}). Export it again.") from None
    if len(graphs) != 1:
        raise TopoError(f"the file holds {len(graphs)} GraphML graphs. Save the truss as the only one.")
    return dict(graphs[0].graph)


def _table(kind: str, items: list[Item], defaults: dict[str, Any]) -> Table:
    labels, pattern = (["joint"], _NODE_ROLES) if kind == "joints" else (["start", "end"], _EDGE_ROLES)
    columns = [
        Column("", role, [VERBATIM + names[index] for names, _ in items], role) for index, role in enumerate(labels)
    ]
    keys = list({**defaults, **{key: None for _, found in items for key in found if key != "id"}})
    check_items(len(keys) * len(items), "attributes")
    for key, role in zip(keys, roles_of(keys, ""), strict=True):
        values = (found.get(key, defaults.get(key)) for _, found in items)
        cells = ["" if value is None else trimmed(value) if isinstance(value, str) else value for value in values]
        role = role if pattern.fullmatch(role) else ""
        columns.append(Column(key, f"attribute {quoted(key)}", cells, role, read_header(key).note))
    word = "node" if kind == "joints" else "edge"
    return Table("", kind, [f"{word} {'-'.join(names)}" for names, _ in items], columns)


def to_graphml(structure: Structure) -> bytes:
    """Nodes have x, y, z, support, fx, fy and fz; edges have EA and tension_only, and their order as id."""
    tables, rest = to_tables(structure)
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.graph[_REST] = toml_text(rest)
    for name in ("joints", "supports", "loads"):
        graph.add_nodes_from((name_of(joint), found) for (joint,), found in _items(tables[name], 1))
    for number, (ends, found) in enumerate(_items(tables["members"], 2)):
        graph.add_edge(name_of(ends[0]), name_of(ends[1]), id=str(number), **found)
    buffer = io.BytesIO()
    nx.write_graphml_xml(graph, buffer, named_key_ids=True, edge_id_from_attribute="id")
    # Only a directed graph keeps which end of a member comes first.
    return buffer.getvalue().replace(b'edgedefault="directed"', b'edgedefault="undirected"', 1)


def _items(rows: Rows, labels: int) -> list[Item]:
    """An attribute has one type, so a column with an expression in it is all text."""
    header, *body = rows
    keys = [text.partition(" [")[0].replace(" ", "_") for text in header]
    texts = {index for row in body for index, cell in enumerate(row) if isinstance(cell, str) and cell}
    kinds = [bool if key == "tension_only" else str if index in texts else float for index, key in enumerate(keys)]
    return [
        (tuple(row[:labels]), {keys[at]: kinds[at](cell) for at, cell in enumerate(row) if at >= labels and cell != ""})
        for row in body
    ]
