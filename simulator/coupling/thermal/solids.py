"""The solid housings in the thermal network: their conduction, and their faces beside the parts' surfaces."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from simulator.arrays import Mask, Sparse
from simulator.coupling.model import Model
from simulator.coupling.solid_model import SolidModel
from simulator.fields.boundary import Quadrature, quadrature
from simulator.geometry.solids.faces import SolidFaces

TIE = 1e6  # W/K from a node of a stand-in to the mean of its circle in the solid: far over that of any joint
STAND_IN = 1e-7  # of the metal's conductivity. It only keeps the stand-in's other nodes from floating


def with_solids(model: Model, surfaces: list[int], chosen: Callable[[SolidFaces], Mask | None]) -> Quadrature:
    """The Gauss points of some surfaces, then some of the solids', over the thermal nodes up to the fluids'."""
    whole, size = quadrature(model.mesh, surfaces), model.first_fluid_node
    for solid in model.solids.values():
        points, surface = chosen(solid.faces), solid.faces.surface
        if points is not None:
            values = solid.among_all(surface.values[np.flatnonzero(points)], size)
            whole.values.resize((len(whole.areas), size))
            whole = Quadrature(
                values=sparse.vstack([whole.values, values], format="csr"),
                points=np.vstack([whole.points, surface.in_section[points]]),
                normals=np.vstack([whole.normals, surface.section_normals[points]]),
                areas=np.append(whole.areas, surface.areas[points]),
                surfaces=np.append(whole.surfaces, np.full(points.sum(), -1)),
            )
    return whole


def surface_of(model: Model, key: str) -> Quadrature:
    """All that an entry of the case acts on."""
    return with_solids(model, model.layout.selected[key], lambda faces: faces.selected.get(key))


def solid_matrices(model: Model, solid: SolidModel, size: int) -> tuple[Sparse, Sparse]:
    """A solid's heat capacity; and its conduction, with the ties by which heat from within a bearing enters it."""
    material, count = model.layout.parts[solid.name].material, int(solid.is_tied.sum())
    spread = solid.among_all(sparse.eye_array(solid.basis.size), size)
    on_stand_in = sparse.csr_array(
        (np.ones(count), (np.arange(count), solid.joint_nodes[solid.is_tied])), shape=(count, size)
    )
    ties = on_stand_in - solid.among_all(solid.tied_means, size)
    return (
        material.heat_capacity * (spread.T @ solid.basis.mass @ spread),
        material.conductivity * (spread.T @ solid.basis.laplacian @ spread) + TIE * (ties.T @ ties),
    )
