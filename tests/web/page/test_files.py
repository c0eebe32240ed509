"""Opening, keeping and downloading the work."""

import subprocess
import sys
import tomllib
import zipfile

from tests.support.editor import running_editor, visiting
from tests.support.places import ROOT
from topo.formats.catalogue import shipped_cases
from topo.web.limits import MAX_FILE_BYTES

HOSTILE = "<img src=x onerror=alert(1)><script>alert(2)</script>"


def test_download_and_reopen_with_nothing_lost(hand):
    original = tomllib.loads(hand.text)
    hand.drag((3.8, 3.8 * 12 / 35), (3, 3.8 * 12 / 35))
    name, content = hand.download("Model")
    original["joints"]["B"][0] = 3
    assert (name, tomllib.loads(content.decode())) == ("6-09-pratt-roof.toml", original | {"format": 1})

    hand.press("New")
    hand.counts("[data-joint]", 0)
    hand.open_file("mine.toml", b"# Mine\n" + content)
    hand.counts("[data-joint]", 8)
    assert hand.download("Model") == ("mine.toml", b"# Mine\n" + content)


def test_download_the_drawing_and_the_solution(hand):
    name, drawing = hand.download("Drawing as SVG")
    assert name == "6-09-pratt-roof.svg"
    assert b"<svg" in drawing
    assert b"17.5" in drawing
    name, solution = hand.download("Worked solution")
    assert name == "6-09-pratt-roof-solution.html"
    assert b"<math" in solution


def test_a_reload_keeps_the_work_its_history_and_even_broken_text(hand):
    whole = hand.text
    hand.tool("erase")
    hand.click((14, 0))
    edited = hand.text
    hand.tab("Text")
    hand.page.locator("#source").fill(edited + "[oops")
    hand.sees("#source-error", "line")
    hand.page.reload()
    hand.sees("#source-error", "line")
    assert hand.text == edited + "[oops"
    hand.press("Undo")
    hand.counts("[data-joint]", 7)
    hand.press("Undo")
    assert hand.text == whole


def test_a_frame_is_viewed_and_edited_as_text(hand):
    hand.open_case("6-091-pulley-frame")
    hand.counts("[data-body]", 3)
    hand.sees_force("A-G", "300 T")
    assert hand.page.locator("[data-tool=member]").is_disabled()
    hand.tab("Text")
    hand.page.locator("#source").fill(hand.text.replace("H = [0, -300]", "H = [0, -450]"))
    hand.sees("#label-layer", "450 T")
    case = tomllib.loads(shipped_cases()["6-091-pulley-frame"].read_text())
    assert tomllib.loads(hand.download("Model")[1].decode()) == case | {"loads": {"H": [0, -450]}}


def test_a_space_truss_turns(hand):
    hand.open_case("6-41-braced-box")
    text = hand.text
    places = "[...document.querySelectorAll('[data-joint]')].map((joint) => joint.cx.baseVal.value)"
    before = hand.page.evaluate(places)
    hand.page.mouse.move(200, 200)
    hand.page.mouse.down()
    hand.page.mouse.move(260, 200)
    hand.page.mouse.up()
    hand.settle()
    shifts = [new - old for old, new in zip(before, hand.page.evaluate(places), strict=True)]
    assert min(shifts) < -5 < 5 < max(shifts)
    assert hand.text == text


def test_a_file_that_cannot_be_opened_leaves_the_work_alone(hand):
    text = hand.text
    hand.open_file("typo.toml", '[joints]\nA = [0, 0]\n[members]\nbars = ["A-Q"]')
    hand.sees("#remark", 'no joint "Q"')
    hand.open_file("huge.toml", b" " * (MAX_FILE_BYTES + 1))
    hand.sees("#remark", "limit of 4 MB")
    assert hand.text == text


def test_names_and_titles_stay_text(hand):
    joints = f'[joints]\n"{HOSTILE}" = [0, 0]\n__proto__ = [4, 0]\n7 = [4, 3]\n'
    rest = f'[members]\nbars = [["{HOSTILE}", "__proto__", "7", "{HOSTILE}"]]\n[loads]\n7 = [1, 0]\n'
    hand.open_file("odd.toml", f'title = "{HOSTILE}"\n{joints}{rest}[supports]\n"{HOSTILE}" = "pin"\n__proto__ = "y"')
    hand.sees("#answers", HOSTILE)
    hand.click((2, 1.5))
    hand.sees("#section", HOSTILE)
    hand.sees("#label-layer", HOSTILE)
    assert hand.page.get_by_label("Title of the model").input_value() == HOSTILE
    hand.counts("main img, main script", 0)


def test_the_page_works_from_the_wheel_and_opens_the_model_it_is_given(browser, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    # `python -m topo` takes the package in its working folder; the mark shows that it did.
    page = site / "topo/web/page/index.html"
    page.write_text(page.read_text("utf-8").replace("<body", '<body id="from-the-wheel"'), "utf-8")
    with running_editor("6-01-wall-bracket", cwd=site) as url, visiting(browser, url) as hand:
        hand.counts("#from-the-wheel", 1)
        hand.sees_force("A-B", "52 T")
        hand.open_case("6-09-pratt-roof")
        hand.page.reload()
        hand.sees_force("C-D", "17.5 T")
