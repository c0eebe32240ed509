import pytest

import topo
from tests.support.models import BRACKET, bracket, refusal, told, write_folder
from topo.formats.files import read_bytes
from topo.model.exact_arithmetic import EXACT

TABLES = {
    "nodes": "Node ID,X [m],Y [m]\nA,0,0\nB,3,-1.25\nC,0,-5.25\n",
    "elements": "Member ID,Start Node,End Node\n1,A,B\n2,B,C\n3,A,C\n",
    "supports": "Node,Type\nA,Pinned\nC,x\n",
    "loads": "Node,Fx (kN),Fy (kN)\nB,0,-84\n",
}
NUMBERED = {
    "nodes": "x,y\n0,0\n3,-1.25\n0,-5.25\n",
    "elements": "node1,node2\n1,2\n2,3\n1,3\n",
    "supports": "node,x,y\n1,1,1\n3,1,0\n",
    "loads": "node,x,y\n2,0,-84\n",
}


@pytest.fixture
def load(tmp_path):
    def load(base=TABLES, options=None, **tables):
        present = {name: text for name, text in (base | tables).items() if text is not None}
        return topo.load(write_folder(tmp_path, **present), **options or {})

    return load


def mechanics(structure):
    """All that decides the forces, whatever the names."""
    snapshot = structure.snapshot
    arrays = (snapshot.positions, snapshot.ends, snapshot.reaction_joints, snapshot.reaction_directions, snapshot.loads)
    return [array.round(12).tolist() for array in arrays]


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text,
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: "sep=;\n" + text.replace(",", ";"),
        lambda text: text.replace(",", "\t").replace(".", ","),
        lambda text: text.replace(",", " ,\t "),
        lambda text: text.replace(",", " | "),
        lambda text: text.replace("-", "−"),
        lambda text: "Bridge loads, rev. B\n\n" + text,
        lambda text: "Wall bracket,,\n,,\n" + text + ",,\n",
        lambda text: "# exported\n" + text + "# end\n",
        lambda text: text.replace("\n", "\n\n"),
        lambda text: text.replace("\n", ",\n"),
        lambda text: "".join(f",{line}\n" for line in text.splitlines()),
        lambda text: text.replace(",", ",,"),
        lambda text: "".join('"' + line.replace(",", '","') + '"\n' for line in text.splitlines()),
        lambda text: text.partition("\n")[0].upper() + "\n" + text.partition("\n")[2],
    ],
)
def test_the_same_truss_however_it_is_saved(change, load):
    structure = load({name: change(text) for name, text in TABLES.items()})
    assert mechanics(structure) == mechanics(bracket())
    assert not structure.notices


