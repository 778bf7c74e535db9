"""The Cholesky factorisation of a solid's stiffness: nested dissection, with a dense front for each separator.

A housing is solved for some thousand load patterns. SuperLU and QDLDL take them almost one by one, while here each
step is a product of dense matrices (Liu, The multifrontal method for sparse matrix solution, SIAM Review 34, 1992).
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.linalg.blas import dgemm, dsyrk, dtrsm
from scipy.linalg.lapack import dpotrf

from simulator.arrays import Array, Indices, Mask, Sparse

LEAF = 48  # elements that are not cut any further
CUTS = (0.5, 0.42, 0.58, 0.34, 0.66)  # the shares of the elements at which a cut is tried, in each direction


@dataclass
class Separator:
    """Nodes that are eliminated together, after those of its `children`."""

    nodes: Indices
    children: list["Separator"] = field(default_factory=list)

    def in_order(self) -> list["Separator"]:
        return [*(one for child in self.children for one in child.in_order()), self]


def dissect(points: Array, cells: Indices) -> Separator:
    """Halves the elements again and again, each time where the halves share the fewest nodes."""
    centres, is_taken = points[cells].mean(axis=1), np.zeros(len(points), dtype=bool)

    def of(elements: Indices) -> Separator:
        nodes, local = np.unique(cells[elements], return_inverse=True)
        is_open = ~is_taken[nodes]
        if len(elements) <= LEAF:
            is_taken[nodes] = True
            return Separator(nodes[is_open])
        local = local.reshape(len(elements), -1)
        first = _smoothed(_best_cut(centres[elements], local, is_open), local, is_open)
        shared = nodes[_shared(first, local, is_open)]
        is_taken[shared] = True
        return Separator(shared, [of(elements[first]), of(elements[~first])])

    return of(np.arange(len(cells)))


def _shared(first: Mask, cells: Indices, is_open: Mask) -> Mask:
    one, other = np.zeros((2, len(is_open)), dtype=bool)
    one[cells[first]] = other[cells[~first]] = True
    return one & other & is_open


def _best_cut(centres: Array, cells: Indices, is_open: Mask) -> Mask:
    """Across x, y, z or the longest extent. A cut off the middle has to be that much smaller."""
    offsets = centres - centres.mean(axis=0)
    longest = np.linalg.eigh(offsets.T @ offsets)[1][:, -1]
    shares = CUTS if len(centres) > 8 * LEAF else CUTS[:1]
    ranks = np.argsort(np.argsort(np.column_stack([offsets, offsets @ longest]), axis=0), axis=0).T
    cuts = [(rank < share * len(rank), share) for rank in ranks for share in shares]
    return min(cuts, key=lambda cut: _shared(cut[0], cells, is_open).sum() / (cut[1] * (1 - cut[1])))[0]


def _smoothed(first: Mask, cells: Indices, is_open: Mask) -> Mask:
    """A plane leaves a jagged cut. Each element goes over to the side that has the most of its nodes."""
    degrees, best = np.bincount(cells.ravel()), first
    for _ in range(4):
        shares = np.bincount(cells[first].ravel(), minlength=len(degrees)) / degrees
        first = shares[cells].mean(axis=1) > 0.5
        if 0.2 < first.mean() < 0.8 and _shared(first, cells, is_open).sum() < _shared(best, cells, is_open).sum():
            best = first
    return best


@dataclass
class _Front:
    """The unknowns `own` of one separator, the later ones that they reach, and their columns of L."""

    own: slice
    reached: Indices
    children: int
    diagonal: Array = field(init=False)
    below: Array = field(init=False)

    @property
    def work(self) -> float:
        count, reached = self.own.stop - self.own.start, len(self.reached)
        return count**3 / 3 + count * reached * (count + reached) + 200 * (count + reached) ** 2


class Cholesky:
    """L L' of a symmetric, positive definite matrix with the same number of unknowns at each node.

    Parameters
    ----------
    matrix
        Its unknowns go node by node.
    tree
        Of `dissect`.
    progress
        Is called with the share that is done.

    Raises
    ------
    numpy.linalg.LinAlgError
        If the matrix is not positive definite.
    """

    def __init__(self, matrix: Sparse, tree: Separator, progress: Callable[[float], None] = lambda _: None) -> None:
        separators = tree.in_order()
        nodes = np.concatenate([separator.nodes for separator in separators])
        width = matrix.shape[0] // len(nodes)
        self._order = (width * nodes[:, None] + np.arange(width)).ravel()
        upper = sparse.triu(matrix[self._order][:, self._order], format="csr")
        self._fronts = _fronts(upper, separators, width)
        done = np.cumsum([front.work for front in self._fronts])
        updates: list[tuple[Indices, Array]] = []
        for front, share in zip(self._fronts, (done / done[-1]).tolist(), strict=True):
            updates.append((front.reached, _eliminate(front, upper, [updates.pop() for _ in range(front.children)])))
            progress(share)
        self._fronts = [front for front in self._fronts if front.diagonal.size]

    def solve(self, right: Array) -> Array:
        """For one right-hand side, or for each row of several."""
        # Row by row in memory, so that each block is a matrix of Fortran's once it is transposed.
        values = np.ascontiguousarray(np.atleast_2d(right).T[self._order], dtype=float)
        for front in self._fronts:
            own = values[front.own].T
            if own.any():  # a load on a bore reaches only the separators above it
                own[:] = dtrsm(1.0, front.diagonal, own, side=1, lower=1, trans_a=1)
                values[front.reached] -= front.below @ own.T
        for front in reversed(self._fronts):
            own = values[front.own].T
            if front.reached.size:
                own = dgemm(-1.0, values[front.reached].T, front.below, 1.0, own)
            values[front.own] = dtrsm(1.0, front.diagonal, own, side=1, lower=1).T
        solutions = np.empty_like(values)
        solutions[self._order] = values
        return solutions.T.reshape(right.shape)


def _fronts(upper: Sparse, separators: list[Separator], width: int) -> list[_Front]:
    fronts: list[_Front] = []
    waiting: list[Indices] = []
    for separator in separators:
        start = fronts[-1].own.stop if fronts else 0
        stop = start + width * len(separator.nodes)
        columns = upper.indices[upper.indptr[start] : upper.indptr[stop]]
        reached = np.unique(np.concatenate([columns, *(waiting.pop() for _ in separator.children)]))
        waiting.append(reached[reached >= stop])
        fronts.append(_Front(slice(start, stop), waiting[-1], len(separator.children)))
    return fronts


def _eliminate(front: _Front, upper: Sparse, updates: list[tuple[Indices, Array]]) -> Array:
    """Factors a front, and gives what it adds among the unknowns that it reaches. Only lower triangles count."""
    start, stop = front.own.start, front.own.stop
    unknowns, count = np.concatenate([np.arange(start, stop), front.reached]), stop - start
    dense, entries = np.zeros((len(unknowns),) * 2, order="F"), slice(upper.indptr[start], upper.indptr[stop])
    columns = np.repeat(np.arange(count), np.diff(upper.indptr[start : stop + 1]))
    dense[np.searchsorted(unknowns, upper.indices[entries]), columns] = upper.data[entries]
    for reached, update in updates:
        _extend_add(dense, np.searchsorted(unknowns, reached), update)
    front.diagonal = front.below = np.empty((0, 0))
    if not count:
        return dense
    front.diagonal, failed = dpotrf(dense[:count, :count], lower=True)
    if failed:
        raise np.linalg.LinAlgError("a solid's stiffness is not positive definite")
    if not front.reached.size:
        front.below = np.empty((0, count))
        return np.empty((0, 0))
    front.below = dtrsm(1.0, front.diagonal, dense[count:, :count], side=1, lower=1, trans_a=1)
    return np.asarray(dsyrk(-1.0, front.below, 1.0, dense[count:, count:], lower=1))


def _extend_add(dense: Array, places: Indices, update: Array) -> None:
    """In strips, so that little of the upper triangle is copied, and by flat indices, which numpy takes fastest."""
    flat = dense.reshape(-1, order="F")
    for first in range(0, len(places), 128):
        strip = slice(first, first + 128)
        flat[places[strip, None] * len(dense) + places[first:]] += update.T[strip, first:]
