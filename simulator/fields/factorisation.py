"""Sparse matrices, factored."""

from typing import Any

import numpy as np
import qdldl
from scipy import sparse

from simulator.arrays import Array, Sparse
from simulator.interruption import checkpoint

LEAST_PIVOT = 1e-14  # of its entry on the diagonal: anything less is rounding


class Factorisation:
    """L D L' of a symmetric, positive definite matrix, by QDLDL.

    On sections of this size it solves twice as fast as SuperLU. It also keeps its order and its tree, so that
    factoring other values in the same places takes a fifth of the time.

    Raises
    ------
    numpy.linalg.LinAlgError
        If the matrix is singular or indefinite.
    """

    def __init__(self, matrix: Sparse) -> None:
        self._upper = sparse.csc_matrix(sparse.triu(matrix, format="csc"))
        try:
            self._solver = qdldl.Solver(self._upper, upper=True)
        except RuntimeError as error:
            raise np.linalg.LinAlgError(f"a matrix could not be factored: {error}") from error
        self._check_pivots()

    def refactor(self, values: Array) -> None:
        """`values` are those of the upper triangle, column by column."""
        self._upper.data = values
        self._solver.update(self._upper, upper=True)
        self._check_pivots()

    def _check_pivots(self) -> None:
        """QDLDL's `update` drops the status of a failed factorisation, whose solutions are then finite garbage."""
        _, pivots, order = self._solver.factors()
        if not np.all(pivots > LEAST_PIVOT * np.abs(self._upper.diagonal()[order])):
            raise np.linalg.LinAlgError(f"a matrix of {len(pivots)} unknowns is singular, or not positive definite")

    def solve(self, right: Array) -> Array:
        """For one right-hand side, or for each row of several."""
        checkpoint()
        if right.ndim == 1:
            return np.asarray(self._solver.solve(right))
        solutions = np.empty_like(right, order="C")
        for solution, own in zip(solutions, right, strict=True):
            solution[:] = self._solver.solve(own)
        return solutions


class UnsymmetricFactorisation:
    """L U of a matrix whose diagonal dominates, by SuperLU."""

    def __init__(self, matrix: Sparse) -> None:
        self._matrix = sparse.csc_array(matrix)
        self._solver: Any = None
        self.refactor(self._matrix.data)

    def refactor(self, values: Array) -> None:
        """`values` are all of the matrix, column by column."""
        from scipy.sparse.linalg import splu

        self._matrix.data = values
        # This order halves the fill of the default one; and SuperLU solves fastest with the transpose.
        options = {"diag_pivot_thresh": 0.0, "panel_size": 8, "relax": 1, "options": {"SymmetricMode": True}}
        self._solver = splu(self._matrix.T.tocsc(), permc_spec="MMD_AT_PLUS_A", **options)

    def solve(self, right: Array) -> Array:
        return np.asarray(self._solver.solve(right, "T"))
