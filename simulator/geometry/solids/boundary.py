"""The curved faces of a mesh of tetrahedra: their quadrature, and their sharp inner edges."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from simulator.arrays import Array, Indices, Mask, Sparse
from simulator.geometry.outline import KINK
from simulator.io.meshes.tetrahedra import EDGES, Tetrahedra, shape_slopes, shape_values

# Six points that are exact to the fourth degree (Dunavant, 1985): two coordinates alike, and the weight.
_RULE = ((0.445948490915965, 0.223381589678011), (0.091576213509771, 0.109951743655322))
GAUSS_POINTS = np.vstack([alike + (1 - 3 * alike) * np.eye(3) for alike, _ in _RULE])
GAUSS_WEIGHTS = np.repeat([weight / 2 for _, weight in _RULE], 3)
_ON_FIRST_FACE = [0, 1, 2, 4, 5, 6]  # a tetrahedron's functions that do not vanish there
_SIDES = np.array([[0, 1], [1, 2], [2, 0]])


def face_values(barycentric: Array) -> Array:
    """(points, 6): the quadratic functions of a face, at (points, 3) coordinates."""
    return shape_values(np.pad(barycentric, ((0, 0), (0, 1))))[:, _ON_FIRST_FACE]


def _area_normals(mesh: Tetrahedra, barycentric: Array) -> Array:
    """(faces, points, 3): outward, and as long as twice the area of a flat face."""
    slopes = shape_slopes(np.pad(barycentric, ((0, 0), (0, 1))))[:, _ON_FIRST_FACE]
    nodes = mesh.points[mesh.faces]
    return np.cross(slopes[..., 0] @ nodes, slopes[..., 1] @ nodes)


@dataclass(frozen=True)
class FacePoints:
    """The Gauss points of all faces, face after face."""

    values: Sparse  # (points, nodes): interpolates a nodal field
    points: Array  # (points, 3)
    normals: Array  # (points, 3), outward
    areas: Array  # mm2

    @classmethod
    def of(cls, mesh: Tetrahedra) -> "FacePoints":
        shape = len(mesh.faces), len(GAUSS_POINTS), 6
        rows = np.arange(math.prod(shape)) // 6
        columns = np.broadcast_to(mesh.faces[:, None], shape).ravel()
        entries = np.broadcast_to(face_values(GAUSS_POINTS), shape).ravel()
        values = sparse.csr_array((entries, (rows, columns)), shape=(len(rows) // 6, len(mesh.points)))
        normals = _area_normals(mesh, GAUSS_POINTS)
        lengths = np.linalg.norm(normals, axis=2)
        unit = (normals / lengths[..., None]).reshape(-1, 3)
        return cls(values, values @ mesh.points, unit, (lengths * GAUSS_WEIGHTS).ravel())

    @property
    def in_section(self) -> Array:
        """(points, 2): r and z."""
        return np.column_stack([np.hypot(*self.points[:, :2].T), self.points[:, 2]])

    @property
    def section_normals(self) -> Array:
        """(points, 2): the radial and the axial part of each normal."""
        radial = (self.normals * self.points)[:, :2].sum(axis=1) / np.maximum(self.in_section[:, 0], 1e-9)
        return np.column_stack([radial, self.normals[:, 2]])

    def faces_with(self, chosen: Mask) -> Mask:
        """Those of which at least half the points are chosen."""
        return np.asarray(chosen.reshape(-1, len(GAUSS_POINTS)).mean(axis=1) >= 0.5)

    def on_faces(self, faces: Mask) -> Mask:
        return np.repeat(faces, len(GAUSS_POINTS))


def singular_nodes(mesh: Tetrahedra, gripped: Mask, sliding: Mask) -> Mask:
    """The nodes within half an element of a sharp inner edge, or of the edge of a rigid support.

    A whole element often reaches through a wall, and would hide the stress on its other side.
    `gripped` and `sliding` are the faces on such supports. One that lets its face slide may end at an outer edge.
    """
    middles = mesh.faces[:, 3:].ravel()
    order = np.argsort(middles, kind="stable")
    paired = middles[order[:-1]] == middles[order[1:]]
    one, other = order[:-1][paired], order[1:][paired]
    normals = _area_normals(mesh, np.eye(3)[_SIDES].mean(axis=1)).reshape(-1, 3)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    ends: Indices = mesh.faces[:, _SIDES].reshape(-1, 2)[one]
    along = np.diff(mesh.points[ends], axis=1)[:, 0]
    sines = (np.cross(normals[one], normals[other]) * along).sum(axis=1) / np.linalg.norm(along, axis=1)
    turns = np.arctan2(sines, (normals[one] * normals[other]).sum(axis=1))
    # The facets of a fillet turn by more than the faces of a curved mesh do.
    kink = 2 * KINK if mesh.is_faceted else KINK
    is_singular = (turns < -kink) | (gripped[one // 3] != gripped[other // 3])
    is_singular |= (sliding[one // 3] != sliding[other // 3]) & (turns < kink)
    on_edge, singular = np.zeros((2, len(mesh.points)), dtype=bool)
    on_edge[ends[is_singular]] = True
    singular[mesh.cells[:, 4:][on_edge[mesh.cells[:, EDGES]].any(axis=2)]] = True
    return singular | on_edge
