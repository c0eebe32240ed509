"""The benchmark's trusses at any size, as dicts in the shape of a model file."""

import math
import random
from itertools import product
from typing import Any

Model = dict[str, Any]


def warren(panels: int) -> Model:
    """Determinate and slender: panels 2 long and 2 deep, with a unit load down on every bottom joint."""
    joints: dict[str, list[float]] = {"B0": [0, 0]}
    for panel in range(panels):
        joints |= {f"T{panel}": [2 * panel + 1, 2], f"B{panel + 1}": [2 * panel + 2, 0]}
    loads = {name: [0, -1] for name in joints if name[0] == "B"}
    return _model(joints, list(warren_forces(panels)), {"B0": "pin", f"B{panels}": "roller"}, loads)


def warren_forces(panels: int) -> dict[str, float]:
    """The closed form, by sections: a chord carries the bending moment over the depth, a diagonal the shear."""
    forces = {}
    for panel in range(panels):
        moment, next_moment = (joint * (panels - joint) for joint in (panel, panel + 1))
        diagonal = (panels - 1 - 2 * panel) * math.sqrt(5) / 4
        if panel:
            forces[f"T{panel - 1}-T{panel}"] = -moment / 2
        forces[f"B{panel}-T{panel}"] = -diagonal
        forces[f"B{panel}-B{panel + 1}"] = (moment + next_moment) / 4
        forces[f"T{panel}-B{panel + 1}"] = diagonal
    return forces


def irregular_warren(panels: int) -> Model:
    model, generator = warren(panels), random.Random(0)
    joints = model["joints"].items()
    return model | {"joints": {name: [round(x + generator.uniform(-0.3, 0.3), 3) for x in at] for name, at in joints}}


def symbolic_warren(panels: int) -> Model:
    model = warren(panels)
    joints = {name: [f"{x}*a", f"{y}*h"] for name, (x, y) in model["joints"].items()}
    return model | {"parameters": {"a": "symbol", "h": "symbol"}, "joints": joints}


def broken(panels: int) -> Model:
    """The Warren truss with a diagonal moved from one end to the other: one mechanism and one self-stress."""
    model = warren(panels)
    bars = [bar for bar in model["members"]["bars"] if bar != "B1-T1"]
    return model | {"members": {"bars": [*bars, f"B{panels - 2}-T{panels - 1}"]}}


def grid(cells: int, unbraced_rows: tuple[int, ...] = ()) -> Model:
    """A square of unit cells with one diagonal each, pinned along the bottom and pushed sideways along the top."""
    joints = {f"J{x}_{y}": [x, y] for y, x in product(range(cells + 1), repeat=2)}
    bars = [
        f"{name}-J{x + right}_{y + up}"
        for name, (x, y) in joints.items()
        for right, up in ((1, 0), (0, 1), (1, 1))
        if max(x + right, y + up) <= cells and not (right and up and y in unbraced_rows)
    ]
    supports = {name: "pin" for name, (_, y) in joints.items() if y == 0}
    return _model(joints, bars, supports, {name: [1, 0] for name, (_, y) in joints.items() if y == cells})


def roof(cells: int) -> Model:
    """A double-layer space grid, square on offset square, pinned round its top edge and loaded down inside it."""
    joints: dict[str, list[float]] = {}
    for y, x in product(range(cells + 1), repeat=2):
        joints[f"T{x}_{y}"] = [2 * x, 2 * y, 2]
        if max(x, y) < cells:
            joints[f"B{x}_{y}"] = [2 * x + 1, 2 * y + 1, 0]
    chords = [
        f"{layer}{x}_{y}-{layer}{x + right}_{y + up}"
        for layer, side in (("T", cells + 1), ("B", cells))
        for y, x, (right, up) in product(range(side), range(side), ((1, 0), (0, 1)))
        if max(x + right, y + up) < side
    ]
    webs = [
        f"B{x}_{y}-T{x + right}_{y + up}" for y, x, up, right in product(range(cells), range(cells), (0, 1), (0, 1))
    ]
    on_edge = {name: min(x, y) == 0 or max(x, y) == 2 * cells for name, (x, y, z) in joints.items() if z}
    supports = {name: "pin" for name, edge in on_edge.items() if edge}
    return _model(joints, chords + webs, supports, {name: [0, 0, -1] for name, edge in on_edge.items() if not edge})


def with_stiffness(model: Model) -> Model:
    return model | {"stiffness": {"default": 1e6}}


def turned(model: Model, degrees: float) -> Model:
    """A plane model turned about the origin, with its loads and its rollers."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    tables = {
        table: {name: [x * cos - y * sin, x * sin + y * cos] for name, (x, y) in model[table].items()}
        for table in ("joints", "loads")
    }
    supports = {name: {"angle": 90 + degrees} if kind == "roller" else kind for name, kind in model["supports"].items()}
    return model | tables | {"supports": supports}


def _model(joints: dict[str, Any], bars: list[str], supports: dict[str, str], loads: dict[str, Any]) -> Model:
    return {"joints": joints, "members": {"bars": bars}, "supports": supports, "loads": loads}
