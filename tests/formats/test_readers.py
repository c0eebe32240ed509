"""What holds for every reader."""

import random
from contextlib import suppress
from pathlib import Path

import pytest

import topo
from tests.support.models import bracket, refusal
from topo.formats.files import read_bytes

FIXTURES = Path(__file__).parent / "fixtures"
OUTSIDE = Path(__file__).parents[3] / "shared" / "outside" / "files"
TRUSSME = b"# a truss\nJ 0 0 0 1 1 1\nJ 3 -1.25 0 0 0 1\nJ 0 -5.25 0 1 0 1\nM 0 1 s\nM 1 2 s\nM 0 2 s\nL 1 0 -84 0\n"
SCRAPS = [*',;\n\t"*-=[]{}.#01 ', "", "nan", "1e999", "1,250", "−", "é", "x", "9" * 30, "\n\n"]


def test_trussme():
    forces = topo.analyze(read_bytes(TRUSSME, "a.trs")).forces
    assert dict(forces) == pytest.approx({"0-1": 52, "1-2": -80, "0-2": 64})
    assert "row 2, column D" in refusal(read_bytes, TRUSSME.replace(b"0 0 0 1 1 1", b"0 0"), "a.trs")


@pytest.mark.parametrize("name", ["format-1.toml", "bracket.inp", "a.json", "a.csv", "a.graphml"])
def test_any_input_gives_a_structure_or_a_refusal(name, tmp_path):
    path = FIXTURES / name
    if not path.exists():
        topo.save(bracket(stiffness={"default": 2}), path := tmp_path / name)
    generator, text, structures = random.Random(7), path.read_text(encoding="utf-8"), []
    for _ in range(400):
        start = generator.randrange(len(text))
        damaged = text[:start] + generator.choice(SCRAPS) + text[start + generator.choice([0, 1, 1, 9]) :]
        with suppress(topo.TopoError):
            structures.append(read_bytes(damaged.encode(), name))
    assert 0 < len(structures) < 400


@pytest.mark.skipif(not OUTSIDE.is_dir(), reason="other people's files are not shipped")
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("csv-row-numbered", (3, 4, 6, 7)),
        ("csv-headerless", (3, 42, 118, 0)),
        ("csv-zero-based", "Head its columns"),
        ("csv-segments", "Put a header row above it"),
        ("csv-segments/bridge.csv", (2, 9, 12, 0)),
        ("entrada.xlsx", (2, 3, 3, 3)),
        ("Truss_Template.xlsx", (2, 26, 49, 0)),
        ("example.trs", (2, 11, 19, 4)),
        ("calculix-t3d2.inp", (2, 7, 11, 3)),
        ("abaqus-t2d2.inp", (2, 4, 6, 5)),
        ("SampleTruss.dxf", (2, 34, 50, 0)),
        ("warren-roof-truss.dxf", (2, 14, 25, 0)),
        ("output-tree10.gml", (2, 10, 9, 0)),
    ],
)
def test_other_peoples_files(name, expected):
    if isinstance(expected, str):
        assert expected in refusal(topo.load, OUTSIDE / name)
    else:
        found = topo.load(OUTSIDE / name).snapshot
        assert (found.dimension, len(found.joints), len(found.members), len(found.reaction_joints)) == expected
