"""Every solid of the machine as an outline, and the checks that they can be put together."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, permutations

import numpy as np
import shapely

from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.bearings.geometry.tracks import thinnest_wall
from simulator.case.bearings.missing_rings import WORDS, hardness_needed
from simulator.case.bearings.mounted import MountedBearing
from simulator.case.bearings.mounting import largest_chamfer
from simulator.case.findings import Findings
from simulator.case.model import CaseData, ring_name
from simulator.case.section_mesh import SectionMesh, unit_advice
from simulator.geometry.outline import TOLERANCE, Segment, loops_of, polygon_of, spans_at
from simulator.geometry.rings import SEAT, element_sections, ring_outline, seat_line
from simulator.geometry.shapes import body_outline
from simulator.handbook.fatigue.groups import at_size
from simulator.handbook.host_raceways import LEAST_HARDNESS
from simulator.handbook.materials import ANY_TEMPERATURE, Material

OUT_OF_SCALE = 60.0  # no part of a machine is so many times as wide as the others (estimated)
FILM_SHARE = 1e-3  # of its host's modulus and density, that the film on a raceway has
STEEL_MODULUS = 180e3  # MPa: no steel has less


@dataclass(frozen=True)
class Part:
    """One solid. A ring names its `bearing`, and is its INNER or OUTER `ring`."""

    name: str
    key: str
    material: Material
    outline: tuple[Segment, ...]
    bearing: str | None = None
    ring: int = 0
    mesh: SectionMesh | None = None  # if it is the user's own

    @cached_property
    def polygon(self) -> shapely.Polygon:
        outside, *holes = (polygon_of(self.outline[loop]).exterior for loop in loops_of(self.outline))
        return shapely.Polygon(outside, holes)


def build_parts(case: CaseData, findings: Findings) -> dict[str, Part]:
    """The bodies, then the rings. A bearing that is off its seat is reported and left out."""
    parts = {}
    for name, body in case.bodies.items():
        outline = body_outline(body, findings)
        if outline:
            material = at_size(body.material, 2 * max(segment.start[0] for segment in outline))
            parts[name] = Part(name, body.key, material, outline, mesh=body.mesh)
        else:
            findings.dropped.add(name)
    for name in _out_of_scale(case, parts, findings):
        findings.dropped.add(parts.pop(name).name)
    bodies = list(parts.values())
    for name, given in case.bearings.items():
        key = f"bearings.{name}"
        mounted = _with_cup_as_drawn(given, bodies, key, findings)
        widening = _widening(mounted, bodies, key, findings)
        shares = {ring: _supported(mounted, ring, widening, bodies) for ring in (INNER, OUTER)}
        seated = [_is_seated(mounted, ring, share, bodies, key, findings) for ring, share in shares.items()]
        if not all(seated):
            findings.dropped.add(name)
            continue
        bearing = replace(mounted.bearing, chamfer=_clearing_chamfer(mounted, bodies, key, findings))
        for ring in (INNER, OUTER):
            outline = ring_outline(bearing, ring, mounted.z, widening)
            film = _film_material(case, mounted, ring, bodies, key, findings) if ring in bearing.missing else None
            own = ring_name(name, ring)
            parts[own] = Part(own, key, film or bearing.material, outline, name, ring)
    _check_overlaps(case, parts, findings)
    _check_curved_contacts(bodies, findings)
    return parts


def _film_material(
    case: CaseData, mounted: MountedBearing, ring: int, bodies: list[Part], key: str, findings: Findings
) -> Material:
    """It grows and conducts as the body that has the raceway, which must be fit to be one."""
    host, key = max(bodies, key=lambda body: _supported(mounted, ring, 0, [body])), f"{key}.{WORDS[ring]}_ring"
    material, lead = host.material, f"the rollers run on {host.name}, which is of {host.material.name}"
    if _supported(mounted, ring, 0, [host]) < 1 - 1e-3:
        findings.error(
            key, f"{host.name} ends or has a groove under the rollers; the raceway must be as long as they are"
        )
    elif host.name in case.housing_kinds:
        findings.error(key, f"a {case.housing_kinds[host.name]} housing cannot be a raceway; give the bearing its ring")
    elif material.youngs_modulus < STEEL_MODULUS:
        findings.error(key, f"{lead}, but a raceway must be of hardened steel; give it a ring, or a sleeve of that")
    elif material.hardness < LEAST_HARDNESS:
        findings.warn(key, f"{lead}, but {hardness_needed(mounted.bearing)}; harden it there")
    _check_rim(mounted, ring, host, key, findings)
    modulus, density = FILM_SHARE * material.youngs_modulus, FILM_SHARE * material.density
    return replace(material, youngs_modulus=modulus, density=density, temperature_range=ANY_TEMPERATURE)


def _check_rim(mounted: MountedBearing, ring: int, host: Part, key: str, findings: Findings) -> None:
    """The ripple from roller to roller dies out within about their pitch, and is left out of a body's stress."""
    radius = seat_line(mounted.bearing, ring, mounted.z)[0][0]
    pitch = math.tau * radius / mounted.bearing.elements
    for low, high in spans_at(host.polygon, mounted.z):
        if low - TOLERANCE < radius < high + TOLERANCE and low > TOLERANCE and high - low < pitch:
            wall = f"{host.name} is {high - low:.3g} mm thick here, and the rollers are {pitch:.3g} mm apart"
            findings.warn(key, f"{wall}; its stress leaves out that it bends between them, so check that by hand")


