"""The derivative of the matrix, against finite differences of the matrix itself."""

from dataclasses import replace

import numpy as np
import pytest

import topo
from topo.statics.sensitivity import Sensitivity
from topo.statics.system import System

CASES = ["three-concurrent-reactions", "6-38-nine-bar-jib", "6-117-nailed-square", "6-161-universal-joint-horizontal"]


def tilted(directions, handles):
    lengths = np.linalg.norm(directions, axis=1, keepdims=True)
    return directions + lengths * handles if directions.shape == handles.shape else directions


def shifted(system, shift):
    snapshot = system.snapshot
    joints, handles = np.split(shift, [len(snapshot.joints)])
    by_quantity = {}
    for connection, handle in zip(system.layout.connections, handles[len(snapshot.reaction_joints) :], strict=True):
        by_quantity.setdefault(connection.quantity[1:], []).append(handle)
    contacts = [
        replace(
            contact,
            forces=tilted(contact.forces, np.array(by_quantity.get((contact.name, "force"), []))),
            couples=tilted(contact.couples, np.array(by_quantity.get((contact.name, "couple"), []))),
        )
        for contact in snapshot.contacts
    ]
    directions = tilted(snapshot.reaction_directions, handles[: len(snapshot.reaction_joints)])
    return System(
        replace(snapshot, positions=snapshot.positions + joints, reaction_directions=directions, contacts=contacts)
    )


@pytest.mark.parametrize("case", CASES)
def test_all_three_products_are_those_of_the_changed_matrix(case):
    system = System(topo.load(case).snapshot)
    sensitivity, generator = Sensitivity(system), np.random.default_rng(0)
    shift = generator.standard_normal(sensitivity.shape)
    shift[[body.joints[0] for body in system.snapshot.bodies]] = 0  # moments stay about the same points
    after = shifted(system, 1e-7 * shift)
    couples = np.zeros(system.unknowns, dtype=bool)
    couples[system.layout.reactions.stop :] = [connection.is_couple for connection in system.layout.connections]
    resized = np.where(couples, system.column_scales / after.column_scales, 1)
    for column in np.flatnonzero(couples):  # only a body's size is put back, not the length of the tilted axis
        axes = [each.layout.connections[column - each.layout.reactions.stop].direction for each in (system, after)]
        resized[column] *= np.linalg.norm(axes[0]) / np.linalg.norm(axes[1])
    rescaled = after.matrix.toarray() * (system.row_scales / after.row_scales)[:, None] * resized
    change = (rescaled - system.matrix.toarray()) / 1e-7
    motion, forces = (generator.standard_normal(size) for size in change.shape)
    assert sensitivity.imbalance(shift, forces) == pytest.approx(change @ forces, abs=1e-4)
    assert sensitivity.stretch(shift, motion) == pytest.approx(motion @ change, abs=1e-4)
    assert np.vdot(sensitivity.gradient(motion, forces), shift) == pytest.approx(motion @ change @ forces, abs=1e-4)
