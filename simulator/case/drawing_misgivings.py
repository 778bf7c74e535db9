"""Signs that the region taken from a DXF sheet is less, or more, than the body. Each becomes a warning."""

from collections.abc import Iterator

import shapely

from simulator.case.drawing_axes import Axis, centre_lines, crosses_axis
from simulator.case.drawing_doubts import point_in, written
from simulator.case.drawing_regions import Regions, is_frame
from simulator.io.cad.curves import Region, line_of

STRAY = 0.05  # of a region's perimeter: loose lines within it that are longer may be a side that was not closed


def misgivings(region: Region, axis: Axis, regions: Regions) -> Iterator[str]:
    """Each reads on from the file's name."""
    if region in regions.hatched:
        yield from _stale_hatch(region, regions)
    else:
        yield from _stray_lines(region, axis, regions)
        yield from _further_step(region, axis, regions)
        if regions.has_hidden_lines(region):
            yield "has hidden lines within the region; a bore or a hole that they show is left out"
    yield from _bolt_hole(region, axis, regions)


def _middle(geometry: shapely.Geometry) -> str:
    return written(complex(*geometry.centroid.coords[0]), 2)


def _stale_hatch(region: Region, regions: Regions) -> Iterator[str]:
    """A hatch need not follow when its outline is changed."""
    lines = shapely.MultiLineString([line_of(line) for line in regions.lines])
    corners = [shapely.Point(curve.start.real, curve.start.imag) for curve in region.curves]
    off = [corner for corner in corners if not lines.dwithin(corner, regions.sheet.gap)]
    if 0 < len(off) <= len(corners) / 2:
        yield f"has a hatch that leaves its outline at {_middle(off[0])}; the hatch is read, so bring it up to date"


def _stray_lines(region: Region, axis: Axis, regions: Regions) -> Iterator[str]:
    gap = regions.sheet.gap
    core = region.polygon.buffer(-gap)
    stray = [line_of(edge).intersection(core) for edge in regions.loose if abs(axis.local(edge.at(0.5)).imag) > gap]
    if sum(line.length for line in stray) > STRAY * region.polygon.length:
        place = _middle(max(stray, key=lambda line: line.length))
        yield f"has lines within the region that enclose nothing, as at {place}; they are left out"


def _further_step(region: Region, axis: Axis, regions: Regions) -> Iterator[str]:
    """Seen from outside, each step of a shaft is a region of its own."""
    gap = regions.sheet.gap
    for other in regions.faces if crosses_axis(axis.seen(region), gap) else ():
        adjoins = other.polygon.intersection(region.polygon.exterior).length > gap
        is_apart = not region.polygon.contains(other.polygon.representative_point())
        if adjoins and is_apart and not is_frame(other) and crosses_axis(axis.seen(other), gap):
            yield f"goes on along the axis at {written(point_in(other))}; if that is this body too, add it to inside"
            return


def _bolt_hole(region: Region, axis: Axis, regions: Regions) -> Iterator[str]:
    """A section shows a bolt hole just as it shows a groove, but for the hole's own centre line."""
    gap, outside = regions.sheet.gap, shapely.Polygon(region.polygon.exterior)
    notches = outside.convex_hull.difference(outside.buffer(gap))
    for line in centre_lines(regions):
        is_beside = axis.is_parallel((line.end - line.start) / line.length) and abs(axis.local(line.start).imag) > gap
        within = line_of(line).intersection(notches)
        if is_beside and within.length > gap:
            yield (
                f"has a centre line beside the axis at {_middle(within)}. If that is a bolt hole, it is now a groove "
                "all round; to fill it, add its region to inside"
            )
            return
