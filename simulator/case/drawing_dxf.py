"""Takes a body's half section from a DXF sheet: which region it is, about which axis, and which half."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import shapely

from simulator.case.drawing_axes import (
    CENTRE_LINE,
    COORDINATE,
    Axis,
    along,
    axis_through,
    centre_lines,
    crosses_axis,
    given_axis,
    other_half,
    possible_axes,
)
from simulator.case.drawing_doubts import MOST_LISTED, DoubtError, Sketch, listed, numbered, point_in, written
from simulator.case.drawing_misgivings import misgivings
from simulator.case.drawing_regions import SMALL, Regions, is_frame
from simulator.case.schema.drawing import Points
from simulator.io.cad.curves import Curve, Region
from simulator.io.cad.dxf import read_sheet
from simulator.io.cad.network import above_axis, united
from simulator.io.cad.sheet import Sheet

MOST_CLOSING = 8  # centre lines that are tried as the missing side of an outline
WHOLE_VIEW = 0.7  # of its view's size, that a hatched region spans unless it is a local section


@dataclass(frozen=True)
class Reading:
    """One way to read the sheet. `half` has its points as z + i r, in the file's unit."""

    axis: Axis
    half: Region
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Choice:
    """The body's `region` on the sheet, `why` it is that one, and a reading for each axis that it may have."""

    sheet: Sheet
    region: Region
    why: str
    widest_gap: float
    readings: tuple[Reading, ...]

    def sketch(self) -> Sketch:
        return Sketch(self.sheet, [self.region], [reading.axis.beside(self.region) for reading in self.readings])


@lru_cache(maxsize=32)  # a study asks for each variant
def choose(data: bytes, layers: tuple[str, ...] | None, inside: Points | None, axis: str | Points | None) -> Choice:
    """Raises a `DoubtError` where the region or the half is in doubt, or there is no axis."""
    regions = Regions(read_sheet(data), layers)
    points = [complex(*point) for point in inside or ()]
    regions, closing = _closed_on_axis(regions, points, axis)
    if points:
        (region, warnings), why = _pointed_at(regions, points), f"the region at {written(points[0])}"
    else:
        region, why, warnings = _evident(regions, axis)
    axes = [closing] if closing else possible_axes(region, regions, axis)
    if not axes:
        direction = "" if axis is None else f" along {str(axis).lstrip('-')}"
        raise DoubtError(
            f"has no axis{direction} for {why}: no centre line runs along it, and it is not symmetric; give two points "
            "on the axis, as in axis = [[0, 50], [100, 50]]",
            Sketch(regions.sheet, [region]),
        )
    readings = []
    for each in axes:
        half, remarks = _half(region, each, regions, points)
        readings.append(Reading(each, half, (*warnings, *remarks, *misgivings(region, each, regions))))
    return Choice(regions.sheet, region, why, regions.widest_gap(region), tuple(readings))


def _holding(regions: Sequence[Region], point: complex) -> Region | None:
    return next((r for r in regions if shapely.intersects_xy(r.polygon, point.real, point.imag)), None)


def _closed_on_axis(regions: Regions, points: list[complex], given: str | Points | None) -> tuple[Regions, Axis | None]:
    """A solid shaft's half outline may be left open along the axis. Gives the regions with that axis drawn in."""
    known = [region for region in regions.all if not is_frame(region) and not regions.is_in_end_view(region)]
    if not regions.loose or (all(_holding(known, point) for point in points) if points else known):
        return regions, None
    if isinstance(given, tuple):
        axes = [given_axis(given)]
    else:
        marked = [axis_through(line.start, line.end, CENTRE_LINE) for line in centre_lines(regions)]
        coordinates = [Axis(0j, direction, COORDINATE) for direction in (1 + 0j, 1j)] if given else []
        axes = list(along(marked + coordinates, given))
    for axis in axes[:MOST_CLOSING]:
        z = [axis.local(end).real for line in regions.lines for end in (line.start, line.end)]
        line = Curve(axis.origin + min(z) * axis.direction, axis.origin + max(z) * axis.direction)
        closed = Regions(regions.sheet, regions.named_layers, line)
        new = [face for face in closed.faces if not _holding(known, point_in(face)) and not is_frame(face)]
        if new and all(_holding(new + known, point) for point in points):
            return closed, axis
    return regions, None