@pytest.mark.parametrize(
    "tables",
    [
        {"nodes": "Joint  x_coord  y_coord\nA  0 0\nB  3 -1.25\nC  0 -5.25\n"},
        {"nodes": "name,x_m,y_mm\nA,0,0\nB,3,-1250\nC,0,-5250\n"},
        {"nodes": "Joint,X,Y\n,m,cm\nA,0,0\nB,3,-125\nC,0,-525\n"},
        {"nodes": "Index,Label,x/m,y/m,z/m\n1,A,0,0,0\n2,B,300 cm,-5/4,0\n3,C,0,-5.25,0\n"},
        {"nodes": "Joint,X [m],Y [m]\n-,[m],[m]\nA,0,0\nB,３,－１．２５\nC,0,-5.25\nTotal,3,-6.5\n"},
        {"nodes": "Pkt,x,y\nA,0,0\nB,3,-1.25\nC,0,-5.25\n"},
        {"nodes": "A,0,0\nB,3,-1.25\nC,0,-5.25\n"},
        {
            "nodes": "id,x,y,support,fy\nA,0,0,PIN,\nB,3,-1.25,NONE,-84\nC,0,-5.25,(x),0",
            "supports": None,
            "loads": None,
        },
        {"elements": "A,B\nB,C\nA,C\n"},
        {"elements": "Member\nAB\nB-C\nA–C\n"},
        {"elements": "No. Element,Node I,Node J\n1,A,B\n2,B,C\n3,A,C\n4,,\n"},
        {"elements": "from,to\nA,B\nB,C\n", "more_bars": "i,j\nA,C\n"},
        {"elements": "x1,y1,x2,y2\n0,0,3,-1.25\n3,-1.25,0,-5.25\n0,0,0,-5.2500001\n"},
        {"supports": "joint,Ux,Uy,Rz\nA,TRUE,yes,0\nC,x,,0\n"},
        {"supports": "joint,Rx,Ry\nA,fixed,fixed\nC,fixed,free\n"},
        {"supports": "joint,free x,free y\nA,false,false\nC,false,true\n"},
        {"supports": "joint,x (0 = fixed),y (0 = fixed)\nA,0,0\nC,0,1\n"},
        {"supports": "joint,dof\nA,1\nA,2\nC,ux\n"},
        {"supports": "x,y,support\n0,0,fixed\n0,-5.25,{ angle = 0 }\n"},
        {"supports": "A,pin\nC,x\n"},
        {"loads": "joint,direction,value\nB,y,-80\nB,2,-4\n"},
        {"loads": "joint,Fy\nB,-84\nTotal,-84\n"},
        {"loads": "joint,magnitude,angle\nB,84,-90°\n"},
        {"loads": "joint,Force (kN),Angle (deg)\nB,84,270\n"},
        {"loads": "x,y,x_force,y_force\n3,-1.25,0,-84\n"},
        {"loads": 'joint,load\nB,"(0, -84)"\n'},
        {"loads": "joint,Fy [kN]\nB,-80\nB,-4000 N\n"},
        {"loads": "joint,Fy\nB,-80\n", "wind_loads": "joint,Fy\nB,-4\n"},
        {
            "nodes": "Joint,Coordinates (mm),\n,X,Y\nA,0,0\nB,3000,-1250\nC,0,-5250\n",
            "options": {"units": {"length": "m"}},
        },
        {"nodes": "Joint,pos [cm]\nA,[0. 0.]\nB,[300. -125.]\nC,0 -525\n", "options": {"units": {"length": "m"}}},
        {"nodes": "Joints in cm\nid,x,y\nA,0,0\nB,300,-125\nC,0,-525\n", "options": {"units": {"length": "m"}}},
        {"nodes": "Point,Easting,Northing,Unit\nA,0,0,m\nB,300,-250/2,cm\nC,0,-5.25,m\n"},
        {"nodes": "id,x,y,type\nA,0,0,pin\nB,3,-1.25,joint\nC,0,-5.25,x\n", "supports": None},
        {"nodes": "id,x,y,fixed\nA,0,0,True\nB,3,-1.25,False\nC,0,-5.25,x\n", "supports": None},
        {
            "nodes": "Node,Position,,Support,,Load,\n,x,y,x,y,x,y\nA,0,0,1,1,,\nB,3,-1.25,,,0,-84\nC,0,-5.25,1,0,,\n",
            "supports": None,
            "loads": None,
        },
        {"nodes": "id,x,y,type\nA,0,0,pin\nB,3,-1.25,pin\nC,0,-5.25,\n"},
        {"elements": "Member,A,B\n1,A,B\n2,B,C\n3,A,C\n"},
        {"elements": 'Member,Nodes\n1,A-B\n2,"B, C"\n3,(A C)\n'},
        {"elements": "Connectivity\nA to B\nBC\nA-C\n"},
        {"supports": "joint,ux,uy\nA,0,0\nC,0,free\n"},
        {"supports": "joint,ux,uy\nA,0.0,0.0\nC,0.0,NaN\n"},
        {"loads": "joint,force,direction\nB,80,down\nB,8/2,−Y\nB,3,left\nB,3,+x\n"},
        {"loads": "joint,Horizontal,Vertical,Load No.\nB,-,-84,1\n"},
        {"loads": "joint,Fy,Unit\nB,-80,kN\nB,-4000,N\n"},
        {"loads": "Units: N and m\n\njoint,Fy\nB,-84000\n", "options": {"units": {"force": "kN"}}},
        {"loads": "Loads (12 N lamp)\njoint,Fy\nB,-84\n", "options": {"units": {"force": "kN"}}},
        {"loads_old": "joint,Fy\nB,-5\n"},
        {"loads": None, "loads_old": "joint,Fy\nB,-84\n"},
        {"loads": "joint,Fy\nB,-5\n", "wind_loads": "joint,Fy\nB,-84\n", "options": {"load_case": "Wind"}},
        {"more_supports": "pos,support\n"},
        {"misc": "steel,200,7850,0.3,250\n"},
        {"reactions": "joint,Fx,Fy\nA,-48,84\n", "member_forces": "member,force\n1,52\n"},
    ],
    ids=repr,
)
def test_layouts(tables, load):
    assert mechanics(load(**tables)) == mechanics(bracket())


