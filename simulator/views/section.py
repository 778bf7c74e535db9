"""The labelled section that `check` draws, so that a wrong position or direction shows before solving."""

import math
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from simulator.arrays import Array
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.bearings.geometry.tracks import tracks_of
from simulator.case.bearings.mounted import MountedBearing
from simulator.case.model import CaseData, Place, PointLoad
from simulator.geometry.layout import Layout
from simulator.geometry.outline import polygon_of
from simulator.geometry.rings import element_sections, ring_outline
from simulator.geometry.spaces import CAVITY
from simulator.views import housing_panels
from simulator.views.outlines import STANDING, arrow, fill, trace
from simulator.views.paper import INK, LETTER, WIDTH, Plot, colour, key_height, styled
from simulator.views.subject import Subject, condition_text
from simulator.views.words import printable

TURNING, RING, AIR, CONTACT = "#bcd4ea", "#f7f7f7", "#fdf3d0", "#b2182b"
LINE_OF_CONTACT: Any = {"color": CONTACT, "linewidth": 0.8, "linestyle": "--"}
MARGIN, TALLEST, BELOW_AXIS, LABEL_ROW = 0.7, 4.6, 0.55, 0.2  # inches

HOLDS = {"x": "in x", "y": "in y", "z": "in z", "radial": "radially", "all": "in z and radially"}
REMARKS = {"plane": ", as a ring of equal area", "solid": ", cut at +y"}
CAPTION = "Half the section, to scale."
ARROWS = " An arrow across the axis points up for a load toward +x or +y, and down for one toward −x or −y."


class Mark(NamedTuple):
    """Something that acts on `surfaces` or on the bodies that are `filled`; `handle` is its key in the legend."""

    handle: Any
    ink: str
    surfaces: list[int]
    filled: list[str]
    place: Place | None


@styled
def draw_section(subject: Subject, width: float = WIDTH, title: str = "") -> Plot:
    """With z to the right; and below it each housing that is not round."""
    case, layout = subject.case, subject.layout
    names, (left, right, top) = _names(subject), _extent(subject)
    room = width - MARGIN - 0.2
    scale = min(room / (1.06 * (right - left)), TALLEST / top)  # inches for each mm
    widths = np.array([len(name) + 2.5 for *_, name in names]) * LETTER
    rows = math.ceil(widths.sum() / room)
    height, head = top * scale + BELOW_AXIS + 0.3 + LABEL_ROW * rows, 0.35 if title else 0.1
    caption = CAPTION + (ARROWS if case.loads else "") + (housing_panels.CAPTION if case.solids else "")
    plot = Plot.sheet("The machine", caption, 1.0, width)
    marks, keys = _marks(subject), _keys(subject)
    keys += [mark.handle for mark in marks]
    panels = housing_panels.Panels(subject, {mark.place.key: mark.ink for mark in marks if mark.place}, width)
    end = head + height + 0.5 + panels.height
    plot.set_size_inches(width, end + key_height(keys, width))
    axes = plot.place(MARGIN, head, room, height, printable(title, int(room / LETTER / 1.1)), "z (mm)")
    start = (left + right - room / scale) / 2
    axes.set(
        xlim=(start, start + room / scale), ylim=np.array([0, height]) / scale - BELOW_AXIS / scale, ylabel="r (mm)"
    )
    axes.set_yticks([tick for tick in axes.get_yticks() if 0 <= tick <= top + 0.2 / scale])
    if layout:
        _draw_parts(axes, subject, layout)
        for mark in marks:
            _draw_mark(axes, subject, layout, mark)
    for mounted in case.bearings.values():
        _draw_bearing(axes, mounted, alone=layout is None)
    axes.axhline(0, color=INK, linewidth=0.6, linestyle="-.")
    _draw_loads(axes, case, scale)
    axes.plot([p.z for p in case.probes.values()], [p.r for p in case.probes.values()], "o", color=INK, markersize=3.5)
    places = _spread(np.array([z for z, *_ in names]), widths / rows / scale, start, start + room / scale)
    for number, ((z, r, name), x) in enumerate(zip(names, places, strict=True)):
        y = top + (0.28 + LABEL_ROW * (number % rows)) / scale
        axes.plot([z, x], [r, y - 0.04 / scale], color="#666666", linewidth=0.5)
        paper = {"facecolor": "white", "edgecolor": "none", "pad": 0.5} if rows > 1 else None
        axes.text(x, y, name, ha="center", color=CONTACT if name[-1] in "→←" else INK, bbox=paper)
    panels.draw(plot, head + height + 0.5)
    plot.key(keys, end)
    return plot


def _regions(subject: Subject) -> dict[str, shapely.Geometry]:
    """Of each part in r and z. A solid has its true section, unless the cut misses it."""
    regions = {name: part.polygon for name, part in subject.layout.parts.items()} if subject.layout else {}
    return regions | {name: own.upper_section for name, own in subject.solids.items() if own.upper_section.area}


