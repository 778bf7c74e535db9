"""A solid cut across its axis in many planes: how far round its material goes, and where it encloses the axis."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from simulator.arrays import Array, Indices, Mask
from simulator.case.solid_mesh import ON_CYLINDER, SolidMesh
from simulator.geometry.solids.boundary import face_values
from simulator.io.meshes.tetrahedra import Tetrahedra

SUBDIVISIONS = 4  # of each side of a curved face
ANGLES = (np.arange(120) + 0.37) * np.pi / 60  # off the planes of symmetry, in which edges lie
STEPS = 24  # at least, along the solid's greatest extent
MOST_LEVELS = 40  # of cylinders, and of flat faces; the largest are taken
DISTINCT = 0.1  # mm: of two levels that are nearer than this, the one with less area is passed over


@dataclass(frozen=True)
class Slices:
    """A grid in (r, z) whose lines pass through the solid's cylinders about the axis and its flat faces across it."""

    radii: Array
    heights: Array
    coverage: Array  # (rows of z, columns of r): the share of the way round the axis that lies in material
    sections: list[shapely.Geometry]  # in x and y, through the middle of each row
    enclosed: list[shapely.Geometry | None]  # the air round the axis in each, unless it is open to the side

    def rows_at(self, z: Array) -> Indices:
        """-1 before the first row, and their number after the last."""
        return np.searchsorted(self.heights, z) - 1

    def is_inside(self, points: Array) -> Mask:
        """Whether points beside the surface are nearer to the air round the axis than to any other."""
        rows, inside = self.rows_at(points[:, 2]), np.zeros(len(points), dtype=bool)
        for row, (section, enclosed) in enumerate(zip(self.sections, self.enclosed, strict=True)):
            if enclosed is not None and (rows == row).any():
                own = shapely.points(points[rows == row, :2])
                outside = section.envelope.buffer(1.0).difference(shapely.union(section, enclosed))
                near, far = (shapely.distance(region.simplify(0.05), own) for region in (enclosed, outside))
                inside[rows == row] = near < far
        return inside

    def open_share(self, left: float, right: float) -> float:
        """Of a stretch of the axis: that from which a plane leads out sideways."""
        lengths = np.diff(np.clip(self.heights, left, right))
        is_open = [enclosed is None for enclosed in self.enclosed]
        return float(lengths @ is_open / lengths.sum()) if lengths.any() else 0.0


@lru_cache(maxsize=8)
def slices_of(solid: SolidMesh) -> Slices:
    mesh = solid.mesh
    corners = mesh.points[mesh.faces[:, :3]]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    r, z = np.hypot(*mesh.points[:, :2].T), mesh.points[:, 2]
    is_flat = np.ptp(z[mesh.faces], axis=1) < ON_CYLINDER
    # A face that is flat and only touches a cylinder has its middle nodes off it.
    on_cylinder = ~is_flat & (np.ptp(r[mesh.faces[:, :3]], axis=1) < ON_CYLINDER)
    on_cylinder &= np.ptp(r[mesh.faces], axis=1) < 0.02 * r[mesh.faces[:, 0]]
    step = float(max(r.max(), np.ptp(z))) / STEPS
    radii = _grid(r[mesh.faces[on_cylinder, :3]].mean(axis=1), areas[on_cylinder], 0.0, r.max(), step / 2)
    heights = _grid(z[mesh.faces[is_flat, :3]].mean(axis=1), areas[is_flat], z.min(), z.max(), step)
    triangles = _flat_triangles(mesh)
    low, high = triangles[..., 2].min(axis=1), triangles[..., 2].max(axis=1)
    planes = heights[:-1] + np.diff(heights) * (0.5 + np.pi * 1e-4)  # so that none passes through a node
    sections = [_section(triangles[(low < plane) & (plane < high)], plane) for plane in planes]
    middles = (radii[1:] + radii[:-1])[:, None] / 2
    x, y = middles * np.cos(ANGLES), middles * np.sin(ANGLES)
    shapely.prepare(sections)
    coverage = np.array([shapely.contains_xy(section, x, y).mean(axis=1) for section in sections])
    return Slices(radii, heights, coverage, sections, [_enclosed(section) for section in sections])


def _grid(values: Array, areas: Array, start: float, end: float, step: float) -> Array:
    """The levels at which faces gather, with lines between them that are no more than `step` apart."""
    order = np.argsort(values)
    values, areas = values[order], areas[order]
    labels = np.cumsum(np.diff(values, prepend=values[:1]) > ON_CYLINDER)
    totals = np.bincount(labels, areas)
    levels = np.bincount(labels, areas * values) / totals
    kept: list[float] = []
    for level in (*levels[np.argsort(-totals)[:MOST_LEVELS]].tolist(), start, end):
        if all(abs(level - other) > DISTINCT for other in kept):
            kept.append(round(level, 4))
    pieces = [np.linspace(*ends, int(np.ceil((ends[1] - ends[0]) / step)) + 1)[:-1] for ends in pairwise(sorted(kept))]
    return np.append(np.concatenate(pieces), max(kept)).round(4)


def _flat_triangles(mesh: Tetrahedra) -> Array:
    """(triangles, 3 corners, 3): the curved faces, each cut into flat ones."""
    cells = [(i, j) for i in range(SUBDIVISIONS) for j in range(SUBDIVISIONS - i)]
    upright = [[(i, j), (i + 1, j), (i, j + 1)] for i, j in cells]
    inverted = [[(i + 1, j), (i + 1, j + 1), (i, j + 1)] for i, j in cells if i + j < SUBDIVISIONS - 1]
    shares = np.reshape(upright + inverted, (-1, 2)) / SUBDIVISIONS
    values = face_values(np.column_stack([1 - shares.sum(axis=1), shares]))
    return np.asarray(values @ mesh.points[mesh.faces]).reshape(-1, 3, 3)


def _section(triangles: Array, z: float) -> shapely.Geometry:
    """Of the triangles that cross a plane: each has two sides that do."""
    ends = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2)
    start, end = ends[(ends[:, :, 0, 2] < z) != (ends[:, :, 1, 2] < z)].transpose(1, 0, 2)
    points = start[:, :2] + ((z - start[:, 2]) / (end[:, 2] - start[:, 2]))[:, None] * (end - start)[:, :2]
    lines = shapely.multilinestrings(shapely.linestrings(points.round(5).reshape(-1, 2, 2)))
    return shapely.make_valid(shapely.build_area(shapely.node(lines)))


def _enclosed(section: shapely.Geometry) -> shapely.Geometry | None:
    """A point where the material reaches the axis."""
    axis = shapely.Point(0.0, 0.0)
    if section.contains(axis):
        return shapely.Point(0.0, 0.0)
    rings = (ring for part in shapely.get_parts(section) for ring in getattr(part, "interiors", ()))
    holes = [hole for hole in map(shapely.Polygon, rings) if hole.contains(axis)]
    return max(holes, key=lambda hole: hole.area).difference(section) if holes else None


def meets_solid(solid: SolidMesh, place: shapely.Geometry, z: float, reach: float) -> bool:
    """Whether a place in x and y comes within some mm of it."""
    triangles = _flat_triangles(solid.mesh)
    low, high = triangles[..., 2].min(axis=1), triangles[..., 2].max(axis=1)
    planes = z + reach * np.array([-0.51, 0.49])
    sections = [_section(triangles[(low < plane) & (plane < high)], plane) for plane in planes]
    return bool(shapely.dwithin(sections, place, reach).any())
