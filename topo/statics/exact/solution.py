"""The exact forces: statics alone, or with stiffness, and which of them are left open."""

import random
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import comb

from flint import fmpq

from topo.statics.exact.elimination import CONSTANT, Elimination, Row, dot, transposed
from topo.statics.exact.equations import Equations
from topo.statics.exact.ratio import ONE, ZERO, Scalar
from topo.statics.exact.square_roots import rational_root

_RANDOM_BITS = 128
_MOST_SETTLED_ROOTS = 6


@dataclass(frozen=True, eq=False)
class Forces:
    """`quantities` follow `Equations.readout`, with None for what is not fixed. `rank` is without the slack members."""

    quantities: Sequence[Scalar | None]
    rank: int


def solve_without(equations: Equations, slack: Collection[int]) -> Forces:
    """The loads must be carried without the `slack` members."""
    layout, effort = equations.layout, equations.ring.effort
    rows = equations.without(slack) if slack else equations.rows
    statics = elimination = Elimination(rows, effort) if slack else equations.whole
    count = layout.unknowns
    if layout.snapshot.stiffness is not None and statics.rank < count - len(slack):
        elimination = Elimination([*rows, *_compatibility(equations, statics, slack)], effort)
    values = elimination.solve({CONSTANT: ONE})
    # A self-stress with 128-bit weights changes whatever any self-stress changes, but for one chance in 10³⁸.
    generator = random.Random(0)
    free = [column for column in elimination.free_columns(count) if column not in slack]
    stress = elimination.solve({column: fmpq(1 + generator.getrandbits(_RANDOM_BITS)) for column in free})
    return Forces([None if dot(row, stress) else dot(row, values) for row in equations.readout], statics.rank)


def _compatibility(equations: Equations, statics: Elimination, slack: Collection[int]) -> list[Row]:
    """The force method: the members' stretches do no work on any self-stress."""
    free = [column for column in statics.free_columns(equations.layout.unknowns) if column not in slack]
    members = equations.layout.members.stop
    stresses = [statics.solve({column: ONE}) for column in free]
    stressed = {member for stress in stresses for member in stress if member < members}
    flexibilities = _flexibilities(equations, stressed, len(stresses))
    return [
        {member: stress[member] * flexibilities[member] for member in stress if member < members} for stress in stresses
    ]


def _flexibilities(equations: Equations, members: Collection[int], degree: int) -> dict[int, Scalar]:
    """L³ / EA, which takes force over length to stretch times length. The answers are of a `degree` in these.

    With k different roots, a rational bottom takes up to 2ᵏ terms. Where that is the longer way, roots stay below.
    """
    field, stiffness, squares = equations.field, equations.layout.snapshot.stiffness, equations.squares
    assert stiffness is not None
    kinds = {
        rational_root(square)[1] if isinstance(square, fmpq) else str(square.top)
        for square in map(squares.__getitem__, members)
    }
    roots = len(kinds - {()})
    settled = 2**roots <= 2 * comb(roots + degree, degree) and roots <= _MOST_SETTLED_ROOTS
    return {
        member: squares[member] * field.root(squares[member], settled) / field.read(stiffness[member])
        for member in sorted(members)
    }


def displacements(equations: Equations, forces: Forces, slack: Collection[int]) -> list[list[Scalar]]:
    """By joint. It needs stiffness, and complete constraint without the `slack` members."""
    layout = equations.layout
    rows = transposed(equations.rows, layout.unknowns)
    loaded = {member: density for member, density in enumerate(forces.quantities[layout.members]) if density}
    for member, flexibility in _flexibilities(
        equations, loaded, layout.unknowns - len(slack) - forces.rank + 1
    ).items():
        rows[member][CONSTANT] = loaded[member] * flexibility
    kept = (row for column, row in enumerate(rows) if column not in slack)
    motion = Elimination(kept, equations.ring.effort).solve({CONSTANT: ONE})
    return [
        [motion.get(first + axis, ZERO) if first >= 0 else ZERO for axis in range(layout.dimension)]
        for first in layout.joint_rows.tolist()
    ]
