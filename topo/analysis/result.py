"""What `topo.analyze` returns."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from topo.analysis import answers, machines
from topo.analysis.cautions import cautions
from topo.analysis.diagnosis.types import Cause, Indeterminacy, Mechanism, Mobility, Repair, RigidPart, SelfStress
from topo.analysis.findings import Constraint, Counts, Findings, State, Value, counts_of
from topo.analysis.machines.advantage import Advantage, mechanical_advantage
from topo.analysis.machines.two_force import TwoForceBody, two_force_bodies
from topo.analysis.working import Working
from topo.graph.growth import Growth, grow
from topo.graph.joint_rule import ZeroForce, inspect_joints
from topo.model.errors import Notice
from topo.model.structure import Structure
from topo.statics.exact.conditions import Condition

if TYPE_CHECKING:
    from topo.analysis.diagnosis.examination import Examination
    from topo.graph.compound import TrussClass


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """The verdict and the forces of one structure. The rest is worked out when first asked for.

    A value is a float, None where statics does not fix it, or a SymPy expression with `exact=True` or with symbols.
    The tables of values are empty where the loads cannot be carried. `working` and `findings` are not public.
    """

    structure: Structure
    working: Working
    findings: Findings

    @cached_property
    def counts(self) -> Counts:
        return counts_of(self.working.system.layout, self.findings.rank)

    @property
    def constraint(self) -> Constraint:
        if not self.counts.mechanisms:
            return "complete"
        return "partial" if self.counts.unknowns < self.counts.equations else "improper"

    @property
    def determinate(self) -> bool:
        return not self.counts.self_stresses

    @cached_property
    def rigid(self) -> bool:
        """Whether, without its supports, it moves only as a whole."""
        return self.findings.exact.rigid if self.findings.exact else self.working.rigid

    @property
    def equilibrium(self) -> bool:
        """Whether these loads can be carried."""
        return self.findings.equilibrium

    @property
    def arithmetic(self) -> Literal["float", "exact", "symbolic"]:
        """What decided the rank and the zeros."""
        return self.findings.arithmetic

    @cached_property
    def forces(self) -> dict[str, Value]:
        """By member, tension positive. "B-A" and the pair ("A", "B") find "A-B" too."""
        return answers.by_member(self.structure, self.findings.quantities)

    @cached_property
    def states(self) -> dict[str, State]:
        return answers.by_member(self.structure, self.findings.states)

    @cached_property
    def reactions(self) -> dict[str, tuple[Value, ...]]:
        """By joint, the force of the support on the structure."""
        return answers.by_joint(self.structure, answers.reactions(self.working.system.readout, self.findings))

    @cached_property
    def reaction_couples(self) -> dict[str, Value]:
        return self._connections("reaction_couples")

    @cached_property
    def bodies(self) -> dict[str, dict[str, tuple[Value, ...]]]:
        """By body, then joint: the force of that pin on that body."""
        return self._connections("bodies")

    @cached_property
    def contacts(self) -> dict[str, dict[str, Value]]:
        """By name, the "force" and the "couple" on the first side."""
        return self._connections("contacts")

    @cached_property
    def ropes(self) -> dict[str, Value]:
        """The tension of each rope that has no given pull."""
        return self._connections("ropes")

    @property
    def unknowns(self) -> dict[str, Value]:
        return dict(self.findings.unknowns)

    @property
    def working_machine(self) -> bool:
        """Whether it is a machine, a tool or a vehicle that is free to move, yet in equilibrium under these loads."""
        return self.counts.mechanisms > 0 and machines.is_working_machine(
            self.structure, self.working, self.equilibrium
        )

    @cached_property
    def mechanical_advantage(self) -> Advantage | None:
        """Output over input, for a working machine that has one of each."""
        return mechanical_advantage(self)

    @cached_property
    def two_force_bodies(self) -> tuple[TwoForceBody, ...]:
        """The bodies on which these loads put just two forces."""
        return tuple(two_force_bodies(self))

    @property
    def conditions(self) -> tuple[Condition, ...]:
        """With symbols, the verdict is for general values. These are the values at which it changes."""
        return self.findings.exact.conditions if self.findings.exact else ()

    @cached_property
    def displacements(self) -> dict[str, tuple[Value, ...]]:
        """By joint, with stiffness and complete constraint."""
        snapshot = self.working.snapshot
        moved = zip(snapshot.joints, self.findings.displacements, snapshot.pins.tolist(), strict=False)
        return answers.by_joint(self.structure, ((joint, tuple(vector)) for joint, vector, pin in moved if pin))

    @cached_property
    def simple_truss(self) -> Growth:
        """Whether it is a simple truss, with the order of growth or the reason."""
        return grow(self.working.snapshot)

    @cached_property
    def zero_force(self) -> tuple[ZeroForce, ...]:
        """Members that carry nothing, slack ones aside: those that the joint rule finds, in order, then the rest."""
        snapshot = self.working.snapshot
        zero = {
            name: None for name, state in zip(snapshot.members, self.findings.states, strict=False) if state == "zero"
        }
        inspected = inspect_joints(snapshot, self.working.slack.tolist()) if zero else ()
        found = {finding.member: finding for finding in inspected if finding.member in zero}
        return (*found.values(), *(ZeroForce(name, "equilibrium") for name in zero if name not in found))

    @cached_property
    def _examination(self) -> "Examination":
        from topo.analysis.diagnosis.examination import Examination

        return Examination(self)

    @property
    def diagnosis(self) -> tuple[Cause, ...]:
        """Why it is not complete and determinate; empty if it is."""
        return self._examination.diagnosis

    @property
    def mechanisms(self) -> tuple[Mechanism, ...]:
        """A basis of the free motions, those of the whole first. A large model gets the first ten."""
        return self._examination.mechanisms

    @property
    def self_stresses(self) -> tuple[SelfStress, ...]:
        """A basis of the forces that balance with no load, the external first. A large model gets the first ten."""
        return self._examination.self_stresses

    @property
    def mobility(self) -> Mobility | None:
        """Whether it "travels" or "stiffens" as it moves, or that is "undecided". None with no mechanism."""
        return self._examination.mobility

    @property
    def repair(self) -> Repair:
        """What to add to complete the constraint, and what can go."""
        return self._examination.repair

    @property
    def rigid_parts(self) -> tuple[RigidPart, ...] | None:
        """The largest parts that keep their shape off the supports."""
        return self._examination.rigid_parts

    @property
    def truss_class(self) -> "TrussClass | None":
        """Simple, compound or complex, for a rigid plane truss with no member to spare."""
        return self._examination.truss_class

    @property
    def indeterminacy(self) -> Indeterminacy | None:
        """The number of self-stresses, split into external and internal."""
        return self._examination.indeterminacy

    @property
    def critical_members(self) -> tuple[str, ...] | None:
        """The members whose loss would make one more mechanism."""
        return self._examination.critical_members

    @property
    def omitted(self) -> dict[str, str]:
        """For each part of the diagnosis that is past its limits, by name, a sentence that says so."""
        return self._examination.omitted

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        return (*self.structure.notices, *cautions(self.working, self.findings))

    def to_dict(self) -> dict[str, Any]:
        """The JSON result, as plain data."""
        from topo.analysis.serial import to_dict

        return to_dict(self)

    def _connections(self, table: str) -> dict[str, Any]:
        return answers.connections(self.working.system.readout, self.findings, table)

    def _repr_svg_(self) -> str | None:
        from topo.report.drawing.notebook import preview

        return preview(self)

    def __repr__(self) -> str:
        counts = self.counts
        return (
            f"<Analysis: {self.constraint}, mechanisms={counts.mechanisms}, self_stresses={counts.self_stresses}, "
            f"equilibrium={self.equilibrium}>"
        )
