import numpy as np
from scipy.sparse import csc_array

from topo.statics.transversal import has_transversal


def test_a_pattern_has_one_just_when_random_values_make_it_regular():
    generator = np.random.default_rng(0)
    matrices = [generator.normal(size=(9, 9)) * (generator.random((9, 9)) < 0.3) for _ in range(80)]
    found = [has_transversal(csc_array(matrix)) for matrix in matrices]
    assert found == [np.linalg.matrix_rank(matrix) == 9 for matrix in matrices]
    assert 10 < sum(found) < 70
