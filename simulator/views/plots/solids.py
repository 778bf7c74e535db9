"""A solid housing's temperature and stress: from outside, and cut along and across the axis."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from simulator.arrays import Array
from simulator.results.result_data import ResultData
from simulator.results.revolved import Revolved
from simulator.views.cutting import area_normals, cut_face
from simulator.views.paper import INK, Plot, key_height
from simulator.views.plots.colour_bar import MARK, ROOM, SINGULAR, ColourBar
from simulator.views.raster import ABOVE_FRONT, BEHIND, Sight, cut_open
from simulator.views.scales import QUANTITIES
from simulator.views.solid import HAIR, X, Z
from simulator.views.solid_field import SolidField
from simulator.views.subject import Subject
from simulator.views.words import figures, number, operating_point, place_in_space, printable
from simulator.views.worst_place import peak_point

PANEL, GAP, ROW = (ROOM / 2 - 0.35, 2.3), 0.7, 2.65  # inches
# Between them they show all six sides.
OUTSIDE = {"from above: −x, +y, −z": ABOVE_FRONT, "from below: +x, −y, +z": -ABOVE_FRONT}
NEAR = 0.01  # of its size: a mark that is so near to a cut is shown on it
SHADED = "The cut faces have the bar's colours exactly; the outside is shaded."


class Mark(NamedTuple):
    point: Array
    text: str


def solid_maps(result: ResultData, fields: Revolved, subject: Subject) -> dict[str, Plot | None]:
    """By their names, each of which begins with that of its field file."""
    plots: dict[str, Plot | None] = {}
    for name, frame in fields.solids.items():
        # This loads the solver, for which other reports need not wait.
        from simulator.results.bodies import criterion

        assert subject.layout is not None
        is_brittle = criterion(subject.layout.parts[name].material)[0] == "principal"
        maps = _Maps(result, name, SolidField(fields.mesh(frame)), "max_principal" if is_brittle else "von_mises")
        plots |= {f"{frame}_temperature": maps.temperature(), f"{frame}_stress": maps.stress()}
    return plots


class _Maps:
    """`measure` is the stress that the solid's material is judged by."""

    def __init__(self, result: ResultData, name: str, solid: SolidField, measure: str) -> None:
        self._name, self._solid, self._measure = printable(name, 40), solid, measure
        self._body, self._when = result["operating"]["bodies"][name], operating_point(result)
        self._columns = {"temperature": 3, measure: 4, "singular": 5}
        self._nodes = np.column_stack([solid.points, *map(solid.values, ("temperature", measure)), solid.singular])

    def temperature(self) -> Plot | None:
        values, points = self._solid.values("temperature"), self._solid.points
        if np.ptp(values) < 0.01:
            return None
        marks = [
            Mark(points[node], f"{word}: {number(values[node])} °C")
            for word, node in (("hottest", np.argmax(values)), ("coolest", np.argmin(values)))
        ]
        return self._sheet(f"Temperature of {self._name}", f"{self._when}. {SHADED}", "temperature", marks, marks[0])

    def stress(self) -> Plot | None:
        solid, body, key = self._solid, self._body, f"max_{self._measure.removeprefix('max_')}"
        if body["max_von_mises_MPa"] < 1e-3:
            return None
        is_singular, values = body[f"{key}_is_singular"], solid.values(self._measure)
        marks = [
            Mark(peak_point(body, key), f"greatest: {figures(body[f'{key}_MPa'])} MPa{'*' if is_singular else ''}")
        ]
        if is_singular and not solid.singular.all():
            node = np.argmax(np.where(solid.singular, -np.inf, values))
            most, here = figures(body["max_regular_stress_MPa"]), figures(float(values[node]))
            text = f"off singular places: {most} MPa" + ("" if here == most else f", here {here}")
            marks.append(Mark(solid.points[node], text))
        caption = f"{self._when}; from loads, fits and heat. {SHADED}"
        if body["bores"]:
            caption += " The picture has the cages in one position, and the marks the greatest as they turn."
        if self._measure != "von_mises":
            star = "*" if body["max_von_mises_is_singular"] else ""
            caption += " Its material is brittle, so this stress is judged; von Mises stress reaches "
            caption += f"{figures(body['max_von_mises_MPa'])} MPa{star}."
        if solid.singular.any():
            caption += f" The elements at singular places are hatched.{SINGULAR}"
        return self._sheet(f"Stress in {self._name}", caption, self._measure, marks, marks[-1])

    @cached_property
    def _outside(self) -> dict[str, Sight]:
        skin = self._nodes[self._solid.skin]
        return {side: Sight(skin, toward, PANEL, self._solid.points) for side, toward in OUTSIDE.items()}

    def _sheet(self, heading: str, caption: str, field: str, marks: list[Mark], through: Mark) -> Plot:
        solid, quantity = self._solid, QUANTITIES[field]
        # Inferno begins with black, in which shading shows no shape.
        bar = ColourBar.of(
            quantity, solid.values(field), solid.areas(field), darkest=0.12 if field == "temperature" else 0.0
        )
        style: Any = {"markerfacecolor": "none", "markeredgecolor": MARK, "markeredgewidth": 1.6, "linestyle": ""}
        keys = [
            Line2D([], [], marker=shape, markersize=9, label=f"{mark.text} at {place_in_space(mark.point)}", **style)
            for shape, mark in zip("os", marks, strict=False)
        ]
        end = 0.55 + ROW + PANEL[1] + 0.45
        plot = Plot.sheet(heading, caption, end + key_height(keys))
        title = f"{quantity.title[0].upper()}{quantity.title[1:]} in {printable(self._name, 24)}"
        plot.text(0.7 / plot.get_figwidth(), 1 - 0.2 / plot.get_figheight(), title, fontweight="bold")

        def mark_in(axes: Axes, sight: Sight, is_shown: Callable[[Array], bool]) -> None:
            for key, mark in zip(keys, marks, strict=True):
                if is_shown(mark.point):
                    axes.plot(*sight.place(mark.point), marker=key.get_marker(), markersize=9, **style)

        for column, (side, sight) in enumerate(self._outside.items()):
            axes = _panel(plot, 0, column, side)
            sight.show(axes, self._painted(sight, field, bar) * sight.light)
            axes.set_axis_off()
            mark_in(axes, sight, sight.sees)
        cuts = ("along the axis at x = 0", -X, HAIR, "z"), (*self._across(float(through.point[2])), "x")
        for column, (where, toward, offset, across) in enumerate(cuts):
            axes = _panel(plot, 1, column, f"cut {where}")
            sight, is_cut = cut_open(solid, self._nodes, toward, offset, PANEL)
            sight.show(axes, np.where(is_cut[..., None], self._painted(sight, field, bar), BEHIND), is_cut)
            axes.axhline(0, color=INK, linewidth=0.6, linestyle="-.")
            axes.set(xlabel=f"{across} (mm)", ylabel="y (mm)")
            mark_in(axes, sight, partial(_is_near, toward, offset, NEAR * np.ptp(solid.points, axis=0).max()))
        bar.draw(plot, 0.9, ROW + PANEL[1] - 0.7, note_at=0.15)
        plot.key(keys, end)
        return plot

    def _across(self, z: float) -> tuple[str, Array, float]:
        """A cut at some z, seen from +z. Where a face lies there, it passes on the side that has more material."""
        sides = z + np.array([-10 * HAIR, 10 * HAIR])
        areas = [
            area_normals(cut_face(self._solid.points, self._solid.tetrahedra, Z, own))[:, 2].sum() for own in sides
        ]
        return f"across it at z = {number(z)}, seen from +z", Z, float(sides[np.argmax(areas)])

    def _painted(self, sight: Sight, field: str, bar: ColourBar) -> Array:
        colours = bar.paint(sight.column(self._columns[field]))
        if field != "temperature":
            hatched = (sight.column(self._columns["singular"]) > 0.999) & sight.stripes(7)
            colours[hatched] = 0.6
        return colours


def _is_near(normal: Array, offset: float, reach: float, point: Array) -> bool:
    return bool(abs(point @ normal - offset) < reach)


def _panel(plot: Plot, row: int, column: int, title: str) -> Axes:
    axes = plot.place(0.7 + column * (PANEL[0] + GAP), 0.55 + row * ROW, *PANEL)
    axes.set_title(title, fontweight="normal", pad=3)
    return axes