def _extent(subject: Subject) -> tuple[float, float, float]:
    """The least and greatest z and the greatest r, with the loads and where the lines of contact meet the axis."""
    case = subject.case
    points = [point for region in _regions(subject).values() for point in np.reshape(region.bounds, (2, 2))]
    points += [(0.0, load.z) for load in case.loads]
    for mounted in case.bearings.values():
        points += [(mounted.bearing.outer / 2, mounted.z + side * mounted.bearing.width / 2) for side in (-1, 1)]
        points += [(0.0, z[0]) for z, _ in _lines_of_contact(mounted)]
    r, z = np.transpose(points)
    return z.min(), z.max(), r.max()


def _names(subject: Subject) -> list[tuple[float, float, str]]:
    """z, r and the text of each label, in the order of z."""
    case, names = subject.case, []
    for name, mounted in case.bearings.items():
        way = {1: " →", -1: " ←"}.get(mounted.bearing.carries, "")
        names.append((mounted.z, mounted.bearing.pitch_diameter / 2, printable(name, 30) + way))
    names += [(probe.z, probe.r, f"probe {printable(name, 30)}") for name, probe in case.probes.items()]
    for name, region in _regions(subject).items():
        if subject.layout and not subject.layout.parts[name].bearing:
            inside, remark = region.representative_point(), REMARKS.get(case.housing_kinds.get(name, ""), "")
            names.append((inside.y, inside.x, printable(name, 30) + remark))
    return sorted(names, key=lambda name: (round(name[0]), -name[1]))


def _keys(subject: Subject) -> list[Any]:
    case, layout = subject.case, subject.layout
    kinds = [(TURNING, "turns"), (STANDING, "stands still")] if layout else []
    if layout and any(space.kind == CAVITY for space in layout.spaces):
        kinds.append((AIR, "cavity"))
    keys: list[Any] = [Patch(facecolor=ink, edgecolor=INK, linewidth=0.6, label=text) for ink, text in kinds]
    if case.bearings:
        keys.append(Line2D([], [], label="line of contact", **LINE_OF_CONTACT))
    if any(mounted.bearing.carries for mounted in case.bearings.values()):
        keys.append(
            Line2D([], [], color=CONTACT, marker="4", linewidth=0.8, label="force on the shaft that it resists")
        )
    if layout and any(face.touches for face in layout.assembly.interfaces):
        keys.append(Line2D([], [], color=INK, linewidth=1.6, label="parts bear on each other"))
    for load in {(load.key, any(load.unbalance)): load for load in case.loads}.values():
        keys.append(Line2D([], [], color=INK, marker=">", linestyle="", label=_load_text(load)))
    return keys


def _load_text(load: PointLoad) -> str:
    if load.key == "duty":
        return "duty: the loads of its steps"
    named = [(f"F{axis}", value, "N") for axis, value in zip("xyz", load.force, strict=True)]
    named += [(f"M{axis}", value / 1e3, "N m") for axis, value in zip("xyz", (*load.moment, load.torque), strict=True)]
    largest = max(abs(value) for _, value, _ in named)
    title = printable(f"{load.key} ({load.name})", 40) if load.name else load.key
    if any(load.unbalance):
        return f"{title}: an unbalance of {1e6 * np.hypot(*load.unbalance):.6g} g mm"
    title += ", rotating" if load.is_rotating else ""
    parts = [
        f"{name} {float(f'{value:.4g}'):+.10g} {unit}" for name, value, unit in named if abs(value) > 1e-9 * largest
    ]
    return f"{title}: {', '.join(parts) or 'none'}" + (", times each step's factor" if load.scale.varies else "")


def _marks(subject: Subject) -> list[Mark]:
    case, layout = subject.case, subject.layout
    if layout is None:
        return []
    acting = [(c.place, condition_text(c), layout.filled[c.place.key]) for c in case.thermal]
    acting += [(c.place, condition_text(c), []) for c in case.overlays]
    acting += [(place, f"{pressure:.4g} MPa", []) for place, pressure in case.pressures]
    acting += [(bed.place, f"held {HOLDS[bed.hold]}", []) for bed in case.beds]
    entries: list[tuple[str, list[int], list[str], Place | None]] = [
        (f"{place.key}: {text}", layout.selected[place.key], filled, place) for place, text, filled in acting
    ]
    for name, preload in case.preloads.items():
        if preload.spring and preload.spring.on in layout.parts:
            entries.append((f"preloads.{name}: pushed by the spring", [], [preload.spring.on], None))
    marks = []
    for number, (label, surfaces, filled, where) in enumerate(entries):
        line = Line2D([], [], color=colour(number + 1), linewidth=2.5, label=label)
        hatched = Patch(facecolor="none", edgecolor=colour(number + 1), hatch="////", label=label)
        marks.append(Mark(hatched if filled else line, colour(number + 1), surfaces, filled, where))
    if layout.anchor:
        held = Line2D([], [], color=INK, linewidth=2.5, linestyle=(0, (1, 1)), label="held in z, on average")
        marks.append(Mark(held, INK, layout.anchor, [], None))
    return marks


