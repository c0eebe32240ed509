"""Each thing that a repair can add or remove, with its words."""

from topo.analysis.diagnosis.phrases import Phrases, as_vector
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Change
from topo.model.arrays import Floats, norms


def new_member(phrases: Phrases, first: int, second: int) -> Change:
    joints = phrases.joints((first, second))
    return Change("member", "-".join(joints), f"member {'-'.join(joints)}", joints)


def new_support(phrases: Phrases, joint: int, axis: Floats) -> Change:
    name = phrases.snapshot.joints[joint]
    return Change("support", name, f"a support at {name} {phrases.direction(axis)}", (name,), along=as_vector(axis))


def new_lock(phrases: Phrases, index: int, axis: Floats) -> Change:
    body = phrases.snapshot.bodies[index]
    words = f"a lock that keeps body {body.name} from turning{_about(phrases, axis)}"
    return Change("lock", body.name, words, phrases.joints(body.joints[:1]), about=as_vector(axis))


def existing(study: Study, column: int) -> Change:
    """The unknown in a column of the equations."""
    snapshot, layout, phrases = study.snapshot, study.system.layout, study.phrases
    if column < layout.members.stop:
        name, (first, second) = snapshot.members[column], snapshot.ends[column].tolist()
        return Change("member", name, f"member {name}", (snapshot.joints[first], snapshot.joints[second]))
    if column < layout.reactions.stop:
        reaction = column - layout.reactions.start
        name, direction = snapshot.joints[snapshot.reaction_joints[reaction]], snapshot.reaction_directions[reaction]
        words = f"the reaction at {name} {phrases.direction(direction)}"
        return Change("support", name, words, (name,), along=as_vector(direction / norms(direction)))
    connection = layout.connections[column - layout.reactions.stop]
    table, name, *inner = connection.quantity
    direction = connection.direction / norms(connection.direction)
    unit = as_vector(direction)
    if table == "reaction_couples":
        return Change("support", name, f"the couple at {name}{_about(phrases, direction)}", (name,), about=unit)
    if table == "bodies":
        words = f"the hold of pin {inner[0]} on body {name} {phrases.direction(direction)}"
        return Change("pin", name, words, (inner[0],), along=unit)
    if table == "ropes":
        joints = phrases.joints(action.at for action in connection.actions if action.at is not None)
        return Change("rope", name, f"rope {name}", joints)
    at = phrases.joints(contact.at for contact in snapshot.contacts if contact.name == name)
    if connection.is_couple:
        return Change("contact", name, f"the couple of contact {name}{_about(phrases, direction)}", at, about=unit)
    return Change("contact", name, f"the force of contact {name} {phrases.direction(direction)}", at, along=unit)


def _about(phrases: Phrases, axis: Floats) -> str:
    return "" if len(axis) == 1 else f" about {phrases.axis(axis) or f'the axis {phrases.direction(axis)}'}"
