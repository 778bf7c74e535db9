"""Elasticity of bodies of revolution under loads that vary round the axis, one Fourier harmonic at a time.

    u_r = U cos(n t)     u_z = W cos(n t)     u_t = V sin(n t)

Vectors have all U, then all W, then all V. A load does the work load @ displacement, so a point force P at the
angle t has the amplitude P cos(n t). The same equations serve the pattern turned by 90/n degrees, in which cos
becomes sin and sin becomes -cos. For n = 0, V is the twist of a torsion.
"""

from collections.abc import Mapping
from itertools import combinations_with_replacement

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Sparse
from simulator.fields.basis import Basis
from simulator.geometry.outline import TOLERANCE
from simulator.geometry.parts import Part


class Harmonics:
    """The stiffness is K0 + n K1 + n^2 K2, from the strains

    dU/dr, dW/dz, (U + n V)/r, dU/dz + dW/dr, dV/dr - (V + n U)/r and dV/dz - n W/r.
    """

    def __init__(self, basis: Basis, parts: Mapping[str, Part]) -> None:
        self.basis = basis
        solids = {name: part.material for name, part in parts.items()}
        self._shear = basis.by_node({name: solid.shear_modulus for name, solid in solids.items()})
        self._lame = self._shear * basis.by_node(
            {name: 2 * s.poisson / (1 - 2 * s.poisson) for name, s in solids.items()}
        )
        self.on_axis = basis.mesh.points[:, 0] <= TOLERANCE
        # Parts share no node, so their moduli can scale the rows of matrices that hold geometry alone.
        operators = basis.shapes.by_r, basis.shapes.by_z, basis.shapes.over_r
        pairs = combinations_with_replacement(operators, 2)
        rr, rz, rh, zz, zh, hh = (basis.matrix((1.0, test, trial)) for test, trial in pairs)
        lame, shear = sparse.diags_array(self._lame), sparse.diags_array(self._shear)
        stiff, none = lame + 2 * shear, sparse.csr_array(rr.shape)

        def blocks(uu: Sparse, uw: Sparse, uv: Sparse, ww: Sparse, wv: Sparse, vv: Sparse) -> Sparse:
            rows = [uu, uw, uv], [uw.T, ww, wv], [uv.T, wv.T, vv]
            return sparse.block_array([[block.tocsr() for block in row] for row in rows], format="csr")  # no sorting

        self.matrices = (
            blocks(
                stiff @ (rr + hh) + lame @ (rh + rh.T) + shear @ zz,
                lame @ (rz + zh.T) + shear @ rz.T,
                none,
                stiff @ zz + shear @ rr,
                none,
                shear @ (rr - rh - rh.T + hh + zz),
            ),
            blocks(none, none, lame @ rh + (stiff + shear) @ hh - shear @ rh.T, none, lame @ zh - shear @ zh.T, none),
            blocks(shear @ hh, none, none, shear @ hh, none, stiff @ hh),
        )

    def stress(self, orders: Indices, displacements: Array) -> Array:
        """Of (fields, 3, nodes) with an order for each: (6, fields, nodes) amplitudes in MPa.

        They are rr, zz, hoop and rz, then rt and tz, which go with sin(n t).
        """
        fields, order = displacements.transpose(1, 0, 2), orders[:, None].astype(displacements.dtype)
        flat = np.ascontiguousarray(fields.reshape(-1, self.basis.size).T)
        by_r, by_z = ((derivative @ flat).T.reshape(fields.shape) for derivative in self.basis.derivatives)
        # What is divided by r vanishes on the axis, so there the quotient is a derivative.
        over_r = np.divide(fields, self.basis.mesh.points[:, 0], out=by_r.copy(), where=~self.on_axis)
        stress = np.empty((6, *fields.shape[1:]), dtype=np.float32)
        hoop = over_r[0] + order * over_r[2]
        of_volume = self._lame * (by_r[0] + by_z[1] + hoop)
        for component, strain in enumerate((by_r[0], by_z[1], hoop)):
            stress[component] = of_volume + 2 * self._shear * strain
        stress[3] = self._shear * (by_z[0] + by_r[1])
        stress[4] = self._shear * (by_r[2] - over_r[2] - order * over_r[0])
        stress[5] = self._shear * (by_z[2] - order * over_r[1])
        return stress


def in_harmonic(pattern: Sparse) -> Sparse:
    """Rows over u_r and u_z as rows over U, W and V."""
    return sparse.hstack([pattern, sparse.csr_array((pattern.shape[0], pattern.shape[1] // 2))], format="csr")


def shift_pattern(weights: Array) -> Array:
    """The sideways shift of the nodes' weighted mean at n = 1: what a force spread over them works on."""
    return np.concatenate([weights, 0 * weights, -weights]) / (2 * weights.sum())


def tilt_pattern(weights: Array, radii: Array) -> Array:
    """Likewise their tilt, for a moment spread as in a bent beam."""
    return np.concatenate([0 * weights, -weights * radii, 0 * weights]) / (weights @ radii**2)


def rigid_motions(points: Array, origin: float) -> Array:
    """(2, 3 x nodes): a unit shift, and a unit tilt about `origin`, at n = 1."""
    (r, z), ones = points.T, np.ones(len(points))
    return np.array([np.concatenate([ones, 0 * r, -ones]), np.concatenate([z - origin, -r, origin - z])])
