"""Reports each key that is given, but has no effect in this case.

`tests/case/key_proof.py` holds these rules against the solver, with every key of the schema in every form of case.
"""

from collections.abc import Iterator
from typing import NamedTuple

from simulator.bearings.friction.law import FrictionLaw
from simulator.bearings.friction.palmgren import Palmgren
from simulator.bearings.friction.torque import LAWS
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.case.findings import Findings
from simulator.case.given_keys import given, given_in
from simulator.case.loads import FOR_DRIVES
from simulator.case.material_uses import BED, BODY, ELEMENT, RING, OwnMaterials
from simulator.case.model import CaseData, ring_name
from simulator.case.speed_log import without_noise
from simulator.geometry.interfaces import TURNING
from simulator.geometry.layout import Layout
from simulator.geometry.paths import unreached_by_cooling, wetted_spaces
from simulator.geometry.shaft_sections import idle_fatigue_keys, rates_shaft
from simulator.geometry.spaces import CAVITY, ROOM

NO_EFFECT = "has no effect"
ALONE = "a single bearing has rigid rings at ambient temperature"
NO_BEARINGS, AT_REST = "the case has no bearings", "nothing turns"

# What has to be made of a material, in a machine, for that property to act.
ACTS_IN = {
    "youngs_modulus": {BODY, RING, ELEMENT},
    "poisson": {BODY, RING, ELEMENT},
    "density": {BODY, RING, ELEMENT},
    "expansion": {BODY, RING, ELEMENT, BED},
    "conductivity": {BODY, RING, ELEMENT},
    "specific_heat": {BODY, RING, ELEMENT},
    "emissivity": {BODY, RING},
    "yield_strength": {BODY, RING},
    "tensile_strength": {BODY, RING},
    "fatigue_group": {BODY},
    "temperature_range": {BODY, RING},
}


class Idle(NamedTuple):
    """Those keys of a `table` that match `names` (see `given`) have no effect, and why."""

    table: str
    names: str
    why: str


def report_idle_keys(case: CaseData, layout: Layout | None, findings: Findings) -> None:
    """Of a valid case; `layout` is None for a single bearing. Each key gets the first reason that applies."""
    told = {warning.key for warning in findings.warnings if NO_EFFECT in warning.message}
    rules = [*_of_analysis(case), *_of_duty(case), *_of_loads(case), *_of_rotor(case), *_of_friction(case)]
    rules += _of_bearings(case, {estimate.key for estimate in findings.estimates})
    rules += _of_fields(case, layout) if layout else _of_single_bearing(case)
    rules += [rule._replace(table="factors.ranges") for rule in rules if rule.table == "factors"]
    rules += [Idle("fatigue", *rule) for rule in idle_fatigue_keys(case, layout)]
    materials = OwnMaterials(case)
    for name in (name for name in materials.tables if not materials.uses(name)):
        findings.warn(f"materials.{name}", f'{NO_EFFECT}: nothing is made of it; give a part material = "{name}"')
    for table, names, why in (*rules, *_of_materials(case, layout, materials)):
        for key, _ in given_in(case.source.tables, table, names):
            if key not in told:
                told.add(key)
                findings.warn(key, f"{NO_EFFECT}: {why}")
            if table == "duty.steps":  # the first stands for thousands
                break


def _of_analysis(case: CaseData) -> Iterator[Idle]:
    if not case.is_transient:
        yield Idle("analysis", "duration|output_interval|frames", 'it needs type = "transient"')
    is_given = "smooth_speed" in case.analysis.model_fields_set
    if is_given and not (case.is_transient and case.bodies and without_noise(case.operation.speed)):
        yield Idle("analysis", "smooth_speed", "there is no warm-up along a long speed log that could be smoothed")
    if not case.bearings:
        yield Idle("analysis", "rings|harmonic_tolerance|reliability", NO_BEARINGS)
        yield Idle("factors", "element_conductance", NO_BEARINGS)
        yield Idle("lubricant", "*", NO_BEARINGS)
    for name in (name for name, probe in case.probes.items() if probe.body not in case.solids):
        yield Idle(f"probes.{name}", "angle", "it is for a solid housing; elsewhere a probe is a circle round the axis")
    if not case.has_round_housing:
        yield Idle("analysis", "rings", "in a housing that is not round the rings are always flexible")
    elif case.bodies and not case.has_flexible_rings:
        yield Idle("analysis", "harmonic_tolerance", 'rings = "round" takes no harmonics')
    if case.operation.speed.is_zero:
        yield Idle("analysis", "reliability", f"{AT_REST}, so there is no modified life")
    if not any(given(case.source.tables, "bearings.*.designation")):
        yield Idle("", "catalogue", "no bearing has a designation to look up")


