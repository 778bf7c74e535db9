"""A result's answers as tables of text. The terminal and the report both show them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from simulator.io.step_labels import step_label
from simulator.io.wording import duration, life_text, percent_change
from simulator.results.play import keeps_play
from simulator.views.words import figures, number, printable

Values = Mapping[str, Any]

FITS = {"shaft_fit": "on shaft", "housing_fit": "in housing"}
MOST_STEPS = 12
BEYOND_DOUBT = 100.0  # a safety factor whose figure tells nothing more
SLIGHT = 0.1  # of the greatest stress: a body with less is of little interest, if it is also safe beyond doubt
WORST = {
    "radial_clearance_um": "least clearance (um)",
    "end_play_um": "least end play (um)",
    "preload_N": "greatest preload (N)",
    "static_safety": "least static safety",
}


@dataclass(frozen=True)
class Table:
    """`title` heads the first column. Units are in ASCII, for any terminal."""

    title: str
    headings: list[str]
    rows: list[list[str]]
    note: str = ""


def table(title: str, headings: Iterable[str], rows: Iterable[list[str]], note: str = "") -> list[Table]:
    """None at all if it has no rows."""
    listed = list(rows)
    return [Table(title, list(headings), listed, note)] if listed else []


def safety_text(safety: float | None) -> str:
    return f"> {BEYOND_DOUBT:.0f}" if safety is not None and safety > BEYOND_DOUBT else figures(safety)


def preload(result: Values) -> list[Table]:
    rows, peaks = [], result["peaks"]
    for name, row in result["operating"]["bearings"].items():
        cold, final = result["mounted"]["bearings"][name]["preload_N"], row["preload_N"]
        peak = peaks and peaks["bearings"][name]
        if (cold or final or (peak and peak["preload_N"])) and not keeps_play(result, name):
            decimals = int(max(cold, final) < 100)
            highest = [number(peak["preload_N"], decimals), duration(peak["time_s"])] if peak else []
            change = percent_change(final / cold - 1) if cold else "-"
            rows.append([name, number(cold, decimals), *highest, number(final, decimals), change])
    tensions = (
        [name, number(result["mounted"]["bearings"][name]["stretch_N"], 0), number(row["stretch_N"], 0)]
        for name, row in result["operating"]["bearings"].items()
        if row.get("stretch_N") is not None
    )
    preloads = table("Preload (N)", ["cold", *(["peak", "at", "final"] if peaks else ["running"]), "change"], rows)
    note = "The preloads above are those of the more heavily loaded rows, with this tension."
    return preloads + table("Tension from the stretch (N)", ["cold", "running"], tensions, note)


def clearance(result: Values) -> list[Table]:
    made, cold, running = result["as_made"], result["mounted"]["bearings"], result["operating"]["bearings"]
    names = [name for name in running if made[name]["radial_clearance_um"] is not None]
    compared = any(running[name]["handbook_clearance_um"] for name in names)
    rows, scatters = [], []
    for name in names:
        row = [
            name,
            number(_unmounted(result, name)),
            *(number(s[name]["radial_clearance_um"]) for s in (cold, running)),
        ]
        estimates = [state[name]["handbook_clearance_um"] or {} for state in (cold, running)]
        rows.append(row + [number(estimate.get("mean")) for estimate in estimates if compared])
        hot = estimates[1]
        if hot and hot["min"] < hot["max"]:
            ends = (running[name]["radial_clearance_um"] + hot[f"likely_{end}"] - hot["mean"] for end in ("min", "max"))
            scatters.append("{} {} to {}".format(name, *map(number, ends)))
    beside = ["handbook:\nmounted", "handbook:\nrunning"] if compared else []
    note = (
        f"With the classes' tolerances, the operating clearance is likely: {', '.join(scatters)} um."
        if scatters
        else ""
    )
    plays = (
        [name, *(number(state[name]["end_play_um"]) for state in (cold, running))]
        for name in running
        if any((state[name]["end_play_um"] or 0) > 0 for state in (cold, running))
    )
    radial = table("Radial clearance (um)", ["as made", "mounted", "running", *beside], rows, note)
    thrusts = [
        f"{name} {number(row['preload_N'], 0)} N"
        for name, row in running.items()
        if row["preload_N"] and keeps_play(result, name)
    ]
    note = f"There is no preload, but centrifugal force thrusts the rows: {', '.join(thrusts)}." if thrusts else ""
    return radial + table("End play (um)", ["mounted", "running"], plays, note)


def _unmounted(result: Values, name: str) -> float | None:
    """The radial clearance as made; of a set, as it is ground for its preload or its end play."""
    budget = (result["details"] or {}).get("bearings", {}).get(name, {}).get("radial_clearance_um")
    return budget["start"] if budget else result["as_made"][name]["radial_clearance_um"]


def ring_temperatures(result: Values) -> list[Table]:
    bearings = result["operating"]["bearings"].items()
    rows = ([name, *map(number, row["temperature_C"].values()), number(row["heat_W"])] for name, row in bearings)
    return table("Temperature (C)", ["inner ring", "outer ring", "elements", "heat (W)"], rows)


def fits(result: Values) -> list[Table]:
    cold, keys = result["mounted"]["bearings"], ("interference_um", "pressure_MPa")
    rows = (
        [f"{name} {place}", *(f"{number(cold[name][fit][key]):>6} > {number(row[fit][key]):>6}" for key in keys)]
        for name, row in result["operating"]["bearings"].items()
        for fit, place in FITS.items()
        if row[fit]
    )
    return table("Fits, mounted > running", ["interference (um)", "pressure (MPa)"], rows) + _joints(result)


def _joints(result: Values) -> list[Table]:
    """Of the further bodies."""
    rows = []
    for name in _body_names(result):
        states = [result[state]["bodies"][name] for state in ("mounted", "operating")]
        fits = [state["fit"]["interference_um"] for state in states if state.get("fit")]
        forces = [state.get("clamp_force_N") or 0.0 for state in states]
        if fits or any(forces):
            fit = " > ".join(f"{number(value):>6}" for value in fits)
            rows.append(
                [name, fit or "-", " > ".join(f"{number(force, 0):>6}" for force in forces) if any(forces) else "-"]
            )
    return table("Bodies, mounted > running", ["interference (um)", "clamp force (N)"], rows)


def _stress(body: Values, key: str) -> str:
    return ("*" if body.get(f"{key}_is_singular", False) else "") + number(body[f"{key}_MPa"])


def _body_names(result: Values) -> list[str]:
    """Without the rings, and with the housing first."""
    return sorted((n for n in result["operating"]["bodies"] if "." not in n), key=lambda name: name != "housing")


def stresses(result: Values, brief: bool = False) -> list[Table]:
    """Each body at its greatest stress, over all instants or steps. If `brief`, hardly stressed ones are only named."""
    worst = (result["peaks"] or (result["cycle"] or {}).get("peaks") or result["operating"])["bodies"]
    idle = _hardly_stressed({name: worst[name] for name in _body_names(result)}) if brief else []
    rows, names = [], [name for name in _body_names(result) if name not in idle]
    for name, body in ((name, worst[name]) for name in names):
        place, angle = body["max_von_mises_at_mm"], body["max_von_mises_angle_deg"]
        where = f"{place['r']:z.0f}, {place['z']:z.0f}" + ("" if angle is None else f", {angle:.0f}")
        when = (
            [duration(body["time_s"])] if "time_s" in body else [_step(result, body["step"])] if "step" in body else []
        )
        safety = safety_text(body["safety"])
        rows.append([name, _stress(body, "max_von_mises"), where, _stress(body, "max_principal"), safety, *when])
    headings = ["von Mises", "at r, z,\nangle", "principal", "safety", "when" if result["history"] else "step"]
    headings, note = headings[: len(rows[0]) - 1] if rows else [], ""
    has_ranges = any(worst[name]["stress_range_MPa"] is not None for name in names)
    if has_ranges:
        headings.append("range")
        rows = [[*row, _stress(worst[name], "stress_range")] for name, row in zip(names, rows, strict=True)]
    if any(cell.startswith("*") for row in rows for cell in row[1:]):
        note = "* At a sharp corner or the edge of a contact: it grows with a finer mesh."
    regular = {name: worst[name]["max_regular_stress_MPa"] for name in names if worst[name]["safety"] is None}
    elsewhere = [
        f"{name} {number(value)}"
        for name, value in regular.items()
        if value and worst[name]["max_von_mises_is_singular"]
    ]
    note += f" Elsewhere, by the measure that safety uses: {', '.join(elsewhere)}." if elsewhere else ""
    note += " The range is that in a revolution, or as the elements pass." if has_ranges else ""
    if any(leaves_out_bending(result, worst[name]) for name in names):
        note += " One without an angle is the mean round the axis, which leaves out bending."
    if idle:
        most = max(worst[name]["max_von_mises_MPa"] for name in idle)
        note += f" Up to {number(most)} MPa: {', '.join(idle)}."
    return table("Peak stress (MPa)", headings, rows, note.strip())


def leaves_out_bending(result: Values, body: Values) -> bool:
    """Whether the shaft is bent, and yet that body's stress was solved only as its mean round the axis."""
    is_bent = bool((result["operating"].get("bending") or {}).get("max_deflection_um"))
    harmonics = (result["solver"] or {}).get("harmonics")  # not yet known in the first results of `watch`
    return is_bent and harmonics == 0 and body["max_von_mises_angle_deg"] is None


