"""A bearing in the keys and units of `results.json`: as it was made, and in one state."""

import math

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingModel
from simulator.bearings.contact.edge_pressure import edge_pressure
from simulator.bearings.contact.film_thickness import least_film
from simulator.bearings.contact.kinematics import SQUEEZE, TILT_X, TILT_Y, X, Y, Z
from simulator.bearings.contact.rows import Row, RowLoad
from simulator.bearings.contact.subsurface import Subsurface, under_heaviest
from simulator.bearings.friction.torque import friction_heat
from simulator.bearings.geometry.bearing import INNER, OUTER, RINGS
from simulator.bearings.life.rating_life import UNLOADED
from simulator.case.bearings.mounted import Fit, MountedBearing, Tolerance
from simulator.case.model import CaseData
from simulator.coupling.states import SeatState, State
from simulator.handbook.operating_clearance import Scatter
from simulator.handbook.series import clearance_direction
from simulator.results.handbook_values import handbook_clearance
from simulator.results.lives import describe_lives, state_lives
from simulator.results.schema.bearings import (
    BearingAsMade,
    BearingInState,
    ClearanceClass,
    FitClass,
    LikelyLimits,
    RacewayShear,
    RatingRange,
    RingFit,
    RowLoads,
)
from simulator.results.schema.common import XY, XYZ, Limits


def _micrometres(length: float | None) -> float | None:
    return None if length is None else length * 1e3


def _limits(tolerance: Tolerance) -> Limits:
    return {"min": tolerance.least * 1e3, "mean": tolerance.mean * 1e3, "max": tolerance.greatest * 1e3}


def _force(force: Array) -> XYZ:
    return {"x": force[X], "y": force[Y], "z": force[Z]}


def _radial(force: Array) -> XY:
    return {"x": force[X], "y": force[Y]}


def _clearance_class(mounted: MountedBearing) -> ClearanceClass | None:
    tolerance = mounted.clearance
    if tolerance is None:
        return None
    direction = clearance_direction(mounted.bearing.type)
    return {"class": tolerance.name, "direction": direction, "clearance_um": _limits(tolerance)}


def _fit_class(fit: Fit | None) -> FitClass | None:
    """Before smoothing, as the `fit` command gives it."""
    tolerance = None if fit is None else fit.tolerance
    if tolerance is None:
        return None
    return {"class": tolerance.name, "interference_um": _limits(tolerance), "spread_um": tolerance.spread * 1e3}


def _rating_range(mounted: MountedBearing, name: str) -> RatingRange | None:
    factors, rating = mounted.rating_ranges.get(name), getattr(mounted.ratings, name)
    return None if factors is None else {"min": factors[0] * rating, "max": factors[1] * rating}


def _shear(stresses: Subsurface) -> RacewayShear:
    return {
        "greatest_shear_MPa": stresses.greatest.stress,
        "greatest_shear_depth_mm": stresses.greatest.depth,
        "orthogonal_shear_MPa": stresses.orthogonal.stress,
        "orthogonal_shear_depth_mm": stresses.orthogonal.depth,
    }


def describe_bearing(mounted: MountedBearing) -> BearingAsMade:
    """As it was made, with what was estimated filled in. A set counts as one bearing."""
    bearing, bearing_model = mounted.bearing, BearingModel(mounted.bearing)
    return {
        "designation": mounted.label,
        "type": bearing.type,
        "series": bearing.series or None,
        "design": bearing.design or None,
        "missing_rings": [word for word, ring in RINGS.items() if ring in bearing.missing],
        "precision": mounted.precision,
        "set": bearing.set,
        "z_mm": mounted.z,
        "bore_mm": bearing.bore,
        "outer_mm": bearing.outer,
        "width_mm": bearing.width,
        "elements": bearing.elements,
        "element_diameter_mm": bearing.element_diameter,
        "pitch_diameter_mm": bearing.pitch_diameter,
        "roller_length_mm": None if bearing.has_balls else bearing.roller_length,
        "contact_angle_deg": math.degrees(bearing.contact_angle),
        "radial_clearance_um": _micrometres(bearing_model.radial_clearance(*bearing_model.as_made))
        if bearing.has_own_clearance
        else None,
        "axial_clearance_um": _micrometres(bearing_model.axial_clearance(*bearing_model.as_made)),
        "clearance_class": _clearance_class(mounted),
        "shaft_fit": _fit_class(mounted.fits.get(INNER)),
        "housing_fit": _fit_class(mounted.fits.get(OUTER)),
        "dynamic_rating_N": mounted.ratings.dynamic,
        "static_rating_N": mounted.ratings.static,
        "dynamic_rating_range_N": _rating_range(mounted, "dynamic"),
        "static_rating_range_N": _rating_range(mounted, "static"),
        "fatigue_limit_N": mounted.ratings.fatigue_limit,
        "rows": {
            str(number): {
                "z_mm": mounted.z + row.track.z,
                "contact_angle_deg": math.degrees(row.track.angle),
                "axis_angle_deg": math.degrees(row.track.axis_angle),
                "half_cone_deg": math.degrees(row.track.half_cone),
            }
            for number, row in enumerate(bearing_model.rows)
        },
    }


def _loads(row: Row, load: RowLoad) -> RowLoads:
    return {
        "load_N": _force(load.force),
        "max_element_load_N": max(float(loads.max()) for loads in load.loads.values()),
        "max_contact_pressure_MPa": row.contact_pressure(load),
    }


