"""The machine laid out: its parts, how they are joined, their surfaces, and what each condition acts on."""

import math
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np
import shapely

from simulator.case.findings import Findings
from simulator.case.model import GROUP, CaseData, Place
from simulator.geometry.interfaces import Interface, find_interfaces
from simulator.geometry.joints import Assembly, assemble
from simulator.geometry.outline import TOLERANCE
from simulator.geometry.parts import Part, build_parts
from simulator.geometry.plane_section import PlaneSection
from simulator.geometry.solids.faces import SolidFaces, check_probe, solid_faces, with_open_sides
from simulator.geometry.spaces import CAVITY, Opening, Space, find_openings, find_spaces
from simulator.geometry.surfaces import Surface, cut_surfaces, select
from simulator.reuse import Reuse

PROBE_REACH = 0.01  # mm outside a part within which a probe still counts as on its surface


@dataclass(frozen=True)
class Layout:
    """`selected` has the surfaces of every thermal, pressure and support entry, by its key.

    A surface that two thermal entries name is listed for the later one only. `filled` likewise has the
    bodies whose volume a thermal entry acts in. `anchor` has the surfaces over which the stationary part is
    held when the case names no supports.
    """

    parts: dict[str, Part]
    assembly: Assembly
    spaces: list[Space]
    openings: list[Opening]
    surfaces: list[Surface]
    selected: dict[str, list[int]]
    filled: dict[str, list[str]]
    anchor: list[int]
    plane_sections: dict[str, PlaneSection] = field(default_factory=dict)  # by the rings that stand in for them
    solids: dict[str, SolidFaces] = field(default_factory=dict)  # of the housings of tetrahedra

    def parts_of(self, key: str) -> list[str]:
        """Those on whose surfaces an entry acts."""
        solids = (name for name, faces in self.solids.items() if key in faces.selected and faces.selected[key].any())
        return list(dict.fromkeys([*(self.surfaces[index].part for index in self.selected[key]), *solids]))

    def named_thermally(self, case: CaseData) -> set[int]:
        """The surfaces that a thermal entry takes away from the default cooling."""
        return {index for condition in case.thermal for index in self.selected[condition.place.key]}


def lay_out(case: CaseData, findings: Findings, reuse: Reuse) -> Layout | None:
    """The layout, or None if the parts cannot be put together.

    What does not depend on how the parts are joined is kept in `reuse`, so a study of fits draws them only once.
    """
    inputs = drawing_inputs(case)
    drawn = findings.kept(reuse, "parts", inputs, partial(_draw_parts, case))
    if drawn is None:
        return None
    parts, interfaces = drawn
    assembly = assemble(case, parts, interfaces, findings)
    layout = findings.kept(reuse, "surfaces", inputs, partial(_with_surfaces, case, parts, assembly))
    return replace(layout, assembly=assembly)


def _draw_parts(case: CaseData, findings: Findings) -> tuple[dict[str, Part], list[Interface]] | None:
    dropped_before = set(findings.dropped)
    parts = build_parts(case, findings)
    _check_positions(case, parts, findings)
    expected = len(case.bodies) + 2 * len(case.bearings)
    housing_lost = not case.housing_kinds.keys() <= parts.keys()
    if not parts or len(parts) < expected or housing_lost or findings.dropped != dropped_before:
        return None
    return parts, find_interfaces(parts)


def _with_surfaces(case: CaseData, parts: dict[str, Part], assembly: Assembly, findings: Findings) -> Layout:
    spaces = with_open_sides(case, parts, find_spaces(case, parts, assembly.interfaces))
    surfaces = cut_surfaces(case, parts, assembly.interfaces, spaces)
    places = case.loaded_places()
    selected = {place.key: _select_all(surfaces, spaces, place, place.targets, findings) for place in places}
    solids = {name: solid_faces(case, parts[name], surfaces, spaces, findings) for name in case.solids}
    thermal, filled = _thermal_places(case, parts, surfaces, spaces, solids, findings)
    stationary = "housing" if case.operation.rotating == "shaft" else "shaft"
    anchor = [] if case.supports or stationary in solids else _left_face(surfaces, stationary)
    openings = find_openings(spaces)
    return Layout(parts, assembly, spaces, openings, surfaces, selected | thermal, filled, anchor, solids=solids)


