"""Builds a `CaseData` from raw tables, noting every error on the way."""

import math
from dataclasses import replace
from typing import Any

from simulator.case.bearings.known_friction import check_known_friction
from simulator.case.bearings.reader import resolve_bearings
from simulator.case.bodies import named_solids, resolve_bodies, with_drawings
from simulator.case.boundary_conditions import resolve_place, resolve_thermal
from simulator.case.duty_cycle import Cycle
from simulator.case.findings import Findings
from simulator.case.loads import resolve_loads
from simulator.case.materials import Materials, resolve_lubricant
from simulator.case.model import Bed, CaseData, Place, PointLoad, elements_name
from simulator.case.program import Program
from simulator.case.requirements import read_requirements
from simulator.case.schema.boundary_conditions import Pressure, Probe, Support, Thermal
from simulator.case.schema.dynamics import DynamicsTable
from simulator.case.schema.fatigue import FatigueTable
from simulator.case.schema.loads import Duty, Load
from simulator.case.schema.materials import MaterialTable
from simulator.case.schema.plane import PlaneTable
from simulator.case.schema.rotor import LinearSupport, Mass
from simulator.case.schema.running import AnalysisTable, FactorsTable, LubricantTable, Operation
from simulator.case.source import CaseSource
from simulator.case.sump import resolve_sump
from simulator.case.table_files import ONLY_THE_LAST_VALUE
from simulator.case.top_level import expanded, read_title_block
from simulator.case.validation import T, only_one, validate, validate_listed, validate_named

MOST_INSTANTS = 20_000
DEFAULT_INSTANTS = 60


def read_case(source: CaseSource, findings: Findings) -> CaseData:
    """The case without the entries that have errors; `findings` says whether there were any."""
    source = expanded(source, findings)
    raw = dict(source.tables)

    def settings(model: type[T], key: str) -> T:
        table = validate(model, raw.get(key, {}), key, findings)
        if table is None:
            findings.dropped.add(key)
        return table or model()

    title = raw.get("title", source.path.stem if source.path else "case")
    if not isinstance(title, str):
        findings.error("title", "put the title in quotes")
    operation = settings(Operation, "operation")
    materials = Materials(validate_named(MaterialTable, raw, "materials", findings), findings)
    planes = _plane_housings(raw, operation, findings)
    bodies = resolve_bodies(raw, source.mesh_folder, materials, findings)
    bodies = {name: body for name, body in bodies.items() if name not in findings.dropped}
    single_bearing = _is_single_bearing(raw, findings)
    analysis, oil = settings(AnalysisTable, "analysis"), settings(LubricantTable, "lubricant")
    duty = validate(Duty, raw["duty"], "duty", findings) if "duty" in raw else None
    cycle = Cycle(duty, analysis.duration if analysis.type == "transient" else None, findings) if duty else None
    if cycle:
        operation = operation.model_copy(update={"speed": cycle.speed(operation.speed)})
        analysis = analysis.model_copy(update={"duration": analysis.duration or float(cycle.once[-1])})
    ambient = cycle.ambient(operation.ambient) if cycle else Program.constant(operation.ambient)
    loads = _loads(raw, operation, cycle, single_bearing, findings)
    on_shaft = 1 if operation.rotating == "shaft" else -1
    thrust = on_shaft * sum(load.force[2] * load.scale.values.mean() for load in loads) if single_bearing else None
    bearings, preloads, stretches = resolve_bearings(raw, materials, oil, bodies, thrust, findings)
    bodies = with_drawings(bodies, bearings, source.mesh_folder, findings)
    check_known_friction(bearings, preloads, operation.speed, findings)
    for mounted in bearings.values() if single_bearing else ():
        for key in {load.key for load in loads if not math.isnan(load.z) and load.z != mounted.z}:
            findings.warn(f"{key}.z", "has no effect: a single bearing is loaded at its middle; give a moment")
        loads = [replace(load, z=mounted.z) for load in loads]
    solids = named_solids(bodies, bearings)
    nodes = [elements_name(name) for name in bearings]
    entries = validate_listed(Thermal, raw, "thermal", findings).items()
    placed = [(table, resolve_place(table, key, solids, nodes, findings)) for key, table in entries]
    thermal = resolve_thermal(placed, operation, ambient, materials, findings)
    supports = validate_listed(Support, raw, "supports", findings)
    held = [(resolve_place(table, key, solids, (), findings), table.hold) for key, table in supports.items()]
    beds = [_bed(table, place, materials, findings) for table, (place, _) in zip(supports.values(), held, strict=True)]
    probes = validate_named(Probe, raw, "probes", findings)
    for name in [name for name, probe in probes.items() if probe.body not in solids]:
        findings.unknown(f"probes.{name}.body", "body", probes.pop(name).body, solids)
    case = CaseData(
        source=source.packed(),
        mesh_folder=source.mesh_folder,
        title=str(title),
        operation=operation,
        analysis=_analysis(analysis, bool(cycle), findings),
        factors=settings(FactorsTable, "factors"),
        fatigue=settings(FatigueTable, "fatigue"),
        # Without bearings a lubricant is checked, but nothing about it is assumed.
        lubricant=resolve_lubricant(
            oil, findings if bearings else Findings(errors=findings.errors), operation.cooling == "vacuum"
        ),
        oil_temperature=oil.oil_temperature or ambient,
        ambient=ambient,
        duty=cycle.once if cycle else None,
        step_names=cycle.names if cycle else (),
        bodies=bodies,
        bearings=bearings,
        preloads=preloads,
        stretches=stretches,
        loads=tuple(loads),
        thermal=tuple(condition for condition in thermal if not condition.is_overlay),
        overlays=tuple(condition for condition in thermal if condition.is_overlay),
        sump=resolve_sump(oil, bearings, operation.ambient, single_bearing, findings),
        pressures=tuple(
            (resolve_place(table, key, solids, (), findings), table.value)
            for key, table in validate_listed(Pressure, raw, "pressures", findings).items()
        ),
        supports=tuple(place for place, hold in held if hold in ("z", "all")),
        clamps=tuple(place for place, hold in held if hold != "z"),
        beds=tuple(beds),
        probes=probes,
        planes={name: plane for name, plane in planes.items() if name in bodies},
        masses=validate_listed(Mass, raw, "masses", findings),
        springs=_springs(raw, findings),
        dynamics=validate(DynamicsTable, raw["dynamics"], "dynamics", findings) if "dynamics" in raw else None,
        requirements=read_requirements(raw, findings),
        title_block=read_title_block(raw, findings),
    )
    for key, program in case.programs():
        if program.varies and not case.is_transient and not cycle:
            findings.warn(key, ONLY_THE_LAST_VALUE)
    return case


