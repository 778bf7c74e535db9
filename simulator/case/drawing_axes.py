"""The lines of a DXF sheet that could be a region's axis."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from simulator.case.drawing_doubts import written
from simulator.case.drawing_regions import Regions, overlap
from simulator.case.schema.drawing import Points
from simulator.io.cad.curves import Curve, Region, pairs

DIRECTIONS = {"x": 1, "-x": -1, "y": 1j, "-y": -1j}
PARALLEL = 1e-4  # radians
SPANS = 0.8  # the share of a region's length along which its centre line runs, at least
ALIKE = 0.5  # the share of their area, and of their corners, that the two halves of a section have in common

GIVEN, CENTRE_LINE, MIRROR, COORDINATE = "given", "its centre line", "its line of symmetry", "a coordinate axis"
LONE_LINE = "a line that runs past it"


@dataclass(frozen=True)
class Axis:
    """z counts from `origin` along `direction`, which has length 1. `basis` is what speaks for it."""

    origin: complex
    direction: complex
    basis: str

    def local(self, point: complex) -> complex:
        """As z + i r, where r is negative on the right of the axis."""
        return (point - self.origin) / self.direction

    def seen(self, region: Region) -> Region:
        """With its points as z + i r."""
        return region.moved(1 / self.direction, -self.origin / self.direction)

    def on_sheet(self, region: Region) -> Region:
        return region.moved(self.direction, self.origin)

    def beside(self, region: Region) -> Curve:
        """The stretch of it that runs past a region."""
        left, _, right, _ = self.seen(region).polygon.bounds
        ends = (1.1 * left - 0.1 * right, 1.1 * right - 0.1 * left)
        return Curve(self.origin + ends[0] * self.direction, self.origin + ends[1] * self.direction)

    def is_parallel(self, direction: complex) -> bool:
        return abs((direction / self.direction).imag) < PARALLEL

    def coincides(self, other: "Axis", near: complex, reach: float) -> bool:
        foot = other.origin + other.local(near).real * other.direction
        return self.is_parallel(other.direction) and abs(self.local(foot).imag) <= reach

    def as_key(self, among: Sequence["Axis"] = ()) -> str:
        """The value of `axis` that picks it from among others."""
        names = [name for name, direction in DIRECTIONS.items() if direction == self.direction]
        if names and sum(self.is_parallel(other.direction) for other in among) == 1:
            return f'"{names[0]}"'
        return f"[{written(self.origin)}, {written(self.origin + 100 * self.direction)}]"

    def __str__(self) -> str:
        if self.direction.imag == 0:
            return f"y = {self.origin.imag + 0.0:.8g}"
        if self.direction.real == 0:
            return f"x = {self.origin.real + 0.0:.8g}"
        return f"through {written(self.origin, 3)} at {cmath.phase(self.direction) * 180 / cmath.pi:.5g} degrees"


def axis_through(one: complex, two: complex, basis: str) -> Axis:
    """Pointing to the right or up, with z = 0 level with the file's origin: so z is its x, or its y."""
    direction = (two - one) / abs(two - one)
    direction = next((exact for exact in DIRECTIONS.values() if abs(direction - exact) < 1e-6), direction)
    if (direction.real if abs(direction.real) >= abs(direction.imag) - 1e-9 else direction.imag) < 0:
        direction = -direction
    return Axis(1j * direction * (one / direction).imag, complex(direction), basis)


def given_axis(points: Points) -> Axis:
    first, second = (complex(*point) for point in points)
    return Axis(first, (second - first) / abs(second - first), GIVEN)


def possible_axes(region: Region, regions: Regions, given: str | Points | None) -> list[Axis]:
    """Its centre lines; without one, its lines of symmetry, lines that run past it, and the coordinate axes."""
    if isinstance(given, tuple):
        return [given_axis(given)]
    gap, middle = regions.sheet.gap, complex(*region.polygon.centroid.coords[0])

    def fitting(axes: Iterable[Axis]) -> list[Axis]:
        kept: list[Axis] = []
        for axis in along(axes, given):
            if not any(axis.coincides(other, middle, gap) for other in kept) and _may_turn(axis.seen(region), gap):
                kept.append(axis)
        return kept

    marked = fitting(_spanning(centre_lines(regions), region, gap))
    if marked:
        return [axis for axis in marked if other_half(region, axis, regions.all, gap)] or marked
    mirrors = fitting(_mirror_lines(region, regions.all, gap))
    if len(mirrors) == 1 and len(regions.hatched or regions.faces) == 2:
        return mirrors
    lone = _lone_lines(region, regions)
    coordinates = (Axis(0j, direction, COORDINATE) for direction in (1 + 0j, 1j))
    drawn = fitting([*coordinates, *lone])
    agreed = [axis for axis in drawn if any(axis.coincides(mirror, middle, gap) for mirror in mirrors)]
    return agreed or fitting([*drawn, *mirrors, *_own_mirror_lines(region)])


