"""Moves each uncertain input to the ends of its range, and joins what that does to the results.

The changes are those of a quicker model, and are added to the results of the full one. Those of independent inputs
join as the root of the sum of their squares, upward and downward apart, and for a life in its logarithm.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator

from simulator.analyses.uncertainty.courses import Course, Courses
from simulator.analyses.uncertainty.headlines import (
    LIVES,
    OPERATING,
    Headlines,
    Key,
    rated_anew,
    read_headlines,
    reported,
)
from simulator.analyses.uncertainty.inputs import MEASURE, RATINGS, UncertainInputs
from simulator.arrays import Array, Mask
from simulator.case.findings import Estimate
from simulator.case.model import CaseData
from simulator.case.speed_log import smoothed_speed
from simulator.errors import NoSolutionError
from simulator.geometry.checked_case import CheckedCase
from simulator.io.wording import duration
from simulator.json_values import json_ready
from simulator.results.checks.verdicts import RANK, Check
from simulator.results.schema.top import CheckResult, LikelyRange
from simulator.reuse import Reuse

# A runaway lowers these without a bound, and raises all others. A displacement may go either way.
FALLING = (*LIVES, "radial_clearance_um", "end_play_um")
EITHER_WAY = ("r", "z")
NEVER_NEGATIVE = ("preload_N", "heat_W", "max_von_mises_MPa")
NO_CHANGE = 1e-4  # in a result's own unit, or of a life's logarithm

METHOD = (
    "each input is moved to the ends of its range with round rings, and the changes are joined as the root of their "
    "squares. Taken as exact are the case's own values (h, heat, loads, fits, viscosity), a coolant's h, and the "
    "stiffness of estimated rolling elements"
)


@dataclass(frozen=True)
class _Variant:
    """One input at an end of its range, or as a `corner` several at once; `name` is then the one that leads."""

    name: str
    words: str
    headlines: Headlines
    corner: bool = False


def with_uncertainty(
    checked: CheckedCase, results: dict[str, Any], reuse: Reuse, progress: Callable[[float], None] = lambda _: None
) -> dict[str, Any]:
    """A run's results with the key `uncertainty`, the bands of its `history`, and what those rest on."""
    inputs = UncertainInputs(checked.case)
    try:
        base, variants = _solve(checked, inputs, results, reuse, progress)
    except NoSolutionError as error:
        # The run itself is sound, and is not thrown away. A range that lacks an input would be too narrow.
        message = f"no likely ranges are given, since {error}"
        return results | {
            "uncertainty": {},
            "checks": _among(results, [Check("likely-range", "uncertainty", "warning", None, None, message)]),
        }
    ranges = {
        _dotted(key): _likely_range(key, reported(results, key), base, variants)
        for key in base.values
        if reported(results, key) is not None
    }
    if results["seizure"] and base.seized_at is not None:
        ranges = {"seizure.time_s": _seizure_range(results["seizure"]["time_s"], base.seized_at, variants)}
    notes = [*inputs.estimates(), Estimate("model.uncertainty", None, "", METHOD)]
    more = {
        "uncertainty": json_ready(ranges),
        "checks": _among(results, _runaways(results, variants)),
        "estimates": [*results["estimates"], *map(asdict, notes)],
    }
    if results["history"]:
        more["history"] = results["history"] | json_ready(_bands(results["history"], base, variants))
    return results | more


def _among(results: Mapping[str, Any], checks: Iterable[Check]) -> list[CheckResult]:
    """The run's checks and some more, the worst first."""
    joined = [*results["checks"], *(json_ready(check.describe()) for check in checks)]
    return sorted(joined, key=lambda check: -RANK[check["status"]])


def _dotted(key: Key) -> str:
    return ".".join(key[1:] if key[0] == OPERATING else key)


def _quicker(case: CaseData) -> CaseData:
    """With round rings, in the ring that stands in for a plane housing. Even loads leave them round anyway."""
    smoothed = smoothed_speed(case)
    if smoothed:
        case = replace(case, operation=case.operation.model_copy(update={"speed": smoothed}))
    if not case.is_out_of_round:
        return case
    return replace(case, analysis=case.analysis.model_copy(update={"rings": "round"}), planes={})