@pytest.mark.parametrize(
    "tables",
    [
        {},
        {"elements": "i,j\n0,1\n1,2\n0,2\n", "supports": "node,x,y\n0,1,1\n2,1,0", "loads": "node,fy\n1,-84"},
        {"nodes": "0,0\n3,-1.25\n0,-5.25\n", "elements": "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n1.0e+00 3.0e+00\n"},
        {"nodes": ",x,y\n0,0,0\n1,3,-1.25\n2,0,-5.25\n"},
        {"elements": "1,1,2\n2,2,3\n3,1,3\n"},
    ],
    ids=repr,
)
def test_joints_that_go_by_row_number(tables, load):
    assert mechanics(load(NUMBERED, **tables)) == mechanics(bracket())


def test_ids_that_could_start_at_0_or_1(load):
    tables = {"nodes": "x,y\n0,0\n1,0\n5,0\n", "elements": "i,j\n1,2\n"}
    assert "nodes.csv, row 2, column A (x): the joints have no ids" in refusal(load, tables)
    assert [load(tables, {"first_id": first}).snapshot.lengths[0] for first in (0, 1)] == [4, 1]


@pytest.mark.parametrize(("cell", "other"), [("1,250", "3"), ("1.250", "3"), ("1,250", "2.5"), ("1.250", "2,5")])
def test_a_number_that_reads_two_ways(cell, other, load):
    tables = {"nodes": f"id;x;y\nA;0;0\nB;{cell};0\nC;{other};1\n", "elements": "from;to\nA;B\n"}
    message = refusal(load, tables)
    assert "nodes.csv, row 3, column B (x)" in message
    assert "--decimal" in message
    tables["nodes"] = tables["nodes"].replace(other, "3")
    lengths = [load(tables, {"decimal": mark}).snapshot.lengths[0] for mark in ("point", "comma")]
    assert lengths == ([1250, 1.25] if "," in cell else [1.25, 1250])


