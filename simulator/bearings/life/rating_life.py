"""Rating life in millions of revolutions: from the net load (ISO 281:2007) and from the element loads."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingLoad, BearingModel
from simulator.bearings.contact.kinematics import TILT_X, TILT_Y
from simulator.bearings.contact.rows import Resultant
from simulator.bearings.geometry.bearing import INNER, Bearing, Speeds
from simulator.bearings.life.equivalent_load import equivalent_load, equivalent_static_load
from simulator.bearings.life.ratings import EDGE_FACTOR, Ratings
from simulator.bearings.life.reference_life import lives_over_revolution
from simulator.handbook import tables
from simulator.handbook.bearing_types import CROSSED_ROLLER
from simulator.handbook.heat_transfer.fluids import Lubricant

# A bearing under less than this share of its static rating counts as unloaded: its life has no meaning.
UNLOADED = 1e-6

LEAST_VISCOSITY_RATIO = 0.1  # below it ISO 281 gives no modified life


@dataclass(frozen=True)
class Lives:
    """Infinite where nothing is loaded."""

    basic: float
    modified: float
    reference: float
    modified_reference: float

    def array(self) -> Array:
        return np.array([self.basic, self.modified, self.reference, self.modified_reference])


@dataclass(frozen=True)
class Service:
    """What the modified life depends on, besides load, speed and temperature."""

    lubricant: Lubricant
    cleanliness: float  # eC
    reliability: float  # %


@dataclass(frozen=True)
class Rated:
    """A bearing under one load."""

    lives: Lives
    equivalent_load: float
    static_safety: float
    viscosity_ratio: float


def weibull_slope(bearing: Bearing) -> float:
    return 10 / 9 if bearing.has_balls else 9 / 8


def life_exponent(bearing: Bearing) -> float:
    return 3 if bearing.has_balls else 10 / 3


def basic_life(bearing: Bearing, ratings: Ratings, load: float) -> float:
    """L10 = (C/P)^3 for balls and (C/P)^(10/3) for rollers."""
    return math.pow(ratings.dynamic / load, life_exponent(bearing))


def hours(revolutions: Any, speed: float) -> Any:
    """Millions of revolutions as hours at `speed` rpm."""
    return revolutions * 1e6 / (60 * abs(speed))


def viscosity_ratio(bearing: Bearing, viscosity: float, speed: float) -> float:
    """kappa = nu / nu1, with nu1 = 45000 n^-0.83 Dpw^-0.5 under 1000 rpm and 4500 (n Dpw)^-0.5 from there on."""
    speed = abs(speed)
    if not speed:
        return 0.0
    rated = 45000 * math.pow(speed, -0.83) if speed < 1000 else 4500 / math.sqrt(speed)
    return viscosity * math.sqrt(bearing.pitch_diameter) / rated


def reliability_factor(reliability: float) -> float:
    """a1 = 0.95 (ln(100/S) / ln(100/90))^(2/3) + 0.05, which gives ISO 281's table."""
    return 0.95 * math.pow(math.log(100 / reliability) / math.log(100 / 90), 2 / 3) + 0.05


def service_factor(bearing: Bearing, reliability: float, temperature: float) -> float:
    """a1 ft^p: for the reliability in percent, and for raceways that have softened at a temperature in C."""
    softening = tables.interpolate("life_temperature", "temperature", temperature, "factor")
    return reliability_factor(reliability) * math.pow(softening, life_exponent(bearing))


def life_factor(bearing: Bearing, ratio: float, stress: Any) -> Any:
    """aISO, at most 50, for the viscosity ratio and x = eC Cu / P.

    Balls: 0.1 (1 - (2.5671 - A/k^B)^0.83 x^(1/3))^-9.3. Rollers: 0.1 (1 - (1.5859 - A/k^B) x^0.4)^-9.185.
    In a thrust bearing x is divided by 3 or 2.5 (recalled). Under the least ratio, where it is 0.1, it stays so.
    """
    ratio = max(ratio, LEAST_VISCOSITY_RATIO)
    row = [row for row in tables.rows("life_factors") if float(row["from"]) <= ratio][-1]
    film = float(row["ball" if bearing.has_balls else "roller"]) / min(ratio, 4.0) ** float(row["exponent"])
    if bearing.has_balls:
        rest, power = 1 - max(2.5671 - film, 0.0) ** 0.83 * np.cbrt(stress / (3 if bearing.traits.thrust else 1)), 9.3
    else:
        rest, power = 1 - (1.5859 - film) * (stress / (2.5 if bearing.traits.thrust else 1)) ** 0.4, 9.185
    return 0.1 * np.maximum(rest, 500 ** (-1 / power)) ** -power


def joined(lives: Any, slope: float) -> Any:
    """The life until the first of some parts fails: (sum of L^-e)^(-1/e), over the first axis."""
    with np.errstate(divide="ignore"):
        return np.power(lives, -slope).sum(axis=0) ** (-1 / slope)


