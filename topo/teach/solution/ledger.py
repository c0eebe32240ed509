"""Writes the planned equations and solves them as written, from nothing but the results so far."""

from collections.abc import Sequence
from typing import Any

from topo.teach.solution.actions import LOAD
from topo.teach.solution.elimination import combinations
from topo.teach.solution.isolation import Row
from topo.teach.solution.labels import Centres, name_of, title_of
from topo.teach.solution.moves import Group
from topo.teach.solution.problem import Problem
from topo.teach.solution.steps import Calculation, Equation, Quantity, Result, Term
from topo.teach.solution.terms import Resolver


class Ledger:
    """`results` has what is known, by the index of the quantity."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.scalars = problem.shown.scalars
        self._centres = Centres(problem)
        zero = self.scalars.tidy(0)
        self.results = {member: Result(problem.quantities[member], zero, "slack") for member in sorted(problem.slack)}

    def work(self, group: Group) -> Calculation:
        """With no targets, one equation stands as it is, and several are added up so that their unknowns cancel."""
        equations = tuple(map(self._equation, group.rows))
        others = sorted(group.quantities - self.results.keys() - set(group.targets))
        if not group.targets and len(equations) == 1:
            return Calculation(equations, remainder=equations[0].total)
        unknowns = [self.problem.quantities[index] for index in (*others, *group.targets)]
        matrix = [[self._coefficient(equation, unknown) for unknown in unknowns] for equation in equations]
        weights = combinations(matrix, self.scalars)
        if not group.targets:
            return Calculation(equations, (), tuple(weights[None]), self._weighted(equations, weights[None]))
        results = tuple(
            self.record(target, -self._weighted(equations, weights[column]))
            for column, target in enumerate(group.targets, len(others))
        )
        return Calculation(equations, results, tuple(weights[len(others)]) if others and len(results) == 1 else ())

    def record(self, index: int, value: Any) -> Result:
        quantity = self.problem.quantities[index]
        value = self.scalars.tidy(value + 0)
        self.results[index] = Result(quantity, value, self.scalars.state(value) if quantity.is_axial else "")
        return self.results[index]

    def _weighted(self, equations: Sequence[Equation], weights: Sequence[Any]) -> Any:
        return self.scalars.total(
            [weight * equation.total for weight, equation in zip(weights, equations, strict=True)]
        )

    def _coefficient(self, equation: Equation, unknown: Quantity) -> Any:
        return self.scalars.total([_factor(term) for term in equation.terms if term.quantity is unknown])

    def _avoided(self, row: Row) -> set[int]:
        """What an equation is the better for leaving out: unknowns, cut members, and the forces that fix its centre."""
        problem, isolation, centre = self.problem, row.isolation, row.balance.centre
        avoided = set(isolation.unknowns(self.results))
        if isolation.kind == "section":
            avoided.update(index for index in isolation.quantities if problem.quantities[index].is_axial)
        if centre and centre[0] == "meet" and len(avoided - row.coefficients.keys()) < 2:
            avoided.update(problem.guide.all[index].quantity for index in centre[1:])
        return avoided

    def _equation(self, row: Row) -> Equation:
        problem = self.problem
        resolver = Resolver(problem, row.balance)
        terms = []
        for index in row.actions:
            number = problem.guide.all[index].quantity
            quantity = None if number == LOAD else problem.quantities[number]
            value = self.results[number].value if number in self.results else None
            for sign, (arm, slope, load) in resolver.resolve(index):
                terms.append(Term(sign, arm, slope, quantity, load if quantity is None else value))
        terms.sort(key=lambda term: (term.quantity is None, term.value is not None))
        centre = self._centres.name(row.balance, resolver.mark)
        left_out = sorted(self._avoided(row) - row.coefficients.keys())
        return Equation(
            *title_of(problem, row.balance, centre),
            direction=tuple(resolver.direction.tolist()),
            centre=None if resolver.centre is None else tuple(resolver.centre.tolist()),
            centre_name=centre,
            mark=None if resolver.mark is None else tuple(resolver.mark.tolist()),
            terms=tuple(terms),
            total=self.scalars.total([_factor(term) * term.value for term in terms if term.value is not None]),
            without=tuple(problem.quantities[index] for index in left_out),
            on=name_of(row.isolation),
        )


def _factor(term: Term) -> Any:
    return term.sign * (1 if term.arm is None else term.arm) * (1 if term.slope is None else term.slope)
