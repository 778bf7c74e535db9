"""A bearing with clearance and no load has no stiffness. Here it is laid against its raceways by a force."""

from collections.abc import Sequence

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingModel, row_of
from simulator.bearings.contact.kinematics import FREEDOMS, SQUEEZE, Y, Z, rigid_rings
from simulator.bearings.contact.rows import Row, RowLoad
from simulator.coupling.structural.cage import WHOLE_TURN


def stiffness_under(model: BearingModel, idle: Sequence[RowLoad], force: float) -> Array | None:
    """(rows, 6, 6) under a radial force along y, with rigid rings, as the mean over the cage's positions.

    The rows keep the squeeze and the axial place that they have when `idle`. None if they cannot carry that force.
    """
    from scipy.optimize import brentq  # slow to import, and seldom needed

    bearing, each = model.bearing, np.eye(FREEDOMS)
    centred = [load.displacement * (each[Z] + each[SQUEEZE]) for load in idle]

    def loads(shift: float, rows: list[Row]) -> list[RowLoad]:
        places = zip(rows, centred, idle, strict=True)
        return [row.load(place + shift * each[Y], load.growth) for row, place, load in places]

    def excess(shift: float, rows: list[Row]) -> float:
        return float(sum(load.force[Y] for load in loads(shift, rows))) - force

    reach, found = abs(bearing.clearance) + 0.1 * bearing.element_diameter, []
    for share in WHOLE_TURN:
        kinematics = rigid_rings(bearing, np.pi / 2 + share * 2 * np.pi / bearing.elements)
        rows = [row_of(row.track, kinematics) for row in model.rows]
        if excess(0.0, rows) >= 0 or excess(reach, rows) <= 0:
            return None
        found.append([load.stiffness for load in loads(brentq(excess, 0.0, reach, args=(rows,), xtol=1e-9), rows)])
    return np.asarray(np.mean(found, axis=0))
