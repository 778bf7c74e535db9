"""Fits uncertain factors to a measured temperature log, by least squares."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from simulator.analyses.uncertainty.inputs import usual_ranges
from simulator.arrays import Array
from simulator.case.model import CaseData
from simulator.errors import InputError, NoSolutionError, Problem
from simulator.studies.charts import Plate
from simulator.studies.confidence import LEVEL, Confidence, confidence
from simulator.studies.logs import Log, read_log
from simulator.studies.plates import calibration_plates
from simulator.studies.quantities import Quantity, Tables, quantity, written
from simulator.studies.runner import Options, Report, Runner, running
from simulator.studies.table import as_csv
from simulator.studies.variant import SOLVED, Variant, read_variant

USUAL = ("friction", "convection")
FARTHEST = math.log(20.0)  # that a factor may move from its value in the case
STEP = 0.05  # of a logarithm, for slopes: far above the noise of the adaptive time steps
MOST_TRIALS = 40

# Two factors cannot be told apart if that multiplies the variance of one by this much, and leaves it wider than +-10 %.
CONFOUNDED, LOOSE = 10.0, math.log(1.1)
UNDETERMINED = math.log(2.0)

# However well a factor fits one log, it is known only within this ratio for another day and duty (estimated).
NARROWEST = 1.1


class _Fit:
    """The model's readings as a function of the logarithm of each factor over its value in the case."""

    def __init__(self, case: CaseData, log: Log, names: Sequence[str]) -> None:
        self._case, self._log, self._tables = case, log, Tables(case)
        self.starts: dict[str, Quantity] = {}
        curves = {f"bearings.{name}.torque": mounted.friction.curve for name, mounted in case.bearings.items()}
        self._curves = {key: curve for key, curve in curves.items() if curve}
        for name in names:
            key = name if "." in name else f"factors.{name.replace('-', '_')}"
            try:
                # A measured curve is fitted by one factor on all its torques.
                self.starts[key] = (1.0, "") if key in self._curves else quantity(self._tables.get(key))
                if self.starts[key][0] <= 0 or "temperature" in key or key == "operation.ambient":
                    raise ValueError("only a factor, a coefficient or a power that is over 0 in the case can be fitted")
            except ValueError as error:
                raise InputError([Problem(f"fit {name}", str(error))]) from None
        self._run: dict[str, Any] = {"analysis.type": "transient", "analysis.duration": float(log.times[-1])}
        self._run["analysis.output_interval"] = None
        if log.speeds is not None:
            self._run["operation.speed"] = log.speeds.tolist()

    def changes(self, logs: Array) -> dict[str, Any]:
        return {key: self._scaled(key, ratio) for key, ratio in zip(self.starts, np.exp(logs), strict=True)}

    def _scaled(self, key: str, ratio: float) -> object:
        if key in self._curves:
            return [[speed, float(f"{torque * ratio:.6g}")] for speed, torque in self._curves[key]]
        start, unit = self.starts[key]
        return written(float(f"{start * ratio:.6g}"), unit)

    def tuned(self, logs: Array, ranges: Mapping[str, list[float] | None]) -> str:
        return self._tables.edited(self.changes(logs) | dict(ranges))

    def as_run(self, logs: Array) -> dict[str, Any]:
        """The changes to the case with which it follows the log."""
        return self.changes(logs) | self._run

    def variant(self, logs: Array) -> Variant:
        tables = self._tables.changed(self.as_run(logs))
        return Variant(tables, self._case.source.files, self._log.sensors, tuple(self._log.times.tolist()))

    def readings(self, runner: Runner, points: Sequence[Array]) -> list[Array]:
        """(times, sensors) for each; NaN where the machine seizes."""
        return [
            np.column_stack([one.values[name] for name in self._log.sensors])
            if one.status == SOLVED
            else np.full_like(self._log.temperatures, np.nan)
            for one in runner.solve([self.variant(point) for point in points])
        ]

    def slopes(self, runner: Runner, logs: Array, central: bool = False) -> Array:
        """(readings, factors). One side stands in where the other seizes."""
        steps = STEP * np.eye(len(logs))
        here, *ahead = (one.ravel() for one in self.readings(runner, [logs, *(logs + steps)]))
        slopes = (np.array(ahead) - here) / STEP
        if central or np.isnan(slopes).any():
            behind = (here - np.array([one.ravel() for one in self.readings(runner, list(logs - steps))])) / STEP
            slopes = np.where(np.isnan(slopes), behind, np.where(np.isnan(behind), slopes, (slopes + behind) / 2))
        if np.isnan(slopes).any():
            raise NoSolutionError("the model has no solution to either side of these factors; fit fewer of them")
        return slopes.T


