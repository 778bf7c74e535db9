"""Turns tetrahedra of either order into one sound mesh of quadratic tetrahedra, and finds its boundary."""

from dataclasses import dataclass

import numpy as np

from simulator.arrays import Array, Indices, Mask
from simulator.io.meshes.contents import Contents, MeshError
from simulator.io.meshes.elements import representatives

# As VTK, Abaqus and scikit-fem number them: the corners of each middle node, and the nodes of each face. A face has
# its corners anticlockwise as seen from outside, and then the middles of its sides 01, 12 and 20.
EDGES = np.array([[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]])
FACES = np.array([[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8], [0, 3, 2, 7, 9, 6]])
NODES = np.vstack([np.eye(4), np.eye(4)[EDGES].mean(axis=1)])  # in barycentric coordinates
# A curved element is straightened if, at one of its nodes, it has under this share of its straight volume.
LEAST_JACOBIAN = 0.1


@dataclass(frozen=True, eq=False)
class Tetrahedra:
    """One solid in quadratic tetrahedra."""

    points: Array  # (nodes, 3)
    cells: Indices  # (n, 10), each with a positive volume
    faces: Indices  # (m, 6): its boundary
    groups: dict[str, Mask]  # over the faces, by name and by number
    is_faceted: bool  # the file has only the corners


def shape_values(barycentric: Array) -> Array:
    """(..., 10): the quadratic functions, at (..., 4) coordinates."""
    of_middles = 4 * barycentric[..., EDGES[:, 0]] * barycentric[..., EDGES[:, 1]]
    return np.concatenate([barycentric * (2 * barycentric - 1), of_middles], axis=-1)


def shape_slopes(barycentric: Array) -> Array:
    """(..., 10, 3): their derivatives by the last three coordinates, while the first makes up the sum."""
    slopes = np.zeros((*barycentric.shape[:-1], 10, 4))
    slopes[..., np.arange(4), np.arange(4)] = 4 * barycentric - 1
    for one, other in (EDGES.T, EDGES.T[::-1]):
        slopes[..., 4 + np.arange(6), one] = 4 * barycentric[..., other]
    return slopes[..., 1:] - slopes[..., :1]


def _near(point: Array) -> str:
    return f"near ({', '.join(f'{value:.6g}' for value in point)}) mm"


def _blocks(contents: Contents) -> list[Indices]:
    kinds = {kind for kind, cells in contents.cells if len(cells)}
    others = sorted(k for k in kinds - {"tetra", "tetra10"} if not k.startswith(("vertex", "line", "triangle", "quad")))
    if others:
        raise MeshError(f"has {others[0]} elements; mesh it with tetrahedra alone, of the first or the second order")
    blocks = [cells for kind, cells in contents.cells if kind.startswith("tetra") and len(cells)]
    if not blocks:
        raise MeshError(
            "has no tetrahedra; mesh its volume (in Gmsh: -3 -order 2, with a Physical Volume if there are groups). "
            "The mesh of a section goes with the key mesh"
        )
    return blocks


def count_tetrahedra(contents: Contents) -> int:
    return sum(map(len, _blocks(contents)))


def quadratic_tetrahedra(contents: Contents, points: Array) -> Tetrahedra:
    """`points` are those of the file, in mm."""
    blocks = _blocks(contents)
    corners = np.vstack([cells[:, :4] for cells in blocks])
    if not np.isfinite(points[np.concatenate([cells.ravel() for cells in blocks])]).all():
        raise MeshError("is corrupt: a node's coordinate is not a finite number; save the mesh again")
    middles = np.vstack([points[c[:, 4:]] if c.shape[1] > 4 else points[c[:, EDGES]].mean(axis=2) for c in blocks])
    same = representatives(points, np.unique(corners))
    # Gmsh's format 2.2 repeats an element for each group that it is in.
    once = np.sort(np.unique(np.sort(same[corners], axis=1), axis=0, return_index=True)[1])
    corners, middles = _oriented(points, same[corners][once], middles[once])
    used, corners = np.unique(corners, return_inverse=True)
    corners = corners.reshape(-1, 4)
    keys = np.sort(corners[:, EDGES], axis=2).reshape(-1, 2) @ [len(used), 1]
    _, first, numbers = np.unique(keys, return_index=True, return_inverse=True)
    cells = np.hstack([corners, len(used) + numbers.reshape(-1, 6)])
    nodes = straightened(np.vstack([points[used], middles.reshape(-1, 3)[first]]), cells)
    faces = _boundary(nodes, cells)
    groups = _groups(contents, same, used[faces[:, :3]])
    return Tetrahedra(nodes, cells, faces, groups, all(block.shape[1] == 4 for block in blocks))


