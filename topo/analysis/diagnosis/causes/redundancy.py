"""Why statics alone does not fix every force."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from topo.analysis.diagnosis.causes.joints import MOST_OF_A_KIND
from topo.analysis.diagnosis.phrases import sentence
from topo.analysis.diagnosis.self_stresses import seeded_stresses
from topo.analysis.diagnosis.sets import components
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Cause
from topo.graph.wording import counted
from topo.model.arrays import Flags

Place: TypeAlias = tuple[Flags, int]
"""The unknowns that take part there, and the number of self-stresses."""


def redundancy_causes(study: Study, is_short: bool) -> list[Cause]:
    """`is_short` says that members are missing elsewhere."""
    causes = [_external(study)] if study.external else []
    internal = study.rank.redundancy - study.external
    if not internal:
        return causes
    if not study.has_stress_basis:
        return [*causes, _unplaced(study, internal)]
    places, countered = list[Place](), list[Place]()
    for columns, count in _places(study):
        has_counter = study.snapshot.tension_only[columns[study.system.layout.members]].any()
        (countered if has_counter else places).append((columns, count))
    if countered:
        causes.append(_counters(study, *_merged(countered)))
    if len(places) > MOST_OF_A_KIND:
        return [*causes, _scattered(study, places)]
    return [*causes, *(_internal(study, columns, count, is_short) for columns, count in places)]


def _places(study: Study) -> list[Place]:
    """Internal self-stresses that share an unknown belong to one place."""
    rows = (seeded_stresses(study)[1][study.external :] != 0) & ~study.ground
    stress, column = np.nonzero(rows)
    labels = components(sum(rows.shape), np.column_stack([stress, len(rows) + column]))[1]
    found, counts = np.unique(labels[: len(rows)], return_counts=True)
    return [(labels[len(rows) :] == label, count) for label, count in zip(found, counts.tolist(), strict=True)]


def _merged(places: Sequence[Place]) -> Place:
    return np.any([columns for columns, _ in places], axis=0), sum(count for _, count in places)


def _joints_of(study: Study, columns: Flags) -> list[int]:
    """The pins that some unknowns act on, and the places of the contacts among them."""
    snapshot, layout = study.snapshot, study.system.layout
    owners = np.unique(study.row_owners[study.system.matrix[:, np.flatnonzero(columns)].indices])
    connections = [
        c.quantity[:2] for c, flag in zip(layout.connections, columns[layout.reactions.stop :], strict=True) if flag
    ]
    others = [contact.at for contact in snapshot.contacts if ("contacts", contact.name) in connections]
    others += [joint for joint in snapshot.fixed if ("reaction_couples", snapshot.joints[joint]) in connections]
    return sorted({*owners[owners < len(snapshot.joints)].tolist(), *others})


def _are(count: int, noun: str) -> str:
    return f"{counted(count, noun)} {'is' if count == 1 else 'are'}"


def _external(study: Study) -> Cause:
    joints = _joints_of(study, study.stressed & study.ground)
    names = study.phrases.joints(joints)
    message = (
        f"{_are(study.external, 'reaction')} redundant: the reactions at {study.phrases.list_joints(joints)} can "
        "balance one another with no load, so statics alone does not fix them."
    )
    return Cause("redundant-reactions", message, names)


def _internal(study: Study, columns: Flags, count: int, is_short: bool) -> Cause:
    phrases, layout = study.phrases, study.system.layout
    joints, members = _joints_of(study, columns), np.flatnonzero(columns[layout.members]).tolist()
    named = phrases.joints(joints), phrases.members(members)
    if columns[layout.reactions.stop :].any():
        message = (
            f"Its parts hold one another in {counted(count, 'way')} more than they need, at "
            f"{phrases.list_joints(joints)}, so statics alone does not fix the forces there."
        )
        return Cause("redundant-connections", message, *named)
    which = phrases.list_members(members)
    if len(joints) >= layout.dimension and len(members) > layout.dimension * len(joints) - layout.body_freedoms:
        ending = "That does nothing for the part that is short" if is_short else f"Statics alone does not fix {which}"
        clause = f"{phrases.part(np.array(joints))} is overbraced: it has {counted(count, 'member')} more than it needs"
        return Cause("overbraced-part", sentence(f"{clause}. {ending}"), *named)
    message = (
        f"{_are(count, 'member')} redundant, though counting does not show it: {which} can balance one another with no "
        "load, so statics alone does not fix their forces."
    )
    return Cause("redundant-members", message, *named)


def _counters(study: Study, columns: Flags, count: int) -> Cause:
    members = np.flatnonzero(columns[study.system.layout.members] & study.snapshot.tension_only).tolist()
    names = study.phrases.members(members)
    message = (
        f"Counted with the tension-only {study.phrases.list_members(members)}, it has {counted(count, 'member')} more "
        "than it needs. A tension-only member goes slack rather than push, and the loads decide which do."
    )
    return Cause("counters", message, study.phrases.joints(study.snapshot.ends[members].ravel().tolist()), names)


def _scattered(study: Study, places: Sequence[Place]) -> Cause:
    phrases, (columns, count) = study.phrases, _merged(places)
    some = ", ".join(phrases.part(np.array(_joints_of(study, place))) for place, _ in places[:3])
    message = f"It is overbraced in {len(places):,} places, by {counted(count, 'member')} in all: {some} and others."
    members = np.flatnonzero(columns[study.system.layout.members]).tolist()
    return Cause("overbraced-part", message, phrases.joints(_joints_of(study, columns)), phrases.members(members))


def _unplaced(study: Study, count: int) -> Cause:
    """With no basis, the members that supports stress cannot be told from those that stress one another."""
    joints = _joints_of(study, study.stressed)
    message = (
        f"It is overbraced: it has {counted(count, 'member' if study.snapshot.is_truss else 'connection')} more than "
        f"it needs, within {study.phrases.part(np.array(joints))}."
    )
    return Cause("overbraced-part", message, study.phrases.joints(joints))
