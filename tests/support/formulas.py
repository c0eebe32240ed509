"""Small models with formulas in them, and the means to compare formulas."""

import sympy

import topo

UNKNOWN = "unknown"


def symbols(*names, **others):
    return dict.fromkeys(names, "symbol") | others


def guess(value):
    return {"unknown": True, "guess": value}


def two_bars(middle, end, load=(0, -1), parameters=None, **tables):
    """A-B-C, pinned at the origin and at `end`, and loaded at `middle`."""
    model = {"joints": {"A": [0, 0], "B": middle, "C": end}, "members": {"bars": ["A-B-C"]}}
    model |= {"supports": {"A": "pin", "C": "pin"}, "loads": {"B": load}, "parameters": parameters or {}}
    return topo.from_dict(model | tables)


def link(end, load, parameters, kind="bars"):
    """One bar from a pin at the origin: it carries only a load along it."""
    model = {"joints": {"A": [0, 0], "B": end}, "members": {kind: ["A-B"]}, "supports": {"A": "pin"}}
    return topo.from_dict(model | {"loads": {"B": load}, "parameters": parameters})


def strip(points, **tables):
    """A chain of triangles on a pin and a roller, with 10 down at each joint between."""
    count = len(points)
    bars = [f"J{first}-J{first + gap}" for gap in (1, 2) for first in range(count - gap)]
    model = {"joints": {f"J{index}": point for index, point in enumerate(points)}, "members": {"bars": bars}}
    model["supports"] = {"J0": "pin", f"J{count - 1}": "roller"}
    return topo.from_dict(model | {"loads": {f"J{index}": [0, -10] for index in range(1, count - 1)}} | tables)


def parsed(text, structure):
    """As an outside program would read it: by SymPy, with the parameter names declared."""
    names = {name: sympy.Symbol(name, positive=True) for name in structure.parameters_that_are("symbol")}
    return sympy.sympify(text, locals=names)


def same_formula(value, text, structure):
    """Equal to 30 digits at three sets of values."""
    difference = value - parsed(text, structure)
    names = sorted(difference.free_symbols, key=str)
    points = [{name: sympy.Rational(11 + shift + 7 * at, 13) for at, name in enumerate(names)} for shift in (0, 9, 31)]
    return all(abs(difference.evalf(50, subs=point)) < 1e-30 for point in points)
