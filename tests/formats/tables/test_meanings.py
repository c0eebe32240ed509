"""Honest tables that could be taken for another truss: each is read as meant, or refused at the place in doubt."""

import io

import pytest
import xlsxwriter

import topo
from topo.formats.files import read_bytes

TABLES = {
    "joints": "Node,x,y\nA,0,0\nB,4,0\nC,2,3",
    "members": "Start,End\nA,B\nB,C\nA,C",
    "supports": "Node,Support\nA,pin\nB,y",
    "loads": "Node,Fx,Fy\nC,0,-10",
}
NUMBERED = {"joints": "Node,x,y\n1,0,0\n2,4,0\n3,2,3", "members": "Start,End\n1,2\n2,3\n1,3", "supports": ""}
UPRIGHT = "Node,x,z\nA,0,0\nB,4,0\nC,2,3"


def read(options=None, **tables):
    return read_bytes("\n\n".join((TABLES | tables).values()).encode(), "a.csv", **options or {})


@pytest.mark.parametrize(
    "tables",
    [
        {"supports": "Node,Ux (fixed=1 free=0),Uy (free=0 fixed=1)\nA,1,1\nB,0,1"},
        {"supports": "Node,Ux (free=1),Uy (fixed=0)\nA,0,0\nB,1,0"},
        {"supports": "Node,Ux (1=free),Uy\nA,0,0\nB,1,0"},
        {"supports": "Restraints (0 = fixed; 1 = free)\nNode,Ux,Uy\nA,0,0\nB,1,0"},
        {"supports": "Node,Support,Ux,Uy\nA,pin,,\nB,roller,0,1"},
        {"supports": "Node,Ux,Uy,Uz,Angle\nA,1,1,1,0\nB,0,1,1,0"},
        {"joints": UPRIGHT, "supports": "Node,Ux,Uy,Uz\nA,1,1,1\nB,0,1,1", "loads": "Node,Fz\nC,-10"},
        {"loads": "Node,Fx,Fy,Load,Angle\nC,0,-10,10,270"},
        {"loads": "Up is positive down is negative\nNode,Fy\nC,-10"},
        {"loads": "Load case 1\nNode,Fy\nC,-10"},
        {"after": "Reactions\nNode,Fx,Fy\nA,0,5\nB,0,5"},
        {"after": "Support reactions\nNode,Rx,Ry\nA,0,5\nB,0,5"},
        {"after": "Member forces\nStart,End,Force\nA,B,3"},
    ],
)
def test_other_layouts_give_the_same_truss(tables):
    assert read(**tables).to_dict() == read().to_dict()


@pytest.mark.parametrize(
    ("tables", "place"),
    [
        ({"supports": "Node,Ux,Uz\nA,1,1\nB,0,1"}, r"row 12, column C \(Uz\)"),
        ({"supports": "Node,Support\nA,pin\nB,z"}, "row 13, column B.*holds z"),
        ({"supports": "Supports\nNode,Direction\nA,x\nA,z\nB,z"}, "row 14, column B.*holds z"),
        ({"supports": "Node,Ux (mm),Uy (mm)\nA,0,0\nB,1,0"}, "row 13, column B.*amount"),
        ({"supports": "Node,Support,Ux,Uy\nA,pin,0,0\nB,roller,1,0"}, "row 12, column B.*do not hold a pin"),
        ({"supports": "Node,Ux,Uy\nA,fixed,fixed\nB,free,0"}, "row 13, column C.*0 could be free"),
        ({"supports": "Supports\nNode,DOF,Flag\nA,x,1\nA,y,1\nB,x,0\nB,y,1"}, "row 15, column C.*may be free"),
        ({"supports": "Node,Ux,Uy,Angle\nA,1,1,0\nB,0,1,30"}, "row 13, column D"),
        ({"supports": "Node,Support,Inclination\nA,pin,\nB,roller,30"}, "row 13, column C"),
        ({"supports": "", "joints": "Node,x,y,Support,Direction\nA,0,0,pin,\nB,4,0,roller,x\nC,2,3,,"}, "row 3, col"),
        ({"loads": "Node,Load,Direction,Angle\nC,10,y,30"}, r"\(Angle\)"),
        ({"loads": "Node,Fy,Angle\nC,10,30"}, r"\(Angle\)"),
        ({"loads": "Node,Fy,Sense\nC,10,down"}, r"\(Sense\)"),
        ({"loads": "Node,Fy,Direction\nC,10,-y"}, r"\(Direction\)"),
        ({"loads": "Loads (positive downward)\nNode,Fy\nC,10"}, "row 17.*down is positive"),
        ({"loads": "Node,Fy\nC,10\n\nDownward loads are positive"}, "row 16.*down is positive"),
        ({"loads": "Node,Fx,Weight\nC,1,10"}, r"\(Weight\)"),
        ({"loads": "Node,Fx,Load,Direction\nC,2,10,down"}, "row 16, column C.*not the size"),
        ({"loads": "", "joints": "Node,x,y,Fy,Fy live\nA,0,0,,\nB,4,0,,\nC,2,3,-5,-3"}, r"\(Fy live\)"),
        ({"loads": "Node,Fy,Combination\nC,-10,ULS\nC,-7,SLS"}, "several load cases: ULS, SLS"),
        ({"loads": "Case 1\nNode,Fy\nC,-10\n\nCase 2\nNode,Fy\nC,-7"}, "several load cases: 1, 2"),
        ({"joints": UPRIGHT, "supports": ""}, "along y, but the joints have no y"),
        ({"joints": UPRIGHT, "supports": "", "loads": "Node,Load,Angle\nC,10,270"}, "an angle is not enough"),
        ({"members": "Start,End,Active\nA,B,1\nB,C,0\nA,C,1"}, "row 8, column C"),
        ({"members": "Start,End,Compression only\nA,B,no\nB,C,yes\nA,C,no"}, "row 8, column C"),
        (NUMBERED | {"loads": "ID,Where,Fy\n1,3,-10"}, r"\(Where\).*could name the joints"),
        (NUMBERED | {"joints": "x,y,Marker\n0,0,3\n4,0,1\n2,3,2", "loads": ""}, r"\(Marker\).*could name"),
    ],
)
def test_a_doubt_is_refused_at_its_place(tables, place):
    with pytest.raises(topo.TopoError, match=place):
        read(**tables)


