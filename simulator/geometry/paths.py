"""Whether every load has a way to the supports and all heat has a way out, judged before solving."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import compress

import numpy as np

from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.bearings.preload import WORD
from simulator.case.findings import Findings
from simulator.case.model import CaseData, elements_name, ring_name
from simulator.geometry.interfaces import BOLTED, BONDED, CONTACT
from simulator.geometry.layout import Layout
from simulator.geometry.outline import TOLERANCE
from simulator.geometry.solids.faces import passes_on
from simulator.geometry.spaces import CAVITY, ROOM
from simulator.handbook.heat_transfer.convection import GRAVITY

Link = tuple[Hashable, Hashable]
SUMP = "lubricant.sump"


def _reachable(start: Iterable[Hashable], links: list[Link]) -> set[Hashable]:
    reached = set(start)
    while more := {end for origin, end in links if origin in reached} - reached:
        reached |= more
    return reached


def _both_ways(links: Iterable[Link]) -> list[Link]:
    return [pair for one, two in links for pair in ((one, two), (two, one))]


def _row_carries(case: CaseData, name: str, sense: int) -> bool:
    """Whether a row resists a force on its inner ring in that sense."""
    return sense in case.bearings[name].bearing.directions


def _pushes(case: CaseData, layout: Layout, sense: int) -> list[Link]:
    """(a, b) wherever part a, when pushed along z in that sense, can pass the force to part b."""
    interfaces = layout.assembly.interfaces
    links: list[Link] = []
    for face in interfaces:
        for name in (face.first, face.second):
            if face.action in (BOLTED, BONDED) or (face.action == CONTACT and sense * face.pushes(name) > 0.01):
                links.append((name, face.other(name)))
    for name, joint in layout.assembly.joints.items():
        if joint.kind == "fixed" or joint.spring:
            links += _both_ways((name, interfaces[seat].other(name)) for seat in joint.seats)
    for name in case.bearings:
        inner, outer = ring_name(name, INNER), ring_name(name, OUTER)
        if _row_carries(case, name, sense):
            links.append((inner, outer))
        if _row_carries(case, name, -sense):
            links.append((outer, inner))
    return links


def check_load_paths(case: CaseData, layout: Layout | None, findings: Findings) -> None:
    """Reports loads that nothing carries. `layout` is None for a single bearing."""
    rotor, gravity = case.operation.rotating, np.array(case.operation.gravity or (0, 0, 0)) * (layout is not None)
    radial = any(mounted.bearing.carries_radial_load for mounted in case.bearings.values())
    keys = [load.key for load in case.loads] + (["operation.gravity"] if gravity.any() else [])
    on_rotor = [*keys, *case.masses, *case.springs]
    if on_rotor and layout is not None and rotor not in layout.parts:
        findings.error(on_rotor[0], f"acts on the rotating part, but there is no [{rotor}]")
        return
    if layout is not None:
        _check_places(case, layout, findings)
    if case.springs and not case.bearings:
        _check_springs(case, findings)
    sideways = [
        any((*load.force[:2], *load.unbalance)) or (any(load.moment) and not case.bearings) for load in case.loads
    ]
    for key in compress(keys, [*sideways, gravity[:2].any()]) if not radial and not case.springs else ():
        names = " and ".join(f"{name} ({mounted.bearing.type})" for name, mounted in case.bearings.items())
        fault = f"{names} cannot; add a radial bearing" if names else "the case has no bearings and no [[springs]]"
        findings.error(key, f"nothing carries a radial force or a moment: {fault}")
    forces = np.array([[load.force[2] * load.scale.at(time) for load in case.loads] for time in case.step_times()])
    if layout is not None and gravity[2]:
        turning = [part for name, part in layout.parts.items() if layout.assembly.sides[name] == rotor]
        mass = sum(part.material.density * math.tau * part.polygon.centroid.x * part.polygon.area for part in turning)
        mass += sum(disc.mass for disc in case.masses.values())
        forces = np.insert(forces, 0, mass * GRAVITY * gravity[2], axis=1)
    for sense in (1, -1):
        thrust = float(np.max(sense * forces.sum(axis=1) - 1e-9 * np.abs(forces).sum(axis=1)))
        if thrust > 0 and not _is_held(case, layout, sense):
            pushed = f"the {thrust:.6g} N that push the {rotor} in {WORD[sense]}"
            findings.error("loads", f"nothing carries {pushed}: {_why_not_held(case, sense)}")


def _check_places(case: CaseData, layout: Layout, findings: Findings) -> None:
    """Masses and springs lie on the rotating part, or on a body that it carries."""
    rotor = case.operation.rotating
    bounds = [part.polygon.bounds for name, part in layout.parts.items() if layout.assembly.sides[name] == rotor]
    places = {key: disc.z for key, disc in case.masses.items()} | {key: own.z for key, own in case.springs.items()}
    for key, z in places.items():
        left, right = min(own[1] for own in bounds), max(own[3] for own in bounds)
        if not left - TOLERANCE <= z <= right + TOLERANCE:
            message = f"{z:g} is off the {rotor}, which with its bodies runs from z = {left:g} to {right:g}"
            findings.error(f"{key}.z", f"{message}; draw what reaches there")


def _check_springs(case: CaseData, findings: Findings) -> None:
    """Springs resist no tilt, so without bearings each direction needs them at two places."""
    loose = [
        axis
        for number, axis in enumerate("xy")
        if len({spring.z for spring in case.springs.values() if spring.stiffness[number]}) < 2
    ]
    if loose:
        message = f"nothing holds the {case.operation.rotating} in {' and '.join(loose)}: without bearings"
        findings.error("springs", f"{message}, it needs springs with a stiffness that way at two places or more")


def _is_held(case: CaseData, layout: Layout | None, sense: int) -> bool:
    rotor = case.operation.rotating
    if layout is None:
        return all(_row_carries(case, name, sense if rotor == "shaft" else -sense) for name in case.bearings)
    supported = [layout.surfaces[index].part for index in layout.anchor] + list(case.solids)
    supported += [name for place in case.supports for name in layout.parts_of(place.key)]
    reached = _reachable([rotor], _pushes(case, layout, sense))
    return any(name in reached for name in supported)


def _why_not_held(case: CaseData, sense: int) -> str:
    sense *= 1 if case.operation.rotating == "shaft" else -1
    reasons = []
    for name, mounted in case.bearings.items():
        directions = mounted.bearing.directions
        fault = "faces the other way" if directions else "has no ribs that carry thrust"
        reasons.append(f"bearing {name} {'has a ring that nothing holds' if sense in directions else fault}")
    return "; ".join(reasons) or 'hold it with [[supports]], hold = "z"'


def wetted_spaces(case: CaseData, layout: Layout) -> set[int]:
    """The cavities whose walls a sump's oil wets."""
    if case.sump is None:
        return set()
    cavities = {i: space for i, space in enumerate(layout.spaces) if space.kind == CAVITY and not space.covered}
    if case.sump.span:
        low, high = case.sump.span
        return {i for i, space in cavities.items() if low <= space.region.centroid.y <= high}
    return {own.space for own in layout.openings if own.space in cavities and not cavities[own.space].vent}


