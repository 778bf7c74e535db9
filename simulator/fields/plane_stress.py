"""Linear elasticity of plates in plane stress. Vectors have all u_x, then all u_y."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Sparse
from simulator.fields.basis import Basis
from simulator.fields.boundary import Quadrature, quadrature
from simulator.fields.factorisation import Factorisation
from simulator.geometry.mesh import Mesh
from simulator.geometry.parts import Part

PLANE_STRESSES = ("xx", "yy", "xy")


class Plate:
    """Each piece of the mesh is free to shift and turn. Its elastic displacement has three unknowns pinned, so
    only loads in balance give it a meaning; the `rigid_motions` are left to whoever holds it.
    """

    def __init__(self, mesh: Mesh, part: Part, thickness: float) -> None:
        self.mesh, self._thickness, solid = mesh, thickness, part.material
        # The axisymmetric tools serve once the section is moved clear of the axis and their 2 pi r is divided out.
        self._shift = np.array([np.ptp(mesh.points[:, 0]) - mesh.points[:, 0].min(), 0.0])
        self._basis = basis = Basis(replace(mesh, points=mesh.points + self._shift))
        self._shear, self._lame = solid.shear_modulus, solid.youngs_modulus * solid.poisson / (1 - solid.poisson**2)

        def product(test: int, trial: int) -> Sparse:
            slopes = basis.shapes.by_r, basis.shapes.by_z
            return basis.matrix((thickness / (2 * np.pi * basis.r), slopes[test], slopes[trial]))

        xx, xy, yy = product(0, 0), product(0, 1), product(1, 1)
        stiff, across = self._lame + 2 * self._shear, self._lame * xy + self._shear * xy.T
        stiffness = sparse.block_array(
            [[stiff * xx + self._shear * yy, across], [across.T, stiff * yy + self._shear * xx]]
        )
        free, rigid_motions = np.ones(2 * basis.size, dtype=bool), []
        (x, y), size = mesh.points.T, np.ptp(mesh.points, axis=0).max()
        for name, nodes in mesh.nodes.items():
            left, right = nodes.start + np.argmin(x[nodes]), nodes.start + np.argmax(x[nodes])
            free[[left, basis.size + left, basis.size + right]] = False
            own = basis.by_node({name: 1.0})
            rigid_motions += [np.append(own, 0 * own), np.append(0 * own, own), np.append(-y * own, x * own) / size]
        self.rigid_motions, self._free = np.array(rigid_motions), np.flatnonzero(free)
        self._factorisation = Factorisation(stiffness.tocsr()[self._free][:, self._free])

    def boundary(self, surfaces: list[int]) -> Quadrature:
        """The Gauss points of some surfaces, with their areas over the thickness."""
        moved = quadrature(self._basis.mesh, surfaces)
        areas = moved.areas * self._thickness / (2 * np.pi * moved.points[:, 0])
        return replace(moved, points=moved.points - self._shift, areas=areas)

    def respond(self, loads: Array) -> Array:
        """(loads, 2 x nodes)."""
        displacements = np.zeros_like(loads)
        displacements[:, self._free] = self._factorisation.solve(loads[:, self._free])
        return displacements

    def stress(self, displacement: Array) -> Array:
        """(nodes, 3) in MPa, in the order of `PLANE_STRESSES`, from (nodes, 2)."""
        by_x, by_y = (derivative @ displacement for derivative in self._basis.derivatives)
        common = self._lame * (by_x[:, 0] + by_y[:, 1])
        normal = [common + 2 * self._shear * strain for strain in (by_x[:, 0], by_y[:, 1])]
        return np.column_stack([*normal, self._shear * (by_y[:, 0] + by_x[:, 1])])
