"""Resolves the boundary conditions, which name a place: [[thermal]], [[pressures]] and [[supports]]."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from simulator.case.findings import Findings, advice
from simulator.case.materials import Materials
from simulator.case.model import GROUP, SIDES, Body, Coolant, Foundation, Place, ThermalCondition, hole_names
from simulator.case.program import Program
from simulator.case.schema.boundary_conditions import BedTable, CoolantTable, Placed, Thermal
from simulator.case.schema.running import Operation
from simulator.case.section_mesh import SectionMesh
from simulator.case.validation import only_one
from simulator.handbook.heat_transfer import convection
from simulator.handbook.heat_transfer.fluids import coolants
from simulator.handbook.heat_transfer.jackets import Spiral

CHANNEL_VELOCITY = 1500.0  # mm/s, usual in a cooling jacket (estimated)


def resolve_place(
    table: Placed, key: str, bodies: Mapping[str, Body | None], nodes: Collection[str], findings: Findings
) -> Place:
    """What `on` names among the `bodies`, their sides and groups, and the `nodes` that have no surface."""
    known: dict[str, tuple[str, str | None]] = {name: (name, None) for name in (*bodies, *nodes)}
    known |= {f"{body}.{side}": (body, side) for body in bodies for side in SIDES}
    known |= {f"{name}.{group}": (name, GROUP + group) for name, body in bodies.items() for group in _groups(body)}
    names = [_as_spelt(name, bodies) for name in table.on]
    for name in names:
        owner, _, group = name.partition(".")
        body = bodies.get(owner)
        if body and body.mesh and group:
            if not _has_group(body.mesh, group, name in known, f"{key}.on", findings):
                known.pop(name, None)
        elif name not in known:
            close = [other for other in known if other.startswith(name.rpartition(".")[0] or name)]
            findings.unknown(f"{key}.on", "body or surface", name, close[:12] or [*bodies, *nodes])
    span = table.z
    if span is not None and span[0] >= span[1]:
        findings.error(f"{key}.z", f"[{span[0]:g}, {span[1]:g}] is empty; give [from, to] with from below to")
        span = None
    targets = tuple(dict.fromkeys(known[name] for name in names if name in known))
    round_ones = [name for name, _ in targets if (body := bodies.get(name)) is None or body.solid is None]
    for axis, ends in (("x", table.x), ("y", table.y)):
        if ends is not None and round_ones:
            findings.error(f"{key}.{axis}", f"is for a solid housing, but {round_ones[0]} is the same all round")
        elif ends is not None and ends[0] > ends[1]:
            findings.error(f"{key}.{axis}", f"[{ends[0]:g}, {ends[1]:g}] is empty; give [from, to] with from below to")
    return Place(key, targets, span, (table.x, table.y))


def _as_spelt(name: str, bodies: Mapping[str, Body | None]) -> str:
    """A group's name in the case of letters that its file has: to a deck they are all the same."""
    owner, _, group = name.partition(".")
    alike = [other for other in _groups(bodies.get(owner)) if other.casefold() == group.casefold()]
    return f"{owner}.{alike[0]}" if alike and group not in alike else name


def _groups(body: Body | None) -> list[str]:
    if body is None:
        return []
    if body.solid:
        return list(body.solid.mesh.groups)
    holes = len(body.mesh.loops) - 1 if body.mesh else len(body.shape.holes)
    return [*(body.mesh.groups if body.mesh else ()), *(name for n in range(holes) for name in hole_names(n + 1))]


def _has_group(mesh: SectionMesh, group: str, is_known: bool, key: str, findings: Findings) -> bool:
    """Reports a name that is not on an imported body's surface."""
    there = [name for name, edges in mesh.groups.items() if edges.any()]
    namesakes = [name for name in there if name.casefold().endswith(f".{group.casefold()}")]
    if is_known and (group in there or group not in mesh.groups):
        if group in there and group.casefold() in SIDES:
            findings.estimate(key, group, "", f'the group of "{mesh.file}", and not every face that looks that way')
        others = [name for name in namesakes if group in there and (mesh.groups[name] != mesh.groups[group]).any()]
        if others:
            findings.estimate(key, group, "", f"the assembly's set in \"{mesh.file}\"; its part's is {others[0]}")
        return True
    if len(namesakes) > 1:
        fault = f'has "{group}" in several instances; give {" or ".join(namesakes[:30])}'
    elif group in mesh.regions:
        fault = f'has "{group}" as a group of elements, but a surface is a group of edges (a Physical Curve)'
    elif not there:
        fault = (
            f'was saved without groups of edges, so it has no "{group}"; define them (in Gmsh: Physical Curve, and '
            f"save without Mesh.SaveAll), or name a side ({', '.join(SIDES)}) with a range of z"
        )
    elif is_known:
        fault = f'has no edge of the group "{group}" on this body\'s surface; {advice("", there[:30])}'
    else:
        fault = f'has no group "{group}"; {advice(group, [*there[:30], *SIDES])}'
    findings.error(key, f'"{mesh.file}" {fault}')
    return False


