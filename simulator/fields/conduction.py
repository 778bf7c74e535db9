"""Heat conduction within the parts: rho c dT/dt = div(k grad T)."""

from collections.abc import Mapping

import numpy as np

from simulator.arrays import Array, Sparse
from simulator.fields.basis import Basis
from simulator.geometry.parts import Part


def conduction_matrix(basis: Basis, parts: Mapping[str, Part]) -> Sparse:
    """K_ij = the integral of k grad phi_i . grad phi_j, W/K."""
    k = basis.by_cell({name: part.material.conductivity for name, part in parts.items()})
    return basis.matrix(*((k, slopes, slopes) for slopes in (basis.shapes.by_r, basis.shapes.by_z)))


def capacity_matrix(basis: Basis, parts: Mapping[str, Part]) -> Sparse:
    """M_ij = the integral of rho c phi_i phi_j, J/K."""
    capacity = basis.by_cell({name: part.material.heat_capacity for name, part in parts.items()})
    return basis.matrix((capacity, basis.shapes.values, basis.shapes.values))


def heat_flux(basis: Basis, parts: Mapping[str, Part], temperatures: Array) -> Array:
    """q = -k grad T at the nodes: (nodes, 2) in W/mm2. An even temperature gives none, not rounding noise."""
    k = basis.by_node({name: part.material.conductivity for name, part in parts.items()})
    return np.column_stack([-k * (along @ (temperatures - temperatures[0])) for along in basis.derivatives])
