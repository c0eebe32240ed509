"""The drawing and the worked solution, as files to download."""

import base64

from topo.analysis.pipeline import analyze
from topo.report.drawing import draw
from topo.report.solution import render
from topo.teach.solution import explain
from topo.web.editing import model_text
from topo.web.jobs import Json


def export_model(text: str, suffix: str, view: list[float] | None = None) -> Json:
    """`view` is how a space truss has been turned."""
    analysis = analyze(model_text.read(text).required())
    if suffix == "html":
        content = render(explain(analysis), "html").encode()
    else:
        content = draw(analysis, view=(view[0], view[1]) if view else None).to_bytes(suffix)
    return {"content": base64.b64encode(content).decode()}
