"""Checks of how a bearing runs: its temperature, clearance, speed and lubricant."""

from collections.abc import Iterator, Mapping
from typing import Any

from simulator.bearings import limits
from simulator.bearings.geometry.bearing import TOROIDAL_LOSS
from simulator.bearings.life.rating_life import LEAST_VISCOSITY_RATIO
from simulator.bearings.life.ratings import pressure_limit
from simulator.case.bearings.preload import is_preloaded
from simulator.case.model import CaseData
from simulator.coupling.states import State
from simulator.handbook import allowables, grease
from simulator.handbook.bearing_types import TOROIDAL
from simulator.handbook.designs import design_of
from simulator.io.wording import life_text
from simulator.results.checks.verdicts import Check, limited

# Grease that outlasts a year of running without a stop is taken as no concern, h (our own choice).
AMPLE_GREASE_LIFE = 8760.0

# What a model leaves out is of no concern up to this share of the result (our own choice).
SLIGHT = 0.1


def check_running(case: CaseData, name: str, state: State, row: Mapping[str, Any]) -> Iterator[Check]:
    """`row` is the bearing as `results.json` has it."""
    mounted = case.bearings[name]
    hottest = (mounted.designation and mounted.designation.stabilised) or allowables.HOTTEST_BEARING
    yield limited(
        ("temperature", name),
        max(row["temperature_C"].values()),
        hottest,
        "bearing temperature {} C",
        f"over {hottest:g} C these rings change their size, and the life given is too long; cool the bearing, or "
        "order stabilised rings (suffix S0, S1, X26 or X28)",
    )
    sets = [preload for preload in case.preloads.values() if name in preload.bearings]
    if mounted.bearing.has_own_clearance and not any(len(p.bearings) == 1 and is_preloaded(p) for p in sets):
        yield limited(
            ("running-clearance", name),
            round(row["radial_clearance_um"], 6),
            0.0,
            "operating clearance {} um",
            "the elements are squeezed, which the basic life does not see; unless that is meant, give more clearance",
            least=True,
        )
    yield from _of_rollers(case, name, row)
    if state.speed:
        yield from _of_speed(case, name, abs(state.speed), row)
        yield from _of_viscosity(case, name, row)
        if case.lubricant.method == "grease":
            yield from _of_grease(case, name, abs(state.speed), row)


def _of_rollers(case: CaseData, name: str, row: Mapping[str, Any]) -> Iterator[Check]:
    bearing = case.bearings[name].bearing
    if row["edge_pressure_MPa"]:
        yield limited(
            ("edge-pressure", name),
            row["edge_pressure_MPa"],
            min((1 + SLIGHT) * row["max_contact_pressure_MPa"], pressure_limit(bearing)),
            "pressure {} MPa along the rollers, with their ends",
            "their ends press more than the lives allow for; give them more crown, or lower the load or the tilt",
        )
    if bearing.type == TOROIDAL and not case.is_single_bearing:
        yield limited(
            ("toroidal-offset", name),
            round(TOROIDAL_LOSS * row["displacement_um"]["z"] ** 2 / bearing.width * 1e-3, 3),
            max(SLIGHT * row["radial_clearance_um"], 1.0),
            "the axial offset of its rings takes {} um of its clearance",
            "the results leave that out; mount the rings offset the other way, or choose more clearance",
        )


def _of_speed(case: CaseData, name: str, speed: float, row: Mapping[str, Any]) -> Iterator[Check]:
    mounted, method = case.bearings[name], case.lubricant.method
    load = row["equivalent_load_N"]
    limit = limits.loaded_speed_limit(mounted.bearing, mounted.ratings, mounted.speed_limit, method, load)
    if limit is None:
        remedy = "this type needs oil, unless its maker allows grease; then give its speed_limit"
        yield Check("speed-limit", name, "warning", speed, None, f"speed {speed:.0f} rpm: {remedy}", speed, remedy)
        return
    basis = "the maker's limit" if mounted.speed_limit else f"the limit with {method}, estimated to 25 %"
    remedy = f"that is over {limit:.0f} rpm, {basis}, under this load; choose a faster type or method of lubrication"
    remedy += "" if mounted.speed_limit else ", or give the maker's speed_limit"
    yield limited(("speed-limit", name), speed, limit, "speed {} rpm", remedy)


def _of_viscosity(case: CaseData, name: str, row: Mapping[str, Any]) -> Iterator[Check]:
    viscosity, ratio = row["viscosity_mm2_per_s"], row["viscosity_ratio"]
    yield limited(
        ("viscosity", name),
        viscosity,
        # A fast bearing builds a full film from a thinner oil than the general rule asks for.
        min(allowables.least_viscosity(case.bearings[name].bearing.type), viscosity / ratio),
        "running viscosity {} mm2/s",
        "the film is too thin to part the surfaces; use a thicker oil, or cool the bearing",
        least=True,
    )
    yield limited(
        ("viscosity-ratio", name),
        ratio,
        LEAST_VISCOSITY_RATIO,
        "viscosity ratio {}",
        "under 0.1 ISO 281 gives no modified life, and a cycle counts a tenth of the basic one; use a thicker oil",
        least=True,
    )


def _of_grease(case: CaseData, name: str, speed: float, row: Mapping[str, Any]) -> Iterator[Check]:
    mounted, temperature = case.bearings[name], max(row["temperature_C"].values())
    kind = "wide-range" if case.lubricant.synthetic else "general-purpose"
    yield limited(
        ("grease-temperature", name),
        temperature,
        grease.hottest(kind),
        "grease at {} C",
        f"that is too hot for a {kind} grease; choose one for high temperatures, or use oil",
    )
    limit = mounted.speed_limit or limits.speed_limit(mounted.bearing, "grease")
    # The formula is for radial ball bearings. Beyond its range, the checks of speed and temperature have warned.
    balls = mounted.bearing.has_balls and not mounted.bearing.traits.thrust
    of_load = grease.load_factor(row["equivalent_load_N"], mounted.ratings.dynamic)
    needed = min(row["life"]["basic_h"] or AMPLE_GREASE_LIFE, AMPLE_GREASE_LIFE)
    if balls and limit and speed <= limit and temperature <= grease.hottest(kind):
        yield limited(
            ("grease-life", name),
            grease.grease_life(speed, limit, temperature, kind) * of_load,
            needed,
            "mean grease life {}",
            "the grease fails before the bearing, and within a year of running; regrease well before then, cool the "
            "bearing, or choose a better grease",
            least=True,
            write=life_text,
        )
    bearing = mounted.bearing
    interval = grease.relubrication_interval(bearing.type, bearing.bore, speed, temperature)
    if not bearing.has_balls and interval is not None:
        caged = not design_of(bearing.design).full_complement
        yield limited(
            ("relubrication", name),
            interval * of_load * (1.0 if caged else grease.NO_CAGE),
            needed,
            "relubrication interval {}",
            "as a rough guide, the grease is spent before the bearing, and within a year of running; regrease as often "
            "as that, cool the bearing, or use oil",
            least=True,
            write=life_text,
        )
