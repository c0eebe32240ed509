"""Formats, users' text, large models, and what `draw` refuses."""

import io
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import numpy as np
import pytest
from matplotlib.image import imread

import topo
from tests.support.drawings import HOSTILE, HOSTILE_NAMES, SVG, Picture, analysis_of, picture
from tests.support.models import BRACKET, bracket, refusal
from tests.support.tools import require_tool
from topo.report.drawing import choosing
from topo.report.drawing.ink.latex import picture_of
from topo.report.solution.latex_text import escape


def text_of_pdf(path):
    return subprocess.run(
        [require_tool("pdftotext"), "-raw", path, "-"], capture_output=True, check=True
    ).stdout.decode()


def test_a_png_has_its_ink_where_the_svg_has(tmp_path):
    drawing = topo.draw(bracket())
    drawing.save(tmp_path / "bracket.PNG")
    drawn, pixels = Picture(drawing.svg), imread(io.BytesIO((tmp_path / "bracket.PNG").read_bytes()))[::-1, :, :3]
    scale = len(pixels) / drawn.height
    on_tie = (drawn.joint("A") + drawn.joint("C")) / 2 * scale
    assert pixels[int(on_tie.imag), int(on_tie.real)] * 255 == pytest.approx([0x15, 0x59, 0xA8], abs=2)
    for label in drawn.labels:
        x, y = int(label.centre.real * scale), int(label.centre.imag * scale)
        assert pixels[y - 8 : y + 8, x - 12 : x + 12].min() < 0.5, label.text
    assert (pixels[:5] == 1).all()


def test_hostile_text_stays_text_in_svg():
    for view in ("forces", "growth", f"joint={HOSTILE_NAMES[2]}"):
        drawn = picture(HOSTILE, view)
        assert {element.tag.removeprefix(SVG) for element in drawn.root.iter()} <= {
            "svg",
            "title",
            "rect",
            "path",
            "circle",
            "text",
            "tspan",
        }
        assert HOSTILE["title"] in drawn.prose
        assert HOSTILE_NAMES[2] in drawn.texts


def test_hostile_text_stays_text_in_pdf(tmp_path):
    topo.draw(topo.from_dict(HOSTILE)).save(tmp_path / "hostile.pdf")
    text = "".join(text_of_pdf(tmp_path / "hostile.pdf").split())
    assert all("".join(typed.split()) in text for typed in (*HOSTILE_NAMES, HOSTILE["title"]))