def _solve(
    checked: CheckedCase,
    inputs: UncertainInputs,
    results: Mapping[str, Any],
    reuse: Reuse,
    progress: Callable[[float], None],
) -> tuple[Headlines, list[_Variant]]:
    # Round rings are stiffer, and may run away where the case's own do not.
    for case in (_quicker(checked.case), checked.case):
        courses = Courses(case, checked.layout, reuse, results)
        course = courses.solve(case)
        if (course.seized_at is None) == (results["seizure"] is None) or case is checked.case:
            break
    mesh = courses.machine.mesh if courses.machine else None
    base, variants = read_headlines(case, course, mesh), list[_Variant]()
    if course.seized_at is not None and not results["seizure"]:
        raise NoSolutionError("the machine is on the very brink of a runaway")

    def add(name: str, words: str, positions: Mapping[str, float], known: Course | None = None) -> None:
        moved = inputs.at(case, positions)
        try:
            own = rated_anew(moved, known) if known else courses.solve(moved)
        except NoSolutionError as error:
            raise NoSolutionError(f"with {words}, {error}") from None
        variants.append(_Variant(name, words, read_headlines(moved, own, mesh), len(positions) > 1))
        progress(len(variants) / (2 * len(inputs.thermal) + 3))

    for side, end in ((-1.0, "low"), (1.0, "high")):
        for name in inputs.thermal:
            add(name, f"{name} at its {end} end", {name: side})
        if inputs.has_ratings and base.values:
            add(RATINGS, f"{RATINGS} at their {end} end", {RATINGS: side}, course)
    corner = _tightest_corner(base, variants) if case.bodies else {}
    if len(corner) > 1:
        add(max(corner, key=lambda name: abs(corner[name])), "all inputs a part of the way to their worse ends", corner)
    progress(1.0)
    return base, variants


def _tightest_corner(base: Headlines, variants: list[_Variant]) -> dict[str, float]:
    """The positions that squeeze the bearings most, of all that are as likely as one input at its end.

    A runaway that no input brings about alone is most likely to show there. None is needed once one has shown.
    """
    if base.seized_at is not None or any(own.headlines.seized_at is not None for own in variants):
        return {}
    for kind, sense in (("preload_N", 1), ("radial_clearance_um", -1), ("elements", 1)):
        keys = [key for key in base.values if key[-1] == kind]
        effects: dict[str, float] = {}
        for own in (own for own in variants if own.name != RATINGS):
            total = sense * sum(own.headlines.values.get(key, base.values[key]) for key in keys)
            # The low end comes first.
            effects[own.name] = total - effects.get(own.name, 0.0)
        size = math.hypot(*effects.values())
        if size > 0.1:
            return {name: effect / size for name, effect in effects.items() if abs(effect) > 0.02 * size}
    return {}


def _joined(changes: Iterable[tuple[_Variant, Array]], like: Array) -> tuple[Array, Array, dict[str, Array]]:
    """How far a result may fall and rise, and the span that each input alone gives it."""
    falls: dict[str, Array] = {}
    rises: dict[str, Array] = {}
    nothing = lowest = highest = np.zeros_like(like)
    for own, change in changes:
        if own.corner:
            lowest, highest = np.minimum(lowest, change), np.maximum(highest, change)
        else:
            falls[own.name] = np.maximum(falls.get(own.name, nothing), -change)
            rises[own.name] = np.maximum(rises.get(own.name, nothing), change)
    fall, rise = (np.sqrt(sum((own**2 for own in side.values()), nothing)) for side in (falls, rises))
    return np.maximum(fall, -lowest), np.maximum(rise, highest), {name: falls[name] + rises[name] for name in falls}


def _ends(key: Key, value: Array, fall: Array, rise: Array, runs_away: Mask) -> tuple[Array, Array]:
    """NaN on the side to which a runaway takes the result."""
    low, high = (value * np.exp(-fall), value * np.exp(rise)) if key[-1] in LIVES else (value - fall, value + rise)
    low = np.maximum(low, 0.0) if key[-1] in NEVER_NEGATIVE else low
    return (
        np.where(runs_away & (key[-1] in FALLING + EITHER_WAY), np.nan, low),
        np.where(runs_away & (key[-1] not in FALLING), np.nan, high),
    )


