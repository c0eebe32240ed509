"""How it moves, whether it stiffens as it does, and which loads drive it."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

from topo.analysis.diagnosis.phrases import MOST_NAMED
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Cause, Mechanism, Mobility
from topo.analysis.machines import machine_words
from topo.graph.wording import listed

_MOST_TOLD = 3
_MOBILITY = {
    "travels": "It really travels: no member has to stretch.",
    "stiffens": "It stiffens as it moves, so it cannot go far; but a load that way causes very large forces.",
    "undecided": "Whether it stiffens as it moves or really travels is undecided.",
}


def motion_cause(study: Study, mechanisms: Sequence[Mechanism], mobility: Mobility) -> list[Cause]:
    told = _worth_telling(study, mechanisms)
    if not told:
        return []
    ending = _MOBILITY[mobility]
    if mobility == "travels" and any(mechanism.mobility != "travels" for mechanism in told):
        ending = "Some of its motions really travel, with no member stretching."
    return [Cause(mobility, f"{_ways(study, told)} {ending}", _moving(told))]


def machine_cause(study: Study, mechanisms: Sequence[Mechanism]) -> Cause:
    told = _worth_telling(study, mechanisms)
    ways = _ways(study, told) if told else "It is free only to move as a whole."
    return Cause("working-mechanism", f"It is {machine_words(study.freedoms)}. {ways}", _moving(told))


def load_causes(study: Study, driven: Sequence[Mechanism]) -> list[Cause]:
    """One for each of the first few mechanisms that the loads drive."""
    causes = []
    for mechanism in driven[:_MOST_TOLD]:
        joints = [name for name in mechanism.loads if name in study.snapshot.joint_index]
        bodies = mechanism.loads[len(joints) :]
        places = [f"at {listed(joints, most=6)}" * bool(joints), f"on {listed(bodies, most=6)}" * bool(bodies)]
        subject = " ".join(
            filter(None, ["The load" + "s" * (len(mechanism.loads) != 1), " and ".join(filter(None, places))])
        )
        motion = "this motion" if study.freedoms == 1 else f"the motion in which {mechanism.description}"
        message = f"{subject} drive{'s' * (len(mechanism.loads) == 1)} {motion}."
        causes.append(Cause("loads-drive-mechanism", message, tuple(joints[:MOST_NAMED])))
    return causes


def _worth_telling(study: Study, mechanisms: Sequence[Mechanism]) -> list[Mechanism]:
    """With no supports, it goes without saying that the whole can move."""
    return [mechanism for mechanism in mechanisms if mechanism.kind == "inner" or study.ground.any()]


def _ways(study: Study, told: Sequence[Mechanism]) -> str:
    count = study.freedoms - (0 if study.ground.any() else len(study.whole_body))
    verb = "move" if study.ground.any() else "change shape"
    if count == 1:
        return f"It can {verb}: {told[0].description}."
    shown = told[: _MOST_TOLD + (count == _MOST_TOLD + 1)]
    rest = f"; and {count - len(shown):,} more" if count > len(shown) else ""
    ways = "; ".join(f"({number}) {mechanism.description}" for number, mechanism in enumerate(shown, 1))
    return f"It can {verb} in {count:,} ways: {ways}{rest}."


def _moving(mechanisms: Iterable[Mechanism]) -> tuple[str, ...]:
    return tuple(islice(dict.fromkeys(chain.from_iterable(mechanism.motion for mechanism in mechanisms)), MOST_NAMED))
