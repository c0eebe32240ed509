import pytest

from tests.support.command import topo
from topo import load, standard_truss


def test_the_printed_and_the_saved_model_are_the_library_one(tmp_path):
    options = ["fink", "--panels", 4, "--span", 10, "--height", 2.5, "--load", 3]
    (tmp_path / "printed.toml").write_text(topo("new", *options).out)
    assert topo("new", *options, "-o", tmp_path / "saved.json").status == 0
    truss = standard_truss("fink", panels=4, span=10, height=2.5, load=3)
    assert load(tmp_path / "printed.toml") == load(tmp_path / "saved.json") == truss


def test_a_file_that_exists_is_kept(tmp_path):
    mine = tmp_path / "mine.toml"
    mine.write_text("my edits")
    assert topo("new", "pratt", "-o", mine).status == 2
    assert mine.read_text() == "my edits"


@pytest.mark.parametrize(
    ("words", "said"),
    [(["prat"], '"pratt"'), (["k", "--panels", "0"], "2 or more"), (["k", "--span", "nan"], "finite")],
)
def test_bad_arguments_are_refused(words, said):
    ran = topo("new", *words)
    assert (ran.status, ran.out) == (2, "")
    assert said in ran.err
