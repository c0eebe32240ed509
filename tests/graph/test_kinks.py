import math

import pytest

from tests.support.layouts import layout, moved
from topo.formats.catalogue import shipped_cases
from topo.formats.files import load
from topo.graph.kinks import kinked_members
from topo.model.structure import from_dict


def kinks(model):
    return [notice.joints[0] for notice in kinked_members(from_dict(model).snapshot)]


def roof(height):
    joints = {"A": (0, 0), "B": (2, height), "C": (6, 5), "D": (12, 0), "E": (6, 0)}
    return layout("A-B-C-D-E-A B-E-C", {"A": "pin", "D": "roller"}, {"E": (0, -1)}, **joints)


def chord(heights):
    """An unloaded chord on posts, each of which stands on a pin."""
    joints = {f"T{i}": (i, y) for i, y in enumerate(heights)} | {f"G{i}": (i, -2) for i in range(1, len(heights) - 1)}
    bars = [f"T{i - 1}-T{i}" for i in range(1, len(heights))] + [f"T{i}-G{i}" for i in range(1, len(heights) - 1)]
    pins = [name for name in joints if name[0] == "G"] + ["T0", f"T{len(heights) - 1}"]
    return layout(" ".join(bars), dict.fromkeys(pins, "pin"), **joints)


@pytest.mark.parametrize(
    ("height", "joints"), [(1.667, ["B"]), (1.67, ["B"]), (1.666667, ["B"]), (5 / 3, []), (1.8, [])]
)
def test_only_a_kink_of_rounding_size_is_told(height, joints):
    assert kinks(roof(height)) == joints
    assert all(kinks(moved(roof(height), seed)) == joints for seed in range(5))


def test_the_message_names_the_member_and_the_chord():
    (notice,) = kinked_members(from_dict(roof(1.667)).snapshot)
    assert notice.code == "near-zero-force"
    assert notice.message.startswith("B-E would be a zero-force member if A-B and B-C were in one line at B")


def test_a_rounded_slope_zigzags_and_a_camber_does_not():
    assert kinks(chord([round(i / 3, 3) for i in range(5)])) == ["T1", "T2"]
    assert kinks(chord([i * (12 - i) / 1000 for i in range(13)])) == []
    assert kinks(chord([math.sqrt(300**2 - i**2) - 300 for i in range(9)])) == []


def test_a_load_that_is_nearly_along_a_member():
    joints = {"O": (0, 0), "A": (math.sqrt(3), 1), "B": (0, 2)}
    assert kinks(layout("A-O-B", {"A": "pin", "B": "pin"}, {"O": (0.866, 0.5)}, **joints)) == ["O"]


def test_members_that_are_nearly_in_one_plane():
    joints = {"O": (0, 0, 0), "A": (3, 0, 1), "B": (0, 3, 1), "C": (-1, -1, -0.667), "D": (0, 0, 2)}
    assert kinks(layout("A-O-B C-O-D", dict.fromkeys("ABCD", "pin"), **joints)) == ["O"]


def test_no_shipped_case_has_a_kink():
    assert [name for name, path in shipped_cases().items() if kinked_members(load(path).snapshot)] == []
