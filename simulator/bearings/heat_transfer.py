"""How heat passes between a row's elements, with their lubricant, and its rings."""

import math
from functools import lru_cache

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact import hertz
from simulator.bearings.contact.rows import Row, RowLoad
from simulator.bearings.friction.catalogue_law import HALF_AND_QUARTERS
from simulator.bearings.friction.law import ELEMENTS
from simulator.bearings.geometry.bearing import INNER, OUTER, Bearing, Speeds
from simulator.handbook.heat_transfer import convection
from simulator.handbook.heat_transfer.fluids import Lubricant, air, coolants

# Of a heat that no law places, such as one that the case gives.
ELEMENT_SHARE = HALF_AND_QUARTERS[ELEMENTS]

# The oil wedge round a contact conducts from this gap out to that one, mm (estimated).
WEDGE_GAPS = (0.005, 0.05)

# A line contact at rest conducts as 1 / ln(1/Q), which is all but a jump where a roller first touches; the heat balance
# may then have no solution. Real surfaces meet by their asperities first, so it fades in over this many N (estimated).
FIRST_TOUCH = 0.2

# Cage and lubricant add this much to the elements' heat capacity (estimated).
CAGE_SHARE = 0.3


def heat_capacity(bearing: Bearing) -> float:
    """Of the elements, cage and lubricant together, J/K."""
    volume = bearing.element_rows * bearing.elements * bearing.element_volume
    return (1 + CAGE_SHARE) * volume * bearing.element_material.heat_capacity


def wedge_conductance(bearing: Bearing, ring: int) -> float:
    """Conduction through the oil round one contact, loaded or not: k / gap over the wetted area, W/K."""
    least, greatest = WEDGE_GAPS
    oil = coolants()["oil"].conductivity
    along = 1 / hertz.rolling_curvature(bearing, ring, bearing.contact_angle)
    if bearing.has_balls:
        across = 1 / hertz.groove_curvature(bearing, ring)
        return 2 * math.pi * oil * math.sqrt(along * across) * math.log(greatest / least)
    spread = 2 * math.sqrt(2 * along / least) * math.atan(math.sqrt(greatest / least - 1))
    return oil * bearing.roller_length * spread


def _arithmetic_geometric_mean(major: Array, minor: Array) -> Array:
    """It is pi a / (2 K(e)) for an ellipse (Gauss), and spares the import of scipy.special."""
    for _ in range(5 if (minor > 1e-4 * major).all() else 10):  # to 1e-12, down to a ratio of 1e-100
        major, minor = (major + minor) / 2, np.sqrt(major * minor)
    return (major + minor) / 2


def constriction_conductance(
    across: Array, along: Array, velocity: float, conductivity: Array, heat_capacity: Array
) -> Array:
    """From an elliptical contact of half axes `across` and `along` into one of its two bodies, W/K.

    At rest R = K(e) / (2 pi k a) (Yovanovich). Passing fast, R = 0.688 sqrt(2 b kappa / U) / (k pi a b):
    Jaeger's band source averaged over the ellipse. The two join as 1/R^2 = 1/Rs^2 + 1/Rm^2 (Muzychka and
    Yovanovich, Thermal Resistance Models for Non-Circular Moving Heat Sources on a Half Space).
    """
    major, minor = np.maximum(across, along), np.minimum(across, along)
    resting = 4 * conductivity * _arithmetic_geometric_mean(major, minor)
    moving = np.pi * across * np.sqrt(along * velocity * conductivity * heat_capacity / 2) / 0.688
    return np.hypot(resting, moving)


@lru_cache(maxsize=256)
def _row_constants(row: Row) -> tuple[Array, Array, Array, Array | None]:
    """For both rings: the wedges; conductivity and heat capacity; and of balls, the two constrictions under 1 N."""
    bearing, solids = row.bearing, (row.bearing.material, row.bearing.element_material)
    wedges = np.array([bearing.elements * wedge_conductance(bearing, ring) for ring in (INNER, OUTER)])
    conductivity, capacity = np.array([[[s.conductivity], [s.heat_capacity]] for s in solids]).swapaxes(0, 1)
    if not bearing.has_balls:
        return wedges, conductivity, capacity, None
    across, along = np.hstack([row.contact_sizes(ring, np.ones(1)) for ring in (INNER, OUTER)])
    resting, both = (constriction_conductance(across, along, speed, conductivity, capacity) for speed in (0.0, 1.0))
    return wedges, conductivity, capacity, np.array([resting**2, both**2 - resting**2])[..., None]


def raceway_conductances(row: Row, load: RowLoad, speeds: Speeds) -> list[float]:
    """From all elements of a row to the inner and to the outer raceway, W/K."""
    (wedges, conductivity, capacity, squares), velocity = _row_constants(row), row.bearing.rolling_speed(speeds)
    if squares is not None:
        # A ball's contact keeps its shape: the resting part grows as Q^(1/3), and the moving one as (Q U)^(1/2).
        loads = np.maximum([load.loads[INNER], load.loads[OUTER]], 1e-60)
        first, second = np.sqrt(squares[0] * np.cbrt(loads * loads) + squares[1] * (velocity * loads))
        return (wedges + (first * second / (first + second)).sum(axis=1)).tolist()

    def contacts(ring: int, pressing: Array) -> float:
        pressing = pressing[pressing > 0]
        if not pressing.size:
            return 0.0
        first, second = constriction_conductance(*row.contact_sizes(ring, pressing), velocity, conductivity, capacity)
        return float((first * second / (first + second) * pressing / (pressing + FIRST_TOUCH)).sum())

    return (wedges + np.array([contacts(ring, load.loads[ring]) for ring in (INNER, OUTER)])).tolist()


def interior_coefficient(bearing: Bearing, lubricant: Lubricant, speed: float, temperature: float) -> float:
    """From the rings' inside to the oil or air that the cage drags past them, W/(mm2 K).

    Estimated: flow along a plate at half the pitch-line speed, its boundary layer started anew by each
    element, beside conduction over a quarter of an element's diameter. In a vacuum there is only radiation.
    """
    if lubricant.in_vacuum and not lubricant.floods:
        level = np.array(temperature)
        return float(convection.radiation(level, level, np.array(bearing.material.emissivity)))
    fluid = lubricant.oil(temperature) if lubricant.floods else air(temperature)
    velocity = speed * math.pi / 120 * bearing.pitch_diameter
    spacing = math.pi * bearing.pitch_diameter / bearing.elements
    still = 4 * fluid.conductivity / bearing.element_diameter
    return still + convection.along_plate(fluid, velocity, spacing)