def _open(regions: Regions, fault: str) -> DoubtError:
    ends, layers = regions.loose_ends(), regions.layers()
    if ends:
        places = " and ".join(written(end, 3) for end in ends[:2])
        remedy = f"lines end in the open at {places}; close the outline there"
    else:
        remedy = "draw the section with continuous lines, or hatch it"
    if regions.all:
        remedy += f", or add one of these to the drawing:{_options(regions)}"
    elif len(layers) > 1 or not regions.lines:
        remedy += f", or name its layer; there are {', '.join(layers[:MOST_LISTED]) or 'none with such lines'}"
    return DoubtError(f"{fault}: {remedy}", Sketch(regions.sheet, regions.all[:MOST_LISTED], loose_ends=ends))


def _pointed_at(regions: Regions, points: list[complex]) -> tuple[Region, list[str]]:
    """And what to warn of."""
    chosen = []
    for point in points:
        region = _holding(regions.all, point)
        if region is None or (is_frame(region) and regions.loose):
            raise _open(regions, f"has no closed outline round inside = {written(point)}")
        chosen.append(region)
    if len(set(chosen)) == 1:
        return chosen[0], []
    whole = united(chosen, regions.sheet.tolerance)
    if len(whole) > 1:
        raise DoubtError(
            "has regions at the points of inside that do not hang together; take them from one side of the axis, and "
            f"with all that lies between them:{_options(regions)}",
            Sketch(regions.sheet, regions.all[:MOST_LISTED]),
        )
    own_holes = [shapely.Polygon(ring) for region in chosen for ring in region.polygon.interiors]
    holes = [point_in(Region((loop,))) for loop in whole[0].loops[1:]]
    new = [hole for hole in holes if not shapely.contains_xy(own_holes, hole.real, hole.imag).any()]
    advice = "it is a channel round the axis, unless you add it to inside"
    return whole[0], [f"has a region at {written(hole)} that those of inside enclose; {advice}" for hole in new]


def _evident(regions: Regions, given: str | Points | None) -> tuple[Region, str, list[str]]:
    """The one region that can be meant, why, and what to warn of."""
    found = _candidates(regions)
    if not found:
        raise _open(regions, "has no closed outline")
    first, gap = found[0], regions.sheet.gap
    kind = "hatched" if regions.hatched else "closed"
    if not regions.hatched and any(hull.area > first.polygon.area / 2 for hull in regions.open_outlines()):
        raise _open(regions, "may have an open outline")
    if not regions.hatched and any(regions.has_hidden_lines(region) for region in found):
        raise DoubtError(
            "shows a part from outside, with hidden lines within it; draw it in section, so that its bore is read. To "
            f"take it without them, add one of these to the drawing:{_options(regions)}",
            Sketch(regions.sheet, regions.all[:MOST_LISTED]),
        )
    if not regions.hatched or not _is_local(first, regions):
        if len(found) == 1:
            return first, f"the only {kind} region", []
        axes = possible_axes(first, regions, given) if len(found) == 2 else []
        if any(other_half(first, axis, found, gap) for axis in axes):
            return first, f"one half of the only {kind} section", []
    whole = _outside_view(found, regions, given)
    if whole:
        warning = f"shows the part from outside, so its {len(found)} regions are taken together, and as solid"
        return whole, "all its regions", [warning]
    layers = regions.layers()
    by_layer = f" (or name its layer: {', '.join(layers[:MOST_LISTED])})" if len(layers) > 1 else ""
    raise DoubtError(
        f"has {len(regions.all)} regions; `bearingsim check` draws them. Say which is this body{by_layer}, or "
        f"list the points of several that make it together:{_options(regions)}",
        Sketch(regions.sheet, regions.all[:MOST_LISTED]),
    )


def _options(regions: Regions) -> str:
    return numbered(regions.all, len(regions.hatched)) + listed(_whole_views(regions))


