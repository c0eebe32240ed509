"""What each view shows, read back from the SVG."""

import networkx as nx
import numpy as np
import pytest

import topo
from tests.support.drawings import HOIST, SVG, analysis_of, picture
from tests.support.models import BRACKET, TACKLE
from topo.report.drawing import style

SQUARE = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
    "members": {"bars": ["A-B-C-D-A"]},
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"D": [5, 0]},
}


def about(value):
    return pytest.approx(value, abs=0.03)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_it_is_to_scale_in_any_unit(unit):
    joints = {name: [(x + 700) * unit, y * unit] for name, (x, y) in BRACKET["joints"].items()}
    a, b, c = map(picture(BRACKET | {"joints": joints}).joint, "ABC")
    assert (b - a) / (c - a) == pytest.approx((3 - 1.25j) / -5.25j, abs=2e-3)
    assert (c - a) / abs(c - a) == about(-1j)


def test_each_force_is_written_beside_its_member():
    drawn = picture(BRACKET)
    middles = {pair: (drawn.joint(pair[0]) + drawn.joint(pair[1])) / 2 for pair in ("AB", "BC", "AC")}
    for text, pair in {"52 kN T": "AB", "80 kN C": "BC", "64 kN T": "AC"}.items():
        assert min(middles, key=lambda other: abs(middles[other] - drawn.label(text).centre)) == pair


def test_states_differ_without_colour():
    looks = {}
    for case in ("6-65-power-line-tower", "6-09-pratt-roof", "crossed-middle-panel"):
        drawn = picture(case)
        for member, state in analysis_of(case).states.items():
            look = tuple((line.width, line.dash) for line in drawn.between(*member.split("-")))
            assert looks.setdefault(state, look) == look
    assert set(looks) == {"tension", "compression", "zero", "slack", "indeterminate"}
    assert len(set(looks.values())) == 5


def test_loads_and_reactions_point_the_way_they_act():
    drawn = picture(SQUARE | {"members": {"bars": ["A-B-C-D-A-C"]}, "loads": {"D": [8, 0], "C": [0, -1]}})
    ways = {text: drawn.arrow(text)[1] for text in ("1", "6", "7")}
    assert ways == {"1": about(-1j), "6": about(-1j), "7": about(1j)}
    assert drawn.arrow("7")[0].real == pytest.approx(drawn.joint("B").real, abs=0.2)


@pytest.mark.parametrize(
    ("case", "ways"),
    [
        ("6-09-pratt-roof", {"A": -1j, "H": -1j}),
        ("6-01-wall-bracket", {"A": 1, "C": 1}),
        ("6-091-pulley-frame", {"B": -1, "E": -1}),
        ("three-bar-hanger", {"A": 1j, "B": 1j, "C": 1j}),
        ("three-concurrent-reactions", {"A": -0.8 - 0.6j, "C": 0.8 - 0.6j}),
    ],
)
def test_supports_face_away_from_the_structure(case, ways):
    drawn = picture(case, "problem")
    assert {name: drawn.wedge_way(name) for name in ways} == {name: about(way) for name, way in ways.items()}


def test_the_problem_has_dimensions_and_no_answers():
    for model in (topo.from_dict(BRACKET), topo.analyze(topo.from_dict(BRACKET))):
        assert sorted(picture(model, "problem").texts) == ["1.25 m", "3 m", "4 m", "84 kN", "A", "B", "C"]


def test_the_problem_names_an_unknown_and_the_forces_give_it():
    problem = picture(HOIST, "problem").texts
    assert {"T", "60°", "2 kN/m", "1.5 kN", "5 kN·m", "r = 0.35 m", "r = 0.3 m"} <= set(problem)
    assert f"T = {topo.analyze(topo.from_dict(HOIST)).unknowns['T']:.4g} kN" in picture(HOIST).texts


def test_the_problem_gives_every_direction():
    model = BRACKET | {"supports": {"A": "pin", "C": {"angle": 30}}}
    polar = picture(model | {"loads": {"B": {"magnitude": 5, "angle": -110}}}, "problem")
    assert {"5 kN", "70°", "The support at C acts at 30° to the x axis."} <= set(polar.texts)
    assert polar.arrow("5 kN")[1] == about(np.exp(-1j * np.radians(110)))
    components = picture(model | {"loads": {"B": [-2, -7]}}, "problem")
    assert (components.arrow("2 kN")[1], components.arrow("7 kN")[1]) == (about(-1), about(-1j))
    assert "E (3.75, 4, 0)" in picture("6-38-nine-bar-jib", "problem").texts


