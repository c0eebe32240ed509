"""Reading the lines of a DXF drawing."""

import logging
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, TextIO, cast

import numpy as np
from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader

from topo.formats.decoding import decode
from topo.formats.draft import Draft
from topo.formats.dxf_tags import LineFilter
from topo.formats.limits import check_items, check_size
from topo.formats.options import Reading, listed
from topo.formats.segments import join_segments
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or its remarks reach standard error

MAX_ENTITIES = 2_000_000
MAX_BINARY_BYTES = 128 * 2**20
MAX_BLOCK_DEPTH = 20

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 7: "km", 10: "yd", 13: "um", 14: "dm"}


def read_dxf(content: bytes, reading: Reading) -> Draft:
    """A truss with a member for each line, and for each straight piece of a polyline, in model space."""
    reading.uses("layer")
    try:
        drawing, plain_lines, invisible = _open(content, reading)
        lines = _Lines(drawing, reading)
        lines.skipped += Counter({"invisible LINE": invisible})
        check_items(len(plain_lines), "lines", limit=MAX_ENTITIES)
        for layer, ends in plain_lines:
            lines.add(decode_dxf_unicode(layer) if "\\" in layer else layer, ends)
        lines.gather(drawing.modelspace())
    except (TopoError, MemoryError):
        raise
    except Exception as error:  # ezdxf has no one error for a damaged file
        raise TopoError(f"this is not a sound DXF file ({str(error)[:100]}). Export it again as DXF.") from None
    lines.report()
    draft, _ = join_segments(np.array(lines.ends).reshape(-1, 2, 3), reading)
    # ezdxf supplies metres where a file says nothing.
    if (
        b"$INSUNITS" in content[:200_000].replace(b"\0", b"")
        and (unit := _UNITS.get(drawing.units))
        and "length" not in reading.units
    ):
        draft.rest["units"] = {"length": unit}
    return draft


def _open(content: bytes, reading: Reading) -> tuple[Drawing, list[tuple[str, list[float]]], int]:
    """The drawing, the lines taken out of it, and how many more were invisible.

    ezdxf's `recover` is not used: it reads the coordinate 3,5 as 3.
    """
    if content.startswith(b"AutoCAD Binary DXF"):
        check_size(len(content), MAX_BINARY_BYTES, "a binary DXF file")
        return Drawing.load(binary_tags_loader(content)), [], 0
    if "EOF" not in (text := decode(content, reading))[-4096:].upper():
        raise TopoError("the drawing is cut short: it does not end with EOF. Export it again.")
    stream = LineFilter(text)
    return Drawing.read(cast(TextIO, stream)), stream.lines, stream.invisible


