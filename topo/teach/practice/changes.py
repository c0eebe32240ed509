"""Changes to a sound truss that make a problem of it."""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

from topo.teach.practice.sketch import Point, Sketch, Unsuitable, bar_between

Item = TypeVar("Item")


def open_panel(random: Random, sketch: Sketch) -> None:
    panel = _pick(random, sketch.panels)
    sketch.panels.remove(panel)
    sketch.bars.remove(panel.diagonal)


def cross_panel(random: Random, sketch: Sketch) -> None:
    panel = _pick(random, sketch.panels)
    sketch.panels.remove(panel)
    sketch.bars.add(panel.counter)
    sketch.crossings += 1


def add_roller(random: Random, sketch: Sketch) -> None:
    sketch.supports[_pick(random, [foot for foot in sketch.feet if foot not in sketch.supports])] = "roller"


def pin_all(random: Random, sketch: Sketch) -> None:
    sketch.supports = dict.fromkeys(sketch.supports, "pin")


def roll_all(random: Random, sketch: Sketch) -> None:
    sketch.supports = dict.fromkeys(sketch.supports, "roller" if sketch.feet else "x")


def aim_roller_at_pin(random: Random, sketch: Sketch) -> None:
    """Turn the roller by a right angle, so that its line of action passes through the pin."""
    turned = {"pin": "pin", "roller": "x", "x": "roller"}
    sketch.supports = {joint: turned[support] for joint, support in sketch.supports.items()}


def subdivide(random: Random, sketch: Sketch) -> None:
    """Prop a sloping member at its middle, perhaps with a hanger as in a Baltimore truss; in a symmetric truss, two."""
    corners = [
        (first, second, corner)
        for bar in sorted(sketch.bars)
        for first, second in (bar, bar[::-1])
        for corner in sorted(sketch.neighbours(first) & sketch.neighbours(second))
        if first[0] != second[0] and first[1] != second[1]
    ]
    hung = random.random() < 0.6
    triangle = _pick(random, [points for points in corners if not hung or points[0][1] == points[2][1]])
    across = sketch.joints[0][0] + sketch.joints[-1][0]
    image = tuple((across - x, y) for x, y in triangle)
    for first, second, corner in (triangle, image):
        if sketch.bars >= {bar_between(first, second), bar_between(second, corner), bar_between(corner, first)}:
            middle = _halve(sketch, first, second)
            sketch.join(middle, corner)
            if hung:
                sketch.join(middle, _halve(sketch, first, corner))
    sketch.panels = []


def _halve(sketch: Sketch, first: Point, second: Point) -> Point:
    middle = ((first[0] + second[0]) / 2, (first[1] + second[1]) / 2)
    sketch.bars.remove(bar_between(first, second))
    sketch.join(first, middle, second)
    return middle


def add_gable(random: Random, sketch: Sketch) -> None:
    """Hold a new joint from two top joints that are not neighbours, which leaves a bay that is no triangle."""
    top = max(y for _, y in sketch.joints)
    ridge = [joint for joint in sketch.joints if joint[1] == top]
    left, right = _pick(random, list(zip(ridge, ridge[2:], strict=False)))
    sketch.join(left, ((left[0] + right[0]) / 2, top + (right[0] - left[0]) / 4), right)


def load(random: Random, sketch: Sketch, most: int) -> None:
    """Up to `most` loads on the deck, one at the tip of any overhang, and now and then one from the side."""
    free = [joint for joint in sketch.deck if joint not in sketch.supports]
    if not free:
        raise Unsuitable
    unit, (dx, dy) = random.choice([2, 3, 4, 5, 6, 10, 12]), sketch.load_direction
    held = [x for x, _ in sketch.supports]
    tips = [joint for joint in (free[0], free[-1]) if not min(held) <= joint[0] <= max(held)][-1:]
    for joint in tips + random.sample(free, random.randint(1, min(most, len(free))) - len(tips)):
        size = unit * random.choice([1, 2, 2, 3, 4])
        sketch.loads[joint] = (size * dx, size * dy)
    corner = max(sketch.joints, key=lambda joint: (joint[1], -joint[0]))
    if most > 1 and random.random() < 0.3 and corner not in sketch.loads and corner not in sketch.supports:
        sketch.loads[corner] = (unit, 0)


def _pick(random: Random, items: Sequence[Item]) -> Item:
    if not items:
        raise Unsuitable
    return random.choice(items)
