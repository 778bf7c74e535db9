"""Cuts the outlines into surfaces, each of which faces one thing and takes one condition."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from simulator.arrays import Array, Mask
from simulator.case.model import GROUP, CaseData, Place, hole_names
from simulator.geometry.interfaces import Interface
from simulator.geometry.outline import TOLERANCE, Segment, loops_of
from simulator.geometry.parts import Part
from simulator.geometry.rings import LAND, RACEWAY
from simulator.geometry.spaces import Space


@dataclass(frozen=True)
class Surface:
    """A stretch of one part's outline. It lies in an `interface`, faces a `space`, or is on the axis."""

    part: str
    segment: Segment
    interface: int | None
    space: int | None
    exposed: bool  # neither on the axis nor pressed against another part
    groups: frozenset[str] = frozenset()  # of an imported mesh, and the names of a hole
    in_hole: bool = False
    stands_in: bool = False  # for a solid, whose own faces take the boundary conditions and face the air

    @property
    def side(self) -> str:
        """Which way it looks: outer, bore, left or right."""
        radial, axial = self.segment.normal()
        if abs(radial) >= abs(axial) - 1e-9:
            return "outer" if radial > 0 else "bore"
        return "right" if axial > 0 else "left"

    def is_called(self, side: str | None) -> bool:
        """What acts on the outside of a body does not reach into a closed hole, so a hole's wall is on no side."""
        if side and side.startswith(GROUP):
            return side.removeprefix(GROUP) in self.groups
        return side is None or (side == self.side and not self.in_hole)


class _Groups:
    """Those groups of a part's mesh that the case names, as `sides` in its places."""

    def __init__(self, part: Part, sides: list[str]) -> None:
        self._all = part.mesh.groups if part.mesh else {}
        self._named = {name: edges for name, edges in self._all.items() if GROUP + name in sides}
        self._ends = np.zeros((0, 2))
        if part.mesh and self._named:
            edges, points = part.mesh.edges, part.mesh.points
            self._edges = shapely.STRtree(shapely.linestrings(points[edges]))
            counts = [np.bincount(edges[own, ::2].ravel(), minlength=len(points)) for own in self._named.values()]
            self._ends = points[(np.array(counts) == 1).any(axis=0)]

    def cuts(self, segment: Segment) -> Array:
        """Where a group ends. A file's few digits may leave its nodes a little off their line."""
        return segment.fraction_at(self._ends[_lies_on(segment, self._ends, 100 * TOLERANCE)])

    def of(self, segment: Segment, hole: int) -> frozenset[str]:
        names = {name for name in hole_names(hole) if hole and name not in self._all}
        if self._named:
            edge = self._edges.nearest(shapely.Point(segment.middle))
            names.update(name for name, edges in self._named.items() if edges[edge])
        return frozenset(names)


def cut_surfaces(
    case: CaseData, parts: dict[str, Part], interfaces: Sequence[Interface], spaces: list[Space]
) -> list[Surface]:
    """All surfaces, part by part and in the order of each outline."""
    corners = np.unique(shapely.get_coordinates([space.region for space in spaces]), axis=0)
    tree = shapely.STRtree([space.region for space in spaces])
    insides = {space.bearing: index for index, space in enumerate(spaces) if space.bearing}
    places = [*(c.place for c in case.thermal), *case.loaded_places()]
    surfaces = []
    for name, part in parts.items():
        sides = {index: face.side(name) for index, face in enumerate(interfaces) if face.joins(name)}
        ends = np.array([point for side in sides.values() for point in (side.start, side.end)]).reshape(-1, 2)
        planes = {z for place in places if name in dict(place.targets) for z in place.span or ()}
        groups = _Groups(part, [side for place in places for body, side in place.targets if body == name and side])
        for hole, whole in ((n, s) for n, loop in enumerate(loops_of(part.outline)) for s in part.outline[loop]):
            for segment in whole.split([*_cuts(whole, np.vstack([ends, corners]), planes), *groups.cuts(whole)]):
                middle = np.array(segment.middle)
                interface = next((index for index, side in sides.items() if _lies_on(side, middle)), None)
                space = None
                if segment.tag in (RACEWAY, LAND):
                    space = insides[part.bearing or ""]
                elif interface is None and middle[0] > TOLERANCE:
                    space = int(tree.nearest(shapely.Point(middle + 20 * TOLERANCE * np.array(segment.normal()))))
                exposed = space is not None or (interface is not None and not interfaces[interface].touches)
                named = groups.of(segment, hole)
                surfaces.append(Surface(name, segment, interface, space, exposed, named, hole > 0, name in case.solids))
    return surfaces


def _lies_on(line: Segment, points: Array, reach: float = 3 * TOLERANCE) -> Mask:
    fractions = line.fraction_at(points)
    distance = np.linalg.norm(points - line.at(fractions), axis=-1)
    return (fractions > 0) & (fractions < 1) & (distance < reach)


def _cuts(segment: Segment, points: Array, planes: set[float]) -> Iterator[float]:
    for z in planes:
        yield from segment.fractions_at_z(z)
    if segment.centre is None:
        yield from segment.fraction_at(points[_lies_on(segment, points).nonzero()])
    else:
        # An arc is cut where it turns from looking radially to looking axially.
        diagonals = np.pi / 4 + np.arange(4) * np.pi / 2
        yield from segment.fraction_at(segment.centre + np.column_stack([np.cos(diagonals), np.sin(diagonals)]))


def select(surfaces: Sequence[Surface], place: Place, target: tuple[str, str | None]) -> list[int]:
    """The exposed surfaces of one of a place's targets."""
    part, side = target
    low, high = place.span or (-math.inf, math.inf)
    return [
        index
        for index, surface in enumerate(surfaces)
        if surface.part == part and surface.exposed and surface.is_called(side)
        if low - TOLERANCE <= surface.segment.middle[1] <= high + TOLERANCE
    ]
