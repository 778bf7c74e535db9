"""Meshes of tetrahedra in each format, and what is refused."""

import meshio
import numpy as np
import pytest

from simulator.case import solid_mesh
from simulator.case.findings import Findings
from simulator.case.schema.solid import SolidTable
from simulator.fields.solid_basis import SolidBasis
from simulator.geometry.solids.boundary import FacePoints
from simulator.io.meshes.contents import MeshFolder
from simulator.io.meshes.tetrahedra import FACES, volume_of
from tests.solids import revolved, saved

POINTS, CELLS = revolved([20, 30], [0, 10], 16)
RING = np.pi * (30**2 - 20**2)
ON_END = (POINTS[CELLS[:, FACES], 2] == 0).all(axis=2)  # (cells, faces)


def read(path, **keys):
    findings = Findings()
    solid = solid_mesh.read_solid(SolidTable(file=path.name, **keys), MeshFolder(path.parent), "solid", findings)
    return solid.mesh if solid else findings.errors[0].message


def write_gmsh(path):
    triangles = CELLS[:, FACES][ON_END]
    tags = [np.full(len(triangles), 1), np.full(len(CELLS), 2)]
    data, names = {"gmsh:physical": tags, "gmsh:geometrical": tags}, {"end": np.array([1, 2])}
    mesh = meshio.Mesh(POINTS, [("triangle6", triangles), ("tetra10", CELLS)], cell_data=data, field_data=names)
    meshio.write(path, mesh, file_format="gmsh22", binary=False)


def write_deck(path):
    lines = ["*NODE", *(f"{n}, {x}, {y}, {z}" for n, (x, y, z) in enumerate(POINTS, 1)), "*ELEMENT, TYPE=C3D10"]
    lines += [f"{n}, {', '.join(map(str, cell + 1))}" for n, cell in enumerate(CELLS, 1)]
    path.write_text("\n".join([*lines, "*SURFACE, NAME=end", *(f"{n + 1}, S{f + 1}" for n, f in np.argwhere(ON_END))]))


def write_nastran(path):
    lines = [f"GRID,{n},,{x:.6f},{y:.6f},{z:.6f}" for n, (x, y, z) in enumerate(POINTS, 1)]
    for number, cell in enumerate(CELLS + 1, 1):
        lines += [f"CTETRA,{number},1,{','.join(map(str, cell[:6]))}", f",{','.join(map(str, cell[6:]))}"]
    lines += [f"CTRIA3,{1000 + n},7,{a},{b},{c}" for n, (a, b, c) in enumerate(CELLS[:, FACES[:, :3]][ON_END] + 1)]
    path.write_text("\n".join(lines))


@pytest.mark.parametrize(
    ("name", "write", "group"),
    [("a.msh", write_gmsh, "end"), ("a.inp", write_deck, "end"), ("a.bdf", write_nastran, "7")],
)
def test_a_tube_has_its_volume_and_its_named_face(tmp_path, name, write, group):
    """pi (R^2 - r^2), and that times its length."""
    write(tmp_path / name)
    mesh = read(tmp_path / name)
    surface = FacePoints.of(mesh)
    assert SolidBasis(mesh).mass.sum() == pytest.approx(10 * RING, rel=2e-4)
    assert volume_of(mesh) == pytest.approx(10 * RING, rel=2e-4)
    assert surface.areas @ surface.on_faces(mesh.groups[group]) == pytest.approx(RING, rel=2e-4)


def test_facets_on_a_cylinder_are_rounded(tmp_path):
    """Sixteen flat facets would leave it 2.5 % short of the tube's volume."""
    saved(tmp_path / "a.vtu", *revolved([20, 30], [0, 10], 16, order=1))
    assert SolidBasis(read(tmp_path / "a.vtu")).mass.sum() == pytest.approx(10 * RING, rel=1e-3)


def test_axis_origin_and_unit_place_it(tmp_path):
    saved(tmp_path / "a.vtu", (POINTS[:, [2, 0, 1]] + [100, 0, 50]) / 1000, CELLS)
    points = read(tmp_path / "a.vtu", axis="-x", origin=[100, 0, 50], unit="m").points
    assert [*points.min(axis=0), *points.max(axis=0)] == pytest.approx([-30, -30, -10, 30, 30, 0], abs=1e-6)


@pytest.mark.parametrize(
    ("points", "cells", "words"),
    [
        (np.vstack([POINTS, POINTS + 100]), [("tetra10", np.vstack([CELLS, CELLS + len(POINTS)]))], "is in 2 pieces"),
        (POINTS, [("hexahedron", CELLS[:, :8])], "has hexahedron elements"),
        (POINTS, [("triangle", CELLS[:, :3])], "has no tetrahedra"),
        (POINTS * [1, 1, 0], [("tetra10", CELLS)], "no volume"),
        (POINTS / 1000, [("tetra10", CELLS)], 'unit = "m"'),
        (np.where(np.arange(len(POINTS))[:, None] == 3, np.nan, POINTS), [("tetra10", CELLS)], "not a finite number"),
    ],
)
def test_what_is_no_solid_is_refused(tmp_path, points, cells, words):
    meshio.write(tmp_path / "a.vtu", meshio.Mesh(points, cells))
    assert words in read(tmp_path / "a.vtu")


def test_one_beyond_the_limit_is_refused_unfactored(tmp_path, monkeypatch):
    monkeypatch.setattr(solid_mesh, "MOST_UNKNOWNS", 500)
    saved(tmp_path / "large.vtu", POINTS, CELLS)
    assert "864 unknowns as quadratic tetrahedra, and the limit is 500" in read(tmp_path / "large.vtu")