@pytest.mark.parametrize("couple", [9, -9])
def test_a_couple_turns_the_right_way(couple):
    beam = {"joints": {"A": [0, 0], "B": [4, 0]}, "bodies": {"AB": ["A", "B"]}, "supports": {"A": "fixed"}}
    drawn = picture(beam | {"couples": {"AB": couple}})
    for colour, sense in ((style.LOAD, couple), (style.REACTION, -couple)):
        (curve,) = (line.points for line in drawn.lines if line.colour == colour and len(line.points) > 3)
        (head,) = (line.points for line in drawn.lines if line.colour == colour and len(line.points) == 3)
        assert abs(head[0] - curve[-1]) < 10
        assert np.sign(((curve[9] - curve[0]).conjugate() * (curve[-1] - curve[9])).imag) == np.sign(sense)


def test_symbols_and_closed_forms_stay_formulas():
    assert {"P", "2P/3", "2Pa/(3h) (T)", "2P√(a² + h²)/(3h) (C)"} <= set(picture("symbolic-three-panels").texts)
    assert picture("symbolic-three-panels", "problem").texts.count("a") == 3
    right_angled = SQUARE | {"joints": {"A": [0, 0], "B": [1, 0], "D": [0, 1]}, "members": {"bars": ["A-B-D-A"]}}
    assert "5√2 C" in picture(topo.analyze(topo.from_dict(right_angled), exact=True)).texts


def test_indeterminate_forces_are_marked_and_not_guessed():
    assert picture("crossed-middle-panel").texts.count("?") == 6


def test_cautions_go_with_the_forces():
    assert "improperly constrained" in picture("three-rollers-vertical-load").prose
    assert "cannot be carried" in picture(SQUARE, "forces").prose
    flat = {"joints": {"A": [0, 0], "B": [1, 0.001], "C": [2, 0]}, "members": {"bars": ["A-B-C"]}}
    assert "Warning:" in picture(flat | {"supports": {"A": "pin", "C": "pin"}, "loads": {"B": [0, -1]}}).prose


def test_growth_numbers_sit_on_their_joints():
    drawn = picture("6-11-howe-roof", "growth")
    for number, step in enumerate(analysis_of("6-11-howe-roof").simple_truss.steps, 1):
        assert abs(drawn.label(str(number)).centre - drawn.joint(step.joint)) < 1
    assert "left over" in picture("crossed-middle-panel", "growth").texts


def test_only_zero_force_members_are_dashed():
    result, drawn = analysis_of("6-31a-zero-force"), picture("6-31a-zero-force", "zero-force")
    dashed = {name for name in result.forces if drawn.between(*name.split("-"))[0].dash}
    assert dashed == {name for name, force in result.forces.items() if force == 0} != set()
    assert "(1) B-C: at B" in drawn.prose


def test_rigid_parts_have_their_own_colours():
    drawn = picture("three-hinged-arch", "rigid-parts")
    colours = {pair: drawn.between(*pair)[-1].colour for pair in ("AB", "CD", "DE", "FG")}
    assert colours["AB"] == colours["CD"] != colours["DE"] == colours["FG"]


def test_a_mechanism_sways_with_its_load_and_has_the_repair_dashed_in():
    drawn = picture(SQUARE)
    a, b, c, d = map(drawn.joint, "ABCD")
    assert (d - a).real > 10
    assert c - d == pytest.approx(b - a, abs=0.3)
    diagonal = max(
        (line for line in drawn.lines if line.colour == style.GREEN), key=lambda line: abs(np.diff(line.points))
    )
    assert diagonal.dash
    assert abs(np.diff(diagonal.points)[0]) == pytest.approx(abs(b - a) * 5 / 4, abs=0.3)


def test_a_working_machine_is_offered_no_repair():
    assert "To hold it" not in picture("6-129a-slider-crank", "mechanism").prose


def test_an_animated_mechanism_needs_no_script_and_has_a_still():
    root = picture(SQUARE, "mechanism", animate=True).root
    moving, still = root.findall(f"{SVG}g")[:2]
    assert [shape.attrib for shape in moving] == [shape.attrib for shape in still]
    assert not list(still.iter(f"{SVG}animate"))
    bars = moving.find(f"{SVG}path")
    there, back, again = bars.find(f"{SVG}animate").get("values").split(";")
    assert there == again == bars.get("d") != back
    assert "@media print" in root.find(f"{SVG}style").text
    assert not list(picture(SQUARE, "mechanism").root.iter(f"{SVG}animate"))