def _likely_range(key: Key, value: float, base: Headlines, variants: list[_Variant]) -> LikelyRange:
    """A life that has no end in a variant, whose bearing has lost its load, has no upper end either."""
    runaways = [own for own in variants if own.headlines.seized_at is not None]
    changes = []
    for own in (own for own in variants if own.headlines.seized_at is None):
        other = own.headlines.values.get(key)
        if key[-1] in LIVES:
            changes.append((own, np.log((other or _missing_life(key, own.headlines)) / np.array(base.values[key]))))
        elif other is not None:
            changes.append((own, np.array(other - base.values[key])))
    fall, rise, spans = _joined(changes, np.array(0.0))
    low, high = _ends(key, np.array(value), fall, rise, np.array(bool(runaways)))
    widest = max((name for name in spans if spans[name] > NO_CHANGE), key=lambda name: float(spans[name]), default=None)
    return {
        "low": float(low),
        "high": float(high),
        "matters_most": runaways[0].name if runaways else widest,
        "runs_away": bool(runaways),
    }


def _missing_life(key: Key, headlines: Headlines) -> float:
    """Without load it has no end. Where only the modified life is missing, the film is too thin for it to have any."""
    return np.finfo(float).tiny if (*key[:-1], "basic_h") in headlines.values else math.inf


def _seizure_range(time: float, base: float, variants: list[_Variant]) -> LikelyRange:
    """It has no upper end if some variant lasts to the end of the run."""
    times = [math.inf if own.headlines.seized_at is None else own.headlines.seized_at for own in variants]
    changes = [
        (own, np.log(np.array(max(other, 1e-9) / max(base, 1e-9)))) for own, other in zip(variants, times, strict=True)
    ]
    fall, rise, spans = _joined(changes, np.array(0.0))
    widest = max(spans, key=lambda name: float(spans[name]), default=None)
    return {"low": time * math.exp(-fall), "high": time * math.exp(rise), "matters_most": widest, "runs_away": True}


def _bands(history: Mapping[str, Any], base: Headlines, variants: list[_Variant]) -> dict[str, dict[str, list[float]]]:
    """`low` and `high` at the reported instants. A variant that has seized stays as it last was."""
    times = np.array(history["time_s"])
    keys = [key for key in base.histories if all(key in own.headlines.histories for own in variants)]
    keys = [key for key in keys if reported(history, key[1:]) is not None]

    def sampled(own: Headlines) -> Array:
        table = np.array([own.histories[key] for key in keys]).reshape(len(keys), len(own.times))
        if len(own.times) < 2:
            return np.repeat(table, len(times), axis=1)
        return np.asarray(PchipInterpolator(own.times, table, axis=1)(np.minimum(times, own.times[-1])))

    middle = sampled(base)
    fall, rise, _ = _joined(((own, sampled(own.headlines) - middle) for own in variants), middle)
    seizures = [own.headlines.seized_at for own in variants if own.headlines.seized_at is not None]
    bands: dict[str, dict[str, list[float]]] = {"low": {}, "high": {}}
    for number, key in enumerate(keys):
        values = np.array(reported(history, key[1:]), dtype=float)
        low, high = _ends(key, values, fall[number], rise[number], times >= min(seizures, default=math.inf))
        bands["low"][_dotted(key)], bands["high"][_dotted(key)] = low.tolist(), high.tolist()
    return bands


def _runaways(results: Mapping[str, Any], variants: list[_Variant]) -> Iterable[Check]:
    """A run that seizes as it is has failed its own check."""
    for own in variants if not results["seizure"] else ():
        time = own.headlines.seized_at
        if time is not None:
            what = "there is no steady state" if math.isinf(time) else f"a bearing seizes after {duration(time)}"
            remedy = f"give more clearance or less preload, or to know better, {MEASURE[own.name]}"
            message = f"thermal runaway is within the likely range: with {own.words} {what}; {remedy}"
            yield Check("likely-runaway", own.name, "warning", time, None, message, remedy=remedy)
