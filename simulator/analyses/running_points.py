"""Keeps, of each state that is recorded, what the rotor's vibration depends on."""

from simulator.analyses.recorder import Reading, Recorder
from simulator.coupling.dynamics.running_point import RunningPoint, running_point
from simulator.coupling.machine import Machine
from simulator.coupling.states import State
from simulator.geometry.checked_case import CheckedCase
from simulator.reuse import Reuse


class PointRecorder(Recorder):
    """With `[dynamics]` it also has the `points`, by the number of each instant or duty step."""

    def __init__(self, checked: CheckedCase, machine: Machine | None, reuse: Reuse) -> None:
        super().__init__(checked, machine, reuse)
        self.points: dict[int, RunningPoint] = {}

    def add(self, index: int, state: State, severity: float, when: str = "", duration: float | None = None) -> Reading:
        if self.case.dynamics is not None and state.turn is not None:
            self.points[index] = running_point(self.case, state.turn, state.time, when)
        return super().add(index, state, severity, when, duration)
