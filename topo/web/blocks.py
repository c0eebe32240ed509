"""The text report, taken down as headings, paragraphs and tables for the page to lay out."""

from collections.abc import Sequence

from topo.report.text.page import Cell, Page
from topo.web.jobs import Json


class Blocks(Page):
    """Stands in for a terminal, so that the editor and `topo analyze` always say the same."""

    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[Json] = []

    def prose(self, text: str, style: str = "", indent: int = 0, hang: int = 0) -> None:
        self.blocks.append({"kind": "heading" if style == "bold" else "prose", "text": text, "style": style})

    def labelled(self, label: str, *paragraphs: str, style: str = "bold") -> None:
        if written := list(filter(None, paragraphs)):
            self.blocks.append({"kind": "labelled", "label": label, "paragraphs": written, "style": style})

    def table(
        self, header: Sequence[str], rows: Sequence[Sequence[Cell]], align: str, indent: int = 2, fold: bool = False
    ) -> None:
        cells = [[(cell, "") if isinstance(cell, str) else cell for cell in row] for row in rows]
        used = [column for column in range(len(align)) if any(row[column][0] for row in cells)]
        self.blocks.append(
            {
                "kind": "table",
                "header": [header[column] for column in used] if header else [],
                "rows": [[row[column] for column in used] for row in cells],
                "align": [align[column] for column in used],
                "folds": fold,
            }
        )
