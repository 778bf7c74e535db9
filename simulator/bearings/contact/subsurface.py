"""The shear stresses under a raceway, from the load on one of its elements."""

import math
from typing import NamedTuple

from simulator.bearings.contact import hertz
from simulator.bearings.contact.bearing_model import BearingLoad, BearingModel
from simulator.bearings.contact.rollers import SLICES, RollerRow
from simulator.bearings.geometry.bearing import Bearing
from simulator.handbook.subsurface import Shear, greatest_shear, orthogonal_shear


class Subsurface(NamedTuple):
    pressure: float  # MPa
    greatest: Shear
    orthogonal: Shear


def under_element(bearing: Bearing, ring: int, load: float, angle: float) -> Subsurface:
    """Of a ball at a contact angle in radians, or of a roller that is loaded evenly along its length."""
    if bearing.has_balls:
        contact, scale = hertz.ball_contact(bearing, ring, angle), math.cbrt(load)
        pressure, along, across = contact.pressure(load), contact.along * scale, contact.across * scale
    else:
        per_length = load / bearing.roller_length
        pressure, across = hertz.line_pressure(bearing, ring, per_length), math.inf
        along = hertz.line_half_width(bearing, ring) * math.sqrt(per_length)
    if not load:
        return Subsurface(0.0, Shear(0.0, 0.0), Shear(0.0, 0.0))
    return Subsurface(pressure, greatest_shear(pressure, along, across), orthogonal_shear(pressure, along, across))


def under_heaviest(bearing_model: BearingModel, load: BearingLoad, ring: int) -> Subsurface:
    """Under the ball, or the slice of a roller, that presses most on the INNER or OUTER raceway."""
    found = []
    for row, own in zip(bearing_model.rows, load.rows, strict=True):
        if isinstance(row, RollerRow):
            found.append((float(row.slice_loads(own, ring).max()) * SLICES, 0.0))
        else:
            ball = int(own.loads[ring].argmax())
            # Rounded as for the contact pressure, whose solution is then at hand.
            found.append((float(own.loads[ring][ball]), math.radians(round(math.degrees(own.angles[ring][ball]), 1))))
    return under_element(bearing_model.bearing, ring, *max(found))