def test_names_and_loads_move_with_their_joints():
    drawn = picture(SQUARE, "mechanism", animate=True)
    shifts = {
        "".join(group.find(f"{SVG}text").itertext()): motion.get("values").split(";")[1]
        for group in drawn.root.iter(f"{SVG}g")
        if (motion := group.find(f"{SVG}animateTransform")) is not None
    }
    assert shifts.keys() == {"C", "D", "5"}
    assert len(set(shifts.values())) == 1
    assert [float(part) for part in shifts["D"].split()] == [pytest.approx(-44, abs=0.1), 0]


def test_a_pulley_moves_with_its_pin():
    drawn = picture(TACKLE, "mechanism")
    rims = [centre for centre, _, fill in drawn.circles if fill == "#eef0f3"]
    pins = [centre for centre, radius, _ in drawn.circles if radius == 3]
    assert [min(abs(rim - pin) for pin in pins) for rim in rims] == [0, 0]


def test_labels_keep_away_from_where_diagonals_cross():
    drawn = picture(SQUARE | {"members": {"bars": ["A-B-C-D-A-C", "B-D"]}}, "self-stress")
    crossing = (drawn.joint("A") + drawn.joint("C")) / 2
    assert min(abs(label.centre - crossing) for label in drawn.labels if label.text == "1 T") > 35


def test_an_unknown_couple_has_its_unit():
    model = {"joints": {"A": [0, 0], "B": [2, 0]}, "bodies": {"arm": ["A", "B"]}, "supports": {"A": "pin"}}
    model |= {"units": {"length": "m", "force": "N"}, "parameters": {"M": "unknown"}, "couples": {"arm": "M"}}
    assert "M = −6 N·m." in picture(model | {"loads": {"B": [0, 3]}}).prose


def test_a_self_stress_is_in_proportion():
    sizes = [text[:-2] for text in picture("crossed-middle-panel", "self-stress").texts if text[-2:] in (" T", " C")]
    assert sorted(sizes) == ["0.6", "0.6", "0.8", "0.8", "1", "1"]


def test_a_graph_with_no_loads_shows_what_it_is():
    graph = nx.cycle_graph(3)
    nx.set_node_attributes(graph, {0: (0, 0), 1: (1, 0), 2: (0, 1)}, "pos")
    assert "It is a simple truss" in picture(graph).prose


def test_a_space_truss_is_a_true_projection_that_hides_no_joint():
    snapshot, drawn = analysis_of("6-41-braced-box").working.snapshot, picture("6-41-braced-box")
    points = np.array([drawn.joint(name) for name in snapshot.joints])
    axes = np.linalg.lstsq(snapshot.positions - snapshot.positions[0], points - points[0])[0]
    assert (snapshot.positions - snapshot.positions[0]) @ axes == pytest.approx(points - points[0], abs=0.2)
    assert abs((axes**2).sum()) < 2e-3 * (abs(axes) ** 2).sum()  # Gauss's test of an orthographic view
    assert axes[1] / abs(axes[1]) == about(1j)
    assert (abs(points[:, None] - points) + 99 * np.eye(len(points))).min() > 30


def test_a_space_truss_can_be_seen_from_the_front():
    drawn = picture("6-38-nine-bar-jib", "growth", view=(0, 0))
    assert (drawn.joint("E") - drawn.joint("D")) / (drawn.joint("D") - drawn.joint("A")) == about(3.75 / (3 + 4j))


def test_a_symbolic_load_is_shown_as_it_was_typed():
    model = BRACKET | {"parameters": {"P": "symbol"}}
    assert {"P", "2P"} <= set(picture(model | {"loads": {"B": ["P", "-2*P"]}}, "problem").texts)
    assert {"3P", "20°"} <= set(picture(model | {"loads": {"B": {"magnitude": "3*P", "angle": -20}}}, "problem").texts)


def test_a_long_formula_goes_under_the_picture():
    names = ("first_load", "second_load", "third_load")
    model = BRACKET | {"parameters": dict.fromkeys(names, "symbol"), "loads": {"B": [0, f"-({'+'.join(names)})"]}}
    assert {"[1]", "[1] = first_load + second_load + third_load"} <= set(picture(model, "problem").texts)


def test_one_short_bar_does_not_shrink_the_pins_of_a_tool():
    assert [radius for _, radius, _ in picture("6-145-pliers").circles].count(3) == 3
