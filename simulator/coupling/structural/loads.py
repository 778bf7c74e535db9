"""The axisymmetric loads on the mesh: speed, pressures, weight and axial forces."""

import math

import numpy as np

from simulator.arrays import Array
from simulator.bearings.geometry.bearing import OUTER
from simulator.coupling.model import Model
from simulator.fields.boundary import GAUSS_POINTS, GAUSS_WEIGHTS, quadrature
from simulator.fields.elasticity import along
from simulator.geometry.outline import TOLERANCE, spans_at
from simulator.handbook.heat_transfer.convection import GRAVITY


def turning_masses(model: Model) -> Array:
    """Each node's share of the mass that turns, in tonnes."""
    densities = {name: part.material.density for name, part in model.layout.parts.items() if model.rotates(name)}
    return model.basis.by_node(densities) * model.basis.volumes


def element_centrifugal_load(model: Model) -> Array:
    """The rolling elements' centrifugal force on the outer rings, at 1 rad/s. A thrust bearing's cage holds its."""
    turn = 30 / math.pi
    load, speeds = (
        np.zeros(2 * model.basis.size),
        (turn, 0.0) if model.case.operation.rotating == "shaft" else (0.0, turn),
    )
    for row, tracks in zip(model.rows, model.raceways, strict=True):
        bearing = row.bearing
        if not bearing.traits.thrust:
            force = bearing.elements * bearing.element_rows / bearing.rows * bearing.centrifugal_force(speeds)
            load[: model.basis.size] += force * tracks[OUTER].mean.toarray()[0]
    return load


def external_loads(model: Model) -> Array:
    """(1 + loads, 2 x nodes): the nodal forces of the pressures and the weight, then those of each load."""
    case, nodes = model.case, model.basis.size
    loads = np.zeros((1 + len(case.loads), 2 * nodes))
    for place, pressure in case.pressures:
        surface = quadrature(model.mesh, model.layout.selected[place.key])
        loads[0] -= pressure * surface.areas @ along(surface.values, *surface.normals.T)
    if case.operation.gravity:
        loads[0, nodes:] += GRAVITY * case.operation.gravity[2] * turning_masses(model)
        for disc in case.masses.values() if case.operation.gravity[2] else ():
            weight = GRAVITY * case.operation.gravity[2] * disc.mass
            loads[0, nodes:] += weight * section_mean(model, case.operation.rotating, disc.z)
    for load, point in zip(loads[1:], case.loads, strict=True):
        if point.force[2]:
            load[nodes:] = point.force[2] * section_mean(model, case.operation.rotating, point.z)
    return loads


def section_mean(model: Model, part: str, z: float) -> Array:
    """The mean over a part's cross-section: an axial load acts there as an even traction."""
    sections = model.reuse("sections", [load.z for load in model.case.loads], dict[tuple[str, float], Array])
    if (part, z) not in sections:
        sections[part, z] = _section_mean(model, part, z)
    return sections[part, z].copy()


def _section_mean(model: Model, part: str, z: float) -> Array:
    polygon = model.layout.parts[part].polygon
    z = min(max(z, polygon.bounds[1] + TOLERANCE), polygon.bounds[3] - TOLERANCE)
    # At a shoulder the load acts on the section that both sides share.
    below, above = (spans_at(polygon, z + side * TOLERANCE / 2) for side in (-1, 1))
    spans = min(below, above, key=lambda spans: float(np.diff(spans**2).sum()))
    strips = 24
    fractions = ((np.arange(strips)[:, None] + GAUSS_POINTS) / strips).ravel()
    radii = spans[:, :1] + np.diff(spans) * fractions
    areas = (radii * np.diff(spans) * np.tile(GAUSS_WEIGHTS, strips)).ravel()
    points = np.column_stack([radii.ravel(), np.full(radii.size, z)])
    return areas / areas.sum() @ model.basis.at_points(part, points)
