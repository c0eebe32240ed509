"""An unknown in the geometry: the equation that it is a root of, found by working with it as a symbol."""

from dataclasses import replace

from topo.analysis.pipeline import analyze
from topo.graph.wording import listed
from topo.model.errors import TopoError
from topo.model.structure import Structure
from topo.teach.solution.ledger import Ledger
from topo.teach.solution.problem import Problem
from topo.teach.solution.steps import Calculation, Step
from topo.teach.solution.unmet import plan_failure

_MOST_OPERATIONS = 80


def condition_step(problem: Problem) -> Step:
    names, one = listed(problem.taken), len(problem.taken) == 1
    opening = f"The equations are not linear in {names}."
    try:
        calculations = _derivation(problem) if one else ()
    except TopoError:  # too hard in symbols
        calculations = ()
    if not calculations:
        text = f"{opening} Take the root that the analysis finds numerically, as given above: the loads balance there."
        return Step("condition", f"The {'value' if one else 'values'} of {names}", text)
    text = f"{opening} Keep it as a symbol, and work on to an equation that has no other unknown."
    conclusion = "This must be zero. Its root is the value given above, which the steps that follow use."
    return Step("condition", f"The equation for {names}", text, (), calculations, conclusion)


def _derivation(problem: Problem) -> tuple[Calculation, ...]:
    """Nothing where the equation is too long to read, or does not vanish at the root: a symbol is positive."""
    (name,), document = problem.taken, problem.structure.document
    analysis = analyze(Structure({**document, "parameters": {**document["parameters"], name: "symbol"}}))
    if analysis.equilibrium or (general := Problem(analysis)).taken:
        return ()
    moves, ledger = plan_failure(general), Ledger(general)
    calculations = [ledger.work(group) for move in moves for group in move.groups]
    left = calculations[-1].remainder if moves and moves[-1].purpose == "unmet" else None
    if left is None or left.count_ops() > _MOST_OPERATIONS:
        return ()
    root = {symbol: problem.snapshot.parameters[symbol.name] for symbol in left.free_symbols}
    nearby = {symbol: value * 1.01 + 0.01 if symbol.name == name else value for symbol, value in root.items()}
    at_root, beside = (abs(complex(left.evalf(subs=values))) for values in (root, nearby))
    return (*calculations[:-1], replace(calculations[-1], vanishes=True)) if at_root < 1e-5 * beside else ()