def fit_to_log(
    case: CaseData, logged: Path | Mapping[str, Any], names: Sequence[str], columns: Mapping[str, str], options: Options
) -> Report:
    """The case is run as a warm-up from ambient, for as long as the log lasts."""
    from scipy.optimize import least_squares

    if case.is_single_bearing:
        raise InputError(
            [Problem("", "a single bearing stays at ambient; give it a [shaft] and a [housing]")], case.path
        )
    log = read_log(logged, case, columns)
    fit = _Fit(case, log, [name.strip() for text in names for name in text.split(",")] or USUAL)
    start = np.zeros(len(fit.starts))
    measured = ~np.isnan(log.temperatures)
    count = int(measured[log.times > 0].sum())
    if count < len(start) + 2:
        message = f"{count} readings after the start cannot fit {len(start)} factors; give at least {len(start) + 2}"
        raise InputError([Problem("", "; ".join([message, *log.remarks]))], log.path)
    read_variant(case, fit.as_run(start + STEP), "as it is calibrated")
    with running("calibrate", case, options) as runner:
        first = runner.solve([fit.variant(point) for point in (start, *STEP * np.eye(len(start)))])[0]
        if first.status != SOLVED:
            raise NoSolutionError(f"with the case's own factors, {first.reason}; start from others with --set")
        found = least_squares(
            lambda shifted: (fit.readings(runner, [shifted - 1])[0] - log.temperatures)[measured],
            start + 1,  # the first trust region is as large as this vector
            lambda shifted: fit.slopes(runner, shifted - 1)[measured.ravel()],
            bounds=(1 - FARTHEST, 1 + FARTHEST),
            ftol=1e-3,
            xtol=1e-3,
            max_nfev=MOST_TRIALS,
        )
        logs = found.x - 1
        before, after = fit.readings(runner, [start, logs])
        slopes = fit.slopes(runner, logs, central=True)[measured.ravel()]
        sure = confidence(slopes, _without_gaps(log.temperatures - after))
        factors = _factors(fit, logs, sure)
        confounded = _confounded(list(factors), sure)
        findings = {
            "confidence": LEVEL,
            "factors": factors,
            "correlation": sure.correlation.round(4).tolist(),
            "confounded": confounded,
            "rms_K": {"before": _rms(before - log.temperatures), "after": _rms(after - log.temperatures)},
            "sensors": {name: {"rms_K": _rms((after - log.temperatures)[:, n])} for n, name in enumerate(log.sensors)},
            "remarks": _remarks(log, after, factors, confounded, sure),
            "assumptions": _assumptions(case, log),
        }
        rows = [{"factor": key, **own} for key, own in factors.items()]

        def outputs() -> tuple[dict[str, bytes], list[Plate]]:
            heading = "# Tuned by `bearingsim calibrate`; study.json beside it says how well each factor is known.\n"
            files = {
                "tuned.toml": (heading + fit.tuned(logs, _narrowed(case, factors))).encode(),
                **case.source.files,
                "factors.csv": as_csv(rows),
                "residuals.csv": as_csv(_residual_rows(log, after)),
            }
            return files, calibration_plates(log, before, after)

        failure = None if found.success else f"the fit did not converge in {MOST_TRIALS} trials"
        return runner.finish(findings, rows, outputs, failure)


def _rms(values: Array) -> float:
    return float(np.sqrt(np.nanmean(values**2)))


def _without_gaps(residuals: Array) -> Array:
    """Each sensor's residuals follow one another, and zeros after them. A gap must not hide that they persist."""
    order = np.argsort(np.isnan(residuals), axis=0, kind="stable")
    return np.nan_to_num(np.take_along_axis(residuals, order, axis=0))


