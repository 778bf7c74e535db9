"""Resolves the fit of a ring or body on its seat."""

from dataclasses import replace

from simulator.case.bearings.mounted import Fit, Tolerance
from simulator.case.findings import Findings
from simulator.case.schema.bearings import BearingTable, FitTable
from simulator.case.validation import only_one, too_large
from simulator.handbook import fits
from simulator.handbook.seats import SLIDING_FRICTION, effective_interference
from simulator.io.wording import with_article

# The clearance of a floating part whose fit is not given, over its diameter: about the middle of H7 (estimated).
FLOATING_CLEARANCE = 2.5e-4


def given_fit(table: FitTable, key: str, findings: Findings, taper: int = 0) -> Fit:
    """The fit as it is stated, before smoothing. Driving a ring up its taper gives an interference."""
    only_one(table, ("seat_class", "interference", "clearance", "drive_up"), key, findings)
    interference = (table.interference or 0.0) - (table.clearance or 0.0)
    if table.drive_up is not None and not taper:
        findings.error(f"{key}.drive_up", 'goes with the shaft_fit of a bearing that has taper = "1:12" or "1:30"')
    elif table.drive_up is not None:
        interference = table.drive_up / taper
    friction = SLIDING_FRICTION if table.friction is None else table.friction
    return Fit(interference, table.finish, friction, None if table.seat_class is None else table.seat_class.strip())


def ring_fit(stated: FitTable, bearing: BearingTable, ring: str, key: str, findings: Findings) -> Fit:
    """Of the "inner" or the "outer" ring. A class is the seat's; the ring's own limits follow from its precision."""
    diameter, taper = (bearing.bore, bearing.taper or 0) if ring == "inner" else (bearing.outer, 0)
    fit = given_fit(stated, key, findings, taper)
    if fit.seat_class is not None:
        series = bearing.designation.series if bearing.designation else ""
        try:
            if taper:
                raise ValueError('a tapered bore is not fitted by a class; give { drive_up = "0.5 mm" }')
            found = fits.interference(fit.seat_class, ring, diameter, bearing.type, bearing.precision, series)
        except ValueError as error:
            findings.error(key, str(error))
            return Fit()
        fit = _at_mean(fit, found, f" with a ring of precision {bearing.precision}", key, findings)
    return seated_fit(fit, diameter, key, findings)


def _at_mean(fit: Fit, found: fits.Interference, mate: str, key: str, findings: Findings) -> Fit:
    limits = f"{found.min * 1e3:.4g} to {found.max * 1e3:.4g} um, likely within {found.spread * 1e3:.1f} um of it"
    basis = f"the mean interference of {fit.seat_class}{mate}: {limits}; negative is clearance"
    findings.estimate(key, found.mean * 1e3, "um", basis)
    tolerance = Tolerance(str(fit.seat_class), found.min, found.max, found.spread)
    return replace(fit, interference=found.mean, tolerance=tolerance)


def seated_fit(fit: Fit, diameter: float, key: str, findings: Findings) -> Fit:
    """A stated fit on a seat of `diameter`: checked, and less what smoothing takes."""
    if fit.seat_class is not None and fit.tolerance is None:  # a body's, which names both parts
        try:
            fit = _at_mean(fit, fits.paired_interference(fit.seat_class, round(diameter, 4)), "", key, findings)
        except ValueError as error:
            findings.error(key, str(error))
            return Fit()
    key += ".interference" if fit.interference > 0 else ".clearance"
    limit = (0.01 if fit.interference > 0 else 0.03) * diameter
    if too_large(abs(fit.interference), limit, f"on a seat of {diameter:g} mm", key, findings):
        return Fit()
    if fit.interference > 0.002 * diameter:
        findings.warn(key, f"{fit.interference * 1e3:g} um is unusually tight on a seat of {diameter:g} mm")
    effective = effective_interference(fit.interference, diameter, fit.finish)
    if effective != fit.interference:
        basis = f"what acts once {with_article(fit.finish)} seat has smoothed (NSK, Rolling Bearings, 9.1)"
        findings.estimate(key, effective * 1e3, "um", basis)
    return replace(fit, interference=effective)


def usual_fit(diameter: float, floats: bool, key: str, findings: Findings) -> Fit:
    """Where none is given: line to line, but loose for a part that has to slide."""
    clearance = FLOATING_CLEARANCE * diameter * floats
    basis = "no fit is given: " + ("loose, since it floats" if floats else "line to line")
    findings.estimate(f"{key}.clearance", clearance * 1e3, "um", basis)
    return Fit(-clearance, friction=SLIDING_FRICTION)
