"""What the diagnosis finds. Numbers are floats; where the model has symbols, they hold at its sample values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Vector: TypeAlias = tuple[float, ...]
Mobility: TypeAlias = Literal["travels", "stiffens", "undecided"]


@dataclass(frozen=True)
class Mechanism:
    """A way to start moving with no member changing length, scaled so that the fastest joint has speed 1.

    `motion` has the moving joints and `turns` the turning bodies, in radians, with one component in the plane.
    `driven` says whether the loads do work on it; if so it points the way they push, and `loads` names the joints
    and bodies whose loads do that work. `description` is a clause, such as "B-C-F-G turns about B".
    """

    kind: Literal["whole-body", "inner"]
    description: str
    motion: Mapping[str, Vector]
    turns: Mapping[str, Vector] = field(default_factory=dict)
    mobility: Mobility = "undecided"
    driven: bool = False
    loads: tuple[str, ...] = ()


@dataclass(frozen=True)
class SelfStress:
    """Forces that balance with no load, scaled so that the largest is 1. Each table leaves out its zeros.

    It is external where the supports take part. The tables are shaped like those of `Analysis`, but a couple is
    always a vector. `description` is a clause, such as "B-C, E-F and B-F balance one another with no load".
    """

    kind: Literal["internal", "external"]
    description: str
    forces: Mapping[str, float]
    reactions: Mapping[str, Vector] = field(default_factory=dict)
    reaction_couples: Mapping[str, Vector] = field(default_factory=dict)
    bodies: Mapping[str, Mapping[str, Vector]] = field(default_factory=dict)
    contacts: Mapping[str, Mapping[str, Vector]] = field(default_factory=dict)
    ropes: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Cause:
    """One reason why the structure is not complete and determinate. `code` is stable; `message` is whole sentences.

    `point` is where the reactions or links meet, where that is the cause.
    """

    code: str
    message: str
    joints: tuple[str, ...] = ()
    members: tuple[str, ...] = ()
    point: Vector | None = None


@dataclass(frozen=True)
class Change:
    """One unknown force to add or remove: a member, or one component of a support, a pin, a contact or a rope.

    `name` is the member, contact or rope; the joint of a support; or the body that a pin holds or a lock keeps from
    turning. `joints` are where it acts. It is a force `along` a direction or a couple `about` an axis, or neither.
    `description` is a noun phrase, such as "member A-C" or "a roller at B, along y".
    """

    kind: Literal["member", "support", "lock", "pin", "contact", "rope"]
    name: str
    description: str
    joints: tuple[str, ...]
    along: Vector | None = None
    about: Vector | None = None


@dataclass(frozen=True)
class Repair:
    """`add` completes the constraint, one for each mechanism. `remove`, one for each self-stress, frees nothing."""

    add: tuple[Change, ...] = ()
    remove: tuple[Change, ...] = ()


@dataclass(frozen=True)
class RigidPart:
    """A largest set of members and bodies that keeps its shape without the supports. It may be one member."""

    joints: tuple[str, ...]
    members: tuple[str, ...]
    bodies: tuple[str, ...] = ()


@dataclass(frozen=True)
class Indeterminacy:
    """The self-stresses that remain with the supports taken away are `internal`, and the rest `external`."""

    external: int
    internal: int
