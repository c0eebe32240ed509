"""One analysis for each value of a parameter."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from topo.analysis.pipeline import analyze
from topo.analysis.result import Analysis
from topo.model.errors import LimitError, TopoError, did_you_mean, quoted
from topo.model.numerals import DASHES
from topo.model.structure import Structure

MAX_VALUES = 10_000

_NUMBER = re.compile(
    r"(?P<number>[-+]?(?:[0-9]{1,20}/0*[1-9][0-9]{0,19}|(?:[0-9]{1,30}\.?|\.(?=[0-9]))[0-9]{0,30}(?:e[-+]?[0-9]{1,2})?))"
    r" ?(?P<degrees>deg|°)?",
    re.IGNORECASE,
)
_FORM = "Write NAME=START:STOP:STEP, as in theta=0:90:5."


@dataclass(frozen=True)
class Sweep:
    """The `values` of the parameter `name`, exactly as typed, and whether they are `in_degrees`."""

    name: str
    values: tuple[Fraction, ...]
    in_degrees: bool


@dataclass(frozen=True)
class Point:
    """The analysis at one value, or else the `refusal` that says why the model has no meaning there."""

    value: Fraction
    analysis: Analysis | None = None
    refusal: str = ""


def read_sweep(text: str, structure: Structure) -> Sweep:
    """The sweep "theta=0:90:5", from 0 to 90 in steps of 5. It takes in the stop where a step lands on it."""
    place = f"--sweep {text}"
    name, _, bounds = (part.strip() for part in text.translate(DASHES).partition("="))
    matches = [match for bound in bounds.split(":") if (match := _NUMBER.fullmatch(bound.strip()))]
    if len(matches) != 3 or bounds.count(":") != 2:
        raise TopoError(f"expected a name and three numbers. {_FORM}", place)
    parameters = structure.document.get("parameters", {})
    if name not in parameters:
        hint = did_you_mean(name, parameters) if parameters else "Define it in [parameters], and use it in the model."
        raise TopoError(f"there is no parameter {quoted(name)}. {hint}", place)
    start, stop, step = (Fraction(match["number"]) for match in matches)
    if step == 0 or (step < 0 and stop > start):
        raise TopoError(f"that step never reaches the stop. {_FORM}", place)
    step = abs(step) if stop >= start else -abs(step)
    count = (stop - start) // step + 1
    if count > MAX_VALUES:
        raise LimitError(f"that is {count:,} values, and the limit is {MAX_VALUES:,}. Take a longer step.", place)
    in_degrees = structure.is_angle(name)
    if not in_degrees and any(match["degrees"] for match in matches):
        raise TopoError(f'{name} is a plain number in the model, not an angle such as "30 deg". Leave out deg.', place)
    return Sweep(name, tuple(start + index * step for index in range(count)), in_degrees)


def analyze_each(structure: Structure, name: str, values: Iterable[Fraction], exact: bool = False) -> Iterator[Point]:
    for value in values:
        try:
            yield Point(value, analyze(structure.with_parameters({name: str(value)}), exact=exact))
        except TopoError as refusal:
            yield Point(value, refusal=str(refusal))
