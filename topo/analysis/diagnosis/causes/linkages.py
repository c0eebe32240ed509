"""Shortages that a student knows by sight: a four-bar linkage, and a part on too few ties."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from topo.analysis.diagnosis.causes.special import named_ties
from topo.analysis.diagnosis.causes.ties import GROUND, Parts
from topo.analysis.diagnosis.phrases import sentence
from topo.analysis.diagnosis.types import Cause
from topo.graph.wording import counted, listed


def four_bar_linkages(parts: Parts) -> Iterator[Cause]:
    """Three parts of a plane structure in a chain, with each end hinged to what stands still."""
    study = parts.study
    if study.snapshot.dimension == 3:
        return
    hinges: dict[int, dict[int, int]] = defaultdict(dict)
    for (first, second), ties in parts.ties.items():
        if len(ties.hinges) == 1:
            hinges[first][second] = hinges[second][first] = ties.hinges[0]
    grounded = hinges.pop(GROUND, {})
    for middle, ends in hinges.items():
        if len(ends) != 2 or not ends.keys() <= grounded.keys():
            continue
        first, last = sorted(ends)
        ring = [grounded[first], ends[first], ends[last], grounded[last]]
        if len(set(ring)) == 4:
            is_grounded = np.isin([ring[0], ring[-1]], study.snapshot.reaction_joints).all()
            message = sentence(
                f"{listed([parts.name(part) for part in (first, middle, last)])} make a four-bar linkage with "
                f"{'the ground' if is_grounded else 'the part that stands still'}, hinged at "
                f"{listed([study.snapshot.joints[joint] for joint in ring])}. Three hinges would lock, but four do not"
            )
            yield Cause("too-few-members", message, study.phrases.joints(ring))


def underheld_parts(parts: Parts) -> Iterator[Cause]:
    """A part whose only links and reactions are too few to hold it against one other part, or the ground."""
    study, needed = parts.study, parts.study.system.layout.body_freedoms
    snapshot, phrases = study.snapshot, study.phrases
    for (first, second), ties in parts.ties.items():
        given = parts.strength(ties)
        if ties.hinges or given >= needed or sum(second in pair for pair in parts.ties) > 1:
            continue
        joints = parts.joints(second)
        leaving = np.isin(snapshot.ends, joints).sum(axis=1) == 1
        if leaving.sum() > len(ties.members) or len(joints) == snapshot.pins.sum() or snapshot.ropes:
            continue
        held = "held" if first == GROUND else f"joined to {parts.name(first)}"
        message = sentence(
            f"{parts.name(second)} is {held} only by {named_ties(study, ties)}: {counted(given, 'constraint')}, "
            f"and a rigid part needs {needed}"
        )
        yield Cause("too-few-members", message, phrases.joints(parts.joints_of(ties)), phrases.members(ties.members))
