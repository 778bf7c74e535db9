"""A solid housing as the flat triangles, tetrahedra and lines that can be drawn."""

import math
from functools import cached_property

import numpy as np
import shapely

from simulator.arrays import Array, Indices
from simulator.geometry.mesh import HALF_SIDES
from simulator.io.meshes.tetrahedra import FACES
from simulator.views.cutting import area_normals, clip_triangles, cut_face
from simulator.views.triangles import QUARTERS

# A quadratic tetrahedron as eight straight ones: one at each corner, and four round a diagonal between two middles.
EIGHTHS = [
    *([0, 4, 6, 7], [4, 1, 5, 8], [6, 5, 2, 9], [7, 8, 9, 3]),
    *([6, 8, 4, 5], [6, 8, 5, 9], [6, 8, 9, 7], [6, 8, 7, 4]),
]
CREASE = math.cos(math.radians(35))  # of the angle between two faces at an edge that is drawn
HAIR = 1e-3  # mm by which a cut misses its plane, in which faces and nodes may lie
X, Y, Z = np.eye(3)


class SolidShape:
    """Of quadratic tetrahedra; `faces` are those of its boundary, if they are known."""

    def __init__(self, points: Array, cells: Indices, faces: Indices | None = None) -> None:
        self.points, self._cells = points, cells
        self.faces = _boundary(cells) if faces is None else faces
        self.skin: Indices = self.faces[:, QUARTERS].reshape(-1, 3)
        self.edges: Indices = self.faces[:, HALF_SIDES].reshape(-1, 2)

    @cached_property
    def tetrahedra(self) -> Indices:
        return self._cells[:, EIGHTHS].reshape(-1, 4)

    @cached_property
    def walls(self) -> Indices:
        """(triangles, 3): the faces of all its elements."""
        return self._cells[:, FACES][..., QUARTERS].reshape(-1, 3)

    @cached_property
    def creases(self) -> Indices:
        """(lines, 2): the sharp edges, which outline it."""
        quarters = area_normals(self.points[self.skin]).reshape(-1, 4, 3)
        normals = (quarters[:, :3] + quarters[:, [1, 2, 0]]).reshape(-1, 3)  # beside each side of each face
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        middles = self.faces[:, 3:].ravel()
        order = np.argsort(middles, kind="stable")
        one, other = order[:-1], order[1:]
        is_sharp = (middles[one] == middles[other]) & ((normals[one] * normals[other]).sum(axis=1) < CREASE)
        return self.edges.reshape(-1, 2, 2)[one[is_sharp]].reshape(-1, 2)

    @cached_property
    def upper_section(self) -> shapely.Geometry:
        """In r and z, where the half plane through the axis and +y cuts it."""
        triangles = clip_triangles(cut_face(self.points, self.tetrahedra, X, HAIR), -Y)
        pieces = shapely.polygons(triangles[..., 1:])
        # Rounding must leave no cracks between the pieces.
        pieces = shapely.buffer(pieces[shapely.area(pieces) > HAIR**2], HAIR, quad_segs=1)
        return shapely.union_all(pieces).simplify(10 * HAIR)


def _boundary(cells: Indices) -> Indices:
    """Any two of its middle nodes name a face."""
    faces = cells[:, FACES].reshape(-1, 6)
    names = np.sort(faces[:, 3:], axis=1)[:, :2] @ [cells.max() + 1, 1]
    _, first, counts = np.unique(names, return_index=True, return_counts=True)
    return faces[first[counts == 1]]
