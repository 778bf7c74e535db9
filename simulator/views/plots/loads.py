"""How the load is carried: by each element, and along each seat."""

import math

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from simulator.results.result_data import ResultData
from simulator.views.paper import BLUE, GREY, INK, RED, WIDTH, Plot, cells, colour, key_height, thinning
from simulator.views.words import figures, operating_point, printable

COLUMNS = 4
UNLOADED = 1e-3  # N on an element
FITS = {"shaft_fit": ("on the shaft", RED), "housing_fit": ("in the housing", BLUE)}


def element_loads(result: ResultData) -> Plot | None:
    """A spoke for each element, outward from a circle that stands for no load."""
    bearings = (result.get("details") or {}).get("bearings", {})
    loads = {name: np.array(own["element_loads_N"]) for name, own in bearings.items()}
    loaded = {name: own for name, own in loads.items() if own.max() > UNLOADED}
    if not loaded:
        return None
    caption = (
        f"{operating_point(result)}. On the inner raceway, seen from +z, with each cage where one element carries "
        "most. The inner circle is no load, and the outer "
        "one the greatest in that bearing; the arrow is the direction of its radial load."
    )
    caption += "".join(f" Bearing {name} carries nothing." for name in loads if name not in loaded)
    most = max(len(own) for own in loaded.values())
    keys = [Line2D([], [], color=colour(row), label=f"row {row}") for row in range(most) if most > 1]
    columns = min(max(len(loaded), 3), COLUMNS)
    size = WIDTH / columns
    height = (size + 0.3) * math.ceil(len(loaded) / columns)
    plot = Plot.sheet("The load on each element", caption, height + key_height(keys))
    axes, round_ = plot.canvas_in_inches(), np.exp(-1j * np.linspace(0, 2 * np.pi, 73))
    for (name, rows), (left, top) in zip(loaded.items(), cells(len(loaded), columns, size + 0.3), strict=True):
        centre, outer = complex(left + size / 2, top + 0.4 + size / 2 - 0.05), size / 2 - 0.25
        inner, firsts = 0.3 * outer, np.radians(bearings[name].get("first_element_deg", [0.0] * len(rows)))
        axes.text(centre.real, top + 0.17, printable(name, 26), ha="center", fontweight="bold")
        carrying = f"{np.count_nonzero(rows > UNLOADED)} of {rows.size} carry"
        axes.text(centre.real, top + 0.34, f"{carrying}, up to {figures(rows.max())} N", ha="center", fontsize=8.5)
        circles = centre + np.outer([inner, (inner + outer) / 2, outer], round_)
        axes.add_collection(
            LineCollection(list(np.dstack([circles.real, circles.imag])), colors="#cccccc", linewidths=0.6)
        )
        axes.text(centre.real + outer + 0.07, centre.imag + 0.04, "x", color=GREY)
        axes.text(centre.real, centre.imag - outer - 0.08, "y", color=GREY, ha="center")
        for row, own in enumerate(rows):
            turns = np.exp(-1j * (firsts[row] + 2 * np.pi * np.arange(len(own)) / len(own)))
            tips = centre + turns * (inner + (outer - inner) * own / rows.max())
            spokes = np.column_stack([centre + turns * inner, tips, np.full(len(tips), np.nan)]).ravel()
            line = spokes if len(rows) == 1 else np.append(tips, tips[0])
            axes.plot(line.real, line.imag, color=colour(row), linewidth=thinning(row, len(rows)))
            axes.plot(tips.real, tips.imag, "o", color=colour(row), markersize=1.5 + thinning(row, len(rows)))
        force = result["operating"]["bearings"][name]["load_N"]
        radial = complex(force["x"], -force["y"])
        if abs(radial) > 0.01 * rows.max():
            way = 0.75 * inner * radial / abs(radial)
            tail = centre - way
            axes.arrow(
                tail.real,
                tail.imag,
                2 * way.real,
                2 * way.imag,
                width=0.012,
                head_width=0.08,
                color=INK,
                length_includes_head=True,
            )
    plot.key(keys, height)
    return plot


def seat_pressure(result: ResultData) -> Plot | None:
    """A panel for each bearing that has a tight ring."""
    bearings = (result.get("details") or {}).get("bearings", {})
    seats = {name: {fit: own[fit] for fit in FITS if own[fit] and own[fit]["z_mm"]} for name, own in bearings.items()}
    seats = {name: own for name, own in seats.items() if any(max(fit["pressure_MPa"]) > 1e-3 for fit in own.values())}
    if not seats:
        return None
    caption = (
        f"{operating_point(result)}. The mean round the axis. "
        "The greatest under a radial load is in the table of rings below. "
        "The value at a seat's very edge grows with a finer mesh."
    )
    keys = [Line2D([], [], color=ink, marker="o", markersize=3, label=label) for label, ink in FITS.values()]
    columns = min(max(len(seats), 2), COLUMNS)
    height = 2.3 * math.ceil(len(seats) / columns)
    plot = Plot.sheet("The pressure along each fit", caption, height + key_height(keys))
    for (name, fits), (left, top) in zip(seats.items(), cells(len(seats), columns, 2.3), strict=True):
        axes = plot.place(left + 0.68, top + 0.25, WIDTH / columns - 0.83, 1.55, printable(name, 20), "z (mm)")
        for fit, own in fits.items():
            axes.plot(own["z_mm"], own["pressure_MPa"], "o-", color=FITS[fit][1], markersize=3, clip_on=False)
        made = result["as_made"][name]
        axes.set_xlim(made["z_mm"] - made["width_mm"] / 2, made["z_mm"] + made["width_mm"] / 2)
        axes.set(ylim=(0, None), ylabel="pressure (MPa)" if left == 0 else "")
    plot.key(keys, height)
    return plot
