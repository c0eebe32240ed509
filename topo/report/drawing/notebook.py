"""What Jupyter shows for a result."""

from topo.analysis.result import Analysis
from topo.model.errors import LimitError
from topo.report.drawing.choosing import draw

_MOST_MEMBERS = 5000


def preview(result: Analysis) -> str | None:
    """The usual view as SVG; nothing where drawing it unasked would keep the user waiting."""
    if max(result.counts.members, result.counts.joints) > _MOST_MEMBERS:
        return None
    try:
        return draw(result).svg
    except LimitError:
        return None
