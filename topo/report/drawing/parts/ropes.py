"""Ropes and their pulleys."""

import cmath
import math
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace

import numpy as np

from topo.model.arrays import Floats, norms
from topo.model.snapshot import Rope, Snapshot
from topo.report.drawing import style
from topo.report.drawing.amounts import plain
from topo.report.drawing.figure import Figure
from topo.report.drawing.ink.lettering import words
from topo.report.drawing.ink.placing import along, near
from topo.report.drawing.ink.shapes import Disc, Path, Points, arc, path
from topo.report.drawing.ink.sheet import Layer
from topo.report.drawing.parts.arrows import draw_force

_FREE_END = 30.0


def draw_ropes(figure: Figure, joints: Container[int] | None = None, tensions: Mapping[str, str] | None = None) -> None:
    """With `joints`, only the pulleys at them and the runs between them."""
    for rope in figure.snapshot.ropes:
        for turn, (joint, radius) in enumerate(rope.pulleys):
            if radius and (joints is None or joint in joints):
                rim, groove, wrap = _pulley(figure, rope, turn, figure.joints[joint])
                figure.sheet.add(Layer.GROUND, rim)
                figure.sheet.add(Layer.GROUND, groove, weight=0)
                figure.sheet.add(Layer.MEMBER, wrap, weight=0)
        runs = [
            (figure.point(run.start), figure.point(run.end))
            for run in rope.runs
            if run.end is not None
            and (joints is None or all(joint in joints for joint in run.joints if joint is not None))
        ]
        figure.sheet.add(Layer.MEMBER, *(path(run, style.ROPE[0]) for run in runs))
        if runs and figure.labelled and tensions and rope.name in tensions:
            start, end = max(runs, key=lambda run: abs(run[1] - run[0]))
            text = words(tensions[rope.name], style.AMBER)
            figure.sheet.label(along(start, end, text, figure.outward((start + end) / 2)), turn=2)


def moved_ropes(figure: Figure, places: Points) -> Iterator[Path | Disc]:
    """The pulleys and runs, each carried along by its joints to these places."""
    shifts = places - figure.at(figure.snapshot.positions)
    for rope in figure.snapshot.ropes:
        for turn, (joint, radius) in enumerate(rope.pulleys):
            yield from _pulley(figure, rope, turn, places[joint]) if radius else ()
        for run in rope.runs:
            if run.end is not None:
                yield path(figure.at(np.array([run.start, run.end])) + shifts[np.array(run.joints)], style.ROPE[0])


def draw_pulls(figure: Figure, loaded: bool = True, joints: Container[int] | None = None) -> None:
    """Each free end, with the pull on it if `loaded`. With `joints`, only the ends that leave them."""
    amounts = figure.subject.amounts
    for rope, stated in zip(figure.snapshot.ropes, amounts.stated.ropes, strict=True):
        run, joint = rope.runs[-1], rope.runs[-1].joints[0]
        if rope.tension is None or (joints is not None and joint not in joints):
            continue
        start = figure.point(run.start) + figure.joints[joint] - figure.point(figure.snapshot.positions[joint])
        way = figure.way(run.direction)
        end = start + way * (_FREE_END + abs(rope.pulleys[-1][1]) * figure.scale)
        figure.sheet.add(Layer.MEMBER, path([start, end], style.ROPE[0]))
        if loaded:
            pull = amounts.pull(stated.tension)
            pointer = replace(pull, direction=run.direction * pull.direction, slope=True, pulls=pull.direction[0] > 0)
            draw_force(figure, end, pointer, style.LOAD)


def label_radii(figure: Figure) -> None:
    pulleys = {
        joint: radius for rope in figure.subject.amounts.stated.ropes for joint, radius in rope.pulleys if radius
    }
    amounts = figure.subject.amounts
    for joint, radius in pulleys.items():
        size = plain(radius)
        size *= 1 if amounts.sample(size) > 0 else -1
        way = figure.outward(figure.joints[joint])
        text = words(f" = {amounts.text(size, 'length')}", style.OUTLINE.colour, 9, "r")
        figure.sheet.label(near(figure.joints[joint], text, way, amounts.sample(size) * figure.scale + 3), turn=2)


def is_pull(snapshot: Snapshot, point: Floats, direction: Floats) -> bool:
    """Whether a force is that of a rope, where it leaves a pulley or an anchor."""
    ends = [(run.start, run.direction) for rope in snapshot.ropes for run in rope.runs]
    ends += [(run.end, -run.direction) for rope in snapshot.ropes for run in rope.runs if run.end is not None]
    return any(
        norms(point - end) < 1e-6 * snapshot.extent and way @ direction > 0.9999 * norms(direction) for end, way in ends
    )


def _pulley(figure: Figure, rope: Rope, turn: int, centre: complex) -> tuple[Disc, Disc, Path]:
    """Its rim, its groove, and the rope on it."""
    signed_radius = rope.pulleys[turn][1]
    radius, sense = abs(signed_radius) * figure.scale, math.copysign(1, signed_radius)
    arriving, leaving = (figure.way(run.direction) for run in rope.runs[turn : turn + 2])
    start = cmath.phase(-1j * sense * arriving)
    sweep = (sense * cmath.phase(leaving / arriving) + 1e-9) % math.tau
    return (
        Disc(centre, radius, style.OUTLINE, "#eef0f3"),
        Disc(centre, max(radius - 3.5, 0), style.HAIRLINE),
        path(arc(centre, radius, start, start + sense * sweep), style.ROPE[0]),
    )
