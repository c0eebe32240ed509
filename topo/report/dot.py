"""The topology in Graphviz's DOT: the member graph, the growth order, and which finding unlocks which."""

import shutil
from collections.abc import Callable, Sequence
from typing import Any

import graphviz

from topo.analysis.result import Analysis
from topo.graph.wording import listed
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted
from topo.model.snapshot import Side
from topo.report.drawing import style
from topo.report.drawing.ink.lettering import legible, wrapped
from topo.report.drawing.views.growth import member_roles
from topo.teach.solution import explain
from topo.teach.solution.steps import Quantity, Step

MOST_MEMBERS = 200_000
MOST_RENDERED = 300
"""Past this many members, `dot` takes too long to lay the graph out."""

_FONT = "Helvetica"
_LINES = {"compression": "bold", "zero": "dashed", "slack": "dotted"}


def to_dot(result: Analysis, show: Sequence[str] = (), title: str = "") -> str:
    """One graph, with a cluster for each of "members", "growth" and "unlocks" that `show` names, or for all."""
    for name in show:
        if name not in _CLUSTERS:
            raise TopoError(f"a .dot file has no view {quoted(name)}. {did_you_mean(name, _CLUSTERS)}", "show")
    if result.counts.members > MOST_MEMBERS:
        raise LimitError(f"a .dot file holds at most {MOST_MEMBERS:,} members. Convert the model to GraphML instead.")
    graph = graphviz.Digraph(
        "topology",
        graph_attr={"label": _text(title), "labelloc": "t", "fontname": _FONT, "fontsize": "16", "ranksep": "0.35"},
        node_attr={"fontname": _FONT, "fontsize": "12", "shape": "circle", "width": "0.35", "margin": "0.04"},
        edge_attr={"fontname": _FONT, "fontsize": "9", "arrowsize": "0.7"},
    )
    for name in dict.fromkeys(show or _CLUSTERS):
        heading, fill = _CLUSTERS[name]
        with graph.subgraph(name=f"cluster_{name}") as cluster:
            cluster.attr(label=heading, color=style.PALE, fontsize="13")
            fill(cluster, result)
    return str(graph.source)


def can_render() -> bool:
    return shutil.which("dot") is not None


def rendered(source: str) -> bytes:
    """The graph as SVG, laid out by the `dot` program."""
    try:
        return bytes(graphviz.Source(source).pipe(format="svg", quiet=True))
    except (graphviz.CalledProcessError, graphviz.ExecutableNotFound):
        raise TopoError("the dot program could not lay the graph out. Run it on the .dot file to see why.") from None


def _text(*lines: str) -> Any:
    """A label in which backslashes, entities and angle brackets mean only themselves."""
    return graphviz.nohtml(r"\n".join(legible(line).replace("\\", "\\\\").replace("&", "&amp;") for line in lines))


def _remark(cluster: Any, name: str, sentence: str) -> None:
    cluster.node(name, _text(*wrapped(sentence, 20)), shape="plaintext", fontsize="10")


def _members(cluster: Any, result: Analysis) -> None:
    snapshot = result.working.snapshot
    held = set(snapshot.reaction_joints.tolist())
    cluster.attr("edge", dir="none")
    for joint, name in enumerate(snapshot.joints):
        if snapshot.pins[joint]:
            cluster.node(f"joint{joint}", _text(name), shape="doublecircle" if joint in held else None)
    states: Sequence[str] = list(result.states.values())
    for (first, second), state in zip(snapshot.ends.tolist(), states or [""] * len(snapshot.ends), strict=True):
        colour = style.STATES[state][0].colour if state else None
        cluster.edge(f"joint{first}", f"joint{second}", color=colour, style=_LINES.get(state))
    for index, body in enumerate(snapshot.bodies):
        cluster.node(f"body{index}", _text(body.name), shape="box", style="filled", fillcolor=style.GROUND)
        cluster.edges((f"body{index}", f"joint{joint}") for joint in body.joints)
    if any(side.kind == "ground" for contact in snapshot.contacts for side in contact.sides):
        cluster.node("ground", shape="underline")
    for contact in snapshot.contacts:
        cluster.edge(*map(_node_of, contact.sides), _text(contact.name), style="dashed")
    for rope in snapshot.ropes:
        for first, second in (run.joints for run in rope.runs if run.end is not None):
            cluster.edge(f"joint{first}", f"joint{second}", _text(rope.name), color=style.AMBER)