def _out_of_scale(case: CaseData, parts: dict[str, Part], findings: Findings) -> list[str]:
    """The imported bodies whose unit must be wrong, judged by the bearings and the drawn bodies."""
    drawn = [mounted.bearing.pitch_diameter for mounted in case.bearings.values()]
    drawn += [2 * part.polygon.bounds[2] for part in parts.values() if part.mesh is None]
    wrong = []
    for name, part in parts.items() if drawn else ():
        table, diameter, usual = case.bodies[name].shape.mesh, 2 * part.polygon.bounds[2], float(np.median(drawn))
        if table and not 1 / OUT_OF_SCALE < diameter / usual < OUT_OF_SCALE:
            sizes = f"is {diameter:.4g} mm across, and the rest of the machine about {usual:.3g} mm"
            findings.error(f"{part.key}.mesh", f'"{table.file}" {sizes}; {unit_advice(table, diameter < usual)}')
            wrong.append(name)
    return wrong


def _supported(mounted: MountedBearing, ring: int, widening: int, bodies: list[Part]) -> float:
    """The share of a ring's bore or outside that lies on a body."""
    pieces = [s for s in ring_outline(mounted.bearing, ring, mounted.z, widening) if s.tag == SEAT]
    ends = sorted((end for s in pieces for end in (s.start, s.end)), key=lambda end: -ring * end[1])
    seat = Segment(ends[0], ends[-1])
    share = 0.0
    for segment in (segment for body in bodies for segment in body.outline if segment.centre is None):
        low, high = np.clip(seat.fraction_at(np.array([segment.end, segment.start])), 0, 1)
        if high > low and math.dist(segment.normal(), np.negative(seat.normal()).tolist()) < 1e-4:
            share += (high - low) * (abs((seat.at((low + high) / 2) - segment.start) @ segment.normal()) < TOLERANCE)
    return float(share)


def _with_cup_as_drawn(mounted: MountedBearing, bodies: list[Part], key: str, findings: Findings) -> MountedBearing:
    """A cup keeps the bearing's whole width where the machine is drawn for that: to abut it there, or to seat it."""
    bearing = mounted.bearing
    if not bearing.cup_width or bearing.has_balls:
        return mounted
    whole, seat = replace(mounted, bearing=replace(bearing, cup_width=None)), bearing.outer / 2
    front = mounted.z - bearing.senses[0] * (bearing.width / 2 + 10 * TOLERANCE)
    wall = seat - thinnest_wall(bearing, OUTER), seat - 10 * TOLERANCE
    abuts = any(low < wall[1] and high > wall[0] for body in bodies for low, high in spans_at(body.polygon, front))
    if not abuts and not _supported(mounted, OUTER, 0, bodies) < 0.5 <= _supported(whole, OUTER, 0, bodies):
        return mounted
    text = f"its cup is as wide as the bearing, and not {bearing.cup_width:.4g} mm: the parts are drawn for that"
    findings.estimate(f"{key}.cup", bearing.width, "mm", text)
    return whole


def _widening(mounted: MountedBearing, bodies: list[Part], key: str, findings: Findings) -> int:
    """The sense in which a tapered bore widens, from the cone that is drawn for it; 0 on a cylinder."""
    if not mounted.bearing.taper:
        return 0
    widening = max((0, 1, -1), key=lambda sense: _supported(mounted, INNER, sense, bodies))
    if not widening:
        findings.estimate(f"{key}.taper", None, "", "its seat is drawn as a cylinder, so its bore is meshed as one")
    return widening


