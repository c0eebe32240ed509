"""GraphML, through networkx. The attributes of nodes and edges are read as the columns of tables."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import XMLPullParser
from xml.sax.saxutils import escape, quoteattr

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
from topo.formats.tables.legends import with_legend
from topo.formats.tables.stated_units import units_in_captions, with_units
from topo.formats.tables.table import Column, Table
from topo.formats.tables.vocabulary import read_header
from topo.formats.toml_writer import toml_text
from topo.model.errors import TopoError, quoted
from topo.model.structure import Structure

_REST = "topo"
"""The graph attribute that holds the rest of the model, as TOML."""

_TYPOGRAPHIC_MINUS = re.compile(r">\s*+[−–](?=[0-9.eE+-]++\s*+<)")
_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
_BLOCK = 2**20
_MOST_ELEMENTS = 8_000_000
_NODE_ROLES = re.compile(r"f?[xyz]|(hold|free) .|position|support|type|magnitude|angle|direction")
_EDGE_ROLES = re.compile("area|modulus|stiffness|tension only|type")

Item = tuple[tuple[str, ...], dict[str, Any]]


@dataclass
class _Graph:
    """Nodes and edges as written: a networkx graph would forget their order, and which end came first."""

    nodes: list[Item] = field(default_factory=list)
    edges: list[Item] = field(default_factory=list)
    attributes: dict[str, Any] = field(default_factory=dict)
    defaults: dict[str, dict[str, Any]] = field(default_factory=lambda: {"node": {}, "edge": {}})


def read_graphml(text: str, reading: Reading) -> Draft:
    if "<!ENTITY" in text:
        refuse_entities()
    check_items(text.count("<") - text.count("</"), "XML elements", limit=_MOST_ELEMENTS)
    try:
        with warnings.catch_warnings(action="ignore"):  # of keys with no type, which are then text
            graph = _parse(text)
    except (SyntaxError, ValueError, KeyError, TypeError, AttributeError, nx.NetworkXError) as error:
        raise TopoError(f"this is not sound GraphML ({str(error)[:120]}). Export it again.") from None
    rest = _rest(graph, reading)
    joints = _table("joints", graph.nodes, graph.defaults["node"])
    members = _table("members", graph.edges, graph.defaults["edge"])
    if not (joints.has("position") or (joints.has("x") and joints.has("y", "z"))):
        raise TopoError('the nodes have no positions. Give each the attributes "x" and "y", and "z" in space.')
    if not graph.edges and not rest:
        raise TopoError("the graph has no edges. Add one for each member.")
    if "yworks.com" in text[:2000]:
        reading.tell("screen-axes", "yEd places a node by its top left corner, with y downward. It is read as it is.")
    units = units_in_captions([f"units: {graph.attributes.get('units', '')}"])
    for key, value in graph.attributes.items():
        if key in ("title", "name") and isinstance(value, str) and "title" not in rest:
            rest["title"] = value
        elif key != _REST and not (key == "units" and units):
            reading.tell("not-read", f"Not read: the graph's attribute {quoted(key)}.")
    return read_tables([with_legend(with_units(joints, units), ()), members], rest, reading)


def _rest(graph: _Graph, reading: Reading) -> dict[str, Any]:
    try:
        return dict(read_toml(str(graph.attributes[_REST]), reading)) if _REST in graph.attributes else {}
    except TopoError as error:
        raise TopoError(error.cause, f"the graph's attribute {quoted(_REST)}, {error.place}") from None


def _parse(text: str) -> _Graph:
    """networkx decodes the attributes, an element at a time: its own reader holds the whole tree."""
    reader: Any = GraphMLReader()
    graph, graphs, root, keys = _Graph(), 0, None, {}
    for event, element in _events(text):
        tag = element.tag.removeprefix(f"{{{_NAMESPACE}}}")
        root = element if root is None else root
        if event == "start" and tag == "graph":
            graphs += 1
            keys, defaults = reader.find_graphml_keys(root)
            for key, value in defaults.items():
                for owner, found in graph.defaults.items():
                    if keys[key]["for"] in (owner, "all", None):
                        found[keys[key]["name"]] = value
        elif event == "end" and tag in ("node", "edge"):
            names = tuple(element.attrib[key] for key in (("id",) if tag == "node" else ("source", "target")))
            (graph.nodes if tag == "node" else graph.edges).append((names, reader.decode_data_elements(keys, element)))
            element.clear()
        elif event == "end" and tag == "graph":
            graph.attributes = reader.decode_data_elements(keys, element)
        if graphs > 1 or tag == "hyperedge":
            raise TopoError("the file has groups, hyperedges or several graphs. Save the truss as one plain graph.")
    if not graphs:
        raise TopoError("this XML holds no GraphML graph. Export the truss as GraphML.")
    return graph


def _events(text: str) -> Iterator[Any]:
    if _NAMESPACE not in text:
        text = text.replace("<graphml", f'<graphml xmlns="{_NAMESPACE}"', 1)
    text = _TYPOGRAPHIC_MINUS.sub(">-", text.lstrip())
    parser: Any = XMLPullParser(("start", "end"))
    for start in range(0, len(text), _BLOCK):
        parser.feed(text[start : start + _BLOCK])
        yield from parser.read_events()
    parser.close()
    yield from parser.read_events()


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
    """Nodes have x, y, z, support, fx, fy and fz; edges have EA and tension_only.

    The text is put together here, as networkx would reorder the members and turn some round.
    """
    tables, rest = to_tables(structure)
    keys = [_key(_REST, "graph", "string")]
    nodes: dict[str, str] = {}
    for name in ("joints", "supports", "loads"):
        for (joint,), data in _items(tables[name], "node", keys):
            nodes[joint] = nodes.get(joint, "") + data
    edges = _items(tables["members"], "edge", keys)
    lines = [
        f'<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="{_NAMESPACE}">',
        *keys,
        f'<graph edgedefault="undirected">\n<data key="{_REST}">{escape(toml_text(rest))}</data>',
        *(f"<node id={joint}>{data}</node>" for joint, data in nodes.items()),
        *(f"<edge source={first} target={second}>{data}</edge>" for (first, second), data in edges),
        "</graph>\n</graphml>\n",
    ]
    return "\n".join(lines).encode(errors="replace")


def _key(name: str, owner: str, kind: str) -> str:
    return f'<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>'


def _items(rows: Rows, owner: str, keys: list[str]) -> list[tuple[list[str], str]]:
    """The quoted names and the data elements of each row. The columns are declared in `keys`."""
    header, *body = rows
    labels = 1 if owner == "node" else 2
    names = {at: header[at].partition(" [")[0].replace(" ", "_") for at in range(labels, len(header))}
    # An attribute has one type, so a column with an expression in it is all text.
    texts = {at for row in body for at, cell in enumerate(row) if isinstance(cell, str) and cell}
    for at, name in names.items():
        keys.append(_key(name, owner, "int" if name == "tension_only" else "string" if at in texts else "double"))
    return [
        (
            [quoteattr(name_of(cell)) for cell in row[:labels]],
            "".join(
                f'<data key="{names[at]}">{escape(str(row[at]))}</data>'
                for at in range(labels, len(row))
                if row[at] != ""
            ),
        )
        for row in body
    ]
