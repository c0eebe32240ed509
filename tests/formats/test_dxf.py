import io
from itertools import pairwise

import ezdxf
import pytest

import topo
from tests.support.models import refusal, told
from topo.formats.files import read_bytes

TRIANGLE = [(0, 0), (3, 4), (6, 0), (0, 0)]


def drawing(*lines, layer="0"):
    document = ezdxf.new(units=4)
    for points in lines:
        for start, end in pairwise(points):
            document.modelspace().add_line(start, end, dxfattribs={"layer": layer})
    return document


def read(document, **options):
    stream = io.StringIO()
    document.write(stream)
    return read_bytes(stream.getvalue().encode(), "a.dxf", **options)


def test_supports_and_loads_are_added_to_a_drawing():
    structure = read(drawing(TRIANGLE), supports={"A": "pin", "@6,0": "roller"}, loads={"B": [0, -8]})
    assert structure.to_dict()["joints"] == {"A": [0, 0], "B": [3, 4], "C": [6, 0]}
    assert structure.units == {"length": "mm"}
    assert dict(topo.analyze(structure).forces) == pytest.approx({"A-B": -5, "B-C": -5, "C-A": 3})


def test_a_bare_drawing_gets_its_verdict():
    result = topo.analyze(read(drawing(TRIANGLE))).to_dict()
    assert result["classification"]["rigid"]
    assert result["simple_truss"]["simple"]


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_a_bare_entities_section_has_no_units(encoding):
    text = "0|SECTION|2|ENTITIES|0|LINE|8|0|10|0|20|0|11|3|21|4|0|ENDSEC|0|EOF|".replace("|", "\r\n")
    structure = read_bytes(text.encode(encoding), "a.DXF")
    assert (structure.snapshot.lengths.tolist(), structure.units) == ([5], {})


def test_binary_dxf():
    stream = io.BytesIO()
    drawing(TRIANGLE).write(stream, fmt="bin")
    assert read_bytes(stream.getvalue(), "upload") == read(drawing(TRIANGLE))


def test_ends_merge_within_the_stated_tolerance():
    document = drawing([(0, 0), (3, 4), (6, 0)], [(6, 0.0005, 1e-9), (0.01, 0)])
    structure = read(document)
    assert len(structure.snapshot.joints) == 4
    assert "within 0.001" in told(structure)
    assert "Close, but not merged: A and B (0.01 apart)" in told(structure)
    assert len(read(document, merge_tolerance=0.02).snapshot.joints) == 3
    assert len(read(document, merge_tolerance=0).snapshot.joints) == 5
    assert "every line is shorter" in refusal(read, document, merge_tolerance=99)


def test_many_noisy_ends_make_one_joint():
    spokes = [[(1e-6 * (spoke % 2) + 1e-12 * spoke, 0), (spoke, 50)] for spoke in range(40)]
    assert len(read(drawing(*spokes)).snapshot.joints) == 41


def test_crossings_stay_unjoined_and_a_t_junction_may_split():
    document = drawing([(0, 0), (9, 0)], [(6, 0), (2, 2)], [(3, 0), (7, 2)])
    assert read(document).snapshot.members == ["A-F", "D-B", "C-E"]
    assert [notice.joints for notice in read(document).notices if notice.code == "t-junction"] == [("C", "D")]
    assert read(document, split=True).snapshot.members == ["A-C", "C-D", "D-F", "D-B", "C-E"]


def test_polylines_and_blocks():
    expected = read(drawing(TRIANGLE))
    light, heavy, mirrored, block = drawing(), drawing(), drawing(), drawing()
    light.modelspace().add_lwpolyline(TRIANGLE[:3], close=True)
    heavy.modelspace().add_polyline3d(TRIANGLE)
    mirrored.modelspace().add_lwpolyline([(-x, y) for x, y in TRIANGLE], dxfattribs={"extrusion": (0, 0, -1)})
    block.blocks.new("T").add_lwpolyline([(x / 2 - 1, y / 2) for x, y in TRIANGLE])
    block.modelspace().add_blockref("T", (2, 0), dxfattribs={"xscale": 2, "yscale": 2})
    assert [read(document) for document in (light, heavy, mirrored, block)] == [expected] * 4


def test_a_space_truss_keeps_its_third_axis():
    assert read(drawing(TRIANGLE, [(0, 0, 0), (1, 1, 5)])).snapshot.dimension == 3


