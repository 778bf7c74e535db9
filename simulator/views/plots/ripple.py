"""The stress round the axis in the body behind an outer ring, with the ripple between the elements."""

import math
from typing import Any

import numpy as np

from simulator.arrays import Array
from simulator.bearings.geometry.bearing import OUTER
from simulator.case.model import ring_name
from simulator.results.frame_names import AROUND
from simulator.results.result_data import ResultData
from simulator.results.revolved import Revolved
from simulator.views.paper import GREY, INK, Plot
from simulator.views.plots.colour_bar import MARK, ROOM, ColourBar
from simulator.views.scales import QUANTITIES
from simulator.views.subject import Subject
from simulator.views.words import figures, operating_point

MAP, CURVE, PANEL = 1.5, 0.9, 3.5  # heights in inches


def ripple(result: ResultData, fields: Revolved, subject: Subject) -> Plot | None:
    """Behind the most heavily loaded bearing: the body unrolled, and the stress on the circle that has the most."""
    if AROUND not in fields.others or subject.layout is None or not result.get("details"):
        return None
    loads = {name: own["max_element_load_N"] for name, own in result["operating"]["bearings"].items()}
    bearing = max(loads, key=lambda name: loads[name])
    host = subject.layout.assembly.hosts(ring_name(bearing, OUTER))[0]
    if host in (*fields.passengers, *fields.stand_ins) or loads[bearing] <= 1.0:
        return None
    caption = (
        f"{operating_point(result)}. von Mises stress, with the cages where the housing's is greatest. Above, the body "
        "unrolled, with the greatest through its wall; the ring marks the worst place. Below, the stress round the "
        "axis at the r and z behind the bearing where it ripples most; the triangles are the elements, filled where "
        "they carry."
    )
    plot = Plot.sheet("Stress round the axis", caption, PANEL)
    _draw(plot, result, fields, host, bearing)
    return plot


def _draw(plot: Plot, result: ResultData, fields: Revolved, body: str, bearing: str) -> None:
    force = result["operating"]["bearings"][bearing]["load_N"]
    radial = complex(force["x"], force["y"])
    middle = round(float(np.angle(radial, deg=True))) % 360 if abs(radial) > 0.01 else 0
    degrees = middle - 180 + np.linspace(0, 360, 1 + len(fields.angles(AROUND)))
    nodes, values = fields.nodes_of(body), np.zeros((len(fields.r), len(degrees)), dtype=np.float32)
    for few in np.array_split(nodes, 1 + len(nodes) // 500):
        values[few] = fields.values("von_mises", AROUND, few, np.radians(degrees)).T

    def in_view(angles: Array | float) -> Array:
        return np.asarray(degrees[0] + np.remainder(angles - degrees[0], 360))

    peak = result["operating"]["bodies"][body]
    title = f"{body}: up to {figures(peak['max_von_mises_MPa'])} MPa"
    if peak["max_von_mises_is_singular"]:
        title += ", at a singular point"
    if peak["stress_range_MPa"] is not None:
        title += f"; range up to {figures(peak['stress_range_MPa'])} MPa"
    axes = plot.place(0.7, 0.3, ROOM, MAP, title)
    stations, greatest = fields.through_wall(body, values)
    bar, extent = ColourBar.of(QUANTITIES["von_mises"], greatest), (degrees[0], degrees[-1], stations[0], stations[-1])
    colours: Any = {"cmap": bar.colours.cmap, "norm": bar.colours.norm, "interpolation_stage": "data"}
    axes.imshow(bar.held(greatest), origin="lower", aspect="auto", extent=extent, interpolation="bilinear", **colours)
    place = in_view(peak["max_von_mises_angle_deg"] or 0.0), peak["max_von_mises_at_mm"]["z"]
    axes.plot(
        *place, "o", markersize=9, markerfacecolor="none", markeredgecolor=MARK, markeredgewidth=1.6, clip_on=False
    )
    axes.set(ylabel="z (mm)", xlim=extent[:2], ylim=extent[2:], xticks=[])
    bar.draw(plot, 0.3, MAP, note_at=PANEL - 0.15)

    made, details = result["as_made"][bearing], result["details"]["bearings"][bearing]
    cage = details.get("in_fields") or details
    behind = nodes[np.abs(fields.z[nodes] - made["z_mm"]) <= made["width_mm"] / 2]
    behind = behind if behind.size else nodes
    node = behind[
        np.argmax(np.abs(np.fft.rfft(values[behind, :-1], axis=1))[:, min(made["elements"], len(degrees) // 2)])
    ]
    axes = plot.place(0.7, 0.45 + MAP, ROOM, CURVE, below="angle from +x toward +y (°)")
    axes.plot(degrees, values[node], color=INK)
    axes.text(1.02, 0.5, f"r {fields.r[node]:.4g}\nz {fields.z[node]:.4g}", transform=axes.transAxes, va="center")
    row = int(np.argmax(np.max(cage["element_loads_N"], axis=1)))
    loads, first = np.array(cage["element_loads_N"][row]), cage.get("first_element_deg", [0.0] * (row + 1))[row]
    angles = in_view(first + 360 * np.arange(len(loads)) / len(loads))
    for carrying, fill in ((loads > 1.0, GREY), (loads <= 1.0, "white")):
        axes.plot(
            angles[carrying], 0 * angles[carrying], "^", color=GREY, markerfacecolor=fill, markersize=8, clip_on=False
        )
    ticks = np.arange(math.ceil(degrees[0] / 45), math.floor(degrees[-1] / 45) + 1) * 45
    axes.set_xticks(ticks, [str(tick % 360) for tick in ticks])
    axes.set(xlim=extent[:2], ylim=(0, None), ylabel="MPa")
