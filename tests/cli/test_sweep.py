import csv
import io
import math

import pytest

from tests.support.command import saved, topo

# Two bars that rise at theta to meet under a load of 10: each carries -5 / sin(theta).
ARCH = {
    "units": {"force": "kN"},
    "parameters": {"theta": "30 deg", "P": 10},
    "joints": {"A": [0, 0], "B": [1, "tan(theta)"], "C": [2, 0]},
    "members": {"bars": ["A-B-C"]},
    "supports": {"A": "pin", "C": "pin"},
    "loads": {"B": [0, "-P"]},
}


@pytest.fixture
def arch(tmp_path):
    return saved(tmp_path, ARCH)


def swept(model, sweep, *more):
    ran = topo("analyze", model, "--sweep", sweep, "--csv", *more)
    assert ran.status == 0
    return list(csv.DictReader(io.StringIO(ran.out)))


def test_each_row_has_the_forces_at_its_angle(arch):
    rows = swept(arch, "theta=0:90:5")
    assert [row["theta (deg)"] for row in rows] == [str(angle) for angle in range(0, 91, 5)]
    for row in rows[1:-1]:
        assert float(row["forces.A-B (kN)"]) == pytest.approx(-5 / math.sin(math.radians(float(row["theta (deg)"]))))


def test_changes_are_marked_and_an_invalid_value_does_not_stop_the_rest(arch):
    rows = swept(arch, "theta=0:150:30")
    assert [row["verdict_changed"] for row in rows] == ["", "yes", "", "yes", "yes", ""]
    assert rows[0]["verdict"] == "improperly constrained, cannot carry the loads"
    assert (rows[3]["verdict"], rows[3]["forces.A-B (kN)"]) == ("invalid model", "")
    assert "joints.B" in rows[3]["notes"]
    assert float(rows[5]["forces.A-B (kN)"]) == pytest.approx(10)


def test_the_text_says_where_each_verdict_holds(arch):
    words = topo("analyze", arch, "--sweep", "theta=0:60:30").words
    assert "theta = 0°: improperly constrained, cannot carry the loads." in words
    assert "theta = 30° to 60°: completely constrained, determinate." in words
    assert "30 -10 -10 8.66 5" in words
    assert words.count("<- changes") >= 1


@pytest.mark.parametrize(
    ("sweep", "values"),
    [
        ("P=0:0.3:0.1", ["0", "0.1", "0.2", "0.3"]),
        ("P=1:-1:1", ["1", "0", "-1"]),
        ("P=1:-1:-1", ["1", "0", "-1"]),
        ("P = 0 : 1 : 2/5", ["0", "0.4", "0.8"]),
        ("P=5:5:1", ["5"]),
    ],
)
def test_the_values_are_as_typed(arch, sweep, values):
    assert [row["P"] for row in swept(arch, sweep)] == values


def test_set_and_exact_apply_to_every_row(arch):
    assert swept(arch, "theta=45°:45°:1°", "--set", "P=2", "--exact")[0]["forces.A-B (kN)"] == "'-sqrt(2)"


def test_the_unknown_of_a_machine_comes_first():
    row = swept("6-131-pin-in-slot", "theta=30:30:1")[0]
    assert list(row)[3] == "unknowns.M (N·m)"
    assert float(row["unknowns.M (N·m)"]) == pytest.approx(104.0, rel=0.005)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["thta=0:90:5"], 'Did you mean "theta"?'),
        (["theta=0:90"], "START:STOP:STEP"),
        (["theta=0:nan:5"], "three numbers"),
        (["theta=0:1/0:5"], "three numbers"),
        (["theta=0:90:0"], "never reaches"),
        (["theta=0:90:-5"], "never reaches"),
        (["theta=0:90:1e-9"], "limit"),
        (["P=0:9:1 deg"], "not an angle"),
        (["P=0:9:1", "--json"], "--csv"),
        (["P=0:9:1", "--sweep", "theta=1:2:1"], "one parameter"),
    ],
)
def test_a_bad_sweep_is_refused(arch, words, said):
    ran = topo("analyze", arch, "--sweep", *words)
    assert (ran.status, ran.out) == (2, "")
    assert said in ran.err
