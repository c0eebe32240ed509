import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.command import topo
from topo.formats.files import load
from topo.report.practice.pages import key_page
from topo.teach.practice import KINDS, make_problems


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("kind", KINDS)
def test_it_writes_a_sheet_a_key_and_the_models(kind, tmp_path):
    status, out, _ = topo("practice", kind, "--seed", "3", "--count", "2", "-o", str(tmp_path))
    assert status == 0
    assert "--seed 3" in out
    assert sorted(contents(tmp_path)) == ["key.html", "models/problem-01.toml", "models/problem-02.toml", "sheet.html"]
    sheet, key = ((tmp_path / name).read_text("utf-8") for name in ("sheet.html", "key.html"))
    assert sheet.count("<svg") == 2
    assert not re.search(r"<script|src=|Answer|seed", sheet)
    for number, problem in enumerate(make_problems(kind, seed=3, count=2), 1):
        assert load(tmp_path / f"models/problem-0{number}.toml") == problem.structure
        assert all(part in key for part in problem.answer)
        assert problem.why[0] in key
        assert problem.why[0] not in sheet
    assert ("<math" in key) == (kind == "forces")


def test_a_student_fills_in_the_form_and_checks_it(tmp_path):
    topo("practice", "forces", "--seed", "1", "--count", "1", "--level", "easy", "-o", str(tmp_path))
    path, (problem,) = tmp_path / "models/problem-01.toml", make_problems("forces", 1, 1, "easy")
    model, form = path.read_text("utf-8").split("# [expect.forces]")
    form = form.replace("# ", "")
    for answer in problem.answer:
        form = form.replace("0.0 T or C", answer, 1)
    path.write_text(f"{model}[expect.forces]{form}", "utf-8")
    assert topo("check", str(path))[0] == 0
    path.write_text(f"{model}[expect.forces]{form.replace('kN C', 'kN T')}", "utf-8")
    assert topo("check", str(path))[0] == 1


def test_the_same_seed_gives_the_same_files_in_another_process(tmp_path):
    words = ["practice", "classify", "--seed", "11", "--count", "4", "-o"]
    topo(*words, str(tmp_path / "here"))
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    command = [sys.executable, "-m", "topo", *words, tmp_path / "there"]
    subprocess.run(command, env=environment, cwd=Path(__file__).parents[2], check=True, capture_output=True)
    assert contents(tmp_path / "here") == contents(tmp_path / "there")


def test_with_no_seed_it_tells_the_one_that_it_chose(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    again = topo("practice", "simple", "--count", "1")[1].split("again: topo ")[1].split()
    before = contents(tmp_path)
    assert topo(*again)[0] == 0
    assert contents(tmp_path) == before
    assert f"practice-simple-medium-{again[-1]}/sheet.html" in before


def test_it_never_writes_over_other_work(tmp_path):
    words = ["practice", "simple", "--seed", "1", "--count", "1", "-o", str(tmp_path)]
    topo(*words)
    (tmp_path / "sheet.html").unlink()
    (tmp_path / "models/problem-01.toml").write_text("my answers")
    before = contents(tmp_path)
    status, _, err = topo(*words)
    assert (status, contents(tmp_path)) == (2, before)
    assert "problem-01.toml" in err


def test_a_file_is_not_a_folder(tmp_path):
    (tmp_path / "notes").write_text("mine")
    status, _, err = topo("practice", "simple", "--count", "1", "-o", str(tmp_path / "notes"))
    assert status == 2
    assert "cannot make this folder" in err


def test_a_picture_of_several_motions_gets_more_height_in_the_key():

    problems = make_problems("classify", seed=3, count=2, level="hard")
    assert [problem.analysis.counts.mechanisms for problem in problems] == [0, 2]
    assert key_page(problems, "").count('<div class="picture several">') == 1
