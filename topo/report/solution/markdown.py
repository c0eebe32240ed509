"""A solution as Markdown, with equations between dollar signs as GitHub, Jupyter and pandoc read them."""

import re
from collections.abc import Sequence

from topo.report.solution.blocks import Block, Paragraph, Prose, Section, Table, Working
from topo.report.solution.formulas import Formula
from topo.report.solution.plain import formula_text
from topo.report.solution.tex_math import TexMath
from topo.report.text.printable import printable

_MARKUP = re.compile(r"[\\`*_\[\]|#~!^{}@]|^[-+=]|(?<=^\d)[.)](?= )|:(?=//)|(?<=www)\.")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "$": "\\$"})
_SAFE_IN_MATH = re.compile(r"(?:[^\W_]|[-\x20,./()·′→←↑↓])*")


class _NotForMath(Exception):
    """Readers differ on how to escape a name inside mathematics, so such a formula is given as plain text."""


def _only_safe(text: str) -> str:
    if not _SAFE_IN_MATH.fullmatch(text):
        raise _NotForMath
    return text.replace("·", r"}{\cdot}\text{")


_MATH = TexMath(_only_safe)


def escape(text: str) -> str:
    r"""
    >>> print(escape("<b>_x_ $5"))
    &lt;b&gt;\_x\_ \$5
    """
    return _MARKUP.sub(r"\\\g<0>", printable(text)).translate(_ENTITIES)


def write(title: str, sections: Sequence[Section]) -> str:
    return "\n\n".join([f"# {escape(title)}", *map(_section, sections)]) + "\n"


def _section(part: Section) -> str:
    number, rest = re.split(r"(?<=\d\. )|^(?!\d+\. )", part.title, maxsplit=1)
    return "\n\n".join([f"## {number}{escape(rest)}", *map(_block, part.blocks)])


def _prose(prose: Prose) -> str:
    return "".join(escape(part) if isinstance(part, str) else _inline(part) for part in prose).strip()


def _inline(formula: Formula) -> str:
    if not set(formula_text(formula)) & set("_/√^["):
        return escape(formula_text(formula).replace("-", "−"))
    try:
        return f"${_MATH.formula(formula).strip()}$"
    except _NotForMath:
        return escape(formula_text(formula))


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        return f"**{_prose(block.prose)}**" if block.strong else _prose(block.prose)
    if isinstance(block, Table):
        rows = [
            list(map(escape, block.header)),
            ["---"] * len(block.header),
            *(list(map(_prose, row)) for row in block.rows),
        ]
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return _working(block)


def _working(working: Working) -> str:
    try:
        return f"$$\n\\begin{{aligned}}\n{_MATH.aligned(working)}\n\\end{{aligned}}\n$$"
    except _NotForMath:
        lines = (f"{formula_text(line.label)} {formula_text(line.formula)}".strip() for line in working.lines)
        return "\\\n".join(map(escape, lines))