def along(axes: Iterable[Axis], given: str | None) -> Iterator[Axis]:
    """Those in the direction that is given, pointing that way."""
    for axis in axes:
        if given is None:
            yield axis
        elif axis.is_parallel(DIRECTIONS[given]):
            yield axis if (axis.direction / DIRECTIONS[given]).real > 0 else replace(axis, direction=-axis.direction)


def centre_lines(regions: Regions) -> list[Curve]:
    """The straight ones, without the crosses of end views."""

    def is_cross(line: Curve) -> bool:
        middle = shapely.Point(pairs([line.at(0.5)]))
        return any(view.contains(middle) and line.length < view.length for view in regions.end_views)

    straight = (line for line in regions.centre_lines if not line.sweep and line.length > regions.sheet.tolerance)
    return [line for line in straight if not is_cross(line)]


def other_half(region: Region, axis: Axis, among: Sequence[Region], gap: float) -> Region | None:
    """The region that is its mirror image, but for a keyway or the like."""
    image = axis.on_sheet(axis.seen(region).mirrored())
    return next((other for other in among if other is not region and _is_like(image, other, gap)), None)


def _is_like(one: Region, two: Region, gap: float) -> bool:
    if overlap(one.polygon, two.polygon) < ALIKE:
        return False
    # The half with fewer corners is that without the keyway.
    plain, other = sorted((one, two), key=lambda region: len(region.curves))
    corners = shapely.points(pairs(curve.start for curve in plain.curves))
    return bool(shapely.dwithin(other.polygon.boundary, corners, gap).mean() >= ALIKE)


def crosses_axis(seen: Region, gap: float) -> bool:
    """For a region with its points as z + i r."""
    _, low, _, high = seen.polygon.bounds
    return bool(low < -gap and high > gap)


def _may_turn(seen: Region, gap: float) -> bool:
    """Whether it lies on one side of the axis, or on both much alike."""
    return not crosses_axis(seen, gap) or _is_like(seen, seen.mirrored(), gap)


def _stretch(axis: Axis, curves: Iterable[Curve]) -> tuple[float, float]:
    z = [axis.local(point).real for curve in curves for point in curve.points]
    return min(z), max(z)


def _spanning(lines: list[Curve], region: Region, gap: float) -> Iterator[Axis]:
    """The centre lines that run along the whole region, even if they are drawn dash by dash."""
    lines = sorted(lines, key=lambda line: -line.length)
    while lines:
        axis = axis_through(lines[0].start, lines[0].end, CENTRE_LINE)
        own = {line for line in lines if max(abs(axis.local(end).imag) for end in (line.start, line.end)) <= gap}
        (first, last), (left, right) = _stretch(axis, own | {lines[0]}), _stretch(axis, region.loops[0])
        if min(last, right) - max(first, left) >= SPANS * (right - left):
            yield axis
        lines = [line for line in lines[1:] if line not in own]


def _lone_lines(region: Region, regions: Regions) -> Iterator[Axis]:
    """A centre line that is drawn unbroken runs along the whole region, and ends in the open."""
    ends, gap = set(regions.loose_ends()), regions.sheet.gap
    for line in regions.lines:
        if not line.sweep and ends & {line.start, line.end}:
            axis = axis_through(line.start, line.end, LONE_LINE)
            (first, last), (left, right) = _stretch(axis, [line]), _stretch(axis, region.loops[0])
            if first < left + gap and last > right - gap and last - first > right - left + 10 * gap:
                yield axis


def _mirror_lines(region: Region, among: Sequence[Region], gap: float) -> Iterator[Axis]:
    """Between it and a region that is its mirror image."""
    for other in among:
        if other is region or not ALIKE < other.polygon.area / region.polygon.area < 1 / ALIKE:
            continue
        one, two = (complex(*each.polygon.centroid.coords[0]) for each in (region, other))
        trials = _middle_lines(shapely.union(region.polygon, other.polygon))
        if abs(one - two) > gap and abs(other.polygon.area / region.polygon.area - 1) < 1e-6:
            trials.append(axis_through((one + two) / 2, (one + two) / 2 + 1j * (two - one), MIRROR))
        yield from (axis for axis in trials if other_half(region, axis, [other], gap))


def _own_mirror_lines(region: Region) -> Iterator[Axis]:
    """A rectangle has two, and they say nothing."""
    if region.polygon.area < (1 - 1e-6) * region.polygon.envelope.area:
        for axis in _middle_lines(region.polygon):
            seen = axis.seen(region)
            if overlap(seen.polygon, seen.mirrored().polygon) > 0.97:
                yield axis


def _middle_lines(area: shapely.Geometry) -> list[Axis]:
    left, low, right, high = area.bounds
    return [Axis(0.5j * (low + high), 1 + 0j, MIRROR), Axis(complex(left + right) / 2, 1j, MIRROR)]
