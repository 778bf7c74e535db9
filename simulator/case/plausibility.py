"""Questions numbers that are possible, but absurd for this machine. Most are bare numbers meant in another unit.

Only a bare number is doubted, so writing its unit says that it is meant. All limits here are our own estimates.
"""

import math
from collections.abc import Iterator
from typing import Any

from simulator.case.findings import Findings
from simulator.case.given_keys import given
from simulator.case.material_uses import OwnMaterials
from simulator.case.model import CaseData
from simulator.case.schema.loads import UNBALANCE
from simulator.errors import Problem
from simulator.io import units

SLIGHT = 1e-3  # of the least static rating: these bearings would carry a thousand times such a force
LEAST_CLAMP = 1e-2  # likewise
UNBALANCE_FORCES = (1e-5, 0.05)  # likewise: the least and the greatest that an unbalance is likely to make
SPRING_TRAVEL = 20.0  # mm: without bearings, the force that moves the springs so far stands for that rating
LEAST_BOLT_STRESS = 2.0  # MPa; a bolt is tightened to hundreds
SOFT_TRAVEL = 10.0  # mm by which a support yields under the static rating
ROUNDED_DISC = 2.1  # polar over diametral inertia, with room for rounding
LEAST_LENGTH = 1e-4  # mm: no fit or setting is made to a tenth of a micrometre
FAR = 10.0  # a factor between a property and that of its base; steels and titanium differ by 7
DENSE, INSULATING = 2500.0, 0.5  # kg/m3 and W/(m K): no solid as dense as glass conducts less
GRAVITIES = {"m/s2": 9.81, "ft/s2": 32.17, "in/s2": 386.1}

# Where a bare temperature looks like kelvin, C.
KELVIN_LIKE = {
    "operation.ambient": (220, 430),
    "operation.assembly_temperature": (220, 430),
    "duty.steps.*.ambient": (220, 430),
    "lubricant.oil_temperature": (220, 430),
    "thermal.*.coolant.temperature": (220, 430),
    "thermal.*.temperature|fluid_temperature": (273, 323),
    "supports.*.bed_temperature": (273, 323),
}
FAHRENHEIT_ROOM = (59, 86)
SMALL_LENGTHS = (
    "bearings.*.clearance|axial_clearance|crown",
    "bearings.*.shaft_fit|housing_fit.interference|clearance",
    "bodies.*.fit.interference|clearance",
    "preloads.*.offset|end_play|stretch",
)
PROPERTIES = {
    "youngs_modulus": units.STRESS,
    "density": units.DENSITY,
    "expansion": units.EXPANSION,
    "conductivity": units.CONDUCTIVITY,
    "specific_heat": units.SPECIFIC_HEAT,
    "yield_strength": units.STRESS,
    "tensile_strength": units.STRESS,
}


def question_numbers(case: CaseData, findings: Findings) -> None:
    """Of a valid case. A key that has been warned of already is left alone."""
    tables, warned = case.source.tables, {warning.key for warning in findings.warnings}
    doubts = [*_temperatures(tables), *_gravity(case), *_slips(tables), *_bolts(case), *_properties(case)]
    doubts += [*_unbalances(case), *_inertias(case)]
    if case.bearings:
        doubts += _against_bearings(case)
    findings.warnings += [doubt for doubt in doubts if doubt.key not in warned]


