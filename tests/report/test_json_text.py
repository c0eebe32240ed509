import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from topo import TopoError
from topo.report.json_text import json_text

LEAVES = st.none() | st.booleans() | st.floats(allow_nan=False, allow_infinity=False) | st.text(max_size=40)
VALUES = st.recursive(
    LEAVES, lambda inner: st.lists(inner) | st.dictionaries(st.text(max_size=3), inner), max_leaves=15
)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(VALUES)
def test_it_reads_back(value):
    assert json.loads(json_text({"value": value})) == {"value": value}


def test_each_vector_is_on_one_line():
    lines = json_text({"reactions": {f"J{index}": [1 / 3, 2 / 3] for index in range(20)}}).splitlines()
    assert len(lines) == 24
    assert lines[2] == f'    "J0": [{1 / 3}, {2 / 3}],'


def test_what_json_cannot_hold_is_refused():
    with pytest.raises(TopoError, match="too large"):
        json_text({"displacements": {"A": [float("inf"), 0]}})
