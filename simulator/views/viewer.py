"""Draws what has been chosen into a PyVista plotter."""

import math
import textwrap
from collections.abc import Iterator
from typing import Any

import matplotlib
import numpy as np
import pyvista

from simulator.arrays import Array
from simulator.io.fonts import font_file
from simulator.results.revolved import AROUND, PLANE
from simulator.views.choices import CUTAWAY, THERMAL, Choices
from simulator.views.cutaway import opening, plane_values, surfaces
from simulator.views.elements import greatest_load, rolling_elements
from simulator.views.scales import ABOVE, BELOW, QUANTITIES, levels_of, round_levels
from simulator.views.words import duration, number, operating_point, printable
from simulator.views.worst_place import worst_place

SIZE = (1400, 850)
MARK = "#00e5ff"
VISIBLE = 0.04  # of the machine's size: the greatest displacement, when the factor is left to the viewer
STAGE = (0.66, 0.66)  # the shares of the window's width and height that the machine fills


class Viewer:
    """Call `draw` after a change to `choices`. A field has one colour scale for all instants."""

    def __init__(self, choices: Choices, off_screen: bool | None) -> None:
        self.choices = choices
        result = choices.result
        # VTK's own font has only Latin-1.
        self.font = font_file("".join([result["title"], *result["as_made"], *result["operating"]["bodies"]]))
        self.plotter = blank_plotter(off_screen)
        self._scales: dict[tuple[Any, ...], tuple[Array, Array]] = {}
        self._actors: list[Any] = []
        self.caption = self.text(0.012, 0.985, 15)
        self._bars = [(self.text(0.9, top, 15), top - 0.06, height) for top, height in ((0.93, 0.38), (0.44, 0.2))]
        self.draw()
        self.aim()

    def text(self, x: float, y: float, size: int, text: str = "") -> Any:
        return add_text(self.plotter, self.font, x, y, size, text)

    def scale(self, field: str) -> tuple[Array, Array]:
        """A field's levels over the bodies that are shown, and its least and greatest value in each frame."""
        choices, fields = self.choices, self.choices.fields
        key = (field, *choices.frames, *choices.bodies)
        if key not in self._scales:
            nodes = np.flatnonzero(np.isin(fields.body_of, choices.bodies))
            frames = [
                plane_values(fields, field)
                if frame == PLANE
                else fields.values(field, frame, nodes, fields.angles(frame)[::2])
                for frame in choices.frames
            ]
            ends = np.array([(values.min(), values.max()) for values in frames])
            scales = [levels_of(QUANTITIES[field], values, 8) for values in frames]
            widest = levels_of(QUANTITIES[field], ends, 8) if field == "temperature" else max(scales, key=np.max)
            self._scales[key] = widest, ends
        return self._scales[key]

    @property
    def factor(self) -> float:
        """By which the deformation is exaggerated."""
        if self.choices.deform is not None:
            return self.choices.deform
        fields, moved = self.choices.fields, self.scale("displacement")[1].max() * 1e-3
        wanted = VISIBLE * max(np.ptp(fields.z) / 2, 2 * fields.r.max()) / max(moved, 1e-6)
        decade = 10 ** math.floor(math.log10(wanted))
        return float(max(step * decade for step in (1, 2, 5) if step * decade <= wanted))

    def draw(self) -> None:
        choices, plotter, factor = self.choices, self.plotter, self.factor
        for title in list(plotter.scalar_bars.keys()):
            plotter.remove_scalar_bar(title, render=False)
        while self._actors:
            plotter.remove_actor(self._actors.pop(), reset_camera=False, render=False)
        quantity, (levels, ends) = QUANTITIES[choices.field], self.scale(choices.field)
        self.surfaces, self.elements = surfaces(choices, factor), rolling_elements(choices, factor)
        # Inferno begins with black, in which shading shows no shape.
        colours = _colours(quantity.colours, levels, 0.1 * (quantity.colours == "inferno"))
        # Colours clamp at the ends of a scale that holds everything; a mark there would come from rounding alone.
        colours.above_range_color = ABOVE if ends.max() > levels[-1] else None
        colours.below_range_color = BELOW if ends.min() < levels[0] else None
        # The cut faces are unlit, so that their colours can be read against the bar.
        cuts = self._add(self.surfaces.cuts, scalars="value", cmap=colours, lighting=False)
        self._bar(0, cuts, quantity.title, levels)
        if self.surfaces.skin is not None:
            self._add(self.surfaces.skin, scalars="value", cmap=colours, ambient=0.4, diffuse=0.55)
        lines: dict[str, Any] = {"lighting": False, "pickable": False}
        if choices.edges:
            self._add(self.surfaces.edges, color="#777777", line_width=1, **lines)
        self._add(self.surfaces.outlines, color="#9a9a9a", line_width=1.5, **lines)
        self._bars[1][0].input = ""
        if self.elements is not None:
            loads = round_levels(0.0, max(greatest_load(choices), 1.0), 4)
            shading = {"smooth_shading": True, "split_sharp_edges": True, "ambient": 0.45, "diffuse": 0.55}
            balls = self._add(self.elements, scalars="load", cmap=_colours(quantity.elements, loads, 0.15), **shading)
            self._bar(1, balls, "element load (N)", loads)
        worst = worst_place(choices)
        if worst is not None and not factor:
            self._add(
                pyvista.Sphere(radius=0.008 * np.ptp(self.surfaces.cuts.points, axis=0).max(), center=worst.point),
                color=MARK,
                **lines,
            )
        self.caption.input = literal("\n".join(self._caption(levels, ends, factor)))

    def _add(self, mesh: pyvista.PolyData, **style: Any) -> Any:
        if "cmap" in style:
            style["clim"] = style["cmap"].scalar_range
        actor = self.plotter.add_mesh(mesh, show_scalar_bar=False, reset_camera=False, render=False, **style)
        self._actors.append(actor)
        return actor

    def _bar(self, index: int, actor: Any, title: str, levels: Array) -> None:
        heading, top, height = self._bars[index]
        heading.input = textwrap.fill(title.replace("most ", "").replace("principal stress", "principal"), 15)
        decimals = max(0, -math.floor(math.log10(levels[1] - levels[0]) + 1e-9))
        bar = self.plotter.add_scalar_bar(
            title,
            mapper=actor.mapper,
            n_labels=len(levels),
            fmt=f" %.{decimals}f",
            vertical=True,
            position_x=0.9,
            position_y=top - height,
            height=height,
            width=0.06,
            label_font_size=15,
            color="black",
            unconstrained_font_size=True,
            render=False,
        )
        bar.SetTitle("")  # VTK would squeeze it into the bar's width

    def _caption(self, levels: Array, ends: Array, factor: float) -> list[str]:
        choices, result, quantity = self.choices, self.choices.result, QUANTITIES[self.choices.field]
        when, (low, high) = operating_point(result), ends[choices.frames.index(choices.frame)]
        if choices.frame == "mounted":
            when = "As mounted, at rest"
        elif choices.times and choices.frame != PLANE:
            when = f"After {duration(choices.times[choices.instant])}"
        decimals = max(0, 2 - math.floor(math.log10(levels[-1] - levels[0]) + 1e-9))
        span = f"{quantity.label} from {number(low, decimals)} to {number(high, decimals)} {quantity.unit}"
        return [printable(result["title"], 120), f"{when}: {span}", *textwrap.wrap(" ".join(self._notes(factor)), 140)]

    def _notes(self, factor: float) -> Iterator[str]:
        """Whatever one must know to read this picture right."""
        choices, has_plane = self.choices, PLANE in self.choices.views
        if choices.view == PLANE:
            yield "Seen from +z, with the most loaded row; the rings are left out."
        else:
            first, second = np.degrees(opening(choices)).round() % 360
            yield f"Cut at {first:.0f}° and {second:.0f}° from +x toward +y."
        worst = worst_place(choices)
        if worst is not None:
            yield worst.text + ("." if factor else " (the blue mark).")
        if factor:
            yield f"Deformation × {factor:.6g}: parts may seem to gape or overlap."
        if choices.field in THERMAL:
            if has_plane:
                yield "The housing is shown as a ring of equal area."
        elif choices.view != PLANE:
            if has_plane:
                yield "For the housing, see the plane view."
            if choices.frame not in (AROUND, "mounted"):
                yield "The mean round the axis."
            elif choices.frame == AROUND and set(choices.fields.passengers) - {"housing"}:
                yield "Bodies that carry no radial load ride along, and show their mean stress."
        if self.elements is not None and np.isnan(self.elements["load"]).any():
            yield "Grey elements: their loads are not kept for this frame."

    def aim(self) -> None:
        """Looks into the cut, with z to the right; or at a plane housing from +z."""
        middle, camera = float(opening(self.choices).mean()), self.plotter.camera
        toward, up = (
            np.array([math.cos(middle), math.sin(middle), 0.0]),
            np.array([math.sin(middle), -math.cos(middle), 0.0]),
        )
        if self.choices.view == PLANE:
            toward, up = np.array([0.0, 0.0, 1.0]), np.array([0.0, 1.0, 0.0])
        elif self.choices.view == CUTAWAY:
            toward = (toward + np.array([0, 0, -0.4])) / math.hypot(1, 0.4)
        shown = [surface.points for surface in (self.surfaces.cuts, self.surfaces.skin) if surface is not None]
        axes = np.array([np.cross(up, toward), up, toward])
        seen = np.vstack(shown) @ axes.T
        centre, size = (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes, np.ptp(seen, axis=0)
        width, height = self.plotter.window_size
        self.plotter.enable_parallel_projection()
        self.plotter.camera_position = [centre + 3 * size.max() * toward, centre, up]
        camera.parallel_scale = max(size[0] * height / width / STAGE[0], size[1] / STAGE[1]) / 2
        self.plotter.reset_camera_clipping_range()


def blank_plotter(off_screen: bool | None) -> pyvista.Plotter:
    plotter = pyvista.Plotter(off_screen=off_screen, window_size=list(SIZE), title="bearingsim")
    plotter.set_background("white")
    plotter.add_axes(viewport=(0.88, 0.0, 1.0, 0.16), color="black")
    return plotter


def add_text(plotter: pyvista.Plotter, font: str, x: float, y: float, size: int, text: str = "") -> Any:
    """A text whose top left corner lies at some shares of the window."""
    actor = pyvista.Text(literal(text), position=(x, y))
    actor.GetPositionCoordinate().SetCoordinateSystemToNormalizedViewport()
    actor.prop.set_font_file(font)
    actor.prop.font_size, actor.prop.color, actor.prop.justification_vertical = size, "black", "top"
    actor.prop.SetLineSpacing(1.25)
    plotter.add_actor(actor, reset_camera=False, pickable=False, render=False)
    return actor


def literal(text: str) -> str:
    """VTK takes dollar signs for mathematics, and a bar for the edge of a column."""
    return text.replace("$", "\\$").replace("|", "│")


def _colours(name: str, levels: Array, start: float = 0.0) -> pyvista.LookupTable:
    values = matplotlib.colormaps[name](np.linspace(start, 1, 256), bytes=True)
    return pyvista.LookupTable(values=values, scalar_range=(levels[0], levels[-1]), nan_color="#b4b4b4")
