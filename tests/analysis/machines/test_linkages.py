"""Seeded linkages, checked by free bodies and by virtual work on their true motion."""

import cmath
import random

import numpy as np
import pytest

import topo
from tests.support.random_structures import random_frame
from topo.formats.catalogue import shipped_cases

FRAMES = [name for name, path in shipped_cases().items() if path.parent.name in ("frames", "machines")]


def in_space(vector):
    return np.pad(np.array(vector, dtype=float), (0, 3 - len(vector)))


def as_couple(couple):
    parts = np.atleast_1d(np.array(couple, dtype=float))
    return np.pad(parts, (3 - len(parts), 0))


def left_on_bodies(result):
    """The force and the moment left on each body whose forces are all known, against the largest that acts."""
    snapshot = result.working.snapshot
    for index, body in enumerate(snapshot.bodies):
        forces = [
            (snapshot.positions[joint], result.bodies[body.name][snapshot.joints[joint]]) for joint in body.joints
        ]
        forces += [(load.point, load.force) for load in body.loads]
        couples = [
            body.couple,
            *(result.reaction_couples[snapshot.joints[at]] for at in snapshot.fixed if at in body.joints),
        ]
        for contact in snapshot.contacts:
            for side, sign in zip(contact.sides, (1, -1), strict=True):
                if (side.kind, side.index) == ("body", index):
                    forces.append(
                        (snapshot.positions[contact.at], sign * in_space(result.contacts[contact.name]["force"]))
                    )
                    couples.append(sign * as_couple(result.contacts[contact.name]["couple"]))
        terms = [[*in_space(force), *np.cross(in_space(at), in_space(force)) / snapshot.extent] for at, force in forces]
        terms += [[0, 0, 0, *as_couple(couple) / snapshot.extent] for couple in couples]
        if not np.isnan(terms).any():
            yield np.abs(np.sum(terms, axis=0)).max() / (np.abs(terms).max() or 1)


def test_each_body_of_each_case_is_in_equilibrium():
    structures = [structure for structure in map(topo.load, FRAMES) if not structure.parameters_that_are("symbol")]
    left = [each for structure in structures for each in left_on_bodies(topo.analyze(structure))]
    assert len(left) > 100
    assert max(left) < 1e-11


def test_each_body_of_a_random_frame_is_in_equilibrium():
    results = [topo.analyze(topo.from_dict(random_frame(seed))) for seed in range(80)]
    left = [each for result in results if result.equilibrium for each in left_on_bodies(result)]
    assert len(left) > 100
    assert max(left) < 1e-11


def four_bar(seed):
    """The joints of a crank A-B, a coupler B-C-P and a rocker D-C, as complex numbers, for a turn of the crank."""
    generator = random.Random(seed)
    crank = cmath.rect(generator.uniform(1, 2), generator.uniform(0, 7))
    pivot, coupler, rocker = generator.uniform(5, 6), generator.uniform(4.5, 6), generator.uniform(4, 5)
    offset = complex(generator.uniform(0, 1), generator.uniform(0.2, 1))

    def joints(turn):
        pin = crank * cmath.rect(1, turn)
        gap = abs(pivot - pin)
        along = (coupler**2 - rocker**2 + gap**2) / (2 * gap)
        knee = pin + (pivot - pin) / gap * complex(along, (coupler**2 - along**2) ** 0.5)
        return {"A": 0j, "B": pin, "C": knee, "D": complex(pivot), "P": pin + (knee - pin) * offset}

    return generator, joints


@pytest.mark.parametrize("seed", range(25))
def test_the_couple_on_a_crank_is_what_virtual_work_gives(seed):
    generator, joints = four_bar(seed)
    loads = {name: complex(generator.uniform(-9, 9), generator.uniform(-9, 9)) for name in "BCP"}
    couple, weight = generator.uniform(-20, 20), generator.uniform(1, 9)
    model = {
        "parameters": {"M": "unknown"},
        "joints": {name: [at.real, at.imag] for name, at in joints(0).items()},
        "bodies": {"crank": ["A", "B"], "coupler": ["B", "C", "P"], "rocker": ["D", "C"]},
        "supports": {"A": "pin", "D": "pin"},
        "loads": {name: [load.real, load.imag] for name, load in loads.items()},
        "couples": {"crank": "M", "rocker": couple},
        "body_loads": {"rocker": {"weight": weight}},
    }
    result = topo.analyze(topo.from_dict(model), exact=seed < 3)

    before, after = joints(-1e-5), joints(1e-5)
    work = sum((load.conjugate() * (after[name] - before[name])).real for name, load in loads.items())
    work += couple * cmath.phase((after["C"] - after["D"]) / (before["C"] - before["D"]))
    work -= weight * (after["C"] - before["C"]).imag / 2
    assert float(result.unknowns["M"]) == pytest.approx(-work / 2e-5, rel=1e-7)
    assert max(left_on_bodies(result)) < 1e-11
    assert result.working_machine
