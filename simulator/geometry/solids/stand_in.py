"""The body of revolution that stands in for a solid among the parts.

It is the material that goes at least half way round the axis, so it has the solid's bores and shoulders. The other
parts find their seats, joints and cavities against it. Stiffness and heat are the solid's; the stand-in only carries
the harmonics that are too high to reach beyond a seat.
"""

from dataclasses import replace

import numpy as np
import shapely

from simulator.arrays import Array, Mask
from simulator.bearings.geometry.bearing import OUTER
from simulator.case.findings import Findings
from simulator.case.model import Body, CaseData
from simulator.case.schema.bodies import Corner, Hole
from simulator.case.solid_mesh import SolidMesh
from simulator.geometry.outline import TOLERANCE, Segment, loops_of, polygon_of
from simulator.geometry.rings import envelope, ring_outline
from simulator.geometry.shapes import body_outline
from simulator.geometry.solids.slices import Slices, slices_of

# The share of the way round that material must go: the first of these at which the stand-in is in one piece.
COVERAGES = (0.5, 0.4, 0.3, 0.2, 0.1, 0.05, 1e-3)
ALL_ROUND = 0.9
# mm by which a bore's radius or a face may miss that of a bearing's ring, and that of another body.
TO_RING, TO_BODY = 0.049, 0.01
LEAST_SEAT = 0.7  # the share of the way round on which a ring has to bear


def with_solid_stand_ins(case: CaseData, findings: Findings) -> CaseData:
    """The case in which each solid has the outline of its stand-in. One that cannot have any is left out."""
    if not case.solids:
        return case
    # What is wrong with another body is reported when it is laid out.
    drawn = (body_outline(body, Findings()) for body in case.bodies.values() if body.solid is None)
    names = [name for name, body in case.bodies.items() if body.solid is None]
    outlines = {name: outline for name, outline in zip(names, drawn, strict=True) if outline}
    bodies = dict(case.bodies)
    for name, solid in case.solids.items():
        polygon = _section(case, name, solid, outlines, findings)
        if polygon is None:
            findings.dropped.add(name)
            del bodies[name]
        else:
            bodies[name] = _with_outline(bodies[name], polygon)
    return replace(case, bodies=bodies)


def _section(
    case: CaseData, name: str, solid: SolidMesh, outlines: dict[str, tuple[Segment, ...]], findings: Findings
) -> shapely.Polygon | None:
    key, slices = f"{case.bodies[name].key}.solid", slices_of(solid)
    others = {other: _polygon(outline) for other, outline in outlines.items()}
    if not _has_room(case, solid, others, key, findings):
        return None
    beside = [_corners(outline) for other, outline in outlines.items() if other != "shaft"]
    rings = [_corners(ring_outline(own.bearing, OUTER, own.z, 0)) for own in case.bearings.values()]
    radii, heights = slices.radii, slices.heights
    for corners, reach in ((beside, TO_BODY), (rings, TO_RING)):
        known = np.vstack([np.empty((0, 2)), *corners])
        radii, heights = _snapped(radii, known[:, 0], reach), _snapped(heights, known[:, 1], reach)
    _tell_seats(case, slices, radii, key, findings)
    cells = shapely.box(radii[:-1], heights[:-1, None], radii[1:], heights[1:, None])
    coverage = slices.coverage.copy()
    # The grid makes steps of a cone or a fillet, which must not stand in another body's way.
    for polygon in others.values():
        coverage[shapely.intersects(cells, polygon.buffer(-TOLERANCE, join_style="mitre"))] = 0.0
    chosen = _in_one_piece(coverage)
    if chosen is None:
        findings.error(
            key, f'"{solid.file}" has parts that hang together by too thin a rib; give each a file and a body'
        )
        return None
    return shapely.union_all(cells[chosen]).simplify(0.0)


def _polygon(outline: tuple[Segment, ...]) -> shapely.Polygon:
    outside, *holes = (polygon_of(outline[loop]).exterior for loop in loops_of(outline))
    return shapely.Polygon(outside, holes)


def _corners(outline: tuple[Segment, ...]) -> Array:
    """Of its cylinders and flat faces: the r of the one and the z of the other, and NaN beside it."""
    ends = np.array([(segment.start, segment.end) for segment in outline if segment.centre is None]).reshape(-1, 2, 2)
    return np.where(np.ptp(ends, axis=1) < TOLERANCE, ends[:, 0], np.nan)


