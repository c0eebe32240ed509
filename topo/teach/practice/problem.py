"""A practice problem as data, and what it takes to draft one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from random import Random
from typing import TypeAlias

from topo.analysis.result import Analysis
from topo.model.structure import Structure
from topo.teach.practice.sketch import Sketch


@dataclass(frozen=True)
class Problem:
    """A question on a `structure` that holds no hint of its answer.

    For "classify" and "simple", `choices` are the verdicts in words and `answer` is the right one. For "zero-force",
    they are every member and those that carry nothing. For "forces", they are the members asked for and the force in
    each, as in "12.5 kN T".

    `why` is whole sentences. `trap` is the code of the mistake that the problem invites, if any.
    """

    kind: str
    level: str
    structure: Structure
    question: str
    choices: tuple[str, ...]
    answer: tuple[str, ...]
    why: tuple[str, ...]
    trap: str
    analysis: Analysis = field(compare=False)


@dataclass(frozen=True)
class Posed:
    """The part of a problem that depends on its kind."""

    question: str
    choices: tuple[str, ...]
    answer: tuple[str, ...]
    why: tuple[str, ...]


Shape: TypeAlias = Callable[[Random, int], Sketch]
Change: TypeAlias = Callable[[Random, Sketch], None]


@dataclass(frozen=True)
class Recipe:
    """A shape and the changes to it that tend to give an `outcome`. The analysis has the last word on each draft."""

    outcome: str
    levels: tuple[str, ...]
    shape: Shape
    changes: tuple[Change, ...] = ()
    trap: str = ""
    moral: str = ""
    joints: range | None = None


@dataclass(frozen=True)
class Kind:
    """`pose` raises Unsuitable for a draft that does not have the recipe's outcome."""

    recipes: tuple[Recipe, ...]
    joints: Mapping[str, range]
    most_loads: Mapping[str, int]
    pose: Callable[[Random, Recipe, Sketch, Analysis], Posed]
