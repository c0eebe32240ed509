import pytest

from tests.support.diagnosis import analyzed, case

PINS = dict.fromkeys("ABC", "pin")


@pytest.mark.parametrize(
    ("name", "mobility"),
    [
        ("collinear-bars", "stiffens"),
        ("tensegrity-prism", "stiffens"),
        ("k33-regular-hexagon", "stiffens"),
        ("three-concurrent-reactions", "stiffens"),
        ("prism-parallel-links", "stiffens"),
        ("6-120b", "stiffens"),
        ("three-rollers", "travels"),
        ("double-banana", "travels"),
        ("crossed-panel-and-open-panel", "travels"),
        ("octahedron", None),
    ],
)
def test_shipped_cases(name, mobility):
    assert case(name).mobility == mobility


@pytest.mark.parametrize("as_body", [False, True])
@pytest.mark.parametrize(("middle", "mobility"), [(1, "travels"), (0, "stiffens")])
def test_three_parallel_links_travel_only_if_they_are_equally_long(middle, mobility, as_body):
    joints = {"A": [0, 0], "B": [2, middle], "C": [4, 0], "D": [0, 3], "E": [2, 4], "F": [4, 3]}
    tables = {"bodies": {"deck": ["D", "E", "F"]}} if as_body else {}
    assert analyzed("A-D B-E C-F" + " D-E-F-D" * (not as_body), PINS, tables=tables, **joints).mobility == mobility


def test_a_motion_that_stiffens_only_at_a_higher_order_is_undecided():
    # The middle link's length is the harmonic mean of the others', which cancels the second-order terms.
    joints = {"A": [0, -2], "B": [2, -2], "C": [4, -6], "D": [0, 0], "E": [2, 1], "F": [4, 0]}
    assert analyzed("A-D B-E C-F D-E-F-D", PINS, **joints).mobility == "undecided"


def test_a_taut_chain_stiffens_though_it_is_short_of_members():
    result = analyzed("A-B-C-D", {"A": "pin", "D": "pin"}, A=[0, 0], B=[1, 0], C=[3, 0], D=[4, 0])
    assert (result.constraint, result.mobility) == ("partial", "stiffens")


def test_a_folded_linkage_travels_though_each_joint_alone_stiffens():
    result = analyzed("A-B-C-D", {"A": "pin", "D": "pin"}, A=[0, 0], B=[2, 0], C=[7, 0], D=[4, 0])
    assert [mechanism.mobility for mechanism in result.mechanisms] == ["stiffens", "stiffens"]
    assert result.mobility == "travels"


def test_a_space_truss_swings_on_two_pins():
    joints = {"A": [0, 0, 0], "B": [4, 0, 0], "C": [0, 4, 0], "D": [1, 1, 3]}
    assert analyzed("A-B-C-D-A-C B-D", {"A": "pin", "B": "pin"}, **joints).mobility == "travels"


def test_a_flexible_octahedron_travels():
    # Bricard's: opposite joints change places in a half turn about z.
    half = {"A": [3, 1, 0], "B": [-1, 4, 2], "C": [1, 1, 5]}
    joints = half | {name.lower(): [-x, -y, z] for name, (x, y, z) in half.items()}
    result = analyzed("A-B-a-b-A C-A-c C-B-c C-a-c C-b-c", **joints)
    assert (result.counts.mechanisms, result.mobility) == (7, "travels")


def test_with_no_supports_the_motions_of_the_whole_do_not_count():
    assert analyzed("A-B-C-A", A=[0, 0], B=[1, 0], C=[3, 0]).mobility == "stiffens"


def test_a_stressed_contact_is_not_judged():
    slot = {"at": "B", "between": ["arm", "ground"], "forces": [[1, 0]]}
    result = analyzed(
        "", {"A": "pin"}, tables={"bodies": {"arm": ["A"]}, "contacts": {"slot": slot}}, A=[0, 0], B=[2, 0]
    )
    assert result.mobility == "undecided"
