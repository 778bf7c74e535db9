"""Resolves each [bearings.NAME]: the bearing as it was made, its ratings, and how it sits."""

from dataclasses import dataclass, replace

from simulator.bearings.geometry.bearing import INNER, OUTER, Bearing
from simulator.bearings.geometry.series_proportions import USUAL_PROPORTIONS, Range
from simulator.bearings.geometry.tracks import as_built, spare_width, thinnest_wall
from simulator.bearings.life import ratings
from simulator.bearings.life.rating_life import life_exponent
from simulator.case.bearings.arrangement import check_rows, missing_rings, ribs_of, row_count
from simulator.case.bearings.fits import ring_fit, usual_fit
from simulator.case.bearings.inner_geometry import complete_bearing, set_factors
from simulator.case.bearings.internal_clearance import with_clearance
from simulator.case.bearings.missing_rings import (
    FIT_KEYS,
    WORDS,
    check_missing_rings,
    cup_fit,
    hardness_needed,
    with_clearance_of_raceways,
)
from simulator.case.bearings.mounted import Fit, MountedBearing, Tolerance
from simulator.case.findings import Findings
from simulator.case.materials import Materials, cleanliness, oil_flow
from simulator.case.schema.bearings import BearingTable
from simulator.case.schema.running import LubricantTable
from simulator.handbook import bearing_types, series
from simulator.handbook.roller_numbers import DRAWN_CUP
from simulator.io.wording import with_article

FRICTION_STAND_INS = {
    bearing_types.TOROIDAL: "spherical roller bearings",
    bearing_types.CROSSED_ROLLER: "cylindrical roller thrust bearings",
}


@dataclass(frozen=True)
class Role:
    """What the case's preloads make of a bearing."""

    carries: int = 0
    preloads_itself: bool = False
    sprung: int = 0  # the ring that a spring pushes, INNER or OUTER


def resolve_bearing(
    table: BearingTable,
    key: str,
    role: Role,
    materials: Materials,
    lubricant: LubricantTable,
    single_bearing: bool,
    findings: Findings,
) -> MountedBearing | None:
    """The bearing at its place, or None after an error that leaves it without a shape."""
    check_rows(table, key, findings)
    _check_keys(table, key, single_bearing, findings)
    if table.outer <= table.bore:
        findings.error(f"{key}.outer", f"{table.outer:g} mm must be more than the bore of {table.bore:g} mm")
        return None
    if not check_missing_rings(table, key, findings):
        return None
    completed = complete_bearing(table, key, role.carries, materials, findings)
    if completed is None or (table.z is None and not single_bearing):
        return None
    bearing, estimate = completed
    ranges = _rating_ranges(table, {"dynamic": estimate.dynamic_range, "static": estimate.static_range})
    bearing, clearance = _with_clearance(table, bearing, role, single_bearing, key, findings)
    joints = {INNER: table.inner_ring or "fixed", OUTER: table.outer_ring or "fixed"}
    for ring in bearing.missing:
        joints[ring] = "bonded"
        findings.estimate(f"{key}.{WORDS[ring]}_ring", "none", "", hardness_needed(bearing))
    if role.sprung and joints[role.sprung] == "fixed":
        joints[role.sprung] = "floating"
    return MountedBearing(
        bearing=bearing if single_bearing else replace(bearing, chamfer=_chamfer(table, bearing, key, findings)),
        z=table.z or 0.0,
        ratings=_ratings(table, bearing, ranges, key, findings),
        fits={} if single_bearing else _fits(table, bearing, joints, key, findings),
        joints=joints,
        heat=table.heat,
        misalignment=table.misalignment,
        chamfer_is_estimated=table.chamfer is None,
        cleanliness=cleanliness(lubricant, bearing.pitch_diameter, findings),
        oil_flow=0.0 if single_bearing else oil_flow(lubricant, table.oil_flow, key, findings),
        label=table.label,
        designation=table.designation,
        precision=table.precision,
        least_chamfer=_least_chamfer(table)[0],
        speed_limit=table.speed_limit,
        clearance=clearance,
        rating_ranges=ranges,
        sleeve=table.sleeve,
    )


