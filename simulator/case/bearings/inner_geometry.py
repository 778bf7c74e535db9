"""Completes a bearing's inner geometry, and checks that its elements have room."""

import math
from dataclasses import replace

from simulator.bearings.geometry import proportions, series_proportions
from simulator.bearings.geometry.bearing import RINGS, Bearing
from simulator.bearings.geometry.envelope import most_elements, shrunk
from simulator.bearings.geometry.series_proportions import USUAL_PROPORTIONS, EstimatedGeometry
from simulator.bearings.geometry_from_ratings import GROOVES, has_wide_grooves, matched_to_ratings
from simulator.bearings.life.ratings import dynamic_rating, rated_rows, row_exponent, static_rating
from simulator.case.bearings.arrangement import missing_rings, ribs_of, row_count, row_senses
from simulator.case.findings import Findings
from simulator.case.materials import Materials
from simulator.case.schema.bearings import BearingTable
from simulator.case.schema.values import spelling
from simulator.handbook import bearing_types
from simulator.handbook.designations import MATCHED_SERIES
from simulator.handbook.designs import ORDINARY_PRECISION
from simulator.handbook.dimensions import size_alike
from simulator.handbook.preloads import preload_grade
from simulator.handbook.ring_tolerances import FINE_PRECISIONS
from simulator.handbook.roller_numbers import CAGE
from simulator.io.wording import with_article

SIZES = ("element_diameter", "roller_length")

# A given rating over that of the usual geometry (all estimated): what needs no remark, what the geometry can follow
# (small balls for high speed halve it), and the factor beyond which only a wrong unit explains it.
USUAL_RATING, FOLLOWED_RATING, WRONG_UNIT = (1 / 1.5, 1.5), (0.3, 1.6), 100.0


def complete_bearing(
    table: BearingTable, key: str, carries: int, materials: Materials, findings: Findings
) -> tuple[Bearing, EstimatedGeometry] | None:
    """The bearing with what is not given filled in, and the estimate that served for that; None after an error."""
    rows, senses, named = row_count(table), row_senses(table, carries), table.designation
    size = (table.type, rows, table.bore, table.outer, table.width)
    angle = _contact_angle(table, proportions.contact_angle(*size), key, findings)
    if angle is None:
        return None
    estimate, design = _estimate(table, rows, angle), _design(table, rows)
    usual, bases, missing = estimate.sizes, _bases(estimate), missing_rings(table)
    # What the diameters of the raceways fix is no guess.
    fixed = ("pitch_diameter", "element_diameter")[: len(missing)]
    if len(missing) == 2:
        usual = usual | {"element_diameter": (table.outer - table.bore) / 2}
    guessed = [name for name in bases if getattr(table, name) is None and name not in fixed]
    bearing = Bearing(
        type=table.type,
        bore=table.bore,
        outer=table.outer,
        width=table.width * len(senses) / rows,
        elements=table.elements or 3,
        material=materials.hardened(table.material, f"{key}.material"),
        element_material=materials.hardened(_element_material(table), f"{key}.element_material"),
        senses=senses,
        carries=carries,
        set=table.set.upper() if table.set and len(senses) > rows else None,
        contact_angle=angle,
        crown=table.crown,
        ribs=ribs_of(table),
        seals=table.seals,
        taper=table.taper or 0,
        series=named.series if named else _series(table, rows),
        design=design,
        seal_design=named.seals.design if named and named.seals and table.seals else "",
        preload_grade=preload_grade(design, math.degrees(angle), named.preload) if named else "",
        rating_factors=estimate.rating_factors,
        missing=missing,
        aligns_in_seat=table.sphered_seat,
        **{name: value if name in (*guessed, *fixed) else getattr(table, name) for name, value in usual.items()},
    )
    for name in fixed:
        if getattr(table, name) is not None and not math.isclose(getattr(table, name), getattr(bearing, name)):
            message = f"follows from the diameter of the raceway, as {getattr(bearing, name):g} mm; leave it out"
            findings.error(f"{key}.{name}", message)
    if not bearing.bore < bearing.pitch_diameter < bearing.outer:
        message = f"{bearing.pitch_diameter:g} mm must lie between the bore and the outside diameter"
        findings.error(f"{key}.pitch_diameter", f"{message}, near {usual['pitch_diameter']:g} mm")
        return None
    fitted = shrunk(bearing, [name for name in SIZES if name in guessed])
    if fitted is None:
        _report_no_room(bearing, guessed, key, findings)
        return None
    most = most_elements(fitted)
    if table.elements is None:
        count = proportions.element_count(estimate.fill, fitted.element_diameter, fitted.pitch_diameter)
        fitted = replace(fitted, elements=max(min(count, most), 3))
    if fitted.elements > most:
        elements = f"{fitted.elements} {_noun(fitted)} of {fitted.element_diameter:g} mm"
        message = f"{elements} do not fit round a pitch diameter of {fitted.pitch_diameter:g} mm; at most {most} do"
        findings.error(f"{key}.elements", message)
        return None
    free, targets = [name for name in (*SIZES, "elements") if name in guessed], _targets(table, fitted, key, findings)
    if free and any(targets):
        free += GROOVES if named is None and set(GROOVES) <= set(guessed) and has_wide_grooves(fitted, *targets) else ()
        fitted = matched_to_ratings(fitted, free, *targets)
        bases |= dict.fromkeys(free, "fitted to the given ratings, as near to the usual proportions as they allow")
    for name in guessed:
        unit = "mm" if name.endswith(("diameter", "length")) else ""
        findings.estimate(f"{key}.{name}", getattr(fitted, name), unit, bases[name])
    if fitted.element_diameter > 0.4 * fitted.pitch_diameter:
        findings.warn(key, "its elements are over 0.4 of the pitch diameter, beyond the tables of ISO 281")
    return replace(fitted, cup_width=_cup_width(table, fitted, key, findings)), estimate


