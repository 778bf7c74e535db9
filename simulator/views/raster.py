"""Pictures of a solid without OpenGL: a depth buffer in NumPy, under a parallel projection."""

from functools import cached_property

import numpy as np
from matplotlib.axes import Axes

from simulator.arrays import Array, Indices, Mask
from simulator.views.cutting import area_normals, clip_triangles, cut_face
from simulator.views.solid import CREASE, SolidShape, Y

PIXELS = 170  # to the inch, as in the report
FILLED = 0.92  # the share of a panel's width or height that the solid takes
SHADES = 12  # few, so that the picture compresses well
ABOVE_FRONT = np.array([-0.7, 0.55, -1.0])  # from where a solid is usually seen
LINE, BEHIND = 0.25, 0.96  # greys: of an edge, and of what lies behind a cut
NEIGHBOURS = [(np.s_[:, :-1], np.s_[:, 1:]), (np.s_[:-1, :], np.s_[1:, :])]  # of pixels, to the right and above


def _runs(starts: Indices, ends: Indices) -> tuple[Indices, Indices]:
    """Every whole number from each start to its end, both included; and which run it is of."""
    counts = np.maximum(ends - starts + 1, 0)
    owners = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(owners)) + (starts - np.cumsum(counts) + counts)[owners], owners