def _select_all(
    surfaces: list[Surface],
    spaces: list[Space],
    place: Place,
    targets: tuple[tuple[str, str | None], ...],
    findings: Findings,
) -> list[int]:
    """With a z range, a list may name parts that lie outside it, as long as one does not."""
    solids = {surface.part for surface in surfaces if surface.stands_in}
    found = {target: _meant(surfaces, spaces, place, target, findings) for target in targets if target[0] not in solids}
    for (part, side), indices in found.items():
        if not indices and not (place.span and (any(found.values()) or len(found) < len(targets))):
            within = f" between z = {place.span[0]:g} and {place.span[1]:g}" if place.span else ""
            exposed = dict.fromkeys(
                f"{part}.{s.side}" for s in surfaces if s.part == part and s.exposed and not s.in_hole
            )
            findings.error(
                f"{place.key}.on",
                f"{part} has no exposed {(side or '').removeprefix(GROUP)} surface{within}; ".replace("  ", " ")
                + (f"it has {', '.join(exposed)}" if exposed else "other parts cover it"),
            )
    return sorted({index for indices in found.values() for index in indices})


def _meant(
    surfaces: list[Surface], spaces: list[Space], place: Place, target: tuple[str, str | None], findings: Findings
) -> list[int]:
    """A body's side leaves out the specks of seat and shoulder that a bearing covers, unless they are all it has."""
    (part, side), indices = target, select(surfaces, place, target)
    if side is None or side.startswith(GROUP) or "." in part:
        return indices
    faced = {index: spaces[number] for index in indices if (number := surfaces[index].space) is not None}
    indices = [index for index in indices if index not in faced or not faced[index].covered] or indices
    inside = [i for i in indices if i in faced and faced[i].kind == CAVITY and not faced[i].vent]
    if side in ("left", "right") and 0 < len(inside) < len(indices):
        r, z = surfaces[inside[0]].segment.middle
        where = f"a face inside the machine, at r = {r:.4g} and z = {z:.4g}"
        findings.warn(f"{place.key}.on", f"{part}.{side} also takes in {where}; give a range of z if that is not meant")
    return indices


def _thermal_places(
    case: CaseData,
    parts: dict[str, Part],
    surfaces: list[Surface],
    spaces: list[Space],
    solids: dict[str, SolidFaces],
    findings: Findings,
) -> tuple[dict[str, list[int]], dict[str, list[str]]]:
    """The surfaces and the volumes that are left to each thermal entry by those after it."""
    selected: dict[str, list[int]] = {}
    filled: dict[str, list[str]] = {}
    taken: set[int] = set()
    taken_spans: dict[str, list[tuple[float, float]]] = {}
    for condition in reversed(case.thermal):
        place = condition.place
        sides = tuple(t for t in place.targets if t[0] in parts and (t[1] or not condition.fills_bodies))
        named = _select_all(surfaces, spaces, place, sides, findings)
        selected[place.key] = [index for index in named if index not in taken]
        taken.update(named)
        volumes = [target[0] for target in place.targets if target not in sides]
        spans = {name: span for name in volumes if (span := _extent(case, parts, name, place.span))}
        if volumes and not spans:
            findings.error(f"{place.key}.z", f"no part of {', '.join(volumes)} lies in this range")
        filled[place.key] = [name for name in spans if not _covered(spans[name], taken_spans.get(name, []))]
        for name, span in spans.items() if not any(place.across) else ():
            taken_spans.setdefault(name, []).append(span)
        on_solids = [faces.selected[place.key].any() for faces in solids.values() if place.key in faces.selected]
        if (named or spans or on_solids) and not (selected[place.key] or filled[place.key] or any(on_solids)):
            findings.warn(place.key, "has no effect: later entries name the same place, and they win over it")
    return selected, filled


