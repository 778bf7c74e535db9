"""Keeps what a run's states have to tell: every instant's values, and each check at its worst."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from simulator.analyses.fatigue import FatigueRecord
from simulator.coupling.machine import Machine
from simulator.coupling.reuse import on_mesh_of
from simulator.coupling.states import CageFields, State
from simulator.geometry.checked_case import CheckedCase
from simulator.results.bodies import Solids
from simulator.results.checks import check_state
from simulator.results.checks.strength import check_harmonics, check_strength
from simulator.results.checks.verdicts import Check
from simulator.results.schema.state import MachineState
from simulator.results.schema.top import Peaks, When
from simulator.results.spatial_stress import spatial_stresses
from simulator.results.states import describe_state, with_spatial
from simulator.results.surroundings import with_surroundings
from simulator.reuse import Reuse

# At the greatest of these the stress is found in three dimensions, beside that of the operating state.
IN_SPACE = ("radial load", "housing stress")
ALIKE = 1e-5  # a share by which instants may differ through the equilibrium's tolerance alone


@dataclass(frozen=True)
class Reading:
    """Of one instant: the values whose peaks are reported, and by how much each check is over its limit."""

    time: float
    peaks: list[float]
    excesses: dict[tuple[str, str], float]


class _Greatest(NamedTuple):
    value: float
    number: int
    state: State


class _InSpace(NamedTuple):
    described: MachineState
    shown: CageFields  # with the cages where the housing's stress is greatest


class Recorder:
    """The states of one run, by the number of each instant or duty step.

    Attributes
    ----------
    case
        The case, whose bearings here know the seats and shoulders around them.
    times, states
        Of each state: its time in s, and its keys as `results.json` has them.
    """

    def __init__(self, checked: CheckedCase, machine: Machine | None, reuse: Reuse) -> None:
        case, layout = checked.case, checked.layout
        self.case, self._layout = case, layout
        self._solids = None
        if layout and machine:
            self._solids = Solids(case, layout, machine.mesh, machine.system.model.singular)
            self.case = with_surroundings(case, layout, on_mesh_of(reuse, case, layout))
        self.fatigue = FatigueRecord(machine) if machine else None
        self.times: dict[int, float] = {}
        self.states: dict[int, MachineState] = {}
        self._when: dict[int, str] = {}
        self._worst: dict[tuple[str, str], tuple[int, Check]] = {}
        self._greatest: dict[str, _Greatest] = {}

    def describe(self, state: State) -> MachineState:
        return describe_state(self.case, state, self._solids)

    def add(self, index: int, state: State, severity: float, when: str = "", duration: float | None = None) -> Reading:
        """Records a state and checks it.

        Parameters
        ----------
        index
            Its number. States may come in any order.
        severity
            The state in which this is greatest becomes the operating state.
        when
            Begins the messages of the checks that are worst in it.
        duration
            Of a duty step that is taken as steady, s.
        """
        described = self.describe(state)
        self.times[index], self.states[index], self._when[index] = state.time, described, when
        checks = list(check_state(self.case, self._layout, state, described, duration))
        self._note(index, checks)
        if self.fatigue:
            self.fatigue.add(index, state)
        preloads = [bearing["preload_N"] for bearing in described["bearings"].values()]
        housing = described["bodies"].get("housing")
        measures = {
            "severity": severity,
            "preload": max(preloads, default=0.0),
            "radial load": sum(bearing.load.radial for bearing in state.bearings.values()),
            "housing stress": housing["max_von_mises_MPa"] if housing else 0.0,
        }
        for name, value in measures.items():
            # Of instants that are all but equal, the first stands for the rest.
            alike = ALIKE if name in IN_SPACE else 1e-9
            if name not in self._greatest or value > self._greatest[name].value * (1 + alike):
                self._greatest[name] = _Greatest(value, index, state)
        peaks = preloads + [measures[name] for name in IN_SPACE if self.case.is_out_of_round]
        return Reading(state.time, peaks, {(check.id, check.subject): check.excess for check in checks})

    def greatest(self, measure: str) -> tuple[int, State]:
        """The number and the state in which the "severity", the "preload" or one of `IN_SPACE` was greatest."""
        return self._greatest[measure].number, self._greatest[measure].state

    def _note(self, index: int, checks: Iterable[Check]) -> None:
        for check in checks:
            key = check.id, check.subject
            if key not in self._worst or check.is_worse_than(self._worst[key][1]):
                self._worst[key] = index, check

    def checks(self) -> Iterator[Check]:
        """Each at its worst, and saying when that is."""
        for index, check in self._worst.values():
            says_when = check.id == "seizure"
            yield check if says_when else replace(check, message=self._when[index] + check.message)

    def state_at(self, index: int) -> MachineState:
        """With its stress in three dimensions, if this is the operating state or one of the worst instants."""
        return self._in_space[index].described if index in self._in_space else self.states[index]

    def shown(self) -> CageFields | None:
        """The operating state's fields in three dimensions, with the cages where the housing's stress is greatest."""
        index = self.greatest("severity")[0]
        return self._in_space[index].shown if index in self._in_space else None

    @cached_property
    def _in_space(self) -> dict[int, _InSpace]:
        found = {}
        for index, state in dict(map(self.greatest, ("severity", *IN_SPACE))).items():
            if self._solids and state.spatial:
                spatial = state.spatial()
                stresses = spatial_stresses(self._solids, spatial, bool(state.speed))
                found[index] = _InSpace(
                    with_spatial(self._solids, self.states[index], spatial, stresses), spatial.positions[stresses.shown]
                )
                self._note(index, check_strength(self._layout, found[index].described))
                self._note(index, check_harmonics(self.case, spatial))
                if self.fatigue:
                    self.fatigue.add_spatial(index, state, spatial)
        return found

    def peaks(self, when: Callable[[int], When]) -> Peaks:
        """Each bearing at its greatest preload, and each body at its greatest von Mises stress."""
        numbers = sorted(self.states)

        def first_greatest(course: list[float]) -> int:
            """To the digits that are reported."""
            return numbers[int(np.argmax(np.array(course) >= max(course) * (1 - 1e-9)))]

        peaks: Peaks = {"bearings": {}, "bodies": {}}
        for name in self.states[0]["bearings"]:
            preloads = [self.states[index]["bearings"][name]["preload_N"] for index in numbers]
            peaks["bearings"][name] = {"preload_N": max(preloads), **when(first_greatest(preloads))}
        for name in self.states[0]["bodies"]:
            worst = first_greatest([self.state_at(index)["bodies"][name]["max_von_mises_MPa"] for index in numbers])
            peaks["bodies"][name] = {**self.state_at(worst)["bodies"][name], **when(worst)}
        return peaks