def unreached_by_cooling(case: CaseData, layout: Layout) -> set[str]:
    """The parts and rolling elements from which no heat can leave; and `SUMP`, if none can from that."""
    named, cooling = layout.named_thermally(case), case.operation.cooling

    def node(space: int) -> Hashable:
        bearing = layout.spaces[space].bearing
        return elements_name(bearing) if bearing else space

    links: list[Link] = [
        (s.part, node(s.space))
        for i, s in enumerate(layout.surfaces)
        if s.space is not None and i not in named and (not s.stands_in or passes_on(s, layout.spaces))
    ]
    for name, faces in layout.solids.items():
        links += [(name, space) for space in range(len(layout.spaces)) if faces.facing({space}).any()]
    links += [(elements_name(opening.bearing), opening.space) for opening in layout.openings]
    links += [(elements_name(name), ring_name(name, ring)) for name in case.bearings for ring in (INNER, OUTER)]
    for number, face in enumerate(layout.assembly.interfaces):
        open_sides = {s.part for i, s in enumerate(layout.surfaces) if s.interface == number and i not in named}
        if len(open_sides) == 2:
            links.append((face.first, face.second))
    outdoors = {i for i, s in enumerate(layout.spaces) if s.kind == ROOM or (s.kind == CAVITY and s.vent)}
    sinks: set[Hashable] = set(outdoors)
    if cooling in ("none", 0):
        links, sinks = [link for link in links if link[1] not in outdoors], set()
    if case.sump is None:
        sinks.update(elements_name(name) for name, mounted in case.bearings.items() if mounted.oil_flow)
    else:
        links += [(SUMP, wetted) for wetted in (*map(elements_name, case.bearings), *wetted_spaces(case, layout))]
        sinks.update([SUMP] if case.sump.is_held else [])
    for bed in (entry for entry in case.overlays if entry.foundation):
        sinks.update(layout.parts_of(bed.place.key))
    for condition in case.thermal:
        if condition.kind == "temperature":
            sinks.update(layout.filled[condition.place.key])
        if condition.kind == "temperature" or condition.h > 0:
            sinks.update(layout.parts_of(condition.place.key))
    reached = _reachable(sinks, _both_ways(links))
    names = (*layout.parts, *map(elements_name, case.bearings), *([SUMP] if case.sump else []))
    return {name for name in names if name not in reached}


