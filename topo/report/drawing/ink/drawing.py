"""The picture that users hold."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from topo.formats.writing import write_atomically
from topo.model.errors import TopoError, quoted
from topo.report.drawing.ink.shapes import Shape
from topo.report.drawing.ink.svg import svg_of

FORMATS = ("svg", "png", "pdf")


@dataclass(frozen=True, eq=False)
class Drawing:
    """A finished picture, which shows itself in Jupyter. Public: `svg`, `save` and `to_bytes`."""

    shapes: tuple[Shape, ...]
    width: float
    height: float
    name: str

    @cached_property
    def svg(self) -> str:
        """One `<svg>` element with no ids and no script, to save or to put in a page."""
        return svg_of(self.shapes, self.width, self.height, self.name)

    def to_bytes(self, format: str) -> bytes:
        """The content of an "svg", "png" or "pdf" file."""
        if format not in FORMATS:
            raise TopoError(f"a drawing cannot be written as {quoted(format)}. Choose svg, png or pdf.")
        if format == "svg":
            return f"{self.svg}\n".encode()
        from topo.report.drawing.ink.painting import painted

        return painted(self.shapes, self.width, self.height, format)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture in the format that the suffix names."""
        suffix = Path(path).suffix.lower().removeprefix(".")
        if suffix not in FORMATS:
            raise TopoError("the suffix chooses the format. End the name with .svg, .png or .pdf.", source=str(path))
        write_atomically(path, self.to_bytes(suffix))

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Drawing {self.name!r}: {self.width:.0f} × {self.height:.0f} pt>"
