"""Problems that ask for the zero-force members. The joint rule finds them all, so no solving is needed."""

from collections.abc import Sequence
from random import Random

from topo.analysis.result import Analysis
from topo.graph.joint_rule import ZeroForce, inspect_joints
from topo.graph.wording import listed
from topo.model.structure import from_dict
from topo.teach.practice.changes import subdivide
from topo.teach.practice.problem import Kind, Posed, Recipe
from topo.teach.practice.shapes import any_truss
from topo.teach.practice.sketch import Sketch, Unsuitable
from topo.teach.practice_levels import EASY, HARD, MEDIUM

_CHAIN = "zero-after-another", "Each time a member is struck out, look again at the joint at its other end."
_LOOKALIKE = "loaded-lookalike"
_ALONG = "force-along-member", "A load or a roller's reaction along one member acts like a second member in that line."

_RECIPES = (
    Recipe("direct", EASY, any_truss),
    Recipe("lookalike", EASY + MEDIUM, any_truss, (), _LOOKALIKE),
    Recipe("lookalike", HARD, any_truss, (subdivide,), _LOOKALIKE),
    Recipe("chain", MEDIUM, any_truss, (), *_CHAIN),
    Recipe("chain", MEDIUM, any_truss, (subdivide,), *_CHAIN),
    Recipe("long chain", HARD, any_truss, (subdivide,), *_CHAIN),
    Recipe("along", MEDIUM, any_truss, (), *_ALONG),
    Recipe("along", HARD, any_truss, (subdivide,), *_ALONG),
)


def _pose(random: Random, recipe: Recipe, sketch: Sketch, analysis: Analysis) -> Posed:
    zeros, members = analysis.zero_force, tuple(analysis.forces)
    if not 0 < len(zeros) <= 0.45 * len(members) or any(zero.by != "joint-rule" for zero in zeros):
        raise Unsuitable
    lookalikes, depth = _lookalikes(analysis), _depth(zeros)
    along = any(zero.case.endswith("along-member") for zero in zeros)
    outcomes = {
        "direct": depth == 1 and not along,
        "lookalike": bool(lookalikes) and (recipe.levels == HARD or (depth == 1 and not along)),
        "chain": depth >= 2,
        "long chain": depth >= 3,
        "along": along,
    }
    if not outcomes[recipe.outcome]:
        raise Unsuitable
    found = tuple(zero.member for zero in zeros)
    return Posed(
        "Which members carry no force under these loads?",
        members,
        found,
        (*_findings(zeros), *lookalikes),
    )


def _depth(zeros: Sequence[ZeroForce]) -> int:
    """The length of the longest chain of findings in which each needs the one before."""
    depths: dict[str, int] = {}
    for zero in zeros:
        depths[zero.member] = 1 + max((depths[earlier] for earlier in zero.after), default=0)
    return max(depths.values())


def _findings(zeros: Sequence[ZeroForce]) -> list[str]:
    together: dict[tuple[str | None, str, tuple[str, ...]], list[str]] = {}
    for zero in zeros:
        together.setdefault((zero.joint, zero.reason, zero.after), []).append(zero.member)
    return [
        f"At {joint}{f', with {listed(after)} struck out' if after else ''}: {reason}. "
        f"So {listed(members)} {'carries' if len(members) == 1 else 'carry'} nothing."
        for (joint, reason, after), members in together.items()
    ]


def _lookalikes(analysis: Analysis) -> list[str]:
    """A sentence for each member that the rule would strike out at once, but for the load on its joint."""
    model = analysis.structure.to_dict()
    loaded = model.pop("loads")
    return [
        f"{zero.member} is not one: the load at {zero.joint} has a part that only {zero.member} can take."
        for zero in inspect_joints(from_dict(model).snapshot)
        if zero.case == "two-in-line" and zero.joint in loaded and not zero.after and analysis.forces[zero.member] != 0
    ]


KIND = Kind(
    _RECIPES,
    joints={"easy": range(5, 9), "medium": range(8, 13), "hard": range(12, 20)},
    most_loads={"easy": 2, "medium": 3, "hard": 3},
    pose=_pose,
)
