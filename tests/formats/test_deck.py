from pathlib import Path

import pytest

import topo
from tests.support.models import refusal, told
from topo.formats.files import read_bytes

DECK = (Path(__file__).parent / "fixtures" / "bracket.inp").read_text()
ASSEMBLY = """*Part, name=P
*Node
1, 0, 0
2, 2, 0
*Element, type=T2D2
1, 1, 2
*Nset, nset=Set-1
1,
*End Part
*Assembly, name=A
*Instance, name=P-1, part=P
1, 0, 0
0, 0, 0, 0, 0, 1, 90
*End Instance
*Nset, nset=Set-1, instance=P-1
2,
*End Assembly
*Boundary
P-1.Set-1, ENCASTRE
*Step
*Cload
Set-1, 2, 5
P-1.2, 1, 1
*End Step
"""


def read(text, **options):
    return read_bytes(text.encode(), "deck", **options)


@pytest.mark.parametrize("change", [str, str.upper, lambda text: text.replace("\n", " \r\n\r\n ").replace("-", "−")])
def test_a_deck_gives_the_brackets_forces(change):
    structure = read(change(DECK))
    assert dict(topo.analyze(structure).forces) == pytest.approx({"1-2": 52, "2-3": -80, "1-3": 64})
    assert structure.to_dict()["stiffness"] == {"default": 100}
    assert (structure.title.lower(), structure.snapshot.dimension, structure.notices) == ("wall bracket", 2, ())


def test_a_flat_deck_that_is_free_out_of_its_plane_stays_in_space():
    assert read(DECK.replace("ALL, ZSYMM", "wall, 3")).snapshot.dimension == 3


@pytest.mark.parametrize(
    ("step", "loads"),
    [
        ("*Step\n*Static\n*Cload\n2, 1, 7", [7, -84]),
        ("*Step\n*Static\n*Cload\n2, 2, 7", [0, 7]),
        ("*Step\n*Static\n*Cload, op=NEW\n2, 1, 7", [7, 0]),
        ("*Step, perturbation\n*Static\n*Cload\n2, 1, 7", [7, 0]),
        ("*Step\n*Buckle\n*Cload\n2, 1, 7", [0, -84]),
        ("*Step, perturbation\n*Static\n*Cload\n2, 1, 7\n*End Step\n*Step\n*Static", [0, -84]),
    ],
)
def test_the_last_static_step_is_read_unless_another_is_chosen(step, loads):
    assert read(DECK + step).to_dict()["loads"] == {"2": loads}
    assert "--load-case" in told(read(DECK + step))
    assert read(DECK + step, load_case="dead") == read(DECK + step, load_case=1) == read(DECK)


def test_a_part_is_placed_and_keeps_its_own_sets():
    data = read(ASSEMBLY).to_dict()
    assert data["joints"] == {"1": pytest.approx([0, 1]), "2": pytest.approx([0, 3])}
    assert (data["supports"], data["loads"]) == ({"1": "pin"}, {"2": [1, 5]})


def test_an_assemblys_own_node_is_not_taken_for_the_parts():
    assert "outside the part" in refusal(read, ASSEMBLY.replace("*End Assembly", "*Node\n1, 5, 5\n*End Assembly"))


def test_local_axes_turn_supports_and_loads():
    turned = "*Nset, nset=S\n2, 3\n*Transform, nset=S\n3, 4, 0, -4, 3, 0\n*Boundary"
    data = read(DECK.replace("T3D2", "T2D2").replace("*Boundary", turned)).to_dict()
    assert data["supports"]["3"] == {"along": [[0.6, 0.8]]}
    assert data["loads"]["2"] == pytest.approx([67.2, -50.4])