def describe_running(case: CaseData, name: str, state: State) -> BearingInState:
    """One bearing in a state. What concerns one element is of that which carries most."""
    own, speed = state.bearings[name], state.speed
    load, bearing = own.load, own.bearing_model.bearing
    least_load = UNLOADED * case.bearings[name].ratings.static
    rows = [_loads(row, its) for row, its in zip(own.bearing_model.rows, load.rows, strict=True)]
    row, heaviest = own.bearing_model.rows[load.heaviest], load.rows[load.heaviest]
    element = heaviest.heaviest
    is_loaded = heaviest.loads[INNER][element] > least_load / bearing.elements
    moved, stiffness = load.displacement, load.stiffness[:SQUEEZE, :SQUEEZE]
    along_load = load.force[:2] / load.radial if load.radial > least_load else np.array([1.0, 0.0])
    inner_ring, outer_ring, elements = own.temperatures
    viscosity = case.lubricant.viscosity(elements)

    def contact_angle(ring: int) -> float:
        return abs(math.degrees(heaviest.angles[ring][element] if is_loaded else bearing.contact_angle))

    def of_element(values: Array | float) -> float:
        return float(values[element] if isinstance(values, np.ndarray) and values.ndim else values)

    return {
        "radial_clearance_um": _micrometres(own.clearance),
        "ovality_um": _micrometres(own.ovality),
        "handbook_clearance_um": _likely_limits(handbook_clearance(case, name, own)),
        "axial_clearance_um": _micrometres(own.axial_clearance),
        "end_play_um": _micrometres(own.end_play),
        "preload_N": own.preload if own.preload > least_load else 0.0,
        "stretch_N": own.stretch,
        "load_N": _force(load.force),
        "stationary_load_N": _force(load.stationary) if case.rotating_loads else None,
        "rotating_load_N": _radial(load.rotating) if case.rotating_loads else None,
        "moment_Nmm": {"x": load.force[TILT_X], "y": load.force[TILT_Y]},
        "displacement_um": {"x": moved[X] * 1e3, "y": moved[Y] * 1e3, "z": own.axial_displacement * 1e3},
        "tilt_mrad": math.hypot(moved[TILT_X], moved[TILT_Y]) * 1e3,
        "axial_stiffness_N_per_um": stiffness[Z, Z] * 1e-3,
        "radial_stiffness_N_per_um": along_load @ stiffness[:2, :2] @ along_load * 1e-3,
        "stiffness_matrix": stiffness.tolist(),
        "max_element_load_N": max(one["max_element_load_N"] for one in rows),
        "max_contact_pressure_MPa": max(one["max_contact_pressure_MPa"] for one in rows),
        "edge_pressure_MPa": edge_pressure(own.bearing_model, load),
        "subsurface": {
            "inner": _shear(under_heaviest(own.bearing_model, load, INNER)),
            "outer": _shear(under_heaviest(own.bearing_model, load, OUTER)),
        },
        "element_load_N": {"inner": heaviest.loads[INNER][element], "outer": heaviest.loads[OUTER][element]},
        "contact_angle_deg": {"inner": contact_angle(INNER), "outer": contact_angle(OUTER)},
        "centrifugal_force_N": of_element(heaviest.centrifugal),
        "gyroscopic_moment_Nmm": of_element(heaviest.gyroscopic) if bearing.traits.free_balls else None,
        "rows": {str(number): one for number, one in enumerate(rows)} if len(rows) > 1 else None,
        "temperature_C": {"inner_ring": inner_ring, "outer_ring": outer_ring, "elements": elements},
        "heat_W": own.heat,
        "oil_heat_W": own.oil_heat,
        "torque_Nmm": _torque(own.heat, speed),
        "viscosity_mm2_per_s": viscosity,
        "viscosity_ratio": own.rated.viscosity_ratio if speed else None,
        "film_thickness_um": least_film(row, heaviest, state.speeds, viscosity) * 1e3 if speed and is_loaded else None,
        "shaft_fit": None if INNER in bearing.missing else _seat(own.seats.get(INNER)),
        "housing_fit": None if OUTER in bearing.missing else _seat(own.seats.get(OUTER)),
        "equivalent_load_N": own.rated.equivalent_load,
        "static_safety": own.rated.static_safety if math.isfinite(own.rated.static_safety) else None,
        "life": describe_lives(state_lives(own.rated), speed),
    }


def _torque(heat: float, speed: float) -> float | None:
    """A heat that is given for a bearing at rest has no torque."""
    if speed:
        return heat / friction_heat(1.0, speed)
    return None if heat else 0.0


def _likely_limits(clearance: Scatter | None) -> LikelyLimits | None:
    if clearance is None:
        return None
    return {
        "min": clearance.min * 1e3,
        "likely_min": clearance.likely_min * 1e3,
        "mean": clearance.mean * 1e3,
        "likely_max": clearance.likely_max * 1e3,
        "max": clearance.max * 1e3,
    }


def _seat(seat: SeatState | None) -> RingFit | None:
    if seat is None:
        return None
    return {
        "interference_um": seat.interference * 1e3,
        "pressure_MPa": seat.pressure,
        "hoop_stress_MPa": seat.hoop_stress,
        "release_speed_rpm": seat.release_speed,
        "contact_arc_deg": math.degrees(seat.arc.angle) if seat.arc else None,
        "max_pressure_MPa": seat.arc.pressure if seat.arc else None,
    }
