"""The charts of each kind of study."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from simulator.arrays import Array
from simulator.io.wording import BEYOND_SERVICE, significant
from simulator.studies.charts import AMBER, COLOURS, GREY, INK, RED, Chart, Plate, Scale, Series, colour
from simulator.studies.logs import Log
from simulator.studies.quantities import in_unit, quantity
from simulator.studies.spreads import numbers
from simulator.studies.table import Row, check_name, first_sentence, shown
from simulator.studies.titles import Title, input_title, result_title, with_unit
from simulator.studies.variant import SOLVED, Outcome

MOST_CHARTS, MOST_BARS, BINS = 48, 6, 40
WIDE = 30  # lives that differ by more than this factor get a logarithmic axis
FAILS, WARNS = "a check fails", "a warning that others lack"


class _Variants(NamedTuple):
    """What the charts over one varied key share. Each array has an entry for each variant."""

    x: Array
    scale: Scale
    groups: Any  # the settings of the other varied keys, as text
    rings: dict[tuple[str, str], list[str]]  # by label and colour: the checks of each variant that get such a ring
    common: list[Series]


def sweep_plates(
    rows: Sequence[Row],
    outcomes: Sequence[Outcome],
    keys: list[str],
    units: Mapping[str, str],
    listed: bool = False,
    found: float | None = None,
) -> list[Plate]:
    """Each result over each varied key. `units` are those that no key names, and `found` is a goal's answer."""
    results = {key: numbers(outcomes, key) for key in dict.fromkeys(key for one in outcomes for key in one.values)}
    results = {key: values for key, values in results.items() if np.nan_to_num(values).any()}
    columns = {key: [row[key] for row in rows] for key in keys}
    if listed:
        repeats = math.prod(len(set(map(shown, values))) for values in columns.values())
        columns = {"variant": [row.get("name") or f"no. {n // repeats + 1}" for n, row in enumerate(rows)]} | columns
    varying = {key: values for key, values in columns.items() if len(set(map(shown, values))) > 1} or columns
    unsolved = [number for number, outcome in enumerate(outcomes) if outcome.status != SOLVED]
    reasons = [f"variant {number + 1}: {first_sentence(outcomes[number].reason)}" for number in unsolved]
    plates: dict[str, Plate] = {}
    for key, values in varying.items() if results else ():
        x, scale = _positions(values, input_title(key), units.get(key, ""))
        others = {other: own for other, own in varying.items() if other != key}
        groups = [", ".join(_setting(k, own[n], units) for k, own in others.items()) for n in range(len(rows))]
        common = [Series("not solved", "crosses", RED, x[unsolved], notes=reasons)] if unsolved else []
        if found is not None:
            common.append(Series(f"found at {significant(found, 5)}", "upright", GREY, np.array([found])))
        charts = list(_sweep_charts(results, units, _Variants(x, scale, np.array(groups), _rings(outcomes), common)))
        stem = "sweep-" + re.sub(r"[^A-Za-z0-9_-]+", "-", key)[:80]
        file = f"{stem}-2.png" if f"{stem}.png" in plates else f"{stem}.png"
        caption = "Each dot is a variant that was solved. One in a red ring fails a check."
        if len(charts) > MOST_CHARTS:
            caption += f" These are the first {MOST_CHARTS} of {len(charts)} plots."
        heading = input_title(key)
        plates[file] = Plate(file, f"Over the {heading[0].lower()}{heading[1:]}", caption, charts[:MOST_CHARTS])
    return list(plates.values())


def _setting(key: str, value: Any, units: Mapping[str, str]) -> str:
    unit = units.get(key, "") if isinstance(value, int | float) else ""
    return f"{input_title(key)}: {shown(value, 6)} {unit}".rstrip()


