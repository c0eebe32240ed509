"""The steps that write no equation: what is assumed, confirmed, or left open."""

from collections.abc import Collection, Iterator, Sequence

from topo.graph.wording import listed
from topo.teach.solution.condition import condition_step
from topo.teach.solution.ledger import Ledger
from topo.teach.solution.problem import Problem
from topo.teach.solution.steps import Calculation, Quantity, Result, Step

_AGREEMENT = 1e-6


def opening(problem: Problem, ledger: Ledger) -> Iterator[Step]:
    if problem.pieces.two_force:
        snapshot = problem.snapshot
        sentences = (
            f"Body {snapshot.bodies[body].name} is held only at {snapshot.joints[first]} and "
            f"{snapshot.joints[second]}, so its force acts along the line between them."
            for body, (first, second) in problem.pieces.two_force.items()
        )
        yield Step("note", "Two-force members", " ".join(sentences))
    if problem.taken and problem.analysis.equilibrium:
        yield condition_step(problem)
    if problem.slack:
        names = listed([problem.quantities[member].name for member in sorted(problem.slack)], most=40)
        text = (
            "A tension-only member goes slack rather than push. Assume that the loads shorten "
            f"{names}, and leave {'it' if len(problem.slack) == 1 else 'them'} out. "
            "The assumption stands if every tension-only member that is kept comes out in tension."
        )
        slack = Calculation((), tuple(ledger.results[member] for member in sorted(problem.slack)))
        yield Step("assume", "Assume which counters are slack", text, (), (slack,))


def confirmation(problem: Problem, ledger: Ledger) -> Iterator[Step]:
    kept = [
        ledger.results[member]
        for member, pulls_only in enumerate(problem.snapshot.tension_only)
        if pulls_only and member in ledger.results and member not in problem.slack
    ]
    if not kept:
        return
    names = listed([result.quantity.name for result in kept], most=40)
    if all(result.state in ("tension", "zero") for result in kept):
        pull = "in tension" if all(result.state == "tension" for result in kept) else "in tension or at zero"
        text = f"{names} came out {pull}"
        is_all = len(kept) + len(problem.slack) == problem.snapshot.tension_only.sum()
        holds = ", so the assumption holds." if is_all else ", which agrees with the assumption."
        text += holds if problem.slack else ", as a tension-only member must."
    else:
        text = f"This solution holds only for values of the symbols at which the force in {names} is not negative."
    yield Step("confirm", "Confirm the tension-only members", text)


def left_open(problem: Problem, missing: Sequence[Result]) -> Iterator[Step]:
    if not missing:
        return
    names = list(dict.fromkeys(_described(result.quantity) for result in missing))
    text = f"No equation of equilibrium, and no combination of them, fixes {listed(names, most=30)}."
    if all(result.quantity.kind == "parameter" for result in missing) or problem.analysis.determinate:
        text += " Give a value to some of the unknown parameters."
    elif problem.snapshot.is_truss and problem.snapshot.stiffness is None:
        text += " How the load is shared depends on how much each member stretches: add [stiffness] to find it."
    else:
        text += " How the load is shared depends on how the parts deform."
    yield Step("note", "What statics cannot find", text)


def _described(quantity: Quantity) -> str:
    """The answers say which components."""
    groups = {"reaction": "the rest of the reactions", "pin": "the rest of the pin forces"}
    return (
        groups.get(quantity.kind)
        or (f"{quantity.kind} " if quantity.kind in ("contact", "rope") else "") + quantity.name
    )


def disagreement(problem: Problem, results: Collection[Result]) -> Iterator[Step]:
    """The steps and the analysis get their numbers in different ways. Near a mechanism, round-off can part them."""
    approximate, forces = problem.shown.scalars.approximate, problem.analysis.forces
    pairs = {
        result.quantity.name: (result.value, forces[result.quantity.name])
        for result in results
        if result.quantity.kind == "member"
    }
    size = max((abs(approximate(value)) for value, _ in pairs.values() if value is not None), default=0.0)
    apart = [
        name
        for name, (here, there) in pairs.items()
        if (here is None) != (there is None)
        or (here is not None and abs(approximate(here) - approximate(there)) > _AGREEMENT * size + _floor(problem))
    ]
    if apart:
        text = f"These steps and `topo analyze` differ on {listed(apart)}. Trust the analysis, and read its warnings."
        yield Step("note", "Caution", text)


def _floor(problem: Problem) -> float:
    return 1e-9 * float(abs(problem.snapshot.loads).max(initial=0.0))
