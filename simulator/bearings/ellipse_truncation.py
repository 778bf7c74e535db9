"""How near the contact ellipses of balls come to the edges of their grooves, and the thrust that takes them there."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from simulator.bearings.contact.axial_load import pushed_until
from simulator.bearings.contact.bearing_model import BearingLoad, BearingModel
from simulator.bearings.contact.rows import RowLoad
from simulator.bearings.geometry.bearing import INNER, OUTER, Bearing
from simulator.bearings.life.ratings import pressure_limit, static_rating
from simulator.handbook.bearing_types import DEEP_GROOVE
from simulator.handbook.series import diameter_series

# Real shoulders are rounded and often lower than the usual one. So a deep-groove bearing is allowed this share of C0,
# and the second in a light series or up to a small bore in mm (SKF's rule, recalled).
DEEP_GROOVE_THRUST, SMALL_BORE = (0.5, 0.25), 12.0


def edge_margin(bearing_model: BearingModel, loads: Sequence[RowLoad]) -> float:
    """The least angle between the end of an ellipse and a groove's edge, rad; negative once it is cut off."""
    bearing, margins = bearing_model.bearing, [math.pi]
    heaviest = max(float(load.loads[INNER].max()) for load in loads)
    for row, load in zip(bearing_model.rows, loads, strict=True):
        # Lightly loaded balls may run near an edge without harm.
        carrying = load.loads[INNER] > 0.1 * heaviest
        for ring in (INNER,) if bearing.traits.aligning else (INNER, OUTER):
            spread = row.contact_sizes(ring, load.loads[ring][carrying])[0] / (bearing.element_diameter / 2)
            angles, spread = load.angles[ring][carrying], np.arcsin(np.minimum(spread, 1.0))
            low, high = row.track.shoulder_angles(ring)
            margins.append((np.minimum(high - angles, angles - low) - spread).min(initial=math.pi))
    return float(min(margins))


@lru_cache(maxsize=256)
def allowable_axial_load(bearing: Bearing, sense: int) -> float:
    """The pure thrust, N, that takes an ellipse to a shoulder (NTN, Ball and Roller Bearings, 17.3).

    It is no more than the thrust that gives ISO 76's contact pressure, nor than the makers' rule for deep grooves. The
    bearing is at rest, and as it was made.
    """
    bearing_model, limit = BearingModel(bearing), pressure_limit(bearing)

    def overloaded(load: BearingLoad) -> bool:
        return edge_margin(bearing_model, load.rows) < 0 or bearing_model.contact_pressure(load) > limit

    thrust = max(pushed_until(bearing_model, sense, overloaded)[1].sides)
    if bearing.type != DEEP_GROOVE:
        return thrust
    light = bearing.bore <= SMALL_BORE or diameter_series(bearing.bore, bearing.outer) == 0
    return min(thrust, DEEP_GROOVE_THRUST[light] * static_rating(bearing))
