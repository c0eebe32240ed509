"""The likely slip behind a wrong answer. Values have a row for each component and a column for each sample."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from topo.analysis.result import Analysis
from topo.graph.wording import listed
from topo.model.arrays import Floats
from topo.teach.checking.samples import Samples

_CLOSE = 0.007
"""How near a slip must come to the answer given: three figures, each rounded."""
_NEAR_MISS = 0.03
_MOST_NEIGHBOURS = 24

_REVERSED = {
    "reactions": "Every sign is reversed: a reaction is the force of the support on the structure.",
    "bodies": "Every sign is reversed: give the force of the pin on this body, not of the body on the pin.",
    "contacts": "Every sign is reversed: give what acts on the first side of the contact.",
}


def _same(given: Floats, candidate: Floats, within: float = _CLOSE) -> bool:
    return bool((np.abs(given - candidate) <= within * np.linalg.norm(candidate, axis=0)).all())


def slip(given: Floats, true: Floats) -> str:
    """A slip that any quantity can have."""
    if np.isnan(true).all():
        return "Statics alone does not fix this value."
    if np.isnan(given).all():
        return "Statics does fix this value."
    return _plain_slip(given, true, "the sign is reversed") or _by_two(given, true)


def angle_slip(given: Floats, true: Floats) -> str:
    """Both are in radians, and a plain number was read as degrees."""
    if true.any() and _same(np.degrees(given), true):
        return 'That is in radians, and a plain number is read as degrees. Write degrees, or add "rad".'
    if _same(given, math.pi / 2 - true):
        return "That is 90° less the angle: sine for cosine, or an angle from the other axis."
    return ""


def _plain_slip(given: Floats, true: Floats, reversal: str) -> str:
    ratio = float(np.linalg.norm(given[:, 0]) / (np.linalg.norm(true[:, 0]) or math.nan))
    if not 0 < ratio < math.inf or _same(given, true, 0):
        return ""
    if _same(given, -true):
        return f"The size is right, but {reversal}."
    power = round(math.log10(ratio))
    for sign, besides in ((1, ""), (-1, f", and {reversal}")):
        if 0 < abs(power) <= 12 and _same(given, sign * true * 10.0**power):
            fault = f"{10 ** abs(power):,} times too {'large' if power > 0 else 'small'}"
            return f"It is {fault}, a power of ten{besides}. Check the units and the decimal point."
    if _same(given, true, _NEAR_MISS):
        return "It is close. Carry more figures through the working, and round only at the end."
    return ""


def _by_two(given: Floats, true: Floats) -> str:
    for factor, word in ((2, "twice"), (0.5, "half")):
        if given.any() and _same(given, factor * true):
            return f"It is {word} the right value. Is a load counted twice, or shared between two sides?"
    return ""


def vector_slip(table: str, given: Floats, true: Floats, axes: Sequence[str]) -> str:
    if np.isnan(true).any() or np.isnan(given).any():
        unfixed = [axis for axis, row in zip(axes, true, strict=True) if np.isnan(row).all()]
        return f"Statics alone does not fix {' or '.join(unfixed)}." if unfixed else "Statics does fix this value."
    if table in _REVERSED and true.any() and _same(given, -true):
        return _REVERSED[table]
    if plain := slip(given, true):
        return plain
    if _same(np.abs(given), np.abs(true)):
        flipped = [axis for axis, product in zip(axes, (given * true)[:, 0], strict=True) if product < 0]
        return f"The sizes are right, but the sign of {' and '.join(flipped)} is reversed."
    if len(axes) == 2 and _same(np.abs(given), np.abs(true[::-1])):
        return f"{' and '.join(axes)} are swapped: sine for cosine, or an angle from the other axis."
    return ""


def member_slip(member: str, given: Floats, true: Floats, samples: Samples) -> str:
    analysis = samples.analysis
    if np.isnan(true).all() or np.isnan(given).all():
        return slip(given, true)
    if not true.any():
        slack = analysis.states[member] == "slack"
        return "It can only pull, and these loads would make it push." if slack else why_zero(member, analysis)
    if not given.any():
        return "It is not a zero-force member. Count the loads and reactions at its joints too."
    found = _plain_slip(given, true, "the sign is reversed: tension (T, +) and compression (C, -) are swapped")
    return found or next(_geometric_slips(member, given, true, samples), "") or _by_two(given, true)


def _geometric_slips(member: str, given: Floats, true: Floats, samples: Samples) -> Iterator[str]:
    """Slips with the slope of this member, or of one at its joints, or with the name of one."""
    snapshot, forces = samples.snapshot, samples.analysis.forces
    index = samples.structure.finder.member(member)
    touching = np.flatnonzero(np.isin(snapshot.ends, snapshot.ends[index]).any(axis=1))[:_MOST_NEIGHBOURS]
    neighbours = [other for other in touching.tolist() if other != index]
    size, right = np.abs(given[:, :1]), np.abs(true[:, :1])
    for other in [index, *neighbours] if snapshot.dimension == 2 else []:
        cosine, sine = np.abs(snapshot.directions[other])
        if sine * cosine > 0 and (_same(size, right * sine / cosine) or _same(size, right * cosine / sine)):
            angle = math.degrees(math.atan2(sine, cosine))
            yield f"It looks like sine for cosine: {snapshot.members[other]} slopes at {angle:.1f}° to the horizontal."
    for axis, share in zip("xyz", np.abs(snapshot.directions[index]), strict=False):
        if 0 < share < 1 - _NEAR_MISS and _same(size, right * share):
            yield f"That is only its {axis} component. Multiply by the member's length over its {axis} extent."
    for other in neighbours:
        if _same(given, samples.true(forces[snapshot.members[other]])[None]):
            yield f"That is the force in {snapshot.members[other]}."


def why_zero(member: str, analysis: Analysis) -> str:
    zero = next((zero for zero in analysis.zero_force if zero.member == member), None)
    if zero is None or zero.joint is None:
        return f"{member} is a zero-force member under these loads, though no one joint shows it."
    after = f" with {listed(zero.after)} gone" if zero.after else ""
    return f"{member} is a zero-force member: at joint {zero.joint}{after}, {zero.reason}."