def _volumes(corners: Array) -> Array:
    """Six times those of straight tetrahedra."""
    return np.asarray(np.linalg.det(corners[:, 1:] - corners[:, :1]))


def _oriented(points: Array, corners: Indices, middles: Array) -> tuple[Indices, Array]:
    volumes = _volumes(points[corners])
    flat = np.abs(volumes) <= 1e-9 * np.ptp(points[corners], axis=1).max(axis=1) ** 3
    if flat.any():
        raise MeshError(f"has an element with no volume {_near(points[corners[flat][0, 0]])}; mesh it again")
    mirrored = volumes < 0
    corners[mirrored], middles[mirrored] = corners[mirrored][:, [0, 2, 1, 3]], middles[mirrored][:, [2, 1, 0, 3, 5, 4]]
    return corners, middles


def straightened(points: Array, cells: Indices) -> Array:
    """The points, with the middle nodes drawn back toward their chords wherever an element is all but folded over."""
    points, straight, slopes = points.copy(), _volumes(points[cells[:, :4]]), shape_slopes(NODES)
    for share in (0.3, 0.3, 0.5, 0.5, *[1.0] * 20):
        jacobians = np.linalg.det(points[cells].transpose(0, 2, 1)[:, None] @ slopes)
        folded = cells[jacobians.min(axis=1) < LEAST_JACOBIAN * straight]
        if not folded.size:
            return points
        points[folded[:, 4:]] += share * (points[folded[:, EDGES]].mean(axis=2) - points[folded[:, 4:]])
    raise MeshError(f"has curved elements that are folded over {_near(points[folded[0, 0]])}; mesh it again")


def _boundary(points: Array, cells: Indices) -> Indices:
    """Also checks that the elements make one solid, joined by their faces."""
    # These are slow to import, and every case reads this module.
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components

    faces = cells[:, FACES].reshape(-1, 6)
    _, numbers, counts = np.unique(np.sort(faces[:, :3], axis=1), axis=0, return_inverse=True, return_counts=True)
    numbers = numbers.ravel()
    if counts.max() > 2:
        place = points[faces[np.argmax(counts[numbers]), 0]]
        raise MeshError(f"has elements that overlap {_near(place)}; mesh it again")
    incidence = sparse.csr_array((np.ones(len(faces)), (np.arange(len(faces)) // 4, numbers)))
    pieces, labels = connected_components(incidence @ incidence.T, directed=False)
    if pieces > 1:
        place = points[cells[np.argmax(labels == np.bincount(labels).argmin()), 0]]
        raise MeshError(
            f"is in {pieces} pieces, the smallest {_near(place)}, but a body is one; save each body in a file of its "
            "own, or let the elements share their nodes (in Gmsh: Coherence, or BooleanFragments)"
        )
    return faces[counts[numbers] == 1]


def _groups(contents: Contents, same: Indices, faces: Indices) -> dict[str, Mask]:
    """Those with a face on the boundary, whose corners `faces` has as the file numbers them."""

    def keys(triangles: Indices) -> Array:
        return np.ascontiguousarray(np.sort(triangles, axis=1), dtype=np.int64).view("V24").ravel()

    facets = dict(contents.facets)
    for name, members in contents.areas.items():
        own = [contents.cells[n][1][rows, :3] for n, rows in members if contents.cells[n][0].startswith("triangle")]
        if own:
            facets.setdefault(name, np.vstack(own))
    sets = {name: np.isin(faces, same[nodes[nodes >= 0]]) for name, nodes in contents.node_sets.items()}
    groups: dict[str, Mask] = {name: np.asarray(own.all(axis=1)) for name, own in sets.items()}
    groups |= {name: np.isin(keys(faces), keys(same[triangles])) for name, triangles in facets.items()}
    named = {name: groups[number] for name, number in contents.area_names.items() if number in groups}
    short = {name: groups[full[0]] for name, full in contents.short_names.items() if full[0] in groups}
    return {name: mask for name, mask in (short | named | groups).items() if mask.any()}


def volume_of(mesh: Tetrahedra) -> float:
    """By the rule of five points, which is exact for the cubic Jacobian of a curved element."""
    points, weights = np.vstack([np.full(4, 1 / 4), 1 / 6 + np.eye(4) / 3]), np.array([-0.8, 0.45, 0.45, 0.45, 0.45])
    return float(
        (np.linalg.det(mesh.points[mesh.cells].transpose(0, 2, 1)[:, None] @ shape_slopes(points)) @ weights).sum() / 6
    )
