"""Comparing one typed number, formula or vector with the true one."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from topo.analysis.result import Analysis
from topo.analysis.unknowns.balance import holds_degrees
from topo.model.arrays import Floats
from topo.model.document import keywords
from topo.model.errors import TopoError, quoted
from topo.model.expression import parse
from topo.model.reading.values import Quantity
from topo.teach.checking import slips
from topo.teach.checking.balance import Error
from topo.teach.checking.grade import Comparison, Kind
from topo.teach.checking.questions import Question
from topo.teach.checking.samples import Samples
from topo.teach.checking.senses import split_sense

_ROUND_OFF = 1e-11
_CRUMB = 1e-9
_QUANTITIES: dict[Kind, Quantity] = {"member": "force", "force": "force", "moment": "moment", "length": "length"}
_POLAR = ("magnitude", "angle", "along")


class Comparer:
    """Compares answers one by one, and keeps their `errors` for the balance of the joints."""

    def __init__(self, analysis: Analysis, questions: Sequence[Question], tolerance: float) -> None:
        self.analysis = analysis
        self.tolerance = tolerance
        self.samples = Samples(analysis, (question.right for question in questions))
        self.errors: dict[tuple[str, ...], Error] = {}

    def compare(self, question: Question) -> Comparison:
        state = self.analysis.states.get(question.path[1], "") if question.kind == "member" else ""
        word = _word(question.typed)
        if word == "slack" and question.kind == "member":
            correct, hint = state == "slack", ""
        else:
            correct, hint = self._vector(question) if question.is_vector else self._scalar(question)
        return Comparison(question.key, question.kind, question.typed, question.right, correct, hint, state)

    def _scalar(self, question: Question) -> tuple[bool, str]:
        typed = question.typed
        if question.kind == "moment" and isinstance(typed, list) and len(typed) == 1:
            typed = typed[0]
        given = self._number(typed, question)
        if isinstance(question.right, str):
            return False, ""
        given, true = given[None], self.samples.true(question.right)[None]
        if self._judge(question, given, true, np.array([[question.right is None]]), _word(typed) == "indeterminate"):
            return True, ""
        if question.kind == "member":
            return False, slips.member_slip(question.path[1], given, true, self.samples)
        return False, (question.kind == "angle" and slips.angle_slip(given, true)) or slips.slip(given, true)

    def _vector(self, question: Question) -> tuple[bool, str]:
        axes = "xyz"[: self.analysis.counts.dimension]
        entry = _entry(question, axes)
        stated = [axis for axis, name in enumerate(axes) if name in entry]
        components = [self._number(entry[axes[axis]], question) for axis in stated]
        polar = self._polar({key: entry[key] for key in _POLAR if key in entry}, question)
        if isinstance(question.right, str):
            return False, ""
        true = self.samples.true(question.right)
        unfixed = np.array([[component is None] for component in question.right])
        if stated:
            given, said = np.array(components), [[_word(entry[axes[axis]]) == "indeterminate"] for axis in stated]
            if not self._judge(question, given, true[stated], unfixed[stated], said, stated):
                return False, slips.vector_slip(question.path[0], given, true[stated], [axes[axis] for axis in stated])
        if polar is None:
            return True, ""
        length = np.linalg.norm(true, axis=0, keepdims=True)
        if polar.ndim == 1:
            return self._agree(question, polar[None], length), slips.slip(polar[None], length)
        if "magnitude" not in entry:
            polar = polar * np.where(length > 0, length, 1)
        correct = self._judge(question, polar, true, unfixed, False, list(range(len(axes))))
        return correct, "" if correct else slips.vector_slip(question.path[0], polar, true, axes)

    def _polar(self, entry: Mapping[str, Any], question: Question) -> Floats | None:
        """A vector; a unit vector where no magnitude is given; or a magnitude where no direction is."""
        if not entry:
            return None
        if list(entry) == ["magnitude"]:
            return self._number(entry["magnitude"], question)
        quantity = _QUANTITIES[question.kind]
        return self.samples.typed(lambda reader: reader.force({"magnitude": 1, **entry}, question.place, quantity))

    def _number(self, typed: object, question: Question) -> Floats:
        place, quantity = question.place, _QUANTITIES.get(question.kind, "any")
        if _word(typed) == "indeterminate":
            return self.samples.true(None)
        value, sense = split_sense(typed) if question.kind == "member" else (typed, None)
        given = self.samples.typed(lambda reader: reader.number(value, place, quantity))
        if sense and (given < 0).all():
            raise TopoError(f'{quoted(typed)} has both a minus sign and a sense. Write -80 or "80 C".', place)
        if question.path[0] == "unknowns" and isinstance(value, str) and question.path[1] in parse(value).names():
            raise TopoError(f"{quoted(typed)} uses the unknown itself. Give its value.", place)
        if question.kind == "angle" and self.samples.readers[0].angle_power(value) == 0:
            return np.radians(given)
        is_angle = question.path[0] == "unknowns" and self.samples.readers[0].angle_power(value) == 1
        if is_angle and holds_degrees(self.analysis.structure, question.path[1]):
            return np.degrees(given)
        return given * (sense or 1)

    def _judge(
        self, question: Question, given: Floats, true: Floats, unfixed: Any, said: Any, axes: Sequence[int] = (0,)
    ) -> bool:
        """Rows are the components along `axes`. Those `said` to be indeterminate must be just those `unfixed`."""
        correct = bool((unfixed == said).all()) and self._agree(
            question, np.where(said, 0, given), np.where(unfixed, 0, true)
        )
        self.errors[question.path] = Error(question.key, tuple(axes), given[:, 0], true[:, 0], correct)
        return correct

    def _agree(self, question: Question, given: Floats, true: Floats) -> bool:
        allowed = (self.tolerance + _ROUND_OFF) * self.samples.steadied(np.linalg.norm(given, axis=0))
        if question.kind == "length":
            allowed = allowed + _CRUMB * self._largest_displacement
        elif not true.any() and given.any():
            # The analysis has decided what is zero. This lets the crumbs of another program stand for it.
            allowed = allowed + _CRUMB * self._largest_force
        real = ~np.isnan(true).any(axis=0)
        return bool(real.any() and (np.abs(given - true) <= allowed)[:, real].all())

    @cached_property
    def _largest_force(self) -> float:
        return float(np.nanmax(np.abs(self.analysis.working.solution.quantities), initial=0))

    @cached_property
    def _largest_displacement(self) -> float:
        vectors = () if self.samples.symbols else self.analysis.displacements.values()
        return max((abs(float(part)) for vector in vectors for part in vector), default=0.0)


def _word(typed: object) -> str:
    return typed.strip().casefold() if isinstance(typed, str) else ""


def _entry(question: Question, axes: str) -> dict[str, Any]:
    """A vector in any of its forms, as a table."""
    typed = question.typed
    if _word(typed) == "indeterminate":
        return dict.fromkeys(axes, typed)
    if isinstance(typed, list) and len(typed) == len(axes):
        return dict(zip(axes, typed, strict=True))
    if isinstance(typed, Mapping) and typed:
        return keywords(typed, (*axes, *_POLAR), question.place)
    forms = f"[{', '.join(axes)}], {{ x = 48 }} or {{ magnitude = 48 }}"
    raise TopoError(f"expected a vector, as in {forms}, but found {quoted(typed)}.", question.place)
