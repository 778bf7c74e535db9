"""Checks of the running fit between each ring and its seat."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.model import CaseData, ring_name
from simulator.coupling.states import State
from simulator.geometry.layout import Layout
from simulator.handbook.creep import interference_for_load
from simulator.handbook.fits import roll_neck_wear_limit
from simulator.handbook.press_fits import GREATEST_HOOP_STRESS
from simulator.results.checks.verdicts import Check, figure_text, limited
from simulator.results.handbook_values import acting_interference

# A radial load under this share of the static rating does not roll a ring round its seat (estimated).
CREEPING_LOAD = 1e-3
# Nor does one under this share of the load that stays on the ring: their sum swings by under 30 degrees (estimated).
SWINGING_LOAD = 0.5
LEAST_STRESS = 10.0  # MPa: a stress under a tenth of this is of no concern


def check_seats(case: CaseData, name: str, state: State) -> Iterator[Check]:
    """Of both rings of a bearing in a machine."""
    mounted, own = case.bearings[name], state.bearings[name]
    for ring, seat in own.seats.items():
        if ring in mounted.bearing.missing:
            continue
        subject = ring_name(name, ring)
        if mounted.joints[ring] == "floating":
            yield limited(
                ("floating-ring-locks", subject),
                round(seat.interference * 1e3, 3),
                0.0,
                "running interference {} um",
                "the ring is tight in its seat, and its friction loads the bearings along the axis; loosen the fit",
            )
        elif mounted.fits[ring].interference > 0:
            yield limited(
                ("fit-opens", subject),
                seat.interference * 1e3,
                0.0,
                "running interference {} um",
                "the tight fit has opened, and the ring may creep; tighten it, or line a light-alloy seat with steel",
                least=True,
            )
        yield limited(
            ("hoop-stress", subject),
            seat.hoop_stress,
            GREATEST_HOOP_STRESS,
            "running hoop stress {} MPa",
            f"over {GREATEST_HOOP_STRESS:g} MPa of tension a ring may crack and its life is shorter; ease the fit",
        )
        # A stationary load travels round the ring that turns, and a rotating one round the other.
        stationary, rotating = (float(np.hypot(*part[:2])) for part in (own.load.stationary, own.load.rotating))
        travels, stays = (stationary, rotating) if state.speeds[ring != INNER] else (rotating, stationary)
        if state.speed and travels > max(CREEPING_LOAD * mounted.ratings.static, SWINGING_LOAD * stays):
            yield _creep(case, name, ring, state)


def _creep(case: CaseData, name: str, ring: int, state: State) -> Check:
    mounted, own, subject = case.bearings[name], state.bearings[name], ring_name(name, ring)
    bearing, fit, running = mounted.bearing, mounted.fits[ring], own.seats[ring].interference * 1e3
    diameter = bearing.bore if ring == INNER else bearing.outer
    if fit.seat_class == "roll-neck":
        wear = roll_neck_wear_limit("inner" if ring == INNER else "outer", diameter) * 1e3
        remedy = f"keep its seat greased, and rework that once it has worn by {wear:g} um"
        message = f"a roll-neck fit creeps by design: {remedy}"
        return Check("creep", subject, "ok", running, None, message)
    needed = interference_for_load(diameter, bearing.width, own.load.radial, mounted.ratings.static) * 1e3
    what = "running interference {} um"
    if fit.tolerance:
        what += f" ({figure_text(running - acting_interference(fit, diameter).spread * 1e3)} at the likely loose end)"
    remedy = f"the ring turns against a load that needs {needed:.3g} um, so it will creep and wear; tighten the fit"
    return limited(("creep", subject), running, needed, what, remedy, least=True)


def check_floating_bodies(layout: Layout, state: State) -> Iterator[Check]:
    """A sleeve or a cartridge that should slide locks as a ring does."""
    for name, joint in layout.assembly.joints.items():
        interference = state.joints[name].interference
        if joint.kind == "floating" and not layout.parts[name].bearing and interference is not None:
            remedy = "it is tight in its seat, and its friction loads the bearings along the axis; loosen the fit"
            yield limited(
                ("floating-ring-locks", name), round(interference * 1e3, 3), 0.0, "running interference {} um", remedy
            )


def check_round_rings(case: CaseData, layout: Layout, state: State, bodies: Mapping[str, Any]) -> Iterator[Check]:
    """Where round rings are likely to be wrong under a radial load.

    They see no play at a seat, no elastic support, and no stress from that load. Were its pressure to go with the
    cosine over half the seat, it would peak at 4 Fr / (pi D B); the stress behind the ring is seldom less.
    """
    for name, own in state.bearings.items():
        bearing, load, outer = own.bearing_model.bearing, own.load, ring_name(name, OUTER)
        if load.radial <= CREEPING_LOAD * case.bearings[name].ratings.static:
            continue
        way = [*layout.assembly.beneath(ring_name(name, INNER)), *layout.assembly.beneath(outer)]
        play = sum(max(-(state.joints[part].interference or 0.0), 0.0) for part in way if part in state.joints) / 2
        deflection = max(float(np.hypot(*load.displacement[:2])), 1e-6)
        host = layout.assembly.hosts(outer)[0]
        pressure = 4 * load.radial / (np.pi * bearing.outer * bearing.width)
        of_stress = pressure / max(bodies[host]["max_von_mises_MPa"], LEAST_STRESS)
        beds = (bed for bed in case.beds if bed.place in case.clamps and set(layout.parts_of(bed.place.key)) & set(way))
        sag = load.radial / (sum(bed.stiffness or np.inf for bed in beds) or np.inf)
        shares = {
            "the stress from its radial load, likely {} % or more of that given behind it": of_stress,
            "play at its seats, which is {} % of its own deflection": play / deflection,
            "how far its elastic support yields, which is {} % of its own deflection": sag / deflection,
        }
        worst = max(shares, key=lambda words: shares[words])
        what = f"round rings leave out {worst}"
        remedy = 'analysis.rings = "flexible" solves for it'
        yield limited(("round-rings", name), round(100 * shares[worst], 1), 10.0, what, remedy)
