"""Every shipped case draws in every view that says something of it, with its labels apart."""

import pytest

from tests.support.drawings import HOIST, Picture, analysis_of, picture
from topo.formats.catalogue import shipped_cases

CASES = sorted(shipped_cases())


def views_of(result):
    snapshot = result.working.snapshot
    yield from ("problem", "forces", "bodies" if snapshot.bodies else "growth")
    if result.zero_force:
        yield "zero-force"
    if result.counts.mechanisms:
        yield from ("mechanism", "rigid-parts")
    if result.counts.self_stresses:
        yield "self-stress"
    yield f"joint={snapshot.joints[snapshot.pins.argmax()]}" if len(snapshot.joints) % 2 else "whole"


@pytest.mark.parametrize("case", CASES)
def test_labels_touch_nothing(case):
    for view in views_of(analysis_of(case)):
        assert picture(case, view).collisions() == [], view
    assert set(analysis_of(case).working.snapshot.joints) <= set(picture(case, "forces").texts)


@pytest.mark.parametrize("view", ["problem", "forces", "whole", "bodies", "joint=W", "mechanism"])
def test_labels_of_ropes_and_body_loads_touch_nothing(view):
    assert picture(HOIST, view).collisions() == []


def test_joints_at_one_spot_all_get_a_clear_name():
    joints = {f"joint{number}": [number * 1e-3, 0] for number in range(12)} | {"far": [9, 9]}
    drawn = picture({"joints": joints}, "growth")
    assert set(joints) <= set(drawn.texts)
    assert [pair for pair in drawn.collisions() if pair[1] != "a line"] == []


def test_the_measure_finds_collisions():
    drawn = Picture(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 -99 99 99">'
        '<path d="M0 -20 99 -20" fill="none" stroke="#000"/>'
        '<text x="10" y="-17" font-size="10">struck</text><text x="10" y="-60" font-size="10">one</text>'
        '<text x="20" y="-55" font-size="10">two</text><text x="90" y="-80" font-size="10">off</text></svg>'
    )
    assert drawn.collisions() == [("struck", "a line"), ("two", "one"), ("off", "the edge")]
