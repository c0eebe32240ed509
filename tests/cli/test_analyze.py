import csv
import io
import json
import subprocess

import pytest

from tests.support.command import PROGRAM, saved, topo
from topo import analyze, load


@pytest.mark.parametrize("case", ["6-09-pratt-roof", "double-banana", "6-159-gear-pair", "symbolic-three-panels"])
def test_json_is_the_result_of_the_library(case):
    ran = topo("analyze", case, "--json")
    assert (ran.status, ran.err) == (0, "")
    assert json.loads(ran.out) == analyze(load(case)).to_dict()


def test_standard_input_is_read_through_a_pipe():
    model = topo("new", "pratt").out.encode()
    ran = subprocess.run([*PROGRAM, "analyze", "-", "--json"], input=model, capture_output=True, check=True)
    assert json.loads(ran.stdout)["members"]["U2-U3"]["force"] == pytest.approx(-60)


def test_set_and_exact():
    ran = topo("analyze", "symbolic-three-panels", "--set", "P=3", "--set", "a=1", "--set", "h=2", "--exact", "--json")
    assert json.loads(ran.out)["members"]["A-E"]["exact"] == "-sqrt(5)"


def test_csv_has_each_answer_in_full():
    rows = list(csv.DictReader(io.StringIO(topo("analyze", "6-02-triangle", "--csv").out)))
    assert [row["name"] for row in rows] == ["A-B", "B-C", "A-C", "B.x", "B.y", "C.x", "C.y"]
    assert (float(rows[0]["value"]), rows[0]["unit"], rows[0]["state"]) == (
        pytest.approx(-125 / 63),
        "kN",
        "compression",
    )


def test_csv_has_no_room_for_a_caution_so_it_goes_to_standard_error():
    ran = topo("analyze", "three-rollers-vertical-load", "--csv")
    assert ran.status == 0
    assert "improperly constrained" in ran.err


def test_a_refused_model_names_the_file_the_key_and_the_fix(tmp_path):
    path = saved(
        tmp_path, {"joints": {"A": [0, 0], "B": [1, 0]}, "members": {"bars": ["A-B"]}, "supports": {"A": "pn"}}
    )
    ran = topo("analyze", path, "--json")
    assert (ran.status, ran.out) == (2, "")
    assert all(part in ran.err for part in (str(path), "supports.A", '"pin"'))