def test_the_latex_picture_compiles_with_its_text(tmp_path):
    body = picture_of(topo.draw(bracket(title="50% of $x_1 & \\input{y}")), escape)
    source = rf"\documentclass{{article}}\usepackage{{graphicx,color}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "picture.tex").write_text(source)
    command = [require_tool("pdflatex"), "-halt-on-error", "-interaction=batchmode", "picture.tex"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    assert all(words in text_of_pdf(tmp_path / "picture.pdf") for words in ("50% of $x", "input{y}", "84 kN"))


def test_names_in_any_script_and_control_characters():
    names = ("节点一", "Узел", "عقدة")
    model = {"title": "a\x00b\x1b\u202e\ud800\nc", "joints": dict(zip(names, ([0, 0], [1, 0], [0, 1]), strict=True))}
    assert {*names, "a\ufffdb\ufffd\ufffd\ufffd c"} <= set(picture(model, "problem").texts)


def test_a_very_long_title_and_name_stay_on_the_page():
    drawn = picture({"title": "word " * 9000, "joints": {"N" * 5000: [0, 0], "B": [1, 1]}}, "problem")
    assert drawn.collisions() == []
    assert max(drawn.width, drawn.height) < 2000


def test_drawings_can_share_a_page_and_be_made_in_threads():
    result = analysis_of("6-38-nine-bar-jib")
    with ThreadPoolExecutor(4) as pool:
        made = set(pool.map(lambda _: (topo.draw(result).svg, topo.draw(result).to_bytes("png")), range(4)))
    ((svg, _),) = made
    assert svg.startswith("<svg")
    assert not any("id" in element.attrib for element in Picture(svg).root.iter())


def test_the_users_matplotlib_style_is_neither_used_nor_changed():
    drawing = topo.draw(bracket())
    plain = drawing.to_bytes("png")
    own = {
        "text.usetex": True,
        "font.family": "serif",
        "font.weight": "bold",
        "figure.facecolor": "k",
        "savefig.dpi": 9,
    }
    with matplotlib.rc_context(own):
        before = matplotlib.rcParams.copy()
        assert drawing.to_bytes("png") == plain
        assert dict.items(matplotlib.rcParams) == dict.items(before)


def test_svg_needs_no_matplotlib_and_png_no_pyplot():
    program = (
        "import sys, topo; drawing = topo.draw(topo.load('6-01-wall-bracket')); drawing.svg;"
        "assert 'matplotlib' not in sys.modules; drawing.to_bytes('png'); assert 'matplotlib.pyplot' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_results_and_drawings_show_themselves_in_jupyter():
    result = topo.analyze(bracket())
    assert result._repr_svg_() == topo.draw(result)._repr_svg_() == pickle.loads(pickle.dumps(topo.draw(result))).svg
    assert topo.analyze(topo.standard_truss("warren", panels=1300))._repr_svg_() is None


def test_a_large_model_has_every_member_and_no_labels():
    result = topo.analyze(topo.standard_truss("pratt", panels=300))
    drawn = picture(result, title=False)
    assert len([line for line in drawn.lines if len(line.points) == 2]) >= len(result.forces)
    assert len(drawn.texts) < 10
    assert f"Largest tension: {max(result.forces, key=result.forces.get)}" in drawn.prose
    assert (
        len([text for text in picture(result, f"joint={result.working.snapshot.joints[9]}").texts if " = " in text]) > 2
    )
    assert "at most 1,000" in refusal(topo.draw, result, labels=True)


def test_a_model_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(choosing, "MOST_MEMBERS", 2)
    assert "at most 2 members" in refusal(topo.draw, bracket())


@pytest.mark.parametrize(
    "joints", [{"A": [0, 0]}, {"A": [0, 0, 0]}, {"A": [1, 1], "B": [1, 1]}, {"A": [0, 0], "B": [0, 5]}]
)
@pytest.mark.parametrize("view", [None, "problem", "forces", "growth", "rigid-parts", "mechanism", "whole", "joint=A"])
def test_the_barest_models_draw(joints, view):
    drawn = picture({"joints": joints, "loads": {"A": [1] * len(joints["A"])}}, view)
    assert any(text.startswith("A") for text in drawn.texts)
    assert np.isfinite([drawn.width, drawn.height]).all()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"show": "force"}, 'Did you mean "forces"?'),
        ({"show": "joint"}, "joint=C"),
        ({"show": "joint B"}, "joint=C"),
        ({"show": "joint=Z"}, 'no joint "Z"'),
        ({"show": "growth=2"}, "takes nothing"),
        ({"show": "mechanism=1"}, "no mechanism"),
        ({"show": "self-stress=x"}, "no self-stress"),
        ({"show": "section=A-B,B-C,A-C"}, "does not part the structure"),
        ({"show": "body=AB"}, 'no body "AB"'),
        ({"show": "bodies"}, "no [bodies]"),
        ({"show": 3}, "name of a view"),
        ({"view": (1, float("nan"))}, "azimuth"),
        ({"view": (30, 20)}, "plane"),
        ({"width": 0}, "from 50 to"),
    ],
)
def test_bad_options_are_refused_with_the_fix(options, words):
    assert words in refusal(topo.draw, topo.from_dict(BRACKET), **options)


def test_an_unknown_format_is_refused_and_nothing_is_written(tmp_path):
    assert ".svg, .png or .pdf" in refusal(topo.draw(bracket()).save, tmp_path / "bracket.jpg")
    assert "Choose svg" in refusal(topo.draw(bracket()).to_bytes, "jpg")
    assert not list(tmp_path.iterdir())
