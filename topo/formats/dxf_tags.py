"""Taking the plain LINE entities out of a text DXF file, which spares ezdxf an object for each of a million lines."""

import re
from collections.abc import Iterator

from topo.formats.limits import check_items
from topo.model.errors import TopoError, quoted

MAX_OTHER_TAGS = 10_000_000

_TAG = re.compile(r"([^\n]*+)\n([^\n]*+)\n?")
_END_CODES = {code: index for index, code in enumerate(("10", "20", "30", "11", "21", "31"))}
_LAYER, _INVISIBLE, _PAPER_SPACE = "8", "60", "67"


class LineFilter:
    """A stream of the file's text, less the model-space lines. Those gather in `lines`, as a layer and two points."""

    def __init__(self, text: str) -> None:
        self.lines: list[tuple[str, list[float]]] = []
        self.invisible = 0
        self._rest = self._filtered(text.lstrip().replace("−", "-"))

    def readline(self) -> str:
        return next(self._rest, "")

    def _filtered(self, text: str) -> Iterator[str]:
        section = entity = ""
        layer, ends, unseen, passed = "", [0.0] * 6, False, 0
        for tag in _TAG.finditer(text):
            code, value = tag[1].strip(), tag[2].strip()
            if code == "0":
                if entity == "LINE" and section == "ENTITIES" and not unseen:
                    self.lines.append((layer, ends))
                entity, layer, ends, unseen = value.upper(), "0", [0.0] * 6, False
                value = entity
            elif code == "2" and entity == "SECTION":
                section = value = value.upper()
            if entity == "LINE" and section == "ENTITIES" and code.isdigit():
                if code in _END_CODES:
                    ends[_END_CODES[code]] = _coordinate(value, tag)
                layer = value if code == _LAYER else layer
                if code in (_PAPER_SPACE, _INVISIBLE) and value == "1":
                    self.invisible += code == _INVISIBLE
                    unseen = True
            else:
                check_items(passed := passed + 1, "DXF tags besides those of lines", limit=MAX_OTHER_TAGS)
                yield from (f"{code}\n", f"{value}\n")


def _coordinate(value: str, tag: re.Match[str]) -> float:
    try:
        return float(value)
    except ValueError:
        line = tag.string.count("\n", 0, tag.start(2)) + 1
        raise TopoError(f"expected a coordinate with a decimal point, not {quoted(value)}.", f"line {line}") from None
