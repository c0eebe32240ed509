"""Opening, reading and editing a model."""

import base64
import binascii
import tomllib
from collections.abc import Sequence
from pathlib import Path, PurePath

from topo.formats.catalogue import shipped_cases
from topo.formats.decoding import decode
from topo.formats.files import read_bytes
from topo.formats.options import Reading
from topo.formats.toml_writer import to_toml
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.structure import Structure
from topo.web.editing import model_text
from topo.web.editing.edits import apply_edit
from topo.web.editing.model_text import Model
from topo.web.jobs import Json
from topo.web.scene import blank_scene, scene_of

_BLANK = 'units = { length = "m", force = "kN" }\n'
_SUBJECTS = ("trusses", "topology", "constraint", "sections", "counters", "space", "frames", "machines")


def read_text(text: str) -> Json:
    return _described(model_text.read(text), text)


def edit_model(text: str, edit: Json) -> Json:
    edited = apply_edit(model_text.read(text), edit)
    return rewritten(edited.model, text, edited.remarks) | {"joint": edited.joint}


def rewritten(model: Model, before: str, remarks: Sequence[str]) -> Json:
    """The reply to a change of the text `before`."""
    text, loss = model_text.write(model, before)
    return _described(model, text, [*remarks, loss])


def open_blank() -> Json:
    return read_text(_BLANK) | {"name": "truss"}


def open_case(name: str) -> Json:
    cases = shipped_cases()
    if name not in cases:
        raise TopoError(f"there is no case {quoted(name)}. {did_you_mean(name, cases)}")
    return read_text(cases[name].read_text(encoding="utf-8")) | {"name": name}


def open_file(name: str, content: str) -> Json:
    """`content` is in base64. The name only tells the format: no file is opened here."""
    try:
        data = base64.b64decode(content, validate=True)
    except binascii.Error:
        raise TopoError("the file arrived damaged. Open it again.", source=name) from None
    return _opened(read_bytes(data, name), name, data)


def open_at_launch(structure: Structure, source: str) -> Json:
    """The MODEL of the command line, which has been read already."""
    path = Path(source)
    content = path.read_bytes() if path.suffix.lower() == ".toml" and path.is_file() else b""
    return _opened(structure, "truss" if source == "-" else source, content)


def list_cases() -> Json:
    cases = [
        {"name": name, "subject": path.parent.name, "title": tomllib.loads(path.read_text("utf-8")).get("title", name)}
        for name, path in shipped_cases().items()
    ]
    order = {subject: place for place, subject in enumerate(_SUBJECTS)}
    return {"cases": sorted(cases, key=lambda case: order.get(case["subject"], len(order)))}


def _opened(structure: Structure, name: str, content: bytes) -> Json:
    model = model_text.of_structure(structure)
    text = _own_text(structure, content) if name.lower().endswith(".toml") else ""
    remarks = [notice.message for notice in structure.notices]
    return _described(model, text or to_toml(structure), remarks) | {"name": PurePath(name).stem or "truss"}


def _own_text(structure: Structure, content: bytes) -> str:
    """A TOML file as its author laid it out, comments and all; or "" if options have made another model of it."""
    try:
        text = decode(content, Reading.of({})).replace("\r\n", "\n")
        return text if model_text.read(text).structure == structure else ""
    except TopoError:
        return ""


def _described(model: Model, text: str, remarks: Sequence[str] = ()) -> Json:
    scene = scene_of(model.structure) if model.structure else blank_scene(model.document)
    return {"text": text, "scene": scene, "remarks": list(filter(None, remarks))}
