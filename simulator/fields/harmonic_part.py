"""One part condensed on to its ports, at any Fourier harmonic.

A rolling element's point load needs some fifty harmonics, but the part's response changes smoothly with the order. So
only a few orders are factored. Each of the others is solved within the responses of the two factored orders around it
(Galerkin's method), which keeps its compliance symmetric and positive.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby

import numpy as np
from scipy import sparse
from scipy.linalg import block_diag

from simulator.arrays import Array, Mask, Sparse
from simulator.fields.factorisation import Factorisation
from simulator.fields.harmonics import Harmonics
from simulator.fields.weighted_sum import Entries, WeightedSum

FACTORED = (0, 1, 2, 3, 5, 8, 13, 23, 44, 96)  # up to half the most points round the axis
REDUNDANT = 1e-11  # a combination of responses with this share of the energy adds nothing but rounding


class _Between:
    """The stiffness and the ports of a part, within the responses at two orders.

    A thin wall bends without stretching only if V is close to -U / n. So the motions in the section and those along the
    circumference are scaled apart; together they would make it far too stiff at every other order.
    """

    def __init__(
        self, stiffness: Sequence[Sparse], ports: Sparse, responses: Array, first_v: int, middle: float
    ) -> None:
        self._blocks = section, along = slice(first_v), slice(first_v, None)
        columns = [np.ascontiguousarray(responses[:, block].T) for block in self._blocks]
        self._bases, constant, square = [], [], []
        # K0 and K2 do not couple the two, and K1 does nothing else.
        for block, own in zip(self._blocks, columns, strict=True):
            k0, k2 = (own.T @ (stiffness[power][block, block] @ own) for power in (0, 2))
            basis = _orthonormal(k0 + middle**2 * k2)
            self._bases.append(basis)
            constant.append(basis.T @ k0 @ basis)
            square.append(basis.T @ k2 @ basis)
        coupling = self._bases[0].T @ (columns[0].T @ (stiffness[1][section, along] @ columns[1])) @ self._bases[1]
        linear = np.block([[0 * constant[0], coupling], [coupling.T, 0 * constant[1]]])
        self._terms = np.array([block_diag(*constant), linear, block_diag(*square)])
        self._ports = np.hstack(
            [
                ports[:, block] @ own @ basis
                for block, own, basis in zip(self._blocks, columns, self._bases, strict=True)
            ]
        )

    def solve(self, order: int) -> tuple[Array, Array]:
        """The compliance; and (2, ports, responses): how much of each block of each response a unit force calls for."""
        amounts = np.linalg.solve(np.tensordot(order ** np.arange(3) / 2, self._terms, 1), self._ports.T)
        by_block = np.split(amounts, [self._bases[0].shape[1]])
        return self._ports @ amounts, np.array(
            [(basis @ own).T for basis, own in zip(self._bases, by_block, strict=True)]
        )


def _orthonormal(energies: Array) -> Array:
    """(responses, kept): combinations of unit energy that do no work on each other."""
    scale = 1 / np.sqrt(np.diag(energies))
    sizes, shapes = np.linalg.eigh(scale[:, None] * energies * scale)
    kept = sizes > REDUNDANT * sizes[-1]
    return scale[:, None] * shapes[:, kept] / np.sqrt(sizes[kept])


class HarmonicPart:
    """One part with its supports, for the order 0, for the order 1, or for all higher ones.

    Parameters
    ----------
    harmonics, nodes
        The mesh's stiffness, and the nodes of this part.
    ports
        (ports, 3 x all nodes): load patterns. Those that do not touch the part are passed over.
    held, springs
        Over the same unknowns: those that cannot move, and the stiffness of an elastic support under each, N/mm.
    is_first
        For the order 1, in which the axis may shift sideways.

    Attributes
    ----------
    touching
        The numbers of the ports that act on it.
    """

    def __init__(
        self, harmonics: Harmonics, nodes: slice, ports: Sparse, held: Mask, springs: Array, is_first: bool = False
    ) -> None:
        count, axis = nodes.stop - nodes.start, harmonics.on_axis[nodes]
        own = (np.arange(nodes.start, nodes.stop) + harmonics.basis.size * np.arange(3)[:, None]).ravel()
        # The axis has one displacement from every side: none, but for a sideways shift U = -V at n = 1.
        free = np.flatnonzero(~held[own] & ~np.concatenate([axis & (not is_first), axis, axis]))
        self._first_v = int(np.searchsorted(free, 2 * count))
        shifting = np.intersect1d(np.flatnonzero(axis), free)
        spread = sparse.eye_array(3 * count, format="csr")
        spread -= sparse.csr_array((np.ones(len(shifting)), (2 * count + shifting, shifting)), shape=spread.shape)
        self._spread = spread.tocsc()[:, free].tocsr()
        # Each unknown follows one free unknown at most.
        self._signs = self._spread.sum(axis=1)
        self._sources = (abs(self._spread) @ np.arange(len(free))).astype(int)
        matrices = [matrix[own][:, own] for matrix in harmonics.matrices]
        matrices[0] = matrices[0] + sparse.diags_array(springs[own])
        if shifting.size:
            self._stiffness = [(self._spread.T @ matrix @ self._spread).tocsr() for matrix in matrices]
        else:
            self._stiffness = [matrix[free][:, free] for matrix in matrices]
        on_part = (ports[:, own] @ self._spread).tocsr()
        self.touching = np.flatnonzero(abs(on_part).sum(axis=1))
        self._ports = on_part[self.touching]
        self._responses: dict[int, Array] = {}
        self._between: dict[int, _Between] = {}
        self._solved: dict[int, tuple[Array, Array | None]] = {}

    def compliance(self, order: int) -> Array:
        """Among the ports that are `touching`."""
        compliance = self._solution(order)[0]
        return (compliance + compliance.T) / 2

    def _solution(self, order: int) -> tuple[Array, Array | None]:
        if order not in self._solved:
            if order in FACTORED:
                self._solved[order] = self._ports @ self._responses_at(order).T, None
            else:
                self._solved[order] = self._around(order).solve(order)
        return self._solved[order]

    def displacements(self, orders: Sequence[int], forces: Array) -> Array:
        """(orders, cases, 3, the part's nodes), under (orders, cases, touching ports) forces."""
        free = np.empty((*forces.shape[:2], self._spread.shape[1]))
        for upper, numbers in groupby(range(len(orders)), key=lambda number: bisect_left(FACTORED, orders[number])):
            group = list(numbers)
            if all(orders[number] == FACTORED[upper] for number in group):
                free[group] = forces[group] @ self._responses_at(FACTORED[upper])
                continue
            amounts = np.stack([self._amounts(orders[number], forces[number]) for number in group], axis=1)
            below, above = (self._responses_at(order) for order in FACTORED[upper - 1 : upper + 1])
            for own, block in zip(amounts, (slice(self._first_v), slice(self._first_v, None)), strict=True):
                of_below, of_above = np.hsplit(own.reshape(-1, 2 * len(below)), 2)
                moved = of_below @ below[:, block] + of_above @ above[:, block]
                free[group[0] : group[-1] + 1, :, block] = moved.reshape(*own.shape[:2], -1)
        if self._spread.shape[0] > self._spread.shape[1]:  # some nodes are held, or lie on the axis
            free = free.take(self._sources, axis=2) * self._signs
        return free.reshape(*forces.shape[:2], 3, -1)

    def _amounts(self, order: int, forces: Array) -> Array:
        amounts = self._solution(order)[1]
        return np.array([np.hstack([0 * forces, forces])] * 2) if amounts is None else forces @ amounts

    def _responses_at(self, order: int) -> Array:
        if order not in self._responses:
            mean_of_cos_squared = 0.5 if order else 1.0
            weights, loads = mean_of_cos_squared * order ** np.arange(3), self._ports.toarray()
            if order > 1:
                self._sum.factor(weights)
                self._responses[order] = self._sum.solve(loads)
            else:  # no other order shares its unknowns
                constant, linear, square = (weight * own for weight, own in zip(weights, self._stiffness, strict=True))
                self._responses[order] = Factorisation(constant + linear + square).solve(loads)
        return self._responses[order]

    @cached_property
    def _sum(self) -> WeightedSum:
        upper = [Entries.of(sparse.triu(matrix), power) for power, matrix in enumerate(self._stiffness)]
        return WeightedSum(upper, self._ports.shape[1], len(upper))

    def _both(self, upper: int) -> Array:
        return np.vstack([self._responses_at(order) for order in FACTORED[upper - 1 : upper + 1]])

    def _around(self, order: int) -> _Between:
        upper = bisect_left(FACTORED, order)
        if upper not in self._between:
            middle = math.sqrt(FACTORED[upper - 1] * FACTORED[upper])
            self._between[upper] = _Between(self._stiffness, self._ports, self._both(upper), self._first_v, middle)
        return self._between[upper]
