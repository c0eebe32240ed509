import pytest

from tests.support.command import saved, topo
from topo import load, standard_truss


def test_prints_the_working():
    ran = topo("explain", "6-01-wall-bracket")
    assert ran.status == 0
    assert all(words in ran.words for words in ("statically determinate", "ΣM_A = 0", "80 kN C", "Check", "Answers"))


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.txt", "Wall"), ("a.md", "# Wall"), ("a.tex", r"\documentclass"), ("a.HTML", "<!DOCTYPE html>")],
)
def test_the_suffix_chooses_the_format(tmp_path, name, start):
    model = saved(tmp_path, load("6-01-wall-bracket").to_dict() | {"title": "Wall"})
    assert topo("explain", model, "-o", tmp_path / name) == (0, "", "")
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


def test_members_in_any_spelling():
    ran = topo("explain", "6-63-k-truss-bridge", "--member", "H-E", "--member", "GI,E-H")
    assert ran.words.endswith("Member Force E-H 83.33 kN C G-I 83.33 kN T")


def test_exact():
    assert "35√5 kN ≈ 78.26 kN C" in topo("explain", "compound-fink", "--exact").out


@pytest.mark.parametrize(
    ("words", "message"),
    [(["--member", "A-H"], 'no member "A-H"'), (["--member", "A-Z"], 'no joint "Z"'), (["-o", "a.pdf"], ".tex")],
)
def test_refusals(words, message):
    ran = topo("explain", "6-09-pratt-roof", *words)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


def test_never_writes_over_the_model(tmp_path):
    model = saved(tmp_path, load("6-01-wall-bracket").to_dict(), "model.txt")
    before = model.read_text()
    assert topo("explain", model, "-o", model).status == 2
    assert model.read_text() == before


def test_a_large_model_is_refused(tmp_path):
    ran = topo("explain", saved(tmp_path, standard_truss("warren", panels=200).to_dict()))
    assert ran.status == 2
    assert "Use topo analyze" in ran.err