@pytest.mark.parametrize(
    ("cell", "other", "x"),
    [("1,250", "2,5", 1.25), ("1.250", "2.5", 1.25), ("1.250", "1.000,5", 1250), ("1 250", "3", 1250)],
)
def test_other_numbers_may_settle_the_decimal_mark(cell, other, x, load):
    tables = {"nodes": f"id;x;y\nA;0;0\nB;{cell};0\nC;{other};1\n", "elements": "from;to\nA;B\n"}
    assert load(tables).snapshot.lengths[0] == x


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"nodes": "id,x,y\nA,0,0\nB,3,-1,25\nC,0,-5\n"}, "row 3, column D: the row has more values"),
        ({"nodes": "id,x,y\nA,0,0\nB,3,\nC,0,-5\n"}, "nodes.csv, row 3, column C (y): the cell is empty"),
        ({"nodes": "id,x,y\nA,0,0\nB,3,nan\nC,0,-5\n"}, 'row 3, column C (y): "nan" is not a number'),
        ({"nodes": "id,x,y\nA,0,0\nB,3,1\nB,0,-5\n"}, 'row 4, column A (id): there is already a joint "B"'),
        ({"nodes": "id,x,x,y\nA,0,0,0\n"}, "mean the same"),
        ({"nodes": "id,x [kN],y\nA,0,0\n"}, '"kN" is not a unit of length'),
        ({"nodes": "1,0,0\n2,3,1\n3,0,5\n"}, "Put a header row above it"),
        ({"nodes": None}, "no table of joints"),
        ({"elements": None}, "no table of members"),
        ({"elements": "from,to\nA,B\nB,c\n"}, 'row 3, column B (to): there is no joint "c". Did you mean "C"?'),
        ({"elements": "from,to\nA,B\nB,\n"}, "row 3, column B (to): the cell is empty"),
        ({"elements": 'from,to\nA,"B\nB,C\n'}, "row 2: a quote is not closed"),
        ({"nodes": "id,x,y\nN1,0,0\nN2,1,0\nN3,0,1", "elements": "N1,N2\nN2,N3"}, "could be headers"),
        ({"supports": "Node\nA\nC\n"}, "no column says what the supports are"),
        ({"supports": "Node,Type\nA,ROLLER_Y\n"}, "could roll or be held"),
        ({"supports": "Node,Type,Angle\nA,roller,30\n"}, "surface or of the reaction"),
        ({"supports": "Node,ux,uy\nA,0,0\nC,0,\n"}, "no flag holds anything"),
        ({"supports": "Node,ux,uy\nA,1,0.02\n"}, "expected 1 or 0"),
        ({"loads": "Node,Load\nB,84\n"}, "no direction"),
        ({"loads": "Node,Fy (down)\nB,84\n"}, '"down" is not a unit of force'),
        ({"loads": "Node,Fy\nB,(84)\n"}, "accountant's negative"),
        ({"loads": "Node,Fy (kN)\n,N\nB,84\n"}, '"kN or N" is not a unit'),
        ({"loads": "Node,dir,value\nB,Y-,84\n"}, "expected x, y or z"),
        ({"supports": "Node,Type,Direction\nA,pin,\nC,roller,y\n"}, "both a kind of support and a direction"),
        ({"loads": "Node,Fx,Fyy\nB,1,84\n"}, "column C (Fyy): this column seems to be part of the loads"),
        ({"loads": "Node,Fy,Fy live\nB,1,84\n"}, "column C (Fy live): this column seems"),
        ({"loads": "Node,Fy,Factor\nB,1,1.5\n"}, "column C (Factor): this column seems"),
        ({"loads": "Node,Fy,Direction\nB,84,down\n"}, "column C (Direction): this column seems"),
        ({"loads": "Node,Force,Direction\nB,-84,down\n"}, "Give the sign once"),
        ({"loads": "Node,Fy,Unit\nB,84,kNm\n"}, 'row 2, column C (Unit): "kNm" is no unit for this table'),
        ({"nodes": "id,x,z\nA,0,0\nB,3,1\nC,0,5", "loads": "Node,Vertical load\nB,-84"}, "could be y or z"),
        ({"nodes": "id,x,z\nA,0,0\nB,3,1\nC,0,5", "loads": "Node,dir,value\nB,down,84"}, "expected x, y or z"),
        ({"supports": "Node,Type\nA,support\n"}, 'there is no support "support"'),
        ({"supports": "Node,dof\nA,1\nC,\n"}, "row 3, column B (dof): expected x, y or z"),
        ({"wind_loads": "joint,Fy\nB,1", "options": {"load_case": "snow"}}, "does not name one table"),
        ({"loads": "Node,Fz\nB,84\n"}, "the joints have no z"),
        ({"loads": "Node,Fy\nB,2 m\n"}, "is a length, not a force"),
        ({"loads": "B,2,-84\n"}, "Put a header row above it"),
        ({"loads": "x,y,fy\n3,-1,-84\n"}, "no joint at this point"),
    ],
    ids=repr,
)
def test_refusals(tables, words, load):
    assert words in refusal(load, **tables)


def test_what_is_not_read_is_listed(load):
    said = told(load(loads="Node,Fy,Mz\nB,-84,5\n", settlements="node,y\nA,0.1\n", elements="i,j,E\nA,B,1\nB,C,1"))
    assert all(words in said for words in ('loads.csv: "Mz"', "settlements.csv", "there is no A"))


def test_flags_that_look_inverted_get_a_warning(load):
    assert "read as held" in told(load(supports="node,x,y\nA,0,0\nC,0,1\n"))


def test_one_load_case_is_chosen(load):
    loads = "case,joint,fy\nDead,B,-84\nWind,B,5\n"
    assert "Dead, Wind. Choose one with --load-case" in refusal(load, loads=loads)
    assert load(options={"load_case": "dead"}, loads=loads).to_dict()["loads"] == BRACKET["loads"]


