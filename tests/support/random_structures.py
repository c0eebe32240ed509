"""Seeded structures on a small lattice, where special geometry is common: sound, loose and overbraced alike."""

import random
from itertools import combinations, product

import numpy as np

from tests.support.layouts import layout

_NAMES = "ABCDEFGHIJKLMN"


def _joints(generator, count, dimension):
    points = generator.sample(list(product(range(6 if dimension == 2 else 4), repeat=dimension)), count)
    return {name: list(point) for name, point in zip(_NAMES, points, strict=False)}


def _loads(generator, joints, dimension):
    return {
        name: [generator.randint(-4, 4) for _ in range(dimension - 1)] + [-5]
        for name in generator.sample(list(joints), 2)
    }


def random_truss(seed, dimension=2):
    """Grown joint by joint, often by splitting a member, which makes compound and complex trusses."""
    generator = random.Random(seed)
    joints = _joints(generator, generator.randint(5, 10 if dimension == 2 else 8), dimension)
    names = list(joints)
    bars = list(combinations(names[: dimension + 1], 2))
    for count, name in enumerate(names[dimension + 1 :], dimension + 1):
        split = bars.pop(generator.randrange(len(bars))) if generator.random() < 0.7 else ()
        others = [other for other in names[:count] if other not in split]
        bars += [(other, name) for other in (*split, *generator.sample(others, dimension - bool(split)))]
    first, second, third = generator.sample(names, 3)
    supports = {first: "pin", second: "yz", third: "z"} if dimension == 3 else {first: "pin", second: "roller"}
    change = generator.random()
    if change < 0.3:
        bars.pop(generator.randrange(len(bars)))
    if 0.15 < change < 0.4:
        supports[second] = "pin"
    if change > 0.8:
        bars.append(generator.choice([pair for pair in combinations(names, 2) if pair not in bars]))
    if 0.6 < change < 0.7:
        supports[second] = {"along": [[3, 4, 1][:dimension], [0, 0, 1]][: dimension - 1]}
    pulls = bars[-2:] if change > 0.9 else []
    members = {"bars": [list(bar) for bar in bars if bar not in pulls], "tension_only": list(map(list, pulls))}
    model = {"joints": joints, "members": members, "supports": supports, "loads": _loads(generator, joints, dimension)}
    return model | ({"stiffness": {"default": 100}} if generator.random() < 0.3 else {})


def random_frame(seed):
    """A chain of bodies, with bars and contacts added until the count is about met."""
    generator = random.Random(seed)
    count = generator.randint(2, 4)
    joints = _joints(generator, 2 * count + 2, 2)
    names = list(joints)
    bodies = {f"part{index}": names[2 * index : 2 * index + 3] for index in range(count)}
    bodies["part0"].append(names[-1])
    model = {"joints": joints, "bodies": bodies, "supports": {"A": "pin", names[-2]: "pin"}, "contacts": {}}
    model |= {
        "loads": _loads(generator, joints, 2),
        "couples": {"part1": generator.choice([0, 7])},
        "members": {"bars": []},
    }
    for index in range(count - 2 + generator.choice([0, 0, 0, -1, 1])):
        first, second = generator.sample(list(bodies), 2)
        ends = sorted({generator.choice(bodies[first]), generator.choice(bodies[second])})
        if len(ends) == 2 and ends not in model["members"]["bars"] and generator.random() < 0.6:
            model["members"]["bars"].append(ends)
        else:
            between = [generator.choice([first, ends[0]]), generator.choice([second, "ground"])]
            model["contacts"][f"slot{index}"] = {
                "at": ends[-1],
                "between": between,
                "forces": [[generator.randint(-1, 1), 1]],
            }
    if generator.random() < 0.3:
        model["supports"][names[-2]] = "roller"
        model |= {"parameters": {"M": "unknown"}, "couples": {"part0": "M"}}
    return model


def scattered_truss(seed, dimension):
    """Joints of a small lattice, where special positions are common, with about as many ties as they need."""
    generator = np.random.default_rng(seed)
    cells = generator.permutation(list(np.ndindex(*[5 - dimension] * dimension, 2)))[:, :dimension]
    cells = np.unique(cells * generator.integers(1, 3, dimension), axis=0)
    cells = generator.permutation(cells)[: generator.integers(3, 9)]
    joints = {f"J{number}": cell.tolist() for number, cell in enumerate(cells)}
    pairs = generator.permutation([f"{a}-{b}" for a, b in combinations(joints, 2)])
    count = dimension * len(cells) - 3 * (dimension - 1) + generator.integers(-2, 3)
    words = ["pin", "x", "y", "y"] if dimension == 2 else ["pin", "pin", "z", "xz", "yz", "y"]
    held = generator.permutation(list(joints))[: generator.integers(0, dimension + 2)]
    supports = {str(joint): str(generator.choice(words)) for joint in held}
    loads = {"J0": generator.integers(-1, 2, dimension).tolist()}
    return layout(" ".join(pairs[: max(count, 1)]), supports, loads, **joints)


def scattered_frame(seed, dimension):
    """A scattered truss with some of its members traded for bodies, and perhaps a contact and a fixed support."""
    generator = np.random.default_rng(seed)
    model = scattered_truss(seed, dimension)
    names = list(model["joints"])
    model["members"]["bars"] = model["members"]["bars"][: generator.integers(0, len(names))]
    bodies = {f"b{n}": generator.permutation(names)[: generator.integers(1, 5)].tolist() for n in range(3)}
    joint = bodies["b0"][0]
    if generator.random() < 0.5 and joint not in bodies["b1"] + bodies["b2"]:
        model["supports"][joint] = "fixed"
    contact = {"at": names[-1], "between": ["b1", str(generator.choice(["b2", "ground"]))], "forces": [[1] * dimension]}
    contact["couples"] = [1 if dimension == 2 else [0, 0, 1]] * int(generator.integers(2))
    return model | {"bodies": bodies, "contacts": {"slot": contact} if generator.random() < 0.5 else {}}
