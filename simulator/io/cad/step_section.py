"""The half section of a turned STEP solid. Import this only in the child process of `kernel.run_kernel`."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from netgen import occ

from simulator.arrays import Array
from simulator.io.cad.curves import Region, fitted, revolved_volume
from simulator.io.cad.errors import CadError
from simulator.io.cad.network import enclosed, healed, united
from simulator.io.cad.step_solids import edge_points, open_solid
from simulator.io.cad.tidying import tidied

# A prime number, so that the planes sample a ring of any usual number of holes or teeth evenly.
PLANES = 17
FIRST_ANGLE = 0.1234  # radians: off the planes in which CAD programs put their seams
CLOSE, SPLINE = 1e-6, 4e-6  # of the solid's size: where points coincide; how closely arcs follow a spline
CIRCULAR = 1e-3  # of an edge's radius: splines that stand for circles are no rounder
PARALLEL = 1e-3  # radians
RIVAL = 0.5  # an axis with this share of the winner's votes is tried as well


@dataclass
class _Axis:
    """z counts from `point`."""

    point: Array
    direction: Array
    votes: float = 0.0

    def is_parallel(self, direction: Array) -> bool:
        return bool(np.linalg.norm(np.cross(self.direction, direction)) < PARALLEL)

    def across(self, points: Array) -> Array:
        offsets = points - self.point
        return offsets - np.multiply.outer(offsets @ self.direction, self.direction)


def half_section(
    data: bytes, choice: str | int | None, unit: float | None, direction: Array | None, point: Array | None
) -> dict[str, Any]:
    """The section that most of a solid's half planes agree on.

    Parameters
    ----------
    data, choice, unit
        As for `open_solid`.
    direction, point
        Of the axis, as far as they are given; the point in mm.

    Returns
    -------
    dict
        `curves`: the start, end and sweep of each, with points as z + i r in mm; `loops`: the number of each one's
        loop; `pieces`: into how many the section falls. `volume` of the solid and `revolved` of the section, in mm3.
        `uneven`: the mean volume by which a half plane's section differs from it, over `volume`. `features`: the
        stretches of z with edges that a lathe would not make. The axis's `point` and `direction`; the solid's `name`.
    """
    solid = open_solid(data, choice, unit)
    shape = solid.shape
    low, high = np.array([(corner.x, corner.y, corner.z) for corner in shape.bounding_box])
    size = float(np.linalg.norm(high - low))
    axes = [_Axis(point, direction)] if point is not None and direction is not None else _voted(shape, size, direction)
    if not axes:
        about = "" if direction is None else " about an axis in that direction"
        return {"pieces": 0, "fault": f"has no round face{about}"}
    rivals = [axis for axis in axes[:3] if axis.votes >= RIVAL * axes[0].votes]
    best = min((_section(shape, axis, (low + high) / 2, size) for axis in rivals), key=lambda found: found["uneven"])
    return best | {"name": solid.name}


def _circle_axis(points: Array) -> _Axis | None:
    """That of the circle on which the points lie, if they do."""
    if not len(points):
        return None
    first, second = points[2] - points[0], points[5] - points[0]
    normal = np.cross(first, second)
    if np.linalg.norm(normal) < 1e-3 * np.linalg.norm(first) * np.linalg.norm(second) or not normal.any():
        return None
    centre = points[0] + np.cross(first @ first * second - second @ second * first, normal) / (2 * normal @ normal)
    normal, radii = normal / np.linalg.norm(normal), np.linalg.norm(points - centre, axis=1)
    if max(np.ptp(radii), np.ptp(points @ normal)) > CIRCULAR * radii[0]:
        return None
    return _Axis(centre, normal)


def _voted(shape: Any, size: float, direction: Array | None) -> list[_Axis]:
    """Each face shares its area among its circular edges, by their lengths, as votes for their axes."""
    ballots = []
    for face in shape.faces:
        edges = [(_circle_axis(edge_points(edge, 9)), edge.mass) for edge in face.edges]
        circles = [(axis, length) for axis, length in edges if axis]
        share = abs(face.mass) / sum(length for _, length in circles) if circles else 0.0
        ballots += [_Axis(axis.point, axis.direction, share * length) for axis, length in circles]
    axes: list[_Axis] = []
    for ballot in sorted(ballots, key=lambda ballot: -ballot.votes):
        parallel = (axis for axis in axes if axis.is_parallel(ballot.direction))
        same = next((axis for axis in parallel if np.linalg.norm(axis.across(ballot.point)) < 1e-4 * size), None)
        if same:
            same.votes += ballot.votes
        elif direction is None or ballot.is_parallel(direction):
            axes.append(ballot)
    for axis in axes:
        exact = np.where(np.abs(axis.direction) < 1e-7, 0.0, axis.direction)
        sense = exact[np.abs(exact).round(6).argmax()] if direction is None else exact @ direction
        axis.direction = math.copysign(1, sense) * exact / np.linalg.norm(exact)
        axis.point = axis.point - (axis.point @ axis.direction) * axis.direction
    return sorted(axes, key=lambda axis: -axis.votes)


def _section(shape: Any, axis: _Axis, middle: Array, size: float) -> dict[str, Any]:
    first = np.cross(axis.direction, np.eye(3)[np.abs(axis.direction).argmin()])
    first /= np.linalg.norm(first)
    second = np.cross(axis.direction, first)
    angles = FIRST_ANGLE + math.tau * np.arange(PLANES) / PLANES
    cuts = [_cut(shape, axis, math.cos(angle) * first + math.sin(angle) * second, middle, size) for angle in angles]
    regions = _majority(cuts, size)
    found = {"pieces": len(regions), "uneven": math.inf, "point": axis.point, "direction": axis.direction}
    if not regions:
        return found | {"fault": "does not reach half way round any axis"}
    section, volume = regions[0], shape.mass
    differences = [_difference(cut, [section]) for cut in cuts]
    return found | {
        "curves": [(curve.start, curve.end, curve.sweep) for curve in section.curves],
        "loops": [number for number, loop in enumerate(section.loops) for _ in loop],
        "volume": volume,
        "revolved": revolved_volume(section.polygon),
        "uneven": float(np.mean(differences)) / volume,
        "features": np.reshape(_features(shape, axis, size), (-1, 2)),
    }


def _cut(shape: Any, axis: _Axis, outward: Array, middle: Array, size: float) -> list[Region]:
    """The material in one half plane."""
    corner = axis.point + ((middle - axis.point) @ axis.direction - size) * axis.direction
    reach = size + float(np.linalg.norm(axis.across(middle)))
    frame = occ.Axes(occ.Pnt(*corner), n=occ.Dir(*np.cross(axis.direction, outward)), h=occ.Dir(*axis.direction))
    regions = []
    for face in (shape * occ.WorkPlane(frame).Rectangle(2 * size, reach).Face()).faces:
        curves = []
        for edge in face.edges:
            # Few points show a line or an arc for what it is.
            for count in (9, 129):
                points = (edge_points(edge, count) - axis.point) @ (axis.direction + 1j * outward)
                pieces = list(fitted(points.tolist(), SPLINE * size))
                if len(pieces) == 1:
                    break
            curves += pieces
        regions += enclosed(healed(curves, CLOSE * size, 100 * CLOSE * size)[0], CLOSE * size)
    return united(regions, CLOSE * size) if len(regions) > 1 else regions


def _difference(one: list[Region], two: list[Region]) -> float:
    """The volume of revolution that lies in just one of two sections."""
    common = sum(revolved_volume(a.polygon.intersection(b.polygon)) for a in one for b in two)
    return max(sum(revolved_volume(region.polygon) for region in one + two) - 2 * common, 0.0)


def _majority(cuts: list[list[Region]], size: float) -> list[Region]:
    """What is material in more than half the planes: so keyways, flats and holes go, at whatever angles they lie.

    A thread or a helical tooth makes that ragged. Then it is the plane that differs least from the others.
    """
    distances = np.array(
        [[_difference(one, two) if n < m else 0 for m, two in enumerate(cuts)] for n, one in enumerate(cuts)]
    )
    distances += distances.T
    central = int(distances.sum(axis=1).argmin())
    volume = sum(revolved_volume(region.polygon) for region in cuts[central])
    if np.median(distances[central]) <= 1e-5 * volume:
        return cuts[central]
    try:
        voted = united([region for cut in cuts for region in cut], SPLINE * size, PLANES // 2 + 1)
    except CadError:
        return cuts[central]
    return voted if voted and _corners(voted) <= max(map(_corners, cuts)) else cuts[central]


def _corners(regions: list[Region]) -> int:
    return sum(len(tidied(region)[0].curves) for region in regions)


def _features(shape: Any, axis: _Axis, size: float) -> list[list[float]]:
    """A turned part has only circles round the axis, and seams in planes through it."""
    spans, reach = [], 1e-4 * size
    for face in shape.faces:
        edges = np.vstack([edge_points(edge, 5) for edge in face.edges]).reshape(-1, 5, 3)
        z, across = (edges - axis.point) @ axis.direction, axis.across(edges)
        radii = np.linalg.norm(across, axis=2)
        is_circle = np.maximum(np.ptp(z, axis=1), np.ptp(radii, axis=1)) < reach
        farthest = across[np.arange(len(edges)), radii.argmax(axis=1), None]
        is_seam = np.linalg.norm(np.cross(across, farthest), axis=2).max(axis=1) <= reach * radii.max(axis=1)
        odd = ~is_circle & ~is_seam
        if odd.any():
            # A face with no circle round the axis is the wall of the hole or the keyway itself.
            spans += [[float(own.min()), float(own.max())] for own in (z[odd] if is_circle.any() else z)]
    merged: list[list[float]] = []
    for low, high in sorted(spans):
        if merged and low <= merged[-1][1] + 0.02 * size:
            merged[-1][1] = max(merged[-1][1], high)
        else:
            merged.append([low, high])
    return merged
