"""A state in the keys and units of `results.json`."""

import copy
import math

from simulator.bearings.geometry.bearing import INNER
from simulator.case.model import CaseData
from simulator.coupling.states import Spatial, State
from simulator.fields.elasticity import von_mises
from simulator.results.bearings import describe_running
from simulator.results.bending import describe_bending, describe_shares, describe_stiffness
from simulator.results.bodies import Solids, describe_bodies
from simulator.results.lives import describe_system
from simulator.results.schema.state import MachineState, ProbeInState
from simulator.results.spatial_stress import SpatialStresses, probe_peaks


def describe_state(case: CaseData, state: State, solids: Solids | None) -> MachineState:
    """Its stresses are the means round the axis."""
    generated, removed, stored = state.heat
    return {
        "speed_rpm": state.speed,
        "bearings": {name: describe_running(case, name, state) for name in state.bearings},
        "system_life": describe_system(case, state),
        "bodies": describe_bodies(solids, state) if solids and state.fields else {},
        "probes": {name: _probe(state, index) for index, name in enumerate(case.probes) if state.probes},
        "bending": describe_bending(case, state),
        "coolants": {
            key.partition(".")[2]: {"outlet_temperature_C": temperature, "heat_W": heat}
            for key, (temperature, heat) in state.coolants.items()
        },
        "heat_balance_W": {"generated": generated, "removed": removed, "stored": stored},
    }


def _probe(state: State, index: int) -> ProbeInState:
    probes = state.probes
    assert probes is not None and state.deflections is not None
    radial, axial = probes.displacement[index] * 1e3
    rr, zz, hoop, rz = probes.stress[index]
    (x, y), (slope_x, slope_y) = state.deflections[index] * 1e3
    stiffness = state.stiffnesses.get(index)
    is_known, is_round = not math.isnan(x), state.is_even and state.spatial is None
    return {
        "temperature_C": probes.temperature[index],
        "displacement_um": {"r": radial, "z": axial},
        "stress_MPa": {"rr": rr, "zz": zz, "hoop": hoop, "rz": rz},
        "max_stress_MPa": {"hoop": hoop, "von_mises": von_mises(probes.stress)[index]}
        if is_round
        else {"hoop": None, "von_mises": None},
        "max_displacement_um": {"r": radial, "z": axial} if is_round else {"r": None, "z": None},
        "deflection_um": {"x": x, "y": y, "total": math.hypot(x, y)} if is_known else None,
        "slope_mrad": {"x": slope_x, "y": slope_y} if is_known else None,
        "stiffness_N_per_um": describe_stiffness(stiffness) if stiffness else None,
        "compliance_share": describe_shares(stiffness) if stiffness else None,
    }


def with_spatial(solids: Solids, described: MachineState, spatial: Spatial, stresses: SpatialStresses) -> MachineState:
    """A state with its stresses and seat pressures in three dimensions."""
    case, whole = solids.case, copy.deepcopy(described)
    for name, own in stresses.bodies.items():
        whole["bodies"][name].update(own)
    for index, (name, probe) in enumerate(case.probes.items()):
        # A plane housing has only a stand-in at a probe's r and z.
        if probe.body not in case.planes:
            whole["probes"][name]["max_stress_MPa"], whole["probes"][name]["max_displacement_um"] = probe_peaks(
                spatial, index
            )
    for (name, ring), arc in spatial.arcs.items():
        fit = whole["bearings"][name]["shaft_fit"] if ring == INNER else whole["bearings"][name]["housing_fit"]
        if fit is not None:
            fit["contact_arc_deg"], fit["max_pressure_MPa"] = math.degrees(arc.angle), arc.pressure
    return whole
