"""The fatigue proof over the states that a run records, whichever analysis finds them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from simulator.case.findings import Estimate
from simulator.coupling.machine import Machine
from simulator.coupling.states import Spatial, State
from simulator.io.step_labels import step_label
from simulator.io.wording import duration
from simulator.results.checks.fatigue import check_fatigue
from simulator.results.checks.verdicts import Check
from simulator.results.fatigue.bodies import BodyProofs
from simulator.results.fatigue.rating import Doubt, Rating
from simulator.results.fatigue.shaft import ShaftProof
from simulator.results.schema.fatigue import FatigueResults
from simulator.results.schema.state import MachineState

UNSEEN_MARGIN = 10.0  # a safety beyond which a step that no instant shows is unlikely to matter (estimated)


class Proved(NamedTuple):
    """`operating` is that state with each body's least fatigue safety of the whole run."""

    results: FatigueResults
    operating: MachineState
    checks: list[Check]
    estimates: list[Estimate]


class FatigueRecord:
    """Keeps of each state what the proof needs."""

    def __init__(self, machine: Machine) -> None:
        model, elasticity = machine.system.model, machine.system.mechanics.structure.elasticity
        self._case, self._bodies = model.case, BodyProofs(model)
        self._shaft = ShaftProof(model, elasticity) if "shaft" in model.case.bodies else None
        self._times: dict[int, float] = {}

    def add(self, index: int, state: State) -> None:
        self._times[index] = state.time
        self._bodies.add(index, state)
        if self._shaft:
            self._shaft.add(index, state)

    def add_spatial(self, index: int, state: State, spatial: Spatial) -> None:
        """Once all states are added: the field of one in three dimensions."""
        self._bodies.add_spatial(index, state, spatial)
        if self._shaft:
            self._shaft.add_field(index, spatial)

    def prove(self, index: int, state: State, described: MachineState) -> Proved:
        """With the operating state and its number."""
        case, whens = self._case, {number: self._when(number) for number in self._times}
        ratings: dict[str, Rating] = {}
        if self._shaft:
            is_axisymmetric = case.is_even and not any(load.torque for load in case.loads)
            if is_axisymmetric and state.fields and not state.spatial:
                self._shaft.add_field(index, state.fields.stress)
            ratings["shaft"] = self._shaft.rating(whens, index)
        ratings = {name: self._with_unseen_steps(own) for name, own in (ratings | self._bodies.ratings(whens)).items()}
        operating = described.copy()
        operating["bodies"] = {name: body.copy() for name, body in described["bodies"].items()}
        for name, body in operating["bodies"].items():
            result = ratings[name].result if name in ratings else None
            body["fatigue_safety"] = result["fatigue_safety"] if result else None
            body["fatigue_safety_at_mm"] = result["at_mm"] if result else None
        results: FatigueResults = {
            "bodies": {name: rating.result for name, rating in ratings.items()},
            "notches": ratings["shaft"].notches if self._shaft else [],
        }
        checks = [check for name, rating in ratings.items() for check in check_fatigue(case, name, rating)]
        estimates = dict.fromkeys(estimate for rating in ratings.values() for estimate in rating.estimates)
        return Proved(results, operating, checks, list(estimates))

    def _when(self, index: int) -> str:
        if self._case.is_transient:
            return duration(self._times[index])
        return "" if self._case.duty is None else step_label(index, self._case.step_names)

    def _with_unseen_steps(self, rating: Rating) -> Rating:
        """A transient is rated at its reported instants, which may miss a short step of its duty cycle."""
        case, safety = self._case, rating.result["fatigue_safety"]
        if case.duty is None or not case.is_transient or safety is None:
            return rating
        times = np.array(list(self._times.values()))
        seen = np.searchsorted(case.duty, np.maximum(times - 1e-9, 0.0) % case.duty[-1], side="right") - 1
        unseen = np.setdiff1d(np.flatnonzero(case.duty[:-1] < times.max()), seen)
        if not unseen.size:
            return rating
        message = f"is rated without {step_label(int(unseen[0]), case.step_names)}, in which no instant is reported"
        doubt = Doubt(message, "shorten analysis.output_interval", safety, UNSEEN_MARGIN)
        return replace(rating, doubts=[*rating.doubts, doubt])
