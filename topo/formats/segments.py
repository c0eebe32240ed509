"""From loose lines to joints and members: ends merge within a tolerance, and crossings stay unjoined."""

import math
from itertools import chain, count, islice, pairwise, product
from string import ascii_uppercase

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from topo.formats.draft import Draft
from topo.formats.limits import check_items
from topo.formats.options import Reading, listed
from topo.model.arrays import Floats, Indices, norms
from topo.model.document import MAX_MAGNITUDE
from topo.model.errors import TopoError

_NEIGHBOURS = 8
_NEAR_MISS = 20
_BATCH = 256


def default_tolerance(lengths: Floats) -> float:
    """A thousandth of the median length, down to a power of ten."""
    lengths = lengths[lengths > 0]
    return float(f"1e{math.floor(math.log10(np.median(lengths))) - 3}") if len(lengths) else 0.0


def join_segments(segments: Floats, reading: Reading) -> tuple[Draft, Indices]:
    """The truss of an array of (line, end, axis), and the line that each member comes from."""
    if not (np.abs(segments) <= MAX_MAGNITUDE).all():
        raise TopoError("a line has an end that is not a finite point. Delete that line.")
    reading.uses("merge_tolerance", "split")
    tolerance = reading.merge_tolerance
    if tolerance is None:
        tolerance = default_tolerance(norms(segments[:, 1] - segments[:, 0]))
    points = segments.reshape(-1, segments.shape[2]) + 0.0
    flat = np.ptp(points, axis=0) <= tolerance
    points[:, flat] = points[0, flat]
    positions, joint_of = _merge(points, tolerance)
    lines = np.flatnonzero(joint_of[::2] != joint_of[1::2])
    if not len(lines):
        raise TopoError(f"every line is shorter than the tolerance, {tolerance:g}. Give a smaller --merge-tolerance.")
    used, ends = np.unique(joint_of.reshape(-1, 2)[lines], return_inverse=True)
    positions, ends, names = positions[used], ends.reshape(-1, 2), _letters(len(used))
    reading.tell(
        "merged-ends",
        f"Line ends within {tolerance:g} of each other are one joint (--merge-tolerance sets this). "
        f"The {len(names)} joints are named {names[0]} to {names[-1]}, by x and then by y.",
    )
    if dropped := len(segments) - len(lines):
        reading.tell("not-read", f"Not read: {dropped} line(s) shorter than the tolerance.")
    _tell_of_near_misses(positions, names, tolerance, reading)
    stops = _stops(positions, ends, tolerance)
    if stops:
        _tell_of_stops(stops, ends, names, reading)
    pairs = ends.tolist()
    if stops and reading.split:
        chains = [[first, *stops.get(line, ()), last] for line, (first, last) in enumerate(pairs)]
        pairs = [list(pair) for joints in chains for pair in pairwise(joints)]
        lines = np.repeat(lines, [len(joints) - 1 for joints in chains])
    return Draft(names, positions.T.tolist(), pairs), lines


def _merge(points: Floats, tolerance: float) -> tuple[Floats, Indices]:
    """The joints, sorted, and the joint of each point. A joint lies at the commonest of its points."""
    positions, joint_of, weights = np.unique(points, axis=0, return_inverse=True, return_counts=True)
    while tolerance:
        size = len(positions)
        _, near = KDTree(positions).query(positions, k=_NEIGHBOURS, distance_upper_bound=tolerance * (1 + 1e-9))
        near = np.asarray(near)
        rows, columns = np.nonzero(near < size)
        links = coo_array((np.ones(len(rows), dtype=bool), (rows, near[rows, columns])), shape=(size, size))
        groups, group = connected_components(links, directed=False)
        if groups == size:
            break
        order = np.lexsort((-weights, group))
        positions = positions[order[np.searchsorted(group[order], np.arange(groups))]]
        joint_of, weights = group[joint_of].astype(np.intp), np.bincount(group, weights).astype(np.intp)
    # Noise in x must not decide the order of joints that stand one above another.
    keys = np.round(positions / tolerance) if tolerance > 1e-100 else positions
    order = np.lexsort(keys.T[::-1])
    return positions[order], np.argsort(order)[joint_of.ravel()]


def _letters(number: int) -> list[str]:
    """A to Z, then AA, AB and on."""
    words = chain.from_iterable(product(ascii_uppercase, repeat=length) for length in count(1))
    return list(map("".join, islice(words, number)))


def _tell_of_near_misses(positions: Floats, names: list[str], tolerance: float, reading: Reading) -> None:
    gaps, near = map(np.asarray, KDTree(positions).query(positions, k=2, distance_upper_bound=_NEAR_MISS * tolerance))
    close = [joint for joint in np.flatnonzero(np.isfinite(gaps[:, 1])).tolist() if joint < near[joint, 1]]
    if close:
        pairs = listed(f"{names[joint]} and {names[near[joint, 1]]} ({gaps[joint, 1]:.2g} apart)" for joint in close)
        message = f"Close, but not merged: {pairs}. If they are one joint, give a larger --merge-tolerance."
        reading.tell("near-miss", message, (names[joint] for joint in close))


def _stops(positions: Floats, ends: Indices, tolerance: float) -> dict[int, list[int]]:
    """By line, the joints that lie along its middle, in order."""
    starts = positions[ends[:, 0]]
    spans = positions[ends[:, 1]] - starts
    lengths = np.maximum(norms(spans), 1e-150)
    # A long line is searched piece by piece, so that no search takes in much of the drawing.
    pieces = np.ceil(lengths / lengths.mean()).astype(np.intp)
    owners = np.repeat(np.arange(len(ends)), pieces)
    shares = (np.arange(len(owners)) - np.repeat(np.cumsum(pieces) - pieces, pieces) + 0.5) / pieces[owners]
    centres, radii = starts[owners] + shares[:, None] * spans[owners], (lengths / pieces)[owners] / 2 + tolerance
    tree, work = KDTree(positions), 0
    found: dict[int, dict[int, float]] = {}
    for start in range(0, len(owners), _BATCH):
        batch = slice(start, start + _BATCH)
        work += int(np.sum(tree.query_ball_point(centres[batch], radii[batch], return_length=True)))
        check_items(work, "pairs of a line and a joint close to it", limit=40_000_000)
        near = tree.query_ball_point(centres[batch], radii[batch])
        line = np.repeat(owners[batch], list(map(len, near)))
        joint = np.fromiter(chain.from_iterable(near), np.intp)
        offsets, unit = positions[joint] - starts[line], spans[line] / lengths[line, None]
        along = (offsets * unit).sum(axis=1)
        inside = (along > 0) & (along < lengths[line]) & (ends[line] != joint[:, None]).all(axis=1)
        for hit in np.flatnonzero(inside & (norms(offsets - along[:, None] * unit) <= tolerance)):
            found.setdefault(int(line[hit]), {})[int(joint[hit])] = along[hit]
    return {line: sorted(joints, key=joints.__getitem__) for line, joints in found.items()}


def _tell_of_stops(stops: dict[int, list[int]], ends: Indices, names: list[str], reading: Reading) -> None:
    places = listed(
        f"{names[joint]} on {names[ends[line, 0]]}-{names[ends[line, 1]]}" for line in stops for joint in stops[line]
    )
    joints = dict.fromkeys(names[joint] for joints in stops.values() for joint in joints)
    if reading.split:
        reading.tell("split-lines", f"Lines were split where another ends on them: {places}.", joints)
    else:
        message = f"An end meets the middle of another line, and is not joined to it: {places}. --split joins them."
        reading.tell("t-junction", message, joints)
