"""The quadratic finite-element basis of a mesh. Every integral is over the revolved volume, 2 pi r dr dz."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
import skfem
from scipy import sparse

from simulator.arrays import Array, Indices, Sparse
from simulator.geometry.mesh import Mesh

ELEMENT = skfem.ElementTriP2()


class Shapes(NamedTuple):
    """Each is (triangles, shape functions, quadrature points)."""

    values: Array
    by_r: Array
    by_z: Array
    over_r: Array


class Basis:
    """One scalar unknown for each node, numbered as the mesh numbers them."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self.size = len(mesh.points)
        self._grid = skfem.MeshTri2(np.ascontiguousarray(mesh.points.T), np.ascontiguousarray(mesh.triangles.T))
        self._basis = skfem.Basis(self._grid, ELEMENT, intorder=5)
        self._node = np.empty(self.size, dtype=np.int32)
        self._node[self._basis.element_dofs] = mesh.triangles.T
        # (triangles, quadrature points)
        self.r, self.z = np.asarray(self._basis.global_coordinates())

    def by_cell(self, values: Mapping[str, float]) -> Array:
        """(triangles, 1): a value for each part, spread over its triangles; 0 for parts not named."""
        return _spread(values, self.mesh.cells, len(self.mesh.triangles))[:, None]

    def by_node(self, values: Mapping[str, float]) -> Array:
        """A value for each part, spread over its nodes; 0 for parts not named."""
        return _spread(values, self.mesh.nodes, self.size)

    @cached_property
    def shapes(self) -> Shapes:
        """scikit-fem's shape functions at its quadrature points."""
        functions = [function[0] for function in self._basis.basis]
        values = np.stack([np.asarray(function) for function in functions], axis=1)
        by_r, by_z = (np.stack([function.grad[axis] for function in functions], axis=1) for axis in (0, 1))
        return Shapes(values, by_r, by_z, values / self.r[:, None])

    def matrix(self, *terms: tuple[Array | float, Array, Array]) -> Sparse:
        """A_ij = the integral of the sum of weight x test_i x trial_j, over terms of (weight, test, trial).

        A weight is by triangle or by quadrature point; the others are made of `shapes`. One batched product for each
        term is several times quicker than scikit-fem's loop over the pairs of shape functions.
        """
        volumes = 2 * np.pi * self.r * self._basis.dx
        blocks = sum((test * (weight * volumes)[:, None]) @ trial.transpose(0, 2, 1) for weight, test, trial in terms)
        place, columns, starts = self._pattern
        values = np.bincount(place, np.ravel(blocks), len(columns))
        return sparse.csr_array((values, columns.copy(), starts.copy()), shape=(self.size, self.size))

    @cached_property
    def _pattern(self) -> tuple[Indices, Indices, Indices]:
        """Where each entry of each triangle's matrix goes; and the columns and the starts of the compressed rows."""
        nodes = self._node[self._basis.element_dofs].T.astype(np.int64)
        entries, place = np.unique((nodes[:, :, None] * self.size + nodes[:, None]).ravel(), return_inverse=True)
        starts = np.searchsorted(entries, self.size * np.arange(self.size + 1))
        return place, (entries % self.size).astype(np.int32), starts.astype(np.int32)

    def vector(self, density: Array) -> Array:
        """b_i = the integral of density x phi_i, with the density given by triangle or by quadrature point."""
        weight = 2 * np.pi * self.r * density
        result = np.empty(self.size)
        result[self._node] = skfem.LinearForm(lambda v, _: np.asarray(v) * weight).assemble(self._basis)
        return result

    @cached_property
    def volumes(self) -> Array:
        """Each node's share of the volume, mm3."""
        return self.vector(np.ones(1))

    def mean(self, part: str, values: Array) -> float:
        """The volume mean of a nodal field over one part."""
        nodes = self.mesh.nodes[part]
        return float(self.volumes[nodes] @ values[nodes] / self.volumes[nodes].sum())

    @cached_property
    def derivatives(self) -> tuple[Sparse, Sparse]:
        """d/dr and d/dz at the nodes, averaged over the triangles that meet there; never across parts."""
        at_nodes = skfem.Basis(self._grid, ELEMENT, quadrature=(ELEMENT.doflocs.T, np.ones(6)))
        triangles = self.mesh.triangles
        shape = (6, len(triangles), 6)  # basis function, triangle, node
        rows = np.broadcast_to(triangles, shape).ravel()
        columns = np.broadcast_to(triangles.T[:, :, None], shape).ravel()
        share = 1 / np.bincount(triangles.ravel())[rows]
        gradients = np.array([function[0].grad for function in at_nodes.basis])
        along_r, along_z = (
            sparse.csr_array((gradients[:, axis].ravel() * share, (rows, columns)), shape=(self.size, self.size))
            for axis in (0, 1)
        )
        return along_r, along_z

    def at_points(self, part: str, points: Array) -> Sparse:
        """(points, nodes): interpolates a field within one part, or just outside it."""
        triangles = self.mesh.triangles[self.mesh.cells[part]]
        corners = self.mesh.points[triangles[:, :3]]
        inverse = np.linalg.inv((corners[:, 1:] - corners[:, :1]).transpose(0, 2, 1))
        by_r, by_z, (r, z) = inverse[:, :, 0].T.copy(), inverse[:, :, 1].T.copy(), corners[:, 0].T.copy()
        chosen, local = [], []
        for point in points:
            first, second = guess = by_r * (point[0] - r) + by_z * (point[1] - z)
            best = int(np.argmax(np.minimum(np.minimum(first, second), 1 - (first + second))))
            chosen.append(best)
            local.append(guess[:, best])
        nodes, place = triangles[chosen], np.array(local)
        # On a curved triangle the straight one's Jacobian is close enough to iterate with.
        for _ in range(8):
            values = np.column_stack([ELEMENT.lbasis(place.T, index)[0] for index in range(6)])
            miss = points - np.einsum("pn,pnj->pj", values, self.mesh.points[nodes])
            place = place + np.einsum("pij,pj->pi", inverse[chosen], miss)
        rows = np.repeat(np.arange(len(points)), 6)
        return sparse.csr_array((values.ravel(), (rows, nodes.ravel())), shape=(len(points), self.size))


def _spread(values: Mapping[str, float], runs: Mapping[str, slice], size: int) -> Array:
    spread = np.zeros(size)
    for name, value in values.items():
        spread[runs[name]] = value
    return spread
