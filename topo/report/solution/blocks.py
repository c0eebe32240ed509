"""A solution as a document that belongs to no format. Every `str` in it is text, and a writer must escape it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from topo.report.solution.formulas import Formula

if TYPE_CHECKING:
    from topo.report.drawing import Drawing

Prose: TypeAlias = tuple[str | Formula, ...]


@dataclass(frozen=True)
class Paragraph:
    prose: Prose
    strong: bool = False


@dataclass(frozen=True)
class Line:
    """One line of working, after its `label`, such as "ΣF_x = 0". An `answer` stands out."""

    label: Formula
    formula: Formula
    answer: bool = False


@dataclass(frozen=True)
class Working:
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Table:
    header: tuple[str, ...]
    rows: tuple[tuple[Prose, ...], ...]


@dataclass(frozen=True)
class Figure:
    """Drawn only by the formats that show it."""

    caption: str
    draw: Callable[[], "Drawing"]


Block: TypeAlias = Paragraph | Working | Table


@dataclass(frozen=True)
class Section:
    title: str
    blocks: tuple[Block, ...]
    figures: tuple[Figure, ...] = ()


def paragraph(*prose: str | Formula, strong: bool = False) -> Paragraph:
    return Paragraph(prose, strong)
