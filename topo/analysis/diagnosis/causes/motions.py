"""How it moves, whether it stiffens as it does, and which loads drive it."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

from topo.analysis.diagnosis.phrases import MOST_NAMED
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Cause, Mechanism, Mobility
from topo.analysis.machines import machine_words
from topo.graph.wording import counted, listed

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


def load_causes(study: Study, mechanisms: Sequence[Mechanism], driven: Sequence[Mechanism]) -> list[Cause]:
    """One for each of the first few sets of loads that drive something."""
    numbered = _numbered(study, _worth_telling(study, mechanisms))
    by_loads: dict[tuple[str, ...], list[Mechanism]] = {}
    for mechanism in driven:
        by_loads.setdefault(mechanism.loads, []).append(mechanism)
    causes = []
    for loads, motions in islice(by_loads.items(), _MOST_TOLD):
        joints = [name for name in loads if name in study.snapshot.joint_index]
        places = [
            f"{word} {listed(names, most=6)}" for word, names in (("at", joints), ("on", loads[len(joints) :])) if names
        ]
        numbers = [f"({number})" for number, mechanism in enumerate(numbered, 1) if mechanism in motions]
        if not numbers:
            what = f"the motion in which {motions[0].description}"
        else:
            what = "this motion" if len(numbered) == 1 else f"motion{'s' * (len(numbers) > 1)} {listed(numbers)}"
        if len(motions) > max(len(numbers), 1):
            what += f", and {counted(len(motions) - max(len(numbers), 1), 'other')}"
        subject, verb = ("The load", "drives") if len(loads) == 1 else ("The loads", "drive")
        message = " ".join(filter(None, [subject, " and ".join(places), verb, f"{what}."]))
        causes.append(Cause("loads-drive-mechanism", message, tuple(joints[:MOST_NAMED])))
    return causes


def _worth_telling(study: Study, mechanisms: Sequence[Mechanism]) -> list[Mechanism]:
    """With no supports, it goes without saying that the whole can move."""
    return [mechanism for mechanism in mechanisms if mechanism.kind == "inner" or study.ground.any()]


def _count(study: Study) -> int:
    return study.freedoms - (0 if study.ground.any() else len(study.whole_body))


def _numbered(study: Study, told: Sequence[Mechanism]) -> Sequence[Mechanism]:
    return told[: _MOST_TOLD + (_count(study) == _MOST_TOLD + 1)]


def _ways(study: Study, told: Sequence[Mechanism]) -> str:
    count, shown = _count(study), _numbered(study, told)
    verb = "move" if study.ground.any() else "change shape"
    if count == 1:
        return f"It can {verb}: {told[0].description}."
    rest = f"; and {count - len(shown):,} more" if count > len(shown) else ""
    ways = "; ".join(f"({number}) {mechanism.description}" for number, mechanism in enumerate(shown, 1))
    return f"It can {verb} in {count:,} ways: {ways}{rest}."


def _moving(mechanisms: Iterable[Mechanism]) -> tuple[str, ...]:
    return tuple(islice(dict.fromkeys(chain.from_iterable(mechanism.motion for mechanism in mechanisms)), MOST_NAMED))
