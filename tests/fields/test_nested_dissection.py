import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from simulator.fields.nested_dissection import Cholesky, dissect
from tests.solids import revolved

POINTS, CELLS = revolved([10, 14, 18], [0, 5, 10, 15], 8)


def matrix_on_the_mesh(width):
    """Random, positive definite, and with the places of a stiffness."""
    unknowns = (width * CELLS[:, :, None] + np.arange(width)).reshape(len(CELLS), -1)
    rows = np.repeat(np.arange(len(CELLS)), unknowns.shape[1])
    strains = sparse.csr_array((np.random.default_rng(1).normal(size=unknowns.size), (rows, unknowns.ravel())))
    return (strains.T @ strains + sparse.eye_array(strains.shape[1])).tocsr()


@pytest.mark.parametrize("width", [1, 3])
def test_it_solves_as_superlu_does(width):
    matrix = matrix_on_the_mesh(width)
    right = np.vstack([np.random.default_rng(2).normal(size=matrix.shape[0]), np.eye(1, matrix.shape[0], 7)])
    factors = Cholesky(matrix, dissect(POINTS, CELLS))
    assert factors.solve(right) == pytest.approx(spsolve(matrix.tocsc(), right.T).T, abs=1e-9)
    assert matrix @ factors.solve(right[1]) == pytest.approx(right[1], abs=1e-9)


def test_it_refuses_an_indefinite_matrix():
    with pytest.raises(np.linalg.LinAlgError):
        Cholesky(-matrix_on_the_mesh(1), dissect(POINTS, CELLS))
