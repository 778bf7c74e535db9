"""Design checks: where the computed state passes a limit of the machine, or of the models. See `docs/checks.md`."""

from collections.abc import Iterator, Mapping
from typing import Any

from simulator.case.model import CaseData
from simulator.coupling.states import State
from simulator.coupling.thermal.friction_heat import FrictionHeat
from simulator.geometry.layout import Layout
from simulator.io import wording
from simulator.results.checks.loads import check_loads
from simulator.results.checks.mounting import check_mounting
from simulator.results.checks.running import check_running
from simulator.results.checks.seats import check_floating_bodies, check_round_rings, check_seats
from simulator.results.checks.shaft import check_shaft
from simulator.results.checks.strength import check_materials, check_strength
from simulator.results.checks.verdicts import Check, limited


def check_models(case: CaseData, heating: FrictionHeat) -> Iterator[Check]:
    """What holds at whatever instant: how the bearings are mounted, and models used beyond their sources."""
    for name, friction in heating.models.items() if not case.operation.speed.is_zero else ():
        message = f"its friction constants are uncertain: {friction.doubt}" if friction.doubt else friction.basis
        yield Check("friction-constants", name, "warning" if friction.doubt else "ok", None, None, message)
    for name in case.bearings:
        yield from check_mounting(case, name)


def check_state(
    case: CaseData, layout: Layout | None, state: State, described: Mapping[str, Any], duration: float | None
) -> Iterator[Check]:
    """All checks at one instant, or in a duty step of some `duration`. `described` is as in `results.json`."""
    if duration is not None and state.settling:
        settling = wording.duration(state.settling)
        remedy = f"the machine takes some {settling} to warm up to the temperatures that are taken for it"
        remedy += '; analysis.type = "transient" follows the cycle in time'
        identity, what = ("duty-settling", "duty"), "a duration of {}"
        yield limited(identity, duration, state.settling, what, remedy, least=True, write=wording.duration)
    for name in state.bearings:
        yield from check_loads(case, name, state, described["bearings"][name])
        yield from check_running(case, name, state, described["bearings"][name])
        yield from check_seats(case, name, state)
    if layout:
        yield from check_floating_bodies(layout, state)
        yield from check_shaft(case, state)
        yield from check_materials(layout, described)
    if layout and not case.has_flexible_rings and not case.is_even:
        yield from check_round_rings(case, layout, state, described["bodies"])
    yield from check_strength(layout, described)
    if state.seizure:
        message = f"seizes after {wording.duration(state.seizure.time)}: {state.seizure.cause}"
        remedy = "give more clearance or less preload, run up more slowly, or cool the shaft"
        time, whole = state.seizure.time, case.analysis.duration
        yield Check("seizure", state.seizure.bearing, "fail", time, whole, message, remedy=remedy, bound="min")
