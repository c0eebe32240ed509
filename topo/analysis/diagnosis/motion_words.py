"""A mechanism in words: "A-B-F-G turns about A, and C-D-E-H-I-J turns about E"."""

import numpy as np

from topo.analysis.diagnosis.grouping import Groups, body_twist, group
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.twists import Twist
from topo.graph.wording import counted, listed
from topo.model.arrays import Flags, Floats, norms

_MOST_CLAUSES = 4


def describe_motion(study: Study, motion: Floats, is_whole: bool) -> str:
    system, phrases = study.system, study.phrases
    velocities = system.joint_motion(motion)
    if is_whole:
        return f"the whole structure {phrases.path(whole_twist(study, motion), np.flatnonzero(study.snapshot.pins))}"
    untold = norms(velocities) > 0
    if untold.sum() == 1 and not motion[system.layout.pin_equations :].any():
        return _joint_clause(study, untold, velocities)
    groups = group(system, motion[None], study.precision.negligible)
    bodies = np.array([row.any() for row in np.hstack(system.body_motion(motion))], dtype=bool)
    clauses: list[str] = []
    while len(clauses) < _MOST_CLAUSES and (untold.any() or bodies.any()):
        chosen = _most_telling(groups, untold, bodies, norms(velocities) == 0)
        if chosen is None:
            alike = untold & (norms(velocities - velocities[untold.argmax()]) <= study.precision.negligible)
            clauses.append(_joint_clause(study, alike, velocities))
            untold &= ~alike
            continue
        joints = groups.joints_of(chosen)
        name = phrases.part(joints, groups.bodies_of(chosen))
        clauses.append(f"{name} {phrases.path(groups.twist(chosen, motion), joints)}")
        untold[joints] = bodies[groups.of_body == chosen] = False
    rest = [*phrases.joints(np.flatnonzero(untold).tolist())]
    rest += [f"body {study.snapshot.bodies[body].name}" for body in np.flatnonzero(bodies).tolist()]
    if rest:
        others = listed(rest) if len(rest) <= 6 else counted(int(untold.sum() + bodies.sum()), "more part")
        clauses.append(f"{others} follow{'s' if len(rest) == 1 else ''}")
    return clauses[0] if len(clauses) == 1 else f"{', '.join(clauses[:-1])}, and {clauses[-1]}"


def whole_twist(study: Study, motion: Floats) -> Twist:
    snapshot = study.snapshot
    if snapshot.bodies:
        return body_twist(study.system, 0, motion)
    return Twist.fitted(snapshot.positions[snapshot.pins], study.system.joint_motion(motion)[snapshot.pins])


def _most_telling(groups: Groups, untold: Flags, bodies: Flags, still: Flags) -> int | None:
    """The group that accounts for most of what moves. One that swings about a joint is easier to picture."""
    gains = groups.joints @ untold.astype(float) + np.bincount(groups.of_body, bodies, minlength=len(groups))
    anchored = groups.joints @ still.astype(float) > 0
    # A lone member in space has no one axis, and a loose one that moves one more joint tells less than the joint.
    telling = (gains > 0) & (groups.solid | ((anchored | (gains > 1)) & (groups.system.snapshot.dimension == 2)))
    if not telling.any():
        return None
    return int((telling * (gains + 0.4 * anchored + 0.5 * groups.solid)).argmax())


def _joint_clause(study: Study, alike: Flags, velocities: Floats) -> str:
    joints = np.flatnonzero(alike).tolist()
    verb = "moves" if len(joints) == 1 else "move"
    return f"{study.phrases.list_joints(joints)} {verb} {study.phrases.direction(velocities[joints[0]])}"
