"""A solution as text for a terminal."""

from collections.abc import Sequence

from topo.report.solution.blocks import Paragraph, Prose, Section, Table, Working
from topo.report.solution.plain import formula_text, in_lines
from topo.report.text.page import Cell, Page

_INDENT = 3


def write(title: str, sections: Sequence[Section], width: int = 100, colour: bool = False) -> str:
    page = Page(width, colour)
    if title:
        page.prose(title, "bold")
    for section in sections:
        page.gap()
        page.prose(section.title, "bold", hang=_INDENT)
        for index, block in enumerate(section.blocks):
            if isinstance(block, Paragraph):
                page.prose(prose_text(block.prose), "bold" if block.strong else "", _INDENT)
            elif isinstance(block, Table):
                if index:
                    page.gap()
                rows = [[prose_text(cell) for cell in row] for row in block.rows]
                page.table(block.header, rows, "<" * len(block.header), _INDENT)
            else:
                _write_working(page, block)
    return f"{page}\n"


def prose_text(prose: Prose) -> str:
    return "".join(part if isinstance(part, str) else formula_text(part) for part in prose)


def _write_working(page: Page, working: Working) -> None:
    labels = [formula_text(line.label) for line in working.lines]
    room = page.width - max(map(len, labels)) - 3 * _INDENT - 2
    rows: list[list[Cell]] = []
    for label, line in zip(labels, working.lines, strict=True):
        style = "bold" if line.answer else ""
        first, *rest = map(formula_text, in_lines(line.formula, room))
        rows.append([label, (first, style)])
        rows += [["", (" " * _INDENT + more, style)] for more in rest]
    page.table((), rows, "><", _INDENT + 2)
