"""Small dense matrices."""

import numpy as np

from simulator.arrays import Array


def block_diagonal(*blocks: Array) -> Array:
    """As SciPy's `block_diag`, whose checks take many times as long as the work."""
    matrix = np.zeros((sum(block.shape[0] for block in blocks), sum(block.shape[1] for block in blocks)))
    row = column = 0
    for block in blocks:
        matrix[row : row + block.shape[0], column : column + block.shape[1]] = block
        row, column = row + block.shape[0], column + block.shape[1]
    return matrix
