"""Meshes a STEP solid with quadratic tetrahedra. Import this only in the child process of `kernel.run_kernel`."""

import math
from typing import Any

import numpy as np
from netgen import meshing, occ

from simulator.arrays import Array
from simulator.io.cad.errors import CadError
from simulator.io.cad.step_solids import open_solid

# At the default size a plain solid has about so many tetrahedra, or else so many triangles on its surface. A
# tetrahedron takes 0.12 of the cube of that size, and a triangle 0.43 of its square.
TETRAHEDRA, TRIANGLES = 4000, 2800
# Edges on a cylinder about the axis, and at most on a shoulder. A shoulder that is narrower than its elements is too
# stiff, and can move a warm preload by a tenth.
ROUND_THE_AXIS, ROUND_A_SHOULDER = 24, 96
NETGEN_TO_VTK = [0, 1, 2, 3, 4, 7, 5, 6, 8, 9]


def mesh_solid(
    data: bytes, choice: str | int | None, unit: float | None, origin: Array, axis: Array, size: float | None, most: int
) -> dict[str, Any]:
    """The `points` in mm and the `cells`, the solid's true `volume`, and the `size` that was used.

    Parameters
    ----------
    data, choice, unit
        As for `open_solid`.
    origin, axis
        A point on the axis in mm, and its direction.
    size
        Of the largest elements. Those on the bores go with it.
    most
        Tetrahedra. A size that would give far more is refused.
    """
    shape = open_solid(data, choice, unit, key="solid").shape
    volume, area = shape.mass, sum(face.mass for face in shape.faces)
    usual = float(f"{max(math.cbrt(volume / (0.12 * TETRAHEDRA)), math.sqrt(area / (0.43 * TRIANGLES))):.2g}")
    size = size or usual
    if volume / (0.12 * size**3) > 3 * most:
        raise CadError(
            f"would have over {most:,} tetrahedra of {size:g} mm; give a greater size (by default {usual:g})"
        )
    for face in shape.faces:
        face.maxh = min(size, min(size / usual, 2.0) * _size_on(face, origin, axis, usual))
    # Netgen's own sizes would spend most elements on small holes and fillets, far from any bearing.
    options = meshing.MeshingParameters(
        maxh=size, minh=size / 6, grading=0.6, curvaturesafety=usual / size, segmentsperedge=0.3, closeedgefac=0.5
    )
    mesh = occ.OCCGeometry(shape).GenerateMesh(options)
    if not len(mesh.Elements3D()):
        raise CadError("could not be meshed; take out slivers and small details, or give a smaller size")
    mesh.SecondOrder()
    cells = mesh.Elements3D().NumPy()["nodes"][:, NETGEN_TO_VTK] - 1
    return {"points": np.array(mesh.Coordinates()), "cells": cells, "volume": volume, "size": size}


def _size_on(face: Any, origin: Array, axis: Array, usual: float) -> float:
    """Of the elements on a cylinder about the axis, or on a shoulder between two; infinite on any other face."""
    edges = []
    for edge in (edge for edge in face.edges if edge.mass > 1e-9):
        start, end = edge.parameter_interval
        points = (edge.Value(value) for value in np.linspace(start, end, 5).tolist())
        edges.append([(point.x, point.y, point.z) for point in points])
    if not edges:
        return math.inf
    offsets = np.array(edges) - origin
    radii, is_flat = np.linalg.norm(np.cross(offsets, axis), axis=2), np.ptp(offsets @ axis) < 1e-3
    width, circumference = float(np.ptp(radii)), math.tau * float(radii.max())
    if is_flat and width > 0.01 and np.ptp(radii, axis=1).max() < 1e-3 * radii.max():
        return max(0.6 * width, circumference / ROUND_A_SHOULDER, usual / 6)
    if not is_flat and width < 1e-3 * radii.max():
        return max(circumference / ROUND_THE_AXIS, usual / 4)
    return math.inf
