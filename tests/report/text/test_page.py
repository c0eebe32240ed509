from topo.report.text.page import Page


def test_a_folded_table_keeps_every_row_within_the_width():
    page = Page(width=40)
    page.table([], [[f"A-{index}", str(index)] for index in range(23)], "<>", fold=True)
    lines = str(page).splitlines()
    assert len(lines) == 8
    assert max(map(len, lines)) <= 40
    words = str(page).split()
    assert dict(zip(words[::2], words[1::2], strict=True)) == {f"A-{index}": str(index) for index in range(23)}


def test_wide_characters_line_up():
    page = Page()
    page.table([], [["節点", "1"], ["AB", "2"]], "<>", indent=0)
    assert str(page) == "節点  1\nAB    2"


def test_no_way_in_lets_a_control_character_through():
    page, text = Page(), "a\x1b[2J\x9b\r\u202eb"
    page.prose(text)
    page.labelled("Model", text)
    page.table([text], [[text]], "<")
    assert str(page).count("a\\x1b[2J\\x9b\\r\\u202eb") == 4
