"""The fields of one instant as a meshio mesh, which is what a VTU file holds."""

from collections.abc import Callable

import meshio
import numpy as np

from simulator.arrays import Array, Indices
from simulator.coupling.housings.compliance import HousingField
from simulator.coupling.states import Fields
from simulator.fields.elasticity import STRESSES, max_principal, von_mises
from simulator.fields.fourier_series import FourierField, max_principal_3d, von_mises_3d
from simulator.fields.solid_elasticity import CARTESIAN
from simulator.geometry.mesh import Mesh

VISIBLE = 0.01  # the share of its greatest term under which a term of a body's stress is not shown
NEGLIGIBLE = 1e-4  # likewise for one value of a term


def section_frame(mesh: Mesh, fields: Fields, flux: Callable[[Array], Array]) -> meshio.Mesh:
    """The section lies in the plane y = 0, with x = r. The cell array `body` numbers the parts."""
    values = {
        "temperature_C": fields.temperature,
        "displacement_um": np.insert(fields.displacement * 1e3, 1, 0.0, axis=1),
        "von_mises_MPa": von_mises(fields.stress),
        "max_principal_MPa": max_principal(fields.stress),
        **{f"stress_{name}_MPa": column for name, column in zip(STRESSES, fields.stress.T, strict=True)},
        "heat_flux_W_per_m2": np.insert(flux(fields.temperature) * 1e6, 1, 0.0, axis=1),
    }
    return _with_values(np.insert(mesh.points, 1, 0.0, axis=1), mesh, values)


def _with_values(points: Array, mesh: Mesh, values: dict[str, Array]) -> meshio.Mesh:
    counts = [cells.stop - cells.start for cells in mesh.cells.values()]
    return _frame(points, mesh.triangles, np.repeat(np.arange(len(counts)), counts), values)


def _frame(points: Array, cells: Indices, bodies: Indices, values: dict[str, Array]) -> meshio.Mesh:
    return meshio.Mesh(
        points,
        [({6: "triangle6", 10: "tetra10"}[cells.shape[1]], cells.astype(np.int32))],
        point_data={name: array.astype(np.float32) for name, array in values.items()},
        cell_data={"body": [bodies.astype(np.int32)]},
    )


def around_frame(mesh: Mesh, around: FourierField) -> meshio.Mesh:
    """The section with the terms of its Fourier series. Trailing ones that no picture would show are left out.

    Away from the rings the ripple has died out. It is zero there, so that the file compresses.
    """
    count, displacement, stress = 2, around.displacement * 1e3, around.stress.copy()
    for nodes in mesh.nodes.values():
        sizes = np.abs(stress[:, :, nodes]).max(axis=(1, 2, 3))
        if sizes.any():
            count = max(count, 1 + int(np.flatnonzero(sizes >= VISIBLE * sizes.max())[-1]))
        for series in (displacement[:, :, nodes], stress[:, :, nodes]):
            series[2:][np.abs(series[2:]) < NEGLIGIBLE * np.abs(series).max()] = 0.0
    values = {}
    for order in range(count):
        for index, turn in enumerate(("cos", "sin")[: 1 + bool(order)]):
            values[f"displacement_{turn}_{order}_um"] = displacement[order, index]
            values[f"stress_{turn}_{order}_MPa"] = stress[order, index]
    return _with_values(np.insert(mesh.points, 1, 0.0, axis=1), mesh, values)


def housing_frame(housing: HousingField) -> meshio.Mesh:
    """A housing that is no body of revolution, in x, y and z."""
    values = {
        "displacement_um": housing.displacement * 1e3,
        "von_mises_MPa": von_mises_3d(housing.stress),
        "max_principal_MPa": max_principal_3d(housing.stress),
        **{f"stress_{name}_MPa": housing.stress[:, CARTESIAN.index(name)] for name in housing.components},
    }
    if housing.temperature is not None:
        values |= {"temperature_C": housing.temperature, "is_singular": housing.singular.astype(float)}
    return _frame(housing.points, housing.cells, housing.pieces, values)