def _hardly_stressed(bodies: Values) -> list[str]:
    """Never the shaft or the housing."""
    greatest = max((body["max_von_mises_MPa"] for body in bodies.values()), default=0.0)
    return [
        name
        for name, body in bodies.items()
        if name not in ("shaft", "housing") and body["max_von_mises_MPa"] < SLIGHT * greatest
        if (body["safety"] or 0.0) > BEYOND_DOUBT
    ]


def bodies(result: Values) -> list[Table]:
    state, ends = result["operating"], ("min_temperature_C", "max_temperature_C")
    solids = ([name, *(number(state["bodies"][name][end]) for end in ends)] for name in _body_names(result))
    probes = (
        [
            name,
            number(probe["temperature_C"]),
            *map(number, probe["displacement_um"].values()),
            number(probe.get("max_stress_MPa", {}).get("von_mises")),
        ]
        for name, probe in state["probes"].items()
    )
    is_bent = any((probe.get("deflection_um") or {}).get("total") for probe in state["probes"].values())
    coolants = ([f"thermal.{key}", *map(number, stream.values())] for key, stream in state["coolants"].items())
    return [
        *table("Bodies (C)", ["coolest", "hottest"], solids),
        *table(
            "Probes",
            ["temperature\n(C)", "grows in r\n(um)", "moves in z\n(um)", "von Mises\n(MPa)"],
            probes,
            "Growth in r is the same all round, as by heat; bending is the deflection below." if is_bent else "",
        ),
        *table("Coolant", ["outlet (C)", "heat (W)"], coolants),
    ]


