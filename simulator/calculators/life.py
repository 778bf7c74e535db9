"""A bearing's life by the catalogue method, under loads that may vary (ISO 281; NSK, Rolling Bearings, 5.3 and 5.4)."""

import math
from collections.abc import Iterator
from dataclasses import replace

from simulator.bearings import limits
from simulator.bearings.ellipse_truncation import allowable_axial_load
from simulator.bearings.geometry.bearing import Bearing
from simulator.bearings.life import rating_life
from simulator.bearings.life.equivalent_load import equivalent_load, equivalent_static_load, load_factors
from simulator.bearings.life.ratings import Ratings
from simulator.calculators import subsurface
from simulator.calculators.described_bearing import DescribedBearing, Values, describe_from_keys
from simulator.calculators.duty import Duty, Step
from simulator.calculators.options import Options, naming_keywords, read_load
from simulator.case.bearings.mounted import MountedBearing
from simulator.errors import InputError, Problem
from simulator.handbook import allowables, grease, mean_loads, oscillation
from simulator.handbook.designs import design_of
from simulator.io.wording import with_article

# A radial load on an angled row pushes its rings apart with this times Fr / Y. NSK, Rolling Bearings, 5.4.2.
INDUCED_THRUST = 0.6


def uncarried(bearing: Bearing, duty: Duty) -> Problem | None:
    """A load of a direction that the type does not carry at all."""
    if any(duty.peak(step).radial for step in duty.steps) and not bearing.carries_radial_load:
        return Problem(
            "radial", f"{with_article(bearing.type)} bearing carries no radial load; another bearing must take it"
        )
    if any(step.axial for step in duty.steps) and not bearing.directions:
        return Problem("axial", "this bearing has no ribs that carry thrust; choose NJ or NUP, or leave this out")
    return None


def mean_load(bearing: Bearing, ratings: Ratings, duty: Duty) -> tuple[float, float, list[float]]:
    """The mean equivalent load, the mean speed, and each step's equivalent load."""
    loads = [equivalent_load(bearing, ratings, own.radial, own.axial) for own in map(duty.mean, duty.steps)]
    steps = [(load, step.speed, step.time) for load, step in zip(loads, duty.steps, strict=True)]
    return *mean_loads.stepped_mean(steps, rating_life.life_exponent(bearing)), loads


def basic_hours(bearing: Bearing, ratings: Ratings, duty: Duty) -> float:
    load, speed, _ = mean_load(bearing, ratings, duty)
    return rating_life.hours(rating_life.basic_life(bearing, ratings, load), speed) if load else math.inf


def static_load(bearing: Bearing, duty: Duty) -> float:
    """The greatest equivalent static load."""
    return max(equivalent_static_load(bearing, own.radial, own.axial) for own in map(duty.peak, duty.steps))


def _modified(mounted: MountedBearing, duty: Duty, loads: list[float]) -> tuple[float | None, float]:
    """The modified life in hours, summed over the steps by Palmgren and Miner's rule; and the least viscosity ratio."""
    bearing, ratings, damage, ratios = mounted.bearing, mounted.ratings, 0.0, []
    viscosity = duty.viscosity or duty.lubricant.viscosity(duty.temperature)
    for load, step in zip(loads, duty.steps, strict=True):
        if load and step.speed:
            ratios.append(rating_life.viscosity_ratio(bearing, viscosity, step.speed))
            factor = rating_life.life_factor(bearing, ratios[-1], mounted.cleanliness * ratings.fatigue_limit / load)
            damage += step.time / rating_life.hours(
                float(factor) * rating_life.basic_life(bearing, ratings, load), step.speed
            )
    scale = rating_life.service_factor(bearing, duty.reliability, duty.temperature)
    hours = scale * sum(step.time for step in duty.steps) / damage
    return hours if min(ratios) >= rating_life.LEAST_VISCOSITY_RATIO else None, min(ratios)


def overloads(mounted: MountedBearing, duty: Duty) -> Iterator[str]:
    """Why the bearing will not do, however long its life."""
    bearing, ratings, method = mounted.bearing, mounted.ratings, duty.lubricant.method
    least = allowables.least_static_safety(bearing.type, duty.running)
    static = static_load(bearing, duty)
    if ratings.static < least * static:
        yield f"static safety: {ratings.static / static:.3g} is under the {least:g} that {duty.running} running needs"
    for step in map(duty.peak, duty.steps):
        load = equivalent_load(bearing, ratings, step.radial, step.axial)
        fastest = limits.loaded_speed_limit(bearing, ratings, mounted.speed_limit, method, load)
        if fastest is None:
            yield "speed: this type needs oil"
        elif step.speed > fastest:
            basis = "" if mounted.speed_limit else f"estimated for {method} "
            yield f"speed: {step.speed:g} rpm is over the limit of {fastest:.0f} rpm {basis}under this load"
        if step.speed and load > allowables.HEAVIEST_RATED_LOAD * ratings.dynamic:
            yield "load: over half of the dynamic rating, ISO 281's life does not hold"
        if step.axial:
            yield from _of_thrust(bearing, step, method != "grease")
        if bearing.traits.thrust and step.radial > 0.55 * step.axial:  # NSK, Rolling Bearings, 5.4.1
            yield "load: a thrust bearing's radial load must stay under 0.55 of its axial one"


