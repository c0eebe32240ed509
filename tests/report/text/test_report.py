import re

import pytest

import topo
from topo.formats.catalogue import shipped_cases
from topo.report.text.page import Page
from topo.report.text.report import write_report
from topo.report.text.verdict import verdict_sentence

SQUARE = {"joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}, "members": {"bars": ["A-B-C-D-A"]}}
HELD = SQUARE | {"supports": {"A": "pin", "B": "roller"}}
BEAM = {
    "units": {"length": "m", "force": "kN"},
    "joints": {"A": [0, 0], "B": [4, 0]},
    "bodies": {"beam": ["A", "B"]},
    "supports": {"A": "fixed"},
    "loads": {"B": [0, -2]},
}


def analyzed(model, exact=False):
    return topo.analyze(topo.load(model) if isinstance(model, str) else topo.from_dict(model), exact=exact)


def report(model, exact=False, **options):
    page = Page()
    write_report(page, analyzed(model, exact), **options)
    return str(page)


def words(model, **options):
    return " ".join(report(model, **options).split())


@pytest.mark.parametrize("case", shipped_cases())
def test_every_case_opens_with_its_verdict_and_shows_every_member(case):
    result, page = analyzed(case), Page()
    write_report(page, result)
    text = " ".join(str(page).split())
    assert text.startswith(verdict_sentence(result))
    table = text.partition("Member forces")[2]
    for name, force in result.forces.items() if result.arithmetic == "float" else ():
        shown, sense = re.search(rf" {name} (\S+)(?: ([TC])(?: |$))?", table).groups()
        if result.states[name] in ("slack", "indeterminate"):
            assert shown == result.states[name]
        else:
            assert float(shown) * {"T": 1, "C": -1, None: 0}[sense] == pytest.approx(force, rel=6e-4)


def test_a_textbook_truss_fits_a_screen():
    lines = report("6-09-pratt-roof").splitlines()
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 100


@pytest.mark.parametrize(
    ("model", "sentence"),
    [
        ("6-09-pratt-roof", "This truss is completely constrained and statically determinate."),
        ("crossed-middle-panel", "This truss is completely constrained and statically indeterminate to degree 1."),
        ("6-67-overhangs-wide-supports", "statically determinate once the slack members are dropped."),
        ("6-70b-open-panel-two-supports", "partially constrained: it can move, and it cannot carry these loads."),
        ("three-rollers-vertical-load", "it can move, though it is in equilibrium under these loads."),
        ("6-129a-slider-crank", "This is a mechanism with one degree of freedom, in equilibrium under these loads."),
        (HELD, "This truss is partially constrained: it can move."),
        (SQUARE, "This truss is not rigid, and partially constrained: it has no supports."),
        (
            HELD | {"members": {"bars": ["A-B-C-D-A"], "tension_only": ["A-C"]}, "loads": {"D": [-1, 0]}},
            "while its tension-only members are taut, but it cannot carry these loads.",
        ),
    ],
)
def test_the_verdict(model, sentence):
    assert verdict_sentence(analyzed(model)).endswith(sentence)


@pytest.mark.parametrize(
    ("model", "phrases"),
    [
        ("6-09-pratt-roof", ["m + r = 13 + 3 = 16", "A simple truss", "D-E, at joint E", "(floating point)", "A 0 21"]),
        ("6-70b-open-panel-two-supports", ["B-C-H-G", "turns about A", "Repair Add member", "No forces are given"]),
        ("crossed-middle-panel", ["0 external, 1 internal", "[stiffness]", "Critical A-B, C-D, A-E and F-D"]),
        ("three-bar-hanger", ["shared out by [stiffness]", "Displacements (m)", "D 0 -0.000435"]),
        ("three-rollers-vertical-load", ["Caution"]),
        ("compound-fink", ["A compound truss"]),
        ("6-67-overhangs-wide-supports", ["Taut: B-G and D-G. Slack: C-F and C-H."]),
        ("symbolic-three-panels", ["For general values", "improper when h = 0", "A-B 2*P*a/(3*h) T"]),
        ("6-116-corner-links-couple", ["Couple on CDE, applied: -M0"]),
        ("6-079-wall-frame", ["pin B -750 300 807.8 158.2°"]),
        ("6-093-two-pipes", ["pipe1_arm at B 600 -1125 1275 -61.9°", "O1 pipe1_arm -600 1125"]),
        ("6-129a-slider-crank", ["P = 21 kN", "Mechanical advantage"]),
        ("6-134-collar-and-crank", ["M = 40.5 N·m"]),
        ("6-083b-two-arm-bracket", ["ABC is a two-force member: 474.3 N T along A-C"]),
        ("6-160a-planetary-gears-radius", ["b = 27 mm"]),
        (BEAM, ["Couple at A: 8 kN·m (counterclockwise)"]),
        (HELD, ["There are no loads"]),
        (HELD | {"members": {"bars": ["A-B-C-D-A-C", "B-A"]}}, ["Warning"]),
    ],
)
def test_the_report_says(model, phrases):
    text = words(model)
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_exact_answers_come_with_their_size():
    text = words("6-02-triangle", exact=True)
    assert "(exact arithmetic)" in text
    assert "A-B 125/63 C ≈ 1.984" in text


@pytest.mark.parametrize("case", ["6-129a-slider-crank", "6-145-pliers"])
def test_a_machine_is_no_fault_and_is_repaired_only_on_request(case):
    assert not re.search("Repair|Caution|constrained", report(case))
    assert "Repair Add" in words(case, repair=True)


def test_a_machine_at_dead_centre_is_still_a_machine():
    text = words(topo.load("6-131-pin-in-slot").with_parameters({"theta": 0}).to_dict())
    assert text.startswith("This is a mechanism with one degree of freedom, and no value of M holds it in equilibrium.")
    assert "turns about C" in text
    assert not re.search("Repair|constrained|short", text)


def test_an_unknown_angle_is_in_degrees_beside_its_closed_form():
    lever = BEAM | {
        "supports": {"A": "pin"},
        "parameters": {"t": {"unknown": True, "guess": "40 deg"}},
        "loads": {"B": ["2*cos(t)", "2*sin(t)"]},
        "couples": {"beam": -4},
    }
    assert "t = 30 deg" in words(lever)
    assert "t = pi/6 ≈ 30 deg" in words(lever, exact=True)


def test_an_unknown_behind_a_factor_gets_no_unit():
    lever = BEAM | {"supports": {"A": "pin"}, "parameters": {"w": "unknown"}, "couples": {"beam": "4*w"}}
    assert "\n  w = 2\n" in report(lever)


def test_a_large_model_gets_a_summary():
    model = topo.standard_truss("warren", panels=100).to_dict()
    summary = report(model)
    assert len(summary.splitlines()) < 40
    # The moment at midspan is 10 * 4 * 100^2 / 8, over a depth of 3.
    assert "Largest compression U50-U51 16667 C" in " ".join(summary.split())
    assert all(f" {name} " in (listing := words(model, everything=True)) for name in ("L0-L1", "U7-L7", "U99-U100"))
    assert "summary" not in listing


def test_names_and_titles_cannot_drive_the_terminal():
    evil = "\x1b]0;x\x07"
    model = {
        "title": evil,
        "units": {"force": evil},
        "joints": {evil: [0, 0], "B": [1, 0]},
        "members": {"bars": [[evil, "B"]]},
        "supports": {evil: "pin"},
        "loads": {"B": [1, 0]},
    }
    text = report(model)
    assert "\\x1b]0;x\\x07" in text
    assert not re.search("[\x1b\x07]", text)


def test_a_beam_on_bad_supports_gets_the_textbook_verdict_though_it_balances():
    text = " ".join(report(BEAM | {"supports": {"A": "pin", "B": "x"}, "loads": {"B": [3, 0]}}).split())
    assert "The reactions at A and B all pass through A" in text
    assert "If it is meant to stand still, it is improperly constrained." in text
    assert "stand still, it is partially constrained" in report(BEAM | {"supports": {"A": "y", "B": "y"}})
    assert "stand still" not in report("6-145-pliers")


def test_loads_that_cancel_on_a_body_are_still_loads():
    pulls = [{"at": "A", "force": [-1, 0]}, {"at": "B", "force": [1, 0]}]
    assert "Forces on each body" in report(BEAM | {"loads": {}, "body_loads": {"beam": pulls}})


def test_forces_in_an_angle_are_given_again_for_an_acute_one():
    model = {
        "parameters": {"t": "symbol", "W": "symbol"},
        "joints": {"A": [0, 0], "B": ["cos(t)", "sin(t)"], "C": ["2*cos(t)", 0]},
        "members": {"bars": ["A-B-C-A"]},
        "supports": {"A": "pin", "C": "y"},
        "loads": {"B": [0, "-W"]},
    }
    acute = " ".join(report(model).split()).partition("With t between 0 and 90°")[2]
    assert "A-B W/(2*sin(t)) C" in acute
    assert "C-A W*cos(t)/(2*sin(t)) T" in acute


def test_an_unknown_in_an_angle_key_is_shown_in_degrees():
    loads = {"A": [0, -5], "B": {"magnitude": 10, "angle": "t"}}
    model = BEAM | {"supports": {"A": "x", "B": "x"}, "loads": loads, "parameters": {"t": "unknown"}}
    model["joints"] = {"A": [0, 0], "B": [0, 4]}
    assert "t = 30 deg" in report(model)
    assert "t = 30 deg" in report(model, exact=True)