def _carried(row: Values) -> list[str]:
    radial = math.hypot(row["load_N"]["x"], row["load_N"]["y"])
    return [number(value, 0) for value in (radial, row["load_N"]["z"], row["max_contact_pressure_MPa"])]


def loads(result: Values) -> list[Table]:
    """Of each bearing, and below it of each of its rows."""
    rows = []
    for name, own in result["operating"]["bearings"].items():
        film = (number(own[key], 2) for key in ("viscosity_ratio", "film_thickness_um"))
        rows.append([name, *_carried(own), safety_text(own["static_safety"]), *film])
        rows += [[f"{name}, row {index}", *_carried(row), "", "", ""] for index, row in (own["rows"] or {}).items()]
    headings = ["radial\n(N)", "axial\n(N)", "pressure\n(MPa)", "static\nsafety", "viscosity\nratio", "film\n(um)"]
    bearings = result["operating"]["bearings"].items()
    parts = (
        [
            name,
            *(number(math.hypot(own[key]["x"], own[key]["y"]), 0) for key in ("stationary_load_N", "rotating_load_N")),
        ]
        for name, own in bearings
        if own.get("rotating_load_N")
    )
    note = "The loads above are the greatest in a revolution."
    return table("Loads", headings, rows) + table("Radial load (N)", ["stationary", "rotating"], parts, note)


