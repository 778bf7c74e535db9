"""The machine as PyVista surfaces: revolved with a quarter cut away, in section, or a plane or solid housing alone.

Each surface has the point arrays `value`, `body` and `place`, which is where the point lies undeformed.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import pyvista

from simulator.arrays import Array, Indices
from simulator.results.frame_names import PLANE, SOLID
from simulator.results.revolved import Revolved
from simulator.views.choices import CUTAWAY, Choices
from simulator.views.cutting import clip_lines, clip_triangles, cut_face, trace_on_plane
from simulator.views.solid import HAIR, Z
from simulator.views.solid_field import SolidField
from simulator.views.triangles import Triangles

SWEEP, FEWEST_STEPS = 1.5 * np.pi, 54  # of the skin


@dataclass(frozen=True)
class Surfaces:
    """`cuts` are the flat faces, `skin` the curved ones; `outlines` and `edges` are lines on them."""

    cuts: pyvista.PolyData
    skin: pyvista.PolyData | None
    outlines: pyvista.PolyData
    edges: pyvista.PolyData


def opening(choices: Choices) -> Array:
    """The angles of the two cut faces, in rad, between which the machine is open. One lies at the chosen angle."""
    angle, width = np.radians(choices.angle), np.pi / 2 if choices.view == CUTAWAY else np.pi
    # Of the two sides, that toward -x: seen from there, y is up and z runs to the right.
    return angle + (
        np.array([0, width]) if np.cos(angle + width / 2) <= np.cos(angle - width / 2) + 1e-9 else np.array([-width, 0])
    )


def to_cartesian(vectors: Array, angles: Array) -> Array:
    """(angles, points, 3) in x, y and z, from the same in r, z and along the circumference."""
    r, z, t = np.moveaxis(vectors, -1, 0)
    cos, sin = np.cos(angles)[:, None], np.sin(angles)[:, None]
    return np.stack(np.broadcast_arrays(r * cos - t * sin, r * sin + t * cos, z), axis=-1)


def plane_values(fields: Revolved, frame: str, field: str) -> Array:
    data = fields.mesh(frame).point_data
    return np.asarray(
        np.linalg.norm(data["displacement_um"], axis=1) if field == "displacement" else data[f"{field}_MPa"]
    )


def surfaces(choices: Choices, factor: float) -> Surfaces:
    """With the deformation so many times its size. A solid that is seen whole is all `cuts`."""
    if choices.view == PLANE:
        return _plane(choices, factor)
    each = [_round(choices, factor)] if choices.bodies else []
    each += [_solid(choices, name, solid, factor) for name, solid in choices.solids.items()]
    cuts, outlines, edges = (_joined([getattr(own, name) for own in each]) for name in ("cuts", "outlines", "edges"))
    skins = [own.skin for own in each if own.skin is not None]
    return Surfaces(cuts, _joined(skins) if skins else None, outlines, edges)


def ghosts(choices: Choices) -> pyvista.PolyData | None:
    """The edges of the solids whose means are shown, so that those are not taken for the castings."""
    solids = [choices.every_solid[name] for name in choices.means]
    return _loose_lines(np.concatenate([own.points[own.creases] for own in solids]), 0.0) if solids else None


def _joined(pieces: list[pyvista.PolyData]) -> pyvista.PolyData:
    filled = [piece for piece in pieces if piece.n_points] or pieces[:1]
    return filled[0].append_polydata(*filled[1:]) if len(filled) > 1 else filled[0]


def _plane(choices: Choices, factor: float) -> Surfaces:
    fields, mesh = choices.fields, choices.fields.mesh(choices.frame)
    triangles, moved = Triangles(mesh), factor * 1e-3 * mesh.point_data["displacement_um"]
    bodies = np.full(len(moved), fields.bodies.index(choices.plane))
    cuts = _surface(mesh.points, moved, triangles.flat, plane_values(fields, choices.frame, choices.field), bodies)
    return Surfaces(cuts, None, _lines(cuts, triangles.rim), _lines(cuts, triangles.edges))


def _solid(choices: Choices, name: str, solid: SolidField, factor: float) -> Surfaces:
    """It is cut where it lies undeformed, as the other parts are."""
    nodes = np.column_stack([solid.points, solid.displacement * 1e-3, solid.values(choices.field)])
    skin, creases, edges = nodes[solid.skin], nodes[solid.creases], nodes[solid.edges]
    surface = partial(_loose_triangles, factor=factor, body=choices.fields.bodies.index(name))
    if choices.view == SOLID:
        return Surfaces(surface(skin), None, _loose_lines(creases, factor), _loose_lines(edges, factor))
    faces, rims, seams, normals = [], [], [], []
    walls = nodes[solid.walls] if choices.edges else skin[:0]
    for angle, sense in zip(opening(choices), (1, -1), strict=True):
        outward = np.array([np.cos(angle), np.sin(angle), 0])
        normals.append(sense * np.cross(Z, outward))
        faces.append(clip_triangles(cut_face(nodes, solid.tetrahedra, normals[-1], -HAIR), -outward))
        rims.append(clip_lines(trace_on_plane(skin, normals[-1], -HAIR), -outward))
        seams.append(clip_lines(trace_on_plane(walls, normals[-1], -HAIR), -outward))

    def kept(pieces: Array, clip: Callable[[Array, Array, float], Array]) -> Array:
        """All that is behind the first cut, and of the rest what is behind the second."""
        first, second = normals
        return np.concatenate([clip(pieces, first, -HAIR), clip(clip(pieces, -first, HAIR), second, -HAIR)])

    is_open = choices.view == CUTAWAY
    if is_open:
        rims.append(kept(creases, clip_lines))
        seams.append(kept(edges, clip_lines))
    lines = (_loose_lines(np.concatenate(own), factor) for own in (rims, seams))
    return Surfaces(surface(np.concatenate(faces)), surface(kept(skin, clip_triangles)) if is_open else None, *lines)


def _loose_triangles(triangles: Array, factor: float, body: int) -> pyvista.PolyData:
    """Each corner has its place, its displacement and its value."""
    corners = triangles.reshape(-1, 7)
    faces, bodies = np.arange(len(corners)).reshape(-1, 3), np.full(len(corners), body)
    if not len(faces):
        return pyvista.PolyData()
    return _surface(corners[:, :3], factor * corners[:, 3:6], faces, corners[:, 6], bodies)


def _loose_lines(lines: Array, factor: float) -> pyvista.PolyData:
    ends = lines.reshape(-1, lines.shape[-1])
    points = ends[:, :3] + factor * ends[:, 3:6] if factor else ends[:, :3]
    return pyvista.line_segments_from_points(points) if len(points) else pyvista.PolyData()


def _round(choices: Choices, factor: float) -> Surfaces:
    fields = choices.fields
    triangles, ends = Triangles(fields.mesh("operating"), choices.bodies), opening(choices)

    def on_both(cells: Indices) -> Indices:
        own = np.searchsorted(triangles.nodes, cells)
        return np.vstack([own, own + len(triangles.nodes)])

    cuts, skin = _revolved(choices, triangles.nodes, ends, on_both(triangles.flat), factor), None
    if choices.view == CUTAWAY:
        nodes, rim = np.unique(triangles.rim, return_inverse=True)
        sweep = np.linspace(0, SWEEP, 1 + max(FEWEST_STEPS, len(fields.angles(choices.frame)) * 3 // 4))
        near = (np.arange(len(sweep) - 1)[:, None, None] * len(nodes) + rim.reshape(-1, 2)).reshape(-1, 2)
        skin = _revolved(choices, nodes, ends[1] + sweep, np.hstack([near, near[:, ::-1] + len(nodes)]), factor)
    return Surfaces(cuts, skin, _lines(cuts, on_both(triangles.rim)), _lines(cuts, on_both(triangles.edges)))


def _revolved(choices: Choices, nodes: Indices, angles: Array, faces: Indices, factor: float) -> pyvista.PolyData:
    fields, frame = choices.fields, choices.frame
    places = to_cartesian(np.column_stack([fields.r[nodes], fields.z[nodes], np.zeros(len(nodes))]), angles)
    moved = factor * 1e-3 * to_cartesian(fields.displacement(frame, nodes, angles), angles) if factor else 0 * places
    values, bodies = fields.values(choices.field, frame, nodes, angles), np.tile(fields.body_of[nodes], len(angles))
    return _surface(places.reshape(-1, 3), moved.reshape(-1, 3), faces, values.flatten(), bodies)


def _surface(places: Array, moved: Array, faces: Indices, values: Array, bodies: Indices) -> pyvista.PolyData:
    surface = pyvista.PolyData.from_regular_faces(places + moved, faces)
    surface.point_data.update({"value": values.astype(float), "body": bodies, "place": places})
    return surface


def _lines(on: pyvista.PolyData, ends: Indices) -> pyvista.PolyData:
    return pyvista.PolyData(on.points, lines=np.insert(ends, 0, 2, axis=1).ravel())
