import csv
import io
from pathlib import Path

import pytest

from tests.support.command import saved, topo
from tests.support.places import CASES, OUTSIDE
from topo import load
from topo.formats.catalogue import shipped_cases

OUTSIDE_MODELS = OUTSIDE / "models"


def bracket(**expect):
    return load("6-01-wall-bracket").to_dict() | {"expect": expect}


def rows(ran):
    return {Path(row["file"]).name: row for row in csv.DictReader(io.StringIO(ran.out))}


@pytest.fixture
def submissions(tmp_path):
    saved(tmp_path, bracket(forces={"A-B": 52, "B-C": "80 C"}), "ann.json")
    (tmp_path / "bob.toml").write_text("[joints\n")
    saved(tmp_path, bracket(forces={"A-B": 52, "B-C": "80 T"}), "cy.json")
    saved(tmp_path, bracket(), "di.json")
    saved(tmp_path, bracket(tolerance=0.5, forces={"A-B": 60}), "ed.json")
    return tmp_path


def test_every_shipped_case_passes():
    ran = topo("check", CASES, "--csv")
    assert {name: row["result"] for name, row in rows(ran).items()} == {
        f"{name}.toml": "pass" for name in shipped_cases()
    }
    assert ran.status == 0


@pytest.mark.skipif(not OUTSIDE_MODELS.is_dir(), reason="other programs' models are not part of the project")
def test_other_programs_answers_agree():
    ran = topo("check", OUTSIDE_MODELS, "--csv")
    assert {row["result"] for row in rows(ran).values()} == {"pass"}
    assert ran.status == 0


def test_one_file_gets_the_slip_and_the_joint(submissions):
    ran = topo("check", submissions / "cy.json")
    assert ran.status == 1
    assert "1 of 2 answers right" in ran.words
    assert "forces.B-C is wrong: given 80 T; the answer is 80 kN C." in ran.words
    assert "are swapped" in ran.words
    assert "out of balance at joint B" in ran.words


def test_a_pass_says_how_much_was_compared(submissions):
    assert "all 2 answers are right" in topo("check", submissions / "ann.json").words
    blank = topo("check", submissions / "di.json")
    assert "nothing was compared" in blank.words
    assert "right" not in blank.words


def test_a_refused_file_goes_to_standard_error(submissions):
    ran = topo("check", submissions / "bob.toml")
    assert (ran.status, ran.out) == (2, "")
    assert ran.err.count("bob.toml") == 1


def test_a_broken_file_does_not_stop_the_class(submissions):
    ran = topo("check", submissions)
    assert ran.status == 2
    assert [line.split()[1] for line in ran.out.splitlines()[1:6]] == ["pass", "refused", "wrong", "no", "pass"]
    assert "its own tolerance: 50%" in ran.out
    assert "5 files: 2 pass, 1 with a wrong answer, 1 with no answers, 1 refused." in ran.words
    (submissions / "bob.toml").unlink()
    assert topo("check", submissions).status == 1


def test_the_gradebook(submissions):
    book = rows(topo("check", submissions, "--csv", "--tolerance", 0.01))
    assert [(row["result"], row["percent"]) for row in book.values()] == [
        ("pass", "100.0"),
        ("refused", ""),
        ("wrong", "50.0"),
        ("no answers", ""),
        ("wrong", "0.0"),
    ]
    assert (book["cy.json"]["wrong"], book["cy.json"]["out_of_balance"]) == ("forces.B-C", "joint B")


def test_a_file_name_is_no_formula_in_the_gradebook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, bracket(simple=True), "=1+1.json")
    assert list(rows(topo("check", ".", "--csv"))) == ["'=1+1.json"]


def test_flags_may_stand_between_files(submissions):
    assert len(rows(topo("check", submissions / "ann.json", "--csv", submissions / "cy.json"))) == 2


def test_an_empty_folder_is_no_pass(tmp_path):
    assert topo("check", tmp_path).status == 2
