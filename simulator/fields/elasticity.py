"""Linear axisymmetric thermoelasticity of separate parts, each factored once.

Displacements and loads are vectors of all u_r followed by all u_z. The strains are
du_r/dr, du_z/dz, u_r/r and du_r/dz + du_z/dr, and stress = lambda tr(e) + 2 mu e - 3 K alpha dT.

A part is free to slide along the axis. Its elastic displacement is the one whose mean u_z is zero, under
the load balanced by an even body force; the sliding is left to whoever joins the parts.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Sparse
from simulator.fields.basis import Basis
from simulator.fields.factorisation import Factorisation
from simulator.geometry.outline import TOLERANCE
from simulator.geometry.parts import Part

STRESSES = ("rr", "zz", "hoop", "rz")


@dataclass(frozen=True)
class Compliance:
    """The parts as seen from some ports. A port is a load pattern; its work defines its displacement.

    displacement of the ports = matrix @ their forces + sliding @ that of each part + thermal(dT)
    """

    matrix: Array
    sliding: Array
    _blocks: Sequence[tuple[Indices, slice, Array]]
    _shares: Mapping[str, tuple[Indices, Array]]  # by part: the ports that touch it, and what it adds among those

    def within(self, names: Iterable[str]) -> Array:
        """The share of `matrix` that is strain in some of the parts."""
        matrix = np.zeros_like(self.matrix)
        for ports, share in (self._shares[name] for name in names):
            matrix[np.ix_(ports, ports)] += share
        return (matrix + matrix.T) / 2

    def thermal(self, rise: Array) -> Array:
        """The ports' displacements under free thermal strain, by reciprocity: no elastic solve is needed."""
        result = np.zeros(len(self.matrix))
        for ports, nodes, block in self._blocks:
            result[ports] += block @ rise[nodes]
        return result


class _Solid:
    """One part's factored stiffness, with u_r = 0 on the axis."""

    def __init__(self, stiffness: Sparse, basis: Basis, nodes: slice) -> None:
        own = np.arange(nodes.start, nodes.stop)
        radial = own[basis.mesh.points[own, 0] > TOLERANCE]
        self.nodes, self.unknowns = nodes, np.concatenate([radial, basis.size + own])
        self._axial = slice(len(radial), None)
        self._weights = basis.volumes[own] / basis.volumes[own].sum()
        # Holding the last u_z makes the matrix regular; a balanced load puts no force on it.
        self._factorisation = Factorisation(stiffness[self.unknowns[:-1]][:, self.unknowns[:-1]])

    def resultant(self, loads: Array) -> Array:
        return loads[..., self._axial].sum(axis=-1)

    def solve(self, loads: Array) -> Array:
        """For one load on its unknowns, or (cases, unknowns)."""
        result = loads.copy()
        axial = result[..., self._axial]
        axial -= self.resultant(loads)[..., None] * self._weights
        result[..., :-1], result[..., -1] = self._factorisation.solve(result[..., :-1]), 0.0
        axial -= (axial @ self._weights)[..., None]
        return result


