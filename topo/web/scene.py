"""A structure as the page draws it: where everything is, and the values as typed for its fields."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from topo.formats.toml_writer import toml_value
from topo.model.document import Document, keywords, plain
from topo.model.names import find_joint
from topo.model.reading.whole import read_units
from topo.model.snapshot import Body, BodyLoad, Rope, Snapshot
from topo.model.structure import Structure
from topo.report import numbers
from topo.report.drawing.amounts import Amounts, Pointer
from topo.report.drawing.camera import camera_for
from topo.web.jobs import Json


def blank_scene(document: Document) -> Json:
    parts: Json = {part: [] for part in ("joints", "members", "bodies", "contacts", "ropes")}
    return {"title": document.get("title", ""), "units": read_units(document), "dimension": 2, "isTruss": True} | parts


def scene_of(structure: Structure, amounts: Amounts | None = None) -> Json:
    """With the `amounts` of an analysis, the unknowns are at the values that it found."""
    amounts = amounts or Amounts(structure, structure.snapshot, {}, structure.units)
    snapshot = amounts.snapshot
    return blank_scene(structure.document) | {
        "dimension": snapshot.dimension,
        "isTruss": snapshot.is_truss,
        "sampled": _is_sampled(amounts),
        "joints": _joints(amounts),
        "members": _members(amounts),
        "bodies": [_body(amounts, *pair) for pair in zip(snapshot.bodies, amounts.stated.bodies, strict=True)],
        "contacts": [
            {"name": contact.name, "at": snapshot.joints[contact.at], "forces": contact.forces.tolist()}
            for contact in snapshot.contacts
        ],
        "ropes": [_rope(amounts, *pair) for pair in zip(snapshot.ropes, amounts.stated.ropes, strict=True)],
        **(_view(snapshot) if snapshot.dimension == 3 else {}),
    }


def arrows(pointers: Iterable[Pointer]) -> list[Json]:
    return [
        {"vector": pointer.direction.tolist(), "label": " = ".join(filter(None, (pointer.symbol, pointer.value)))}
        for pointer in pointers
    ]


def _view(snapshot: Snapshot) -> Json:
    """The view that `topo draw` would take, as its azimuth and elevation."""
    camera = camera_for(snapshot, None)
    front = np.cross(*np.eye(3)[[0, camera.up]])
    angles = np.arctan2(camera.nearer[0], camera.nearer @ front), np.arcsin(camera.nearer[camera.up])
    return {"up": camera.up, "view": np.degrees(angles).tolist()}


def _joints(amounts: Amounts) -> list[Json]:
    snapshot, document = amounts.snapshot, amounts.structure.document
    joints = [
        {"name": name, "at": at, "typed": _as_text(document["joints"][name])}
        for name, at in zip(snapshot.joints, snapshot.positions.tolist(), strict=True)
    ]
    for name, typed in document.get("supports", {}).items():
        joint = find_joint(name, snapshot.joint_index, "")
        directions = snapshot.reaction_directions[snapshot.reaction_joints == joint].tolist()
        joints[joint]["support"] = {"directions": directions, **_support_kind(typed)}
    for name, typed in plain(document.get("loads", {})).items():
        joint = find_joint(name, snapshot.joint_index, "")
        polar = keywords(typed, ("magnitude", "angle", "along"), "") if isinstance(typed, Mapping) else {}
        joints[joint]["load"] = {
            "arrows": arrows(amounts.applied(amounts.stated.loads[joint].tolist(), "force")),
            "typed": _as_text(polar or typed),
            "magnitude": polar.get("magnitude", float(f"{np.linalg.norm(snapshot.loads[joint]):.6g}")),
        }
    return joints


def _support_kind(typed: str | Mapping[str, Any]) -> Json:
    if isinstance(typed, str):
        return {"kind": typed.strip().casefold(), "typed": typed}
    ((kind, value),) = keywords(typed, ("along", "angle"), "").items()
    return {"kind": kind, "typed": f"{kind} {toml_value(value)}", "angle": _as_text(value)}


def _as_text(typed: Any) -> Any:
    if isinstance(typed, Mapping):
        return {key: _as_text(value) for key, value in typed.items()}
    return list(map(_as_text, typed)) if isinstance(typed, list) else str(typed)


def _is_sampled(amounts: Amounts) -> bool:
    """Whether the joints stand at sample values of some symbols, so that measuring the picture means nothing."""
    positions = amounts.stated.positions
    free = (
        set() if positions.dtype != object else {str(name) for value in positions.flat for name in value.free_symbols}
    )
    return not free.isdisjoint(amounts.structure.parameters_that_are("symbol"))


def _members(amounts: Amounts) -> list[Json]:
    snapshot = amounts.snapshot
    sampled = _is_sampled(amounts)
    return [
        {
            "name": name,
            "ends": [snapshot.joints[end] for end in snapshot.ends[index]],
            "tensionOnly": bool(snapshot.tension_only[index]),
            "length": "" if sampled else numbers.quantity(float(snapshot.lengths[index]), amounts.unit("length")),
        }
        for index, name in enumerate(snapshot.members)
    ]


def _body(amounts: Amounts, body: Body, stated: Body) -> Json:
    return {
        "name": body.name,
        "joints": [amounts.snapshot.joints[joint] for joint in body.joints],
        "couples": arrows(amounts.applied(stated.couple.tolist(), "moment")),
        "loads": [_body_load(amounts, *pair) for pair in zip(body.loads, stated.loads, strict=True)],
    }


def _body_load(amounts: Amounts, load: BodyLoad, stated: BodyLoad) -> Json:
    found = arrows(amounts.applied(stated.force.tolist(), "force"))
    suffix = " in all" if load.kind == "uniform" else ""
    return {
        "at": load.point.tolist(),
        "joints": [amounts.snapshot.joints[joint] for joint in load.joints],
        "arrows": [arrow | {"label": arrow["label"] + suffix} for arrow in found],
    }


def _rope(amounts: Amounts, rope: Rope, stated: Rope) -> Json:
    last = rope.runs[-1]
    pull = {"at": last.start.tolist(), "vector": last.direction.tolist()}
    return {
        "runs": [[run.start.tolist(), run.end.tolist()] for run in rope.runs if run.end is not None],
        "pulleys": [{"joint": amounts.snapshot.joints[joint], "radius": abs(radius)} for joint, radius in rope.pulleys],
        "pull": None if stated.tension is None else pull | {"label": amounts.text(stated.tension, "force")},
    }
