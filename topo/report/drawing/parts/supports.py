"""Support symbols. Each is drawn in its own frame, in which the ground lies along +1 from the joint."""

from collections.abc import Sequence

import numpy as np

from topo.model.arrays import Floats, norms
from topo.report.drawing import style
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.shapes import Disc, Path, Pen, Points, dot, path, unit
from topo.report.drawing.ink.sheet import Layer

DEPTH = 23.0
"""How far a symbol reaches from its joint."""

_MOST_SYMBOLS = 400
_BASE = 16.0
_SIDES = np.array([-1j, 1j, -1, 1])
_SIDE_COSTS = np.array([0, 0.9, 1.3, 1.3])


def held_directions(figure: Figure) -> dict[int, Floats]:
    """The unit directions of the reactions at each supported joint."""
    snapshot = figure.snapshot
    rows: dict[int, list[int]] = {}
    for row, joint in enumerate(snapshot.reaction_joints.tolist()):
        rows.setdefault(joint, []).append(row)
    directions = snapshot.reaction_directions / norms(snapshot.reaction_directions)[:, None]
    return {joint: directions[own] for joint, own in rows.items()}


def draw_supports(figure: Figure) -> None:
    held = held_directions(figure)
    if len(held) > _MOST_SYMBOLS or (len(held) > 12 and figure.weight < 0.7):
        marks = figure.joints[list(held), None] + np.array([0, -2.5 - 4.5j, 2.5 - 4.5j])
        figure.sheet.add(Layer.GROUND, path(marks, None, style.OUTLINE.colour), weight=0)
        return
    for joint, directions in held.items():
        symbol = _in_plane if figure.snapshot.dimension == 2 else _in_space
        built_in = joint in figure.snapshot.fixed and figure.snapshot.dimension == 2
        figure.sheet.add(Layer.MEMBER if built_in else Layer.GROUND, *symbol(figure, joint, directions))


def ground(point: complex, way: complex, half: float = 14) -> list[Path | Disc]:
    """A surface through `point`, hatched on the side `way`."""
    roots = 1j * np.arange(-half + 4, half + 0.1, 4)
    hatching = point + way * np.stack([roots, roots + 5 - 4j], axis=1)
    return [
        path(hatching, Pen(style.GREY, 0.7)),
        path(point + way * half * np.array([-1j, 1j]), Pen(style.OUTLINE.colour, 1.2)),
    ]


def pin(point: complex, way: complex) -> list[Path | Disc]:
    return [_wedge(point, way, _BASE), *ground(point + way * _BASE, way)]


def roller(point: complex, way: complex) -> list[Path | Disc]:
    wheels = [Disc(point + way * complex(14.2, side), 2.7, style.OUTLINE, style.WHITE) for side in (-4.5, 4.5)]
    return [_wedge(point, way, 11.5), *wheels, *ground(point + way * 17.3, way)]


def _wedge(point: complex, way: complex, depth: float) -> Path:
    return path(point + way * np.array([0, depth - 8.5j, depth + 8.5j]), style.OUTLINE, style.GROUND)


def free_side(figure: Figure, point: complex, ways: Sequence[complex] | Points, costs: Floats | float = 0.0) -> int:
    """Which of the ways has room for a symbol, and faces away from the structure."""
    crowding = figure.crowding(point, ways, 13, 2 + 3j) + figure.crowding(point, ways, 19, 3 + 10j)
    outward = np.array([dot(way, figure.outward(point)) for way in ways])
    return int(np.argmin(2 * np.minimum(crowding, 3) - 0.4 * outward + costs))


def _in_plane(figure: Figure, joint: int, directions: Floats) -> list[Path | Disc]:
    point = figure.joints[joint]
    if joint in figure.snapshot.fixed:
        way = _away_from_body(figure, joint)
        return [
            path(point + way * np.array([-18j, 6 - 18j, 6 + 18j, 18j]), None, style.GROUND),
            *ground(point, way, 18),
        ]
    if np.linalg.matrix_rank(directions, 1e-9) == 2:
        return pin(point, _SIDES[free_side(figure, point, _SIDES, _SIDE_COSTS - 2 * _walls(figure, joint))])
    ways = figure.way(directions[0]) * np.array([1, -1])
    return roller(point, ways[free_side(figure, point, ways, 0.45 * ways.imag)])


def _walls(figure: Figure, joint: int) -> Floats:
    """1 for the side of a joint that stands plumb with another support, with no structure behind them."""
    point, others = figure.joints[joint], figure.joints[figure.snapshot.reaction_joints]
    plumb = ((np.abs(others.real - point.real) < 1) & (np.abs(others.imag - point.imag) > 1)).any()
    left, right = point.real < figure.joints.real.min() + 1, point.real > figure.joints.real.max() - 1
    return np.array([0, 0, plumb and left, plumb and right], dtype=float)


def _away_from_body(figure: Figure, joint: int) -> complex:
    outline = next(outline for outline in figure.subject.outlines if joint in outline.joints)
    arms = figure.at(outline.points) - figure.joints[joint]
    arms = arms[np.abs(arms) > 1e-6]
    return -unit(arms[np.abs(arms).argmin()]) if len(arms) else -1j


def _in_space(figure: Figure, joint: int, directions: Floats) -> list[Path | Disc]:
    """A ball and socket on a pad, or else a short link along each reaction."""
    point, up = figure.joints[joint], figure.subject.camera.up
    if joint in figure.snapshot.fixed:
        arm = figure.subject.outlines[next(i for i, b in enumerate(figure.snapshot.bodies) if joint in b.joints)].points
        return [_pad(figure, point, _first_arm(arm - figure.snapshot.positions[joint], up), 17)]
    if np.linalg.matrix_rank(directions, 1e-9) == 3:
        normals = np.concatenate([-np.eye(3), np.eye(3)])
        held = figure.snapshot.positions[np.unique(figure.snapshot.reaction_joints)]
        wall = (np.ptp(held, axis=0) < 1e-6 * figure.snapshot.extent) & (len(held) > 2)
        ways = [figure.way(normal) for normal in normals]
        side = free_side(figure, point, ways, 1.5 * (np.arange(6) != up) - 2.0 * np.tile(wall, 2))
        return [_pad(figure, point + ways[side] * 13, normals[side], 12), _wedge(point, ways[side] * 0.8, _BASE)]
    shapes: list[Path | Disc] = []
    for direction in directions:
        ways = [figure.way(direction), -figure.way(direction)]
        foot = point + 20 * ways[free_side(figure, point, ways, 0.45 * np.imag(ways))]
        link = path([point, foot], Pen(style.OUTLINE.colour, 1.6))
        shapes += [_pad(figure, foot, direction, 7), link, Disc(foot, 1.9, style.OUTLINE, style.WHITE)]
    return shapes


def _first_arm(arms: Floats, up: int) -> Floats:
    arm: Floats = next((arm for arm in arms if arm.any()), np.eye(3)[up])
    return arm


def _pad(figure: Figure, point: complex, normal: Floats, half: float) -> Path:
    """A square of ground, seen in projection."""
    first = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    second = np.cross(normal, first)
    across, along = figure.subject.camera.flat(np.array([first / norms(first), second / norms(second)])) * half
    return path(
        point + np.array([1, 1, -1, -1]) * across + np.array([1, -1, -1, 1]) * along, style.HAIRLINE, style.GROUND
    )
