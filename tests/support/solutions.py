"""Checks of a worked solution that share no code with the solver."""

from collections import defaultdict
from functools import cache

import numpy as np
import pytest

import topo
from topo.formats.catalogue import shipped_cases
from topo.teach.solution import explain

CASES = sorted(shipped_cases())


@cache
def solved(case, *members, exact=False):
    return explain(topo.analyze(topo.load(case), exact=exact), members)


def explained(model, *members, exact=False):
    return explain(topo.analyze(topo.from_dict(model), exact=exact), members)


def kinds(solution):
    return [step.kind for step in solution.steps]


def equations_of(step):
    return [equation for calculation in step.calculations for equation in calculation.equations]


def number(value, solution):
    """A value as a float, with symbols at the analysis's sample values."""
    if getattr(value, "free_symbols", None):
        value = value.subs({one: solution.analysis.working.snapshot.parameters[one.name] for one in value.free_symbols})
    return float(value)


def force_scale(solution):
    return max(float(np.abs(solution.analysis.working.system.loads).max(initial=0)), 1e-300)


def replay(solution):
    """Solve each step's equations with NumPy, from what earlier steps found, and hold them against the geometry."""
    known = {}
    for step in solution.steps:
        bodies = dict(zip(dict.fromkeys(one.on for one in equations_of(step)), step.free_bodies, strict=False))
        for calculation in step.calculations if step.kind != "condition" else ():
            rows = [_as_written(equation, known, solution) for equation in calculation.equations]
            for equation in calculation.equations:
                _check_against(equation, _drawn(bodies[equation.on], solution), solution)
                if solution.analysis.working.snapshot.is_truss and not solution.analysis.unknowns:
                    _check_against(equation, _from_the_model(bodies[equation.on], known, solution), solution)
            if rows:
                _check_outcome(step, calculation, rows, solution)
            for result in calculation.results:
                assert result.quantity not in known, f"{result.quantity.name} is found twice"
                known[result.quantity] = number(result.value, solution)
    return known


def _factor(term, solution):
    return term.sign * np.prod([number(part, solution) for part in (term.arm, term.slope) if part is not None])


def _as_written(equation, known, solution):
    """The coefficient of each unknown, and the known terms."""
    coefficients, constants = defaultdict(float), []
    for term in equation.terms:
        if term.quantity is None or term.quantity in known:
            value = number(term.value, solution)
            assert term.quantity is None or value == known[term.quantity]
            constants.append(_factor(term, solution) * value)
        else:
            assert term.value is None, f"{term.quantity.name} is used before it is found"
            coefficients[term.quantity] += _factor(term, solution)
    return coefficients, constants


def _check_outcome(step, calculation, rows, solution):
    unknowns = list(dict.fromkeys(quantity for coefficients, _ in rows for quantity in coefficients))
    matrix = np.array([[coefficients.get(one, 0.0) for one in unknowns] for coefficients, _ in rows])
    rests = np.array([sum(constants) for _, constants in rows])
    size = max(sum(map(abs, constants)) for _, constants in rows)
    values = np.linalg.lstsq(matrix, -rests, rcond=None)[0] if unknowns else np.zeros(0)
    left_over = np.abs(matrix @ values + rests).max()
    if step.title == "The equation that cannot be met":
        pulls_only = len(rows) == 1 and unknowns and (matrix[0] * rests[0] > 0).all()
        assert pulls_only or left_over > 1e-9 * size
        assert calculation.remainder != 0
        return
    assert left_over <= 1e-8 * size + 1e-11 * force_scale(solution)
    assert step.kind != "check" or (not unknowns and calculation.remainder == 0)
    for result in calculation.results:
        column = unknowns.index(result.quantity)
        scaled = matrix / np.abs(matrix).max(axis=0)
        assert np.linalg.matrix_rank(np.delete(scaled, column, axis=1), 1e-10) < np.linalg.matrix_rank(scaled, 1e-10)
        assert number(result.value, solution) == pytest.approx(
            values[column], rel=1e-7, abs=1e-8 * force_scale(solution)
        )


def _drawn(body, solution):
    """The forces in the picture, each as its quantity, point and vector."""
    return [
        (
            one.quantity,
            None if one.is_couple else np.array(one.point),
            np.array(one.direction) * number(one.size, solution),
        )
        for one in body.arrows
    ]


