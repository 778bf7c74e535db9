"""The field solution's stress in a fillet of the shaft, to set beside the standard's factor."""

import math
from typing import NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.coupling.model import Model
from simulator.coupling.states import Spatial
from simulator.fields.elasticity import von_mises
from simulator.fields.fourier_series import search_angles, series_at, von_mises_3d
from simulator.geometry.notches import Notch

CLOSE = 0.1  # of the diameter (estimated)


class FilletPeak(NamedTuple):
    """MPa. `bending` is the first harmonic of the stress along the fillet; None where that is not bending's alone."""

    von_mises: float
    bending: float | None


def fillet_peak(model: Model, notch: Notch, field: Spatial | Array) -> FilletPeak | None:
    """None if the fillet is drawn as chords, or has only singular points."""
    centres = {arc.centre for arc in notch.arcs} - {None}
    surfaces = enumerate(model.layout.surfaces)
    on_arcs = [index for index, own in surfaces if own.part == "shaft" and own.segment.centre in centres]
    nodes = np.unique(model.mesh.edges_of(on_arcs))
    nodes = nodes[~model.singular[nodes]]
    if not nodes.size:
        return None
    if not isinstance(field, Spatial):
        return FilletPeak(float(von_mises(field[nodes]).max()), None)
    series = np.array([position.around.stress[:, :, nodes] for position in field.positions], dtype=float)
    angles = field.direction + search_angles(series.shape[1])
    # On a free surface, the stress along it is the sum of the two normal stresses in the section's plane.
    cos, sin = series[:, 1, :, :, :2].sum(axis=-1).swapaxes(0, 1)
    peak = max(von_mises_3d(series_at(own, angles)).max() for own in series)
    return FilletPeak(float(peak), None if _is_pressed(model, notch) else float(np.hypot(cos, sin).max()))


def _is_pressed(model: Model, notch: Notch) -> bool:
    """Whether another part bears on the shaft close by."""
    faces = (face for face in model.layout.assembly.interfaces if face.joins("shaft") and face.touches)
    root = notch.fibre, notch.planes[0]
    reach = (notch.radius or 0.0) + CLOSE * 2 * notch.fibre
    return any(math.dist(root, end) < reach for face in faces for end in (face.line.start, face.line.end))
