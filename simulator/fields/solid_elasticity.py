"""Linear thermoelasticity of one solid in three dimensions, on its supports and factored once.

Displacements and loads go node by node: x, y and z of each. stress = lambda tr(e) + 2 mu e - 3 K alpha dT.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import null_space, qr

from simulator.arrays import Array, Mask, Sparse
from simulator.fields.nested_dissection import Cholesky, dissect
from simulator.fields.solid_basis import SolidBasis
from simulator.geometry.parts import Part

CARTESIAN = ("xx", "yy", "zz", "xy", "xz", "yz")


class Supports(NamedTuple):
    """Over the unknowns: those that cannot move, and the spring under each in N/mm. The rows of `means` stay zero."""

    held: Mask
    springs: Array
    means: Array


def rigid_motions(points: Array) -> Array:
    """(6, unknowns): the shifts along x, y and z, and turns about those that move the ends by about 1 mm."""
    arms = (points - points.mean(axis=0)) / np.ptp(points, axis=0).max()
    shifts = np.tile(np.eye(3), len(points))
    return np.vstack([shifts, *(np.cross(axis, arms).ravel() for axis in np.eye(3))])


def free_motions(points: Array, restrained: Mask) -> Array:
    """(motions, unknowns): the rigid motions that move none of some unknowns."""
    motions = rigid_motions(points)
    return np.asarray(null_space(motions[:, restrained] @ motions[:, restrained].T, rcond=1e-9).T @ motions)


class SolidElasticity:
    """The supports and the means together have to stop every rigid motion.

    Parameters
    ----------
    basis, part
        Its mesh, and the part that has its material.
    progress
        Is called with the share of the factorisation that is done.

    Attributes
    ----------
    thermal_load
        (unknowns, nodes): the forces of a rise in temperature.
    """

    def __init__(self, basis: SolidBasis, part: Part, supports: Supports, progress: Callable[[float], None]) -> None:
        self.basis, self._supports, material = basis, supports, part.material
        self._shear = material.shear_modulus
        self._lame = 2 * self._shear * material.poisson / (1 - 2 * material.poisson)
        self._swelling = (3 * self._lame + 2 * self._shear) * material.expansion
        stiffness, self.thermal_load = self._assemble()
        held, points = supports.held, basis.mesh.points
        self._to_held = stiffness[:, np.flatnonzero(held)]
        self._motions = free_motions(points, held | (supports.springs > 0))
        # A spring for each rigid motion that is left makes the matrix regular; a balanced load puts no force on it.
        diagonal = supports.springs + held
        pins = qr(self._motions, mode="r", pivoting=True)[1][: len(self._motions)] if self._motions.size else []
        diagonal[pins] = stiffness.diagonal()[pins]
        free = sparse.diags_array((~held).astype(float))
        matrix = (free @ stiffness @ free + sparse.diags_array(diagonal)).tocsr()
        del stiffness
        self._factorisation = Cholesky(matrix, dissect(points, basis.mesh.cells), progress)
        self._means = supports.means * ~held
        self._by_means = self._factorisation.solve(self._means) if self._means.size else self._means
        on_motions = self._means @ self._motions.T
        zeros = np.zeros((len(self._motions),) * 2)
        self._bordered = np.block([[self._means @ self._by_means.T, on_motions], [on_motions.T, zeros]])

    def _assemble(self) -> tuple[Sparse, Sparse]:
        values, gradients, volumes = self.basis.integration(2)
        flat = gradients.reshape(*volumes.shape, 30)
        weighted = (flat * volumes[:, :, None]).transpose(0, 2, 1)
        products = (weighted @ flat).reshape(-1, 10, 3, 10, 3)
        blocks = self._lame * products + self._shear * products.transpose(0, 1, 4, 3, 2)
        along = self._shear * np.einsum("eaibi->eab", products)
        for axis in range(3):
            blocks[:, :, axis, :, axis] += along
        return self.basis.assembled(blocks.reshape(-1, 30, 30)), self.basis.assembled(
            self._swelling * weighted @ values
        )

    def respond(self, loads: Array) -> Array:
        """The displacements under (cases, unknowns) forces."""
        loads = loads * ~self._supports.held
        displacements = self._factorisation.solve(loads)
        if not self._means.size:
            return displacements
        right = np.hstack([displacements @ self._means.T, loads @ self._motions.T])
        reactions, amplitudes = np.split(np.linalg.solve(self._bordered, right.T), [len(self._means)])
        return displacements - reactions.T @ self._by_means - amplitudes.T @ self._motions

    def on_moved_supports(self, moves: Array) -> Array:
        """The displacement where the bed under each held or sprung unknown has moved by so much."""
        given = moves * self._supports.held
        load = moves * self._supports.springs - self._to_held @ moves[self._supports.held]
        displacement = given + self.respond(load[None])[0]
        # What only a mean holds follows the rest as a rigid body.
        misses = self._supports.means @ displacement
        return displacement - np.linalg.lstsq(self._supports.means @ self._motions.T, misses)[0] @ self._motions

    def stress(self, displacement: Array, rise: Array) -> Array:
        """(nodes, 6) in MPa, in the order of `CARTESIAN`, from (nodes, 3) in mm."""
        gradient = np.array([derivative @ displacement for derivative in self.basis.derivatives])
        normal = np.einsum("ini->ni", gradient)
        of_volume = self._lame * normal.sum(axis=1) - self._swelling * rise
        shears = [gradient[one, :, other] + gradient[other, :, one] for one, other in ((0, 1), (0, 2), (1, 2))]
        return np.column_stack([2 * self._shear * normal + of_volume[:, None], self._shear * np.array(shears).T])


def in_cylinder(stress: Array, angles: Array) -> Array:
    """(points, 6) stresses at some angles from +x, as rr, zz, hoop, rz, rt and tz."""
    (xx, yy, zz, xy, xz, yz), cos, sin = stress.T, np.cos(angles), np.sin(angles)
    radial = xx * cos**2 + yy * sin**2 + 2 * xy * cos * sin
    in_plane = (yy - xx) * cos * sin + xy * (cos**2 - sin**2)
    return np.column_stack([radial, zz, xx + yy - radial, xz * cos + yz * sin, in_plane, yz * cos - xz * sin])


def in_cartesian(stress: Array, angles: Array) -> Array:
    """The reverse."""
    xx, zz, yy, xz, xy, yz = in_cylinder(stress[:, [0, 2, 1, 4, 3, 5]], -angles).T
    return np.column_stack([xx, yy, zz, xy, xz, yz])