class Sight:
    """What each pixel of a panel shows of some triangles, with y upward. It is framed to hold the `whole`.

    Parameters
    ----------
    triangles
        (triangles, 3, columns), as in `cutting`. Those that look away are not drawn.
    toward
        The direction in which the viewer stands.
    inches
        The panel's width and height.
    whole
        (points, 3).

    Attributes
    ----------
    triangle
        (rows from below, columns): the number of the nearest triangle, or -1.
    """

    def __init__(self, triangles: Array, toward: Array, inches: tuple[float, float], whole: Array) -> None:
        toward, right = toward / np.linalg.norm(toward), np.cross(Y, toward) / np.linalg.norm(np.cross(Y, toward))
        self._triangles, self._axes = triangles, np.array([right, np.cross(toward, right), toward])
        seen, self._size = whole @ self._axes[:2].T, np.rint(np.multiply(inches, PIXELS)).astype(int)
        self._pixel = float((np.ptp(seen, axis=0) / self._size).max()) / FILLED  # mm
        self._corner = (seen.min(axis=0) + seen.max(axis=0) - self._pixel * self._size) / 2
        corners = self._in_pixels(triangles[..., :3])
        self._normals = area_normals(corners)
        facing = np.flatnonzero(self._normals[:, 2] > 1e-6)
        self._normals[facing] /= np.linalg.norm(self._normals[facing], axis=1, keepdims=True)
        # Each corner's weight is linear in x, y and 1.
        self._weights = np.zeros((len(corners), 3, 3))
        self._weights[facing] = np.linalg.inv(np.insert(corners[facing, :, :2], 2, 1.0, axis=2).transpose(0, 2, 1))
        self.triangle, self._depth = self._nearest(corners, facing)
        self.covered: Mask = self.triangle >= 0

    def _in_pixels(self, points: Array) -> Array:
        """The middle of a pixel has whole numbers. The depth grows toward the viewer."""
        return np.asarray((points @ self._axes.T - np.append(self._corner, 0.0)) / self._pixel - 0.5)

    def _nearest(self, corners: Array, facing: Indices) -> tuple[Indices, Array]:
        (width, height), levels = self._size, corners[facing, :, 1]
        rows, owners = _runs(np.ceil(levels.min(axis=1)).astype(int), np.floor(levels.max(axis=1)).astype(int))
        owners = facing[owners]
        slopes = self._weights[owners, :, 0]
        starts = self._weights[owners, :, 1] * rows[:, None] + self._weights[owners, :, 2]
        zeros = -(starts + 1e-7) / np.where(slopes == 0, 1.0, slopes)
        left = np.ceil(np.where(slopes > 0, zeros, 0).max(axis=1).clip(0, width))
        right = np.floor(np.where(slopes < 0, zeros, width).min(axis=1).clip(-1, width - 1))
        columns, spans = _runs(left.astype(int), right.astype(int))
        slope, start = ((terms * corners[owners, :, 2]).sum(axis=1) for terms in (slopes, starts))
        pixels, depths = rows[spans] * width + columns, slope[spans] * columns + start[spans]
        depth, triangle = np.full(width * height, -1e9), np.full(width * height, -1)
        np.maximum.at(depth, pixels, depths)
        is_nearest = depths == depth[pixels]
        triangle[pixels[is_nearest]] = owners[spans[is_nearest]]
        return triangle.reshape(height, width), depth.reshape(height, width)

    def column(self, number: int) -> Array:
        """One of the triangles' values at each pixel; zero beside them."""
        planes = np.einsum("tc,tcp->tp", self._triangles[..., number], self._weights)
        across, up, start = np.moveaxis(np.vstack([planes, np.zeros(3)])[self.triangle], -1, 0)
        return np.asarray(across * np.arange(self._size[0]) + up * np.arange(self._size[1])[:, None] + start)

    def stripes(self, pitch: int) -> Mask:
        """Slanting lines, one pixel in so many."""
        return np.asarray((np.arange(self._size[0]) - np.arange(self._size[1])[:, None]) % pitch == 0)

    @cached_property
    def light(self) -> Array:
        """(rows, columns, 1): a factor on each pixel's colour, from a lamp above the viewer's left shoulder."""
        lit = np.clip(self._normals @ [-0.35, 0.5, 0.8], 0.0, 1.0)
        return np.append(0.68 + 0.32 * np.round(lit * SHADES) / SHADES, 1.0)[self.triangle, None]

    @cached_property
    def _edges(self) -> Mask:
        """Where the surface bends sharply, or one hides another."""
        normals = np.vstack([self._normals, [0, 0, -1]]).astype(np.float32)[self.triangle]
        edges = np.zeros(self.triangle.shape, dtype=bool)
        for axis, (here, there) in enumerate(NEIGHBOURS):
            step = normals[here][..., axis] + normals[here][..., 2] * (self._depth[there] - self._depth[here])
            edges[here] |= (np.abs(step) > 2) | (np.einsum("...c,...c", normals[here], normals[there]) < CREASE)
        return edges

    def place(self, point: Array) -> Array:
        """On the axes that it is shown on, in mm."""
        return np.asarray(self._axes[:2] @ point)

    def sees(self, point: Array) -> bool:
        """Whether a point lies on what is shown, and is neither hidden nor cut away."""
        column, row, depth = np.rint(self._in_pixels(point)).astype(int)
        return bool((np.abs(self._depth[max(row - 2, 0) : row + 3, max(column - 2, 0) : column + 3] - depth) < 4).any())

    def show(self, axes: Axes, colours: Array, outlined: Mask | None = None) -> None:
        """(rows, columns, red, green and blue), on white; with its edges drawn in, and those of some pixels."""
        edges = self._edges.copy()
        if outlined is not None:
            for here, there in NEIGHBOURS:
                edges[here] |= outlined[here] != outlined[there]
        colours = np.where(edges[..., None], LINE, np.where(self.covered[..., None], colours, 1.0))
        (left, low), (right, high) = self._corner, self._corner + self._pixel * self._size
        picture = np.rint(255 * colours).astype(np.uint8)
        axes.imshow(
            picture, origin="lower", extent=(left, right, low, high), aspect="auto", interpolation="antialiased"
        )
        axes.set(xlim=(left, right), ylim=(low, high))


def cut_open(
    shape: SolidShape, nodes: Array, toward: Array, offset: float, inches: tuple[float, float]
) -> tuple[Sight, Mask]:
    """Looking straight at a cut, with a row for each node; and the pixels of the cut face."""
    face = cut_face(nodes, shape.tetrahedra, toward, offset)
    behind = clip_triangles(nodes[shape.skin], toward, offset)
    sight = Sight(np.concatenate([face, behind]), toward, inches, shape.points)
    return sight, sight.covered & (sight.triangle < len(face))