def _with_clearance(
    table: BearingTable, bearing: Bearing, role: Role, single_bearing: bool, key: str, findings: Findings
) -> tuple[Bearing, Tolerance | None]:
    stated = table.clearance is not None or (table.designation and table.designation.clearance)
    if bearing.missing and not stated and table.axial_clearance is None:
        return with_clearance_of_raceways(table, bearing, single_bearing, key, findings)
    for name in (FIT_KEYS[ring] for ring in bearing.missing if getattr(table, FIT_KEYS[ring]) is not None):
        findings.warn(f"{key}.{name}", "has no effect: the clearance that would follow from this raceway is given")
    return with_clearance(table, bearing, role.preloads_itself, key, findings)


def _check_keys(table: BearingTable, key: str, single_bearing: bool, findings: Findings) -> None:
    traits = bearing_types.TYPES[table.type]
    foreign = ["roller_length", "crown"] if traits.balls else ["inner_groove", "outer_groove"]
    if table.type not in (bearing_types.CYLINDRICAL, bearing_types.NEEDLE):
        foreign.append("ribs")
    foreign += (["outer_groove"] if table.type == bearing_types.SELF_ALIGNING else []) + (
        ["taper"] if traits.thrust else []
    )
    for name in foreign:
        if getattr(table, name) is not None:
            findings.error(f"{key}.{name}", f"does not apply to {with_article(table.type)} bearing; leave it out")
    if table.ribs is None and "ribs" not in foreign:
        basis = "on the ring that it has" if missing_rings(table) else "as in type NU"
        findings.estimate(f"{key}.ribs", ribs_of(table), "", basis)
    if table.sleeve and not table.taper:
        findings.error(f"{key}.sleeve", 'needs a tapered bore; give taper = "1:12" or "1:30"')
    if table.sphered_seat and (table.type != bearing_types.DEEP_GROOVE or row_count(table) > 1 or table.set):
        findings.error(f"{key}.sphered_seat", "is only for a single deep-groove bearing with one row; leave it out")
    elif table.sphered_seat:
        basis = "it carries no moment. A real seat's friction holds some, which sphered_seat = false bounds"
        findings.estimate(f"{key}.sphered_seat", "free", "", basis)
    if table.type in FRICTION_STAND_INS and not single_bearing and table.heat is None:
        message = f"Palmgren's factors are not published for this type, so those of {FRICTION_STAND_INS[table.type]}"
        findings.warn(f"{key}.heat", f"{message} stand in; give the heat if it is known")
    if table.z is None and not single_bearing:
        findings.error(f"{key}.z", "this key is required, but missing; give the middle of the bearing's width")
    # Where a ring is missing, its keys set the clearance; so does the seat of a drawn cup.
    acting = [name for ring in missing_rings(table) for name in (FIT_KEYS[ring], f"{WORDS[ring]}_ring")]
    acting += ["housing_fit"] if table.designation and table.designation.design == DRAWN_CUP else []
    for name in ("shaft_fit", "housing_fit", "inner_ring", "outer_ring", "oil_flow") if single_bearing else ():
        if getattr(table, name) is not None and name not in acting:
            findings.warn(f"{key}.{name}", "has no effect: a single bearing has rigid rings at ambient temperature")


def largest_chamfer(bearing: Bearing) -> float:
    """The largest chamfer that leaves both rings a face and a seat."""
    bearing = as_built(bearing)
    if bearing.traits.thrust:
        return 0.45 * min(spare_width(bearing), (bearing.outer - bearing.bore) / 4)
    walls = [thinnest_wall(bearing, ring) for ring in (INNER, OUTER) if ring not in bearing.missing]
    return 0.9 * min([*walls, bearing.width / 3])


def _least_chamfer(table: BearingTable) -> tuple[float, str]:
    """Of the real rings, and what it rests on."""
    named = table.designation
    if table.chamfer is not None:
        return table.chamfer, "as given"
    if named and (named.bore, named.outer) == (table.bore, table.outer):
        return (
            named.chamfer,
            f"the least of {with_article(named.number)}, as far as the estimated rings have room for it",
        )
    return series.usual_chamfer(table.bore, table.outer, table.width), USUAL_PROPORTIONS


