import pytest

from topo.formats.tables.vocabulary import read_header

SPELLINGS = {
    "y": ["Y", "Y-Coordinate", "y_coord", "y coords", "Coordinate Y", "y-Koordinate", "y pos", "Global Y", "Northing"],
    "y1": ["y1", "Start Y", "Y start"],
    "fy": ["Fy", "Load Y", "y_force", "Vertical load", "Py"],
    "magnitude": ["Load", "Force", "F", "P", "Value"],
}


@pytest.mark.parametrize("role", SPELLINGS)
@pytest.mark.parametrize("form", ["{} ({})", "{} [{}]", "{}_{}", "{} {}", "{} in {}", "{}/{}"])
def test_no_spelling_loses_its_unit(role, form):
    for name in SPELLINGS[role]:
        for unit in ("m", "mm", "in", "ft") if role.startswith("y") else ("N", "kN", "lb", "tf"):
            assert read_header(form.format(name, unit)) == (role, unit), form.format(name, unit)
