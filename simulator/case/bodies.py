"""Reads the shaft, the housing and the further bodies."""

from collections.abc import Iterable, Mapping
from typing import Any

from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.bearings.fits import given_fit
from simulator.case.bearings.mounted import MountedBearing
from simulator.case.findings import Findings
from simulator.case.materials import Materials
from simulator.case.model import Body, ring_name
from simulator.case.schema.bodies import BodyTable, Shape
from simulator.case.section_mesh import read_section
from simulator.case.solid_mesh import SolidMesh, read_solid
from simulator.case.validation import only_one, validate, validate_named
from simulator.io.meshes.contents import MeshFolder


def resolve_bodies(
    raw: dict[str, Any], folder: MeshFolder, materials: Materials, findings: Findings
) -> dict[str, Body]:
    """Those without errors, by name. Mesh files lie relative to `folder`."""
    tables: dict[str, tuple[str, Shape | None]] = {
        name: (name, validate(Shape, raw[name], name, findings)) for name in ("shaft", "housing") if name in raw
    }
    further = validate_named(BodyTable, raw, "bodies", findings)
    for name, body in further.items():
        if name in ("shaft", "housing"):
            findings.error(f"bodies.{name}", f"this name is taken; write [{name}], or rename the body")
        else:
            tables[name] = (f"bodies.{name}", body)
    bodies = {}
    for name, (key, table) in tables.items():
        if table is None or only_one(table, ("sections", "outline", "mesh", "drawing", "solid"), key, findings) is None:
            findings.dropped.add(name)
            continue
        if table.outline is not None and table.start:
            findings.error(f"{key}.start", "goes with sections; an outline gives each z itself")
        if table.mesh is not None and table.start:
            findings.error(f"{key}.start", 'goes with sections; move a mesh by mesh = { file = "...", shift = ... }')
        if table.drawing is not None and table.start:
            findings.error(f"{key}.start", 'goes with sections; move it by drawing = { file = "...", shift = ... }')
        if table.mesh is not None and table.holes:
            findings.error(f"{key}.holes", "goes with sections or an outline; a mesh has its holes in its file")
        mesh = read_section(table.mesh, folder, f"{key}.mesh", findings) if table.mesh else None
        solid = _solid(name, table, folder, key, findings) if table.solid else None
        if (table.mesh and not mesh) or (table.solid and not solid):
            findings.dropped.add(name)
            continue
        if table.material is None:
            findings.estimate(f"{key}.material", "steel", "", "no material is given")
        material = materials.get(table.material or "steel", f"{key}.material")
        if isinstance(table, BodyTable):
            fit = given_fit(table.fit, f"{key}.fit", findings) if table.fit else None
            if table.to is not None and (table.to not in tables or table.to == name):
                findings.unknown(f"{key}.to", "other body", table.to, [other for other in tables if other != name])
                findings.dropped.add(name)
                continue
            bodies[name] = Body(key, table, material, table.joint, table.to, fit, table.clamp_force, mesh, solid)
        else:
            bodies[name] = Body(key, table, material, mesh=mesh, solid=solid)
    return _with_hosts(bodies, findings)


def _solid(name: str, table: Shape, folder: MeshFolder, key: str, findings: Findings) -> SolidMesh | None:
    assert table.solid is not None
    if name == "shaft":
        findings.error(f"{key}.solid", "is for a housing; a shaft is a body of revolution, so give it as a drawing")
        return None
    reasons = {
        "start": 'goes with sections; move a solid by solid = { file = "...", origin = [x, y, z] }',
        "holes": "goes with sections or an outline; a solid has its holes in its file",
        **dict.fromkeys(("joint", "to", "fit", "clamp_force"), "is not for a solid, which stands on its [[supports]]"),
    }
    for idle in (idle for idle in reasons if getattr(table, idle, None)):
        findings.error(f"{key}.{idle}", reasons[idle])
    return read_solid(table.solid, folder, f"{key}.solid", findings)


def with_drawings(
    bodies: dict[str, Body], bearings: Mapping[str, MountedBearing], folder: MeshFolder, findings: Findings
) -> dict[str, Body]:
    """With each `drawing` read into an outline. That waits for the bearings, since its seats are snapped to them."""
    if not any(body.shape.drawing for body in bodies.values()):
        return bodies
    # Only a case with a drawing waits for its readers.
    from simulator.case.drawing import read_drawings

    return _with_hosts(read_drawings(bodies, bearings, folder, findings), findings)


def _with_hosts(bodies: dict[str, Body], findings: Findings) -> dict[str, Body]:
    """A body that is joined to one left out for its errors is left out too."""
    while orphans := [name for name, body in bodies.items() if body.to is not None and body.to not in bodies]:
        findings.dropped.update(orphans)
        bodies = {name: body for name, body in bodies.items() if name not in orphans}
    return bodies


def named_solids(bodies: dict[str, Body], bearings: Iterable[str]) -> dict[str, Body | None]:
    """Every body and ring that `on` may name. A ring has no `Body`."""
    return {**bodies, **{ring_name(name, ring): None for name in bearings for ring in (INNER, OUTER)}}