class _Lines:
    """Gathers the straight lines on the chosen layers, and counts all else."""

    def __init__(self, drawing: Drawing, reading: Reading) -> None:
        self.drawing = drawing
        self.reading = reading
        self.chosen = {name.strip().casefold() for name in reading.layers}
        self.hidden = {
            decode_dxf_unicode(layer.dxf.name).casefold()
            for layer in drawing.layers
            if layer.is_off() or layer.is_frozen()
        } | {"defpoints"}  # CAD programs never print it
        self.frozen = {decode_dxf_unicode(layer.dxf.name).casefold() for layer in drawing.layers if layer.is_frozen()}
        self.ends: list[float] = []
        self.layers: Counter[str] = Counter()
        self.skipped: Counter[str] = Counter()
        self.sizes: dict[str, int] = {}
        self.size = 0

    def add(self, layer: str, ends: Iterable[float]) -> None:
        self.layers[layer] += 1
        if self._takes(layer):
            self.ends += ends

    def gather(self, entities: Iterable[Any], outer_layer: str | None = None) -> None:
        for entity in entities:
            kind = entity.dxftype()
            layer = decode_dxf_unicode(entity.dxf.layer) if entity.dxf.is_supported("layer") else "0"
            layer = outer_layer if outer_layer and layer == "0" else layer
            if outer_layer is None:
                self.size += self._size(entity, 0)
                check_items(self.size, "entities once blocks are expanded", limit=MAX_ENTITIES)
            if reason := self._unseen(entity, layer):
                self.skipped[reason] += 1
            elif kind == "INSERT":
                for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    self.gather(copy.virtual_entities(skipped_entity_callback=self._skip), layer)
            elif kind in ("LINE", "LWPOLYLINE") or (kind == "POLYLINE" and entity.get_mode().endswith("Polyline")):
                for start, end in self._segments(entity, layer):
                    self.add(layer, (*start.xyz, *end.xyz))
            elif self._takes(layer):
                self.skipped[kind] += 1

    def _unseen(self, entity: Any, layer: str) -> str:
        """What an entity is, if the drawing does not show the straight lines that it holds."""
        kind = entity.dxftype()
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:  # as in a dynamic block's other states
            return f"invisible {kind}"
        if kind == "POLYLINE" and entity.dxf.flags & entity.SPLINE_FIT_VERTICES_ADDED:
            return "POLYLINE fitted to a curve"
        if kind != "INSERT":
            return ""
        if (block := entity.block()) is not None and block.block.is_xref and not len(block):
            return f"reference to the drawing {entity.dxf.name}"
        return f"block on the frozen layer {layer}" if not self.chosen and layer.casefold() in self.frozen else ""

    def _skip(self, entity: Any, _reason: str) -> None:
        self.skipped[entity.dxftype()] += 1

    def _size(self, entity: Any, depth: int) -> int:
        """How many entities this one stands for, found without making them."""
        if entity.dxftype() != "INSERT":
            return len(entity) if entity.dxftype().endswith("POLYLINE") else 1
        if depth > MAX_BLOCK_DEPTH:
            raise LimitError(
                f"blocks nest over {MAX_BLOCK_DEPTH} deep. Explode the truss's block, and export it alone."
            )
        name = entity.dxf.name
        if name not in self.sizes:
            self.sizes[name] = 1 + sum(self._size(inner, depth + 1) for inner in self.drawing.blocks.get(name) or ())
        return self.sizes[name] * max(1, int(entity.mcount))

    def _takes(self, layer: str) -> bool:
        return layer.casefold() in self.chosen if self.chosen else layer.casefold() not in self.hidden

    def _segments(self, entity: Any, layer: str) -> Iterator[tuple[Any, Any]]:
        if entity.dxftype() == "LINE":
            yield entity.dxf.start, entity.dxf.end
            return
        if entity.dxftype() == "LWPOLYLINE":
            points, bulges = list(entity.vertices_in_wcs()), [bulge for (bulge,) in entity.get_points("b")]
        else:
            points, bulges = list(entity.points_in_wcs()), [vertex.dxf.bulge for vertex in entity.vertices]
        for (start, end), bulge in zip(pairwise(points + points[: entity.is_closed]), bulges, strict=False):
            if bulge and self._takes(layer):
                self.skipped["curved piece of a polyline"] += 1
            elif not bulge and start != end:
                yield start, end

    def report(self) -> None:
        present = {layer.casefold() for layer in self.layers}
        for name in self.reading.layers:
            if name.strip().casefold() not in present:
                raise TopoError(f"there are no lines on layer {quoted(name)}. {did_you_mean(name, self.layers)}")
        taken = [f"{layer} ({count})" for layer, count in self.layers.items() if self._takes(layer)]
        left = [f"{count} {kind}" for kind, count in self.skipped.items()]
        if not self.chosen:
            left += [f"the hidden layer {layer}" for layer in self.layers if not self._takes(layer)]
        if not taken:
            found = f", only {listed(left)}" if left else ""
            raise TopoError(f"model space has no lines{found}. Draw each member there as a line, or name a --layer.")
        if len(taken) > 1 and not self.chosen:
            self.reading.tell("layers", f"Lines were read from the layers {listed(taken)}. --layer chooses among them.")
        if left:
            self.reading.tell("not-read", f"Not read: {listed(left)}.")