class Elasticity:
    """All parts of a mesh, each factored once.

    Parameters
    ----------
    basis
        Of the mesh.
    parts
        By name, for their materials.
    """

    def __init__(self, basis: Basis, parts: Mapping[str, Part]) -> None:
        self.basis, self._parts = basis, parts
        solids = {name: part.material for name, part in parts.items()}
        shear = {name: solid.shear_modulus for name, solid in solids.items()}
        lame = {name: 2 * shear[name] * s.poisson / (1 - 2 * s.poisson) for name, s in solids.items()}
        swelling = {name: (3 * lame[name] + 2 * shear[name]) * s.expansion for name, s in solids.items()}
        self._nodal = [basis.by_node(values) for values in (lame, shear, swelling)]
        stiffness, self._thermal_load = _assemble(basis, *(basis.by_cell(v) for v in (lame, shear, swelling)))
        self._axial_rows = stiffness[basis.size :], self._thermal_load[basis.size :]
        self._solids = [_Solid(stiffness, basis, basis.mesh.nodes[name]) for name in parts]

    @property
    def unknowns(self) -> int:
        return sum(len(solid.unknowns) for solid in self._solids)

    def centrifugal_load(self, names: Iterable[str]) -> Array:
        """The body force rho omega^2 r on some parts, at omega = 1 rad/s."""
        density = self.basis.by_cell({name: self._parts[name].material.density for name in names})
        return np.concatenate([self.basis.vector(density * self.basis.r), np.zeros(self.basis.size)])

    def condense(self, ports: Sparse) -> Compliance:
        """One solve for each port on each part that it touches. `ports` is (ports, 2 x nodes)."""
        count = ports.shape[0]
        matrix, sliding, blocks = np.zeros((count, count)), np.zeros((count, len(self._solids))), []
        shares = {}
        for column, (name, solid) in enumerate(zip(self._parts, self._solids, strict=True)):
            own = ports[:, solid.unknowns]
            touching = np.flatnonzero(abs(own).sum(axis=1))
            loads = own[touching].toarray()
            shapes = np.ascontiguousarray(solid.solve(loads).T)
            shares[name] = touching, own[touching] @ shapes
            matrix[np.ix_(touching, touching)] += shares[name][1]
            sliding[touching, column] = solid.resultant(loads)
            thermal = self._thermal_load[solid.unknowns][:, solid.nodes].T @ shapes
            blocks.append((touching, solid.nodes, np.ascontiguousarray(thermal.T)))
        return Compliance((matrix + matrix.T) / 2, sliding, blocks, shares)

    def respond(self, loads: Array) -> tuple[Array, Array]:
        """Under (cases, 2 x nodes) forces: the displacements in that shape, and the (cases, parts) axial pushes."""
        displacements, pushes = np.zeros_like(loads), np.zeros((len(loads), len(self._solids)))
        for column, solid in enumerate(self._solids):
            own = loads[:, solid.unknowns]
            cases = np.flatnonzero(own.any(axis=1))
            if cases.size:
                displacements[np.ix_(cases, solid.unknowns)] = solid.solve(own[cases])
                pushes[:, column] = solid.resultant(own)
        return displacements, pushes

    def displacement(self, load: Array, rise: Array, sliding: Array) -> Array:
        """(nodes, 2) in mm, under nodal forces, a rise over the stress-free temperature and each part's slide."""
        total = load + self._thermal_load @ rise
        result = np.zeros_like(total)
        for solid, shift in zip(self._solids, sliding, strict=True):
            result[solid.unknowns] = solid.solve(total[solid.unknowns])
            result[self.basis.size :][solid.nodes] += shift
        return result.reshape(2, -1).T

    def axial_forces(self, displacement: Array, rise: Array) -> Array:
        """The force along z that acts on each node from outside its part, N."""
        stiffness, thermal = self._axial_rows
        return stiffness @ displacement.T.ravel() - thermal @ rise

    def stress(self, displacement: Array, rise: Array) -> Array:
        """(nodes, 4) in MPa, in the order of `STRESSES`."""
        (by_r, by_z), (radial, axial) = self.basis.derivatives, displacement.T
        stress, radius = np.empty((4, len(rise))), self.basis.mesh.points[:, 0]
        # On the axis u_r/r tends to du_r/dr.
        stress[0] = stress[2] = by_r @ radial
        np.divide(radial, radius, out=stress[2], where=radius > TOLERANCE)
        stress[1], (lame, shear, swelling) = by_z @ axial, self._nodal
        stress[:3] = 2 * shear * stress[:3] + (lame * stress[:3].sum(axis=0) - swelling * rise)
        stress[3] = shear * (by_z @ radial + by_r @ axial)
        return stress.T


def _assemble(basis: Basis, lame: Array, shear: Array, swelling: Array) -> tuple[Sparse, Sparse]:
    """The stiffness, and the matrix from nodal temperatures to thermal loads. Scalar blocks assemble fastest."""
    values, by_r, by_z, hoop = basis.shapes
    spread = by_r + hoop  # the change of volume by u_r
    rr = basis.matrix((lame, spread, spread), (2 * shear, by_r, by_r), (2 * shear, hoop, hoop), (shear, by_z, by_z))
    rz = basis.matrix((lame, spread, by_z), (shear, by_z, by_r))
    zz = basis.matrix((lame + 2 * shear, by_z, by_z), (shear, by_r, by_r))
    heat_r, heat_z = (basis.matrix((swelling, own, values)) for own in (spread, by_z))
    return sparse.block_array([[rr, rz], [rz.T.tocsr(), zz]], format="csr"), sparse.vstack(
        [heat_r, heat_z], format="csr"
    )


def along(values: Sparse, radial: Array | float, axial: Array | float) -> Sparse:
    """Turns rows that sample a scalar field into rows that sample displacement along a direction each."""
    ones = np.ones(values.shape[0])
    return sparse.hstack([sparse.diags_array(part * ones) @ values for part in (radial, axial)], format="csr")


def von_mises(stress: Array) -> Array:
    """sqrt(((rr - zz)^2 + (zz - hoop)^2 + (hoop - rr)^2) / 2 + 3 rz^2)."""
    rr, zz, hoop, rz = stress.T
    return np.sqrt(((rr - zz) ** 2 + (zz - hoop) ** 2 + (hoop - rr) ** 2) / 2 + 3 * rz**2)


def max_principal(stress: Array) -> Array:
    """The most tensile principal stress. The hoop stress is one of the three."""
    rr, zz, hoop, rz = stress.T
    return np.maximum(hoop, (rr + zz) / 2 + np.sqrt((rr - zz) ** 2 / 4 + rz**2))