def _is_bare(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _bare(tables: Any, pattern: str) -> Iterator[tuple[str, float]]:
    """The bare numbers, other than 0."""
    return ((key, value) for key, value in given(tables, pattern) if _is_bare(value) and value)


def _asked(key: str, value: float, unit: str, why: str, meant: str) -> Problem:
    message = f'{value:g} is read as {value:g} {unit}, {why}; was "{value:g} {meant}" meant?'
    return Problem(key, f'{message} If not, write "{value:g} {unit}"')


def _temperatures(tables: Any) -> Iterator[Problem]:
    for pattern, (low, high) in KELVIN_LIKE.items():
        for key, value in given(tables, pattern):
            levels = [pair[1] for pair in value] if isinstance(value, list) else [value]
            if all(_is_bare(level) and low <= level <= high for level in levels):
                yield _asked(key, levels[0], "degC", f"but as kelvin it would be {levels[0] - 273.15:.0f} C", "K")
                if pattern.startswith("duty"):
                    break
    for key, value in _bare(tables, "operation.assembly_temperature"):
        if FAHRENHEIT_ROOM[0] <= value <= FAHRENHEIT_ROOM[1]:
            yield _asked(key, value, "degC", "which is hot for a workshop", "degF")


def _gravity(case: CaseData) -> Iterator[Problem]:
    size = math.hypot(*case.operation.gravity or (0.0,))
    for unit, one_g in GRAVITIES.items():
        if math.isclose(size, one_g, rel_tol=0.005):
            message = f"is in g, so this is {size:.4g} times the earth's; was {unit} meant? Then give a direction"
            yield Problem("operation.gravity", f'{message} such as "-y", or [0, -1, 0]')


def _slips(tables: Any) -> Iterator[Problem]:
    """What is absurd in any machine."""
    for key, value in (found for pattern in SMALL_LENGTHS for found in _bare(tables, pattern)):
        if 1e-6 <= abs(value) < LEAST_LENGTH:
            yield _asked(key, value, "mm", "which is less than can be made or measured", "m")
    for key, value in _bare(tables, "loads.*.pressure_angle|helix_angle|cone_angle"):
        if abs(value) < 1:
            yield _asked(key, value, "deg", "which no gear has", "rad")
    for key, value in _bare(tables, "loads.*.direction"):
        quarters = abs(value) / (math.pi / 2)
        if 0.5 < quarters < 4.5 and abs(quarters - round(quarters)) < 0.005:
            yield _asked(key, value, "deg", "but in radians it would lie along an axis", "rad")
    for pattern in ("operation.cooling", "thermal.*.h", "thermal.*.coolant.h"):
        for key, value in _bare(tables, pattern):
            if value < 0.1:
                yield _asked(key, value, "W/(m2 K)", "a hundredth of what still air gives, or less", "W/(mm2 K)")
    for key, value in _bare(tables, "factors.friction"):
        if value < 0.02:
            message = f"{value:g} multiplies the friction that is computed, and is no coefficient of friction"
            yield Problem(key, f"{message}; 1 leaves it as it is")


def _bolts(case: CaseData) -> Iterator[Problem]:
    for name, plane in case.planes.items():
        joints = {"support": plane.support.bolts, "split": plane.split.bolts if plane.split else []}
        for key, value in _bare(case.source.tables, f"{case.bodies[name].key}.support|split.bolts.*.force"):
            *_, joint, _, number, _ = key.split(".")
            stress = value / (math.pi / 4 * joints[joint][int(number)].diameter ** 2)
            if stress < LEAST_BOLT_STRESS:
                yield _asked(key, value, "N", f"which stresses this bolt by {stress:.2g} MPa", "kN")


def _properties(case: CaseData) -> Iterator[Problem]:
    own = OwnMaterials(case)
    for key, value in _bare(case.source.tables, f"materials.*.{'|'.join(PROPERTIES)}"):
        _, name, item = key.split(".")
        base, kind = own.base(name), PROPERTIES[item]
        usual = abs(getattr(base, item, None) or 0.0) / kind.factor
        ask = "is the unit right? If so, write it after the number"
        if base and usual and not 1 / FAR <= abs(value) / usual <= FAR:
            yield Problem(key, f"{value:g} {kind.unit} is far from the {usual:g} of {base.name}; {ask}")
        elif (
            item == "conductivity" and value < INSULATING and own.resolved(name).density > DENSE * units.DENSITY.factor
        ):
            yield Problem(key, f"{value:g} {kind.unit} is that of an insulator, but the density is not; {ask}")


def _unbalances(case: CaseData) -> Iterator[Problem]:
    """By the force U omega^2 at the greatest speed."""
    speed = float(abs(case.operation.speed.values).max())
    of_springs = SPRING_TRAVEL * sum(max(spring.stiffness) for spring in case.springs.values())
    rating = min((mounted.ratings.static for mounted in case.bearings.values()), default=of_springs)
    least, greatest = (share * rating for share in UNBALANCE_FORCES)
    for key, value in _bare(case.source.tables, "loads.*.unbalance") if speed else ():
        force = value * UNBALANCE.factor * (speed * math.pi / 30) ** 2
        why = f"which pulls with {force:.3g} N at {speed:g} rpm"
        if force > greatest:
            yield _asked(key, value, UNBALANCE.unit, why, "g mm")
        elif force < least and case.bearings:
            yield _asked(key, value, UNBALANCE.unit, why, "kg m")


def _inertias(case: CaseData) -> Iterator[Problem]:
    """A thin disc has the greatest ratio that any body can have, which is 2."""
    for key, mass in case.masses.items():
        if 0 < ROUNDED_DISC * mass.diametral_inertia < mass.polar_inertia:
            yield Problem(f"{key}.polar_inertia", "is over twice diametral_inertia, as in no real body; look at both")


def _against_bearings(case: CaseData) -> Iterator[Problem]:
    tables = case.source.tables
    weakest = min(case.bearings.values(), key=lambda mounted: mounted.ratings.static)
    rating, radius = weakest.ratings.static, weakest.bearing.bore / 2
    slight = f"next to nothing for a static rating of {rating:.0f} N"
    for key, value in _bare(tables, "preloads.*.force|unmounted_force"):
        own = min(case.bearings[name].ratings.static for name in case.preloads[key.split(".")[1]].bearings)
        if value < SLIGHT * own:
            yield _asked(key, value, "N", f"next to nothing for a static rating of {own:.0f} N", "kN")
    for key, value in (*_bare(tables, "bodies.*.clamp_force"), *_bare(tables, "preloads.*.stretch_force")):
        if value < LEAST_CLAMP * rating:
            yield _asked(key, value, "N", slight, "kN")
    for key, value in _bare(tables, "supports.*.stiffness"):
        if value * SOFT_TRAVEL < rating:
            yield _asked(key, value, "N/mm", f"so that the static rating would move it {rating / value:.0f} mm", "N/um")
    for name, arm, unit, meant in (("force", 1.0, "N", "kN"), ("moment", radius, "N mm", "N m")):
        # A step may well be nearly idle, so a cycle is judged by its heaviest.
        steps = list(given(tables, f"duty.steps.*.{name}"))
        for group in (*([entry] for entry in given(tables, f"loads.*.{name}")), steps):
            parts = [(key, part) for key, vector in group for part in vector]
            if parts and all(_is_bare(part) for _, part in parts):
                key, largest = max(parts, key=lambda entry: abs(entry[1]))
                if 0 < abs(largest) < SLIGHT * rating * arm:
                    yield _asked(key, largest, unit, slight, meant)
    loads = {load.key: load for load in case.loads}
    for key, value in _bare(tables, "loads.*.torque|power"):
        entry, _, name = key.rpartition(".")
        load, table = loads[entry], tables["loads"][int(entry.partition(".")[2])]
        lever = units.read_quantity(table.get("pitch_radius", radius), units.LENGTH)
        force = abs(load.torque) / lever
        if force < SLIGHT * rating:
            unit, meant = ("W", "kW") if name == "power" else ("N mm", "N m")
            yield _asked(key, value, unit, f"which gives {force:.2g} N at a radius of {lever:g} mm: {slight}", meant)