def _springs(raw: dict[str, Any], findings: Findings) -> dict[str, LinearSupport]:
    before = len(findings.errors)
    springs = validate_listed(LinearSupport, raw, "springs", findings)
    if len(findings.errors) > before:
        findings.dropped.add("springs")
    return springs


def _bed(table: Support, place: Place, materials: Materials, findings: Findings) -> Bed:
    if table.bed_temperature is None:
        if table.bed_material is not None:
            findings.warn(f"{place.key}.bed_material", "has no effect without bed_temperature")
        return Bed(place, table.stiffness, None, 0.0, table.hold)
    if table.bed_material is None:
        findings.estimate(f"{place.key}.bed_material", "steel", "", "no material is given")
    material = materials.get(table.bed_material or "steel", f"{place.key}.bed_material")
    return Bed(place, table.stiffness, table.bed_temperature, material.expansion, table.hold)


def _plane_housings(raw: dict[str, Any], operation: Operation, findings: Findings) -> dict[str, PlaneTable]:
    """Those with a thickness. A ring takes each one's place among the bodies; its size follows once it is laid out."""
    planes, places = {}, [(raw, "housing", "housing")]
    if isinstance(raw.get("bodies"), dict):
        raw["bodies"] = further = dict(raw["bodies"])
        places += [(further, name, f"bodies.{name}") for name in further]
    for holder, name, key in places:
        table = holder.get(name)
        if not isinstance(table, dict) or not table.keys() & {"thickness", "support", "split"}:
            continue
        plane = validate(PlaneTable, table, key, findings)
        if operation.rotating == "housing":
            findings.error("operation.rotating", "a plane housing rests on its support, and cannot turn")
        holder[name] = {"sections": [{"length": 1, "outer": 1}]} | {k: table[k] for k in table.keys() & {"material"}}
        if plane is None or only_one(plane, ("outline", "mesh"), key, findings) is None:
            findings.dropped.add(name)
        elif plane.start is None and name != "housing":
            findings.error(f"{key}.start", "this key is required for a further plane housing: the z of its left face")
            findings.dropped.add(name)
        else:
            planes[name] = plane
    return planes


def _is_single_bearing(raw: dict[str, Any], findings: Findings) -> bool:
    """Whether this is one bearing alone. Reports a case that is none of the three forms."""
    rows = raw.get("bearings")
    count = len(rows) if isinstance(rows, dict) else 0
    missing = [name for name in ("shaft", "housing") if name not in raw]
    bare = len(missing) == 2 and not raw.get("bodies")
    if bare and count == 1:
        for key in ("thermal", "pressures", "supports", "probes", "masses", "springs"):
            if raw.pop(key, None):
                findings.error(key, "needs a shaft and a housing: a single bearing has rigid rings at ambient")
        return True
    if bare and not rows:
        findings.error("", "there is nothing to solve; give a [shaft], a [housing] or a bearing, as [bearings.front]")
    for name in missing if count else ():
        findings.error(name, "is missing: bearings need a shaft and a housing, unless one bearing is alone")
        findings.dropped.add(name)
    return False


def _loads(
    raw: dict[str, Any], operation: Operation, cycle: Cycle | None, single_bearing: bool, findings: Findings
) -> list[PointLoad]:
    if single_bearing and operation.gravity:
        findings.warn("operation.gravity", "has no effect: a single bearing has no shaft to weigh on it")
    tables = validate_listed(Load, raw, "loads", findings)
    resolved = (resolve_loads(table, key, single_bearing, operation.speed, findings) for key, table in tables.items())
    loads = [load for entry in resolved for load in entry]
    return cycle.loads(loads, single_bearing) if cycle else loads


def _analysis(table: AnalysisTable, has_duty: bool, findings: Findings) -> AnalysisTable:
    if table.type == "steady":
        if table.duration is not None and not has_duty and "type" not in table.model_fields_set:
            findings.warn("analysis.duration", 'has no effect without type = "transient"')
        return table
    if table.duration is None:
        findings.error("analysis.duration", 'a transient needs one, such as "60 min"')
        return table
    interval = table.output_interval or table.duration / DEFAULT_INSTANTS
    if table.duration / interval > MOST_INSTANTS:
        message = f"gives {table.duration / interval:.3g} instants, and the limit is {MOST_INSTANTS}"
        findings.error("analysis.output_interval", f"{message}; use {table.duration / MOST_INSTANTS:g} s or more")
    return table.model_copy(update={"output_interval": interval})
