"""What to call a free body and an equation, and what a free body's picture shows."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from topo.graph.wording import listed
from topo.model.arrays import Floats, norms
from topo.teach.solution.actions import LOAD
from topo.teach.solution.balances import Balance
from topo.teach.solution.isolation import Isolation
from topo.teach.solution.naming import AXES, at_joint, run_together, suffixed
from topo.teach.solution.pieces import Piece
from topo.teach.solution.problem import Problem
from topo.teach.solution.steps import Arrow, FreeBody, Quantity, Symbol


def name_of(isolation: Isolation) -> str:
    """Such as "joint C" or "the part with A, B and C"."""
    pieces = [isolation.problem.pieces.all[piece] for piece in sorted(isolation.pieces)]
    if isolation.kind == "whole":
        return "the whole"
    if isolation.kind == "section":
        return f"the part with {listed([piece.name for piece in pieces], most=6)}"
    first, *rest = (f"{_kind_of(isolation.problem, piece)} {piece.name}" for piece in pieces)
    return f"{first} with {listed(rest)}" if rest else first


def _kind_of(problem: Problem, piece: Piece) -> str:
    if piece.body is not None:
        return "body"
    if any(radius and joint in piece.pins for rope in problem.snapshot.ropes for joint, radius in rope.pulleys):
        return "pulley"
    return "pin" if problem.pieces.bodies else "joint"


def cut_members(isolation: Isolation) -> list[str]:
    problem = isolation.problem
    return [
        problem.quantities[index].name for index in sorted(isolation.quantities) if index < len(problem.snapshot.ends)
    ]


class Centres:
    """Names each centre of moments: as the joint there, or else by a letter that no other point has."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._points = dict(zip(problem.snapshot.joints, problem.snapshot.positions, strict=True))

    def name(self, balance: Balance, mark: Floats | None) -> str:
        snapshot = self.problem.snapshot
        if balance.centre is None:
            return ""
        if balance.centre[0] == "joint":
            return snapshot.joints[balance.centre[1]]
        assert mark is not None
        distances = norms(np.array(list(self._points.values())) - mark)
        if distances.min() <= 100 * self.problem.tolerance * snapshot.extent:
            return list(self._points)[int(distances.argmin())]
        name = "O"
        while name in self._points:
            name += "′"
        self._points[name] = mark
        return name


def title_of(problem: Problem, balance: Balance, centre: str) -> tuple[Symbol, str]:
    """What follows Σ, and the same in words."""
    kind, first, second = balance.heading
    joints = problem.snapshot.joints
    if kind == "axis" and balance.centre is None:
        return Symbol("F", AXES[first]), f"forces along {AXES[first]}"
    if kind == "axis" and problem.snapshot.dimension == 2:
        return Symbol("M", centre), f"moments about {centre}"
    if kind == "axis":
        words = f"moments about the line through {centre} parallel to {AXES[first]}"
        return Symbol("M", suffixed(centre, AXES[first])), words
    if kind == "line":
        words = f"moments about the line through {joints[first]} and {joints[second]}"
        return Symbol("M", run_together([joints[first], joints[second]])), words
    if kind == "along":
        words = f"moments about the line through {centre} parallel to {_line(problem, first)}"
        return Symbol("M", suffixed(centre, "u")), words
    lines = [_line(problem, line) for line in (first, second)[: 1 + (kind == "normal")]]
    return Symbol("F", "n"), f"forces at right angles to {listed(lines)}"


def _line(problem: Problem, index: int) -> str:
    if index < 0:
        return f"the {AXES[-1 - index]} axis"
    action = problem.guide.all[index]
    if action.quantity == LOAD or problem.quantities[action.quantity].kind == "parameter":
        return f"the load at {problem.snapshot.joints[action.joint]}"
    quantity = problem.quantities[action.quantity]
    if quantity.is_axial:
        return f"rope {quantity.name}" if quantity.kind == "rope" else quantity.name
    return f"the {quantity.meaning}" if quantity.kind == "reaction" else f"the force of {quantity.meaning}"


def free_body(isolation: Isolation) -> FreeBody:
    problem = isolation.problem
    snapshot, pieces = problem.snapshot, problem.pieces
    pins = {joint for piece in isolation.pieces for joint in pieces.all[piece].pins}
    bodies = [body for body, piece in pieces.of_body.items() if piece in isolation.pieces]
    bodies += [body for body, ends in pieces.two_force.items() if pins.issuperset(ends)]
    gone = {*isolation.absent, *problem.slack}
    inside = [index for index, ends in enumerate(snapshot.ends.tolist()) if pins.issuperset(ends) and index not in gone]
    return FreeBody(
        tuple(snapshot.joints[joint] for joint in sorted(pins)),
        tuple(snapshot.members[member] for member in inside),
        tuple(cut_members(isolation)),
        tuple(snapshot.bodies[body].name for body in bodies),
        tuple(arrow for index in isolation.actions for arrow in _arrows(problem, index)),
    )


def _arrows(problem: Problem, index: int) -> Iterator[Arrow]:
    """A load is drawn as the components that the equations have."""
    action, shown, scalars = problem.guide.all[index], problem.shown.all[index].vector, problem.shown.scalars
    quantity = None if action.quantity == LOAD else problem.quantities[action.quantity]
    point = problem.snapshot.positions[action.joint] if action.point is None else action.point
    size = np.linalg.norm(action.vector)
    if quantity is None and not action.is_rope:
        parts = [
            (axis * np.sign(rough), scalars.tidy(part if rough > 0 else -part))
            for axis, rough, part in zip(np.eye(len(shown)), action.vector, shown, strict=True)
            if abs(rough) > problem.tolerance * size / 100
        ]
    else:
        parts = [(action.vector / size, 1 if quantity and abs(size - 1) < 1e-9 else scalars.length(shown))]
    joint = problem.snapshot.joints[action.joint]
    is_couple = action.point is None
    body = problem.pieces.all[action.piece].name if is_couple and (not quantity or quantity.kind == "parameter") else ""
    for direction, amount in parts:
        yield Arrow(joint, tuple(point.tolist()), tuple(direction.tolist()), is_couple, quantity, amount, body)


def opened_at_hinge(isolation: Isolation) -> FreeBody:
    """The part with its members whole, up to the hinge, and the force of the hinge in their place."""
    assert isolation.hinge is not None
    snapshot, section = isolation.problem.snapshot, free_body(isolation)
    hinge, point = snapshot.joints[isolation.hinge], tuple(snapshot.positions[isolation.hinge].tolist())
    arrows = [arrow for arrow in section.arrows if arrow.quantity is None or arrow.quantity.kind != "member"]
    for axis, unit in zip(AXES, np.eye(snapshot.dimension).tolist(), strict=False):
        symbol = at_joint(hinge, axis, "F")
        if any(quantity.symbol == symbol for quantity in isolation.problem.quantities):
            symbol = replace(symbol, letter=symbol.letter + "′")
        quantity = Quantity("pin", hinge, symbol, f"hinge {hinge}", "force", tuple(unit))
        arrows.append(Arrow(hinge, point, tuple(unit), False, quantity, 1))
    return FreeBody((*section.joints, hinge), section.members + section.cut, (), (), tuple(arrows))
