"""A shaft as a Timoshenko beam of varying section, by the unit-load method.

A station's freedoms are x, y, and the right-handed tilts about x and y. Without shear dx/dz = tilt_y and
dy/dz = -tilt_x.
"""

import numpy as np
import shapely

from simulator.arrays import Array, Indices
from simulator.geometry.parts import Part

_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)


def _rings_at(part: Part, z: Array) -> tuple[Indices, Array, Array]:
    """The rings in which some planes cut a part: the number of each one's plane, and its inner and outer radius."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(part.polygon)]
    (r1, z1), (r2, z2) = np.vstack([ring[:-1] for ring in rings]).T, np.vstack([ring[1:] for ring in rings]).T
    plane, edge = np.nonzero((z1 <= z[:, None]) != (z2 <= z[:, None]))
    radii = r1[edge] + (z[plane] - z1[edge]) / (z2 - z1)[edge] * (r2 - r1)[edge]
    # Each plane cuts the outline an even number of times, and material lies between each pair.
    inner, outer = radii[np.lexsort((radii, plane))].reshape(-1, 2).T
    return plane[::2], inner, outer


def _gauss_points(part: Part, places: Array) -> tuple[Array, Array]:
    """Along a part, between its corners and some further places; and the length that each stands for."""
    corners = shapely.get_coordinates(part.polygon)[:, 1]
    cuts = np.unique(np.clip(np.append(corners, places), corners.min(), corners.max()).round(9))
    halves = np.diff(cuts)[:, None] / 2
    return (cuts[:-1, None] + halves * (1 + _ROOTS)).ravel(), (halves * _WEIGHTS).ravel()


def section_points(part: Part, z: Array) -> tuple[Array, Array]:
    """Gauss points (r, z) over the cross-sections at some places; and (places, points), which takes their means."""
    plane, inner, outer = _rings_at(part, z)
    radii = inner[:, None] + (outer - inner)[:, None] * (1 + _ROOTS) / 2
    planes = np.repeat(plane, len(_ROOTS))
    areas = (planes == np.arange(len(z))[:, None]) * (radii * (outer - inner)[:, None] * _WEIGHTS).ravel()
    return np.column_stack([radii.ravel(), z[planes]]), areas / areas.sum(axis=1, keepdims=True)


def section_stiffness(part: Part, at: Array | float) -> tuple[Array, Array]:
    """E I in N mm2 and kappa G A in N, with Cowper's (1966) kappa of a tube whose radii are in the ratio m.

    kappa = 6 (1 + nu) (1 + m^2)^2 / ((7 + 6 nu) (1 + m^2)^2 + (20 + 12 nu) m^2)
    """
    z = np.atleast_1d(at)
    plane, inner, outer = _rings_at(part, z)
    solid, m2 = part.material, (inner / outer) ** 2
    kappa = 6 * (1 + solid.poisson) * (1 + m2) ** 2
    kappa /= (7 + 6 * solid.poisson) * (1 + m2) ** 2 + (20 + 12 * solid.poisson) * m2
    bending = solid.youngs_modulus * np.pi / 4 * np.bincount(plane, outer**4 - inner**4, len(z))
    return bending, solid.shear_modulus * np.pi * np.bincount(plane, kappa * (outer**2 - inner**2), len(z))


def beam_compliance(part: Part, stations: Array, clamp: float) -> Array:
    """(4 n, 4 n): displacement at each station under a unit load at each, with the beam clamped at one z.

    C_ij = the integral of M_i M_j / EI + V_i V_j / (kappa G A). Beyond the part's ends the beam is rigid.
    """
    z, lengths = _gauss_points(part, np.append(stations, clamp))
    bending, shearing = section_stiffness(part, z)
    loaded = ((z - clamp) * (stations[:, None] - z) > 0).astype(float)
    moments = np.stack([loaded * (stations[:, None] - z), loaded], axis=1).reshape(-1, len(z))
    shears = np.stack([loaded, 0 * loaded], axis=1).reshape(-1, len(z))
    plane = (moments * lengths / bending) @ moments.T + (shears * lengths / shearing) @ shears.T
    count, signs = len(stations), np.tile([1, -1], len(stations))
    in_xz, in_yz = ((4 * np.arange(count)[:, None] + freedoms).ravel() for freedoms in ([0, 3], [1, 2]))
    compliance = np.zeros((4 * count, 4 * count))
    compliance[np.ix_(in_xz, in_xz)] = plane
    compliance[np.ix_(in_yz, in_yz)] = signs[:, None] * plane * signs
    return compliance


def axial_compliance(part: Part, start: float, end: float) -> float:
    """The integral of dz / (E A) between two places, mm/N."""
    z, lengths = _gauss_points(part, np.array([start, end]))
    plane, inner, outer = _rings_at(part, z)
    areas = np.pi * np.bincount(plane, outer**2 - inner**2, len(z))
    return float((lengths / areas)[(start < z) & (z < end)].sum() / part.material.youngs_modulus)


def rigid_motion(stations: Array, origin: float) -> Array:
    """(4 n, 4): the stations' displacements when the whole beam shifts, and tilts about `origin`."""
    motion = np.tile(np.eye(4), (len(stations), 1, 1))
    motion[:, 0, 3], motion[:, 1, 2] = stations - origin, origin - stations
    return motion.reshape(-1, 4)