def check_heat_paths(case: CaseData, layout: Layout, findings: Findings) -> None:
    """Reports heat that has no way out. A transient may store it; a steady state cannot."""
    for name, mounted in case.bearings.items() if case.in_vacuum else ():
        for ring, key in ((INNER, "shaft_fit"), (OUTER, "housing_fit")):
            if mounted.fits[ring].interference <= 0:
                message = "is not tight, and in a vacuum a seat without pressure only radiates. A real ring touches "
                message += "somewhere, so the result is too hot; draw the shoulder and the nut that clamp it"
                findings.warn(f"bearings.{name}.{key}", message)
    if case.sump and not wetted_spaces(case, layout):
        if case.sump.span:
            would_wet = wetted_spaces(replace(case, sump=replace(case.sump, span=None)), layout)
            outcome = "leaves every wall dry" if would_wet else "has no effect"
            findings.warn("lubricant.sump_z", f"{outcome}: no cavity has its middle there")
        elif not case.sump.is_held:
            message = "wets no wall, since no closed cavity lies beside a bearing; draw the covers, or give sump_z"
            findings.warn("lubricant.sump_volume", message)
    if case.is_transient:
        return
    sealed = unreached_by_cooling(case, layout)
    sources = [
        (condition.place.key, name)
        for condition in (*case.thermal, *case.overlays)
        if condition.kind in ("flux", "power") and condition.value.values[-1]
        for name in layout.filled.get(condition.place.key, []) + layout.parts_of(condition.place.key)
    ]
    for name, mounted in case.bearings.items():
        friction = case.operation.speed.values[-1 if case.duty is None else 0 :].any() * case.factors.friction
        if friction if mounted.heat is None else mounted.heat.values[-1]:
            sources.append((f"bearings.{name}", elements_name(name)))
    for key, name in sources:
        if name in sealed:
            findings.error(
                key,
                f"the heat in {name} has no way out, so there is no steady state; set operation.cooling to "
                '"air", or add a [[thermal]] entry with h, temperature, coolant or bed',
            )