@pytest.mark.parametrize("loads", ["ID,Applied at,Fy\n1,3,-10", "Loads\nID,x,y,Fy\n1,2,3,-10"])
def test_a_loads_own_number_is_not_its_joint(loads):
    assert read(**NUMBERED, loads=loads).to_dict()["loads"] == {"3": [0, -10]}


def test_a_caption_names_a_load_case():
    structure = read({"load_case": "wind"}, loads="Case dead\nNode,Fy\nC,-10\n\nCase wind\nNode,Fx\nC,7")
    assert structure.to_dict()["loads"] == {"C": [7, 0]}


@pytest.mark.parametrize(
    "loads",
    [
        "Node,Fx,Fy (kN)\nC,3,-10",
        "Node,Fx,Fy\nC,3,-10\n\nAll loads in kN",
        "Loads (kN)\nFrom the survey\nNode,Fx,Fy\nC,3,-10",
    ],
)
def test_a_unit_stated_once_holds_for_both_components(loads):
    assert read({"units": {"force": "N"}}, loads=loads).to_dict()["loads"] == {"C": [3000, -10000]}


def test_an_area_with_no_unit_beside_a_modulus_with_one_is_told_of():
    members = "Start,End,E (GPa),A\nA,B,200,5\nB,C,200,5\nA,C,200,5"
    structure = read({"units": {"length": "m", "force": "N"}}, members=members)
    assert [notice.code for notice in structure.notices] == ["assumed-unit"]


def test_supports_that_could_be_ticks_are_told_of():
    assert [notice.code for notice in read(supports="Node,Support\nA,Y\nB,Y").notices] == ["support-flags"]


def test_a_column_of_zeros_names_no_joints():
    tables = {"joints": "x,y\n0,0\n4,0\n2,3", "members": "Start,End\n0,1\n1,2\n0,2", "supports": ""}
    assert read(**tables, loads="Loads\nID,Fy,Mz\n0,0,0\n1,-10,0").to_dict()["loads"] == {"1": [0, -10]}


@pytest.mark.parametrize(("pointer", "key"), [("Property", "ID"), ("Group", "group"), ("Type", "Type")])
def test_properties_go_by_their_key_and_not_by_their_row(pointer, key):
    members = f"ID,Start,End,{pointer}\n1,A,B,3\n2,B,C,1\n3,A,C,2"
    structure = read(members=members, after=f"Properties\n{key},Modulus,Area\n1,10,1\n2,20,1\n3,30,1")
    assert structure.to_dict()["stiffness"] == {"A-B": 30, "B-C": 10, "A-C": 20}


def test_a_cable_among_members_of_other_types_is_a_cable():
    structure = read(members="Start,End,Type\nA,B,chord\nB,C,cable\nA,C,web")
    assert structure.to_dict()["members"] == {"bars": ["A-B", "A-C"], "tension_only": ["B-C"]}


@pytest.mark.parametrize(("header", "value"), [("Fy", -10), ("Support", "pin")])
def test_a_value_merged_over_two_joints_is_refused(header, value):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for number, line in enumerate(f"{TABLES['joints']}\n\n{TABLES['members']}".split("\n")):
            sheet.write_row(number, 0, line.split(","))
        sheet.write("D1", header)
        sheet.merge_range("D2:D3", value)
    with pytest.raises(topo.TopoError, match=r"row 3, column D.*Unmerge"):
        read_bytes(buffer.getvalue(), "a.xlsx")
