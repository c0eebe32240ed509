"""The unknowns as formulas: one at a time is taken from what is left out of balance, and put back into the model."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import sympy

from topo.analysis.unknowns.numeric import Solved
from topo.graph.wording import listed
from topo.model.errors import LimitError
from topo.model.snapshot import Snapshot
from topo.model.structure import Structure
from topo.statics.exact.arithmetic import KEEPING_ANGLES
from topo.statics.exact.equations import Equations, with_equations
from topo.statics.exact.ratio import Ratio
from topo.statics.exact.ring import Points
from topo.statics.exact.roots import linear_root, solve_for


def closed_snapshot(structure: Structure, solved: Solved, points: Points) -> Snapshot:
    """The SymPy snapshot at the roots that the floats found. An unknown that nothing fixes stays a symbol."""
    floats = solved.working.snapshot
    solution = structure.free_values(floats)
    unknowns = [_symbol(name, solution[name]) for name in structure.parameters_that_are("unknown")]
    given = {name: sympy.Symbol(name, positive=True) for name in solution} | {each.name: each for each in unknowns}
    while True:
        snapshot = structure.evaluate(given, KEEPING_ANGLES).with_pins(floats.pins)
        job = partial(_next_unknown, unknowns=unknowns, solution=solution if solved.values else None)
        found = with_equations(job, snapshot, points) if unknowns else None
        if found is None:
            return snapshot
        unknowns.remove(found[0])
        given = {name: value.xreplace(dict([found])) for name, value in given.items()}


def _symbol(name: str, value: float) -> Any:
    """Its sign is that of its root, so that the length of a member along it needs no absolute value."""
    sign = "positive" if value > 0 else "negative" if value < 0 else "real"
    return sympy.Symbol(name, **{sign: True})


def _next_unknown(
    equations: Equations, unknowns: Sequence[Any], solution: Mapping[str, float] | None
) -> tuple[Any, Any] | None:
    """An unknown and its formula; None where no equation is left, or one that no unknown can meet.

    Where the floats found no `solution`, a linear load may still have one, too large for them to tell from none.
    """
    ring, residuals = equations.ring, equations.whole.residuals
    tops = sorted((residual.top for residual in residuals if isinstance(residual, Ratio)), key=len)
    held = [
        {symbol for slot in ring.slots(top) for symbol in ring.generators[slot].expression.free_symbols} for top in tops
    ]
    if not residuals or len(tops) < len(residuals) or any(symbols.isdisjoint(unknowns) for symbols in held):
        return None
    pairs = [(top, unknown) for top in tops for unknown in unknowns]
    if solution is None:
        placing = set().union(*(part.free_symbols for part in equations.layout.snapshot.positions.flat))
        roots = ((unknown, linear_root(ring, top, unknown)) for top, unknown in pairs if unknown not in placing)
        return next((found for found in roots if found[1] is not None), None)
    pairs.sort(key=lambda pair: linear_root(ring, *pair) is None)
    for top, unknown in pairs:
        if (root := solve_for(ring, top, unknown, solution)) is not None:
            return unknown, root
    names = listed([unknown.name for unknown in unknowns if any(unknown in symbols for symbols in held)])
    raise LimitError(
        f"no closed form was found for {names}. For the number, use floats: no --exact, and a value for each symbol.",
        "parameters",
    )
