"""Cuts lines, flat triangles and tetrahedra with a plane.

A corner is a row: x, y and z, then any values, which are interpolated with it. The plane is `normal` . p = `offset`,
and what lies on the side to which its normal points is cut away.
"""

import numpy as np

from simulator.arrays import Array, Indices

# The edges that a plane crosses, triangle by triangle, by how many corners lie beyond it; those come last.
CROSSED = {
    1: [[(0, 3), (1, 3), (2, 3)]],
    2: [[(0, 2), (0, 3), (1, 3)], [(0, 2), (1, 3), (1, 2)]],
    3: [[(0, 1), (0, 2), (0, 3)]],
}


def area_normals(triangles: Array) -> Array:
    """As long as twice each one's area."""
    return np.cross(triangles[:, 1, :3] - triangles[:, 0, :3], triangles[:, 2, :3] - triangles[:, 0, :3])


def _with_heights(corners: Array, normal: Array, offset: float) -> Array:
    """With the distance from the plane as a last column."""
    return np.concatenate([corners, corners[..., :3] @ normal[:, None] - offset], axis=-1)


def _crossing(one: Array, other: Array) -> Array:
    return np.asarray(one + one[..., -1:] / (one[..., -1:] - other[..., -1:]) * (other - one))


def _straddling(triangles: Array) -> Array:
    """Those that cross the plane, each turned so that the corner which is alone on its side comes first."""
    beyond = triangles[..., -1] > 0
    counts = beyond.sum(axis=1)
    crosses = counts % 3 > 0
    alone = np.argmax(beyond == (counts == 1)[:, None], axis=1)[crosses]
    return np.take_along_axis(triangles[crosses], (alone[:, None, None] + np.arange(3)[:, None]) % 3, axis=1)


def clip_triangles(triangles: Array, normal: Array, offset: float = 0.0) -> Array:
    """What is left of (triangles, 3, columns). Each keeps its sense."""
    triangles = _with_heights(triangles, normal, offset)
    first, second, third = _straddling(triangles).transpose(1, 0, 2)
    near, far, is_lost = _crossing(first, second), _crossing(first, third), first[:, -1] > 0
    pieces = [
        triangles[(triangles[..., -1] <= 0).all(axis=1)],
        np.stack([first, near, far], axis=1)[~is_lost],
        np.stack([near, second, third], axis=1)[is_lost],
        np.stack([near, third, far], axis=1)[is_lost],
    ]
    return np.concatenate(pieces)[..., :-1]


def clip_lines(lines: Array, normal: Array, offset: float = 0.0) -> Array:
    """What is left of (lines, 2, columns)."""
    lines = _with_heights(lines, normal, offset)
    lines = lines[(lines[..., -1] <= 0).any(axis=1)]
    cut, end = np.nonzero(lines[..., -1] > 0)
    lines[cut, end] = _crossing(lines[cut, 0], lines[cut, 1])
    return lines[..., :-1]


def trace_on_plane(triangles: Array, normal: Array, offset: float = 0.0) -> Array:
    """(lines, 2, columns) in which they meet it."""
    straddling = _straddling(_with_heights(triangles, normal, offset))
    return _crossing(straddling[:, :1], straddling[:, 1:])[..., :-1]


def cut_face(nodes: Array, tetrahedra: Indices, normal: Array, offset: float = 0.0) -> Array:
    """(triangles, 3, columns): the face that the cut lays open, looking outward."""
    nodes = _with_heights(nodes, normal, offset)
    beyond, pieces = nodes[tetrahedra, -1] > 0, []
    for count, edges in CROSSED.items():
        own = beyond.sum(axis=1) == count
        ends = nodes[np.take_along_axis(tetrahedra[own], np.argsort(beyond[own], axis=1), axis=1)[:, edges]]
        pieces.append(_crossing(ends[..., 0, :], ends[..., 1, :]).reshape(-1, 3, nodes.shape[1]))
    triangles = np.concatenate(pieces)[..., :-1]
    inward = area_normals(triangles) @ normal < 0
    triangles[inward] = triangles[inward, ::-1]
    return triangles
