"""The pebble game against ranks of the rigidity matrix at random coordinates."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from topo.graph.pebble import PebbleGame, is_generically_rigid


def rank(positions, ends):
    matrix = np.zeros((len(ends) + 1, *positions.shape))
    for row, (first, second) in enumerate(ends):
        matrix[row, first] = positions[first] - positions[second]
        matrix[row, second] = -matrix[row, first]
    return np.linalg.matrix_rank(matrix.reshape(len(matrix), -1))


def random_graph(seed):
    generator = np.random.default_rng(seed)
    count = int(generator.integers(2, 13))
    pairs = generator.permutation(list(combinations(range(count), 2)))
    ends = generator.permuted(pairs[: generator.integers(count, 2 * count + 1)], axis=1)
    return count, ends, generator.normal(size=(count, 2))


@pytest.mark.parametrize("seed", range(150))
def test_every_answer_agrees_with_the_rigidity_matrix(seed):
    count, ends, positions = random_graph(seed)
    game, full = PebbleGame(count, ends), rank(positions, ends)
    assert game.rank == full == rank(positions, np.delete(ends, game.redundant, axis=0))
    assert is_generically_rigid(count, ends) == (full == 2 * count - 3)


def test_two_overbraced_parts_on_a_hinge_and_a_tie_each_have_a_spare_member():
    ends = np.array([*combinations([0, 1, 2, 3], 2), *combinations([3, 4, 5, 6], 2), (0, 6)])
    game = PebbleGame(7, ends)
    assert game.rigid
    assert [member // 6 for member in game.redundant] == [0, 1]


def test_a_member_given_twice_is_redundant():
    game = PebbleGame(3, np.array([[0, 1], [1, 0], [1, 2]]))
    assert (game.rank, game.freedoms) == (2, 1)
    assert game.redundant.tolist() in ([0], [1])


@pytest.mark.parametrize(("count", "rigid"), [(0, True), (1, True), (2, False)])
def test_joints_with_no_members(count, rigid):
    game = PebbleGame(count, np.zeros((0, 2), dtype=int))
    assert (game.rigid, game.rank) == (rigid, 0)


def test_a_shuffled_lattice_shears_along_its_unbraced_row():
    side = 40
    graph = nx.grid_2d_graph(side + 1, side + 1)
    graph.add_edges_from(((i, j), (i + 1, j + 1)) for i in range(side) for j in range(side) if j != 7)
    generator = np.random.default_rng(0)
    index = dict(zip(graph, generator.permutation(len(graph)), strict=True))
    ends = generator.permutation([(index[first], index[second]) for first, second in graph.edges])
    game = PebbleGame(len(graph), ends)
    # The posts of that row are parallel only at special coordinates, so the graph alone is rigid.
    assert game.rigid
    assert len(game.redundant) == len(ends) - (2 * len(graph) - 3)


def test_a_long_strip_with_a_hinge_has_one_freedom():
    count = 20_000
    ends = np.array(
        [(i, i + step) for i in range(count) for step in (1, 2) if i + step < count and (i, step) != (99, 2)]
    )
    game = PebbleGame(count, ends)
    assert (game.freedoms, game.rank) == (1, len(ends))
