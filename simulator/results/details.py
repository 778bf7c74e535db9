"""The operating state explained, in the keys of `results.json`."""

import math

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingLoad
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import CaseData, PointLoad
from simulator.coupling.budgets import Details, Setting
from simulator.coupling.states import BearingState, CageFields, State
from simulator.coupling.thermal.friction_heat import FrictionDetails
from simulator.results.bending import describe_line
from simulator.results.schema.state import AppliedLoad
from simulator.results.schema.top import (
    BearingDetails,
    Budget,
    CagePosition,
    FrictionExplained,
    OperatingDetails,
    SeatPressure,
)

LEAST_PRELOAD = 0.1  # N: under this, what a budget would show is the solver's tolerance


def describe_details(case: CaseData, mounted: State, operating: State, shown: CageFields | None) -> OperatingDetails:
    """A single bearing has only its element loads."""
    budgets = operating.details() if operating.details else None
    bearings: dict[str, BearingDetails] = {}
    for name, warm in operating.bearings.items():
        cold = mounted.bearings[name]
        bearings[name] = {
            "radial_clearance_um": _clearance_budget(cold, warm, budgets, name) if budgets else None,
            "preload_N": _preload_budget(cold, warm, budgets.stages_of(name)) if budgets else None,
            "shaft_fit": _seat_pressure(*budgets.seats[name, INNER]) if budgets else None,
            "housing_fit": _seat_pressure(*budgets.seats[name, OUTER]) if budgets else None,
            **_cage_position(warm.load),
            "friction": _friction(warm.friction() if warm.friction else None),
            "in_fields": _cage_position(shown.loads[name]) if shown else None,
        }
    return {
        "bearings": bearings,
        "heat_out_W": budgets.heat_out if budgets else None,
        "loads": [_applied(load, operating) for load in case.loads if load.key != "duty"],
        "bending_line": describe_line(operating),
    }


def _applied(load: PointLoad, state: State) -> AppliedLoad:
    scale = load.scale.at(state.time)
    force, moment = load.on_rotor(scale, state.speed)
    return {
        "key": load.key,
        "name": load.name,
        "z_mm": load.z,
        "is_rotating": load.is_rotating,
        "force_N": {"x": force.real, "y": force.imag, "z": scale * load.force[2]},
        "moment_Nmm": {"x": moment.real, "y": moment.imag},
    }


def _friction(details: FrictionDetails | None) -> FrictionExplained | None:
    if details is None:
        return None
    return {
        "law": details.law,
        "torque_Nmm": details.torques,
        "spin_to_roll": details.spin_to_roll,
        "skidding_margin": details.skidding_margin,
        "gyroscopic_margin": details.gyroscopic_margin,
    }


def _cage_position(load: BearingLoad) -> CagePosition:
    loads, angles = [], []
    for row in load.rows:
        pitch = 360 / len(row.loads[INNER])
        passed = round(math.degrees(row.first_angle) / pitch)
        loads.append(np.roll(row.loads[INNER], passed).tolist())
        angles.append(round(math.degrees(row.first_angle) - passed * pitch, 6))
    return {"element_loads_N": loads, "first_element_deg": angles}


def _clearance_budget(cold: BearingState, warm: BearingState, budgets: Details, name: str) -> Budget | None:
    """A set starts from the play or the overlap that it is ground to, so that the fits are booked only what they do."""
    model, (unfitted, turning, swollen) = warm.bearing_model, budgets.stages_of(name)
    made = model.radial_clearance(*model.as_made) if model.bearing.has_own_clearance else None
    if made is not None and name in budgets.adjusted:
        made = unfitted.clearance
    return _budget([made, cold.clearance, turning.clearance, swollen.clearance, warm.clearance], 1e3)


def _preload_budget(cold: BearingState, warm: BearingState, stages: list[Setting]) -> Budget | None:
    unfitted, turning, swollen = stages
    preloads = [unfitted.preload, cold.preload, turning.preload, swollen.preload, warm.preload]
    return _budget([round(preload, 3) for preload in preloads], 1.0) if max(preloads) > LEAST_PRELOAD else None


def _budget(values: list[float | None], scale: float) -> Budget | None:
    """A start, what each cause adds to it, and the end."""
    if None in values or not any(values):
        return None
    levels = scale * np.array(values)
    fits, speed, radial, axial = np.diff(levels)
    return {
        "start": levels[0],
        "fits": fits,
        "speed": speed,
        "radial_expansion": radial,
        "axial_expansion": axial,
        "end": levels[-1],
    }


def _seat_pressure(heights: Array, pressures: Array) -> SeatPressure:
    return {"z_mm": heights.tolist(), "pressure_MPa": pressures.tolist()}
