"""The textbook class of a rigid plane truss with no member to spare: simple, compound or complex."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from topo.graph.assembly import Assembly, Join
from topo.graph.growth import Growth, grow
from topo.graph.incidence import Incidence
from topo.graph.spreading import Spreading
from topo.graph.wording import capitalized, counted, listed
from topo.model.arrays import Indices
from topo.model.snapshot import Snapshot

_MOST_TOLD = 4


@dataclass(frozen=True)
class TrussClass:
    """`parts` has the joints of each simple truss in it, as the description numbers them. No two share a member."""

    kind: Literal["simple", "compound", "complex"]
    parts: tuple[tuple[str, ...], ...]
    description: str


def truss_class(snapshot: Snapshot, growth: Growth | None = None) -> TrussClass:
    """The class of a plane truss that is known to be rigid and internally determinate. Its `growth` saves time.

    It is compound if its simple trusses join into one by hinges and ties, or three links at a time.
    """
    growth = growth or grow(snapshot)
    if growth.simple:
        description = f"It grows from triangle {'-'.join(growth.start)}, by two members to each new joint."
        return TrussClass("simple", (tuple(snapshot.joints),), description)
    parts, loose = _simple_parts(snapshot)
    names = tuple(tuple(snapshot.joints[joint] for joint in part) for part in parts)
    assembly = Assembly([*parts, *snapshot.ends[loose].tolist()], len(parts))
    joins = assembly.join_all()
    if not assembly.whole or not parts:
        lack = "its simple trusses do not join by hinges and ties, or by three links" if parts else "it has no triangle"
        return TrussClass("complex", names, f"It is neither simple nor built from simple trusses: {lack}.")
    order = list(dict.fromkeys(piece for join in joins for piece in join.pieces if piece < len(parts)))
    members = {piece: snapshot.members[member] for piece, member in enumerate(loose.tolist(), len(parts))}
    told = {piece for join in joins[:_MOST_TOLD] for piece in join.pieces} - members.keys()
    names = tuple(names[piece] for piece in order)
    sentences = _tell_parts(names, len(told)), *_tell_joins(snapshot, joins, order[: len(told)], members)
    return TrussClass("compound", names, " ".join(sentences))


def _simple_parts(snapshot: Snapshot) -> tuple[list[list[int]], Indices]:
    """The joints of simple trusses that share no member, and the members that are in none."""
    parts: list[list[int]] = []
    loose = np.arange(len(snapshot.ends))
    while True:
        rest = replace(snapshot, ends=snapshot.ends[loose])
        incidence = Incidence(len(rest.joints), rest.ends)
        taken: set[int] = set()
        for growth in sorted(Spreading(rest, incidence).growths(), key=len, reverse=True):
            members = {
                member
                for joint in growth
                for other, member in zip(incidence.neighbours(joint), incidence.members(joint), strict=True)
                if other in growth
            }
            if taken.isdisjoint(members):
                taken |= members
                parts.append(sorted(growth))
        if not taken:
            return sorted(parts, key=len, reverse=True), loose
        loose = np.delete(loose, list(taken))


def _tell_parts(parts: tuple[tuple[str, ...], ...], most: int) -> str:
    told = [f"truss {number} has {listed(part, most=12)}" for number, part in enumerate(parts[:most], 1)]
    rest = ["and so on"] if len(parts) > most else []
    return f"It is made of {len(parts):,} simple trusses: {'; '.join(told + rest)}."


def _tell_joins(snapshot: Snapshot, joins: list[Join], order: list[int], members: dict[int, str]) -> list[str]:
    """Each piece is a simple truss, numbered by its place in `order`, or one of the lone `members`."""
    numbers = {piece: [number] for number, piece in enumerate(order, 1)}

    def name(piece: int) -> str:
        if piece in members:
            return members[piece]
        within = [str(number) for number in sorted(numbers[piece])]
        return f"truss {within[0]}" if len(within) == 1 else f"the part with trusses {listed(within)}"

    sentences = []
    for join in joins[:_MOST_TOLD]:
        names, hinges = [name(piece) for piece in join.pieces], [snapshot.joints[joint] for joint in join.hinges]
        sentence = _tell_join(names, [piece in members for piece in join.pieces], hinges)
        sentences.append(capitalized(sentence))
        numbers[join.pieces[0]] += [number for piece in join.pieces[1:] for number in numbers.get(piece, ())]
    if len(joins) > _MOST_TOLD:
        sentences.append(f"The rest is joined in {counted(len(joins) - _MOST_TOLD, 'more step')} of these kinds.")
    return sentences


def _tell_join(names: list[str], lone: list[bool], hinges: list[str]) -> str:
    if not hinges:
        return f"{names[0]} is joined to {names[1]} by three links, {listed(names[2:])}."
    if all(lone[1:]):
        return f"joint {hinges[1]} is then added by {names[1]} and {names[2]}."
    if lone[1] or lone[2]:
        other, tie, hinge = (names[2], names[1], hinges[2]) if lone[1] else (names[1], names[2], hinges[0])
        return f"{names[0]} is joined to {other} by the hinge {hinge} and the member {tie}."
    return f"{listed(names)} are pinned to each other at {listed(hinges)}."
