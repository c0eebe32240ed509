"""Problems that ask whether a truss is simple."""

from random import Random

from topo.analysis.result import Analysis
from topo.graph.wording import listed
from topo.teach.practice.changes import add_gable, cross_panel, open_panel, subdivide
from topo.teach.practice.linked_shapes import any_linked, arch, hexagon, nested_triangles, three_links
from topo.teach.practice.problem import Kind, Posed, Recipe
from topo.teach.practice.shapes import any_truss, bridge
from topo.teach.practice.sketch import Sketch, Unsuitable
from topo.teach.practice_levels import EASY, HARD, LEVELS, MEDIUM

SIMPLE = "simple"
RIGID = "rigid but not simple"
LOOSE = "not rigid"

_OPEN_BAY = "not-all-triangles", "A simple truss need not be all triangles: the two members may start anywhere."
_NO_GROWTH = "rigid-not-simple", "Every simple truss is rigid, but a rigid truss of 2n − 3 members need not be simple."
_LEFT_OVER = "member-left-over", "The growth must use every member, besides reaching every joint."
_COUNT_HOLDS = "count-holds", "It has 2n − 3 members, which is enough only if they are well placed."

_RECIPES = (
    Recipe(SIMPLE, EASY + MEDIUM, any_truss),
    Recipe(SIMPLE, MEDIUM + HARD, bridge, (add_gable,), *_OPEN_BAY),
    Recipe(SIMPLE, HARD, any_truss, (subdivide,)),
    Recipe(RIGID, EASY + MEDIUM, any_truss, (cross_panel,), *_LEFT_OVER),
    Recipe(RIGID, LEVELS, any_linked, (), *_NO_GROWTH),
    Recipe(RIGID, HARD, any_truss, (subdivide,), *_NO_GROWTH),
    Recipe(RIGID, MEDIUM, nested_triangles, (), *_NO_GROWTH),
    Recipe(RIGID, HARD, hexagon, (), *_NO_GROWTH, joints=range(6, 7)),
    Recipe(LOOSE, EASY + MEDIUM, any_truss, (open_panel,)),
    Recipe(LOOSE, EASY, arch),
    Recipe(LOOSE, MEDIUM + HARD, any_truss, (open_panel, cross_panel), *_COUNT_HOLDS),
    Recipe(LOOSE, MEDIUM + HARD, three_links, (), *_COUNT_HOLDS),
    Recipe(LOOSE, HARD, nested_triangles, (), *_COUNT_HOLDS, joints=range(6, 7)),
)


def _pose(random: Random, recipe: Recipe, sketch: Sketch, analysis: Analysis) -> Posed:
    growth = analysis.simple_truss
    if (SIMPLE if growth.simple else RIGID if analysis.rigid else LOOSE) != recipe.outcome:
        raise Unsuitable
    return Posed(
        "Without its supports, is this a simple truss? If not, is it rigid all the same?",
        (SIMPLE, RIGID, LOOSE),
        (recipe.outcome,),
        _growth_sentences(analysis) if growth.simple else (growth.reason, *_rigidity_sentences(analysis)),
    )


def _growth_sentences(analysis: Analysis) -> tuple[str, ...]:
    steps = "; ".join(f"{step.joint} from {listed(step.anchors)}" for step in analysis.simple_truss.steps)
    return (
        f"Start from triangle {'-'.join(analysis.simple_truss.start)}, and add {steps}.",
        "That reaches every joint and uses every member. Other orders may do so too.",
    )


def _rigidity_sentences(analysis: Analysis) -> tuple[str, ...]:
    if not analysis.rigid:
        return tuple(cause.message for cause in analysis.diagnosis)
    if analysis.truss_class is None:
        return ("Without its spare member it is rigid, so it is rigid with it.",)
    if analysis.truss_class.kind == "complex":
        return (
            "It is a complex truss. Only its equations show that it is rigid: they have one solution for any loads.",
        )
    return (f"Yet it is rigid: it is a {analysis.truss_class.kind} truss. {analysis.truss_class.description}",)


KIND = Kind(
    _RECIPES,
    joints={"easy": range(5, 9), "medium": range(6, 12), "hard": range(10, 17)},
    most_loads=dict.fromkeys(LEVELS, 0),
    pose=_pose,
)
