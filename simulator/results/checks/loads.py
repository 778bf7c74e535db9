"""Checks of the load on a bearing: too much, too little, or askew."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from simulator.bearings import limits
from simulator.bearings.contact.kinematics import TILT_X, TILT_Y, Z
from simulator.bearings.ellipse_truncation import allowable_axial_load, edge_margin
from simulator.bearings.geometry.bearing import INNER
from simulator.bearings.life.rating_life import UNLOADED
from simulator.bearings.life.ratings import pressure_limit
from simulator.case.bearings.inner_geometry import set_factors
from simulator.case.bearings.preload import is_preloaded
from simulator.case.model import CaseData
from simulator.coupling.states import State
from simulator.handbook import allowables
from simulator.handbook.permanent_set import ALLOWABLE_SET
from simulator.results.checks.verdicts import Check, limited

# Up to this share of the heaviest ball's load, centrifugal force changes the loads little (estimated).
INERTIA_SHARE = 0.2

# The sum of the element loads over the radial load, without clearance: 1.22 for balls and 1.26 for rollers.
SUMMED_LOADS = 1.25


def check_loads(case: CaseData, name: str, state: State, row: Mapping[str, Any]) -> Iterator[Check]:
    """`row` is the bearing as `results.json` has it."""
    bearing = case.bearings[name].bearing
    yield from _too_much(case, name, state, row)
    yield from _of_setting(case, name, state)
    if state.speed:
        yield from _too_little(case, name, state, row)
    if bearing.has_balls and math.isfinite(state.bearings[name].rated.lives.reference):
        yield from _of_balls(case, name, state)
    if limits.has_thrust_ribs(bearing) and state.speed:
        yield from _of_ribs(case, name, state)
    tilts = (math.hypot(*own.displacement[[TILT_X, TILT_Y]]) for own in state.bearings[name].load.as_rotor_turns)
    yield from _of_tilt(case, name, 1e3 * max(tilts))


def _too_much(case: CaseData, name: str, state: State, row: Mapping[str, Any]) -> Iterator[Check]:
    mounted = case.bearings[name]
    limit = pressure_limit(mounted.bearing)
    yield limited(
        ("contact-pressure", name),
        row["max_contact_pressure_MPa"],
        limit,
        "contact pressure {} MPa",
        f"over {limit:g} MPa the raceways dent (ISO 76); lower the load or the preload",
        status="fail",
    )
    yield limited(
        ("permanent-set", name),
        limits.dent(mounted.bearing, state.bearings[name].load),
        ALLOWABLE_SET,
        "permanent set {} of the element's diameter",
        "dents this deep make a bearing run roughly; lower the peak load, or choose a larger bearing",
    )
    if row["static_safety"] is not None:
        least = allowables.least_static_safety(mounted.bearing.type)
        yield limited(
            ("static-safety", name),
            row["static_safety"],
            least,
            "static safety C0/P0 {}",
            f"ordinary duty needs {least:g}; choose a larger bearing",
            least=True,
            status="fail",
        )
        yield limited(
            ("life-range", name),
            row["equivalent_load_N"] / mounted.ratings.dynamic,
            allowables.HEAVIEST_RATED_LOAD,
            "equivalent load {} of the dynamic rating",
            "over half of it, ISO 281's life does not hold; choose a larger bearing",
        )


def _of_tilt(case: CaseData, name: str, tilt: float) -> Iterator[Check]:
    mounted = case.bearings[name]
    what = "tilt {} mrad between the rings"
    remedy = "stiffen the shaft, bring the bearings nearer the load, or choose a type that aligns itself; "
    is_free = case.is_single_bearing and mounted.misalignment is None
    if is_free:
        remedy = "nothing holds a single bearing square, so its load tilts it; if a shaft does, as a catalogue takes "
        remedy += "it to, give misalignment = 0; "
    remedy += "of the lives, only the reference life sees the tilt"
    limit = allowables.allowable_misalignment(mounted.bearing.type, mounted.bearing.aligns_in_seat) * 1e3
    check = limited(("misalignment", name), round(tilt, 6), limit, what, remedy)
    if check.status != "ok" or not is_free:
        yield check


def _least(values: Mapping[int, float], rows: int) -> tuple[float, str]:
    """The least of some rows' values; and, in a bearing of several `rows`, the words that say which it is."""
    number = min(values, key=values.__getitem__)
    return values[number], f" of row {number}" if rows > 1 else ""