@pytest.mark.parametrize(
    ("cards", "words"),
    [
        ("*Dload\nbars, GRAV, 9.81", "the solver's forces may differ: *DLOAD (line 26)"),
        ("*End Step\n*Step, nlgeom\n*Static", "NLGEOM"),
        ("*Node Print\nU", "no effect on the forces: *NODE PRINT"),
        ("*Element, type=B31\n9, 1, 2", "1 of type B31"),
        ("*Node\n9, 1, 1", "nodes on no truss element (9)"),
        ("*Boundary\n3, 2, 2, 0.01", "prescribed displacement of node 3 along y"),
        ("*Cload\n2, 6, 1", "node 2 in degree of freedom 6"),
        ("*Cload, follower\n2, 1, 1", "FOLLOWER on *CLOAD"),
        ("*Node\n9, 1, 1\n*Element, type=T3D2\n9, 1, 9", "no one positive E and A for the elements 9"),
    ],
)
def test_what_is_not_read_is_listed(cards, words):
    assert words in told(read(DECK.replace("*Cload", f"{cards}\n*Cload")))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("3, 1, 3\n", "3, 1, 4\n", "line 12: there is no node 4"),
        ("3, 1, 3\n", "2, 1, 3\n", "line 12: expected a new element"),
        ("-5.25", "nan", "line 7: expected a finite number"),
        ("wall, 1", "wal, 1", 'line 21: there is no node set "wal". Did you mean "WALL"?'),
        ("2, 2, -4.", "2, 2, -4,5", "line 28: expected a node or a set"),
        ("2, 2, -4.", "7, 2, -4.", "line 28: there is no node 7"),
        ("1, 3, 2\n", "1, 999999999999, 1\n", "which is the limit"),
        ("1, 3, 2\n", "1, 3, 0\n", "a step above 0"),
        ("-5.25\n*Element, type=T3D2", "-5,25\n*Element, type=T2D2", "the nodes differ in z"),
        ("T3D2", "B31", "no truss elements, only 3 of type B31"),
        ("*Boundary", "*Ngen\n1, 3\n*Boundary", "*NGEN is not read"),
    ],
)
def test_refusals(old, new, words):
    assert words in refusal(read, DECK.replace(old, new))


def test_files_are_included_from_the_decks_folder_only(tmp_path):
    (tmp_path / "job").mkdir()
    main = tmp_path / "job" / "main.inp"
    for folder in (tmp_path, tmp_path / "job"):
        (folder / "all.msh").write_text(DECK)
    main.write_text("*INCLUDE, INPUT=all.msh\n")
    assert topo.load(main) == read(DECK)
    assert "not in the deck's folder" in refusal(read_bytes, main.read_bytes(), str(main))
    main.write_text("*INCLUDE, INPUT=../all.msh\n")
    assert "not in the deck's folder" in refusal(topo.load, main)
    main.write_text("*INCLUDE, INPUT=main.inp\n")
    assert "include itself" in refusal(topo.load, main)


def test_empty_coordinates_continued_elements_and_an_unused_part():
    text = ASSEMBLY.replace("1, 0, 0\n2,", "1,,\n2,").replace("1, 1, 2\n", "1, 1,\n2\n")
    structure = read_bytes(f"*Part, name=Spare\n*Node\n1, 5, 5\n*End Part\n{text}".encode(), "a.inp")
    assert structure == read_bytes(ASSEMBLY.encode(), "a.inp")
    assert "no instance: SPARE" in told(structure)


def test_a_deck_that_is_cut_short_gets_a_warning():
    whole, short = (told(read_bytes(text.encode(), "a.inp")) for text in (DECK, DECK[: DECK.upper().rindex("*END")]))
    assert "cut short" in short
    assert "cut short" not in whole


@pytest.mark.parametrize(
    ("table", "static", "force"),
    [
        ("0, 0, 1, 2.5", "", 12.5),
        ("0, 0, 4, 2", "\n0.1, 2", 5),
        ("0, 0\n0.5, -1", "\n0.1", -5),
        ("0, 1, 2, 0", "", 2.5),
    ],
)
def test_an_amplitude_scales_a_load_as_at_the_end_of_the_step(table, static, force):
    step = f"*Amplitude, name=Ramp\n{table}\n*Step\n*Static{static}\n*Cload, amplitude=ramp"
    assert read(ASSEMBLY.replace("*Step\n*Cload", step)).to_dict()["loads"] == {"2": [force / 5, force]}


@pytest.mark.parametrize("card", ["name=B", "name=A, definition=periodic", "name=A, time=total time"])
def test_an_amplitude_that_is_no_plain_table_is_refused(card):
    with pytest.raises(topo.TopoError, match='amplitude "A"'):
        read(ASSEMBLY.replace("*Step\n*Cload", f"*Amplitude, {card}\n0, 0, 1, 2\n*Step\n*Cload, amplitude=A"))


def test_no_compression_makes_cables():
    deck = "*Node\n1,0,0\n2,1,0\n3,0,1\n*Element,type=T2D2,elset=C\n1,1,2\n*Element,type=T2D2,elset=B\n2,2,3\n"
    deck += "*Solid section,elset=C,material=Rope\n*Solid section,elset=B,material=Steel\n"
    deck += "*Material,name=Rope\n*No compression\n*Material,name=Steel\n"
    assert read(deck).to_dict()["members"] == {"bars": ["2-3"], "tension_only": ["1-2"]}
