"""The shaft's bending, and the stiffness at a probe, in the keys and units of `results.json`."""

import numpy as np

from simulator.case.model import CaseData
from simulator.coupling.states import State
from simulator.coupling.structural.stiffness import ProbeStiffness, Stiffness
from simulator.results.schema.state import (
    BendingLineResult,
    ComplianceByDirection,
    ComplianceShares,
    ShaftBending,
    StiffnessAtProbe,
)

STRAIGHT = 1e-6  # mm: a deflection under this has no place


def describe_bending(case: CaseData, state: State) -> ShaftBending | None:
    if not case.is_held_sideways or "shaft" not in case.bodies:
        return None
    greatest, place, line = 0.0, None, state.bending_line
    if line is not None:
        sizes = np.hypot(*line.shifts.T)
        greatest = float(sizes.max())
        place = float(line.z[np.argmax(sizes >= (1 - 1e-6) * greatest)]) if greatest > STRAIGHT else None
    return {
        "max_deflection_um": greatest * 1e3,
        "max_deflection_at_mm": place,
        "buckling_safety": state.buckling.safety if state.buckling else None,
    }


def describe_line(state: State) -> BendingLineResult | None:
    line = state.bending_line
    if line is None:
        return None
    x, y = 1e3 * line.shifts.T
    return {
        "z_mm": line.z.tolist(),
        "x_um": x.tolist(),
        "y_um": y.tolist(),
        "bearings": {
            name: {"z_mm": z, "x_um": float(np.interp(z, line.z, x)), "y_um": float(np.interp(z, line.z, y))}
            for name, z in line.bearings.items()
        },
    }


def describe_stiffness(stiffness: ProbeStiffness) -> StiffnessAtProbe:
    radial, axial = (own.value * 1e-3 if own else None for own in (stiffness.radial, stiffness.axial))
    return {"radial": radial, "axial": axial}


def describe_shares(stiffness: ProbeStiffness) -> ComplianceByDirection:
    return {"radial": _shares(stiffness.radial), "axial": _shares(stiffness.axial)}


def _shares(stiffness: Stiffness | None) -> ComplianceShares:
    shaft, bearings, housing, springs = stiffness.shares if stiffness else (None, None, None, None)
    return {"shaft": shaft, "bearings": bearings, "housing": housing, "springs": springs}