def _snapped(levels: Array, known: Array, reach: float) -> Array:
    known = known[~np.isnan(known)]
    if not known.size:
        return levels
    nearest = known[np.abs(levels[:, None] - known).argmin(axis=1)]
    return np.where(np.abs(nearest - levels) <= reach, nearest, levels)


def _has_room(
    case: CaseData, solid: SolidMesh, bodies: dict[str, shapely.Polygon], key: str, findings: Findings
) -> bool:
    """Reports a part that runs into the solid anywhere round the axis, as into a rib."""
    points = solid.mesh.points[np.unique(solid.mesh.faces[:, :3])]
    r, z = np.hypot(*points[:, :2].T), points[:, 2]
    # A ring's corners are chamfered, and a cup is narrower than its bearing.
    rings = {
        f"bearing {name}": envelope(own.bearing, own.z).intersection(
            _polygon(ring_outline(own.bearing, OUTER, own.z, 0))
        )
        for name, own in case.bearings.items()
    }
    for name, polygon in (bodies | rings).items():
        hit = shapely.contains_xy(polygon.buffer(-2 * TO_RING), r, z)
        if hit.any():
            x, y, height = points[hit][0]
            where = f"at x = {x:.5g}, y = {y:.5g}, z = {height:.5g}, which is {2 * np.hypot(x, y):.5g} mm across"
            how = "if its axis is not z through the origin, give axis and origin"
            findings.error(key, f'"{solid.file}" overlaps {name} {where}; check their sizes and places, and {how}')
            return False
    return True


def _tell_seats(case: CaseData, slices: Slices, snapped: Array, key: str, findings: Findings) -> None:
    for name, mounted in case.bearings.items():
        columns = np.flatnonzero(np.abs(snapped[:-1] - mounted.bearing.outer / 2) < TOLERANCE)
        rows = slices.rows_at(mounted.z + mounted.bearing.width * np.array([-0.4, -0.2, 0.0, 0.2, 0.4]))
        rows = rows[(rows >= 0) & (rows < len(slices.coverage))]
        share = slices.coverage[np.ix_(rows, columns)].max(initial=0.0)
        if share < COVERAGES[0]:
            continue
        drawn = 2 * float(slices.radii[columns[0]])
        if abs(drawn - mounted.bearing.outer) > 1e-3:
            basis = f"the bore for {name} is taken as {mounted.bearing.outer:g} mm; the fit is that of its housing_fit"
            findings.estimate(f"{key}.bore.{name}", f"{drawn:.4f}", "mm", basis)
        if share < ALL_ROUND:
            message = (
                f"the bore for {name} goes only {share:.0%} of the way round, but the ring is solved as if it bore "
            )
            report = findings.warn if share >= LEAST_SEAT else findings.error
            report(key, message + "all round; close the slot or the window there")


def _in_one_piece(coverage: Array) -> Mask | None:
    """The cells that join all those in which the material goes furthest round."""
    from scipy import ndimage  # slow to import, and seldom needed

    needed = coverage >= min(ALL_ROUND, coverage.max())
    for least in COVERAGES:
        labels = ndimage.label(_without_pinches(coverage >= min(least, coverage.max()), coverage))[0]
        own = np.unique(labels[needed & (labels > 0)])
        if len(own) == 1:
            return np.asarray(labels == own[0])
    return None


def _without_pinches(chosen: Mask, coverage: Array) -> Mask:
    """Where two cells meet only at a corner, the one with less material goes."""
    chosen = chosen.copy()
    while True:
        first, right, above, last = chosen[:-1, :-1], chosen[:-1, 1:], chosen[1:, :-1], chosen[1:, 1:]
        pinches = np.argwhere((first == last) & (right == above) & (first != right))
        if not pinches.size:
            return chosen
        block = np.s_[pinches[0, 0] : pinches[0, 0] + 2, pinches[0, 1] : pinches[0, 1] + 2]
        weakest = np.argmin(np.where(chosen[block], coverage[block], np.inf))
        chosen[block][np.unravel_index(weakest, (2, 2))] = False


def _with_outline(body: Body, polygon: shapely.Polygon) -> Body:
    def corners(ring: shapely.LinearRing) -> list[Corner]:
        return [Corner.model_construct(r=r, z=z) for r, z in ring.coords[:-1]]

    holes = [Hole.model_construct(outline=corners(ring)) for ring in polygon.interiors]
    return replace(body, shape=body.shape.model_copy(update={"outline": corners(polygon.exterior), "holes": holes}))
