"""Sets of problems: balanced over their outcomes, and the same for the same seed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from random import Random
from typing import TypeVar

from topo.analysis.pipeline import analyze
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.structure import from_dict
from topo.teach.practice import classify, forces, simple, zero_force
from topo.teach.practice.changes import load
from topo.teach.practice.problem import Problem, Recipe
from topo.teach.practice.sketch import Sketch, Unsuitable
from topo.teach.practice.tidiness import is_tidy
from topo.teach.practice_levels import KINDS, LEVELS, MOST_PROBLEMS

Card = TypeVar("Card")

_KINDS = dict(zip(KINDS, (classify.KIND, zero_force.KIND, simple.KIND, forces.KIND), strict=True))
_DRAFTS_FOR_A_NEW_SHAPE = 40
_DRAFTS_FOR_A_NEW_PROBLEM = 1000
_MOST_DRAFTS = 20_000


def make_problems(kind: str, seed: int = 0, count: int = 6, level: str = "medium") -> tuple[Problem, ...]:
    """New problems. A longer set of the same kind, seed and level begins with the shorter one.

    >>> sorted(problem.answer[0] for problem in make_problems("simple", count=3))
    ['not rigid', 'rigid but not simple', 'simple']
    """
    for place, given, known in (("kind", kind, KINDS), ("level", level, LEVELS)):
        if given not in known:
            raise TopoError(f"there is no {place} {quoted(given)}. {did_you_mean(given, known)}", place)
    if type(count) is not int or not 1 <= count <= MOST_PROBLEMS:
        raise TopoError(f"expected a whole number from 1 to {MOST_PROBLEMS}, but found {quoted(count)}.", "count")
    if type(seed) is not int:
        raise TopoError(f"expected a whole number, but found {quoted(seed)}.", "seed")
    return tuple(islice(_Series(kind, level, seed), count))


class _Series:
    def __init__(self, kind: str, level: str, seed: int) -> None:
        self._name, self._kind, self._level = kind, _KINDS[kind], level
        self._random = Random(f"{kind} {level} {seed}")
        self._used: set[object] = set()
        self._failed: set[object] = set()

    def __iter__(self) -> Iterator[Problem]:
        by_outcome: dict[str, list[Recipe]] = {}
        for recipe in self._kind.recipes:
            if self._level in recipe.levels:
                by_outcome.setdefault(recipe.outcome, []).append(recipe)
        decks = [_dealt(self._random, recipes) for recipes in by_outcome.values()]
        for number, deck in enumerate(_dealt(self._random, decks), 1):
            yield self._problem(next(deck), f"Problem {number}")

    def _problem(self, recipe: Recipe, title: str) -> Problem:
        """A new shape if one comes soon; else new sizes or loads; and a repeat once the recipe has nothing new."""
        for attempt in range(_MOST_DRAFTS):
            with suppress(Unsuitable):
                sketch = self._draft(recipe)
                shape = sketch.member_names(sketch.bars)
                whole = frozenset(sketch.bars), frozenset(sketch.supports.items()), frozenset(sketch.loads.items())
                stale = shape in self._used and attempt < _DRAFTS_FOR_A_NEW_SHAPE
                stale |= whole in self._used and attempt < _DRAFTS_FOR_A_NEW_PROBLEM
                if stale or (recipe, whole) in self._failed:
                    continue
                self._failed.add((recipe, whole))
                problem = self._pose(recipe, sketch, title)
                self._failed.remove((recipe, whole))
                self._used |= {shape, whole}
                return problem
        raise TopoError(f"no truss was found for {title.lower()}. Try another seed.")

    def _draft(self, recipe: Recipe) -> Sketch:
        sizes = recipe.joints or self._kind.joints[self._level]
        sketch = recipe.shape(self._random, self._random.choice(sizes))
        for change in recipe.changes:
            change(self._random, sketch)
        if len(sketch.joints) not in sizes:
            raise Unsuitable
        if most := self._kind.most_loads[self._level]:
            load(self._random, sketch, most)
        return sketch

    def _pose(self, recipe: Recipe, sketch: Sketch, title: str) -> Problem:
        if not is_tidy(sketch):
            raise Unsuitable
        structure = from_dict(sketch.to_model(title))
        analysis = analyze(structure)
        posed = self._kind.pose(self._random, recipe, sketch, analysis)
        if any(notice.code in ("near-degenerate", "near-zero-force") for notice in analysis.warnings):
            raise Unsuitable  # the answer could not be read off the drawing
        why = (*posed.why, recipe.moral) if recipe.moral else posed.why
        return Problem(
            self._name, self._level, structure, posed.question, posed.choices, posed.answer, why, recipe.trap, analysis
        )


def _dealt(random: Random, cards: Sequence[Card]) -> Iterator[Card]:
    """Every card once, in a fresh order each time round."""
    while True:
        yield from random.sample(cards, len(cards))