def _positions(values: list[Any], words: str, bare_unit: str) -> tuple[Array, Scale]:
    """Along an axis with their unit; or else one after another, with their names."""
    try:
        unit = quantity(values[0])[1]
        if unit:
            in_unit((1.0, unit), "")  # a designation begins with a number too
        x = np.array([in_unit(quantity(value), unit) for value in values])
        return x, Scale.over(with_unit(words, unit or bare_unit), x)
    except ValueError:
        places = {name: number for number, name in enumerate(dict.fromkeys(map(shown, values)))}
        return np.array([places[shown(value)] for value in values], dtype=float), Scale.named(words, list(places))


def _rings(outcomes: Sequence[Outcome]) -> dict[tuple[str, str], list[str]]:
    """A warning that every variant has tells none from another."""
    failed, warned = (
        [[check_name(check) for check in outcome.checks if check[2] == status] for outcome in outcomes]
        for status in ("fail", "warning")
    )
    solved = [set(own) for own, outcome in zip(warned, outcomes, strict=True) if outcome.status == SOLVED]
    shared = set.intersection(*solved) if solved else set()
    rare = [[] if worse else sorted(set(own) - shared) for own, worse in zip(warned, failed, strict=True)]
    return {(FAILS, RED): list(map(", ".join, failed)), (WARNS, AMBER): list(map(", ".join, rare))}


def _sweep_charts(results: Mapping[str, Array], units: Mapping[str, str], variants: _Variants) -> Iterator[Chart]:
    """With one varied key, a chart has a quantity of all bearings; in a grid, one result for each other setting."""
    titles = {key: result_title(key, units) for key in results}
    subjects = list(dict.fromkeys(title.subject for title in titles.values()))
    groups = list(dict.fromkeys(variants.groups.tolist()))
    if len(groups) == 1 and len(subjects) <= len(COLOURS):
        for words, unit in dict.fromkeys((title.quantity, title.unit) for title in titles.values()):
            curves = [
                (title.subject, colour(subjects.index(title.subject)), results[key])
                for key, title in titles.items()
                if (title.quantity, title.unit) == (words, unit)
            ]
            yield _curves(Title(words, "", unit), curves, variants, not variants.scale.is_named)
        return
    for key, y in results.items():
        if len(groups) > len(COLOURS):
            yield _curves(titles[key], [("", colour(0), y)], variants, is_joined=False)
        else:
            curves = [(own, colour(n), np.where(variants.groups == own, y, np.nan)) for n, own in enumerate(groups)]
            yield _curves(titles[key], curves, variants, not variants.scale.is_named)


def _curves(title: Title, curves: list[tuple[str, str, Array]], variants: _Variants, is_joined: bool) -> Chart:
    """Each curve has a label, a colour and a value for each variant. One that has none breaks its line."""
    order, series = np.argsort(variants.x, kind="stable"), []
    for number, (label, ink, y) in enumerate(curves):
        own = order[np.isin(variants.groups[order], variants.groups[np.isfinite(y)])]
        notes = [f"variant {n + 1}: {significant(y[n], 4)} {title.unit}" for n in own]
        weight = 1.5 - 0.75 * number / (len(curves) - 1) if curves[1:] else 1.0
        series.append(Series(label, "joined" if is_joined else "dots", ink, variants.x[own], y[own], notes, weight))
    for (label, ink), checks in variants.rings.items():
        ringed = [(n, y[n]) for *_, y in curves for n in np.flatnonzero(np.isfinite(y)) if checks[n]]
        if ringed:
            notes = [f"variant {n + 1}: {significant(value, 4)} {title.unit}; {checks[n]}" for n, value in ringed]
            x, y = np.transpose([(variants.x[n], value) for n, value in ringed])
            series.append(Series(label, "rings", ink, x, y, notes))
    scale = _result_scale(title, title.unit, np.concatenate([y for *_, y in curves]))
    if title.unit == "h" and scale.low < BEYOND_SERVICE["h"][0] < scale.high:
        series.append(Series("100 years", "level", GREY, y=np.array([BEYOND_SERVICE["h"][0]])))
    return Chart(with_unit(title.words, title.unit), variants.scale, scale, [*series, *variants.common])


