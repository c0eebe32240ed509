"""Small structures written in one line, and ways to move them."""

import numpy as np
from scipy.stats import special_ortho_group

from topo.model.structure import from_dict


def layout(bars, supports=None, loads=None, **joints):
    """A model from chains of members separated by spaces, and a keyword for each joint."""
    return {"joints": joints, "members": {"bars": bars.split()}, "supports": supports or {}, "loads": loads or {}}


def snapshot_of(*arguments, **joints):
    return from_dict(layout(*arguments, **joints)).snapshot


def moved(model, seed):
    """A model with plain numbers, turned, scaled and shifted in floats, with its joints and members shuffled."""
    generator = np.random.default_rng(seed)
    snapshot = from_dict(model).snapshot
    turn = special_ortho_group.rvs(snapshot.dimension, random_state=generator)
    scale = 10 ** generator.uniform(-6, 6)
    shift = generator.normal(size=snapshot.dimension) * 10 ** generator.uniform(-1, 6)
    positions, names = (snapshot.positions @ turn + shift) * scale, snapshot.joints
    supports = {}
    for joint, direction in zip(snapshot.reaction_joints, snapshot.reaction_directions @ turn, strict=True):
        supports.setdefault(names[joint], {"along": []})["along"].append(direction.tolist())
    return {
        "joints": {names[joint]: positions[joint].tolist() for joint in generator.permutation(len(names))},
        "members": {"bars": generator.permutation(list(snapshot.members)).tolist()},
        "supports": supports,
        "loads": {name: load.tolist() for name, load in zip(names, snapshot.loads @ turn, strict=True) if load.any()},
    }


def lattice_model(seed, dimension):
    """Joints of a tiny lattice, where many are in line, each tied to about `dimension` earlier ones."""
    generator = np.random.default_rng(seed)
    cells = generator.permutation(list(np.ndindex(*[3] * dimension)))[: generator.integers(dimension + 1, 9)]
    bars = []
    for joint in range(1, len(cells)):
        ties = min(joint, dimension + generator.choice([-1, 0, 1], p=[0.1, 0.8, 0.1]))
        bars += [f"J{other}-J{joint}" for other in generator.choice(joint, ties, replace=False)]
    joints = {f"J{joint}": cell.tolist() for joint, cell in enumerate(cells)}
    held, rolling, loaded = generator.choice(list(joints), 3, replace=False).tolist()
    load = generator.integers(-1, 2, dimension).tolist()
    return layout(" ".join(bars), {held: "pin", rolling: "y"}, {loaded: load}, **joints)


def strip(count, missing=()):
    """A Warren truss of `count` joints named by number, each tied to the two before it."""
    bars = [f"{i - step}-{i}" for i in range(count) for step in (1, 2) if i >= step and (i - step, i) not in missing]
    return layout(" ".join(bars), **{str(i): [i, i % 2] for i in range(count)})
