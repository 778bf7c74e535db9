"""Fatigue at each instant, and its sum over a duty cycle or a transient (Palmgren and Miner)."""

from collections.abc import Mapping

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingLoad, BearingModel
from simulator.bearings.geometry.bearing import Speeds
from simulator.bearings.life.rating_life import Fatigue, Rated, Service
from simulator.case.model import CaseData
from simulator.case.program import Program

REFERENCE_LIFE = 2  # its column in `damage`, as in `Lives.array`


class FatigueDamage:
    """The share of each of a bearing's four lives that has been used.

    Parameters
    ----------
    case
        Gives the speeds, the lubricant and the reliability.
    bearing_models
        By name.
    """

    def __init__(self, case: CaseData, bearing_models: Mapping[str, BearingModel]) -> None:
        self._case = case
        self._fatigue = {
            name: Fatigue(
                bearing_models[name],
                mounted.ratings,
                Service(case.lubricant, mounted.cleanliness, case.analysis.reliability),
            )
            for name, mounted in case.bearings.items()
        }
        self.duration, self.revolutions = 0.0, 0.0  # s; millions
        self.damage: Array = np.zeros((len(bearing_models), 4))
        self._last: list[tuple[float, float, Array]] = []

    def rate(self, name: str, load: BearingLoad, time: float, temperature: float) -> Rated:
        return self.rate_at(name, load, self._case.ring_speeds(time), temperature)

    def rate_at(self, name: str, load: BearingLoad, speeds: Speeds, temperature: float) -> Rated:
        return self._fatigue[name].rate(load, speeds, temperature)

    def _pace(self, speed: float, rated: list[Rated]) -> tuple[float, Array]:
        """Millions of revolutions, and damage, in a second."""
        turning = abs(speed) / 6e7
        return turning, turning / np.array([one.lives.array() for one in rated]).reshape(-1, 4)

    def hold(self, time: float, rated: list[Rated], duration: float) -> Array:
        """Adds a state that lasts `duration` s, and gives its damage."""
        turning, pace = self._pace(self._case.operation.speed.at(time), rated)
        self._add(duration, turning, pace)
        return duration * pace

    def amend(self, speed: float, rated: list[Rated], seconds: float) -> None:
        """Counts a state for so much more, or less, of the time that has been added."""
        turning, pace = self._pace(speed, rated)
        self.revolutions += seconds * turning
        self.damage = np.maximum(self.damage + seconds * pace, 0.0)

    def follow(self, *course: tuple[float, list[Rated]], speed: Program | None = None) -> None:
        """Adds the time since the last state, along the line through one more state or the parabola through two.

        `speed` is that of the states, if it is not the case's.
        """
        speed = speed or self._case.operation.speed
        points = [*self._last, *((time, *self._pace(speed.at(time), rated)) for time, rated in course)]
        if self._last:
            times, turning, pace = (np.array(column) for column in zip(*points, strict=True))
            shares, powers = (times - times[0]) / (times[-1] - times[0]), np.arange(len(times))
            weights = np.linalg.solve(shares ** powers[:, None], 1 / (powers + 1))
            self._add(times[-1] - times[0], weights @ turning, np.tensordot(weights, pace, 1))
        self._last = points[-1:]

    def _add(self, duration: float, turning: float, pace: Array) -> None:
        self.duration += duration
        self.revolutions += duration * turning
        self.damage += duration * pace
