"""Housings of tetrahedra that need no CAD kernel."""

import meshio
import numpy as np

from simulator.io.meshes.tetrahedra import EDGES

# A brick as six tetrahedra round its diagonal. Neighbours then share the diagonals of their faces.
PATHS = [(0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)]


def revolved(radii, heights, count=24, is_solid=lambda r, z: True, warp=lambda points: points, order=2):
    """A grid in r and z, turned round the axis in `count` steps: the points, and the cells of that order."""
    bricks = [
        (i, j, k)
        for i in range(len(radii) - 1)
        for j in range(count)
        for k in range(len(heights) - 1)
        if is_solid(np.mean(radii[i : i + 2]), np.mean(heights[k : k + 2]))
    ]
    steps = np.array([np.vstack([np.zeros(3), np.cumsum(np.eye(3)[list(path)], axis=0)]) for path in PATHS])
    places = (np.array(bricks)[:, None, None] + steps).reshape(-1, 4, 3)
    if order == 2:
        places = np.concatenate([places, places[:, EDGES].mean(axis=2)], axis=1)
    places[..., 1] %= count
    places, cells = np.unique(places.reshape(-1, 3), axis=0, return_inverse=True)
    r, z = (np.interp(places[:, axis], np.arange(len(grid)), grid) for axis, grid in ((0, radii), (2, heights)))
    angles = 2 * np.pi * places[:, 1] / count
    return warp(np.column_stack([r * np.cos(angles), r * np.sin(angles), z])), cells.reshape(
        -1, 10 if order == 2 else 4
    )


def saved(path, points, cells):
    """The name of a new VTU file."""
    meshio.write(path, meshio.Mesh(points, [("tetra10" if cells.shape[1] == 10 else "tetra", cells)]))
    return str(path)


def squared(bore, outside):
    """A warp that turns a tube into a square block with the same bore, as wide as the tube."""

    def warp(points):
        radii = np.hypot(*points[:, :2].T)
        stretch = (
            1 + (radii / np.abs(points[:, :2]).max(axis=1) - 1) * (radii - bore) / (outside - bore) * outside / radii
        )
        return points * np.column_stack([stretch, stretch, np.ones(len(points))])

    return warp


def square_block(path, count=16):
    """For a 6208 or an N 208 at z = 0: 120 mm square and 18 mm thick."""
    return saved(path, *revolved([40, 48, 60], [-9, 0, 9], count, warp=squared(40, 60)))