def _result_scale(title: Title, label: str, values: Array) -> Scale:
    least = np.nanmin(values)
    return Scale.over(label, values, is_log=bool(title.is_life and least > 0 and np.nanmax(values) > WIDE * least))


def tolerance_plates(spreads: Mapping[str, Row], samples: Sequence[Outcome], units: Mapping[str, str]) -> list[Plate]:
    """Each result's histogram between its worst cases, and the tolerances that make most of its variance."""
    keys = [key for key, own in spreads.items() if own["influence"]][:MOST_CHARTS]
    if not keys:
        return []
    fails = np.array([any(check[2] == "fail" for check in sample.checks) for sample in samples], dtype=bool)
    histograms = [_histogram(result_title(key, units), spreads[key], numbers(samples, key), fails) for key in keys]
    bars = [_influences(result_title(key), spreads[key]["influence"]) for key in keys]
    return [
        Plate("spread.png", "Spread", "How many samples have each value. Those in red fail a check.", histograms),
        Plate("influence.png", "What matters", "Each tolerance's share of the variance of a result.", bars),
    ]


def _histogram(title: Title, spread: Row, values: Array, fails: Any) -> Chart:
    ends = np.array([spread["worst_min"], spread["worst_max"]])
    scale = _result_scale(title, title.unit, ends)
    edges = (np.geomspace if scale.is_log else np.linspace)(ends[0], ends[1], BINS + 1)
    every, failing = (np.histogram(own[np.isfinite(own)], edges)[0].astype(float) for own in (values, values[fails]))
    series = [
        Series(label, "columns", ink, edges, counts)
        for label, ink, counts in (("samples", colour(0), every), (FAILS, RED, failing))
        if counts.any()
    ]
    series.append(Series("worst case", "upright", AMBER, ends))
    if spread["nominal"] is not None:
        series.append(Series("nominal", "upright", INK, np.array([spread["nominal"]])))
    return Chart(with_unit(title.words, title.unit), scale, Scale.over("samples", every, is_count=True), series)


def _influences(title: Title, influence: Mapping[str, float]) -> Chart:
    shares = {name: 100 * share for name, share in list(influence.items())[:MOST_BARS] if share >= 0.005}
    notes = [f"{tolerance_title(name)}: {share:.0f} %" for name, share in shares.items()]
    bars = Series("", "bars", colour(3), np.array(list(shares.values())), np.arange(len(shares), dtype=float), notes)
    percent = Scale("Share of the variance (%)", 0.0, 100.0, {float(tick): str(tick) for tick in range(0, 101, 25)})
    return Chart(title.words, percent, Scale("", MOST_BARS - 0.5, -0.5, {}), [bars])


def tolerance_title(name: str) -> str:
    """A part of a class is named in words already, and a stated tolerance by its key."""
    return name if ": " in name else input_title(name)


def calibration_plates(log: Log, before: Array, after: Array) -> list[Plate]:
    """The log beside the model as it was and as it is tuned; and what is left."""
    minutes, models, misses = log.times / 60, [], []
    for number, name in enumerate(log.sensors):
        ink, measured = colour(number), log.temperatures[:, number]
        models += [
            Series("", "dots", ink, minutes, measured),
            Series("", "dotted", ink, minutes, before[:, number]),
            Series(name, "line", ink, minutes, after[:, number]),
        ]
        misses.append(Series(name, "joined", ink, minutes, measured - after[:, number]))
    models += [Series("measured", "dots", GREY), Series("before tuning", "dotted", GREY)]
    misses.append(Series("", "level", GREY, y=np.zeros(1)))
    time = Scale.over("Time (min)", minutes)
    charts = [
        Chart(title, time, Scale.over(unit, np.concatenate([own.y for own in series])), series)
        for title, unit, series in (("Temperature (°C)", "°C", models), ("Measured less tuned (K)", "K", misses))
    ]
    return [Plate("residuals.png", "The log and the model", "The full lines are the tuned model.", charts)]
