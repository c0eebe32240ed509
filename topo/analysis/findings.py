"""What one arithmetic decided about a structure, before it is given names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

from topo.analysis.working import Working
from topo.model.errors import Notice
from topo.statics.layout import Layout

if TYPE_CHECKING:
    from topo.analysis.exact.closed_forms import Exact

Value: TypeAlias = Any
"""A float; None where statics does not fix it; a SymPy expression in exact or symbolic arithmetic."""
State: TypeAlias = Literal["tension", "compression", "zero", "slack", "indeterminate", "symbolic"]
Constraint: TypeAlias = Literal["complete", "partial", "improper"]

STATE_OF_SIGN: dict[int | None, State] = {1: "tension", -1: "compression", 0: "zero", None: "symbolic"}
_FLOAT_STATES = np.array(["zero", "tension", "compression", "indeterminate", "slack"], dtype=object)


def components_of(value: Value) -> tuple[Value, ...]:
    """A result gives a couple in the plane as one number, and any other vector as a tuple."""
    return tuple(value) if isinstance(value, tuple | list) else (value,)


def opposite(value: Value) -> Value:
    """A value or a vector reversed. What statics does not fix stays so."""
    if isinstance(value, tuple | list):
        return tuple(map(opposite, value))
    return None if value is None else -value


@dataclass(frozen=True)
class Counts:
    dimension: int
    joints: int
    members: int
    reactions: int
    equations: int
    unknowns: int
    rank: int
    mechanisms: int
    self_stresses: int


@dataclass(frozen=True, eq=False)
class Findings:
    """`quantities` follows `System.readout`, `states` the members, and `displacements` the joints.

    All three are empty where there is no equilibrium.
    """

    arithmetic: Literal["float", "exact", "symbolic"]
    rank: int
    equilibrium: bool
    quantities: Sequence[Value] = ()
    states: Sequence[State] = ()
    displacements: Sequence[Sequence[Value]] = ()
    unknowns: Mapping[str, Value] = field(default_factory=dict)
    notices: tuple[Notice, ...] = ()
    exact: "Exact | None" = None


def counts_of(layout: Layout, rank: int) -> Counts:
    snapshot = layout.snapshot
    couples = len(snapshot.fixed) * (layout.body_freedoms - layout.dimension)
    return Counts(
        dimension=layout.dimension,
        joints=layout.pin_equations // layout.dimension,
        members=len(snapshot.members),
        reactions=len(snapshot.reaction_joints) + couples,
        equations=layout.equations,
        unknowns=layout.unknowns,
        rank=rank,
        mechanisms=layout.equations - rank,
        self_stresses=layout.unknowns - rank,
    )


def float_findings(working: Working) -> Findings:
    solution = working.solution
    if not solution.equilibrium:
        return Findings("float", working.rank.rank, equilibrium=False)
    unfixed = np.isnan(solution.quantities)
    quantities = (
        np.where(unfixed, np.array(None), solution.quantities) if unfixed.any() else solution.quantities
    ).tolist()
    members = working.system.layout.members
    forces = solution.quantities[members]
    codes = (forces > 0) + 2 * (forces < 0) + 3 * unfixed[members]
    codes[working.slack] = 4
    displacements = () if solution.displacements is None else solution.displacements.tolist()
    return Findings("float", working.rank.rank, True, quantities, _FLOAT_STATES[codes].tolist(), displacements)
