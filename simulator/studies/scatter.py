"""What scatters in production: the limits of the case's classes, and the tolerances that the user states."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from simulator.arrays import Array
from simulator.bearings.geometry.bearing import INNER, OUTER
from simulator.errors import InputError, Problem
from simulator.geometry.checked_case import CheckedCase
from simulator.handbook import fits, iso286
from simulator.handbook.series import clearance_direction
from simulator.studies.quantities import Quantity, Tables, in_unit, quantity, written

SIGMAS = 3.0  # from the middle of a tolerance to its limits, in a normal distribution
DISTRIBUTIONS = ("normal", "uniform")


@dataclass(frozen=True)
class Scatter:
    """One value of the case. It is its `middle` plus the deviation of each part, within +- that part's entry."""

    key: str
    middle: float
    unit: str
    parts: dict[str, float]
    basis: str
    replaces: dict[str, Any] = field(default_factory=dict)  # changes that make room for the key

    @property
    def reach(self) -> float:
        return sum(self.parts.values())

    @property
    def heading(self) -> str:
        return f"{self.key} ({self.unit})" if self.unit else self.key

    def changes(self, value: float) -> dict[str, Any]:
        return self.replaces | {self.key: written(value, self.unit)}


def find_scatters(checked: CheckedCase, tables: Tables, stated: Mapping[str, Any]) -> list[Scatter]:
    """A stated tolerance takes the place of a class's."""
    of_classes = {scatter.key: scatter for scatter in _of_classes(checked, tables)}
    own: dict[str, Scatter] = {}
    for key, given in stated.items():
        amount = ":".join(map(str, given)) if isinstance(given, list) else str(given)
        try:
            scatter = _stated(checked, tables, of_classes, key, amount)
            if own.setdefault(scatter.key, scatter) is not scatter:
                raise ValueError("is given twice; keep one")
        except ValueError as error:
            raise InputError([Problem(f"tolerance {key}", str(error))]) from None
    return list((of_classes | own).values())


def draw(scatters: Sequence[Scatter], count: int, seed: int, distribution: str) -> Array:
    """(samples, scatters). More samples of one seed begin with the same ones."""
    reaches = np.array([reach for scatter in scatters for reach in scatter.parts.values()])
    random, shape = np.random.default_rng(seed), (count, len(reaches))
    shares = random.standard_normal(shape) / SIGMAS if distribution == "normal" else random.uniform(-1, 1, shape)
    firsts = np.cumsum([0, *(len(scatter.parts) for scatter in scatters[:-1])])
    return np.add.reduceat(shares * reaches, firsts, axis=1) + [scatter.middle for scatter in scatters]


def _fit(tables: Tables, key: str, middle: float, parts: dict[str, float], basis: str) -> Scatter:
    """Its interference before smoothing, in um; negative for clearance."""
    given = _given_fit(tables, key)
    kept = {name: given[name] for name in ("finish", "friction") if name in given}
    return Scatter(f"{key}.interference", middle, "um", parts, basis, {key: kept})


def _given_fit(tables: Tables, key: str) -> dict[str, Any]:
    above, _, last = key.rpartition(".")
    given = tables.get(above).get(last, {})
    return given if isinstance(given, dict) else {"class": given}


def _of_classes(checked: CheckedCase, tables: Tables) -> Iterator[Scatter]:
    case, layout = checked.case, checked.layout
    for name, mounted in case.bearings.items():
        bearing = mounted.bearing
        for ring, side, host, size in (
            (INNER, "inner", "shaft", bearing.bore),
            (OUTER, "outer", "housing", bearing.outer),
        ):
            limits = mounted.fits[ring].tolerance if layout else None
            if limits:
                low, high = fits.seat_limits(limits.name, side, size)
                parts = {
                    f"{name}: {host} seat {limits.name}": (high - low) * 500,
                    f"{name}: {side} ring {mounted.precision}": (limits.greatest - limits.least - high + low) * 500,
                }
                yield _fit(tables, f"bearings.{name}.{host}_fit", limits.mean * 1e3, parts, f"class {limits.name}")
        limits = mounted.clearance
        if limits:
            is_axial = clearance_direction(bearing.type) == "axial"
            key = f"bearings.{name}.axial_clearance" if is_axial else f"bearings.{name}.clearance"
            parts = {f"{name}: clearance {limits.name}": (limits.greatest - limits.least) * 500}
            yield Scatter(
                key, limits.mean * 1e3, "um", parts, f"class {limits.name}", {f"bearings.{name}.clearance": None}
            )
    for name, body in case.bodies.items():
        if layout and body.fit and body.fit.seat_class:
            seat = layout.assembly.interfaces[layout.assembly.joints[name].seats[0]]
            size, (hole, _, plug) = round(2 * seat.line.middle[0], 4), body.fit.seat_class.partition("/")
            bore, outside = iso286.housing_limits(hole, size), iso286.shaft_limits(plug, size)
            parts = {
                f"{name}: hole {hole}": (bore[1] - bore[0]) * 500,
                f"{name}: {plug}": (outside[1] - outside[0]) * 500,
            }
            middle = (sum(outside) - sum(bore)) * 500
            yield _fit(tables, f"{body.key}.fit", middle, parts, f"class {body.fit.seat_class}")


