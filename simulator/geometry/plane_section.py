"""A housing's plane section in (x, y): its outline, what it rests on, and the ring that stands in for it.

The bearing's bore is cut out of the outline, round the origin. The section rests with its lowest edges on a rigid
plate. A split one is cut in two at y = 0.
"""

import math
from dataclasses import dataclass, replace
from itertools import chain, pairwise

import numpy as np
import shapely

from simulator.case.findings import Findings
from simulator.case.model import CaseData
from simulator.case.schema.bodies import Corner, Section, Shape
from simulator.case.schema.plane import Bolt, PlaneTable
from simulator.geometry.drawn import Loop, drawn_loop
from simulator.geometry.mesh import Mesh
from simulator.geometry.outline import KINK, TOLERANCE, Segment, polygon_of, rounded
from simulator.geometry.tracing import section_loops
from simulator.geometry.triangulation import SizeField, triangulate
from simulator.io.meshes.contents import MeshFolder

BORE, FOOT, SPLIT = "bore", "foot", "split"

# At the default mesh size: the edges round the bore, and their length on an arc over its radius.
BORE_EDGES, FILLET = 96, 0.12


@dataclass(frozen=True)
class PlaneSection:
    """`halves` has the outline of each piece. Its segments are tagged where they touch something."""

    table: PlaneTable
    radius: float  # of the bore
    start: float
    halves: dict[str, list[Segment]]
    polygon: shapely.Polygon

    def bolt_ends(self, bolt: Bolt, level: float) -> tuple[float, float] | None:
        """The least and greatest y of the material that a bolt passes at `level`."""
        line = shapely.LineString([(bolt.x, -1e6), (bolt.x, 1e6)])
        spans = [piece.bounds[1::2] for piece in shapely.get_parts(line.intersection(self.polygon)) if piece.length]
        return next(((low, high) for low, high in spans if low - TOLERANCE <= level < high), None)


def plane_section(case: CaseData, name: str, findings: Findings) -> PlaneSection | None:
    """None after an error."""
    table, key = case.planes[name], case.bodies[name].key
    within = [m for m in case.bearings.values() if table.start is None or 0 <= m.z - table.start <= table.thickness]
    if not within:
        if not findings.dropped:
            findings.error(f"{key}.thickness", "a plane housing needs a bearing between its start and its end")
        return None
    radius = within[0].bearing.outer / 2
    loops = _loops(table, case.mesh_folder, radius, key, findings)
    if loops is None:
        return None
    rim = [rounded(radius * x, radius * y) for x, y in ((1, 0), (0, -1), (-1, 0), (0, 1), (1, 0))]
    bore = [Segment(start, end, (0.0, 0.0), BORE) for start, end in pairwise(rim)]
    polygon = shapely.Polygon(polygon_of(loops[0]).exterior, [polygon_of(loop).exterior for loop in loops[1:]])
    if not polygon.contains(polygon_of(bore).buffer(0.01 * radius)):
        message = f"must enclose the bearing, {2 * radius:g} mm across round x = y = 0, with a wall all round"
        findings.error(f"{key}.outline" if table.outline else f"{key}.mesh", message)
        return None
    outside = _with_foot(loops[0], table)
    halves = _halves(outside, bore, loops[1:]) if table.split else {"housing": [*outside, *bore, *chain(*loops[1:])]}
    if halves is None:
        findings.error(f"{key}.split", "the cut at y = 0 must leave one cap and one base, and pass through no hole")
        return None
    start = within[0].z - table.thickness / 2 if table.start is None else table.start
    section = PlaneSection(table, radius, start, halves, polygon.difference(polygon_of(bore)))
    return section if _is_supported(section, key, findings) else None


def _loops(table: PlaneTable, folder: MeshFolder, radius: float, key: str, findings: Findings) -> list[Loop] | None:
    """Round the outside, then round each hole but the bore."""
    if table.mesh is None:
        corners = [Corner.model_construct(r=p.x, z=p.y, fillet=p.fillet, via=p.via) for p in table.outline or ()]
        outside = drawn_loop(corners, f"{key}.outline", findings)
        return None if outside is None else [outside]
    loops = section_loops(table.mesh, folder, f"{key}.mesh", findings)
    if loops is None:
        return None
    findings.estimate(f"{key}.mesh", None, "", "a plane section takes the mesh's boundary, and is meshed anew")
    # A bore of another size is kept, and so is found to be in the bearing's way.
    return [loop for loop in loops if not np.allclose([math.hypot(*s.start) for s in loop], radius, rtol=1e-3)] or None


def _with_foot(outside: Loop, table: PlaneTable) -> list[Segment]:
    ground, segments = polygon_of(outside).bounds[1], []
    lowest = [s for s in outside if s.centre is None and max(s.start[1], s.end[1]) < ground + TOLERANCE]
    half = max((abs(point[0]) for s in lowest for point in (s.start, s.end)), default=0.0)
    half, relief = table.support.width / 2 if table.support.width else half, table.support.relief
    for segment in outside:
        if segment not in lowest:
            segments.append(segment)
            continue
        stops = np.array([[side * half * share, ground] for side in (-1, 1) for share in (1.0, relief)])
        for part in segment.split(segment.fraction_at(stops)):
            segments.append(replace(part, tag=FOOT * (relief * half <= abs(part.middle[0]) <= half)))
    return segments


