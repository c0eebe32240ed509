"""Special position: the same connections would hold with other coordinates."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

import numpy as np

from topo.analysis.diagnosis.causes.joints import MOST_OF_A_KIND
from topo.analysis.diagnosis.causes.lines import fault_of
from topo.analysis.diagnosis.causes.ties import GROUND, Parts, Ties
from topo.analysis.diagnosis.phrases import sentence
from topo.analysis.diagnosis.sets import components
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Cause
from topo.graph.wording import listed
from topo.model.arrays import Indices, moment, norms

_CODES = {
    "parallel": "parallel-links",
    "concurrent": "concurrent-links",
    "coplanar": "links-parallel-to-plane",
    "coaxial": "links-meet-line",
    "screw": "links-allow-screw",
}


def special_causes(study: Study, parts: Parts, explained: bool) -> list[Cause]:
    """`explained` says that joints in one line or plane were found, which may be all there is to it."""
    causes = [*islice(_tied_pairs(parts), MOST_OF_A_KIND), *islice(_hinges_in_line(parts), MOST_OF_A_KIND)]
    if causes or explained:
        return causes
    return list(islice(_tied_pairs(Parts(study, lone=True)), 1)) or [_unnamed(study)]


def _tied_pairs(parts: Parts) -> Iterator[Cause]:
    """Two parts with enough ties to lock them, which move all the same."""
    study, phrases = parts.study, parts.study.phrases
    for (first, second), ties in parts.ties.items():
        if parts.strength(ties) < study.system.layout.body_freedoms:
            continue
        joints = parts.joints_of(ties)
        is_whole = len(parts.joints(second)) == study.snapshot.pins.sum() or not (ties.members or ties.hinges)
        lines = parts.lines(ties)
        if not len(lines[0]) or (first == GROUND and is_whole and len(study.whole_body)):
            continue
        fault = fault_of(phrases, *lines, parts.twist(first, second), np.unique(joints))
        held = "held" if first == GROUND else f"joined to {parts.name(first)}"
        message = sentence(
            f"{parts.name(second)} is {held} only by {named_ties(study, ties)}. Their forces {fault.words}"
        )
        named = phrases.joints([*joints, *fault.joints])
        yield Cause(_CODES[fault.kind], message, named, phrases.members(ties.members), fault.point)


def _hinges_in_line(parts: Parts) -> Iterator[Cause]:
    """Three parts of a plane structure, each pair hinged or tied twice, lock unless the hinges are in line."""
    study, phrases = parts.study, parts.study.phrases
    later: dict[int, set[int]] = defaultdict(set)
    for (first, second), ties in parts.ties.items():
        if study.snapshot.dimension == parts.strength(ties) == 2:
            later[first].add(second)
    triples = ((a, b, c) for a in later for b in sorted(later[a]) for c in sorted(later[a] & later.get(b, set())))
    for first, second, third in triples:
        ring = [parts.ties[pair] for pair in ((first, second), (second, third), (first, third))]
        counted = [(kind, index) for ties in ring for kind, indices in vars(ties).items() for index in indices]
        if len(set(counted)) < len(counted):  # one hinge or link serves two pairs, so there are fewer than it seems
            continue
        hinges = [_hinge(parts, ties) for ties in ring]
        names = [parts.name(part) for part in (first, second, third) if part != GROUND]
        held = "are hinged to each other and to the ground" if first == GROUND else "are hinged to one another"
        message = sentence(
            f"{listed(names)} {held}, and the three hinges lie in one line: {'; '.join(hinges)}. "
            "Three hinges lock only if they make a triangle"
        )
        joints = phrases.joints(joint for ties in ring for joint in parts.joints_of(ties))
        yield Cause("hinges-in-line", message, joints, phrases.members(m for ties in ring for m in ties.members))


def _hinge(parts: Parts, ties: Ties) -> str:
    study = parts.study
    if ties.hinges:
        return study.snapshot.joints[ties.hinges[0]]
    directions = parts.lines(ties)[1]
    if len(directions) < 2 or norms(moment(*directions)) <= study.precision.negligible:
        return f"one infinitely far along {named_ties(study, ties)}"
    return f"the point where the lines of {named_ties(study, ties)} cross"


def named_ties(study: Study, ties: Ties) -> str:
    snapshot, phrases = study.snapshot, study.phrases
    supports = set(snapshot.reaction_joints[ties.reactions].tolist())
    words = [
        *(f"the pin at {joint}" for joint in phrases.joints(ties.hinges)),
        *(snapshot.members[member] for member in ties.members),
        *(f"the reaction at {joint}" for joint in phrases.joints(supports)),
        *(f"contact {snapshot.contacts[contact].name}" for contact in ties.contacts),
    ]
    return listed(words, most=6)


def _unnamed(study: Study) -> Cause:
    """No pair or ring of parts is to blame, so name what both moves and can be stressed."""
    snapshot, phrases = study.snapshot, study.phrases
    members = np.flatnonzero(study.stressed[study.system.layout.members] & study.moving[snapshot.ends].any(axis=1))
    touched = study.row_owners[study.system.matrix[:, np.flatnonzero(study.stressed)].indices]
    joints = np.unique(snapshot.ends[members] if snapshot.is_truss else touched[touched < len(snapshot.joints)])
    names = phrases.list_joints(joints.tolist()) or "its contacts"
    named = phrases.joints(joints.tolist()), phrases.members(members.tolist())
    if shape := _conic(study, joints, snapshot.ends[members]):
        message = (
            f"{names} lie on {shape}, and each member between them joins one of two sets of these joints to the other. "
            "Such a truss can start to move; with one joint off that curve it could not."
        )
        return Cause("joints-on-conic", message, *named)
    message = f"{names} are in a special position: placed otherwise, the same members would hold them."
    return Cause("special-position", message, *named)


def _conic(study: Study, joints: Indices, ends: Indices) -> str:
    """The curve that the joints of a plane two-coloured graph lie on, if there is one."""
    snapshot, count = study.snapshot, len(study.snapshot.joints)
    if not snapshot.is_truss or snapshot.dimension == 3 or len(joints) < 6:
        return ""
    # In a graph doubled so that each member changes copies, a joint reaches its own copy only round an odd ring.
    labels = components(2 * count, np.vstack([ends + np.array([0, count]), ends + np.array([count, 0])]))[1]
    points = snapshot.positions[joints] - snapshot.positions[joints].mean(axis=0)
    x, y = (points / np.abs(points).max()).T
    _, sizes, curves = np.linalg.svd(np.column_stack([x * x, x * y, y * y, x, y, x**0]), full_matrices=False)
    if (labels[joints] == labels[joints + count]).any() or sizes[-1] > study.precision.negligible * sizes[0]:
        return ""
    xx, xy, yy = curves[-1, :3]
    is_circle = np.hypot(xx - yy, xy) <= study.precision.negligible < abs(xx)
    return "one circle" if is_circle else "one conic (an ellipse, parabola, hyperbola or pair of lines)"