def _step(result: Values, index: int) -> str:
    return printable(step_label(index, result["cycle"].get("step_names") or ()).removeprefix("step "), 40)


def duty_steps(result: Values) -> list[Table]:
    """The steps of a steady duty cycle; of many, those that do the most damage."""
    steps = (result["cycle"] or {}).get("steps")
    if not steps:
        return []
    spans, shares = steps["duration_s"], steps["damage_share"]
    damage = [max((own[index] for own in shares.values()), default=0.0) for index in range(len(spans))]
    shown = sorted(sorted(range(len(spans)), key=lambda index: -damage[index])[:MOST_STEPS])
    ambients, bearings = steps.get("ambient_C") or [None] * len(spans), steps["bearings"].values()
    hottest = [own["temperature_C"]["inner_ring"] for own in bearings]
    hottest += [own["temperature_C"]["outer_ring"] for own in bearings]
    rows = (
        [
            _step(result, index),
            number(100 * spans[index] / sum(spans)),
            number(steps["speed_rpm"][index], 0),
            number(ambients[index]),
            number(max((course[index] for course in hottest), default=None)),
            number(100 * damage[index] if shares else None),
        ]
        for index in shown
    )
    headings = ["time\n(%)", "speed\n(rpm)", "ambient\n(C)", "hottest\nring (C)", "damage\n(%)"]
    note = "The damage is the greatest share of any bearing's." if len(shares) > 1 else ""
    if len(shown) < len(spans):
        note += f" These are the {len(shown)} most damaging of {len(spans)} steps; history.csv has all."
    return table("Duty step", headings, rows, note.strip()) + _worst(result)


def _worst(result: Values) -> list[Table]:
    worst = result["cycle"].get("worst") or {"bearings": {}}
    rows = (
        [f"{name}: {words}", number(own[key]["value"]), _step(result, own[key]["step"])]
        for name, own in worst["bearings"].items()
        for key, words in WORST.items()
        if own[key] and own[key]["value"]
        if key != "preload_N" or not keeps_play(result, name)
        if key != "radial_clearance_um" or result["as_made"][name][key] is not None
    )
    return table("Worst over the cycle", ["value", "step"], rows)


def life(result: Values) -> list[Table]:
    """Of the last state, and over the cycle; of a duty cycle only that."""
    cycle, tables = result["cycle"], []
    views = {} if cycle and cycle["steps"] else {"Life, at the end" if cycle else "Life": result["operating"]}
    views |= {"Life, over the cycle" if cycle["steps"] else "Life, over the run": cycle} if cycle else {}
    for title, view in views.items():
        lives = [(name, row["life"]) for name, row in view["bearings"].items()]
        if len(lives) > 1:
            lives.append(("all together", view["system_life"]))
        keys = {"basic_h": "basic", "modified_h": "modified", "reference_h": "reference"}
        keys, unit = {**keys, "modified_reference_h": "modified\nreference"}, "h"
        if not view.get("speed_rpm", view.get("mean_speed_rpm")):
            keys, unit = {"basic_Mrev": "basic", "reference_Mrev": "reference"}, "Mrev"
        rows = ([name, *(life_text(own[key], unit) for key in keys)] for name, own in lives if any(own.values()))
        tables += table(title, keys.values(), rows)
    return tables
