"""What the plane housings add to the compliance under the rows."""

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.kinematics import FREEDOMS, X, Y
from simulator.bearings.geometry.bearing import OUTER
from simulator.case.model import ring_name
from simulator.coupling.dynamics.mounting import close_joints
from simulator.coupling.structural.flexible_rings import FlexiblePosition


def plane_compliance(position: FlexiblePosition) -> Array:
    """Among the rows' freedoms, six a row, in mm/N; with the housings' own joints closed as they are in `position`.

    A force on a ring presses on the bore as the cosine of the angle. A plane housing has one bore for all its rows,
    which shifts and does not tilt.
    """
    whole, model = position.placed.whole, position.placed.rings.structure.model
    housing = whole.housing
    assert housing is not None
    pressed = position.forces.singles[whole.housing_joints] > 0
    bores = close_joints(housing.compliance, housing.rigid_motions, pressed | ~housing.one_sided, whole.weak).compliance
    spread, holds = np.zeros((whole.count, FREEDOMS)), np.zeros((len(housing.shares), len(model.rows)))
    spread[:, [X, Y]] = 2 / whole.count * whole.waves[:, 1]
    for bearing, run in model.runs.items():
        way = model.layout.assembly.beneath(ring_name(bearing, OUTER))
        holds[:, run] = [[name in way] for name in housing.shares]
    return np.asarray(np.kron(holds, spread).T @ bores @ np.kron(holds, spread))