def _factors(fit: _Fit, logs: Array, sure: Confidence) -> dict[str, dict[str, Any]]:
    factors: dict[str, dict[str, Any]] = {}
    for (key, (start, unit)), own, reach in zip(fit.starts.items(), logs.tolist(), sure.reach.tolist(), strict=True):
        value, at_bound = start * math.exp(own), abs(own) > FARTHEST - 0.01
        factors[key] = {"start": start, "value": value, "low": value / math.exp(reach), "high": value * math.exp(reach)}
        factors[key] |= {"unit": unit, "determined": reach < UNDETERMINED and not at_bound, "at_bound": at_bound}
    return factors


def _narrowed(case: CaseData, factors: dict[str, dict[str, Any]]) -> dict[str, list[float] | None]:
    """The changes to `factors.ranges`: a factor's interval, where that is narrower than what was known without it."""
    changes: dict[str, list[float] | None] = {}
    for name, (low, high) in usual_ranges(case).items():
        own = factors.get(f"factors.{name}")
        if own is None:
            continue
        reach = max(own["high"] / own["value"], NARROWEST)
        if own["determined"] and reach**2 < high / low:
            changes[f"factors.ranges.{name}"] = [round(1 / reach, 3), round(reach, 3)]
        elif getattr(case.factors.ranges, name):
            changes[f"factors.ranges.{name}"] = None
    return changes


def _confounded(keys: list[str], sure: Confidence) -> list[list[str]]:
    """Each factor that is loose because others can make up for it, with the one that does so most."""
    others = np.abs(sure.correlation) - np.eye(len(keys))
    loose = np.flatnonzero((sure.inflation > CONFOUNDED) & (sure.reach > LOOSE))
    pairs = {tuple(sorted((int(own), int(np.argmax(others[own]))))) for own in loose}
    return [[keys[one], keys[two]] for one, two in sorted(pairs)]


def _remarks(
    log: Log, model: Array, factors: dict[str, dict[str, Any]], confounded: list[list[str]], sure: Confidence
) -> list[str]:
    remarks = log.remarks + [
        f"the log cannot tell {one} from {two}: a change of one is made up for by the other. Fit only one of them, "
        "or log more places, a second speed or the cooling after a stop"
        for one, two in confounded
    ]
    for key, own in factors.items():
        if own["at_bound"]:
            remarks.append(f"{key} ran to its bound, {math.exp(FARTHEST):.0f} times from its start; do not use it")
        elif not own["determined"]:
            remarks.append(f"the log does not determine {key} within a factor of 2; do not use its tuned value")
        elif not 1 / 3 < own["value"] / own["start"] < 3:
            remarks.append(f"{key} moved by more than a factor of 3; it may stand in for something that the case lacks")
    if sure.persistence > 0.7:
        remarks.append(
            f"the residuals are not noise (each is correlated by {sure.persistence:.2f} with the last): the model "
            "misses something. The intervals are widened for that, but may still be too narrow"
        )
    offset = float(np.nanmax(np.abs(log.temperatures[0] - model[0])))
    if log.times[0] == 0 and offset > 1:
        remarks.append(
            f"the log starts {offset:.1f} K from the model; check its unit and operation.ambient, and that it "
            "started cold"
        )
    return remarks


def _assumptions(case: CaseData, log: Log) -> list[str]:
    return [
        *log.assumptions,
        f"the machine starts at time 0 with all parts at the ambient of {case.operation.ambient:g} C, which stays so",
        "the speed is the case's" if log.speeds is None else "the speed is the log's; the tuned case keeps its own",
        "all readings are equally accurate, and the sensors have no lag and no offset",
        f"the {LEVEL:.0%} intervals are linearised, and take all that is not fitted as right",
    ]


def _residual_rows(log: Log, model: Array) -> list[dict[str, float | None]]:
    columns = {"time_s": log.times}
    for name, measured, own in zip(log.sensors, log.temperatures.T, model.T, strict=True):
        columns |= {f"measured_C.{name}": measured, f"model_C.{name}": own, f"residual_K.{name}": measured - own}
    rows = np.column_stack(list(columns.values())).round(6).tolist()
    return [{name: None if math.isnan(v) else v for name, v in zip(columns, row, strict=True)} for row in rows]
