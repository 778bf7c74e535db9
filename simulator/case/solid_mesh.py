"""A STEP file or a mesh file as a solid of quadratic tetrahedra: in mm, and in the machine's axes."""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from simulator.arrays import Array
from simulator.case.findings import Findings
from simulator.case.schema.solid import SolidTable
from simulator.case.section_mesh import LARGEST_SIZE, SMALLEST_SIZE
from simulator.io import units
from simulator.io.cad.errors import CadError
from simulator.io.cad.step_text import STEP
from simulator.io.meshes.contents import Contents, MeshError, MeshFolder
from simulator.io.meshes.tetrahedra import Tetrahedra, count_tetrahedra, quadratic_tetrahedra, straightened, volume_of

MOST_UNKNOWNS = 250_000  # three for each node. Its factorisation then takes some 5 GB
MOST_TETRAHEDRA = MOST_UNKNOWNS // 4  # each brings over four unknowns
VOLUME_ERROR = 0.002
BOTTOM = "bottom"  # the group of the flat faces at the least y, unless the file has one of that name
ON_CYLINDER = 2e-3  # mm by which the radii of a facet's corners may differ


@dataclass(frozen=True, eq=False)
class SolidMesh:
    """Equal only to itself. A file is read once for the same table, so that a study can tell that it is unchanged."""

    file: str
    mesh: Tetrahedra
    true_volume: float | None = None  # of a STEP solid, mm3
    mesh_size: float | None = None


def read_solid(table: SolidTable, folder: MeshFolder, key: str, findings: Findings) -> SolidMesh | None:
    """The solid, or None after an error."""
    is_step = Path(table.file).suffix.lower() in STEP
    if table.up is not None and table.up[-1] == table.axis[-1]:
        findings.error(f"{key}.up", f"lies along the axis, which is {table.axis}; give a direction across it")
        return None
    try:
        files = tuple(folder.gather(table.file).items())
        solid = _read(files, table.model_copy(update={"file": ""}))
    except (MeshError, CadError) as error:
        findings.error(key, f'"{table.file}" {error.message if isinstance(error, CadError) else error}')
        return None
    mesh = solid.mesh
    sizes = " x ".join(f"{size:.5g}" for size in np.ptp(mesh.points, axis=0))
    if is_step and table.mesh_size is None:
        basis = f"not given; it makes {len(mesh.cells):,} tetrahedra. Try half of it, to see what the stress is worth"
        findings.estimate(f"{key}.mesh_size", solid.mesh_size, "mm", basis)
    share = volume_of(mesh) / solid.true_volume - 1 if solid.true_volume else 0.0
    if abs(share) > VOLUME_ERROR:
        findings.warn(
            key, f"its mesh misses the solid's volume by {share:+.1%}, so details are lost; give a smaller mesh_size"
        )
    if not is_step:
        for name in sorted(table.model_fields_set & {"mesh_size", "solid"}):
            findings.warn(f"{key}.{name}", "has no effect: it goes with a STEP file, and a mesh is taken as it is")
        if table.unit is None:
            findings.estimate(f"{key}.unit", "mm", "", f"not given; the part is then {sizes} mm")
    if table.axis[-1] != "z" and table.up is None:
        findings.estimate(f"{key}.up", "z", "", "not given: the file's z becomes the machine's y")
    if mesh.is_faceted:
        basis = "its tetrahedra of the first order are made quadratic, and rounded where they lie on cylinders"
        findings.estimate(key, None, "", f"{basis} about the axis; other curved faces stay faceted")
    return solid


def _rotation(table: SolidTable) -> Array:
    """The machine's x, y and z as directions in the file."""
    up = table.up or ("y" if table.axis[-1] == "z" else "z")
    y, z = (np.eye(3)["xyz".index(name[-1])] * (-1 if name[0] == "-" else 1) for name in (up, table.axis))
    return np.array([np.cross(y, z), y, z])


@lru_cache(maxsize=8)
def _read(files: tuple[tuple[str, bytes], ...], table: SolidTable) -> SolidMesh:
    (name, data), rotation, origin = files[0], _rotation(table), np.array(table.origin)
    unit = None if table.unit is None else units.convert(1.0, table.unit, units.LENGTH)
    volume = size = None
    if Path(name).suffix.lower() in STEP:
        from simulator.io.cad.kernel import run_kernel

        arguments = data, table.solid, unit, origin, rotation[2], table.mesh_size, MOST_TETRAHEDRA
        answer = run_kernel("simulator.io.cad.step_tetrahedra", "mesh_solid", *arguments)
        contents = Contents(answer["points"], [("tetra10", answer["cells"].astype(np.int64))])
        volume, size = float(answer["volume"]), float(answer["size"])
    else:
        # Only a case with a mesh file waits for meshio.
        from simulator.io.meshes.formats import read_contents

        contents = read_contents(dict(files))
        contents.points = contents.points * (unit or 1.0)
    _check_count(4 * count_tetrahedra(contents), size)
    _check_extent(contents.points, table)
    mesh = quadratic_tetrahedra(contents, (contents.points - origin) @ rotation.T)
    _check_count(3 * len(mesh.points), size)
    heights = mesh.points[mesh.faces, 1]
    bottom = (heights < heights.min() + ON_CYLINDER).all(axis=1)
    if bottom.any():
        mesh = replace(mesh, groups={BOTTOM: bottom} | mesh.groups)
    return SolidMesh(name, _rounded(mesh) if mesh.is_faceted else mesh, volume, size)


def _check_count(unknowns: int, size: float | None) -> None:
    if unknowns > MOST_UNKNOWNS:
        remedy = "mesh it coarser" if size is None else f"give a mesh_size over its {size:g} mm"
        raise MeshError(
            f"has at least {unknowns:,} unknowns as quadratic tetrahedra, and the limit is {MOST_UNKNOWNS:,}; "
            f"{remedy}, or take out small holes and fillets"
        )


def _check_extent(points: Array, table: SolidTable) -> None:
    size = float(np.ptp(points[np.isfinite(points).all(axis=1)], axis=0).max())
    if not SMALLEST_SIZE <= size <= LARGEST_SIZE:
        meant = "m" if size < SMALLEST_SIZE and table.unit != "um" else "mm" if table.unit else "um"
        how = f'write solid = {{ file = "...", unit = "{meant}" }}'
        raise MeshError(f"is {size:.4g} mm across, which no housing is; if its lengths are in {meant}, {how}")


def _rounded(mesh: Tetrahedra) -> Tetrahedra:
    """With the middle nodes of the facets that lie on a cylinder about the axis moved out on to it."""
    points, radii = mesh.points.copy(), np.hypot(*mesh.points[:, :2].T)
    corners = mesh.faces[:, :3]
    on_cylinder = (np.ptp(radii[corners], axis=1) < ON_CYLINDER) & (np.ptp(points[corners, 2], axis=1) > ON_CYLINDER)
    # A flat face that passes the axis has such a facet here and there, but not all round.
    levels = np.unique(np.round(radii[corners[:, 0]] / (10 * ON_CYLINDER)), return_inverse=True)[1]
    on_cylinder &= np.bincount(levels, on_cylinder)[levels] >= 8
    middles, meant = mesh.faces[on_cylinder, 3:], radii[corners[on_cylinder]].mean(axis=1, keepdims=True)
    is_arc = radii[middles] > 0.9 * meant
    points[middles[is_arc], :2] *= (meant / np.maximum(radii[middles], 1e-9))[is_arc, None]
    return replace(mesh, points=straightened(points, mesh.cells))
