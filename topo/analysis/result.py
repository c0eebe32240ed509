"""What `topo.analyze` returns."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from topo.analysis import answers, machines
from topo.analysis.cautions import cautions
from topo.analysis.findings import Constraint, Counts, Findings, State, Value, counts_of
from topo.analysis.working import Working
from topo.graph.growth import Growth, grow
from topo.graph.joint_rule import ZeroForce, inspect_joints
from topo.model.errors import Notice
from topo.model.structure import Structure
from topo.statics.rigidity import is_rigid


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
        return is_rigid(self.working.rank)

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