def _of_thrust(bearing: Bearing, step: Step, oil: bool) -> Iterator[str]:
    most = allowable_axial_load(bearing, bearing.carries or 1) if bearing.has_balls else math.inf
    if step.axial > most:
        yield f"axial load: {step.axial:.0f} N is over the {most:.0f} N that its grooves carry"
    if limits.has_thrust_ribs(bearing):
        ribs = limits.rib_thrust(bearing, step.speed, oil)
        if ribs is None:
            yield "axial load: what the ribs carry is not known for this size; ask the maker"
        elif step.axial > ribs:
            yield f"axial load: {step.axial:.0f} N is over the {ribs:.0f} N that its ribs carry for long"
        if step.axial > allowables.RIB_THRUST_SHARE * step.radial:
            yield f"axial load: over {allowables.RIB_THRUST_SHARE:g} of the radial load the rollers skew"


def _swinging(bearing: Bearing, duty: Duty, revolutions: float) -> Values | None:
    """Of a bearing that oscillates, whose life in rotation would be so many million revolutions."""
    if duty.amplitude is None:
        return None
    critical = oscillation.critical_amplitude(bearing.elements, bearing.gamma)
    factor = oscillation.small_swing_factor(duty.amplitude, critical, bearing.has_balls)
    return {
        "amplitude_deg": duty.amplitude,
        "critical_amplitude_deg": critical,
        "life_factor": factor,
        "basic_Mcycles": factor * revolutions / oscillation.equivalent_speed(duty.amplitude, 1.0),
    }


def _relubrication(mounted: MountedBearing, duty: Duty, loads: list[float]) -> float | None:
    """The interval in hours, of which each step uses its share. None where the formula does not apply."""
    bearing, used = mounted.bearing, 0.0
    if duty.lubricant.method != "grease" or duty.amplitude or design_of(bearing.design).full_complement:
        return None
    for load, step in zip(loads, duty.steps, strict=True):
        hours = grease.relubrication_interval(bearing.type, bearing.bore, step.speed, duty.temperature)
        if not hours:
            return hours
        used += step.time / (hours * grease.load_factor(load if step.speed else 0.0, mounted.ratings.dynamic))
    return sum(step.time for step in duty.steps) / used