def _from_the_model(body, known, solution):
    """The forces on these joints of a truss. A member is left out only if it is known to carry nothing."""
    snapshot = solution.analysis.working.snapshot
    inside = {snapshot.joint_index[name] for name in body.joints}
    steps = solution.steps
    arrows = [arrow for step in steps for each in step.free_bodies for arrow in each.arrows if arrow.quantity]
    members = {one.name: one for one in [*known, *(arrow.quantity for arrow in arrows)] if one.kind == "member"}
    forces = [(None, snapshot.positions[joint], snapshot.loads[joint]) for joint in inside]
    for name, ends in zip(snapshot.members, snapshot.ends.tolist(), strict=True):
        for here, there in (ends, ends[::-1]):
            if here in inside and there not in inside and (name in body.cut or known.get(members.get(name)) != 0):
                span = snapshot.positions[there] - snapshot.positions[here]
                forces.append((members.get(name, name), snapshot.positions[here], span / np.linalg.norm(span)))
    reactions = {
        (one.quantity.name, *np.round(one.direction, 9) + 0): one.quantity
        for one in arrows
        if one.quantity.kind == "reaction"
    }
    for joint, direction in zip(snapshot.reaction_joints.tolist(), snapshot.reaction_directions, strict=True):
        if joint in inside:
            unit = direction / np.linalg.norm(direction)
            forces.append(
                (
                    reactions.get((snapshot.joints[joint], *np.round(unit, 9) + 0), "missing"),
                    snapshot.positions[joint],
                    unit,
                )
            )
    return forces


def _check_against(equation, forces, solution):
    direction = np.array([number(part, solution) for part in equation.direction])
    centre = equation.centre and np.array([number(part, solution) for part in equation.centre])
    difference, sizes = defaultdict(float), defaultdict(float)
    for quantity, point, vector in forces:
        if centre is None:
            share, reach = (0.0 if point is None else direction @ vector), 1.0
        elif point is None:
            share, reach = direction @ vector, 1.0
        else:
            turn = np.cross(np.append(point - centre, 0)[:3], np.append(vector, 0)[:3])
            share, reach = direction @ turn[-len(direction) :], solution.analysis.working.snapshot.extent
        difference[quantity] += share
        sizes[quantity] += reach * np.linalg.norm(vector) + abs(share)
    for term in equation.terms:
        difference[term.quantity] -= _factor(term, solution) * (1 if term.quantity else number(term.value, solution))
    for quantity, gap in difference.items():
        assert abs(gap) <= 1e-8 * sizes[quantity], f"{equation.words} on {equation.on}: {quantity}"


def hold_against_the_matrix(solution):
    """Every answer is that of the analysis, and is missing only where the analysis has none."""
    analysis, vectors = solution.analysis, defaultdict(list)
    assert "Caution" not in [step.title for step in solution.steps]
    close = {"rel": 1e-7, "abs": 1e-8 * force_scale(solution)}
    for answer in solution.answers:
        quantity = answer.quantity
        if quantity.kind in ("member", "rope", "parameter"):
            table = {"member": analysis.forces, "rope": analysis.ropes, "parameter": analysis.unknowns}[quantity.kind]
            assert (answer.value is None) == (table[quantity.name] is None), quantity.name
            if answer.value is not None:
                assert number(answer.value, solution) == pytest.approx(number(table[quantity.name], solution), **close)
            assert quantity.kind != "member" or answer.state == analysis.states[quantity.name], quantity.name
        elif quantity.kind != "two-force":
            vectors[quantity.kind, quantity.measure, quantity.name, quantity.body].append(answer)
    for key, answers in vectors.items():
        expected = np.atleast_1d(np.array(_vector_of(analysis, *key), dtype=object))
        if any(answer.value is None for answer in answers):
            assert any(part is None for part in expected) or len(answers) > len(expected), key
        else:
            found = sum(number(one.value, solution) * np.array(one.quantity.direction) for one in answers)
            assert found == pytest.approx([number(part, solution) for part in expected], **close), key


def _vector_of(analysis, kind, measure, name, body):
    if kind == "pin":
        return analysis.bodies[body][name]
    if kind == "contact":
        return analysis.contacts[name]["force" if measure == "force" else "couple"]
    return (analysis.reactions if measure == "force" else analysis.reaction_couples)[name]
