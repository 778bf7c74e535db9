"""Keeps, of each state that is recorded, what the rotor's vibration depends on."""

from simulator.analyses.recorder import Reading, Recorder
from simulator.coupling.dynamics.running_point import RunningPoint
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
        if self.case.dynamics is not None and state.solution is not None:
            rows = tuple(row for bearing in state.bearings.values() for row in bearing.load.rows)
            scales = self.case.load_scales(state.time)
            self.points[index] = RunningPoint(state.time, state.speed, scales, rows, state.solution, when)
        return super().add(index, state, severity, when, duration)
