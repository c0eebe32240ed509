"""Every format of every case, and names that must stay text."""

import re
import subprocess
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from tests.support.solutions import CASES, explained, solved
from tests.support.tools import require_tool
from topo.report.solution import html_fragment, latex, outline, render, step_html

TITLE = '=<script>alert("x")</script> $5 & 100% a_b #1 {~^} \\input{x} [a](b) `c`\x1b[2J\nend'
NAMES = ["<script>", "$x$", "50%", 'a_"b', "=1+1", "\\end{document}", "Жук", "節", "é]", "*|*", "α😀"]


def hostile():
    first, second, third, fourth, body, other, contact, unit, *rest = NAMES
    joints = {first: [0, 0], second: [4, 0], third: [2, 2], fourth: [2, 0]}
    joints |= {name: [index, 5 + index % 2] for index, name in enumerate(rest)}
    return {
        "title": TITLE,
        "source": TITLE,
        "units": {"force": unit + "$<b>", "length": "%m"},
        "joints": joints,
        "members": {"bars": [[name, end] for name in rest for end in (first, third)]},
        "bodies": {body: [first, third], other: [third, fourth, second]},
        "contacts": {contact: {"at": second, "between": [other, "ground"], "forces": [[1, 0], [0, 1]]}},
        "supports": {first: "pin"},
        "loads": {name: [1, -2] for name in [fourth, *rest]},
        "couples": {body: 3},
    }


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.open, self.tags, self.attributes, self.text = [], [], set(), ""
        self.feed(html)
        assert not self.open

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attributes)
        self.open += [tag] * (tag != "meta")

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("case", CASES)
def test_every_case_in_every_format(case):
    solution = solved(case)
    text, markdown, tex, html = (render(solution, form) for form in ("text", "markdown", "latex", "html"))
    for number, step in enumerate(solution.steps, 1):
        assert f"{number}. {step.title}" in " ".join(text.split())
    assert len(re.findall("^## ", markdown, re.MULTILINE)) == tex.count(r"\subsection*") == html.count("<h2>")
    page = Page(html)
    assert page.tags.count("figure") > sum(bool(step.free_bodies) for step in solution.steps)
    moves = any(mechanism.motion for mechanism in solution.analysis.mechanisms)
    assert not moves or any(tag.startswith("animate") for tag in page.tags)
    assert "script" not in page.tags
    assert not page.attributes & {"src", "href"}


def test_a_step_in_symbols_then_numbers_then_the_result():
    lines = [" ".join(line.split()) for line in render(solved("6-09-pratt-roof"), "text").splitlines()]
    start = lines.index("ΣF_y = 0: (12/37) F_AB + A_y - 5.7 = 0")
    assert lines[start + 1 : start + 3] == ["(12/37) F_AB + 21 - 5.7 = 0", "F_AB = -47.18 kN ⇒ 47.18 kN C"]


def test_a_moment_centre_off_the_joints_is_placed():
    assert re.search(r"Moments about O, the point \([-\d.]+, [-\d.]+\)", render(solved("prism-generic", "A-D"), "text"))


def test_names_stay_text_in_html():
    solution = explained(hostile())
    for html in (render(solution, "html"), html_fragment(solution, figures=False)):
        page = Page(html)
        assert not {"script", "b"} & set(page.tags)
        assert "<script>" in page.text
    assert all(name in Page(render(solution, "html")).text for name in NAMES)
    assert TITLE.partition("\x1b")[0] in Page(render(solution, "html")).text
    assert "figure" in Page(step_html(solution, 0)).tags


def test_names_stay_text_on_a_terminal():
    text = render(explained(hostile()), "text")
    assert "\x1b" not in text
    assert all(name in text for name in NAMES)


def test_names_stay_text_in_markdown():
    from markdown_it import MarkdownIt

    markdown = render(explained(hostile()), "markdown")
    page = Page(MarkdownIt("commonmark", {"html": True}).enable("table").render(markdown))
    assert set(page.tags) <= {"h1", "h2", "p", "br", "strong", "table", "thead", "tbody", "tr", "th", "td"}
    assert TITLE.partition("\x1b")[0] in page.text
    assert all(name in page.text for name in NAMES)
    assert "$x$" not in markdown


def compiled(source, folder):
    """The log of pdflatex, which may not make bitmap fonts: they would mean a font outside the basic set."""
    (folder / "solution.tex").write_text(source, encoding="ascii")
    command = [
        require_tool("pdflatex"),
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "solution.tex",
    ]
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", check=False)
    assert ran.returncode == 0, ran.stdout[-2000:]
    assert "pk>" not in ran.stdout.replace("\n", "")
    return ran.stdout


def test_names_in_any_script_compile(tmp_path):
    source = render(explained(hostile()), "latex")
    assert source.count(r"\end{document}") == 1
    assert r"\input" not in source
    assert "Output written" in compiled(source, tmp_path)


def test_every_case_compiles(tmp_path):
    plain = [replace(section, figures=()) for case in CASES for section in outline.whole_solution(solved(case))]
    drawn = [solved("compound-fink", exact=True), solved("6-117-nailed-square"), solved("three-concurrent-reactions")]
    sections = [*plain, *(section for solution in drawn for section in outline.whole_solution(solution))]
    assert "Output written" in compiled(latex.write("Every case", sections), tmp_path)


def test_the_page_in_a_phone_sized_browser(tmp_path):
    from playwright.sync_api import sync_playwright

    path, complaints = tmp_path / "solution.html", []
    path.write_text(render(solved("6-70b-open-panel-two-supports"), "html"), encoding="utf-8")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=require_tool("chromium"))
        page = browser.new_page(viewport={"width": 390, "height": 800})
        page.on("console", lambda message: complaints.append(message.text))
        page.on("request", lambda request: request.url == path.as_uri() or complaints.append(request.url))
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        letter, subscript = (page.locator("msub > *").nth(index).bounding_box() for index in (0, 1))
        assert subscript["y"] + subscript["height"] > letter["y"] + letter["height"]
        browser.close()
    assert not complaints
