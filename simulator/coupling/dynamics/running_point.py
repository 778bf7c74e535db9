"""The static states about which a rotor vibrates."""

import math
from dataclasses import dataclass

import numpy as np

from simulator.arrays import Array
from simulator.bearings.contact.rows import RowLoad
from simulator.bearings.geometry.bearing import INNER
from simulator.coupling.states import State
from simulator.coupling.structural.cage import Detail, Turn
from simulator.coupling.structural.equilibrium import Solution
from simulator.coupling.structural.mechanics import Mechanics, ThermalGrowth

RPM = math.pi / 30  # rad/s
TOLERANCE = 1e-3  # of a row's load; its stiffness goes as the third root of that
FEW_ELEMENTS = 4  # a row in which no more carry is stiffer in one position of its cage than in another
CREEPING = 1e-3  # rpm, which stands for rest: a cage may have stopped anywhere


@dataclass(frozen=True)
class RunningPoint:
    """One state. `scales` are those of the loads, and `when` begins a message about it."""

    time: float
    speed: float  # rpm
    scales: Array
    rows: tuple[RowLoad, ...]
    solution: Solution
    when: str = ""


class OtherPoints:
    """Solves the equilibrium anew where no analysis has: at other speeds, and as mounted."""

    def __init__(self, mechanics: Mechanics, operating: State) -> None:
        assert operating.fields is not None
        self._mechanics, self._case, self._time = mechanics, mechanics.structure.model.case, operating.time
        of_elements = [bearing.temperatures[2] for bearing in operating.bearings.values()]
        self._temperatures = np.append(operating.fields.temperature, of_elements)

    def _ring_speeds(self, speed: float) -> tuple[float, float]:
        speed = speed or CREEPING
        return (speed, 0.0) if self._case.operation.rotating == "shaft" else (0.0, speed)

    def _turn(self, growth: ThermalGrowth, scales: Array) -> Turn:
        turn = self._mechanics.loaded(growth, scales, Detail.ESTIMATE, TOLERANCE)
        carrying = [np.count_nonzero(row.loads[INNER]) for row in turn.mean.rows]
        if any(0 < count <= FEW_ELEMENTS for count in carrying):
            return self._mechanics.loaded(growth, scales, Detail.WHOLE_TURN, TOLERANCE)
        return turn

    def _point(self, turn: Turn, speed: float, when: str) -> RunningPoint:
        loads = self._mechanics.structure.model.gather_turn([own.rows_with_stiffness() for own in turn.positions])
        rows = tuple(row for load in loads.values() for row in load.rows)
        return RunningPoint(self._time, speed, turn.loading.scales, rows, turn.mean, when)

    def turn_at(self, speed: float) -> Turn:
        """At the temperatures and under the loads of the operating state."""
        growth = self._mechanics.growth(self._temperatures, self._ring_speeds(speed), self._time)
        return self._turn(growth, self._case.load_scales(self._time))

    def at_speed(self, speed: float) -> RunningPoint:
        return self._point(self.turn_at(speed), speed, f"at {abs(speed):.5g} rpm, ")

    def mounted(self) -> RunningPoint:
        """Cold and at rest, under the weight if the case has gravity."""
        (growth, solution), when = self._mechanics.mounted(), "as mounted, "
        scales = np.zeros_like(self._case.load_scales(self._time))
        if not any(self._case.operation.gravity or ()):
            return RunningPoint(0.0, 0.0, scales, solution.rows, solution, when)
        scales[0] = 1.0
        return self._point(self._turn(ThermalGrowth(growth.free, growth.of_elements, self._ring_speeds(0.0)), scales), 0.0, when)
