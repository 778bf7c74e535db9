"""Rollers that run on the shaft, or in the housing: what they need, and the clearance that the raceways' sizes give."""

from dataclasses import replace

from simulator.bearings.geometry.bearing import INNER, OUTER, RINGS, Bearing
from simulator.case.bearings.arrangement import missing_rings, ribs_of
from simulator.case.bearings.fits import given_fit, ring_fit
from simulator.case.bearings.mounted import Fit, Tolerance
from simulator.case.findings import Findings
from simulator.case.schema.bearings import BearingTable, FitTable
from simulator.case.validation import too_large
from simulator.handbook import fits, host_raceways, iso286
from simulator.handbook.bearing_types import CYLINDRICAL, NEEDLE, RIBS
from simulator.handbook.host_raceways import CUP_SEAT, Limits
from simulator.handbook.roller_numbers import CAGE, DRAWN_CUP
from simulator.io.wording import with_article

FIT_KEYS = {INNER: "shaft_fit", OUTER: "housing_fit"}
SIZE_KEYS = {INNER: "bore", OUTER: "outer"}
WORDS = {ring: word for word, ring in RINGS.items()}


def check_missing_rings(table: BearingTable, key: str, findings: Findings) -> bool:
    """Whether it can do without the rings that it lacks, and has those that it is said to have."""
    before, named, missing = len(findings.errors), table.designation, missing_rings(table)
    for ring, word in WORDS.items():
        place, size, lacked = f"{key}.{word}_ring", SIZE_KEYS[ring], bool(named and word in named.lacks)
        if ring not in missing:
            if named and lacked:
                findings.error(place, f"{with_article(named.number)} has no {word} ring; leave this out")
        elif table.type not in (CYLINDRICAL, NEEDLE):
            findings.error(place, f"only cylindrical and needle rollers run without a ring, and this is {table.type}")
        elif RIBS[ribs_of(table)][ring == OUTER]:
            findings.error(f"{key}.ribs", f'"{ribs_of(table)}" puts ribs on the {word} ring, which it does not have')
        elif named and not lacked and getattr(table, size) == getattr(named, size):
            findings.error(f"{key}.{size}", f"without its {word} ring, give the diameter of that raceway here")
        elif ring == INNER and table.taper:
            findings.error(f"{key}.taper", "is that of an inner ring's bore, and there is none")
    return len(findings.errors) == before


def hardness_needed(bearing: Bearing) -> str:
    depth = host_raceways.least_case_depth(bearing.element_diameter)
    return (
        f"the ratings and lives hold only for a ground raceway of 58 to 64 HRC, with 550 HV at least {depth:.2g} mm "
        "deep (NTN, Ball and Roller Bearings; Schaeffler, HR 1)"
    )


def _deviation(
    stated: FitTable | None, usual: str, ring: int, diameter: float, key: str, findings: Findings
) -> tuple[str, Limits]:
    """The name and the limits of a seat or raceway. An interference counts toward the rollers."""
    fit = given_fit(stated, key, findings) if stated else Fit(seat_class=usual)
    if fit.seat_class is None:
        too_large(abs(fit.interference), 0.01 * diameter, f"on a diameter of {diameter:g} mm", key, findings)
        return f"{ring * fit.interference * 1e3:+g} um", (ring * fit.interference,) * 2
    try:
        return fit.seat_class, fits.seat_limits(fit.seat_class, WORDS[ring], diameter)
    except ValueError as error:
        findings.error(key, str(error))
        return fit.seat_class, (0.0, 0.0)


def _raceway(table: BearingTable, bearing: Bearing, ring: int, key: str, findings: Findings) -> tuple[str, Limits]:
    """What bounds the clearance on one side: a raceway of the user's, or the circle that a ring's rollers leave."""
    is_cup = bearing.design == DRAWN_CUP
    if ring not in bearing.missing:
        if ring == INNER:
            return host_raceways.OVER_ROLLERS, iso286.shaft_limits(host_raceways.OVER_ROLLERS, bearing.outer)
        name = host_raceways.UNDER_CUP if is_cup else host_raceways.UNDER_ROLLERS
        return name, host_raceways.under_rollers(bearing.bore, is_cup)
    build = CAGE if len(bearing.missing) == 2 else DRAWN_CUP if is_cup else "one ring"
    diameter, stated, place = (
        getattr(bearing, SIZE_KEYS[ring]),
        getattr(table, FIT_KEYS[ring]),
        f"{key}.{FIT_KEYS[ring]}",
    )
    usual = host_raceways.usual_class(build, WORDS[ring], diameter)
    if stated is None:
        findings.estimate(place, usual, "", "not given: the class of this raceway for a middling clearance")
    return _deviation(stated, usual, ring, diameter, place, findings)


def with_clearance_of_raceways(
    table: BearingTable, bearing: Bearing, single_bearing: bool, key: str, findings: Findings
) -> tuple[Bearing, Tolerance | None]:
    """The clearance before any ring is pressed in, and its limits.

    A drawn cup has its size only in a gauge. Free, it is wider by what the gauge takes, and in a machine its own seat
    then squeezes it. Alone, it is taken as pressed into a rigid seat.
    """
    try:
        (shaft, inside), (housing, outside) = (_raceway(table, bearing, ring, key, findings) for ring in (INNER, OUTER))
    except ValueError as error:
        findings.error(f"{key}.clearance", f"{error}; give a length")
        return bearing, None
    shift = -2 * host_raceways.NEEDLE_GAUGE if len(bearing.missing) == 2 else 0.0
    basis = f"from {housing} over {shaft}"
    if bearing.design == DRAWN_CUP:
        shift = -iso286.housing_limits(CUP_SEAT, bearing.outer)[0]
        if single_bearing:
            seat, limits = _deviation(table.housing_fit, CUP_SEAT, OUTER, bearing.outer, f"{key}.housing_fit", findings)
            shift, basis = shift + min(sum(limits) / 2, 0.0), f"{basis}, in a rigid seat of {seat}"
        else:
            basis += f", and {shift * 1e3:g} um more while the cup is free of its gauge"
    least, greatest = outside[0] - inside[1] + shift, outside[1] - inside[0] + shift
    tolerance = Tolerance(f"{housing}/{shaft}", least, greatest, (greatest - least) / 2)
    limits_text = f"the middle of {least * 1e3:.4g} to {greatest * 1e3:.4g} um"
    findings.estimate(f"{key}.clearance", tolerance.mean * 1e3, "um", f"{limits_text}, {basis} (SKF, Rolling bearings)")
    return replace(bearing, clearance=tolerance.mean), tolerance if greatest > least else None


def cup_fit(table: BearingTable, key: str, findings: Findings) -> Fit:
    """Of a drawn cup. Its gauge smooths it as its seat does, so nothing more is lost to that."""
    if table.housing_fit is None:
        findings.estimate(key, CUP_SEAT, "", "not given: the class for a drawn cup in steel; light alloy needs R6")
    stated = table.housing_fit or FitTable.model_validate({"class": CUP_SEAT})
    fit = ring_fit(stated.model_copy(update={"finish": "ideal"}), table, "outer", key, findings)
    return replace(fit, finish=stated.finish)
