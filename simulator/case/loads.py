"""Resolves each [[loads]] entry: a force, moment and torque, or the pull of a belt or the tooth force of a gear."""

import math
from dataclasses import replace

import numpy as np

from simulator.arrays import Array
from simulator.case.findings import Findings
from simulator.case.model import PointLoad
from simulator.case.program import Program
from simulator.case.schema.loads import Load
from simulator.case.validation import only_one
from simulator.handbook.lookup import matching

FOR_GEARS = ("pressure_angle", "helix_angle", "cone_angle")
FOR_DRIVES = ("belt", "gear", "pitch_radius", "direction", *FOR_GEARS)
ACTING = {"force", "moment", "power", "torque", "driving", *FOR_DRIVES}


def resolve_loads(table: Load, key: str, single_bearing: bool, speed: Program, findings: Findings) -> list[PointLoad]:
    """An entry's unbalance, and all else that it gives. A single bearing needs no z: it is NaN then."""
    if not table.model_fields_set & (ACTING - {"driving"}) and table.unbalance is None:
        how = "give force = [x, y, z], moment = [x, y], a torque, an unbalance, or a belt or gear with its power"
        findings.error(key, how)
    z = math.nan if single_bearing and table.z is None else table.z
    factor, loads = _factor(table, "load_factor", key, findings), []
    if table.unbalance is not None:
        size, angle = factor * table.unbalance, table.unbalance_angle or 0.0
        unloaded = _point_load(table, key, z or 0.0, np.zeros(5), 0.0)
        loads.append(replace(unloaded, unbalance=(size * math.cos(angle), size * math.sin(angle)), is_rotating=True))
    if table.model_fields_set & ACTING:
        loads.append(_acting(table, key, z or 0.0, factor, speed, findings))
    elif table.unbalance is not None and table.rotating is False:
        findings.error(f"{key}.rotating", "an unbalance always turns with the rotor; leave this key out")
    if z is None:
        findings.error(f"{key}.z", "this key is required, but missing; give where the load acts")
        return []
    return loads


def _acting(table: Load, key: str, z: float, factor: float, speed: Program, findings: Findings) -> PointLoad:
    vector = np.array([*table.force, *table.moment])
    torque = (
        _torque(table, key, speed, findings)
        if table.model_fields_set & {"power", "torque", "driving", *FOR_DRIVES}
        else 0.0
    )
    is_drive = bool(table.model_fields_set & {*FOR_DRIVES})
    forward = vector + _drive(table, key, torque, findings) if is_drive else vector
    load = _point_load(table, key, z, factor * forward, factor * torque)
    if not is_drive:
        return load
    backward = _drive(table, key, -torque, Findings()) - vector
    return replace(load, in_reverse=_point_load(table, key, z, factor * backward, -factor * torque))


def _point_load(table: Load, key: str, z: float, vector: Array, torque: float) -> PointLoad:
    x, y, axial, about_x, about_y = vector.tolist()
    load = PointLoad(key, z, (x, y, axial), (about_x, about_y), Program.constant(1.0), torque)
    return replace(load, name=table.name, is_rotating=bool(table.rotating) and any((x, y, about_x, about_y)))


def _factor(table: Load, name: str, key: str, findings: Findings) -> float:
    """A number as it is given; for a word, the middle of the catalogue's range."""
    given = getattr(table, name)
    if not isinstance(given, str):
        return float(given)
    (row,) = matching("drive_factors", key=name, kind=given)
    factor = (float(row["least"]) + float(row["most"])) / 2
    basis = f'the middle of {row["least"]} to {row["most"]} for "{given}" (NSK, Rolling Bearings, 5.3)'
    findings.estimate(f"{key}.{name}", factor, "", basis)
    return factor


def _torque(table: Load, key: str, speed: Program, findings: Findings) -> float:
    """On the rotating part, about +z: with the rotation where it is driven, and against it where it drives."""
    fastest = float(speed.values[np.argmax(np.abs(speed.values))])
    torque = table.torque or 0.0
    if only_one(table, ("power", "torque"), key, findings) == "power" and not fastest:
        findings.error(f"{key}.power", "needs a speed; at rest, give torque")
    elif table.power and fastest:
        torque = table.power * 3e4 / (math.pi * abs(fastest))
        if speed.varies:
            findings.estimate(f"{key}.torque", torque, "N mm", "that of the power at the highest speed, at all speeds")
    if table.driving is None:
        findings.estimate(f"{key}.driving", "false", "", "the power comes in here")
    return torque * (-1 if table.driving else 1) * (-1 if fastest < 0 else 1)


def _drive(table: Load, key: str, torque: float, findings: Findings) -> Array:
    """Pk = torque / pitch radius, times the factor for belt tension or for the gear's finish."""
    kind = only_one(table, ("belt", "gear"), key, findings)
    if table.pitch_radius is None:
        findings.error(f"{key}.pitch_radius", "this key is required for a belt or a gear, but missing")
    for name in FOR_GEARS if kind == "belt" else ():
        if getattr(table, name) is not None:
            findings.error(f"{key}.{name}", "goes with a gear, not with a belt")
    if not (kind and table.pitch_radius):
        return np.zeros(5)
    if table.direction is None:
        findings.estimate(f"{key}.direction", 0.0, "deg", "the other pulley or gear lies toward +x")
    tangential, angle = _factor(table, kind, key, findings) * torque / table.pitch_radius, table.direction or 0.0
    outward, round_ = np.array([[math.cos(angle), math.sin(angle), 0.0], [-math.sin(angle), math.cos(angle), 0.0]])
    if kind == "belt":
        return np.append(abs(tangential) * outward, [0.0, 0.0])
    radial, axial = _tooth_forces(table, tangential, key, findings)
    total = tangential * round_ + radial * outward + [0.0, 0.0, axial]
    return np.append(total, -table.pitch_radius * axial * round_[:2])


def _tooth_forces(table: Load, tangential: float, key: str, findings: Findings) -> tuple[float, float]:
    """Outward and along z. The force is normal to the flank; a positive helix angle is right-handed."""
    pressure, helix, cone = table.pressure_angle, table.helix_angle or 0.0, table.cone_angle or 0.0
    if pressure is None:
        pressure = math.radians(20)
        findings.estimate(f"{key}.pressure_angle", 20, "deg", "the standard one")
    parting, along = abs(tangential) * math.tan(pressure) / math.cos(helix), -tangential * math.tan(helix)
    return -parting * math.cos(cone) - along * math.sin(cone), along * math.cos(cone) - parting * math.sin(cone)
