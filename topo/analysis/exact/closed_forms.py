"""The findings of exact arithmetic, which overrule those of the floats."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from topo.analysis.exact import remarks
from topo.analysis.exact.closed_unknowns import closed_snapshot
from topo.analysis.exact.sampling import sample_points, solve_at_a_sample
from topo.analysis.exact.size import check_size
from topo.analysis.findings import STATE_OF_SIGN, Findings, State, Value
from topo.analysis.unknowns.numeric import Solved
from topo.analysis.working import Working
from topo.model.errors import LimitError
from topo.model.snapshot import Snapshot
from topo.model.structure import Structure
from topo.statics.exact.conditions import Condition
from topo.statics.exact.counters import Choice, settle_counters
from topo.statics.exact.effort import MAX_EFFORT, Effort, too_hard
from topo.statics.exact.equations import Equations, with_equations
from topo.statics.exact.field import in_a_field
from topo.statics.exact.formulas import formula, sign_of
from topo.statics.exact.ratio import ONE, Scalar, sampled_sign
from topo.statics.exact.ring import Points
from topo.statics.exact.solution import Forces, displacements
from topo.statics.exact.special_values import load_conditions, pole_conditions, rank_conditions
from topo.statics.exact.square_roots import times_root


@dataclass(frozen=True, eq=False)
class Exact:
    """The model in SymPy, with unknowns at their solved values, and the means to compute further with its values."""

    snapshot: Snapshot
    points: Points
    rigid: bool
    conditions: tuple[Condition, ...]

    def tidy(self, expression: Any) -> Any:
        """The same value in the form that the answers have. A hidden zero comes back as 0."""
        return in_a_field(lambda field: formula(field.ring, field.read(expression)), [expression], self.points)

    def sign(self, expression: Any) -> int | None:
        """1, 0 or -1; None where it may depend on the symbols."""
        return in_a_field(lambda field: sign_of(field.ring, field.read(expression)), [expression], self.points)

    def length(self, vector: Sequence[Any]) -> Any:
        square = sum(part**2 for part in vector)
        return in_a_field(lambda field: times_root(field.ring, ONE, field.read(square)), [square], self.points)

    @cached_property
    def lengths(self) -> list[Any]:
        return [self.length(span) for span in self.snapshot.spans]


def exact_findings(structure: Structure) -> tuple[Working, Findings]:
    """The float working too, since it proposes the slack members and the roots, and serves the pictures."""
    check_size(structure)
    solved = solve_at_a_sample(structure)
    points = sample_points(structure, solved.working.snapshot)
    try:
        snapshot = closed_snapshot(structure, solved, points)
        findings = with_equations(lambda equations: _Finder(structure, solved, equations).findings(), snapshot, points)
    except ValueError as fault:
        if "is not a prime factor" not in str(fault):
            raise
        raise too_hard("SymPy cannot take the root of one of its long numbers; type fewer digits") from None
    return solved.working, findings


class _Finder:
    def __init__(self, structure: Structure, solved: Solved, equations: Equations) -> None:
        self.structure, self.solved, self.equations = structure, solved, equations
        self.working, self.ring, self.snapshot = solved.working, equations.ring, equations.layout.snapshot
        self.is_symbolic = bool(structure.parameters_that_are("symbol"))
        self.unknowns = {name: self.snapshot.parameters[name] for name in structure.parameters_that_are("unknown")}

    def findings(self) -> Findings:
        equations = self.equations
        findings = Findings("symbolic" if self.is_symbolic else "exact", equations.whole.rank, equilibrium=False)
        choice = self._choice()
        if choice is not None and choice.forces is not None:
            findings = self._with_forces(findings, choice, choice.forces)
        exact = Exact(self.snapshot, self.ring.points, equations.is_rigid(), tuple(self._conditions(findings)))
        if choice is not None and choice.forces is not None and self.snapshot.stiffness is not None:
            findings = self._with_displacements(findings, choice, choice.forces)
        notices = [*findings.notices, *remarks.on_unknowns(self.solved, findings, list(self.unknowns))]
        notices += remarks.on_differences(self.working, findings)
        if choice is not None and self.is_symbolic:
            notices += remarks.on_counters(self.structure, self.working, self.ring, choice)
        notices += remarks.on_proof(self.ring)
        return replace(findings, notices=tuple(notices), exact=exact)

    def _choice(self) -> Choice | None:
        """None where the loads are not carried, even if every member could push."""
        residuals = self.equations.whole.residuals
        if self.solved.values and any(not sampled_sign(self.ring, residual) for residual in residuals):
            raise too_hard("the unknowns take different forms for different values of the symbols")
        if residuals:
            return None
        return settle_counters(
            self.equations, self.working.slack.tolist() if self.working.solution.equilibrium else None
        )

    def _with_forces(self, findings: Findings, choice: Choice, forces: Forces) -> Findings:
        members = self.equations.layout.members
        densities = forces.quantities[members]
        quantities = [
            None if density is None else self._fixed(times_root(self.ring, density, square))
            for density, square in zip(densities, self.equations.squares, strict=True)
        ]
        states = [self._state(member, density, quantities[member]) for member, density in enumerate(densities)]
        quantities += map(self._value, forces.quantities[members.stop :])
        unknowns = {name: self._value(self.equations.field.read(value)) for name, value in self.unknowns.items()}
        return replace(findings, equilibrium=True, quantities=quantities, states=states, unknowns=unknowns)

    def _state(self, member: int, density: Scalar | None, force: Value) -> State:
        if density is None or force is None:
            return "indeterminate"
        if self.snapshot.tension_only[member]:
            return "tension" if density else "slack"
        return STATE_OF_SIGN[sign_of(self.ring, density)]

    def _with_displacements(self, findings: Findings, choice: Choice, forces: Forces) -> Findings:
        """They hold the root of every length, so they may be out of reach where the forces are not."""
        floats = self.working.solution.displacements
        if forces.rank == self.equations.layout.equations:
            self.ring.effort = Effort(MAX_EFFORT / 5)
            try:
                vectors = [
                    list(map(self._value, vector)) for vector in displacements(self.equations, forces, choice.slack)
                ]
                return (
                    findings if any(None in vector for vector in vectors) else replace(findings, displacements=vectors)
                )
            except LimitError:
                pass
            finally:
                self.ring.effort = Effort()
        elif floats is None or findings.rank < self.equations.layout.equations:
            return findings
        shown = () if floats is None or self.is_symbolic else np.asarray(floats).tolist()
        return replace(findings, displacements=shown, notices=(remarks.inexact_displacements(bool(shown)),))

    def _conditions(self, findings: Findings) -> Iterator[Condition]:
        if self.is_symbolic:
            found = [*rank_conditions(self.equations), *load_conditions(self.equations)]
            if findings.equilibrium:
                found += pole_conditions(self.ring, map(self.equations.field.read, self.unknowns.values()))
            found.sort(key=lambda condition: (condition.code, len(condition.equation), condition.equation))
            yield from (condition for condition in found if self._fixed(condition.expression) is not None)

    def _value(self, value: Scalar | None) -> Value:
        return None if value is None else self._fixed(formula(self.ring, value))

    def _fixed(self, expression: Any) -> Value:
        """None if it holds an unknown that equilibrium has left open."""
        return (
            None
            if self.unknowns and any(each.name in self.unknowns for each in expression.free_symbols)
            else expression
        )
