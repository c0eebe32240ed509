import csv
import json
import tomllib
import zipfile
from pathlib import Path

import pytest

import topo
from tests.support.models import bracket, refusal, told, write_folder
from topo.formats.catalogue import shipped_cases
from topo.formats.files import model_files, read_bytes, to_toml
from topo.formats.limits import MAX_FILE_BYTES

OUTPUTS = ["out.toml", "out.json", "out.csv", "out.xlsx", "out.graphml", "tables"]
AWKWARD = [
    "=1+1",
    "-",
    "+A",
    "@x",
    "a;=b",
    "'q",
    " padded ",
    "1.0",
    "007",
    "# 4",
    'say "x", <b>&',
    "節点 1",
    "total",
    "x",
]


def saved_and_loaded(structure, path):
    topo.save(structure, path)
    loaded = topo.load(path)
    assert not loaded.notices
    return loaded


def test_every_case_reads_back_from_toml_as_typed():
    for name in shipped_cases():
        structure = topo.load(name)
        assert tomllib.loads(to_toml(structure)) == structure.to_dict() | {"format": 1}


@pytest.mark.parametrize("output", OUTPUTS)
def test_nothing_is_lost_in_any_format(output, tmp_path):
    for source in [Path(__file__).parent / "fixtures" / "format-1.toml", *list(shipped_cases())[::9]]:
        structure = topo.load(source)
        loaded = saved_and_loaded(structure, tmp_path / output)
        assert loaded == structure
        assert loaded.snapshot.members == structure.snapshot.members


@pytest.mark.parametrize("output", OUTPUTS)
def test_awkward_names_and_numbers_read_back(output, tmp_path):
    data = {
        "title": '=HYPERLINK("x")\n\ttwo """ \\ lines\n',
        "parameters": {"P": 2},
        "joints": {name: [index / 7, 0.1 + 0.2, "-1/3"] for index, name in enumerate(AWKWARD)},
        "members": {"bars": [AWKWARD]},
        "supports": {"-": "xyz", "x": "y"},
        "loads": {"=1+1": ["-P", "12", 1e-300], "007": [0, 0, 0], "total": ["atan2(1,2)", 1, 1]},
    }
    loaded = saved_and_loaded(topo.from_dict(data), tmp_path / output).to_dict()
    assert all(loaded[key] == data[key] for key in ("title", "joints", "loads", "supports"))


def test_no_text_becomes_a_formula(tmp_path):
    structure = bracket(title="=1+1", notes="a;=2", source="@b", loads={"B": ["-1/2", -84]})
    for name in ("out.csv", "out.xlsx"):
        topo.save(structure, tmp_path / name)
    text = (tmp_path / "out.csv").read_text()
    cells = [cell for mark in ",;" for row in csv.reader(text.splitlines(), delimiter=mark) for cell in row]
    assert {cell for cell in cells if cell.startswith(tuple("=+-@"))} == {"-1.25", "-5.25", "-84"}
    with zipfile.ZipFile(tmp_path / "out.xlsx") as archive:
        assert not any(b"<f>" in archive.read(part) for part in archive.namelist())


def test_saved_toml_looks_typed():
    text = to_toml(bracket(supports={"A": {"angle": 60}}))
    assert text.startswith('format = 1\nunits = { length = "m", force = "kN" }\n\n[joints]\nA = [0, 0]\n')
    assert "A = { angle = 60 }" in text
    long = {"joints": {f"J{i}": [i, 0] for i in range(99)}, "members": {"bars": [f"J0-J{i}" for i in range(1, 99)]}}
    assert 100 < max(map(len, to_toml(topo.from_dict(long)).splitlines())) <= 120


def test_saved_json_carries_its_format(tmp_path):
    topo.save(bracket(), tmp_path / "a.JSON")
    assert json.loads((tmp_path / "a.JSON").read_text())["format"] == 1


@pytest.mark.parametrize(
    ("name", "notes", "words"), [("a.xlsx", "x" * 40_000, "cannot hold"), ("a.dxf", "", "does not write")], ids=len
)
def test_what_cannot_be_written_leaves_the_old_file(name, notes, words, tmp_path):
    (tmp_path / name).write_text("old")
    assert words in refusal(topo.save, bracket(notes=notes), tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_folder_of_other_tables_is_not_written_into(tmp_path):
    write_folder(tmp_path, joints="mine")
    assert "tables of its own" in refusal(topo.save, bracket(), tmp_path)
    assert (tmp_path / "joints.csv").read_text() == "mine"


def test_a_missing_file_gets_a_suggestion(tmp_path):
    assert 'Did you mean "6-09-pratt-roof"' in refusal(topo.load, "6-09-prat-roof")
    assert '"6-09-pratt-roof"' in refusal(topo.load, "6-09-")
    (tmp_path / "bridge.toml").touch()
    assert "bridge.toml" in refusal(topo.load, tmp_path / "brige.toml")
    assert "no such file" in refusal(topo.load, "")
    assert "topo.from_dict" in refusal(topo.load, {})


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge.json").open("wb") as stream:
        stream.truncate(MAX_FILE_BYTES + 1)
    assert "over the limit" in refusal(topo.load, tmp_path / "huge.json")


def test_supports_loads_and_units_are_added():
    bare = to_toml(bracket(units={}, supports={"B": "y", "C": "pin"}, loads={})).encode()
    supports = {"A": "pin", "@0,-5.25": "x", "B": "free"}
    assert read_bytes(bare, "a", supports=supports, loads={"B": [0, -84]}, units=bracket().units) == bracket()
    assert 'The nearest is "B"' in refusal(read_bytes, bare, "a", loads={"@3,-1": [0, 1]})


def test_options_are_checked():
    assert "not mm" in refusal(topo.load, "6-09-pratt-roof", units={"length": "mm"})
    assert 'Did you mean "layers"' in refusal(topo.load, "6-09-pratt-roof", layer="a")
    assert "--merge-tolerance" in refusal(topo.load, "6-09-pratt-roof", merge_tolerance=-1)
    assert "no use for --split" in told(topo.load("6-09-pratt-roof", split=True))


def test_the_models_of_a_folder(tmp_path):
    topo.save(bracket(), tmp_path / "ann")
    topo.save(bracket(), tmp_path / "bo.csv")
    for name in ("broken.TOML", ".hidden.toml", "~$lock.xlsx", "notes.txt"):
        (tmp_path / name).write_text("?")
    (tmp_path / "grades.csv").write_text("file,right,wrong\nann,3,0\n")
    assert [path.name for path in model_files(tmp_path)] == ["ann", "bo.csv", "broken.TOML"]
    assert model_files(tmp_path / "ann") == [tmp_path / "ann"]