@pytest.mark.parametrize(
    "tables",
    [
        {"elements": "i,j,E [GPa],A [mm²]\nA,B,200,500\nB,C,200,1000\nA,C,70,100\n"},
        {"elements": "i,j,E,Area (cm2)\nA,B,200 GPa,5\nB,C,2e8,10\nA,C,7e7,1\n"},
        {"elements": "i,j,EA [MN]\nA,B,100\nB,C,200\nA,C,7\n"},
        {"area": "Element,Area\n3,1e-4\n2,1e-3\n1,5e-4\n", "elasticity": "Element,E\n1,2e8\n2,2e8\n3,7e7\n,1\n"},
        {
            "elements": "i,j,section,material\nA,B,S,steel\nB,C,L,steel\nA,C,XS,alloy\n",
            "sections": "name,A\nL,1e-3\nS,5e-4\nXS,1e-4\n",
            "materials": "material,E [MPa]\nsteel,200000\nalloy,70000\n",
        },
    ],
    ids=repr,
)
def test_stiffness(tables, load):
    assert load(**tables).snapshot.stiffness == pytest.approx([1e5, 2e5, 7e3], rel=1e-15)


def test_units_in_headers_convert_exactly(load):
    structure = load(nodes="id,x [ft],y [in]\nA,0,0\nB,3,1\nC,0,18\n")
    assert structure.units == {"length": "ft", "force": "kN"}
    assert list(map(str, structure.evaluate({}, EXACT).positions[:, 1])) == ["0", "1/12", "3/2"]


def test_members_by_their_end_coordinates_alone(load):
    tables = {"bridge": "AB,0,0,3,4\nBC,3,4,6,0\nAC,0,0,6,0\n", "actions": "x,y,support,fy\n0,0,pin,\n6,0,y,\n3,4,,-8"}
    assert topo.analyze(load(tables)).forces["A-B"] == pytest.approx(-5)


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(TABLES.values()),
        "".join(TABLES.values()),
        "".join(f"{name.upper()}\n{text}" for name, text in NUMBERED.items()),
        "id,x,y,support,fy,,from,to\nA,0,0,pin,,,A,B\nB,3,-1.25,,-84,,B,C\nC,0,-5.25,x,,,A,C\n",
        "id,x,y,support,fy,bar,from,to\nA,0,0,pin,,1,A,B\nB,3,-1.25,,-84,2,B,C\nC,0,-5.25,x,,3,A,C\n",
        "Nodes,,,,Bars,,,Supports,,,,Loads\n"
        "node,x,y,,i,j,,node,x,y,,node,x,y\nA,0,0,,A,B,,A,1,1,,B,0,-84\nB,3,-1.25,,B,C,,C,1,0\nC,0,-5.25,,A,C\n",
    ],
    ids=range(6),
)
def test_several_tables_in_one_file(text):
    assert mechanics(read_bytes(text.encode(), "standard input")) == mechanics(bracket())


def test_a_member_after_a_gap_is_not_taken_for_a_header(load):
    nodes = "id,x,y\n" + "".join(f"{name},{index},{index**2}\n" for index, name in enumerate("IJNPXY"))
    structure = load({"nodes": nodes, "bars": "start,end\nJ,N\n\nI,J\n\nP,N\n\nX,Y\n"})
    assert structure.snapshot.members == ["J-N", "I-J", "P-N", "X-Y"]


@pytest.mark.parametrize(("held", "dimension"), [("A,1,1,1\nB,0,0,1\nC,1,0,1", 2), ("A,1,1,1\nC,1,0,1", 3)])
def test_a_flat_truss_is_plane_unless_its_supports_say_otherwise(held, dimension, load):
    structure = load(nodes="id,x,y,z\nA,0,0,2\nB,3,1,2\nC,0,5,2\n", supports="id,x,y,z\n" + held)
    assert structure.snapshot.dimension == dimension


def test_a_truss_in_the_xz_plane(load):
    tables = {"nodes": TABLES["nodes"].replace("Y", "Z"), "loads": "joint,Fz\nB,-84\n"}
    assert mechanics(load(**tables)) == mechanics(bracket())
    assert "xz plane" in told(load(**tables))


def test_a_member_of_type_cable_only_pulls(load):
    structure = load(elements="from,to,type\nA,B,Cable\nB,C,bar\nA,C,\n")
    assert structure.to_dict()["members"] == {"tension_only": ["A-B"], "bars": ["B-C", "A-C"]}


def test_feet_and_inches(load):
    structure = load(nodes='id,x [in],y [in]\nA,0,0\nB,8\'-6",-1\' 3 1/2"\nC,4′,9"\n')
    assert structure.snapshot.positions.tolist() == [[0, 0], [102, -15.5], [48, 9]]