def _cup_width(table: BearingTable, bearing: Bearing, key: str, findings: Findings) -> float | None:
    named, given = table.designation, table.cup_width
    if named and named.series == "insert" and given is None and named.width == table.width:
        return named.outer_width
    if bearing.type != bearing_types.TAPERED or bearing.rows > 1:
        if given is not None:
            findings.warn(f"{key}.cup_width", "has no effect: only a single tapered bearing has a cup of its own width")
        return None
    if given is None and named and named.width == table.width and named.outer_width < named.width:
        return named.outer_width
    if given is None:
        findings.estimate(f"{key}.cup_width", bearing.width, "mm", "not given: all of T, where 0.78 T is usual")
        return None
    if not 0.4 * bearing.width <= given <= bearing.width:
        findings.error(
            f"{key}.cup_width", f"{given:g} mm must be from 0.4 to 1 times the width T of {bearing.width:g} mm"
        )
    return given


def _estimate(table: BearingTable, rows: int, angle: float) -> EstimatedGeometry:
    """By the series and design of a designation, which a size that the case overrides still belongs to."""
    named, size = table.designation, (table.bore, table.outer, table.width)
    missing = missing_rings(table)
    if named is None or named.pattern is None or table.rows not in (None, named.rows):
        return series_proportions.by_type(table.type, rows, size, angle, ("", "one ring", CAGE)[len(missing)])
    pattern = named.pattern
    # A bearing whose ring is taken off keeps its rollers.
    if size != (named.bore, named.outer, named.width) and missing == tuple(RINGS[name] for name in named.lacks):
        share = table.width / named.width
        pattern = pattern._replace(
            bore=pattern.bore if table.bore == named.bore else table.bore,
            outer=pattern.outer if table.outer == named.outer else table.outer,
            width=pattern.width * share,
            outer_width=pattern.outer_width and pattern.outer_width * share,
        )
    return series_proportions.by_series(pattern, named.design, angle)


def _bases(estimate: EstimatedGeometry) -> dict[str, str]:
    """What each estimated field rests on."""
    bases = dict.fromkeys((*estimate.sizes, "elements"), estimate.basis) | {"pitch_diameter": USUAL_PROPORTIONS}
    if estimate.sizes.get("inner_groove", 0.0) <= 0.535:
        bases |= {name: "the value behind ISO 281" for name in GROOVES if name in bases}
    if estimate.ball_is_tabled:
        bases["element_diameter"] = "NSK's, from its Technical Report, 12.5"
    return bases


