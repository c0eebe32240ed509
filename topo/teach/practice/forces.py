"""Problems that ask for forces: all of them by joints on a small truss, or three by a section on a large one."""

from random import Random

from topo.analysis.result import Analysis
from topo.graph.wording import listed
from topo.teach.practice.linked_shapes import tied_arch
from topo.teach.practice.problem import Kind, Posed, Recipe
from topo.teach.practice.shapes import any_truss, bracket
from topo.teach.practice.sketch import Sketch, Unsuitable
from topo.teach.practice_levels import EASY, HARD, MEDIUM

_LEAST_FORCE = 0.5
_COMPOUND = "no-joint-to-start-from", "No joint has so few at first: a section between the two halves gives the tie."

_RECIPES = (
    Recipe("joints", EASY + MEDIUM, any_truss),
    Recipe("joints", EASY, bracket, joints=range(3, 5)),
    Recipe("section", MEDIUM, any_truss, joints=range(8, 11)),
    Recipe("section", HARD, any_truss),
    Recipe("all", HARD, any_truss, joints=range(8, 11)),
    Recipe("all", HARD, tied_arch, (), *_COMPOUND, joints=range(7, 10)),
)


def _pose(random: Random, recipe: Recipe, sketch: Sketch, analysis: Analysis) -> Posed:
    by_section = recipe.outcome == "section"
    members = _across_a_panel(random, sketch) if by_section else tuple(analysis.forces)
    sizes = [abs(analysis.forces[member]) for member in members]
    if sizes.count(0) > len(members) // 4 or any(0 < size < _LEAST_FORCE for size in sizes):
        raise Unsuitable
    answer = tuple(_as_written(analysis.forces[member]) for member in members)
    asked = f"members {listed(members)}" if by_section else "each member"
    method = (
        f"Cut through {listed(members)}, and balance the part on one side."
        if by_section
        else "Balance the whole truss, and then each joint that has at most two unknown forces."
    )
    return Posed(
        f"Find the force in {asked}, and say whether it is tension (T) or compression (C).",
        members,
        answer,
        (method,),
    )


def _across_a_panel(random: Random, sketch: Sketch) -> tuple[str, ...]:
    """Away from the ends, where the method of joints would be quicker."""
    panels = sketch.panels[1:-1] or sketch.panels
    if not panels:
        raise Unsuitable
    panel = random.choice(panels)
    return sketch.member_names((*panel.chords, panel.diagonal))


def _as_written(force: float) -> str:
    return f"{abs(force):.4g} kN {'T' if force > 0 else 'C'}" if force else "0"


KIND = Kind(
    _RECIPES,
    joints={"easy": range(4, 6), "medium": range(6, 8), "hard": range(11, 17)},
    most_loads={"easy": 2, "medium": 3, "hard": 4},
    pose=_pose,
)