def _mean_life(lives: Array) -> Array:
    """Over the first axis, whose states last equally long (Palmgren and Miner)."""
    if len(lives) == 1:
        return np.asarray(lives[0])
    with np.errstate(divide="ignore"):
        return len(lives) / (1 / lives).sum(axis=0)


def system_life(lives: Array, slopes: Sequence[float]) -> Array:
    """Of (bearings, kinds of life) whose Weibull slopes differ: L with the sum of (L/Li)^ei equal to 1."""
    life, powers = joined(lives, 10 / 9), np.array(slopes)[:, None]
    finite = np.isfinite(life)
    for _ in range(5):
        life[finite] /= np.sum((life[finite] / lives[:, finite]) ** powers, axis=0) ** (8 / 9)
    return life


class Fatigue:
    """The four lives of one bearing."""

    def __init__(self, bearing_model: BearingModel, ratings: Ratings, service: Service) -> None:
        self._bearing_model, self._ratings, self._service = bearing_model, ratings, service
        bearing = bearing_model.bearing
        self._row_ratings = ratings.of_one_row(bearing)
        # The bearings of a matched set are rated one by one, so that the catalogue life sees their preload.
        self._apart = bool(bearing.set) or (bearing.traits.thrust and bearing.rows > 1)
        self._rated = (bearing.single(), self._row_ratings) if self._apart else (bearing, ratings)

    def rate(self, load: BearingLoad, speeds: Speeds, temperature: float) -> Rated:
        """With the lubricant and the raceways at `temperature` C.

        The catalogue lives are those of the mean load as the cage turns, and the reference lives sum the damage.
        Where the load changes as the rotor turns, all of them sum the damage over a revolution.
        """
        bearing, service = self._bearing_model.bearing, self._service
        ratio = viscosity_ratio(bearing, service.lubricant.viscosity(temperature), speeds[0] - speeds[1])
        scale = service_factor(bearing, service.reliability, temperature)
        turned = load.as_rotor_turns
        parts = np.array(
            [[self._catalogue(part, ratio) for part in (own.rows if self._apart else [own])] for own in turned]
        )
        basic, modified = joined(_mean_life(parts[:, :, :2]), weibull_slope(bearing))
        by_cage = zip(*(own.as_cage_turns for own in turned), strict=True)
        reference, modified_reference = _mean_life(np.array([self._reference(own, speeds, ratio) for own in by_cage]))
        equivalent = self._ratings.dynamic / basic ** (1 / life_exponent(bearing))
        lives = Lives(basic, scale * modified, reference, scale * modified_reference)
        return Rated(lives, equivalent, parts[:, :, 2].min(), ratio)

    def _catalogue(self, load: Resultant, ratio: float) -> tuple[float, float, float]:
        """L10, aISO L10 and the static safety."""
        bearing, ratings = self._rated
        radial = load.radial
        if bearing.type == CROSSED_ROLLER:
            # It is built to carry a moment, which counts as 2 M / Dpw (IKO, Needle Roller Bearing Series).
            radial += 2 * math.hypot(load.force[TILT_X], load.force[TILT_Y]) / bearing.pitch_diameter
        static = equivalent_static_load(bearing, radial, load.axial)
        if static < UNLOADED * ratings.static:
            return math.inf, math.inf, math.inf
        equivalent = equivalent_load(bearing, ratings, radial, load.axial)
        life = basic_life(bearing, ratings, equivalent)
        factor = life_factor(bearing, ratio, self._service.cleanliness * ratings.fatigue_limit / equivalent)
        return life, factor * life, ratings.static / static

    def _reference(self, loads: Sequence[BearingLoad], speeds: Speeds, ratio: float) -> tuple[float, float]:
        """Each ball row, and each slice of a roller row, has the aISO of the load that would give it its life."""
        bearing, ratings = self._bearing_model.bearing, self._row_ratings
        if not max(row.loads[INNER].sum() for load in loads for row in load.rows) > UNLOADED * ratings.static:
            return math.inf, math.inf
        pairs = zip(self._bearing_model.rows, *(load.rows for load in loads), strict=True)
        lives = np.array([lives_over_revolution(row, own, ratings.dynamic, speeds) for row, *own in pairs])
        shares, lives = lives.shape[1] ** (1 / weibull_slope(bearing)), lives[np.isfinite(lives)]
        equivalent = ratings.dynamic / lives ** (1 / 3 if bearing.has_balls else 1 / 4)
        if bearing.traits.thrust and not bearing.has_balls:
            equivalent /= EDGE_FACTOR[True]
        factors = life_factor(bearing, ratio, self._service.cleanliness * ratings.fatigue_limit / equivalent)
        plain, modified = shares * joined(np.column_stack([lives, factors * lives]), weibull_slope(bearing))
        return plain, modified
