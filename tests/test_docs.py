"""Runs the examples in the README, the docs and the docstrings.

A page runs from top to bottom in an empty folder. A block whose first line is `# NAME.suffix` is saved as that file,
a `python` block is executed, and in a `console` block the lines under each `$ topo ...` must appear in its output.
"""

import doctest
import importlib
import re
import shlex
from pathlib import Path

import pytest

from tests.support.command import topo
from tests.support.places import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_EXAMPLES = [path for path in sorted((ROOT / "topo").rglob("*.py")) if ">>> " in path.read_text("utf-8")]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def name_of(path):
    return str(path.relative_to(ROOT))


def run_python(code, names):
    if ">>> " not in code:
        exec(code, names)
        return
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    example = doctest.DocTestParser().get_doctest(code, names, "example", None, 0)
    assert runner.run(example, clear_globs=False).failed == 0
    names.update(example.globs)


def run_console(session):
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.MULTILINE):
        program, *words = shlex.split(command, comments=True)
        assert program == "topo", command
        words, target = (words[:-2], words[-1]) if ">" in words else (words, None)
        ran = topo(*words)
        assert ran.status != 2 or shown.strip(), ran.err
        if target:
            Path(target).write_text(ran.out, "utf-8")
        output = " ".join((ran.out + ran.err).split())
        for passage in re.split(r"^\s*\.\.\.\s*$", shown, flags=re.MULTILINE):
            expected = " ".join(passage.split())
            assert expected in output, f"$ {command}\n{ran.out}{ran.err}"
            output = output.partition(expected)[2] if expected else output


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_examples_do_what_the_page_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, text in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            run_python(text, names)
        elif language == "console":
            run_console(text)
        elif file := re.match(r"# ([\w/-]+\.\w+)\n", text):
            Path(file[1]).parent.mkdir(exist_ok=True)
            Path(file[1]).write_text(text[file.end() :], "utf-8")


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_to_files_and_headings_that_exist(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", page.read_text("utf-8"))):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("path", WITH_EXAMPLES, ids=name_of)
def test_docstring_examples_hold(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    outcome = doctest.testmod(importlib.import_module(".".join(parts).removesuffix(".__init__")))
    assert outcome.attempted
    assert not outcome.failed


def test_every_warning_code_is_on_the_result_page():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "topo").rglob("*.py"))
    codes = set(re.findall(r'Notice\(\s*"([a-z-]+)"', source))
    assert len(codes) > 20
    assert codes <= set(re.findall(r"`([a-z-]+)`", (ROOT / "docs" / "result.md").read_text("utf-8")))