def _node_of(side: Side) -> str:
    return "ground" if side.kind == "ground" else f"{side.kind}{side.index}"


def _growth(cluster: Any, result: Analysis) -> None:
    growth, snapshot = result.simple_truss, result.working.snapshot
    node = {name: f"grown{joint}" for name, joint in snapshot.joint_index.items()}
    for name in growth.start:
        cluster.node(node[name], _text(name), style="filled", fillcolor=style.HIGHLIGHT)
    for number, step in enumerate(growth.steps, 1):
        cluster.node(node[step.joint], _text(f"{number}. {step.joint}"), shape="ellipse")
        cluster.edges((node[anchor], node[step.joint]) for anchor in step.anchors)
    for (first, second), role in zip(snapshot.ends.tolist(), member_roles(snapshot, growth), strict=True):
        if role in ("start", "left over"):
            looks = (
                {"style": "bold"} if role == "start" else {"style": "dashed", "color": style.RED, "constraint": "false"}
            )
            cluster.edge(f"grown{first}", f"grown{second}", dir="none", **looks)
    if not growth.simple:
        _remark(cluster, "not_simple", f"Not a simple truss. {growth.reason}")


def _unlocks(cluster: Any, result: Analysis) -> None:
    """An arrow runs from the finding that gives a force to each later one that needs it."""
    cluster.attr("node", shape="box", style="rounded", margin="0.1,0.05", fontsize="11")
    finder: dict[object, str] = {}
    for number, finding in enumerate(found for found in result.zero_force if found.joint is not None):
        cluster.node(f"zero{number}", _text(f"{finding.member} = 0", f"at {finding.joint}"), style="rounded,dashed")
        cluster.edges((finder[member], f"zero{number}") for member in finding.after if member in finder)
        finder[finding.member] = f"zero{number}"
    try:
        steps = explain(result).steps
    except LimitError:
        _remark(cluster, "too_large", "The structure is too large for the order of its worked solution.")
        return
    for number, step in enumerate(step for step in steps if step.results):
        found = {_key(answer.quantity): answer.quantity.symbol for answer in step.results}
        found = {key: symbol for key, symbol in found.items() if key not in finder}
        if not found:
            continue
        names = [
            key if isinstance(key, str) else "_".join(filter(None, [symbol.letter, symbol.subscript]))
            for key, symbol in found.items()
        ]
        cluster.node(f"step{number}", _text(step.title, listed(names)))
        acting = [arrow.quantity for part in step.free_bodies for arrow in part.arrows if arrow.quantity]
        needed = [*map(_key, acting), *_members_leaving(result, step)]
        cluster.edges((earlier, f"step{number}") for earlier in dict.fromkeys(map(finder.get, needed)) if earlier)
        finder |= dict.fromkeys(found, f"step{number}")
    if not finder:
        _remark(cluster, "nothing_found", "Equilibrium gives no force here.")


def _members_leaving(result: Analysis, step: Step) -> list[str]:
    """Those with one end in a free body of the step. Its equations leave out any that are known to be zero."""
    snapshot = result.working.snapshot
    return [
        name
        for part in step.free_bodies
        for name, ends in zip(snapshot.members, snapshot.ends.tolist(), strict=True)
        if sum(snapshot.joints[end] in part.joints for end in ends) == 1
    ]


def _key(quantity: Quantity) -> object:
    """A member goes by its name, as the zero-force findings have it."""
    return quantity.name if quantity.kind == "member" else quantity


_CLUSTERS: dict[str, tuple[str, Callable[[Any, Analysis], None]]] = {
    "members": ("Members", _members),
    "growth": ("Growth", _growth),
    "unlocks": ("What unlocks what", _unlocks),
}