def _stated(checked: CheckedCase, tables: Tables, of_classes: dict[str, Scatter], key: str, amount: str) -> Scatter:
    steps, case = key.split("."), checked.case
    if steps[-1] == "clearance" and steps[-2:-1] in (["shaft_fit"], ["housing_fit"], ["fit"]):
        middle, reach, unit = _limits(quantity(tables.get(key)), amount, "um")
        return _fit(tables, ".".join(steps[:-1]), -middle, {key: reach}, "stated")
    fit = key.removesuffix(".interference")
    if fit.rpartition(".")[2] in ("shaft_fit", "housing_fit", "fit") and fit.count(".") == 2:
        given = _given_fit(tables, fit)
        if "drive_up" in given or not given:
            raise ValueError(f"give the tolerance of {fit}.drive_up" if given else f"the case gives no {fit}; add it")
        lengths = (
            in_unit(quantity(given.get(name, 0)), "um") if name in given else 0.0
            for name in ("interference", "clearance")
        )
        known = of_classes.get(f"{fit}.interference")
        middle, reach, unit = _limits((known.middle if known else next(lengths) - next(lengths), "um"), amount, "um")
        return _fit(tables, fit, middle, {key: reach}, "stated")
    replaces: dict[str, Any] = {}
    known = of_classes.get(key)
    if known:
        nominal, replaces = (known.middle, known.unit), known.replaces
    elif (
        steps[0] == "preloads"
        and steps[2:] in ([], ["class"])
        and len(steps) > 1
        and tables.get(f"preloads.{steps[1]}")
        and steps[1] not in case.stretches
    ):
        preload, above = case.preloads[steps[1]], f"preloads.{steps[1]}"
        nominal = (preload.value, "N") if preload.given.endswith("force") else (preload.value * 1e3, "um")
        replaces = {f"{above}.{name}": None for name in ("class", "unmounted_force")}
        key = f"{above}.{preload.given}"
    else:
        nominal = quantity(tables.get(key))
    middle, reach, unit = _limits(nominal, amount, nominal[1])
    return Scatter(key, middle, unit, {key: reach}, "stated", replaces)


def _limits(nominal: Quantity, amount: str, unit: str) -> tuple[float, float, str]:
    """The middle and the reach, from "3um", "10%" or "5um:11um". A bare number is in a case's units."""
    ends = [quantity(end) for end in amount.removeprefix("±").removeprefix("+-").removeprefix("+/-").split(":")]
    if len(ends) == 2 and bool(ends[0][1]) != bool(ends[1][1]) and ends[0][0] and ends[1][0]:
        raise ValueError("only one limit has a unit; give it at both, as in 5um:11um")
    # Keeping the unit that was typed lets the case's reader refuse one of the wrong kind.
    unit = unit or next((own for _, own in ends if own not in ("", "%")), "")
    middle = in_unit(nominal, unit)
    if len(ends) == 1:
        reach = abs(middle) * ends[0][0] / 100 if ends[0][1] == "%" else in_unit(ends[0], unit, difference=True)
    elif len(ends) == 2:
        low, high = (in_unit(end, unit) for end in ends)
        middle, reach = (low + high) / 2, (high - low) / 2
    else:
        raise ValueError("give what it may deviate by to each side, as 3um or 10%, or its limits, as 5um:11um")
    if not reach > 0:
        raise ValueError("the range is empty; give a deviation over 0, or the lower limit first")
    return middle, reach, unit
