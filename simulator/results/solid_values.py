"""The fields of a solid housing at its nodes, from those in its file."""

import meshio
import numpy as np

from simulator.arrays import Array
from simulator.results.revolved import COMPONENTS, STRESS_MEASURES


def solid_values(mesh: meshio.Mesh, field: str) -> Array:
    """In the units of the file. NaN of the heat flux, which is not kept."""
    data, component = mesh.point_data, field.rpartition("_")[2]
    moved, angles = np.asarray(data["displacement_um"]), np.arctan2(mesh.points[:, 1], mesh.points[:, 0])
    if field == "heat_flux":
        return np.full(len(angles), np.nan)
    if field == "displacement":
        return np.asarray(np.linalg.norm(moved, axis=1))
    if field == "displacement_r":
        return np.asarray(moved[:, 0] * np.cos(angles) + moved[:, 1] * np.sin(angles))
    if field.startswith("displacement"):
        return moved[:, "xyz".index(component)]
    stored = "temperature_C" if field == "temperature" else f"{field}_MPa"
    if stored in data:
        return np.asarray(data[stored])
    # This loads scikit-fem, for which the other fields need not wait.
    from simulator.fields.solid_elasticity import CARTESIAN, in_cylinder

    stress = np.column_stack([data[f"stress_{name}_MPa"] for name in CARTESIAN])
    if field in STRESS_MEASURES:
        return STRESS_MEASURES[field](stress)
    return in_cylinder(stress, angles)[:, COMPONENTS.index(component)]
