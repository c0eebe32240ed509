"""Zero-force members by inspection: one whose direction is outside the span of all other forces at a joint."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from topo.graph.alignment import basis_of, independent
from topo.graph.joint_forces import Inspection, JointForces
from topo.graph.wording import listed
from topo.model.snapshot import Snapshot


@dataclass(frozen=True, slots=True)
class ZeroForce:
    """A member that carries nothing, shown `by` "joint-rule" or "equilibrium".

    For the joint rule, `case` is a code and `reason` says it in words. `after` has the members at that joint that were
    found earlier, and that the reason leaves out.
    """

    member: str
    by: str
    joint: str | None = None
    case: str = ""
    reason: str = ""
    after: tuple[str, ...] = ()


def inspect_joints(snapshot: Snapshot, absent: Iterable[int] = ()) -> tuple[ZeroForce, ...]:
    """Every member that the joint rule finds, in the order found. `absent` members (slack ones) are not there."""
    return tuple(Inspection(snapshot, absent).strike_out(partial(zeros_at, snapshot)))


def zeros_at(snapshot: Snapshot, forces: JointForces) -> Iterator[tuple[int, ZeroForce]]:
    # Only a member of a basis can be outside the span of the rest.
    basis = basis_of([*forces.load, *forces.reactions, *forces.members.values()])
    for member, along in forces.members.items():
        if not any(along is chosen for chosen in basis):
            continue
        span = basis_of(forces.apart_from(member))
        if independent([*span, along]):
            case, reason = _name_case(snapshot, forces, member, len(span))
            after = tuple(snapshot.members[earlier] for earlier in forces.struck)
            joint = snapshot.joints[forces.joint]
            yield member, ZeroForce(snapshot.members[member], "joint-rule", joint, case, reason, after)


def other_forces(snapshot: Snapshot, forces: JointForces, member: int) -> str:
    """All that acts at the joint but this member, as in "A-B, B-C and the load"."""
    names = [snapshot.members[other] for other in forces.members if other != member]
    if forces.load:
        names.append("the load")
    if forces.reactions:
        names.append("the reaction" if len(forces.reactions) == 1 else "the reactions")
    return listed(names)


def _name_case(snapshot: Snapshot, forces: JointForces, member: int, rank: int) -> tuple[str, str]:
    """The textbook's case, from the `rank` of the other forces."""
    name, others = snapshot.members[member], other_forces(snapshot, forces, member)
    count, bare = len(forces.members), not (forces.load or forces.reactions)
    if rank == 0:
        return "lone-member", f"{name} is the only member, with no load or support"
    if bare and count == 2:
        return "two-at-an-angle", "two members meet at an angle, with no load or support"
    if bare and count == 3 and rank == 2:
        return "three-out-of-plane", "three members meet, not in one plane, with no load or support"
    if rank == 2:
        return "out-of-plane", f"{others} lie in one plane, and only {name} is out of it"
    if bare:
        return "two-in-line", f"{others} are in line, and nothing else acts across that line"
    if count == 1:
        code = "across-load" if forces.load else "across-reaction"
        return code, f"{name} is the only member, and it is not in line with {others}"
    code = "load-along-member" if forces.load else "reaction-along-member"
    return code, f"{others} are in line, and nothing else acts across that line"
