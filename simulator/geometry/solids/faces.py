"""What each point of a solid's surface faces, and which boundary conditions name it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from simulator.arrays import Array, Indices, Mask
from simulator.case.findings import Findings
from simulator.case.model import GROUP, CaseData, Place
from simulator.case.schema.boundary_conditions import Probe
from simulator.case.solid_mesh import SolidMesh
from simulator.geometry.outline import TOLERANCE, spans_at
from simulator.geometry.parts import Part
from simulator.geometry.solids.boundary import GAUSS_POINTS, FacePoints
from simulator.geometry.solids.slices import Slices, meets_solid, slices_of
from simulator.geometry.spaces import BEARING, CAVITY, ROOM, Space
from simulator.geometry.surfaces import Surface

BESIDE = 0.1  # mm: a point this near to a joint lies in it; and the air this far from a face is what it faces
IN_RANGE = 0.01  # mm by which a point may lie outside a range of x, y or z
COVERED = -1


@dataclass(frozen=True)
class SolidFaces:
    """All masks are over the points of `surface`.

    Attributes
    ----------
    spaces
        The number of the space that each point faces; `COVERED` in a joint, a narrow gap or a bearing, where the
        stand-in's surfaces pass heat and force on.
    selected
        The points of each entry that names this solid, by its key. Of two thermal entries the later one has a point.
    named
        Those that a thermal entry takes away from the default cooling.
    """

    surface: FacePoints
    spaces: Indices
    selected: dict[str, Mask]
    named: Mask

    def facing(self, spaces: set[int]) -> Mask:
        """The points that face one of some spaces, and that no thermal entry names."""
        return np.isin(self.spaces, list(spaces)) & ~self.named


def passes_on(surface: Surface, spaces: Sequence[Space]) -> bool:
    """Whether a surface of a stand-in has links of its own, whose heat it passes on to the solid."""
    return surface.interface is not None or (surface.space is not None and spaces[surface.space].kind == BEARING)


def with_open_sides(case: CaseData, parts: dict[str, Part], spaces: list[Space]) -> list[Space]:
    """A stand-in closes the cavity between two bores all round. Where the solid mostly does not, that is the room."""
    for name, solid in case.solids.items():
        slices, polygon = slices_of(solid), parts[name].polygon
        for number, space in enumerate(spaces):
            is_walled = space.kind == CAVITY and not space.covered and space.region.dwithin(polygon, BESIDE)
            if is_walled and slices.open_share(*space.region.bounds[1::2]) > 0.5:
                spaces = [*spaces[:number], replace(space, kind=ROOM, vent=0.0), *spaces[number + 1 :]]
    return spaces


def solid_faces(
    case: CaseData, part: Part, surfaces: list[Surface], spaces: list[Space], findings: Findings
) -> SolidFaces:
    solid = case.solids[part.name]
    surface, slices = FacePoints.of(solid.mesh), slices_of(solid)
    centres = (surface.points + BESIDE * surface.normals).reshape(-1, len(GAUSS_POINTS), 3)[:, 0]
    is_inside = surface.on_faces(slices.is_inside(centres))
    faced = _faced(surface, is_inside, part, spaces, slices)
    faced[_is_covered(surface, [s for s in surfaces if s.part == part.name and passes_on(s, spaces)])] = COVERED
    axial = surface.normals[:, 2]
    is_sideways = np.abs(axial) <= math.sqrt(0.5) + 1e-9
    sides: dict[str | None, Mask] = {
        None: np.ones(len(axial), dtype=bool),
        "left": ~is_sideways & (axial < 0),
        "right": ~is_sideways & (axial > 0),
        "bore": is_sideways & is_inside,
        "outer": is_sideways & ~is_inside,
        **{GROUP + name: surface.on_faces(faces) for name, faces in solid.mesh.groups.items()},
    }

    def chosen(place: Place, is_volume_meant: bool = False) -> Mask | None:
        own = [side for name, side in place.targets if name == part.name and (side or not is_volume_meant)]
        if not own:
            return None
        points = np.any([sides[side] for side in own], axis=0) & (faced != COVERED) & within(place, surface.points)
        if not points.any() and not (place.span and len(own) < len(place.targets)):
            findings.error(f"{place.key}.on", f"{part.name} has no exposed surface there; {_extent(solid.mesh.points)}")
        return np.asarray(points)

    loaded = {place.key: chosen(place) for place in case.loaded_places()}
    selected = {key: points for key, points in loaded.items() if points is not None}
    named = np.zeros(len(faced), dtype=bool)
    for entry in reversed(case.thermal):
        points = chosen(entry.place, entry.fills_bodies)
        if points is not None:
            selected[entry.place.key] = points & ~named
            named = named | points
    return SolidFaces(surface, faced, selected, named)


def within(place: Place, points: Array) -> Mask:
    """Whether (..., 3) points lie in a place's ranges of x, y and z."""
    low, high = np.array([span or (-math.inf, math.inf) for span in (*place.across, place.span)]).T
    return np.asarray(((points >= low - IN_RANGE) & (points <= high + IN_RANGE)).all(axis=-1))


def _extent(points: Array) -> str:
    ends = zip("xyz", points.min(axis=0).round(3) + 0.0, points.max(axis=0).round(3) + 0.0, strict=True)
    return "it lies within " + ", ".join(f"{axis} = {low:g} to {high:g}" for axis, low, high in ends)


def _is_covered(surface: FacePoints, joints: list[Surface]) -> Mask:
    places, normals = surface.in_section, surface.section_normals
    covered = np.zeros(len(places), dtype=bool)
    for segment in (joint.segment for joint in joints):
        along, across = segment.fraction_at(places), (places - segment.start) @ segment.normal()
        covered |= (along > 0) & (along < 1) & (np.abs(across) < BESIDE) & (normals @ segment.normal() > 0.7)
    return covered


def _faced(surface: FacePoints, is_inside: Mask, part: Part, spaces: list[Space], slices: Slices) -> Indices:
    """A face that looks inward has the air that lies within the stand-in at its z, however far out it is."""
    places = surface.in_section + BESIDE * surface.section_normals
    middles = (slices.heights[1:] + slices.heights[:-1]) / 2
    innermost = [min(spans_at(part.polygon, z)[:, 0], default=math.inf) for z in middles.tolist()]
    reaches = np.array([*innermost, math.inf])[slices.rows_at(places[:, 1])]
    places[is_inside, 0] = np.minimum(places[:, 0], reaches - BESIDE)[is_inside]
    air = [number for number, space in enumerate(spaces) if space.kind != BEARING and not space.region.is_empty]
    faced = np.zeros(len(places), dtype=int)
    for number in air[1:]:
        region = spaces[number].region
        is_channel = any(
            shapely.Polygon(ring).intersects(region.representative_point()) for ring in part.polygon.interiors
        )
        faced[shapely.contains_xy(region.buffer(BESIDE / 2), *places.T) & (is_inside | is_channel)] = number
    return faced


def check_probe(name: str, probe: Probe, solid: SolidMesh, findings: Findings) -> None:
    place = shapely.Point(0, 0).buffer(probe.r + TOLERANCE, quad_segs=90).exterior
    if probe.angle is not None:
        place = shapely.Point(probe.r * math.cos(probe.angle), probe.r * math.sin(probe.angle))
    if not meets_solid(solid, place, probe.z, 2 * BESIDE):
        where = f"r = {probe.r:g}, z = {probe.z:g} is not in {probe.body}"
        where += "" if probe.angle is None else " at that angle"
        findings.error(f"probes.{name}", f"{where}: {_extent(solid.mesh.points)}; r is a radius, not a diameter")
