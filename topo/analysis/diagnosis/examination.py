"""The diagnosis of one analysis. Each answer is worked out when first asked for."""

from collections.abc import Callable
from functools import cached_property, partial
from itertools import compress
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from topo.analysis.diagnosis.additions import additions
from topo.analysis.diagnosis.causes.joints import joint_causes
from topo.analysis.diagnosis.causes.motions import load_causes, machine_cause, motion_cause
from topo.analysis.diagnosis.causes.redundancy import redundancy_causes
from topo.analysis.diagnosis.causes.shortage import shortage_causes
from topo.analysis.diagnosis.causes.special import special_causes
from topo.analysis.diagnosis.causes.supports import support_causes
from topo.analysis.diagnosis.causes.ties import Parts
from topo.analysis.diagnosis.generic import Generic, generic_freedoms
from topo.analysis.diagnosis.mechanisms import as_mechanism, mechanism_basis
from topo.analysis.diagnosis.removals import removals
from topo.analysis.diagnosis.rigid_parts import rigid_parts
from topo.analysis.diagnosis.second_order import mobility_of
from topo.analysis.diagnosis.self_stresses import as_self_stress, stress_basis
from topo.analysis.diagnosis.study import LARGE_MODEL, MOST_SHOWN, Study
from topo.analysis.diagnosis.types import Cause, Indeterminacy, Mechanism, Mobility, Repair, RigidPart, SelfStress
from topo.graph.compound import TrussClass, truss_class
from topo.graph.wording import capitalized
from topo.model.arrays import Floats
from topo.model.errors import LimitError

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

Answer = TypeVar("Answer")

MOST_CLASSIFIED = 100_000
"""A truss with more members than this is classed only if it is simple."""

_LIMITED = ("diagnosis", "mobility", "repair", "rigid_parts", "truss_class", "indeterminacy", "critical_members")