def resolve_thermal(
    entries: Sequence[tuple[Thermal, Place]],
    operation: Operation,
    ambient: Program,
    materials: Materials,
    findings: Findings,
) -> list[ThermalCondition]:
    """The thermal conditions, without those that have errors."""
    conditions: list[ThermalCondition] = []
    for table, place in entries:
        condition = _condition(table, place, ambient, materials, findings)
        if condition is None:
            continue
        cooled_bodies = {name for other in conditions if other.h for name, _ in other.place.targets}
        has_cooling = operation.cooling not in ("none", 0) or any(name in cooled_bodies for name, _ in place.targets)
        conditions.append(_with_its_cooling(condition, table.cooled, has_cooling, findings))
    return conditions


def _with_its_cooling(
    condition: ThermalCondition, cooled: bool | None, has_cooling: bool, findings: Findings
) -> ThermalCondition:
    """What `cooled` makes of a flux, or of a power on a surface."""
    key, sides = condition.place.key, [side is not None for _, side in condition.place.targets]
    if condition.kind != "flux" and not (condition.kind == "power" and any(sides)):
        if cooled is not None:
            findings.warn(f"{key}.cooled", "has no effect: it goes with a flux, or with a power on a surface")
    elif cooled and condition.kind == "power" and not all(sides):
        findings.error(f"{key}.cooled", "is for surfaces; give the power within a body an entry of its own")
    elif cooled:
        return replace(condition, is_overlay=True)
    elif cooled is None and has_cooling:
        message = f"the surface with this {condition.kind} loses its cooling; if it is open, give cooled = true"
        findings.warn(key, f"{message}, and if its source covers it, cooled = false")
    return condition


def _condition(
    table: Thermal, place: Place, ambient: Program, materials: Materials, findings: Findings
) -> ThermalCondition | None:
    key = place.key
    kind = only_one(table, ("temperature", "h", "flux", "power", "coolant", "insulated", "bed"), key, findings)
    if table.fluid_temperature is not None and kind not in ("h", None):
        findings.error(f"{key}.fluid_temperature", f"goes with h, not with {kind}")
    if table.insulated is False:
        findings.error(f"{key}.insulated", "can only be true; leave the entry out for the default cooling")
    on_elements = any(name.endswith(".elements") for name, _ in place.targets)
    if on_elements and kind not in ("temperature", "power", None):
        findings.error(f"{key}.on", f"rolling elements take a temperature or a power, but no {kind}")
    if kind is None:
        return None
    if table.coolant is not None:
        return _coolant(table.coolant, place, findings)
    if table.bed is not None:
        return _bed(table.bed, place, ambient, materials, findings)
    if table.h is not None:
        if table.fluid_temperature is None:
            findings.estimate(f"{key}.fluid_temperature", ambient.at(0.0), "C", "the ambient temperature")
        return ThermalCondition(place, kind, table.fluid_temperature or ambient, table.h)
    return ThermalCondition(place, kind, Program.constant(0.0) if table.insulated else getattr(table, kind))


def _bed(table: BedTable, place: Place, ambient: Program, materials: Materials, findings: Findings) -> ThermalCondition:
    key = f"{place.key}.bed"
    if table.temperature is None:
        findings.estimate(f"{key}.temperature", ambient.at(0.0), "C", "the ambient temperature")
    if table.material is None:
        findings.estimate(f"{key}.material", "steel", "", "no material is given")
    foundation = Foundation(materials.get(table.material or "steel", f"{key}.material"), table.area, table.thickness)
    return ThermalCondition(place, "bed", table.temperature or ambient, foundation=foundation, is_overlay=True)


def _spiral(table: CoolantTable, key: str, findings: Findings) -> Spiral | None:
    if table.pitch is None:
        if table.depth is not None:
            findings.error(f"{key}.depth", "is that of a spiral groove; give its pitch too")
    elif table.channel is None:
        findings.error(f"{key}.pitch", "goes with channel: the spiral's diameter, or with depth its width")
    elif table.pitch <= table.channel:
        findings.error(f"{key}.pitch", f"leaves no rib between turns that are {table.channel:g} mm wide")
    else:
        return Spiral(coolants()[table.fluid], table.flow, table.pitch, table.channel, table.depth)
    return None


def _coolant(table: CoolantTable, place: Place, findings: Findings) -> ThermalCondition:
    key, fluid, h = f"{place.key}.coolant", coolants()[table.fluid], table.h
    spiral = _spiral(table, key, findings)
    if h is None:
        channel = table.channel or math.sqrt(4 * table.flow / (math.pi * CHANNEL_VELOCITY))
        if table.channel is None:
            findings.estimate(f"{key}.channel", channel, "mm", "one channel in which the flow runs at 1.5 m/s")
        h = convection.in_channel(fluid, table.flow, channel)
        basis = f"Gnielinski's formula for {table.fluid} at 25 C, acting on all of the named surface"
        if spiral is None:
            findings.estimate(f"{key}.h", h * 1e6, "W/(m2 K)", basis)
    elif table.channel is not None:
        findings.error(key, "give h or channel, but not both: the channel only serves to compute h")
    coolant = Coolant(fluid.heat_capacity * table.flow, 1 if table.direction == "+z" else -1, spiral)
    return ThermalCondition(place, "coolant", table.temperature, h, coolant)
