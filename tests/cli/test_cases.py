from tests.support.command import topo
from topo import load
from topo.formats.catalogue import shipped_cases


def test_every_case_is_listed():
    assert set(shipped_cases()) <= set(topo("cases").out.split())


def test_a_printed_case_is_the_same_model(tmp_path):
    copy = tmp_path / "mine.toml"
    copy.write_text(topo("cases", "6-09-pratt-roof").out, encoding="utf-8")
    assert load(copy) == load("6-09-pratt-roof")


def test_a_subject_or_a_word_narrows_the_list():
    names = set(topo("cases", "counters").out.split())
    assert "6-65-power-line-tower" in names
    assert "6-09-pratt-roof" not in names
    assert "6-09-pratt-roof" in topo("cases", "PRATT").out


def test_an_unknown_case_is_refused():
    ran = topo("cases", "6-09-prat-roof")
    assert ran.status == 2
    assert 'Did you mean "6-09-pratt-roof"?' in ran.err
