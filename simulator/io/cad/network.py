"""Finds the regions that a heap of curves encloses. Shapely polygonizes their chords; the arcs are then put back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.polygon import orient

from simulator.io.cad.curves import Curve, Loop, Region, crossings, line_of, pairs
from simulator.io.cad.errors import CadError

MOST_PAIRS = 300_000  # of curves that meet: about 10 s


class Network:
    """Curves cut wherever they meet, with what is drawn twice counted once.

    Attributes
    ----------
    edges
        The pieces. They meet only at their ends, and there exactly.
    faces
        The smallest areas that they enclose, as polygons.
    """

    def __init__(self, curves: Iterable[Curve], tolerance: float) -> None:
        # Lines come first, so that a corner is where its line ends and a seat keeps its size.
        kept = sorted((c for c in curves if abs(c.end - c.start) > tolerance), key=lambda curve: bool(curve.sweep))
        self.edges = _edges(kept, tolerance) if kept else []
        self.faces = list(shapely.get_parts(shapely.polygonize([line_of(edge) for edge in self.edges])))

    @cached_property
    def _by_first_chord(self) -> dict[tuple[complex, complex], Curve]:
        forward = {(edge.points[0], edge.points[1]): edge for edge in self.edges}
        return forward | {(edge.points[-1], edge.points[-2]): edge.reversed() for edge in self.edges}

    def region(self, polygon: shapely.Polygon) -> Region:
        """A face, or a union of faces."""
        return Region(tuple(self._loop(ring) for ring in shapely.get_rings(orient(polygon))))

    def _loop(self, ring: shapely.LinearRing) -> Loop:
        chords = pairwise(complex(x, y) for x, y in ring.coords)
        loop = tuple(self._by_first_chord[chord] for chord in chords if chord in self._by_first_chord)
        if not loop or any(one.end != two.start for one, two in pairwise((*loop, loop[0]))):
            x, y = ring.coords[0]
            raise CadError(f"has curves that run almost on top of each other, in the outline through ({x:g}, {y:g})")
        return loop

    def filled(self, is_material: Callable[[shapely.Point], bool]) -> list[Region]:
        """The regions that the faces of material make together, largest first."""
        whole = shapely.union_all([face for face in self.faces if is_material(face.representative_point())])
        return [self.region(part) for part in sorted(shapely.get_parts(whole), key=lambda part: -part.area)]

    def loose(self) -> list[Curve]:
        """The edges that bound no face."""
        rings = (ring for face in self.faces for ring in shapely.get_rings(face))
        bounding = {edge for ring in rings for edge in self._loop(ring)}
        return [edge for edge in self.edges if edge not in bounding and edge.reversed() not in bounding]


def enclosed(curves: Sequence[Curve], tolerance: float) -> list[Region]:
    """What closed loops enclose, in any order and direction: a loop within another is a hole (the even-odd rule)."""
    chords = np.array([chord for curve in curves for chord in pairwise(curve.points)]).reshape(-1, 2)

    def is_material(point: shapely.Point) -> bool:
        # The ray is askew, so as not to run through the corners of a part that is drawn square.
        start, end = ((chords - complex(point.x, point.y)) * np.exp(0.7j)).T
        crosses = (start.imag > 0) != (end.imag > 0)
        ahead = ((start.conj() * end).imag > 0) == (end.imag > 0)
        return bool(np.count_nonzero(crosses & ahead) % 2)

    return Network(curves, tolerance).filled(is_material)


def united(regions: Sequence[Region], tolerance: float, least: int = 1) -> list[Region]:
    """What at least so many of the regions cover."""
    polygons = [region.polygon for region in regions]
    network = Network(dict.fromkeys(curve for region in regions for curve in region.curves), tolerance)
    return network.filled(lambda point: shapely.contains(polygons, point).sum() >= least)


def above_axis(region: Region, tolerance: float) -> list[Region]:
    """The parts of a region on the upper side of the real axis."""
    left, low, right, high = region.polygon.bounds
    if low >= -tolerance or high <= tolerance:
        return [region] if high > tolerance else []
    network = Network([*region.curves, Curve(2 * left - right, 2 * right - left)], tolerance)
    return network.filled(lambda point: point.y > 0 and region.polygon.contains(point))


def healed(curves: Sequence[Curve], tolerance: float, gap: float) -> tuple[list[Curve], dict[complex, float]]:
    """With each end that misses another curve by up to `gap` moved on to it; and the misses, by where they were."""
    mended = [curve for curve in curves if abs(curve.end - curve.start) > tolerance]
    misses: dict[complex, float] = {}
    near: dict[int, list[int]] = {}
    for one, two in _neighbours(mended, gap):
        near.setdefault(one, []).append(two)
        near.setdefault(two, []).append(one)
    # Arcs give way first.
    for index in sorted(near, key=lambda index: not mended[index].sweep):
        for which in ("start", "end") if mended[index].length > 2 * gap else ():
            curve = mended[index]
            end: complex = getattr(curve, which)
            # A curve that is drawn twice does not hold its own end.
            others = [n for n in near[index] if max(map(mended[n].distance, (curve.start, curve.end))) > tolerance]
            miss, number = min(((mended[n].distance(end), n) for n in others or near[index]), default=(0.0, 0))
            if not tolerance < miss <= gap:
                continue
            other = mended[number]
            target = _meeting(curve, end, other, tolerance, gap)
            mended[index], misses[target] = _with_end(curve, end, target), miss
            if other.distance(target) > tolerance:
                mended[number] = _with_end(other, target, target)
    return mended, misses


def _meeting(curve: Curve, end: complex, other: Curve, tolerance: float, gap: float) -> complex:
    """Where two curves should meet, so that a line keeps its direction and, if it can, an arc its radius."""
    if abs(other.at(other.fraction_at(end)) - end) <= tolerance and not other.sweep:
        return end
    corners = [] if curve.sweep else [p for p in crossings(curve, other, tolerance) if abs(p - end) < 2 * gap]
    ends = [point for point in (other.start, other.end) if abs(point - end) <= gap]
    return min(corners or ends or [other.nearest(end)], key=lambda point: abs(point - end))


def _with_end(curve: Curve, near: complex, end: complex) -> Curve:
    """With that end moved which is nearer to a point."""
    return replace(curve, start=end) if abs(curve.start - near) < abs(curve.end - near) else replace(curve, end=end)


def _neighbours(curves: Sequence[Curve], reach: float) -> list[tuple[int, int]]:
    """Each pair that may come within reach, once."""
    if not curves:
        return []
    lines = [line_of(curve) for curve in curves]
    # An arc stands off its chords by up to 0.015 % of its radius, and less if it is short.
    slack = np.array([0.005 * curve.length * min(abs(curve.sweep), 0.1) for curve in curves])
    first, second = shapely.STRtree(lines).query(lines, "dwithin", reach + 2 * slack)
    if len(first) > 2 * MOST_PAIRS:
        raise CadError("has too many lines that cross; save the section by itself, or name its layer")
    found = {(min(pair), max(pair)) for pair in zip(first.tolist(), second.tolist(), strict=True)}
    return sorted(pair for pair in found if pair[0] != pair[1])


def _edges(curves: Sequence[Curve], tolerance: float) -> list[Curve]:
    cuts: list[list[complex]] = [[] for _ in curves]
    for first, second in _neighbours(curves, tolerance):
        one, two = curves[first], curves[second]
        for point in (one.start, one.end, two.start, two.end, *crossings(one, two, tolerance)):
            if one.distance(point) <= tolerance and two.distance(point) <= tolerance:
                cuts[first].append(point)
                cuts[second].append(point)
    ends = [end for curve in curves for end in (curve.start, curve.end)]
    node = _nodes([*ends, *(point for own in cuts for point in own)], 2 * tolerance)
    edges: dict[frozenset[complex], list[Curve]] = {}
    for curve, own in zip(curves, cuts, strict=True):
        for edge in _pieces(curve, node[curve.start], node[curve.end], {node[point] for point in own}):
            twins = edges.setdefault(frozenset((edge.start, edge.end)), [])
            if all(abs(edge.at(0.5) - twin.at(0.5)) > 2 * tolerance for twin in twins):
                twins.append(edge)
    return [edge for twins in edges.values() for edge in twins]


def _nodes(points: list[complex], reach: float) -> dict[complex, complex]:
    """For each point, the first of those within reach of it."""
    distinct = list(dict.fromkeys(points))
    places = np.array(pairs(distinct))
    node: dict[complex, complex] = {}
    for point, close in zip(distinct, KDTree(places).query_ball_point(places, reach), strict=True):
        node[point] = node.get(distinct[min(close)], point)
    return node


def _pieces(curve: Curve, start: complex, end: complex, cuts: set[complex]) -> Iterator[Curve]:
    within = sorted(((curve.fraction_at(point), point) for point in cuts - {start, end}), key=lambda cut: cut[0])
    for (low, one), (high, two) in pairwise([(0.0, start), *(cut for cut in within if 0 < cut[0] < 1), (1.0, end)]):
        if one != two:
            yield Curve(one, two, curve.sweep * (high - low))