def _extent(
    case: CaseData, parts: dict[str, Part], name: str, span: tuple[float, float] | None
) -> tuple[float, float] | None:
    """The stretch of z that a part, or a row of elements, has within a span."""
    low, high = span or (-math.inf, math.inf)
    if name not in parts:
        z = case.bearings[name.partition(".")[0]].z
        return (z - 0.5, z + 0.5) if low <= z <= high else None
    _, left, _, right = parts[name].polygon.bounds
    if name in case.solids:
        left, right = np.sort(case.solids[name].mesh.points[:, 2])[[0, -1]].tolist()
    return (max(low, left), min(high, right)) if low < right and left < high else None


def _covered(span: tuple[float, float], others: list[tuple[float, float]]) -> bool:
    reached = span[0]
    for low, high in sorted(others):
        reached = max(reached, high) if low <= reached else reached
    return reached >= span[1]


def _left_face(surfaces: list[Surface], part: str) -> list[int]:
    """The leftmost flat face; on a pointed end, everything that looks left."""
    own = {index: s.segment for index, s in enumerate(surfaces) if s.part == part and s.segment.normal()[1] < -1e-6}
    end = min((min(segment.start[1], segment.end[1]) for segment in own.values()), default=0.0)
    return [index for index, segment in own.items() if segment.middle[1] < end + TOLERANCE] or list(own)


def _check_positions(case: CaseData, parts: dict[str, Part], findings: Findings) -> None:
    """Probes must lie in their parts, and loads on or near the rotating one."""
    for name, probe in case.probes.items():
        part = parts.get(probe.body)
        if probe.body in case.solids:
            check_probe(name, probe, case.solids[probe.body], findings)
        elif part and part.polygon.distance(shapely.Point(probe.r, probe.z)) > PROBE_REACH:
            r1, z1, r2, z2 = part.polygon.bounds
            findings.error(
                f"probes.{name}",
                f"r = {probe.r:g}, z = {probe.z:g} is not in {probe.body}, which lies within r = {r1:g} to {r2:g} "
                f"and z = {z1:g} to {z2:g}; r is a radius, not a diameter",
            )
    rotor = case.operation.rotating
    for load in case.loads if rotor in parts else ():
        _, left, _, right = parts[rotor].polygon.bounds
        beyond = max(left - load.z, load.z - right)
        where = f"{load.z:g} lies {beyond:g} mm beyond the {rotor}, which runs from z = {left:g} to {right:g}"
        if beyond > right - left:
            findings.error(f"{load.key}.z", f"{where}; nothing there carries it")
        elif beyond > TOLERANCE:
            findings.warn(f"{load.key}.z", f"{where}; it is taken to act through a rigid arm")


def bearing_shapes(case: CaseData) -> list[object]:
    """The bearings and their places, without their clearances: the rings are drawn alike for any."""
    return [
        (name, mounted.z, replace(mounted.bearing, clearance=0.0, axial_clearance=0.0))
        for name, mounted in case.bearings.items()
    ]


def drawing_inputs(case: CaseData) -> object:
    """All that a layout depends on, apart from how its parts are joined."""
    return (
        [(name, body.shape, body.solid, body.material) for name, body in case.bodies.items()],
        case.source.files,
        bearing_shapes(case),
        [mounted.chamfer_is_estimated for mounted in case.bearings.values()],
        [(entry.place, entry.kind) for entry in case.thermal],
        (case.loaded_places(), case.supports, case.probes, [(load.key, load.z) for load in case.loads]),
        (case.operation.rotating, case.analysis.mesh_size),
    )
