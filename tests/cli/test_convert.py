import io
import tomllib

import pytest

import topo
from tests.support.models import bracket
from topo.cli import main

LINES = "x1,y1,x2,y2\n0,0,3,4\n3,4,6,0\n0,0,6,0\n"


def test_a_model_goes_through_every_format(tmp_path, capsys):
    source = "6-091-pulley-frame"
    for name in ("a.xlsx", "tables", "a.graphml", "a.csv", "a.json", "a.toml"):
        assert main(["convert", source, source := str(tmp_path / name)]) == 0
    assert topo.load(source) == topo.load("6-091-pulley-frame")
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("load", ["B=0,-8", "B=[0, −8]", "B=0;-8", "@3,4=0,-8"])
def test_options_add_to_standard_input(load, monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(LINES.encode())))
    options = ["--support", "A=pin", "--support", "C={ angle = 60 }", "--load", load, "--units", "kN,m"]
    assert main(["convert", "-", "-", *options]) == 0
    printed = capsys.readouterr()
    data = tomllib.loads(printed.out)
    assert (data["supports"], data["loads"]) == ({"A": "pin", "C": {"angle": 60}}, {"B": [0, -8]})
    assert data["units"] == {"length": "m", "force": "kN"}
    assert "--merge-tolerance" in printed.err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--support", "A"], "as in --support A=pin"),
        (["--support", "Z=pin"], '--support Z: there is no joint "Z"'),
        (["--load", "B=5"], "has 1 components"),
        (["--load", "B=0,1", "--load", "B=0,2"], "given twice"),
        (["--units", "m,ft"], "as in --units m,kN"),
        (["--set", "P=1"], 'no parameter "P"'),
        (["--encoding", "klingon"], "no encoding"),
    ],
)
def test_bad_options(options, words, capsys):
    assert main(["convert", "6-01-wall-bracket", "-", *options]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize(("source", "output"), [("a.toml", "a.toml"), ("t", "t"), ("t", "t/joints.csv")])
def test_the_input_is_never_overwritten(source, output, tmp_path, capsys):
    topo.save(bracket(), tmp_path / source)
    assert main(["convert", str(tmp_path / source), str(tmp_path / output), "--load", "B=1,1"]) == 2
    assert "this is the input" in capsys.readouterr().err
    assert topo.load(tmp_path / source) == bracket()


def test_no_table_is_added_to_the_input_or_to_a_folder_not_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    topo.save(bracket(), "tables")
    before = set(tmp_path.rglob("*"))
    assert [main(["convert", "tables", output]) for output in ("tables/all.csv", "")] == [2, 2]
    assert set(tmp_path.rglob("*")) == before
