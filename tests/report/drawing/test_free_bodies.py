"""The arrows of a free-body diagram are in equilibrium, and are drawn as they are given."""

import numpy as np
import pytest

import topo
from tests.support.drawings import HOIST, Picture, analysis_of, picture
from tests.support.models import BRACKET
from topo.model.arrays import moment
from topo.report.drawing import style
from topo.report.drawing.boundary import isolate
from topo.report.drawing.free_body import Couple, Force, FreeBody, draw_free_body
from topo.report.drawing.subject import Subject

CASES = ["6-09-pratt-roof", "6-38-nine-bar-jib", "6-65-power-line-tower", "6-093-two-pipes", "6-099-three-member-frame"]
CASES += ["6-137-welded-collar", "6-123-toggle-vise-horizontal-load", "6-159-gear-pair", "hoist"]


def as_written(direction, label):
    """The vector that a reader takes from an arrow and its label."""
    size = 0 if label == "slack" else float(label.split()[0])
    return np.array(direction) * size / (np.linalg.norm(direction) or 1)


@pytest.mark.parametrize("case", CASES)
def test_every_joint_and_body_and_the_whole_balance_as_labelled(case):
    result = topo.analyze(topo.from_dict(HOIST)) if case == "hoist" else analysis_of(case)
    snapshot = result.working.snapshot
    pins, bodies = np.flatnonzero(snapshot.pins).tolist(), list(range(len(snapshot.bodies)))
    for joints, own in [(pins, bodies), *(([pin], []) for pin in pins), *(([], [body]) for body in bodies)]:
        part = isolate(Subject(result.structure, result), joints, own)
        acting = [(snapshot.positions[joint], snapshot.loads[joint]) for joint in joints]
        acting += [(load.point, load.force) for body in own for load in snapshot.bodies[body].loads]
        for force in part.forces:
            at = snapshot.positions[snapshot.joint_index[force.at]] if isinstance(force.at, str) else force.at
            acting.append((at, as_written(force.direction, force.value)))
        couples = [as_written(couple.axis, couple.value) for couple in part.couples]
        couples += [snapshot.bodies[body].couple for body in own]
        points, forces = np.array(acting).transpose(1, 0, 2)
        rounding = 1e-3 * (abs(forces).sum() + np.abs(couples).sum() / snapshot.extent)  # labels have four figures
        assert abs(forces.sum(axis=0)).max() <= rounding
        assert abs(moment(points - points[0], forces).sum(axis=0) + sum(couples)).max() <= rounding * snapshot.extent


def test_tension_pulls_on_a_joint_and_compression_pushes():
    drawn = picture(BRACKET, "joint=B")
    assert drawn.arrow("FAB = 52 kN T")[1] == pytest.approx((-3 + 1.25j) / 3.25, abs=0.03)
    assert drawn.arrow("FBC = 80 kN C")[1] == pytest.approx((3 + 4j) / 5, abs=0.03)


def test_a_section_keeps_the_side_with_fewer_forces():
    drawn = picture("6-43-warren-bridge", "section=DB, C-D,C-E")
    assert {"A", "B", "C", "FBD = 35 kN C", "FCD = 13 kN C", "FCE = 40 kN T"} <= set(drawn.texts)
    assert "D" not in drawn.texts


def test_one_member_gets_the_cut_of_the_worked_solution():
    drawn = picture("6-63-k-truss-bridge", "section=E-H")
    assert "Section through E-H, G-I, E-F and F-G" in drawn.prose
    assert {"A", "FEH = 83.33 kN C"} <= set(drawn.texts)


def test_bodies_taken_apart_keep_one_scale():
    thick = [line for line in picture("6-099-three-member-frame", "bodies").lines if line.width == 10.5]
    snapshot = analysis_of("6-099-three-member-frame").working.snapshot
    lengths = [
        np.linalg.norm(np.diff(snapshot.positions[[snapshot.joint_index[name] for name in pair]], axis=0))
        for pair in ("AF", "BC", "CD", "CF", "FE")
    ]
    scales = np.sort([abs(np.diff(line.points)[0]) for line in thick]) / np.sort(lengths)
    assert scales == pytest.approx(scales[0], rel=3e-3)


def test_with_no_equilibrium_the_forces_are_unknowns():
    assert {"Ax = ?", "Ay = ?", "Cx = ?"} <= set(picture("collinear-bars-loaded-across", "whole").texts)


def test_a_caller_names_the_forces_and_the_moment_centre():
    forces = [Force("B", None, "F", "AB", member="A-B"), Force("C", (1, 0), "C", "x", "48 kN", known=True)]
    part = FreeBody(["B", "C"], forces=forces, couples=[Couple("B", symbol="M")], centres={"O": (0, 0)})
    drawn = Picture(draw_free_body(topo.analyze(topo.from_dict(BRACKET)), part).svg)
    assert sorted(drawn.texts) == ["84 kN", "B", "C", "Cx = 48 kN", "FAB", "M", "O"]
    (centre,) = (point for point, _, fill in drawn.circles if fill == style.HIGHLIGHT)
    b, c = drawn.joint("B"), drawn.joint("C")
    assert (b - centre) / (c - centre) == pytest.approx((3 - 1.25j) / -5.25j, abs=2e-3)
    assert drawn.arrow("FAB")[1] == pytest.approx((centre - b) / abs(centre - b), abs=0.03)
    assert drawn.collisions() == []
