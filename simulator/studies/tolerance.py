"""Worst-case corners and Monte Carlo over the tolerances of production, through the coupled model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from simulator.arrays import Array
from simulator.case.findings import advice
from simulator.case.model import CaseData, ring_name
from simulator.errors import InputError, Problem
from simulator.geometry.checked_case import CheckedCase
from simulator.results.lookup import full_key, unknown_keys
from simulator.studies.charts import Plate
from simulator.studies.measures import WORST, refuse, usual_keys
from simulator.studies.plates import tolerance_plates
from simulator.studies.quantities import Tables
from simulator.studies.runner import MOST_VARIANTS, Options, Report, running
from simulator.studies.scatter import DISTRIBUTIONS, SIGMAS, Scatter, draw, find_scatters
from simulator.studies.spreads import failing_shares, influence, numbers, spread, swings
from simulator.studies.sweep import TABLE
from simulator.studies.table import as_csv, table_rows
from simulator.studies.titles import required_units
from simulator.studies.variant import ERROR, INVALID, SOLVED, Outcome, Variant, read_variant

EVERY_CORNER = 5  # of so many scatters; of more, the two corners that the slopes point to for each result
ROUGH = 0.8  # a linearity under which the influences are only a guide


@dataclass(frozen=True)
class Sampling:
    samples: int = 1000
    seed: int = 0
    distribution: str = "normal"

    def __post_init__(self) -> None:
        if not 0 <= self.samples <= MOST_VARIANTS:
            raise InputError([Problem("samples", f"give 0, for the corners alone, to {MOST_VARIANTS:,}")])
        if self.seed < 0:
            raise InputError([Problem("seed", "give a whole number from 0 on")])
        if self.distribution not in DISTRIBUTIONS:
            raise InputError([Problem("distribution", f"is not known; {advice(self.distribution, DISTRIBUTIONS)}")])


def study_tolerances(
    checked: CheckedCase,
    stated: Mapping[str, Any],
    results: Sequence[str],
    sampling: Sampling,
    options: Options,
) -> Report:
    """The middle, each scatter at its two limits, the corners, and then the samples."""
    case, tables = checked.case, Tables(checked.case)
    scatters = find_scatters(checked, tables, stated)
    if not scatters:
        message = 'nothing scatters: give fits and clearances as classes ("k5", "C3"), or state tolerances as in'
        example = f"bearings.{next(iter(case.bearings))}.shaft_fit=3um" if case.bearings else "operation.ambient=5"
        raise InputError([Problem("tolerance", f"{message} --tolerance {example}")], case.path)
    seats = [f"operating.bearings.*.{host}_fit.interference_um" for host in ("shaft", "housing")]
    if case.regime == "duty-cycle":
        seats = [f"{WORST}bearings.*.{host}_interference_um.value" for host in ("shaft", "housing")]
    usual = (*usual_keys(case), *seats) if case.bodies and case.bearings else usual_keys(case)
    wanted = tuple(map(full_key, results)) or usual
    refuse(unknown_keys(case, wanted))
    middle, reach = np.array([[scatter.middle, scatter.reach] for scatter in scatters]).T

    def changes(point: Array) -> dict[str, Any]:
        changed: dict[str, Any] = {}
        for scatter, value in zip(scatters, point, strict=True):
            changed |= scatter.changes(value)
        return changed

    def variants(points: Array) -> list[Variant]:
        return [Variant(tables.changed(changes(point)), case.source.files, wanted) for point in points]

    limits = middle + np.kron(np.diag(reach), [[-1], [1]])
    first = np.vstack([middle, limits])
    for point in first:
        read_variant(case, changes(point), "at a limit of its tolerance")
    drawn = draw(scatters, sampling.samples, sampling.seed, sampling.distribution)
    with running("tolerance", case, options) as runner:
        nominal, *at_limits = runner.solve(variants(first))
        keys = list(dict.fromkeys(k for one in (nominal, *at_limits) for k in one.values if one.number(k) is not None))
        swing = {key: swings(nominal, at_limits, key) for key in keys}
        corners = middle + reach * _corners(len(scatters), list(swing.values()))
        later = runner.solve(variants(np.vstack([corners, drawn])))
        outcomes = [_as_designed(case, outcome) for outcome in (nominal, *at_limits, *later)]
        fixed, samples = outcomes[: len(outcomes) - len(drawn)], outcomes[len(outcomes) - len(drawn) :]
        kinds = ["nominal", *["limit"] * len(limits), *["corner"] * len(corners), *["sample"] * len(drawn)]
        settings = (
            {"kind": kind} | {s.heading: float(f"{x:.12g}") for s, x in zip(scatters, point, strict=True)}
            for kind, point in zip(kinds, np.vstack([middle, limits, corners, drawn]), strict=True)
        )
        spreads = {
            key: {"nominal": nominal.number(key)}
            | spread(numbers(samples, key), numbers(fixed, key))
            | influence(scatters, swing[key], drawn, numbers(samples, key))
            for key in keys
        }
        units = required_units(case)
        findings = {
            "sampling": vars(sampling) | {"corners": len(corners)},
            "tolerances": [_describe(scatter) for scatter in scatters],
            "results": spreads,
            "units": units,
            "checks": failing_shares(samples, fixed),
            "remarks": _remarks(fixed, samples, spreads),
            "assumptions": _assumptions(case, scatters, sampling),
        }
        rows = table_rows(settings, outcomes)

        def outputs() -> tuple[dict[str, bytes], list[Plate]]:
            summary = [{"result": key} | _without(own, "influence") for key, own in spreads.items()]
            texts = {TABLE: rows, "spread.csv": summary, "checks.csv": failing_shares(samples, fixed)}
            return {name: as_csv(table) for name, table in texts.items()}, tolerance_plates(spreads, samples, units)

        solved = any(outcome.status == SOLVED for outcome in outcomes)
        failure = None if solved else f"no variant was solved; the nominal: {nominal.reason}"
        return runner.finish(findings, rows, outputs, failure)


def _without(table: Mapping[str, Any], key: str) -> dict[str, Any]:
    return {name: value for name, value in table.items() if name != key}


def _corners(count: int, swing: list[Array]) -> Array:
    """(corners, scatters) of +1 and -1."""
    if count <= EVERY_CORNER:
        return np.array(list(product((-1.0, 1.0), repeat=count)))
    signs = np.where(np.array([np.ones(count), *swing]) < 0, -1.0, 1.0)
    return np.unique(np.vstack([signs, -signs]), axis=0)


def _as_designed(case: CaseData, outcome: Outcome) -> Outcome:
    """A roll neck creeps by design, which the check cannot know once the fit is given as a length."""
    necks = [
        ring_name(n, r) for n, m in case.bearings.items() for r, fit in m.fits.items() if fit.seat_class == "roll-neck"
    ]
    return replace(outcome, checks=[c for c in outcome.checks if c[0] != "creep" or c[1] not in necks])


def _describe(scatter: Scatter) -> dict[str, Any]:
    limits = {"min": scatter.middle - scatter.reach, "mean": scatter.middle, "max": scatter.middle + scatter.reach}
    return {"key": scatter.key, "unit": scatter.unit, **limits, "basis": scatter.basis, "parts": scatter.parts}


def _remarks(fixed: Sequence[Outcome], samples: Sequence[Outcome], spreads: dict[str, dict[str, Any]]) -> list[str]:
    remarks = []
    for name, group in (("corners and limits", fixed), ("samples", samples)):
        ended = [outcome for outcome in group if outcome.status not in (SOLVED, INVALID, ERROR)]
        if ended:
            remarks.append(
                f"{len(ended)} of {len(group)} {name} run away or seize. They are not in the spreads, so the true "
                "worst case is worse than the one shown"
            )
        lost = [outcome for outcome in group if outcome.status in (INVALID, ERROR)]
        if lost:
            remarks.append(f"{len(lost)} of {len(group)} {name} could not be run, and count nowhere: {lost[0].reason}")
    solved = sum(outcome.status == SOLVED for outcome in samples)
    fewer = [f"{key} ({own['samples']})" for key, own in spreads.items() if own["samples"] < solved]
    if fewer:
        remarks.append(f"only some samples have these, as an unloaded bearing has no life: {', '.join(fewer)}")
    rough = [key for key, own in spreads.items() if own["linearity"] is not None and own["linearity"] < ROUGH]
    if rough:
        remarks.append(
            f"far from linear, so that their influences and worst cases are only a guide: {', '.join(rough)}"
        )
    return remarks


def _assumptions(case: CaseData, scatters: Sequence[Scatter], sampling: Sampling) -> list[str]:
    shape = (
        f"normally, with its limits at {SIGMAS:g} standard deviations"
        if sampling.distribution == "normal"
        else "evenly"
    )
    notes = [
        f"each part scatters about the middle of its tolerance, {shape}",
        "all parts scatter independently, also two seats that are ground in one pass",
        "form errors are not in the spreads; nor is the uncertainty of a factor, unless it is given a tolerance",
    ]
    if len(scatters) > EVERY_CORNER:
        notes.append(
            "the corners are those that each result's slopes point to; one that is not monotonic may have a worse"
        )
    keys = [scatter.key for scatter in scatters]
    exact = [
        f"bearings.{name}.{key}"
        for name, mounted in case.bearings.items()
        for key in (["shaft_fit", "housing_fit"] if case.bodies else [])
        + (["clearance"] if mounted.bearing.has_own_clearance else [])
    ] + [f"preloads.{name}" for name in case.preloads]
    scattered = [key.replace("axial_clearance", "clearance") + "." for key in keys]
    exact = [key for key in exact if not any(own.startswith(f"{key}.") for own in scattered)]
    if exact:
        notes.append(f"taken as exact, since they have no class limits and no --tolerance: {', '.join(exact)}")
    for name, preload in case.preloads.items():
        if preload.given in ("force", "end_play") and preload.spring is None:
            notes.append(
                f"preloads.{name}.{preload.given} is set after the fits act, so they do not scatter it; "
                "for a set that is ground beforehand give unmounted_force, offset or class"
            )
    return notes
