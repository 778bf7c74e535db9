"""What changes with time, or from step to step of a duty cycle."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from simulator.arrays import Array, Indices
from simulator.io.wording import duration
from simulator.results.result_data import ResultData
from simulator.views.dotted import dotted
from simulator.views.paper import INK, MOST_POINTS, WIDTH, Plot, colour, key_height, thinning
from simulator.views.words import number, printable

PANEL = 2.45  # inches, with its title
STRETCHES = 600
NARROWEST_NAMED = 1.5  # percent of a duty cycle

# Each curve of a panel: the name that gives its colour, its values and its dashes.
Curves = list[tuple[str, list[float], str]]


def history(result: ResultData) -> Plot | None:
    states = result["history"]
    if not states:
        return None
    rows, end = states["bearings"], states["time_s"][-1]
    unit, seconds = ("h", 3600) if end > 18_000 else ("min", 60) if end > 300 else ("s", 1)
    panels: dict[str, Curves] = {
        "Preload (N)": [(name, row["preload_N"], "-") for name, row in rows.items() if any(row["preload_N"])],
        "Radial clearance (µm)": [
            (name, row["radial_clearance_um"], "-")
            for name, row in rows.items()
            if result["as_made"][name]["radial_clearance_um"] is not None
        ],
        "End play (µm); negative under preload": [
            (name, row["end_play_um"], "-") for name, row in rows.items() if max(row["end_play_um"] or [0]) > 0
        ],
        "Ring temperature (°C): inner solid, outer dashed": [
            (name, row["temperature_C"][ring], dashes)
            for name, row in rows.items()
            for ring, dashes in (("inner_ring", "-"), ("outer_ring", "--"))
        ],
        "Temperature (°C)": [] if rows else _body_temperatures(states),
        "Speed (rpm)": [("", states["speed_rpm"], "-")] if len(set(states["speed_rpm"][1:])) > 1 else [],
    }
    caption = f"At the {len(states['time_s'])} reported instants, joined by straight lines."
    if panels["Preload (N)"]:
        caption += " A dot is a bearing's greatest preload, which may lie between two of them."
    if "low" in states:
        caption += " A band is the likely range; where it reaches the frame, the machine may have run away."
    plot, axes, colours = _panels("The run", caption, np.array(states["time_s"]) / seconds, f"time ({unit})", panels)
    top = 0.0
    for title, own in axes.items() if "low" in states else ():
        highest = _shade(own, np.array(states["time_s"]) / seconds, _bands(states, panels[title]), colours)
        top = highest if title == "Preload (N)" else top
    preload = axes.get("Preload (N)")
    if preload:
        peaks = {name: result["peaks"]["bearings"][name] for name, *_ in panels["Preload (N)"]}
        for name, peak in peaks.items():
            preload.plot(peak["time_s"] / seconds, peak["preload_N"], "o", color=colours[name], clip_on=False)
        name, peak = max(peaks.items(), key=lambda entry: entry[1]["preload_N"])
        text = f"peak: {printable(name, 30)}, {number(peak['preload_N'], 0)} N after {duration(peak['time_s'])}"
        side = "right" if peak["time_s"] > end / 2 else "left"
        preload.text(peak["time_s"] / seconds, 1.06 * peak["preload_N"], text, ha=side)
        preload.set_ylim(0, max(1.2 * peak["preload_N"], 1.05 * top))
    return plot


def _bands(states: dict[str, Any], curves: Curves) -> list[tuple[str, Array]]:
    """The name, and the least and greatest values, of each curve that has them."""
    # A curve's values are the very list that the history holds under its key.
    keys = {id(values): key for key, values in dotted(states)}
    known = ((name, keys.get(id(values), "")) for name, values, _ in curves)
    return [
        (name, np.array([states["low"][key], states["high"][key]], float))
        for name, key in known
        if key in states["low"]
    ]


def _shade(axes: Axes, x: Array, bands: list[tuple[str, Array]], colours: dict[str, str]) -> float:
    """Widens the axes to hold the bands, and gives their top. One without a bound runs out of the frame."""
    limits = np.concatenate([axes.get_ylim(), *(band.ravel() for _, band in bands)])
    bottom, top = float(np.nanmin(limits)), float(np.nanmax(limits))
    alpha = min(0.14, 0.4 / max(len(bands), 1))
    for name, (low, high) in bands:
        low, high = np.nan_to_num(low, nan=2 * bottom - top), np.nan_to_num(high, nan=2 * top - bottom)
        kept = np.union1d(_extremes(low), _extremes(high))
        axes.fill_between(x[kept], low[kept], high[kept], color=colours.get(name, INK), alpha=alpha, linewidth=0)
    axes.set_ylim(bottom, top)
    return top


def _body_temperatures(states: dict[str, Any]) -> Curves:
    hottest = [(f"{name}, hottest point", body["max_temperature_C"], "-") for name, body in states["bodies"].items()]
    return hottest + [(f"probe {name}", probe["temperature_C"], "--") for name, probe in states["probes"].items()]


def duty(result: ResultData) -> Plot | None:
    """The steps of a steady duty cycle, each as wide as it lasts."""
    steps = (result.get("cycle") or {}).get("steps")
    if not steps:
        return None
    edges, rows = np.append(0, np.cumsum(steps["duration_s"])), steps["bearings"]

    def curves(values: dict[str, Any]) -> Curves:
        return [(name, list(np.repeat(np.array(own, float), 2)), "-") for name, own in values.items() if any(own or ())]

    shares = {name: np.array(own or [0], dtype=float) for name, own in steps["damage_share"].items()}
    panels = {
        "Speed (rpm)": curves({"": steps["speed_rpm"]}),
        "Ambient (°C)": curves({"": steps["ambient_C"]}) if len(set(steps.get("ambient_C") or ())) > 1 else [],
        "Greatest element load (N)": curves({name: row["max_element_load_N"] for name, row in rows.items()}),
        "Damage so far (% of the cycle's)": [
            (name, list(np.repeat(np.append(0, 100 * np.cumsum(own)), 2)[1:-1]), "-")
            for name, own in shares.items()
            if np.nansum(own) > 0
        ],
    }
    if not any(panels.values()):
        return None
    caption = "Each step is solved to its own steady state, and is drawn as wide as it lasts."
    edges = 100 * edges / edges[-1]
    plot, axes, _ = _panels("The duty cycle", caption, np.repeat(edges, 2)[1:-1], "time (% of the cycle)", panels)
    _name_steps(next(iter(axes.values())), edges, result["cycle"].get("step_names") or [])
    return plot


def _name_steps(axes: Axes, edges: Array, names: list[str | None]) -> None:
    """Upright, in each step that is wide enough for a line of text."""
    for name, start, end in zip(names, edges[:-1], edges[1:], strict=False):
        if name and end - start >= NARROWEST_NAMED:
            place = axes.get_xaxis_transform()
            axes.text((start + end) / 2, 0.04, printable(name, 26), rotation=90, ha="center", transform=place)


def _extremes(values: Array) -> Indices:
    """Of more points than a plot can show, the ends and the least and greatest of each stretch; no peak is lost."""
    length = math.ceil(len(values) / STRETCHES)
    stretches = np.pad(values, (0, -len(values) % length), mode="edge").reshape(-1, length)
    kept = length * np.arange(len(stretches)) + np.array([stretches.argmin(axis=1), stretches.argmax(axis=1)])
    return np.union1d(kept, [0, len(values) - 1])


def _panels(
    heading: str, caption: str, x: Array, below: str, panels: dict[str, Curves]
) -> tuple[Plot, dict[str, Axes], dict[str, str]]:
    """One above the other, on the same x."""
    panels = {title: curves for title, curves in panels.items() if curves}
    names = dict.fromkeys(name for curves in reversed(panels.values()) for name, *_ in curves if name)
    colours = {name: colour(index) for index, name in enumerate(names)}
    keys = [Line2D([], [], color=ink, label=name) for name, ink in colours.items()]
    top, placed = key_height(keys), {}
    plot = Plot.sheet(heading, caption, top + PANEL * len(panels) + 0.3)
    plot.key(keys, 0.0)
    for index, (title, curves) in enumerate(panels.items()):
        last = index == len(panels) - 1
        axes = placed[title] = plot.place(
            0.7, top + 0.25 + PANEL * index, WIDTH - 0.95, PANEL - 0.55, title, below * last
        )
        table = np.array([values for _, values, _ in curves], dtype=float)
        for row, (name, _, dashes) in enumerate(curves):
            twins = np.flatnonzero(np.isclose(table, table[row], rtol=0.01, equal_nan=True).all(axis=1)).tolist()
            width, ink = thinning(twins.index(row), len(twins)), colours.get(name, INK)
            kept = _extremes(table[row])
            many = len(kept) * len(table) > MOST_POINTS
            axes.plot(x[kept], table[row, kept], dashes, color=ink, linewidth=width, rasterized=many)
        axes.set_xlim(0, x[-1] or 1.0)
        low, high = axes.get_ylim()
        if "°C" not in title:
            axes.set_ylim(min(low, 0), max(high, 0))
        elif high - low < 1:
            axes.set_ylim(low - 0.5, high + 0.5)
        axes.grid()
    return plot, placed, colours
