"""Drawings of a structure and of what the analysis finds."""

from topo.report.drawing.choosing import draw
from topo.report.drawing.ink.drawing import Drawing

__all__ = ["Drawing", "draw"]
