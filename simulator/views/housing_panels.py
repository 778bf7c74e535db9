"""The panels below the section: each plane housing, and each solid with the faces that its entries have chosen."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb

from simulator.arrays import Array, Mask
from simulator.case.model import CaseData
from simulator.geometry.plane_section import FOOT, SPLIT, PlaneSection
from simulator.geometry.solids.boundary import GAUSS_POINTS
from simulator.geometry.solids.faces import IN_RANGE, SolidFaces
from simulator.io.meshes.tetrahedra import NODES
from simulator.views.outlines import STANDING, arrow, fill, trace
from simulator.views.paper import BLUE, GREY, INK, LETTER, Plot
from simulator.views.raster import ABOVE_FRONT, BEHIND, Sight, cut_open
from simulator.views.solid import HAIR, SolidShape, X
from simulator.views.subject import Subject
from simulator.views.triangles import QUARTERS
from simulator.views.words import figures, printable

FACE, SOLID = (4.0, 4.0), (2.45, 2.1)  # the width and height of a panel, in inches
BESIDE, ABOVE, BELOW = 0.7, 0.4, 0.5  # inches round it
# The corners of a face's flat quarters, in its barycentric coordinates.
IN_FACE = NODES[[0, 1, 2, 4, 5, 6], :3][QUARTERS]
CAPTION = " A solid is cut at +y. Below, the faces of each of its entries are coloured, and pale where they are hidden."


class Panel(NamedTuple):
    title: str
    draw: Callable[[Axes], None]


class Panels:
    """In rows across a sheet. `inks` has the colour of each entry, by its key."""

    def __init__(self, subject: Subject, inks: dict[str, str], width: float) -> None:
        self._width, self._rows = width, list[tuple[tuple[float, float], list[Panel]]]()
        planes = []
        for name, plane in subject.planes.items():
            title = f"{printable(name, 22)} from +z, {plane.table.thickness:g} mm thick"
            planes.append(Panel(title, partial(_draw_plane, subject.case, plane, len(subject.case.housing_kinds) == 1)))
        self._add(FACE, planes)
        for name, shape in subject.solids.items():
            assert subject.layout is not None
            faces, panels = subject.layout.solids[name], [Panel(f"{name}, cut at x = 0", partial(_draw_cut, shape))]
            for key in (key for key in inks if key in faces.selected):
                draw = partial(_draw_chosen, shape, faces, faces.selected[key], inks[key])
                panels.append(Panel(f"{key} on {name}", draw))
            self._add(SOLID, panels)
        self.height = sum(ABOVE + height + BELOW for (_, height), _ in self._rows)

    def _add(self, size: tuple[float, float], panels: list[Panel]) -> None:
        columns = max(math.floor((self._width - 0.1) / (size[0] + BESIDE)), 1)
        self._rows += [(size, panels[start : start + columns]) for start in range(0, len(panels), columns)]

    def draw(self, plot: Plot, top: float) -> None:
        for (width, height), panels in self._rows:
            start = (self._width - len(panels) * (width + BESIDE)) / 2 + BESIDE - 0.05
            for number, panel in enumerate(panels):
                title = printable(panel.title, int((width + BESIDE) / LETTER / 1.1))
                panel.draw(plot.place(start + number * (width + BESIDE), top + ABOVE, width, height, title))
            top += ABOVE + height + BELOW


def _draw_plane(case: CaseData, plane: PlaneSection, takes_all: bool, axes: Axes) -> None:
    """With its support, its split and its bolts; and the sum of the loads, if it `takes_all`."""
    left, low, right, high = plane.polygon.bounds
    reach, segments = 0.58 * max(right - left, high - low), [s for half in plane.halves.values() for s in half]
    x, y = (left + right) / 2, (low + high) / 2
    axes.set(xlim=(x - reach, x + reach), ylim=(y - reach, y + reach), xlabel="x (mm)", ylabel="y (mm)")
    fill(axes, plane.polygon, STANDING, turned=False)
    axes.plot(*trace([s for s in segments if s.tag == FOOT]), color=BLUE, linewidth=4, solid_capstyle="butt")
    axes.text(x, low - 0.04 * reach, "rests where it is blue", color=BLUE, ha="center", va="top")
    axes.plot(*trace([s for s in segments if s.tag == SPLIT]), color=INK, linewidth=1.2)
    table = plane.table
    for bolts, level in ((table.support.bolts, low), (table.split.bolts if table.split else [], 0.0)):
        for bolt in bolts:
            ends = plane.bolt_ends(bolt, level)
            if ends:
                shank = shapely.box(bolt.x - bolt.diameter / 2, ends[0], bolt.x + bolt.diameter / 2, ends[1])
                fill(axes, shank, GREY, turned=False, alpha=0.5)
    force = sum((np.array(load.force[:2]) * max(load.scale.values, key=abs) for load in case.loads), np.zeros(2))
    axes.plot(0, 0, "+", color=INK)
    if takes_all and force.any():
        arrow(axes, (0, 0), 0.8 * plane.radius * force / np.hypot(*force))


def _draw_cut(shape: SolidShape, axes: Axes) -> None:
    sight, is_cut = cut_open(shape, shape.points, -X, HAIR, SOLID)
    hatched = np.where(sight.stripes(9)[..., None], to_rgb(GREY), to_rgb(STANDING))
    sight.show(axes, np.where(is_cut[..., None], hatched, BEHIND), is_cut)
    axes.axhline(0, color=INK, linewidth=0.6, linestyle="-.")
    axes.set(xlabel="z (mm)", ylabel="y (mm)")


def _draw_chosen(shape: SolidShape, faces: SolidFaces, chosen: Mask, ink: str, axes: Axes) -> None:
    """From the side to which most of them look. A range may take only some of the points of a face."""
    surface, by_face = faces.surface, chosen.reshape(len(shape.faces), -1)
    area, looking = float(surface.areas @ chosen), (surface.areas * chosen) @ surface.normals
    looking = looking / max(area, 1e-9)
    toward = (
        np.where(np.abs(looking) > 0.05, np.sign(looking), np.sign(ABOVE_FRONT)) * np.abs(ABOVE_FRONT) + looking / 3
    )
    triangles = np.concatenate([shape.points[shape.skin], np.tile(IN_FACE, (len(by_face), 1, 1))], axis=2)
    owners = np.repeat(np.arange(len(by_face)), len(QUARTERS))
    own = by_face[owners].any(axis=1)
    both_sides = np.concatenate([triangles[own], triangles[own, ::-1]])
    sight, through = (Sight(shown, toward, SOLID, shape.points) for shown in (triangles, both_sides))
    colours = np.where(_on(through, by_face[np.tile(owners[own], 2)]), 0.7 + 0.3 * np.array(to_rgb(ink)), BEHIND)
    sight.show(axes, np.where(_on(sight, by_face[owners]), to_rgb(ink), colours) * sight.light)
    axes.set_axis_off()
    side = ", ".join(f"{'+' if along > 0 else '−'}{axis}" for axis, along in zip("xyz", toward, strict=True))
    text = f"{_extent(surface.points[chosen], area)}\nseen from {side}"
    axes.text(0.5, -0.02, text, ha="center", va="top", transform=axes.transAxes)


def _on(sight: Sight, chosen: Mask) -> Mask:
    """(rows, columns, 1): whether the nearest Gauss point is chosen, of (triangles, the points of its face)."""
    on = np.append(chosen.all(axis=1), False)[sight.triangle]
    in_doubt = np.append(chosen.any(axis=1), False)[sight.triangle] & ~on
    if in_doubt.any():
        places = np.column_stack([sight.column(number)[in_doubt] for number in (3, 4, 5)])
        nearest = np.linalg.norm(places[:, None] - GAUSS_POINTS, axis=2).argmin(axis=1)
        on[in_doubt] = chosen[sight.triangle[in_doubt], nearest]
    return np.asarray(on[..., None])


def _extent(points: Array, area: float) -> str:
    if not area:
        return "no face is left to it"
    flat = np.flatnonzero(np.ptp(points, axis=0) < IN_RANGE)
    level = "".join(f" at {'xyz'[axis]} = {points[:, axis].mean().round(2) + 0.0:g}" for axis in flat)
    return f"{figures(area)} mm²{level}"