def _halves(outside: list[Segment], bore: list[Segment], holes: list[Loop]) -> dict[str, list[Segment]] | None:
    pieces = [piece for segment in outside for piece in segment.split(segment.fractions_at_z(0.0))]
    halves = {}
    for name, side in (("base", -1), ("cap", 1)):
        own = [
            side * piece.middle[1] > 0 or (piece.middle[1] == 0 and side * piece.normal()[1] < 0) for piece in pieces
        ]
        firsts = [index for index, mine in enumerate(own) if mine and not own[index - 1]]
        if len(firsts) != 1 or any(polygon_of(hole).bounds[1] <= 0 <= polygon_of(hole).bounds[3] for hole in holes):
            return None
        rim, arcs = (pieces * 2)[firsts[0] : firsts[0] + sum(own)], [s for s in bore if side * s.middle[1] > 0]
        cuts = Segment(rim[-1].end, arcs[0].start, tag=SPLIT), Segment(arcs[-1].end, rim[0].start, tag=SPLIT)
        halves[name] = [*rim, cuts[0], *arcs, cuts[1], *chain(*(h for h in holes if side * h[0].start[1] > 0))]
    return halves


def _is_supported(section: PlaneSection, key: str, findings: Findings) -> bool:
    table, before = section.table, len(findings.errors)
    feet = [segment.middle[0] for outline in section.halves.values() for segment in outline if segment.tag == FOOT]
    if not feet:
        findings.error(f"{key}.support", "the outline has no flat lowest edge on the support; draw its foot level")
    joints = [("support", table.support.bolts, section.polygon.bounds[1])]
    for name, bolts, level in joints + ([("split", table.split.bolts, 0.0)] if table.split else []):
        for number, bolt in enumerate(bolts):
            if section.bolt_ends(bolt, level) is None:
                findings.error(
                    f"{key}.{name}.bolts.{number}.x", f"there is no material at x = {bolt.x:g}, y = {level:g}"
                )
    return len(findings.errors) == before


def with_plane_stand_ins(case: CaseData, findings: Findings) -> tuple[CaseData, dict[str, PlaneSection]]:
    """The case with a ring of the same area in place of each plane housing, and their sections."""
    sections, bodies = {}, dict(case.bodies)
    for name in case.planes:
        section = plane_section(case, name, findings)
        if section is None:
            findings.dropped.add(name)
            del bodies[name]
            continue
        outer = round(2 * math.sqrt(section.radius**2 + section.polygon.area / math.pi), 3)
        ring = Section(length=section.table.thickness, outer=outer, bore=2 * section.radius)
        sections[name], bodies[name] = section, replace(bodies[name], shape=Shape(start=section.start, sections=[ring]))
        basis = "the outside diameter of the ring of equal area that stands in for its temperatures and its mean fit"
        findings.estimate(f"model.plane_{name}", outer, "mm", basis)
    return replace(case, bodies=bodies), sections


def mesh_section(section: PlaneSection, refinement: float) -> tuple[Mesh, list[tuple[str, Segment]]]:
    """The mesh in (x, y), and the piece and segment that each of its surfaces is."""
    fine = refinement * math.tau * section.radius / BORE_EDGES
    largest = min(2.5 * fine, max(fine, refinement * section.polygon.area / section.polygon.length / 2))
    surfaces: list[tuple[str, Segment]] = []
    blocks, nodes, cells = [], {}, {}
    node_count = cell_count = 0
    for name, outline in section.halves.items():
        sizes = [min(_size_on(segment, fine, refinement), largest) for segment in outline]
        fillets = [
            (s, min(size, largest / 2)) for s, size in zip(outline, sizes, strict=True) if s.sweep < 0 and not s.tag
        ]
        points, triangles, edges, owners = triangulate(outline, SizeField(outline, sizes, largest, 0.3, fillets))
        blocks.append((points, triangles + node_count, edges + node_count, owners + len(surfaces)))
        nodes[name] = slice(node_count, node_count + len(points))
        cells[name] = slice(cell_count, cell_count + len(triangles))
        node_count, cell_count = nodes[name].stop, cells[name].stop
        surfaces += [(name, segment) for segment in outline]
    points, triangles, edges, owners = (np.concatenate(arrays) for arrays in zip(*blocks, strict=True))
    return Mesh(points, triangles, edges, owners, nodes, cells, largest, refinement), surfaces


def _size_on(segment: Segment, fine: float, refinement: float) -> float:
    if segment.tag:
        return min(fine, segment.length / 3)
    return refinement * FILLET * segment.length / abs(segment.sweep) if segment.centre else math.inf


def singular_points(section: PlaneSection) -> list[tuple[float, float]]:
    """Sharp inner corners, and where the section leaves the rigid plate."""
    points = []
    for outline in section.halves.values():
        following = {segment.start: segment for segment in outline}
        for one in outline:
            two = following[one.end]
            (ax, ay), (bx, by) = one.normal(1.0), two.normal(0.0)
            if math.atan2(ax * by - ay * bx, ax * bx + ay * by) < -KINK or (one.tag == FOOT) != (two.tag == FOOT):
                points.append(one.end)
    return points
