"""Temperature and stress on the section, and stress on the plane housings."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.tri import Triangulation

from simulator.arrays import Array, Mask
from simulator.case.model import CaseData
from simulator.geometry.rings import element_sections
from simulator.results.frame_names import AROUND
from simulator.results.result_data import ResultData
from simulator.results.revolved import Revolved
from simulator.views.outlines import fill
from simulator.views.paper import GREY, INK, LETTER, MOST_POINTS, Plot
from simulator.views.plots.colour_bar import MARK, ROOM, SINGULAR, ColourBar
from simulator.views.scales import QUANTITIES, Quantity, node_areas
from simulator.views.subject import Subject
from simulator.views.triangles import Triangles
from simulator.views.words import figures, number, operating_point, printable
from simulator.views.worst_place import peak_point

TALLEST = 4.2  # inches

Mark = tuple[float, float, str]


def temperature(result: ResultData, fields: Revolved, subject: Subject) -> Plot | None:
    values = fields.mesh("operating").point_data["temperature_C"]
    if np.ptp(values) < 0.01:
        return None
    marks = []
    for word, node in (("hottest", np.argmax(values)), ("coolest", np.argmin(values))):
        body = printable(fields.bodies[fields.body_of[node]], 30)
        body += "'s mean" if fields.bodies[fields.body_of[node]] in fields.solids else ""
        marks.append((fields.z[node], fields.r[node], f"{word}: {body}, {number(values[node])} °C"))
    caption = f"{operating_point(result)}. The temperature is the same all round the axis."
    if fields.solids:
        caption = (
            f"{operating_point(result)}. A solid housing is hatched: only its part that goes round the axis is drawn, "
            "with its mean round the axis. The solid itself, which may be hotter or cooler than the marks, is below."
        )
    if fields.planes:
        caption += " A plane housing is drawn as the ring of equal area that gives its temperatures."
    plot, axes = _map(
        "Temperature",
        caption,
        QUANTITIES["temperature"],
        fields.z,
        fields.r,
        values,
        Triangles(fields.mesh("operating")),
        marks,
        rings=fields.on_rings,
    )
    if fields.solids and subject.layout:
        axes.set_title(f"{axes.get_title('left')}; hatched: a solid's mean round the axis, not its true shape")
        for name in fields.solids:
            fill(axes, subject.layout.parts[name].polygon, "none", edgecolor="#b0b0b0", hatch="///", linewidth=0)
    _outline_elements(axes, subject.case)
    return plot


def stress(result: ResultData, fields: Revolved, case: CaseData) -> Plot | None:
    """Where it varies round the axis, the greatest at each r and z."""
    bodies = {n: b for n, b in result["operating"]["bodies"].items() if n not in fields.stand_ins}
    if max((body["max_von_mises_MPa"] for body in bodies.values()), default=0.0) < 1e-3:
        return None
    triangles = Triangles(fields.mesh("operating"), [fields.bodies.index(name) for name in bodies])
    values = np.zeros(len(fields.r))
    for nodes in np.array_split(triangles.nodes, 1 + len(triangles.nodes) // 500):
        values[nodes] = fields.values("von_mises", fields.operating, nodes, fields.angles(fields.operating)).max(axis=0)
    worst = max(bodies, key=lambda name: bodies[name]["max_von_mises_MPa"])
    marks = [
        (body["max_von_mises_at_mm"]["z"], body["max_von_mises_at_mm"]["r"], _peak_text(name, body))
        for name, body in bodies.items()
        if name in (worst, "shaft", "housing")
    ]
    meaning = "At each point the greatest round the axis" if fields.operating == AROUND else "The mean round the axis"
    caption = f"{operating_point(result)}. {meaning}."
    if case.bearings:
        caption += " The Hertz stress under each element is not in it."
    if fields.stand_ins:
        caption += " A housing that is not round is left out here, and has a plot of its own."
    if set(fields.passengers) - {"housing", *fields.stand_ins}:
        caption += " Bodies that carry no radial load, such as spacers and rotors, have only their mean."
    plot, axes = _map("Stress", caption, QUANTITIES["von_mises"], fields.z, fields.r, values, triangles, marks)
    _outline_elements(axes, case)
    return plot


def plane_stress(result: ResultData, fields: Revolved, name: str) -> Plot:
    mesh, body = fields.mesh(fields.planes[name]), result["operating"]["bodies"][name]
    (x, y, _), values = mesh.points.T, mesh.point_data["von_mises_MPa"]
    worst = peak_point(body, "max_von_mises")
    marks = [(worst[0], worst[1], _peak_text(name, body))]
    caption = (
        f"{operating_point(result)}. Seen from +z; plane stress under the rings and bolts, with no thermal stress. "
        "The mark is the greatest as the cage turns."
    )
    heading = f"Stress in {'the housing' if name == 'housing' else printable(name, 40)}"
    return _map(heading, caption, QUANTITIES["von_mises"], x, y, values, Triangles(mesh), marks, "xy")[0]


def _peak_text(name: str, body: dict[str, Any]) -> str:
    return f"{printable(name, 24)}: {figures(body['max_von_mises_MPa'])} MPa" + (
        "*" if body["max_von_mises_is_singular"] else ""
    )


def _map(
    heading: str,
    caption: str,
    quantity: Quantity,
    x: Array,
    y: Array,
    values: Array,
    triangles: Triangles,
    marks: list[Mark],
    names: str = "zr",
    rings: Mask | None = None,
) -> tuple[Plot, Axes]:
    nodes = triangles.nodes
    low, span = min(y[nodes].min(), 0.0), np.ptp(x[nodes])
    scale = min(ROOM / (1.04 * span), TALLEST / (y[nodes].max() - low))
    height = max((y[nodes].max() - low) * scale + 0.5, 1.7)
    areas = node_areas(np.column_stack([x, y, 0 * x]), triangles.flat)
    bar = ColourBar.of(quantity, values[nodes], areas[nodes], None if rings is None else rings[nodes])
    if any(text.endswith("*") for *_, text in marks):
        caption += SINGULAR
    plot = Plot.sheet(heading, caption, height + 0.85)
    axes = plot.place(0.7, 0.3, ROOM, height, quantity.title[0].upper() + quantity.title[1:], f"{names[0]} (mm)")
    start = x[nodes].min() + (span - ROOM / scale) / 2
    axes.set(xlim=(start, start + ROOM / scale), ylim=low + (np.array([0, height]) - 0.05) / scale)
    axes.set_ylabel(f"{names[1]} (mm)")
    bands = axes.tricontourf(
        Triangulation(x, y, triangles.flat),
        bar.held(values),
        levels=bar.levels,
        cmap=bar.colours.cmap,
        norm=bar.colours.norm,
        extend=bar.extend,
    )
    bands.set_rasterized(True)
    ends = np.column_stack([x, y])[triangles.rim]
    lines = np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1).reshape(-1, 2)
    axes.plot(*lines.T, color="#b0b0b0", linewidth=0.5, rasterized=len(lines) > MOST_POINTS)
    if names == "zr":
        axes.axhline(0, color=INK, linewidth=0.6, linestyle="-.")
    bar.draw(plot, 0.3, height, note_at=height + 0.68)
    _label(axes, sorted(marks), start, float(scale), y[nodes].max() + 0.22 / scale)
    return plot, axes


def _label(axes: Axes, marks: list[Mark], start: float, scale: float, level: float) -> None:
    """In a row above the machine, each in a share of the width that is its own."""
    for index, (x, y, text) in enumerate(marks):
        half, share = len(text) * LETTER / 2 / scale, ROOM / scale / len(marks)
        place = float(np.clip(x, start + index * share + half, start + (index + 1) * share - half))
        axes.plot([x, place], [y, level - 0.04 / scale], color=GREY, linewidth=0.7)
        axes.plot(x, y, "o", markersize=7, markerfacecolor="none", markeredgecolor=MARK, markeredgewidth=1.3)
        axes.text(place, level, text, ha="center")


def _outline_elements(axes: Axes, case: CaseData) -> None:
    for mounted in case.bearings.values():
        for section in element_sections(mounted.bearing, mounted.z):
            axes.plot(*np.transpose(section.exterior.coords)[::-1], color=GREY, linewidth=0.5)