def _chamfer(table: BearingTable, bearing: Bearing, key: str, findings: Findings) -> float:
    largest = largest_chamfer(bearing)
    if table.chamfer is None:
        chamfer, basis = _least_chamfer(table)
        findings.estimate(f"{key}.chamfer", min(chamfer, largest), "mm", basis)
        return min(chamfer, largest)
    if table.chamfer > largest:
        findings.error(f"{key}.chamfer", f"{table.chamfer:g} mm cuts the rings away; the most is {largest:.2g}")
    return min(table.chamfer, largest)


def _rating_ranges(table: BearingTable, ranges: dict[str, Range]) -> dict[str, Range]:
    """Of those ratings that rest on an estimated size or number of elements."""
    needed = ["elements", "element_diameter"] + ([] if bearing_types.has_balls(table.type) else ["roller_length"])
    if all(getattr(table, name) is not None for name in needed):
        return {}
    return {name: own for name, own in ranges.items() if getattr(table, f"{name}_rating") is None}


def _basis(standard: str, bearing: Bearing, factor: float, likely: Range | None, of_life: bool = False) -> str:
    raised = f", times {factor:.2f} as its maker rates this design" if abs(factor - 1) > 0.005 else ""
    basis = f"{standard}, from the inner geometry{raised}; ceramic elements count as steel"
    if likely:
        basis += f". Nine in ten printed ratings of such bearings are {likely[0]:.2f} to {likely[1]:.2f} times this"
    if likely and of_life:
        low, high = (share ** life_exponent(bearing) for share in likely)
        basis += f", which makes a life {low:.2f} to {high:.2f} times the one that is given"
    return basis


def _ratings(
    table: BearingTable, bearing: Bearing, ranges: dict[str, Range], key: str, findings: Findings
) -> ratings.Ratings:
    """Those that are given for a set are of each of its bearings, as its width is."""
    growth, count = set_factors(bearing)

    def rating(name: str, computed: float, factor: float, basis: str) -> float:
        given = getattr(table, name)
        if given is None:
            findings.estimate(f"{key}.{name}", computed / factor, "N", basis)
            return computed
        if name == "fatigue_limit" and not 1 / 1.5 < given * factor / computed < 1.5:
            message = f"{given:g} N is far from the {computed / factor:.0f} N of the inner geometry"
            findings.warn(f"{key}.{name}", f"{message}; is the unit right, and is it that of one bearing?")
        return float(given * factor)

    of_dynamic = _basis("ISO 281", bearing, bearing.rating_factors[0], ranges.get("dynamic"), of_life=True)
    of_static = _basis("ISO 76", bearing, bearing.rating_factors[1], ranges.get("static"))
    dynamic = rating("dynamic_rating", ratings.dynamic_rating(bearing), growth, of_dynamic)
    static = rating("static_rating", ratings.static_rating(bearing), count, of_static)
    limit = rating("fatigue_limit", ratings.fatigue_limit(bearing, static), count, "ISO 281, from the static rating")
    return ratings.Ratings(dynamic, static, limit)


def _fits(
    table: BearingTable, bearing: Bearing, joints: dict[int, str], key: str, findings: Findings
) -> dict[int, Fit]:
    fits = {}
    for ring, name, diameter in ((INNER, "shaft_fit", table.bore), (OUTER, "housing_fit", table.outer)):
        fit_key, stated = f"{key}.{name}", getattr(table, name)
        if ring in bearing.missing:
            fits[ring] = Fit()
        elif bearing.design == DRAWN_CUP:
            fits[ring] = cup_fit(table, fit_key, findings)
        elif stated is None:
            fits[ring] = usual_fit(diameter, joints[ring] == "floating", fit_key, findings)
        else:
            fits[ring] = ring_fit(stated, table, "inner" if ring == INNER else "outer", fit_key, findings)
    return fits