def _of_duty(case: CaseData) -> Iterator[Idle]:
    if case.duty is None:
        return
    steps = case.source.tables["duty"]["steps"]
    for name in ("speed", "ambient"):
        if all(name in step for step in steps):
            yield Idle("operation", name, "every step of the duty cycle has its own")
    if not case.source.tables.get("loads"):
        yield Idle("duty.steps", "*.load_factor", "there are no [[loads]] for it to scale")
    elif all(any(load.unbalance) or load.key == "duty" for load in case.loads):
        yield Idle("duty.steps", "*.load_factor", "it does not scale an unbalance")
    if not any(load.key == "duty" for load in case.loads):
        yield Idle("duty", "z", "no step has a force or a moment of its own")
    if case.is_transient:
        yield Idle("duty.steps", "*.name", "a transient tells its results by time, and not by step")
        reached = int((case.duty[:-1] < (case.analysis.duration or 0.0)).sum())
        yield Idle("duty.steps", str(reached), "analysis.duration ends before this step and those after it")


def _of_loads(case: CaseData) -> Iterator[Idle]:
    why = 'a torque only twists the shaft, which is solved for in a machine with rings = "flexible"'
    is_rated = case.operation.rotating == "shaft" and rates_shaft(case)
    for key, table in given(case.source.tables, "loads.*"):
        if not any(load.scale.values.any() for load in case.loads if load.key == key):
            yield Idle("loads", key.partition(".")[2], "every step has a load_factor of 0")
        elif not (case.has_flexible_rings or is_rated) and "gear" not in table:
            yield Idle(key, "driving", why)
            if not table.keys() & {*FOR_DRIVES}:
                yield Idle(key, "power|torque" if table.keys() & {"force", "moment", "unbalance"} else "*", why)
        if "unbalance" not in table:
            yield Idle(key, "unbalance_angle", "this load has no unbalance")
        elif case.operation.speed.is_zero and case.dynamics is None:
            yield Idle(key, "unbalance|unbalance_angle", AT_REST)
        is_sideways = any(any((*load.force[:2], *load.moment)) for load in case.loads if load.key == key)
        if not is_sideways and (table.keys() & {"force", "moment"} or "unbalance" not in table):
            yield Idle(key, "rotating", "this load has no radial force and no moment")


def _of_rotor(case: CaseData) -> Iterator[Idle]:
    if case.dynamics is not None:
        return
    if not any(case.operation.gravity or ()):
        yield Idle("masses", "*", "without operation.gravity it has no weight, and without [dynamics] no inertia")
    yield Idle("masses", "*.diametral_inertia|polar_inertia", "only [dynamics] has a use for it")
    yield Idle("springs", "*.damping", "only [dynamics] has a use for it")
    if not case.has_sideways_load and not case.probes:
        yield Idle("springs", "*", "nothing loads the rotor sideways, and there is no probe and no [dynamics]")


def _is_by_palmgren(case: CaseData, name: str) -> bool:
    asked, bearing = LAWS[case.analysis.friction], case.bearings[name].bearing
    law = asked if issubclass(asked, FrictionLaw) else asked.serving(bearing, case.lubricant)
    return law is Palmgren or not law.covers(bearing)


def _of_friction(case: CaseData) -> Iterator[Idle]:
    computed = [name for name, mounted in case.bearings.items() if mounted.heat is None]
    is_grease = case.lubricant.method == "grease"  # whose life and hottest temperature depend on its base
    if case.operation.speed.is_zero:
        yield Idle("lubricant", "base|cleanliness", AT_REST)
        yield Idle("bearings", "*.speed_limit|seals", AT_REST)
        if not any(mounted.oil_flow for mounted in case.bearings.values()) and case.lubricant.method != "oil-bath":
            yield Idle("lubricant", "method", AT_REST)
    if case.operation.speed.is_zero or not computed:
        why = AT_REST if computed else "every bearing's heat is given" if case.bearings else NO_BEARINGS
        yield Idle("analysis", "friction", why)
        yield Idle("factors", "friction", why)
        yield Idle("lubricant", "meniscus|oil_level" if is_grease else "meniscus|oil_level|base", why)
    elif all(_is_by_palmgren(case, name) for name in computed):
        why = "Palmgren's law of friction does not see it, but for the margins against skidding; see analysis.friction"
        yield Idle("lubricant", "oil_level" if is_grease else "oil_level|base", why)


def _of_bearings(case: CaseData, estimated: set[str]) -> Iterator[Idle]:
    paired = {name for preload in case.preloads.values() if len(preload.bearings) > 1 for name in preload.bearings}
    for name, mounted in case.bearings.items():
        key, bearing, table = f"bearings.{name}", mounted.bearing, case.source.tables["bearings"][name]
        if "designation" in table:
            yield Idle(key, "label", "the results call this bearing by its designation")
        is_on_cone = f"{key}.taper" not in estimated or any(given(table, "shaft_fit.drive_up"))
        if (case.is_single_bearing or not is_on_cone) and mounted.clearance is None:
            yield Idle(key, "taper", "it sits on no cone, drawn or by drive_up, and no class gives its clearance")
        is_symmetric = sum(bearing.senses) == 0 if bearing.traits.one_way_rows else not bearing.one_way
        if is_symmetric and name not in paired:
            yield Idle(key, "carries", "this bearing is the same either way round")