def _design(table: BearingTable, rows: int) -> str:
    named = table.designation
    if named is None or named.design:
        return named.design if named else ""
    fine = table.precision in FINE_PRECISIONS or named.preload
    for_spindles = (table.type, rows) == (bearing_types.ANGULAR_CONTACT, 1) or named.series in (*MATCHED_SERIES, "N10")
    return ORDINARY_PRECISION if fine and for_spindles else ""


def _series(table: BearingTable, rows: int) -> str:
    """Of the standard bearing of that size, if there is one."""
    alike = size_alike(table.type, rows, table.bore, table.outer, table.width, ribs_of(table))
    return alike.series if alike else ""


def set_factors(bearing: Bearing) -> tuple[float, float]:
    """The dynamic and the static rating of a set over those of each of its bearings."""
    count = rated_rows(bearing) if bearing.set else 1
    return count ** row_exponent(bearing), count


def _targets(table: BearingTable, bearing: Bearing, key: str, findings: Findings) -> tuple[float | None, float | None]:
    """The given ratings, of a whole set, that a geometry near this one can have. Reports those that are far off."""

    def target(name: str, computed: float, factor: float) -> float | None:
        given = getattr(table, name)
        if given is None:
            return None
        ratio = given * factor / computed
        message = f"{given:g} N is far from the {computed / factor:.0f} N of the inner geometry"
        if not 1 / WRONG_UNIT < ratio < WRONG_UNIT:
            findings.error(f"{key}.{name}", f'{message}; a bare number is in N, so write kN as in "29.1 kN"')
        elif not USUAL_RATING[0] < ratio < USUAL_RATING[1]:
            findings.warn(f"{key}.{name}", f"{message}; is the unit right, and is it that of one bearing?")
        return float(given * factor) if FOLLOWED_RATING[0] < ratio < FOLLOWED_RATING[1] else None

    if table.dynamic_rating is None and table.static_rating is None:
        return None, None
    dynamic, static = set_factors(bearing)
    return (
        target("dynamic_rating", dynamic_rating(bearing), dynamic),
        target("static_rating", static_rating(bearing), static),
    )


def _element_material(table: BearingTable) -> str:
    stainless = spelling(table.material) in ("stainless", "bearing-stainless")
    return table.element_material or ("bearing-stainless" if stainless else "bearing-steel")


def _contact_angle(table: BearingTable, usual: float, key: str, findings: Findings) -> float | None:
    least, most = bearing_types.TYPES[table.type].angles
    key += ".contact_angle"
    if table.contact_angle is None:
        degrees = min(max(math.degrees(usual), least), most)
        if least < most:
            findings.estimate(key, degrees, "deg", "usual in this type and series")
        if table.type in (bearing_types.ANGULAR_CONTACT, bearing_types.TAPERED):
            findings.warn(key, f"is not given; {degrees:.0f} deg is a guess, and it matters")
        return math.radians(degrees)
    if least - 1e-6 <= math.degrees(table.contact_angle) <= most + 1e-6:
        return table.contact_angle
    allowed = f"{least:g} to {most:g} deg" if least < most else f"{least:g} deg" if least else "none"
    findings.error(
        key, f"{with_article(table.type)} bearing has {allowed} (a bare number is in degrees); is the type right?"
    )
    return None


def _noun(bearing: Bearing) -> str:
    return "balls" if bearing.has_balls else "rollers"


def _report_no_room(bearing: Bearing, guessed: list[str], key: str, findings: Findings) -> None:
    size = f"{bearing.bore:g} x {bearing.outer:g} x {bearing.width:g} mm"
    for name in ("roller_length", "element_diameter") if not bearing.has_balls else ("element_diameter",):
        fitted = None if name in guessed else shrunk(bearing, [name])
        if fitted:
            what = f"{_noun(bearing)} of {getattr(bearing, name):g} mm do not fit a bearing of {size}"
            findings.error(f"{key}.{name}", f"{what}; there is room for {getattr(fitted, name):.3g} mm")
            return
    message = f"its {_noun(bearing)} do not fit {size}; check the type, the inner geometry and the contact angle"
    findings.error(key if "element_diameter" in guessed else f"{key}.element_diameter", message)
