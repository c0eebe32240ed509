"""What a pin-jointed structure is, why, and what every force in it is.

>>> import topo
>>> result = topo.analyze(topo.load("6-01-wall-bracket"))
>>> result.constraint, round(result.forces["A-B"], 6)
('complete', 52.0)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from topo.analysis.pipeline import analyze
    from topo.analysis.result import Analysis
    from topo.formats.families import standard_truss
    from topo.formats.files import load, save
    from topo.model.errors import TopoError
    from topo.model.structure import Structure, from_dict
    from topo.report.drawing import draw

__version__ = "0.1.0"
__all__ = ["Analysis", "Structure", "TopoError", "analyze", "draw", "from_dict", "load", "save", "standard_truss"]

# Names load on first use, so that `topo --help` does not wait for NumPy and SciPy.
_HOMES = {
    "Analysis": "topo.analysis.result",
    "Structure": "topo.model.structure",
    "TopoError": "topo.model.errors",
    "analyze": "topo.analysis.pipeline",
    "draw": "topo.report.drawing",
    "from_dict": "topo.model.structure",
    "load": "topo.formats.files",
    "save": "topo.formats.files",
    "standard_truss": "topo.formats.families",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'topo' has no attribute {name!r}")
        globals()[name] = getattr(import_module(_HOMES[name]), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