def _whole_views(regions: Regions) -> Iterator[str]:
    """What to write for all of a view, as of a solid part that is seen from outside."""
    points = [point_in(region) for region in regions.all[:MOST_LISTED]]
    for view in regions.views:
        own = [n for n, point in enumerate(points) if shapely.contains_xy(view, point.real, point.imag)]
        is_whole = sum(regions.all[n].polygon.area for n in own) > 0.999 * view.area
        if len(own) > 1 and is_whole and view not in regions.end_views:
            numbers, inside = ", ".join(str(n + 1) for n in own), ", ".join(written(points[n]) for n in own)
            yield f"{numbers} as one solid: inside = [{inside}]"


def _candidates(regions: Regions) -> list[Region]:
    """Without the sheet's frame, end views, arrowheads, and the holes of other regions."""
    found = regions.hatched or [face for face in regions.faces if not is_frame(face)]
    found = [region for region in found if not regions.is_in_end_view(region)] or found
    if regions.hatched or not found:
        return found
    holes = shapely.union_all([shapely.Polygon(ring) for region in found for ring in region.polygon.interiors])

    def is_arrowhead(region: Region) -> bool:
        adjoins = region.polygon.boundary.intersection(found[0].polygon).length > 0
        return len(region.curves) <= 5 and region.polygon.area < SMALL * found[0].polygon.area and not adjoins

    return [r for r in found if not holes.contains(r.polygon.representative_point()) and not is_arrowhead(r)]


def _is_local(hatched: Region, regions: Regions) -> bool:
    """Shafts are drawn unhatched, with a small section broken out at a keyway."""
    point = hatched.polygon.representative_point()
    view = next((view for view in regions.views if view.contains(point)), hatched.polygon)
    (left, low, right, high), (first, bottom, last, top) = hatched.polygon.bounds, view.bounds
    return max((right - left) / (last - first), (high - low) / (top - bottom)) < WHOLE_VIEW


def _outside_view(found: list[Region], regions: Regions, given: str | Points | None) -> Region | None:
    """A solid shaft as it is usually drawn: each step reaches across the axis."""
    whole = [] if regions.hatched or len(found) < 2 else united(found, regions.sheet.tolerance)
    if len(whole) != 1:
        return None
    outline, gap = Region(whole[0].loops[:1]), regions.sheet.gap
    for axis in possible_axes(outline, regions, given):
        bounds = [axis.seen(region).polygon.bounds for region in found]
        if all(abs(low + high) <= gap for _, low, _, high in bounds):
            return outline
    return None


def _half(region: Region, axis: Axis, regions: Regions, points: list[complex]) -> tuple[Region, list[str]]:
    """As z + i r with r >= 0. Where the two halves differ, `points` say which."""
    sheet, seen, warnings = regions.sheet, axis.seen(region), []
    holes = [loop for loop in seen.loops[1:] if not crosses_axis(Region((loop,)), sheet.gap)]
    if len(holes) < len(seen.loops) - 1:
        warnings.append("has a hole or a pocket across the axis, which is passed over, with its stress concentration")
        seen = Region((seen.loops[0], *holes))
    if not crosses_axis(seen, sheet.gap):
        partner = other_half(region, axis, regions.all, sheet.gap)
        sides = [axis.seen(each) for each in (region, partner) if each]
    else:
        lower = [part.mirrored() for part in above_axis(seen.mirrored(), sheet.tolerance)]
        sides = [*above_axis(seen, sheet.tolerance), *lower]
    shown = [axis.on_sheet(side) for side in sides]
    halves = [side if side.polygon.centroid.y > 0 else side.mirrored() for side in sides]
    if len(halves) == 1:
        return halves[0], warnings
    difference = halves[0].polygon.symmetric_difference(halves[1].polygon)
    if len(halves) == 2 and difference.buffer(-sheet.gap / 2).is_empty:
        return halves[0], warnings
    meant = _holding(shown, points[0]) if points and abs(axis.local(points[0]).imag) > sheet.gap else None
    if meant is None:
        raise DoubtError(
            f"has halves that differ about the axis {axis}, as where one has a keyway; say which stands for the whole "
            f"way round:{numbered(shown)}",
            Sketch(sheet, shown, [axis.beside(region)]),
        )
    other = written(point_in(next(side for side in shown if side is not meant)))
    warnings.append(f"has halves that differ; that at {written(points[0])} is taken, and inside = {other} is the other")
    return halves[shown.index(meant)], warnings
