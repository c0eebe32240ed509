"""Checks of a diagnosis that use none of its own means."""

from itertools import combinations

import numpy as np
from scipy.linalg import null_space

import topo
from tests.support.layouts import layout
from tests.support.places import CASES
from topo.analysis.diagnosis.applying import apply_repair

MOTION_CODES = {"travels", "stiffens", "undecided", "loads-drive-mechanism"}
REDUNDANCY_CODES = {"redundant-reactions", "redundant-members", "redundant-connections", "overbraced-part", "counters"}


def case(name, **options):
    return topo.analyze(topo.load(next(CASES.glob(f"*/{name}*.toml"))), **options)


def analyzed(*arguments, tables=None, **joints):
    return topo.analyze(topo.from_dict(layout(*arguments, **joints) | (tables or {})))


def codes(result):
    return [cause.code for cause in result.diagnosis]


def cause(result, code):
    (found,) = (cause for cause in result.diagnosis if cause.code == code)
    return found


def panels(columns, rows, braced, supports):
    """A plane grid of unit cells; `braced(column, row)` is how many diagonals a cell has."""
    joints = {f"J{i}_{j}": [i, j] for j in range(rows + 1) for i in range(columns + 1)}
    bars = [f"J{i}_{j}-J{i + 1}_{j}" for j in range(rows + 1) for i in range(columns)]
    bars += [f"J{i}_{j}-J{i}_{j + 1}" for j in range(rows) for i in range(columns + 1)]
    for i, j in np.ndindex(columns, rows):
        bars += [f"J{i}_{j}-J{i + 1}_{j + 1}", f"J{i + 1}_{j}-J{i}_{j + 1}"][: braced(i, j)]
    return layout(" ".join(bars), supports, {f"J0_{rows}": [1, 0]}, **joints)


def stretch_rows(snapshot, pairs):
    """How fast each pair of joints parts, by joint velocity."""
    rows = np.zeros((len(pairs), *snapshot.positions.shape))
    for row, (first, second) in zip(rows, pairs, strict=True):
        span = snapshot.positions[second] - snapshot.positions[first]
        row[first], row[second] = -span / np.linalg.norm(span), span / np.linalg.norm(span)
    return rows.reshape(len(pairs), snapshot.positions.size)


def support_rows(snapshot):
    rows = np.zeros((len(snapshot.reaction_joints), *snapshot.positions.shape))
    rows[np.arange(len(rows)), snapshot.reaction_joints] = snapshot.reaction_directions
    return rows.reshape(len(rows), snapshot.positions.size)


def spread(snapshot, vectors):
    table = np.zeros(snapshot.positions.shape)
    for joint, vector in vectors.items():
        table[snapshot.joint_index[joint]] = vector
    return table


def rank(rows):
    return np.linalg.matrix_rank(np.array(rows), tol=1e-6) if len(rows) else 0


def check_truss_mechanisms(result):
    snapshot = result.structure.snapshot
    motions = [spread(snapshot, mechanism.motion) for mechanism in result.mechanisms]
    assert rank([motion.ravel() for motion in motions]) == len(motions)
    for mechanism, motion in zip(result.mechanisms, motions, strict=True):
        parting = motion[snapshot.ends[:, 1]] - motion[snapshot.ends[:, 0]]
        assert np.abs((parting * snapshot.directions).sum(axis=1)).max() < 1e-6
        assert np.abs((motion[snapshot.reaction_joints] * snapshot.reaction_directions).sum(axis=1)).sum() < 1e-6
        assert abs(np.linalg.norm(motion, axis=1).max() - 1) < 1e-12
        work = (motion * snapshot.loads).sum()
        assert work > 1e-7 if mechanism.driven else abs(work) < 1e-6


def check_truss_stresses(result):
    snapshot, rows = result.structure.snapshot, []
    for stress in result.self_stresses:
        forces = np.array([stress.forces.get(member, 0.0) for member in snapshot.members])
        balance = spread(snapshot, stress.reactions)
        rows.append(np.append(forces, balance))
        np.add.at(balance, snapshot.ends[:, 0], forces[:, None] * snapshot.directions)
        np.add.at(balance, snapshot.ends[:, 1], -forces[:, None] * snapshot.directions)
        assert np.abs(balance).max() < 1e-6
        assert bool(stress.reactions) == (stress.kind == "external")
    assert rank(rows) == len(rows)


def check_repair(result):
    """Applies the additions, the removals, and both, and analyzes again."""
    counts, repair = result.counts, result.repair
    assert (len(repair.add), len(repair.remove)) == (counts.mechanisms, counts.self_stresses)
    for add, remove in {(repair.add, ()), ((), repair.remove), (repair.add, repair.remove)} - {((), ())}:
        after = topo.analyze(apply_repair(result.structure, add, remove)).counts
        assert after.mechanisms == counts.mechanisms - len(add)
        assert after.self_stresses == counts.self_stresses - len(remove)


def check_truss_extras(result):
    """The split, the critical members and the rigid parts, each against its definition."""
    snapshot = result.structure.snapshot
    members = stretch_rows(snapshot, snapshot.ends)
    whole = np.vstack([members, support_rows(snapshot)])
    assert result.indeterminacy.internal == len(members) - rank(members)
    assert [stress.kind for stress in result.self_stresses].count("internal") == result.indeterminacy.internal
    critical = [name for row, name in enumerate(snapshot.members) if rank(np.delete(whole, row, 0)) < rank(whole)]
    assert list(result.critical_members) == critical

    pairs = list(combinations(range(len(snapshot.joints)), 2))
    parting = np.abs(stretch_rows(snapshot, pairs) @ null_space(members, 1e-7)).max(axis=1)
    kept = {
        frozenset(snapshot.joints[joint] for joint in pair)
        for pair, rate in zip(pairs, parting, strict=True)
        if rate < 1e-6
    }
    parts = [set(part.joints) for part in result.rigid_parts]
    assert all(frozenset(pair) in kept for part in parts for pair in combinations(part, 2))
    assert {member for part in result.rigid_parts for member in part.members} == set(snapshot.members)
    for first, second in combinations(parts, 2):
        joined = snapshot.positions[[snapshot.joint_index[joint] for joint in first | second]]
        # Keeping every distance makes joints rigid only where they fill the plane or the space.
        if first & second and rank((joined - joined[0]) / snapshot.extent) == snapshot.dimension:
            assert not all(frozenset(pair) in kept for pair in combinations(first | second, 2))


def check_causes(result):
    counts, found = result.counts, set(codes(result))
    assert bool(found & REDUNDANCY_CODES) == bool(counts.self_stresses)
    assert bool(found - REDUNDANCY_CODES - MOTION_CODES) == bool(counts.mechanisms)
    assert ("loads-drive-mechanism" in found) == (not result.equilibrium)
    assert (len(result.mechanisms), len(result.self_stresses)) == (counts.mechanisms, counts.self_stresses)
    assert not result.omitted