def test_layers_are_chosen_and_what_is_left_is_listed():
    document = drawing(TRIANGLE, layer="Truss")
    document.layers.add("Old").off()
    space = document.modelspace()
    space.add_line((0, -1), (6, -1), dxfattribs={"layer": "Dims"})
    space.add_line((0, -2), (6, -2), dxfattribs={"layer": "Old"})
    document.paperspace().add_line((0, -3), (6, -3))
    space.add_circle((0, 0), 1)
    space.add_lwpolyline([(0, 0, 1), (0, 9, 0)], format="xyb")
    assert len(read(document).snapshot.members) == 4
    assert "Not read: 1 CIRCLE, 1 curved piece of a polyline, the hidden layer Old." in told(read(document))
    assert read(document, layers=["TRUSS"]) == read(drawing(TRIANGLE))
    assert 'Did you mean "Truss"' in refusal(read, document, layers=["Trus"])


def test_blocks_cannot_multiply_without_end():
    document = drawing()
    document.blocks.new("B0").add_line((0, 0), (1, 0))
    for level in range(1, 10):
        block = document.blocks.new(f"B{level}")
        for _ in range(10):
            block.add_blockref(f"B{level - 1}", (0, 0))
    document.modelspace().add_blockref("B9", (0, 0))
    assert "once blocks are expanded" in refusal(read, document)


def test_damaged_and_empty_drawings():
    assert "no lines" in refusal(read, drawing())
    assert "cut short" in refusal(read_bytes, b"0\nSECTION\n2\nENTITIES\n0\nLINE\n", "a.dxf")
    assert "not a sound DXF" in refusal(read_bytes, b"what\nis\nthis\nEOF\n", "a.dxf")
    text = "0|SECTION|2|ENTITIES|0|LINE|8|0|10|0|20|0|11|3,5|21|4|0|ENDSEC|0|EOF|".replace("|", "\n")
    assert 'line 14: expected a coordinate with a decimal point, not "3,5"' in refusal(
        read_bytes, text.encode(), "a.dxf"
    )


def test_the_layer_that_never_prints_is_left_out():
    document = drawing(TRIANGLE)
    document.modelspace().add_line((0, -1), (6, -1), dxfattribs={"layer": "Defpoints"})
    assert len(read(document).snapshot.members) == 3


def test_an_option_at_fault_is_named():
    upright = drawing([(x, 0, z) for x, z in TRIANGLE])
    message = refusal(read, upright, loads={"B": [0, 0, -8]})
    assert "--load B" in message
    assert "xz plane" in message
    assert "this is joint B" in refusal(read, upright, loads={"B": [0, -8], "@3,4": [1, 0]})


def test_what_the_drawing_does_not_show_is_no_member():
    document = drawing(TRIANGLE)
    space = document.modelspace()
    space.add_line((0, 0), (9, 9), dxfattribs={"invisible": 1})
    document.blocks.new("states").add_line((0, 0), (8, 9), dxfattribs={"invisible": 1})
    space.add_blockref("states", (0, 0))
    document.layers.add("old").freeze()
    document.blocks.new("spare").add_line((0, 0), (7, 9), dxfattribs={"layer": "steel"})
    space.add_blockref("spare", (0, 0), dxfattribs={"layer": "old"})
    space.add_polyline2d([(0, 0), (5, 9), (9, 5)], dxfattribs={"flags": 4})
    document.add_xref_def("deck.dxf", "deck")
    space.add_blockref("deck", (0, 0))
    structure = read(document)
    assert structure.to_dict()["joints"] == {"A": [0, 0], "B": [3, 4], "C": [6, 0]}
    messages = " ".join(notice.message for notice in structure.notices)
    for left in ("2 invisible LINE", "frozen layer old", "fitted to a curve", "the drawing deck"):
        assert left in messages


def test_a_mirrored_block_and_a_polyline_seen_from_behind_are_where_they_are_drawn():
    document = drawing()
    document.blocks.new("half").add_lwpolyline([(0, 0), (1, 0), (0, 2)], close=True)
    document.modelspace().add_blockref("half", (10, 0), dxfattribs={"xscale": -3, "yscale": 2})
    document.modelspace().add_lwpolyline([(-10, 0), (-13, 0), (-10, 4)], dxfattribs={"extrusion": (0, 0, -1)})
    assert read(document).to_dict()["joints"] == {"A": [7, 0], "B": [10, 0], "C": [10, 4], "D": [13, 0]}
