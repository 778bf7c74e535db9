"""The Campbell diagram, the mode shapes, the response to unbalance, and the first frequency over time."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from simulator.case.model import CaseData
from simulator.results.result_data import ResultData
from simulator.views.paper import BLUE, GREY, INK, RED, WIDTH, Plot, cells, colour, key_height
from simulator.views.words import figures, operating_point, printable

WHIRLS = {"forward": BLUE, "backward": RED, "none": GREY}
MOST_SHAPES, COLUMNS, PANEL = 12, 3, 1.65


def _running_speed(axes: Axes, result: ResultData, case: CaseData) -> list[Any]:
    """Draws it with its margin, and gives their handles."""
    speed = abs(result["operating"]["speed_rpm"])
    if not speed or case.dynamics is None:
        return []
    margin = case.dynamics.separation_margin
    label = f"speed ±{100 * margin:g} %"
    axes.axvline(speed, color=GREY, linewidth=1)
    return [axes.axvspan(speed * (1 - margin), speed * (1 + margin), color="#ececec", zorder=0, label=label)]


def campbell(result: ResultData, case: CaseData) -> Plot | None:
    dynamics = result.get("dynamics")
    if not dynamics or not dynamics["campbell"]:
        return None
    diagram, criticals = dynamics["campbell"], np.array(dynamics["critical_speeds_rpm"])
    speeds, count = np.array(diagram["speed_rpm"]), min(map(len, diagram["frequencies_Hz"]))
    frequencies = np.array([own[:count] for own in diagram["frequencies_Hz"]])
    caption = (
        "The lateral frequencies over speed. The bearings' stiffness follows the speed, at the temperatures and loads "
        "of the operating state. A critical speed is where a mode meets the dashed line; an unbalance excites a "
        "backward one only as far as the supports differ in x and y."
    )
    if "axial" in dynamics["critical_whirl"]:
        caption += " A circle on no curve is of a mode that moves mostly along the axis."
    plot = Plot.sheet("Campbell diagram", caption, 4.6)
    axes = plot.place(0.8, 0.45, WIDTH - 1.1, 3.55, below="speed (rpm)")
    for number in range(count):
        # Two modes may cross, so each stretch has the colour of its own whirl.
        whirls = np.array([own[number] for own in diagram["whirl"]])
        for whirl, shade in WHIRLS.items():
            ends = np.flatnonzero(whirls[1:] == whirl) + 1
            points = np.column_stack([ends - 1, ends, ends]).ravel()
            lifted = np.tile([1.0, 1.0, np.nan], len(ends))
            axes.plot(speeds[points], frequencies[points, number] * lifted, color=shade)
    handles = [Line2D([], [], color=WHIRLS[whirl], label=f"{whirl} whirl") for whirl in ("forward", "backward")]
    handles += axes.plot(speeds, speeds / 60, "--", color=INK, linewidth=1, label="once a turn")
    if criticals.size:
        handles += axes.plot(criticals, criticals / 60, "o", color=INK, markerfacecolor="white", label="critical speed")
    handles += _running_speed(axes, result, case)
    axes.set(xlim=(0, speeds[-1]), ylim=(0, None), ylabel="frequency (Hz)")
    axes.grid(axis="y")
    plot.key(handles, 0.0)
    return plot


def response(result: ResultData, case: CaseData) -> Plot | None:
    dynamics = result.get("dynamics")
    if not dynamics or not dynamics["response"]:
        return None
    curves, speeds = dynamics["response"], dynamics["response"]["speed_rpm"]
    caption = "The major half axis of the orbit under the unbalances, from zero to the peak. "
    if dynamics["critical_damping_ratios"]:
        least, most = (figures(100 * pick(dynamics["critical_damping_ratios"]), 2) for pick in (min, max))
        span = least if least == most else f"{least} to {most}"
        caption += f"The damping at the critical speeds is {span} % of the critical; a peak goes inversely with it."
    lines = [Line2D(speeds, curves["greatest_um"], color=INK, linewidth=2.6, label="greatest along the rotor")]
    for number, (name, own) in enumerate(curves["probes_um"].items()):
        lines.append(Line2D(speeds, own["major"], color=colour(number), linewidth=1.3, label=f"at {name}"))
    top = 0.1 + key_height([*lines, Line2D([], [], label="speed ±20 %")])
    plot = Plot.sheet("Response to unbalance", caption, top + 3.3)
    axes = plot.place(0.8, top, WIDTH - 1.1, 2.7, below="speed (rpm)")
    for line in lines:
        axes.add_line(line)
    highest = 10 ** math.ceil(math.log10(max(curves["greatest_um"])))
    lowest = 10 ** (math.floor(math.log10(np.quantile(curves["greatest_um"], 0.25))) - 1)
    axes.set(yscale="log", xlim=(0, dynamics["max_speed_rpm"]), ylim=(lowest, highest), ylabel="µm")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    axes.grid(axis="y")
    plot.key([*lines, *_running_speed(axes, result, case)], 0.0)
    return plot


def mode_label(dynamics: dict[str, Any], number: int) -> str:
    """Of a mode, counted from 0."""
    whirl = dynamics["whirl"][number]
    return f"Mode {number + 1}: {figures(dynamics['frequencies_Hz'][number], 4)} Hz" + (
        "" if whirl == "none" else f", {whirl}"
    )


def mode_shapes(result: ResultData) -> Plot | None:
    dynamics = result.get("dynamics")
    if not dynamics or not dynamics["shapes"] or not dynamics["shapes"]["modes"]:
        return None
    shapes = dynamics["shapes"]
    modes, z, supports = shapes["modes"][:MOST_SHAPES], shapes["z_mm"], shapes["supports_z_mm"]
    caption = (
        f"{operating_point(result)}. The centre line of the {printable(dynamics['rotor'])} when it is farthest out, in "
        "the plane of that motion; dashed, across that plane a quarter of a period later. The triangles are the "
        "bearings' rows and the springs."
    )
    plot = Plot.sheet("Mode shapes", caption, PANEL * math.ceil(len(modes) / COLUMNS) + 0.1)
    for number, (mode, (left, top)) in enumerate(zip(modes, cells(len(modes), COLUMNS, PANEL), strict=True)):
        first, later = (np.array(mode[f"x_{wave}"]) + 1j * np.array(mode[f"y_{wave}"]) for wave in ("cos", "sin"))
        direction = np.exp(-1j * np.angle(first[np.argmax(np.abs(first))]))
        axes = plot.place(
            left + 0.3, top + 0.3, WIDTH / COLUMNS - 0.5, PANEL - 0.75, mode_label(dynamics, number), "z (mm)"
        )
        shade = WHIRLS[dynamics["whirl"][number]]
        axes.axhline(0, color=GREY, linewidth=0.6)
        axes.plot(z, (first * direction).real, color=shade)
        axes.plot(z, (later * direction).imag, "--", color=shade, linewidth=1)
        axes.plot(supports, np.zeros(len(supports)), "^", color=INK, markersize=5, clip_on=False)
        axes.set(ylim=(-1.1, 1.1), yticks=[])
        axes.spines["left"].set_visible(False)
    return plot


def drift(result: ResultData) -> Plot | None:
    course = (result.get("dynamics") or {}).get("course")
    if not course or "time_s" not in course:
        return None
    caption = "The first lateral frequency at each instant's speed, temperatures and loads."
    plot = Plot.sheet("First frequency over time", caption, 2.6)
    unit, seconds = ("s", 1.0) if course["time_s"][-1] < 120 else ("min", 60.0)
    axes = plot.place(0.8, 0.2, WIDTH - 1.1, 1.85, below=f"time ({unit})")
    axes.plot(np.array(course["time_s"]) / seconds, np.array(course["first_frequency_Hz"], dtype=float), color=BLUE)
    axes.set(ylabel="Hz", xlim=(0, None))
    axes.grid(axis="y")
    return plot
