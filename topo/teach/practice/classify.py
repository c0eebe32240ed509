"""Problems that ask how a truss is constrained."""

from random import Random

from topo.analysis.result import Analysis
from topo.teach.practice.changes import add_roller, aim_roller_at_pin, cross_panel, open_panel, pin_all, roll_all
from topo.teach.practice.linked_shapes import any_linked, arch, three_links
from topo.teach.practice.problem import Kind, Posed, Recipe
from topo.teach.practice.shapes import any_truss, bridge
from topo.teach.practice.sketch import Sketch, Unsuitable
from topo.teach.practice_levels import EASY, HARD, LEVELS, MEDIUM

DETERMINATE = "completely constrained and determinate"
INDETERMINATE = "completely constrained and indeterminate"
PARTIAL = "partially constrained"
IMPROPER = "improperly constrained"

_COUNT_HOLDS = "count-holds", "Having enough unknowns is not enough: they must also be well placed."
_NOT_RIGID = "held-but-not-rigid", "It would fold without its supports, but with them no joint can move."
_SPARE_PART = "spare-member-elsewhere", "A spare member in one panel does nothing for another."

_RECIPES = (
    Recipe(DETERMINATE, EASY + MEDIUM, any_truss),
    Recipe(DETERMINATE, MEDIUM + HARD, bridge, (open_panel, add_roller), *_NOT_RIGID),
    Recipe(DETERMINATE, MEDIUM + HARD, arch, (pin_all,), *_NOT_RIGID),
    Recipe(DETERMINATE, HARD, any_linked),
    Recipe(INDETERMINATE, EASY + MEDIUM, any_truss, (cross_panel,)),
    Recipe(INDETERMINATE, EASY + MEDIUM, any_truss, (pin_all,)),
    Recipe(INDETERMINATE, MEDIUM + HARD, any_truss, (cross_panel, add_roller)),
    Recipe(INDETERMINATE, HARD, bridge, (open_panel, cross_panel, add_roller), *_NOT_RIGID),
    Recipe(PARTIAL, EASY + MEDIUM, any_truss, (open_panel,)),
    Recipe(PARTIAL, EASY + MEDIUM, any_truss, (roll_all,)),
    Recipe(PARTIAL, MEDIUM + HARD, arch),
    Recipe(PARTIAL, HARD, any_truss, (open_panel, open_panel, cross_panel), *_SPARE_PART),
    Recipe(PARTIAL, HARD, bridge, (open_panel, open_panel, add_roller)),
    Recipe(IMPROPER, LEVELS, any_truss, (open_panel, cross_panel), *_COUNT_HOLDS),
    Recipe(IMPROPER, EASY + MEDIUM, any_truss, (add_roller, roll_all), *_COUNT_HOLDS),
    Recipe(IMPROPER, EASY + MEDIUM, any_truss, (aim_roller_at_pin,), *_COUNT_HOLDS),
    Recipe(IMPROPER, MEDIUM + HARD, bridge, (open_panel, pin_all), *_COUNT_HOLDS),
    Recipe(IMPROPER, HARD, three_links, (), *_COUNT_HOLDS),
    Recipe(IMPROPER, HARD, any_truss, (open_panel, cross_panel, pin_all), *_COUNT_HOLDS),
)


def _pose(random: Random, recipe: Recipe, sketch: Sketch, analysis: Analysis) -> Posed:
    verdicts = {
        "complete": DETERMINATE if analysis.determinate else INDETERMINATE,
        "partial": PARTIAL,
        "improper": IMPROPER,
    }
    if verdicts[analysis.constraint] != recipe.outcome:
        raise Unsuitable
    causes = [cause.message for cause in analysis.diagnosis]
    if analysis.constraint == "complete":
        causes.insert(0, _why_held(analysis))
    return Posed(
        "Is the truss completely, partially or improperly constrained? If completely, is it determinate?",
        (DETERMINATE, INDETERMINATE, PARTIAL, IMPROPER),
        (recipe.outcome,),
        (_count_sentence(analysis), *causes),
    )


def _count_sentence(analysis: Analysis) -> str:
    counts = analysis.counts
    return (
        f"There are m + r = {counts.members} + {counts.reactions} = {counts.unknowns} unknowns, "
        f"and 2n = 2 × {counts.joints} = {counts.equations} equations."
    )


def _why_held(analysis: Analysis) -> str:
    if not analysis.determinate:
        return f"No joint can move, and it is indeterminate to degree {analysis.counts.self_stresses}."
    if analysis.truss_class is None:
        return "The supports stop each rigid part from sliding or turning, with no reaction to spare."
    return (
        f"It is a {analysis.truss_class.kind} truss, and rigid. {analysis.truss_class.description} "
        "Its three reactions are neither all parallel nor all through one point."
    )


KIND = Kind(
    _RECIPES,
    joints={"easy": range(4, 9), "medium": range(7, 11), "hard": range(10, 16)},
    most_loads={"easy": 1, "medium": 2, "hard": 2},
    pose=_pose,
)