def _of_single_bearing(case: CaseData) -> Iterator[Idle]:
    yield Idle("analysis", "mesh_size|frames|rings|harmonic_tolerance", ALONE)
    yield Idle("operation", "cooling", ALONE)
    yield Idle("factors", "convection|seat_conductance|element_conductance", ALONE)
    yield Idle("lubricant", "oil_flow|oil_temperature", ALONE)
    yield Idle("bearings", "*.chamfer|sleeve|cup_width", ALONE)


def _convects(case: CaseData, layout: Layout) -> bool:
    """Whether any heat passes to air, or across a narrow gap, by the built-in correlations."""
    named, in_air = layout.named_thermally(case), case.operation.cooling == "air"
    faced = [s.space for index, s in enumerate(layout.surfaces) if s.space is not None and index not in named]
    spaces = [layout.spaces[number] for number in (*faced, *(opening.space for opening in layout.openings))]
    return (
        any(interface.action == TURNING for interface in layout.assembly.interfaces)
        or any(space.kind == CAVITY and not space.vent for space in spaces)
        or (in_air and any(space.kind in (ROOM, CAVITY) for space in spaces))
    )


def _of_fields(case: CaseData, layout: Layout) -> Iterator[Idle]:
    flows = [mounted.oil_flow for mounted in case.bearings.values()]
    if not any(flows) and case.lubricant.method != "oil-bath":
        yield Idle("lubricant", "oil_temperature", "no oil flows through a bearing; give oil_flow")
    if case.sump and not wetted_spaces(case, layout):
        yield Idle("lubricant", "sump_h", "the oil wets no wall")
    if len(list(given(case.source.tables, "bearings.*.oil_flow"))) == len(flows):
        yield Idle("lubricant", "oil_flow", "every bearing has its own")
    if all(interface.action == TURNING for interface in layout.assembly.interfaces):
        yield Idle("factors", "seat_conductance", "no two parts touch")
    if not _convects(case, layout):
        yield Idle("factors", "convection", "no surface is left to the air")
    named = layout.named_thermally(case)
    if not case.bearings and all(s.space is None or index in named for index, s in enumerate(layout.surfaces)):
        yield Idle("operation", "cooling", "[[thermal]] entries name every surface")
    if _is_shut_in(case, layout):
        yield Idle("operation", "ambient", "nothing is cooled by the room, and the analysis is steady")
    if all(part.mesh for part in layout.parts.values()):
        yield Idle("analysis", "mesh_size", "the meshes are solved as their files have them")
    fits = {name: (body.key, "fit") for name, body in case.bodies.items()}
    for name in case.bearings:
        for ring, fit in ((INNER, "shaft_fit"), (OUTER, "housing_fit")):
            fits[ring_name(name, ring)] = f"bearings.{name}", fit
    for part, joint in layout.assembly.joints.items():
        if joint.kind != "floating":
            yield Idle(fits[part][0], f"{fits[part][1]}.friction", f'it acts only on a "floating" part; {part} is not')


def _is_shut_in(case: CaseData, layout: Layout) -> bool:
    """Whether the room's temperature reaches no part of some bodies that have no bearings."""
    if case.bearings or case.regime != "steady" or case.operation.cooling not in ("none", 0):
        return False
    return not any(entry.value is case.ambient for entry in case.thermal) and not unreached_by_cooling(case, layout)


def _of_materials(case: CaseData, layout: Layout | None, own: OwnMaterials) -> Iterator[Idle]:
    for name, table in own.tables.items():
        key = f"materials.{name}"
        if not own.uses(name):
            continue
        for item in (item for item in ACTS_IN if item in table.model_fields_set):
            uses = [(material, role) for material, role in own.uses(name, item) if role in ACTS_IN[item]]
            if not uses:
                yield Idle(key, item, "it acts in nothing that takes it from this material")
            elif item == "tensile_strength" and all(
                material.yield_strength and not (role == BODY and material.fatigue_group) for material, role in uses
            ):
                yield Idle(key, item, "it is judged by its yield strength, and no body of it is rated for fatigue")
        if layout is None:
            yield Idle(key, "conductivity|specific_heat|emissivity|yield_strength|tensile_strength", ALONE)
            yield Idle(key, "temperature_range", ALONE)
            if all(role == RING for _, role in own.uses(name)):
                yield Idle(key, "density", ALONE)
            if all(one.bearing.material == one.bearing.element_material for one in case.bearings.values()):
                yield Idle(key, "expansion", "rings and elements grow alike")
        elif not layout.assembly.interfaces and not _convects(case, layout):
            yield Idle(key, "emissivity", "no surface is left to the air")
        # A rolling contact's conductance depends on the heat capacity of both its sides.
        rolls = not case.operation.speed.is_zero and {role for _, role in own.uses(name)} & {RING, ELEMENT}
        if case.regime == "steady" and not rolls:
            yield Idle(key, "specific_heat", "the analysis is steady")
