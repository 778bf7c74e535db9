"""The shaft's bending line, on its bearings and springs."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from simulator.arrays import Array
from simulator.case.model import CaseData
from simulator.results.frame_names import AROUND
from simulator.results.result_data import ResultData
from simulator.results.revolved import Revolved
from simulator.views.paper import BLUE, INK, RED, WIDTH, Plot
from simulator.views.words import figures, operating_point, printable


def _centre_lines(result: ResultData, fields: Revolved) -> dict[str, tuple[Array, Array]]:
    """By body: z, and the shifts in x and y in um. The housing's, and the shaft's in older results, are the fields'."""
    bent = set(fields.bodies) - {*fields.passengers, *fields.stand_ins} if fields.operating == AROUND else set()
    bodies = [body for body in ("shaft", "housing") if body in bent]
    line = (result.get("details") or {}).get("bending_line")
    lines = {"shaft": (np.array(line["z_mm"]), np.column_stack([line["x_um"], line["y_um"]]))} if line else {}
    return lines | {body: fields.centre_line(body) for body in bodies if body not in lines}


def bending_line(result: ResultData, fields: Revolved, case: CaseData) -> Plot | None:
    """The centre lines of shaft and housing, in each direction in which they move."""
    lines = _centre_lines(result, fields)
    greatest = max((np.abs(shifts).max() for _, shifts in lines.values()), default=0.0)
    if "shaft" not in lines or greatest < 1e-3:
        return None
    z, shifts = lines["shaft"]
    worst = int(np.argmax(np.hypot(*shifts.T)))
    caption = (
        f"{operating_point(result)}. The mean shift of each cross-section, with that of bearings and seats; triangles "
        f"mark where the shaft is held. It moves most at z = {z[worst]:z.0f} mm, by "
        f"{figures(np.hypot(*shifts[worst]))} µm."
    )
    if case.rotating_loads:
        caption += " The rotor stands at the angle at which its rotating loads bend it most."
    plot = Plot.sheet("The shaft's deflection", caption, 3.4)
    axes, keys = plot.place(0.7, 0.45, WIDTH - 0.95, 2.1, below="z (mm)"), []
    supports = {name: (made["z_mm"], made["width_mm"]) for name, made in result["as_made"].items()}
    supports |= {key: (spring.z, 0.0) for key, spring in case.springs.items()}
    places = [place for place, _ in supports.values()]
    for body, (z, shifts) in lines.items():
        for axis, ink, own in zip("xy", (BLUE, RED), shifts.T, strict=True):
            if np.abs(own).max() > 0.005 * greatest:
                keys += axes.plot(z, own, "-" if body == "shaft" else "--", color=ink, label=f"{body}, in {axis}")
                if body == "shaft":
                    axes.plot(places, np.interp(places, z, own), "^", color=ink, markersize=6)
    keys += _mark_bores(axes, result, 0.005 * greatest)
    axes.axhline(0, color=INK, linewidth=0.6, linestyle="-.")
    _name_supports(axes, supports)
    axes.set_ylabel("deflection (µm)")
    plot.key(keys, 3.02)
    return plot


def _mark_bores(axes: Axes, result: ResultData, least: float) -> list[Line2D]:
    """A solid housing has no centre line, but the bore of each bearing has a centre."""
    bores = {
        name: bore for body in result["operating"]["bodies"].values() for name, bore in body.get("bores", {}).items()
    }
    names, keys = [name for name in result["as_made"] if name in bores], []
    for axis, ink in zip("xy", (BLUE, RED), strict=True):
        z, shifts = (
            [result["as_made"][name]["z_mm"] for name in names],
            [bores[name]["shift_um"][axis] for name in names],
        )
        if np.abs(shifts).max(initial=0.0) > least:
            keys += axes.plot(z, shifts, "o", color=ink, markerfacecolor="none", label=f"bores, in {axis}")
    return keys


def _name_supports(axes: Axes, supports: dict[str, tuple[float, float]]) -> None:
    """Each has its middle and its width."""
    for index, (name, (z, width)) in enumerate(sorted(supports.items(), key=lambda entry: entry[1])):
        axes.axvspan(z - width / 2, z + width / 2, color="#eeeeee", zorder=0)
        height = 1.02 + 0.08 * (index % 2) * (len(supports) > 2)
        axes.text(z, height, printable(name, 20), ha="center", transform=axes.get_xaxis_transform())
