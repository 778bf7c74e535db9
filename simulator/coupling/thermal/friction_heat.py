"""The heat that each bearing makes."""

import copy
from collections.abc import Mapping
from typing import NamedTuple, Self

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.bearing_model import BearingLoad, BearingModel
from simulator.bearings.friction.catalogue_law import HALF_AND_QUARTERS, row_shares
from simulator.bearings.friction.torque import Friction, friction_heat
from simulator.case.model import CaseData


class FrictionDetails(NamedTuple):
    """What explains one bearing's friction; see `Friction`."""

    law: str
    torques: dict[str, float]  # N mm, by cause
    spin_to_roll: float
    skidding_margin: float | None
    gyroscopic_margin: float | None


class FrictionHeat:
    """The chosen friction model times the case's factor, unless a bearing's `heat` replaces it."""

    def __init__(self, case: CaseData, bearing_models: Mapping[str, BearingModel]) -> None:
        self._case = case
        self.models = {
            name: Friction(
                bearing_models[name],
                mounted.ratings,
                case.lubricant,
                case.analysis.friction,
                mounted.bearing.series,
                mounted.bearing.seal_design,
                mounted.friction,
            )
            for name, mounted in case.bearings.items()
            if mounted.heat is None
        }

    def serving(self, case: CaseData) -> Self:
        """The same bearings at the speeds of another case."""
        heating = copy.copy(self)
        heating._case = case
        return heating

    def heats(self, name: str, load: BearingLoad, time: float, temperature: float) -> Array:
        """(rows, 3) in W, as `Losses.by_place`: the mean as the cage turns, with the lubricant at `temperature` C."""
        given, speed = self._case.bearings[name].heat, self._case.operation.speed.at(time)
        if given is not None:
            return given.at(time) * np.outer(row_shares(load), HALF_AND_QUARTERS)
        torques = [self.models[name].losses(own, speed, temperature).by_place for own in load.as_cage_turns]
        return friction_heat(self._factor(name), speed) * np.sum(torques, axis=0) / len(torques)

    def _factor(self, name: str) -> float:
        return self._case.factors.friction * self._case.bearings[name].friction.scale

    def explain(self, name: str, load: BearingLoad, speed: float, temperature: float) -> FrictionDetails | None:
        """None at rest, and where the heat is given."""
        if name not in self.models or not speed:
            return None
        friction, factor = self.models[name], self._factor(name)
        each = [friction.losses(own, speed, temperature).by_cause for own in load.as_cage_turns]
        return FrictionDetails(
            friction.law,
            {cause: factor * sum(own[cause] for own in each) / len(each) for cause in each[0]},
            friction.spin_to_roll(load),
            friction.skidding_margin(load, speed, temperature),
            friction.gyroscopic_margin(load, speed, temperature),
        )