def _of_setting(case: CaseData, name: str, state: State) -> Iterator[Check]:
    """A preloaded row must keep its load, and a set with play its play."""
    mounted, own = case.bearings[name], state.bearings[name]
    bearing = mounted.bearing
    for preload in (preload for preload in case.preloads.values() if name in preload.bearings):
        is_alone = len(preload.bearings) == 1
        if is_preloaded(preload):
            thrusts = {
                number: min(abs(float(load.rows[number].force[Z])) for load in own.load.as_rotor_turns)
                for number, sense in enumerate(bearing.senses)
                if is_alone or sense == bearing.carries
            }
            thrust, which = _least(thrusts, bearing.element_rows)
            yield limited(
                ("lift-off", name),
                thrust,
                float(f"{1e-4 * mounted.ratings.static:.2g}"),
                f"axial load{which} {{}} N",
                "the row has lost its preload, and its elements may skid; raise the preload, or use a spring",
                least=True,
            )
        elif preload.value and own.end_play is not None and not (is_alone and bearing.has_own_clearance):
            remedy = "the play that was set is used up, and the rows run under preload; unless that is meant, set more"
            yield limited(("end-play", name), round(own.end_play * 1e3, 6), 0.0, "end play {} um", remedy, least=True)


def _too_little(case: CaseData, name: str, state: State, row: Mapping[str, Any]) -> Iterator[Check]:
    """Of the row that carries least: a set's other rows do not keep its elements rolling."""
    mounted, load = case.bearings[name], state.bearings[name].load
    bearing, ratings = mounted.bearing, mounted.ratings
    growth, count = set_factors(bearing)
    of_one = replace(ratings, dynamic=ratings.dynamic / growth, static=ratings.static / count)
    least = limits.least_load(bearing, of_one, state.speed)
    if bearing.traits.thrust:
        carried = {number: abs(float(own.force[Z])) for number, own in enumerate(load.rows)}
    else:
        # Preload and squeeze drive the elements as well as a net load does.
        sums = np.array([own.loads[INNER].sum() for own in load.rows]).reshape(bearing.element_rows, -1).sum(axis=1)
        whole = max(row["equivalent_load_N"], sums.sum() / SUMMED_LOADS)
        carried = dict(enumerate((whole * sums / (sums.sum() or 1.0)).tolist()))
        # The rule is for a whole bearing, whose rows share that load.
        least /= 1 if bearing.set else bearing.element_rows
    value, which = _least(carried, bearing.element_rows)
    remedy = "under so little they may skid and smear the raceways; preload the bearing, or choose a smaller one"
    yield limited(("least-load", name), value, least, f"a load of {{}} N on the elements{which}", remedy, least=True)


def _of_balls(case: CaseData, name: str, state: State) -> Iterator[Check]:
    own = state.bearings[name]
    bearing, load = own.bearing_model.bearing, own.load
    yield limited(
        ("shoulder", name),
        math.degrees(edge_margin(own.bearing_model, load.rows)),
        0.0,
        "{} deg between the contact ellipse and the groove's edge",
        "the ellipse runs over a shoulder of usual height, so the pressure is higher and the life shorter than given; "
        "lower the thrust or the tilt, or choose a steeper contact angle",
        least=True,
    )
    sides = [
        (thrust, allowable_axial_load(bearing, sense))
        for sense, thrust in zip((1, -1), load.sides, strict=True)
        if sense in bearing.directions and thrust > UNLOADED * case.bearings[name].ratings.static
    ]
    if sides:
        yield limited(
            ("axial-load", name),
            *max(sides, key=lambda side: side[0] - side[1]),
            "axial load {} N",
            "that is more than its grooves carry; choose a steeper contact angle or a larger bearing",
        )
    if state.speed and not bearing.traits.free_balls:
        yield limited(
            ("ball-inertia", name),
            bearing.centrifugal_force(state.speeds) / max(float(one.loads[INNER].max()) for one in load.rows),
            INERTIA_SHARE,
            "a ball's centrifugal force is {} of the greatest ball load",
            "in this type the model keeps the contact angles as at rest, so it is inexact; the balls may slide",
        )


def _of_ribs(case: CaseData, name: str, state: State) -> Iterator[Check]:
    mounted, load = case.bearings[name], state.bearings[name].load
    thrust = load.axial if load.axial > UNLOADED * mounted.ratings.static else 0.0
    limit = limits.rib_thrust(mounted.bearing, state.speed, case.lubricant.method != "grease")
    if limit is not None:
        remedy = "the ribs overheat under so much for long; use oil, or let a ball bearing take the thrust"
        yield limited(("rib-thrust", name), thrust, limit, "thrust {} N on the ribs", remedy)
    elif thrust:
        remedy = "the limit is known only for diameter series 2, 3 and 4 up to 200 mm; ask the maker"
        message = f"thrust {thrust:.0f} N on the ribs: {remedy}"
        yield Check("rib-thrust", name, "warning", thrust, None, message, thrust, remedy)
    yield limited(
        ("rib-thrust-share", name),
        thrust,
        allowables.RIB_THRUST_SHARE * load.radial,
        "thrust {} N on the ribs",
        f"over {allowables.RIB_THRUST_SHARE:g} of the radial load the rollers skew; let a ball bearing take the thrust",
    )