def rated(described: DescribedBearing, duty: Duty) -> Values:
    """The answer for one bearing."""
    mounted, bearing, ratings = described.mounted, described.mounted.bearing, described.mounted.ratings
    problem = uncarried(bearing, duty)
    if problem:
        raise InputError([problem])
    load, speed, loads = mean_load(bearing, ratings, duty)
    if not load:
        raise InputError([Problem("radial", "its raceways carry nothing while it turns, so it has no fatigue life")])
    hours, (modified, ratio) = basic_hours(bearing, ratings, duty), _modified(mounted, duty, loads)
    warnings, static = list(dict.fromkeys(overloads(mounted, duty))), static_load(bearing, duty)
    revolutions, exponent = rating_life.basic_life(bearing, ratings, load), rating_life.life_exponent(bearing)
    swinging, interval = _swinging(bearing, duty, revolutions), _relubrication(mounted, duty, loads)
    if swinging:
        factor = swinging["life_factor"]
        revolutions, hours, modified = factor * revolutions, factor * hours, modified and factor * modified
    if swinging and swinging["life_factor"] < 1:
        warnings.append(
            f"amplitude: under {swinging['critical_amplitude_deg']:.3g} deg the elements' paths do not meet, and false "
            "brinelling may wear the raceways long before they tire; turn it further from time to time, use a grease "
            "against fretting, or choose a bearing with more elements"
        )
    if interval == 0:
        warnings.append("speed: it is too fast for a relubrication interval with ordinary grease; use oil")
    turning = [own for own, step in zip(loads, duty.steps, strict=True) if step.speed]
    least = limits.least_load(bearing, ratings, duty.top_speed)
    if min(turning) < least:
        warnings.append(f"load: under {least:.3g} N the elements may skid; preload it, or choose a smaller bearing")
    if ratio < 1:
        none = ", and ISO 281 gives no modified life" if modified is None else ""
        warnings.append(f"viscosity: at a ratio of {ratio:.2g} the film does not part the surfaces{none}")
    if duty.temperature > ((mounted.designation and mounted.designation.stabilised) or allowables.HOTTEST_BEARING):
        warnings.append("temperature: the rings must be dimensionally stabilised for it")
    assumptions = ["The catalogue method sees no clearance, preload or tilt; `run` gives the life that does."]
    assumptions.append(subsurface.ASSUMPTION)
    if swinging:
        assumptions.append("Its speed and revolutions are those of a bearing that rolls as far without turning back.")
    if interval:
        assumptions.append("The relubrication interval is for lithium grease and a clean, level shaft: a rough guide.")
    if bearing.one_way and bearing.carries_radial_load and not limits.has_thrust_ribs(bearing):
        assumptions.append("The axial load is all that the row carries, with what a bearing set against it adds.")
    if len(bearing.directions) == 2 and bearing.carries:
        assumptions.append("The set is rated as if as many of its bearings faced each way.")
    answer = described.identity() | {
        "equivalent_load_N": load,
        "mean_speed_rpm": speed,
        "steps": [
            {"radial_N": own.radial, "axial_N": own.axial, "speed_rpm": own.speed, "equivalent_load_N": equivalent}
            for own, equivalent in zip(map(duty.mean, duty.steps), loads, strict=True)
        ],
        "life": {
            "basic_Mrev": revolutions,
            "basic_h": hours,
            "modified_h": modified,
        },
        "basic_life_range_h": described.likely("dynamic", hours, exponent),
        "oscillation": swinging,
        "relubrication_interval_h": interval,
        "fatigue_life_factor": (hours / 500) ** (1 / exponent),
        "reliability_percent": duty.reliability,
        "viscosity_mm2_per_s": duty.viscosity or duty.lubricant.viscosity(duty.temperature),
        "viscosity_ratio": ratio,
        "cleanliness": mounted.cleanliness,
        "equivalent_static_load_N": static,
        "static_safety": ratings.static / static,
        "subsurface": subsurface.subsurface_stresses(bearing, static),
    }
    return answer | described.remarks(warnings, assumptions)


def _induced(mounted: MountedBearing, radial: float) -> float:
    thrust = 0.0
    for _ in range(6):  # at 15 degrees Y itself depends a little on the thrust
        thrust = INDUCED_THRUST * radial / load_factors(mounted.bearing, mounted.ratings, thrust)[3]
    return thrust


def rated_pair(first: DescribedBearing, second: DescribedBearing, duty: Duty, radial: float) -> Values:
    """Two angled rows set against each other without preload. The duty's thrust pushes on the `first`.

    The one that is pushed home also carries the thrust that the other's `radial` load induces; the other counts as
    under its radial load alone (NSK, Rolling Bearings, 5.4.2).
    """
    for key, bearing in (("bearing", first.mounted.bearing), ("opposite", second.mounted.bearing)):
        if not (bearing.one_way and bearing.contact_angle) or bearing.traits.thrust:
            raise InputError([Problem(key, "only angular contact and tapered rows are set against each other so")])
    (step,) = duty.steps
    own, other = _induced(first.mounted, step.radial), _induced(second.mounted, radial)
    thrusts = (step.axial + other, 0.0) if step.axial + other >= own else (0.0, own - step.axial)
    answers = [
        rated(described, replace(duty, steps=(Step(load, thrust, step.speed),)))
        for described, load, thrust in zip((first, second), (step.radial, radial), thrusts, strict=True)
    ]
    return answers[0] | {"opposite": answers[1]}


def answer_life(given: Values) -> Values:
    """From the keywords of `simulator.life`, in plain values and without those that are None."""
    with naming_keywords(given):
        options = Options(given)
        duty, lubricant = options.duty(), options.lubricant()
        asked = options.bearing(lubricant, play=False)
        if not options.has("opposite"):
            if options.has("opposite_radial") or options.has("opposite_set"):
                raise InputError([Problem("opposite", "is missing; name the bearing that is set against this one")])
            return options.completed(rated(asked, duty) | {"opposite": None})
        radial = options.value("opposite_radial", read_load)
        if not radial:
            raise InputError([Problem("opposite_radial", "give the radial load on the opposite bearing, in N")])
        try:
            keys = options.keys("opposite_set") | {"designation": given["opposite"]}
            other = describe_from_keys(keys, options.catalogue, lubricant, play=False)
        except InputError as error:
            raise InputError(Problem("opposite", str(own).removeprefix("bearing.")) for own in error.problems) from None
        answer = rated_pair(asked, other, duty, radial)
        answer["warnings"] += [f"opposite bearing: {warning}" for warning in answer["opposite"]["warnings"]]
        return options.completed(answer)