def _is_seated(
    mounted: MountedBearing, ring: int, share: float, bodies: list[Part], key: str, findings: Findings
) -> bool:
    """Whether the `share` of a ring that is supported is at least half."""
    bearing, z = mounted.bearing, mounted.z
    radius, what = seat_line(bearing, ring, z)[0][0], "bore" if ring == INNER else "outside"
    if 0.5 <= share < 0.9 and ring not in bearing.missing:
        findings.warn(key, f"only {share:.0%} of its {what} rests on a seat; is z the middle of its width?")
    host = "shaft" if ring == INNER else "housing"
    # A seat may be missing only because its body was left out for an error of its own.
    if share >= 0.5 or findings.dropped & {host, "bodies"} or (not share and _lost_a_body(findings)):
        return share >= 0.5
    found = [
        (abs(span[int(ring == INNER)] - radius), body.name, 2 * span[int(ring == INNER)])
        for body in bodies
        for span in spans_at(body.polygon, z)
    ]
    where = f"its {what} of {2 * radius:g} mm, from z = {z - bearing.width / 2:g} to {z + bearing.width / 2:g},"
    if share:
        fault = f"has a seat under only {share:.0%} of its width; z is the middle of the width"
    elif not found:
        fault = f"meets no {host}; move z to within the machine"
    else:
        miss, name, diameter = min(found)
        fault = f"does not match the nearest surface there, {diameter:g} mm on {name}; correct z or the diameter"
        if miss < 0.005 * radius:
            fault += f" (draw seats at their nominal size, and give the difference in {host}_fit)"
    findings.error(key, f"is not on its seat: {where} {fault}")
    return False


def _lost_a_body(findings: Findings) -> bool:
    return any(error.key.startswith("bodies.") for error in findings.errors)


def _clearing_chamfer(mounted: MountedBearing, bodies: list[Part], key: str, findings: Findings) -> float:
    """An estimated chamfer is enlarged to clear a fillet beside the ring; a stated one has to clear it."""
    bearing = mounted.bearing
    rings = [ring for ring in (INNER, OUTER) if ring not in bearing.missing]
    corners = np.reshape([seat_line(bearing, ring, mounted.z) for ring in rings], (-1, 2))
    needed = 0.0
    for segment in (segment for body in bodies for segment in body.outline if segment.sweep < 0):
        radius = segment.length / -segment.sweep
        if np.any(np.all(np.abs(corners - segment.centre) < radius + TOLERANCE, axis=1)):
            needed = max(needed, round(radius, 6))
    if not mounted.chamfer_is_estimated or not bearing.chamfer < needed <= largest_chamfer(bearing):
        return bearing.chamfer
    findings.warn(
        f"{key}.chamfer",
        f"is taken as {needed:g} mm to clear the fillet beside it, but {bearing.chamfer:g} mm is usual at this "
        "size; check that the real ring clears it",
    )
    return needed


def _check_curved_contacts(bodies: list[Part], findings: Findings) -> None:
    """Only straight surfaces make an interface, so two bodies that meet along an arc would pass for unjoined."""
    for one, two in permutations(bodies, 2):
        for arc in (segment for segment in one.outline if segment.sweep > 0):
            # The polygon's chords stand up to 0.035 % of the radius off their arc.
            reach = TOLERANCE + 4e-4 * arc.length / arc.sweep
            if shapely.dwithin(two.polygon.boundary, shapely.points(arc.at([0.25, 0.5, 0.75])), reach).all():
                r, z = arc.middle
                message = f"meets {two.name} along an arc at r = {r:.5g}, z = {z:.5g}, where no force or heat passes"
                findings.warn(one.key, f"{message}; if it should bear there, draw both sides as a cone")


def _check_overlaps(case: CaseData, parts: dict[str, Part], findings: Findings) -> None:
    solids = [(part.name, part.key, part.bearing, part.polygon) for part in parts.values()]
    for name, mounted in case.bearings.items():
        if ring_name(name, INNER) in parts:
            section = shapely.union_all(element_sections(mounted.bearing, mounted.z))
            solids.append((f"{name}.elements", f"bearings.{name}", name, section))
    reported = set()
    for (first, first_key, row, one), (second, key, other_row, two) in combinations(solids, 2):
        if (row and row == other_row) or (first_key, key) in reported or not one.intersects(two):
            continue
        common = one.intersection(two)
        if common.area > 0 and not common.buffer(-TOLERANCE / 2).is_empty:
            reported.update({(first_key, key), (key, first_key)})
            findings.dropped.add(key)
            r1, z1, r2, z2 = shapely.MultiPolygon([p for p in shapely.get_parts(common) if p.area > 0]).bounds
            findings.error(
                key,
                f"{second} overlaps {first} between diameters {2 * r1:g} and {2 * r2:g} mm and z = {z1:g} and "
                f"{z2:g}; parts may touch but not overlap, and an interference goes in a fit",
            )
