import pytest

from topo.statics import rank, solver, weak_motions


@pytest.fixture(params=["small", "slender", "lattice"])
def route(request, monkeypatch):
    """Sends small structures, whose answers can be had exactly, down each of the routes that large ones take."""
    if request.param != "small":
        monkeypatch.setattr(rank, "DENSE_EQUATIONS", 0)
        monkeypatch.setattr(solver, "_LATTICE_EQUATIONS", 0)
    if request.param == "lattice":
        monkeypatch.setattr(weak_motions, "SMALL_EQUATIONS", 0)
        monkeypatch.setattr(weak_motions, "_THIN_FILL", 0)
