"""Resolves a bearing's radial or axial internal clearance, as it was made."""

import math
from dataclasses import replace

from simulator.bearings.geometry import proportions
from simulator.bearings.geometry.bearing import Bearing
from simulator.bearings.limits import has_thrust_ribs
from simulator.case.bearings.mounted import Tolerance
from simulator.case.findings import Findings
from simulator.case.schema.bearings import BearingTable
from simulator.case.validation import too_large
from simulator.handbook import bearing_types, series

Cleared = tuple[Bearing, Tolerance | None]


def with_clearance(table: BearingTable, bearing: Bearing, preloaded: bool, key: str, findings: Findings) -> Cleared:
    """And the limits of its class. A bearing that is `preloaded` within itself gets its setting from that preload."""
    given = [name for name in ("clearance", "axial_clearance") if getattr(table, name) is not None]
    ribbed = has_thrust_ribs(bearing)
    allowed = {"clearance": bearing.has_own_clearance, "axial_clearance": bearing.opposed or ribbed}
    if bearing.opposed and preloaded:
        allowed = dict.fromkeys(allowed, False)
    named = table.designation.clearance if table.designation else None
    if not allowed["clearance"] and series.is_universal_class(named):
        basis = f"class {named} is that of a pair: it acts in a set DB or DF, or in a preload that gives no amount"
        findings.estimate(f"{key}.designation", None, "", basis)
    elif named and not allowed["clearance"]:
        findings.warn(f"{key}.designation", f"its clearance {named} has no effect: {_why_not(bearing)}")
    for name in given:
        if not allowed[name]:
            findings.error(f"{key}.{name}", f"does not apply to this {bearing.type} bearing: {_why_not(bearing)}")
    if bearing.opposed and len(given) == 2 and all(allowed.values()):
        findings.error(key, "give clearance or axial_clearance, but not both: each follows from the other")
    if ribbed or (allowed["axial_clearance"] and table.axial_clearance is not None):
        bearing = replace(bearing, axial_clearance=_axial(table, bearing, f"{key}.axial_clearance", findings))
    if allowed["clearance"] and (ribbed or table.axial_clearance is None):
        stated = named if table.clearance is None else table.clearance
        return _radial(stated, bearing, f"{key}.clearance", findings)
    if allowed["axial_clearance"] and not given:
        findings.estimate(f"{key}.axial_clearance", 0.0, "um", "not given: its elements just touch")
    return bearing, None


def clearance_family(bearing: Bearing) -> str:
    """Two rows of no standard size at a shallow angle are taken for a pair of spindle bearings, which has no class."""
    two_rows = not bearing.set and bearing.rows > 1 and (bearing.series or bearing.contact_angle > math.radians(29))
    return series.clearance_family(bearing.type, 2 if two_rows else 1, bearing.series, bearing.design)


def _why_not(bearing: Bearing) -> str:
    if bearing.traits.one_way_rows and bearing.contact_angle:
        if bearing.has_own_clearance or bearing.one_way:
            return "its play is the end_play of a table such as [preloads.pair], which lists it"
        return "it is axial"
    return "give the radial clearance"


def _axial(table: BearingTable, bearing: Bearing, key: str, findings: Findings) -> float:
    if table.axial_clearance is None:
        play = proportions.rib_clearance(bearing.roller_length)
        findings.estimate(key, play * 1e3, "um", "the usual play between rollers and ribs")
        return play
    what = f"with elements of {bearing.element_diameter:.3g} mm"
    return (
        0.0
        if too_large(table.axial_clearance, 0.25 * bearing.element_diameter, what, key, findings)
        else table.axial_clearance
    )


def _radial(stated: str | float | None, bearing: Bearing, key: str, findings: Findings) -> Cleared:
    if isinstance(stated, float):
        # A ball row's limit is the clearance that gives a free contact angle of 60 degrees.
        share = bearing.inner_groove + bearing.outer_groove - 1 if bearing.has_balls else 0.1
        what = f"with elements of {bearing.element_diameter:.3g} mm"
        refused = too_large(stated, share * bearing.element_diameter, what, key, findings)
        return bearing if refused else replace(bearing, clearance=stated), None
    kind = (
        bearing_types.DEEP_GROOVE
        if bearing.type == bearing_types.MAGNETO and stated not in ("E", "EN")
        else bearing.type
    )
    family = clearance_family(bearing)
    where = bearing.taper, round(math.degrees(bearing.contact_angle), 3), family
    name = stated or series.normal_clearance_class(kind, bearing.bore, *where)
    if bearing.opposed and not stated and (name is None or bearing.set):
        findings.estimate(key, 0.0, "um", "not given: its elements just touch before the fits act")
        return bearing, None
    try:
        least, most = series.require_clearance(kind, bearing.bore, name or "CN", *where)
    except ValueError as error:
        findings.error(key, str(error))
        return bearing, None
    direction = series.clearance_direction(kind)
    source = series.clearance_source(name or "CN", family)
    basis = f"the middle of class {name}, {least * 1e3:g} to {most * 1e3:g} um {direction} ({source})"
    findings.estimate(key, (least + most) * 500, "um", basis)
    tolerance = Tolerance(name or "CN", least, most, (most - least) / 2)
    if direction == "axial":
        return replace(bearing, axial_clearance=tolerance.mean), tolerance
    return replace(bearing, clearance=tolerance.mean), tolerance