class Examination:
    """An answer past its limits is empty or None, and `omitted` then has a sentence under its name."""

    def __init__(self, result: "Analysis") -> None:
        self._result = result
        self._omitted: dict[str, str] = {}

    @cached_property
    def mechanisms(self) -> tuple[Mechanism, ...]:
        return self._attempt("mechanisms", lambda: self._motions[1], ())

    @cached_property
    def mobility(self) -> Mobility | None:
        return self._attempt("mobility", lambda: self._motions[0], None)

    @cached_property
    def self_stresses(self) -> tuple[SelfStress, ...]:
        return self._attempt("self_stresses", self._self_stresses, ())

    @cached_property
    def diagnosis(self) -> tuple[Cause, ...]:
        counts = self._result.counts
        if not counts.mechanisms and not counts.self_stresses:
            return ()
        return self._attempt("diagnosis", self._causes, ()) or (Cause("not-diagnosed", self._omitted["diagnosis"]),)

    @cached_property
    def repair(self) -> Repair:
        counts, working = self._result.counts, self._result.working
        if not counts.mechanisms and not counts.self_stresses:
            return Repair()
        slack = np.isin(np.arange(counts.members), working.slack)
        return Repair(
            self._attempt("repair", lambda: additions(self._study), Repair().add),
            self._attempt("repair", lambda: removals(self._study, slack), Repair().remove),
        )

    @cached_property
    def rigid_parts(self) -> tuple[RigidPart, ...] | None:
        return self._attempt("rigid_parts", lambda: rigid_parts(self._study), None)

    @cached_property
    def truss_class(self) -> TrussClass | None:
        return self._attempt("truss_class", self._truss_class, None)

    @cached_property
    def indeterminacy(self) -> Indeterminacy | None:
        total = self._result.counts.self_stresses
        return self._attempt(
            "indeterminacy", lambda: Indeterminacy(self._study.external, total - self._study.external), None
        )

    @cached_property
    def critical_members(self) -> tuple[str, ...] | None:
        members = self._result.working.snapshot.members
        return self._attempt(
            "critical_members", lambda: tuple(compress(members, (~self._study.stressed).tolist())), None
        )

    @property
    def omitted(self) -> dict[str, str]:
        for name in _LIMITED:
            getattr(self, name)
        counts = self._result.counts
        for name, count in (("mechanisms", counts.mechanisms), ("self_stresses", counts.self_stresses)):
            self._attempt(name, partial(self._check_shown, name.replace("_", "-"), count), None)
        return dict(sorted(self._omitted.items()))

    def _check_shown(self, noun: str, count: int) -> None:
        if count and self._study.shown(count) < count:
            raise LimitError(
                f"Only {MOST_SHOWN} of the {count:,} {noun} are given, "
                f"as it has over {LARGE_MODEL:,} equations or unknowns."
            )

    def _attempt(self, name: str, find: Callable[[], Answer], otherwise: Answer) -> Answer:
        try:
            return find()
        except LimitError as limit:
            cause = capitalized(limit.cause)
            if cause not in self._omitted.get(name, ""):
                self._omitted[name] = f"{self._omitted.get(name, '')} {cause}".strip()
            return otherwise

    @cached_property
    def _study(self) -> Study:
        result = self._result
        if result.counts.rank != result.working.rank.rank:
            raise LimitError(
                "It is within round-off of a special position, where exact and floating-point arithmetic disagree. "
                "Causes and repairs are found in floating point, so none is given."
            )
        return Study(result.working, _has_symbolic_geometry(result))

    @cached_property
    def _generic(self) -> Generic:
        return generic_freedoms(self._study)

    @cached_property
    def _motions(self) -> tuple[Mobility | None, tuple[Mechanism, ...]]:
        if not self._result.counts.mechanisms:
            return None, ()
        study = self._study
        basis = mechanism_basis(study)
        mobility, each = mobility_of(study, basis, self._generic.freedoms == study.freedoms)
        return mobility, tuple(
            as_mechanism(study, motion, number < len(study.whole_body), each[number], self._prop_forces)
            for number, motion in enumerate(basis)
        )

    @property
    def _prop_forces(self) -> Floats:
        return self._result.working.solution.prop_forces * (not self._result.equilibrium)

    def _self_stresses(self) -> tuple[SelfStress, ...]:
        if not self._result.counts.self_stresses:
            return ()
        study = self._study
        return tuple(
            as_self_stress(study, row, number < study.external) for number, row in enumerate(stress_basis(study))
        )

    def _causes(self) -> tuple[Cause, ...]:
        study = self._study
        if not study.freedoms:
            return tuple(redundancy_causes(study, is_short=False))
        mobility, mechanisms = self._motions
        if self._result.working_machine:
            # Supports that fail by their placing, on a piece with no workings, are a fault that the loads only hide.
            is_misplaced = self._result.constraint == "improper" and self._result.rigid and not self._result.unknowns
            faults = support_causes(study) if is_misplaced and study.ground.any() else []
            return (machine_cause(study, mechanisms), *faults, *redundancy_causes(study, is_short=False))
        inner = study.freedoms - len(study.whole_body)
        short = min(inner, self._generic.freedoms - self._generic.whole_body)
        return (
            *support_causes(study),
            *(_inner_causes(study, short, inner - short) if inner else ()),
            *redundancy_causes(study, is_short=short > 0),
            *motion_cause(study, mechanisms, mobility or "undecided"),
            *load_causes(study, mechanisms, self._driven(mechanisms)),
        )

    def _driven(self, mechanisms: tuple[Mechanism, ...]) -> list[Mechanism]:
        """Where the loads drive none of those that are shown, the one that they drive hardest."""
        study, forces = self._study, self._prop_forces
        driven = [mechanism for mechanism in mechanisms if mechanism.driven]
        if driven or not forces.any():
            return driven
        motion = study.rank.mechanisms(np.eye(1, study.freedoms, int(np.abs(forces).argmax()))[0])
        return [as_mechanism(study, study.precision.cleaned(motion), False, "undecided", forces)]

    def _truss_class(self) -> TrussClass | None:
        result, snapshot = self._result, self._result.working.snapshot
        members, joints = len(snapshot.members), len(snapshot.joints)
        if not (snapshot.is_truss and snapshot.dimension == 2 and members == 2 * joints - 3 > 1 and result.rigid):
            return None
        if members > MOST_CLASSIFIED and not result.simple_truss.simple:
            raise LimitError(f"Compound and complex trusses are told apart up to {MOST_CLASSIFIED:,} members.")
        return truss_class(snapshot, result.simple_truss)


def _inner_causes(study: Study, short: int, special: int) -> list[Cause]:
    """`short` of the inner mechanisms come of missing members, and `special` of where the joints are."""
    parts, (causes, unheld) = Parts(study), joint_causes(study)
    if special:
        causes += special_causes(study, parts, any(cause.code != "loose-joint" for cause in causes))
    if short:
        causes += shortage_causes(study, parts, short, causes, unheld)
    return causes


def _has_symbolic_geometry(result: "Analysis") -> bool:
    structure = result.structure
    if not structure.parameters_that_are("symbol"):
        return False
    first, second = structure.snapshot, structure.sample(seed=1)
    return not all(
        np.array_equal(getattr(first, name), getattr(second, name)) for name in ("positions", "reaction_directions")
    )
