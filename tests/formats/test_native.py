import codecs
import json
from pathlib import Path

import pytest

import topo
from tests.support.models import BRACKET, bracket, refusal, told
from topo.formats.files import read_bytes, to_toml
from topo.formats.native import read_json
from topo.formats.options import Reading
from topo.model.errors import LimitError

TOML = to_toml(bracket())
JSON = json.dumps(BRACKET, indent=1)


def read(text, name="model", **options):
    return read_bytes(text.encode(), name, **options)


def test_a_format_1_model_opens_whole():
    structure = topo.load(Path(__file__).parent / "fixtures" / "format-1.toml")
    snapshot = structure.evaluate({"P": 10.0, "Q": 5.0})
    assert structure.title == "Crane with every table"
    assert snapshot.positions.ravel() == pytest.approx([0, 0, 0, 3, 4, 3, 6, 3, 4, 0, 4, -1, 2, 3])
    assert snapshot.members == ["B-E", "E-C", "E-Ж", "A-Ж"]
    assert snapshot.tension_only.tolist() == [False, False, False, True]
    assert snapshot.stiffness.tolist() == [2e5, 1e5, 2e5, 2e5]
    assert snapshot.reaction_directions.ravel() == pytest.approx([1, 0, 0, 1, 0.5, 3**0.5 / 2, 3, 4, 1, 0])
    assert snapshot.loads[[2, 4, 5]].ravel() == pytest.approx([0, -10, 0, -5, 3, -4])
    assert snapshot.fixed == (0,)
    post, jib = snapshot.bodies
    assert post.couple.tolist() == [-7.2]
    loads = [[*load.point, *load.force] for load in post.loads + jib.loads]
    assert loads == [[0, 1.5, 0, -6], [0, 3, 1, 0], [2, 3, 0, -8]]
    assert [(len(c.forces), len(c.couples), c.push_only) for c in snapshot.contacts] == [(1, 0, True), (0, 1, False)]
    assert (snapshot.ropes[0].tension, snapshot.ropes[0].pulleys) == (3, ((3, -0.25),))
    assert structure.parameters_that_are("unknown") == ("Q", "b")
    assert structure.to_dict()["expect"]["contacts"] == {"stop": {"force": [0, 125]}}


@pytest.mark.parametrize("text", [TOML, JSON], ids=["toml", "json"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_any_unicode_encoding_and_line_end(text, encoding, newline):
    assert read_bytes(text.replace("\n", newline).encode(encoding), "standard input") == bracket()


@pytest.mark.parametrize(("title", "encoding"), [("Träger, 30°", "cp1252"), ("Стропильная ферма моста", "cp1251")])
def test_a_code_page_is_guessed_aloud(title, encoding):
    content = to_toml(bracket(title=title)).encode(encoding)
    assert read_bytes(content, "a.toml").title == title
    assert encoding in told(read_bytes(content, "a.toml"))
    assert not read_bytes(content, "a.toml", encoding=encoding).notices


@pytest.mark.parametrize(
    ("plain", "typed"),
    [
        ("-1.25", "−1.25"),
        ("[3, -1.25]", "[3; –1,25]"),
        ("[3, -1.25]", "[3.,\xa0-.125e1]"),
        ('"pin"', "“PIN”"),
        ("[joints]", "\t[ Joints ]  "),
        ("bars", "Bars"),
    ],
)
def test_toml_as_people_type_it(plain, typed):
    assert read(TOML.replace(plain, typed)) == bracket()


def test_json_as_people_type_it():
    assert read(JSON.replace("-1.25", "−1.25").replace('"pin"', "“pin”")) == bracket()
    assert read("```json\n" + JSON.replace('"x"', '"x",') + "\n```\n") == bracket()


def test_bare_names_in_any_script_and_bare_degrees():
    text = '[joints]\nÄ = [0, 0]\n節 = [1, 0] # ü = "−\n[bodies]\nб = ["Ä", "節"]\n[supports]\nÄ = { angle = 90° }\n'
    snapshot = read(
        text + '[contacts.упор]\nat = "節"\nbetween = ["б", "ground"]\nforces = [0, 1]\npush_only = True'
    ).snapshot
    assert (snapshot.joints, snapshot.reaction_directions.tolist()) == (["Ä", "節"], [[0, 1]])
    assert (snapshot.contacts[0].name, snapshot.contacts[0].push_only) == ("упор", True)


@pytest.mark.parametrize("text", [TOML, JSON], ids=["toml", "json"])
def test_a_line_of_words_on_top_is_the_title(text):
    assert read("Wall bracket, v2\n\n" + text) == bracket(title="Wall bracket, v2")


def test_an_ambiguous_number_needs_the_decimal_mark():
    text = TOML.replace("[3, -1.25]", "[3; -1,250]")
    assert "line 6" in refusal(read, text)
    assert read(text, decimal="comma") == bracket()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "the file is empty"),
        (TOML.replace('"pin"', "pin"), "line 13, column 5: cannot read this value. Put words"),
        (TOML.replace("C = [0", "B = [0"), "line 7, column 15: this name is given twice"),
        (TOML.replace("-84", "nan"), "loads.B: nan is not a finite real"),
        (TOML.replace("-84", "1979-05-27"), "loads.B"),
        (JSON.replace('"C": [', '"B": ['), 'the key "B" is given twice'),
        (JSON.replace("-84", "NaN"), "loads.B: nan is not a finite real"),
        (JSON.replace("-84", "1e999"), "loads.B: inf"),
        (JSON.replace('"pin"', "null"), "supports.A"),
        (JSON.replace('"kN"', r'"\ud800"'), "half of a character"),
        (JSON[:-1], "this is not JSON"),
        ("%PDF-1.7", "a PDF file"),
        ("a\0\1\2" * 9 + "\0\0\0\1" * 9, "not text"),
    ],
    ids=range(13),
)
def test_a_bad_file_is_refused_by_name(text, words):
    message = refusal(read, text, "mine")
    assert message.startswith("mine: ")
    assert words in message


@pytest.mark.parametrize(
    "text",
    ['{"a":' + "[" * 100_000, "a = " + "[" * 100_000, "a" + ".a" * 100_000 + " = 1", "a = " + "9" * 9999],
    ids=len,
)
def test_limits(text):
    with pytest.raises(LimitError):
        read(text)


def test_a_mark_that_lies_is_refused():
    assert "not utf-8 text" in refusal(read_bytes, codecs.BOM_UTF8 + b"title = '\xe4'", "a.toml")


def test_long_nonsense_is_refused_by_its_opening(monkeypatch):
    lengths = []
    monkeypatch.setattr("topo.formats.native.respell_toml", lambda text, _: lengths.append(len(text)) or text)
    with pytest.raises(topo.TopoError, match="line 1, column 7"):
        read_bytes(b"lorem ipsum " * 100_000, "a.toml")
    assert sum(lengths) < 400_000


def test_a_long_text_cut_by_the_check_of_its_opening_is_read():
    text = '{"notes": "' + "a " * 510_000 + '", "joints": {"A": [0, 0], "B": [−1, 0]}, "members": {"bars": ["AB"]}}'
    assert read_json(text, Reading())["joints"]["B"] == [-1, 0]
