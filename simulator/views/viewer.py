"""Draws what has been chosen into a PyVista plotter."""

import math
import textwrap
from collections.abc import Iterator
from typing import Any

import matplotlib
import numpy as np
import pyvista
from vtkmodules.vtkRenderingCore import vtkActor2D, vtkPolyDataMapper2D

from simulator.arrays import Array, Mask
from simulator.io.fonts import font_file
from simulator.io.wording import duration
from simulator.results.frame_names import AROUND, PLANE, SOLID
from simulator.views.choices import CUTAWAY, THERMAL, Choices
from simulator.views.cutaway import ghosts, opening, plane_values, surfaces
from simulator.views.elements import greatest_load, rolling_elements
from simulator.views.raster import ABOVE_FRONT
from simulator.views.scales import (
    ABOVE,
    BELOW,
    QUANTITIES,
    cut_off,
    decimals_of,
    even_levels,
    levels_between,
    node_areas,
    round_levels,
    scale_ends,
    value_decimals,
)
from simulator.views.triangles import Triangles
from simulator.views.words import number, operating_point, printable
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
        choices, quantity = self.choices, QUANTITIES[field]
        key = (field, choices.view == SOLID, *choices.frames, *choices.bodies_in(choices.frames[-1]))
        key += (*choices.solids_in(choices.frames[-1]),)
        if key not in self._scales:
            ends, usual = [], []
            for values, areas, rings in (self._samples(field, frame) for frame in choices.frames):
                ends.append((values.min(), values.max()))
                usual.append(scale_ends(quantity, values, areas, rings))
            self._scales[key] = levels_between(quantity, np.min(usual), np.max(usual), 8), np.array(ends)
        levels, found = self._scales[key]
        return even_levels(*choices.ranges[field]) if field in choices.ranges else levels, found

    def _samples(self, field: str, frame: str) -> tuple[Array, Array, Mask | None]:
        """The values of what is shown, the area that each stands for, and which are of rings."""
        choices, fields = self.choices, self.choices.fields
        if choices.view == PLANE:
            mesh = fields.mesh(frame)
            return plane_values(fields, frame, field), node_areas(mesh.points, Triangles(mesh).flat), None
        samples, bodies, section = [], choices.bodies_in(frame), fields.mesh("operating")
        if bodies:
            triangles = Triangles(section, bodies)
            values = fields.values(field, frame, triangles.nodes, fields.angles(frame)[::2])
            areas = node_areas(section.points, triangles.flat)[triangles.nodes] / len(values)
            samples.append(np.reshape(np.broadcast_arrays(values, areas, fields.on_rings[triangles.nodes]), (3, -1)))
        for name, solid in choices.solids_in(frame).items():
            # Beside the sections of the other parts, its whole surface would outweigh them.
            own, weights = Triangles(section, [fields.bodies.index(name)]), solid.areas(field)
            share = node_areas(section.points, own.flat).sum() / max(weights.sum(), 1e-9)
            samples.append(np.array([solid.values(field), share * weights, 0 * weights]))
        table = np.hstack(samples)
        table = table[:, ~np.isnan(table[0])]
        return table[0], table[1], table[2] > 0

    @property
    def factor(self) -> float:
        """By which the deformation is exaggerated."""
        if self.choices.deform is not None:
            return self.choices.deform
        fields, moved = self.choices.fields, self.scale("displacement")[1].max() * 1e-3
        size = max(np.ptp(fields.z) / 2, 2 * fields.r.max())
        if self.choices.view == SOLID:
            size = max(np.ptp(solid.points, axis=0).max() for solid in self.choices.solids.values())
        wanted = VISIBLE * size / max(moved, 1e-6)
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
        colours.nan_color = "white"
        # Colours clamp at the ends of a scale that holds everything; a mark there would come from rounding alone.
        colours.above_range_color = ABOVE if ends.max() > levels[-1] else None
        colours.below_range_color = BELOW if ends.min() < levels[0] else None
        # The cut faces are unlit, so that their colours can be read against the bar.
        lit: dict[str, Any] = {"ambient": 0.4, "diffuse": 0.55}
        faces = [(self.surfaces.cuts, lit if choices.view == SOLID else {"lighting": False}), (self.surfaces.skin, lit)]
        actors = [self._add(own, scalars="value", cmap=colours, **style) for own, style in faces if own is not None]
        if actors[-1]:
            self._bar(0, actors[-1], quantity.title, levels)
        lines: dict[str, Any] = {"lighting": False, "pickable": False}
        if choices.edges:
            self._add(self.surfaces.edges, color="#777777", line_width=1, **lines)
        self._add(self.surfaces.outlines, color="#9a9a9a", line_width=1.5, **lines)
        self._ghosts = ghosts(choices)
        if self._ghosts is not None:
            self._add(self._ghosts, color="#555555", line_width=1, **lines)
        self._bars[1][0].input = ""
        if self.elements is not None:
            loads = round_levels(0.0, max(greatest_load(choices), 1.0), 4)
            shading = {"smooth_shading": True, "split_sharp_edges": True, "ambient": 0.45, "diffuse": 0.55}
            balls = self._add(self.elements, scalars="load", cmap=_colours(quantity.elements, loads, 0.15), **shading)
            self._bar(1, balls, "element load (N)", loads)
        worst = worst_place(choices)
        if worst is not None and not factor:
            radius = 0.008 * np.ptp(self._points(), axis=0).max()
            self._add(pyvista.Sphere(radius=radius, center=worst.point), color=MARK, **lines)
            self._actors.append(plotter.add_actor(_ring(worst.point), pickable=False, render=False)[0])
        self.caption.input = literal("\n".join(self._caption(levels, ends, factor)))

    def _points(self) -> Array:
        """Of all that must be in the picture."""
        shown = (self.surfaces.cuts, self.surfaces.skin, self._ghosts)
        points = np.vstack([surface.points for surface in shown if surface is not None])
        # A cut may miss a solid altogether.
        return points if len(points) else np.vstack([solid.points for solid in self.choices.solids.values()])

    def _add(self, mesh: pyvista.PolyData, **style: Any) -> Any:
        if not mesh.n_points:
            return None
        if "cmap" in style:
            style["clim"] = style["cmap"].scalar_range
        actor = self.plotter.add_mesh(mesh, show_scalar_bar=False, reset_camera=False, render=False, **style)
        self._actors.append(actor)
        return actor

    def _bar(self, index: int, actor: Any, title: str, levels: Array) -> None:
        heading, top, height = self._bars[index]
        heading.input = textwrap.fill(title.replace("most ", "").replace("principal stress", "principal"), 15)
        bar = self.plotter.add_scalar_bar(
            title,
            mapper=actor.mapper,
            n_labels=len(levels),
            fmt=f" %.{decimals_of(levels)}f",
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
        elif choices.times and choices.view not in (PLANE, SOLID):
            when = f"After {duration(choices.times[choices.instant])}"
        decimals = value_decimals(levels)
        span = f"{quantity.label} from {number(low, decimals)} to {number(high, decimals)} {quantity.unit}"
        notes = " ".join(filter(None, [cut_off(quantity, levels, low, high), *self._notes(factor)]))
        return [printable(result["title"], 120), f"{when}: {span}", *textwrap.wrap(notes, 140)]

    def _notes(self, factor: float) -> Iterator[str]:
        """Whatever one must know to read this picture right."""
        choices, has_plane = self.choices, PLANE in self.choices.views
        if choices.view == PLANE:
            which = f"{printable(choices.plane, 30)}, seen" if len(choices.fields.stand_ins) > 1 else "Seen"
            yield f"{which} from +z, with the most loaded row; the rings are left out."
        elif choices.view == SOLID:
            yield f"{printable(', '.join(choices.solids), 60)}, without the other parts."
        else:
            first, second = np.degrees(opening(choices)).round() % 360
            yield f"Cut at {first:.0f}° and {second:.0f}° from +x toward +y."
        worst = worst_place(choices)
        if worst is not None:
            yield worst.text + ("." if factor else " (the blue mark).")
        if factor:
            yield f"Deformation × {factor:.6g}: parts may seem to gape or overlap."
        if choices.means:
            yield (
                f"Of {printable(', '.join(choices.means), 60)}, only the part that goes round the axis is coloured, "
                "with its mean round it; the lines are its true shape, whose fields are kept for the operating state."
            )
        if choices.solids and choices.field == "heat_flux":
            yield "A solid is white: its heat flux is not kept."
        if choices.field in THERMAL:
            if has_plane and choices.view != SOLID:
                yield "A plane housing is shown as a ring of equal area."
        elif choices.view not in (PLANE, SOLID):
            if has_plane:
                yield "For a plane housing, see the plane view."
            if choices.frame not in (AROUND, "mounted") and not choices.solids:
                yield "The mean round the axis."
            elif choices.frame == AROUND and set(choices.fields.passengers) - {"housing", *choices.fields.stand_ins}:
                yield "Bodies that carry no radial load ride along, and show their mean stress."
        if self.elements is not None and np.isnan(self.elements["load"]).any():
            yield "Grey elements: their loads are not kept for this frame."

    def aim(self) -> None:
        """Looks into the cut, with z to the right; at a plane housing from +z; or at a solid from above."""
        middle, camera = float(opening(self.choices).mean()), self.plotter.camera
        toward, up = (
            np.array([math.cos(middle), math.sin(middle), 0.0]),
            np.array([math.sin(middle), -math.cos(middle), 0.0]),
        )
        if self.choices.view == PLANE:
            toward, up = np.array([0.0, 0.0, 1.0]), np.array([0.0, 1.0, 0.0])
        elif self.choices.view == SOLID:
            toward = ABOVE_FRONT / np.linalg.norm(ABOVE_FRONT)
        elif self.choices.view == CUTAWAY:
            toward = (toward + np.array([0, 0, -0.4])) / math.hypot(1, 0.4)
        if self.choices.fields.solids and abs(toward[1]) < 0.8:
            # A casting stands upright.
            up = np.array([0.0, 1.0, 0.0]) - toward[1] * toward
            up /= np.linalg.norm(up)
        axes = np.array([np.cross(up, toward), up, toward])
        seen = self._points() @ axes.T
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


def _ring(point: Array) -> vtkActor2D:
    """Round a point, in front of all else, so that it shows where a mark is hidden."""
    mapper, actor = vtkPolyDataMapper2D(), vtkActor2D()
    mapper.SetInputData(pyvista.Disc(inner=10, outer=12.5, c_res=32))
    actor.SetMapper(mapper)
    actor.GetProperty().SetColor(*pyvista.Color(MARK).float_rgb)
    actor.GetPositionCoordinate().SetCoordinateSystemToWorld()
    actor.GetPositionCoordinate().SetValue(*point)
    return actor


def _colours(name: str, levels: Array, start: float = 0.0) -> pyvista.LookupTable:
    values = matplotlib.colormaps[name](np.linspace(start, 1, 256), bytes=True)
    return pyvista.LookupTable(values=values, scalar_range=(levels[0], levels[-1]), nan_color="#b4b4b4")
