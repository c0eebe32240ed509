"""The shapes of the standard trusses, in panel widths and heights. L joints are on the lower chord, U on the upper."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

Ratio: TypeAlias = int | Fraction

_HALF = Fraction(1, 2)


@dataclass
class Shape:
    """The last coordinate of a joint is in heights, the others in panel widths. `loads` are directions."""

    joints: dict[str, tuple[Ratio, ...]] = field(default_factory=dict)
    bars: list[str] = field(default_factory=list)
    supports: dict[str, str] = field(default_factory=dict)
    loads: dict[str, tuple[int, ...]] = field(default_factory=dict)

    def join(self, *chain: str) -> None:
        self.bars += map("-".join, pairwise(chain))

    def weigh_down(self, joints: list[str]) -> None:
        self.loads = dict.fromkeys(joints, (0, -1))


def _row(letter: str, start: int, stop: int) -> list[str]:
    return [f"{letter}{index}" for index in range(start, stop)]


def _deck(panels: int, width: Ratio = 1) -> Shape:
    """The lower chord on a pin and a roller, loaded at each joint between."""
    shape = Shape({f"L{i}": (i * width, 0) for i in range(panels + 1)}, supports={"L0": "pin", f"L{panels}": "roller"})
    shape.join(*shape.joints)
    shape.weigh_down(_row("L", 1, panels))
    return shape


def _diagonal(panel: int, panels: int, falls_inward: bool) -> tuple[int, int]:
    """The stations of the upper and the lower end of a panel's diagonal."""
    return (panel, panel + 1) if (2 * panel < panels) == falls_inward else (panel + 1, panel)


def posted(panels: int, falls_inward: bool, outline: Callable[[int, int], Ratio] = lambda *_: 1) -> Shape:
    """A post at each station, up to the `outline`, and one diagonal to each inner panel."""
    shape = _deck(panels)
    shape.joints |= {f"U{i}": (i, outline(i, panels)) for i in range(1, panels)}
    shape.join("L0", *_row("U", 1, panels), f"L{panels}")
    shape.bars += [f"L{i}-U{i}" for i in range(1, panels)]
    shape.bars += ["U{}-L{}".format(*_diagonal(i, panels, falls_inward)) for i in range(1, panels - 1)]
    return shape


def parabola(station: int, panels: int) -> Ratio:
    return Fraction(station * (panels - station), panels * panels // 4)


def gable(station: int, panels: int) -> Ratio:
    """The ridge is at a joint, so an odd number of panels gives two pitches."""
    ridge = (panels + 1) // 2
    return min(Fraction(station, ridge), Fraction(panels - station, panels - ridge))


def roof(panels: int, falls_inward: bool) -> Shape:
    shape = posted(panels, falls_inward, gable)
    shape.weigh_down(_row("U", 1, panels))
    return shape


def fink(panels: int) -> Shape:
    """The panels are those of the rafters: four give the W, six the double W."""
    shape = _deck(panels - 1, Fraction(panels, panels - 1))
    shape.joints |= {f"U{i}": (i, gable(i, panels)) for i in range(1, panels)}
    shape.join("L0", *_row("U", 1, panels), f"L{panels - 1}")
    for i in range(1, panels - 1):
        shape.join(f"U{i}", f"L{i}", f"U{i + 1}")
    shape.weigh_down(_row("U", 1, panels))
    return shape


def warren(panels: int) -> Shape:
    shape = _deck(panels)
    shape.joints |= {f"U{i}": (i - _HALF, 1) for i in range(1, panels + 1)}
    shape.join(*_row("U", 1, panels + 1))
    for i in range(1, panels + 1):
        shape.join(f"L{i - 1}", f"U{i}", f"L{i}")
    if panels == 1:
        shape.weigh_down(["U1"])
    return shape


def k_braced(panels: int) -> Shape:
    """Each K opens toward midspan from M, the middle of a post. An odd middle panel has one diagonal."""
    shape = _deck(panels)
    shape.joints |= {f"U{i}": (i, 1) for i in range(panels + 1)}
    shape.join(*_row("U", 0, panels + 1))
    for i in range(panels + 1):
        if abs(2 * i - panels) <= 1:
            shape.join(f"L{i}", f"U{i}")
            continue
        inner = i + 1 if 2 * i < panels else i - 1
        shape.joints[f"M{i}"] = (i, _HALF)
        shape.join(f"L{i}", f"M{i}", f"U{i}")
        shape.join(f"L{inner}", f"M{i}", f"U{inner}")
    if panels % 2:
        shape.join(f"U{panels // 2}", f"L{panels // 2 + 1}")
    return shape


def baltimore(panels: int) -> Shape:
    """A Pratt truss with a hanger and a strut from M, the middle of each diagonal. L joints count half panels."""
    shape = _deck(2 * panels, _HALF)
    shape.joints |= {f"U{2 * i}": (i, 1) for i in range(1, panels)}
    shape.join(*(f"U{2 * i}" for i in range(1, panels)))
    shape.bars += [f"L{2 * i}-U{2 * i}" for i in range(1, panels)]
    for i in range(panels):
        upper, lower = _diagonal(i, panels, falls_inward=0 < i < panels - 1)
        middle = f"M{2 * i + 1}"
        shape.joints[middle] = (i + _HALF, _HALF)
        shape.join(f"U{2 * upper}", middle, f"L{2 * lower}")
        shape.join(f"L{2 * i + 1}", middle, f"L{2 * upper}")
    return shape


def cantilever(panels: int) -> Shape:
    """Held at a wall on the left, and loaded at its tip."""
    shape = _deck(panels)
    shape.joints |= {f"U{i}": (i, 1) for i in range(panels)}
    shape.join(*_row("U", 0, panels))
    for i in range(panels):
        shape.join(f"L{i}", f"U{i}", f"L{i + 1}")
    shape.supports = {"U0": "pin", "L0": "x"}
    shape.weigh_down([f"L{panels}"])
    return shape


def tower(storeys: int) -> Shape:
    """A square mast in space, with z up: four pinned legs A to D, one diagonal to each face, and a side load on top."""
    corners = {"A": (0, 0), "B": (1, 0), "C": (1, 1), "D": (0, 1)}
    shape = Shape(supports={f"{leg}0": "pin" for leg in corners}, loads={f"A{storeys}": (1, 0, 0)})
    for level in range(storeys + 1):
        shape.joints |= {f"{leg}{level}": (*corner, Fraction(level, storeys)) for leg, corner in corners.items()}
    for level in range(1, storeys + 1):
        for leg, following in pairwise("ABCDA"):
            shape.join(f"{leg}{level - 1}", f"{leg}{level}", f"{following}{level}", f"{leg}{level - 1}")
    return shape
