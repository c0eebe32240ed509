"""Colours and pens. Lines of different meaning differ in weight or dash too, so that a grey print keeps them apart."""

from typing import TypeAlias

from topo.report.drawing.ink.lettering import INK
from topo.report.drawing.ink.shapes import Pen

Pens: TypeAlias = tuple[Pen, ...]
"""A line drawn several times over, the widest pen first."""

WHITE = "#ffffff"
GREY = "#646d7c"
PALE = "#ccd1d9"
BLUE = "#1559a8"
RED = "#b3261e"
GREEN = "#17743f"
VIOLET = "#96237d"
AMBER = "#9a5b00"
GROUND = "#dfe2e7"
HIGHLIGHT = "#ffe39a"

LOAD = INK
REACTION = GREEN

OUTLINE = Pen("#333d4d", 0.9)
HAIRLINE = Pen(GREY, 0.5)

BAR: Pens = (Pen("#3c4f68", 4.2), Pen("#c5d7ea", 2.6))
CABLE: Pens = (Pen("#3c4f68", 1.1),)
ROPE: Pens = (Pen(AMBER, 1.4),)
GHOST: Pens = (Pen(PALE, 1.4),)
PLAIN: Pens = (Pen("#8c96a5", 1.6),)
ADDED: Pens = (Pen(GREEN, 2.0, (6, 3.5)),)

STATES: dict[str, Pens] = {
    "tension": (Pen(BLUE, 1.9),),
    "compression": (Pen(RED, 4.8), Pen("#f7d4cf", 2.5)),
    "zero": (Pen(GREY, 1.3, (5, 3.5)),),
    "slack": (Pen(GREY, 1.3, (1.3, 2.8)),),
    "indeterminate": (Pen(VIOLET, 1.8, (9, 2.5, 1.8, 2.5)),),
    "symbolic": (Pen(AMBER, 3.0, (11, 2.5)),),
}

TINTS = (
    ("#c9dcf0", "#27578c"),
    ("#f6ddb4", "#8f5a0c"),
    ("#cde7cf", "#2c6e3a"),
    ("#e7d3ec", "#733c85"),
    ("#f6d2cd", "#9c3a30"),
    ("#c9e8e8", "#1c6a6c"),
)
"""The fill and the edge of each body or rigid part in turn."""
