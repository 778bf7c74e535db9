"""The quadratic finite-element basis of a mesh of tetrahedra."""

from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np
import skfem
from scipy import sparse

from simulator.arrays import Array, Indices, Mask, Sparse
from simulator.io.meshes.tetrahedra import NODES, Tetrahedra, shape_slopes, shape_values

ELEMENT = skfem.ElementTetP2()
# How far outside its nearest element a point still counts as on the surface, in barycentric coordinates.
ON_SURFACE = 0.05


class Integration(NamedTuple):
    """At the quadrature points of each element."""

    values: Array  # (points, 10)
    gradients: Array  # (elements, points, 10, 3)
    volumes: Array  # (elements, points), mm3


class Samples(NamedTuple):
    """`rows` reads a nodal field at some points. Outside the material it carries a linear field on exactly."""

    rows: Sparse
    in_material: Mask


class SolidBasis:
    """One scalar unknown for each node, numbered as the mesh numbers them."""

    def __init__(self, mesh: Tetrahedra) -> None:
        self.mesh, self.size = mesh, len(mesh.points)
        self._grid = skfem.MeshTet2(np.ascontiguousarray(mesh.points.T), np.ascontiguousarray(mesh.cells.T))

    def integration(self, order: int) -> Integration:
        """Exact for polynomials of that order on straight elements. One product of these arrays gives all element
        matrices, several times faster than a form does pair by pair."""
        basis = skfem.Basis(self._grid, ELEMENT, intorder=order)
        gradients = np.array([function[0].grad for function in basis.basis]).transpose(2, 3, 0, 1)
        values = np.array([np.asarray(function[0])[0] for function in basis.basis]).T
        return Integration(values, np.ascontiguousarray(gradients), basis.dx)

    def assembled(self, blocks: Array) -> Sparse:
        """From (elements, 10 a, 10 b) matrices, with a and b unknowns at each node."""
        rows, columns = (
            (width * self.mesh.cells[:, :, None] + np.arange(width)).reshape(len(blocks), -1).astype(np.int32)
            for width in np.array(blocks.shape[1:]) // 10
        )
        places = np.broadcast_to(rows[:, :, None], blocks.shape), np.broadcast_to(columns[:, None], blocks.shape)
        shape = tuple(self.size * length // 10 for length in blocks.shape[1:])
        return sparse.csr_array((blocks.ravel(), (places[0].ravel(), places[1].ravel())), shape=shape)

    @cached_property
    def laplacian(self) -> Sparse:
        """The integrals of grad phi_i . grad phi_j, mm."""
        _, gradients, volumes = self.integration(2)
        return self.assembled(np.einsum("eqai,eqbi,eq->eab", gradients, gradients, volumes, optimize=True))

    @cached_property
    def mass(self) -> Sparse:
        """The integrals of phi_i phi_j, mm3."""
        values, volumes = self._fine
        return self.assembled(np.tensordot(volumes, values[:, :, None] * values[:, None, :], 1))

    @cached_property
    def _fine(self) -> tuple[Array, Array]:
        values, _, volumes = self.integration(5)
        return values, volumes

    @cached_property
    def inner_points(self) -> Array:
        """(elements, points, 3): where `vector` takes a density."""
        return self._fine[0] @ self.mesh.points[self.mesh.cells]

    def vector(self, density: Array | Mask) -> Array:
        """b_i = the integral of density x phi_i, with the density given at the `inner_points`."""
        values, volumes = self._fine
        return np.bincount(self.mesh.cells.ravel(), ((density * volumes) @ values).ravel(), self.size).astype(float)

    @cached_property
    def derivatives(self) -> list[Sparse]:
        """d/dx, d/dy and d/dz at the nodes, averaged over the elements that meet there by their volumes."""
        cells, slopes = self.mesh.cells, shape_slopes(NODES)
        jacobians = self.mesh.points[cells].transpose(0, 2, 1)[:, None] @ slopes
        weights = np.linalg.det(jacobians)
        weights /= np.bincount(cells.ravel(), weights.ravel())[cells]
        gradients = slopes @ np.linalg.inv(jacobians) * weights[:, :, None, None]
        return [self.assembled(gradients[..., axis]) for axis in range(3)]

    def at_points(self, points: Array) -> Samples:
        """(points, 3) may lie anywhere."""
        nodes = self.mesh.points[self.mesh.cells]
        inverses = np.linalg.inv((nodes[:, 1:4] - nodes[:, :1]).transpose(0, 2, 1))
        point, element = self._candidates(points, nodes)
        straight = _with_first(np.einsum("pij,pj->pi", inverses[element], points[point] - nodes[element, 0]))
        # A curved element bulges, so the few straight ones that come nearest are all tried.
        depths, deepest = straight.min(axis=1), np.full(len(points), -np.inf)
        np.maximum.at(deepest, point, depths)
        tried = (depths == deepest[point]) | ((depths > -0.3) & (deepest[point] < 0.15))
        point, element, straight = point[tried], element[tried], straight[tried]
        curved = _in_curved(points[point], nodes[element], straight)
        order = np.lexsort((-straight.min(axis=1), -np.maximum(curved.min(axis=1), -ON_SURFACE), point))
        best = order[np.unique(point[order], return_index=True)[1]]
        in_material = curved[best].min(axis=1) > -ON_SURFACE
        values = np.where(in_material[:, None], shape_values(curved[best]), np.pad(straight[best], ((0, 0), (0, 6))))
        places = np.repeat(np.arange(len(points)), 10), self.mesh.cells[element[best]].ravel()
        return Samples(sparse.csr_array((values.ravel(), places), shape=(len(points), self.size)), in_material)

    @staticmethod
    def _candidates(points: Array, nodes: Array) -> tuple[Indices, Indices]:
        """Pairs of a point and an element: those whose sphere holds it, and the few that are nearest."""
        from scipy.spatial import KDTree  # slow to import, and seldom needed

        centres = nodes.mean(axis=1)
        reaches = 1.05 * np.linalg.norm(nodes - centres[:, None], axis=2).max(axis=1)
        within = KDTree(points).query_ball_point(centres, reaches, return_sorted=False)
        point = np.fromiter(chain.from_iterable(within), dtype=np.int64)
        element = np.repeat(np.arange(len(nodes)), [len(own) for own in within])
        far = np.setdiff1d(np.arange(len(points)), point)
        count = min(6, len(nodes))
        nearest = KDTree(centres).query(points[far], k=count)[1]
        return np.append(point, np.repeat(far, count)), np.append(element, nearest)


def _with_first(last: Array) -> Array:
    return np.column_stack([1 - last.sum(axis=1), last])


def _in_curved(points: Array, nodes: Array, start: Array) -> Array:
    """The barycentric coordinates of points in curved elements, by Newton's method; far outside where that fails."""
    found, active = start.copy(), np.flatnonzero(start.min(axis=1) > -0.5)
    for _ in range(8):
        miss = points[active] - np.einsum("pn,pnj->pj", shape_values(found[active]), nodes[active])
        is_off = np.abs(miss).max(axis=1) > 1e-9
        active, miss = active[is_off], miss[is_off]
        jacobians = nodes[active].transpose(0, 2, 1) @ shape_slopes(found[active])
        jacobians[np.linalg.det(jacobians) <= 0] = np.eye(3)
        steps = np.clip(np.linalg.solve(jacobians, miss[..., None])[..., 0], -0.3, 0.3)
        found[active] = _with_first(found[active, 1:] + steps)
    found[active] = -1.0
    return found
