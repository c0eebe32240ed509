import numpy as np
import pytest

from tests.support.layouts import layout, moved, strip
from topo.formats.catalogue import shipped_cases
from topo.formats.files import load
from topo.graph.layout_checks import layout_notices
from topo.model.structure import from_dict

TRIANGLE = {"A": (0, 0), "B": (6, 0), "C": (6, 5)}
SLOPING = {"A": (0, 0, 0), "B": (3, 0, 1), "C": (0, 3, 1)}


def found(model):
    return [(notice.code, set(notice.joints)) for notice in layout_notices(from_dict(model).snapshot)]


@pytest.mark.parametrize(
    ("model", "notices"),
    [
        (layout("A-B-C-A", **TRIANGLE, D=(9, 9)), [("stray-joint", {"D"})]),
        (layout("A-B-C A-D", **TRIANGLE, D=(6, 5)), [("coincident-joints", {"C", "D"})]),
        (layout("A-B-C A-D", **TRIANGLE, D=(6, 5.001)), [("coincident-joints", {"C", "D"})]),
        (layout("A-B-C-D-A", **TRIANGLE, D=(5.999, 5.001)), []),
        (layout("A-B-C-A B-D", **TRIANGLE, D=(2, 1.667)), [("joint-on-member", {"A", "C", "D"})]),
        (layout("A-B-C-A B-D", **TRIANGLE, D=(2, 1.6)), []),
        (layout("A-B-C-A B-D", **TRIANGLE, D=(12, 10)), []),
        (layout("A-C B-D", **TRIANGLE, D=(0, 5)), []),
        (layout("A-B-C-A B-D-C", **SLOPING, D=(3, 3, 2)), [("flat-model", set())]),
        (layout("A-B-C-A B-D-C", **SLOPING, D=(3, 3, 2.1)), []),
    ],
)
def test_each_slip_is_found_however_the_model_is_placed(model, notices):
    assert found(model) == notices
    assert all(found(moved(model, seed)) == notices for seed in range(5))


def test_no_shipped_case_has_a_slip():
    assert [name for name, path in shipped_cases().items() if layout_notices(load(path).snapshot)] == []


def test_a_large_model_gives_the_same_findings():
    model = strip(2000)
    assert found(model) == []
    model["joints"] |= {"twin": [700, 0], "far": [700, -50], "on": [1234.5, -20], "low": [0, -20], "end": [2000, -20]}
    model["members"]["bars"] += ["twin-far", "low-end", "on-1234"]
    assert found(model) == [("coincident-joints", {"700", "twin"}), ("joint-on-member", {"on", "low", "end"})]


def test_many_slips_of_one_kind_are_counted_not_listed():
    model = strip(2000)
    model["members"]["bars"].append("0-200")
    notices = layout_notices(from_dict(model).snapshot)
    assert len(notices) == 5
    assert "99 places in all" in notices[-1].message


def test_a_long_slender_space_truss_is_not_flat():
    turns = np.arange(3000)
    joints = {str(i): (i, np.cos(2.3 * i), np.sin(2.3 * i)) for i in turns.tolist()}
    assert found(layout(" ".join(f"{i}-{i + 1}" for i in turns[:-1]), **joints)) == []
