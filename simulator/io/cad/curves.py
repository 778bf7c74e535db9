"""Lines and circular arcs in a plane, and the regions that they bound. A point is a complex number."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

CHORD = math.radians(2)  # of the polygons that stand for arcs: their area is 0.02 % short
LEAST_CHORDS = 12  # a flat arc may be long


@dataclass(frozen=True)
class Curve:
    """A line; or an arc that turns anticlockwise through `sweep` radians, of less than a full turn."""

    start: complex
    end: complex
    sweep: float = 0.0

    @cached_property
    def centre(self) -> complex:
        return (self.start + self.end) / 2 + 0.5j * (self.end - self.start) / math.tan(self.sweep / 2)

    @property
    def radius(self) -> float:
        return abs(self.start - self.centre)

    @property
    def length(self) -> float:
        return abs(self.sweep) * self.radius if self.sweep else abs(self.end - self.start)

    @cached_property
    def points(self) -> list[complex]:
        """The ends, and on an arc the corners of its chords."""
        count = max(math.ceil(abs(self.sweep) / CHORD), LEAST_CHORDS) if self.sweep else 1
        return [self.start, *(self.at(step / count) for step in range(1, count)), self.end]

    def at(self, fraction: float) -> complex:
        if not self.sweep:
            return self.start + fraction * (self.end - self.start)
        return self.centre + (self.start - self.centre) * cmath.exp(1j * fraction * self.sweep)

    def fraction_at(self, point: complex) -> float:
        """The inverse of `at`, for the nearest place on the whole line or circle."""
        if not self.sweep:
            return ((point - self.start) / (self.end - self.start)).real
        return 0.5 + cmath.phase((point - self.centre) / (self.at(0.5) - self.centre)) / self.sweep

    def nearest(self, point: complex) -> complex:
        return self.at(min(max(self.fraction_at(point), 0.0), 1.0))

    def distance(self, point: complex) -> float:
        return abs(point - self.nearest(point))

    def reversed(self) -> "Curve":
        return Curve(self.end, self.start, -self.sweep)


Loop = tuple[Curve, ...]


@dataclass(frozen=True)
class Region:
    """Anticlockwise round the outside, then clockwise round each hole: the material lies on the left."""

    loops: tuple[Loop, ...]

    @property
    def curves(self) -> list[Curve]:
        return [curve for loop in self.loops for curve in loop]

    @cached_property
    def polygon(self) -> shapely.Polygon:
        outside, *holes = (pairs(p for curve in loop for p in curve.points[:-1]) for loop in self.loops)
        polygon = shapely.Polygon(outside, holes)
        return polygon if polygon.is_valid else polygon.buffer(0)

    def moved(self, factor: complex = 1, offset: complex = 0) -> "Region":
        """With each point p at factor p + offset: turned, scaled and shifted."""

        def move(curve: Curve) -> Curve:
            return Curve(factor * curve.start + offset, factor * curve.end + offset, curve.sweep)

        return Region(tuple(tuple(map(move, loop)) for loop in self.loops))

    def mirrored(self) -> "Region":
        """In the real axis."""

        def mirror(curve: Curve) -> Curve:
            return Curve(curve.end.conjugate(), curve.start.conjugate(), curve.sweep)

        return Region(tuple(tuple(map(mirror, reversed(loop))) for loop in self.loops))


def pairs(points: Iterable[complex]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


def line_of(curve: Curve) -> shapely.LineString:
    return shapely.LineString(pairs(curve.points))


def revolved_volume(area: Any) -> float:
    """Of a Shapely area that is turned round the real axis: 2 pi r A, with r of its centroid (Pappus)."""
    return float(math.tau * abs(area.centroid.y) * area.area) if area.area else 0.0


def through(start: complex, via: complex, end: complex) -> Curve:
    """An arc turns through twice the angle between two chords that span it."""
    sweep = 2 * cmath.phase((end - via) * (via - start).conjugate())
    return Curve(start, end, sweep if abs(sweep) > 1e-6 else 0.0)


def fitted(points: Sequence[complex], tolerance: float) -> Iterator[Curve]:
    """Lines and arcs of up to half a turn through close points on a smooth curve: each as long as it can be."""
    first, last = 0, len(points) - 1
    while first < last:
        good, bad, curve = first + 1, last + 1, Curve(points[first], points[first + 1])
        trial = last
        while bad - good > 1:
            found = _one_curve(points[first : trial + 1], tolerance)
            if found is None:
                bad = trial
            else:
                good, curve = trial, found
            trial = (good + bad) // 2
        yield curve
        first = good


def _one_curve(points: Sequence[complex], tolerance: float) -> Curve | None:
    start, end, between = points[0], points[-1], np.array(points)
    if abs(end - start) <= tolerance:
        return None
    if np.abs(((between - start) / (end - start)).imag).max() * abs(end - start) <= tolerance:
        return Curve(start, end)
    arc = through(start, points[len(points) // 2], end)
    if not 0 < abs(arc.sweep) < 1.001 * math.pi:
        return None
    return arc if np.abs(np.abs(between - arc.centre) - arc.radius).max() <= tolerance else None


def crossings(one: Curve, two: Curve, tolerance: float) -> list[complex]:
    """Where the whole lines or circles of two curves cross or touch."""
    if not one.sweep and not two.sweep:
        first, second = one.end - one.start, two.end - two.start
        across = (first.conjugate() * second).imag
        if abs(across) <= tolerance * min(abs(first), abs(second)):
            return []
        return [one.start + first * ((two.start - one.start).conjugate() * second).imag / across]
    arc, other = (one, two) if one.sweep else (two, one)
    if other.sweep:
        apart = other.centre - arc.centre
        if abs(apart) <= tolerance:
            return []
        # The crossings lie on the radical line.
        reach = (abs(apart) ** 2 + arc.radius**2 - other.radius**2) / (2 * abs(apart))
        foot, along = arc.centre + reach * apart / abs(apart), 1j * apart / abs(apart)
    else:
        foot, along = other.at(other.fraction_at(arc.centre)), (other.end - other.start) / other.length
    depth = arc.radius - abs(foot - arc.centre)
    if depth < -tolerance:
        return []
    if depth > tolerance:
        half = math.sqrt(depth * (2 * arc.radius - depth))
        return [foot - half * along, foot + half * along]
    # Where a fillet runs into its line, rounding would put a second crossing just beside their common end.
    blur = math.sqrt(8 * arc.radius * tolerance)
    return [] if any(abs(foot - end) < blur for end in (one.start, one.end, two.start, two.end)) else [foot]
