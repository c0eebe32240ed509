import pytest

from tests.support.command import saved, topo
from tests.support.drawings import Picture
from tests.support.models import BRACKET
from tests.support.tools import require_tool


@pytest.mark.parametrize(("suffix", "start"), [("svg", b"<svg"), ("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_the_suffix_chooses_the_format(tmp_path, suffix, start):
    assert topo("draw", "6-01-wall-bracket", "-o", tmp_path / f"out.{suffix}") == (0, "", "")
    assert (tmp_path / f"out.{suffix}").read_bytes().startswith(start)


def test_several_views_go_on_one_page():
    ran = topo("draw", "6-01-wall-bracket", "-o", "-", "--show", "problem", "--show", "joint=B", "--title", "Mine")
    assert {"Mine", "3 m", "Joint B"} <= set(Picture(ran.out).texts)


def test_labels_can_be_left_out():
    assert "A" not in Picture(topo("draw", "6-01-wall-bracket", "-o", "-", "--no-labels").out).texts


def test_a_dot_file_is_rendered_beside_itself(tmp_path):
    require_tool("dot")
    assert topo("draw", "6-09-pratt-roof", "-o", tmp_path / "roof.dot").status == 0
    assert (tmp_path / "roof.dot").read_text().startswith("digraph")
    assert "Pratt roof truss" in (tmp_path / "roof.dot.svg").read_text()


def test_a_dot_file_is_written_without_graphviz(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    ran = topo("draw", "6-09-pratt-roof", "-o", tmp_path / "roof.dot")
    assert (ran.status, [path.name for path in tmp_path.iterdir()]) == (0, ["roof.dot"])
    assert "Install Graphviz" in ran.err


def test_a_letter_that_no_font_has_is_reported_once(tmp_path, recwarn):
    ran = topo("draw", saved(tmp_path, BRACKET | {"title": "Bracket \U0002fa1a\U0010fffd"}), "-o", tmp_path / "out.png")
    assert (ran.status, ran.err.count("\n"), len(recwarn)) == (0, 1, 0)
    assert "Write SVG" in ran.err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["out.jpg"], ".svg, .png, .pdf or .dot"),
        (["out.png", "--animate"], "only SVG"),
        (["out.svg", "--view", "front"], "two angles"),
        (["out.svg", "--show", "grwth"], 'Did you mean "growth"?'),
        (["out.dot", "--width", "300"], "Leave this out"),
        (["missing/out.svg"], "cannot write"),
    ],
)
def test_bad_arguments_are_refused_and_nothing_is_written(tmp_path, words, message):
    ran = topo("draw", "6-38-nine-bar-jib", "-o", tmp_path / words[0], *words[1:])
    assert (ran.status, list(tmp_path.iterdir())) == (2, [])
    assert message in ran.err


def test_the_model_is_never_overwritten(tmp_path):
    model = saved(tmp_path, BRACKET, "model.svg")
    assert "this is the input" in topo("draw", model, "-o", model).err
    assert model.read_text().startswith("{")
