"""How a solid housing is held: by its supports, and on average in whatever they leave free."""

import numpy as np

from simulator.arrays import Array, Indices, Mask
from simulator.bearings.geometry.bearing import OUTER
from simulator.case.model import ring_name
from simulator.coupling.model import Model
from simulator.coupling.solid_model import SolidModel
from simulator.errors import InputError, Problem
from simulator.fields.solid_elasticity import Supports, free_motions
from simulator.geometry.solids.boundary import singular_nodes

HELD_AXES = {"x": [0], "y": [1], "z": [2], "radial": [0, 1], "all": [0, 1, 2]}


class SolidSupports:
    """An elastic bed is equally stiff for each unit of area (Winkler). Where two supports meet, the later one has it.

    Attributes
    ----------
    beds
        For each unknown, the number of the bed that holds it; -1 if none does.
    singular
        The nodes at which stress has no finite peak.
    """

    def __init__(self, model: Model, solid: SolidModel) -> None:
        self._solid, mesh, surface = solid, solid.basis.mesh, solid.faces.surface
        stiffnesses, beds = np.zeros((solid.basis.size, 3)), np.full((solid.basis.size, 3), -1)
        rigid, supported = np.zeros((len(mesh.faces), 3), dtype=bool), np.zeros(len(mesh.faces), dtype=bool)
        for number, bed in enumerate(model.case.beds):
            if solid.name not in model.layout.parts_of(bed.place.key):
                continue
            faces, axes = surface.faces_with(solid.faces.selected[bed.place.key]), np.array(HELD_AXES[bed.hold])
            if not faces.any():
                message = f"takes in no whole face of the mesh of {solid.name}; widen its range, or mesh it finer"
                raise InputError([Problem(bed.place.key, message)], model.case.path)
            nodes: Indices = np.unique(mesh.faces[faces])
            shares = np.maximum(self._shares(faces)[nodes], 1e-6 / len(nodes))  # a corner has no area of its own
            stiffnesses[np.ix_(nodes, axes)] = (bed.stiffness or np.inf) * shares[:, None]
            beds[np.ix_(nodes, axes)], supported[faces] = number, True
            rigid[np.ix_(faces, axes)] |= bed.stiffness is None
        self.beds, held = beds.ravel(), np.isinf(stiffnesses).ravel()
        if supported.any():
            means = free_motions(mesh.points, self.beds >= 0) * np.repeat(self._shares(supported), 3)
        else:
            means = self._without_supports(model)
        self.restraints = Supports(held, np.nan_to_num(stiffnesses, posinf=0.0).ravel(), means)
        normals = np.abs(surface.normals.reshape(len(mesh.faces), -1, 3)).min(axis=1)
        gripped = (rigid & (normals < 0.99)).any(axis=1)
        self.singular = singular_nodes(mesh, gripped, rigid.any(axis=1) & ~gripped)

    def _shares(self, faces: Mask) -> Array:
        """Each node's, of the area of some faces."""
        surface = self._solid.faces.surface
        areas = surface.areas * surface.on_faces(faces)
        return np.asarray(areas @ surface.values / areas.sum())

    def _without_supports(self, model: Model) -> Array:
        """As a round housing is held: along z over its left face, and sideways beneath each bearing."""
        basis, name = self._solid.basis, self._solid.name
        points, heights = basis.mesh.points, basis.inner_points[..., 2]
        ends = points[basis.mesh.faces, 2].max(axis=1)
        slabs = [
            np.abs(heights - mounted.z) <= mounted.bearing.width / 2
            for bearing, mounted in model.case.bearings.items()
            if name in model.layout.assembly.beneath(ring_name(bearing, OUTER))
        ]
        whole, (x, y, z) = np.ones(heights.shape, dtype=bool), np.eye(3)

        def spread(slab: Mask) -> tuple[Array, Array]:
            """Each node's share of it, and its arm from the centre."""
            weights = basis.vector(slab)
            return weights / weights.sum(), (points - weights @ points / weights.sum()) / np.ptp(points)

        weights, arms = spread(whole)
        means = [np.outer(self._shares(ends < ends.min() + 1e-3), z), weights[:, None] * np.cross(z, arms)]
        for weights, arms in map(spread, [slab for slab in slabs if slab.any()] or [whole]):
            means += [np.outer(weights, x), np.outer(weights, y), *(np.outer(weights * arm, z) for arm in arms.T[:2])]
        return np.array(means).reshape(len(means), -1)
