"""Where the clearance, the preload and the heat went: bars whose parts sum to the whole."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from simulator.case.model import CaseData
from simulator.results.play import keeps_play
from simulator.results.result_data import ResultData
from simulator.views.paper import BLUE, GREY, INK, RED, WIDTH, Plot, cells
from simulator.views.subject import condition_text
from simulator.views.words import number, operating_point, printable

CAUSES = {
    "fits": "fits",
    "speed": "speed (centrifugal)",
    "radial_expansion": "radial expansion",
    "axial_expansion": "axial expansion",
}
# What is followed: its name, its unit and what it starts from.
COURSES = {
    "radial_clearance_um": ("radial clearance", "µm", "unmounted"),
    "preload_N": ("preload", "N", "without fits"),
}
ROW, LABELS = 0.22, 1.5  # inches

# A label, where the bar starts and ends, its colour and the figure beside it.
Bar = tuple[str, float, float, str, str]


def _is_preloaded(result: ResultData, name: str) -> bool:
    """As the table of preloads has it. A course is solved apart, and may end in a few newtons where there is none."""
    peak = result["peaks"]["bearings"][name]["preload_N"] if result["peaks"] else 0.0
    states = (result[state]["bearings"][name]["preload_N"] for state in ("mounted", "operating"))
    return bool(peak or any(states)) and not keeps_play(result, name)


def waterfalls(result: ResultData, key: str) -> Plot | None:
    """One for each bearing, all to one scale."""
    bearings = (result.get("details") or {}).get("bearings", {})
    courses = {name: own[key] for name, own in bearings.items() if own[key]}
    if key == "preload_N":
        courses = {name: own for name, own in courses.items() if _is_preloaded(result, name)}
    if not courses:
        return None
    subject, unit, start = COURSES[key]
    levels = {name: np.cumsum([course[part] for part in ("start", *CAUSES)]) for name, course in courses.items()}
    low, high = min(0.0, np.min([*levels.values()])), max(0.0, np.max([*levels.values()]))
    decimals, height = int(high - low < 200), 6 * ROW + 0.5
    caption = (
        f"{operating_point(result)}. The causes are added in this order, so they sum to the whole; "
        "in another order their shares would differ. Red tightens the bearing, and blue loosens it."
    )
    if key == "preload_N" and any(own.min() < 0.05 for own in levels.values()):
        caption += " While a bearing has end play, a cause changes that and shows here as 0."
    plot = Plot.sheet(f"Where the {subject} went", caption, height * math.ceil(len(courses) / 2))
    axes = plot.canvas_in_inches()
    for (name, exact), corner in zip(levels.items(), cells(len(levels), 2, height), strict=True):
        # The levels are rounded, not their differences, so that the printed figures add up too.
        own = exact.round(decimals)
        bars = [(start, 0.0, own[0], GREY, number(own[0], decimals))]
        for label, before, after in zip(CAUSES.values(), own[:-1], own[1:], strict=True):
            ink = RED if (after > before) == (key == "preload_N") else BLUE
            bars.append((label, before, after, ink, "+" * int(after > before) + number(after - before, decimals)))
        bars.append(("running", 0.0, own[-1], INK, number(own[-1], decimals)))
        _draw_bars(axes, corner, f"{printable(name, 30)}: {subject} ({unit})", bars, (low, high), LABELS, joined=True)
    return plot


def heat(result: ResultData, case: CaseData) -> Plot | None:
    """What comes in on the left, and what becomes of it on the right."""
    state, ways = result["operating"], (result.get("details") or {}).get("heat_out_W")
    if ways is None:
        return None
    names = {"air": "air and radiation", "oil": "oil flow"}
    names |= {
        entry.place.key: f"{entry.place.key}: {condition_text(entry)}" for entry in (*case.thermal, *case.overlays)
    }
    friction = [(f"bearing {printable(name, 24)}", row["heat_W"]) for name, row in state["bearings"].items()]
    given = state["heat_balance_W"]["generated"] - sum(watts for _, watts in friction)
    stored = state["heat_balance_W"]["stored"]
    flows = [(label, -watts) for label, watts in (*friction, ("given power and flux", given))]
    flows += [(names.get(way, way), watts) for way, watts in ways.items()]
    flows.append(("warming the parts" if stored > 0 else "the parts' cooling", stored))
    total = sum(watts for _, watts in flows if watts > 0)
    if total < 1e-3:
        return None
    sides = {
        title: sorted(
            ((label, sign * watts) for label, watts in flows if sign * watts > 5e-4 * total), key=lambda f: -f[1]
        )
        for title, sign in (("Comes from (W)", -1), ("Goes to (W)", 1))
    }
    caption = f"{operating_point(result)}: {number(total, int(total < 1000))} W in all."
    plot = Plot.sheet("Where the heat leaves", caption, 0.5 + ROW * max(map(len, sides.values())))
    axes, scale = plot.canvas_in_inches(), (0.0, 1.4 * max(abs(watts) for _, watts in flows))
    for (title, own), corner, ink in zip(sides.items(), cells(2, 2, 0.0), (RED, BLUE), strict=True):
        bars = [(label, 0.0, w, ink, f"{number(w, int(total < 1000))} ({100 * w / total:.0f} %)") for label, w in own]
        _draw_bars(axes, corner, title, bars, scale, 2.6, joined=False)
    return plot


def _draw_bars(
    axes: Axes,
    corner: tuple[float, float],
    title: str,
    bars: list[Bar],
    limits: tuple[float, float],
    labels: float,
    joined: bool,
) -> None:
    (left, top), shapes = corner, []
    scale = (WIDTH / 2 - labels - 0.75) / ((limits[1] - limits[0]) or 1.0)
    zero = left + labels + 0.08 - limits[0] * scale
    axes.text(left + 0.1, top + 0.2, title, fontweight="bold")
    for index, (label, start, end, _, figure) in enumerate(bars):
        y, first, last = top + 0.42 + ROW * index, zero + start * scale, zero + end * scale
        shapes.append([(first, y - 0.08), (last, y - 0.08), (last, y + 0.08), (first, y + 0.08)])
        axes.text(left + labels, y + 0.045, label, ha="right")
        axes.text(max(first, last) + 0.06, y + 0.045, figure.replace("-", "−"))
    lines = [[(zero, top + 0.3), (zero, top + 0.32 + ROW * len(bars))]]
    if joined:
        lines += [[shape[1], (shape[1][0], shape[2][1] + ROW)] for shape in shapes[:-1]]
    axes.add_collection(PolyCollection(shapes, facecolors=[bar[3] for bar in bars], linewidths=0), autolim=False)
    axes.add_collection(PolyCollection(lines, closed=False, edgecolors=INK, linewidths=0.5), autolim=False)
