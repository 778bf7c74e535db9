"""What a housing that is no body of revolution adds to the compliance under the rows."""

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import FREEDOMS, X, Y
from simulator.coupling.dynamics.mounting import close_joints
from simulator.coupling.structural.flexible_rings import FlexiblePosition


def housing_compliance(position: FlexiblePosition) -> Array:
    """Among the rows' freedoms, six a row, in mm/N; with the housing's own joints closed as they are in `position`.

    A force on a ring presses on the bore as the cosine of the angle. A plane housing has one bore for all rows, which
    shifts and does not tilt.
    """
    whole, rows = position.placed.whole, len(position.mean.rows)
    housing = whole.housing
    assert housing is not None
    pressed = position.on_housing()[0][: len(housing.gaps)] > 0
    bore = close_joints(housing.compliance, housing.rigid_motions, pressed | ~housing.one_sided, whole.weak).compliance
    spread = np.zeros((whole.count, FREEDOMS))
    spread[:, [X, Y]] = 2 / whole.count * whole.waves[:, 1]
    return np.kron(np.ones((rows, rows)), spread.T @ bore @ spread)
