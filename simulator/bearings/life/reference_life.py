"""The basic reference life of one row from its element loads (ISO/TS 16281), in millions of revolutions.

    balls    L = ((Qci/Qei)^(-10/3) + (Qce/Qee)^(-10/3))^-0.9
    rollers  L = ((Qci/Qei)^-4.5 + (Qce/Qee)^-4.5)^(-8/9), for each slice

Qe is a power mean over all elements: the lower power on the ring that turns against the load, the higher on the
other. Qc is the element load that a raceway bears for a million revolutions. The thrust forms are recalled.

Both means are cases of one rule (Lundberg and Palmgren): at each point of a raceway the lower power of the load adds up
over time, and the points then join by Weibull's law. That rule serves under rotating and stationary loads together.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from simulator.arrays import Array, Indices
from simulator.bearings.contact.rollers import SLICES, RollerRow
from simulator.bearings.contact.rows import Row, RowLoad
from simulator.bearings.geometry.bearing import INNER, OUTER, Bearing, Speeds
from simulator.bearings.life.ratings import EDGE_FACTOR, ring_ratio

POINTS_IN_A_PITCH = 5  # of a raceway, at which damage is summed over a revolution


@lru_cache(maxsize=64)
def element_ratings(bearing: Bearing, rating: float) -> dict[int, float]:
    """Qci and Qce, from the dynamic rating of one row."""
    power, ratio = 10 / 3 if bearing.has_balls else 4.5, ring_ratio(bearing)
    rating /= bearing.elements * (1.0 if bearing.has_balls else EDGE_FACTOR[bearing.traits.thrust])
    if bearing.traits.thrust:
        shares = dict.fromkeys((INNER, OUTER), math.sin(bearing.contact_angle))
    else:
        # The two means of a load zone of 180 degrees.
        inner, outer, turning = (0.407, 0.389, 1.044) if bearing.has_balls else (0.378, 0.364, 1.038)
        cos, ratio = math.cos(bearing.contact_angle), turning * ratio
        shares = {INNER: inner * cos, OUTER: outer * cos}
    return {ring: rating / share * math.pow(1 + ratio ** (ring * power), 1 / power) for ring, share in shares.items()}


def lives_over_revolution(row: Row, loads: Sequence[RowLoad], rating: float, speeds: Speeds) -> Array:
    """One life for a ball row. For each slice of a roller row, that of a row whose slices all had its loads.

    The loads are those at evenly spaced angles of the rotor; or one, if the load keeps its size.
    """
    on_rotor, damage = OUTER if speeds[1] else INNER, 0.0
    lower, higher = (3, 10 / 3) if row.bearing.has_balls else (4, 4.5)
    for ring, capacity in element_ratings(row.bearing, rating).items():
        shares = [_on_raceway(row, load, ring) / capacity for load in loads]
        if len(loads) > 1:
            each = zip(loads, shares, strict=True)
            at_points = [(own**lower)[_nearest_elements(row, load, ring == on_rotor)] for load, own in each]
            damage = damage + np.mean(np.mean(at_points, axis=0) ** (higher / lower), axis=0)
        else:
            turns_against_load = (ring == on_rotor) == (loads[0].rotor_angle is None)
            power = lower if turns_against_load else higher
            damage = damage + ((shares[0] ** power).sum(axis=0) / len(shares[0])) ** (higher / power)
    with np.errstate(divide="ignore", over="ignore"):
        return np.power(damage, -lower / higher)


def _on_raceway(row: Row, load: RowLoad, ring: int) -> Array:
    """(elements, slices): the load of an element whose slices all carried as that one does."""
    return row.slice_loads(load, ring) * SLICES if isinstance(row, RollerRow) else load.loads[ring][:, None]


def _nearest_elements(row: Row, load: RowLoad, is_on_rotor: bool) -> Indices:
    """To each of some evenly spaced points that are fixed on a ring."""
    count = row.bearing.elements
    first = load.first_angle - ((load.rotor_angle or 0.0) if is_on_rotor else 0.0)
    pitches = (np.arange(POINTS_IN_A_PITCH * count) + 0.123) / POINTS_IN_A_PITCH  # the offset avoids ties
    return np.rint(pitches - first * count / (2 * np.pi)).astype(int) % count