def _draw_parts(axes: Axes, subject: Subject, layout: Layout) -> None:
    for space in layout.spaces:
        if space.kind == CAVITY:
            fill(axes, space.region, AIR, edgecolor="none")
    for name, region in _regions(subject).items():
        part, turns = layout.parts[name], layout.assembly.sides[name] == subject.case.operation.rotating
        fill(axes, region, RING if part.bearing else TURNING if turns else STANDING)
        if part.mesh:
            r, z = part.mesh.points.T
            axes.triplot(z, r, part.mesh.triangles[:, :3], color=INK, linewidth=0.15, alpha=0.6, rasterized=True)
    touching = [s.segment for s in layout.surfaces if s.interface is not None and not s.exposed]
    axes.plot(*trace(touching)[::-1], color=INK, linewidth=1.2, solid_capstyle="butt")


def _draw_mark(axes: Axes, subject: Subject, layout: Layout, mark: Mark) -> None:
    ink, place, dashes = mark.ink, mark.place, "-" if mark.filled or mark.place else (0, (1, 1))
    surfaces = [index for index in mark.surfaces if layout.surfaces[index].part not in subject.solids]
    line = trace([layout.surfaces[index].segment for index in surfaces])[::-1]
    axes.plot(*line, color=ink, linewidth=2.5, linestyle=dashes, solid_capstyle="butt")
    # A speck, such as a fillet behind a ring's chamfer, would be overlooked, yet may let all the heat in.
    speck, pieces = 0.008 * np.ptp(axes.get_xlim()), (layout.surfaces[index].segment for index in surfaces)
    runs = shapely.line_merge(shapely.MultiLineString([np.round([s.start, s.end], 4) for s in pieces]))
    for run in shapely.get_parts(runs):
        if 0 < run.length < speck:
            axes.plot(run.centroid.y, run.centroid.x, "o", color=ink, markersize=11, markerfacecolor="none")
    low, high = (place and place.span) or (-1e6, 1e6)
    for name in filter(layout.parts.__contains__, mark.filled):
        region = shapely.clip_by_rect(_regions(subject)[name], -1, low, 1e6, high)
        fill(axes, region, "none", edgecolor=ink, hatch="///" if place else "//////", linewidth=0)


def _lines_of_contact(mounted: MountedBearing) -> list[tuple[Array, Array]]:
    bearing, lines = mounted.bearing, list[tuple[Array, Array]]()
    for track in tracks_of(bearing):
        # A preloaded deep-groove row has no nominal angle; its line leans the way in which it is preloaded.
        angle = track.angle or track.sense * math.radians(10) * bearing.has_balls
        radius, cos = bearing.pitch_diameter / 2, max(math.cos(angle), 1e-9)
        # A line that is nearly axial would meet the axis far from the machine.
        reach = np.array([-radius / cos if cos > 0.6 else -bearing.element_diameter, bearing.element_diameter * 0.8])
        lines.append((mounted.z + track.z + reach * math.sin(angle), radius + reach * cos))
    return lines


def _draw_bearing(axes: Axes, mounted: MountedBearing, alone: bool) -> None:
    for ring in (INNER, OUTER) if alone else ():
        fill(axes, polygon_of(ring_outline(mounted.bearing, ring, mounted.z)), RING)
    for section in element_sections(mounted.bearing, mounted.z):
        fill(axes, section, "white")
    for line in _lines_of_contact(mounted):
        axes.plot(*line, **LINE_OF_CONTACT)


def _draw_loads(axes: Axes, case: CaseData, scale: float) -> None:
    """Below the axis, each in the sense of its greatest factor. Loads that lie close together share a label."""
    length, labels = 0.3 / scale, dict[float, list[str]]()
    for load in sorted(case.loads, key=lambda load: load.z):
        force = np.array(load.force) * max(load.scale.values, key=abs)
        across = np.sign(max(force[:2], key=abs))
        if across:
            arrow(axes, (load.z, -length * (1 + across) / 2), (load.z, -length * (1 - across) / 2))
        along = np.sign(force[2])
        if along:
            arrow(axes, (load.z, 0), (load.z + along * length, 0))
        axes.plot(load.z, 0, "o", color=INK, markersize=3)
        labels.setdefault(next((z for z in labels if load.z - z < 2.5 * length), load.z), []).append(load.key)
    for z, keys in labels.items():
        text = ", ".join(key.removeprefix("loads.") if n else key for n, key in enumerate(dict.fromkeys(keys)))
        axes.text(z, -1.15 * length, printable(text, 20), ha="center", va="top", fontsize=8)


def _spread(wanted: Array, widths: Array, left: float, right: float) -> Array:
    """Positions near those wanted at which labels of some widths do not touch."""
    packed = np.cumsum(widths) - widths / 2
    slack = np.clip(wanted - packed, left, right - widths.sum())
    return packed + (np.maximum.accumulate(slack) + np.minimum.accumulate(slack[::-1])[::-1]) / 2
